"""One's courses, and a course's exams, staff and settings."""

from flask import Blueprint, abort, render_template
from werkzeug import Response

from grader.authoring import drafts, saved_questions
from grader.errors import Refusal
from grader.exams import list_exams
from grader.people import staffing
from grader.store.models import Role
from grader.web.context import base_url, database
from grader.web.staff import access, forms
from grader.web.staff.access import COURSE, Rule, allow

blueprint = Blueprint("courses", __name__)


@blueprint.get("/")
@allow(Rule.SIGNED_IN)
def home() -> str:
    return render_template(
        "staff/home.html",
        posts=staffing.posts_of(database(), access.account()),
        may_create=staffing.may_create_courses(database(), access.account()),
    )


@blueprint.post("/courses")
@allow(Rule.SIGNED_IN)
@forms.or_again(home)
def create() -> Response:
    if not staffing.may_create_courses(database(), access.account()):
        abort(403)
    code, title = forms.text("code"), forms.text("title")
    course_id = staffing.create_course(database(), access.account(), code, title)
    return forms.go(".exams", course_id=course_id)


@blueprint.get(COURSE)
@allow(Rule.STAFF)
def exams() -> str:
    course = access.course()
    return render_template(
        "staff/course.html",
        exams=list_exams(database(), course.id),
        drafts=drafts.list_drafts(database(), course.id) if course.instructs else [],
        ready=drafts.ready_plans(),
    )


@blueprint.get(f"{COURSE}/staff")
@allow(Rule.INSTRUCTOR)
def staff(link: str = "") -> str:
    colleagues = staffing.list_staff(database(), access.course().id)
    return render_template("staff/staff.html", colleagues=colleagues, link=link)


@blueprint.post(f"{COURSE}/invite")
@allow(Rule.INSTRUCTOR)
@forms.or_again(staff)
def invite() -> str:
    email, role = forms.text("email"), forms.choice("role", list(Role))
    token = staffing.invite(database(), access.course().id, email, role, author=access.author())
    return staff(f"{base_url()}/staff/join?key={token}")


@blueprint.post(f"{COURSE}/role")
@allow(Rule.INSTRUCTOR)
@forms.or_again(staff)
def set_role() -> Response:
    email, chosen = forms.text("colleague"), forms.choice("to", [*Role, "none"])
    role = None if chosen == "none" else Role(chosen)
    staffing.set_role(database(), access.course().id, email, role, author=access.author())
    message = f"{email} is now an {role}." if role else f"{email} is off the staff."
    return forms.done(message, ".home" if email == access.author() else ".staff")


@blueprint.get(f"{COURSE}/settings")
@allow(Rule.INSTRUCTOR)
def settings() -> str:
    course_id = access.course().id
    return render_template(
        "staff/settings.html",
        drafts=len(drafts.list_drafts(database(), course_id)),
        questions=len(saved_questions.list_latest(database(), course_id)),
    )


@blueprint.post(f"{COURSE}/title")
@allow(Rule.INSTRUCTOR)
@forms.or_again(settings)
def retitle() -> Response:
    staffing.retitle_course(database(), access.course().id, forms.text("title"))
    return forms.done("The title is saved.", ".settings")


@blueprint.post(f"{COURSE}/delete")
@allow(Rule.INSTRUCTOR)
@forms.or_again(settings)
def delete() -> Response:
    course = access.course()
    if forms.text("confirm") != course.code:
        raise Refusal("Nothing was deleted. To confirm, type the course's code as it is shown.")
    staffing.delete_course(database(), course.id, author=access.author())
    return forms.done(f"{course.title} is deleted.", ".home")
