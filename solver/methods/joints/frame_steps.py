"""The steps with which slope deflection, moment distribution and Kani's method all begin."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from solver.errors import UnsuitableMethod
from solver.methods.joints.applied_loads import AppliedLoads
from solver.methods.joints.fixed_end import fixed_end_step
from solver.methods.joints.frame import End, Frame, members_of
from solver.methods.joints.freedoms import Freedoms
from solver.methods.joints.joint_constants import constants_in
from solver.methods.joints.overhangs import overhang_step
from solver.methods.joints.symmetry import unused, use_symmetry
from solver.methods.soundness import require_sound
from solver.methods.steps import Block, Equation, Step, Task, Text
from solver.methods.writing import (
    Term,
    Writer,
    escape,
    factor,
    fraction,
    linear_sum,
    listing,
    name,
    number,
    sum_lines,
)
from solver.structure import Structure, Values


def open_frame(
    structure: Structure, task: Task, keep: Collection[str] = ()
) -> tuple[Frame, list[Step]]:
    """The frame, and the steps up to its fixed-end moments."""
    require_sound(structure, task.asked)
    if all(member.truss for member in structure.members.values()):
        raise UnsuitableMethod(
            "this method finds bending moments, and a truss has none: "
            "use the stiffness method, the force method or statics"
        )
    notation = replace(task.notation, symbols=("EI",) if "EI" in task.notation.symbols else ())
    writer, sliding = Writer(structure, notation), not constants_in(task.asked)
    frame, steps = Frame(writer, AppliedLoads(Freedoms(structure)), None, keep, sliding), []
    if task.symmetry:
        frame, stated = _halved(frame)
        steps.append(stated)
    strained = frame.sprung.any() or any(end.moved or not end.member for end in frame.ends)
    if notation.symbols and strained:
        raise UnsuitableMethod(
            "the moments from a settlement, a change of length or a spring depend on the value of "
            "EI, which is only a symbol here: give EI a value"
        )
    steps.append(Step("Unknowns", tuple(_unknowns(frame))))
    if overhangs := [each for each in frame.overhangs if frame.member_share(each.member) == 1]:
        steps.append(overhang_step(writer, overhangs, frame.levers))
    if spans := members_of(end for end in frame.ends if end.stiffness):
        steps.append(fixed_end_step(frame.loading, writer, spans))
    if pinned := tuple(_pinned_ends(frame)):
        steps.append(Step("Pinned ends", pinned))
    if chords := tuple(_chords(frame)):
        steps.append(Step("Chord rotations", chords))
    return frame, steps


def _moves(frame: Frame, movement: Values, symbol: str = "") -> str:
    """In words, which joints go where."""
    tips = {overhang.tip for overhang in frame.overhangs}
    groups: dict[str, list[str]] = {}
    for node, moved in zip(frame.writer.structure.nodes, movement.reshape(-1, 3), strict=True):
        ways = [
            f"{words[bool(size > 0)]} by "
            f"${linear_sum([(abs(size), symbol)]) if symbol else _distance(frame, size)}$"
            for size, words in zip(moved, [("left", "right"), ("down", "up")], strict=False)
            if size
        ]
        if ways and node not in tips and frame.node_share(node):
            groups.setdefault(" and ".join(ways), []).append(node)
    return "; ".join(
        f"{listing(nodes)} move{'s' * (len(nodes) == 1)} {way}" for way, nodes in groups.items()
    )


def _distance(frame: Frame, size: float) -> str:
    return frame.writer.amount(abs(size), "position")


def _halved(whole: Frame) -> tuple[Frame, Step]:
    """The left half where that will do, and the step that says whether it does."""
    mirror, stated = use_symmetry(whole.writer.structure)
    if mirror is None:
        return whole, stated
    half = replace(whole, loading=AppliedLoads(Freedoms(mirror.structure)), mirror=mirror)
    if mirror.parity < 0 and (
        mirror.on_axis or any(end.chord.any() for end in half.ends if mirror.crosses(end.member))
    ):
        return whole, unused(
            "the loads are antisymmetric, and $6EI/L$ stands for the other half only where the "
            "axis passes through members whose ends cannot rise or fall"
        )
    return half, stated


def _unknowns(frame: Frame) -> Iterator[Block]:
    yield Text(
        f"Moments on member ends, and rotations, are positive {frame.writer.sense}. "
        "Members bend but do not stretch."
    )
    if frame.joints:
        rotations = ", ".join(f"${frame.rotation(joint)}$" for joint in frame.joints)
        yield Text(f"Unknown joint rotation{'s' * (len(frame.joints) > 1)}: {rotations}.")
    else:
        yield Text("No joint rotation is unknown.")
    for sway in frame.sways:
        symbol = frame.sway(sway)
        moves = _moves(frame, frame.translation.shapes[:, sway], symbol)
        yield Text(f"Unknown sway ${symbol}$: {moves}.")
    if not frame.sways:
        why = "Given the symmetry, no" if frame.mirror else "No"
        yield Text(f"{why} joint is free to translate, so there is no sway.")


def _pinned_ends(frame: Frame) -> Iterator[Block]:
    writer = frame.writer
    pinned = [end for end in frame.ends if end.role == "pinned"]
    if any(end.role == "propped" for end in frame.ends):
        yield Text(
            "The moment at a pinned end is known, so its rotation need not be. Releasing the end "
            "carries half of the change over to the other end, whose stiffness falls from "
            "$4EI/L$ to $3EI/L$."
        )
    for end in pinned:
        because = "is pinned"
        if end.fixed:
            causes = ["the applied couple"] * bool(frame.couple(end.node))
            causes += ["the overhang"] * any(each.root == end.node for each in frame.overhangs)
            because = f"alone balances {' and '.join(causes)}"
        yield Text(f"{escape(end.member)} {because} at {escape(end.node)}:")
        yield Equation(f"{frame.moment(end)} = {writer.amount(end.fixed, 'moment')}")
        other = frame.opposite(end)
        if other is None or other.role != "propped":
            continue
        near, far = frame.clamped(end.member, other.node), frame.clamped(end.member, end.node)
        if near or far or end.fixed:
            change = fraction(f"{frame.moment(end)} - {frame.moment(end, '^{F}')}", "2")
            filled = fraction(f"{number(end.fixed)} - {factor(far)}", "2")
            modified = frame.moment(other, "^{F*}")
            yield Equation(f"{modified} = {frame.moment(other, '^{F}')} + {change}")
            total = writer.amount(other.fixed, "moment")
            yield Equation(rf"\quad = {number(near)} + {filled} = {total}")


def chord_symbol(member: str) -> str:
    return rf"\psi_{{{name(member)}}}"


def _chords(frame: Frame) -> Iterator[Block]:
    writer, stiff = frame.writer, [end for end in frame.ends if end.stiffness and end.member]
    turned = [
        end
        for end in {end.member: end for end in frame.ends if end.member}.values()
        if end.chord.any() or frame.imposed_chord(end.member)
    ]
    if any(frame.imposed_chord(end.member) for end in turned):
        moves = _moves(frame, frame.translation.imposed)
        yield Text(f"Movement imposed on the joints: {moves}.")
    if turned:
        yield Text(
            r"A member's chord turns by $\psi$: the movement of one end across the member, "
            f"relative to the other, divided by $L$, and positive {writer.sense}."
        )
    for end in turned:
        length = frame.freedoms.length(end.member)
        terms = [(frame.imposed_chord(end.member) * length, "")]
        terms += [(end.chord[sway] * length, frame.sway(sway)) for sway in frame.sways]
        line = f"{chord_symbol(end.member)} = {fraction(linear_sum(terms), number(length))}"
        if not end.chord.any():
            line += f" = {number(frame.imposed_chord(end.member))}"
        yield Equation(line)
    for node in dict.fromkeys(end.node for end in stiff):
        if frame.imposed_rotation(node):
            yield Text(f"The support at {escape(node)} is turned by a known angle, in radians:")
            yield Equation(f"{frame.rotation(node)} = {number(frame.imposed_rotation(node))}")


def rigidity_over_length(frame: Frame, member: str, multiple: int) -> str:
    """`multiple` EI/L, with the member's own numbers."""
    length = frame.freedoms.length(member)
    own = frame.writer.structure.members[member].EI
    rigidity = frame.writer.stiffness(0.0 if own is None else float(own[0]))
    above = f"{multiple}EI" if rigidity == "EI" else f"{multiple}({rigidity})"
    return fraction(rigidity if multiple == 1 else above, number(length))


