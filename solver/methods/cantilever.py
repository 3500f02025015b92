"""The cantilever method for a building frame under horizontal load."""

from solver.approximate import centroid_offsets
from solver.methods.steps import Block, Equation, Step, Table, Task, Text, Working
from solver.methods.storeys import Storeys
from solver.methods.writing import cell, escape, factor, fraction, number, tidy, worked_sum
from solver.quantity import Quantity
from solver.sparse import first
from solver.structure import Structure


def cantilever(structure: Structure, task: Task) -> Working:
    frame = Storeys.of("cantilever", structure, task)
    fibres = (
        "The frame bends like one upright cantilever. Its columns have equal areas, so the axial "
        "force in each is proportional to its distance $d$ from their centroid."
    )
    shears = frame.at_ends("V", frame.columns + frame.girders)
    axial = frame.by_joints(
        shears + frame.at_ends("N", frame.columns), frame.at_ends("N", frame.girders)
    )
    steps = [
        frame.assumptions("horizontal", frame.inflection(), fibres),
        _column_axial_forces(frame),
        _girders(frame),
        _columns(frame),
        Step("Girder axial forces", (Text("Balance the horizontal forces on each joint."), *axial)),
    ]
    return frame.conclude("Cantilever method", steps)


def _column_axial_forces(frame: Storeys) -> Step:
    blocks: list[Block] = [
        Text(
            "Cut each storey at its columns' points of inflection. The loads above the cut have an "
            "overturning moment $M_{o}$ about it, which the columns' axial forces resist:"
        ),
        Equation(r"N = -\frac{M_{o}\,d}{\sum d^{2}}"),
    ]
    for storey in frame.downward:
        blocks += _storey(frame, storey)
    return Step("Column axial forces", tuple(blocks))


def _storey(frame: Storeys, storey: int) -> list[Block]:
    estimate, grid, writer = frame.estimate, frame.estimate.grid, frame.writer
    level = first(grid.ys[storey] + grid.hinge_height(storey))
    loads = [
        (first(estimate.floor_load(floor)), number(first(grid.ys[floor + 1]) - level))
        for floor in frame.downward
        if floor >= storey
    ]
    overturning = first(estimate.overturning_moment(storey))
    raw = {
        grid.columns[storey][line]: first(d) for line, d in centroid_offsets(grid, storey).items()
    }
    offsets = {column: tidy(d, max(raw.values())) for column, d in raw.items()}
    inertia = sum(d * d for d in offsets.values())
    leftmost = next(iter(offsets))
    rows = tuple(
        (
            escape(column),
            cell(d),
            "$-" + fraction(rf"{number(overturning)} \times {factor(d)}", number(inertia)) + "$",
            cell(frame.forces.value(Quantity("N", (column,)))),
        )
        for column, d in offsets.items()
    )
    length, force = escape(writer.notation.length), escape(writer.notation.force)
    return [
        Text(
            f"{frame.storey_name(storey)}: the centroid is {cell(-offsets[leftmost])} {length} "
            f"to the right of {escape(leftmost)}."
        ),
        *worked_sum("M_{o}", loads, writer.amount(overturning, "moment")),
        *worked_sum(
            r"\sum d^{2}",
            [(1, f"{number(abs(d))}^{{2}}") for d in offsets.values() if d],
            number(inertia),
        ),
        Table(("Column", f"$d$ ({length})", "Share", f"$N$ ({force})"), rows),
    ]


def _girders(frame: Storeys) -> Step:
    blocks: list[Block] = [Text("Balance the vertical forces on each joint.")]
    blocks += frame.by_joints(frame.at_ends("N", frame.columns), frame.at_ends("V", frame.girders))
    blocks.append(Text("A girder's end moments are its shear times half its span."))
    for joint in frame.joints:
        if joint.right:
            half = first(frame.estimate.grid.span(joint.line)) / 2
            blocks.append(frame.moments_from_shear(joint.right, joint.node, half, both=True))
    return Step("Girder shears and moments", tuple(blocks))


def _columns(frame: Storeys) -> Step:
    blocks: list[Block] = [
        Text(
            "From the roof down, the moments at each joint add up to zero. That gives the moment "
            "at the top of the column below, and so its shear."
        )
    ]
    for joint in frame.joints:
        column = joint.below
        foot = frame.moment_symbol(column, frame.far_end(column, joint.node))
        midway = first(frame.estimate.grid.hinge_height(joint.storey))
        blocks += [
            Text(f"Joint {escape(joint.node)}, and column {escape(column)}:"),
            *frame.joint_balance(joint, column),
            Equation(f"{foot} = {frame.moment_symbol(column, joint.node) if midway else 0}"),
            frame.shear_from_moments(column),
        ]
    return Step("Column moments and shears", tuple(blocks))
