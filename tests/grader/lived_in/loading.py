import sqlite3
from contextlib import closing
from pathlib import Path

DUMPS = sorted(Path(__file__).parent.glob("*.sql"))


def load_dump(path, dump=DUMPS[-1]):
    """A database at `path`, as the release that wrote the dump left it."""
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(dump.read_bytes().decode())
    return path
