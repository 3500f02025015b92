"""What goes into marking, and what comes out.

Answers and marks are named tuples, since a large class has hundreds of thousands of each.
"""

from enum import StrEnum
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from question_bank.rules import Slip

DecimalMark: TypeAlias = Literal["point", "comma"]
NOTHING = Fraction(0)


class Verdict(StrEnum):
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow_through"
    PARTIAL = "partial"
    WRONG = "wrong"
    BLANK = "blank"
    UNREADABLE = "unreadable"
    MANUAL = "manual"


class Answer(NamedTuple):
    """What stands in one box.

    `decimal` is as settled by the answer's file, and "point" for a cell stored as a number.
    A `fault` says why the text is not what the student wrote, and makes it unreadable.
    """

    text: str
    decimal: DecimalMark | None = None
    fault: str | None = None


class Mark(NamedTuple):
    """`value` is a number as it was read, in its box's unit."""

    verdict: Verdict
    score: Fraction
    note: str = ""
    slip: Slip | None = None
    value: float | None = None


BLANK = Mark(Verdict.BLANK, NOTHING)


class Unreadable(ValueError):
    """Says, in a sentence addressed to the student, why an answer cannot be read."""
