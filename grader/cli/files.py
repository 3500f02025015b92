"""The files that commands read and write, the database among them."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from grader.errors import NotFound, Refusal

if TYPE_CHECKING:
    from grader.store.database import Database


def read_file(path: Path) -> bytes:
    """A roster, an answer sheet or a gradebook; one past the size limit is refused unread."""
    from grader.sheets.limits import MAX_BYTES, check_size

    check_size(path.stat().st_size, path.name)
    # A pipe has no size to check beforehand.
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    check_size(len(data), path.name)
    return data


def write_file(path: Path, data: bytes) -> None:
    """Whole or not at all: the file that was there stays until the new one is complete."""
    target = path.resolve()
    draft = target.with_name(f".kingpost-{secrets.token_hex(4)}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            if target.exists():
                draft.chmod(target.stat().st_mode)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        advice = " If it is open in Excel, close it." if isinstance(error, PermissionError) else ""
        raise Refusal(f"{path} cannot be written: {error.strerror}.{advice}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def database_is_here() -> bool:
    from grader.store.database import DEFAULT_FILE, URL_VARIABLE

    return bool(os.environ.get(URL_VARIABLE)) or Path(DEFAULT_FILE).exists()


@contextmanager
def open_exam_database(exam_id: str) -> Iterator["Database"]:
    """The database for a command on an issued exam. In the wrong folder, none is created."""
    from grader.store.database import DEFAULT_FILE, URL_VARIABLE, open_database

    if not database_is_here():
        raise NotFound(
            f'No exam "{exam_id}" has been issued here: this folder has no {DEFAULT_FILE}. '
            f"Go to the folder where you ran `kingpost issue`, or set {URL_VARIABLE}."
        )
    with open_database() as database:
        yield database
