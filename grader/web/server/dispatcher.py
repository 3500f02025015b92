"""Which lane a request takes, and whether it is refused for want of time."""

import logging
import math
import os
import re
import sys
import threading
import time
from collections.abc import Iterable
from typing import Any, NamedTuple
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask

from grader import clock
from grader.web.context import ARRIVED, DATABASE
from grader.web.server.affinity import keep_to_one_core
from grader.web.server.busy import busy
from grader.web.server.connections import Handover
from grader.web.server.drawing_ahead import draw_ahead
from grader.web.server.lanes import Lane, Patience
from grader.web.server.page_process import PageProcess

# The paper's script gives a request up after 12 seconds.
SAVES = Patience(burst=8.0, standing=0.15, overload=10.0)
GLANCES = Patience(burst=4.0, standing=1.0)
PAGES = Patience(burst=15.0, standing=15.0)
READINGS = Patience(burst=2.0, standing=0.5)
SAVES_BEHIND = 0.1
"""Seconds of waiting among saves beyond which no time is spent on reading answers back."""
AT_ONCE = Lane(threads=0)
"""Stands for the event loop's own thread."""

_MOST_PAGE_PROCESSES = 4
_PAGE_NICENESS = 5  # behind saves, and ahead of an instructor's exports
_LARGEST_PASSED_ON = 1_000_000
_LARGEST_BRIEF = 200
_WARN_EVERY = 60.0
# A save gives up the interpreter's lock at each statement, and by default waits 5 ms for it.
_SWITCH_SECONDS = 0.0005
_IDLE_POLL = 0.1
_SAVES_PRESSING = 0.04
_PAUSE, _MOST_PAUSES = 0.005, 4
_TOKEN = re.compile(r"(?:^/s/|kingpost_paper=|Bearer )([\w-]+)")

_log = logging.getLogger(__name__)


class _Route(NamedTuple):
    lane: Lane
    app: WSGIApplication


def _bound_lane(threads: int, patience: Patience) -> Lane:
    """Not for staff pages, whose jobs and password hashes can use the other cores."""
    return Lane(threads, patience, prepare=keep_to_one_core)


class Dispatcher:
    """Is both waitress's task dispatcher and its WSGI app. `prefix` begins every address."""

    def __init__(self, app: Flask, prefix: str = "") -> None:
        sys.setswitchinterval(_SWITCH_SECONDS)
        self.handover = Handover()
        self._prefix = prefix
        self._is_sqlite = app.extensions[DATABASE].is_sqlite
        # SQLite has one writer at a time; a second thread reads its request meanwhile.
        self._saves = _Route(_bound_lane(2 if self._is_sqlite else 4, SAVES), app)
        self._readings = _Route(_bound_lane(1, READINGS), app)
        self._glances = _Route(_bound_lane(2, GLANCES), app)
        self._brief = _Route(AT_ONCE, app)
        self._others = _Route(Lane(8), app)
        self._refusals = _Route(AT_ONCE, busy)
        count = min(os.cpu_count() or 1, _MOST_PAGE_PROCESSES)
        self._processes = [PageProcess(app, _PAGE_NICENESS) for _ in range(count)]
        self._pages = [_Route(_bound_lane(1, PAGES), process) for process in self._processes]
        self._serving = threading.local()
        self._warned = -math.inf
        self._stopped = threading.Event()
        ahead = (app.extensions[DATABASE], self._draw_when_idle, self._stopped)
        threading.Thread(target=draw_ahead, args=ahead, daemon=True).start()

    def add_task(self, channel: Any) -> None:
        """Waitress calls this with a connection on which a whole request has arrived."""
        arrived, (lane, app) = clock.now(), self._route(channel.requests[0])

        def serve() -> None:
            self._serving.app, self._serving.arrived = app, arrived
            channel.service()

        def take_up() -> None:
            self.handover.queued.discard(channel)
            self.handover.taken_up.append(channel)
            if lane is not self._saves.lane:
                self._give_way()
            serve()

        if lane is AT_ONCE:
            self.handover.taken_up.append(channel)
            self.handover.brief.append(serve)
        else:
            self.handover.queued.add(channel)
            lane.add(take_up)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ[ARRIVED] = self._serving.arrived
        app: WSGIApplication = self._serving.app
        return app(environ, start_response)

    def shutdown(self) -> None:
        """Saves that have arrived are stored first."""
        self._stopped.set()
        self._saves.lane.close(SAVES.burst)
        rest = (self._readings, self._glances, self._others)
        for route in (*rest, *self._pages):
            route.lane.close(0)
        for process in self._processes:
            process.close()

    def _give_way(self) -> None:
        """A save lets go of the interpreter's lock at each statement, and must win it back."""
        for _ in range(_MOST_PAUSES):
            if self._saves.lane.expected_wait <= _SAVES_PRESSING:
                return
            time.sleep(_PAUSE)

    def _route(self, request: Any) -> _Route:
        """A form is never refused, since a browser does not send it again by itself."""
        if request.error:
            return self._others
        path, reads = request.path.removeprefix(self._prefix), request.command in ("GET", "HEAD")
        size = len(request.body_rcv or b"")
        if path.startswith("/static/"):
            return self._brief
        if path in ("/api/v1/answers", "/api/v1/submit"):
            return self._unless_full(self._saves)
        if path == "/api/v1/readings":
            return self._reading_route(size)
        if path in ("/api/v1/status", "/healthz"):
            return self._unless_full(self._glances)
        if path.startswith(("/s/", "/paper/")) and not reads:
            return self._saves
        if path.startswith(("/s/", "/paper/", "/api/v1/paper", "/practice/")):
            if size > _LARGEST_PASSED_ON:
                return self._others
            route = self._page_route(path, request.headers)
            return self._unless_full(route) if reads else route
        return self._others

    def _reading_route(self, size: int) -> _Route:
        if self._saves.lane.expected_wait > SAVES_BEHIND:
            return self._refuse()
        # A reader of SQLite waits neither for a writer nor for a network.
        if self._is_sqlite and size <= _LARGEST_BRIEF:
            return self._brief
        return self._unless_full(self._readings)

    def _page_route(self, path: str, headers: dict[str, str]) -> _Route:
        token = _TOKEN.search(f"{path} {headers.get('AUTHORIZATION')} {headers.get('COOKIE')}")
        return self._pages[self._keeper(token[1] if token else path)]

    def _keeper(self, token: str) -> int:
        """A paper always goes to the same process, which has its figures in memory."""
        return hash(token) % len(self._pages)

    def _draw_when_idle(self, token: str) -> None:
        keeper = self._keeper(token)
        while self._saves.lane.expected_wait or not self._pages[keeper].lane.is_idle:
            if self._stopped.wait(_IDLE_POLL):
                return
        self._processes[keeper].draw(token)

    def _unless_full(self, route: _Route) -> _Route:
        return self._refuse() if route.lane.is_full else route

    def _refuse(self) -> _Route:
        if time.monotonic() - self._warned > _WARN_EVERY:
            self._warned = time.monotonic()
            _log.warning("The service is overloaded, and is asking some browsers to try again.")
        return self._refusals
