"""An exam's issued papers, for the whole class or one student, with their variants as batches."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session

from grader.editions import exam_of
from grader.gradebook import Student
from grader.store.database import Database
from grader.store.entries import Saved
from grader.store.models import Enrolment, Paper, Variants
from grader.store.queries import find_exam, find_paper
from question_bank.batch import Batch, Frozen
from question_bank.exam import Exam, ExamQuestion

_THAWED_AT_ONCE = 100


@dataclass(frozen=True)
class Seat:
    """One student's paper. `questions` lacks those that a `draw` gave to others.

    started: they pressed Start or Submit. Without a time limit, a mail scanner opens a paper too.
    """

    paper_id: int
    student: Student
    questions: Sequence[str]
    revision: int
    answers: Mapping[str, Saved]
    started: bool


class Dealt(NamedTuple):
    """The seats that have a question, ascending, and their variants in that order."""

    rows: Sequence[int]
    batch: Batch


class PaperQuestion(NamedTuple):
    """A question on one paper, as `question_bank.showing` takes it."""

    asked: ExamQuestion
    batch: Batch
    variant: int


@dataclass(frozen=True, eq=False)
class Cohort:
    """Holds keys. `seats` is in roster order; `dealt` lacks a question that nobody drew."""

    exam: Exam
    edition: int
    seats: Sequence[Seat]
    dealt: Mapping[str, Dealt]

    def paper(self, row: int) -> list[PaperQuestion]:
        questions = []
        for asked in self.exam.questions:
            if asked.id in self.seats[row].questions:
                rows, batch = self.dealt[asked.id]
                questions.append(PaperQuestion(asked, batch, bisect_left(rows, row)))
        return questions

    def freeze(self) -> list[dict[str, Frozen]]:
        papers: list[dict[str, Frozen]] = [{} for _ in self.seats]
        for question, (rows, batch) in self.dealt.items():
            for row, variant in zip(rows, batch.freeze(), strict=True):
                papers[row][question] = variant
        return papers


def issued_papers(database: Database, exam_id: str, student_id: str | None = None) -> Cohort:
    """For staff: every student's paper, or a cohort of the one named."""
    with database.read() as session:
        return load_cohort(session, exam_id, student_id)


def load_cohort(session: Session, exam_id: str, student_id: str | None = None) -> Cohort:
    issued = find_exam(session, exam_id)
    wanted = papers_of(session, exam_id, student_id)
    rows = session.execute(
        select(
            Paper.id,
            Paper.questions,
            Paper.revision,
            Paper.answers,
            Paper.started_at if issued.minutes else Paper.submitted_at,
            Enrolment.student_id,
            Enrolment.name,
            Enrolment.email,
        )
        .join(Enrolment)
        .where(wanted)
        .order_by(Paper.seat)
    )
    seats = [
        Seat(paper_id, Student(*student), questions, revision, answers, started is not None)
        for paper_id, questions, revision, answers, started, *student in rows
    ]
    frozen = session.scalars(
        select(Variants.questions)
        .join(Paper)
        .where(wanted, Variants.edition == issued.edition)
        .order_by(Paper.seat)
        .execution_options(yield_per=_THAWED_AT_ONCE if student_id is None else None)
    )
    dealt = _thaw(frozen.partitions(_THAWED_AT_ONCE))
    return Cohort(exam_of(session, issued), issued.edition, seats, dealt)


def papers_of(session: Session, exam_id: str, student_id: str | None) -> ColumnElement[bool]:
    """The condition on `Paper` for a whole exam, or for one student in it."""
    if student_id is None:
        return Paper.exam_id == exam_id
    return Paper.id == find_paper(session, exam_id, student_id).id


def _thaw(chunks: Iterable[Sequence[Mapping[str, Frozen]]]) -> dict[str, Dealt]:
    """A chunk at a time, since frozen variants take some twenty times the memory of arrays."""
    rows: dict[str, list[int]] = {}
    batches: dict[str, list[Batch]] = {}
    first = 0
    for papers in chunks:
        variants: dict[str, list[Frozen]] = {}
        for row, paper in enumerate(papers, first):
            for question, variant in paper.items():
                rows.setdefault(question, []).append(row)
                variants.setdefault(question, []).append(variant)
        for question, frozen in variants.items():
            batches.setdefault(question, []).append(Batch.thaw(frozen))
        first += len(papers)
    return {question: Dealt(rows[question], Batch.join(batches[question])) for question in rows}
