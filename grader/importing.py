"""Grading a sheet of answers: all of it or none, and a second time changes nothing."""

import hashlib
import json
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader import audit, clock
from grader.cohort import Seat
from grader.errors import Conflict
from grader.grading import Ledger, keep_marks, load_ledger, mark_stale
from grader.invigilation import close_papers, unfinished_papers
from grader.marking.decimals import settle_decimal
from grader.marking.verdicts import Answer, Verdict
from grader.progress import Progress, unwatched
from grader.sheets.answers import read_answers
from grader.sheets.phrases import counted, listed
from grader.store import entries
from grader.store.database import Database
from grader.store.entries import DECIMAL, FAULT, TEXT, Addition, Saved
from grader.store.models import Paper, Source
from grader.store.queries import find_exam


class NotAsPreviewed(Conflict):
    """The sheet would now store or replace something other than its dry run showed."""


@dataclass(frozen=True)
class Replacement:
    student_id: str
    item: str
    old: str
    new: str


@dataclass(frozen=True)
class UnreadableAnswer:
    student_id: str
    item: str
    text: str
    note: str


@dataclass(frozen=True)
class Import:
    """What a sheet did, or would do in a dry run.

    students: how many of them have answers in the sheet
    stored, unchanged: counts of its answers; `replaced` are among the stored
    verdicts, unreadable: over those students' whole papers
    absent: the ids of the students who still have nothing to be marked
    still_open: how many of its students could write at their links when it was read
    digest: of what it stores and replaces
    """

    students: int
    stored: int
    unchanged: int
    replaced: tuple[Replacement, ...]
    verdicts: Mapping[Verdict, int]
    unreadable: tuple[UnreadableAnswer, ...]
    absent: tuple[str, ...]
    still_open: int
    notes: tuple[str, ...]
    digest: str


@dataclass
class _Change:
    """One student's row of the sheet, set against the answers that their paper has."""

    seat: Seat
    new: dict[str, Saved] = field(default_factory=dict)
    unchanged: int = 0
    replaced: list[Replacement] = field(default_factory=list)
    not_asked: list[str] = field(default_factory=list)

    @property
    def addition(self) -> Addition:
        return Addition(self.seat.paper_id, self.seat.revision + 1, self.new, self.seat.answers)


def import_answers(
    database: Database,
    exam_id: str,
    data: bytes,
    name: str,
    *,
    author: str,
    dry_run: bool = False,
    skip_unmatched: bool = False,
    close: bool = False,
    previewed: str | None = None,
    progress: Progress = unwatched,
) -> Import:
    """Store and mark the filled cells of the file `name`; other answers stay as they are.

    `close` also hands in the papers of the students who have answers in it.
    With `previewed`, a dry run's digest, it stores just what that showed or else nothing.
    """
    progress("Reading", 0, 2)
    with database.read() as session:
        before = load_ledger(session, exam_id)
        unfinished = unfinished_papers(session, exam_id)
    progress("Reading", 1, 2)
    seats, items = before.cohort.seats, [item.id for item in before.cohort.exam.items]
    sheet = read_answers(data, name, items, [seat.student for seat in seats], skip_unmatched)
    progress("Reading", 2, 2)
    filled = {
        row: cells
        for row, seat in enumerate(seats)
        if (cells := sheet.answers.get(seat.student.student_id))
    }
    changes = {row: _compare(seats[row], cells, sheet.exported) for row, cells in filled.items()}
    still_open = [seats[row].paper_id for row in filled if seats[row].paper_id in unfinished]
    closing = still_open if close else []
    unmarked = _after(before, changes)
    after = mark_stale(unmarked, progress)
    if not dry_run and (closing or any(change.new for change in changes.values())):
        progress("Storing", 0, 1)
        with database.write() as session:
            overtaken = _lock_papers(session, exam_id, changes)
            changes |= {
                row: _compare(seat, filled[row], sheet.exported) for row, seat in overtaken.items()
            }
            if previewed not in (None, _digest(changes.values())):
                raise NotAsPreviewed("Answers have changed since the preview. Nothing was stored.")
            _store(session, exam_id, list(changes.values()), name, author)
            if closing:
                close_papers(session, exam_id, closing, author)
        # The answers are in, and whoever interrupts now must still be told so.
        with suppress(KeyboardInterrupt):
            keep_marks(database, after, [row for row in unmarked.stale if row not in overtaken])
    return _report(after, changes, len(still_open), sheet.notes)


def _compare(seat: Seat, cells: Mapping[str, Answer], exported: bool) -> _Change:
    change, revision = _Change(seat), seat.revision + 1
    for item, answer in cells.items():
        saved = seat.answers.get(item)
        if item.partition(".")[0] not in seat.questions:
            change.not_asked.append(item)
        elif saved and (_unedited if exported else _reads_the_same)(saved, answer):
            change.unchanged += 1
        else:
            change.new[item] = (answer.text, revision, answer.decimal, answer.fault)
            if saved and saved[TEXT]:
                replacement = Replacement(seat.student.student_id, item, saved[TEXT], answer.text)
                change.replaced.append(replacement)
    return change


