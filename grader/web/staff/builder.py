"""Building an exam: its questions and rules, its students, a preview, and the issue."""

from fractions import Fraction
from functools import cache
from textwrap import shorten
from typing import Any
from zoneinfo import available_timezones

from flask import Blueprint, flash, g, render_template, request
from werkzeug import Response

from grader import paging
from grader.authoring import catalogue, drafts, saved_questions
from grader.authoring.plans import Plan
from grader.errors import Conflict, Refusal
from grader.people.staffing import checked_title
from grader.sheets.phrases import counted
from grader.student_paper import ShownPaper
from grader.web.context import database
from grader.web.failures import message_of
from grader.web.question_views import paper_views
from grader.web.staff import access, bank, courses, forms, plan_form, work
from grader.web.staff.access import COURSE, DRAFT, Rule, allow
from grader.web.staff.attachments import attachment
from grader.web.staff.roster_form import posted_roster
from question_bank.batch import Batch
from question_bank.errors import QuestionError
from question_bank.showing import show
from question_bank.times import read_zone

blueprint = Blueprint("builder", __name__)

_LONGEST_NOTES = 1_200
_ONWARD = {"browse": ".pick", "next": ".roster", "review": ".review"}


@blueprint.post(f"{COURSE}/drafts")
@allow(Rule.INSTRUCTOR)
@forms.or_again(courses.exams)
def create() -> Response:
    plan = drafts.ready_plans().get(forms.text("start"), Plan())
    zone = forms.text("timezone") if forms.text("timezone") in _zones() else read_zone(None).key
    title = checked_title(forms.text("title"))
    plan = plan.with_values({"id": "", "title": title, "timezone": zone})
    draft_id = drafts.create(database(), access.course().id, plan, author=access.author())
    return forms.go(".edit", draft_id=draft_id)


@blueprint.get(DRAFT)
@allow(Rule.INSTRUCTOR)
def edit() -> str:
    draft = access.draft()
    plan = plan_form.posted_plan() if request.form else draft.plan
    warned = isinstance(g.get("refusal"), Conflict)
    return render_template(
        "staff/builder.html",
        plan=plan,
        revision=draft.revision if warned else forms.counter("revision", draft.revision),
        cards=catalogue.list_cards(database(), draft.course_id),
        own_marks={entry.use: _own_marks(entry.use) for entry in plan.entries},
        zones=_zones(),
        **(_readiness() if plan.slots else {}),
    )


@blueprint.post(DRAFT)
@allow(Rule.INSTRUCTOR)
@forms.or_again(edit)
def save() -> Response:
    action = forms.text("action")
    _save(plan_form.rearranged(plan_form.posted_plan(), action), forms.counter("revision"))
    if action in _ONWARD:
        return forms.go(_ONWARD[action])
    if action in ("", "save"):
        return forms.done("The draft is saved.", ".edit")
    return forms.go(".edit", _anchor="questions")


@blueprint.get(f"{DRAFT}/questions")
@allow(Rule.INSTRUCTOR)
def pick() -> str:
    return render_template("staff/pick.html", **bank.shelved())


@blueprint.post(f"{DRAFT}/questions")
@allow(Rule.INSTRUCTOR)
@forms.or_again(pick)
def add_questions() -> Response:
    draft, uses = access.draft(), request.form.getlist("use")
    known = {card.use for card in catalogue.list_cards(database(), draft.course_id)}
    if not uses or not known.issuperset(uses):
        raise Refusal("Tick the questions to add, from this course's or the bank's.")
    _save(draft.plan.adding(uses), draft.revision)
    return forms.done(f"Added {counted(len(uses), 'question')}.", ".edit")


@blueprint.get(f"{DRAFT}/students")
@allow(Rule.INSTRUCTOR)
def roster() -> str:
    students = access.draft().students
    page = paging.page_of(students, forms.query(), lambda x: " ".join(vars(x).values()))
    return render_template("staff/roster.html", page=page)


@blueprint.post(f"{DRAFT}/students")
@allow(Rule.INSTRUCTOR)
@forms.or_again(roster)
def set_roster() -> Response:
    """A file replaces the list, as does the course's own; one student is added or taken off."""
    draft = access.draft()
    changed = request.form.get("remove", forms.text("student_id"))
    students = [each for each in draft.students if changed and each.student_id != changed]
    if "enrolled" in request.form:
        students = drafts.enrolled(database(), draft.course_id)
    elif "remove" not in request.form:
        given = posted_roster()
        students += given.students
        if given.notes:
            # They travel in a cookie, which holds little.
            flash(shorten(" ".join(given.notes), _LONGEST_NOTES, placeholder=" …"), "info")
    drafts.set_roster(database(), draft, students, author=access.author())
    return forms.done(f"The exam has {counted(len(students), 'student')}.", ".roster")


@blueprint.get(f"{DRAFT}/review")
@allow(Rule.INSTRUCTOR)
def review() -> str:
    draft, state = access.draft(), _readiness()
    seat = min(forms.counter("seat"), max(0, len(draft.students) - 1))
    if exam := state.get("planned"):
        dealt = work.compute(drafts.dealt_to, draft, seat, heavy=work.is_crowd(len(draft.students)))
        shown = {
            asked.id: show(asked.question, Batch.thaw([dealt[asked.id]]), 0)
            for asked in exam.questions
            if asked.id in dealt
        }
        state["views"] = paper_views(ShownPaper(exam, shown))
    return render_template("staff/review.html", seat=seat, **state)


@blueprint.get(f"{DRAFT}/check")
@allow(Rule.INSTRUCTOR)
def check() -> str:
    findings = work.compute(drafts.findings, access.draft(), heavy=True)
    return render_template("staff/findings.html", findings=findings)


@blueprint.post(f"{DRAFT}/issue")
@allow(Rule.INSTRUCTOR)
def issue() -> Response:
    draft = access.draft()
    arguments = {"draft": draft.id, "revision": forms.counter("revision")}
    return work.start("issue", arguments, heavy=work.is_crowd(len(draft.students)))


@blueprint.get(f"{DRAFT}/yaml")
@allow(Rule.INSTRUCTOR)
def yaml() -> Response:
    draft = access.draft()
    name = saved_questions.slug(draft.plan.values.get("id", "")) or "exam"
    return attachment(f"{name}.yaml", [draft.source.encode()])


@blueprint.post(f"{DRAFT}/delete")
@allow(Rule.INSTRUCTOR)
def delete() -> Response:
    drafts.discard(database(), access.draft())
    return forms.done("The draft is deleted.", "staff.courses.exams")


def _save(plan: Plan, based_on: int) -> None:
    drafts.save(database(), access.draft(), plan, based_on, author=access.author())


def _readiness() -> dict[str, Any]:
    """The `planned` exam, or else the `problem` with it."""
    try:
        return {"planned": drafts.exam_of(database(), access.draft())}
    except Refusal as refusal:
        return {"problem": message_of(refusal)}


def _own_marks(use: str) -> Fraction | None:
    try:
        return catalogue.resolve(database(), access.course().id, use).marks
    except QuestionError:
        return None


@cache
def _zones() -> list[str]:
    return sorted(zone for zone in available_timezones() if "/" in zone or zone == "UTC")
