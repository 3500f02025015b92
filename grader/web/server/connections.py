"""Waitress's event loop, for thousands of open connections.

Its own loop asks every connection what it wants at every turn, and each browser in an exam keeps
one open. This one leaves the idle ones to the operating system's selector.
"""

import math
import selectors
import time
from collections import deque
from collections.abc import Callable
from typing import Any

from waitress import wasyncore

SWEEP_SECONDS = 1.0
"""How often every connection is asked, which is how one that has timed out gets closed."""


class Handover:
    """What a dispatcher tells the loop.

    queued: connections whose request waits for a thread. Were each asked at every turn, a long
        queue would slow the server, and so grow longer.
    taken_up: those that have left the queue since the loop last looked
    brief: work that costs less than passing it to a thread would, for the loop to do itself
    """

    def __init__(self) -> None:
        self.queued: set[Any] = set()
        self.taken_up: deque[Any] = deque()
        self.brief: deque[Callable[[], None]] = deque()


class Connections:
    """`sockets` is the `map` that waitress's server was created with."""

    def __init__(self, sockets: dict[int, Any], handover: Handover | None = None) -> None:
        self._sockets = sockets
        self._handover = handover or Handover()
        self._selector = selectors.DefaultSelector()
        self._known: dict[int, tuple[Any, int]] = {}
        self._busy: set[int] = set()
        self._swept = -math.inf

    def serve(self, stopped: Callable[[], bool] = lambda: False) -> None:
        """`stopped` is asked after each event, and at least once a sweep."""
        with self._selector:
            while not stopped():
                self._turn()

    def _turn(self) -> None:
        if time.monotonic() - self._swept >= SWEEP_SECONDS:
            self._swept = time.monotonic()
            self._busy |= self._sockets.keys() | self._known.keys()
        while self._handover.brief:
            self._handover.brief.popleft()()
        while self._handover.taken_up:
            # A closed connection has no descriptor, and the next sweep forgets it.
            if (descriptor := self._handover.taken_up.popleft()._fileno) is not None:
                self._busy.add(descriptor)
        self._busy = set(filter(self._update, self._busy))
        accepted = False
        for key, events in self._selector.select(SWEEP_SECONDS):
            channel = key.data
            self._busy.add(key.fd)
            accepted |= channel.accepting
            if events & selectors.EVENT_READ and self._is_open(key):
                wasyncore.read(channel)
            if events & selectors.EVENT_WRITE and self._is_open(key):
                wasyncore.write(channel)
        if accepted:
            self._busy |= self._sockets.keys() - self._known.keys()

    def _is_open(self, key: selectors.SelectorKey) -> bool:
        return self._sockets.get(key.fd) is key.data

    def _update(self, descriptor: int) -> bool:
        """Tell the selector what a connection waits for. Returns whether it is still busy.

        One that only waits to read has no request in hand, so no other thread will change it.
        """
        channel, events = self._sockets.get(descriptor), 0
        if channel is not None:
            events |= selectors.EVENT_READ if channel.readable() else 0
            events |= selectors.EVENT_WRITE if _waits_to_write(channel) else 0
        earlier, watched = self._known.pop(descriptor, (None, 0))
        if (earlier, watched) != (channel, events):
            if watched:
                self._selector.unregister(descriptor)
            if events:
                self._selector.register(descriptor, events, channel)
        if channel is None:
            return False
        self._known[descriptor] = (channel, events)
        return events != selectors.EVENT_READ and (
            bool(events) or channel not in self._handover.queued
        )


def _waits_to_write(channel: Any) -> bool:
    """A thread sends its own reply, and wakes the loop when it has ended or has too much unsent.

    Watching before then would spin, and keep the interpreter's lock from that very thread.
    """
    if channel.accepting or not channel.writable():
        return False
    if getattr(channel, "requests", None):
        return bool(channel.total_outbufs_len > channel.adj.outbuf_high_watermark)
    return True
