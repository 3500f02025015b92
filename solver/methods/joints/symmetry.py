"""Whether a structure mirrors about a vertical axis, its loads alike or reversed."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from solver.methods.joints.applied_loads import AppliedLoads
from solver.methods.joints.freedoms import Constraint, Freedoms
from solver.methods.steps import Step, Text
from solver.methods.writing import escape, listing
from solver.structure import Component, NodeLoad, Structure, Values, values

_FLIP = np.array([-1.0, 1.0, -1.0])
"""What a mirror does to x, y and rz."""
SYMMETRY = "Symmetry"
"""The title of the step that says whether symmetry is used."""


class _Unsymmetric(Exception):
    """Says what has no mirror image."""


@dataclass(frozen=True)
class Mirror:
    structure: Structure
    """Equivalent to the structure given, with lopsided details that make no difference removed."""
    nodes: Mapping[str, str]
    members: Mapping[str, str]
    axis: float
    anchor: str | None
    """Where a sideways restraint that carries nothing was taken away."""
    parity: int
    """1 where the loads are symmetric, -1 where they are antisymmetric."""
    evened: tuple[str, ...] = ()
    """Rigid members across the axis, between whose ends a sideways load was shared equally."""

    @property
    def on_axis(self) -> list[str]:
        return [node for node, image in self.nodes.items() if node == image]

    @property
    def moments(self) -> str:
        """How an end moment compares with its mirror image."""
        return "opposite" if self.parity > 0 else "equal"

    def node_share(self, node: str) -> float:
        """How much of it belongs to the left half."""
        return self._share(self.structure.nodes[node].x[0])

    def member_share(self, member: str) -> float:
        own, nodes = self.structure.members[member], self.structure.nodes
        return self._share((nodes[own.start].x[0] + nodes[own.end].x[0]) / 2)

    def _share(self, x: float) -> float:
        return 0.5 if np.isclose(x, self.axis, rtol=1e-9, atol=1e-9) else float(x < self.axis)

    def crosses(self, member: str) -> bool:
        own = self.structure.members.get(member)
        return own is not None and self.nodes[own.start] == own.end

    def constraints(self, freedoms: Freedoms) -> list[Constraint]:
        rows = [
            freedoms.row(node, *way) - freedoms.row(image, *(way * _FLIP * self.parity))
            for node, image in self.nodes.items()
            for way in np.eye(3)
        ]
        return [(row, 0.0) for row in rows if row.any()]

    def anchored(self, movement: Values) -> Values:
        """A symmetric movement, slid sideways until the real restraint is met."""
        slid = movement.copy()
        if self.anchor is not None:
            slid[::3] -= movement[3 * list(self.nodes).index(self.anchor)]
        return slid


def _alike(one: Values | None, other: Values | None) -> bool:
    if one is None or other is None:
        return one is other
    return bool(np.abs(one - other).max() <= 1e-9 * np.abs(one).max())


def _hinge_lone_ends(structure: Structure) -> Structure:
    """A hinge may be written on either of two members; put it on both."""
    freedoms, members = Freedoms(structure), dict(structure.members)
    loading = AppliedLoads(freedoms)
    for node in structure.nodes:
        joined = freedoms.joined_at(node)
        hinged = any(node in members[each].hinges for each in freedoms.members_at(node))
        turned = freedoms.resists_turning(node) or loading.on_nodes[node][2]
        if len(joined) == 1 and hinged and not turned:
            lone = members[joined[0]]
            members[joined[0]] = replace(lone, hinges=(*lone.hinges, node))
    return replace(structure, members=members)


def _even_restraints(structure: Structure, parity: int) -> tuple[Structure, str | None]:
    """Even out sideways restraints that carry nothing: an only one, or those of a level beam.

    Symmetry holds the axis still, so they are dropped. Antisymmetry does not, so they are repeated.
    """
    freedoms, supports = Freedoms(structure), structure.supports
    holding = [node for node, support in supports.items() if "x" in support.fix]
    if any(each.angle[0] or "x" in each.springs or "x" in each.move for each in supports.values()):
        return structure, None
    loading = AppliedLoads(freedoms)
    level_beam = not any(
        freedoms.direction(member)[1]
        or freedoms.free_stretch(member)
        or loading.shared_out(member)[::3].any()
        for member in structure.members
    ) and not any(load[0] for load in loading.on_nodes.values())
    if not holding or not (level_beam or (len(holding) == 1 and parity > 0)):
        return structure, None
    sideways: tuple[Component, ...] = () if parity > 0 else ("x",)
    evened = {
        node: replace(support, fix=(*sideways, *(way for way in support.fix if way != "x")))
        for node, support in supports.items()
    }
    return replace(structure, supports=evened), holding[0] if parity > 0 else None


def _even_loads(structure: Structure, nodes: Mapping[str, str]) -> tuple[Structure, list[str]]:
    """A sideways load on one end of a rigid girder acts as half on each, but for its thrust."""
    on_nodes, zero = AppliedLoads(Freedoms(structure)).on_nodes, values(0)
    loads, evened = list(structure.loads), []
    for name, member in structure.members.items():
        excess = (on_nodes[member.start][0] - on_nodes[member.end][0]) / 2
        if excess and member.EA is None and nodes[member.start] == member.end:
            loads.append(NodeLoad(member.start, values(-excess), zero, zero))
            loads.append(NodeLoad(member.end, values(excess), zero, zero))
            evened.append(name)
    return replace(structure, loads=tuple(loads)), evened


def _mirrored_nodes(freedoms: Freedoms) -> tuple[dict[str, str], float]:
    places = {node: freedoms.place(node) for node in freedoms.structure.nodes}
    xs = [x for x, _ in places.values()]
    axis, images = (min(xs) + max(xs)) / 2, {}
    for node, (x, y) in places.items():
        target = np.array([2 * axis - x, y])
        found = [other for other, at in places.items() if np.allclose(at, target, 1e-9, 1e-9)]
        if len(found) != 1:
            raise _Unsymmetric(f"joint {escape(node)} has no mirror image")
        images[node] = found[0]
    return images, float(axis)


def _mirrored_members(structure: Structure, nodes: Mapping[str, str]) -> dict[str, str]:
    images = {}
    for name, member in structure.members.items():
        ends = {nodes[member.start], nodes[member.end]}
        found = [
            other for other, each in structure.members.items() if {each.start, each.end} == ends
        ]
        if len(found) != 1:
            raise _Unsymmetric(f"member {escape(name)} has no single mirror image")
        image = structure.members[found[0]]
        if not (_alike(member.EI, image.EI) and _alike(member.EA, image.EA)):
            raise _Unsymmetric(f"members {listing([name, *found])} differ in stiffness")
        if any(
            member.hinged_at(n) != image.hinged_at(nodes[n]) for n in (member.start, member.end)
        ):
            raise _Unsymmetric(f"the hinges of {escape(name)} have no mirror image")
        images[name] = found[0]
    return images


def _restraint(freedoms: Freedoms, node: str, flip: Values) -> Iterator[Values]:
    """What a support does, in a form that does not depend on how its axes were written."""
    at = freedoms.names.index((node, "x"))
    held = [(row[at : at + 3] * flip, move) for row, move in freedoms.supports]
    springs = [(s.row[at : at + 3] * flip, s.stiffness, s.base) for s in freedoms.springs]
    yield sum((np.outer(row, row) for row, _ in held), np.zeros((3, 3)))
    yield sum((row * move for row, move in held), np.zeros(3))
    yield sum((k * np.outer(row, row) for row, k, _ in springs), np.zeros((3, 3)))
    yield sum((k * row * base for row, k, base in springs), np.zeros(3))


def _member_load(loading: AppliedLoads, member: str, nodes: list[str], flip: Values) -> Values:
    """What the member's loads put on its joints when both are clamped."""
    own, names = loading.freedoms.structure.members[member], loading.freedoms.names
    moments = dict(zip((own.start, own.end), loading.fixed_ends(member), strict=True))
    shared = loading.shared_out(member)
    firsts = [names.index((node, "x")) for node in nodes]
    ends = [[*shared[at : at + 2], moments[node]] for at, node in zip(firsts, nodes, strict=True)]
    return np.asarray(np.array(ends) * flip)


