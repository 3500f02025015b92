"""Plain tables out, as csv or xlsx. Text stays text in both, and numbers stay numbers."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import chain, islice
from pathlib import PurePath
from typing import Literal

from grader.errors import Refusal
from grader.sheets.book import Book, Column, fitting_width
from grader.sheets.guarding import guard
from grader.sheets.spool import Value

Ending = Literal["csv", "xlsx"]
_ENDINGS: dict[str, Ending] = {".csv": "csv", ".xlsx": "xlsx"}
_ROWS_MEASURED = 500


def ending_of(filename: str | PurePath) -> Ending:
    path = PurePath(filename)
    if path.suffix.lower() not in _ENDINGS:
        raise Refusal(f"{path.name}: end the file's name in .xlsx or .csv, to pick its format.")
    return _ENDINGS[path.suffix.lower()]


def write_table(header: Sequence[str], rows: Iterable[Sequence[Value]], ending: Ending) -> bytes:
    return _csv(header, rows) if ending == "csv" else _xlsx(header, rows)


def _csv(header: Sequence[str], rows: Iterable[Sequence[Value]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(_field, row) for row in chain([header], rows))
    # Without the byte-order mark Excel reads UTF-8 as a legacy code page.
    return text.getvalue().encode("utf-8-sig", "replace")


def _field(value: Value) -> str:
    if isinstance(value, str):
        return guard(value)
    if value is None or not math.isfinite(value):
        return ""
    if isinstance(value, Fraction):
        return f"{float(value):.12g}"
    return repr(float(value) + 0.0).removesuffix(".0")


def _xlsx(header: Sequence[str], rows: Iterable[Sequence[Value]]) -> bytes:
    rest = iter(rows)
    first = list(islice(rest, _ROWS_MEASURED))
    columns = []
    for at, heading in enumerate(header):
        values = [row[at] for row in first if at < len(row) and row[at] is not None]
        textual = all(isinstance(value, str) for value in values)
        width = fitting_width([heading, *map(_field, values)])
        columns.append(Column(heading, width, "@" if textual else "General"))
    with Book() as book:
        page = book.listing("Table", columns)
        for row in chain(first, rest):
            page.add(row)
        return book.finish()
