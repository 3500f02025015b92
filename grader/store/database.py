"""Opening the database, and its two kinds of transaction."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Self

from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url, select
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.orm import Session

from grader.errors import Refusal
from grader.store import schema
from grader.store.failures import explained, locked
from grader.store.models import Setting

URL_VARIABLE = "KINGPOST_DB"
DEFAULT_FILE = "kingpost.db"
PATIENCE = 10.0
"""Seconds for which a writer waits for a lock."""

_URL_EXAMPLES = "sqlite:///kingpost.db or postgresql://user:password@host/kingpost"


class Database:
    """Safe to share between threads. `name` is fit to show: it holds no password."""

    def __init__(self, engine: Engine, patience: float) -> None:
        self.engine = engine
        self.is_sqlite = engine.dialect.name == "sqlite"
        self.name = str(engine.url.database if self.is_sqlite else engine.url.set(query={}))
        self._patience = patience
        self._writer = threading.Lock()

    @contextmanager
    def read(self) -> Iterator[Session]:
        """One consistent view, which neither waits for a writer nor holds one up."""
        with explained(self.name), Session(self.engine, autoflush=False) as session:
            if self.is_sqlite:
                session.connection().exec_driver_sql("BEGIN")
            else:
                session.connection(execution_options={"isolation_level": "REPEATABLE READ"})
            yield session

    @contextmanager
    def glance(self) -> Iterator[Connection]:
        """For a single query, which is consistent by itself, without the cost of a session."""
        with explained(self.name), self.engine.connect() as connection:
            yield connection

    @contextmanager
    def write(self) -> Iterator[Session]:
        """All or nothing, and on disk once the block has ended. Keep it short; do not nest it.

        SQLite has one writer at a time. On PostgreSQL, lock the rows that a decision rests on.
        """
        with (
            explained(self.name),
            self._turn(),
            Session(self.engine, expire_on_commit=False) as session,
        ):
            if self.is_sqlite:
                session.connection().exec_driver_sql("BEGIN IMMEDIATE")
            yield session
            session.commit()

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """Queue this process's writers: SQLite's own waiting sleeps for up to 100 ms a try."""
        if not self.is_sqlite:
            yield
            return
        if not self._writer.acquire(timeout=self._patience):
            raise locked(self.name)
        try:
            yield
        finally:
            self._writer.release()

    def ping(self) -> None:
        """Raises `Unavailable` unless a table can be read."""
        with self.read() as session:
            session.execute(select(Setting.name).limit(1))

    def close(self) -> None:
        self.engine.dispose()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *raised: object) -> None:
        self.close()


def open_database(url: str | None = None, *, patience: float = PATIENCE) -> Database:
    """Open `url`, else `KINGPOST_DB`, else `kingpost.db` here; create or migrate it as needed."""
    address = database_url(url)
    connect = _sqlite_engine if address.get_backend_name() == "sqlite" else _postgresql_engine
    try:
        database = Database(connect(address, patience), patience)
    except (ArgumentError, ValueError) as error:
        raise Refusal(f"{URL_VARIABLE} has an option that cannot be used: {error}") from error
    try:
        with explained(database.name):
            schema.bring_up_to_date(database.engine, database.name, patience)
    except DBAPIError as error:
        cause = str(error.orig).strip()
        raise Refusal(f"The database {database.name} cannot be opened: {cause}") from error
    finally:
        # A server may fork next, and a connection must not be shared with the child.
        database.close()
    return database


def database_url(url: str | None = None) -> URL:
    """The address that `open_database` would use, with its driver and an absolute path."""
    try:
        address = make_url(url or os.environ.get(URL_VARIABLE) or sqlite_url(Path(DEFAULT_FILE)))
    except (ArgumentError, ValueError):
        raise Refusal(f"{URL_VARIABLE} is not a database URL. Write {_URL_EXAMPLES}.") from None
    backend = address.get_backend_name()
    if backend in ("postgresql", "postgres"):
        return address.set(drivername="postgresql+psycopg")
    if backend != "sqlite":
        raise Refusal(f"Kingpost cannot keep its data in {backend}. Write {_URL_EXAMPLES}.")
    if not address.database or address.database == ":memory:":
        raise Refusal(f"A database in memory would lose every answer. Write {_URL_EXAMPLES}.")
    return address.set(drivername="sqlite", database=str(Path(address.database).absolute()))


def sqlite_url(path: Path) -> str:
    return URL.create("sqlite", database=str(path)).render_as_string()


def _sqlite_engine(address: URL, patience: float) -> Engine:
    _create_privately(Path(str(address.database)))
    engine = create_engine(
        address,
        # With no isolation level the driver begins nothing by itself.
        connect_args={"timeout": patience, "isolation_level": None},
        pool_size=16,
        max_overflow=-1,
        hide_parameters=True,
    )

    @event.listens_for(engine, "connect")
    def configure(connection: Any, record: object) -> None:
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute("PRAGMA synchronous = FULL")

    return engine


def _create_privately(path: Path) -> None:
    """The file holds keys, links and the service's secret, so only its owner may read it."""
    try:
        if not path.exists():
            path.touch(mode=0o600)
    except OSError as error:
        raise Refusal(
            f"The database {path} cannot be created: {error.strerror}. "
            f"Work in a folder that you can write to, or set {URL_VARIABLE}."
        ) from None


def _postgresql_engine(address: URL, patience: float) -> Engine:
    try:
        engine = create_engine(
            address,
            connect_args={"connect_timeout": max(2, round(patience)), "client_encoding": "utf8"},
            pool_size=8,
            max_overflow=8,
            pool_timeout=patience,
            pool_pre_ping=True,
            hide_parameters=True,
        )
    except ImportError:
        raise Refusal('PostgreSQL needs its driver: pip install "kingpost[postgres]"') from None

    @event.listens_for(engine, "connect")
    def configure(connection: Any, record: object) -> None:
        connection.execute(f"SET lock_timeout = {round(patience * 1000)}")
        connection.commit()

    return engine
