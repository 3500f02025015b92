"""An exam's sources as they are frozen in the database, and the exam read back from them."""

import hashlib
import json
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.store.columns import decode_files, encode_files
from grader.store.database import Database
from grader.store.models import Edition, IssuedExam
from grader.store.queries import find_exam
from question_bank.errors import QuestionError
from question_bank.exam import Exam, load_exam, parse_exam
from question_bank.loading import parse
from question_bank.question import Question

_MOST_KEPT = 32
_parsed: dict[str, Exam] = {}
_parsing = threading.Lock()


@dataclass(frozen=True)
class Sources:
    """The exam file's text, and by `use` each question's `name`, `source` and `files`."""

    exam: str
    questions: dict[str, Any]

    @staticmethod
    def of(exam: Exam) -> "Sources":
        questions = {
            asked.use: {
                "name": asked.question.name,
                "source": asked.question.source,
                "files": encode_files(asked.question.files),
            }
            for asked in exam.questions
        }
        return Sources(exam.source, questions)

    @property
    def digest(self) -> str:
        text = json.dumps([self.exam, self.questions], sort_keys=True)
        return hashlib.sha256(text.encode()).hexdigest()

    def parse(self, origin: str) -> Exam:
        def resolve(use: str) -> Question:
            frozen = self.questions[use]
            return parse(frozen["source"], frozen["name"], decode_files(frozen["files"]))

        return parse_exam(self.exam, origin, resolve)


def issued_exam(database: Database, exam_id: str, digest: str = "") -> Exam:
    """The exam as issued or last regraded. For its present times, ask `exams.summary`.

    A caller who has just read the edition's `digest` usually saves the queries.
    """
    if exam := _parsed.get(digest):
        return exam
    with database.read() as session:
        return exam_of(session, find_exam(session, exam_id))


def exam_of(session: Session, issued: IssuedExam) -> Exam:
    """Parsed once in a process, even when a whole room opens its papers at the same moment."""
    this = (Edition.exam_id == issued.id, Edition.number == issued.edition)
    digest = session.scalars(select(Edition.digest).where(*this)).one()
    if exam := _parsed.get(digest):
        return exam
    edition = session.scalars(select(Edition).where(*this)).one()
    with _parsing:
        if digest not in _parsed:
            if len(_parsed) >= _MOST_KEPT:
                del _parsed[next(iter(_parsed))]
            _parsed[digest] = Sources(edition.source, edition.questions).parse(issued.id)
        return _parsed[digest]


def new_edition(exam: Exam, number: int, path: Path | None, author: str) -> Edition:
    sources = Sources.of(exam)
    return Edition(
        exam_id=exam.id,
        number=number,
        digest=sources.digest,
        source=sources.exam,
        questions=sources.questions,
        path=None if path is None else str(path.absolute()),
        author=author,
    )


def kinds_of_items(exam: Exam) -> dict[str, str]:
    return {item.id: item.box.kind.value for item in exam.items}


def same_sources(one: Exam, other: Exam) -> bool:
    """Whether the texts and images agree; where they were read from does not matter."""

    def contents(exam: Exam) -> list[object]:
        questions = (asked.question for asked in exam.questions)
        return [exam.source, *((each.source, dict(each.files)) for each in questions)]

    return contents(one) == contents(other)


def edited_file(database: Database, exam_id: str) -> Path | None:
    """The file that the exam came from, if it or one of its questions has been edited since."""
    with database.read() as session:
        issued = find_exam(session, exam_id)
        path = session.get_one(Edition, (exam_id, issued.edition)).path
        frozen = exam_of(session, issued)
    if path is None or not Path(path).is_file():
        return None
    try:
        return None if same_sources(frozen, load_exam(path)) else Path(path)
    except QuestionError:
        return Path(path)
