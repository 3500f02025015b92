"""Regrading: new keys, tolerances or marks over the same values, answers and overrides."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

import numpy as np
from sqlalchemy import insert

from grader import audit
from grader.cohort import Cohort, Dealt
from grader.editions import kinds_of_items, new_edition, same_sources
from grader.errors import Refusal
from grader.gradebook import Gradebook, Student
from grader.grading import Ledger, keep_marks, load_ledger, mark_stale
from grader.invigilation import set_times
from grader.issuing import lock_unchanged
from grader.progress import Progress, unwatched
from grader.reports import tally
from grader.sheets.phrases import counted, listed
from grader.sheets.results import two_places
from grader.store.database import Database
from grader.store.models import Variants
from question_bank.batch import Batch
from question_bank.exam import Exam
from question_bank.rekeying import rekey

# Keys that agree this closely differ by the solver's round-off alone.
_SAME_KEY = 1e-9
_INSTEAD = "A regrade may change keys, tolerances, marks, marking rules and times."


@dataclass(frozen=True)
class TotalChange:
    student: Student
    before: Fraction
    after: Fraction
    out_of_before: Fraction
    out_of_after: Fraction

    @property
    def rise(self) -> Fraction:
        """The change in the share of full marks, which a mere rescaling leaves at nought."""
        if not self.out_of_before or not self.out_of_after:
            return self.after - self.before
        return self.after / self.out_of_after - self.before / self.out_of_before

    @property
    def direction(self) -> str:
        return "up" if self.rise > 0 else "down" if self.rise < 0 else "rescaled"

    def __str__(self) -> str:
        before = f"{two_places(self.before)}/{two_places(self.out_of_before)}"
        return f"{before} to {two_places(self.after)}/{two_places(self.out_of_after)}"


@dataclass(frozen=True)
class Regrade:
    """`edits` says in sentences what differs; with none, there is nothing to apply."""

    edits: tuple[str, ...]
    totals: tuple[TotalChange, ...]
    notes: tuple[str, ...]
    applied: bool

    @property
    def up(self) -> int:
        return sum(change.rise > 0 for change in self.totals)

    @property
    def down(self) -> int:
        return sum(change.rise < 0 for change in self.totals)


def regrade(
    database: Database,
    exam_id: str,
    corrected: Exam | None = None,
    *,
    author: str,
    apply: bool = False,
    path: Path | None = None,
    progress: Progress = unwatched,
) -> Regrade:
    """Preview, or with `apply` carry out, a regrade. A preview stores nothing.

    Without `corrected`, the stored sources are solved and marked again by this release.
    """
    with database.read() as session:
        before = load_ledger(session, exam_id)
    old = before.cohort
    exam = corrected or old.exam
    _require_same_paper(old.exam, exam)
    dealt, cautions = _rekey(old, exam, progress)
    new = replace(old, exam=exam, edition=old.edition + 1, dealt=dealt)
    before = mark_stale(before, progress)
    unmarked = replace(before, cohort=new, marks={})
    after = mark_stale(unmarked, progress)
    edits = _edits(before, after)
    totals = tuple(_totals(tally(before), tally(after)))
    notes = (*cautions, *_notes(before, after))
    report = Regrade(edits, totals, notes, applied=apply and bool(edits))
    if report.applied:
        _store(database, old, new, report, cautions, path, author)
        # The regrade is in, and whoever interrupts now must still be told so.
        with suppress(KeyboardInterrupt):
            keep_marks(database, after, unmarked.stale)
    return report


def _require_same_paper(old: Exam, new: Exam) -> None:
    if new.id != old.id:
        raise Refusal(f'That file is the exam "{new.id}", not "{old.id}". Check which you meant.')

    def layout(exam: Exam) -> list[object]:
        return [
            ([asked.id for asked in group.questions], group.choose, group.draw)
            for group in exam.groups
        ]

    shown = "That would change what students were shown"
    if layout(old) != layout(new):
        raise Refusal(
            f"{shown}: the questions, their order or the choice among them differ. {_INSTEAD} "
            "To drop an item, void it."
        )
    if old.instructions != new.instructions:
        raise Refusal(f"{shown}: the instructions differ. {_INSTEAD}")
    if differing := kinds_of_items(old).items() ^ kinds_of_items(new).items():
        raise Refusal(
            f"{shown}: {listed(sorted(dict(differing)))} would be added, removed or "
            f"of another kind. {_INSTEAD} To drop an item, void it."
        )


def _rekey(cohort: Cohort, exam: Exam, progress: Progress) -> tuple[dict[str, Dealt], list[str]]:
    """The new keys, and a caution for each question whose papers had hints from the old ones."""
    dealt, cautions = {}, []
    pairs = list(zip(cohort.exam.questions, exam.questions, strict=True))
    for done, (old, new) in enumerate(pairs, 1):
        if old.id in cohort.dealt:
            rows, batch = cohort.dealt[old.id]
            rekeyed = rekey(old.question, new.question, batch)
            dealt[old.id] = Dealt(rows, rekeyed.batch)
            if rekeyed.misleading:
                cautions.append(
                    f"{old.id} was shown with hints taken from the old key. These change with it: "
                    f"{listed(rekeyed.misleading, '; ')}. If students may have followed the old "
                    "ones, override their marks or void the item."
                )
        progress("Solving", done, len(pairs))
    return dealt, cautions


def _edits(before: Ledger, after: Ledger) -> tuple[str, ...]:
    old, new = before.cohort.exam, after.cohort.exam
    edits = [*_item_edits(before, after)]
    if old.title != new.title:
        edits.append(f'The title becomes "{new.title}".')
    if (old.marking, old.decimal) != (new.marking, new.decimal):
        edits.append("The marking rules change.")
    if (old.opens, old.closes, old.minutes) != (new.opens, new.closes, new.minutes):
        edits.append("The exam's times change.")
    if not edits and not same_sources(old, new):
        edits.append("The files change, but no key or mark does.")
    return tuple(edits)


def _item_edits(before: Ledger, after: Ledger) -> Iterator[str]:
    old_items = {item.id: item for item in before.cohort.exam.items}
    papers = [(before.marks[paper], marks) for paper, marks in after.marks.items()]
    for item in after.cohort.exam.items:
        old, said = old_items[item.id], []
        if item.question in after.cohort.dealt:
            batches = (each.cohort.dealt[item.question].batch for each in (before, after))
            if keys := _changed_keys(item.box.id, *batches):
                said.append(f"the key changes on {counted(keys, 'paper')}")
        if old.box.tolerance != item.box.tolerance:
            said.append("the tolerance changes")
        if old.marks != item.marks:
            said.append(f"out of {two_places(item.marks)} (was {two_places(old.marks)})")
        if remarked := sum(was.get(item.id) != now.get(item.id) for was, now in papers):
            said.append(f"{counted(remarked, 'answer')} marked differently")
        if said:
            yield f"{item.id}: {'; '.join(said)}."


def _changed_keys(box: str, old: Batch, new: Batch) -> int:
    same = np.isclose(old.keys[box], new.keys[box], rtol=_SAME_KEY, atol=0, equal_nan=True)
    return int(np.count_nonzero(~same))


def _totals(before: Gradebook, after: Gradebook) -> Iterator[TotalChange]:
    for old, new in zip(before.rows, after.rows, strict=True):
        if old.total is None or new.total is None:
            continue
        if (old.total, old.out_of) != (new.total, new.out_of):
            yield TotalChange(new.student, old.total, new.total, old.out_of, new.out_of)


def _notes(before: Ledger, after: Ledger) -> Iterator[str]:
    old, new = ({i.id: i.marks for i in each.cohort.exam.items} for each in (before, after))
    rescaled = [
        f"{seat.student.student_id} {item} ({two_places(given.scaled_to(old[item]))} becomes "
        f"{two_places(given.scaled_to(new[item]))})"
        for seat in after.cohort.seats
        for item, given in after.overrides.get(seat.paper_id, {}).items()
        if given.score and old[item] != new[item]
    ]
    if rescaled:
        yield f"Overrides keep their share of an item's marks: {listed(rescaled)}."


def _store(
    database: Database,
    old: Cohort,
    new: Cohort,
    report: Regrade,
    cautions: Sequence[str],
    path: Path | None,
    author: str,
) -> None:
    exam = new.exam
    edition = new_edition(exam, new.edition, path, author)
    variants = [
        {"paper_id": seat.paper_id, "edition": new.edition, "questions": questions}
        for seat, questions in zip(new.seats, new.freeze(), strict=True)
    ]
    with database.write() as session:
        issued = lock_unchanged(session, old)
        issued.edition, issued.title = new.edition, exam.title
        # A time that the file leaves as it was may have been set since; that one stays.
        issued.timezone, opens, closes, minutes = (
            getattr(issued if getattr(exam, name) == getattr(old.exam, name) else exam, name)
            for name in ("timezone", "opens", "closes", "minutes")
        )
        set_times(session, issued, opens, closes, minutes, author)
        session.add(edition)
        if variants:
            session.connection().execute(insert(Variants), variants)
        moved = f"{report.up:,} up, {report.down:,} down."
        detail = " ".join((*report.edits, moved, *cautions))
        audit.record(session, exam.id, "regrade", detail, author=author)
        totals = {change.student.student_id: str(change) for change in report.totals}
        audit.record_for_each(session, exam.id, "regrade total", totals, author=author)
