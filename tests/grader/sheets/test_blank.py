import io

import pytest

from grader.sheets.blank import blank_sheet, unit_legend
from question_bank.exam import parse_exam
from question_bank.loading import parse
from tests.grader.sheets.files import STUDENTS, csv_rows, opened, read, typed

QUESTION = """
format: 1
title: Cantilever
structure:
  nodes: {A: [0, 0], B: [2, 0]}
  members: {AB: {from: A, to: B, EI: 1000}}
  supports: {A: fixed}
  loads: [{node: B, fy: -10}]
text: Analyse it.
parts:
  - {id: M, ask: Moment at A, answer: Mz(A)}
  - {id: d, ask: Deflection at B, answer: uy(B), unit: mm}
"""
EXAM = """
format: 1
id: final
title: Final exam
questions: [{draw: 1, of: [{id: Q1, use: a}, {id: Q2, use: a}]}]
"""
HEADER = ["student_id", "name", "Q1.M", "Q1.d", "Q2.M", "Q2.d"]


@pytest.fixture(scope="module")
def exam():
    return parse_exam(EXAM, "exam.yaml", lambda _: parse(QUESTION, "a.yaml"))


def test_the_csv_is_bare_and_its_units_come_apart(exam):
    rows = csv_rows(blank_sheet(exam, STUDENTS, "csv"))
    assert rows[:2] == [HEADER, ["00417", "Student, Première", "", "", "", ""]]
    assert unit_legend(exam) == "kN·m: Q1.M, Q2.M\nmm: Q1.d, Q2.d"


def test_the_xlsx_shows_units_over_bare_ids_and_its_cells_are_text(exam):
    book = opened(blank_sheet(exam, STUDENTS, "xlsx", dealt=[{"Q1"}, {"Q2"}, {"Q1"}]))
    sheet = book.worksheets[0]
    assert [cell.value for cell in sheet[1]] == HEADER
    assert (sheet["C1"].number_format, sheet["D1"].number_format) == ('@" (kN·m)"', '@" (mm)"')
    assert sheet["A2"].value == "00417"
    assert {cell.number_format for row in sheet["A2:F4"] for cell in row} == {"@"}
    assert [sheet[cell].fill.patternType for cell in ("C2", "E2", "C3")] == [None, "solid", "solid"]
    assert sheet.data_validations.dataValidation[1].prompt == "A number in mm, upward positive"
    assert list(book["Guide"].values)[2][:2] == ("Q1.d", "mm")


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_left_blank_it_reads_back_as_no_answers(exam, ending):
    assert read(blank_sheet(exam, STUDENTS, ending), items=HEADER[2:]).answers == {}


def test_filled_in_by_another_program_it_reads_back(exam):
    book = opened(blank_sheet(exam, STUDENTS, "xlsx"))
    book.active["C2"], book.active["F4"] = "3/4", -26.7
    book.save(output := io.BytesIO())
    sheet = read(output.getvalue(), items=HEADER[2:])
    assert typed(sheet) == {"00417": {"Q1.M": "3/4"}, "20958": {"Q2.d": "-26.7"}}
    assert sheet.notes == ("No answers in row 3.",)
