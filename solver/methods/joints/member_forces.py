"""The stiffness method's last step: the forces in each member from the movement of its ends."""

from collections.abc import Iterator

from solver.methods.joints.assembly import Assembly, Element
from solver.methods.joints.frame_steps import chord_symbol
from solver.methods.joints.freedoms import product
from solver.methods.steps import Block, Equation, Text
from solver.methods.writing import (
    Writer,
    escape,
    factor,
    linear_sum,
    name,
    number,
    substituted,
    sum_lines,
)
from solver.quantity import Quantity
from solver.structure import Values


def _deformation(assembly: Assembly, writer: Writer, symbol: str, row: Values) -> Iterator[Block]:
    """A chord's rotation or a stretch, from the solved coordinates."""
    terms = substituted(product(row, assembly.shapes), assembly.solution)
    if any(size for size, _ in terms):
        terms.append((float(product(row, assembly.motion.imposed)), ""))
        plain = [text for size, text in terms if size] == [""]
        value = f"= {number(float(product(row, assembly.movement)))}" * (not plain)
        yield from sum_lines(f"{writer.rigidity} {symbol} =", terms, value, per_line=3)


def _moments(assembly: Assembly, writer: Writer, element: Element, locked: bool) -> Iterator[Block]:
    freedoms, own = assembly.freedoms, writer.structure.members[element.name]
    movement = assembly.motion.imposed if locked else assembly.movement
    fixed, chord = element.fixed * (not locked), writer.turn * freedoms.chord(element.name)
    if not locked:
        yield from _deformation(assembly, writer, chord_symbol(element.name), chord)
    nodes, turned = (own.start, own.end), float(product(chord, movement))
    rotations = [writer.turn * float(freedoms.row(node, rz=1) @ movement) for node in nodes]
    brackets = [linear_sum([(rotation, ""), (-turned, "")]) for rotation in rotations]
    totals = element.forces(movement) if locked else assembly.forces(element)
    for at, node in enumerate(nodes):
        if element.stiffness[at].any():
            end = Quantity("Mend", (element.name, node))
            pairs = zip(element.stiffness[at], brackets, strict=False)
            terms = [(writer.turn * fixed[at], ""), *((k, f"({t})") for k, t in pairs if t != "0")]
            value = f"= {writer.value(end, totals[at])}" * any(size for size, _ in terms)
            yield from sum_lines(f"{writer.symbol(end)} =", terms, value, 2 if turned else 3)


def _axial(assembly: Assembly, writer: Writer, element: Element, locked: bool) -> Iterator[Block]:
    movement = assembly.motion.imposed if locked else assembly.movement
    row, member = element.deformations[2], name(element.name)
    if not locked:
        yield from _deformation(assembly, writer, f"e_{{{member}}}", row)
    if element.free[2]:
        gained = writer.amount(element.free[2], "position")
        yield Text(f"Left free, {escape(element.name)} would lengthen by ${gained}$:")
    strain = linear_sum([(float(product(row, movement)), ""), (-element.free[2], "")])
    force = writer.amount(float(element.forces(movement)[2]), "force")
    mean = r" \text{ on average}" * (
        bool(assembly.loading.body(element.name).stretching) and not locked
    )
    yield Equation(f"N_{{{member}}} = {factor(element.stiffness[2, 2])}({strain}) = {force}{mean}")


def member_force_blocks(assembly: Assembly, writer: Writer, locked: bool) -> Iterator[Block]:
    """After the joints have moved; or, if `locked`, from imposed strain alone before they do."""
    movement = assembly.motion.imposed if locked else assembly.movement
    elements = [each for each in assembly.elements if not locked or each.forces(movement).any()]
    bending = [each for each in elements if each.stiffness[:2].any()]
    stretching = [each for each in elements if each.stiffness[2].any()]
    if writer.rigidity and (bending or stretching):
        yield Text(f"${writer.rigidity}$ cancels, so it is left out of the products.")
    if bending:
        yield Text(
            ("Each end moment is" if locked else "Each end moment is its fixed-end moment plus")
            + r" the member's $k$ times the rotations $\theta - \psi$ of its ends:"
        )
    for element in bending:
        yield from _moments(assembly, writer, element, locked)
    if stretching:
        grown = [each for each in stretching if each.free[2]]
        yield Text(
            "Each axial force, tension positive, is $EA/L$ times the stretch $e$"
            + ", less the length gained by temperature or misfit" * bool(grown)
            + ":"
        )
    for element in stretching:
        yield from _axial(assembly, writer, element, locked)
    if assembly.mirror and elements and not locked:
        axial, moments = (
            "equal" if assembly.mirror.parity > 0 else "opposite",
            assembly.mirror.moments,
        )
        yield Text(
            f"The right half mirrors these: {axial} axial forces, and {moments} end moments."
        )
