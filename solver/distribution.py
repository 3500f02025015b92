"""Fixed-end moments and distribution factors, as a moment distribution table starts from them."""

from collections import defaultdict
from functools import cached_property

from solver.basis import Link, bases, variants_in
from solver.equations import NOISE, Tier, gather
from solver.model import Loading, Model
from solver.span import Pair
from solver.sparse import Number, Row, above, largest_size, pick_row, shared, total
from solver.structure import NodeLoad


class LockedJoints:
    """The structure with its joints held against rotation and sway, and its overhangs free."""

    def __init__(self, model: Model, loading: Loading) -> None:
        self._model = model
        self._loading = loading
        self._structure = model.structure
        self._members_at: dict[str, list[str]] = defaultdict(list)
        for name, member in self._structure.members.items():
            self._members_at[member.start].append(name)
            self._members_at[member.end].append(name)
        self._tips = self._overhangs()

    def distribution_factor(self, name: str, node: str, modified: bool) -> Number:
        support = self._structure.supports.get(node)
        if (support and "rz" in support.fix) or name not in self._resisting(node):
            return 0.0
        stiffness = {each: self._stiffness(each, node, modified) for each in self._resisting(node)}
        spring = shared(support.springs["rz"]) if support and "rz" in support.springs else 0.0
        return stiffness[name] / (total(stiffness.values()) + spring)

    def fixed_end_moment(self, name: str, node: str, modified: bool) -> Number:
        noise = NOISE * largest_size(self._loading.sizes.values()) * self._model.arm
        if self._structure.members[name].hinged_at(node):
            return 0.0
        if name in self._tips:
            return above(self._overhang_moment(name, node), noise)
        far = self._far(name, node)
        near_moment, far_moment = (self._clamped(name, end) for end in (node, far))
        if modified and self._pinned(name, far):
            return above(near_moment + (self._at_pin(name, far) - far_moment) / 2, noise)
        if modified and self._pinned(name, node):
            return above(self._at_pin(name, node), noise)
        return above(near_moment, noise)

    def _far(self, name: str, node: str) -> str:
        member = self._structure.members[name]
        return member.end if node == member.start else member.start

    def _overhangs(self) -> dict[str, str]:
        """Members that hang from one end, with their outer nodes, from the tips inward."""
        tips: dict[str, str] = {}
        held = {node for node, _ in self._model.restraints}
        waiting = list(self._structure.nodes)
        while waiting:
            node = waiting.pop()
            left = [name for name in self._members_at[node] if name not in tips]
            if len(left) == 1 and node not in held:
                tips[left[0]] = node
                waiting.append(self._far(left[0], node))
        return tips

    def _resisting(self, node: str) -> list[str]:
        members = self._structure.members
        joined = [name for name in self._members_at[node] if not members[name].hinged_at(node)]
        return [name for name in joined if name not in self._tips]

    def _pinned(self, name: str, node: str) -> bool:
        if self._structure.members[name].hinged_at(node):
            return True
        return self._resisting(node) == [name] and (node, "rz") not in self._model.restraints

    def _per_length(self, name: str) -> Number:
        rigidity = self._structure.members[name].EI
        return 0.0 if rigidity is None else shared(rigidity) / self._model.axes[name].length

    def _stiffness(self, name: str, node: str, modified: bool) -> Number:
        pinned = modified and self._pinned(name, self._far(name, node))
        return (3 if pinned else 4) * self._per_length(name)

    def _at_pin(self, name: str, node: str) -> Number:
        """What statics leaves on a pinned end: the couples of its joint and its overhangs."""
        if self._structure.members[name].hinged_at(node):
            return 0.0
        return self._hanging[node][2]

    def _overhang_moment(self, name: str, node: str) -> Number:
        if node == self._tips[name]:
            return self._hanging[node][2]
        return -self._passed_inward(name, self._hanging[self._tips[name]])[2]

    @cached_property
    def _hanging(self) -> dict[str, list[Number]]:
        """The force (x, y) and couple on each joint from its own loads and its overhangs."""
        on: dict[str, list[Number]] = {node: [0.0, 0.0, 0.0] for node in self._structure.nodes}

        def add(node: str, forces: list[Number]) -> None:
            on[node] = [a + b for a, b in zip(on[node], forces, strict=True)]

        for load in self._structure.loads:
            if isinstance(load, NodeLoad):
                add(load.node, [shared(load.fx), shared(load.fy), shared(load.mz)])
        for name, tip in self._tips.items():
            add(self._far(name, tip), self._passed_inward(name, on[tip]))
        return on

    def _passed_inward(self, name: str, at_tip: list[Number]) -> list[Number]:
        span = self._loading.spans[name]
        outer = int(self._tips[name] == self._structure.members[name].end)
        along, across = span.axis.to_local(at_tip[0], at_tip[1])
        lever = span.axis.length if outer else -span.axis.length
        couple = at_tip[2] + lever * (across + span.shares.across[outer])
        force = span.axis.to_global(
            along + total(span.shares.along), across + total(span.shares.across)
        )
        return [*force, couple]

    def _clamped(self, name: str, node: str) -> Number:
        """With both ends clamped: the loads' moment, and that of the joints' forced movements."""
        member, axis = self._structure.members[name], self._model.axes[name]
        moment = self._loading.spans[name].shares.moments[node == member.end]
        if not self._loading.initial:
            return moment
        start, end = (axis.to_local(*self._shift(each))[1] for each in (member.start, member.end))
        near, far = (self._turn(name, each) for each in (node, self._far(name, node)))
        bending = 4 * near + 2 * far - 6 * (end - start) / axis.length
        noise = NOISE * largest_size(self._loading.initial.values()) / axis.length
        return moment + self._per_length(name) * above(bending, noise)

    def _shift(self, node: str) -> Pair:
        columns = self._model.coordinates
        return self._forced.get(columns[node, "x"], 0.0), self._forced.get(columns[node, "y"], 0.0)

    def _turn(self, name: str, node: str) -> Number:
        if self._structure.members[name].hinged_at(node):
            return 0.0
        return self._forced.get(self._model.coordinates[node, "rz"], 0.0) / self._model.arm

    @cached_property
    def _forced(self) -> Row:
        """How settlement and self-strain move the joints, members keeping their free lengths.

        Sway is stopped at the first nodes listed. Each link has a tier of its own, so that where
        they conflict, every variant leaves out the same one.
        """
        model = self._model
        axial = [own.axial for name, own in model.members.items() if name not in self._tips]
        order = [k for k in model.restraints.values() if model.links[k].tier == Tier.SUPPORT]
        order += sorted(axial, key=lambda link: model.links[link].tier)
        rows = [model.links[link].row for link in order]
        rows += [{column: 1.0} for column in model.coordinates.values()]
        links = [Link(row, tier) for tier, row in enumerate(rows)]
        given = self._loading.initial
        initial = {index: given[link] for index, link in enumerate(order) if link in given}
        found = list(bases(links))
        if len(found) == 1:
            return found[0][2].movements(initial)
        parts = ((t, fits, basis.movements(pick_row(initial, t))) for t, fits, basis in found)
        return gather(variants_in(links), parts)
