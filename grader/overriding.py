"""A person's word over the automatic marks: overrides, rubric marks, corrections and rulings."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from grader import audit, clock
from grader.cohort import papers_of
from grader.editions import issued_exam
from grader.errors import Conflict, NotFound, Refusal
from grader.gradebook import Ruling
from grader.marking.verdicts import NOTHING
from grader.sheets.phrases import quoted
from grader.sheets.results import two_places
from grader.sitting import checked_answers
from grader.store import entries
from grader.store.database import Database
from grader.store.models import Enrolment, Entry, Paper, Source, StoredOverride, StoredRuling
from grader.store.queries import find_exam, find_paper
from question_bank.errors import suggest
from question_bank.exam import Item

LONGEST_REASON = 2_000

_SCORE = re.compile(r"\d{1,6}/[1-9]\d{0,5}|\d{0,6}[.,]\d{1,12}|\d{1,6}", re.ASCII)
_RULING_ACTIONS = {Ruling.VOID: "void", Ruling.FULL_MARKS: "credit all", None: "lift ruling"}


@dataclass(frozen=True)
class GivenScore:
    """An override in full. `criteria` are positions in the rubric, for a written answer.

    `answer` is the text that it was given for.
    """

    student_id: str
    item: str
    answer: str
    score: Fraction
    criteria: tuple[int, ...] | None
    reason: str
    author: str
    at: datetime


@dataclass(frozen=True)
class PastAnswer:
    """`author` and `origin` name the member of staff and the file, where there was one."""

    item: str
    text: str
    at: datetime
    source: Source
    author: str
    origin: str


def read_score(text: str) -> Fraction:
    """`2`, `2.5`, `2,5` or `10/3`."""
    if not _SCORE.fullmatch(text.strip()):
        raise Refusal(f"{quoted(text)} is not a score. Write it like 2, 2.5 or 10/3.")
    return Fraction(text.strip().replace(",", "."))


def override(
    database: Database,
    exam_id: str,
    student_id: str,
    item_id: str,
    score: Fraction,
    *,
    reason: str,
    author: str,
    seen: str | None = None,
) -> Fraction:
    """Set one item's score, and return it. The automatic mark is kept beside it.

    With `seen`, the answer that the marker had before them, refuse if it has changed since.
    """
    item = find_item(database, exam_id, item_id)
    # Full marks of 10/3 are shown, and so typed, as 3.33.
    if score == Fraction(two_places(item.marks)):
        score = item.marks
    if not NOTHING <= score <= item.marks:
        raise Refusal(f"{item.id} is out of {two_places(item.marks)}; give a score from 0 to that.")
    given = StoredOverride(score=score, criteria=None, reason=_checked(reason), author=author)
    _give(database, exam_id, student_id, item, given, seen)
    return score


def mark_by_rubric(
    database: Database,
    exam_id: str,
    student_id: str,
    item_id: str,
    criteria: Collection[int],
    *,
    author: str,
    comment: str = "",
    seen: str | None = None,
) -> Fraction:
    """Score a written answer by the positions, from 0, of the rubric's lines that it meets."""
    item = find_item(database, exam_id, item_id)
    rubric, met = item.box.rubric, sorted(set(criteria))
    if not rubric:
        raise Refusal(f"{item.id} has no rubric. Give it a score instead.")
    if any(line not in range(len(rubric)) for line in met):
        raise Refusal(f"The rubric of {item.id} has no such line. Look at it again.")
    score = item.marks * sum((rubric[line].share for line in met), NOTHING)
    summary = f"Meets {len(met)} of the rubric's {len(rubric)} lines"
    reason = _checked(comment.strip() or summary)
    given = StoredOverride(score=score, criteria=met, reason=reason, author=author)
    _give(database, exam_id, student_id, item, given, seen)
    return score


def clear_override(
    database: Database, exam_id: str, student_id: str, item_id: str, *, reason: str, author: str
) -> None:
    """Let the automatic mark stand again."""
    item, reason = find_item(database, exam_id, item_id), _checked(reason)
    with database.write() as session:
        paper = find_paper(session, exam_id, student_id, lock=True)
        given = session.get(StoredOverride, (paper.id, item.id))
        if given is None:
            raise NotFound(f"{item.id} of student {student_id} has no override.")
        detail = f"was {two_places(given.scaled_to(item.marks))}: {reason}"
        session.delete(given)
        audit.record(
            session, exam_id, "clear override", detail, author=author, paper=paper, item=item.id
        )


def correct_answer(
    database: Database,
    exam_id: str,
    student_id: str,
    item_id: str,
    text: str,
    *,
    reason: str,
    author: str,
    seen: str | None = None,
) -> None:
    """Enter what a student meant, to be marked by the rules and carried forward like any answer.

    What they typed stays in their history. An earlier override goes, or it would outrank this.
    """
    item, reason = find_item(database, exam_id, item_id), _checked(reason)
    text = checked_answers({item.id: text}, {item.id: item.box.kind})[item.id]
    with database.write() as session:
        paper, _ = _lock_answer(session, exam_id, student_id, item, seen)
        revision = paper.revision + 1
        new = {item.id: (text, revision, None, None)}
        addition = entries.Addition(paper.id, revision, new, paper.answers)
        entries.append(session, [addition], Source.STAFF, clock.now(), author)
        if given := session.get(StoredOverride, (paper.id, item.id)):
            reason += f" (in place of a score of {two_places(given.scaled_to(item.marks))})"
            session.delete(given)
        audit.record(
            session, exam_id, "correct answer", reason, author=author, paper=paper, item=item.id
        )


