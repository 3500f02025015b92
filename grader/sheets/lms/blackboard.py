"""Blackboard: `Exam 1 [Total Pts: 100 Score] |1720428`."""

import re
from collections.abc import Iterator

from grader.sheets.headers import Header, Role
from grader.sheets.lms.system import GradeColumn, System
from grader.sheets.table import Table

_GRADE = re.compile(r"(.*?)\s*\[[^\[\]:]*:([^\[\]]*)\]\s*(\|\s*\d+)?", re.DOTALL)
_POINTS = re.compile(r"\d(?:[\d.,]*\d)?")
_NO_ID = "This column has no id after a |, so Blackboard will make a new text column of it."


def _recognises(header: Header) -> bool:
    return bool(header.of(Role.USERNAME)) and (
        header.find("Availability") is not None or any(map(_GRADE.fullmatch, header.headings))
    )


def _grade_columns(table: Table) -> Iterator[GradeColumn]:
    for index, heading in enumerate(table.header.headings):
        # A calculated column reads "up to 100", and takes no upload.
        if (grade := _GRADE.fullmatch(heading)) and "up to" not in grade[2]:
            points = _POINTS.search(grade[2])
            caution = "" if grade[3] else _NO_ID
            yield GradeColumn(index, (grade[1],), points[0] if points else "", caution)


BLACKBOARD = System("Blackboard", _recognises, _grade_columns)
