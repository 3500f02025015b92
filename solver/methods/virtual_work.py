"""Displacements by the unit load method."""

from solver.errors import UnsuitableMethod
from solver.methods.answers import answer_steps
from solver.methods.deformation.consistent_deformation import ConsistentDeformation
from solver.methods.deformation.integral_steps import internal_forces
from solver.methods.deformation.redundants import release
from solver.methods.deformation.unit_load import DISPLACEMENTS, displacement_steps
from solver.methods.force import solve_redundants
from solver.methods.free_bodies.equilibrium import Equilibrium
from solver.methods.free_bodies.free_body import load_case
from solver.methods.soundness import require_sound
from solver.methods.statics import solve_by_statics
from solver.methods.steps import Step, Task, Working
from solver.methods.writing import Writer
from solver.structure import Structure


def virtual_work(structure: Structure, task: Task) -> Working:
    require_sound(structure, task.asked)
    moves = [quantity for quantity in task.asked if quantity.name in DISPLACEMENTS]
    if not moves:
        raise UnsuitableMethod(
            "virtual work finds a displacement, and none is asked: ask for one such as uy(B), "
            "rz(B) or deflection(AB, 2)"
        )
    writer, equilibrium = Writer(structure, task.notation), Equilibrium(structure)
    loading = load_case(structure, structure.loads)
    if equilibrium.self_stress.size:
        released = release(equilibrium, task.redundants)
        solution = ConsistentDeformation(writer, released, loading, task.symmetry)
        steps, results = solve_redundants(solution, task.asked)
    else:
        released = release(equilibrium)
        real = released.under(loading)
        steps, results = solve_by_statics(writer, equilibrium, task.asked, every_bar=True)
        blocks = tuple(internal_forces(writer, real, "M"))
        more, moved = displacement_steps(writer, released, real, moves)
        steps, results = [*steps, Step("Real forces", blocks), *more], results | moved
    return Working("Virtual work", (*steps, *answer_steps(writer, task.asked, results)), results)
