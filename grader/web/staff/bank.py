"""Browsing the questions, and rolling variants of one."""

import secrets
from collections import Counter
from typing import Any

from flask import Blueprint, abort, render_template
from werkzeug import Response

from grader import paging
from grader.authoring import catalogue, drafts
from grader.authoring.catalogue import Card, Text
from grader.web.context import database
from grader.web.question_views import variant_view
from grader.web.staff import access, forms
from grader.web.staff.access import COURSE, Rule, allow
from grader.web.staff.attachments import attachment
from question_bank.errors import QuestionError
from solver.errors import StructureError

blueprint = Blueprint("bank", __name__, url_prefix=f"{COURSE}/questions")

ARCHIVE = "Archived"
_SEEDS = 1_000_000
_PICTURE_SECONDS = 24 * 60 * 60


@blueprint.get("")
@allow(Rule.STAFF)
def browse() -> str:
    return render_template("staff/bank.html", **shelved())


@blueprint.get("/<name>")
@allow(Rule.STAFF)
def question(name: str) -> str:
    course, text = access.course(), _text(name)
    return render_template(
        "staff/question.html",
        text=text,
        use=catalogue.use_of(name) if text.history else name,
        drafts=drafts.list_drafts(database(), course.id) if course.instructs else [],
        next_seed=secrets.randbelow(_SEEDS),
        **rolled(text, forms.counter("seed")),
    )


@blueprint.get("/<name>/picture")
@allow(Rule.STAFF)
def picture(name: str) -> Response:
    try:
        image = catalogue.picture(_text(name).load()) or abort(404)
    except (QuestionError, StructureError):
        abort(404)
    # As an attachment it shows in an <img>, but an author's SVG is never opened as a page.
    response = Response(image.data, mimetype=image.media_type)
    response.headers["Content-Disposition"] = "attachment"
    response.headers["Cache-Control"] = f"private, max-age={_PICTURE_SECONDS}"
    return response


@blueprint.get("/<name>/yaml")
@allow(Rule.STAFF)
def yaml(name: str) -> Response:
    return attachment(f"{name}.yaml", [_text(name).source.encode()])


def shelved() -> dict[str, Any]:
    """The cards that the address asks for, by shelf, and how many each shelf has."""
    query = forms.query()
    every = catalogue.list_cards(database(), access.course().id)
    found = paging.searched(every, query.search, lambda card: card.words)
    shelves: dict[str, list[Card]] = {}
    for card in found:
        if query.only == _shelf(card) or not (query.only or card.archived):
            shelves.setdefault(_shelf(card), []).append(card)
    counts = Counter(map(_shelf, sorted(found, key=lambda card: card.archived)))
    return {"shelves": shelves, "counts": counts, "total": sum(not x.archived for x in found)}


def rolled(text: Text, seed: int) -> dict[str, Any]:
    """A variant's `view` with its key and solution, or else the `mistake` that prevents one."""
    try:
        loaded = text.load()
        return {"view": variant_view(loaded, loaded.variants(1, seed), solved=True)}
    except QuestionError as error:
        return {"mistake": error}
    except StructureError as error:
        return {"mistake": QuestionError(str(error))}


def _shelf(card: Card) -> str:
    return ARCHIVE if card.archived else card.shelf


def _text(name: str) -> Text:
    return catalogue.text_of(database(), access.course().id, name, forms.counter("version") or None)
