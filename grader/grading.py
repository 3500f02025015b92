"""Automatic marks: worked out for a class at once, outside any lock, and kept until stale."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.cohort import Cohort, load_cohort, papers_of
from grader.errors import Conflict, Unavailable
from grader.gradebook import Ruling
from grader.marking.questions import mark_question
from grader.marking.verdicts import Answer, Mark, Verdict
from grader.progress import Progress, unwatched
from grader.store.database import Database
from grader.store.entries import DECIMAL, FAULT, TEXT, Saved, entered_by_staff
from grader.store.models import AutomaticMarks, Paper, StoredOverride, StoredRuling
from grader.store.queries import in_chunks, upsert
from question_bank.exam import ExamQuestion
from question_bank.rules import Slip

# Few enough that a student's save never waits long behind them.
_STORED_AT_ONCE = 250

_VERDICTS = {verdict.value: verdict for verdict in Verdict}
_exact = lru_cache(maxsize=4096)(Fraction)


@dataclass(frozen=True, eq=False)
class Ledger:
    """All that a report rests on, read at one moment.

    marks, overrides: by paper id, then item; `marks` lacks the papers whose marks are stale
    entered: likewise, what staff last entered on the papers that their students also saved to
    """

    cohort: Cohort
    marks: Mapping[int, Mapping[str, Mark]]
    overrides: Mapping[int, Mapping[str, StoredOverride]]
    rulings: Mapping[str, Ruling]
    entered: Mapping[int, Mapping[str, Saved]]

    def present(self, row: int) -> bool:
        """A student is absent until they start, save or submit, or staff enter something."""
        seat = self.cohort.seats[row]
        return seat.started or seat.revision > 0 or seat.paper_id in self.overrides

    @property
    def stale(self) -> list[int]:
        """The rows that need marking."""
        return [
            row
            for row, seat in enumerate(self.cohort.seats)
            if seat.paper_id not in self.marks and self.present(row)
        ]


def marked_ledger(
    database: Database, exam_id: str, student_id: str | None = None, progress: Progress = unwatched
) -> Ledger:
    """The ledger with every stale paper marked: where each report begins."""
    with database.read() as session:
        ledger = load_ledger(session, exam_id, student_id)
    marked = mark_stale(ledger, progress)
    keep_marks(database, marked, ledger.stale)
    return marked


def load_ledger(session: Session, exam_id: str, student_id: str | None = None) -> Ledger:
    cohort = load_cohort(session, exam_id, student_id)
    wanted = papers_of(session, exam_id, student_id)
    fresh = session.execute(
        select(AutomaticMarks.paper_id, AutomaticMarks.marks)
        .join(Paper)
        .where(wanted, AutomaticMarks.revision == Paper.revision)
        .where(AutomaticMarks.edition == cohort.edition)
    )
    marks = {paper_id: _thaw(stored) for paper_id, stored in fresh}
    overrides: dict[int, dict[str, StoredOverride]] = {}
    for override in session.scalars(select(StoredOverride).join(Paper).where(wanted)):
        overrides.setdefault(override.paper_id, {})[override.item] = override
    ruled = session.scalars(select(StoredRuling).where(StoredRuling.exam_id == exam_id))
    rulings = {each.item: Ruling(each.kind) for each in ruled}
    return Ledger(cohort, marks, overrides, rulings, entered_by_staff(session, wanted))


def mark_stale(ledger: Ledger, progress: Progress = unwatched) -> Ledger:
    cohort = ledger.cohort
    fresh: dict[int, dict[str, Mark]] = {row: {} for row in ledger.stale}
    if not fresh:
        return ledger
    questions = [asked for asked in cohort.exam.questions if asked.id in cohort.dealt]
    for done, asked in enumerate(questions):
        progress("Marking", done, len(questions))
        _mark(cohort, asked, fresh)
    progress("Marking", len(questions), len(questions))
    by_paper = {cohort.seats[row].paper_id: marks for row, marks in fresh.items()}
    return replace(ledger, marks={**ledger.marks, **by_paper})


def keep_marks(database: Database, ledger: Ledger, rows: Sequence[int]) -> None:
    """Store the marks of these rows, each with the revision and edition that it was made from.

    They follow from the answers. If they cannot be stored, the next report works them out again,
    so a full disk or a busy database does not keep anyone from their gradebook.
    """
    cohort = ledger.cohort
    seats = sorted((cohort.seats[row] for row in rows), key=lambda seat: seat.paper_id)
    with suppress(Unavailable, Conflict):
        for chunk in in_chunks(seats, _STORED_AT_ONCE):
            records = [
                {
                    "paper_id": seat.paper_id,
                    "revision": seat.revision,
                    "edition": cohort.edition,
                    "marks": _freeze(ledger.marks[seat.paper_id]),
                }
                for seat in chunk
            ]
            with database.write() as session:
                session.connection().execute(upsert(session, AutomaticMarks), records)


def _mark(cohort: Cohort, asked: ExamQuestion, papers: Mapping[int, dict[str, Mark]]) -> None:
    """Add one question's marks to those of `papers`, which are by row."""
    dealt = cohort.dealt[asked.id]
    variants = [variant for variant, row in enumerate(dealt.rows) if row in papers]
    if not variants:
        return
    rows = [dealt.rows[variant] for variant in variants]
    saved = [cohort.seats[row].answers for row in rows]
    answers = {item.id: [_answer(each.get(item.id)) for each in saved] for item in asked.items}
    exam = cohort.exam
    marks = mark_question(asked, dealt.batch.select(variants), answers, exam.marking, exam.decimal)
    for row, across in zip(rows, zip(*marks.values(), strict=True), strict=True):
        papers[row].update(zip(marks, across, strict=True))


def _answer(saved: Saved | None) -> Answer | None:
    if saved is None or not (saved[TEXT] or saved[FAULT]):
        return None
    return Answer(saved[TEXT], saved[DECIMAL], saved[FAULT])


def _freeze(marks: Mapping[str, Mark]) -> dict[str, Any]:
    return {
        item: (str(verdict), str(score), note, slip and str(slip), value)
        for item, (verdict, score, note, slip, value) in marks.items()
    }


def _thaw(stored: Mapping[str, Any]) -> dict[str, Mark]:
    return {
        item: Mark(_VERDICTS[verdict], _exact(score), note, slip and Slip(slip), value)
        for item, (verdict, score, note, slip, value) in stored.items()
    }
