"""Second thoughts for the whole class: voiding or crediting an item, and regrading."""

from flask import Blueprint, render_template, request
from werkzeug import Response

from grader import overriding
from grader.authoring import catalogue, saved_questions
from grader.authoring.plans import read_plan, write_plan
from grader.authoring.saved_questions import Version
from grader.background import tasks
from grader.editions import issued_exam
from grader.errors import Refusal
from grader.gradebook import Ruling
from grader.sheets.phrases import listed
from grader.web.context import database
from grader.web.staff import access, forms, plan_form, work
from grader.web.staff.access import EXAM, Rule, allow
from question_bank.errors import QuestionError
from question_bank.exam import Exam
from question_bank.question import Question

blueprint = Blueprint("corrections", __name__, url_prefix=EXAM)

_RULED = {"void": "Voided", "full_marks": "Credited to everyone", "lift": "Marked as usual again"}


@blueprint.get("/corrections")
@allow(Rule.INSTRUCTOR)
def corrections() -> str:
    issued = issued_exam(database(), access.exam().id)
    plan = read_plan(issued.source)
    return render_template(
        "staff/corrections.html",
        issued=issued,
        plan=plan_form.corrected_plan(plan) if "edition" in request.form else plan,
        questions=_questions(issued),
        newer=_newer_versions(issued),
        rulings=overriding.list_rulings(database(), issued.id),
    )


@blueprint.post("/rulings")
@allow(Rule.INSTRUCTOR)
@forms.or_again(corrections)
def rule() -> Response:
    chosen = forms.choice("ruling", _RULED)
    items = overriding.rule(
        database(),
        access.exam().id,
        forms.text("item"),
        None if chosen == "lift" else Ruling(chosen),
        reason=forms.text("reason"),
        author=access.author(),
    )
    return forms.done(f"{_RULED[chosen]}: {listed(items)}.", ".corrections")


@blueprint.post("/regrade")
@allow(Rule.INSTRUCTOR)
@forms.or_again(corrections)
def preview() -> Response:
    issued = issued_exam(database(), access.exam().id)
    plan = plan_form.corrected_plan(read_plan(issued.source))
    source = issued.source if plan == read_plan(issued.source) else write_plan(plan)
    texts = _edited_texts(issued)
    try:
        tasks.corrected(issued, source, texts)
    except QuestionError as error:
        raise Refusal(str(error) if error.origin else f"To mend: {error.reason}") from None
    arguments = {"source": source, "questions": texts, "edition": forms.counter("edition")}
    return work.start("regrade_preview", arguments)


def _questions(issued: Exam) -> dict[str, Question]:
    return {asked.use: asked.question for asked in issued.questions}


def _newer_versions(issued: Exam) -> dict[str, Version]:
    """By `use`, the course's own questions that have been edited since the issue."""
    saved = saved_questions.list_latest(database(), access.course().id)
    latest = {catalogue.use_of(version.name): version for version in saved}
    return {
        use: latest[use]
        for use, question in _questions(issued).items()
        if use in latest and latest[use].source != question.source
    }


def _edited_texts(issued: Exam) -> dict[str, str]:
    texts, newer = {}, _newer_versions(issued)
    for at, (use, question) in enumerate(_questions(issued).items()):
        typed = forms.file_text(f"source.{at}")
        if f"newer.{at}" in request.form and use in newer:
            texts[use] = newer[use].source
        elif typed and typed.splitlines() != question.source.splitlines():
            texts[use] = typed
    return texts
