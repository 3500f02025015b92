"""What is asked of a drawing, and what comes back."""

from dataclasses import dataclass

from solver.quantity import Quantity


@dataclass(frozen=True)
class Figure:
    """`width` and `height` are in CSS pixels.

    `to_svg` is `(scale, x0, y0)`: the point (x, y) of a plane structure is drawn at
    `(x0 + scale * x, y0 - scale * y)`.
    """

    svg: str
    description: str
    width: float
    height: float
    to_svg: tuple[float, float, float]


@dataclass(frozen=True)
class Extras:
    """What a question adds to the drawing of its structure, or leaves out of it."""

    coordinates: tuple[Quantity, ...] = ()
    """Numbered arrows for a stiffness or flexibility matrix, in the notation's sense."""
    sections: tuple[tuple[str, str, float], ...] = ()
    """Marked cuts, each a label, a member and a distance from the member's start."""
    stiffness: bool = True
    dimensions: bool = True
    loads: bool = True
    moving: Quantity | None = None
    """A `max_effect` or `min_effect` whose axles, dead load and live load are sketched."""