def _find(given: Structure, parity: int) -> Mirror:
    structure, anchor = _even_restraints(_hinge_lone_ends(given), parity)
    nodes, axis = _mirrored_nodes(Freedoms(structure))
    members = _mirrored_members(structure, nodes)
    structure, evened = _even_loads(structure, nodes) if parity < 0 else (structure, [])
    freedoms, same, flip = Freedoms(structure), np.ones(3), parity * _FLIP
    loading = AppliedLoads(freedoms)
    mirror = Mirror(structure, nodes, members, axis, anchor, parity, tuple(evened))
    for node, image in nodes.items():
        pair = listing(dict.fromkeys([node, image]))
        supports = zip(
            _restraint(freedoms, node, same), _restraint(freedoms, image, flip), strict=True
        )
        if not all(_alike(*each) for each in supports):
            raise _Unsymmetric(f"the supports are not mirror images at {pair}")
        if not _alike(loading.on_nodes[node], loading.on_nodes[image] * flip):
            raise _Unsymmetric(f"the loads are not mirror images at {pair}")
    for name, image in members.items():
        member = structure.members[name]
        ends = [member.start, member.end]
        loads = _member_load(loading, image, [nodes[node] for node in ends], flip)
        stretches = np.array(
            [[freedoms.free_stretch(name)], [parity * freedoms.free_stretch(image)]]
        )
        if not (_alike(_member_load(loading, name, ends, same), loads) and _alike(*stretches)):
            pair = listing(dict.fromkeys([name, image]))
            raise _Unsymmetric(f"the loads are not mirror images on {pair}")
        sides = {mirror.node_share(node) for node in ends}
        if sides == {0, 1} and not (member.truss or mirror.crosses(name)):
            raise _Unsymmetric(f"member {escape(name)} crosses the axis at a slant")
    return mirror


