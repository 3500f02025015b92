"""How the joints of one structure can move, once supports and rigid members have had their say.

A movement is a vector holding x, y and rz of every node in turn. A row turns such a vector into
one number: a chord's rotation, a member's stretch, the travel of a support.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.methods.free_bodies.free_body import position
from solver.model import COMPONENTS
from solver.quantity import Quantity
from solver.structure import Component, Misfit, Structure, Temperature, Values

Freedom = tuple[str, Component]
Constraint = tuple[Values, float]
"""A row, and the value that it must take."""

_MOVEMENTS = {"x": "ux", "y": "uy", "rz": "rz"}
_NEGLIGIBLE = 1e-9


def movement_of(freedom: Freedom) -> Quantity:
    node, component = freedom
    return Quantity(_MOVEMENTS[component], (node,))


def cleaned(array: Values) -> Values:
    """Round-off made exactly zero, in an array of direction cosines and their like."""
    largest = np.abs(array).max(initial=0.0)
    return np.where(np.abs(array) <= 1e-12 * largest, 0.0, array)


def product(left: Values, right: Values) -> Values:
    """`left @ right`, exactly zero where its terms cancel."""
    result = left @ right
    return np.where(np.abs(result) <= 1e-10 * (np.abs(left) @ np.abs(right)), 0.0, result)


def solve(matrix: Values, right: Values) -> Values:
    """The solution of the equations, exactly zero where it is round-off."""
    solution = np.linalg.solve(matrix, right)
    noise = np.abs(np.linalg.inv(matrix)) @ (np.abs(matrix) @ np.abs(solution))
    return np.where(np.abs(solution) <= 1e-13 * noise, 0.0, solution)


@dataclass(frozen=True)
class Spring:
    node: str
    component: Component
    stiffness: float
    row: Values
    base: float
    """How far the spring's foot has moved."""


@dataclass(frozen=True)
class Freedoms:
    structure: Structure

    @cached_property
    def names(self) -> list[Freedom]:
        return [(node, component) for node in self.structure.nodes for component in COMPONENTS]

    def row(self, node: str, x: float = 0.0, y: float = 0.0, rz: float = 0.0) -> Values:
        row = np.zeros(len(self.names))
        first = self.names.index((node, "x"))
        row[first : first + 3] = x, y, rz
        return row

    def place(self, node: str) -> Values:
        return np.array(position(self.structure, node))

    def length(self, member: str) -> float:
        return float(self.structure.length(member)[0])

    def direction(self, member: str) -> Values:
        own = self.structure.members[member]
        return cleaned((self.place(own.end) - self.place(own.start)) / self.length(member))

    def along(self, member: str, node: str) -> Values:
        cos, sin = self.direction(member)
        return self.row(node, cos, sin)

    def across(self, member: str, node: str) -> Values:
        cos, sin = self.direction(member)
        return self.row(node, -sin, cos)

    def stretch(self, member: str) -> Values:
        own = self.structure.members[member]
        return self.along(member, own.end) - self.along(member, own.start)

    def chord(self, member: str) -> Values:
        """The anticlockwise rotation of the line between the member's ends."""
        own = self.structure.members[member]
        return (self.across(member, own.end) - self.across(member, own.start)) / self.length(member)

    def free_stretch(self, member: str) -> float:
        """How much longer temperature and misfit make the member, were it free."""
        total = 0.0
        for load in self.structure.loads:
            if isinstance(load, Temperature) and load.member == member:
                total += float(load.alpha[0] * load.change[0]) * self.length(member)
            elif isinstance(load, Misfit) and load.member == member:
                total += float(load.excess[0])
        return total

    def support_row(self, node: str, component: Component) -> Values:
        angle = np.radians(self.structure.supports[node].angle[0])
        cos, sin = cleaned(np.array([np.cos(angle), np.sin(angle)]))
        return self.row(node, *{"x": (cos, sin), "y": (-sin, cos), "rz": (0, 0, 1)}[component])

    def _move(self, node: str, component: Component) -> float:
        move = self.structure.supports[node].move
        return float(move[component][0]) if component in move else 0.0

    @cached_property
    def supports(self) -> list[Constraint]:
        return [
            (self.support_row(node, component), self._move(node, component))
            for node, support in self.structure.supports.items()
            for component in support.fix
        ]

    @cached_property
    def rigid(self) -> list[Constraint]:
        return [
            (self.stretch(name), self.free_stretch(name))
            for name, member in self.structure.members.items()
            if member.EA is None
        ]

    @cached_property
    def springs(self) -> list[Spring]:
        return [
            Spring(node, way, float(k[0]), self.support_row(node, way), self._move(node, way))
            for node, support in self.structure.supports.items()
            for way, k in support.springs.items()
            if k[0] != 0
        ]

    def members_at(self, node: str) -> list[str]:
        return [name for name, m in self.structure.members.items() if node in (m.start, m.end)]

    def joined_at(self, node: str) -> list[str]:
        """The members whose ends turn with the node."""
        return [m for m in self.members_at(node) if not self.structure.members[m].hinged_at(node)]

    def far(self, member: str, node: str) -> str:
        own = self.structure.members[member]
        return own.end if node == own.start else own.start

    def resists_turning(self, node: str) -> bool:
        support = self.structure.supports.get(node)
        return support is not None and ("rz" in support.fix or "rz" in support.springs)


@dataclass(frozen=True)
class Motion:
    """Every movement that the constraints allow is `imposed + shapes @ coordinates`."""

    coordinates: tuple[int, ...]
    """The entries of a movement that are independent."""
    shapes: Values
    """(entries, coordinates)"""
    imposed: Values


def allowed_motion(constraints: Iterable[Constraint], preferred: Sequence[int]) -> Motion:
    """Gauss-Jordan elimination; `preferred` lists every entry, the best coordinates first.

    A constraint that repeats earlier ones is passed over.
    """
    size = len(preferred)
    solved: dict[int, Values] = {}
    for row, value in constraints:
        equation = np.append(row, value) / np.abs(row).max()
        for entry, earlier in solved.items():
            equation = equation - equation[entry] * earlier
        equation[:size][np.abs(equation[:size]) < _NEGLIGIBLE] = 0.0
        pivot = next((entry for entry in reversed(preferred) if equation[entry]), None)
        if pivot is not None:
            equation = equation / equation[pivot]
            solved = {entry: old - old[pivot] * equation for entry, old in solved.items()}
            solved[pivot] = equation
    coordinates = [entry for entry in preferred if entry not in solved]
    shapes, imposed = np.eye(size)[:, coordinates], np.zeros(size)
    for entry, equation in solved.items():
        shapes[entry], imposed[entry] = -equation[coordinates], equation[size]
    return Motion(tuple(coordinates), cleaned(shapes), cleaned(imposed))
