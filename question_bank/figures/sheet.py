"""A sheet that knows where its ink is, and so where a label can go."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

from question_bank.figures import lettering, svg
from question_bank.figures.figure import Figure
from question_bank.figures.geometry import Box, Point, heading, unit
from question_bank.figures.lettering import ASCENT, DESCENT, SIZE, SMALL
from question_bank.figures.svg import Pen

Spot = tuple[Point, Point]
"""A point, and the direction from it in which a label would lie."""

_CELL = 48.0
_LABEL_GAP = 1.8
_RIVAL_GAP = 7.5
_MARGIN = 6
_NOTE_WIDTH = 400.0
_NOTE_LEADING = 18.0
_RING = 9.5
_LEADER_LENGTHS = (16, 28, 42, 60, 85, 120, 170, 240, 340)
_TURNS = [heading(sign * angle) for angle in range(0, 181, 30) for sign in (1, -1)][1:-1]

# Left, bottom, right and top; then the run, rise and half width of the line that is the box's
# diagonal, or zeros where the whole box is taken.
_Obstacle = tuple[float, float, float, float, float, float, float]


class Rank(IntEnum):
    """The order in which labels choose their places."""

    NAME = 0
    VALUE = 1
    REMARK = 2


@dataclass(frozen=True)
class Label:
    text: str
    spots: Iterable[Spot]
    """Best first. Where all are taken, a leader runs to the first."""
    rank: Rank = Rank.VALUE
    size: float = SIZE
    ringed: bool = False
    otherwise: str = ""
    """A note to write in place of a leader."""
    rivals: Sequence[tuple[Point, Point]] = ()
    """Lines to stay well clear of, lest the label be read as theirs."""

    @property
    def extent(self) -> tuple[float, float]:
        width = lettering.ems(self.text) * self.size
        if self.ringed:
            diameter = max(2 * _RING, width + 8)
            return diameter, diameter
        return width, (ASCENT + DESCENT) * self.size


def around(centre: Point, best: Point, radii: Iterable[float]) -> Iterator[Spot]:
    """Spots on rings about a point, nearest to the direction `best` first."""
    return ((centre + radius * best * turn, best * turn) for radius in radii for turn in _TURNS)


class Sheet:
    """Lines are drawn at once; labels wait for `letter`, so that they can avoid all of them."""

    def __init__(self) -> None:
        self.strain = 0.0
        """Counts the labels that found no place next to their subject, and heavily any overlap."""
        self._shapes: list[tuple[int, str]] = []
        self._texts: list[str] = []
        self._notes: list[str] = []
        self._displaced: list[str] = []
        self._waiting: list[Label] = []
        self._placed: list[Box] = []
        self._obstacles: list[_Obstacle] = []
        self._cells: defaultdict[tuple[int, int], list[_Obstacle]] = defaultdict(list)

    def line(self, points: Sequence[Point], pen: Pen, closed: bool = False) -> None:
        self.ink([points], pen, closed)
        half = pen.width / 2
        for start, end in pairwise([*points, points[0]] if closed else points):
            self.reserve_line(start, end, half)

    def symbol(self, lines: Sequence[Sequence[Point]], pen: Pen, closed: bool = False) -> None:
        """Something small, which labels keep clear of as a whole."""
        self.ink(lines, pen, closed)
        self.reserve(Box.around([point for line in lines for point in line], pen.width / 2))

    def ink(self, lines: Sequence[Sequence[Point]], pen: Pen, closed: bool = False) -> None:
        """Shading, or lines whose room the caller reserves."""
        self._shapes.append((pen.layer, svg.path(lines, pen, closed)))

    def circle(self, centre: Point, radius: float, pen: Pen) -> None:
        self._shapes.append((pen.layer, svg.circle(centre, radius, pen)))
        self.reserve(Box.around([centre], radius + pen.width / 2))

    def reserve(self, box: Box) -> None:
        self._file((*box, 0.0, 0.0, 0.0))

    def reserve_line(self, start: Point, end: Point, half_width: float) -> None:
        left, right = sorted((start.real, end.real))
        bottom, top = sorted((start.imag, end.imag))
        run, pad = end - start, half_width
        self._file((left - pad, bottom - pad, right + pad, top + pad, run.real, run.imag, pad))

    def free(self, box: Box) -> bool:
        left, bottom, right, top = box
        for cell in _cells(left, bottom, right, top):
            for x0, y0, x1, y1, run, rise, pad in self._cells.get(cell, ()):
                if x0 < right and left < x1 and y0 < top and bottom < y1:
                    off = run * (bottom + top - y0 - y1) - rise * (left + right - x0 - x1)
                    reach = (right - left + 2 * pad) * abs(rise)
                    if abs(off) <= reach + (top - bottom + 2 * pad) * abs(run):
                        return False
        return True

    def free_along(self, start: Point, end: Point, margin: float) -> bool:
        steps = max(1, math.ceil(abs(end - start) / 8))
        points = (start + (end - start) * step / steps for step in range(steps + 1))
        return all(self.free(Box.along(*pair, margin)) for pair in pairwise(points))

    def bounds(self) -> Box:
        lefts, bottoms, rights, tops, *_ = zip(*self._obstacles, strict=True)
        return Box(min(lefts), min(bottoms), max(rights), max(tops))

    def label(self, label: Label) -> None:
        self._waiting.append(label)

    def note(self, text: str) -> None:
        """A line under the drawing."""
        if text not in self._notes:
            self._notes.append(text)

    def letter(self) -> None:
        for label in sorted(self._waiting, key=lambda label: label.rank):
            self._place(label)
        self._waiting.clear()

    def finish(self, description: str, scale: float, origin: Point) -> Figure:
        """`origin` is where the structure's (0, 0) falls on the sheet."""
        self.letter()
        self._write_notes()
        left, bottom, right, top = self.bounds().grown(_MARGIN)
        frame = Box(math.floor(left), math.floor(bottom), math.ceil(right), math.ceil(top))
        shapes = [shape for _, shape in sorted(self._shapes, key=lambda shape: shape[0])]
        description = lettering.spoken(description)
        document = svg.document(frame, shapes, self._texts, description)
        to_svg = (scale, origin.real - frame.left, frame.top - origin.imag)
        return Figure(document, description, frame.width, frame.height, to_svg)

    def _file(self, obstacle: _Obstacle) -> None:
        self._obstacles.append(obstacle)
        for cell in _cells(*obstacle[:4]):
            self._cells[cell].append(obstacle)

    def _place(self, label: Label) -> None:
        width, height = label.extent
        first = None
        for spot in label.spots:
            first = first or spot
            box = Box.beside(*spot, width, height)
            if self.free(box.grown(_LABEL_GAP)) and not any(
                box.grown(_RIVAL_GAP).crossed_by(*rival) for rival in label.rivals
            ):
                self._write(label, box, spot[1])
                return
        if label.otherwise or first is None:
            self.strain += 0.5
            self._displaced.append(label.otherwise or label.text)
        else:
            self._lead(label, first)

    def _lead(self, label: Label, spot: Spot) -> None:
        """Set the label further off, on a leader that crosses no other label."""
        self.strain += 1
        anchor, best = spot
        target = anchor - 3 * best
        for end, direction in around(target, best, _LEADER_LENGTHS):
            box = Box.beside(end + 2 * direction, direction, *label.extent)
            if self.free(box.grown(_LABEL_GAP)) and not any(
                other.grown(0.5).crossed_by(target, end) for other in self._placed
            ):
                self.line([target, end], svg.GUIDE)
                self._write(label, box, direction)
                return
        # A given value is never dropped; `collisions` will report it.
        self.strain += 100
        self._write(label, Box.beside(*spot, *label.extent), best)

    def _write(self, label: Label, box: Box, direction: Point) -> None:
        self._placed.append(box)
        # Two labels side by side need more than a word's space between them.
        self.reserve(box._replace(left=box.left - 2, right=box.right + 2))
        across = unit(direction).real
        anchor = "start" if across > 0.39 else "end" if across < -0.39 else "middle"
        if label.ringed:
            self.circle(box.centre, box.width / 2 - 0.5, svg.FINE)
            bottom = box.centre.imag - (DESCENT + 0.32) * label.size
            box, anchor = box._replace(bottom=bottom), "middle"
        self._texts.append(svg.text(label.text, box, label.size, anchor))

    def _write_notes(self) -> None:
        drawing = self.bounds()
        width, top = max(drawing.width, _NOTE_WIDTH), drawing.bottom - 10
        for note in filter(None, ["; ".join(self._displaced), *self._notes]):
            for line in lettering.balanced(note, width, SMALL):
                label = Label(line, (), size=SMALL)
                self._write(
                    label, Box.beside(complex(drawing.centre.real, top), -1j, *label.extent), -1j
                )
                top -= _NOTE_LEADING


def _cells(left: float, bottom: float, right: float, top: float) -> list[tuple[int, int]]:
    x0, x1 = int(left // _CELL), int(right // _CELL)
    y0, y1 = int(bottom // _CELL), int(top // _CELL)
    if x0 == x1 and y0 == y1:
        return [(x0, y0)]
    return [(x, y) for x in range(x0, x1 + 1) for y in range(y0, y1 + 1)]
