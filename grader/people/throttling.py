"""Slowing down guesses at a password or an access code.

Attempts count against the account and never the address, which a whole exam room may share.
"""

import hashlib
import math
from datetime import datetime, timedelta

from sqlalchemy import delete

from grader import clock
from grader.errors import Refusal
from grader.sheets.phrases import counted
from grader.store.database import Database
from grader.store.models import Throttle
from grader.store.queries import upsert

FREE_ATTEMPTS = 8
FIRST_WAIT = timedelta(seconds=30)
LONGEST_WAIT = timedelta(minutes=15)
REMEMBERED = timedelta(hours=6)


class Throttled(Refusal):
    """The account may be tried again in `seconds`."""

    def __init__(self, seconds: int) -> None:
        self.seconds = seconds
        minutes = math.ceil(seconds / 60)
        wait = counted(seconds, "second") if seconds < 120 else counted(minutes, "minute")
        super().__init__(f"There have been too many wrong attempts. Try again in {wait}.")


def admit(database: Database, account: str, longest_wait: timedelta = LONGEST_WAIT) -> None:
    """Call before checking a secret, whether or not the account exists.

    The attempt counts as a failure until `forgive`, so guesses sent together gain nothing.
    """
    key, now = _key(account), clock.now()
    # A flood of refused guesses must not queue for the lock that saves need.
    with database.read() as session:
        _require_unblocked(session.get(Throttle, key), now)
    with database.write() as session:
        session.execute(delete(Throttle).where(Throttle.since < now - REMEMBERED))
        session.execute(upsert(session, Throttle, replace=False), {"account": key, "since": now})
        throttle = session.get(Throttle, key, with_for_update=True)
        if throttle is None:
            return  # forgiven by another request in this instant
        _require_unblocked(throttle, now)
        throttle.failures += 1
        if throttle.failures >= FREE_ATTEMPTS:
            doublings = min(throttle.failures - FREE_ATTEMPTS, 20)
            throttle.blocked_until = now + min(FIRST_WAIT * 2**doublings, longest_wait)


def forgive(database: Database, account: str) -> None:
    """Call once the secret has proved right."""
    with database.write() as session:
        session.execute(delete(Throttle).where(Throttle.account == _key(account)))


def student_account(student_id: str) -> str:
    return f"student:{student_id}"


def _require_unblocked(throttle: Throttle | None, now: datetime) -> None:
    if throttle and throttle.blocked_until and now < throttle.blocked_until:
        raise Throttled(math.ceil((throttle.blocked_until - now).total_seconds()))


def _key(account: str) -> str:
    """A digest, since people type their password into the wrong field."""
    return hashlib.sha256(account.casefold().encode(errors="replace")).hexdigest()
