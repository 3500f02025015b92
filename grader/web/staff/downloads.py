"""Asking for an exam's files."""

from flask import Blueprint, abort, render_template, request
from werkzeug import Response

from grader.background import jobs, tasks
from grader.downloads import DOWNLOADS
from grader.web.context import base_url, database
from grader.web.staff import access, forms, work
from grader.web.staff.access import EXAM, Rule, allow

blueprint = Blueprint("downloads", __name__, url_prefix=f"{EXAM}/downloads")


@blueprint.get("")
@allow(Rule.STAFF)
def files() -> str:
    course = access.course()
    recent = jobs.recent(database(), course.id, access.exam().id, access.author())
    return render_template(
        "staff/downloads.html",
        downloads=DOWNLOADS,
        recent=[job for job in recent if course.instructs or not tasks.is_restricted(job)],
    )


@blueprint.post("")
@allow(Rule.STAFF)
@forms.or_again(files)
def make() -> Response:
    what = forms.choice("what", DOWNLOADS)
    if DOWNLOADS[what].restricted and not access.course().instructs:
        abort(403)
    order = {
        "ending": forms.choice("ending", ("xlsx", "csv"), "xlsx"),
        "size": forms.choice("size", ("a4", "letter"), "a4"),
        # A QR code is the student's link.
        "qr": "qr" in request.form and DOWNLOADS[what].restricted,
        "base_url": base_url(),
        "student_id": request.args.get("student") if DOWNLOADS[what].printed else None,
    }
    font = forms.stored_file("font").id if request.files.get("font") else None
    arguments = {"what": what, "order": order, "font": font}
    return work.start("download", arguments, heavy=DOWNLOADS[what].printed)


@blueprint.post("/lms")
@allow(Rule.STAFF)
@forms.or_again(files)
def fill() -> Response:
    stored = forms.stored_file()
    arguments = {"upload": stored.id, "column": forms.text("column")}
    return work.start("fill", arguments, heavy=work.is_large(stored.size))
