"""Saving the paper's form, as a browser without scripts sends it.

The form holds every box, so each comes with a fingerprint of the text that it started with. Only
the boxes that the student changed are saved, and none over an answer that they have not seen.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from grader import sitting
from grader.errors import StaleRevision
from grader.store.database import Database
from grader.web.question_views import as_sent_back, fingerprint

SEEN = "seen:"
_ATTEMPTS = 3


@dataclass(frozen=True)
class Change:
    item: str
    text: str
    seen: str


def changes_in(form: Mapping[str, str]) -> list[Change]:
    """A box with no fingerprint is taken to have started blank."""
    boxes = (
        Change(name, text.replace("\r\n", "\n"), form.get(SEEN + name, fingerprint("")))
        for name, text in form.items()
        if "." in name and not name.startswith(SEEN)
    )
    return [box for box in boxes if box.seen != fingerprint(box.text)]


def save_changes(
    database: Database, token: str, changes: list[Change], arrived: datetime | None
) -> dict[str, str]:
    """Returns the typed texts that were not saved, because a newer answer stands in their box."""
    if not changes:
        return {}
    for _ in range(_ATTEMPTS - 1):
        try:
            return _save(database, token, changes, arrived)
        except StaleRevision:
            continue
    return _save(database, token, changes, arrived)


def _save(
    database: Database, token: str, changes: list[Change], arrived: datetime | None
) -> dict[str, str]:
    paper = sitting.look(database, token)
    fresh: dict[str, str] = {}
    clashing: dict[str, str] = {}
    for change in changes:
        saved = paper.answers.get(change.item, "")
        if saved != change.text:
            known = change.seen in map(fingerprint, as_sent_back(saved))
            (fresh if known else clashing)[change.item] = change.text
    if fresh or clashing:
        sitting.save(database, token, fresh, paper.revision, arrived)
    return clashing
