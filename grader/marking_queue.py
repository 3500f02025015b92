"""The answers that wait for a person: written, unreadable, or changed since one marked them.

It reads the stored marks alone, so that going from one answer to the next is quick in any class.
"""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.grading import marked_ledger
from grader.marking.verdicts import Verdict
from grader.store import entries
from grader.store.database import Database
from grader.store.models import AutomaticMarks, Enrolment, Paper, StoredOverride, StoredRuling
from grader.store.queries import find_exam

_FOR_A_PERSON = (Verdict.UNREADABLE, Verdict.MANUAL)


class Waiting(NamedTuple):
    """These sort item by item, so that a marker keeps one rubric in mind, then down the roster."""

    position: int
    seat: int
    item: str
    student_id: str
    verdict: Verdict
    changed: bool


def waiting(database: Database, exam_id: str) -> list[Waiting]:
    if needs_marking(database, exam_id):
        marked_ledger(database, exam_id)
    with database.read() as session:
        return sorted(_waiting(session, exam_id))


def needs_marking(database: Database, exam_id: str) -> bool:
    """Whether an answer is newer than its mark, so that `waiting` has the class to mark first."""
    with database.read() as session:
        return _any_stale(session, exam_id)


def neighbours(
    queue: Sequence[Waiting], item: str, student_id: str
) -> tuple[Waiting | None, Waiting | None]:
    """The answers before and after this one, round the ends; never itself.

    An answer that does not wait is followed by the first that does.
    """
    own = (
        at for at, each in enumerate(queue) if (each.item, each.student_id) == (item, student_id)
    )
    at = next(own, None)
    if at is None:
        return None, queue[0] if queue else None
    if len(queue) == 1:
        return None, None
    return queue[at - 1], queue[(at + 1) % len(queue)]


def _any_stale(session: Session, exam_id: str) -> bool:
    fresh = (
        (AutomaticMarks.paper_id == Paper.id)
        & (AutomaticMarks.revision == Paper.revision)
        & (AutomaticMarks.edition == find_exam(session, exam_id).edition)
    )
    answered = select(Paper.id).where(Paper.exam_id == exam_id, Paper.revision > 0)
    unmarked = answered.outerjoin(AutomaticMarks, fresh).where(AutomaticMarks.paper_id.is_(None))
    return session.scalar(unmarked.limit(1)) is not None


def _waiting(session: Session, exam_id: str) -> list[Waiting]:
    of_exam = Paper.exam_id == exam_id
    positions = {item: at for at, item in enumerate(find_exam(session, exam_id).items)}
    ruled = set(session.scalars(select(StoredRuling.item).filter_by(exam_id=exam_id)))
    changed = _changed_since_override(session, exam_id)
    papers = select(Paper.seat, Enrolment.student_id, AutomaticMarks.marks).select_from(Paper)
    return [
        Waiting(positions[item], seat, item, student_id, Verdict(mark[0]), (seat, item) in changed)
        for seat, student_id, marks in session.execute(
            papers.join(Enrolment).join(AutomaticMarks).where(of_exam)
        )
        for item, mark in marks.items()
        if item not in ruled and changed.get((seat, item), mark[0] in _FOR_A_PERSON)
    ]


def _changed_since_override(session: Session, exam_id: str) -> dict[tuple[int, str], bool]:
    """By seat and item, for every answer that has an override."""
    overridden = select(Paper.seat).where(Paper.exam_id == exam_id)
    papers = overridden.where(Paper.id.in_(select(StoredOverride.paper_id)))
    texts = {
        seat: entries.texts(answers)
        for seat, answers in session.execute(papers.add_columns(Paper.answers))
    }
    given = overridden.join(StoredOverride).add_columns(StoredOverride.item, StoredOverride.answer)
    return {
        (seat, item): texts.get(seat, {}).get(item, "") != marked
        for seat, item, marked in session.execute(given)
    }
