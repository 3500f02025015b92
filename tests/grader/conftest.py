"""`any_database` runs a test on SQLite and on PostgreSQL; so does `database`, in `ON_BOTH`."""

import shutil
from datetime import UTC, datetime, timedelta
from importlib.util import find_spec
from inspect import signature
from pathlib import Path

import pytest
from sqlalchemy import text

from grader.store import schema
from grader.store.database import open_database, sqlite_url
from grader.store.models import Base
from tests.grader.postgresql import Cluster, find_programs

BACKENDS = ("sqlite", "postgresql")
ON_BOTH = tuple(
    Path(__file__).parent / folder
    for folder in (".", "authoring", "background", "keeping", "people", "web", "web/staff")
)


def pytest_generate_tests(metafunc):
    """Use cases and routes run on both databases, but for tests of files and in a browser."""
    asks_for_folder = "tmp_path" in signature(metafunc.function).parameters
    fixtures = set(metafunc.fixturenames)
    if metafunc.definition.path.parent not in ON_BOTH or asks_for_folder:
        return
    if "database" in fixtures and not fixtures & {"chromium", "any_database", "cluster"}:
        metafunc.parametrize("database", BACKENDS, indirect=True)


@pytest.fixture(autouse=True)
def _away_from_real_data(monkeypatch):
    monkeypatch.delenv("KINGPOST_DB", raising=False)
    monkeypatch.delenv("KINGPOST_URL", raising=False)


@pytest.fixture(scope="session")
def cluster(missing):
    programs = find_programs()
    if programs is None or find_spec("psycopg") is None:
        missing("PostgreSQL or psycopg is not installed")
    cluster = Cluster(programs)
    cluster.start()
    yield cluster
    cluster.remove()


@pytest.fixture(scope="session")
def _migrated_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("migrated") / "kingpost.db"
    open_database(sqlite_url(path)).close()
    return path


@pytest.fixture(scope="session")
def _migrated_postgresql(cluster):
    with open_database(cluster.new_url()) as database:
        yield database


@pytest.fixture
def database(request):
    return request.getfixturevalue(f"{getattr(request, 'param', 'sqlite')}_database")


@pytest.fixture
def sqlite_database(_migrated_file, tmp_path):
    """At `tmp_path / "kingpost.db"`, where a command run in `tmp_path` finds it."""
    with open_database(sqlite_url(shutil.copy(_migrated_file, tmp_path))) as database:
        yield database


@pytest.fixture
def postgresql_database(_migrated_postgresql):
    with _migrated_postgresql.write() as session:
        for table in reversed(Base.metadata.sorted_tables):
            session.execute(table.delete())
        session.execute(text("SELECT setval(oid, 1, false) FROM pg_class WHERE relkind = 'S'"))
    return _migrated_postgresql


@pytest.fixture(params=BACKENDS)
def any_database(request):
    return request.getfixturevalue(f"{request.param}_database")


@pytest.fixture(params=BACKENDS)
def empty_url(request, tmp_path):
    """A database that Kingpost has not opened yet."""
    if request.param == "sqlite":
        return sqlite_url(tmp_path / "empty.db")
    return request.getfixturevalue("cluster").new_url()


@pytest.fixture
def next_migration(tmp_path, monkeypatch):
    """Call with the body of an upgrade, to add it after the last migration."""

    def add(body):
        last = schema.revisions()[-1]
        folder = shutil.copytree(schema.migrations_folder(), tmp_path / "migrations")
        (folder / "versions/9000_later.py").write_text(
            f"from alembic import op\nrevision = '9000'\ndown_revision = {last!r}\n"
            f"def upgrade():\n    {body}\n"
        )
        monkeypatch.setattr(schema, "migrations_folder", lambda: folder)

    return add


class Clock:
    now = datetime(2027, 6, 14, 9, 0, tzinfo=UTC)

    def advance(self, **by):
        self.now += timedelta(**by)


@pytest.fixture
def clock(monkeypatch):
    """The server's time, standing at 09:00 UTC on 14 June 2027 until it is advanced."""
    clock = Clock()
    monkeypatch.setattr("grader.clock.now", lambda: clock.now)
    return clock


@pytest.fixture
def quick_hashes(monkeypatch):
    """Passwords are hashed with so little work that a test can sign in often."""
    monkeypatch.setattr("grader.people.passwords.METHOD", "pbkdf2:sha256:1")
