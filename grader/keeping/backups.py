"""Backing up and restoring. A backup is the same kind of file whichever database it is of."""

import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import func, select
from sqlalchemy.exc import StatementError
from sqlalchemy.orm import Session

from grader import clock
from grader.errors import Conflict, Refusal
from grader.sheets.phrases import counted
from grader.store import backup_file, schema
from grader.store.database import Database, database_url, open_database, sqlite_url
from grader.store.failures import explained
from grader.store.models import AuditEvent, Course, Entry, IssuedExam, Paper, User
from grader.store.transfer import holds_data, shut_out_writers, transfer


@dataclass(frozen=True)
class Contents:
    """Enough to tell one backup from another. `last_answer` is when the newest was stored."""

    courses: int
    exams: int
    papers: int
    accounts: int
    last_answer: datetime | None

    def __str__(self) -> str:
        counts = {"course": self.courses, "exam": self.exams, "paper": self.papers}
        text = ", ".join(counted(count, noun) for noun, count in counts.items())
        text += f" and {counted(self.accounts, 'staff account')}"
        if self.last_answer is None:
            return f"{text}; no answers"
        return f"{text}; the last answer is from {clock.local_text(self.last_answer, 'UTC')}"


@dataclass(frozen=True)
class Restored:
    """`kept` is the file that holds what was in the database before, if there was anything."""

    database: str
    contents: Contents
    kept: Path | None


def dated_name(stem: str = "kingpost") -> str:
    return f"{stem}-{clock.now():%Y-%m-%d-%H%M%S}.backup"


def back_up(database: Database, path: Path) -> Contents:
    """The database as it stood at one instant; saves carry on meanwhile.

    `path` is replaced only by a file that is complete, checked and on disk.
    """
    _require_replaceable(database, path)
    target = path.resolve()
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".kingpost-", dir=target.parent) as folder:
            draft = Path(folder) / "backup"
            with explained(f"{database.name} or its backup"):
                contents = _write(database, draft)
            _put_in_place(draft, target)
    except OSError as error:
        raise Refusal(f"{path} cannot be written: {error.strerror}.") from error
    return contents


def hand_out(database: Database, path: Path, author: str) -> None:
    """A backup that leaves by the browser, of which the log keeps a line."""
    contents = back_up(database, path)
    with database.write() as session:
        session.add(AuditEvent(action="backup", detail=str(contents), author=author))


def restore(path: Path, url: str | None = None, *, replace: bool = False) -> Restored:
    """Fill the database from a backup of this or any earlier release, all or nothing.

    Data that is there is refused; with `replace`, it is first kept in a file of its own.
    """
    address = database_url(url)
    live = Path(str(address.database)) if address.get_backend_name() == "sqlite" else None
    if live and live.exists() and live.samefile(path):
        raise Refusal(f"{path} is the database itself. Name a backup, or set KINGPOST_DB.")
    with _opened(path) as backup, backup.read() as source:
        kept = _set_aside_if_damaged(live, replace) if live else None
        with open_database(url) as database, database.write() as target:
            shut_out_writers(target)
            if holds_data(target):
                kept = _keep(database, _contents(target), live, replace)
            transfer(source, target)
        return Restored(database.name, _contents(source), kept)


def _require_replaceable(database: Database, path: Path) -> None:
    if database.is_sqlite:
        live = Path(database.name).resolve()
        if path.resolve() in (live, *backup_file.companions(live)):
            raise Refusal(f"{path} is the database itself. Give the backup another name.")
    if not path.exists():
        return
    if not path.is_file():
        raise Refusal(f"{path} is not an ordinary file. Give the backup a file's name.")
    if backup_file.is_sqlite(path) and not backup_file.is_sealed(path):
        raise Refusal(f"{path} is a database, not an earlier backup. Choose another name.")


def _write(database: Database, draft: Path) -> Contents:
    draft.touch(mode=0o600)
    if database.is_sqlite:
        # This reads one snapshot, and leaves out the free pages, where deleted rows linger.
        with database.engine.connect() as connection:
            connection.exec_driver_sql("VACUUM INTO ?", (str(draft),))
    with open_database(sqlite_url(draft)) as copy:
        if not database.is_sqlite:
            with database.read() as source, copy.write() as target:
                transfer(source, target)
        with copy.read() as session:
            contents = _contents(session)
    backup_file.seal(draft)
    if fault := backup_file.damage(draft):
        raise Refusal(f"No backup was made: the copy of {database.name} is damaged ({fault}).")
    return contents


