"""The backup file: an SQLite database whose header holds a checksum of all that follows it.

SQLite's own check finds a broken structure, but not a changed digit in an answer. The two header
fields are those that SQLite leaves to applications (sqlite.org/fileformat.html, section 1.3).
"""

import sqlite3
import zlib
from collections import deque
from contextlib import closing
from pathlib import Path

_MAGIC = b"SQLite format 3\0"
_HEADER_SIZE = 100
_JOURNAL = slice(18, 20)
_CHECKSUM = slice(60, 64)
_APPLICATION = slice(68, 72)
_ROLLBACK_JOURNAL = b"\1\1"
_KINGPOST_BACKUP = b"KPBK"


def is_sqlite(path: Path) -> bool:
    return _header(path).startswith(_MAGIC)


def is_sealed(path: Path) -> bool:
    """A backup that has since been used as a database has another journal, and so no seal."""
    header = _header(path)
    return header[_APPLICATION] == _KINGPOST_BACKUP and header[_JOURNAL] == _ROLLBACK_JOURNAL


def seal(path: Path) -> None:
    """Nothing else may have the file open."""
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA journal_mode = DELETE")
    checksum = _checksum(path)
    with path.open("r+b") as file:
        for field, value in ((_CHECKSUM, checksum), (_APPLICATION, _KINGPOST_BACKUP)):
            file.seek(field.start)
            file.write(value)


def seal_holds(path: Path) -> bool:
    return _header(path)[_CHECKSUM] == _checksum(path)


def damage(path: Path) -> str | None:
    """The first fault in a database's structure, or None. A lock or a failing disk is raised."""
    try:
        with closing(sqlite3.connect(path)) as connection:
            (found,) = connection.execute("PRAGMA integrity_check(1)").fetchone()
            if found != "ok":
                return str(found).rpartition("\n")[2]
            orphan = connection.execute("PRAGMA foreign_key_check").fetchone()
            _read_every_row(connection)
    except UnicodeDecodeError:
        return "some of its text cannot be read"
    except sqlite3.DatabaseError as error:
        if not error.sqlite_errorname.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB", "SQLITE_ERR")):
            raise
        return str(error)
    return orphan and f"a row of {orphan[0]} refers to one that is missing from {orphan[2]}"


def companions(path: Path) -> list[Path]:
    """The files that SQLite keeps beside a database while it is in use."""
    return [path.with_name(path.name + ending) for ending in ("-wal", "-shm", "-journal")]


def _read_every_row(connection: sqlite3.Connection) -> None:
    """SQLite's check does not look at whether text is still UTF-8."""
    connection.text_factory = bytes.decode
    tables = connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
    for (name,) in tables:
        quoted = name.replace('"', '""')
        deque(connection.execute(f'SELECT * FROM "{quoted}"'), maxlen=0)


def _header(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(_HEADER_SIZE)


def _checksum(path: Path) -> bytes:
    checksum = 0
    with path.open("rb") as file:
        file.seek(_HEADER_SIZE)
        while piece := file.read(2**20):
            checksum = zlib.crc32(piece, checksum)
    return checksum.to_bytes(4)
