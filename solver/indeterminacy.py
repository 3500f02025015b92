"""Degrees of static and kinematic indeterminacy, by rank, in the plane and in space."""

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol

import numpy as np

from solver.basis import Basis, Link, bases, variants_in
from solver.equations import Tier
from solver.model import support_axes, turning_joints, typical_length
from solver.sparse import CANCELLED, Number, Row, above, nonzero, shared
from solver.structure import Component, Member, Structure, Support, Values

_TRANSLATIONS: tuple[Component, ...] = ("x", "y", "z")
_ROTATIONS: tuple[Component, ...] = ("rx", "ry", "rz")


class Skeleton(Protocol):
    structure: Structure
    coordinates: dict[tuple[str, Component], int]
    links: list[Link]


def static_degree(skeleton: Skeleton) -> Number:
    """The number of independent states of self-stress."""
    links = [Link(link.row, min(link.tier, Tier.RIGID)) for link in skeleton.links]
    return _count(links, lambda basis: len(basis.redundant))


def kinematic_degree(skeleton: Skeleton, node: str | None = None) -> Number:
    """The independent movements that supports and rigid members allow: all, or one node's.

    A hinged end of a beam turns by itself, which adds to the whole but is not the node's.
    """
    held = [Link(link.row, link.tier) for link in skeleton.links if link.tier <= Tier.RIGID]
    if node is None:
        count = len(skeleton.coordinates) + _hinge_rotations(skeleton.structure)
        return _count(held, lambda basis: count - len(basis.pivots))
    columns = [column for (name, _), column in skeleton.coordinates.items() if name == node]
    links = held + [Link({column: 1.0}, Tier.PRESCRIBED) for column in columns]
    return _count(links, lambda basis: sum(pivot.link >= len(held) for pivot in basis.pivots))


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
