"""The portal method for a building frame under horizontal load."""

from solver.approximate import joints
from solver.methods.steps import Block, Equation, Step, Table, Task, Text, Working
from solver.methods.storeys import Storeys
from solver.methods.writing import cell, escape, factor, fraction, number
from solver.sparse import first
from solver.structure import Structure


def portal(structure: Structure, task: Task) -> Working:
    frame = Storeys.of("portal", structure, task)
    sharing = (
        "Each bay acts as a portal of its own and takes an equal share of the storey's shear. "
        "An interior column belongs to two bays, so it takes twice the shear of an exterior one."
    )
    members = frame.columns + frame.girders
    axial = frame.by_joints(frame.at_ends("V", members), frame.at_ends("N", members))
    steps = [
        frame.assumptions("horizontal", frame.inflection(), sharing),
        _storey_shears(frame),
        _columns(frame),
        _girders(frame),
        Step(
            "Axial forces", (Text("Balance the forces on each joint, from the roof down."), *axial)
        ),
    ]
    return frame.conclude("Portal method", steps)


def _storey_shears(frame: Storeys) -> Step:
    estimate, unit = frame.estimate, escape(frame.writer.notation.force)
    rows = tuple(
        (str(s + 1), cell(first(estimate.floor_load(s))), cell(first(estimate.storey_shear(s))))
        for s in frame.downward
    )
    said = Text("A storey carries all the horizontal load above it. Storey 1 is the lowest.")
    header = ("Storey", f"Load at its top ({unit})", f"Shear ({unit})")
    return Step("Storey shears", (said, Table(header, rows)))


def _columns(frame: Storeys) -> Step:
    grid = frame.estimate.grid
    blocks: list[Block] = [
        Text("A column's end moment is its shear times the distance from its point of inflection.")
    ]
    for storey in frame.downward:
        shares, shear = 2 * len(grid.girders[storey]), first(frame.estimate.storey_shear(storey))
        hinge = first(grid.hinge_height(storey))
        lever = first(grid.height(storey)) - hinge
        blocks.append(Text(f"{frame.storey_name(storey)} splits its shear into {shares} shares:"))
        for joint in joints(grid, storey):
            column = joint.below
            taken = rf"2 \times {factor(shear)}" if joint.left and joint.right else number(shear)
            value = frame.writer.amount(frame.shear(column), "force")
            blocks += [
                Equation(
                    f"{frame.shear_symbol(column)} = {fraction(taken, str(shares))} = {value}"
                ),
                frame.moments_from_shear(column, joint.node, lever, both=bool(hinge)),
            ]
    return Step("Column shears and moments", tuple(blocks))


def _girders(frame: Storeys) -> Step:
    blocks: list[Block] = [
        Text(
            "Going from left to right, the moments at each joint add up to zero. A girder has the "
            "same moment at both ends, and its shear balances the two."
        )
    ]
    for joint in frame.joints:
        if girder := joint.right:
            far = frame.moment_symbol(girder, frame.far_end(girder, joint.node))
            blocks += [
                Text(f"Joint {escape(joint.node)}, and girder {escape(girder)}:"),
                *frame.joint_balance(joint, girder),
                Equation(f"{far} = {frame.moment_symbol(girder, joint.node)}"),
                frame.shear_from_moments(girder),
            ]
    return Step("Girder moments and shears", tuple(blocks))
