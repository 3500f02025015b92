"""An issued exam as a whole: its times, late students, the release, and taking it back."""

from flask import Blueprint, render_template, request
from werkzeug import Response

from grader import exams, invigilation, overviews
from grader.authoring import drafts
from grader.editions import issued_exam
from grader.paging import Query
from grader.sheets.phrases import counted
from grader.web.context import database
from grader.web.staff import access, forms, work
from grader.web.staff.access import EXAM, Rule, allow
from grader.web.staff.attachments import attachment
from grader.web.staff.marking import waiting_answers
from grader.web.staff.roster_form import posted_roster

blueprint = Blueprint("exams", __name__, url_prefix=EXAM)


@blueprint.get("")
@allow(Rule.STAFF)
def overview() -> str:
    return render_template(
        "staff/overview.html",
        issued=issued_exam(database(), access.exam().id),
        counts=work.of_exam(overviews.room, Query()).states,
        waiting=len(waiting_answers()),
        ended=work.of_exam(exams.ended_by_release) if access.exam().released_at else 0,
    )


@blueprint.post("/times")
@allow(Rule.INSTRUCTOR)
@forms.or_again(overview)
def reschedule() -> Response:
    exam = access.exam()
    opens = forms.moment("opens", exam.timezone, exam.opens)
    closes = forms.moment("closes", exam.timezone, exam.closes)
    as_it_was = exam.minutes and forms.text("minutes") == f"{exam.minutes:g}"
    minutes = exam.minutes if as_it_was else forms.minutes("minutes")
    invigilation.reschedule(database(), exam.id, opens, closes, minutes, author=access.author())
    return forms.done("The times are saved.", ".overview")


@blueprint.post("/students")
@allow(Rule.INSTRUCTOR)
@forms.or_again(overview)
def add_students() -> Response:
    roster = posted_roster()
    rows = [list(vars(student).values()) for student in roster.students]
    arguments = {"students": rows, "notes": roster.notes}
    return work.start("add_students", arguments, heavy=work.is_crowd(len(rows)))


@blueprint.post("/release")
@allow(Rule.INSTRUCTOR)
@forms.or_again(overview)
def release() -> Response:
    if "undo" in request.form:
        close = "close" in request.form
        exams.withhold(database(), access.exam().id, author=access.author(), close=close)
        return forms.done("The marks are hidden from students again.", ".overview")
    if writing := exams.release(database(), access.exam().id, author=access.author()):
        message = f"{counted(writing, 'student')} can still sit it while others see solutions."
        return forms.done(f"The marks are released. {message}", ".overview", "warn")
    return forms.done("The marks are released. Students find them at their links.", ".overview")


@blueprint.post("/copy")
@allow(Rule.INSTRUCTOR)
def copy() -> Response:
    draft_id = drafts.copy_issued(database(), access.exam().id, author=access.author())
    message = "This draft has the same questions and students. Its values will be new."
    return forms.done(message, "staff.builder.edit", draft_id=draft_id)


@blueprint.post("/withdraw")
@allow(Rule.INSTRUCTOR)
@forms.or_again(overview)
def withdraw() -> Response:
    exam_id = access.exam().id
    draft_id = drafts.copy_issued(database(), exam_id, author=access.author(), withdraw=True)
    message = "The exam is withdrawn, and is a draft again."
    return forms.done(message, "staff.builder.edit", draft_id=draft_id)


@blueprint.get("/yaml")
@allow(Rule.STAFF)
def yaml() -> Response:
    exam = issued_exam(database(), access.exam().id)
    return attachment(f"{exam.id}.yaml", [exam.source.encode()])
