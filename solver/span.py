"""One member and the loads on it, in its own axes: x from start to end, y 90° anticlockwise."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.piecewise import SAME_PLACE, Piecewise
from solver.sparse import (
    CANCELLED,
    Number,
    above,
    is_zero,
    less_product,
    magnitude,
    minus,
    plus,
    shared,
    stack,
    times,
    total,
)
from solver.structure import DistributedLoad, Load, Node, PointLoad, Values

Pair = tuple[Number, Number]

# Three Gauss points integrate a linear load against a cubic exactly.
_GAUSS = ((0.5 - math.sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + math.sqrt(0.15), 5 / 18))


@dataclass(frozen=True, eq=False)
class Axis:
    length: Number
    cos: Number
    sin: Number

    @classmethod
    def between(cls, start: Node, end: Node) -> "Axis":
        dx, dy = shared(end.x - start.x), shared(end.y - start.y)
        if is_zero(dy):
            return cls(magnitude(dx), shared(np.sign(dx)), 0.0)
        if is_zero(dx):
            return cls(magnitude(dy), 0.0, shared(np.sign(dy)))
        length = shared(np.sqrt(dx * dx + dy * dy))
        cos, sin = (shared(above(np.divide(each, length), CANCELLED)) for each in (dx, dy))
        return cls(length, cos, sin)

    def to_local(self, x: Number, y: Number) -> Pair:
        along = plus(times(self.cos, x), times(self.sin, y))
        return along, less_product(times(self.cos, y), self.sin, x)

    def to_global(self, along: Number, across: Number) -> Pair:
        x = less_product(times(self.cos, along), self.sin, across)
        return x, plus(times(self.sin, along), times(self.cos, across))

    def place(self, x: Number) -> Number:
        """A distance along the member, moved onto an end if it is within round-off of it."""
        x = np.where(x >= self.length * (1 - SAME_PLACE), self.length, x)
        return shared(np.atleast_1d(np.where(x > self.length * SAME_PLACE, x, 0.0)))


@dataclass(frozen=True, eq=False)
class Point:
    at: Number
    along: Number = 0.0
    across: Number = 0.0
    couple: Number = 0.0


@dataclass(frozen=True, eq=False)
class Spread:
    """Intensities per length of member at the two ends of `extent` (default: the whole member)."""

    along: Pair
    across: Pair
    extent: Pair | None = None


@dataclass(frozen=True, eq=False)
class Shares:
    """What a member's loads come to at its start and its end.

    `along` and `across` are passed to the joints by the lever rule. `moments` act on the member
    when both its ends are fixed.
    """

    along: Pair
    across: Pair
    moments: Pair


@dataclass(frozen=True, eq=False)
class EndForces:
    """The mean tension in a member, and the anticlockwise moments that the joints put on it."""

    tension: Number
    start: Number
    end: Number


@dataclass(frozen=True, eq=False)
class Span:
    axis: Axis
    points: tuple[Point, ...] = ()
    spreads: tuple[Spread, ...] = ()

    @classmethod
    def under(cls, axis: Axis, loads: Iterable[Load]) -> "Span":
        points, spreads = [], []
        for load in loads:
            if isinstance(load, PointLoad):
                along, across = axis.to_local(shared(load.fx), shared(load.fy))
                points.append(Point(axis.place(load.at), along, across, shared(load.mz)))
            elif isinstance(load, DistributedLoad):
                spreads.append(_spread(axis, load))
        return cls(axis, tuple(points), tuple(spreads))

    @property
    def loaded(self) -> bool:
        return bool(self.points or self.spreads)

    @cached_property
    def size(self) -> Number:
        """A force as large as all the loads together, whatever their directions."""
        length = self.axis.length
        forces = [magnitude(each) for point in self.points for each in (point.along, point.across)]
        forces += [
            magnitude(point.couple) / length for point in self.points if not is_zero(point.couple)
        ]
        for spread in self.spreads:
            width = length if spread.extent is None else spread.extent[1] - spread.extent[0]
            forces.append(total(map(magnitude, spread.along + spread.across)) * width)
        return total(forces)

    @cached_property
    def shares(self) -> Shares:
        parts = list(self._each_share())

        def both(pairs: list[Pair]) -> Pair:
            return total(pair[0] for pair in pairs), total(pair[1] for pair in pairs)

        return Shares(
            both([part.along for part in parts]),
            both([part.across for part in parts]),
            both([part.moments for part in parts]),
        )

    def _each_share(self) -> Iterator[Shares]:
        length = self.axis.length
        for point in self.points:
            yield _point_shares(point, length)
        for spread in self.spreads:
            if spread.extent is None:
                yield _whole_length_shares(spread, length)
                continue
            start, width = spread.extent[0], spread.extent[1] - spread.extent[0]
            for place, weight in _GAUSS:
                along, across = (
                    times(plus(times(w[0], 1 - place), times(w[1], place)), weight * width)
                    for w in (spread.along, spread.across)
                )
                yield _point_shares(Point(start + place * width, along, across), length)

    def fixed_end_moments(self, hinged_start: bool, hinged_end: bool) -> Pair:
        start, end = self.shares.moments
        if hinged_start:
            return 0.0, 0.0 if hinged_end else less_product(end, 0.5, start)
        return (less_product(start, 0.5, end), 0.0) if hinged_end else (start, end)

    def end_shears(self, start_moment: Number, end_moment: Number) -> Pair:
        """The forces along local y that the joints put on the member."""
        turning = plus(start_moment, end_moment)
        if not is_zero(turning):
            turning = turning / self.axis.length
        return minus(turning, self.shares.across[0]), minus(-turning, self.shares.across[1])

    def axial_force(self, ends: EndForces) -> Piecewise:
        spread = self._intensity([each.along for each in self.spreads]).scaled(-1.0)
        start = plus(ends.tension, self.shares.along[0])
        return spread.integral().plus(self._steps(start, [-p.along for p in self.points]))

    def shear(self, ends: EndForces) -> Piecewise:
        spread = self._intensity([each.across for each in self.spreads])
        start = self.end_shears(ends.start, ends.end)[0]
        return spread.integral().plus(self._steps(start, [p.across for p in self.points]))

    def moment(self, ends: EndForces) -> Piecewise:
        steps = self._steps(-ends.start, [-point.couple for point in self.points])
        return self.shear(ends).integral().plus(steps)

    @cached_property
    def _edges(self) -> Values:
        inner = [point.at for point in self.points]
        inner += [each for spread in self.spreads for each in spread.extent or ()]
        edges = stack([0.0, *inner, self.axis.length])
        if len(inner) > 1:
            edges.sort(axis=0)
        return edges

    def _intensity(self, intensities: list[Pair]) -> Piecewise:
        starts = self._edges[:-1]
        load = Piecewise.of(self._edges, np.zeros((1, len(starts), 1)))
        for spread, (near, far) in zip(self.spreads, intensities, strict=True):
            if is_zero(near) and is_zero(far):
                continue
            start, end = spread.extent or (0.0, self.axis.length)
            rise = shared(far - near)
            terms = [near + np.zeros_like(starts)]
            if not is_zero(rise):
                slope = rise / np.where(end > start, end - start, 1.0)
                terms = [near + slope * (starts - start), slope + np.zeros_like(starts)]
            covered = (starts >= start) & (starts < end)
            load = load.plus(np.stack(np.broadcast_arrays(*terms)) * covered)
        return load

    def _steps(self, start: Number, jumps: list[Number]) -> Values:
        """A constant for each piece. A load on the very end lies past every section."""
        starts, length = self._edges[:-1], self.axis.length
        level: Values = start + np.zeros((len(starts), 1))
        for point, jump in zip(self.points, jumps, strict=True):
            if not is_zero(jump):
                passed = (point.at <= starts + SAME_PLACE * length) & (point.at < length)
                level = level + jump * passed
        return level[np.newaxis]


def _spread(axis: Axis, load: DistributedLoad) -> Spread:
    ends = []
    for wx, wy in zip(map(shared, load.wx), map(shared, load.wy), strict=True):
        if load.axes == "projected":
            ends.append(
                axis.to_local(times(wx, magnitude(axis.sin)), times(wy, magnitude(axis.cos)))
            )
        else:
            ends.append((wx, wy) if load.axes == "local" else axis.to_local(wx, wy))
    extent = None
    if load.start is not None or load.end is not None:
        start = 0.0 if load.start is None else axis.place(load.start)
        end = axis.length if load.end is None else axis.place(load.end)
        extent = (start, shared(np.maximum(start, end)))
    return Spread((ends[0][0], ends[1][0]), (ends[0][1], ends[1][1]), extent)


def _point_shares(point: Point, length: Number) -> Shares:
    a = point.at / length
    b = 1 - a
    across = times(point.across, b), times(point.across, a)
    peak = times(across[0], point.at)
    moments = times(-peak, b), times(peak, a)
    if not is_zero(point.couple):
        pull = point.couple / length
        across = across[0] - pull, across[1] + pull
        moments = (
            moments[0] + point.couple * b * (2 * a - b),
            moments[1] + point.couple * a * (2 * b - a),
        )
    return Shares((times(point.along, b), times(point.along, a)), across, moments)


def _whole_length_shares(spread: Spread, length: Number) -> Shares:
    def weighted(w: Pair, near: float, far: float, scale: Number) -> Pair:
        if is_zero(w[0]) and is_zero(w[1]):
            return 0.0, 0.0
        return (near * w[0] + far * w[1]) * scale, (far * w[0] + near * w[1]) * scale

    start, end = weighted(spread.across, 1 / 20, 1 / 30, length * length)
    return Shares(
        weighted(spread.along, 1 / 3, 1 / 6, length),
        weighted(spread.across, 1 / 3, 1 / 6, length),
        (-start, end),
    )
