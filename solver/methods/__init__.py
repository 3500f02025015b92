"""The hand methods; each returns its steps as data."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from solver.errors import UnsuitableMethod
from solver.methods import (
    cantilever,
    force,
    gravity,
    influence_line,
    kani,
    moment_distribution,
    portal,
    slope_deflection,
    statics,
    stiffness,
    virtual_work,
)
from solver.methods.joints.symmetry import SYMMETRY, unused
from solver.methods.steps import Task, Working
from solver.structure import Structure

MAX_WORKED_MEMBERS = 40

METHODS: Mapping[str, Callable[[Structure, Task], Working]] = {
    "slope-deflection": slope_deflection.slope_deflection,
    "moment-distribution": moment_distribution.moment_distribution,
    "kani": kani.kani,
    "force": force.force,
    "stiffness": stiffness.stiffness,
    "virtual-work": virtual_work.virtual_work,
    "portal": portal.portal,
    "cantilever": cantilever.cantilever,
    "gravity": gravity.gravity,
    "influence-line": influence_line.influence_line,
    "statics": statics.statics,
}


def work(name: str, structure: Structure, task: Task) -> Working:
    """Carry out the named method on a batch of one structure.

    Raises `UnsuitableMethod`, with the reason, where the method does not apply.
    """
    if name not in METHODS:
        raise UnsuitableMethod(f'there is no method "{name}" (methods: {", ".join(METHODS)})')
    if structure.variants != 1:
        raise ValueError("a working is of one structure: select a variant first")
    if len(structure.members) > MAX_WORKED_MEMBERS:
        raise UnsuitableMethod(
            f"steps are written for up to {MAX_WORKED_MEMBERS} members, and this structure has "
            f"{len(structure.members)}"
        )
    working = METHODS[name](structure, task)
    if task.symmetry and all(step.title != SYMMETRY for step in working.steps):
        note = unused("it would not shorten this working")
        return replace(working, steps=(note, *working.steps))
    return working
