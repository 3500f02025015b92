"""A paper's address without its token, and the cookie that makes that address work.

Each paper has its own address and its own cookie, so one browser can hold several at once.
"""

import hmac
import json

from flask import Response, current_app, request, url_for

from grader.sitting import Sitting
from grader.web.security import over_https

_NAME = "kingpost_paper"


def handle_of(sitting: Sitting) -> str:
    """Opens nothing by itself. It outlasts a replaced link, and so do answers queued under it."""
    paper = json.dumps(["paper", sitting.exam_id, sitting.student.student_id]).encode()
    return hmac.new(str(current_app.secret_key).encode(), paper, "sha256").hexdigest()[:20]


def address_of(sitting: Sitting) -> str:
    return url_for("paper.signed_in", handle=handle_of(sitting))


def remembered_token() -> str:
    return request.cookies.get(_NAME, "")


def remember(response: Response, sitting: Sitting, token: str) -> Response:
    response.set_cookie(
        _NAME, token, path=address_of(sitting), httponly=True, samesite="Lax", secure=over_https()
    )
    return response


def forget(response: Response, sitting: Sitting) -> Response:
    response.delete_cookie(_NAME, path=address_of(sitting))
    return response
