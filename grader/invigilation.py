"""Watching a sitting, and changing its times for one student or for all."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import func, literal, select, update
from sqlalchemy.orm import Session

from grader import audit, clock, timing
from grader.errors import Refusal
from grader.gradebook import Student
from grader.sheets.phrases import counted
from grader.sitting import items_on
from grader.store import entries
from grader.store.columns import Moment
from grader.store.database import Database
from grader.store.models import Enrolment, IssuedExam, Paper
from grader.store.queries import find_exam, find_paper, in_chunks
from grader.timing import State, Timing
from question_bank.exam import LONGEST_SITTING

_CLOSED_AT_ONCE = 500


@dataclass(frozen=True)
class Desk:
    """One student at a glance. `answered` counts answers from sheets too, out of `items`."""

    student: Student
    state: State
    timing: Timing
    saved_at: datetime | None
    answered: int
    items: int
    receipt: str | None


def watch(database: Database, exam_id: str, student_id: str | None = None) -> list[Desk]:
    """Every student in roster order, or the one named."""
    query = (
        select(
            Enrolment.student_id,
            Enrolment.name,
            Enrolment.email,
            Paper.questions,
            Paper.answers,
            Paper.saved_at,
            Paper.receipt,
            *timing.COLUMNS,
        )
        .select_from(Paper)
        .join(IssuedExam)
        .join(Enrolment)
        .where(Paper.exam_id == exam_id)
        .order_by(Paper.seat)
    )
    with database.read() as session:
        items = find_exam(session, exam_id).items
        if student_id is not None:
            query = query.where(Paper.id == find_paper(session, exam_id, student_id).id)
        rows = session.execute(query).all()
    now = clock.now()
    return [
        Desk(
            student=Student(row.student_id, row.name, row.email),
            state=times.state(now),
            timing=times,
            saved_at=row.saved_at,
            answered=len(entries.texts(row.answers)),
            items=len(items_on(items, row.questions)),
            receipt=row.receipt,
        )
        for row, times in zip(rows, map(Timing.of, rows), strict=True)
    ]


def unfinished_papers(session: Session, exam_id: str) -> set[int]:
    """The ids of the papers that can be written on at their links, now or later."""
    query = select(Paper.id, *timing.COLUMNS).join(IssuedExam).where(Paper.exam_id == exam_id)
    now = clock.now()
    return {row.id for row in session.execute(query) if not Timing.of(row).state(now).over}


def close_papers(session: Session, exam_id: str, papers: Sequence[int], author: str) -> None:
    """Hand these in for their students; `reopen` undoes it. The caller has locked them."""
    now = clock.now()
    for chunk in in_chunks(papers, _CLOSED_AT_ONCE):
        session.execute(
            update(Paper)
            .where(Paper.id.in_(chunk), Paper.submitted_at.is_(None))
            .values(
                submitted_at=now, started_at=func.coalesce(Paper.started_at, literal(now, Moment))
            )
        )
    audit.record(session, exam_id, "close", counted(len(papers), "paper"), author=author)


def grant_time(
    database: Database, exam_id: str, student_id: str, minutes: int, *, author: str
) -> None:
    """Set a student's extra time in all; it lengthens the time limit and delays the closing."""
    _require_minutes(minutes, least=0)
    with database.write() as session:
        paper = find_paper(session, exam_id, student_id, lock=True)
        if minutes == paper.extra_minutes:
            return
        if paper.reopened_until:
            paper.reopened_until += timedelta(minutes=minutes - paper.extra_minutes)
        detail = f"{minutes} extra minutes (was {paper.extra_minutes})"
        paper.extra_minutes = minutes
        audit.record(session, exam_id, "grant time", detail, author=author, paper=paper)


def own_window(
    database: Database, exam_id: str, student_id: str
) -> tuple[datetime | None, datetime | None]:
    """As `set_window` was given it."""
    with database.read() as session:
        paper = find_paper(session, exam_id, student_id)
        return paper.opens, paper.closes


def set_window(
    database: Database,
    exam_id: str,
    student_id: str,
    opens: datetime | None,
    closes: datetime | None,
    *,
    author: str,
) -> None:
    """Give a student their own opening and closing; None leaves that end as the exam's.

    If it opens after they began, their time limit starts afresh. Their answers stay.
    """
    with database.write() as session:
        exam = find_exam(session, exam_id)
        paper = find_paper(session, exam_id, student_id, lock=True)
        window = _window(opens or exam.opens, closes or exam.closes, exam.timezone)
        if opens and paper.started_at and paper.started_at < opens and not paper.submitted_at:
            paper.started_at = None
        paper.opens, paper.closes, paper.reopened_until = opens, closes, None
        detail = window if opens or closes else "the exam's own window"
        audit.record(session, exam_id, "set window", detail, author=author, paper=paper)


def reopen(
    database: Database, exam_id: str, student_id: str, minutes: int | None = None, *, author: str
) -> None:
    """Undo a submission. With `minutes`, the paper is open for that long from now."""
    if minutes is not None:
        _require_minutes(minutes, least=1)
    with database.write() as session:
        paper = find_paper(session, exam_id, student_id, lock=True)
        now = clock.now()
        detail = f"receipt {paper.receipt} withdrawn; " if paper.receipt else ""
        paper.submitted_at = paper.receipt = None
        if minutes is not None:
            paper.reopened_until = now + timedelta(minutes=minutes)
        if _timing(session, paper).state(now).over:
            raise Refusal("This paper's time is over. Say for how many minutes to reopen it.")
        detail += f"open for {minutes} minutes" if minutes else "open until its deadline"
        audit.record(session, exam_id, "reopen", detail, author=author, paper=paper)


def reschedule(
    database: Database,
    exam_id: str,
    opens: datetime | None,
    closes: datetime | None,
    minutes: float | None,
    *,
    author: str,
) -> None:
    """Set the whole class's opening, closing and time limit; None means that there is none."""
    with database.write() as session:
        set_times(session, find_exam(session, exam_id, lock=True), opens, closes, minutes, author)


def set_times(
    session: Session,
    exam: IssuedExam,
    opens: datetime | None,
    closes: datetime | None,
    minutes: float | None,
    author: str,
) -> None:
    if minutes is not None:
        _require_minutes(minutes, least=1)
    detail = _window(opens, closes, exam.timezone)
    if (opens, closes, minutes) != (exam.opens, exam.closes, exam.minutes):
        exam.opens, exam.closes, exam.minutes = opens, closes, minutes
        detail += f", {minutes:g} minutes" if minutes else ", no time limit"
        audit.record(session, exam.id, "reschedule", detail, author=author)


def _timing(session: Session, paper: Paper) -> Timing:
    query = select(*timing.COLUMNS).select_from(Paper).join(IssuedExam).where(Paper.id == paper.id)
    return Timing.of(session.execute(query).one())


def _window(opens: datetime | None, closes: datetime | None, timezone: str) -> str:
    """The window in words, once it is known to be one."""
    if any(end and not 2000 <= end.year < 3000 for end in (opens, closes)):
        raise Refusal("That date is centuries away. Check its year.")
    start = clock.local_text(opens, timezone) if opens else "its issue"
    end = clock.local_text(closes, timezone) if closes else "the release of marks"
    if opens and closes and closes.timestamp() <= opens.timestamp():
        raise Refusal(f"The paper would close ({end}) before it opens ({start}). Set both times.")
    return f"from {start} to {end}"


def _require_minutes(minutes: float, least: int) -> None:
    if not least <= minutes <= LONGEST_SITTING:
        raise Refusal(f"Give a number of minutes from {least} to {LONGEST_SITTING:,}.")
