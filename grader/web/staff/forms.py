"""Reading what a form sent, and showing the form again when that is refused."""

import re
from collections.abc import Callable, Collection
from datetime import datetime
from functools import wraps
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

from flask import flash, g, make_response, redirect, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from grader import clock
from grader.background import uploads
from grader.errors import Refusal
from grader.paging import Query
from grader.people.throttling import Throttled
from grader.sheets.limits import check_size
from grader.sheets.phrases import quoted
from grader.store.columns import storable
from grader.web.context import database
from grader.web.failures import message_of, status_of
from grader.web.staff import access
from question_bank.errors import Fault
from question_bank.times import read_time

Page = Callable[..., ResponseReturnValue]
Choice = TypeVar("Choice", bound=str)

_WHOLE = re.compile(r"[0-9]{1,9}")


def or_again(page: Page) -> Callable[[Page], Page]:
    """On a refusal, show `page` with the reason; its fields read `typed`, and so lose nothing."""

    def decorate(view: Page) -> Page:
        @wraps(view)
        def attempt(**named: Any) -> ResponseReturnValue:
            try:
                return view(**named)
            except Refusal as refusal:
                g.refusal, g.error = refusal, message_of(refusal)
                response = make_response(page(**named), status_of(refusal))
                if isinstance(refusal, Throttled):
                    response.headers["Retry-After"] = str(refusal.seconds)
                return response

        return attempt

    return decorate


def typed(name: str, stored: object = "") -> object:
    """What a field shows: what was typed into it if that was refused, else what is stored."""
    return request.form.get(name, stored)


def done(message: str, endpoint: str, tone: str = "good", **values: Any) -> Response:
    """The message travels in a cookie, so it is kept short."""
    flash(message[:600], tone)
    return go(endpoint, **values)


def go(endpoint: str, **values: Any) -> Response:
    return redirect(url_for(endpoint, **values), 303)


def text(name: str) -> str:
    return storable(request.form.get(name, "")).replace("\r\n", "\n").strip()


def file_text(name: str) -> str:
    """A question's file, in which the spaces at either end count."""
    return storable(request.form.get(name, "")).replace("\r\n", "\n")


def choice(name: str, choices: Collection[Choice], default: Choice | None = None) -> Choice:
    for each in choices:
        if each == request.form.get(name, default):
            return each
    raise Refusal("The form holds a choice that is not on offer. Reload the page.")


def counter(name: str, default: int = 0) -> int:
    """A number that the page itself wrote, in the form or in the address."""
    written = request.values.get(name, "")
    return int(written) if _WHOLE.fullmatch(written) else default


def minutes(name: str) -> int | None:
    if text(name) and not _WHOLE.fullmatch(text(name)):
        raise Refusal(f"{quoted(text(name))} is not a whole number of minutes.")
    return int(text(name)) if text(name) else None


def moment(name: str, zone: str, stored: datetime | None) -> datetime | None:
    """A field left as it was keeps its seconds, and its side of a change of the clocks."""
    written = text(name).replace("T", " ")
    if written == clock.form_text(stored, zone):
        return stored
    try:
        return read_time(written or None, ZoneInfo(zone), name)
    except Fault as fault:
        raise Refusal(f"{fault}.") from None


def password() -> str:
    """A new one, typed twice."""
    if request.form.get("password") != request.form.get("again"):
        raise Refusal("The two passwords differ. Type them again.")
    return request.form.get("password", "")


def file(name: str = "file") -> tuple[str, bytes]:
    sent = request.files.get(name)
    if not sent:
        raise Refusal("Choose a file first.")
    plain, data = uploads.plain_name(sent.filename or ""), sent.read()
    check_size(len(data), plain)
    return plain, data


def stored_file(name: str = "file") -> uploads.StoredFile:
    """Kept in the database, for a job in any process to read."""
    return uploads.store(database(), access.course().id, *file(name), author=access.author())


def query() -> Query:
    asked = request.args
    return Query(asked.get("q", ""), asked.get("only", ""), asked.get("order", ""), counter("page"))
