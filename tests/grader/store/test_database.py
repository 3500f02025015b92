import math
import sqlite3
import stat
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import inspect, select, text

from grader import sitting
from grader.errors import Conflict, Refusal, Unavailable
from grader.people.courses import ensure_course
from grader.store import schema
from grader.store.database import Database, database_url, open_database, sqlite_url
from grader.store.models import Base, Course, Draft, Paper, Setting, Staff, Throttle
from tests.grader.examples import contents, issue, together


def test_the_migrations_build_exactly_the_models(any_database):
    with any_database.engine.connect() as connection:
        context = MigrationContext.configure(connection, opts={"compare_server_default": True})
        assert compare_metadata(context, Base.metadata) == []
        # Alembic does not compare primary keys.
        for table in Base.metadata.sorted_tables:
            built = inspect(connection).get_pk_constraint(table.name)["constrained_columns"]
            assert built == [column.name for column in table.primary_key]


def test_file_names_give_the_order_that_alembic_follows():
    script = ScriptDirectory(str(schema.migrations_folder()))
    assert [each.revision for each in script.walk_revisions()][::-1] == schema.revisions()


def test_servers_that_start_together_migrate_once(empty_url):
    opened = together(*[lambda: open_database(empty_url)] * 4)
    assert [type(each) for each in opened] == [Database] * 4
    with opened[0] as database, database.read() as session:
        assert (
            session.scalars(text("SELECT * FROM alembic_version")).all() == schema.revisions()[-1:]
        )


def test_a_database_from_a_newer_release_is_refused_untouched(tmp_path):
    path = tmp_path / "newer.db"
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(
            "CREATE TABLE alembic_version (version_num);INSERT INTO alembic_version VALUES ('0999')"
        )
    before = path.read_bytes()
    with pytest.raises(Refusal, match="newer release"):
        open_database(sqlite_url(path))
    assert path.read_bytes() == before


def test_another_programs_database_is_left_alone(tmp_path):
    path = tmp_path / "other.db"
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("CREATE TABLE recipes (name)")
    before = path.read_bytes()
    with pytest.raises(Refusal, match="another program"):
        open_database(sqlite_url(path))
    assert path.read_bytes() == before


def test_a_file_that_is_no_database_is_left_alone(tmp_path):
    path = tmp_path / "notes.db"
    path.write_text("Lecture notes\n" * 100)
    with pytest.raises(Refusal, match="is not a database"):
        open_database(sqlite_url(path))
    assert path.read_text() == "Lecture notes\n" * 100


def test_an_upgrade_backs_sqlite_up_first_and_loses_no_row(database, tmp_path, next_migration):
    issue(database)
    before, last = contents(database), schema.revisions()[-1]
    next_migration("with op.batch_alter_table('papers', recreate='always'): pass")
    with open_database(sqlite_url(tmp_path / "kingpost.db")) as upgraded:
        assert contents(upgraded) == before
    with closing(sqlite3.connect(tmp_path / f"kingpost.db.schema-{last}.bak")) as backup:
        assert backup.execute("SELECT * FROM alembic_version").fetchall() == [(last,)]
        assert backup.execute("SELECT count(*) FROM papers").fetchone() == (3,)


def test_an_upgrade_that_would_orphan_rows_is_undone(database, tmp_path, next_migration):
    issue(database)
    before = contents(database)
    next_migration("op.execute('DELETE FROM enrolments')")
    with pytest.raises(Refusal, match="was not upgraded"):
        open_database(sqlite_url(tmp_path / "kingpost.db"))
    assert contents(database) == before


def test_a_release_refuses_what_the_next_has_migrated(empty_url, next_migration, monkeypatch):
    open_database(empty_url).close()
    next_migration("op.execute('ALTER TABLE courses ADD COLUMN term TEXT')")
    with open_database(empty_url) as upgraded:
        issue(upgraded)
        before = contents(upgraded)
        monkeypatch.undo()
        with pytest.raises(Refusal, match="newer release"):
            open_database(empty_url)
        assert contents(upgraded) == before


def test_a_failed_upgrade_changes_nothing(any_database, next_migration):
    before = contents(any_database)
    next_migration("op.drop_table('settings'); 1 / 0")
    with pytest.raises(ZeroDivisionError):
        open_database(any_database.engine.url.render_as_string())
    assert contents(any_database) == before


