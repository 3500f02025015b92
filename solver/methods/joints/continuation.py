"""Goes on by statics from a structure's end moments to whatever else is asked."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from solver.methods.deformation import integral_steps
from solver.methods.deformation.axial_sharing import Sharing, share_axial_forces
from solver.methods.deformation.elastic_curve import Movements, from_curve, sideways
from solver.methods.deformation.redundants import release, removal
from solver.methods.deformation.unit_load import DISPLACEMENTS, displacement_steps
from solver.methods.free_bodies import deduction_steps
from solver.methods.free_bodies.cuts import ends, single_cuts
from solver.methods.free_bodies.deduction import Deduction
from solver.methods.free_bodies.equilibrium import Equilibrium
from solver.methods.free_bodies.forces import (
    GLOBAL_AXES,
    Forces,
    Unknown,
    needs,
    reaction_shares,
    reactions,
    settlement,
    spring,
)
from solver.methods.free_bodies.free_body import Loading, load_case
from solver.methods.free_bodies.sections import Results, member_steps
from solver.methods.steps import Block, Step, Task, Text
from solver.methods.writing import Writer
from solver.quantity import Quantity
from solver.signatures import EXTREMES, FORCES, MOVEMENTS, REACTIONS
from solver.structure import Structure


def continue_by_statics(
    structure: Structure,
    task: Task,
    end_moments: Mapping[tuple[str, str], float],
    movements: Movements | None = None,
    axial: Mapping[str, float] | None = None,
    done: Collection[str] = (),
) -> tuple[tuple[Step, ...], Results]:
    """The steps to each asked quantity that is not `done`, and their results.

    `end_moments` are by member and node, anticlockwise positive; one left out is zero. `axial`
    holds the forces at mid-length that are known already.
    """
    writer, movements = Writer(structure, task.notation), movements or {}
    asked = [quantity for quantity in task.asked if str(quantity) not in done]
    results = _already_known(asked, end_moments, movements)
    asked = [quantity for quantity in asked if str(quantity) not in results]
    forces = [quantity for quantity in asked if quantity.name in (*FORCES, *EXTREMES)]
    moves = [quantity for quantity in asked if quantity.name in DISPLACEMENTS]
    if not forces and not moves:
        return (), results
    equilibrium, loading = Equilibrium(structure), load_case(structure, structure.loads)
    given = _given(loading, end_moments, axial or {})
    state, open_states = equilibrium.balance(loading, given), equilibrium.self_stress_without(given)
    sharing = share_axial_forces(writer, equilibrium, loading, state, open_states)
    steps, found = _force_steps(writer, sharing, given, forces)
    more, moved = _movement_steps(writer, equilibrium, sharing.forces, movements, moves)
    return (*steps, *more), results | found | moved


def _already_known(
    asked: Iterable[Quantity], end_moments: Mapping[tuple[str, str], float], movements: Movements
) -> Results:
    results = {}
    for quantity in asked:
        names = [str(argument) for argument in quantity.arguments]
        if quantity.name == "Mend":
            results[str(quantity)] = end_moments.get((names[0], names[1]), 0.0)
        elif quantity.name in MOVEMENTS and (names[0], MOVEMENTS[quantity.name]) in movements:
            results[str(quantity)] = movements[names[0], MOVEMENTS[quantity.name]]
    return results


def _given(
    loading: Loading, end_moments: Mapping[tuple[str, str], float], axial: Mapping[str, float]
) -> dict[Unknown, float]:
    structure = loading.structure
    given = {
        Unknown("M", member, node): end_moments.get((member, node), 0.0)
        for member, node in ends(structure)
        if not structure.members[member].hinged_at(node)
    }
    for member, force in axial.items():
        from_loads = Forces(loading, {}).value(Quantity("N", (member,)))
        given[Unknown("N", member, structure.members[member].start)] = force - from_loads
    return given


def _force_steps(
    writer: Writer, sharing: Sharing, given: Mapping[Unknown, float], asked: Sequence[Quantity]
) -> tuple[list[Step], Results]:
    if not asked:
        return [], {}
    deduction = Deduction(
        sharing.forces.loading, given, sharing.told, single_cuts(writer.structure)
    )
    inferences = deduction.find(u for quantity in asked for u in needs(writer.structure, quantity))
    forces = deduction.forces()
    blocks = deduction_steps.derivation(writer, deduction, inferences, sharing.reason)
    blocks += deduction_steps.components(writer, forces, asked)
    supports = [quantity for quantity in asked if quantity.name in REACTIONS]
    opening = Text("With the end moments known, each member and each joint yields to statics.")
    title = "End forces and reactions" if supports else "End forces"
    steps, results = member_steps(writer, forces, asked)
    results |= {str(quantity): forces.value(quantity) for quantity in supports}
    return [Step(title, (opening, *blocks))] * bool(blocks) + steps, results


def _movement_steps(
    writer: Writer,
    equilibrium: Equilibrium,
    real: Forces,
    movements: Movements,
    asked: Sequence[Quantity],
) -> tuple[list[Step], Results]:
    """From a member's elastic curve where its ends' movements are known, else by a unit load."""
    structure = writer.structure
    known = {**_held(structure), **movements}
    steps, results, rest = [], {}, []
    for quantity in asked:
        members = [m for m in _carriers(structure, quantity) if sideways(real, m, known)]
        place = (str(quantity.arguments[0]), MOVEMENTS.get(quantity.name, ""))
        blocks: list[Block]
        if place in known:
            value = known[place]
            blocks = [Text("The support fixes this movement:"), writer.result(quantity, value)]
        elif members and (moved := sideways(real, members[0], known)):
            blocks, value = from_curve(writer, real, members[0], moved, quantity)
        else:
            rest.append(quantity)
            continue
        steps.append(Step(f"Movement ${writer.symbol(quantity)}$", tuple(blocks)))
        results[str(quantity)] = value
    if not rest:
        return steps, results
    released = release(equilibrium)
    said = "The remaining movements follow by virtual work, from these real forces."
    if removals := "; ".join(removal(structure, each) for each in released.redundants):
        said += f" A unit load may stand on any determinate form of the structure, so {removals}."
    blocks = [Text(said), *integral_steps.internal_forces(writer, real, "M")]
    more, found = displacement_steps(writer, released, real, rest)
    return [*steps, Step("Real forces", tuple(blocks)), *more], results | found


def _carriers(structure: Structure, quantity: Quantity) -> list[str]:
    """The members whose elastic curve holds a deflection or a rotation."""
    owner = str(quantity.arguments[0])
    if quantity.name == "deflection":
        return [owner]
    meeting = [
        m for m, n in ends(structure) if n == owner and not structure.members[m].hinged_at(n)
    ]
    return meeting if quantity.name == "rz" else []


def _held(structure: Structure) -> dict[tuple[str, str], float]:
    """The movements that rigid supports prescribe."""
    held = {}
    for node in dict.fromkeys(reaction.owner for reaction in reactions(structure)):
        for axis in GLOBAL_AXES:
            shares = reaction_shares(structure, node, axis)
            rigid = {r: share for r, share in shares.items() if not spring(structure, r)}
            if abs(sum(share**2 for share in rigid.values()) - 1) < 1e-12:
                held[node, axis] = sum(s * settlement(structure, r) for r, s in rigid.items())
    return held
