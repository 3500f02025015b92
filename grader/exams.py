"""Issued exams as a whole: listing them, releasing their marks, withdrawing a mistaken one."""

from dataclasses import dataclass, replace
from datetime import datetime

from sqlalchemy import ColumnElement, delete, exists, func, or_, select, true
from sqlalchemy.orm import Session

from grader import audit, clock
from grader.errors import Conflict
from grader.invigilation import set_times, watch
from grader.sheets.phrases import counted
from grader.store.database import Database
from grader.store.models import Course, IssuedExam, Paper, StoredOverride
from grader.store.queries import find_exam

_PRESENT = or_(
    Paper.started_at.is_not(None),
    Paper.revision > 0,
    exists().where(StoredOverride.paper_id == Paper.id),
)


@dataclass(frozen=True)
class ExamSummary:
    """`course` is the course's code; `present` counts the students who are not absent."""

    id: str
    title: str
    course_id: int
    course: str
    students: int
    present: int
    edition: int
    opens: datetime | None
    closes: datetime | None
    minutes: float | None
    timezone: str
    issued_at: datetime
    released_at: datetime | None


def list_exams(database: Database, course_id: int | None = None) -> list[ExamSummary]:
    """Newest first."""
    with database.read() as session:
        return _summaries(session, true() if course_id is None else Course.id == course_id)


def summary(database: Database, exam_id: str) -> ExamSummary:
    with database.read() as session:
        return _summaries(session, IssuedExam.id == find_exam(session, exam_id).id)[0]


def release(database: Database, exam_id: str, *, author: str) -> int:
    """Show students their marks and solutions. This ends every paper that has no deadline.

    Returns how many students can still write; each sees their results once their paper is over.
    """
    with database.write() as session:
        _set_release(session, find_exam(session, exam_id, lock=True), clock.now(), author)
    return sum(not desk.state.over for desk in watch(database, exam_id))


def ended_by_release(database: Database, exam_id: str) -> int:
    """How many papers nothing but the release keeps closed. Their students have had the keys."""
    now = clock.now()
    return sum(
        desk.state.over and not replace(desk.timing, released_at=None).state(now).over
        for desk in watch(database, exam_id)
    )


def withhold(database: Database, exam_id: str, *, author: str, close: bool = False) -> None:
    """Undo a release. Papers that it had ended can be written on again.

    With `close`, an exam that has no closing gets that of its release instead.
    """
    with database.write() as session:
        exam = find_exam(session, exam_id, lock=True)
        if close and exam.released_at and not exam.closes:
            set_times(session, exam, exam.opens, exam.released_at, exam.minutes, author)
        _set_release(session, exam, None, author)


def withdraw(database: Database, exam_id: str, *, author: str) -> None:
    """Delete an exam that nobody has answered, so that its id can be issued afresh."""
    with database.write() as session:
        find_exam(session, exam_id, lock=True)
        papers = select(Paper.id).where(Paper.exam_id == exam_id).order_by(Paper.id)
        issued = len(session.scalars(papers.with_for_update()).all())
        answered = or_(Paper.revision > 0, exists().where(StoredOverride.paper_id == Paper.id))
        if kept := len(session.scalars(papers.where(answered)).all()):
            raise Conflict(
                f"{exam_id} cannot be withdrawn: there are answers or marks on "
                f"{counted(kept, 'paper')}. Regrade it, or issue the new exam under another id."
            )
        audit.record(session, exam_id, "withdraw", counted(issued, "paper"), author=author)
        session.execute(delete(IssuedExam).where(IssuedExam.id == exam_id))


def _set_release(session: Session, exam: IssuedExam, at: datetime | None, author: str) -> None:
    if (exam.released_at is None) != (at is None):
        exam.released_at = at
        audit.record(session, exam.id, "release" if at else "withhold", "", author=author)


def _summaries(session: Session, wanted: ColumnElement[bool]) -> list[ExamSummary]:
    papers = select(func.count()).select_from(Paper).where(Paper.exam_id == IssuedExam.id)
    rows = session.execute(
        select(
            IssuedExam,
            Course.code,
            papers.scalar_subquery(),
            papers.where(_PRESENT).scalar_subquery(),
        )
        .join(Course)
        .where(wanted)
        .order_by(IssuedExam.issued_at.desc(), IssuedExam.id)
    )
    return [
        ExamSummary(
            id=exam.id,
            title=exam.title,
            course_id=exam.course_id,
            course=course,
            students=students,
            present=present,
            edition=exam.edition,
            opens=exam.opens,
            closes=exam.closes,
            minutes=exam.minutes,
            timezone=exam.timezone,
            issued_at=exam.issued_at,
            released_at=exam.released_at,
        )
        for exam, course, students, present in rows
    ]
