"""What a student does with their token: look, open the paper, save and submit.

Nothing here marks or reads a question file, and nothing here holds a key.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from sqlalchemy import Connection, bindparam, select, update

from grader import clock, timing
from grader.errors import NotFound, Refusal, StaleRevision
from grader.gradebook import Student
from grader.store import entries
from grader.store.columns import storable
from grader.store.database import Database
from grader.store.models import Edition, Enrolment, IssuedExam, Paper, Source
from grader.timing import State, Timing
from question_bank.boxes import BoxKind
from question_bank.errors import suggest

LONGEST_ANSWER = 1_000
LONGEST_WRITTEN_ANSWER = 20_000

_FIND = (
    select(
        Paper.id,
        Paper.exam_id,
        Paper.token,
        Paper.questions,
        Paper.revision,
        Paper.answers,
        Paper.receipt,
        IssuedExam.course_id,
        IssuedExam.title,
        IssuedExam.items,
        Edition.digest,
        Enrolment.student_id,
        Enrolment.name,
        Enrolment.email,
        *timing.COLUMNS,
    )
    .select_from(Paper)
    .join(IssuedExam)
    .join(Edition, (Edition.exam_id == IssuedExam.id) & (Edition.number == IssuedExam.edition))
    .join(Enrolment)
    .where(Paper.token == bindparam("token"))
)
_LOCK = _FIND.with_for_update(of=Paper, key_share=True)
_CHANGE = update(Paper).where(Paper.id == bindparam("paper"))


@dataclass(frozen=True)
class Receipt:
    """`code` is a digest of the paper's answers at that moment; `answered` counts them."""

    code: str
    at: datetime
    answered: int


@dataclass(frozen=True)
class Sitting:
    """A paper as it stood at `now`. `receipt` is there once it is submitted or its time is up.

    `edition` is the digest of the exam's present sources.
    """

    token: str = field(repr=False)
    exam_id: str
    edition: str
    course_id: int
    title: str
    student: Student
    items: tuple[str, ...]
    answers: Mapping[str, str]
    revision: int
    timing: Timing
    now: datetime
    receipt: Receipt | None

    @property
    def state(self) -> State:
        return self.timing.state(self.now)

    @property
    def deadline(self) -> datetime | None:
        return self.timing.deadline

    @property
    def blanks(self) -> tuple[str, ...]:
        return tuple(item for item in self.items if not self.answers.get(item, "").strip())

    @property
    def shows_questions(self) -> bool:
        return self.shows_results or self.state not in (State.NOT_OPEN, State.READY, State.MISSED)

    @property
    def shows_results(self) -> bool:
        """Keys go only to a student who can no longer change an answer."""
        return self.timing.released_at is not None and self.state.over


@dataclass(frozen=True)
class Saved:
    revision: int
    at: datetime
    deadline: datetime | None
    exam_id: str
    edition: str


def look(database: Database, token: str) -> Sitting:
    """The state of a paper, without starting its clock."""
    with database.glance() as connection:
        return _sitting(_find(connection, token), clock.now())


def open_paper(database: Database, token: str) -> Sitting:
    """Start the clock if the paper is ready; in any other state this only looks."""
    sitting = look(database, token)
    if sitting.state is not State.READY:
        return sitting
    with database.write() as session:
        paper, now = _find(session.connection(), token, lock=True), clock.now()
        if Timing.of(paper).state(now) is State.READY:
            session.connection().execute(_CHANGE, {"paper": paper.id, "started_at": now})
        return _sitting(_find(session.connection(), token), now)


