import io
import re
import zipfile
from datetime import datetime

import pytest
import xlsxwriter

from grader.errors import Refusal
from grader.gradebook import Student
from grader.sheets import limits
from grader.sheets.rosters import read_roster
from tests.grader.sheets.files import (
    HEADER,
    notes,
    read,
    refusal,
    sample,
    typed,
    with_member,
    workbook,
)

ROW = ["00417", "", -20.3, 60]
EXPECTED = {"00417": {"Q1.thetaB": "-20.3", "Q1.MAB": "60"}}
SHEET = "xl/worksheets/sheet1.xml"
SAVED = ["traps.xlsx", "traps.xls", "traps.ods"]
"""One workbook as LibreOffice saves it: a cover, then a title over long-form answers."""


@pytest.mark.parametrize("name", SAVED)
def test_every_format_gives_the_same_answers_and_faults(name):
    cases = "number whole text date time error logical percent formula empty hidden top under"
    sheet = read(sample(name), items=[f"Q.{case}" for case in cases.split()])
    answers = {item[2:]: answer for item, answer in sheet.answers["00417"].items()}
    assert {case: answer.text for case, answer in answers.items() if not answer.fault} == {
        "number": "-20.3",
        "whole": "60",
        "text": "3/4  kN·m",
        "percent": "12.5%",
        "formula": "0.75",
        "hidden": "7",
        "top": "8",
    }
    place = ' of worksheet "Typed" '
    assert {case: each.fault[:48] for case, each in answers.items() if each.fault} == {
        "date": f"cell C7{place}was made a date or t"[:48],
        "time": f"cell C8{place}was made a date or t"[:48],
        "error": f"cell C9{place}holds the error value"[:48],
        "logical": f"cell C10{place}holds the logical value"[:48],
        "under": f"cell C16{place}is merged into C15; u"[:48],
    }
    assert (answers["date"].text, answers["error"].text) == ("2026-03-04", "#DIV/0!")
    assert "Hidden, and read like the rest: row 14." in sheet.notes
    assert "leading zeros" not in notes(sheet)


def test_a_faulty_cell_is_still_one_when_its_text_comes_back_in_a_csv():
    items = ["Q.date", "Q.time", "Q.error", "Q.logical", "Q.under"]
    texts = typed(read(sample("traps.xlsx"), items=items))["00417"]
    again = read(f"student_id,{','.join(texts)}\n00417,{','.join(texts.values())}", items=items)
    assert [item for item, answer in again.answers["00417"].items() if answer.fault] == items


def test_a_stored_number_has_a_point_and_does_not_speak_for_the_typed_cells():
    answers = read(workbook(HEADER, ["00417", "", 1.234, "1,234"], ["20931", "", 0.5, "2,5"]))
    assert answers.answers["00417"]["Q1.thetaB"][:2] == ("1.234", "point")
    assert answers.answers["00417"]["Q1.MAB"][:2] == ("1,234", "comma")


def test_a_formula_never_calculated_is_a_fault_even_beyond_the_last_value():
    answer = read(workbook(HEADER, ROW, ["20931", "", None, "=1+1"])).answers["20931"]["Q1.MAB"]
    assert answer.text == "=1+1"
    assert 'cell D3 of worksheet "Sheet1" holds a formula with no value' in answer.fault


def test_the_zero_that_a_library_stores_for_a_formula_is_not_its_value():
    with xlsxwriter.Workbook(output := io.BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write_row(1, 0, ["00417", "", "=3/4"])
        sheet.write_formula(1, 3, "=1/2", None, 0.5)
    answers = read(output.getvalue()).answers["00417"]
    assert "no value" in answers["Q1.thetaB"].fault
    assert answers["Q1.MAB"] == ("0.5", "point", None)


def test_an_uncalculated_formula_in_an_ods_is_a_fault():
    def uncalculate(xml):
        cell = r'(table:formula="of:=3/4")[^>]*><text:p>0.75</text:p>'
        return re.sub(cell, r"\1>", xml)

    sheet = read(with_member(sample("traps.ods"), "content.xml", uncalculate), items=["Q.formula"])
    assert "no value" in sheet.answers["00417"]["Q.formula"].fault


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(r'<dimension ref="[^"]*"', '<dimension ref="A1"', xml),
        lambda xml: re.sub(r' r="[A-Z]*\d+"', "", xml),
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
    ],
    ids=["wrong size declared", "no addresses", "prefixed tags"],
)
def test_other_programs_xml(change):
    data = workbook(HEADER, ["00417", "x", -20.3, "#REF!"])
    answers = read(with_member(data, SHEET, change)).answers["00417"]
    assert answers["Q1.thetaB"].text == "-20.3"
    assert answers["Q1.MAB"].fault.startswith("cell D2")


def test_addresses_count_the_empty_rows_and_columns_before_the_table():
    data = workbook([], [], [None, *HEADER], [None, "00417", "", datetime(2026, 3, 4)])  # noqa: DTZ001
    assert read(data).answers["00417"]["Q1.thetaB"].fault.startswith("cell D4")