@pytest.mark.parametrize(
    ("url", "says"),
    [
        ("kingpost.db", "not a database URL"),
        ("mysql://host/kingpost", "cannot keep its data in mysql"),
        ("sqlite://", "in memory"),
        ("sqlite:///no/such/folder/kingpost.db", "cannot be created"),
    ],
)
def test_an_unusable_url_is_explained(url, says):
    with pytest.raises(Refusal, match=says):
        open_database(url)


@pytest.mark.parametrize("scheme", ["postgresql", "postgres", "postgresql+psycopg"])
def test_postgresql_urls_use_psycopg_3(scheme):
    assert database_url(f"{scheme}://user@host/kingpost").drivername == "postgresql+psycopg"


def test_a_missing_postgresql_database_is_explained_without_the_password(cluster):
    with pytest.raises(Unavailable, match="does not exist") as refusal:
        open_database(cluster.url("absent").replace("kingpost@", "kingpost:opensesame@"))
    assert "opensesame" not in str(refusal.value)


def test_a_mistyped_option_in_the_url_is_explained(empty_url):
    with pytest.raises(Refusal, match="option"):
        open_database(empty_url + ("&" if "?" in empty_url else "?") + "timeout=soon")


def test_sqlite_is_durable_strict_and_private(tmp_path):
    path = tmp_path / "50% of #1?.db"
    with open_database(sqlite_url(path)) as database, database.read() as session:
        pragmas = ("journal_mode", "synchronous", "foreign_keys")
        assert [session.scalar(text(f"PRAGMA {name}")) for name in pragmas] == ["wal", 2, 1]
    assert stat.S_IMODE(path.stat().st_mode) == 0o600


def test_a_locked_database_refuses_and_then_recovers(any_database):
    token = issue(any_database)[0]
    with open_database(any_database.engine.url.render_as_string(), patience=0.05) as other:
        with any_database.write() as session:
            session.execute(select(Paper.id).with_for_update())
            with pytest.raises(Unavailable, match="locked"):
                sitting.save(other, token, {"Q1.R": "1"})
            assert sitting.look(other, token).answers == {}
        assert sitting.save(other, token, {"Q1.R": "1"}).revision == 1


def test_a_reader_keeps_its_view_and_holds_up_no_save(any_database):
    token = issue(any_database, count=1)[0]
    with any_database.read() as session, ThreadPoolExecutor(1) as pool:
        assert session.scalar(select(Paper.revision)) == 0
        assert pool.submit(sitting.save, any_database, token, {"Q1.R": "1"}).result().revision == 1
        assert session.scalar(select(Paper.revision)) == 0


def test_a_full_disk_stores_nothing_and_says_so(database):
    with pytest.raises(Unavailable, match="is full"), database.write() as session:
        session.execute(text("PRAGMA max_page_count = 1"))
        session.add_all([Setting(name="small", value=""), Setting(name="big", value="x" * 10**6)])
    assert contents(database)["settings"] == []


@pytest.mark.parametrize(
    "rows",
    [
        lambda: [Course(code="A", title=""), Course(code="A", title="")],
        lambda: [Staff(course_id=404, user_id=404, role="instructor")],
    ],
)
def test_the_database_itself_enforces_uniqueness_and_references(any_database, rows):
    with pytest.raises(Conflict), any_database.write() as session:
        session.add_all(rows())
    assert contents(any_database)["courses"] == []


def test_documents_keep_every_bit_of_a_float_and_survive_broken_text(any_database):
    floats = [
        0.1 + 0.2,
        5e-324,
        -0.0,
        1e22,
        math.inf,
        math.nan,
        *np.random.default_rng(1).random(99),
    ]
    roster = list(map(float, floats))
    with any_database.write() as session:
        course_id = ensure_course(session, "A").id
        session.add(Draft(course_id=course_id, author="", roster=roster, options={"\0": "\ud83d"}))
    with any_database.read() as session:
        draft = session.scalars(select(Draft)).one()
    assert list(map(repr, draft.roster)) == list(map(repr, roster))
    assert draft.options == {"\0": "\ufffd"}


def test_times_and_odd_text_come_back_alike_on_both_databases(any_database):
    since = datetime(2027, 10, 31, 1, 30, 0, 123456, ZoneInfo("Europe/London"), fold=1)
    with any_database.write() as session:
        session.add(Throttle(account="a\x00b\ud83d 李", since=since))
    with any_database.read() as session:
        stored = session.scalars(select(Throttle)).one()
    assert stored.since == datetime(2027, 10, 31, 1, 30, 0, 123456, UTC)
    assert stored.account == "a\ufffdb\ufffd 李"
