"""Creating and migrating the database: once, however many processes start together."""

import sqlite3
import time
from contextlib import closing
from pathlib import Path

from sqlalchemy import Connection, Engine, inspect
from sqlalchemy.exc import OperationalError

from grader.errors import Refusal
from grader.store.models import Base

_VERSION_TABLE = "alembic_version"
_MIGRATION_LOCK = int.from_bytes(b"kingpost")


def migrations_folder() -> Path:
    """Inside the package when installed from a wheel, beside it in a checkout."""
    package = Path(__file__).parents[1]
    shipped = package / "migrations"
    return shipped if shipped.is_dir() else package.parent / "migrations"


def revisions() -> list[str]:
    """Oldest first. Read from the files' names, since importing Alembic slows every command."""
    return sorted(path.name[:4] for path in migrations_folder().glob("versions/[0-9]*.py"))


def bring_up_to_date(engine: Engine, name: str, patience: float) -> None:
    known = revisions()
    with engine.connect() as connection:
        found = _revision(connection, name, known)
        connection.rollback()
        if engine.dialect.name == "sqlite":
            _use_write_ahead_log(connection, patience)
        if found == known[-1]:
            return
        _lock(connection)
        found = _revision(connection, name, known)
        if found != known[-1]:
            if found is not None and engine.dialect.name == "sqlite":
                _back_up(Path(name), found)
            _upgrade(connection)
            _require_references_whole(connection, name)
        connection.commit()


def _revision(connection: Connection, name: str, known: list[str]) -> str | None:
    """None for an empty database. One that this release cannot use is refused untouched."""
    tables = set(inspect(connection).get_table_names())
    found: str | None = None
    if _VERSION_TABLE in tables:
        found = connection.exec_driver_sql(f"SELECT version_num FROM {_VERSION_TABLE}").scalar()
        tables.remove(_VERSION_TABLE)
    if found is not None and found not in known:
        raise Refusal(
            f"The database {name} comes from a newer release of Kingpost (its schema is {found}; "
            f"this release knows up to {known[-1]}). It was left alone. Upgrade Kingpost."
        )
    if connection.dialect.name != "sqlite":
        tables &= set(Base.metadata.tables)
    if found is None and tables:
        raise Refusal(
            f"The database {name} belongs to another program (it has a table {min(tables)}), "
            "and was left alone. Set KINGPOST_DB to an empty one."
        )
    return found


def _use_write_ahead_log(connection: Connection, patience: float) -> None:
    """The switch needs the file to itself, and SQLite does not wait for that."""
    give_up = time.monotonic() + patience
    while True:
        try:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL").close()
        except OperationalError as error:
            if "locked" not in str(error.orig) or time.monotonic() > give_up:
                raise
            time.sleep(0.02)
        else:
            return


def _lock(connection: Connection) -> None:
    if connection.dialect.name == "sqlite":
        # A migration that rebuilds a table drops it first, which must not cascade.
        connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    else:
        connection.exec_driver_sql("SET LOCAL lock_timeout = 0")
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})")


def _back_up(path: Path, revision: str) -> None:
    copy = path.with_name(f"{path.name}.schema-{revision}.bak")
    copy.touch(mode=0o600)
    with closing(sqlite3.connect(path)) as source, closing(sqlite3.connect(copy)) as target:
        source.backup(target)


def _upgrade(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(migrations_folder()).replace("%", "%%"))
    command.upgrade(config, "head")


def _require_references_whole(connection: Connection, name: str) -> None:
    """SQLite was told not to enforce them during the migration."""
    if connection.dialect.name != "sqlite":
        return
    if orphan := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise Refusal(
            f"The database {name} was not upgraded, and is as it was: a row of {orphan[0]} would "
            f"refer to one that is missing from {orphan[2]}. Carry on with the earlier release."
        )