def _unedited(saved: Saved, answer: Answer) -> bool:
    """Our own export keeps an answer's text, but not its file's decimal mark, the fault of its
    cell or its control characters. So only what can be seen of the text is compared."""

    def words(text: str) -> list[str]:
        return "".join(char for char in text if char.isprintable() or char.isspace()).split()

    return bool(saved[TEXT] == answer.text or words(saved[TEXT]) == words(answer.text))


def _reads_the_same(saved: Saved, answer: Answer) -> bool:
    """A file's decimal mark matters only to a text such as `1,234`, which does not settle it."""
    text = answer.text
    if saved[TEXT].strip() != text:
        return False
    if bool(saved[FAULT]) != bool(answer.fault):
        # A formula without a value is plain text once copied into a csv.
        return bool(saved[FAULT]) and text.startswith("=")
    if answer.decimal in (None, saved[DECIMAL]) or not {".", ","} & set(text):
        return True
    return settle_decimal([text]) is not None


def _digest(changes: Collection[_Change]) -> str:
    effects = [
        (change.seat.paper_id, item, saved[TEXT])
        for change in changes
        for item, saved in change.new.items()
    ]
    lost = [vars(each) for change in changes for each in change.replaced]
    return hashlib.sha256(json.dumps([effects, lost]).encode()).hexdigest()


def _after(before: Ledger, changes: Mapping[int, _Change]) -> Ledger:
    """The ledger as it will be, without the marks that the sheet makes stale."""
    seats, marks = list(before.cohort.seats), dict(before.marks)
    for row, change in changes.items():
        if change.new:
            addition = change.addition
            seats[row] = replace(seats[row], revision=addition.revision, answers=addition.folded)
            marks.pop(addition.paper_id, None)
    return replace(before, cohort=replace(before.cohort, seats=seats), marks=marks)


def _lock_papers(session: Session, exam_id: str, changes: Mapping[int, _Change]) -> dict[int, Seat]:
    """Returns, as they now are, the seats that were written on while the sheet was being marked."""
    find_exam(session, exam_id, lock=True)
    rows = {change.seat.paper_id: row for row, change in changes.items()}
    papers = select(Paper.id, Paper.revision).where(Paper.exam_id == exam_id).order_by(Paper.id)
    overtaken = {}
    for paper_id, revision in session.execute(papers.with_for_update(key_share=True)).all():
        if paper_id in rows and revision != (seat := changes[rows[paper_id]].seat).revision:
            answers = session.get_one(Paper, paper_id).answers
            overtaken[rows[paper_id]] = replace(seat, revision=revision, answers=answers)
    return overtaken


def _store(
    session: Session, exam_id: str, changes: Sequence[_Change], name: str, author: str
) -> None:
    additions = [change.addition for change in changes if change.new]
    if not additions:
        return
    entries.append(session, additions, Source.SHEET, clock.now(), author, name)
    stored = counted(sum(len(addition.answers) for addition in additions), "answer")
    replaced = sum(len(change.replaced) for change in changes)
    detail = f"{name}: {stored} of {counted(len(additions), 'student')}, {replaced:,} replaced"
    audit.record(session, exam_id, "import", detail, author=author)


def _report(
    after: Ledger, changes: Mapping[int, _Change], still_open: int, notes: Sequence[str]
) -> Import:
    seats = after.cohort.seats
    verdicts: Counter[Verdict] = Counter()
    unreadable = []
    for row in changes:
        seat = seats[row]
        marks = after.marks.get(seat.paper_id, {})
        verdicts.update([mark.verdict for mark in marks.values()])
        decided = after.overrides.get(seat.paper_id, {})
        unreadable += [
            UnreadableAnswer(seat.student.student_id, item, seat.answers[item][TEXT], mark.note)
            for item, mark in marks.items()
            if mark.verdict is Verdict.UNREADABLE
            and item not in decided
            and item not in after.rulings
        ]
    return Import(
        students=len(changes),
        stored=sum(len(change.new) for change in changes.values()),
        unchanged=sum(change.unchanged for change in changes.values()),
        replaced=tuple(each for change in changes.values() for each in change.replaced),
        verdicts={verdict: verdicts[verdict] for verdict in Verdict if verdicts[verdict]},
        unreadable=tuple(unreadable),
        absent=tuple(
            seat.student.student_id for row, seat in enumerate(seats) if not after.present(row)
        ),
        still_open=still_open,
        notes=(*notes, *_notes(after, list(changes.values()))),
        digest=_digest(changes.values()),
    )


def _notes(after: Ledger, changes: Sequence[_Change]) -> list[str]:
    not_asked, overridden = [], []
    for change in changes:
        student = change.seat.student.student_id
        not_asked += [f"{student} {item}" for item in change.not_asked]
        decided = after.overrides.get(change.seat.paper_id, {})
        overridden += [f"{student} {item}" for item in decided if item in change.new]
    notes = []
    if not_asked:
        notes.append(f"Left out, as the question is not on that paper: {listed(not_asked)}.")
    if overridden:
        notes.append(f"An override still stands over the new answer to: {listed(overridden)}.")
    return notes
