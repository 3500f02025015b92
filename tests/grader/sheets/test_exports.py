import io
import zipfile
from dataclasses import replace
from fractions import Fraction

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.errors import Refusal
from grader.gradebook import Override, Ruling, Student
from grader.marking.verdicts import Mark, Verdict
from grader.sheets import workbook
from grader.sheets.exports import export
from grader.sheets.guarding import guard, unguard
from grader.sheets.writing import ending_of, write_table
from question_bank.boxes import Box, BoxKind
from question_bank.rules import Slip
from tests.grader.sheets.files import STUDENTS, csv_rows, opened, read, typed
from tests.grader.sheets.gradebooks import gradebook, item

AWKWARD = [
    *("=1+1", "+5", "-66.8 kNm", "@SUM(A1)", "-2+3", "'=1", "''-x", "'", "a;=1", "＝1", "{=1}"),
    *("<r><t>x</t></r>", "a\x01b", "_x0041_", "two\nlines", 'say "so"', "https://example.edu"),
]
SIGN = Mark(Verdict.WRONG, Fraction(0), "The sign is wrong.", Slip.SIGN)
UNREAD = Mark(Verdict.UNREADABLE, Fraction(0), "Two numbers.")
CHOICE = Box("pick", "pick", BoxKind.CHOICE, Fraction(1), options=4)
BOOK = gradebook(
    item("Q1.M", [Fraction(10, 3), SIGN, None], worth=Fraction(10, 3), answers=["-66.8", "67", ""]),
    item("Q1.V", [UNREAD, UNREAD, None], overrides={1: Override(Fraction(1, 2), "Seen on paper")}),
    item("Q1.N", [1, 0, None], ruling=Ruling.VOID),
    item("Q2.pick", [0, None, None], box=CHOICE, key=0b1100, answers=["A", "", ""]),
    students=STUDENTS,
    uncounted=[(0, "Q2")],
)


@pytest.fixture(scope="module")
def board():
    return opened(export(BOOK, "xlsx"))


def test_scores_csv_leaves_absent_and_undealt_empty():
    data = export(BOOK, "csv")
    assert data.startswith(b"\xef\xbb\xbfstudent_id,name,Q1,Q2,total,out_of\r\n")
    assert csv_rows(data)[1:] == [
        ["00417", "Student, Première", "3.33333333333", "0", "3.33333333333", "4.33333333333"],
        ["20931", "Student Two", "0.5", "", "0.5", "4.33333333333"],
        ["20958", "学生三", "", "", "", "5.33333333333"],
    ]


def test_detail_csv_explains_each_score():
    header, *rows = csv_rows(export(BOOK, "csv", detail=True))
    assert header == ["student_id", "item", "answer", "verdict", "score", "out_of", "note"]
    assert [row[0] for row in rows] == ["00417"] * 4 + ["20931"] * 3
    assert rows[0][1:4] == ["Q1.M", "-66.8", "correct"]
    assert rows[2][3:] == ["correct", "0", "0", "Voided for everyone."]
    assert rows[3][6].startswith("Not counted")
    note = "Two numbers. Marked by staff (automatic score 0): Seen on paper."
    assert rows[5][3:] == ["unreadable", "0.5", "1", note]


def test_a_ruling_outranks_an_override():
    overridden = BOOK.items[1]
    assert [overridden.score(row) for row in range(3)] == [0, Fraction(1, 2), None]
    assert [overridden.waits(row) for row in range(3)] == [True, False, False]
    given_to_all = replace(overridden, ruling=Ruling.FULL_MARKS)
    assert [given_to_all.score(row) for row in range(3)] == [1, 1, None]
    assert not given_to_all.waits(0)


def test_the_workbook_opens_on_the_plain_scores(board):
    pages = ["Scores", "Summary", "Item statistics", "Variants", "Needs a person", "Answers"]
    assert board.sheetnames == pages
    assert list(board["Scores"].values)[::2] == [
        ("student_id", "name", "Q1", "Q2", "total", "out_of"),
        ("20931", "Student Two", 0.5, None, 0.5, pytest.approx(13 / 3)),
    ]
    assert (board["Scores"]["A2"].value, board["Scores"]["A2"].number_format) == ("00417", "@")
    assert all(board[page].freeze_panes for page in pages if page != "Summary")


def test_scores_show_what_is_absent_provisional_or_not_counted(board):
    scores = board["Scores"]
    assert scores["E4"].value is None
    assert [scores[cell].number_format for cell in ("B4", "E2", "D2", "E3")] == [
        '@" (absent)"',
        '"* "0.00',
        "(0.00)",
        "0.00",
    ]


def test_answers_have_keys_units_and_a_colour_for_each_verdict(board):
    sheet = board["Answers"]
    rows = list(sheet.values)
    assert rows[1][2:7] == ("Q1.M", "-66.8", -66.8125, "kN·m", "correct")
    assert rows[4][3:5] == ("A", "C or D")
    assert len({sheet[cell].fill.fgColor.rgb for cell in ("G2", "G3", "G6")}) == 3


