"""Approximate analysis of a building frame under vertical load."""

from solver.approximate import GIRDER_HINGE, Joint, column_share
from solver.methods.free_bodies.deduction_steps import product
from solver.methods.free_bodies.forces import Unknown, unknown_symbol
from solver.methods.free_bodies.free_body import scalar
from solver.methods.polynomials import total
from solver.methods.steps import Block, Equation, Step, Task, Text, Working
from solver.methods.storeys import Storeys
from solver.methods.writing import (
    cell,
    escape,
    factor,
    fraction,
    linear_sum,
    name,
    number,
    worked_sum,
)
from solver.quantity import Quantity
from solver.sparse import first
from solver.structure import Structure, values


def gravity(structure: Structure, task: Task) -> Working:
    frame = Storeys.of("gravity", structure, task)
    base = "A fixed base takes half the moment at the top of its column."
    assumptions = frame.assumptions(
        "vertical",
        f"The moment in a girder is zero at {GIRDER_HINGE} of its span from each end, and a girder "
        "carries no axial force.",
        "The columns at a joint share its unbalanced moment in proportion to $EI/L$. "
        + ("A pinned base takes no moment." if frame.estimate.grid.pinned else base),
    )
    said = Text(
        "Between its hinges a girder is a simple beam. It rests on the two short ends, which are "
        "cantilevers from the columns. Loads are taken positive downwards here."
    )
    girders = [
        b for joint in frame.joints if joint.right for b in _girder(frame, joint.right, joint.node)
    ]
    moments = [block for joint in frame.joints for block in _joint(frame, joint)]
    shears = [frame.shear_from_moments(column) for column in frame.columns]
    known = frame.at_ends("V", frame.columns + frame.girders) + frame.at_ends("N", frame.girders)
    axial = frame.by_joints(known, frame.at_ends("N", frame.columns))
    steps = [
        assumptions,
        Step("Girders", (said, *girders)),
        Step(
            "Column moments and shears",
            (*moments, Text("Each shear balances its column's end moments:"), *shears),
        ),
        Step("Column axial forces", (Text("Balance the vertical forces on each joint."), *axial)),
    ]
    return frame.conclude("Approximate analysis for gravity load", steps)


def _girder(frame: Storeys, girder: str, left: str) -> list[Block]:
    writer, body = frame.writer, frame.forces.loading.members[girder]
    if not body.bending:
        return [Text(f"{escape(girder)} carries no load, so it has no shear and no moment.")]
    right, stub = frame.far_end(girder, left), GIRDER_HINGE * body.length
    middle = body.length - 2 * stub
    places = (stub, body.length - stub)[:: 1 if body.along[0] > 0 else -1]
    at_left, at_right = (frame.forces.value(Quantity("V", (girder, values(x)))) for x in places)
    load, unit = total([at_left, -at_right]), escape(writer.notation.length)
    said = f"**{escape(girder)}** has hinges {cell(stub)} {unit} from its ends. "
    blocks: list[Block]
    if load:
        arm = at_left * middle / load
        said += (
            f"The {cell(middle)} {unit} between them carries {cell(load)} "
            f"{escape(writer.notation.force)}, acting {cell(arm)} {unit} from the right hinge. "
            "The forces $F$ on the hinges are"
        )
        near = fraction(rf"{number(load)} \times {factor(arm)}", number(middle))
        far = linear_sum([(load, ""), (-at_left, "")])
        blocks = [
            Text(said),
            Equation(f"F_{{{name(left)}}} = {near} = {writer.amount(at_left, 'force')}"),
            Equation(f"F_{{{name(right)}}} = {far} = {writer.amount(-at_right, 'force')}"),
        ]
    else:
        force = writer.amount(at_left, "force")
        blocks = [
            Text(f"{said}The loads between them have no resultant; the shear there is ${force}$.")
        ]
    blocks.append(Text("Each short end carries its hinge's force and its own load:"))
    return (
        blocks + _stub(frame, girder, left, at_left, 1) + _stub(frame, girder, right, -at_right, -1)
    )


def _stub(frame: Storeys, girder: str, node: str, hinge: float, side: int) -> list[Block]:
    """A girder's end moment and shear. `side` is 1 at the left end and -1 at the right."""
    writer, forces = frame.writer, frame.forces
    stub, shear = GIRDER_HINGE * forces.loading.members[girder].length, Unknown("V", girder, node)
    own = total([side * forces[shear], -hinge])
    turning = total([side * forces[Unknown("M", girder, node)], -hinge * stub])
    sense = side * writer.turn
    terms = [product(sense * hinge, stub, in_full=True)] if hinge else []
    terms.append(
        product(sense * own, turning / own, in_full=True)
        if own and turning / own > 0
        else (sense * turning, "")
    )
    moment = writer.amount(frame.moment(girder, node), "moment")
    symbol = unknown_symbol(writer, forces.loading, shear)
    return [
        *worked_sum(frame.moment_symbol(girder, node), terms, moment),
        *worked_sum(
            symbol, [(side * hinge, ""), (side * own, "")], writer.amount(forces[shear], "force")
        ),
    ]


def _joint(frame: Storeys, joint: Joint) -> list[Block]:
    writer, node = frame.writer, joint.node
    girders = [girder for girder in (joint.left, joint.right) if girder]
    columns = [column for column in (joint.below, joint.above) if column]
    unbalanced = total(frame.moment(girder, node) for girder in girders)
    if not unbalanced:
        return [Text(f"At {escape(node)} the girders balance, so the columns take no moment.")]
    blocks: list[Block] = [Text(f"Joint {escape(node)}:")]
    if len(columns) == 1:
        blocks += frame.joint_balance(joint, joint.below)
    else:
        added = linear_sum((1, frame.moment_symbol(girder, node)) for girder in girders)
        blocks.append(Equation(f"{added} = {writer.amount(unbalanced, 'moment')}"))
        blocks += _shares(frame, joint, columns, unbalanced)
    if joint.storey == 0 and not frame.estimate.grid.pinned:
        foot = frame.far_end(joint.below, node)
        half = fraction(frame.moment_symbol(joint.below, node), "2")
        value = writer.amount(frame.moment(joint.below, foot), "moment")
        blocks.append(Equation(f"{frame.moment_symbol(joint.below, foot)} = {half} = {value}"))
    return blocks


def _shares(frame: Storeys, joint: Joint, columns: list[str], unbalanced: float) -> list[Block]:
    structure = frame.writer.structure
    stiffness = {c: scalar(structure.members[c].EI) / scalar(structure.length(c)) for c in columns}
    listed = " and ".join(f"{cell(k)} for {escape(c)}" for c, k in stiffness.items())
    blocks: list[Block] = [Text(f"$EI/L$ is {listed}:")]
    for column in columns:
        share = number(first(column_share(structure, joint, column)))
        value = frame.writer.amount(frame.moment(column, joint.node), "moment")
        via = rf"-{share} \times {factor(unbalanced)}"
        blocks.append(Equation(f"{frame.moment_symbol(column, joint.node)} = {via} = {value}"))
    return blocks
