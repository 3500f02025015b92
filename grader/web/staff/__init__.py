"""The pages for instructors and assistants, under /staff/."""

from flask import Blueprint, Flask

from grader.background.workers import Workers
from grader.web.context import DATABASE
from grader.web.staff import (
    access,
    account,
    bank,
    builder,
    corrections,
    courses,
    downloads,
    editor,
    entry,
    exams,
    keeping,
    login,
    marking,
    practice,
    results,
    students,
    wording,
    work,
)

blueprint = Blueprint(
    "staff", __name__, url_prefix="/staff", template_folder="templates", static_folder="static"
)
blueprint.before_request(access.guard)
blueprint.url_defaults(access.fill_address)
blueprint.context_processor(wording.template_names)
for _pages in (
    *(entry, account, courses, bank, editor, practice, builder, keeping),
    *(exams, students, marking, corrections, results, downloads, work),
):
    blueprint.register_blueprint(_pages.blueprint)


def register(app: Flask) -> None:
    login.install(app)
    app.extensions[work.WORKERS] = Workers(app.extensions[DATABASE])
    app.register_blueprint(blueprint)
