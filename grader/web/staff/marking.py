"""Marking: a sheet of answers, the queue of those that need a person, and one answer's page."""

from collections import Counter
from fractions import Fraction
from typing import Any

from flask import Blueprint, abort, render_template, request
from werkzeug import Response

from grader import invigilation, marking_queue, overriding, reports, student_paper
from grader.errors import Refusal
from grader.sheets.results import two_places
from grader.web.context import database
from grader.web.question_views import marked_views
from grader.web.staff import access, forms, work
from grader.web.staff.access import EXAM, Rule, allow
from grader.web.staff.students import paper_named

blueprint = Blueprint("marking", __name__, url_prefix=EXAM)

_DECISIONS = ("rubric", "score", "correct", "zero", "clear")


def waiting_answers() -> list[marking_queue.Waiting]:
    exam = access.exam()
    heavy = work.is_crowd(exam.students) and marking_queue.needs_marking(database(), exam.id)
    return work.compute(marking_queue.waiting, exam.id, heavy=heavy)


@blueprint.get("/marking")
@allow(Rule.STAFF)
def queue() -> str:
    waiting = waiting_answers()
    firsts = {each.item: each for each in reversed(waiting)}
    counts = Counter(each.item for each in waiting)
    items = [(firsts[item], count) for item, count in counts.items()]
    return render_template("staff/marking.html", items=items, waiting=len(waiting))


@blueprint.post("/marking")
@allow(Rule.STAFF)
@forms.or_again(queue)
def upload() -> Response:
    options = {name: name in request.form for name in ("skip_unmatched", "close")}
    if options["close"] and not access.course().instructs:
        abort(403)
    stored = forms.stored_file()
    arguments = {"upload": stored.id, **options}
    return work.start("import_preview", arguments, heavy=work.is_large(stored.size))


@blueprint.get("/answer")
@allow(Rule.STAFF)
def answer() -> str:
    """The address names a `student` and an `item`; with `queue`, a decision leads to the next."""
    paper, item = paper_named(), _item()
    results = student_paper.preview_results(database(), *paper, only=item.partition(".")[0])
    found = (
        {"view": view, "part": part, "field": field}
        for view in marked_views(results)
        for part in view.parts
        for field in part.fields
        if field.item == item
    )
    overrides = overriding.list_overrides(database(), *paper)
    return render_template(
        "staff/answer.html",
        desk=invigilation.watch(database(), *paper)[0],
        item=next(each for each in results.gradebook.items if each.id == item),
        given=next((each for each in overrides if each.item == item), None),
        **(next(found, None) or abort(404)),
        **(_place_in_queue() if "queue" in request.args else {}),
    )


@blueprint.post("/answer")
@allow(Rule.STAFF)
@forms.or_again(answer)
def decide() -> Response:
    after = _place_in_queue()["after"] if "queue" in request.args else None
    _decide(forms.choice("decision", _DECISIONS))
    (exam_id, student), item = paper_named(), _item()
    marked = next(x for x in reports.gradebook(database(), exam_id, student).items if x.id == item)
    if marked.waits(0) and forms.text("decision") == "correct":
        message = "That cannot be read either. Write it another way, or give a score."
        queue = request.args.get("queue")
        return forms.done(message, ".answer", "warn", student=student, item=item, queue=queue)
    score = two_places(marked.score(0) or Fraction())
    message = f"{student} has {score} of {two_places(marked.out_of)} for {item}."
    if "queue" not in request.args:
        return forms.done(message, "staff.students.student", student=student)
    if after is None:
        return forms.done(message, ".queue")
    return forms.done(message, ".answer", student=after.student_id, item=after.item, queue=1)


def _decide(decision: str) -> None:
    where = (database(), *paper_named(), _item())
    author, reason, seen = access.author(), forms.text("reason"), request.form.get("seen")
    if decision == "rubric":
        met = request.form.getlist("met", type=int)
        overriding.mark_by_rubric(*where, met, author=author, comment=reason, seen=seen)
    elif decision == "clear":
        overriding.clear_override(*where, reason=reason or "Taken back", author=author)
    elif decision == "correct":
        if not forms.text("meant"):
            raise Refusal("Type what the student meant, or give a score.")
        reason = reason or "Entered as the student meant it"
        overriding.correct_answer(
            *where, forms.text("meant"), reason=reason, author=author, seen=seen
        )
    elif decision == "zero":
        reason = reason or "The answer could not be read"
        overriding.override(*where, Fraction(), reason=reason, author=author, seen=seen)
    else:
        score = overriding.read_score(forms.text("score"))
        overriding.override(*where, score, reason=reason, author=author, seen=seen)


def _item() -> str:
    return overriding.find_item(database(), access.exam().id, request.args.get("item", "")).id


def _place_in_queue() -> dict[str, Any]:
    waiting = waiting_answers()
    before, after = marking_queue.neighbours(waiting, _item(), paper_named()[1])
    return {"before": before, "after": after, "waiting": len(waiting)}
