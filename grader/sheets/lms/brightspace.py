"""Brightspace: `Final exam Points Grade <Numeric MaxPoints:100 Weight:40>`."""

import re
from collections.abc import Iterator

from grader.sheets.headers import Header
from grader.sheets.lms.system import GradeColumn, System
from grader.sheets.table import Table

_GRADE = re.compile(r"(.*?)\s+Points\s+Grade\s*(<.*>)?", re.DOTALL | re.IGNORECASE)
_POINTS = re.compile(r"Max\s*Points:\s*(\d(?:[\d.,]*\d)?)", re.IGNORECASE)


def _recognises(header: Header) -> bool:
    return any(header.find(each) is not None for each in ("OrgDefinedId", "End-of-Line Indicator"))


def _grade_columns(table: Table) -> Iterator[GradeColumn]:
    for index, heading in enumerate(table.header.headings):
        if grade := _GRADE.fullmatch(heading):
            points = _POINTS.search(grade[2] or "")
            yield GradeColumn(index, (grade[1],), points[1] if points else "")


BRIGHTSPACE = System("Brightspace", _recognises, _grade_columns)
