"""The rows of a long worksheet, as XML that is put into the finished workbook.

XlsxWriter lays out every worksheet, but takes about 9 µs a cell: half a minute for the answers
of 10,000 students. Plain rows are simple enough to write directly, several times as fast.
"""

import io
import math
import re
import shutil
import zipfile
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from html import escape
from typing import IO

from grader.sheets.grid import column_letters

Value = str | int | float | Fraction | None
LONGEST_TEXT = 32_767

# ECMA-376 part 1, 22.9.2.19: what XML cannot hold is written _xHHHH_, and so is the underscore
# of any text that already looks like that.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_END_OF_ROWS = b"</sheetData>"


class Spool:
    def __init__(self, file: IO[bytes], columns: int) -> None:
        self._file = file
        self._letters = [column_letters(column) for column in range(columns)]
        self._last = 1
        self._text = lru_cache(maxsize=4096)(_text)

    def add(self, row: int, values: Sequence[Value], styles: Sequence[int], height: int) -> None:
        """`row` counts from 0; a `height` of 0 is the usual one."""
        self._last = row + 1
        number = str(self._last)
        sized = f' ht="{height}" customHeight="1"' if height else ""
        xml = [f'<row r="{number}"{sized}>']
        for letters, value, style in zip(self._letters, values, styles, strict=False):
            if isinstance(value, str):
                rest = self._text(value)
            elif value is None or not math.isfinite(amount := float(value)):
                rest = "/>"
            else:
                rest = f"><v>{repr(amount).removesuffix('.0')}</v></c>"
            xml.append(f'<c r="{letters}{number}" s="{style}"{rest}')
        xml.append("</row>")
        self._file.write("".join(xml).encode("utf-8", "replace"))

    def pour(self, sheet: bytes, into: IO[bytes]) -> None:
        """Write a worksheet's XML with these rows after its own."""
        head, _, tail = sheet.partition(_END_OF_ROWS)
        if self._last > 1:
            extent = f'<dimension ref="A1:{self._letters[-1]}{self._last}"'
            head = re.sub(b'<dimension ref="[^"]*"', extent.encode(), head, count=1)
        into.write(head)
        self._file.seek(0)
        shutil.copyfileobj(self._file, into)
        into.write(_END_OF_ROWS + tail)


def with_rows(workbook: bytes, spools: Mapping[int, Spool]) -> bytes:
    """`spools` are by the position of their worksheet, from 0."""
    by_member = {f"xl/worksheets/sheet{at + 1}.xml": spool for at, spool in spools.items()}
    output = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook)) as old,
        zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as new,
    ):
        for member in old.namelist():
            with new.open(member, "w") as into:
                if member in by_member:
                    by_member[member].pour(old.read(member), into)
                else:
                    into.write(old.read(member))
    return output.getvalue()


def _text(text: str) -> str:
    """The rest of a cell's element. An inline string is never taken for a formula."""
    if not text:
        return "/>"
    if 2 * len(text) > LONGEST_TEXT:
        text = text.encode("utf-16-le", "replace")[: 2 * LONGEST_TEXT].decode("utf-16-le", "ignore")
    content = _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(text, quote=False))
    spaced = ' xml:space="preserve"' if text != text.strip() else ""
    return f' t="inlineStr"><is><t{spaced}>{content}</t></is></c>'