def save(
    database: Database,
    token: str,
    answers: Mapping[str, object],
    revision: int | None = None,
    arrived: datetime | None = None,
) -> Saved:
    """Store the named items, all or none; "" clears one. They are on disk when this returns.

    With `revision`, refuse if one of these items has been saved since. The time at which it
    `arrived` counts, by default the present: no wait in a queue or for a lock makes a save late.
    """
    now = arrived or clock.now()
    with database.write() as session:
        paper = _find(session.connection(), token, lock=True)
        times = Timing.of(paper)
        times.require_writable(now)
        typed = checked_answers(answers, items_on(paper.items, paper.questions))
        if not typed:
            return Saved(paper.revision, now, times.deadline, paper.exam_id, paper.digest)
        if revision is not None:
            _require_unchanged(paper, typed, revision)
        # Even the same text makes a revision, so that an older save still on its way is refused.
        latest = paper.revision + 1
        new = {item: (text, latest, None, None) for item, text in typed.items()}
        entries.append(
            session, [entries.Addition(paper.id, latest, new, paper.answers)], Source.WEB, now
        )
        if times.started_at is None:
            times = Timing.of(_find(session.connection(), token))
    return Saved(latest, now, times.deadline, paper.exam_id, paper.digest)


def submit(database: Database, token: str) -> Receipt:
    """Hand the paper in. Done again, or after time ran out, it gives the same receipt."""
    now = clock.now()
    with database.write() as session:
        paper = _find(session.connection(), token, lock=True)
        times = Timing.of(paper)
        if earlier := _receipt(paper, times, now):
            return earlier
        times.require_writable(now)
        receipt = Receipt(_digest(paper), now, len(entries.texts(paper.answers)))
        ended = {
            "started_at": times.started_at or now,
            "submitted_at": now,
            "receipt": receipt.code,
        }
        session.connection().execute(_CHANGE, {"paper": paper.id, **ended})
    return receipt


def items_on(items: Mapping[str, str], questions: list[str]) -> dict[str, str]:
    """Those of an exam's items, with their kinds of box, that a paper's questions have."""
    return {item: kind for item, kind in items.items() if item.partition(".")[0] in questions}


def checked_answers(answers: Mapping[str, object], items: Mapping[str, str]) -> dict[str, str]:
    typed = {}
    for item, text in answers.items():
        if item not in items:
            named = storable(item[:60])
            raise Refusal(f'This paper has no item "{named}"{suggest(item, items, "items")}')
        if not isinstance(text, str):
            raise Refusal(f'The answer to {item} must be text, such as "12.5"; "" clears it.')
        limit = LONGEST_WRITTEN_ANSWER if items[item] == BoxKind.WRITTEN else LONGEST_ANSWER
        if len(text) > limit:
            raise Refusal(
                f"The answer to {item} has {len(text):,} characters; shorten it to {limit:,}."
            )
        typed[item] = storable(text)
    return typed


def _find(connection: Connection, token: str, *, lock: bool = False) -> Any:
    paper = connection.execute(_LOCK if lock else _FIND, {"token": token}).first()
    if paper is None:
        raise NotFound("This link opens no paper. It may have been replaced: ask your instructor.")
    return paper


def _require_unchanged(paper: Any, items: Mapping[str, str], revision: int) -> None:
    newer = [
        item
        for item, saved in paper.answers.items()
        if item in items and saved[entries.REVISION] > revision
    ]
    if newer:
        raise StaleRevision(newer, paper.revision)


def _sitting(paper: Any, now: datetime) -> Sitting:
    times = Timing.of(paper)
    return Sitting(
        token=paper.token,
        exam_id=paper.exam_id,
        edition=paper.digest,
        course_id=paper.course_id,
        title=paper.title,
        student=Student(paper.student_id, paper.name, paper.email),
        items=tuple(items_on(paper.items, paper.questions)),
        answers=entries.texts(paper.answers),
        revision=paper.revision,
        timing=times,
        now=now,
        receipt=_receipt(paper, times, now),
    )


def _receipt(paper: Any, times: Timing, now: datetime) -> Receipt | None:
    ended = times.submitted_at or times.deadline
    if ended is None or times.state(now) not in (State.SUBMITTED, State.TIME_UP):
        return None
    return Receipt(paper.receipt or _digest(paper), ended, len(entries.texts(paper.answers)))


def _digest(paper: Any) -> str:
    handed_in = [paper.exam_id, paper.student_id, sorted(entries.texts(paper.answers).items())]
    digits = hashlib.sha256(json.dumps(handed_in).encode()).hexdigest().upper()
    return f"{digits[:4]}-{digits[4:8]}-{digits[8:12]}"
