"""Students' pages, made in a child process.

Drawing a paper takes as long as twenty saves, and in a thread it would hold the interpreter's
lock, which every save needs. The child has a copy of the app, as another machine would.
"""

import gc
import io
import sys
from collections.abc import Iterable
from concurrent.futures import Future
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from functools import cache
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask

from grader import sitting, student_paper
from grader.store.database import Database
from grader.web import create_app
from grader.web.context import BASE_URL, DATABASE
from grader.web.recording import Recording, record
from grader.workers import Children

# Behind saves, and ahead of an instructor's exports.
_NICENESS = 3


class PageProcess:
    """A WSGI app. Until its child is up, and if that dies, `app` itself answers."""

    def __init__(self, app: Flask) -> None:
        self._app = app
        self._child = Children(app.extensions[DATABASE], most=1, niceness=_NICENESS)
        self._started: Future[None] | None = None

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        base_url = self._app.config[BASE_URL]
        request = {name: value for name, value in environ.items() if isinstance(value, str)}
        body = environ["wsgi.input"].read()
        if (started := self._start()).done():
            with suppress(BrokenProcessPool):
                if started.exception() is None:
                    made = self._child.submit(_answer, base_url, request, body)
                    return made.result().play(start_response)
            self._started = None
        return self._app(_environ(request, body), start_response)

    def draw(self, token: str) -> None:
        """Have the child draw a paper and keep it."""
        # The link may have been replaced; whatever else fails will be logged with the page.
        with suppress(Exception):
            self._start().result()
            self._child.submit(_draw, token).result()

    def close(self) -> None:
        self._child.close()

    def _start(self) -> "Future[None]":
        started = self._started or self._child.submit(_prepare, self._app.config[BASE_URL])
        self._started = started
        return started


_app_for = cache(create_app)


def _prepare(database: Database, base_url: str | None) -> None:
    _app_for(database, base_url)
    gc.freeze()


def _draw(database: Database, token: str) -> None:
    student_paper.drawn_paper(database, sitting.look(database, token))


def _answer(
    database: Database, base_url: str | None, request: dict[str, str], body: bytes
) -> Recording:
    return record(_app_for(database, base_url), _environ(request, body))


def _environ(request: dict[str, str], body: bytes) -> WSGIEnvironment:
    return request | {"wsgi.input": io.BytesIO(body), "wsgi.errors": sys.stderr}
