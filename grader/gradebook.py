"""An exam's results, as exports, statistics and pages read them.

Results are held by column, as marking produces them: every sequence and array runs over
`Gradebook.rows`, so a class of thousands costs no object for each answer.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction

from grader.marking.verdicts import NOTHING, Mark, Verdict
from question_bank.boxes import Box
from solver.structure import Values


@dataclass(frozen=True)
class Student:
    student_id: str
    name: str
    email: str = ""


class Ruling(StrEnum):
    """A decision on one item for the whole class."""

    VOID = "void"
    FULL_MARKS = "full_marks"


@dataclass(frozen=True)
class Override:
    """A person's score for one answer. An `outdated` one was given before the answer changed."""

    score: Fraction
    reason: str
    outdated: bool = False


@dataclass(frozen=True, eq=False)
class ItemResults:
    """One item down the class.

    worth: the item's marks in this exam, before any ruling
    keys: `(students,)`, in the box's unit; NaN where the item is not on the paper
    answers: as typed; "" for none
    marks: the automatic ones; None for an absent student, or where it is not on the paper
    overrides: by row
    overwritten: by row, what staff had typed up before the student changed it at their link;
        left out once an override or a ruling decides the score
    """

    id: str
    box: Box
    worth: Fraction
    keys: Values
    answers: Sequence[str]
    marks: Sequence[Mark | None]
    overrides: Mapping[int, Override] = field(default_factory=dict)
    ruling: Ruling | None = None
    overwritten: Mapping[int, str] = field(default_factory=dict)

    @property
    def unit(self) -> str:
        return self.box.measure.label if self.box.measure else ""

    @property
    def out_of(self) -> Fraction:
        return NOTHING if self.ruling is Ruling.VOID else self.worth

    def score(self, row: int) -> Fraction | None:
        """The score that stands: a ruling outranks an override, and that the automatic mark."""
        mark = self.marks[row]
        if mark is None:
            return None
        if self.ruling is not None:
            return self.out_of
        override = self.overrides.get(row)
        return mark.score if override is None else override.score

    def waits(self, row: int) -> bool:
        """Whether the answer still needs a person."""
        mark = self.marks[row]
        if mark is None or self.ruling is not None:
            return False
        if override := self.overrides.get(row):
            return override.outdated
        return mark.verdict in (Verdict.UNREADABLE, Verdict.MANUAL)


@dataclass(frozen=True, eq=False)
class QuestionResults:
    """`parameters` are by name, `(students,)`; NaN where the question is not on the paper."""

    id: str
    title: str
    items: tuple[ItemResults, ...]
    parameters: Mapping[str, Values] = field(default_factory=dict)

    @property
    def out_of(self) -> Fraction:
        return sum((item.out_of for item in self.items), NOTHING)


@dataclass(frozen=True)
class Row:
    """One student's line.

    scores: by question, for those on the paper; empty for an absent student
    counted: the questions in the total, which leaves out the weaker of an either/or choice
    total: None for an absent student
    """

    student: Student
    scores: Mapping[str, Fraction]
    counted: frozenset[str]
    total: Fraction | None
    out_of: Fraction

    @property
    def absent(self) -> bool:
        return self.total is None


@dataclass(frozen=True, eq=False)
class Gradebook:
    exam_id: str
    title: str
    rows: Sequence[Row]
    questions: tuple[QuestionResults, ...]

    @property
    def items(self) -> tuple[ItemResults, ...]:
        return tuple(item for question in self.questions for item in question.items)
