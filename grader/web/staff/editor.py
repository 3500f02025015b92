"""Writing a question, with its figure, key and findings beside the text."""

import re
from dataclasses import asdict, replace
from typing import Any

from flask import Blueprint, g, render_template, request
from werkzeug import Response

from grader.authoring import catalogue, saved_questions
from grader.authoring.catalogue import Text
from grader.authoring.saved_questions import NewerVersion
from grader.errors import Refusal
from grader.samples import sample_files
from grader.web.context import database
from grader.web.staff import access, forms, work
from grader.web.staff.access import COURSE, Rule, allow
from grader.web.staff.bank import rolled
from question_bank.checking import Report
from question_bank.document import decode
from question_bank.errors import Fault, QuestionError
from question_bank.images import ImageSchema, read_image

blueprint = Blueprint("editor", __name__, url_prefix=COURSE)

_STARTER = "propped-cantilever.yaml"
_IMAGE_LINE = re.compile(r"^image:.*(\n[ \t]+.*)*\n?", re.MULTILINE)


@blueprint.get("/editor")
@allow(Rule.INSTRUCTOR)
def edit() -> str:
    """The address gives the `question` and `version` to begin from; with `copy`, as a new one."""
    text = _beginning()
    latest = text.history[0].number if text.history and "copy" not in request.args else 0
    based_on = forms.counter("based_on", latest)
    if isinstance(refusal := g.get("refusal"), NewerVersion):
        based_on = refusal.number
    suggested = saved_questions.free_name(database(), access.course().id, text.name)
    shown = replace(text, source=forms.file_text("source")) if request.form else text
    return render_template(
        "staff/editor.html",
        text=shown,
        based_on=based_on,
        name=text.name if latest else suggested,
        **rolled(shown, seed=0),
    )


@blueprint.post("/editor")
@allow(Rule.INSTRUCTOR)
@forms.or_again(edit)
def save() -> Response:
    began, based_on = _beginning(), forms.counter("based_on")
    name = began.name if based_on else forms.text("name")
    text = Text(name, forms.file_text("source"), began.files)
    if request.files.get("image"):
        text = _with_image(text, *forms.file("image"))
    return _saved(text, based_on)


@blueprint.post("/editor/upload")
@allow(Rule.INSTRUCTOR)
def upload() -> Response:
    file, data = forms.file()
    try:
        source = decode(data, file)
    except QuestionError as error:
        raise Refusal(str(error)) from None
    name = saved_questions.free_name(database(), access.course().id, file.rpartition(".")[0])
    return _saved(Text(name, source), based_on=0)


@blueprint.post("/editor/preview")
@allow(Rule.INSTRUCTOR)
def preview() -> dict[str, Any]:
    shown = rolled(catalogue.edited(database(), *_unsaved()), forms.counter("seed"))
    if "mistake" in shown:
        return asdict(Report.of_error(shown["mistake"]))
    return {"html": render_template("staff/variant.html", **shown)}


@blueprint.post("/editor/check")
@allow(Rule.INSTRUCTOR)
def check() -> dict[str, Any]:
    return asdict(work.compute(catalogue.check, *_unsaved(), heavy=True))


@blueprint.post("/questions/<name>/archive")
@allow(Rule.INSTRUCTOR)
def archive(name: str) -> Response:
    archived = "restore" not in request.form
    saved_questions.set_archived(database(), access.course().id, name, archived)
    message = "The question is archived." if archived else "The question is back on its shelf."
    return forms.done(message, "staff.bank.question", name=name)


def _beginning() -> Text:
    if name := request.args.get("question"):
        version = forms.counter("version") or None
        return catalogue.text_of(database(), access.course().id, name, version)
    return Text("my-question", sample_files("course")[_STARTER].decode())


def _unsaved() -> tuple[int, str, int, str]:
    name, version = request.args.get("question", ""), forms.counter("version")
    return access.course().id, name, version, forms.file_text("source")


def _saved(text: Text, based_on: int) -> Response:
    number = saved_questions.save(
        database(),
        access.course().id,
        text.name,
        text.source,
        text.files,
        author=access.author(),
        based_on=based_on,
    )
    return forms.done(f"Saved as version {number}.", ".edit", question=text.name, saved=1)


def _with_image(text: Text, sent_as: str, data: bytes) -> Text:
    """The text gets an `image` line for the file, unless it names that file already."""
    file = re.sub(r"[^\w.-]+", "-", sent_as)
    try:
        read_image(ImageSchema(file=file), lambda _: data)
    except Fault as fault:
        raise Refusal(f"Not saved: {fault}.") from None
    source = text.source
    if not any(file in line[0] for line in _IMAGE_LINE.finditer(source)):
        line = f"image: {{file: '{file}', description: Say here what the picture shows.}}"
        source = f"{_IMAGE_LINE.sub('', source).rstrip()}\n{line}\n"
    return replace(text, source=source, files={**text.files, file: data})