def test_the_first_worksheet_with_answers_is_read_and_later_ones_are_named():
    sheet = read(
        workbook(Cover=[["Final"]], Blank=[HEADER, ["00417"]], A=[HEADER, ROW], B=[HEADER])
    )
    assert typed(sheet) == EXPECTED
    assert 'Only worksheet "A" was read, and not "B".' in sheet.notes


def test_a_visible_worksheet_goes_before_a_hidden_one():
    def hide_first(sheet):
        sheet.parent["Old"].sheet_state = "hidden"

    data = workbook(Old=[HEADER, ["00417", "", 1, 2]], New=[HEADER, ROW], edit=hide_first)
    assert typed(read(data)) == EXPECTED


def test_merged_titles_and_a_header_of_two_rows():
    def merge(sheet):
        for area in ("A1:D1", "A2:A3", "B2:B3", "C2:D2"):
            sheet.merge_cells(area)

    rows = ["Final"], ["student_id", "name", "Question 1"], [None, None, *HEADER[2:]], ROW
    assert typed(read(workbook(*rows, edit=merge))) == EXPECTED


def test_an_id_merged_down_a_long_sheet_holds_for_each_row():
    rows = ["student_id", "item", "answer"], ["00417", "Q1.thetaB", -20.3], [None, "Q1.MAB", 60]
    assert typed(read(workbook(*rows, edit=lambda sheet: sheet.merge_cells("A2:A3")))) == EXPECTED


def test_a_long_id_stored_as_a_number_keeps_its_digits():
    students = [Student("202012345678", "Student 07")]
    assert "202012345678" in read(workbook(HEADER, [202012345678, "", 1]), students).answers


def test_an_id_too_long_for_a_number_is_refused():
    with pytest.raises(Refusal, match=r"row 2: the id .* was rounded"):
        read_roster(workbook(["student_id"], [20201234567890123456]), "roster.xlsx")


@pytest.mark.parametrize(
    ("cell", "said"),
    [("XFD1", "2,000 columns"), ("A1048576", "500,000 rows"), ("ZZ99999", "cells")],
)
@pytest.mark.parametrize("value", [1, "=1"], ids=["plain", "formula"])
def test_one_far_cell_is_refused_before_memory_is_taken_for_it(cell, said, value):
    assert said in refusal(workbook(HEADER, ROW, edit=lambda sheet: sheet.__setitem__(cell, value)))


def test_a_far_cell_that_is_only_formatted_does_not_count():
    def format_corner(sheet):
        sheet["XFD1048576"].number_format = "@"

    assert typed(read(workbook(HEADER, ROW, edit=format_corner))) == EXPECTED


def test_repeated_rows_of_an_ods_are_counted_before_they_are_unfolded():
    def repeat(xml):
        return xml.replace(
            "<table:table-row ", '<table:table-row table:number-rows-repeated="999999" ', 1
        )

    assert "500,000 rows" in refusal(with_member(sample("traps.ods"), "content.xml", repeat))


def test_the_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED", limits.MEGABYTE)
    data = with_member(workbook(HEADER, ROW), SHEET, lambda xml: xml + " " * 3 * limits.MEGABYTE)
    assert "unpacks to 3 MB, over the limit of 1 MB" in refusal(data)


@pytest.mark.parametrize("name", SAVED)
@pytest.mark.parametrize("share", [0.01, 0.5, 0.75])
def test_a_truncated_workbook_is_refused(name, share):
    data = sample(name)
    assert "damaged or cut short" in refusal(data[: int(len(data) * share)])


def test_an_xls_whose_chain_of_sectors_loops_is_refused():
    data = bytearray(sample("traps.xls"))
    # The header gives the sector of the table that links each small sector to the next.
    table = 512 * (1 + int.from_bytes(data[60:64], "little"))
    data[table + 8 : table + 12] = (1).to_bytes(4, "little")
    assert "damaged or cut short" in refusal(bytes(data))


def test_a_worksheet_whose_xml_stops_early_is_refused():
    data = workbook(HEADER, ROW, ["20931", "", 1, 2])
    cut = with_member(data, SHEET, lambda xml: xml[: xml.index('<row r="3"')])
    assert "damaged or cut short" in refusal(cut)


@pytest.mark.parametrize("name", ["protected.xlsx", "protected.xls", "protected.ods"])
def test_a_password_is_named_as_the_cause(name):
    assert "protected by a password" in refusal(sample(name))


@pytest.mark.parametrize(
    ("member", "said"), [("word/document.xml", "a Word document"), ("a.csv", "a zip archive")]
)
def test_other_archives_are_named(member, said):
    with zipfile.ZipFile(output := io.BytesIO(), "w") as archive:
        archive.writestr(member, "student_id")
    assert said in refusal(output.getvalue())
