from datetime import timedelta

import pytest
from sqlalchemy import event

from grader import links, overriding, sitting
from grader.errors import NotFound, PaperClosed, Refusal, StaleRevision
from grader.timing import State
from tests.grader.examples import (
    AUTHOR,
    POOL,
    WITH_CONCEPTS,
    contents,
    exam,
    grade,
    issue,
    together,
)


def test_a_save_changes_only_the_items_it_names_and_keeps_the_history(any_database):
    mine, theirs, _ = issue(any_database)
    sitting.save(any_database, mine, {"Q1.R": " 12,5 kN", "Q1.M": "3", "Q2.R": "4"})
    saved = sitting.save(any_database, mine, {"Q1.M": "", "Q2.R": "5"})
    paper = sitting.look(any_database, mine)
    assert paper.answers == {"Q1.R": " 12,5 kN", "Q2.R": "5"}
    assert (paper.revision, saved.revision, paper.blanks) == (2, 2, ("Q1.M", "Q2.M"))
    assert sitting.look(any_database, theirs).answers == {}
    history = overriding.answer_history(any_database, "quiz", "s01")
    assert [each.text for each in history] == [" 12,5 kN", "3", "4", "", "5"]


def test_a_save_is_three_statements(sqlite_database):
    database = sqlite_database
    token = issue(database)[0]
    sitting.open_paper(database, token)
    verbs = []
    event.listen(database.engine, "before_cursor_execute", lambda *sent: verbs.append(sent[2][:6]))
    sitting.save(database, token, {"Q1.R": "1", "Q1.M": "2"}, revision=0)
    assert verbs == ["BEGIN ", "SELECT", "INSERT", "UPDATE"]


def test_a_revision_is_stale_only_for_items_that_changed_since(database):
    token = issue(database)[0]
    sitting.save(database, token, {"Q1.R": "new"}, revision=0)
    sitting.save(database, token, {"Q1.M": "other tab"}, revision=0)
    with pytest.raises(StaleRevision) as refusal:
        sitting.save(database, token, {"Q1.R": "old", "Q2.R": "1"}, revision=0)
    assert (refusal.value.items, refusal.value.revision) == (("Q1.R",), 2)
    assert sitting.look(database, token).answers == {"Q1.R": "new", "Q1.M": "other tab"}


@pytest.mark.parametrize("newer", ["", "1"])
def test_a_late_retry_cannot_undo_a_clearing_or_a_retyping(database, newer):
    token = issue(database)[0]
    sitting.save(database, token, {"Q1.R": "1"})
    sitting.save(database, token, {"Q1.R": newer}, revision=1)
    with pytest.raises(StaleRevision):
        sitting.save(database, token, {"Q1.R": "2"}, revision=1)


def test_an_answer_from_a_sheet_makes_a_revision_stale(database):
    token = issue(database)[0]
    grade(database, {"s01": {"Q1.R": 5}})
    with pytest.raises(StaleRevision):
        sitting.save(database, token, {"Q1.R": "2"}, revision=0)


@pytest.mark.parametrize(
    ("bad", "says"),
    [
        ({"Q1.r": "1"}, 'did you mean "Q1.R"'),
        ({"Q1.R": 12.5}, "must be text"),
        ({"Q1.R": None}, "must be text"),
        ({"Q1.R": "1" * 1_001}, "shorten it to 1,000"),
        ({"Q2.why": "1" * 20_001}, "shorten it to 20,000"),
    ],
)
def test_one_bad_item_stores_none(database, bad, says):
    token = issue(database, exam(questions=WITH_CONCEPTS))[0]
    before = contents(database)
    with pytest.raises(Refusal, match=says):
        sitting.save(database, token, {"Q1.M": "1", **bad})
    assert contents(database) == before


def test_a_question_that_was_not_drawn_takes_no_answer(database):
    token = issue(database, exam(questions=POOL))[0]
    (other,) = {"Q1.R", "Q2.R"} - set(sitting.look(database, token).items)
    with pytest.raises(Refusal, match="no item"):
        sitting.save(database, token, {other: "1"})


def test_broken_characters_do_not_cost_an_answer(any_database):
    token = issue(any_database)[0]
    sitting.save(any_database, token, {"Q1.R": "12\x00 \ud83d 😀"})
    assert sitting.look(any_database, token).answers == {"Q1.R": "12\ufffd \ufffd 😀"}


