"""Questions that a course's students may practise on: any variant, marked at once, never stored.

A question is held back while an exam that has it is unreleased or still being sat, in whichever
course. Leaving out the issued variants would not do, since one variant's key scales to another's.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass

from sqlalchemy import bindparam, delete, select
from sqlalchemy.orm import Session

from grader import clock, timing
from grader.authoring import catalogue
from grader.editions import exam_of
from grader.errors import NotFound
from grader.links import new_token
from grader.marking.questions import mark_question
from grader.marking.verdicts import Answer, Mark
from grader.sitting import checked_answers
from grader.store.database import Database
from grader.store.models import (
    AuditEvent,
    Course,
    Edition,
    IssuedExam,
    Paper,
    PracticeQuestion,
    QuestionVersion,
    SavedQuestion,
)
from grader.store.queries import upsert
from grader.timing import Timing
from question_bank.batch import Batch
from question_bank.errors import QuestionError
from question_bank.exam import ExamQuestion
from question_bank.question import Question
from question_bank.rules import Marking

_traits_by_edition: dict[str, frozenset[str]] = {}
_CLASS_TOKEN = (
    select(Course.practice_token)
    .join(PracticeQuestion)
    .where(Course.id == bindparam("course"))
    .limit(1)
)


@dataclass(frozen=True)
class Practice:
    """For staff: students are not shown a question that is `held_back`."""

    name: str
    question: Question
    held_back: bool


@dataclass(frozen=True)
class PractisingCourse:
    id: int
    title: str


def open_question(database: Database, course_id: int, name: str, *, author: str) -> None:
    """`name` is that of a question saved in the course, or else of one in the bank."""
    with database.read() as session:
        if _question(session, course_id, name) is None:
            raise NotFound(f'There is no question "{name}" that loads, in this course or the bank.')
    with database.write() as session:
        course = session.get_one(Course, course_id, with_for_update=True)
        course.practice_token = course.practice_token or new_token()
        if session.get(PracticeQuestion, (course_id, name)) is None:
            row = {"course_id": course_id, "name": name, "author": author}
            session.execute(upsert(session, PracticeQuestion, replace=False), row)
            session.add(
                AuditEvent(course_id=course_id, action="open practice", detail=name, author=author)
            )


def close_question(database: Database, course_id: int, name: str) -> None:
    with database.write() as session:
        session.execute(delete(PracticeQuestion).filter_by(course_id=course_id, name=name))


def class_token(database: Database, course_id: int) -> str | None:
    """What the class's practice link holds; None while no question is open."""
    with database.glance() as connection:
        token: str | None = connection.scalar(_CLASS_TOKEN, {"course": course_id})
    return token


def replace_token(database: Database, course_id: int) -> None:
    """The old practice link stops working at once."""
    with database.write() as session:
        session.get_one(Course, course_id).practice_token = new_token()


def course_of(database: Database, token: str) -> PractisingCourse:
    with database.read() as session:
        course = session.scalar(select(Course).where(Course.practice_token == token))
        if course is None:
            raise NotFound("This practice link is not in use. Ask your instructor for the new one.")
        return PractisingCourse(course.id, course.title)


def list_questions(database: Database, course_id: int) -> list[Practice]:
    """In the order of opening. One that is gone, or no longer loads, is left out."""
    query = select(PracticeQuestion.name).filter_by(course_id=course_id)
    with database.read() as session:
        names = session.scalars(query.order_by(PracticeQuestion.created_at, PracticeQuestion.name))
        found = {name: _question(session, course_id, name) for name in names.all()}
        questions = {name: question for name, question in found.items() if question}
        secret = _secret_traits(session, frozenset().union(*map(_traits, questions.values())))
    return [Practice(name, each, bool(_traits(each) & secret)) for name, each in questions.items()]


def offered_question(database: Database, course_id: int, name: str) -> Question:
    """For a student. The refusal is the same whether a question is closed or held back."""
    with database.read() as session:
        opened = session.scalar(select(PracticeQuestion).filter_by(course_id=course_id, name=name))
        question = _question(session, course_id, name) if opened else None
        if question is None or _secret_traits(session, _traits(question)):
            raise NotFound("This question is not open for practice.")
    return question


def mark_attempt(asked: ExamQuestion, variant: Batch, texts: Mapping[str, str]) -> dict[str, Mark]:
    """By item, under the default rules. `variant` is a batch of one."""
    typed = checked_answers(texts, {item.id: item.box.kind for item in asked.items})
    answers = {item: [Answer(text)] for item, text in typed.items()}
    marks = mark_question(asked, variant, answers, Marking(), None)
    return {item: mark for item, (mark,) in marks.items()}


def _question(session: Session, course_id: int, name: str) -> Question | None:
    saved = session.scalar(
        select(QuestionVersion)
        .join(SavedQuestion)
        .where(SavedQuestion.course_id == course_id, SavedQuestion.name == name)
        .where(~SavedQuestion.archived)
        .order_by(QuestionVersion.number.desc())
        .limit(1)
    )
    try:
        if saved is not None:
            return catalogue.parsed(saved.source, name, tuple(saved.files.items()))
        return catalogue.built_in(name)
    except QuestionError:
        return None


def _traits(question: Question) -> frozenset[str]:
    """Questions that share one of these give away each other's keys, whatever their files' names.

    A solution draws the whole structure's diagrams, so the same structure is enough.
    """
    data = question.document.data
    same = [[question.name, question.title], data.get("structure") or data["parts"]]
    return frozenset(
        hashlib.sha256(json.dumps(each, sort_keys=True).encode()).hexdigest() for each in same
    )


def _secret_traits(session: Session, wanted: frozenset[str]) -> frozenset[str]:
    """Those of `wanted` that belong to an exam whose keys are not yet out for everyone."""
    current = (Edition.exam_id == IssuedExam.id) & (Edition.number == IssuedExam.edition)
    secret: frozenset[str] = frozenset()
    for issued, digest in session.execute(select(IssuedExam, Edition.digest).where(current)).all():
        if digest not in _traits_by_edition:
            traits = (_traits(asked.question) for asked in exam_of(session, issued).questions)
            _traits_by_edition[digest] = frozenset().union(*traits)
        shared = _traits_by_edition[digest] & wanted - secret
        if shared and (issued.released_at is None or _still_sat(session, issued.id)):
            secret |= shared
    return secret


def _still_sat(session: Session, exam_id: str) -> bool:
    papers = session.execute(
        select(*timing.COLUMNS)
        .select_from(Paper)
        .join(IssuedExam)
        .where(Paper.exam_id == exam_id, Paper.submitted_at.is_(None))
    ).all()
    now = clock.now()
    return any(not Timing.of(paper).state(now).over for paper in papers)
