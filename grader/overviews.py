"""A whole class boiled down to what one page shows, which is cheap to pass between processes."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from grader import audit, invigilation, reports, statistics
from grader.audit import Event
from grader.gradebook import Row, Student
from grader.invigilation import Desk
from grader.paging import Page, Query, folded, page_of
from grader.sheets.results import overwritten_warnings
from grader.store.database import Database
from grader.timing import State


@dataclass(frozen=True)
class Room:
    desks: Page[Desk]
    states: Mapping[State, int]


@dataclass(frozen=True)
class Scores:
    """`out_of` is by question; `waiting` counts, by student, the answers that need a person."""

    rows: Page[Row]
    out_of: Mapping[str, Fraction]
    waiting: Mapping[str, int]
    sat: int
    mean: Fraction | None
    warnings: tuple[str, ...]


def share(row: Row) -> Fraction | None:
    return row.total / row.out_of if row.total is not None and row.out_of else None


_ORDERS: dict[str, Callable[[Row], Any]] = {
    "id": lambda row: (len(row.student.student_id), row.student.student_id),
    "name": lambda row: folded(row.student.name),
    "highest": lambda row: (row.absent, -(share(row) or 0)),
    "lowest": lambda row: (row.absent, share(row) or 0),
}


def room(database: Database, exam_id: str, query: Query) -> Room:
    """`query.only` is a state."""
    desks = invigilation.watch(database, exam_id)
    wanted = [desk for desk in desks if query.only in ("", desk.state)]
    page = page_of(wanted, query, lambda desk: _words(desk.student))
    return Room(page, Counter(desk.state for desk in desks))


def scores(database: Database, exam_id: str, query: Query) -> Scores:
    """`query.only` is `absent` or `waiting`; `query.order` is id, name, highest or lowest."""
    book = reports.gradebook(database, exam_id)
    items = book.items
    waiting = Counter(
        row.student.student_id
        for at, row in enumerate(book.rows)
        for item in items
        if item.waits(at)
    )
    rows = {
        "absent": [row for row in book.rows if row.absent],
        "waiting": [row for row in book.rows if row.student.student_id in waiting],
    }.get(query.only, book.rows)
    if query.order in _ORDERS:
        rows = sorted(rows, key=_ORDERS[query.order])
    shares = [each for each in map(share, book.rows) if each is not None]
    return Scores(
        rows=page_of(rows, query, lambda row: _words(row.student)),
        out_of={question.id: question.out_of for question in book.questions},
        waiting=waiting,
        sat=sum(not row.absent for row in book.rows),
        mean=sum(shares, Fraction()) / len(shares) if shares else None,
        warnings=tuple(overwritten_warnings(book)),
    )


def class_statistics(database: Database, exam_id: str) -> statistics.Statistics:
    return statistics.summarise(reports.gradebook(database, exam_id))


def log(database: Database, course_id: int, exam_id: str | None, query: Query) -> Page[Event]:
    """Newest first: of one exam, or of the whole course."""
    events = [x for x in audit.course_log(database, course_id) if exam_id in (None, x.exam_id)]
    return page_of(
        events[::-1],
        query,
        lambda x: " ".join((x.author, x.action, x.exam_id, x.student_id, x.item, x.detail)),
    )


def _words(student: Student) -> str:
    return f"{student.student_id} {student.name} {student.email}"
