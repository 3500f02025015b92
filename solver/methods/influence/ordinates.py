"""The influence line of one quantity, from a unit load put at a few places on each stretch."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from solver.methods.deformation.compatibility import Compatibility
from solver.methods.deformation.integrals import displacement, elastic_work
from solver.methods.deformation.redundants import participation
from solver.methods.deformation.unit_load import unit_loading
from solver.methods.free_bodies.equilibrium import SINGULAR, Equilibrium
from solver.methods.free_bodies.forces import INTERNAL, section
from solver.methods.free_bodies.free_body import NEAR, Loading, load_case, position
from solver.methods.polynomials import Bracket, expand, shifted, value_at
from solver.methods.writing import kind, tidy
from solver.quantity import Quantity
from solver.signatures import FORCES
from solver.structure import Load, NodeLoad, PointLoad, Structure, Values, values
from solver.validation import member_between


@dataclass(frozen=True)
class Leg:
    """The path between two of its nodes. `member` is empty where floor beams carry the load."""

    start: str
    end: str
    near: float
    far: float
    member: str


@dataclass(frozen=True)
class Path:
    structure: Structure
    legs: tuple[Leg, ...]

    @classmethod
    def of(cls, structure: Structure) -> "Path":
        legs, near = [], 0.0
        for start, end in pairwise(structure.path):
            far = near + math.dist(position(structure, start), position(structure, end))
            member = None if structure.panels else member_between(structure, start, end)
            legs.append(Leg(start, end, near, far, member or ""))
            near = far
        return cls(structure, tuple(legs))

    @property
    def stations(self) -> list[tuple[str, float]]:
        """Each node and its distance along the path."""
        return [(self.legs[0].start, 0.0), *((leg.end, leg.far) for leg in self.legs)]

    def node_at(self, s: float) -> str:
        near = NEAR * self.legs[-1].far
        return next((node for node, at in self.stations if abs(at - s) <= near), "")

    def distance(self, member: str, x: float) -> float | None:
        """Along the path, of a section of a member; None if the member is not on it."""
        for leg in self.legs:
            if leg.member == member:
                return leg.near + x if self._runs_forward(leg) else leg.far - x
        return None

    def unit_load(self, s: float) -> Loading:
        loads: list[Load]
        leg = next((leg for leg in self.legs if s < leg.far), self.legs[-1])
        if node := self.node_at(s):
            loads = [NodeLoad(node, fy=values(-1))]
        elif leg.member:
            at = s - leg.near if self._runs_forward(leg) else leg.far - s
            loads = [PointLoad(leg.member, values(at), fy=values(-1))]
        else:
            share = (s - leg.near) / (leg.far - leg.near)
            loads = [
                NodeLoad(leg.start, fy=values(share - 1)),
                NodeLoad(leg.end, fy=values(-share)),
            ]
        return load_case(self.structure, loads)

    def _runs_forward(self, leg: Leg) -> bool:
        return self.structure.members[leg.member].start == leg.start


@dataclass(frozen=True)
class Stretch:
    """`curve` is in powers of the distance from `near`."""

    near: float
    far: float
    curve: Values

    def at(self, s: float) -> float:
        return value_at(self.curve, s - self.near)

    @property
    def brackets(self) -> list[Bracket]:
        return shifted(self.curve, self.near)

    @property
    def straight(self) -> bool:
        return not self.curve[2:].any()


@dataclass(frozen=True)
class Line:
    """`exactly` gives the ordinate of a load right on a corner, where the line may jump."""

    stretches: Sequence[Stretch]
    exactly: Callable[[float], float]

    @property
    def corners(self) -> list[float]:
        """With both ends of the path."""
        return [0.0, *(stretch.far for stretch in self.stretches)]

    @property
    def length(self) -> float:
        return self.stretches[-1].far

    @property
    def straight(self) -> bool:
        return all(stretch.straight for stretch in self.stretches)

    def stretch_at(self, s: float, side: int = 1) -> Stretch:
        """That just past `s` (`side` 1) or just before it (-1); the last one at either end."""
        probe = s + side * NEAR * self.length
        return next((each for each in self.stretches if probe < each.far), self.stretches[-1])

    def at(self, s: float) -> float:
        corner = next((c for c in self.corners if abs(c - s) <= NEAR * self.length), None)
        return self.stretch_at(s).at(s) if corner is None else self.exactly(corner)

    def sides(self, s: float) -> list[float]:
        """The ordinate; or, at a jump, those before and past it."""
        before = self.stretch_at(s, -1).at(s) if s > 0 else self.at(s)
        after = self.stretch_at(s).at(s) if s < self.length else self.at(s)
        size = max(abs(self.stretch_at(s).at(s + t * self.length)) for t in (-1, 0, 1))
        return (
            [before, after] if abs(before - after) > 1e-7 * max(size, abs(before)) else [self.at(s)]
        )


def is_determinate(equilibrium: Equilibrium, quantity: Quantity) -> bool:
    if quantity.name not in FORCES:
        return False
    return bool(
        np.all(np.abs(participation(equilibrium, [quantity], equilibrium.self_stress)) < SINGULAR)
    )


def influence(compatibility: Compatibility, path: Path, quantity: Quantity, sign: int) -> Line:
    """Exact: a stretch is straight where statics fixes the quantity, and otherwise a cubic."""
    equilibrium = compatibility.equilibrium
    ordinate = _ordinate(compatibility, quantity)
    straight = path.structure.panels or is_determinate(equilibrium, quantity)
    shares = np.array([0.25, 0.75] if straight else [0.1, 0.35, 0.65, 0.9])
    limits = list(pairwise(_breaks(path, quantity)))
    heights = [
        [sign * ordinate(path.unit_load(a + t * (b - a))) for t in shares] for a, b in limits
    ]
    fits = np.linalg.solve(np.vander(shares, increasing=True), np.transpose(heights)).T
    natural = {"force": 1.0, "moment": equilibrium.reach}.get(kind(quantity), 0.0)
    scale = 10 * max(float(np.abs(heights).max()), natural)
    stretches = (
        Stretch(a, b, np.array([tidy(c, scale) / (b - a) ** n for n, c in enumerate(fit)]))
        for (a, b), fit in zip(limits, fits, strict=True)
    )
    exactly = cache(lambda s: tidy(sign * ordinate(path.unit_load(s)), scale))
    return Line(list(_merged(stretches)), exactly)


def _ordinate(compatibility: Compatibility, quantity: Quantity) -> Callable[[Loading], float]:
    equilibrium = compatibility.equilibrium
    if is_determinate(equilibrium, quantity):
        return lambda loading: equilibrium.forces(equilibrium.balance(loading), loading).value(
            quantity
        )
    if quantity.name in FORCES:
        return lambda loading: compatibility.under(loading).value(quantity)
    virtual = compatibility.under(unit_loading(equilibrium.structure, quantity))
    return lambda loading: displacement(elastic_work(compatibility.under(loading), virtual))


def _breaks(path: Path, quantity: Quantity) -> list[float]:
    places = [s for _, s in path.stations]
    if quantity.name in (*INTERNAL, "deflection"):
        s = path.distance(str(quantity.arguments[0]), section(path.structure, quantity))
        places += [s] if s is not None and not path.node_at(s) else []
    return sorted(places)


def _merged(stretches: Iterator[Stretch]) -> Iterator[Stretch]:
    """Straight stretches in one line become one."""
    last = next(stretches)
    for stretch in stretches:
        gap = expand([*stretch.brackets, *((-c, a, n) for c, a, n in last.brackets)])
        if last.straight and not gap.any():
            last = Stretch(last.near, stretch.far, last.curve)
        else:
            yield last
            last = stretch
    yield last
