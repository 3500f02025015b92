"""Starting long work, and the page that shows its progress and then its result."""

from collections.abc import Callable
from typing import Any, TypeVar

from flask import Blueprint, abort, current_app, g, render_template
from werkzeug import Response

from grader.background import jobs, tasks, uploads
from grader.background.jobs import Job
from grader.background.workers import Workers
from grader.web.context import database
from grader.web.staff import access, forms
from grader.web.staff.access import JOB, Rule, allow
from grader.web.staff.attachments import attachment

T = TypeVar("T")

WORKERS = "kingpost.workers"
CROWD = 150
"""The most students whose reports take about a tenth of a second, and so need no child process."""
LARGE_FILE = 100_000
BRIEF_SECONDS = 1.5
"""Work that is over by then needs no progress page."""

blueprint = Blueprint("work", __name__, url_prefix=JOB)


def is_crowd(students: int) -> bool:
    return students > CROWD


def is_large(size: int) -> bool:
    return size > LARGE_FILE


def compute(report: Callable[..., T], *args: Any, heavy: bool) -> T:
    return _workers().compute(report, *args, heavy=heavy)


def of_exam(report: Callable[..., T], *args: Any) -> T:
    """`report(database, exam id, *args)` for the exam in the address."""
    exam = access.exam()
    return compute(report, exam.id, *args, heavy=is_crowd(exam.students))


def start(kind: str, arguments: dict[str, Any], *, heavy: bool = False) -> Response:
    """Work on a crowd's exam is heavy in any case."""
    exam = g.visit.exam
    arguments = {**arguments, "heavy": heavy or bool(exam and is_crowd(exam.students))}
    job = jobs.create(
        database(), access.course().id, exam and exam.id, kind, arguments, author=access.author()
    )
    return _run(job)


@blueprint.get("")
@allow(Rule.STAFF)
def show() -> str:
    return render_template("staff/job.html")


@blueprint.get("/progress")
@allow(Rule.STAFF)
def progress() -> dict[str, Any]:
    job = access.job()
    return {"state": job.state, "stage": job.stage, "done": job.done, "total": job.total}


@blueprint.post("/confirm")
@allow(Rule.STAFF)
def confirm() -> Response:
    preview = access.job()
    kind = tasks.sequel(preview) or abort(404)
    job = jobs.confirm(database(), preview, kind, author=access.author())
    return _run(job) if job else forms.go(".show")


@blueprint.get("/file")
@allow(Rule.STAFF)
def file() -> Response:
    stored = uploads.find(database(), access.course().id, access.job().output_id)
    response = attachment(stored.name, uploads.pieces(database(), stored))
    response.content_length = stored.size
    return response


def _run(job: Job) -> Response:
    heavy = job.arguments["heavy"]
    _workers().start(job, tasks.KINDS[job.kind].run, heavy=heavy).join(
        0 if heavy else BRIEF_SECONDS
    )
    job = jobs.find(database(), job.course_id, job.id)
    nothing_to_read = job.output_id and not job.result["notes"]
    return forms.go("staff.work.file" if nothing_to_read else "staff.work.show", job_id=job.id)


def _workers() -> Workers:
    workers: Workers = current_app.extensions[WORKERS]
    return workers
