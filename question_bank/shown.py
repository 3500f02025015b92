"""A question and its solution as one student sees them, for the page and the PDF alike.

All text is Markdown with `$...$` maths and the student's values filled in. It is an author's
text: whoever renders it must keep it from running as HTML or Typst.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from question_bank.boxes import BoxKind
from question_bank.figures import Figure
from solver.methods.steps import Working


@dataclass(frozen=True)
class Image:
    """An author's own picture: PNG, JPEG or SVG."""

    data: bytes
    media_type: str
    description: str


@dataclass(frozen=True)
class ShownBox:
    """`label` is empty for a part's only box; `sign` reads like "upward positive"."""

    id: str
    kind: BoxKind
    label: str = ""
    unit: str = ""
    sign: str = ""


@dataclass(frozen=True)
class Station:
    """Where a diagram's ordinate stands, in the structure's coordinates.

    A positive ordinate is drawn from `point` along the unit vector `normal`.
    """

    box: str
    point: tuple[float, float]
    normal: tuple[float, float]


@dataclass(frozen=True)
class Stretch:
    """A shape box, with its first station, perhaps one at its middle, and its last."""

    box: str
    stations: tuple[Station, ...]


@dataclass(frozen=True)
class ShownPart:
    """`options` pairs each letter with its text; `columns` is the width of a matrix."""

    id: str
    kind: str
    ask: str
    marks: Fraction
    boxes: tuple[ShownBox, ...]
    options: tuple[tuple[str, str], ...] = ()
    columns: int = 0
    stretches: tuple[Stretch, ...] = ()


@dataclass(frozen=True)
class ShownQuestion:
    """Holds no key. `conventions` are whole sentences on signs, symbols and assumptions."""

    title: str
    text: str
    conventions: tuple[str, ...]
    figure: Figure | None
    image: Image | None
    parts: tuple[ShownPart, ...]


@dataclass(frozen=True)
class ShownSolution:
    """`keys` gives each box's key for reading ("−2.781 mm", "C or D", a model answer).

    The author's own text is the last step of the workings, or `text` where there are none.
    `cubes` has, by shape box, the coefficient of t³ in each cubic stretch, for t from 0 to 1.
    """

    text: str
    workings: tuple[Working, ...]
    figures: tuple[tuple[str, Figure], ...]
    keys: Mapping[str, str]
    cubes: Mapping[str, float]
