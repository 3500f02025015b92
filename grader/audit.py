"""The audit log: who did what to an exam, written in the transaction that did it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from grader.store.database import Database
from grader.store.models import AuditEvent, Enrolment, Paper
from grader.store.queries import find_exam, find_paper


@dataclass(frozen=True)
class Event:
    """`student_id` and `item` are empty where the event concerns the whole class or paper."""

    at: datetime
    author: str
    action: str
    exam_id: str
    student_id: str
    item: str
    detail: str


def record(
    session: Session,
    exam_id: str,
    action: str,
    detail: str,
    *,
    author: str,
    paper: Paper | None = None,
    item: str = "",
) -> None:
    """Name a student by `paper` and never in `detail`, so that erasing them leaves no name."""
    session.add(
        AuditEvent(
            course_id=find_exam(session, exam_id).course_id,
            exam_id=exam_id,
            enrolment_id=paper.enrolment_id if paper else None,
            item=item,
            action=action,
            detail=detail,
            author=author,
        )
    )


def record_for_each(
    session: Session, exam_id: str, action: str, details: Mapping[str, str], *, author: str
) -> None:
    """A line for each of many students; `details` is by student id."""
    course_id = find_exam(session, exam_id).course_id
    about = {"course_id": course_id, "exam_id": exam_id, "action": action, "author": author}
    enrolled = select(Enrolment.id, Enrolment.student_id).where(Enrolment.course_id == course_id)
    events = [
        {**about, "enrolment_id": enrolment_id, "detail": details[student_id]}
        for enrolment_id, student_id in session.execute(enrolled.order_by(Enrolment.id))
        if student_id in details
    ]
    if events:
        session.connection().execute(insert(AuditEvent), events)


def exam_log(database: Database, exam_id: str, student_id: str | None = None) -> list[Event]:
    """Oldest first."""
    with database.read() as session:
        course_id = find_exam(session, exam_id).course_id
        if student_id is not None:
            find_paper(session, exam_id, student_id)
    return [
        event
        for event in course_log(database, course_id)
        if event.exam_id == exam_id and student_id in (None, event.student_id)
    ]


def course_log(database: Database, course_id: int) -> list[Event]:
    """Oldest first; withdrawn exams included."""
    with database.read() as session:
        rows = session.execute(
            select(AuditEvent, Enrolment.student_id)
            .outerjoin(Enrolment)
            .where(AuditEvent.course_id == course_id)
            .order_by(AuditEvent.id)
        )
        return [
            Event(
                event.created_at,
                event.author,
                event.action,
                event.exam_id or "",
                student_id or "",
                event.item,
                event.detail,
            )
            for event, student_id in rows
        ]
