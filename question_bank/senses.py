"""Which direction words describe a positive value of a quantity."""

import numpy as np

from question_bank.boxes import Direction
from question_bank.syntax import Call
from solver.structure import Structure

_FIXED = {
    "Rx": Direction.RIGHT,
    "ux": Direction.RIGHT,
    "Ry": Direction.UP,
    "uy": Direction.UP,
    "N": Direction.TENSION,
}


def positive_senses(call: Call, structure: Structure, clockwise: bool) -> tuple[Direction, ...]:
    """Only words that hold in every variant of `structure`."""
    core = call.core
    labels = [argument for argument in core.arguments if isinstance(argument, str)]
    if core.name in _FIXED:
        return (_FIXED[core.name],)
    if core.name in ("M", "Mmax", "Mmin"):
        return _signed(Direction.SAGGING, heading(structure, labels[0])[0])
    if core.name == "deflection":
        run, rise = heading(structure, labels[0])
        return _signed(Direction.UP, run * (rise == 0)) or _signed(
            Direction.LEFT, rise * (run == 0)
        )
    if core.name not in ("rz", "Mz", "Mend", "FEM"):
        return ()
    turn = -1 if clockwise else 1
    node = labels[-1]
    members = [name for name, each in structure.members.items() if node in (each.start, each.end)]
    members = {"rz": [], "Mz": members}.get(core.name, labels[:1])
    if len(members) != 1:
        return _signed(Direction.ANTICLOCKWISE, turn)
    # An anticlockwise couple on a beam's left end hogs it.
    at_left = heading(structure, members[0])[0]
    at_left *= 1 if structure.members[members[0]].start == node else -1
    return _signed(Direction.ANTICLOCKWISE, turn) + _signed(Direction.HOGGING, turn * at_left)


def heading(structure: Structure, member: str) -> tuple[float, float]:
    """The signs of a member's run and rise; NaN where they differ between variants."""
    start = structure.nodes[structure.members[member].start]
    end = structure.nodes[structure.members[member].end]
    run, rise = (np.unique(np.sign(step)) for step in (end.x - start.x, end.y - start.y))
    return (run[0] if len(run) == 1 else np.nan), (rise[0] if len(rise) == 1 else np.nan)


def _signed(direction: Direction, sign: float) -> tuple[Direction, ...]:
    return {1.0: (direction,), -1.0: (direction.opposite,)}.get(sign, ())
