"""What each method finds when it is not told what to find."""

from solver.analysis import Analysis
from solver.approximate import METHODS as APPROXIMATIONS
from solver.methods.free_bodies.forces import global_reactions
from solver.model import turning_joints
from solver.quantity import Quantity
from solver.structure import Structure


def usual_quantities(method: str, structure: Structure) -> list[Quantity]:
    """None where the method chooses for itself, by what the structure allows."""
    if structure.spatial:
        return [Quantity("dsi"), Quantity("dki")]
    if method in ("statics", "influence-line"):
        return []
    if method in APPROXIMATIONS:
        return [Quantity(method, (reaction,)) for reaction in global_reactions(structure)]
    return _greatest_movements(structure) if method == "virtual-work" else main_forces(structure)


def main_forces(structure: Structure) -> list[Quantity]:
    """The reactions, the moments at the ends of beams, and the forces in bars."""
    forces = global_reactions(structure)
    for name, member in structure.members.items():
        held = (node for node in (member.start, member.end) if not member.hinged_at(node))
        forces += [Quantity("Mend", (name, node)) for node in held]
        forces += [Quantity("N", (name,))] * member.truss
    return forces


def _greatest_movements(structure: Structure) -> list[Quantity]:
    """The greatest translation of a joint, or else at a mid-span, and the greatest rotation."""
    analysis = Analysis(structure)

    def greatest(movements: list[Quantity]) -> list[Quantity]:
        sizes = {each: float(f"{abs(analysis.value(each)[0]):.9g}") for each in movements}
        moving = [each for each in movements if sizes[each] > 0]
        return [max(moving, key=sizes.__getitem__)] if moving else []

    shifts = [Quantity(name, (node,)) for node in structure.nodes for name in ("uy", "ux")]
    sags = [
        Quantity("deflection", (name, structure.length(name) / 2))
        for name, member in structure.members.items()
        if not member.truss
    ]
    turning = turning_joints(structure)
    turns = [Quantity("rz", (node,)) for node in structure.nodes if node in turning]
    return (greatest(shifts) or greatest(sags) or shifts[:1]) + greatest(turns)
