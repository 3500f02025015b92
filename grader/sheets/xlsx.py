"""Excel workbooks: values from calamine, and a scan of the XML for what calamine hides.

Calamine gives an error value or an uncalculated formula as a blank, knows no number formats or
hidden rows, and takes memory for every cell up to the furthest one.
"""

import io
import posixpath
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import cast
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from grader.sheets.grid import (
    Cell,
    Grid,
    as_typed,
    changes_reading,
    column_number,
    error_value,
    put,
    spread_merged,
    uncalculated,
)
from grader.sheets.limits import check_extent

_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}
_TRUE = ("1", "true")
_REFERENCE = re.compile(r"([A-Za-z]+)(\d+)")
_WIDE_COLUMN = re.compile(rb'<c r="([A-Z]{2,})\d+"[^>/]*>')
_DEEP_ROW = re.compile(rb'<c r="[A-Z]+(\d{6,})"[^>/]*>')
_LAST_ROW = re.compile(rb'<c r="[A-Z]+(\d+)"')
_SIGNS_OF_MORE = (b'"e"', b"'e'", b"<f>", b"<f ", b'hidden="1', b'hidden="t', b"<c>")


@dataclass
class _Scan:
    """One pass over a worksheet's XML.

    formats: by style, the number formats that change how a number reads
    stale: the program that wrote the workbook calculated nothing, and stored 0 for each formula
    """

    file: str
    formats: Mapping[str, str]
    stale: bool
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    _row: int = -1
    _column: int = -1
    _height: int = 0
    _width: int = 0
    _cell: Mapping[str, str] = field(default_factory=dict)
    _texts: dict[str, str] = field(default_factory=dict)
    _inside: str = ""

    def run(self, xml: bytes) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.Parse(xml, True)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c":
            self._cell, self._texts = attributes, {}
            self._column += 1
            if reference := _REFERENCE.fullmatch(attributes.get("r", "")):
                self._row, self._column = int(reference[2]) - 1, column_number(reference[1])
        elif tag in ("v", "f", "is"):
            self._inside, self._texts[tag] = tag, ""
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
            if attributes.get("hidden") in _TRUE:
                self.hidden_rows.add(self._row)

    def _text(self, text: str) -> None:
        if self._inside:
            self._texts[self._inside] += text

    def _end(self, tag: str) -> None:
        self._inside = ""
        if tag.rpartition(":")[2] != "c" or not self._texts:
            return
        if self._row >= self._height or self._column >= self._width:
            self._height = max(self._height, self._row + 1)
            self._width = max(self._width, self._column + 1)
            check_extent(self._height, self._width, self.file)
        cell = self._hidden_content()
        if cell is not None:
            self.cells[self._row, self._column] = cell

    def _hidden_content(self) -> Cell | None:
        kind, value = self._cell.get("t", "n"), self._texts.get("v")
        if kind == "e" and value:
            return error_value(value)
        if "f" in self._texts and "is" not in self._texts:
            empty_text = kind == "str" and value is not None and not self.stale
            if (not value and not empty_text) or (self.stale and value == "0"):
                return uncalculated(self._texts["f"])
        number_format = self.formats.get(self._cell.get("s", "0"))
        if number_format and kind == "n" and value:
            return as_typed(float(value), number_format)
        return None


def read_xlsx(archive: ZipFile, data: bytes, name: str) -> Iterator[Grid]:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    stale = any(each.get("fullCalcOnLoad") in _TRUE for each in book.iterfind("{*}calcPr"))
    formats = _telling_formats(archive)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for sheet, path in _worksheets(archive, book):
        scan = _Scan(name, formats, stale)
        _inspect(archive.read(path), scan)
        title = sheet.attrib["name"]
        values = workbook.get_sheet_by_name(title)
        rows = cast("list[list[Cell]]", values.to_python(skip_empty_area=False))
        for (row, column), cell in scan.cells.items():
            put(rows, row, column, cell)
        spread_merged(rows, values.merged_cell_ranges or ())
        hidden = sheet.get("state", "visible") != "visible"
        yield Grid(name, rows, title, hidden=hidden, hidden_rows=frozenset(scan.hidden_rows))


def _worksheets(
    archive: ZipFile, book: ElementTree.Element
) -> Iterator[tuple[ElementTree.Element, str]]:
    """Each worksheet's entry in the workbook and its path in the archive; charts are left out."""
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    paths = {
        each.get("Id"): posixpath.normpath(posixpath.join("/xl", each.attrib["Target"]))[1:]
        for each in relations
        if each.attrib["Type"].endswith("/worksheet")
    }
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        relation = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        if relation in paths:
            yield sheet, paths[relation]


def _telling_formats(archive: ZipFile) -> dict[str, str]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = _PERCENT_FORMATS | {
        each.attrib["numFmtId"]: each.get("formatCode", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    by_style = (codes.get(xf.get("numFmtId", ""), "") for xf in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(style): code for style, code in enumerate(by_style) if changes_reading(code)}


def _inspect(xml: bytes, scan: _Scan) -> None:
    """Most sheets hold plain values in the usual form, which a few searches prove far sooner."""
    addressed = xml.count(b'<c r="')
    if (
        not addressed
        or addressed != xml.count(b"<c ")
        or "0" in scan.formats
        or any(sign in xml for sign in _SIGNS_OF_MORE)
        or any(f' s="{style}"'.encode() in xml for style in scan.formats)
    ):
        scan.run(xml)
        return
    last_value = max(xml.rfind(b"</v>"), xml.rfind(b"</is>"), 0)
    last = _LAST_ROW.match(xml, max(xml.rfind(b'<c r="', 0, last_value), 0))
    height = max(int(last[1]) if last else 0, max(map(int, _DEEP_ROW.findall(xml)), default=0))
    wide = (column_number(letters.decode()) + 1 for letters in set(_WIDE_COLUMN.findall(xml)))
    check_extent(height, max(wide, default=1), scan.file)
