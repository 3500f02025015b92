from fractions import Fraction

import pytest

from grader import audit, exams, invigilation, overriding, sitting
from grader.errors import Conflict, Refusal
from grader.regrading import regrade
from question_bank.errors import QuestionError
from tests.grader.examples import (
    AUTHOR,
    BEAM,
    EITHER_OR,
    TWO_BEAMS,
    WRONGLY_KEYED,
    contents,
    exam,
    grade,
    issue,
    right_answers,
    totals,
)


def sit_wrongly_keyed(database):
    """s01 is right, s02 agrees with the wrong key, s03 has an override, and s04 is absent."""
    issue(database, exam(beam=WRONGLY_KEYED), count=4)
    moments = {student: own["Q1.M"] for student, own in right_answers(database).items()}
    grade(database, {"s01": {"Q1.M": moments["s01"]}, "s02": {"Q1.M": 2 * moments["s02"]}})
    overriding.override(database, "quiz", "s03", "Q1.M", Fraction(1), reason="Why", author=AUTHOR)
    assert [total for total, _ in totals(database).values()] == [0, 3, 1, None]


def test_a_preview_says_who_goes_up_or_down_and_stores_nothing(database):
    sit_wrongly_keyed(database)
    before = contents(database)
    preview = regrade(database, "quiz", exam(), author=AUTHOR)
    moves = [(each.student.student_id, str(each), each.direction) for each in preview.totals]
    assert moves == [("s01", "0/15 to 3/15", "up"), ("s02", "3/15 to 0/15", "down")]
    assert preview.edits[0] == "Q1.M: the key changes on 4 papers; 2 answers marked differently."
    assert not preview.applied
    assert contents(database) == before


def test_applying_keeps_values_overrides_and_the_earlier_edition_and_happens_once(any_database):
    sit_wrongly_keyed(any_database)
    values, before = right_answers(any_database), contents(any_database)
    assert regrade(any_database, "quiz", exam(), author=AUTHOR, apply=True).applied
    assert [total for total, _ in totals(any_database).values()] == [3, 0, 1, None]
    assert right_answers(any_database) == values
    after = contents(any_database)
    assert all(row in after[table] for table in ("editions", "variants") for row in before[table])
    assert audit.exam_log(any_database, "quiz", "s02")[-1].detail == "3/15 to 0/15"
    for corrected in (exam(), None):
        assert regrade(any_database, "quiz", corrected, author=AUTHOR, apply=True).edits == ()
    assert contents(any_database) == after


def test_a_student_added_after_a_regrade_gets_the_corrected_key(database):
    sit_wrongly_keyed(database)
    regrade(database, "quiz", exam(), author=AUTHOR, apply=True)
    issue(database, exam(beam=WRONGLY_KEYED), count=5)
    grade(database, {"s05": {"Q1.M": right_answers(database)["s05"]["Q1.M"]}})
    assert totals(database)["s05"] == (3, 15)


@pytest.mark.parametrize(
    "wider",
    [
        {"extra": "marking: {tolerance: 25%}"},
        {"beam": BEAM.replace("marks: 2}", "marks: 2, tolerance: 25%}")},
    ],
    ids=["exam", "part"],
)
def test_a_wider_tolerance(database, wider):
    issue(database)
    grade(database, {"s01": {"Q1.R": 1.2 * right_answers(database)["s01"]["Q1.R"]}})
    assert regrade(database, "quiz", exam(**wider), author=AUTHOR, apply=True).up == 1
    assert totals(database)["s01"] == (2, 15)


def test_an_override_keeps_its_share_of_new_marks(database):
    issue(database)
    grade(database, {"s01": right_answers(database)["s01"]})
    overriding.override(database, "quiz", "s02", "Q2.R", Fraction(3), reason="Why", author=AUTHOR)
    doubled = exam(questions=TWO_BEAMS.replace("10", "20"))
    done = regrade(database, "quiz", doubled, author=AUTHOR, apply=True)
    assert totals(database) == {"s01": (25, 25), "s02": (6, 25), "s03": (None, 25)}
    assert [each.direction for each in done.totals] == ["rescaled", "up"]
    assert "s02 Q2.R (3 becomes 6)" in done.notes[0]
    assert overriding.list_overrides(database, "quiz")[0].score == 6


def test_only_the_times_that_the_file_changes_are_set(database, clock):
    issue(database, exam("minutes: 60"))
    invigilation.reschedule(database, "quiz", clock.now, None, 60, author=AUTHOR)
    regrade(database, "quiz", exam("minutes: 90"), author=AUTHOR, apply=True)
    summary = exams.summary(database, "quiz")
    assert (summary.opens, summary.minutes) == (clock.now, 90)


@pytest.mark.parametrize(
    "edit",
    [
        {"beam": BEAM.replace("A span of", "A cantilever of")},
        {"beam": BEAM.replace("wy: -w", "wy: -2*w")},
        {"beam": BEAM.replace("Reaction at A", "Reaction at B")},
        {"beam": BEAM + "  - {id: V, ask: Shear, answer: R}\n"},
        {"questions": "[{id: Q1, use: ./beam.yaml}]"},
        {"questions": EITHER_OR},
        {"extra": "instructions: Answer in pencil."},
        {"exam_id": "other"},
    ],
    ids=["text", "load", "ask", "new part", "fewer questions", "choice", "instructions", "id"],
)
def test_an_edit_to_what_students_were_shown_is_refused(database, edit):
    issue(database)
    corrected, before = exam(**edit), contents(database)
    with pytest.raises((Refusal, QuestionError), match=r"shown|is the exam"):
        regrade(database, "quiz", corrected, author=AUTHOR, apply=True)
    assert contents(database) == before


def test_a_save_during_a_regrade_is_marked_by_the_new_key(any_database):
    token = issue(any_database, exam(beam=WRONGLY_KEYED))[0]
    answer = {"Q1.M": str(right_answers(any_database)["s01"]["Q1.M"])}
    sitting.save(any_database, token, {"Q1.M": "1"})

    def save(*stage):
        sitting.save(any_database, token, answer)

    regrade(any_database, "quiz", exam(), author=AUTHOR, apply=True, progress=save)
    assert totals(any_database)["s01"] == (3, 15)


def test_a_regrade_overtaken_by_an_issue_is_refused(any_database):
    issue(any_database, exam(beam=WRONGLY_KEYED))

    def add_one(*stage):
        issue(any_database, count=4)

    with pytest.raises(Conflict, match="meanwhile"):
        regrade(any_database, "quiz", exam(), author=AUTHOR, apply=True, progress=add_one)
    assert exams.summary(any_database, "quiz").edition == 1


def test_a_key_with_the_wrong_sign_is_corrected_with_a_caution(database):
    issue(database, exam(beam=BEAM.replace("Ry(A)", "-Ry(A)")), count=1)
    grade(database, {"s01": {"Q1.R": right_answers(database)["s01"]["Q1.R"]}})
    done = regrade(database, "quiz", exam(), author=AUTHOR, apply=True)
    assert [str(each) for each in done.totals] == ["0/15 to 2/15"]
    assert '"downward positive" to "upward positive"' in done.notes[0]
    assert any(done.notes[0] in event.detail for event in audit.exam_log(database, "quiz"))