def bracket(frame: Frame, end: End, rotations: Collection[str], turned: bool) -> tuple[int, str]:
    """The multiple of EI/L and the bracket of a slope-deflection equation.

    Only the `rotations` of the nodes named appear, and the chord's only if it is `turned`.
    """
    multiple = end.multiple if end.role in ("propped", "antisymmetric") else 2
    near, far = end.stiffness / end.k / multiple, end.carried / end.k / multiple
    terms: list[Term] = [
        (near * (end.node in rotations), frame.rotation(end.node)),
        (far * (end.far in rotations), frame.rotation(end.far)),
        (-(near + far) * turned, chord_symbol(end.member)),
    ]
    return multiple, linear_sum(terms)


def imposed_steps(frame: Frame) -> list[Step]:
    """Settlement and its like as further fixed-end moments, if there is any."""
    writer = frame.writer
    turned = [node for node in writer.structure.nodes if frame.imposed_rotation(node)]
    blocks: list[Block] = []
    for end in (end for end in frame.ends if end.moved):
        symbol, value = frame.moment(end, "^{S}"), writer.amount(end.moved, "moment")
        formula = rf"-k\,\theta_{{{name(end.node)},0}}"
        if end.member:
            multiple, terms = bracket(frame, end, turned, bool(frame.imposed_chord(end.member)))
            formula = f"{rigidity_over_length(frame, end.member, multiple)}({terms})"
        blocks.append(Equation(f"{symbol} = {formula} = {value}"))
        if end.fixed:
            added = linear_sum([(end.fixed, ""), (end.moved, "")])
            total = writer.amount(end.start, "moment")
            blocks.append(Equation(rf"\quad \text{{with the loads: }} {added} = {total}"))
    if not blocks:
        return []
    lead = "With the joints locked, the imposed movement alone adds to the fixed-end moments:"
    return [Step("Moments from the imposed movement", (Text(lead), *blocks))]


