"""Waitress's event loop, for thousands of open connections.

Its own loop asks every connection what it wants at every turn, and each browser in an exam keeps
one open. This one leaves the idle ones to the operating system's selector.
"""

import math
import selectors
import time
from collections.abc import Callable
from typing import Any

from waitress import wasyncore

SWEEP_SECONDS = 1.0
"""How often every connection is asked, which is how one that has timed out gets closed."""


class Connections:
    """`sockets` is the `map` that waitress's server was created with."""

    def __init__(self, sockets: dict[int, Any]) -> None:
        self._sockets = sockets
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
            events |= selectors.EVENT_WRITE if channel.writable() and not channel.accepting else 0
        earlier, watched = self._known.pop(descriptor, (None, 0))
        if (earlier, watched) != (channel, events):
            if watched:
                self._selector.unregister(descriptor)
            if events:
                self._selector.register(descriptor, events, channel)
        if channel is None:
            return False
        self._known[descriptor] = (channel, events)
        return events != selectors.EVENT_READ
