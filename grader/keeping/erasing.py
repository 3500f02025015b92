"""Erasing a student: their own rows, their name in what staff wrote, and the traces on disk."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from grader import clock
from grader.background import jobs
from grader.errors import Conflict, Unavailable
from grader.gradebook import Student
from grader.keeping.student_data import Presence, find_student
from grader.people import throttling
from grader.sheets.phrases import counted
from grader.store.database import Database
from grader.store.models import (
    AuditEvent,
    Draft,
    Enrolment,
    Entry,
    IssuedExam,
    Job,
    Paper,
    StoredOverride,
    StoredRuling,
    Upload,
)
from grader.store.queries import student_of
from grader.store.scrubbing import scrub

ERASED = "[erased]"
_COPIES = "backups, .bak files and exports made before now still hold this student's data."
_SHORTEST_NUMBER = 5
"""A shorter id of digits alone cannot be told from a mark, a count or a year."""


@dataclass(frozen=True)
class Erasure:
    """`notes` say where the student's data may still be."""

    papers: int
    notes: tuple[str, ...]


def erase_student(
    database: Database, student_id: str, course: str | None = None, *, author: str
) -> Erasure:
    """From the course with that code, or from every course. It cannot be undone."""
    presences = find_student(database, student_id, course)
    with database.write() as session:
        for presence in presences:
            _erase(session, presence, author)
    throttling.forgive(database, throttling.student_account(student_id))
    papers = sum(len(presence.exams) for presence in presences)
    return Erasure(papers, (*_scrubbed(database), _COPIES))


def _erase(session: Session, presence: Presence, author: str) -> None:
    course_id = presence.course_id
    exams = select(IssuedExam.id).filter_by(course_id=course_id).order_by(IssuedExam.id)
    # An issue or a regrade that is under way then finds that the class has changed.
    exam_ids = session.scalars(exams.with_for_update(key_share=True)).all()
    _drop_passing_files(session, course_id)
    spellings = [presence.student, *_drop_from_drafts(session, presence)]
    if presence.enrolment_id is not None:
        theirs = update(AuditEvent).filter_by(enrolment_id=presence.enrolment_id)
        session.execute(theirs.values(detail=ERASED))
        session.execute(delete(Enrolment).filter_by(id=presence.enrolment_id))
    classmates = map(student_of, session.scalars(select(Enrolment).filter_by(course_id=course_id)))
    if mention := _mention(spellings, classmates):
        _redact(session, mention, course_id, exam_ids)
    detail = counted(len(presence.exams), "paper")
    session.add(
        AuditEvent(course_id=course_id, action="erase student", detail=detail, author=author)
    )


def _drop_passing_files(session: Session, course_id: int) -> None:
    """Any upload, download or preview may name the student. They would go in two days anyway."""
    running = select(Job.id).filter_by(course_id=course_id, state=jobs.State.RUNNING.value)
    if session.scalar(running.where(Job.heartbeat_at > clock.now() - jobs.SILENCE).limit(1)):
        raise Conflict("Nothing was erased: a file of this course is being worked on. Try shortly.")
    session.execute(delete(Job).filter_by(course_id=course_id))
    session.execute(delete(Upload).filter_by(course_id=course_id))


def _drop_from_drafts(session: Session, presence: Presence) -> list[Student]:
    """Returns the student as each roster had them, which may be under another name."""
    dropped, student_id = [], presence.student.student_id
    drafts = select(Draft).filter_by(course_id=presence.course_id).order_by(Draft.id)
    for draft in session.scalars(drafts.with_for_update()):
        if theirs := [Student(*row) for row in draft.roster if row[0] == student_id]:
            draft.roster = [row for row in draft.roster if row[0] != student_id]
            draft.revision += 1
            dropped += theirs
    return dropped


def _mention(spellings: Iterable[Student], classmates: Iterable[Student]) -> re.Pattern[str] | None:
    """The student's id, whole name or email as a word of its own, unless a classmate shares it."""

    def labels(students: Iterable[Student]) -> set[str]:
        return {text.strip().lower() for each in students for text in vars(each).values()}

    own = labels(spellings) - labels(classmates)
    telling = [x for x in own if len(x) >= (_SHORTEST_NUMBER if x.isdecimal() else 2)]
    # A file's name has _ or - between the words of a name.
    words = (re.escape(x).replace(r"\ ", r"[\s_-]+") for x in sorted(telling, key=len)[::-1])
    # Chinese and Japanese put no space around a name.
    letter = r"[0-9A-Za-z\u00c0-\u052f]"
    pattern = rf"(?<!{letter})(?:{'|'.join(words)})(?!{letter})"
    return re.compile(pattern, re.IGNORECASE) if telling else None


def _redact(
    session: Session, mention: re.Pattern[str], course_id: int, exam_ids: Iterable[str]
) -> None:
    """In staff's notes and files' names. Other students' answers are evidence, and stay."""
    papers = select(Paper.id).where(Paper.exam_id.in_(exam_ids))
    written: tuple[tuple[Any, Any], ...] = (
        (AuditEvent.detail, AuditEvent.course_id == course_id),
        (StoredRuling.reason, StoredRuling.exam_id.in_(exam_ids)),
        (StoredOverride.reason, StoredOverride.paper_id.in_(papers)),
        (Entry.origin, Entry.paper_id.in_(papers)),
    )
    for column, in_course in written:
        texts = session.scalars(select(column).where(in_course).distinct()).all()
        for text in filter(mention.search, texts):
            same = update(column.class_).where(in_course, column == text)
            session.execute(same.values({column: mention.sub(ERASED, text)}))


def _scrubbed(database: Database) -> Iterator[str]:
    try:
        scrub(database)
    except Unavailable:
        yield (
            "the database was too busy, or its disk too full, to rewrite its files, so traces may "
            "be left in their unused space. Run `kingpost student scrub` at a quiet time."
        )
