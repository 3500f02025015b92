"""The reply to a request that there is no time for. It touches neither Flask nor the database."""

import json
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from grader.web.failures import RETRY_SECONDS
from grader.web.recording import Recording
from grader.web.security import HEADERS

_MESSAGE = "The service is busy, and did nothing with this request. Try again in a moment."
_PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Please wait · Kingpost</title>
<main><h1>Please wait a moment</h1>
<p>Many people are asking for pages at once. Leave this page open: it tries again by itself.</p>
<p>What you have saved is safe.</p></main></html>
"""


def _reply(media_type: str, text: str, **more: str) -> Recording:
    body = text.encode()
    headers = HEADERS | {
        "Content-Type": media_type,
        "Content-Length": str(len(body)),
        "Cache-Control": "no-store",
        "Retry-After": str(RETRY_SECONDS),
    }
    return Recording("503 Service Unavailable", list((headers | more).items()), body)


_FOR_PROGRAM = _reply("application/json", json.dumps({"error": "unavailable", "message": _MESSAGE}))
# A browser that is loading a page takes no notice of Retry-After.
_FOR_PERSON = _reply("text/html; charset=utf-8", _PAGE, Refresh=str(RETRY_SECONDS))


def busy(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    for_person = environ["REQUEST_METHOD"] == "GET" and not environ["PATH_INFO"].startswith("/api/")
    reply = _FOR_PERSON if for_person else _FOR_PROGRAM
    body = reply.play(start_response)
    return [] if environ["REQUEST_METHOD"] == "HEAD" else body