def _put_in_place(draft: Path, target: Path) -> None:
    with draft.open("r+b") as file:
        os.fsync(file.fileno())
    draft.replace(target)
    if os.name == "posix":
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


@contextmanager
def _opened(path: Path) -> Iterator[Database]:
    """A checked and migrated copy. The backup itself is only read."""
    with TemporaryDirectory(prefix="kingpost-") as folder, explained(str(path)):
        copy = Path(folder) / "backup"
        try:
            _copy(path, copy)
        except OSError as error:
            raise Refusal(
                f"{path} cannot be copied to {Path(folder).parent} to be checked: "
                f"{error.strerror}. Nothing was restored. TMPDIR names another folder."
            ) from error
        if fault := _fault(copy):
            raise Refusal(f"{path} {fault}. Nothing was restored.")
        try:
            with open_database(sqlite_url(copy)) as database:
                yield database
        except (StatementError, ValueError) as error:  # as after editing it by hand
            cause = str(getattr(error, "orig", error)).partition("\n")[0]
            raise Refusal(f"{path} does not fit ({cause}). Nothing was restored.") from error


def _copy(path: Path, copy: Path) -> None:
    """The newest answers of a database that is in use, or that crashed, are still in its log."""
    if backup_file.companions(path)[0].exists() and not backup_file.is_sealed(path):
        read_only = sqlite3.connect(f"{path.absolute().as_uri()}?mode=ro", uri=True)
        with closing(read_only) as source, closing(sqlite3.connect(copy)) as target:
            source.backup(target)
    else:
        with path.open("rb") as original, copy.open("wb") as file:
            shutil.copyfileobj(original, file)


def _fault(copy: Path) -> str | None:
    if not backup_file.is_sqlite(copy):
        return "is not a backup of Kingpost's. If it was zipped or encrypted, unpack it first"
    if backup_file.is_sealed(copy) and not backup_file.seal_holds(copy):
        return "is damaged: it was cut short or changed after it was made. Try another copy"
    if damage := backup_file.damage(copy):
        return f"is damaged ({damage}). Try another copy"
    with closing(sqlite3.connect(copy)) as connection:
        tables = {name for (name,) in connection.execute("SELECT name FROM sqlite_master")}
        if not {"alembic_version", Paper.__tablename__} <= tables:
            return "is a database of another program, not a backup of Kingpost's"
        (revision,) = connection.execute("SELECT max(version_num) FROM alembic_version").fetchone()
    if revision not in schema.revisions():
        return f"comes from a newer release of Kingpost (its schema is {revision}). Upgrade first"
    return None


def _set_aside_if_damaged(live: Path, replace: bool) -> Path | None:
    """No backup can be made of a damaged database, so its files are kept as they are."""
    with explained(str(live)):
        damage = backup_file.damage(live) if live.is_file() else None
    if damage is None:
        return None
    if not replace:
        raise Conflict(
            f"Nothing was restored: {live} is there already, and is damaged ({damage}). Stop the "
            "service and add --replace, which keeps that file under another name."
        )
    kept = _unused(live.with_name(f"{live.name}.damaged"))
    for old, new in zip(backup_file.companions(live), backup_file.companions(kept), strict=True):
        if old.exists():
            old.rename(new)
    return live.rename(kept)


def _keep(database: Database, present: Contents, live: Path | None, replace: bool) -> Path:
    """The caller has shut out writers, so no answer can arrive between this and the restore."""
    if not replace:
        raise Conflict(
            f"Nothing was restored: {database.name} already holds {present}. Restore in an empty "
            "folder or database, or add --replace, which first backs up what is there."
        )
    kept = _unused((live.parent if live else Path.cwd()) / dated_name("kingpost-replaced"))
    back_up(database, kept)
    return kept


def _unused(path: Path) -> Path:
    while path.exists():
        path = path.with_stem(f"{path.stem}-again")
    return path


def _contents(session: Session) -> Contents:
    courses, exams, papers, accounts = (
        session.scalars(select(func.count()).select_from(model)).one()
        for model in (Course, IssuedExam, Paper, User)
    )
    last_answer = session.scalar(select(func.max(Entry.created_at)))
    return Contents(courses, exams, papers, accounts, last_answer)
