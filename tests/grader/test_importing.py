import io
from fractions import Fraction

import openpyxl
import pytest

from grader import grading, invigilation, issuing, overriding, reports, sitting
from grader.errors import PaperClosed, Refusal, Unavailable
from grader.gradebook import Student
from grader.importing import Replacement, import_answers
from grader.marking.verdicts import Verdict
from grader.sheets.exports import export
from grader.sheets.results import detail_rows, overwritten_warnings
from tests.grader.examples import (
    AUTHOR,
    EITHER_OR,
    POOL,
    contents,
    exam,
    grade,
    issue,
    right_answers,
    totals,
)


def answers_of(database, student):
    book = reports.gradebook(database, "quiz", student)
    return {item.id: item.answers[0] for item in book.items if item.answers[0]}


def test_sheets_and_the_web_reach_one_gradebook_and_absent_is_not_zero(any_database):
    tokens = issue(any_database, count=5)
    right = right_answers(any_database)
    carried = {"Q1.R": right["s02"]["Q1.R"] * 1.37, "Q1.M": right["s02"]["Q1.M"] * 1.37}
    done = grade(any_database, {"s01": right["s01"], "s02": {**carried, "Q2.R": "?!x"}, "s05": {}})
    assert done.verdicts == {
        Verdict.CORRECT: 4,
        Verdict.FOLLOW_THROUGH: 1,
        Verdict.WRONG: 1,
        Verdict.BLANK: 1,
        Verdict.UNREADABLE: 1,
    }
    assert [(each.student_id, each.item) for each in done.unreadable] == [("s02", "Q2.R")]
    assert (done.students, done.stored, done.absent) == (2, 7, ("s03", "s04", "s05"))
    sitting.save(any_database, tokens[2], {"Q2.M": str(right["s03"]["Q2.M"])})
    sitting.submit(any_database, tokens[3])
    sitting.open_paper(any_database, tokens[4])  # as a mail scanner does
    assert [total for total, _ in totals(any_database).values()] == [15, 3, 6, 0, None]


def test_a_student_who_pressed_start_is_not_absent(database):
    sitting.open_paper(database, issue(database, exam("minutes: 30"))[0])
    assert [total for total, _ in totals(database).values()] == [0, None, None]


def test_a_dry_run_says_the_same_and_stores_nothing(database):
    issue(database)
    grade(database, {"s01": {"Q1.R": 1}})
    before = contents(database)
    preview = grade(database, right_answers(database), dry_run=True)
    assert contents(database) == before
    assert grade(database, right_answers(database)) == preview


def test_the_same_sheet_twice_changes_nothing(any_database):
    issue(any_database)
    first = grade(any_database, right_answers(any_database))
    before = contents(any_database)
    again = grade(any_database, right_answers(any_database))
    assert (again.stored, again.unchanged, again.verdicts) == (0, 12, first.verdicts)
    assert contents(any_database) == before


def test_a_later_sheet_replaces_only_what_it_fills_and_says_so(any_database):
    issue(any_database)
    grade(any_database, {"s01": {"Q1.R": 1, "Q1.M": 2, "Q2.R": 3}})
    done = grade(any_database, {"s01": {"Q1.R": 9, "Q1.M": "", "Q2.R": 3, "Q2.M": 4.5}})
    assert done.replaced == (Replacement("s01", "Q1.R", "1", "9"),)
    assert answers_of(any_database, "s01") == {"Q1.R": "9", "Q1.M": "2", "Q2.R": "3", "Q2.M": "4.5"}
    first = overriding.answer_history(any_database, "quiz", "s01")[0]
    assert (first.text, first.source, first.author, first.origin) == (
        "1",
        "sheet",
        AUTHOR,
        "answers.csv",
    )


def test_a_files_decimal_mark_is_kept_with_its_answers(database):
    issue(database)
    assert grade(database, {"s01": {"Q1.R": "1,234"}}).unreadable
    assert not grade(database, {"s01": {"Q1.R": "1,234", "Q1.M": "2,5"}}).unreadable
    assert grade(database, {"s01": {"Q1.R": "1,234"}}).stored == 0
    assert reports.gradebook(database, "quiz").items[0].marks[0].value == 1.234


