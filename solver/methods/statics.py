"""Statics: reactions and internal forces from equilibrium alone, and counts of indeterminacy."""

from collections.abc import Sequence

from solver.errors import UnsuitableMethod
from solver.methods.answers import answer_steps
from solver.methods.counting import COUNTS, counting_steps
from solver.methods.deformation.axial_sharing import Sharing, share_axial_forces
from solver.methods.free_bodies import deduction_steps
from solver.methods.free_bodies.deduction import Deduction
from solver.methods.free_bodies.equilibrium import Equilibrium
from solver.methods.free_bodies.forces import Forces, Unknown, global_reactions, needs, reactions
from solver.methods.free_bodies.free_body import Loading, load_case
from solver.methods.free_bodies.sections import Results, member_steps
from solver.methods.soundness import require_sound
from solver.methods.steps import Step, Task, Working
from solver.methods.writing import Writer
from solver.quantity import Quantity
from solver.signatures import EXTREMES, FORCES, REACTIONS
from solver.structure import Structure

TITLE = "Statics"


def statics(structure: Structure, task: Task) -> Working:
    """Of an indeterminate structure, it gives the counts and such forces as statics does fix."""
    writer = Writer(structure, task.notation)
    counts = [quantity for quantity in task.asked if quantity.name in COUNTS]
    steps, results = counting_steps(structure, counts)
    asked = [quantity for quantity in task.asked if quantity.name in (*FORCES, *EXTREMES)]
    if counts and (structure.spatial or not asked):
        return Working(TITLE, tuple(steps), results)
    require_sound(structure, task.asked)
    equilibrium = Equilibrium(structure)
    degree = equilibrium.self_stress.shape[1]
    bending = degree > equilibrium.rigid_part(equilibrium.self_stress).shape[1]
    if not task.asked and not bending:
        asked = global_reactions(structure) + [
            Quantity(force, (name,))
            for name, member in structure.members.items()
            for force in (("N",) if member.truss else ("Mmax", "Mmin"))
        ]
    more, found = solve_by_statics(writer, equilibrium, asked)
    if degree and not found and not counts:
        raise UnsuitableMethod(
            f"the structure is statically indeterminate to degree {degree}, and equilibrium "
            "alone fixes nothing that is asked: use the force method or a displacement method"
        )
    steps += more + answer_steps(writer, task.asked, results | found) if found else []
    return Working(TITLE, tuple(steps), results | found)


def solve_by_statics(
    writer: Writer, equilibrium: Equilibrium, asked: Sequence[Quantity], every_bar: bool = False
) -> tuple[list[Step], Results]:
    """The reactions, then the forces in members, for as many asked forces as statics fixes."""
    structure = writer.structure
    loading = load_case(structure, structure.loads)
    sharing = _sharing(writer, equilibrium, loading)
    deduction = Deduction(loading, outside=sharing.told)
    asked = [quantity for quantity in asked if quantity.name in (*FORCES, *EXTREMES)]
    wanted = [unknown for quantity in asked for unknown in needs(structure, quantity)]
    if every_bar:
        wanted += [Unknown("N", m, own.start) for m, own in structure.members.items() if own.truss]
    supports = [r for r in reactions(structure) if r in wanted or not equilibrium.self_stress.size]
    first, second = deduction.find_outside_in(supports, wanted)
    forces = deduction.forces()
    asked = [q for q in asked if all(map(deduction.knows, needs(structure, q)))]
    outer = [quantity for quantity in asked if quantity.name in REACTIONS]
    inner = [quantity for quantity in asked if quantity.name == "Mend"]
    opening = [
        *deduction_steps.conventions(writer, loading, first + second),
        *deduction_steps.resultants(writer, loading, first + second),
    ]
    held, within = (
        deduction_steps.equations(writer, deduction, each, sharing.reason)
        for each in (first, second)
    )
    parts = list(deduction_steps.components(writer, forces, outer))
    within += deduction_steps.components(writer, forces, inner)
    blocks = {"Reactions": opening + held + parts, "Forces in the members": within}
    if not held:
        blocks = {"Equilibrium": opening + within + parts}
    steps, results = member_steps(writer, forces, asked)
    results |= {str(quantity): forces.value(quantity) for quantity in outer + inner}
    return [Step(title, tuple(each)) for title, each in blocks.items() if each] + steps, results


def _sharing(writer: Writer, equilibrium: Equilibrium, loading: Loading) -> Sharing:
    """A structure that is indeterminate only along its rigid members still counts as statics."""
    states = equilibrium.self_stress
    if not states.size or equilibrium.rigid_part(states).shape != states.shape:
        return Sharing(Forces(loading, {}), {}, [])
    return share_axial_forces(writer, equilibrium, loading, equilibrium.balance(loading), states)
