"""`issue`, `grade` and `regrade` store all or nothing, wherever they are stopped."""

import signal
from itertools import count

import pytest

from grader import links
from tests.grader import examples
from tests.grader.examples import contents, exam, issue, right_answers, totals
from tests.grader.faults.dying import run
from tests.grader.faults.room import url_of, whole_entries

CLASS = 40


def issuing(database, folder):
    rows = (f"{each.student_id},{each.name},{each.email}\n" for each in examples.students(CLASS))
    (folder / "roster.csv").write_text("student_id,name,email\n" + "".join(rows))

    def done():
        assert len(links.list_links(database, "quiz")) == CLASS
        assert [len(own) for own in right_answers(database).values()] == [4] * CLASS

    return ["issue", "exam.yaml", "--roster", "roster.csv"], done


def grading(database, folder):
    issue(database, count=CLASS)
    (folder / "answers.csv").write_bytes(examples.sheet(right_answers(database)))
    return ["grade", "quiz", "answers.csv"], lambda: _has_full_marks(database)


def regrading(database, folder):
    issue(database, exam(beam=examples.WRONGLY_KEYED), count=CLASS)
    examples.grade(database, right_answers(database))
    assert set(totals(database).values()) == {(6, 15)}
    return ["regrade", "quiz", "--from", "exam.yaml", "--apply"], lambda: _has_full_marks(database)


def _has_full_marks(database):
    assert list(totals(database).values()) == [(15, 15)] * CLASS
    assert len(whole_entries(database)) == CLASS


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "exam.yaml").write_text(examples.exam_source())
    (tmp_path / "beam.yaml").write_text(examples.BEAM)
    return tmp_path


@pytest.mark.parametrize("prepare", [issuing, grading, regrading])
def test_sigkill_after_each_write_leaves_all_or_nothing(any_database, folder, prepare):
    arguments, check_done = prepare(any_database, folder)
    before = contents(any_database)
    for write in count(1):
        any_database.close()
        code, output = run(arguments, url_of(any_database), folder, killed_at=write)
        assert code in (0, -signal.SIGKILL), output
        if code == 0 or contents(any_database) != before:
            break
    assert write > 3
    check_done()
    done = contents(any_database)
    assert run(arguments, url_of(any_database), folder)[0] == 0
    assert contents(any_database) == done


@pytest.mark.parametrize("prepare", [issuing, grading, regrading])
def test_on_a_full_disk_a_command_says_so_and_stores_nothing(database, folder, prepare):
    arguments, check_done = prepare(database, folder)
    before = contents(database)
    database.close()
    # Enough for SQLite's index of its log, and too little for the log.
    code, output = run(arguments, url_of(database), folder, room=33_000)
    assert code == 1
    assert "is full" in " ".join(output.split())
    assert "Traceback" not in output
    assert contents(database) == before
    assert run(arguments, url_of(database), folder)[0] == 0
    check_done()
