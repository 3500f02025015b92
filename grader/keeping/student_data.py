"""All that is kept about one student, found and written out for them."""

import json
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader import clock, overriding, reports
from grader.errors import NotFound
from grader.gradebook import ItemResults, Student
from grader.sheets.phrases import quoted
from grader.store.database import Database
from grader.store.models import AuditEvent, Course, Draft, Enrolment, Paper
from grader.store.queries import student_of

FORMAT = 1
_SITTING = (
    *("started_at", "saved_at", "submitted_at", "receipt"),
    *("extra_minutes", "opens", "closes", "reopened_until"),
)


@dataclass(frozen=True)
class Presence:
    """A student in one course. `enrolment_id` is None where only drafts' rosters name them."""

    course_id: int
    course: str
    student: Student
    enrolment_id: int | None
    exams: tuple[str, ...]
    drafts: tuple[str, ...]


def find_student(database: Database, student_id: str, course: str | None = None) -> list[Presence]:
    """In the course with that code, or in every course. The id must be exact."""
    query = select(Course).order_by(Course.id)
    with database.read() as session:
        courses = session.scalars(query if course is None else query.filter_by(code=course)).all()
        found = [presence for each in courses if (presence := _presence(session, each, student_id))]
    if course is not None and not courses:
        raise NotFound(f"There is no course with the code {quoted(course)}.")
    if not found:
        raise NotFound(
            f"No student{'' if course is None else f' of {course}'} has the id "
            f"{quoted(student_id)}. Write it as the roster does, with any leading zeros."
        )
    return found


def export_student(database: Database, student_id: str, course: str | None = None) -> bytes:
    """JSON. It holds no link, access code or key, and nothing about another student."""
    record = {
        "format": FORMAT,
        "student_id": student_id,
        "exported_at": clock.now(),
        "courses": [_course(database, x) for x in find_student(database, student_id, course)],
    }
    return json.dumps(record, ensure_ascii=False, indent=2, default=_plain).encode() + b"\n"


def _presence(session: Session, course: Course, student_id: str) -> Presence | None:
    listed = [
        (draft.title, Student(*row))
        for draft in session.scalars(select(Draft).filter_by(course_id=course.id))
        for row in draft.roster
        if row[0] == student_id
    ]
    drafts = tuple(title for title, _ in listed)
    enrolled = select(Enrolment).filter_by(course_id=course.id, student_id=student_id)
    if enrolment := session.scalar(enrolled):
        papers = select(Paper.exam_id).filter_by(enrolment_id=enrolment.id).order_by(Paper.id)
        exams = tuple(session.scalars(papers))
        return Presence(course.id, course.code, student_of(enrolment), enrolment.id, exams, drafts)
    return Presence(course.id, course.code, listed[0][1], None, (), drafts) if listed else None


def _course(database: Database, presence: Presence) -> dict[str, Any]:
    papers: list[Paper] = []
    events: list[AuditEvent] = []
    if presence.enrolment_id is not None:
        theirs = {"enrolment_id": presence.enrolment_id}
        with database.read() as session:
            papers += session.scalars(select(Paper).filter_by(**theirs).order_by(Paper.id))
            events += session.scalars(
                select(AuditEvent).filter_by(**theirs).order_by(AuditEvent.id)
            )
    return {
        "course": presence.course,
        "name": presence.student.name,
        "email": presence.student.email,
        "listed_for": presence.drafts,
        "papers": [_paper(database, paper, presence.student.student_id) for paper in papers],
        "log": [_event(each) for each in events],
    }


def _paper(database: Database, paper: Paper, student_id: str) -> dict[str, Any]:
    book = reports.gradebook(database, paper.exam_id, student_id)
    history = overriding.answer_history(database, paper.exam_id, student_id)
    questions = [each for each in book.questions if each.id in paper.questions]
    return {
        "exam": paper.exam_id,
        "title": book.title,
        **{name: getattr(paper, name) for name in _SITTING},
        "total": book.rows[0].total,
        "out_of": book.rows[0].out_of,
        "values": {
            question.id: {name: float(each[0]) for name, each in question.parameters.items()}
            for question in questions
        },
        "items": [_item(item) for question in questions for item in question.items],
        "history": [vars(each) for each in history],
    }


def _item(item: ItemResults) -> dict[str, Any]:
    mark, override = item.marks[0], item.overrides.get(0)
    return {
        "item": item.id,
        "answer": item.answers[0],
        "unit": item.unit,
        "automatic": mark and {"verdict": mark.verdict, "score": mark.score, "note": mark.note},
        "override": override and vars(override),
        "ruling": item.ruling,
        "score": item.score(0),
        "out_of": item.out_of,
    }


def _event(event: AuditEvent) -> dict[str, Any]:
    about = {name: getattr(event, name) for name in ("item", "action", "detail", "author")}
    return {"at": event.created_at, "exam": event.exam_id, **about}


def _plain(value: Any) -> str | float:
    return value.isoformat() if isinstance(value, datetime) else float(value)
