"""What a hand method is asked, and the working that it returns as data.

Text, titles and cells are Markdown with inline `$...$` maths; equations are LaTeX.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from solver.quantity import Quantity


@dataclass(frozen=True)
class Notation:
    """How the numbers are to be written. Unit names are labels only."""

    force: str = "kN"
    length: str = "m"
    moment: str = "kN·m"
    clockwise: bool = False
    """End moments, couples and rotations are written clockwise positive."""
    symbols: tuple[Literal["EI", "EA"], ...] = ()
    """Stiffnesses that the structure holds as multiples of a symbol, not as real values."""
    spring_symbol: str | None = None
    """The symbol that its springs are multiples of, if they are not real."""


@dataclass(frozen=True)
class Task:
    """What the working must arrive at, and by which route."""

    asked: tuple[Quantity, ...] = ()
    notation: Notation = Notation()
    symmetry: bool = False
    redundants: tuple[Quantity, ...] = ()


@dataclass(frozen=True)
class Text:
    markdown: str


@dataclass(frozen=True)
class Equation:
    """One displayed line."""

    latex: str


@dataclass(frozen=True)
class Matrix:
    """Displayed as `before [rows] after`; all three are LaTeX."""

    before: str
    rows: tuple[tuple[str, ...], ...]
    after: str = ""


@dataclass(frozen=True)
class Table:
    """The first column labels the rows; the last `totals` rows stand under a rule."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    totals: int = 0


Block = Text | Equation | Matrix | Table


@dataclass(frozen=True)
class Step:
    title: str
    blocks: tuple[Block, ...]


@dataclass(frozen=True)
class Working:
    """A method carried out on one structure.

    `results` holds what the method itself arrived at, unrounded and anticlockwise positive, by
    `str(quantity)`.
    """

    title: str
    steps: tuple[Step, ...]
    results: Mapping[str, float]
