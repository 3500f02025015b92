"""The gradebook, the statistics, the copying report and the audit log."""

from collections import Counter

from flask import Blueprint, render_template

from grader import links, overviews, reports
from grader.web.context import database
from grader.web.staff import access, forms, work
from grader.web.staff.access import COURSE, EXAM, Rule, allow
from question_bank.rules import Slip

blueprint = Blueprint("results", __name__)


@blueprint.get(f"{EXAM}/gradebook")
@allow(Rule.STAFF)
def gradebook() -> str:
    scores = work.of_exam(overviews.scores, forms.query())
    return render_template("staff/gradebook.html", scores=scores, share=overviews.share)


@blueprint.get(f"{EXAM}/statistics")
@allow(Rule.STAFF)
def statistics() -> str:
    found = work.of_exam(overviews.class_statistics)
    slipped: Counter[Slip] = sum((Counter(dict(item.slips)) for item in found.items), Counter())
    return render_template("staff/statistics.html", found=found, slipped=slipped.most_common())


@blueprint.get(f"{EXAM}/copying")
@allow(Rule.STAFF)
def copying() -> str:
    suspicions = work.of_exam(reports.copying_report)
    seated = links.list_links(database(), access.exam().id) if suspicions else []
    students = {link.student.student_id: link.student for link in seated}
    return render_template("staff/copying.html", suspicions=suspicions, students=students)


@blueprint.get(f"{EXAM}/log")
@allow(Rule.STAFF)
def exam_log() -> str:
    return _log(access.exam().id)


@blueprint.get(f"{COURSE}/log")
@allow(Rule.INSTRUCTOR)
def course_log() -> str:
    return _log(None)


def _log(exam_id: str | None) -> str:
    course = access.course()
    heavy = work.is_crowd(course.students)
    page = work.compute(overviews.log, course.id, exam_id, forms.query(), heavy=heavy)
    return render_template("staff/log.html", page=page)
