"""The rows under a header, less empty and ruled rows, totals and repeated headers."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from grader.errors import Refusal
from grader.sheets.grid import Cell, Grid, Merged, column_letters, text_of
from grader.sheets.headers import Header
from grader.sheets.phrases import listed, quoted, row_numbers

_NAMES = {",": "comma", ";": "semicolon", "\t": "tab"}
_WORDED = re.compile(r"[^\W_]")
_SUMMARY = re.compile(
    r"((class|grand|sub|column|overall)[ -]?)?"
    r"(totals?|sum|averages?|avg|mean|median|count|max(imum)?|min(imum)?|st(an)?d(ard)?\.? ?dev\w*"
    r"|units?|points possible|number of students|summe|gesamt\w*|mittelwert|moyenne|somme"
    r"|promedio|totale|totaal|合计|总计|平均|合計)(\.|[\s:(].*)?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Table:
    """`rows` maps a row's index in the grid to its cells, as many as there are headings."""

    grid: Grid
    header: Header
    rows: dict[int, list[Cell]]
    notes: tuple[str, ...]

    def unused(self, used: Collection[int]) -> list[str]:
        """The other columns, by heading; one without a heading counts if anything is in it."""
        headings = self.header.headings
        return [
            quoted(headings[column])
            if headings[column]
            else f"{column_letters(column)} (no heading)"
            for column in range(len(headings))
            if column not in used and (headings[column] or self.is_filled(column))
        ]

    def is_filled(self, column: int) -> bool:
        return any(text_of(cells[column]) for cells in self.rows.values())


def read_table(grid: Grid, header: Header, is_student: Callable[[str], bool]) -> Table:
    """`is_student` says whether a text is a student's id, which keeps one called Max in."""
    body = {
        row: cells
        for row, cells in enumerate(grid.rows[header.row + 1 :], header.row + 1)
        if any(_WORDED.search(text_of(cell)) for cell in cells)
    }
    width = len(header.headings) if grid.separator else max(map(len, grid.rows))
    padding = ("",) * (width - len(header.headings))
    header = Header(header.row, header.headings + padding, header.columns)
    keys = header.keys
    summaries = [row for row, cells in body.items() if _is_summary(cells, header, is_student)]
    for row in summaries:
        del body[row]
    notes = [*grid.notes, *(_ragged(grid, body, width) if grid.separator else ())]
    rows = {}
    for row, cells in body.items():
        full = cells if len(cells) == width else (cells + [""] * width)[:width]
        if text_of(full[keys[0]]).lower() != header.headings[keys[0]].lower():
            rows[row] = full
    if summaries:
        notes.append(f"Left out as totals or the like: {row_numbers(summaries)}.")
    if hidden := sorted(grid.hidden_rows & rows.keys()):
        notes.append(f"Hidden, and read like the rest: {row_numbers(hidden)}.")
    return Table(grid, header, rows, tuple(notes))


def _is_summary(cells: Sequence[Cell], header: Header, is_student: Callable[[str], bool]) -> bool:
    label = next(text for text in map(text_of, cells) if text)
    if not _SUMMARY.fullmatch(label):
        return False
    keys = [cells[column] for column in header.keys if column < len(cells)]
    filled = [text for cell in keys if not isinstance(cell, Merged) and (text := text_of(cell))]
    if any(map(is_student, filled)):
        return False
    # In the column of names, "Min Lee" is a student whose id is missing.
    return label in filled or (not filled and not re.match(r"(?i)(max|min|sum|mean)\W+\w", label))


def _ragged(grid: Grid, body: dict[int, list[Cell]], width: int) -> list[str]:
    """An unquoted separator in a cell pushes the rest of its row under the wrong headings."""
    # Empty cells past the end are padding, unless only some rows have them and commas separate:
    # then a decimal comma is the likelier cause.
    lengths = [len(cells) for cells in body.values() if len(cells) > 1] or [0]
    longest = max(width, min(lengths) if grid.separator == "," else max(lengths))
    long = [
        row
        for row, cells in body.items()
        if len(cells) > longest or (len(cells) > width and any(map(text_of, cells[width:])))
    ]
    if long:
        first = listed(map(quoted, map(text_of, body[long[0]])), most=8)
        raise Refusal(
            f"{grid.place}, {row_numbers(long)}: more cells than the header's {width} ({first}). "
            f"Put quotation marks round any cell that holds a {_NAMES.get(grid.separator, 'bar')}, "
            "or give the extra column a heading."
        )
    short = [row for row, cells in body.items() if 1 < len(cells) < width]
    if not short:
        return []
    return [f"Shorter than the header, so the last columns count as empty: {row_numbers(short)}."]
