"""The database's own errors, put as refusals that say what to do."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import exc

from grader.errors import Conflict, Refusal, Unavailable

# SQLite's result codes, then PostgreSQL's SQLSTATEs.
_LOCKED = ("SQLITE_BUSY", "SQLITE_LOCKED", "SQLITE_PROTOCOL", "55P03", "40001", "40P01")
_CLASH = (
    *(f"SQLITE_CONSTRAINT_{kind}" for kind in ("UNIQUE", "PRIMARYKEY", "FOREIGNKEY")),
    *("23503", "23505"),
)
_FULL = ("SQLITE_FULL", "53100")
_DENIED = ("SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_PERM", "42501", "25006")
_DAMAGED = ("SQLITE_CORRUPT", "XX001", "XX002")


def locked(name: str) -> Unavailable:
    return Unavailable(
        f"The database {name} is locked by other work, so nothing was stored. Try again shortly."
    )


@contextmanager
def explained(name: str) -> Iterator[None]:
    """Errors that are neither the user's nor the machine's doing pass through as they are."""
    try:
        yield
    except exc.TimeoutError as error:
        raise locked(name) from error
    except (exc.DBAPIError, sqlite3.Error) as error:
        refusal = _refusal(error, name)
        if refusal is None:
            raise
        raise refusal from error


def _refusal(error: Exception, name: str) -> Refusal | None:
    cause = getattr(error, "orig", error)
    code = getattr(cause, "sqlite_errorname", None) or getattr(cause, "sqlstate", None) or ""
    said = str(cause).partition("\n")[0]
    if code.startswith(_LOCKED):
        return locked(name)
    if code.startswith(_CLASH):
        return Conflict("Nothing was stored: someone else has just changed this. Try again.")
    if code.startswith(_FULL):
        return Unavailable(
            f"The disk that holds {name} is full, so nothing was stored. Free some space."
        )
    if code.startswith("SQLITE_IOERR"):
        return Unavailable(f"The disk that holds {name} is full or failing ({said}). Check it.")
    if code.startswith(_DENIED):
        return Unavailable(
            f"The database {name} cannot be opened for writing ({said}). Check its permissions."
        )
    if code == "SQLITE_NOTADB":
        return Refusal(
            f"{name} is not a database, and was left alone. Move it away, or set KINGPOST_DB."
        )
    if code.startswith(_DAMAGED):
        return Unavailable(f"The database {name} is damaged ({said}). Restore it from a backup.")
    if isinstance(error, exc.OperationalError | exc.InterfaceError) and "SQLITE" not in code:
        # The connection may have gone during the commit, so this cannot say "nothing was stored".
        return Unavailable(f"The database {name} did not answer ({said}). Try again once it is up.")
    return None
