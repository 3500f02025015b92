"""The force method: consistent deformation, or the flexibility matrix."""

from collections.abc import Sequence

from solver.errors import UnsuitableMethod
from solver.methods.answers import answer_steps
from solver.methods.counting import static_count
from solver.methods.deformation.consistent_deformation import ConsistentDeformation
from solver.methods.deformation.flexibility import entries, flexibility_steps
from solver.methods.deformation.integral_steps import internal_forces
from solver.methods.deformation.redundants import objection, release
from solver.methods.deformation.unit_load import DISPLACEMENTS, displacement_steps
from solver.methods.free_bodies.equilibrium import Equilibrium
from solver.methods.free_bodies.forces import global_reactions
from solver.methods.free_bodies.free_body import load_case
from solver.methods.free_bodies.sections import Results, member_steps
from solver.methods.soundness import require_sound
from solver.methods.steps import Block, Step, Task, Text, Working
from solver.methods.writing import Writer
from solver.quantity import Quantity
from solver.signatures import EXTREMES, FORCES, quantities_in
from solver.structure import Structure, values


def force(structure: Structure, task: Task) -> Working:
    require_sound(structure, task.asked)
    writer, equilibrium = Writer(structure, task.notation), Equilibrium(structure)
    matrices = [quantity for quantity in task.asked if quantity.name == "F"]
    steps: list[Step] = []
    results: Results = {}
    if equilibrium.self_stress.size:
        named = task.redundants or _suggested(equilibrium, matrices)
        loading = load_case(structure, structure.loads)
        # A matrix that is asked is needed whole, so symmetry would save none of it.
        halving = task.symmetry and not matrices
        solution = ConsistentDeformation(writer, release(equilibrium, named), loading, halving)
        steps, results = solve_redundants(solution, task.asked)
    elif not matrices:
        raise UnsuitableMethod(
            "the structure is statically determinate, so it has no redundants: use statics for "
            "its forces, or virtual-work for its displacements"
        )
    for quantity in matrices:
        if not any(key.startswith(f"{quantity}[") for key in results):
            more, found = flexibility_steps(writer, equilibrium, quantity)
            steps, results = steps + more, results | found
    return Working("Force method", (*steps, *answer_steps(writer, task.asked, results)), results)


def solve_redundants(
    solution: ConsistentDeformation, asked: Sequence[Quantity]
) -> tuple[list[Step], Results]:
    """Finds the redundants, and from them every force and displacement that is asked."""
    writer, forces, released = solution.writer, solution.forces, solution.released
    steps = solution.steps()
    results = {str(each): forces.value(each) for each in released.redundants}
    blocks: list[Block] = []
    for quantity in [*asked, *_end_forces(writer.structure, asked)] or global_reactions(
        writer.structure
    ):
        if quantity.name in FORCES and str(quantity) not in results:
            blocks += solution.superposed(quantity)
            results[str(quantity)] = forces.value(quantity)
    if blocks:
        rule = Text(
            "Each force is its value in the released structure under the loads, plus its value "
            "under $X_{i} = 1$ times $X_{i}$."
        )
        steps.append(Step("Superposition", (rule, *blocks)))
    more, found = member_steps(writer, forces, (q for q in asked if str(q) not in results))
    results |= {str(q): static_count(writer.structure)[1] for q in asked if q.name == "dsi"}
    for quantity in asked:
        names = list(map(str, quantities_in(quantity)))
        if quantity.name == "F" and names == list(map(str, released.elastic)):
            results |= entries(writer, quantity, solution.flexibility)
    last, moved = _displacements(solution, [q for q in asked if q.name in DISPLACEMENTS])
    return steps + more + last, results | found | moved


def _displacements(
    solution: ConsistentDeformation, asked: Sequence[Quantity]
) -> tuple[list[Step], Results]:
    """Displacements of the indeterminate structure, once its redundants are known."""
    if not asked:
        return [], {}
    said = Text(
        "Superposition gives the real forces. The released structure, carrying "
        "the redundants as loads, deforms just as the real one does; so unit loads may stand on it."
    )
    real = Step("Real forces", (said, *internal_forces(solution.writer, solution.forces, "M")))
    steps, results = displacement_steps(solution.writer, solution.released, solution.forces, asked)
    return [real, *steps], results


def _end_forces(structure: Structure, asked: Sequence[Quantity]) -> list[Quantity]:
    """Those from which the moment is traced along a member whose extremes are asked."""
    members = (str(quantity.arguments[0]) for quantity in asked if quantity.name in EXTREMES)
    return [
        force
        for member in members
        for force in (
            Quantity("Mend", (member, structure.members[member].start)),
            Quantity("V", (member, values(0))),
        )
    ]


def _suggested(equilibrium: Equilibrium, matrices: Sequence[Quantity]) -> list[Quantity]:
    """The coordinates of an asked flexibility matrix, if they can be the redundants."""
    options = (quantities_in(matrix) for matrix in matrices)
    return next((each for each in options if not objection(equilibrium, each)), [])
