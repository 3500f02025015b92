"""The loads on each member and joint of one structure, as a hand calculation takes them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from solver.methods.polynomials import Bracket, distinct
from solver.methods.writing import tidy
from solver.structure import (
    DistributedLoad,
    Load,
    Misfit,
    NodeLoad,
    PointLoad,
    Structure,
    Temperature,
    Values,
)

Point = tuple[float, float]

NEAR = 1e-9
"""Places closer than this share of a length are one place."""


class Action(NamedTuple):
    """A force of `size` along `direction` through `point`; with no direction, a couple."""

    size: float
    point: Point
    direction: Point | None = None


@dataclass(frozen=True)
class Resultant:
    """A rectangle or a triangle of distributed load, and the force that stands for it."""

    triangular: bool
    intensity: float
    extent: float
    """The length over which the intensity is given: the projection, for a projected load."""
    at: float
    direction: Point

    @property
    def size(self) -> float:
        return self.intensity * self.extent / (2 if self.triangular else 1)


@dataclass(frozen=True)
class Concentrated:
    """Acts `at` a distance along a member; `components` are global x, y and the couple."""

    at: float
    components: Values


@dataclass(frozen=True)
class Spread:
    """A linearly varying load; `first` and `last` are global x and y per length of member."""

    start: float
    end: float
    first: Values
    last: Values


class Contribution(NamedTuple):
    """What a load adds to an internal force at sections between `since` and `until`."""

    bracket: Bracket
    since: float
    until: float = math.inf


@dataclass
class FreeBody:
    """One member and its loads. Local x runs from its start; local y is 90° anticlockwise."""

    origin: Point
    along: Point
    length: float
    actions: list[Action] = field(default_factory=list)
    loads: list[Concentrated | Spread] = field(default_factory=list)
    """As they were given, but in global axes."""
    resultants: list[Resultant] = field(default_factory=list)
    bending: list[Contribution] = field(default_factory=list)
    stretching: list[Contribution] = field(default_factory=list)

    @property
    def across(self) -> Point:
        return (-self.along[1], self.along[0])

    def point(self, x: float) -> Point:
        return (self.origin[0] + x * self.along[0], self.origin[1] + x * self.along[1])

    def breaks(self, of: Sequence[Contribution]) -> list[float]:
        """The member's ends, and the places between where an internal force changes its law."""
        near = NEAR * self.length
        places = {place for each in of for place in (each.since, each.until)}
        inside = distinct((x for x in places if near < x < self.length - near), near)
        return [0.0, *inside, self.length]

    def acting(self, of: Sequence[Contribution], x: float) -> list[Bracket]:
        """The terms that hold just past `x`, or just before the member's end."""
        near = NEAR * self.length
        section = min(x + near, self.length - near)
        return [each.bracket for each in of if each.since < section < each.until]

    def add_point_load(self, load: PointLoad) -> None:
        at = float(load.at[0])
        self.loads.append(Concentrated(at, np.concatenate([load.fx, load.fy, load.mz])))
        for action in _components(load, self.point(at)):
            self.actions.append(action)
            if action.direction is None:
                self.bending.append(Contribution((-action.size, 0.0, 0), at))
            else:
                self._add_force(action.size, action.direction, at, since=at)

    def add_distributed_load(self, load: DistributedLoad) -> None:
        start = 0.0 if load.start is None else float(load.start[0])
        end = self.length if load.end is None else float(load.end[0])
        if end <= start:
            return
        axes = (self.along, self.across) if load.axes == "local" else ((1.0, 0.0), (0.0, 1.0))
        intensities = np.zeros((2, 2))
        for direction, (first, last) in zip(axes, (load.wx, load.wy), strict=True):
            share = abs(dot(direction, self.across)) if load.axes == "projected" else 1.0
            near, far = float(first[0]), float(last[0])
            intensities += share * np.outer((near, far), direction)
            self._add_spread(near * share, far * share, direction, start, end)
            for triangular, intensity, centroid in _shapes(near, far) if share else ():
                at = start + centroid * (end - start)
                part = Resultant(triangular, intensity, share * (end - start), at, direction)
                self.resultants.append(part)
                self.actions.append(Action(part.size, self.point(at), direction))
                self._add_force(part.size, direction, at, since=end)
        self.loads.append(Spread(start, end, intensities[0], intensities[1]))

    def _add_force(self, size: float, direction: Point, at: float, since: float) -> None:
        if across := size * dot(direction, self.across):
            self.bending.append(Contribution((across, at, 1), since))
        if along := size * dot(direction, self.along):
            self.stretching.append(Contribution((-along, 0.0, 0), since))

    def _add_spread(
        self, near: float, far: float, direction: Point, start: float, end: float
    ) -> None:
        for order, intensity in enumerate((near, (far - near) / (end - start)), 1):
            if across := intensity * dot(direction, self.across):
                bracket = (across / math.factorial(order + 1), start, order + 1)
                self.bending.append(Contribution(bracket, start, end))
            if along := intensity * dot(direction, self.along):
                self.stretching.append(Contribution((-along / order, start, order), start, end))


@dataclass(frozen=True, eq=False)
class Loading:
    """One set of loads on a structure."""

    structure: Structure
    members: Mapping[str, FreeBody]
    joints: Mapping[str, Sequence[Action]]
    strains: Sequence[Temperature | Misfit]


def load_case(structure: Structure, loads: Sequence[Load]) -> Loading:
    """The structure under `loads` in place of its own."""
    members = {name: unloaded(structure, name) for name in structure.members}
    joints: dict[str, list[Action]] = {node: [] for node in structure.nodes}
    strains = []
    for load in loads:
        if isinstance(load, NodeLoad):
            joints[load.node] += _components(load, position(structure, load.node))
        elif isinstance(load, PointLoad):
            members[load.member].add_point_load(load)
        elif isinstance(load, DistributedLoad):
            members[load.member].add_distributed_load(load)
        else:
            strains.append(load)
    return Loading(structure, members, joints, strains)


def position(structure: Structure, node: str) -> Point:
    return (float(structure.nodes[node].x[0]), float(structure.nodes[node].y[0]))


def dot(first: Point, second: Point) -> float:
    """Of two unit vectors; exactly zero where they are square to each other."""
    return tidy(first[0] * second[0] + first[1] * second[1], 1.0)


def scalar(number: Values | None) -> float:
    """The number of a batch of one; zero where none is given."""
    return 0.0 if number is None else float(number[0])


def unloaded(structure: Structure, name: str) -> FreeBody:
    member = structure.members[name]
    start, end = position(structure, member.start), position(structure, member.end)
    length = math.dist(start, end)
    return FreeBody(start, ((end[0] - start[0]) / length, (end[1] - start[1]) / length), length)


def _components(load: NodeLoad | PointLoad, point: Point) -> Iterator[Action]:
    for size, direction in ((load.fx, (1.0, 0.0)), (load.fy, (0.0, 1.0)), (load.mz, None)):
        if size[0]:
            yield Action(float(size[0]), point, direction)


def _shapes(near: float, far: float) -> list[tuple[bool, float, float]]:
    """A trapezoid in parts: whether a triangle, its peak, and how far along its centroid is."""
    base = min(near, far, key=abs) if near * far > 0 else 0.0
    parts = [(False, base, 1 / 2), (True, near - base, 1 / 3), (True, far - base, 2 / 3)]
    return [part for part in parts if part[1]]
