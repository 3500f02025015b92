"""The reactions and member end forces of one structure, and what follows from them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from solver.methods.free_bodies.free_body import NEAR, Action, Loading, Point, dot, position, scalar
from solver.methods.polynomials import Bracket, derivative, expand, total, value_at
from solver.methods.writing import Writer, name
from solver.quantity import Quantity
from solver.signatures import REACTIONS
from solver.structure import Structure, Support, Values

INTERNAL = ("N", "V", "M")
GLOBAL_AXES: Mapping[str, Point | None] = {"x": (1.0, 0.0), "y": (0.0, 1.0), "rz": None}


class Unknown(NamedTuple):
    """A reaction (`R`, node, the support's own axis), or a force at (member, node) on that end.

    `N` is positive in tension, `V` where it turns the member clockwise, `M` anticlockwise.
    """

    kind: Literal["R", "N", "V", "M"]
    owner: str
    place: str

    @property
    def turning(self) -> bool:
        return self.kind == "M" or (self.kind == "R" and self.place == "rz")

    @property
    def dimension(self) -> str:
        return "moment" if self.turning else "force"


def reactions(structure: Structure) -> list[Unknown]:
    return [
        Unknown("R", node, axis)
        for node, support in structure.supports.items()
        for axis in GLOBAL_AXES
        if axis in support.fix or axis in support.springs
    ]


def end_forces(structure: Structure, member: str, node: str) -> list[Unknown]:
    """Those that the end can carry."""
    forces = [Unknown("N", member, node), Unknown("V", member, node)]
    hinged = structure.members[member].hinged_at(node)
    return forces if hinged else [*forces, Unknown("M", member, node)]


def spring(structure: Structure, reaction: Unknown) -> float:
    """The stiffness behind a reaction; zero where the support is rigid."""
    support = structure.supports[reaction.owner]
    stiffnesses = {str(axis): k for axis, k in support.springs.items() if axis not in support.fix}
    return scalar(stiffnesses.get(reaction.place))


def settlement(structure: Structure, reaction: Unknown) -> float:
    moves = {str(axis): move for axis, move in structure.supports[reaction.owner].move.items()}
    return scalar(moves.get(reaction.place))


def support_axis(support: Support, axis: str) -> Point | None:
    angle = math.radians(scalar(support.angle))
    cos, sin = math.cos(angle), math.sin(angle)
    return {"x": (cos, sin), "y": (-sin, cos)}.get(axis)


def unit_action(loading: Loading, unknown: Unknown) -> Action:
    """A unit value of a reaction on its joint, or of an end force on its member."""
    structure = loading.structure
    if unknown.kind == "R":
        direction = support_axis(structure.supports[unknown.owner], unknown.place)
        return Action(1.0, position(structure, unknown.owner), direction)
    body, point = loading.members[unknown.owner], position(structure, unknown.place)
    outward = -1.0 if unknown.place == structure.members[unknown.owner].start else 1.0
    if unknown.kind == "N":
        return Action(outward, point, body.along)
    return Action(-outward, point, body.across) if unknown.kind == "V" else Action(1.0, point)


def reaction_shares(structure: Structure, node: str, axis: str) -> dict[Unknown, float]:
    """How much of each of a support's own reactions acts along a global axis."""
    shares = {}
    for reaction in reactions(structure):
        if reaction.owner == node:
            own, wanted = support_axis(structure.supports[node], reaction.place), GLOBAL_AXES[axis]
            shares[reaction] = dot(own, wanted) if own and wanted else float(own == wanted)
    return {reaction: share for reaction, share in shares.items() if share}


def global_reactions(structure: Structure) -> list[Quantity]:
    """Every reaction that a support can give, as it would be asked."""
    return [
        Quantity(reaction, (node,))
        for node in structure.supports
        for reaction, axis in REACTIONS.items()
        if reaction_shares(structure, node, axis)
    ]


def needs(structure: Structure, quantity: Quantity) -> list[Unknown]:
    """The unknowns that fix a force, with the loads."""
    owner = str(quantity.arguments[0])
    if quantity.name in REACTIONS:
        return list(reaction_shares(structure, owner, REACTIONS[quantity.name]))
    if quantity.name == "Mend":
        return end_forces(structure, owner, str(quantity.arguments[1]))[2:]
    forces = end_forces(structure, owner, structure.members[owner].start)
    if quantity.name == "M" and not section(structure, quantity):
        return forces[2:]
    return {"N": forces[:1], "V": forces[1:2]}.get(quantity.name, forces[1:])


def section(structure: Structure, quantity: Quantity) -> float:
    """The distance along its member at which a quantity is asked; mid-length by default."""
    member, *rest = quantity.arguments
    length = scalar(structure.length(str(member)))
    if not rest or isinstance(rest[0], str | Quantity):
        return length / 2
    x = float(rest[0][0])
    return length if abs(x - length) <= NEAR * length else x


def unknown_symbol(writer: Writer, loading: Loading, unknown: Unknown) -> str:
    kind, owner, place = unknown
    if kind == "R":
        if place == "rz":
            return writer.symbol(Quantity("Mz", (owner,)))
        if scalar(loading.structure.supports[owner].angle):
            # Tangent and normal to the slope on which the support stands.
            place = {"x": "t", "y": "n"}[place]
        return f"R_{{{name(owner)}{place}}}"
    if kind == "N":
        varies = loading.members[owner].stretching
        return f"N_{{{name(owner)}}}" + (f"^{{{name(place)}}}" if varies else "")
    return f"{kind}_{{{writer.end(owner, place)}}}"


def unknown_value(writer: Writer, unknown: Unknown, value: float) -> str:
    """In the notation's sense, with its unit."""
    return writer.amount(value * (writer.turn if unknown.turning else 1), unknown.dimension)


@dataclass(frozen=True, eq=False)
class Forces:
    """Values of the unknowns under one set of loads. One that is left out is zero."""

    loading: Loading
    known: Mapping[Unknown, float]

    def __getitem__(self, unknown: Unknown) -> float:
        return self.known.get(unknown, 0.0)

    def brackets(self, member: str, of: str, x: float) -> list[Bracket]:
        """N, V or M near `x`, term by term, from the part of the member behind the section."""
        body, start = self.loading.members[member], self.loading.structure.members[member].start
        if of == "N":
            return [(self[Unknown("N", member, start)], 0.0, 0), *body.acting(body.stretching, x)]
        moment = [
            (-self[Unknown("M", member, start)], 0.0, 0),
            (self[Unknown("V", member, start)], 0.0, 1),
            *body.acting(body.bending, x),
        ]
        return moment if of == "M" else derivative(moment)

    def curve(self, member: str, of: str, x: float) -> Values:
        """N, V or M as a polynomial, on the stretch that holds `x`."""
        return expand(self.brackets(member, of, x))

    def breaks(self, member: str, of: str) -> list[float]:
        body = self.loading.members[member]
        return body.breaks(body.stretching if of == "N" else body.bending)

    def value(self, quantity: Quantity) -> float:
        """Any of the `FORCES`."""
        structure, owner = self.loading.structure, str(quantity.arguments[0])
        if quantity.name in REACTIONS:
            shares = reaction_shares(structure, owner, REACTIONS[quantity.name])
            return total(share * self[reaction] for reaction, share in shares.items())
        if quantity.name == "Mend":
            return self[Unknown("M", owner, str(quantity.arguments[1]))]
        x = section(structure, quantity)
        return value_at(self.curve(owner, quantity.name, x), x)
