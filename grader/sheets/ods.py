"""OpenDocument spreadsheets, read from their XML.

Calamine would give an error value as a blank, and unfold repeated rows before they can be counted.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from grader.sheets.grid import (
    MADE_A_DATE,
    Area,
    Cell,
    Fault,
    Grid,
    as_typed,
    error_value,
    spread_merged,
    uncalculated,
)
from grader.sheets.limits import check_extent

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SPACING = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_LONGEST_GAP = 100


@dataclass
class _Sheet:
    """A table being read. Empty rows and cells, repeated to the sheet's edge, are only counted."""

    file: str
    rows: list[list[Cell]] = field(default_factory=list)
    merged: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    height: int = 0
    width: int = 0

    def add(self, row: Element) -> None:
        cells = self._cells(row)
        top = self.height
        self.height += int(row.get(f"{_TABLE}number-rows-repeated", 1))
        if not cells:
            return
        check_extent(self.height, self.width, self.file)
        self.rows.extend([] for _ in range(top - len(self.rows)))
        self.rows.extend(cells.copy() for _ in range(top, self.height))
        if row.get(f"{_TABLE}visibility", "visible") != "visible":
            self.hidden_rows.update(range(top, self.height))

    def _cells(self, row: Element) -> list[Cell]:
        cells: list[Cell] = []
        end = 0
        for element in row:
            start, end = end, end + int(element.get(f"{_TABLE}number-columns-repeated", 1))
            cell = _cell(element)
            if cell == "":
                continue
            if end > self.width:
                self.width = end
                check_extent(1, end, self.file)
            cells += [""] * (start - len(cells)) + [cell] * (end - start)
            down = int(element.get(f"{_TABLE}number-rows-spanned", 1)) - 1
            across = int(element.get(f"{_TABLE}number-columns-spanned", 1)) - 1
            if down or across:
                self.merged.append(((self.height, start), (self.height + down, start + across)))
        return cells

    def grid(self, title: str, hidden: bool) -> Grid:
        for row in self.rows:
            row.extend([""] * (self.width - len(row)))
        spread_merged(self.rows, self.merged)
        hidden_rows = frozenset(self.hidden_rows)
        return Grid(self.file, self.rows, title, hidden=hidden, hidden_rows=hidden_rows)


def read_ods(archive: ZipFile, name: str) -> Iterator[Grid]:
    sheet = _Sheet(name)
    hiding_styles = set()
    with archive.open("content.xml") as content:
        for _, element in iterparse(content):
            if element.tag == f"{_TABLE}table-row":
                sheet.add(element)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                hidden = element.get(f"{_TABLE}style-name") in hiding_styles
                yield sheet.grid(element.get(f"{_TABLE}name", ""), hidden)
                sheet = _Sheet(name)
                element.clear()
            elif element.tag == f"{_STYLE}style" and any(
                each.get(f"{_TABLE}display") == "false" for each in element
            ):
                hiding_styles.add(element.get(f"{_STYLE}name"))


def _cell(element: Element) -> Cell:
    kind = element.get(f"{_OFFICE}value-type")
    shown = "\n".join(_text(line) for line in element.findall(f"{_TEXT}p"))
    if element.get(f"{_CALC}value-type") == "error":
        return error_value(shown)
    if kind in ("float", "currency", "percentage"):
        number = float(element.attrib[f"{_OFFICE}value"])
        if kind == "percentage":
            return as_typed(number, "%")
        padded = len(shown) > 1 and shown.startswith("0") and shown.isdigit()
        return as_typed(number, "0" * len(shown)) if padded else number
    if kind == "date":
        return datetime.fromisoformat(element.attrib[f"{_OFFICE}date-value"])
    if kind == "time":
        return Fault(shown, MADE_A_DATE)
    if kind == "boolean":
        return element.get(f"{_OFFICE}boolean-value") == "true"
    formula = element.get(f"{_TABLE}formula")
    if formula and kind is None and len(element) == 0:
        return uncalculated(formula.partition("=")[2])
    return element.get(f"{_OFFICE}string-value") or shown


def _text(element: Element) -> str:
    if element.tag in _SPACING:
        return _SPACING[element.tag] * min(int(element.get(f"{_TEXT}c", 1)), _LONGEST_GAP)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
