"""Who may open a staff page. One guard loads what an address names, and checks course and role.

A view declares its rule with `allow`; one that declares none is closed to everybody.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any, TypeVar

from flask import abort, current_app, g, redirect, request, url_for
from werkzeug import Response

from grader import exams
from grader.authoring import drafts
from grader.authoring.drafts import Draft
from grader.background import jobs, tasks
from grader.background.jobs import Job
from grader.errors import NotFound
from grader.exams import ExamSummary
from grader.people import staffing
from grader.people.accounts import Account
from grader.people.staffing import Post
from grader.web.context import database
from grader.web.staff import login

View = TypeVar("View", bound=Callable[..., Any])

_ID = "int(max=2147483647)"
COURSE = f"/courses/<{_ID}:course_id>"
EXAM = f"{COURSE}/exams/<exam_id>"
DRAFT = f"{COURSE}/drafts/<{_ID}:draft_id>"
JOB = f"{COURSE}/work/<job_id>"


class Rule(Enum):
    """STAFF and INSTRUCTOR are of the course in the address."""

    ANYONE = auto()
    SIGNED_IN = auto()
    ADMIN = auto()
    STAFF = auto()
    INSTRUCTOR = auto()


@dataclass(frozen=True)
class Visit:
    """Who is asking, and the records that the address names, all of which they may see."""

    account: Account
    course: Post | None = None
    exam: ExamSummary | None = None
    draft: Draft | None = None
    job: Job | None = None


def allow(rule: Rule) -> Callable[[View], View]:
    def declare(view: View) -> View:
        vars(view)["rule"] = rule
        return view

    return declare


def rule_of(view: Callable[..., Any]) -> Rule | None:
    rule: Rule | None = getattr(view, "rule", None)
    return rule


def guard() -> Response | None:
    """Takes the ids out of the view's arguments, so that no view can use one unchecked."""
    rule = rule_of(current_app.view_functions[request.endpoint or ""])
    if rule is Rule.ANYONE or request.endpoint == "staff.static":
        return None
    account = login.present_account()
    if account is None:
        return _to_sign_in()
    if rule is None or (rule is Rule.ADMIN and not account.admin):
        abort(403)
    visit = Visit(account)
    if rule in (Rule.STAFF, Rule.INSTRUCTOR):
        visit = _within_course(account, rule, request.view_args or {})
    g.visit = visit
    return None


def fill_address(endpoint: str, values: dict[str, Any]) -> None:
    """A link stays within the course, exam, draft and job of the page that it is on."""
    visit = g.get("visit")
    for name in ("course", "exam", "draft", "job"):
        record, argument = getattr(visit, name, None), f"{name}_id"
        if record and current_app.url_map.is_endpoint_expecting(endpoint, argument):
            values.setdefault(argument, record.id)


def account() -> Account:
    return _visit().account


def author() -> str:
    return account().email


def course() -> Post:
    return _visit().course or abort(404)


def exam() -> ExamSummary:
    return _visit().exam or abort(404)


def draft() -> Draft:
    return _visit().draft or abort(404)


def job() -> Job:
    return _visit().job or abort(404)


def _visit() -> Visit:
    visit: Visit = g.visit
    return visit


def _within_course(account: Account, rule: Rule, named: dict[str, Any]) -> Visit:
    post = staffing.post_in(database(), account, named.pop("course_id"))
    if rule is Rule.INSTRUCTOR and not post.instructs:
        abort(403)
    visit = Visit(account, post)
    if "exam_id" in named:
        return replace(visit, exam=_exam_in(post, named.pop("exam_id")) or abort(404))
    if "draft_id" in named:
        return replace(visit, draft=drafts.find(database(), post.id, named.pop("draft_id")))
    if "job_id" in named:
        job = jobs.find(database(), post.id, named.pop("job_id"))
        if not post.instructs and (tasks.is_restricted(job) or job.author != account.email):
            abort(403)
        return replace(visit, job=job, exam=_exam_in(post, job.exam_id or ""))
    return visit


def _exam_in(post: Post, exam_id: str) -> ExamSummary | None:
    """The store's own refusal is dropped, since it names the exams of every course."""
    try:
        found = exams.summary(database(), exam_id)
    except NotFound:
        return None
    return found if found.course_id == post.id else None


def _to_sign_in() -> Response:
    if request.accept_mimetypes.best == "application/json":
        abort(401, "You are signed out. Sign in again in another tab; nothing here is lost.")
    back = request.script_root + request.full_path.rstrip("?") if request.method == "GET" else None
    return redirect(url_for("staff.entry.sign_in", next=back), 303)
