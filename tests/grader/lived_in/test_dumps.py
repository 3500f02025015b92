"""Every release opens the databases of all before it. A failure here is never the dump's fault."""

import json

import pytest

from grader import links, regrading, sitting, student_paper
from grader.authoring import catalogue
from grader.keeping.backups import restore
from grader.people import accounts
from grader.store import schema
from grader.store.database import open_database, sqlite_url
from tests.grader.examples import AUTHOR, contents, right_answers, totals
from tests.grader.lived_in.course import PASSWORD, PICTURE
from tests.grader.lived_in.dump import record
from tests.grader.lived_in.loading import DUMPS, load_dump


@pytest.fixture(params=DUMPS, ids=lambda dump: dump.stem)
def dump(request):
    return request.param


@pytest.fixture
def opened(dump, tmp_path):
    with open_database(sqlite_url(load_dump(tmp_path / "old.db", dump))) as database:
        yield database


def recorded(dump):
    return json.loads(dump.with_suffix(".json").read_bytes())


def test_the_present_schema_has_a_dump_with_a_row_in_every_table(tmp_path):
    assert DUMPS[-1].stem == schema.revisions()[-1], "run python -m tests.grader.lived_in.dump"
    with open_database(sqlite_url(load_dump(tmp_path / "old.db"))) as database:
        assert [table for table, rows in contents(database).items() if not rows] == []


def test_papers_keys_and_marks_are_as_they_were(opened, dump):
    assert record(opened) == recorded(dump)


def test_they_are_the_same_in_postgresql(dump, tmp_path, cluster):
    url = cluster.new_url()
    restore(load_dump(tmp_path / "old.db", dump), url)
    with open_database(url) as database:
        assert record(database) == recorded(dump)


def test_solving_and_marking_afresh_changes_nothing(opened):
    done = regrading.regrade(opened, "final", author=AUTHOR)
    assert (done.edits, done.totals) == ((), ())


def test_staff_and_students_carry_on(opened):
    assert accounts.authenticate(opened, AUTHOR, PASSWORD).admin
    assert catalogue.resolve(opened, 1, catalogue.use_of("beam")).image.data == PICTURE
    released = sitting.look(opened, links.link_of(opened, "final", "s01").token)
    assert student_paper.results(opened, released).solutions["Q3"].workings
    assert totals(opened)["s01"] == (2, 15)
    moment = str(right_answers(opened)["s01"]["Q1.M"])
    sitting.save(opened, links.link_of(opened, "quiz", "s01").token, {"Q1.M": moment})
    assert totals(opened)["s01"] == (5, 15)
