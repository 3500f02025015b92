import sqlite3
import stat
import zlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from threading import Event

import pytest
from sqlalchemy import delete, func, select

from grader import links, sitting
from grader.errors import Conflict, Refusal, Unavailable
from grader.keeping import backups
from grader.keeping.backups import back_up, restore
from grader.people.secret_key import secret_key
from grader.store import backup_file, transfer
from grader.store.database import open_database, sqlite_url
from grader.store.models import Enrolment, Entry, Paper
from tests.grader.examples import contents, exam, issue
from tests.grader.lived_in.loading import load_dump


def url_of(database):
    return database.engine.url.render_as_string(hide_password=False)


def restored(path, url):
    restore(path, url)
    with open_database(url) as database:
        return contents(database)


def execute(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


@pytest.fixture
def lived_in(tmp_path):
    with open_database(sqlite_url(load_dump(tmp_path / "lived-in.db"))) as database:
        yield database


@pytest.fixture
def backup(lived_in, tmp_path):
    back_up(lived_in, tmp_path / "course.backup")
    return tmp_path / "course.backup"


def test_every_row_survives_a_trip_to_either_database_and_back(
    lived_in, backup, empty_url, tmp_path
):
    untouched = backup.read_bytes()
    assert restored(backup, empty_url) == contents(lived_in)
    assert backup.read_bytes() == untouched
    with open_database(empty_url) as there:
        found = back_up(there, tmp_path / "again.backup")
    assert (found.courses, found.exams, found.papers, found.accounts) == (1, 2, 7, 2)
    assert restored(tmp_path / "again.backup", sqlite_url(tmp_path / "b.db")) == contents(lived_in)


def test_no_id_is_given_out_twice_after_a_restore(any_database, empty_url, tmp_path):
    issue(any_database)
    with any_database.write() as session:
        last = session.scalar(select(func.max(Paper.id)))
        session.execute(delete(Enrolment).filter_by(student_id="s03"))
    back_up(any_database, tmp_path / "b")
    restore(tmp_path / "b", empty_url)
    with open_database(empty_url) as database:
        issue(database, exam(exam_id="resit"), count=1, course="other")
        with database.read() as session:
            assert session.scalar(select(Paper.id).filter_by(exam_id="resit")) == last + 1


def test_a_backup_is_one_private_file_with_the_documented_seal(lived_in, tmp_path):
    path = tmp_path / "50% of #1?" / "it's.backup"
    back_up(lived_in, path)
    back_up(lived_in, path)
    assert list(path.parent.iterdir()) == [path]
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    data = path.read_bytes()
    assert (data[68:72], int.from_bytes(data[60:64])) == (b"KPBK", zlib.crc32(data[100:]))


def test_backups_made_during_saves_are_consistent_and_miss_nothing(any_database, tmp_path):
    token, stop = issue(any_database, count=1)[0], Event()
    acknowledged = [sitting.save(any_database, token, {"Q1.R": "1"}).revision]

    def keep_saving():
        while not stop.wait(0.002):
            typed = {"Q1.R": str(acknowledged[-1] + 1)}
            acknowledged.append(sitting.save(any_database, token, typed).revision)

    with ThreadPoolExecutor(1) as pool:
        saving, before = pool.submit(keep_saving), []
        try:
            for number in range(3):
                before.append(acknowledged[-1])
                back_up(any_database, tmp_path / str(number))
        finally:
            stop.set()
        saving.result()
    for number, least in enumerate(before):
        with open_database(sqlite_url(tmp_path / str(number))) as copy, copy.read() as session:
            paper = sitting.look(copy, token)
            assert paper.revision >= least
            assert paper.answers == {"Q1.R": str(paper.revision)}
            assert session.scalar(select(func.count()).select_from(Entry)) == paper.revision


def test_a_backup_needs_no_lock_that_a_save_holds(any_database, tmp_path):
    issue(any_database)
    with open_database(url_of(any_database), patience=0.05) as other, other.write() as session:
        session.execute(delete(Enrolment))
        assert back_up(other, tmp_path / "b").papers == 3


def test_a_backup_that_fails_its_check_leaves_the_last_one(lived_in, backup, tmp_path):
    before = backup.read_bytes()
    execute(lived_in.name, "DELETE FROM enrolments WHERE student_id = 's01'")
    with pytest.raises(Refusal, match=r"No backup was made.*missing from enrolments"):
        back_up(lived_in, backup)
    assert backup.read_bytes() == before
    assert list(tmp_path.glob(".kingpost*")) == []


@pytest.mark.parametrize(
    ("name", "says"),
    [
        ("lived-in.db", "the database itself"),
        ("lived-in.db-wal", "the database itself"),
        ("link", "the database itself"),
        ("kingpost.db", "not an earlier backup"),
        ("kingpost.db/inside", "cannot be written"),
        (".", "not an ordinary file"),
    ],
)
def test_a_backup_never_overwrites_a_database(lived_in, database, tmp_path, name, says):
    (tmp_path / "link").symlink_to(lived_in.name)
    with pytest.raises(Refusal, match=says):
        back_up(lived_in, tmp_path / name)


def answer_changed_to(text):
    return lambda path: path.write_bytes(path.read_bytes().replace(b'"12,5"', b'"%s"' % text))


def unsealed(change):
    def spoil(path):
        path.unlink()
        change(load_dump(path))

    return spoil


def cut_short(path):
    path.write_bytes(path.read_bytes()[:-4096])


@pytest.mark.parametrize(
    ("spoil", "says"),
    [
        (answer_changed_to(b"72,5"), "is damaged"),
        (unsealed(answer_changed_to(b"\xff2,5")), "is damaged"),
        (cut_short, "is damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:40]), "is damaged"),
        (lambda path: path.write_bytes(b""), "is not a backup"),
        (lambda path: path.write_text("student_id,name\n"), "is not a backup"),
        (unsealed(cut_short), "is damaged"),
        (unsealed(lambda path: execute(path, "DROP TABLE alembic_version")), "another program"),
        (unsealed(lambda x: execute(x, "UPDATE alembic_version SET version_num = 9")), "newer"),
    ],
)
def test_a_bad_file_is_refused_before_a_database_is_made(backup, tmp_path, spoil, says):
    spoil(backup)
    with pytest.raises(Refusal, match=f"course.backup .*{says}.*Nothing was restored"):
        restore(backup, sqlite_url(tmp_path / "new.db"), replace=True)
    assert not (tmp_path / "new.db").exists()


def test_data_is_replaced_only_on_request_and_is_kept(
    any_database, lived_in, backup, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    issue(any_database)
    before = contents(any_database)
    with pytest.raises(Conflict, match="already holds 1 course, 1 exam, 3 papers"):
        restore(backup, url_of(any_database))
    assert contents(any_database) == before
    kept = restore(backup, url_of(any_database), replace=True).kept
    assert contents(any_database) == contents(lived_in)
    assert restore(kept, url_of(any_database), replace=True).kept != kept
    assert contents(any_database) == before


def test_a_service_that_was_only_started_is_no_obstacle(database, lived_in, backup):
    secret_key(database)
    assert restore(backup, url_of(database)).kept is None
    assert secret_key(database) == secret_key(lived_in)


@pytest.mark.parametrize(
    "spoil", ["DROP TABLE jobs", "UPDATE jobs SET created_at = 'yesterday'"], ids=["table", "value"]
)
def test_a_restore_that_fails_midway_changes_nothing(any_database, tmp_path, monkeypatch, spoil):
    monkeypatch.chdir(tmp_path)
    issue(any_database)
    before = contents(any_database)
    execute(load_dump(tmp_path / "odd.db"), spoil)
    with pytest.raises(Refusal, match="Nothing was restored"):
        restore(tmp_path / "odd.db", url_of(any_database), replace=True)
    assert contents(any_database) == before


def test_no_save_slips_in_between_the_safety_copy_and_the_restore(
    any_database, backup, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    token, refused = issue(any_database)[0], []

    def save_first(source, target):
        if target.get_bind().url == any_database.engine.url:
            with pytest.raises(Unavailable) as refusal:
                sitting.save(impatient, token, {"Q1.R": "1"})
            refused.append(refusal)
        transfer.transfer(source, target)

    monkeypatch.setattr(backups, "transfer", save_first)
    with open_database(url_of(any_database), patience=0.05) as impatient:
        restore(backup, url_of(any_database), replace=True)
    assert len(refused) == 1


def test_a_damaged_database_is_set_aside(lived_in, backup, tmp_path):
    path = load_dump(tmp_path / "broken.db")
    broken = path.read_bytes()[:8192].ljust(path.stat().st_size, b"\xff")
    path.write_bytes(broken)
    with pytest.raises(Conflict, match=r"is damaged.*--replace"):
        restore(backup, sqlite_url(path))
    assert restore(backup, sqlite_url(path), replace=True).kept.read_bytes() == broken
    with open_database(sqlite_url(path)) as database:
        assert contents(database) == contents(lived_in)


def test_a_database_file_restores_with_the_answers_still_in_its_log(lived_in, empty_url, tmp_path):
    sitting.save(lived_in, links.link_of(lived_in, "quiz", "s02").token, {"Q1.R": "in the log"})
    assert b"in the log" not in (tmp_path / "lived-in.db").read_bytes()
    assert restored(tmp_path / "lived-in.db", empty_url) == contents(lived_in)


def test_a_database_is_not_restored_onto_itself(lived_in, tmp_path):
    with pytest.raises(Refusal, match="the database itself"):
        restore(tmp_path / "lived-in.db", url_of(lived_in), replace=True)


def test_a_backup_that_was_put_to_use_as_a_database_is_one(backup, tmp_path):
    with open_database(sqlite_url(backup)) as used:
        issue(used, exam(exam_id="resit"), course="CIVE")
        expected = contents(used)
    assert not backup_file.is_sealed(backup)
    assert restored(backup, sqlite_url(tmp_path / "new.db")) == expected


def test_a_later_release_migrates_a_backup_as_it_restores_it(backup, empty_url, next_migration):
    untouched = backup.read_bytes()
    next_migration("op.execute('UPDATE courses SET title = upper(title)')")
    assert restored(backup, empty_url)["courses"][0].title == "STRUCTURAL ANALYSIS"
    assert backup.read_bytes() == untouched


def test_the_copy_made_before_a_migration_undoes_it(
    lived_in, tmp_path, next_migration, monkeypatch
):
    before = contents(lived_in)
    next_migration("op.execute('DELETE FROM entries')")
    with open_database(url_of(lived_in)) as upgraded:
        back_up(upgraded, tmp_path / "later.backup")
    monkeypatch.undo()
    with pytest.raises(Refusal, match="newer release"):
        restore(tmp_path / "later.backup", sqlite_url(tmp_path / "new.db"))
    (copy,) = tmp_path.glob("lived-in.db.schema-*.bak")
    assert restored(copy, sqlite_url(tmp_path / "new.db")) == before