def test_only_what_still_waits_needs_a_person(board):
    assert [row[:3] for row in board["Needs a person"].values][1:] == [
        ("00417", "Student, Première", "Q1.V")
    ]


def test_the_statistics_pages(board):
    header, first, *_ = board["Item statistics"].values
    found = dict(zip(header, first, strict=True))
    assert (found["difficulty"], found["wrong"], found["commonest slips"]) == (0.5, 1, "sign (1)")
    summary = {row[0]: row[1:] for row in board["Summary"].values}
    assert summary["Mean"][1] == pytest.approx((10 / 13 + 1.5 / 13) / 2)
    assert summary["10–20%"] == summary["70–80%"] == (1, 0.5)
    assert "xl/charts/chart1.xml" in zipfile.ZipFile(io.BytesIO(export(BOOK, "xlsx"))).namelist()


def test_an_uneven_question_is_named_to_the_board():
    spans = np.repeat([4.0, 8.0], 15)
    book = gradebook(item("Q1.M", [1] * 15 + [0] * 15), parameters={"Q1": {"L": spans}})
    pages = opened(export(book, "xlsx"))
    assert list(pages["Variants"].values)[1][:8] == ("Q1", "L", 30, 2, "8", 0, "4", 1)
    assert "Some variants proved harder in Q1" in pages["Summary"]["A2"].value


def test_with_detail_the_plain_detail_table_comes_first():
    first = opened(export(BOOK, "xlsx", detail=True)).worksheets[0]
    expected = csv_rows(export(BOOK, "csv", detail=True))
    assert [list(row[:4]) for row in first.values] == [row[:4] for row in expected]
    assert [cell.value for cell in first[1]] == expected[0]


def test_a_class_in_which_nobody_sat_still_exports():
    pages = opened(export(gradebook(item("Q1.M", [None, None])), "xlsx"))
    assert {row[0]: row[2] for row in pages["Summary"].values}["Mean"] == "n/a"


def test_answers_go_on_to_another_worksheet_when_one_is_full(monkeypatch):
    monkeypatch.setattr(workbook, "EXCEL_ROWS", 5)
    pages = opened(export(BOOK, "xlsx"))
    assert (pages["Answers"].max_row, pages["Answers 2"].max_row) == (5, 4)


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_awkward_text_is_no_formula_and_reads_back_unchanged(ending):
    students = [Student(f"-s{n}", text) for n, text in enumerate(AWKWARD)]
    book = gradebook(
        item("Q1.M", [0] * len(AWKWARD), answers=AWKWARD), students=students, title="=1"
    )
    data = export(book, ending, detail=True)
    assert [own["Q1.M"] for own in typed(read(data, students, ["Q1.M"])).values()] == AWKWARD
    if ending == "xlsx":
        kinds = {cell.data_type for sheet in opened(data) for row in sheet for cell in row}
        assert kinds == {"s", "n"}
    else:
        cells = [cell for row in csv_rows(data) + csv_rows(export(book, "csv")) for cell in row]
        assert not [cell for cell in cells if cell.startswith(tuple("=+-@＝")) or ";=" in cell]


@given(st.text(alphabet="'\"=+-@; \t\n1.ex"))
def test_the_guard_can_be_undone(text):
    assert unguard(guard(text)) == text


def test_negative_numbers_stay_usable_and_floats_unrounded():
    row = [-0.1 - 0.2, Fraction(-1, 4), "-20.3", "-1e-3", 3, -0.0, None, float("nan"), "\t=1"]
    assert csv_rows(write_table("abcdefghi", [row], "csv"))[1] == [
        *("-0.30000000000000004", "-0.25", "-20.3", "-1e-3", "3", "0", "", "", "'\t=1")
    ]
    cells = list(opened(write_table("abcdefghi", [row], "xlsx")).active.values)[1]
    assert cells[1:8] == (-0.25, "-20.3", "-1e-3", 3, 0, None, None)


def test_text_too_long_or_half_encoded_still_makes_a_sound_workbook():
    data = write_table(["a", "b", "c"], [["😀" * 20_000, "a\ud800b", " x "]], "xlsx")
    assert list(opened(data).active.values)[1] == ("😀" * 16_383, "a?b", " x ")


def test_a_listing_declares_its_true_size():
    data = write_table(["a", "b"], [[1, 2]] * 5, "xlsx")
    assert openpyxl.load_workbook(io.BytesIO(data), read_only=True).active.max_row == 6


def test_the_ending_picks_the_format():
    assert (ending_of("a.b/Marks.XLSX"), ending_of("marks.csv")) == ("xlsx", "csv")
    with pytest.raises(Refusal, match=r"\.xlsx or \.csv"):
        ending_of("marks.ods")
