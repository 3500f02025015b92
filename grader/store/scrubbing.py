"""Rewriting a database's files, in whose unused space deleted rows can still be read."""

from sqlalchemy import Connection

from grader.errors import Unavailable
from grader.store.database import Database
from grader.store.failures import explained
from grader.store.models import Base


def scrub(database: Database) -> None:
    """Saves wait meanwhile. Raises `Unavailable` if old rows may be left."""
    with explained(database.name), database.engine.connect() as connection:
        if database.is_sqlite:
            _scrub_sqlite(connection)
        else:
            _scrub_postgresql(connection.execution_options(isolation_level="AUTOCOMMIT"))


def _scrub_sqlite(connection: Connection) -> None:
    # `secure_delete` would not do: it leaves the rows that were replaced before it was set.
    connection.exec_driver_sql("VACUUM")
    if connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").scalar():
        raise Unavailable("Another program is still reading the old pages.")


def _scrub_postgresql(connection: Connection) -> None:
    for table in Base.metadata.sorted_tables:
        # The planner's statistics quote sample values, so they are gathered again.
        connection.exec_driver_sql(f"VACUUM (FULL, ANALYZE) {table.name}")
    # The old statistics lie in a table of their own, which the database's owner may rewrite.
    connection.exec_driver_sql("VACUUM FULL pg_catalog.pg_statistic")
