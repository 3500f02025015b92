"""What the loads of one structure do to its joints: fixed-end moments, and work in a movement."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.methods.free_bodies.free_body import (
    Action,
    Concentrated,
    FreeBody,
    Loading,
    Spread,
    load_case,
)
from solver.methods.joints.freedoms import Freedoms, cleaned, product
from solver.structure import Values

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(3)


def _gauss_forces(load: Spread) -> Iterator[Concentrated]:
    """Three forces with exactly the same fixed-end actions as the load."""
    span, rise = load.end - load.start, load.last - load.first
    for share, weight in zip((_POINTS + 1) / 2, _WEIGHTS, strict=True):
        force = (load.first + share * rise) * weight * span / 2
        yield Concentrated(load.start + share * span, np.append(force, 0.0))


def _way(action: Action) -> Values:
    """Global x, y and the couple of a unit of the action."""
    return np.array([*action.direction, 0.0] if action.direction else [0.0, 0.0, 1.0])


@dataclass(frozen=True)
class AppliedLoads:
    freedoms: Freedoms

    @cached_property
    def _loading(self) -> Loading:
        return load_case(self.freedoms.structure, self.freedoms.structure.loads)

    @cached_property
    def on_nodes(self) -> dict[str, Values]:
        """Global x, y and the couple at every node."""
        return {
            node: sum((action.size * _way(action) for action in actions), np.zeros(3))
            for node, actions in self._loading.joints.items()
        }

    def body(self, member: str) -> FreeBody:
        return self._loading.members[member]

    def pressing(self, member: str, force: Values) -> float:
        """The part of a force along the member's local −y: downward, on a beam drawn rightward."""
        cos, sin = self.freedoms.direction(member)
        return float(product(force[:2], np.array([sin, -cos])))

    def fixed_end_moments(self, member: str, load: Concentrated | Spread) -> Values:
        """Anticlockwise, at the member's start and end."""
        length, total = self.freedoms.length(member), np.zeros(2)
        for force in _gauss_forces(load) if isinstance(load, Spread) else [load]:
            a, b = force.at, length - force.at
            total += self.pressing(member, force.components) * np.array([a * b * b, -a * a * b])
            total += force.components[2] * np.array([b * (2 * a - b), a * (2 * b - a)])
        return cleaned(total / length**2)

    def fixed_ends(self, member: str) -> Values:
        """`fixed_end_moments` of all the member's loads."""
        each = [self.fixed_end_moments(member, load) for load in self.body(member).loads]
        return product(np.ones(len(each)), np.array(each).reshape(-1, 2))

    def _carried(self, member: str) -> Iterator[tuple[float, Values]]:
        """Each resultant, with the row for how far it travels while the member stays straight."""
        freedoms, own = self.freedoms, self.freedoms.structure.members[member]
        body = self.body(member)
        for action in body.actions:
            if action.direction is None:
                yield action.size, freedoms.chord(member)
            else:
                share = math.dist(action.point, body.origin) / body.length
                start, end = (freedoms.row(node, *_way(action)) for node in (own.start, own.end))
                yield action.size, (1 - share) * start + share * end

    def shared_out(self, member: str) -> Values:
        """What the member's loads put on its two joints when it is simply supported."""
        nothing = np.zeros(len(self.freedoms.names))
        return sum((size * row for size, row in self._carried(member)), nothing)

    def work(
        self, movement: Values, members: Mapping[str, float], nodes: Mapping[str, float]
    ) -> list[tuple[float, float]]:
        """The size of each load that does work, and its travel in its own direction.

        `members` and `nodes` give the share of their loads that counts.
        """
        loads = [
            (share * size, row)
            for member, share in members.items()
            for size, row in self._carried(member)
        ]
        loads += [
            (share * size, self.freedoms.row(node, *way))
            for node, share in nodes.items()
            for size, way in zip(self.on_nodes[node], np.eye(3), strict=True)
        ]
        terms = [(abs(size), np.sign(size) * product(row, movement)) for size, row in loads]
        return [(float(size), float(travel)) for size, travel in terms if size and travel]
