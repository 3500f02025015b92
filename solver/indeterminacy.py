"""Degrees of static and kinematic indeterminacy, by rank, in the plane and in space."""

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol

import numpy as np

from solver.basis import Basis, Link, bases, variants_in
from solver.coordinates import free_movement
from solver.equations import Equations, Tier
from solver.errors import UnstableStructure
from solver.faults import Fault, fault
from solver.model import Model, support_axes, turning_joints, typical_length
from solver.span import Axis
from solver.sparse import CANCELLED, Number, Row, above, nonzero, shared
from solver.structure import Component, Member, Structure, Support, Values

_TRANSLATIONS: tuple[Component, ...] = ("x", "y", "z")
_ROTATIONS: tuple[Component, ...] = ("rx", "ry", "rz")
_TURNED_WITH_A_SUPPORT: tuple[tuple[Component, Component], ...] = (("x", "y"), ("rx", "ry"))


class Skeleton(Protocol):
    structure: Structure
    coordinates: dict[tuple[str, Component], int]
    links: list[Link]


def skeleton_of(structure: Structure) -> Skeleton:
    nodes, members = structure.nodes, structure.members
    if structure.spatial:
        return SpaceFrame(structure, {name: shared(structure.length(name)) for name in members})
    return Model(
        structure, {name: Axis.between(nodes[m.start], nodes[m.end]) for name, m in members.items()}
    )


def static_degree(skeleton: Skeleton) -> tuple[Number, list[Fault]]:
    """The number of independent states of self-stress.

    A mechanism has no degree: by rank it may count as determinate, and by formula as anything.
    """
    links = [Link(link.row, min(link.tier, Tier.RIGID)) for link in skeleton.links]
    spare = _count(links, lambda basis: len(basis.redundant))

    def explain() -> UnstableStructure:
        free = free_movement(Equations(links, len(skeleton.coordinates)), skeleton.coordinates)
        return UnstableStructure(
            f"the structure is a mechanism{free}; it has no degree of static indeterminacy until "
            "you add a support or a member, or take out a hinge",
            ("supports",),
        )

    return spare, list(fault(len(links) - spare < len(skeleton.coordinates), explain))


def kinematic_degree(skeleton: Skeleton) -> Number:
    """The independent movements that supports and rigid members allow."""
    count = len(skeleton.coordinates) + _hinge_rotations(skeleton.structure)
    return _count(_holding(skeleton), lambda basis: count - len(basis.pivots))


def free_components(skeleton: Skeleton, node: str) -> dict[Component, Number]:
    """One for each component of a node that can move, zero for each that is held.

    At a support they lie along its axes. A hinged end of a beam turns by itself, which is no
    movement of the node.
    """
    held = _holding(skeleton)
    columns = {c: column for (name, c), column in skeleton.coordinates.items() if name == node}
    cos, sin = support_axes(skeleton.structure.supports.get(node, Support()))
    rows: dict[Component, Row] = {c: {column: 1.0} for c, column in columns.items()}
    for x, y in _TURNED_WITH_A_SUPPORT:
        if x in columns:
            rows[x] = nonzero({columns[x]: cos, columns[y]: sin})
            rows[y] = nonzero({columns[x]: -sin, columns[y]: cos})
    return {
        component: _count(
            [*held, Link(row, Tier.PRESCRIBED)], lambda basis: len(held) not in basis.redundant
        )
        for component, row in rows.items()
    }


def _holding(skeleton: Skeleton) -> list[Link]:
    return [Link(link.row, link.tier) for link in skeleton.links if link.tier <= Tier.RIGID]


def _count(links: Sequence[Link], count: Callable[[Basis], int]) -> Number:
    counts = np.zeros(variants_in(links))
    for tried, fits, basis in bases(links):
        counts[tried[fits]] = count(basis)
    return shared(counts)


def _hinge_rotations(structure: Structure) -> int:
    # In space a hinge is a ball joint, and a member between two spins as one piece.
    by_hinges = (0, 3, 5) if structure.spatial else (0, 1, 2)
    return sum(by_hinges[len(set(m.hinges))] for m in structure.members.values() if not m.truss)


class SpaceFrame:
    """The links of a space frame, for counting only: they have no stiffness."""

    def __init__(self, structure: Structure, lengths: Mapping[str, Number]) -> None:
        self.structure = structure
        self._arm = typical_length(lengths.values())
        turning = turning_joints(structure)
        places = [
            (node, component)
            for node in structure.nodes
            for component in _TRANSLATIONS + (_ROTATIONS if node in turning else ())
        ]
        self.coordinates = {place: index for index, place in enumerate(places)}
        self.links: list[Link] = []
        for node, support in structure.supports.items():
            self._add_support(node, support)
        for name, member in structure.members.items():
            self._add_member(member, lengths[name])

    def _row(
        self, node: str, components: Sequence[Component], vector: Sequence[Number] | Values
    ) -> Row:
        columns = (self.coordinates[node, component] for component in components)
        return nonzero(
            {c: shared(above(v, CANCELLED)) for c, v in zip(columns, vector, strict=True)}
        )

    def _add_support(self, node: str, support: Support) -> None:
        cos, sin = support_axes(support)
        axes = {"x": (cos, sin, 0.0), "y": (-sin, cos, 0.0), "z": (0.0, 0.0, 1.0)}
        for component in dict.fromkeys((*support.fix, *support.springs)):
            group = _ROTATIONS if component in _ROTATIONS else _TRANSLATIONS
            tier = Tier.SUPPORT if component in support.fix else Tier.ELASTIC
            self.links.append(Link(self._row(node, group, axes[component[-1]]), tier))

    def _add_member(self, member: Member, length: Number) -> None:
        def apart(components: Sequence[Component], vector: Values) -> Row:
            return self._row(member.start, components, -vector) | self._row(
                member.end, components, vector
            )

        start, end = self.structure.nodes[member.start], self.structure.nodes[member.end]
        steps = (getattr(end, key) - getattr(start, key) for key in _TRANSLATIONS)
        along = np.stack(np.broadcast_arrays(*steps)) / length
        self.links.append(
            Link(apart(_TRANSLATIONS, along), Tier.RIGID if member.EA is None else Tier.ELASTIC)
        )
        held = [node for node in (member.start, member.end) if not member.hinged_at(node)]
        # Any two directions square to the member will do.
        one = np.cross(along, np.eye(3)[:, np.abs(along).argmin(axis=0)], axis=0)
        rows = [apart(_ROTATIONS, along)] if len(held) == 2 else []
        for across in (one, np.cross(along, one, axis=0)):
            about = np.cross(along, across, axis=0) * (length / self._arm)
            rows += [apart(_TRANSLATIONS, -across) | self._row(n, _ROTATIONS, about) for n in held]
        self.links += [Link(row, Tier.ELASTIC) for row in rows]
