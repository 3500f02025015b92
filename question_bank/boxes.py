"""The answer box: the one thing that is typed into, keyed and marked.

A number, a choice or a written part has one box, with the part's id. A matrix has one for each
cell (`K.1.2`), and a diagram one for each ordinate (`bm.3`) and each stretch (`bm.s2`).
"""

from dataclasses import dataclass
from enum import IntEnum, StrEnum
from fractions import Fraction
from functools import cached_property
from string import ascii_uppercase

import numpy as np

from question_bank.units import SYMBOLS, System, Unit
from solver.structure import Values

SHARE_OF_SCALE = 0.01
TIGHTEST = 0.02
LOOSEST = 0.10


class BoxKind(StrEnum):
    NUMBER = "number"
    CHOICE = "choice"
    SHAPE = "shape"
    WRITTEN = "written"


class Shape(IntEnum):
    """A stretch of a diagram, by the degree of its polynomial."""

    CONSTANT = 0
    LINEAR = 1
    PARABOLIC = 2
    CUBIC = 3


class Kind(StrEnum):
    """Keys of one kind share a scale."""

    FORCE = "force"
    MOMENT = "moment"
    DISPLACEMENT = "displacement"
    ROTATION = "rotation"
    POSITION = "position"
    RATIO = "ratio"
    COUNT = "count"
    OTHER = "other"


class Direction(StrEnum):
    """Listed in opposite pairs."""

    RIGHT = "to the right"
    LEFT = "to the left"
    UP = "upward"
    DOWN = "downward"
    ANTICLOCKWISE = "anticlockwise"
    CLOCKWISE = "clockwise"
    TENSION = "tension"
    COMPRESSION = "compression"
    SAGGING = "sagging"
    HOGGING = "hogging"

    @property
    def opposite(self) -> "Direction":
        listed = list(Direction)
        return listed[listed.index(self) ^ 1]


@dataclass(frozen=True)
class Measure:
    """What a number stands for.

    With a `symbol`, the key is the multiple of `symbol ** power`, in the units of `system`.
    `positive` holds the words that describe a positive value, the chief one first.
    """

    unit: Unit
    kind: Kind
    system: System
    positive: tuple[Direction, ...] = ()
    symbol: str | None = None
    power: int = 0

    @cached_property
    def coefficient_unit(self) -> Unit:
        """The unit of the bare number: kN·m³ for a deflection over EI."""
        if self.symbol is None:
            return self.unit
        return self.system.unit(self.unit.dimension / SYMBOLS[self.symbol] ** self.power)

    @cached_property
    def label(self) -> str:
        """`mm`, `kN·m³/EI` or `EI/m`."""
        label = self.coefficient_unit.label
        if self.symbol is None:
            return label
        if self.power < 0:
            return f"{label or '1'}/{self.symbol}"
        if not label or label.startswith("1/"):
            return self.symbol + label[1:]
        return f"{self.symbol}·{label}"


@dataclass(frozen=True)
class Tolerance:
    """An author's own tolerance: the wider of a share of the key and an amount in its unit."""

    relative: float | None = None
    absolute: float | None = None


@dataclass(frozen=True)
class Criterion:
    """A line of a written part's rubric; `share` is of the part's marks."""

    text: str
    share: Fraction


@dataclass(frozen=True)
class Box:
    """`options` counts a choice's letters; a wrong one costs the share `penalty` of `marks`."""

    id: str
    part: str
    kind: BoxKind
    marks: Fraction
    measure: Measure | None = None
    tolerance: Tolerance | None = None
    options: int = 0
    penalty: Fraction | None = None
    rubric: tuple[Criterion, ...] = ()

    def allowance(self, keys: Values, scales: Values, exam: Tolerance | None = None) -> Values:
        """How far a number may lie from each key. The part's tolerance outranks the exam's."""
        size = np.abs(keys)
        if self.measure is not None and self.measure.kind is Kind.COUNT and not self.tolerance:
            return np.zeros_like(size)
        of_scale = SHARE_OF_SCALE * scales
        own = self.tolerance or exam
        if own is None:
            return np.where(size == 0, of_scale, np.clip(of_scale, TIGHTEST * size, LOOSEST * size))
        relative = (own.relative or 0.0) * size
        if own.absolute is not None:
            return np.maximum(relative, own.absolute)
        return np.where(size == 0, of_scale, relative)

    def key_text(self, key: float) -> str:
        """A key as a student could type it; a number is unrounded and without its unit."""
        if self.kind is BoxKind.CHOICE:
            return " or ".join(accepted_letters(key))
        if self.kind is BoxKind.SHAPE:
            return Shape(int(key)).name.lower()
        return "" if self.kind is BoxKind.WRITTEN else f"{key + 0.0:.15g}"


def accepted_letters(key: float) -> tuple[str, ...]:
    """A choice's key has bit 0 set where A is right on that paper, bit 1 for B, and so on."""
    return tuple(letter for bit, letter in enumerate(ascii_uppercase) if int(key) >> bit & 1)
