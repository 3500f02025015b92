"""Practice pages, behind a link that the whole class shares."""

import secrets
from typing import Any

from flask import Blueprint, Response, make_response, redirect, render_template, request, url_for

from grader import practice
from grader.errors import Refusal
from grader.marking.echo import echo
from grader.web import documents
from grader.web.api import json_texts
from grader.web.context import database
from grader.web.question_views import alone, variant_view
from grader.web.security import csrf

_VARIANTS = 10**9

blueprint = Blueprint("practice", __name__, url_prefix="/practice/<token>")
# Nothing here is stored, and no cookie counts.
csrf.exempt(blueprint)


@blueprint.get("")
def questions(token: str) -> str:
    course = practice.course_of(database(), token)
    offered = [
        each for each in practice.list_questions(database(), course.id) if not each.held_back
    ]
    return render_template(
        "student/practice_list.html", token=token, course=course, offered=offered
    )


@blueprint.route("/question/<path:name>", methods=["GET", "POST"])
def attempt(token: str, name: str) -> Response:
    """The variant is in the address, so that a reload or a classmate gets the same one."""
    course = practice.course_of(database(), token)
    question = practice.offered_question(database(), course.id, name)
    seed = request.args.get("variant", -1, type=int)
    if not 0 <= seed < _VARIANTS:
        fresh = url_for(".attempt", token=token, name=name, variant=secrets.randbelow(_VARIANTS))
        return make_response(redirect(fresh, 303))
    asked, batch = alone(question), question.variants(1, seed)
    marked = request.method == "POST"
    texts = {item.id: request.form.get(item.id, "").replace("\r\n", "\n") for item in asked.items}
    marks = practice.mark_attempt(asked, batch, texts) if marked else None
    view = variant_view(question, batch, solved=marked, answers=texts, marks=marks)
    context = {"token": token, "name": name, "course": course, "view": view, "marked": marked}
    return make_response(render_template("student/practice.html", **context))


@blueprint.post("/readings/<path:name>")
def readings(token: str, name: str) -> dict[str, Any]:
    course = practice.course_of(database(), token)
    asked = alone(practice.offered_question(database(), course.id, name))
    boxes, texts = {item.id: item.box for item in asked.items}, json_texts()
    if unknown := texts.keys() - boxes.keys():
        raise Refusal(f"This question has no item {min(unknown)[:60]!r}.")
    return documents.readings({item: echo(text, boxes[item], None) for item, text in texts.items()})