def shear_terms(frame: Frame, sway: int, moments: Values | None = None) -> list[Term]:
    """(M_near + M_far) ψ of each member that the sway turns, in symbols or with `moments`."""
    terms: list[Term] = []
    for member in members_of(end for end in frame.ends if end.chord[sway]):
        ends = [(at, end) for at, end in enumerate(frame.ends) if end.member == member]
        if moments is None:
            above = " + ".join(frame.moment(end) for _, end in ends if end.stiffness or end.fixed)
        else:
            above = linear_sum((moments[at], "") for at, _ in ends)
        length = frame.freedoms.length(member)
        across = float(np.round(ends[0][1].chord[sway] * length, 12))
        if moments is not None and above.startswith("-") and " " not in above:
            across, above = -across, above[1:]
        if above not in ("", "0"):
            terms.append((across, fraction(above, number(length))))
    return terms


def work_lines(frame: Frame, sway: int) -> list[Equation]:
    """W: each load times its travel in a unit of the sway."""
    terms = [
        (np.sign(travel), rf"{number(load)} \times {number(abs(travel))}")
        for load, travel in frame.work(sway)
    ]
    terms.append((-frame.sprung[sway, -1], ""))
    total = f"= {frame.writer.amount(frame.drive(sway), 'force')}"
    return sum_lines("W =", terms, total if any(size for size, _ in terms) else "", per_line=3)
