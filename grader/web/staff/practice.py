"""Opening questions for a class to practise on."""

from flask import Blueprint, render_template
from werkzeug import Response

from grader import practice
from grader.authoring import catalogue
from grader.web.context import base_url, database
from grader.web.staff import access, forms
from grader.web.staff.access import COURSE, Rule, allow

blueprint = Blueprint("practice", __name__, url_prefix=f"{COURSE}/practice")


@blueprint.get("")
@allow(Rule.STAFF)
def questions() -> str:
    course_id = access.course().id
    token = practice.class_token(database(), course_id)
    return render_template(
        "staff/practice.html",
        opened=practice.list_questions(database(), course_id),
        cards=catalogue.list_cards(database(), course_id),
        link=token and f"{base_url()}/practice/{token}",
    )


@blueprint.post("/open")
@allow(Rule.INSTRUCTOR)
@forms.or_again(questions)
def open_question() -> Response:
    name = catalogue.name_of(forms.text("use"))
    practice.open_question(database(), access.course().id, name, author=access.author())
    return forms.done("The question is open for practice.", ".questions")


@blueprint.post("/close")
@allow(Rule.INSTRUCTOR)
def close_question() -> Response:
    practice.close_question(database(), access.course().id, forms.text("name"))
    return forms.done("The question is closed.", ".questions")


@blueprint.post("/link")
@allow(Rule.INSTRUCTOR)
def replace_link() -> Response:
    practice.replace_token(database(), access.course().id)
    return forms.done("The class has a new link. The old one no longer works.", ".questions")
