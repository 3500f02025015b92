"""An xlsx workbook in the house style, written row by row so that memory stays small."""

import io
import math
import tempfile
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from typing import Any, Self

from grader.errors import Refusal

Value = str | int | float | Fraction | None
EXCEL_ROWS = 1_048_576
NAVY = "#1F3A5F"
LINE_HEIGHT = 15

_WIDEST = 60
_PORTRAIT_WIDTH = 95
_A4 = 9


class Tone(Enum):
    """Fill and ink. Colour only ever repeats what a cell also says in words."""

    GOOD = "#DFF0DD", "#1C5A22"
    CARRIED = "#DDEBF7", "#17456B"
    PARTLY = "#FFF3C9", "#6B5200"
    BAD = "#FBE0DE", "#8E1B12"
    WAITING = "#EBDFF5", "#54267D"
    QUIET = "#EFEFEF", "#595959"


@dataclass(frozen=True)
class Column:
    """`shown_after` appears in the heading's cell on screen and paper, but is not its value."""

    heading: str
    width: float
    number_format: str = "@"
    wrap: bool = False
    bold: bool = False
    shown_after: str = ""


@dataclass(frozen=True)
class Look:
    """How one cell departs from its column."""

    tone: Tone | None = None
    number_format: str | None = None


def text_followed_by(words: str) -> str:
    """The number format that shows a cell's text and then those words."""
    return '@"' + words.replace('"', "″") + '"'


def text_width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)


def fitting_width(texts: Iterable[str], most: int = _WIDEST) -> float:
    """Wide enough for the longest, and for the filter's button beside a heading."""
    return min(max(map(text_width, texts), default=0) * 1.05 + 4, most)


class Book:
    """Use as a context manager: rows wait in a temporary folder until `finish`."""

    def __init__(self, title: str = "") -> None:
        # Imported here, so that a command which writes no workbook does not wait for it.
        import xlsxwriter

        self.title = title
        self._folder = tempfile.TemporaryDirectory(prefix="kingpost-", ignore_cleanup_errors=True)
        self._output = io.BytesIO()
        options = {"constant_memory": True, "tmpdir": self._folder.name}
        self.workbook = xlsxwriter.Workbook(self._output, options)
        self.workbook.set_properties({"title": _printable(title)})
        self._styles: dict[tuple[tuple[str, object], ...], Any] = {}
        self._pages: list[Page] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if not self.workbook.fileclosed:
            self.workbook.close()
        self._folder.cleanup()

    def style(self, **properties: object) -> Any:
        key = tuple(sorted(properties.items()))
        if key not in self._styles:
            self._styles[key] = self.workbook.add_format(properties)
        return self._styles[key]

    def page(self, name: str, columns: Sequence[Column]) -> "Page":
        self._pages.append(Page(self, name, columns))
        return self._pages[-1]

    def table(self, name: str, columns: Sequence[Column], frozen: int = 1) -> "Page":
        """A worksheet whose headings, in row 1, and first `frozen` columns stay in view."""
        page = self.page(name, columns)
        page.add_headings()
        page.worksheet.freeze_panes(1, frozen)
        page.worksheet.repeat_rows(0)
        page.filtered = True
        return page

    def finish(self) -> bytes:
        for page in self._pages:
            if page.filtered and page.row > 1:
                page.worksheet.autofilter(0, 0, page.row - 1, len(page.columns) - 1)
        self.workbook.close()
        return self._output.getvalue()


class Page:
    """A worksheet; `row` is the next one to be written."""

    def __init__(self, book: Book, name: str, columns: Sequence[Column]) -> None:
        self.book = book
        self.columns = columns
        self.worksheet = sheet = book.workbook.add_worksheet(name)
        self.row = 0
        self.filtered = False
        self._plain = [self.style(column, Look()) for column in columns]
        self._styles: dict[tuple[int, Look], Any] = {}
        for at, column in enumerate(columns):
            sheet.set_column(at, at, column.width)
        # Excel would flag each id as a number stored as text, and offer to strip its zeros.
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_paper(_A4)
        sheet.set_margins(left=0.5, right=0.5)
        sheet.fit_to_pages(1, 0)
        if sum(column.width for column in columns) > _PORTRAIT_WIDTH:
            sheet.set_landscape()
        sheet.set_header(f"&L {_printable(book.title)[:100].replace('&', '&&')}&R&A")
        sheet.set_footer("&CPage &P of &N")

    def style(self, column: Column, look: Look) -> Any:
        fill, ink = look.tone.value if look.tone else (None, None)
        return self.book.style(
            num_format=look.number_format or column.number_format,
            text_wrap=column.wrap,
            bold=column.bold,
            valign="top",
            align="left" if column.number_format == "@" else "right",
            indent=1,
            bottom=1,
            bottom_color="#D9D9D9",
            **({"bg_color": fill, "font_color": ink} if fill else {}),
        )

    def add_headings(self, headings: Sequence[str] = ()) -> None:
        """The columns' own headings, or others for a table further down the page."""
        self.worksheet.set_row(self.row, 1.5 * LINE_HEIGHT)
        texts = headings or [column.heading for column in self.columns]
        for at, (column, text) in enumerate(zip(self.columns, texts, strict=False)):
            textual = column.number_format == "@"
            style = self.book.style(
                bold=True,
                font_color="#FFFFFF",
                bg_color=NAVY,
                valign="vcenter",
                align="left" if textual else "right",
                indent=1 if textual else 2,
                num_format=text_followed_by(column.shown_after) if column.shown_after else "@",
            )
            self.worksheet.write_string(self.row, at, text, style)
        self.row += 1

    def add(self, values: Sequence[Value], looks: Mapping[int, Look] | None = None) -> None:
        if self.row >= EXCEL_ROWS:
            raise Refusal(f"A worksheet holds at most {EXCEL_ROWS:,} rows. Write a csv instead.")
        sheet, row, styles = self.worksheet, self.row, self._plain
        if looks:
            styles = styles.copy()
            for at, look in looks.items():
                if (at, look) not in self._styles:
                    self._styles[at, look] = self.style(self.columns[at], look)
                styles[at] = self._styles[at, look]
        for at, (value, style) in enumerate(zip(values, styles, strict=False)):
            if isinstance(value, str) and value:
                sheet.write_string(row, at, value if value.isascii() else _encodable(value), style)
            elif value is None or isinstance(value, str) or not math.isfinite(value):
                sheet.write_blank(row, at, None, style)
            else:
                sheet.write_number(row, at, float(value), style)
        self.row += 1

    def add_text(self, text: str, size: int = 10, bold: bool = False) -> None:
        """A title or a remark, across the page."""
        width = sum(column.width for column in self.columns) * 11 / size
        ink = NAVY if bold else "#404040"
        style = self.book.style(
            font_size=size, bold=bold, font_color=ink, text_wrap=True, valign="top"
        )
        self.worksheet.set_row(self.row, _lines(text, width) * size * 1.35 + 4)
        self.worksheet.merge_range(self.row, 0, self.row, len(self.columns) - 1, "", style)
        self.worksheet.write_string(self.row, 0, _encodable(text), style)
        self.row += 1


def _lines(text: str, width: float) -> int:
    return sum(1 + int(text_width(line) / width) for line in text.split("\n"))


def _encodable(text: str) -> str:
    """JSON can carry half a surrogate pair, which no file can."""
    return text.encode("utf-8", "replace").decode("utf-8")


def _printable(text: str) -> str:
    return "".join(char for char in text if char.isprintable())