def rule(
    database: Database,
    exam_id: str,
    item_id: str,
    ruling: Ruling | None,
    *,
    reason: str,
    author: str,
) -> list[str]:
    """Void an item, give its marks to everyone who sat it, or with None lift either.

    The id of a question, a matrix or a diagram stands for all its items. Returns those changed.
    """
    reason, within = _checked(reason), f"{item_id.casefold()}."
    every = issued_exam(database, exam_id).items
    items = [item.id for item in every if item.id.casefold().startswith(within)]
    items = items or [find_item(database, exam_id, item_id).id]
    with database.write() as session:
        find_exam(session, exam_id, lock=True)
        of_items = (StoredRuling.exam_id == exam_id, StoredRuling.item.in_(items))
        standing = set(session.scalars(select(StoredRuling.item).where(*of_items)))
        session.execute(delete(StoredRuling).where(*of_items))
        if ruling is not None:
            about = {"exam_id": exam_id, "kind": ruling.value, "reason": reason, "author": author}
            session.add_all(StoredRuling(item=item, **about) for item in items)
        elif not (items := [item for item in items if item in standing]):
            raise NotFound(f"{item_id} has been neither voided nor credited.")
        for item in items:
            audit.record(
                session, exam_id, _RULING_ACTIONS[ruling], reason, author=author, item=item
            )
    return items


def list_rulings(database: Database, exam_id: str) -> list[tuple[str, Ruling, str]]:
    """Each item that is voided or credited, with the reason."""
    query = select(StoredRuling).filter_by(exam_id=exam_id).order_by(StoredRuling.item)
    with database.read() as session:
        return [(each.item, Ruling(each.kind), each.reason) for each in session.scalars(query)]


def list_overrides(
    database: Database, exam_id: str, student_id: str | None = None
) -> list[GivenScore]:
    marks = {item.id: item.marks for item in issued_exam(database, exam_id).items}
    with database.read() as session:
        rows = session.execute(
            select(Enrolment.student_id, StoredOverride)
            .select_from(StoredOverride)
            .join(Paper)
            .join(Enrolment)
            .where(papers_of(session, exam_id, student_id))
            .order_by(Paper.seat, StoredOverride.item)
        )
        return [
            GivenScore(
                student,
                given.item,
                given.answer,
                given.scaled_to(marks[given.item]),
                None if given.criteria is None else tuple(given.criteria),
                given.reason,
                given.author,
                given.created_at,
            )
            for student, given in rows
        ]


def answer_history(database: Database, exam_id: str, student_id: str) -> list[PastAnswer]:
    """Everything ever saved on a paper, oldest first."""
    with database.read() as session:
        paper = find_paper(session, exam_id, student_id)
        history = select(Entry).where(Entry.paper_id == paper.id).order_by(Entry.revision)
        return [
            PastAnswer(
                item,
                saved[entries.TEXT],
                entry.created_at,
                Source(entry.source),
                entry.author,
                entry.origin,
            )
            for entry in session.scalars(history)
            for item, saved in entry.answers.items()
        ]


def find_item(database: Database, exam_id: str, item_id: str) -> Item:
    """Whatever its case."""
    items = issued_exam(database, exam_id).items
    for item in items:
        if item.id.casefold() == item_id.casefold():
            return item
    known = suggest(item_id, (item.id for item in items), "items")
    raise NotFound(f'{exam_id} has no item "{item_id}"{known}')


def _give(
    database: Database,
    exam_id: str,
    student_id: str,
    item: Item,
    given: StoredOverride,
    seen: str | None,
) -> None:
    with database.write() as session:
        paper, given.answer = _lock_answer(session, exam_id, student_id, item, seen)
        given.paper_id, given.item, given.out_of = paper.id, item.id, item.marks
        given.created_at = clock.now()
        earlier = session.get(StoredOverride, (paper.id, item.id))
        was = f" (was {two_places(earlier.scaled_to(item.marks))})" if earlier else ""
        detail = f"{two_places(given.score)} of {two_places(item.marks)}{was}: {given.reason}"
        session.merge(given)
        audit.record(
            session, exam_id, "override", detail, author=given.author, paper=paper, item=item.id
        )


def _lock_answer(
    session: Session, exam_id: str, student_id: str, item: Item, seen: str | None
) -> tuple[Paper, str]:
    paper = find_paper(session, exam_id, student_id, lock=True)
    if item.question not in paper.questions:
        raise NotFound(f"{item.question} is not on the paper of student {student_id}.")
    answer = entries.texts(paper.answers).get(item.id, "")
    # A form sends line ends back in its own way, so spacing cannot count as a change.
    if seen is not None and seen.split() != answer.split():
        raise Conflict(f"Nothing was stored: the answer to {item.id} has changed. Look again.")
    return paper, answer


def _checked(reason: str) -> str:
    if not reason.strip():
        raise Refusal("Give a reason. It is kept in the audit log.")
    if len(reason) > LONGEST_REASON:
        raise Refusal(f"Shorten the reason to {LONGEST_REASON:,} characters.")
    return reason.strip()
