"""Members whose bending moments follow from statics, because one end is free to swing."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from solver.methods.joints.applied_loads import AppliedLoads
from solver.methods.joints.freedoms import Freedoms, product
from solver.methods.steps import Block, Step, Text
from solver.methods.writing import Writer, escape, number, sum_lines
from solver.quantity import Quantity


@dataclass(frozen=True)
class Overhang:
    member: str
    root: str
    tip: str
    sliding: bool
    """The tip has a support, which acts only along the member."""


def _reactions(freedoms: Freedoms, member: str, tip: str) -> tuple[bool, bool]:
    """Whether the tip's support acts along the member, and whether in any other way."""
    rows = [row for row, _ in freedoms.supports] + [spring.row for spring in freedoms.springs]
    ways = [freedoms.along(member, tip), freedoms.across(member, tip), freedoms.row(tip, rz=1)]
    along, *other = (any(product(row, way) for row in rows) for way in ways)
    return along, any(other)


def find_overhangs(freedoms: Freedoms, with_sliding: bool) -> list[Overhang]:
    """Outermost first."""
    found: list[Overhang] = []
    waiting = list(freedoms.structure.nodes)
    while waiting:
        tip = waiting.pop(0)
        taken = {overhang.member for overhang in found}
        members = [member for member in freedoms.members_at(tip) if member not in taken]
        # A sliding overhang brings an unknown thrust to its root.
        if len(members) != 1 or any(each.sliding and each.root == tip for each in found):
            continue
        sliding, held = _reactions(freedoms, members[0], tip)
        if not held and (with_sliding or not sliding):
            found.append(Overhang(members[0], freedoms.far(members[0], tip), tip, sliding))
            waiting.append(found[-1].root)
    return found


def _beyond(overhangs: list[Overhang], node: str) -> Iterator[Overhang]:
    for overhang in overhangs:
        if overhang.root == node:
            yield overhang
            yield from _beyond(overhangs, overhang.tip)


def _levers(
    loading: AppliedLoads, overhangs: list[Overhang], overhang: Overhang, node: str
) -> list[tuple[float, float]]:
    """Each load beyond a cut at one end of the overhang, with its anticlockwise lever arm."""
    freedoms = loading.freedoms
    outer = list(_beyond(overhangs, overhang.tip))
    members = [each.member for each in outer] + [overhang.member] * (node == overhang.root)
    nodes = [overhang.tip, *(each.tip for each in outer)]
    arms = [freedoms.place(each) - freedoms.place(node) for each in freedoms.structure.nodes]
    turn = np.array([(-y, x, 1.0) for x, y in arms]).ravel()
    return loading.work(turn, dict.fromkeys(members, 1.0), dict.fromkeys(nodes, 1.0))


def overhang_moments(
    loading: AppliedLoads, overhangs: list[Overhang]
) -> dict[tuple[str, str], list[tuple[float, float]]]:
    """By member and node: loads and signed arms whose products add up to the end moment."""
    return {
        (overhang.member, node): [
            (load, sign * arm) for load, arm in _levers(loading, overhangs, overhang, node)
        ]
        for overhang in overhangs
        for node, sign in ((overhang.tip, 1), (overhang.root, -1))
    }


def overhang_step(
    writer: Writer,
    overhangs: list[Overhang],
    moments: Mapping[tuple[str, str], list[tuple[float, float]]],
) -> Step:
    blocks: list[Block] = []
    for overhang in overhangs:
        member, root, tip = map(escape, (overhang.member, overhang.root, overhang.tip))
        why = f"{member} is a cantilever from {root}"
        if overhang.sliding:
            why = f"The support at {tip} acts only along {member}, which bends as a cantilever"
        blocks.append(Text(f"{why}: it adds no stiffness, and its moment is load × lever arm."))
        for node in (overhang.tip, overhang.root):
            levers, end = moments[overhang.member, node], Quantity("Mend", (overhang.member, node))
            if levers:
                terms = [(writer.turn * np.sign(arm), _lever(load, arm)) for load, arm in levers]
                total = writer.value(end, total_of(levers))
                blocks += sum_lines(f"{writer.symbol(end)} =", terms, f"= {total}", per_line=3)
            elif node == overhang.root:
                blocks.append(writer.result(end, 0.0))
    return Step("Moments known from statics", tuple(blocks))


def _lever(load: float, arm: float) -> str:
    return rf"{number(load)} \times {number(abs(arm))}"


def total_of(products: list[tuple[float, float]]) -> float:
    return float(product(*np.array(products).reshape(-1, 2).T))
