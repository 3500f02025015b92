"""Impose values on a structure, as following a student's own earlier answers through needs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.coordinates import Altered, scale_of
from solver.forces import LinkForces, section
from solver.model import Loading, Model
from solver.quantity import Quantity
from solver.signatures import MOVEMENTS, name_in
from solver.sparse import Row, add_to, magnitude, shared
from solver.structure import Values

Imposed = Sequence[tuple[Quantity, Values]]


@dataclass(frozen=True, eq=False)
class Imposition:
    """`rotations` gives, for a joint cut loose from all its members, their mean rotation there."""

    altered: Altered
    loading: Loading
    rotations: dict[str, Row]


def impose(model: Model, loading: Loading, imposed: Imposed) -> Imposition:
    movements = [(q, shared(value)) for q, value in imposed if q.name in MOVEMENTS]
    forces = [(q, shared(value)) for q, value in imposed if q.name not in MOVEMENTS]
    turned = {name_in(q) for q, _ in movements if q.name == "rz"}
    rotations = _cut_loose(model, [q for q, _ in forces], turned)
    # A joint that is cut loose is held, and what holds it takes any imbalance of the end moments.
    movements += [(Quantity("rz", (node,)), 0.0) for node in rotations]
    altered = Altered.of(model, [q for q, _ in movements], [q for q, _ in forces])
    joints, initial, sizes = dict(loading.joints), dict(loading.initial), dict(loading.sizes)
    for link, (movement, value) in zip(altered.prescribed, movements, strict=True):
        add_to(initial, link, -value * scale_of(model, movement))
    for column, (force, value) in zip(altered.released, forces, strict=True):
        fixed, scale = LinkForces.of(model, loading, {}).value(force), scale_of(model, force)
        joints[column] = (value - fixed) / scale
        sizes[column] = (magnitude(value) + magnitude(fixed)) / scale
    return Imposition(
        altered, replace(loading, joints=joints, initial=initial, sizes=sizes), rotations
    )


def _cut_loose(model: Model, forces: Sequence[Quantity], turned: set[str]) -> dict[str, Row]:
    """The unheld joints whose end moments are all released, with the gaps that open there."""
    gaps: dict[str, dict[str, tuple[int, float]]] = {}
    for column, force in enumerate(forces, start=len(model.coordinates)):
        if end := _end_released(model, force):
            gaps.setdefault(end[0], {})[name_in(force)] = (column, end[1])
    rotations: dict[str, Row] = {}
    for node, released in gaps.items():
        joined = {
            name
            for name, member in model.structure.members.items()
            if node in (member.start, member.end) and not member.hinged_at(node)
        }
        if joined == set(released) and node not in turned and (node, "rz") not in model.restraints:
            rotations[node] = {column: sign / len(joined) for column, sign in released.values()}
    return rotations


def _end_released(model: Model, force: Quantity) -> tuple[str, float] | None:
    """The node at which a moment is an end moment, and its sign as one."""
    if force.name == "Mend":
        return name_in(force, 1), 1.0
    if force.name != "M":
        return None
    member, axis = model.structure.members[name_in(force)], model.axes[name_in(force)]
    x = section(force, axis)
    if np.all(x == 0.0):
        return member.start, -1.0
    return (member.end, 1.0) if np.all(x == axis.length) else None


def same_quantity(one: Quantity, other: Quantity) -> bool:
    """Whether two quantities that can be imposed are the same in every variant."""
    if one.name != other.name or len(one.arguments) != len(other.arguments):
        return False
    return all(np.all(a == b) for a, b in zip(one.arguments, other.arguments, strict=True))
