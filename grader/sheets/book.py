"""An xlsx workbook in one style: widths, frozen headings, colours and the printed page."""

import io
import tempfile
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from enum import Enum
from functools import cache
from types import MappingProxyType
from typing import Any, NamedTuple, Self

from grader.errors import Refusal
from grader.sheets.spool import Spool, Value, with_rows

EXCEL_ROWS = 1_048_576
NAVY = "#1F3A5F"
LINE_HEIGHT = 15

_WIDEST = 60
_PORTRAIT_WIDTH = 95
_A4 = 9
_MOST_LINES = 27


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


class Look(NamedTuple):
    """How one cell departs from its column."""

    tone: Tone | None = None
    number_format: str | None = None


_NO_LOOKS: Mapping[int, Look] = MappingProxyType({})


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
    """Use as a context manager: the rows of listings wait in temporary files until `finish`."""

    def __init__(self, title: str = "") -> None:
        # Imported here, so that a command which writes no workbook does not wait for it.
        import xlsxwriter

        self.title = _printable(title)
        self._output = io.BytesIO()
        self.workbook = xlsxwriter.Workbook(self._output, {"in_memory": True})
        self.workbook.set_properties({"title": self.title})
        self._files = ExitStack()
        self._styles: dict[tuple[tuple[str, object], ...], Any] = {}
        self._listings: list[Listing] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._files.close()

    def style(self, **properties: object) -> Any:
        key = tuple(sorted(properties.items()))
        if key not in self._styles:
            self._styles[key] = self.workbook.add_format(properties)
        return self._styles[key]

    def table(self, name: str, columns: Sequence[Column], frozen: int = 1) -> "Page":
        """A short table, which remarks may follow."""
        page = Page(self, name, columns)
        page.freeze_headings(frozen)
        return page

    def listing(
        self, name: str, columns: Sequence[Column], frozen: int = 1, filtered: bool = True
    ) -> "Listing":
        """A table of any length, with nothing under it."""
        file = self._files.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        listing = Listing(self, name, columns, Spool(file, len(columns)))
        listing.filtered = filtered
        listing.freeze_headings(frozen)
        self._listings.append(listing)
        return listing

    def finish(self) -> bytes:
        for each in self._listings:
            if each.filtered and each.row > 1:
                each.worksheet.autofilter(0, 0, each.row - 1, len(each.columns) - 1)
        self.workbook.close()
        spools = {each.worksheet.index: each.spool for each in self._listings}
        return with_rows(self._output.getvalue(), spools)


class Page:
    """A worksheet; `row` is the next one to be written."""

    filtered = False

    def __init__(self, book: Book, name: str, columns: Sequence[Column]) -> None:
        self.book = book
        self.columns = columns
        self.worksheet = sheet = book.workbook.add_worksheet(name)
        self.row = 0
        self._wrapped = [(at, each.width - 2) for at, each in enumerate(columns) if each.wrap]
        for at, column in enumerate(columns):
            sheet.set_column(at, at, column.width)
        # Excel would flag each id as a number stored as text, and offer to strip its zeros.
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_paper(_A4)
        sheet.set_margins(left=0.5, right=0.5)
        sheet.fit_to_pages(1, 0)
        if sum(column.width for column in columns) > _PORTRAIT_WIDTH:
            sheet.set_landscape()
        sheet.set_header(f"&L {book.title[:100].replace('&', '&&')}&R&A")
        sheet.set_footer("&CPage &P of &N")

    def freeze_headings(self, frozen: int) -> None:
        """Head the page; row 1 and the first `frozen` columns stay in view."""
        self.add_headings()
        self.worksheet.freeze_panes(1, frozen)
        self.worksheet.repeat_rows(0)

    def style(self, column: Column, look: Look) -> Any:
        fill, ink = look.tone.value if look.tone else (None, None)
        return self.book.style(
            num_format=look.number_format or column.number_format,
            text_wrap=column.wrap,
            bold=column.bold,
            valign="top",
            align="left" if column.number_format == "@" else "right",
            indent=int(column.number_format == "@"),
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
                # A filter's button would cover the end of a heading on the right.
                indent=1 if textual else 2 * self.filtered,
                num_format=text_followed_by(column.shown_after) if column.shown_after else "@",
            )
            self.worksheet.write_string(self.row, at, text, style)
        self.row += 1

    def add(self, values: Sequence[Value], looks: Mapping[int, Look] = _NO_LOOKS) -> None:
        if height := self._height(values):
            self.worksheet.set_row(self.row, height)
        for at, (value, column) in enumerate(zip(values, self.columns, strict=True)):
            style = self.style(column, looks.get(at, Look()))
            if value is None or value == "":
                self.worksheet.write_blank(self.row, at, None, style)
            elif isinstance(value, str):
                self.worksheet.write_string(self.row, at, _printable(value), style)
            else:
                self.worksheet.write_number(self.row, at, float(value), style)
        self.row += 1

    def _height(self, values: Sequence[Value]) -> int:
        """0 for a row of one line. LibreOffice does not grow a row to hold its wrapped text."""
        lines = 1
        for at, width in self._wrapped:
            if isinstance(text := values[at], str) and (2 * len(text) > width or "\n" in text):
                lines = max(lines, _lines(text, width))
        return min(lines, _MOST_LINES) * LINE_HEIGHT if lines > 1 else 0

    def add_text(self, text: str, size: int = 10, bold: bool = False) -> None:
        """A title or a remark, across the page."""
        width = sum(column.width for column in self.columns) * 11 / size
        ink = NAVY if bold else "#404040"
        style = self.book.style(
            font_size=size, bold=bold, font_color=ink, text_wrap=True, valign="top"
        )
        self.worksheet.set_row(self.row, _lines(text, width) * size * 1.35 + 4)
        self.worksheet.merge_range(self.row, 0, self.row, len(self.columns) - 1, "", style)
        self.worksheet.write_string(self.row, 0, _printable(text), style)
        self.row += 1


class Listing(Page):
    def __init__(self, book: Book, name: str, columns: Sequence[Column], spool: Spool) -> None:
        super().__init__(book, name, columns)
        self.spool = spool
        self._index = cache(self._style_index)
        self._plain = [self._index(at, Look()) for at in range(len(columns))]

    def _style_index(self, column: int, look: Look) -> int:
        # XlsxWriter has no public way to ask for a format's number in the workbook.
        return int(self.style(self.columns[column], look)._get_xf_index())

    def add(self, values: Sequence[Value], looks: Mapping[int, Look] = _NO_LOOKS) -> None:
        if self.row >= EXCEL_ROWS:
            raise Refusal(f"A worksheet holds at most {EXCEL_ROWS:,} rows. Write a csv instead.")
        styles = self._plain.copy()
        for at, look in looks.items():
            styles[at] = self._index(at, look)
        self.spool.add(self.row, values, styles, self._height(values))
        self.row += 1


def _lines(text: str, width: float) -> int:
    return sum(1 + int(text_width(line) / width) for line in text.split("\n"))


def _printable(text: str) -> str:
    return "".join(char if char.isprintable() else " " for char in text)
