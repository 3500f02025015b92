"""Displacements by virtual work, once the real forces are known."""

from collections.abc import Iterable

from solver.methods.deformation import integral_steps
from solver.methods.deformation.integrals import displacement, elastic_work, imposed_work
from solver.methods.deformation.redundants import Release
from solver.methods.free_bodies import deduction_steps
from solver.methods.free_bodies.deduction import Deduction
from solver.methods.free_bodies.forces import Forces, Unknown, reactions, section
from solver.methods.free_bodies.free_body import Loading, load_case, unloaded
from solver.methods.free_bodies.sections import Results
from solver.methods.steps import Block, Step, Text
from solver.methods.writing import Writer, cell, escape
from solver.quantity import Quantity
from solver.signatures import MOVEMENTS
from solver.structure import NodeLoad, PointLoad, Structure, values

DISPLACEMENTS = (*MOVEMENTS, "deflection")


def unit_loading(structure: Structure, quantity: Quantity, size: float = 1.0) -> Loading:
    """The force or couple that does work through a displacement."""
    owner = str(quantity.arguments[0])
    if quantity.name in MOVEMENTS:
        component = {"ux": "fx", "uy": "fy", "rz": "mz"}[quantity.name]
        return load_case(structure, [NodeLoad(owner, **{component: values(size)})])
    across = unloaded(structure, owner).across
    at, fx, fy = map(values, (section(structure, quantity), size * across[0], size * across[1]))
    return load_case(structure, [PointLoad(owner, at, fx, fy)])


def unit_load_in_words(writer: Writer, quantity: Quantity) -> str:
    owner = str(quantity.arguments[0])
    if quantity.name == "rz":
        return f"a unit {writer.sense} couple at {escape(owner)}"
    if quantity.name in MOVEMENTS:
        return f"a unit force at {escape(owner)}, pointing {_way(writer, quantity, 1.0)}"
    start, x = writer.structure.members[owner].start, section(writer.structure, quantity)
    place = f"{cell(x)} {escape(writer.notation.length)} from {escape(start)}"
    return f"a unit force on {escape(owner)}, {place}, pointing {_way(writer, quantity, 1.0)}"


def determinate_analysis(
    writer: Writer, released: Release, forces: Forces, moment: str, in_full: bool
) -> list[Block]:
    """Reactions and internal forces of the released structure; `in_full` with their equations.

    The real loads, whose `moment` has a capital letter, come first and so explain the signs.
    """
    structure, given = writer.structure, released.given(forces)
    supports = [reaction for reaction in reactions(structure) if reaction not in given]
    blocks: list[Block] = []
    if not any(forces.known.values()) and not any(
        b.actions for b in forces.loading.members.values()
    ):
        return [Text("No force acts in any member: a determinate structure is free to move.")]
    if implied := [
        unknown for unknown, value in given.items() if round(abs(value), 9) not in (0, 1)
    ]:
        blocks += [
            Text("At the release this means"),
            *deduction_steps.stated(writer, forces, implied),
        ]
    if in_full:
        deduction = Deduction(forces.loading, given)
        bars = [Unknown("N", m, own.start) for m, own in structure.members.items() if own.truss]
        outer, inner = deduction.find_outside_in(supports, bars)
        inferences = outer + inner
        if moment.isupper():
            blocks += deduction_steps.derivation(writer, deduction, inferences)
        else:
            blocks += deduction_steps.equations(writer, deduction, inferences)
        supports = [reaction for reaction in supports if not deduction.knows(reaction)]
    if acting := [reaction for reaction in supports if forces[reaction]]:
        blocks.append(Text("By statics, the reactions that are not zero are"))
        blocks += deduction_steps.stated(writer, forces, acting)
    return blocks + integral_steps.internal_forces(writer, forces, moment, signs=moment.isupper())


def displacement_steps(
    writer: Writer, released: Release, real: Forces, asked: Iterable[Quantity]
) -> tuple[list[Step], Results]:
    """For each displacement, its unit system and its virtual work equation."""
    structure = writer.structure
    steps: list[Step] = []
    results: Results = {}
    for quantity in asked:
        sign, symbol = writer.sign(quantity), writer.symbol(quantity)
        virtual = released.under(unit_loading(structure, quantity, sign))
        on = "released structure" if released.redundants else "structure"
        opening = Text(f"Put {unit_load_in_words(writer, quantity)}, alone on the {on}.")
        system = determinate_analysis(writer, released, virtual, "m", in_full=not results)
        steps.append(Step(f"Unit load for ${symbol}$", (opening, *system)))
        shares = elastic_work(real, virtual) + imposed_work(real, virtual)
        value = sign * displacement(shares)
        blocks = [
            Text("The unit load's work through the real displacement equals the internal work:"),
            *integral_steps.formula(structure, rf"1 \times {symbol}", imposed=True),
            *integral_steps.terms(writer, shares),
            *integral_steps.summed(writer, shares, symbol, writer.value(quantity, value)),
            *_meaning(writer, quantity, value),
        ]
        steps.append(Step(f"Virtual work for ${symbol}$", tuple(blocks)))
        results[str(quantity)] = value
    return steps, results


def _way(writer: Writer, quantity: Quantity, value: float) -> str:
    if quantity.name == "rz":
        return "anticlockwise" if value > 0 else "clockwise"
    if quantity.name == "deflection":
        direction = unloaded(writer.structure, str(quantity.arguments[0])).across
    else:
        direction = (1.0, 0.0) if quantity.name == "ux" else (0.0, 1.0)
    return deduction_steps.heading(direction, value)


def _meaning(writer: Writer, quantity: Quantity, value: float) -> list[Block]:
    if not value:
        return []
    subject = "The point" if quantity.name == "deflection" else escape(str(quantity.arguments[0]))
    verb = "turns" if quantity.name == "rz" else "moves"
    against = "against" if writer.sign(quantity) * value < 0 else "with"
    return [Text(f"{subject} {verb} {_way(writer, quantity, value)}, {against} the unit load.")]