def test_a_faulty_cell_stays_faulty_until_its_answer_is_typed_again(database):
    issue(database)
    workbook, data = openpyxl.Workbook(), io.BytesIO()
    for row in (["student_id", "Q1.R"], ["s01", "=3/4"]):
        workbook.active.append(row)
    workbook.save(data)
    done = import_answers(database, "quiz", data.getvalue(), "answers.xlsx", author=AUTHOR)
    assert "cell B2" in done.unreadable[0].note
    assert grade(database, {"s01": {"Q1.R": "=3/4"}}).unreadable == done.unreadable
    assert grade(database, {"s01": {"Q1.R": "3/4"}}).unreadable == ()


def test_an_unknown_student_stops_the_whole_sheet_unless_skipped(database):
    issue(database)
    before, answers = contents(database), {"s01": {"Q1.R": 1}, "x99": {"Q1.R": 2}}
    with pytest.raises(Refusal, match="x99"):
        grade(database, answers)
    assert contents(database) == before
    assert grade(database, answers, skip_unmatched=True).stored == 1


def test_a_failure_while_storing_leaves_nothing(any_database, monkeypatch):
    issue(any_database)
    before = contents(any_database)

    def interrupt(*arguments, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr("grader.audit.record", interrupt)
    with pytest.raises(KeyboardInterrupt):
        grade(any_database, right_answers(any_database))
    assert contents(any_database) == before


def test_a_save_made_while_a_sheet_is_being_marked_is_neither_held_up_nor_lost(any_database):
    token = issue(any_database)[0]
    right = right_answers(any_database)["s01"]

    def save_meanwhile(stage, done, total):
        if (stage, done) == ("Marking", 1):
            sitting.save(any_database, token, {"Q1.R": "7", "Q2.M": str(right["Q2.M"])})

    done = grade(any_database, {"s01": {"Q1.R": right["Q1.R"]}}, progress=save_meanwhile)
    assert [each.old for each in done.replaced] == ["7"]
    assert totals(any_database)["s01"] == (2 + 6, 15)


def test_marks_made_from_an_older_revision_are_never_reported(any_database):
    token = issue(any_database)[0]
    reaction = str(right_answers(any_database)["s01"]["Q1.R"])
    sitting.save(any_database, token, {"Q1.R": "1"})
    late = reports.gradebook(
        any_database,
        "quiz",
        progress=lambda *_: sitting.save(any_database, token, {"Q1.R": reaction}),
    )
    assert (late.rows[0].total, late.items[0].answers[0]) == (0, "1")
    assert totals(any_database)["s01"] == (2, 15)


def test_stored_marks_come_back_whole_and_are_not_worked_out_again(any_database, monkeypatch):
    token = issue(any_database, exam("marking: {slips: {sign: 1/3}}"))[0]
    sitting.save(any_database, token, {"Q1.R": str(-right_answers(any_database)["s01"]["Q1.R"])})
    fresh = reports.gradebook(any_database, "quiz").items[0].marks[0]
    monkeypatch.delattr(grading, "mark_question")
    assert reports.gradebook(any_database, "quiz").items[0].marks[0] == fresh
    assert (fresh.score * 3, fresh.slip) == (2, "sign")


def test_a_gradebook_can_be_had_when_nothing_can_be_written(database, monkeypatch):
    token = issue(database)[0]
    sitting.save(database, token, {"Q1.R": str(right_answers(database)["s01"]["Q1.R"])})

    def full():
        raise Unavailable("The disk is full.")

    monkeypatch.setattr(database, "write", full)
    assert totals(database)["s01"] == (2, 15)


def test_answers_to_a_question_that_was_not_drawn_are_left_out_and_named(database):
    issue(database, exam(questions=POOL), count=1)
    done = grade(database, {"s01": {"Q1.R": 1, "Q2.R": 1, **right_answers(database)["s01"]}})
    assert done.stored == 2
    assert "not on that paper: s01 Q" in done.notes[-1]
    assert totals(database) == {"s01": (5, 5)}


def test_the_better_of_an_either_or_counts(database):
    issue(database, exam(questions=EITHER_OR), count=2)
    right = right_answers(database)["s01"]
    grade(database, {"s01": {"Q1.R": right["Q1.R"], "Q2.M": right["Q2.M"]}})
    assert totals(database) == {"s01": (3, 5), "s02": (None, 5)}


def test_a_copier_is_reported_with_their_source_and_keeps_their_marks(database):
    questions = ", ".join(f"{{id: Q{n}, use: ./beam.yaml}}" for n in range(1, 9))
    issue(database, exam(questions=f"[{questions}]"), count=30)
    answers = right_answers(database)
    del answers["s01"]
    answers["s09"] = answers["s10"]
    grade(database, answers)
    before = totals(database)
    (suspicion,) = reports.copying_report(database, "quiz")
    assert (suspicion.student, suspicion.source) == ("s09", "s10")
    assert totals(database) == before


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_our_own_detail_export_changes_nothing(database, ending):
    tokens = issue(database)
    typed = {"Q1.R": "1,234", "Q1.M": "2.5", "Q2.R": "3-Apr", "Q2.M": " =4\r\n\x07kN"}
    sitting.save(database, tokens[0], typed)
    grade(database, {"s02": {"Q1.R": "#DIV/0!", "Q1.M": "-66.8 kNm"}})
    data = export(reports.gradebook(database, "quiz"), ending, detail=True)
    before = contents(database)
    assert import_answers(database, "quiz", data, "detail", author=AUTHOR).unchanged == 6
    assert contents(database) == before


def test_an_answer_mended_in_our_own_export_is_taken(database):
    issue(database)
    grade(database, {"s01": {"Q1.R": "2 78"}})
    data = export(reports.gradebook(database, "quiz"), "csv", detail=True)
    done = import_answers(database, "quiz", data.replace(b"2 78", b"278"), "d.csv", author=AUTHOR)
    assert done.replaced == (Replacement("s01", "Q1.R", "2 78", "278"),)


def test_staff_are_told_of_a_typed_up_answer_changed_at_a_link_until_they_settle_it(database):
    tokens = issue(database)
    sitting.save(database, tokens[1], {"Q1.R": "9"})
    script = {"s01": {"Q1.R": "1", "Q1.M": "2", "Q2.R": "3"}, "s02": {"Q1.R": "4"}}
    assert grade(database, script).still_open == 2
    sitting.save(database, tokens[0], {"Q1.R": "7", "Q1.M": "", "Q2.R": "3", "Q2.M": "8"})
    book = reports.gradebook(database, "quiz")
    (warning,) = overwritten_warnings(book)
    assert ': s01 Q1.R ("1" became "7"); s01 Q1.M ("2" became ""). ' in warning
    assert 'Typed up as "1", then changed' in next(detail_rows(book))[-1]
    waiting = openpyxl.load_workbook(io.BytesIO(export(book, "xlsx")))["Needs a person"]
    assert [cell.value for cell in waiting["C"]] == ["item", "Q1.R", "Q1.M"]
    overriding.override(database, "quiz", "s01", "Q1.R", Fraction(1), reason="Why", author=AUTHOR)
    assert "Q1.R" not in overwritten_warnings(reports.gradebook(database, "quiz"))[0]
    grade(database, script)
    assert overwritten_warnings(reports.gradebook(database, "quiz")) == []


def test_closing_ends_only_the_papers_that_the_sheet_fills(database):
    tokens = issue(database)
    script = {"s01": {"Q1.R": "1"}, "s02": {}}
    grade(database, script)
    before = contents(database)
    grade(database, script, close=True, dry_run=True)
    assert contents(database) == before
    assert grade(database, script, close=True).still_open == 1
    with pytest.raises(PaperClosed):
        sitting.save(database, tokens[0], {"Q1.R": "7"})
    closed = contents(database)
    assert grade(database, script, close=True).still_open == 0
    assert contents(database) == closed
    invigilation.reopen(database, "quiz", "s01", author=AUTHOR)
    for token in tokens:
        sitting.save(database, token, {"Q1.R": "7"})


def test_a_form_against_a_roster_without_emails_says_what_is_missing(database):
    issuing.issue(database, exam(), [Student("00417", "Student 01")], author=AUTHOR)
    with pytest.raises(Refusal, match="which has no emails; add an email column"):
        import_answers(database, "quiz", b"email,Q1.R\ns1@example.edu,1", "f.csv", author=AUTHOR)
