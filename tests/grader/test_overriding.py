from fractions import Fraction

import pytest

from grader import audit, overriding, reports
from grader.errors import Conflict, NotFound, Refusal
from grader.gradebook import Ruling
from tests.grader.examples import (
    AUTHOR,
    POOL,
    WITH_CONCEPTS,
    contents,
    exam,
    grade,
    issue,
    right_answers,
    totals,
)

WHY = {"reason": "Sound method", "author": AUTHOR}


def test_an_override_stands_beside_the_automatic_mark_until_cleared(any_database):
    issue(any_database)
    grade(any_database, {"s01": {"Q1.R": 1}})
    overriding.override(any_database, "quiz", "s01", "q1.r", Fraction(1), **WHY)
    overriding.override(any_database, "quiz", "s01", "Q1.R", Fraction(4, 3), **WHY)
    assert totals(any_database)["s01"] == (Fraction(4, 3), 15)
    assert reports.gradebook(any_database, "quiz").items[0].marks[0].score == 0
    event = audit.exam_log(any_database, "quiz", "s01")[-1]
    assert (event.author, event.item) == (AUTHOR, "Q1.R")
    assert event.detail == "1.33 of 2 (was 1): Sound method"
    overriding.clear_override(any_database, "quiz", "s01", "Q1.R", **WHY)
    assert totals(any_database)["s01"] == (0, 15)
    with pytest.raises(NotFound):
        overriding.clear_override(any_database, "quiz", "s01", "Q1.R", **WHY)


def test_an_override_outlasts_a_later_sheet_and_everyone_is_told(database):
    issue(database)
    grade(database, {"s01": {"Q1.R": 1}})
    overriding.override(database, "quiz", "s01", "Q1.R", Fraction(1), seen="1", **WHY)
    assert "override still stands" in grade(database, {"s01": {"Q1.R": 2}}).notes[-1]
    standing = reports.gradebook(database, "quiz").items[0].overrides[0]
    assert (standing.score, "answer was changed" in standing.reason) == (1, True)
    with pytest.raises(Conflict, match="has changed"):
        overriding.override(database, "quiz", "s01", "Q1.R", Fraction(2), seen="1", **WHY)


def test_full_marks_may_be_typed_as_they_are_shown(database):
    issue(database, exam(questions="[{id: Q1, use: ./beam.yaml, marks: 10/3}]"))
    assert overriding.override(database, "quiz", "s01", "Q1.R", Fraction("1.33"), **WHY) * 3 == 4
    assert totals(database)["s01"] == (Fraction(4, 3), Fraction(10, 3))


@pytest.mark.parametrize(
    ("student", "item", "score", "reason", "says"),
    [
        ("s01", "Q1.R", 3, "Generous", "out of 2"),
        ("s01", "Q1.R", -1, "Harsh", "out of 2"),
        ("s01", "Q1.R", 1, " ", "Give a reason"),
        ("s01", "Q1.R", 1, "x" * 2_001, "Shorten"),
        ("s01", "Q1.RA", 1, "Typo", 'did you mean "Q1.R"'),
        ("s99", "Q1.R", 1, "Typo", "has no paper"),
    ],
    ids=range(6),
)
def test_a_faulty_override_stores_nothing(database, student, item, score, reason, says):
    issue(database)
    before = contents(database)
    with pytest.raises(Refusal, match=says):
        overriding.override(
            database, "quiz", student, item, Fraction(score), reason=reason, author=AUTHOR
        )
    assert contents(database) == before


def test_an_item_that_was_not_drawn_cannot_be_overridden(database):
    issue(database, exam(questions=POOL))
    (other,) = {"Q1.R", "Q2.R"} - right_answers(database)["s01"].keys()
    with pytest.raises(NotFound, match="not on the paper"):
        overriding.override(database, "quiz", "s01", other, Fraction(1), **WHY)


def test_scores_are_read_exactly():
    read = [overriding.read_score(text) for text in ("2", " 0.1 ", "2,5", ".5", "10/3")]
    assert read == [2, Fraction(1, 10), Fraction(5, 2), Fraction(1, 2), Fraction(10, 3)]


@pytest.mark.parametrize("text", ["", "nan", "1/0", "1e999999999", "-1", "1_0", "two"])
def test_what_is_no_score_is_refused(text):
    with pytest.raises(Refusal, match="not a score"):
        overriding.read_score(text)


def test_a_written_answer_waits_for_its_rubric(any_database):
    issue(any_database, exam(questions=WITH_CONCEPTS))
    grade(any_database, {"s01": {"Q2.why": "The ends hold it."}})
    assert reports.gradebook(any_database, "quiz").items[-1].waits(0)
    overriding.mark_by_rubric(any_database, "quiz", "s01", "Q2.why", [1, 1], author=AUTHOR)
    assert not reports.gradebook(any_database, "quiz").items[-1].waits(0)
    assert totals(any_database)["s01"] == (2, 9)
    assert overriding.list_overrides(any_database, "quiz")[0].criteria == (1,)
    for item, lines, says in (("Q2.why", [-1], "no such line"), ("Q1.R", [0], "no rubric")):
        with pytest.raises(Refusal, match=says):
            overriding.mark_by_rubric(any_database, "quiz", "s01", item, lines, author=AUTHOR)


def test_a_corrected_answer_is_marked_and_carried_forward(database):
    issue(database)
    right = right_answers(database)["s01"]
    grade(database, {"s01": {"Q1.R": "smudge", "Q1.M": right["Q1.M"] * 1.37}})
    assert totals(database)["s01"] == (0, 15)
    overriding.correct_answer(database, "quiz", "s01", "Q1.R", str(right["Q1.R"] * 1.37), **WHY)
    assert totals(database)["s01"] == (3, 15)
    history = overriding.answer_history(database, "quiz", "s01")
    assert (history[0].text, history[-1].source) == ("smudge", "staff")


def test_voiding_and_crediting_an_item(any_database):
    issue(any_database)
    grade(any_database, {"s01": right_answers(any_database)["s01"], "s02": {"Q1.R": 1}})
    overriding.rule(any_database, "quiz", "Q2.M", Ruling.VOID, **WHY)
    assert totals(any_database) == {"s01": (9, 9), "s02": (0, 9), "s03": (None, 9)}
    assert overriding.rule(any_database, "quiz", "q2", Ruling.FULL_MARKS, **WHY) == ["Q2.R", "Q2.M"]
    assert totals(any_database) == {"s01": (15, 15), "s02": (10, 15), "s03": (None, 15)}
    overriding.rule(any_database, "quiz", "Q2.M", None, **WHY)
    assert totals(any_database)["s02"] == (4, 15)
    with pytest.raises(NotFound, match="neither voided"):
        overriding.rule(any_database, "quiz", "Q1", None, **WHY)
    actions = [event.action for event in audit.exam_log(any_database, "quiz")]
    assert actions[2:] == ["void", "credit all", "credit all", "lift ruling"]
