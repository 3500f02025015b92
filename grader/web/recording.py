"""A WSGI response held whole, so that it can be kept or passed between processes."""

import io
from collections.abc import Iterable
from contextlib import closing
from typing import Any, NamedTuple
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wsgi import ClosingIterator


class Recording(NamedTuple):
    status: str
    headers: list[tuple[str, str]]
    body: bytes

    def play(self, start_response: StartResponse) -> Iterable[bytes]:
        start_response(self.status, list(self.headers))
        return [self.body]


def record(app: WSGIApplication, environ: WSGIEnvironment) -> Recording:
    head: list[Any] = []
    written = io.BytesIO()

    def start_response(status: str, headers: Any, exc_info: Any = None) -> Any:
        head[:] = status, headers
        return written.write

    with closing(ClosingIterator(app(environ, start_response))) as pieces:
        written.writelines(pieces)
    return Recording(head[0], head[1], written.getvalue())
