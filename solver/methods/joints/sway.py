"""The independent ways in which the joints of a frame of rigid members can translate."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from solver.errors import UnsuitableMethod
from solver.methods.joints.freedoms import (
    Constraint,
    Freedoms,
    Motion,
    allowed_motion,
    cleaned,
    product,
)
from solver.structure import Values


@dataclass(frozen=True)
class Translation:
    """The joints move by `imposed + shapes @ sways`, without turning."""

    shapes: Values
    """(entries of a movement, sways)"""
    imposed: Values
    """From settlement, temperature and misfit; it includes the turning of supports."""


def _motion(freedoms: Freedoms, constraints: list[Constraint], tips: Collection[str]) -> Motion:
    """A sway is measured at the first joint that it moves, and never at the tip of an overhang."""
    locked = [(freedoms.row(node, rz=1), 0.0) for node in freedoms.structure.nodes]
    names = freedoms.names
    order = sorted(range(len(names)), key=lambda at: names[at][0] in tips)
    return allowed_motion([*freedoms.supports, *constraints, *locked], order)


def _by_storey(shapes: Values, chords: Values) -> Values:
    """Shapes that each turn members of their own, where there are such: the storey drifts."""
    turned = product(chords, shapes)
    if (np.count_nonzero(turned, axis=1) <= 1).all():
        return shapes
    picked: list[Values] = []
    for row in turned:
        if np.linalg.matrix_rank(np.array([*picked, row]), rtol=1e-9) > len(picked):
            picked.append(row)
    if len(picked) < shapes.shape[1]:
        return shapes
    drifts = cleaned(product(shapes, np.linalg.inv(picked).astype(float)))
    if (np.count_nonzero(product(chords, drifts), axis=1) > 1).any():
        return shapes
    firsts = [next(filter(None, [*drift[::3], *drift[1::3]])) for drift in drifts.T]
    return np.asarray(drifts / firsts)


def translation(
    freedoms: Freedoms, extra: list[Constraint], bending: Sequence[str], tips: Collection[str]
) -> Translation:
    """`bending` lists the members whose moments depend on the turning of their chords."""
    members = freedoms.structure.members
    elastic = [name for name, member in members.items() if member.EA is not None]
    exact = [*extra, *freedoms.rigid]
    held = [(freedoms.stretch(name), 0.0) for name in elastic]
    motion = _motion(freedoms, exact + held, tips)
    chords = np.array([freedoms.chord(name) for name in bending]).reshape(-1, len(freedoms.names))
    springs = [spring.row for spring in freedoms.springs if spring.component != "rz"]
    felt = np.array([*chords, *springs]).reshape(-1, len(freedoms.names))

    def rank(shapes: Values) -> int:
        turned = product(felt, shapes)
        return int(np.linalg.matrix_rank(turned, rtol=1e-9)) if turned.size else 0

    for count, name in enumerate(elastic, start=1):
        if rank(_motion(freedoms, exact + held[count:], tips).shapes) > rank(motion.shapes):
            raise UnsuitableMethod(
                f"this method takes every member as axially rigid, but the stretch of {name} "
                "changes the moments: use the stiffness or the force method, or leave out its EA",
                ("members", name, "EA"),
            )
    return Translation(_by_storey(motion.shapes, chords), motion.imposed)
