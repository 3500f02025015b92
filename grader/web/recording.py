"""A WSGI response held whole, so that it can be kept or passed between processes."""

from collections.abc import Iterable
from typing import NamedTuple
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.test import run_wsgi_app


class Recording(NamedTuple):
    status: str
    headers: list[tuple[str, str]]
    body: bytes

    def play(self, start_response: StartResponse) -> Iterable[bytes]:
        start_response(self.status, list(self.headers))
        return [self.body]


def record(app: WSGIApplication, environ: WSGIEnvironment) -> Recording:
    body, status, headers = run_wsgi_app(app, environ, buffered=True)
    return Recording(status, headers.to_wsgi_list(), b"".join(body))
