from dataclasses import replace
from fractions import Fraction

import pytest

from grader.errors import Refusal
from grader.gradebook import Student
from grader.marking.verdicts import Mark, Verdict
from grader.sheets.lms import fill
from grader.sheets.lms.system import GradeColumn
from grader.sheets.results import two_places
from tests.grader.sheets.files import STUDENTS, csv_rows, notes, opened, sample, workbook
from tests.grader.sheets.gradebooks import gradebook, item

# 20 of 30, 0 of 30, and absent.
BOOK = gradebook(item("Q1.M", [20, 0, None], worth=30), students=STUDENTS)
CANVAS = sample("canvas.csv")


def changed(data, *pairs, encoding="utf-8"):
    for old, new in pairs:
        assert data.count(old.encode(encoding)) == 1
        data = data.replace(old.encode(encoding), new.encode(encoding))
    return data


def test_canvas_changes_in_no_byte_but_the_grades():
    filled = fill(CANVAS, "canvas.csv", BOOK)
    assert filled.data == changed(CANVAS, ("8.50,,", "8.50,66.67,"), ("EX,,", "EX,0,"))
    assert filled.notes == (
        'Canvas: 2 grades filled in under "Final exam (8812)", scaled to 100 points.',
        "Absent, so left as they were: 20958 (学生三).",
    )


def test_blackboard_stays_utf16_with_its_quotes():
    data = sample("blackboard.xls")
    pairs = ('44"\t"Yes"\t""', '44"\t"Yes"\t"66.67"'), ("Needs Grading", "0")
    assert fill(data, "gc.xls", BOOK).data == changed(data, *pairs, encoding="utf-16-le")


def test_brightspace_keeps_its_hashes():
    data = sample("brightspace.csv")
    expected = changed(data, ("ère,,#", "ère,66.67,#"), ("Two,Student,,#", "Two,Student,0,#"))
    assert fill(data, "d2l.csv", BOOK).data == expected


def test_moodle_gets_unscaled_totals_and_loses_its_last_column():
    filled = fill(sample("moodle.csv"), "moodle.csv", BOOK)
    assert filled.data.decode().split("\r\n") == [
        '"First name","Last name","ID number",Institution,Department,"Email address",'
        '"Assignment: Final exam (Real)","Course total (Real)"',
        "Première,Student,00417,,,s1@example.edu,20,-",
        "Student,Two,,,,s2@example.edu,0,-",
        "三,学生,20958,,,s3@example.edu,-,-",
        "",
    ]
    assert "check that the column is out of 30" in notes(filled)
    assert "map from the email address" in notes(filled)


def test_a_translated_moodle_file_keeps_its_code_page_and_declaration():
    head = "sep=;\nVorname;Nachname;ID-Nummer;Aufgabe: Final exam (Prozent);"
    head += "Aufgabe: Final exam (Punkte)"
    data = f"{head};Zuletzt geladen\nPremière;Student;00417;-;-;1797724800\n".encode("cp1252")
    expected = f"{head}\nPremière;Student;00417;-;20\n".encode("cp1252")
    assert fill(data, "moodle.csv", BOOK).data == expected


def test_a_file_with_decimal_commas_gets_them():
    text = "Student;ID;SIS User ID;Final exam (1)\n    Points Possible;;;12,50\nA;1;00417;\n"
    assert fill(text.encode(), "canvas.csv", BOOK).data.decode() == text[:-1] + "8,33\n"


def test_another_column_is_scaled_and_an_excused_student_stays_excused():
    filled = fill(CANVAS, "canvas.csv", BOOK, column="quiz 1")
    assert filled.data == changed(CANVAS, ("8.50", "6.67"))
    assert "Replaced: 00417 (Student, Première): 8.50 became 6.67." in filled.notes
    assert "Excused in the file, so left as they were: 20931 (Student Two): EX." in filled.notes


@pytest.mark.parametrize("name", ["canvas.csv", "moodle.csv", "blackboard.xls", "brightspace.csv"])
def test_filling_twice_changes_nothing_more(name):
    once = fill(sample(name), name, BOOK).data
    again = fill(once, name, BOOK)
    assert again.data == once
    assert "Replaced" not in notes(again)


def test_students_on_one_side_only_and_provisional_totals_are_reported():
    students = [STUDENTS[0], Student("777", "Student 07")]
    book = gradebook(item("Q1.M", [Mark(Verdict.MANUAL, Fraction(0)), 1]), students=students)
    said = notes(fill(CANVAS, "canvas.csv", book))
    assert 'left as they were: "Two, Student" (row 5), "学生三" (row 6).' in said
    assert "their grades are not in it: 777 (Student 07)." in said
    assert "Provisional, as an answer still needs a person: 00417" in said


