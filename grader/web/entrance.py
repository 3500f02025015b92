"""The front page, where a student signs in with an id and an access code."""

from datetime import timedelta

from flask import Blueprint, Response, make_response, redirect, render_template, request

from grader import links, sitting
from grader.errors import Refusal
from grader.people import throttling
from grader.people.throttling import Throttled
from grader.web import paper_cookie
from grader.web.context import database
from grader.web.failures import refused_page

LONGEST_WAIT = timedelta(minutes=1)
"""Short, since an exam may be running; a code is one of 6 × 10¹¹, far too many at this pace."""

blueprint = Blueprint("entrance", __name__)


@blueprint.get("/")
def front() -> str:
    return render_template("student/sign_in.html", ended="ended" in request.args)


@blueprint.post("/")
def sign_in() -> Response:
    student_id = request.form.get("student_id", "").strip()
    try:
        token = _token(student_id, request.form.get("access_code", ""))
    except Refusal as refusal:
        throttled = isinstance(refusal, Throttled)
        return refused_page(
            "student/sign_in.html", refusal, student_id=student_id, throttled=throttled
        )
    paper = sitting.look(database(), token)
    response = make_response(redirect(paper_cookie.address_of(paper), 303))
    return paper_cookie.remember(response, paper, token)


def _token(student_id: str, access_code: str) -> str:
    if not student_id or not access_code.strip():
        raise Refusal("Type both your student id and your access code.")
    account = throttling.student_account(student_id)
    throttling.admit(database(), account, LONGEST_WAIT)
    token = links.token_for(database(), student_id, access_code)
    if token is None:
        raise Refusal("That id and that code do not go together. Check both, and try again.")
    throttling.forgive(database(), account)
    return token