@pytest.mark.parametrize("token", ["", "nonsense", "\x00", "%"])
def test_an_unknown_token_opens_nothing(any_database, token):
    issue(any_database)
    with pytest.raises(NotFound):
        sitting.open_paper(any_database, token)


def test_the_clock_starts_once_on_opening_or_saving_and_not_on_looking(any_database, clock):
    opens, saves, _ = issue(any_database, exam("minutes: 60"))
    assert sitting.look(any_database, opens).state is State.READY
    clock.advance(minutes=10)
    deadline = clock.now + timedelta(minutes=60)
    assert sitting.open_paper(any_database, opens).deadline == deadline
    assert sitting.save(any_database, saves, {"Q1.R": "1"}).deadline == deadline
    clock.advance(minutes=10)
    assert sitting.open_paper(any_database, opens).deadline == deadline
    assert sitting.save(any_database, saves, {"Q1.R": "2"}).deadline == deadline


def test_submitting_is_final_and_gives_one_receipt(any_database, clock):
    token = issue(any_database)[0]
    sitting.save(any_database, token, {"Q1.R": "1"})
    receipt = sitting.submit(any_database, token)
    assert (receipt.at, receipt.answered) == (clock.now, 1)
    clock.advance(minutes=1)
    assert (
        sitting.submit(any_database, token) == receipt == sitting.look(any_database, token).receipt
    )
    with pytest.raises(PaperClosed, match="submitted on 14 Jun 2027, 09:00 UTC"):
        sitting.save(any_database, token, {"Q1.R": "2"})


def test_what_was_saved_at_the_deadline_stands(database, clock):
    token = issue(database, exam("minutes: 60"))[0]
    deadline = sitting.open_paper(database, token).deadline
    clock.advance(minutes=60, microseconds=-1)
    sitting.save(database, token, {"Q1.R": "just in time"})
    clock.advance(microseconds=1)
    with pytest.raises(PaperClosed, match="Time ran out"):
        sitting.save(database, token, {"Q1.R": "late"})
    clock.advance(minutes=5)
    assert sitting.submit(database, token).at == deadline
    assert sitting.look(database, token).answers == {"Q1.R": "just in time"}


def test_simultaneous_saves_lose_nothing(any_database):
    token = issue(any_database)[0]
    items = sitting.look(any_database, token).items
    saved = together(*(lambda i=i: sitting.save(any_database, token, {i: i}, 0) for i in items))
    assert sorted(each.revision for each in saved) == [1, 2, 3, 4]
    assert sitting.look(any_database, token).answers == {item: item for item in items}


def test_of_two_tabs_on_one_item_one_wins_and_the_other_is_told(any_database):
    token = issue(any_database)[0]
    outcomes = together(
        *(lambda t=t: sitting.save(any_database, token, {"Q1.R": t}, 0) for t in "abcd")
    )
    (winner,) = (
        t for t, x in zip("abcd", outcomes, strict=True) if not isinstance(x, StaleRevision)
    )
    assert sitting.look(any_database, token).answers == {"Q1.R": winner}


def test_a_save_racing_two_submits_is_on_the_receipt_or_refused(any_database):
    for token in issue(any_database, count=8):
        saved, first, second = together(
            lambda t=token: sitting.save(any_database, t, {"Q1.R": "1"}),
            lambda t=token: sitting.submit(any_database, t),
            lambda t=token: sitting.submit(any_database, t),
        )
        assert first == second
        kept = len(sitting.look(any_database, token).answers)
        assert first.answered == kept == (not isinstance(saved, PaperClosed))


def test_an_id_and_a_code_open_a_paper_until_the_link_is_replaced(any_database):
    issue(any_database)
    old = links.link_of(any_database, "quiz", "s01")
    sitting.save(any_database, old.token, {"Q1.R": "1"})
    as_typed = old.access_code.lower().replace("-", " ")
    assert links.token_for(any_database, " S01", as_typed) == old.token
    assert links.token_for(any_database, "s02", old.access_code) is None
    new = links.replace_link(any_database, "quiz", "s01", author=AUTHOR)
    assert links.token_for(any_database, "s01", old.access_code) is None
    with pytest.raises(NotFound):
        sitting.save(any_database, old.token, {"Q1.R": "2"})
    assert sitting.look(any_database, new.token).answers == {"Q1.R": "1"}
