"""The loads of one structure as single forces, and the work that they do."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.methods.joints.freedoms import Freedoms, cleaned, product
from solver.structure import DistributedLoad, NodeLoad, PointLoad, Values

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(3)


@dataclass(frozen=True)
class Force:
    """Acts `at` a distance along a member; `components` are global x, y and the couple."""

    at: float
    components: Values


@dataclass(frozen=True)
class Strip:
    """A linearly varying load; `first` and `last` are global x and y per length of member."""

    start: float
    end: float
    first: Values
    last: Values

    def _force(self, share: float, force: Values) -> Force:
        return Force(self.start + share * (self.end - self.start), np.append(force, 0.0))

    def resultants(self) -> list[Force]:
        """One force for a uniform load, otherwise one for each of its two triangles."""
        span = self.end - self.start
        if np.array_equal(self.first, self.last):
            return [self._force(1 / 2, self.first * span)]
        return [self._force(1 / 3, self.first * span / 2), self._force(2 / 3, self.last * span / 2)]

    def gauss_forces(self) -> list[Force]:
        """Three forces with exactly the same fixed-end actions as the strip."""
        span, rise = self.end - self.start, self.last - self.first
        return [
            self._force(share, (self.first + share * rise) * weight * span / 2)
            for share, weight in zip((_POINTS + 1) / 2, _WEIGHTS, strict=True)
        ]


@dataclass(frozen=True)
class AppliedLoads:
    freedoms: Freedoms

    @cached_property
    def on_nodes(self) -> dict[str, Values]:
        """Global x, y and the couple at every node."""
        structure = self.freedoms.structure
        totals = {node: np.zeros(3) for node in structure.nodes}
        for load in structure.loads:
            if isinstance(load, NodeLoad):
                totals[load.node] += np.concatenate([load.fx, load.fy, load.mz])
        return totals

    @cached_property
    def on_members(self) -> dict[str, list[Force | Strip]]:
        structure = self.freedoms.structure
        found: dict[str, list[Force | Strip]] = {member: [] for member in structure.members}
        for load in structure.loads:
            if isinstance(load, PointLoad):
                components = np.concatenate([load.fx, load.fy, load.mz])
                found[load.member].append(Force(float(load.at[0]), components))
            elif isinstance(load, DistributedLoad):
                found[load.member].append(self._strip(load))
        return found

    def _strip(self, load: DistributedLoad) -> Strip:
        cos, sin = self.freedoms.direction(load.member)
        to_global = {
            "global": np.eye(2),
            "local": np.array([[cos, -sin], [sin, cos]]),
            "projected": np.diag([abs(sin), abs(cos)]),
        }[load.axes]
        first, last = (to_global @ np.concatenate([load.wx[at], load.wy[at]]) for at in (0, 1))
        start = 0.0 if load.start is None else float(load.start[0])
        end = self.freedoms.length(load.member) if load.end is None else float(load.end[0])
        return Strip(start, end, first, last)

    def pressing(self, member: str, force: Values) -> float:
        """The part of a force along the member's local −y: downward, on a beam drawn rightward."""
        cos, sin = self.freedoms.direction(member)
        return float(product(force[:2], np.array([sin, -cos])))

    def pulls(self, member: str) -> bool:
        """Whether any of its loads has a part along the member."""
        forces = [
            force[:2]
            for load in self.on_members[member]
            for force in (
                (load.first, load.last) if isinstance(load, Strip) else (load.components,)
            )
        ]
        return any(product(force, self.freedoms.direction(member)) for force in forces)

    def fixed_end_moments(self, member: str, load: Force | Strip) -> Values:
        """Anticlockwise, at the member's start and end."""
        length, total = self.freedoms.length(member), np.zeros(2)
        for force in load.gauss_forces() if isinstance(load, Strip) else [load]:
            a, b = force.at, length - force.at
            total += self.pressing(member, force.components) * np.array([a * b * b, -a * a * b])
            total += force.components[2] * np.array([b * (2 * a - b), a * (2 * b - a)])
        return cleaned(total / length**2)

    def fixed_ends(self, member: str) -> Values:
        """`fixed_end_moments` of all the member's loads."""
        each = [self.fixed_end_moments(member, load) for load in self.on_members[member]]
        return product(np.ones(len(each)), np.array(each).reshape(-1, 2))

    def _carried(self, member: str) -> Iterator[tuple[float, Values]]:
        """Each resultant, with the row for how far it travels while the member stays straight."""
        freedoms, own = self.freedoms, self.freedoms.structure.members[member]
        for load in self.on_members[member]:
            for force in load.resultants() if isinstance(load, Strip) else [load]:
                share = force.at / freedoms.length(member)
                for size, way in zip(force.components, np.eye(2), strict=False):
                    start, end = freedoms.row(own.start, *way), freedoms.row(own.end, *way)
                    yield size, (1 - share) * start + share * end
                yield force.components[2], freedoms.chord(member)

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
