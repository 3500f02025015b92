"""Axial forces that neither statics nor bending fixes, as in a beam pinned at both ends."""

from dataclasses import dataclass

from solver.methods.deformation.compatibility import Compatibility
from solver.methods.free_bodies import deduction_steps
from solver.methods.free_bodies.equilibrium import Equilibrium, independent
from solver.methods.free_bodies.forces import Forces, Unknown
from solver.methods.free_bodies.free_body import Loading
from solver.methods.steps import Block, Text
from solver.methods.writing import Writer, listing
from solver.structure import Values


@dataclass(frozen=True)
class Sharing:
    """The forces with the axial ones shared out, and those of them that statics must be told."""

    forces: Forces
    told: dict[Unknown, float]
    reason: list[Block]


def share_axial_forces(
    writer: Writer, equilibrium: Equilibrium, loading: Loading, state: Values, open_states: Values
) -> Sharing:
    """Adds to `state` the amounts of the purely axial `open_states` that let the members fit."""
    fitted = Compatibility(equilibrium, open_states).fit(state, loading, settled=True)
    forces = equilibrium.forces(fitted, loading)
    members = equilibrium.structure.members
    axial = [Unknown("N", name, member.start) for name, member in members.items()]
    rows = open_states[equilibrium.columns(axial)]
    told = {axial[row]: forces[axial[row]] for row in independent(rows)}
    tied = [u.owner for u, row in zip(axial, rows, strict=True) if abs(row).max(initial=0) > 1e-9]
    if not tied:
        return Sharing(forces, {}, [])
    rigid = any(members[member].EA is None for member in tied)
    reason = Text(
        f"Statics alone does not fix the axial force in {listing(tied)}. The changes of length, "
        f"$NL/EA$, must also fit between the supports"
        f"{' (rigid members count as having one very large $EA$)' * rigid}, and that gives"
    )
    return Sharing(forces, told, [reason, *deduction_steps.stated(writer, forces, told)])
