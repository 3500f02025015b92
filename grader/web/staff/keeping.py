"""A student's data in one course, to hand over or to erase."""

from flask import Blueprint, render_template, request
from werkzeug import Response

from grader.authoring.saved_questions import slug
from grader.errors import Refusal
from grader.keeping import erasing, student_data
from grader.sheets.phrases import counted
from grader.web.context import database
from grader.web.staff import access, forms
from grader.web.staff.access import COURSE, Rule, allow
from grader.web.staff.attachments import attachment

blueprint = Blueprint("keeping", __name__)


@blueprint.get(f"{COURSE}/student-data")
@allow(Rule.INSTRUCTOR)
def student() -> str:
    (presence,) = student_data.find_student(database(), *_named())
    return render_template("staff/student_data.html", presence=presence)


@blueprint.post(f"{COURSE}/student-data/export")
@allow(Rule.INSTRUCTOR)
def export() -> Response:
    student_id, course = _named()
    data = student_data.export_student(database(), student_id, course)
    return attachment(f"student-{slug(student_id)}.json", [data])


@blueprint.post(f"{COURSE}/student-data/erase")
@allow(Rule.INSTRUCTOR)
@forms.or_again(student)
def erase() -> Response:
    student_id, course = _named()
    if forms.text("confirm") != student_id.strip():
        raise Refusal("Nothing was erased. To confirm, type the student's id as it is shown.")
    done = erasing.erase_student(database(), student_id, course, author=access.author())
    notes = "".join(f" Note: {note}" for note in done.notes)
    message = f"The student is erased, with {counted(done.papers, 'paper')}.{notes}"
    return forms.done(message, "staff.courses.exams")


def _named() -> tuple[str, str]:
    return request.args.get("student", ""), access.course().code
