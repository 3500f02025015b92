"""Finding exams and papers, with a refusal that helps where there is none."""

from collections.abc import Iterator, Sequence
from importlib import import_module
from typing import Any, TypeVar

from sqlalchemy import Insert, select
from sqlalchemy.orm import Session

from grader.errors import NotFound
from grader.gradebook import Student
from grader.store.models import Base, Enrolment, IssuedExam, Paper
from question_bank.errors import suggest

T = TypeVar("T")

ROW_LOCK = {"key_share": True}
"""PostgreSQL's FOR NO KEY UPDATE, which lets others go on adding rows that refer to this one."""


def find_exam(session: Session, exam_id: str, *, lock: bool = False) -> IssuedExam:
    exam = session.get(IssuedExam, exam_id, with_for_update=ROW_LOCK if lock else None)
    if exam is None:
        issued = session.scalars(select(IssuedExam.id).order_by(IssuedExam.issued_at.desc()))
        raise NotFound(f'No exam "{exam_id}" has been issued{suggest(exam_id, issued, "exams")}')
    return exam


def find_paper(session: Session, exam_id: str, student_id: str, *, lock: bool = False) -> Paper:
    query = (
        select(Paper)
        .join(Enrolment)
        .where(Paper.exam_id == exam_id, Enrolment.student_id == student_id)
    )
    paper = session.scalar(query.with_for_update(of=Paper, key_share=True) if lock else query)
    if paper is None:
        find_exam(session, exam_id)
        raise no_paper(exam_id, student_id)
    return paper


def no_paper(exam_id: str, student_id: str) -> NotFound:
    return NotFound(f'Student "{student_id}" has no paper in {exam_id}. Check the id.')


def student_of(enrolment: Enrolment) -> Student:
    return Student(enrolment.student_id, enrolment.name, enrolment.email)


def upsert(session: Session, model: type[Base], *, replace: bool = True) -> Insert:
    """An INSERT that replaces the row with the same primary key, or else leaves any clash be."""
    table: Any = model.__table__
    dialect = import_module(f"sqlalchemy.dialects.{session.get_bind().dialect.name}")
    statement = dialect.insert(table)
    if not replace:
        return statement.on_conflict_do_nothing()  # type: ignore[no-any-return]
    others = [column.name for column in table.columns if not column.primary_key]
    return statement.on_conflict_do_update(  # type: ignore[no-any-return]
        index_elements=list(table.primary_key),
        set_={name: statement.excluded[name] for name in others},
    )


def in_chunks(rows: Sequence[T], size: int) -> Iterator[Sequence[T]]:
    for start in range(0, len(rows), size):
        yield rows[start : start + size]
