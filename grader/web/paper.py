"""A student's paper as pages: before it opens, while it is sat, handed in, and marked.

A link shows the paper itself, with no redirect and no need of cookies. Its script then puts the
paper's token-free address in the address bar.
"""

from collections.abc import Mapping
from typing import Any

from flask import (
    Blueprint,
    Response,
    abort,
    make_response,
    redirect,
    render_template,
    request,
    url_for,
)

from grader import practice, sitting, student_paper
from grader.errors import NotFound, Refusal
from grader.sitting import Sitting
from grader.timing import State
from grader.web import answer_form, documents, paper_cookie, review
from grader.web.context import arrived, database
from grader.web.failures import refused_page
from grader.web.question_views import marked_views, paper_views
from grader.web.security import csrf

blueprint = Blueprint("paper", __name__)
# Each form carries its own paper's token, which another site cannot know. Unlike a session's
# CSRF token it cannot expire in mid-exam, or come to stand for the paper in another tab.
csrf.exempt(blueprint)


@blueprint.get("/s/<token>")
def link(token: str) -> Response:
    paper = sitting.look(database(), token)
    return paper_cookie.remember(_page(paper, token), paper, token)


@blueprint.get("/paper/<handle>")
def signed_in(handle: str) -> Response:
    token = paper_cookie.remembered_token()
    try:
        paper = sitting.look(database(), token)
    except NotFound:
        paper = None
    if paper is None or paper_cookie.handle_of(paper) != handle:
        return _go(url_for("entrance.front", ended=1))
    return _page(paper, token)


@blueprint.post("/s/<token>")
@blueprint.post("/paper/<handle>")
def act(**address: str) -> Response:
    token = request.form.get("paper_token", "")
    if not token or address.get("token", token) != token:
        abort(400, "This form did not come from the paper. Open your link again.")
    changes = answer_form.changes_in(request.form)
    try:
        paper = sitting.look(database(), token)
        if address.get("handle") not in (None, paper_cookie.handle_of(paper)):
            abort(400, "This form belongs to another paper. Open your link again.")
        return _act(paper, token, changes)
    except Refusal as refusal:
        if not changes:
            raise
        return refused_page("student/unsaved.html", refusal, changes=changes, token=token)


def _act(paper: Sitting, token: str, changes: list[answer_form.Change]) -> Response:
    if clashing := answer_form.save_changes(database(), token, changes, arrived()):
        return make_response(_writing(sitting.look(database(), token), token, clashing), 409)
    here, step = request.script_root + request.path, request.form.get("step")
    if step == "leave":
        return paper_cookie.forget(_go(url_for("entrance.front")), paper)
    if step == "start":
        sitting.open_paper(database(), token)
    elif step == "submit":
        sitting.submit(database(), token)
    else:
        here += "?step=review" if step == "review" else "?step=saved"
    return paper_cookie.remember(_go(here), paper, token)


def _go(address: str) -> Response:
    return make_response(redirect(address, 303))


def _page(paper: Sitting, token: str) -> Response:
    # A mail scanner or a link preview must not start a time limit, so that takes a button.
    if paper.state is State.READY and not paper.timing.minutes and request.method == "GET":
        paper = sitting.open_paper(database(), token)
    if paper.state is State.IN_PROGRESS:
        reviewing = request.args.get("step") == "review"
        return make_response(_reviewing(paper, token) if reviewing else _writing(paper, token, {}))
    practice_token = practice.class_token(database(), paper.course_id)
    template, context = _outside_the_sitting(paper)
    return make_response(_render(template, paper, token, practice_token=practice_token, **context))


def _outside_the_sitting(paper: Sitting) -> tuple[str, dict[str, Any]]:
    if paper.shows_results:
        results = student_paper.results(database(), paper)
        book = results.gradebook
        waiting = sum(item.waits(0) for item in book.items)
        return "results", {"views": marked_views(results), "row": book.rows[0], "waiting": waiting}
    if paper.shows_questions:
        shown = student_paper.shown_paper(database(), paper)
        return "receipt", {"views": paper_views(shown, paper.answers)}
    if not student_paper.is_due(paper.timing, paper.now):
        return "cover", {}
    # A room arrives over minutes but starts in seconds, so its figures are drawn as it arrives.
    exam = student_paper.drawn_paper(database(), paper).exam
    return "cover", {"instructions": exam.instructions if paper.state is State.READY else ""}


def _writing(paper: Sitting, token: str, clashing: Mapping[str, str]) -> str:
    shown = student_paper.shown_paper(database(), paper)
    views = paper_views(shown, paper.answers, clashing)
    return _render("writing", paper, token, exam=shown.exam, views=views, clashing=clashing)


def _reviewing(paper: Sitting, token: str) -> str:
    shown = student_paper.shown_paper(database(), paper)
    gaps = review.gaps(shown.exam, paper_views(shown, paper.answers))
    return _render("review", paper, token, gaps=gaps)


def _render(template: str, paper: Sitting, token: str, **context: Any) -> str:
    for_script = {
        "page": template,
        "api": f"{request.script_root}/api/v1",
        "token": token,
        "handle": paper_cookie.handle_of(paper),
        "address": paper_cookie.address_of(paper),
        "status": documents.status(paper),
    }
    return render_template(
        f"student/{template}.html", paper=paper, token=token, for_script=for_script, **context
    )
