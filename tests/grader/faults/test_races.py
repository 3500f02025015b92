"""Two things at once, through separate connections, in the order that does most harm."""

from concurrent.futures import ThreadPoolExecutor, wait
from fractions import Fraction

import pytest
from sqlalchemy import event

from grader import overriding, sitting
from grader.errors import Conflict, PaperClosed, Refusal, StaleRevision
from grader.store.database import open_database
from tests.grader.examples import AUTHOR, exam, grade, issue, right_answers, totals
from tests.grader.faults.room import url_of, whole_entries


@pytest.fixture
def overlap(any_database):
    """Starts `second` when `first` has read and decided, and is about to write.

    Each is called with its own database; their results or refusals come back.
    """

    def attempt(call, database):
        try:
            return call(database)
        except Refusal as refusal:
            return refusal

    def overlap(first, second, before=("INSERT", "UPDATE")):
        started = []
        with open_database(url_of(any_database)) as own, ThreadPoolExecutor(1) as pool:

            @event.listens_for(own.engine, "before_cursor_execute")
            def let_in(connection, cursor, statement, *_):
                if not started and any(each in statement[:20] for each in before):
                    started.append(pool.submit(attempt, second, any_database))
                    wait(started, 0.25)  # in vain, if `first` holds the lock that it should

            return attempt(first, own), started[0].result()

    return overlap


def test_a_submit_waits_for_a_save_under_way_and_includes_it(any_database, overlap):
    token = issue(any_database)[0]
    saved, receipt = overlap(
        lambda db: sitting.save(db, token, {"Q1.R": "1"}), lambda db: sitting.submit(db, token)
    )
    assert (saved.revision, receipt.answered) == (1, 1)
    assert sitting.look(any_database, token).receipt == receipt


def test_a_save_behind_a_submit_is_refused_and_changes_nothing(any_database, overlap):
    token = issue(any_database)[0]
    receipt, refusal = overlap(
        lambda db: sitting.submit(db, token), lambda db: sitting.save(db, token, {"Q1.R": "1"})
    )
    assert isinstance(refusal, PaperClosed)
    assert receipt.answered == 0
    assert whole_entries(any_database) == {}


def test_a_double_submit_has_one_receipt(any_database, overlap, clock):
    token = issue(any_database)[0]

    def a_second_later(database):
        clock.advance(seconds=1)
        return sitting.submit(database, token)

    first, second = overlap(lambda db: sitting.submit(db, token), a_second_later)
    assert first == second == sitting.look(any_database, token).receipt


def test_two_tabs_keep_each_others_answers_and_cannot_overwrite_one(any_database, overlap):
    token = issue(any_database)[0]
    overlap(
        lambda db: sitting.save(db, token, {"Q1.R": "1"}, 0),
        lambda db: sitting.save(db, token, {"Q1.M": "2"}, 0),
    )
    _, refusal = overlap(
        lambda db: sitting.save(db, token, {"Q2.R": "3"}, 2),
        lambda db: sitting.save(db, token, {"Q2.R": "4"}, 2),
    )
    assert isinstance(refusal, StaleRevision)
    assert sitting.look(any_database, token).answers == {"Q1.R": "1", "Q1.M": "2", "Q2.R": "3"}
    assert len(whole_entries(any_database)) == 3


@pytest.mark.parametrize("moment", [("INSERT",), ("BEGIN IMMEDIATE", "SELECT papers")])
def test_a_save_that_came_in_time_stands_when_the_deadline_overtakes_it(
    any_database, overlap, clock, moment
):
    token = issue(any_database, exam("minutes: 30"))[0]
    sitting.open_paper(any_database, token)
    clock.advance(minutes=30, microseconds=-1)

    def at_the_deadline(database):
        clock.advance(microseconds=1)
        return sitting.save(database, token, {"Q1.R": "late"})

    saved, refusal = overlap(
        lambda db: sitting.save(db, token, {"Q1.R": "in time"}), at_the_deadline, moment
    )
    assert saved.revision == 1
    assert (type(refusal), refusal.state) == (PaperClosed, "time_up")
    assert sitting.look(any_database, token).answers == {"Q1.R": "in time"}


def overriding_r(**options):
    return lambda database: overriding.override(
        database, "quiz", "s01", "Q1.R", Fraction(1, 2), reason="Method", author=AUTHOR, **options
    )


@pytest.mark.parametrize("order", [1, -1])
def test_an_import_and_an_override_both_stand(any_database, overlap, order):
    issue(any_database)
    answers = right_answers(any_database)
    results = overlap(*[lambda db: grade(db, answers), overriding_r()][::order])
    assert not any(isinstance(each, Refusal) for each in results)
    assert totals(any_database) == {"s01": (Fraction(27, 2), 15), "s02": (15, 15), "s03": (15, 15)}


def test_a_marker_is_told_when_an_import_has_replaced_the_answer_before_them(any_database, overlap):
    issue(any_database)
    answers = right_answers(any_database)
    _, refusal = overlap(lambda db: grade(db, answers), overriding_r(seen=""))
    assert isinstance(refusal, Conflict)
    assert totals(any_database)["s01"] == (15, 15)


def test_an_import_keeps_a_save_that_was_under_way(any_database, overlap):
    token = issue(any_database)[0]
    right = right_answers(any_database)["s01"]
    overlap(
        lambda db: sitting.save(db, token, {"Q1.R": str(right["Q1.R"])}),
        lambda db: grade(db, {"s01": {"Q2.R": right["Q2.R"]}}),
    )
    assert len(whole_entries(any_database)) == 2
    assert totals(any_database)["s01"] == (6, 15)
