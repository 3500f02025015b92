"""Refusals and errors as responses: JSON for a program, a page for a person."""

from typing import Any

from flask import Flask, Response, current_app, jsonify, make_response, render_template, request
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import HTTPException

from grader.errors import Conflict, NotFound, PaperClosed, Refusal, StaleRevision, Unavailable
from grader.people.throttling import Throttled

RETRY_SECONDS = 3

_REFUSALS: tuple[tuple[type[Refusal], int, str], ...] = (
    (StaleRevision, 412, "stale_revision"),
    (PaperClosed, 409, "paper_closed"),
    (Conflict, 409, "conflict"),
    (NotFound, 404, "not_found"),
    (Throttled, 429, "throttled"),
    (Unavailable, 503, "unavailable"),
    (Refusal, 400, "bad_request"),
)
_TITLES = {
    401: "Please sign in",
    403: "This page is not open to you",
    404: "Nothing here",
    413: "That is too large",
    429: "Please wait a little",
    500: "Something went wrong",
    503: "The service is busy",
}
_MESSAGES = {
    403: "Your account may not do this. If it should, ask the course's instructor.",
    404: "There is nothing at this address. If it came in a message, check that it is whole.",
    405: "This address does not take that kind of request.",
    413: "More was sent than the service accepts, and nothing was stored.",
    500: "The fault is the service's, and it has been logged. What was saved before is safe.",
}
_UNAVAILABLE = "The service cannot reach its data just now. Try again in a moment."
_EXPIRED_FORM = (
    "This form has expired, or cookies are blocked. Go back, reload the page and try again."
)


def explain(app: Flask) -> None:
    app.register_error_handler(Refusal, _refused)
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(Exception, _crashed)


def status_of(refusal: Refusal) -> int:
    return _kind(refusal)[0]


def message_of(refusal: Refusal) -> str:
    """Fit for anyone to read: the database's name and its troubles go to the log alone."""
    if isinstance(refusal, Unavailable):
        current_app.logger.warning("%s", refusal)
        return _UNAVAILABLE
    return str(refusal)


def refused_page(template: str, refusal: Refusal, **context: Any) -> Response:
    """A page of the view's own, such as its form again, with the reason in `error`."""
    page = render_template(template, error=message_of(refusal), **context)
    return _with_retry(make_response(page, status_of(refusal)), refusal)


def _kind(refusal: Refusal) -> tuple[int, str]:
    return next((status, code) for kind, status, code in _REFUSALS if isinstance(refusal, kind))


def _refused(refusal: Refusal) -> Response:
    details: dict[str, Any] = {}
    if isinstance(refusal, StaleRevision):
        details = {"items": refusal.items, "revision": refusal.revision}
    elif isinstance(refusal, PaperClosed):
        details = {"state": refusal.state}
    return _with_retry(_respond(*_kind(refusal), message_of(refusal), details), refusal)


def _with_retry(response: Response, refusal: Refusal) -> Response:
    if isinstance(refusal, Throttled | Unavailable):
        wait = refusal.seconds if isinstance(refusal, Throttled) else RETRY_SECONDS
        response.headers["Retry-After"] = str(wait)
    return response


def _http_error(error: HTTPException) -> Response:
    status, message = error.code or 500, error.description or ""
    if isinstance(error, CSRFError):
        message = _EXPIRED_FORM
    elif error.description == type(error).description:
        message = _MESSAGES.get(status, message)
    response = _respond(status, error.name.lower().replace(" ", "_"), message, {})
    response.headers.extend(pair for pair in error.get_headers() if pair[0] != "Content-Type")
    return response


def _crashed(error: Exception) -> Response:
    if current_app.testing:
        raise error
    # The rule and not the path, which may hold a token.
    current_app.logger.error("%s %s failed", request.method, request.url_rule, exc_info=error)
    return _respond(500, "internal_server_error", _MESSAGES[500], {})


def _respond(status: int, code: str, message: str, details: dict[str, Any]) -> Response:
    for_program = request.path.startswith(("/api/", "/healthz")) or request.path == "/api"
    if for_program or request.accept_mimetypes.best == "application/json":
        return make_response(jsonify(error=code, message=message, **details), status)
    title = _TITLES.get(status, "That could not be done")
    page = render_template("error.html", status=status, title=title, message=message)
    return make_response(page, status)
