"""Moodle: `Assignment: Final exam (Real)`, in the site's language and with no maximum."""

import re
from collections.abc import Iterator

from grader.sheets.grid import text_of
from grader.sheets.headers import Header, Role
from grader.sheets.lms.system import GradeColumn, System
from grader.sheets.table import Table

_GRADE = re.compile(r"(.*?)\s*\(([^()]*)\)", re.DOTALL)
_NOT_POINTS = re.compile(
    r"p[eo]u?rc|pro[zc]ent|let+|letra|buchst|note$|feedback|comenta|retroal|r[ée]troac", re.I
)


def _recognises(header: Header) -> bool:
    return bool(header.of(Role.FIRST_NAME, Role.LAST_NAME))


def _grade_columns(table: Table) -> Iterator[GradeColumn]:
    header = table.header
    identity = {column for columns in header.columns.values() for column in columns}
    for index, heading in enumerate(header.headings):
        grade = _GRADE.fullmatch(heading)
        if grade and index not in identity and not _NOT_POINTS.match(grade[2]):
            # An activity's title follows its kind; a manual item's stands alone.
            yield GradeColumn(index, (grade[1].split(":", 1)[-1].strip(), grade[1]))


def _last_downloaded(table: Table) -> int | None:
    """Known by its English heading, or in any language as a last column of Unix times."""
    column = table.header.find("Last downloaded from this course")
    if column is not None:
        return column
    last = len(table.header.headings) - 1
    times = [text_of(cells[last]) for cells in table.rows.values()]
    is_times = times and all(re.fullmatch(r"\d{10}", time) for time in times)
    return last if is_times and last not in table.header.keys else None


def _advice(table: Table) -> str:
    header = table.header
    if all(header.text(cells, Role.STUDENT_ID) for cells in table.rows.values()):
        return ""
    return "Some students have no ID number: in Moodle's import, map from the email address."


MOODLE = System("Moodle", _recognises, _grade_columns, _last_downloaded, _advice)
