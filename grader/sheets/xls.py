"""Excel 97-2003 workbooks, through xlrd: calamine would give their error values as blanks."""

import io
from collections.abc import Iterator, Mapping
from typing import Any

import xlrd

from grader.sheets.grid import Cell, Grid, as_typed, changes_reading, error_value, spread_merged
from grader.sheets.limits import check_extent


def read_xls(data: bytes, name: str) -> Iterator[Grid]:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    codes = {key: each.format_str or "" for key, each in book.format_map.items()}
    by_style = (codes.get(style.format_key, "") for style in book.xf_list)
    formats = {style: code for style, code in enumerate(by_style) if changes_reading(code)}
    for sheet in book.sheets():
        check_extent(sheet.nrows, sheet.ncols, name)
        rows = [[_cell(cell, formats, book.datemode) for cell in row] for row in sheet.get_rows()]
        spread_merged(
            rows,
            (((top, left), (end - 1, side - 1)) for top, end, left, side in sheet.merged_cells),
        )
        hidden_rows = frozenset(row for row, about in sheet.rowinfo_map.items() if about.hidden)
        yield Grid(name, rows, sheet.name, hidden=bool(sheet.visibility), hidden_rows=hidden_rows)


def _cell(cell: Any, formats: Mapping[int, str], datemode: int) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_value(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE:
        try:
            moment: Cell = xlrd.xldate_as_datetime(cell.value, datemode)
        except OverflowError:
            return error_value("####")
        return moment
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        number_format = formats.get(cell.xf_index)
        return as_typed(cell.value, number_format) if number_format else float(cell.value)
    return str(cell.value)
