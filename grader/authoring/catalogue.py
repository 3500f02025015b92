"""The questions that a course can use: its own and the built-in bank's.

Listing them reads their text and solves nothing; a picture is drawn when first asked for.
"""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

from grader.authoring import saved_questions
from grader.authoring.saved_questions import Version
from grader.errors import NotFound
from grader.sheets.phrases import quoted
from grader.store.database import Database
from question_bank import bank
from question_bank.checking import Report, check_question
from question_bank.document import read_document, read_source
from question_bank.errors import QuestionError
from question_bank.loading import load, parse
from question_bank.question import Question
from question_bank.showing import question_figure
from question_bank.shown import Image

OWN_SHELF = "This course's questions"
_OWN_USE = re.compile(r"(?:\./)?([^/\\]+)\.ya?ml")


@dataclass(frozen=True)
class Card:
    """`use` is how an exam names it; `digest` changes whenever its picture may have."""

    name: str
    use: str
    shelf: str
    title: str
    topics: tuple[str, ...]
    text: str
    parts: int
    pictured: bool
    digest: str
    archived: bool = False

    @property
    def words(self) -> str:
        return " ".join((self.name, self.title, self.shelf, *self.topics, self.text))


@dataclass(frozen=True)
class Text:
    """A question's file and its images, which may not load. A built-in one has no `history`."""

    name: str
    source: str
    files: Mapping[str, bytes] = field(default_factory=dict)
    number: int = 0
    history: tuple[Version, ...] = ()

    def load(self) -> Question:
        return parsed(self.source, self.name, tuple(self.files.items()))


def list_cards(database: Database, course_id: int) -> list[Card]:
    """The course's own come first."""
    own = [
        _card(x.name, use_of(x.name), OWN_SHELF, x.source, x.number, x.archived)
        for x in saved_questions.list_latest(database, course_id)
    ]
    return [*own, *_built_in_cards()]


def text_of(database: Database, course_id: int, name: str, number: int | None = None) -> Text:
    """The course's own question, at its latest version unless told, or else the bank's."""
    history = tuple(saved_questions.history(database, course_id, name))
    for version in history:
        if number in (None, version.number):
            files = saved_questions.files_of(database, course_id, version)
            return Text(name, version.source, files, version.number, history)
    if name in bank.question_paths() and not number:
        return Text(name, built_in(name).source, built_in(name).files)
    raise NotFound(f"Neither this course nor the bank has such a question ({quoted(name)}).")


def use_of(name: str) -> str:
    """As a path, so that a downloaded exam works beside its downloaded questions."""
    return f"./{name}.yaml"


def name_of(use: str) -> str:
    return own[1] if (own := _OWN_USE.fullmatch(use)) else use


def resolve(database: Database, course_id: int, use: str) -> Question:
    """What an exam's `use` names. No file of the server's is ever read for it."""
    if use in bank.question_paths():
        return built_in(use)
    try:
        return text_of(database, course_id, name_of(use)).load()
    except NotFound as refusal:
        raise QuestionError(str(refusal)) from None


def edited(database: Database, course_id: int, name: str, number: int, source: str) -> Text:
    """Unsaved text, with the images of the question that it began as, if `name` gives one."""
    files = text_of(database, course_id, name, number or None).files if name else {}
    return Text(name or "question", source.replace("\r\n", "\n"), files)


def check(database: Database, course_id: int, name: str, number: int, source: str) -> Report:
    try:
        return check_question(edited(database, course_id, name, number, source).load())
    except QuestionError as error:
        return Report.of_error(error)


@lru_cache(maxsize=256)
def picture(question: Question) -> Image | None:
    """The figure of one variant, always the same one."""
    figure = question_figure(question, question.scope(question.variants(1, seed=0)))
    if figure is None:
        return question.image
    return Image(figure.svg.encode(), "image/svg+xml", figure.description)


@lru_cache(maxsize=192)
def parsed(source: str, name: str, files: tuple[tuple[str, bytes], ...]) -> Question:
    return parse(source, name, dict(files))


@cache
def built_in(name: str) -> Question:
    return load(bank.path_of(name))


@cache
def _built_in_cards() -> tuple[Card, ...]:
    """Shelves with no picture on them come last."""
    cards = [
        _card(name, name, path.parent.name.replace("-", " ").capitalize(), read_source(path))
        for name, path in bank.question_paths().items()
    ]
    pictured = {card.shelf for card in cards if card.pictured}
    return tuple(sorted(cards, key=lambda card: card.shelf not in pictured))


@lru_cache(maxsize=512)
def _card(
    name: str, use: str, shelf: str, source: str, number: int = 0, archived: bool = False
) -> Card:
    try:
        data: dict[str, Any] = read_document(source, name).data
    except QuestionError:
        data = {}
    topics, parts = data.get("topics") or [], data.get("parts")
    drawn = "structure" in data and str(data.get("figure")).lower() != "false"
    return Card(
        name=name,
        use=use,
        shelf=shelf,
        title=str(data.get("title") or name),
        topics=tuple(map(str, topics if isinstance(topics, list) else [topics])),
        text=str(data.get("text") or ""),
        parts=len(parts) if isinstance(parts, list) else 0,
        pictured=drawn or "image" in data,
        digest=hashlib.sha256(f"{number} {source}".encode()).hexdigest()[:12],
        archived=archived,
    )
