"""How the displacement methods go on from their end moments to the answers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from solver.methods.answers import answer_steps
from solver.methods.counting import COUNTS, counting_steps
from solver.methods.joints.continuation import continue_by_statics
from solver.methods.joints.frame import Frame
from solver.methods.joints.freedoms import Freedom, movement_of, product
from solver.methods.joints.joint_constants import constants_steps
from solver.methods.joints.symmetry import Mirror
from solver.methods.steps import Block, Step, Task, Text, Working
from solver.methods.writing import Writer, linear_sum, tidy
from solver.quantity import Quantity
from solver.structure import Structure, Values

EndMoments = Mapping[tuple[str, str], float]


@dataclass(frozen=True)
class Found:
    """What a method has arrived at, anticlockwise positive."""

    moments: EndMoments
    movements: Mapping[Freedom, float]
    axial: Mapping[str, float] = field(default_factory=dict)
    others: Mapping[str, float] = field(default_factory=dict)


def mirrored(writer: Writer, mirror: Mirror, half: EndMoments) -> tuple[EndMoments, list[Step]]:
    """The end moments of the whole from those of the left half."""
    moments = dict(half)
    blocks: list[Block] = []
    for (member, node), moment in half.items():
        image = mirror.members[member], mirror.nodes[node]
        if image not in half:
            moments[image] = value = -mirror.parity * moment
            origin = linear_sum([(-mirror.parity, writer.symbol(Quantity("Mend", (member, node))))])
            blocks += [writer.result(Quantity("Mend", image), value, [origin])] * bool(moment)
    lead = Text(f"Each end moment on the right is {mirror.moments} to its mirror image.")
    return moments, [Step("The other half", (lead, *blocks))] if blocks else []


def conclude(
    title: str, structure: Structure, task: Task, steps: Sequence[Step], found: Found
) -> Working:
    """Go on by statics to whatever else is asked, and gather the answers."""
    results = {
        str(Quantity("Mend", (name, node))): found.moments.get((name, node), 0.0)
        for name, member in structure.members.items()
        for node in (member.start, member.end)
    }
    results |= {str(movement_of(freedom)): value for freedom, value in found.movements.items()}
    results |= {str(Quantity("N", (member,))): value for member, value in found.axial.items()}
    results |= found.others
    writer = Writer(structure, task.notation)
    constants, values = constants_steps(writer, task.asked)
    further, reached = continue_by_statics(
        structure,
        task,
        found.moments,
        dict(found.movements.items()),
        found.axial,
        done=tuple(results),
    )
    counting, counts = counting_steps(structure, [q for q in task.asked if q.name in COUNTS])
    results = reached | values | counts | results
    last = answer_steps(writer, task.asked, results)
    return Working(title, (*counting, *steps, *constants, *further, *last), results)


def _movements(
    frame: Frame, rotations: Mapping[str, float], sways: Values
) -> Iterator[tuple[Freedom, float]]:
    """Only what the method has found: not the movement of an overhang or of a pinned end."""
    translation, mirror = frame.translation, frame.mirror
    for node, rotation in rotations.items():
        yield (node, "rz"), frame.writer.turn * rotation
        if mirror:
            yield (mirror.nodes[node], "rz"), -mirror.parity * frame.writer.turn * rotation
    if any(member.EA is not None for member in frame.writer.structure.members.values()):
        return
    movement = translation.imposed + product(translation.shapes, sways)
    if mirror:
        movement = mirror.anchored(movement)
    tips = {overhang.tip for overhang in frame.overhangs}
    for (node, component), value in zip(frame.freedoms.names, movement, strict=True):
        adrift = component == "x" and mirror is not None and mirror.anchor in tips
        if component != "rz" and node not in tips and not adrift:
            yield (node, component), float(value)


def _translations(frame: Frame, task: Task, found: Found) -> Iterator[Block]:
    """Each movement asked for that a sway causes, in terms of the sways."""
    asked, translation = set(map(str, task.asked)), frame.translation
    parts = np.column_stack([translation.shapes, translation.imposed])
    if frame.mirror:
        parts = frame.mirror.anchored(parts)
    for freedom, row in zip(frame.freedoms.names, parts, strict=True):
        quantity = movement_of(freedom)
        if str(quantity) in asked and freedom in found.movements and row[:-1].any():
            terms = linear_sum(zip(row, [*map(frame.sway, frame.sways), ""], strict=True))
            yield frame.writer.result(quantity, found.movements[freedom], [terms])


def settled(frame: Frame, moments: Values) -> Values:
    """End moments with their round-off made zero."""
    scale = max([*map(abs, moments), *(abs(end.start) for end in frame.ends)], default=0.0)
    return moments * [bool(tidy(moment, scale)) for moment in moments]


def conclude_frame(
    title: str,
    frame: Frame,
    task: Task,
    steps: Sequence[Step],
    moments: Values,
    rotations: Mapping[str, float],
    sways: Values,
) -> Working:
    """`moments`, in the order of the frame's ends, and `rotations` are in the working's sense."""
    writer = frame.writer
    ends: EndMoments = {
        (end.member, end.node): writer.turn * float(moment)
        for end, moment in zip(frame.ends, moments, strict=True)
        if end.member
    }
    if frame.mirror:
        ends, other_half = mirrored(writer, frame.mirror, ends)
        steps = [*steps, *other_half]
    found = Found(ends, dict(_movements(frame, rotations, sways)))
    if lines := tuple(_translations(frame, task, found)):
        steps = [*steps, Step("Movements from the sway", lines)]
    return conclude(title, writer.structure, task, steps, found)


def asks_movement(task: Task) -> bool:
    return any(quantity.name in ("rz", "ux", "uy", "deflection") for quantity in task.asked)
