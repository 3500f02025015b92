"""A course's own questions. Every save is a new version, whether or not it loads."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

from grader.errors import Conflict, NotFound, Refusal
from grader.store.database import Database
from grader.store.models import QuestionVersion, SavedQuestion
from question_bank import bank
from question_bank.document import LARGEST_FILE, read_document
from question_bank.errors import QuestionError

_NAME = re.compile(r"[a-z0-9][a-z0-9_-]{0,59}")


class NewerVersion(Conflict):
    """A save was based on a version that is no longer the latest, which is `number`."""

    def __init__(self, number: int, author: str) -> None:
        self.number = number
        super().__init__(
            f"Not saved yet: {author} saved version {number} meanwhile. Your text is still here. "
            "Save again to make it the latest; theirs stays in the history."
        )


@dataclass(frozen=True)
class Version:
    name: str
    number: int
    title: str
    source: str
    author: str
    at: datetime
    archived: bool


def save(
    database: Database,
    course_id: int,
    name: str,
    source: str,
    files: Mapping[str, bytes],
    *,
    author: str,
    based_on: int = 0,
) -> int:
    """Returns the version's number. `based_on` is the one that was edited, 0 for a new question."""
    source = source.replace("\r\n", "\n")
    if len(source) > LARGEST_FILE:
        raise Refusal(f"A question has {LARGEST_FILE:,} characters at most. Shorten it.")
    if not based_on:
        _require_name(name)
    files = {file: data for file, data in files.items() if file in source}
    version = QuestionVersion(title=title_of(source), source=source, files=files, author=author)
    with database.write() as session:
        question = _question_to_save(session, course_id, name, based_on)
        latest = session.scalar(_newest_first(question.id).limit(1))
        question.archived = False
        if latest and (latest.source, latest.files) == (source, files):
            return latest.number
        if latest and latest.number != based_on:
            raise NewerVersion(latest.number, latest.author)
        version.question_id, version.number = question.id, based_on + 1
        session.add(version)
    return version.number


def list_latest(database: Database, course_id: int) -> list[Version]:
    """By name, archived ones too."""
    with database.read() as session:
        latest = (
            select(func.max(QuestionVersion.number))
            .where(QuestionVersion.question_id == SavedQuestion.id)
            .correlate(SavedQuestion)
        )
        rows = _listing(course_id).where(QuestionVersion.number == latest.scalar_subquery())
        return [Version(*row) for row in session.execute(rows.order_by(SavedQuestion.name))]


def history(database: Database, course_id: int, name: str) -> list[Version]:
    """Newest first; empty if the course has no such question."""
    query = _listing(course_id).where(SavedQuestion.name == name)
    with database.read() as session:
        rows = session.execute(query.order_by(QuestionVersion.number.desc()))
        return [Version(*row) for row in rows]


def files_of(database: Database, course_id: int, version: Version) -> dict[str, bytes]:
    with database.read() as session:
        question = _find(session, course_id, version.name)
        return session.get_one(QuestionVersion, (question.id, version.number)).files


def set_archived(database: Database, course_id: int, name: str, archived: bool) -> None:
    """An archived question is out of the way, and out of practice. Nothing is deleted."""
    with database.write() as session:
        _find(session, course_id, name).archived = archived


def free_name(database: Database, course_id: int, wanted: str) -> str:
    """A name like `wanted` that neither the course nor the bank has."""
    taken = {*bank.names(), *(each.name for each in list_latest(database, course_id))}
    stem = slug(wanted) or "question"
    names = (stem, *(f"{stem}-{number}" for number in range(2, len(taken) + 3)))
    return next(name for name in names if name not in taken)


def slug(text: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", text.lower())[:50].strip("-")


def title_of(source: str) -> str:
    try:
        title = read_document(source, "").data.get("title")
    except QuestionError:
        return ""
    return title.strip() if isinstance(title, str) else ""


def _require_name(name: str) -> None:
    if not _NAME.fullmatch(name):
        raise Refusal("A name is up to 60 small letters, digits, - or _, such as propped-beam.")
    if name in bank.question_paths():
        raise Conflict(f'The built-in bank has a question named "{name}". Give yours another name.')


def _question_to_save(session: Session, course_id: int, name: str, based_on: int) -> SavedQuestion:
    if based_on:
        return _find(session, course_id, name, lock=True)
    if session.scalar(select(SavedQuestion.id).filter_by(course_id=course_id, name=name)):
        raise Conflict(f'This course has a question named "{name}". Give this one another name.')
    question = SavedQuestion(course_id=course_id, name=name)
    session.add(question)
    session.flush()
    return question


def _find(session: Session, course_id: int, name: str, *, lock: bool = False) -> SavedQuestion:
    query = select(SavedQuestion).filter_by(course_id=course_id, name=name)
    if question := session.scalar(query.with_for_update() if lock else query):
        return question
    raise NotFound("This course has no question of that name.")


def _newest_first(question_id: int) -> "Select[QuestionVersion]":
    query = select(QuestionVersion).filter_by(question_id=question_id)
    return query.order_by(QuestionVersion.number.desc())


def _listing(course_id: int) -> "Select[str, int, str, str, str, datetime, bool]":
    """The fields of a `Version`; its images stay in the database."""
    return (
        select(
            SavedQuestion.name,
            QuestionVersion.number,
            QuestionVersion.title,
            QuestionVersion.source,
            QuestionVersion.author,
            QuestionVersion.created_at,
            SavedQuestion.archived,
        )
        .join(QuestionVersion)
        .where(SavedQuestion.course_id == course_id)
    )
