"""Plane geometry on the sheet, in CSS pixels with y up.

Points and directions are complex numbers, so that multiplying by a direction turns a symbol.
"""

import cmath
import math
from collections.abc import Collection, Iterable
from typing import NamedTuple

Point = complex
RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j


def heading(degrees: float) -> Point:
    return cmath.rect(1, math.radians(degrees))


def bearing(direction: Point) -> float:
    return math.degrees(cmath.phase(direction))


def unit(vector: Point) -> Point:
    return vector / abs(vector) if vector else RIGHT


def dot(first: Point, second: Point) -> float:
    return first.real * second.real + first.imag * second.imag


def clearance(direction: Point, taken: Iterable[Point]) -> float:
    """Whole degrees between `direction` and the nearest of `taken`."""
    return round(min((abs(bearing(other / direction)) for other in taken), default=180.0))


def upper_side(direction: Point) -> Point:
    """The normal that points up, or to the left of a vertical line."""
    normal = direction * 1j
    return normal if (round(normal.imag, 9), -normal.real) > (0, 0) else -normal


def arc(centre: Point, radius: float, start: float, sweep: float) -> list[Point]:
    """Angles are in degrees, anticlockwise."""
    steps = max(3, round(abs(sweep) / 12))
    return [centre + radius * heading(start + sweep * i / steps) for i in range(steps + 1)]


def distance_to_segment(point: Point, start: Point, end: Point) -> float:
    run = end - start
    share = min(1.0, max(0.0, dot(point - start, run) / dot(run, run))) if run else 0.0
    return abs(point - start - share * run)


def crossing(start: Point, end: Point, first: Point, last: Point) -> float | None:
    """The share of the way from `start` to `end` at which another line passes through it."""
    normal = 1j * (last - first)
    if not (approach := dot(end - start, normal)):
        return None
    share = dot(first - start, normal) / approach
    along = dot(start + share * (end - start) - first, last - first) / abs(normal) ** 2
    return share if min(share, along) > 1e-6 and max(share, along) < 1 - 1e-6 else None


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Collection[Point], margin: float = 0.0) -> "Box":
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return cls(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)

    @classmethod
    def along(cls, start: Point, end: Point, margin: float) -> "Box":
        """`around` for two points, which a figure asks some hundred times."""
        x0, y0, x1, y1 = start.real, start.imag, end.real, end.imag
        if x1 < x0:
            x0, x1 = x1, x0
        if y1 < y0:
            y0, y1 = y1, y0
        return cls(x0 - margin, y0 - margin, x1 + margin, y1 + margin)

    @classmethod
    def beside(cls, anchor: Point, direction: Point, width: float, height: float) -> "Box":
        """The box that lies just beyond `anchor`, as seen along `direction`."""
        across, up = direction.real, direction.imag
        # A corner touches the anchor on a diagonal, the middle of a side along an axis.
        x = anchor.real + width / 2 * max(-1.0, min(1.0, 2.5 * across))
        y = anchor.imag + height / 2 * max(-1.0, min(1.0, 2.5 * up))
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @property
    def centre(self) -> Point:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )

    def crossed_by(self, start: Point, end: Point) -> bool:
        run, offset = end - start, self.centre - start
        reach = (self.width * abs(run.imag) + self.height * abs(run.real)) / 2
        near_line = abs(run.real * offset.imag - run.imag * offset.real) <= reach
        return near_line and self.overlaps(Box.around((start, end)))
