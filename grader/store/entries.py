"""Appending answers: the one way in which a paper's answers change."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, bindparam, func, insert, select, update
from sqlalchemy.orm import Session

from grader.store.columns import Moment
from grader.store.models import Entry, Paper, Source

Saved = Sequence[Any]
"""One answer as stored: its text, the revision that brought it, its file's decimal mark, and
what was wrong with its cell."""

TEXT, REVISION, DECIMAL, FAULT = range(4)

_APPEND = insert(Entry)
_FOLD = update(Paper).where(Paper.id == bindparam("paper"))
_FOLD_AND_START = _FOLD.values(
    started_at=func.coalesce(Paper.started_at, bindparam("now", type_=Moment)),
    saved_at=bindparam("now", type_=Moment),
)


@dataclass(frozen=True)
class Addition:
    """New answers for a paper whose row the caller has locked, and those that it has now."""

    paper_id: int
    revision: int
    answers: Mapping[str, Saved]
    earlier: Mapping[str, Saved]

    @property
    def folded(self) -> dict[str, Saved]:
        return {**self.earlier, **self.answers}


def texts(answers: Mapping[str, Saved]) -> dict[str, str]:
    """Item to text, without the cleared ones."""
    return {item: saved[TEXT] for item, saved in answers.items() if saved[TEXT]}


def entered_by_staff(session: Session, papers: ColumnElement[bool]) -> dict[int, dict[str, Saved]]:
    """By paper and item, the latest that staff entered on papers that a student has saved to."""
    rows = session.execute(
        select(Entry.paper_id, Entry.answers)
        .join(Paper)
        .where(papers, Paper.saved_at.is_not(None), Entry.source != Source.WEB.value)
        .order_by(Entry.revision)
    )
    entered: dict[int, dict[str, Saved]] = {}
    for paper_id, answers in rows:
        entered.setdefault(paper_id, {}).update(answers)
    return entered


def append(
    session: Session,
    additions: Sequence[Addition],
    source: Source,
    now: datetime,
    author: str = "",
    origin: str = "",
) -> None:
    """Two statements, however many papers. A student's own save also starts their clock."""
    if not additions:
        return
    about = {"source": source.value, "author": author, "origin": origin, "created_at": now}
    connection = session.connection()
    connection.execute(
        _APPEND,
        [
            {"paper_id": new.paper_id, "revision": new.revision, "answers": new.answers, **about}
            for new in additions
        ],
    )
    fold, time = (_FOLD_AND_START, {"now": now}) if source is Source.WEB else (_FOLD, {})
    connection.execute(
        fold,
        [
            {"paper": new.paper_id, "revision": new.revision, "answers": new.folded, **time}
            for new in additions
        ],
    )
