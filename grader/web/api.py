"""The student API, which the paper's own page uses too. See docs/api.md."""

import json
import re
from contextlib import suppress
from typing import Any

from flask import Blueprint, Response, abort, jsonify, request
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import Unauthorized

from grader import sitting, student_paper
from grader.errors import NotFound, Refusal, Unavailable
from grader.sitting import Sitting
from grader.web import documents
from grader.web.context import arrived, database
from grader.web.security import LARGEST_FORM, csrf

blueprint = Blueprint("api", __name__, url_prefix="/api/v1")
# No cookie counts here, and another site cannot send the token.
csrf.exempt(blueprint)

_REVISION = re.compile(r'(?:W/)?("?)([0-9]{1,18})\1')


@blueprint.get("/paper")
def paper() -> Response:
    """Starts the clock."""
    now = _look()
    if request.method == "GET" and now.state.writable:
        now = sitting.open_paper(database(), _token())
    document = documents.status(now) | {"items": [], "instructions": "", "questions": []}
    if now.shows_results:
        results = student_paper.results(database(), now)
        document |= documents.paper(results.paper) | {"results": documents.results(results)}
    elif now.shows_questions:
        document |= documents.paper(student_paper.shown_paper(database(), now))
    return _at_revision(document, now.revision)


@blueprint.get("/status")
def status() -> Response:
    now = _look()
    return _at_revision(documents.status(now), now.revision)


@blueprint.put("/answers")
def answers() -> Response:
    try:
        token, typed = _token(), json_object()
        saved = sitting.save(database(), token, typed, _revision(), arrived())
    except Unavailable:
        raise
    except Refusal:
        _look()  # an unknown token outranks whatever else is wrong
        raise
    document = documents.saved(saved)
    if request.headers.get("Prefer") == "readings":
        # The answers are stored by now, and the reply must say so whatever else fails.
        with suppress(Refusal):
            texts = {item: str(text) for item, text in typed.items()}
            echoes = student_paper.read_back_saved(database(), saved, texts)
            document["readings"] = documents.readings(echoes)
    return _at_revision(document, saved.revision)


@blueprint.post("/readings")
def readings() -> dict[str, Any]:
    now = _look()
    if not now.shows_questions:
        now.timing.require_writable(now.now)
        raise Refusal("This paper has not been started yet.")
    texts = json_texts()
    if unknown := texts.keys() - set(now.items):
        raise Refusal(f"This paper has no item {min(unknown)[:60]!r}.")
    return documents.readings(student_paper.read_back(database(), now, texts))


@blueprint.post("/submit")
def submit() -> dict[str, Any]:
    _look()
    sitting.submit(database(), _token())
    now = _look()
    return documents.status(now) | {"blanks": now.blanks}


def json_object() -> dict[str, object]:
    """The request's body, whatever its Content-Type."""
    request.max_content_length = LARGEST_FORM
    try:
        body = json.loads(request.get_data())
    except (ValueError, RecursionError):
        body = None
    if not isinstance(body, dict):
        raise Refusal('Send a JSON object from item to text, such as {"Q1.MAB": "-12.5"}.')
    return body


def json_texts() -> dict[str, str]:
    """Texts to be read back, which are never longer than a number's box allows."""
    texts = {}
    for item, text in json_object().items():
        if not isinstance(text, str) or len(text) > sitting.LONGEST_ANSWER:
            raise Refusal(
                f"Send text of up to {sitting.LONGEST_ANSWER:,} characters for each item."
            )
        texts[item] = text
    return texts


def _token() -> str:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not token.strip():
        raise _unauthorized("Send the paper's token in the header Authorization: Bearer <token>.")
    return token.strip()


def _look() -> Sitting:
    try:
        return sitting.look(database(), _token())
    except NotFound as refusal:
        raise _unauthorized(str(refusal)) from None


def _unauthorized(message: str) -> Unauthorized:
    return Unauthorized(message, www_authenticate=WWWAuthenticate("bearer"))


def _revision() -> int | None:
    header = request.headers.get("If-Match", "*").strip()
    if header == "*":
        return None
    found = _REVISION.fullmatch(header)
    if found is None:
        abort(400, 'If-Match holds one revision of the paper, such as "7".')
    return int(found[2])


def _at_revision(document: dict[str, Any], revision: int) -> Response:
    response = jsonify(document)
    response.set_etag(str(revision))
    return response
