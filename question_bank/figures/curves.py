"""A solved curve along a line: its key ordinates, its plot and its words."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.polynomial import polynomial

from question_bank.figures import svg
from question_bank.figures.geometry import Point, dot, unit
from question_bank.figures.lettering import SMALL, number
from question_bank.figures.sheet import Label, Rank, Sheet, Spot, around
from solver.analysis import Analysis
from solver.errors import StructureError
from solver.methods import polynomials, writing
from solver.piecewise import SAME_PLACE, Piecewise
from solver.structure import Values

_SHAPES = ("constant", "straight", "parabolic", "cubic", "quartic", "quintic")
_OUTLINE = svg.Pen(1.4)
_ROUND_OFF = 1e-9
_Key = tuple[float, float, str]


def ordinate(value: float) -> float:
    """Rounded as the worked solution rounds it."""
    decimals = writing.DIGITS - 1 - int(f"{value:e}".split("e")[1])
    return float(writing.rounded(value, max(decimals, 0))) if abs(value) < 1e15 else value


def shown(value: float) -> str:
    return number(ordinate(value))


def solved(analysis: Analysis, curve: Piecewise) -> Piecewise:
    """The curve, or the reason why the structure has none."""
    if not np.isfinite(curve.coefficients).all():
        raise analysis.fault(0) or StructureError("the structure has no solution to draw")
    return curve


@dataclass(frozen=True)
class Stretch:
    """One polynomial, in ascending powers of the distance from `start`."""

    start: float
    end: float
    terms: Values
    noise: float

    @property
    def degree(self) -> int:
        sizes = np.abs(self.terms) * (self.end - self.start) ** np.arange(len(self.terms))
        return int(max(np.flatnonzero(sizes > self.noise), default=0))

    def at(self, x: float) -> float:
        value = float(polynomial.polyval(x - self.start, self.terms))
        return value if abs(value) > self.noise else 0.0

    def peaks(self) -> list[float]:
        if self.degree < 2:
            return []
        found = polynomials.turning_points(self.terms, 0.0, self.end - self.start)
        return [self.start + x for x in found]

    def samples(self, count: int) -> list[tuple[float, float]]:
        xs = np.linspace(self.start, self.end, count if self.degree > 1 else 2)
        ys = polynomial.polyval(xs - self.start, self.terms)
        return list(zip(xs.tolist(), ys.tolist(), strict=True))

    def cut_at(self, places: list[float]) -> list["Stretch"]:
        margin = SAME_PLACE * self.end
        cuts = [self.start, *(x for x in places if self.start + margin < x < self.end - margin)]
        return [
            Stretch(start, end, self._terms_from(start), self.noise)
            for start, end in pairwise([*cuts, self.end])
        ]

    def _terms_from(self, x: float) -> Values:
        return polynomials.expand(polynomials.shifted(self.terms, self.start - x))

    def continued_by(self, other: "Stretch") -> bool:
        places = np.linspace(other.start, other.end, len(self.terms) + 1)
        return all(abs(self.at(x) - other.at(x)) <= 10 * self.noise for x in places)


def stretches(curve: Piecewise, noise: float = 0.0) -> list[Stretch]:
    """Of the first variant, without empty pieces and breaks at which nothing changes."""
    breaks = curve.breaks[0].tolist()
    noise = max(noise, _ROUND_OFF * float(curve.largest_size()[0]))
    found: list[Stretch] = []
    for start, end, terms in zip(breaks, breaks[1:], curve.coefficients[0], strict=False):
        if end - start > SAME_PLACE * breaks[-1]:
            stretch = Stretch(start, end, terms, noise)
            if found and found[-1].continued_by(stretch):
                found[-1] = replace(found[-1], end=end)
            else:
                found.append(stretch)
    return found


def largest(curve: list[Stretch]) -> tuple[float, float]:
    """The value furthest from zero, and its place."""
    found = [(each.at(x), x) for each in curve for x in (each.start, *each.peaks(), each.end)]
    return max(found, key=lambda pair: abs(ordinate(pair[0])))


def describe_curve(curve: list[Stretch], length: Callable[[float], str]) -> str:
    if len(curve) == 1 and curve[0].degree == 0:
        return f"{shown(curve[0].at(curve[0].start))} throughout"
    phrases = []
    for each in curve:
        first, last = shown(each.at(each.start)), shown(each.at(each.end))
        start, end = length(ordinate(each.start)), length(ordinate(each.end))
        if each.degree == 0:
            phrases.append(f"{first} from {start} to {end}")
            continue
        peaks = [f"a peak of {shown(each.at(x))} at {length(ordinate(x))}" for x in each.peaks()]
        through = f" through {' and '.join(peaks)}" if peaks else ""
        phrases.append(
            f"{_SHAPES[each.degree]} from {first} at {start}{through} to {last} at {end}"
        )
    return ", then ".join(phrases)


class Plot:
    """Curves drawn square to their base lines, all to one scale, and their key ordinates."""

    def __init__(self, sheet: Sheet, scale: float, height: float, signed: bool) -> None:
        """`scale` is pixels per unit of length, `height` pixels per unit of the ordinate."""
        self._sheet, self._scale, self._height, self._signed = sheet, scale, height, signed
        self._labels: dict[_Key, tuple[Point, Point, Point]] = {}
        self._level: set[_Key] = set()
        """Ends of level stretches, whose value is written over their middle."""

    def draw(self, curve: list[Stretch], start: Point, along: Point, positive: Point) -> None:
        def at(x: float, value: float) -> Point:
            return start + x * self._scale * along + value * self._height * positive

        outline = [at(curve[0].start, 0)]
        for each in curve:
            count = 4 + round((each.end - each.start) * self._scale / 7)
            outline += [at(x, value) for x, value in each.samples(count)]
            if each.degree == 0:
                value = each.at(each.start)
                self._mark_level(at(each.start, value), at(each.end, value), value, positive)
                continue
            for x, lean in [(each.start, 1), *((x, 0) for x in each.peaks()), (each.end, -1)]:
                if value := each.at(x):
                    self._mark(at(x, value), value, positive, lean * along)
                    self._sheet.line([at(x, 0), at(x, value)], svg.GUIDE)
        outline.append(at(curve[-1].end, 0))
        self._sheet.ink([outline], svg.SHADE, closed=True)
        self._sheet.line(outline, _OUTLINE)

    def write_ordinates(self) -> None:
        for key, (tip, side, lean) in self._labels.items():
            if key not in self._level:
                self._sheet.label(Label(key[2], _near_tip(tip, side, lean), Rank.NAME, SMALL))

    def _key(self, tip: Point, value: float) -> _Key:
        return round(tip.real, 3), round(tip.imag, 3), shown(value if self._signed else abs(value))

    def _mark(self, tip: Point, value: float, positive: Point, lean: Point) -> None:
        key, side = self._key(tip, value), positive if value > 0 else -positive
        # Where two stretches meet at one value, their one label leans to neither.
        self._labels[key] = (tip, side, 0j if key in self._labels else lean)

    def _mark_level(self, start: Point, end: Point, value: float, positive: Point) -> None:
        ends = {self._key(start, value), self._key(end, value)}
        if value and not ends & self._level:
            self._mark((start + end) / 2, value, positive, 0j)
        self._level |= ends


def _near_tip(tip: Point, side: Point, lean: Point) -> Iterator[Spot]:
    """Over the label's own stretch if at all possible: past a joint it would be another's."""
    if lean:
        way = unit(side + lean)
        for shift, gap in ((2, 3.5), (5, 4), (5, 8), (11, 4), (11, 9)):
            yield tip + shift * lean + gap * side, way
    yield from ((tip + gap * side, side) for gap in (4, 7))
    ways = around(tip, unit(side + lean), (5, 9, 13))
    yield from (spot for spot in ways if lean or abs(dot(spot[1], side)) > 0.4)
