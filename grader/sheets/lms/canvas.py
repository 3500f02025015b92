"""Canvas: `Final exam (8812)`, with the maximum in a row of its own."""

import re
from collections.abc import Iterator

from grader.sheets.grid import text_of
from grader.sheets.headers import Header, squashed
from grader.sheets.lms.system import GradeColumn, System
from grader.sheets.table import Table

_ASSIGNMENT = re.compile(r"(.*?)\s*\(\d+\)", re.DOTALL)
_DROPPED_ON_IMPORT = re.compile(r"(Current|Final) (Score|Points|Grade)")


def _recognises(header: Header) -> bool:
    return header.find("ID") is not None and any(
        header.find(heading) is not None for heading in ("SIS User ID", "SIS Login ID", "Section")
    )


def _grade_columns(table: Table) -> Iterator[GradeColumn]:
    possible = next(
        (
            cells
            for cells in table.grid.rows[table.header.row + 1 :][:3]
            if any(squashed(text_of(cell)) == "pointspossible" for cell in cells)
        ),
        [],
    )
    for index, heading in enumerate(table.header.headings):
        points = text_of(possible[index]) if index < len(possible) else ""
        assignment = _ASSIGNMENT.fullmatch(heading)
        # A column with points and no id is one added by hand, for Canvas to make an assignment of.
        if assignment or points[:1].isdigit():
            caution = ""
            if dropped := _DROPPED_ON_IMPORT.search(heading):
                caution = f'Canvas ignores a column with "{dropped[0]}" in its name: rename it.'
            yield GradeColumn(index, (assignment[1] if assignment else heading,), points, caution)


CANVAS = System("Canvas", _recognises, _grade_columns)
