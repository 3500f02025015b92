"""Straight and curved arrows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from question_bank.figures import svg
from question_bank.figures.geometry import Box, Point, arc, bearing, unit
from question_bank.figures.sheet import Sheet, Spot
from question_bank.figures.svg import Pen


@dataclass(frozen=True)
class Arrow:
    shaft: Pen
    head: Pen
    head_length: float

    def barbs(self, tip: Point, direction: Point) -> list[Point]:
        back = self.head_length * direction
        return [tip, tip - back * (1 + 0.34j), tip - back * (1 - 0.34j)]

    def straight(self, sheet: Sheet, tail: Point, tip: Point) -> None:
        direction = unit(tip - tail)
        sheet.line([tail, tip - 0.9 * self.head_length * direction], self.shaft)
        sheet.symbol([self.barbs(tip, direction)], self.head, closed=True)

    def clear_middle(
        self, sheet: Sheet, centre: Point, radius: float, middles: Sequence[Point], sweep: float
    ) -> Point:
        """Of `middles`, the first that leaves a curved arrow's head, and most of its arc, clear."""

        def hidden(middle: Point) -> int:
            points = arc(centre, radius, bearing(middle) - sweep / 2, sweep)
            shaft = sum(not sheet.free(Box.around([point], 2)) for point in points[::2])
            return shaft + 6 * (not sheet.free(Box.around(points[-3:], 3)))

        return min(middles, key=hidden)

    def curved(
        self, sheet: Sheet, centre: Point, radius: float, middle: Point, sweep: float
    ) -> None:
        """An arc of `sweep` degrees anticlockwise, halved by the direction `middle`."""
        points = arc(centre, radius, bearing(middle) - sweep / 2, sweep)
        tip = points[-1]
        while len(points) > 2 and abs(points[-2] - tip) < 0.9 * self.head_length:
            points.pop()
        sheet.line(points, self.shaft)
        sheet.symbol([self.barbs(tip, unit(tip - points[-2]))], self.head, closed=True)


LOAD = Arrow(svg.FORCE, svg.SOLID, 10.5)
LIGHT = Arrow(svg.FINE, svg.SOLID, 6.0)
MOVEMENT = Arrow(svg.DASHED, svg.HOLLOW, 8.5)
COORDINATE = Arrow(svg.LINE, svg.HOLLOW, 8.5)


def beside_shaft(near: Point, far: Point) -> Iterator[Spot]:
    """Spots for an arrow's label: past its far end, then on either side of it."""
    outward = unit(far - near)
    side = outward * 1j if (outward * 1j).real + (outward * 1j).imag > 0 else -outward * 1j
    lying = abs(outward.real) > 0.9
    if lying:
        # Over the shaft, a label adds least to the figure's width.
        yield far - 14 * outward + 6 * side, side
        yield far - 2 * outward + 6 * side, side
    yield far + 4 * outward, outward
    for back in (4, 14, 24):
        for each in (side, -side):
            yield far - back * outward + 6 * each, each
    for each in (side, -side):
        slant = unit(outward + each)
        yield far + 4 * slant, slant