def test_a_near_id_does_not_take_the_grade_of_a_student_who_has_a_row():
    data = CANVAS + b"Other,5104,417,s4,CE 301,,,\r\n"
    assert fill(data, "canvas.csv", BOOK).data.endswith(b"417,s4,CE 301,,,\r\n")


def test_a_username_matches_an_email_where_the_id_is_empty():
    data = changed(sample("brightspace.csv"), ("#00417", ""))
    filled = fill(data, "d2l.csv", BOOK)
    assert csv_rows(filled.data)[1][4] == "66.67"
    assert 'the username "s1"' in notes(filled)


def test_a_workbook_comes_back_as_csv_or_on_request_as_xlsx():
    data = workbook(*csv_rows(sample("moodle.csv")))
    expected = csv_rows(fill(sample("moodle.csv"), "moodle.csv", BOOK).data)
    assert csv_rows(fill(data, "moodle.xlsx", BOOK).data) == expected
    sheet = opened(fill(data, "moodle.xlsx", BOOK, ending="xlsx").data).active
    assert (sheet["C2"].value, sheet["G2"].value, sheet.max_column) == ("00417", 20, 8)


def test_headings_in_another_case_or_order_are_still_scaled():
    data = (
        sample("brightspace.csv").replace(b"Points Grade", b"POINTS GRADE").replace(b"xP", b"x P")
    )
    assert csv_rows(fill(data, "d2l.csv", BOOK).data)[1][4] == "66.67"
    backwards = workbook(*(row[::-1] for row in csv_rows(CANVAS)))
    assert csv_rows(fill(backwards, "canvas.xlsx", BOOK).data)[3][1] == "66.67"


def test_a_column_that_the_system_would_ignore_is_warned_of():
    data = changed(CANVAS, ("Final exam", "Final Score"))
    assert "Canvas ignores" in notes(fill(data, "canvas.csv", BOOK, column="Final Score"))
    data = changed(sample("blackboard.xls"), (" |1720428", ""), encoding="utf-16-le")
    assert "new text column" in notes(fill(data, "gc.xls", BOOK))


@pytest.mark.parametrize(
    ("data", "column", "said"),
    [
        (changed(CANVAS, ("exam", "exam resit")), None, '--column "Final exam resit"'),
        (changed(CANVAS, ("Quiz 1", "Final exam")), None, "Give the whole heading"),
        (changed(CANVAS, ("Quiz 1", "Quiz 11")), "Quiz 1.1", "no grade column called"),
        (CANVAS, "Current Score", 'Its grade columns are "Quiz 1", "Final exam"'),
        (CANVAS, "SIS User ID", "no grade column called"),
        (CANVAS.replace(b"00417", b"1").replace(b"209", b"1"), None, "No student in"),
        (sample("roster.csv"), None, "is not a gradebook from Canvas"),
    ],
)
def test_refusals(data, column, said):
    with pytest.raises(Refusal) as caught:
        fill(data, "download.csv", BOOK, column)
    assert said in str(caught.value)


@pytest.mark.parametrize(
    ("points", "maximum"),
    [
        *[("100.00", 100), ("12,5", 12.5), ("1,000.00", 1000), ("1.000,00", 1000), ("1,000", 1000)],
        *[("100.000", 100), ("12.125", 12.125), ("100.00000", 100), ("0.00", None), ("", None)],
    ],
)
def test_points(points, maximum):
    assert GradeColumn(0, (), points).maximum == maximum


@pytest.mark.parametrize(
    ("score", "text"),
    [("2.675", "2.68"), ("1250", "1250"), ("-0.125", "-0.13"), ("-0.001", "0"), ("10.5", "10.5")],
)
def test_grades_are_rounded_exactly(score, text):
    assert two_places(Fraction(score)) == text


@pytest.mark.parametrize("name", ["canvas.csv", "moodle.csv", "blackboard.xls", "brightspace.csv"])
@pytest.mark.parametrize("title", ["Final Exam 2027", "CE 301: final exam"])
def test_an_empty_column_that_the_title_spells_out_is_filled_and_reported(name, title):
    filled = fill(sample(name), name, replace(BOOK, title=title))
    assert filled.data == fill(sample(name), name, BOOK).data
    assert "because the exam's title contains its name" in notes(filled)


@pytest.mark.parametrize(
    "title",
    [
        "Final exam resit",
        "Mock final exam",
        "Final exam 2",
        "Final exam (part B)",
        "Semifinal exam",
        "Exam",
        "CE 301 quiz 1",
        "Quiz 1 and final exam",
    ],
)
def test_a_column_that_may_be_another_assessments_is_not_guessed(title):
    with pytest.raises(Refusal, match="no grade column called"):
        fill(CANVAS, "canvas.csv", replace(BOOK, title=title))
