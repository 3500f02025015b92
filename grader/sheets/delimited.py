"""Comma-, semicolon- and tab-separated text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from grader.errors import Refusal
from grader.sheets.decoding import Decoded, decode
from grader.sheets.grid import Cell, Grid
from grader.sheets.guarding import unguard
from grader.sheets.headers import HEADER_DEPTH, role_of
from grader.sheets.limits import check_extent

SEPARATORS = ",;\t|"
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_HEAD = 200_000


@dataclass(frozen=True)
class Delimited:
    """A text file with each row's own text, line ending included, so that it can be edited."""

    grid: Grid
    decoded: Decoded
    records: list[str]

    def edited(self, cells: Mapping[tuple[int, int], str], drop: int | None = None) -> bytes:
        """The file with those cells set and one column dropped; all other bytes are kept."""
        separator = self.grid.separator
        changes: dict[int, dict[int, str]] = {}
        for (row, column), text in cells.items():
            changes.setdefault(row, {})[column] = text
        records = []
        for row, record in enumerate(self.records):
            body = record.rstrip("\r\n")
            fields = _raw_fields(body, separator)
            all_quoted = all(field.startswith('"') for field in fields if field)
            for column, text in changes.get(row, {}).items():
                fields.extend([""] * (column + 1 - len(fields)))
                quote = all_quoted or fields[column].startswith('"') or separator in text
                fields[column] = f'"{text}"' if quote else text
            if drop is not None and self.grid.rows[row]:
                del fields[drop : drop + 1]
            records.append(separator.join(fields) + record[len(body) :])
        return self.decoded.encode("".join(records))


def read_delimited(data: bytes, name: str) -> Delimited:
    decoded = decode(data, name)
    text = decoded.text
    _check_is_table(text, name)
    declared = _DECLARATION.match(text)
    separator = declared[1] if declared else max(SEPARATORS, key=lambda each: _fit(text, each))
    rows: list[list[Cell]] = []
    records = []
    width = 0
    for fields, record in _records(text, separator, name, skip_first=bool(declared)):
        width = max(width, len(fields))
        check_extent(len(rows) + 1, width, name)
        rows.append([*map(unguard, fields)] if "'" in record else [*fields])
        records.append(record)
    return Delimited(Grid(name, rows, separator=separator, notes=decoded.notes), decoded, records)


def _check_is_table(text: str, name: str) -> None:
    head = text[:2000].lstrip().lower()
    if len(_BINARY.findall(head)) > len(head) / 50:
        what = "is not a spreadsheet or a text file"
    elif re.match(r"<(!doctype|html|head|body|meta|table|div|!--)|mime-version:", head):
        what = "is a web page, perhaps a sign-in page saved in place of the download"
    elif head.startswith(("<?xml", "{\\rtf", '{"', "[{", "{\n", "[\n")):
        what = "is an XML, JSON or RTF document, not a table"
    elif not text.strip():
        raise Refusal(f"{name} is empty.")
    else:
        return
    raise Refusal(f"{name} {what}. Save the table from a spreadsheet as xlsx, ods or csv.")


def _fit(text: str, separator: str) -> tuple[bool, int, int]:
    """The right separator splits out a known heading, and gives many rows one width."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(text[:_HEAD], newline=""), delimiter=separator)
        rows.extend(islice(reader, HEADER_DEPTH))
    split = [row for row in rows if len(row) > 1]
    headed = any(role_of(field, strictly=True) for row in split for field in row)
    width, count = max(Counter(map(len, split)).items(), key=lambda each: each[1], default=(0, 0))
    return headed, count, width


def _records(
    text: str, separator: str, name: str, skip_first: bool
) -> Iterator[tuple[list[str], str]]:
    """Each row's fields and its own text."""
    lines = io.StringIO(text, newline="")
    if skip_first:
        yield [], lines.readline()
    taken: list[str] = []
    padding = re.compile(rf'(?<=") +(?={re.escape(separator)}|[\r\n]*$)')

    def feed() -> Iterator[str]:
        for line in lines:
            taken.append(line)
            yield line

    reader = csv.reader(feed(), delimiter=separator, skipinitialspace=True, strict=True)
    row, width = int(skip_first), 0
    while True:
        try:
            fields = next(reader)
        except StopIteration:
            return
        except csv.Error:
            fields = _unpadded(padding.sub("", "".join(taken)), separator, name, row)
        record = "".join(taken)
        if len(taken) > 1 and _swallows_rows(taken, separator, width):
            raise _unclosed(name, row)
        yield fields, record
        taken.clear()
        row, width = row + 1, len(fields) or width


def _unpadded(record: str, separator: str, name: str, row: int) -> list[str]:
    """A row that the strict reader refused, tried again without spaces after its quotes."""
    try:
        return next(csv.reader([record], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        raise _unclosed(name, row) from None


def _swallows_rows(lines: list[str], separator: str, width: int) -> bool:
    """Two stray quotation marks make one cell of all the rows between them."""
    return width > 1 and all(
        line.count(separator) == width - 1 and re.search(r"[\d@]", line.partition(separator)[0])
        for line in lines
    )


def _unclosed(name: str, row: int) -> Refusal:
    return Refusal(
        f"{name}, row {row + 1}: a quotation mark is not closed where its cell ends. "
        'Remove it, or write it twice inside a quoted cell: "0.5"" down".'
    )


def _raw_fields(body: str, separator: str) -> list[str]:
    """A row's fields as they are written, quotation marks and all."""
    field = re.compile(rf'(?: *"(?:[^"]|"")*")?[^{re.escape(separator)}]*')
    fields, start = [], 0
    while start <= len(body) and (found := field.match(body, start)):
        fields.append(found[0])
        start = found.end() + 1
    return fields