def find_mirror(structure: Structure) -> Mirror | str:
    """The mirror, or else what has no mirror image."""
    try:
        return _find(structure, 1)
    except _Unsymmetric as reason:
        with suppress(_Unsymmetric):
            return _find(structure, -1)
        return str(reason)


def statement(mirror: Mirror) -> str:
    crossing = [member for member in mirror.members if mirror.crosses(member)]
    through = [f"the middle of {listing(crossing)}"] if crossing else []
    through += [listing(mirror.on_axis)] if mirror.on_axis else []
    axis = f"the vertical through {' and '.join(through)}" if through else "a vertical axis"
    if mirror.parity > 0:
        return f"Structure and loads are symmetric about {axis}."
    said = f"The structure is symmetric about {axis}, and the loads are antisymmetric."
    if mirror.evened:
        said += (
            f" Half the sideways load is taken at each end of {listing(mirror.evened)}, which "
            "changes only the axial force there."
        )
    return said


def unused(reason: str) -> Step:
    said = f"Symmetry is not used: {reason}. The whole structure is analysed."
    return Step(SYMMETRY, (Text(said),))


def _halving(mirror: Mirror) -> Iterator[str]:
    yield statement(mirror)
    turn = "equally and oppositely" if mirror.parity > 0 else "alike"
    yield f"Mirrored joints turn {turn}, so only the left half is analysed."
    if mirror.on_axis:
        held = "can neither turn nor move sideways" if mirror.parity > 0 else "cannot rise or fall"
        yield f"On the axis, {listing(mirror.on_axis)} {held}."
    level = not any(Freedoms(mirror.structure).direction(each)[1] for each in mirror.members)
    if mirror.anchor not in (None, *mirror.on_axis) and not level:
        yield (
            f"The support at {escape(mirror.anchor or '')} takes no horizontal force. Sideways "
            "movement is measured from the axis, but in the answers from that support."
        )


def use_symmetry(structure: Structure) -> tuple[Mirror | None, Step]:
    """The mirror and the step that states it; or no mirror, and a step that says why."""
    mirror = find_mirror(structure)
    if isinstance(mirror, str):
        return None, unused(mirror)
    return mirror, Step(SYMMETRY, (Text(" ".join(_halving(mirror))),))
