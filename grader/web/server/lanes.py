"""Queues with threads of their own, so that one kind of request never waits behind another."""

import logging
import math
import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

_SMOOTHING = 0.05

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Patience:
    """The longest expected wait, in seconds, with which a request is still let in.

    A burst, as at a deadline, is worth a long wait. A queue that has not emptied for `overload`
    seconds is no burst, and a long wait would only slow down everything that is accepted.
    """

    burst: float
    standing: float
    overload: float = 6.0


ENDLESS = Patience(math.inf, math.inf)


class Lane:
    """Does its work in order of arrival. Each of its threads calls `prepare` first."""

    def __init__(
        self,
        threads: int,
        patience: Patience = ENDLESS,
        timer: Callable[[], float] = time.monotonic,
        prepare: Callable[[], None] = lambda: None,
    ) -> None:
        self._threads, self._patience, self._timer = threads, patience, timer
        self._waiting: deque[tuple[float, Callable[[], None]]] = deque()
        self._changed = threading.Condition()
        self._working = 0
        self._usual_seconds = 0.0
        self._last_idle = timer()
        self._closed = False
        for _ in range(threads):
            threading.Thread(target=self._work, args=(prepare,), daemon=True).start()

    @property
    def expected_wait(self) -> float:
        """By the recent pace; or the longest wait so far, which shows a stall at once."""
        with self._changed:
            if not self._waiting:
                return 0.0
            by_pace = len(self._waiting) * self._usual_seconds / self._threads
            return max(by_pace, self._timer() - self._waiting[0][0])

    @property
    def is_idle(self) -> bool:
        return not (self._waiting or self._working)

    @property
    def is_full(self) -> bool:
        patience = self._patience
        standing = self._timer() - self._last_idle > patience.overload
        return self.expected_wait > (patience.standing if standing else patience.burst)

    def add(self, work: Callable[[], None]) -> None:
        with self._changed:
            now = self._timer()
            if not self._waiting:
                self._last_idle = now
            self._waiting.append((now, work))
            self._changed.notify()

    def close(self, seconds: float) -> None:
        """Wait so long for the work in hand."""
        with self._changed:
            self._closed = True
            self._changed.notify_all()
            self._changed.wait_for(lambda: self.is_idle, seconds)

    def _work(self, prepare: Callable[[], None]) -> None:
        prepare()
        while work := self._next():
            began = self._timer()
            try:
                work()
            except Exception:
                _log.exception("A request could not be answered")
            with self._changed:
                self._working -= 1
                self._usual_seconds += _SMOOTHING * (self._timer() - began - self._usual_seconds)
                if self._closed:
                    self._changed.notify_all()

    def _next(self) -> Callable[[], None] | None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._closed)
            if not self._waiting:
                return None
            self._working += 1
            return self._waiting.popleft()[1]
