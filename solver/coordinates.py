"""Named coordinates: movements that are prescribed, and forces that are released.

A prescribed movement is one more rigid link. A released force is one more coordinate, the gap that
opens at the release, and the force is a load along it.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from solver.basis import Link
from solver.equations import Equations, Tier
from solver.errors import StructureError, UnstableStructure
from solver.faults import Fault, fault, listing
from solver.forces import section
from solver.model import Loading, Model
from solver.quantity import Quantity
from solver.response import Response
from solver.signatures import MOMENTS, MOVEMENTS, REACTIONS, name_in
from solver.sparse import Number, Row, above, first, is_zero, nonzero, stack, subtract, times
from solver.structure import Component, Values

_MOVES = {
    ("x",): "move along x",
    ("y",): "move along y",
    ("z",): "move along z",
    ("rx", "ry", "rz"): "rotate",
}


def scale_of(model: Model, quantity: Quantity) -> Number:
    return model.scale("rz" if quantity.name in (*MOMENTS, "rz") else "x")


def column_of(model: Model, movement: Quantity) -> int:
    return model.coordinates[name_in(movement), MOVEMENTS[movement.name]]


def force_row(model: Model, force: Quantity) -> Row:
    """A reaction or an internal force as a sum over links' forces, fixed-end forces aside."""
    subject = name_in(force)
    if force.name in REACTIONS:
        return model.reaction(subject, REACTIONS[force.name])
    own, axis = model.members[subject], model.axes[subject]
    if force.name == "N":
        return {own.axial: 1.0}
    if force.name == "Mend":
        at_start = name_in(force, 1) == model.structure.members[subject].start
        return own.start_moment if at_start else own.end_moment
    start: Number = 1 / axis.length
    end = start
    if force.name == "M":
        end = section(force, axis) / axis.length
        start = end - 1
    row: Row = {}
    subtract(row, -start, own.start_moment)
    subtract(row, -end, own.end_moment)
    return nonzero(row)


@dataclass(frozen=True, eq=False)
class Altered:
    """A model's equations with some movements prescribed and some forces released."""

    model: Model
    equations: Equations
    prescribed: dict[int, Quantity]
    """By link."""
    released: dict[int, Quantity]
    """By coordinate."""

    @classmethod
    def of(
        cls, model: Model, prescribed: Sequence[Quantity] = (), released: Sequence[Quantity] = ()
    ) -> "Altered":
        if not prescribed and not released:
            return cls(model, model.equations, {}, {})
        links = list(model.links)
        gaps = dict(enumerate(released, start=len(model.coordinates)))
        for column, force in gaps.items():
            for link, each in force_row(model, force).items():
                row = links[link].row | {column: each / scale_of(model, force)}
                links[link] = replace(links[link], row=row)
        held = dict(enumerate(prescribed, start=len(links)))
        links += [Link({column_of(model, each): -1.0}, Tier.PRESCRIBED) for each in prescribed]
        return cls(model, Equations(links, len(model.coordinates) + len(gaps)), held, gaps)

    def faults(self) -> Iterator[Fault]:
        yield from fault(self.equations.loose, self._mechanism)
        for link, movement in self.prescribed.items():
            yield from _tied(self.equations, link, movement)

    def _mechanism(self) -> UnstableStructure:
        if self.released and not self.model.equations.loose[0]:
            names = listing(map(str, self.released.values()))
            opening = f"releasing {names} leaves a mechanism"
            advice = "statics alone settles these forces or ties them together, so release fewer"
        else:
            opening = "the structure is a mechanism"
            advice = "add a support or a member, or take out a hinge"
        free = free_movement(self.equations, self.model.coordinates)
        return UnstableStructure(f"{opening}{free}; {advice}", ("supports",))


def free_movement(equations: Equations, coordinates: Mapping[tuple[str, Component], int]) -> str:
    """What moves in a mechanism, as the end of a sentence."""
    mode = equations.mechanism()
    sizes = {place: abs(first(mode.get(column, 0.0))) for place, column in coordinates.items()}
    least = 1e-6 * max(abs(first(each)) for each in mode.values())
    clauses = []
    for components, verb in _MOVES.items():
        moving = (n for (n, c), size in sizes.items() if c in components and size > least)
        if nodes := list(dict.fromkeys(moving)):
            clauses.append(f"{listing(nodes)} {'is' if len(nodes) == 1 else 'are'} free to {verb}")
    return ": " + ", and ".join(clauses) if clauses else ""


def _tied(equations: Equations, link: int, movement: Quantity) -> Iterator[Fault]:
    return fault(
        equations.is_redundant(link),
        lambda: StructureError(
            f"{movement} cannot be set by itself: supports or axially rigid members hold it, or "
            "tie it to another of the movements named; leave it out, or give the members an EA"
        ),
    )


def matrix(
    model: Model, kind: Literal["K", "F"], coordinates: Sequence[Quantity]
) -> tuple[Values, list[Fault]]:
    """The stiffness or flexibility matrix, shape `(variants, n, n)`. The loads play no part."""
    scales = [scale_of(model, each) for each in coordinates]
    if kind == "K":
        altered = Altered.of(model, prescribed=coordinates)
        columns = _stiffness_columns(altered)
    else:
        altered = Altered.of(model, released=[q for q in coordinates if q.name not in MOVEMENTS])
        columns = _flexibility_columns(altered, coordinates)
        scales = [1 / scale for scale in scales]
    entries = [
        times(entry, times(row_scale, scale))
        for scale, column in zip(scales, columns, strict=True)
        for row_scale, entry in zip(scales, column, strict=True)
    ]
    square = stack(entries).reshape(len(scales), len(scales), -1)
    # Of two entries that should be equal, that from the smaller column has less round-off.
    diagonal = np.einsum("iiv->iv", square)
    square = np.where(diagonal[:, None] <= diagonal[None], square, square.transpose(1, 0, 2))
    square = (square + square.transpose(1, 0, 2)) / 2
    return square.transpose(2, 0, 1), list(altered.faults())


def _stiffness_columns(altered: Altered) -> Iterator[list[Number]]:
    for moved in altered.prescribed:
        response = Response(altered.equations, Loading({}, {}, {moved: -1.0}, {}))
        forces = [response.forces.get(link, 0.0) for link in altered.prescribed]
        yield [
            0.0 if is_zero(force) else above(force, response.link_noise(link))
            for link, force in zip(altered.prescribed, forces, strict=True)
        ]


def _flexibility_columns(altered: Altered, named: Sequence[Quantity]) -> Iterator[list[Number]]:
    gaps = iter(altered.released)
    columns = [column_of(altered.model, q) if q.name in MOVEMENTS else next(gaps) for q in named]
    for loaded in columns:
        response = Response(altered.equations, Loading({}, {loaded: 1.0}, {}, {loaded: 1.0}))
        yield [response.movement(column) for column in columns]
