"""The stiffness method's last step: the forces in each member from the movement of its ends."""

from collections.abc import Iterator

import numpy as np

from solver.methods.assembly import Assembly, Element
from solver.methods.freedoms import product
from solver.methods.steps import Block, Equation, Text
from solver.methods.writing import (
    Writer,
    factor,
    linear_sum,
    name,
    substituted,
    sum_lines,
)
from solver.quantity import Quantity
from solver.structure import Values


def _moments(writer: Writer, element: Element, movement: Values, fixed: Values) -> Iterator[Block]:
    own = writer.structure.members[element.name]
    turns = writer.turn * product(element.deformations[:2], movement)
    totals = product(np.column_stack([fixed, element.forces(movement)]), np.ones(2))
    for at, node in enumerate((own.start, own.end)):
        if element.stiffness[at].any():
            end = Quantity("Mend", (element.name, node))
            terms = [(writer.turn * fixed[at], ""), *substituted(element.stiffness[at, :2], turns)]
            value = f"= {writer.value(end, totals[at])}" * any(size for size, _ in terms)
            yield from sum_lines(f"{writer.symbol(end)} =", terms, value, per_line=3)


def _axial(
    assembly: Assembly, writer: Writer, element: Element, movement: Values
) -> Iterator[Block]:
    stretch, free = float(product(element.deformations[2], movement)), element.free[2]
    strain = linear_sum([(stretch, ""), (-free, "")])
    force = writer.amount(float(element.forces(movement)[2]), "force")
    mean = r" \text{ (mean)}" * assembly.loading.pulls(element.name)
    product_text = f"{factor(element.stiffness[2, 2])}({strain})"
    yield Equation(f"N_{{{name(element.name)}}} = {product_text} = {force}{mean}")


def member_force_blocks(assembly: Assembly, writer: Writer, locked: bool) -> Iterator[Block]:
    """After the joints have moved; or, if `locked`, from imposed strain alone before they do."""
    movement = assembly.motion.imposed if locked else assembly.movement
    elements = [each for each in assembly.elements if not locked or each.forces(movement).any()]
    bending = [each for each in elements if each.stiffness[:2].any()]
    stretching = [each for each in elements if each.stiffness[2].any()]
    if bending:
        yield Text(
            ("Each end moment is" if locked else "Each end moment is its fixed-end moment plus")
            + r" the member's $k$ times the rotations $\theta - \psi$ of its ends:"
        )
    for element in bending:
        yield from _moments(writer, element, movement, element.fixed * (not locked))
    if stretching:
        grown = [each for each in stretching if each.free[2]]
        yield Text(
            "Each axial force, tension positive, is $EA/L$ times the stretch $e$"
            + ", less the length gained by temperature or misfit" * bool(grown)
            + ":"
        )
    for element in stretching:
        yield from _axial(assembly, writer, element, movement)
    if assembly.mirror and elements and not locked:
        yield Text("The right half mirrors these: equal axial forces, and opposite end moments.")
