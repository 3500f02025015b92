"""When a paper may be written on. The server's clock decides; a browser's is never asked."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

from grader.clock import local_text
from grader.errors import PaperClosed
from grader.store.models import IssuedExam, Paper

COLUMNS = (
    IssuedExam.opens.label("exam_opens"),
    IssuedExam.closes.label("exam_closes"),
    IssuedExam.minutes,
    IssuedExam.timezone,
    IssuedExam.released_at,
    Paper.opens,
    Paper.closes,
    Paper.extra_minutes,
    Paper.reopened_until,
    Paper.started_at,
    Paper.submitted_at,
)
"""What to select for `Timing.of`."""


class State(StrEnum):
    NOT_OPEN = "not_open"
    READY = "ready"
    IN_PROGRESS = "in_progress"
    SUBMITTED = "submitted"
    TIME_UP = "time_up"
    MISSED = "missed"

    @property
    def writable(self) -> bool:
        return self in (State.READY, State.IN_PROGRESS)

    @property
    def over(self) -> bool:
        return self in (State.SUBMITTED, State.TIME_UP, State.MISSED)


@dataclass(frozen=True)
class Timing:
    """One student's times. `closes` and `minutes` include their `extra_minutes`."""

    opens: datetime | None = None
    closes: datetime | None = None
    minutes: float | None = None
    timezone: str = "UTC"
    extra_minutes: int = 0
    own_window: bool = False
    reopened_until: datetime | None = None
    started_at: datetime | None = None
    submitted_at: datetime | None = None
    released_at: datetime | None = None

    @staticmethod
    def of(row: Any) -> "Timing":
        closes = row.closes or row.exam_closes
        return Timing(
            opens=row.opens or row.exam_opens,
            closes=closes and closes + timedelta(minutes=row.extra_minutes),
            minutes=row.minutes and row.minutes + row.extra_minutes,
            timezone=row.timezone,
            extra_minutes=row.extra_minutes,
            own_window=bool(row.opens or row.closes),
            reopened_until=row.reopened_until,
            started_at=row.started_at,
            submitted_at=row.submitted_at,
            released_at=row.released_at,
        )

    @property
    def deadline(self) -> datetime | None:
        """The first moment at which a save is refused.

        A paper with no end of its own ends at the release, since the keys are then out.
        """
        if self.reopened_until:
            return self.reopened_until
        ends = [self.closes] if self.closes else []
        if self.started_at and self.minutes:
            ends.append(self.started_at + timedelta(minutes=self.minutes))
        return min(ends, default=self.released_at)

    def state(self, now: datetime) -> State:
        if self.submitted_at:
            return State.SUBMITTED
        deadline = self.deadline
        if deadline and now >= deadline:
            return State.TIME_UP if self.started_at else State.MISSED
        if self.opens and now < self.opens:
            return State.NOT_OPEN
        return State.IN_PROGRESS if self.started_at else State.READY

    def require_writable(self, now: datetime) -> None:
        state = self.state(now)
        if state.writable:
            return
        moment, message = {
            State.NOT_OPEN: (self.opens, "This exam opens on {}."),
            State.SUBMITTED: (self.submitted_at, "This paper was submitted on {}. " + _FINAL),
            State.TIME_UP: (self.deadline, "Time ran out on {}. " + _FINAL),
            State.MISSED: (self.deadline, "This exam closed on {}."),
        }[state]
        raise PaperClosed(message.format(local_text(moment or now, self.timezone)), state)


_FINAL = "What was saved before then will be marked; nothing later can be saved."
