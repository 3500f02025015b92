"""An exam file: its questions and their marks, its times and its rules."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from question_bank import bank
from question_bank.boxes import Box
from question_bank.document import Document, read_document, read_source
from question_bank.errors import Fault, QuestionError
from question_bank.loading import load
from question_bank.question import Question
from question_bank.rules import Marking, Slip
from question_bank.schema import Format, Identifier, Marks, OwnTolerance, Schema, Share, validate
from question_bank.times import read_time, read_zone
from solver.errors import Place

MOST_QUESTIONS = 200
MOST_ITEMS = 1_500
MOST_EXAM_EFFORT = 20_000
LONGEST_SITTING = 60 * 24 * 366
_COLUMNS = ("student_id", "name", "email", "total", "out_of")


class UseSchema(Schema):
    id: Identifier
    use: str
    marks: Marks | None = None


class GroupSchema(Schema):
    choose: int | None = None
    draw: int | None = None
    of: list[UseSchema] = Field(min_length=1)


class MarkingSchema(Schema):
    tolerance: OwnTolerance | None = None
    follow_through: Share = Fraction(1)
    slips: dict[Slip, Share] = Field(default_factory=dict)
    penalty: Share = Fraction(0)


class ExamSchema(Schema):
    format: Format
    id: str
    title: str
    instructions: str = ""
    questions: list[dict[str, Any]] = Field(min_length=1)
    opens: str | None = None
    closes: str | None = None
    timezone: str | None = None
    minutes: float | None = Field(default=None, gt=0, le=LONGEST_SITTING)
    decimal: Literal["point", "comma"] | None = None
    marking: MarkingSchema = Field(default_factory=MarkingSchema)


@dataclass(frozen=True)
class Item:
    """A box in an exam: `Q1.MAB`, with its marks after any rescaling."""

    id: str
    question: str
    box: Box
    marks: Fraction


@dataclass(frozen=True, eq=False)
class ExamQuestion:
    id: str
    use: str
    question: Question
    marks: Fraction

    @cached_property
    def factor(self) -> Fraction:
        """From the question's own marks to the exam's."""
        return self.marks / self.question.marks if self.question.marks else Fraction(1)

    @cached_property
    def items(self) -> tuple[Item, ...]:
        return tuple(
            Item(f"{self.id}.{box.id}", self.id, box, box.marks * self.factor)
            for box in self.question.boxes
        )


@dataclass(frozen=True)
class Group:
    """A paper gets `draw` of the questions (or all), and the best `choose` of those count."""

    questions: tuple[ExamQuestion, ...]
    choose: int | None = None
    draw: int | None = None

    @property
    def counted(self) -> int:
        return self.choose or self.draw or len(self.questions)


@dataclass(frozen=True, eq=False)
class Exam:
    """`opens` and `closes` are in UTC; `timezone` is the one that they are shown in."""

    id: str
    title: str
    instructions: str
    groups: tuple[Group, ...] = field(repr=False)
    opens: datetime | None
    closes: datetime | None
    timezone: str
    minutes: float | None
    decimal: Literal["point", "comma"] | None
    marking: Marking
    source: str = field(repr=False)
    document: Document = field(repr=False)

    @cached_property
    def questions(self) -> tuple[ExamQuestion, ...]:
        return tuple(question for group in self.groups for question in group.questions)

    @cached_property
    def items(self) -> tuple[Item, ...]:
        return tuple(item for question in self.questions for item in question.items)


def load_exam(name_or_path: str | os.PathLike[str]) -> Exam:
    """An exam file by its path, or a ready exam by its name."""
    path = Path(name_or_path)
    if str(path) in bank.exam_paths() and not path.is_file():
        path = bank.exam_paths()[str(path)]

    def resolve(use: str) -> Question:
        if bank.is_name(use):
            return load(bank.path_of(use).stem)
        file = path.parent / use.replace("\\", "/")
        if not os.path.isfile(file):  # noqa: PTH113  # a name too long is no error here
            raise QuestionError(f'there is no file "{use}"; a path starts from this file\'s folder')
        return load(file)

    return parse_exam(read_source(path), str(path), resolve)


def load_question_or_exam(reference: str) -> Question | Exam:
    """Whichever a file, or a name from the bank, turns out to be."""
    if bank.is_name(reference) and not Path(reference).is_file():
        is_exam = reference in bank.exam_paths()
    else:
        is_exam = "questions" in read_document(read_source(Path(reference)), reference).data
    return load_exam(reference) if is_exam else load(reference)


def parse_exam(source: str, origin: str, resolve: Callable[[str], Question]) -> Exam:
    """`resolve` gives the question that a `use` names, or raises a QuestionError."""
    document = read_document(source, origin)
    with document.locating():
        if "parts" in document.data and "questions" not in document.data:
            reason = (
                "this is a question, where an exam is needed; list it under an exam's questions"
            )
            raise Fault(reason, ("parts",))
        block = validate(ExamSchema, document.data)
        if not re.fullmatch(r"\w[\w.-]{0,63}", block.id):
            reason = "an exam's id is up to 64 letters, digits, dots, _ or -, such as final-2027"
            raise Fault(reason, ("id",))
        zone = read_zone(block.timezone)
        opens, closes = (
            read_time(block.opens, zone, "opens"),
            read_time(block.closes, zone, "closes"),
        )
        if opens and closes and closes <= opens:
            raise Fault("the exam closes before it opens", ("closes",))
        rules = block.marking
        reader = _GroupReader(resolve)
        return Exam(
            id=block.id,
            title=block.title.strip(),
            instructions=block.instructions.strip(),
            groups=tuple(reader.group(d, ("questions", i)) for i, d in enumerate(block.questions)),
            opens=opens,
            closes=closes,
            timezone=zone.key,
            minutes=block.minutes,
            decimal=block.decimal,
            marking=Marking(rules.tolerance, rules.follow_through, rules.slips, rules.penalty),
            source=source,
            document=document,
        )


class _GroupReader:
    def __init__(self, resolve: Callable[[str], Question]) -> None:
        self.resolve = resolve
        self.loaded: dict[str, Question] = {}
        self.ids: set[str] = set()
        self.items = self.effort = 0

    def group(self, data: dict[str, Any], place: Place) -> Group:
        if not data.keys() & {"choose", "draw", "of"}:
            return Group((self.question(validate(UseSchema, data, place), place),))
        block = validate(GroupSchema, data, place)
        if block.choose is None and block.draw is None:
            raise Fault("a group needs `choose: 1` (the student's choice) or `draw: 1`", place)
        offered = len(block.of)
        for key, count in (("draw", block.draw), ("choose", block.choose)):
            if count is not None and not 1 <= count <= offered:
                raise Fault(f"{key} must be from 1 to {offered} here", (*place, key))
            offered = count or offered
        questions = (self.question(each, (*place, "of", i)) for i, each in enumerate(block.of))
        return Group(tuple(questions), block.choose, block.draw)

    def question(self, block: UseSchema, place: Place) -> ExamQuestion:
        if block.id.casefold() in self.ids:
            raise Fault(f'the id "{block.id}" is taken by an earlier question', (*place, "id"))
        if block.id.casefold() in _COLUMNS:
            raise Fault(f'"{block.id}" heads another column of the gradebook', (*place, "id"))
        self.ids.add(block.id.casefold())
        if len(self.ids) > MOST_QUESTIONS:
            raise Fault(f"an exam may have {MOST_QUESTIONS} questions at most", place)
        try:
            question = self.loaded.get(block.use) or self.resolve(block.use)
        except QuestionError as error:
            if error.origin:
                raise
            raise Fault(error.reason, (*place, "use")) from None
        self.loaded[block.use] = question
        self.count(question, place)
        if block.marks and not question.marks:
            raise Fault(f"no part of {block.use} has marks to rescale", (*place, "marks"))
        marks = question.marks if block.marks is None else block.marks
        return ExamQuestion(block.id, block.use, question, marks)

    def count(self, question: Question, place: Place) -> None:
        self.items += len(question.boxes)
        self.effort += question.effort
        if self.items > MOST_ITEMS:
            raise Fault(f"an exam may have {MOST_ITEMS:,} boxes at most; split it", place)
        if self.effort > MOST_EXAM_EFFORT:
            reason = f"these questions are over the limit of {MOST_EXAM_EFFORT:,} units of work"
            raise Fault(f"{reason}; split the exam", place)
