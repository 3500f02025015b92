"""Watching a sitting, and one student's page: their times, link, answers and paper.

A student's id may hold any character, so it travels in the query and not in the path.
"""

from flask import Blueprint, render_template, request
from werkzeug import Response

from grader import invigilation, links, overriding, overviews, reports, student_paper
from grader.cohort import issued_papers
from grader.web.context import database
from grader.web.question_views import marked_views, paper_views
from grader.web.staff import access, forms, work
from grader.web.staff.access import EXAM, Rule, allow

blueprint = Blueprint("students", __name__, url_prefix=EXAM)


def paper_named() -> tuple[str, str]:
    """The exam and the student of the address. The use cases look for the student in that exam."""
    return access.exam().id, request.args.get("student", "")


@blueprint.get("/sitting")
@allow(Rule.STAFF)
def sitting() -> str:
    return render_template("staff/sitting.html", room=work.of_exam(overviews.room, forms.query()))


@blueprint.get("/student")
@allow(Rule.STAFF)
def student() -> str:
    paper = paper_named()
    return render_template(
        "staff/student.html",
        desk=invigilation.watch(database(), *paper)[0],
        window=invigilation.own_window(database(), *paper),
        book=reports.gradebook(database(), *paper),
        dealt=issued_papers(database(), *paper).seats[0].questions,
        history=overriding.answer_history(database(), *paper),
        link=links.link_of(database(), *paper) if access.course().instructs else None,
    )


@blueprint.get("/student/paper")
@allow(Rule.STAFF)
def paper() -> str:
    """As the student gets it; with `marked`, as they will see it after the release."""
    named, marked = paper_named(), "marked" in request.args
    if marked:
        views = marked_views(student_paper.preview_results(database(), *named))
    else:
        views = paper_views(student_paper.preview_paper(database(), *named))
    desk = invigilation.watch(database(), *named)[0]
    return render_template("staff/paper.html", desk=desk, views=views, marked=marked)


@blueprint.post("/student/time")
@allow(Rule.INSTRUCTOR)
@forms.or_again(student)
def grant_time() -> Response:
    minutes = forms.minutes("extra") or 0
    invigilation.grant_time(database(), *paper_named(), minutes, author=access.author())
    return _back(f"The student has {minutes} extra minutes in all.")


@blueprint.post("/student/window")
@allow(Rule.INSTRUCTOR)
@forms.or_again(student)
def set_window() -> Response:
    zone, own = access.exam().timezone, invigilation.own_window(database(), *paper_named())
    opens, closes = forms.moment("opens", zone, own[0]), forms.moment("closes", zone, own[1])
    invigilation.set_window(database(), *paper_named(), opens, closes, author=access.author())
    return _back("The student's window is saved.")


@blueprint.post("/student/reopen")
@allow(Rule.INSTRUCTOR)
@forms.or_again(student)
def reopen() -> Response:
    invigilation.reopen(database(), *paper_named(), forms.minutes("for"), author=access.author())
    return _back("The paper is open again.")


@blueprint.post("/student/link")
@allow(Rule.INSTRUCTOR)
def replace_link() -> Response:
    links.replace_link(database(), *paper_named(), author=access.author())
    return _back("The student has a new link and code. The old ones no longer work.")


def _back(message: str) -> Response:
    return forms.done(message, ".student", student=paper_named()[1])
