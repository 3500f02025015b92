"""Fixed-end moments and distribution factors, where a question asks for them by name.

They are defined on the whole structure, with far ends fixed unless `modified` is set, so they may
differ from those of a working that takes short cuts.
"""

from collections.abc import Iterable

from solver.errors import UnsuitableMethod
from solver.methods.joints.applied_loads import AppliedLoads
from solver.methods.joints.frame import End, Frame
from solver.methods.joints.freedoms import Freedoms
from solver.methods.joints.overhangs import total_of
from solver.methods.steps import Block, Step, Text
from solver.methods.writing import Writer, fraction, linear_sum, number
from solver.quantity import Quantity


def constants_in(asked: Iterable[Quantity]) -> list[Quantity]:
    return list({str(each): each for each in asked if each.name in ("FEM", "DF")}.values())


def is_modified(quantity: Quantity) -> bool:
    return quantity.options.get("modified") is True


def _factor(frame: Frame, end: End, modified: bool) -> tuple[float, str]:
    def stiffness(each: End) -> float:
        if each.role in ("overhang", "spring") or frame.is_hinged(each):
            return each.stiffness
        other = frame.opposite(each)
        return each.k * (3 if modified and other and other.role == "pinned" else 4)

    support = frame.writer.structure.supports.get(end.node)
    if not stiffness(end) or (support and "rz" in support.fix):
        return 0.0, ""
    meeting = [stiffness(each) for each in frame.at(end.node)]
    filled = fraction(number(stiffness(end)), linear_sum((each, "") for each in meeting))
    return stiffness(end) / sum(meeting), filled


def _clamped(frame: Frame, end: End) -> tuple[float, float]:
    """With both ends fixed: the moment from the loads, and that from imposed movement."""
    near, far = (
        0.0 if each is None or frame.is_hinged(each) else frame.imposed_rotation(each.node)
        for each in (end, frame.opposite(end))
    )
    moved = 2 * end.k * (2 * near + far - 3 * frame.imposed_chord(end.member))
    return frame.clamped(end.member, end.node), moved


def _moment(frame: Frame, end: End, modified: bool) -> tuple[float, str]:
    other, (loaded, moved), released = frame.opposite(end), _clamped(frame, end), 0.0
    propped = other is not None and other.role == "pinned"
    by_statics = modified and end.role == "pinned" and not propped
    if by_statics or end.role == "overhang" or frame.is_hinged(end):
        return frame.writer.turn * end.fixed, ""
    if other and modified and propped:
        released = (other.fixed - sum(_clamped(frame, other))) / 2
    parts = [(part, "") for part in (loaded, moved, released) if part]
    total = total_of([(part, 1.0) for part, _ in parts])
    return frame.writer.turn * total, linear_sum(parts) if moved or released else ""


def constants_steps(
    writer: Writer, asked: Iterable[Quantity]
) -> tuple[list[Step], dict[str, float]]:
    wanted = constants_in(asked)
    frame = Frame(writer, AppliedLoads(Freedoms(writer.structure)), sliding=False)
    try:
        ends = {(end.member, end.node): end for end in frame.ends} if wanted else {}
    except UnsuitableMethod:
        return [], {}
    lines: dict[str, list[Block]] = {"FEM": [], "DF": []}
    results = {}
    for quantity in wanted:
        end = ends.get((str(quantity.arguments[0]), str(quantity.arguments[1])))
        find = _factor if quantity.name == "DF" else _moment
        results[str(quantity)], via = find(frame, end, is_modified(quantity)) if end else (0.0, "")
        if via:
            lines[quantity.name].append(writer.result(quantity, results[str(quantity)], [via]))
    leads = {
        "FEM": "To the moment from the loads add that from any imposed movement, and for a "
        "starred one half of what the pinned far end gives up:",
        "DF": "Each factor is the end's stiffness, $4EI/L$, over the sum of those at its joint."
        + " A star marks those that take $3EI/L$ where the far end is pinned."
        * any(is_modified(each) for each in wanted if each.name == "DF"),
    }
    titles = {"FEM": "The fixed-end moments asked for", "DF": "The factors asked for"}
    steps = [Step(titles[key], (Text(leads[key]), *shown)) for key, shown in lines.items() if shown]
    return steps, results
