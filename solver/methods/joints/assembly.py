"""The arithmetic of the stiffness method as it is done by hand, in independent coordinates.

A member deforms in three ways: each end turns relative to the chord, and it stretches. Its basic
forces are the two end moments and the axial force. Coordinates that are rotations, and their
couples, are in the sense that the working is written in; members stay anticlockwise.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.methods.joints.applied_loads import AppliedLoads
from solver.methods.joints.freedoms import (
    Freedom,
    Freedoms,
    Motion,
    Spring,
    allowed_motion,
    product,
    solve,
)
from solver.methods.joints.symmetry import Mirror
from solver.structure import Values


@dataclass(frozen=True)
class Element:
    name: str
    share: float
    """How much of it is assembled: a half where the axis of symmetry cuts it."""
    deformations: Values
    """(3, entries of a movement)"""
    stiffness: Values
    """(3, 3)"""
    fixed: Values
    """The basic forces from its loads, with the joints locked."""
    free: Values
    """The deformations from temperature and misfit."""

    def forces(self, movement: Values) -> Values:
        """The basic forces that a movement causes."""
        strains = product(np.column_stack([self.deformations, -self.free]), np.append(movement, 1))
        return product(self.stiffness, strains)


def _element(loading: AppliedLoads, name: str, share: float) -> Element:
    freedoms, member = loading.freedoms, loading.freedoms.structure.members[name]
    length, nodes = freedoms.length(name), (member.start, member.end)
    rows = [freedoms.row(node, rz=1) - freedoms.chord(name) for node in nodes]
    # Row by row: what each end keeps of the clamped moments once the hinges are released.
    release = {
        (False, False): [[1, 0], [0, 1]],
        (True, False): [[0, 0], [-0.5, 1]],
        (False, True): [[1, -0.5], [0, 0]],
        (True, True): [[0, 0], [0, 0]],
    }[member.hinged_at(member.start), member.hinged_at(member.end)]
    stiffness = np.zeros((3, 3))
    if member.EI is not None:
        stiffness[:2, :2] = np.array(release) @ [[4, 2], [2, 4]] * member.EI[0] / length
    if member.EA is not None:
        stiffness[2, 2] = member.EA[0] / length
    return Element(
        name,
        share,
        np.array([*rows, freedoms.stretch(name)]),
        stiffness,
        np.append(product(np.array(release), loading.fixed_ends(name)), 0.0),
        np.array([0.0, 0.0, freedoms.free_stretch(name)]),
    )


@dataclass(frozen=True)
class Assembly:
    loading: AppliedLoads
    turn: int
    mirror: Mirror | None
    named: Sequence[Freedom]
    """To be the first coordinates, where they can be."""

    @property
    def freedoms(self) -> Freedoms:
        return self.loading.freedoms

    def node_share(self, node: str) -> float:
        return self.mirror.node_share(node) if self.mirror else 1.0

    @cached_property
    def all_elements(self) -> list[Element]:
        return [
            _element(self.loading, name, self.mirror.member_share(name) if self.mirror else 1.0)
            for name in self.freedoms.structure.members
        ]

    @property
    def elements(self) -> list[Element]:
        return [element for element in self.all_elements if element.share]

    @cached_property
    def pins(self) -> list[str]:
        """Joints that have no rotation of their own."""
        freedoms = self.freedoms
        nodes = freedoms.structure.nodes
        return [n for n in nodes if not (freedoms.joined_at(n) or freedoms.resists_turning(n))]

    @cached_property
    def motion(self) -> Motion:
        freedoms, names = self.freedoms, self.freedoms.names
        constraints = [*freedoms.supports, *freedoms.rigid]
        constraints += [(freedoms.row(node, rz=1), 0.0) for node in self.pins]
        constraints += self.mirror.constraints(freedoms) if self.mirror else []
        others = sorted(names, key=lambda name: -self.node_share(name[0]))
        order = dict.fromkeys([*self.named, *others])
        return allowed_motion(constraints, [names.index(name) for name in order])

    @cached_property
    def coordinates(self) -> list[Freedom]:
        return [self.freedoms.names[entry] for entry in self.motion.coordinates]

    @cached_property
    def shapes(self) -> Values:
        """(entries of a movement, coordinates)"""
        signs = [self.turn if way == "rz" else 1 for _, way in self.coordinates]
        return np.asarray(self.motion.shapes * signs)

    def matrix(self, element: Element) -> Values:
        """What the member adds to K."""
        transformation = product(element.deformations, self.shapes)
        return element.share * product(transformation.T, product(element.stiffness, transformation))

    def spring_matrix(self, spring: Spring) -> Values:
        travel = product(spring.row, self.shapes)
        return self.node_share(spring.node) * spring.stiffness * np.outer(travel, travel)

    @cached_property
    def stiffness(self) -> Values:
        parts = [*map(self.matrix, self.elements), *map(self.spring_matrix, self.freedoms.springs)]
        return product(np.moveaxis(np.array(parts), 0, -1), np.ones(len(parts)))

    def end_actions(self, element: Element) -> Values:
        """What the locked joints put on the loaded member, laid out as a movement is."""
        carried = self.loading.shared_out(element.name)
        return product(
            np.column_stack([element.deformations.T, -carried]), np.append(element.fixed, 1)
        )

    def _gathered(self, actions: Sequence[Values]) -> Values:
        rows = np.array(actions).reshape(-1, len(self.freedoms.names))
        return product(product(np.ones(len(rows)), rows), self.shapes)

    @cached_property
    def applied(self) -> Values:
        """The joint loads, by coordinate; `loaded` and `strained` are likewise."""
        on_nodes = self.loading.on_nodes.items()
        return self._gathered(
            [self.node_share(n) * self.freedoms.row(n, *on) for n, on in on_nodes]
        )

    @cached_property
    def loaded(self) -> Values:
        """What holds the locked joints against the loads on members."""
        return self._gathered([each.share * self.end_actions(each) for each in self.elements])

    @cached_property
    def strained(self) -> Values:
        """What holds them against settlement, temperature and misfit."""
        imposed = self.motion.imposed
        actions = [each.share * each.forces(imposed) @ each.deformations for each in self.elements]
        actions += [
            self.node_share(s.node) * s.stiffness * (s.row @ imposed - s.base) * s.row
            for s in self.freedoms.springs
        ]
        return self._gathered(actions)

    @cached_property
    def loads(self) -> Values:
        parts = np.column_stack([self.applied, self.loaded, self.strained])
        return product(parts, np.array([1.0, -1.0, -1.0]))

    @cached_property
    def solution(self) -> Values:
        return solve(self.stiffness, self.loads)

    @cached_property
    def movement(self) -> Values:
        parts = np.column_stack([self.shapes, self.motion.imposed])
        return product(parts, np.append(self.solution, 1.0))

    def forces(self, element: Element) -> Values:
        """The final end moments, and the axial force averaged over the length."""
        return product(np.column_stack([element.fixed, element.forces(self.movement)]), np.ones(2))

    def condensed(self, kept: Sequence[int]) -> Values:
        """K in some of the coordinates, the others being free to move."""
        free = [at for at in range(len(self.coordinates)) if at not in kept]
        own, across = self.stiffness[np.ix_(kept, kept)], self.stiffness[np.ix_(kept, free)]
        relief = across @ np.linalg.solve(self.stiffness[np.ix_(free, free)], across.T)
        return product(np.stack([own, relief], axis=-1), np.array([1.0, -1.0]))
