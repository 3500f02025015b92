"""Students' pages, made in a child process.

Drawing a paper takes as long as ten saves, and in a thread it would hold the interpreter's lock,
which every save needs. The child has a copy of the app, as another machine would. It is reached
through a bare pipe, since a process pool costs the parent about as much as a save for each call.
"""

import gc
import io
import multiprocessing
import sys
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask

from grader import sitting, student_paper
from grader.background.workers import become_worker
from grader.store.database import open_database
from grader.web import create_app
from grader.web.context import BASE_URL, DATABASE
from grader.web.recording import Recording, record
from grader.web.server.affinity import on_any_core

_START_SECONDS = 60


class PageProcess:
    """A WSGI app. Until its child is up, and if that dies, `app` itself answers."""

    def __init__(self, app: Flask, niceness: int = 0) -> None:
        self._app, self._niceness = app, niceness
        self._turn = threading.Lock()
        self._pipe: Any = None
        self._is_up = False

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        request = {name: value for name, value in environ.items() if isinstance(value, str)}
        body = environ["wsgi.input"].read()
        made = self._ask(0, _answer, request, body) or _answer(self._app, request, body)
        return made.play(start_response)

    def draw(self, token: str) -> None:
        """Have the child draw a paper and keep it."""
        self._ask(_START_SECONDS, _draw, token)

    def close(self) -> None:
        """The child ends when its pipe does."""
        with self._turn:
            self._hang_up()

    def _ask(self, seconds: float, *call: Any) -> Recording | None:
        """None unless the child is up, or comes up within `seconds`, and lives to answer."""
        with self._turn:
            try:
                self._pipe = self._pipe or self._start()
                self._is_up = self._is_up or (self._pipe.poll(seconds) and self._pipe.recv())
                if self._is_up:
                    self._pipe.send(call)
                    return self._pipe.recv()  # type: ignore[no-any-return]
            except (EOFError, OSError):
                self._hang_up()
            return None

    def _start(self) -> Any:
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        url = self._app.extensions[DATABASE].engine.url.render_as_string(hide_password=False)
        with theirs, on_any_core():
            arguments = (theirs, url, self._app.config[BASE_URL], self._niceness)
            context.Process(target=_serve, args=arguments, daemon=True).start()
        return ours

    def _hang_up(self) -> None:
        if self._pipe:
            self._pipe.close()
        self._pipe, self._is_up = None, False


def _serve(pipe: Connection, url: str, base_url: str | None, niceness: int) -> None:
    become_worker(niceness)
    app = create_app(open_database(url), base_url)
    gc.freeze()
    with suppress(EOFError, ConnectionError):
        pipe.send(True)
        while True:
            work: Callable[..., Recording | None]
            work, *arguments = pipe.recv()
            pipe.send(work(app, *arguments))


def _draw(app: Flask, token: str) -> None:
    database = app.extensions[DATABASE]
    # The link may have been replaced; whatever else fails will be logged with the page.
    with suppress(Exception):
        student_paper.drawn_paper(database, sitting.look(database, token))


def _answer(app: Flask, request: dict[str, str], body: bytes) -> Recording:
    return record(app, request | {"wsgi.input": io.BytesIO(body), "wsgi.errors": sys.stderr})
