"""A beam or frame as slope deflection, moment distribution and Kani's method all see it.

Members are axially rigid. The unknowns are the rotations of the joints and the sways. Moments and
rotations are held in the sense that the working is written in, since the equations are the same
either way; vectors of movement stay anticlockwise.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from solver.methods.joints.applied_loads import AppliedLoads
from solver.methods.joints.freedoms import Freedoms, product
from solver.methods.joints.overhangs import Overhang, find_overhangs, overhang_moments, total_of
from solver.methods.joints.sway import Translation, translation
from solver.methods.joints.symmetry import Mirror
from solver.methods.writing import Writer, name
from solver.quantity import Quantity
from solver.structure import Values

Role = Literal["held", "propped", "mirrored", "antisymmetric", "pinned", "overhang", "spring"]
"""The first four describe the far end; the others, the end itself."""

_MULTIPLES: Mapping[Role, tuple[int, int]] = {
    "held": (4, 2),
    "propped": (3, 0),
    "mirrored": (2, 0),
    "antisymmetric": (6, 0),
    "pinned": (0, 0),
    "overhang": (0, 0),
    "spring": (1, 0),
}


@dataclass(frozen=True, eq=False)
class End:
    """M = start + stiffness θ_near + carried θ_far − (stiffness + carried) ψ.

    A rotational spring is an end too, of no member.
    """

    member: str
    node: str
    far: str
    role: Role
    k: float
    """EI/L, or the spring's stiffness."""
    fixed: float
    """From the loads, with the joints locked and the pinned ends released."""
    moved: float
    """The same from imposed movement."""
    chord: Values
    """ψ for a unit of each sway."""

    @property
    def start(self) -> float:
        return self.fixed + self.moved

    @property
    def multiple(self) -> int:
        return _MULTIPLES[self.role][0]

    @property
    def stiffness(self) -> float:
        return self.multiple * self.k

    @property
    def carried(self) -> float:
        return _MULTIPLES[self.role][1] * self.k

    @property
    def swayed(self) -> Values:
        """The moment for a unit of each sway."""
        return -(self.stiffness + self.carried) * self.chord


@dataclass(frozen=True)
class Frame:
    """Under symmetry, `ends` and `joints` are those of the left half."""

    writer: Writer
    loading: AppliedLoads
    mirror: Mirror | None = None
    keep: Collection[str] = ()
    """Pinned supports to treat as ordinary joints, without the modified stiffness."""
    sliding: bool = True
    """Whether a column on a roller counts as an overhang, or else as a pinned end that sways."""

    @property
    def freedoms(self) -> Freedoms:
        return self.loading.freedoms

    def node_share(self, node: str) -> float:
        return self.mirror.node_share(node) if self.mirror else 1.0

    def member_share(self, member: str) -> float:
        return self.mirror.member_share(member) if self.mirror else 1.0

    @cached_property
    def overhangs(self) -> list[Overhang]:
        return find_overhangs(self.freedoms, self.sliding)

    @cached_property
    def levers(self) -> dict[tuple[str, str], list[tuple[float, float]]]:
        return overhang_moments(self.loading, self.overhangs)

    def couple(self, node: str) -> float:
        return self.writer.turn * float(self.loading.on_nodes[node][2])

    def _stiff_at(self, node: str) -> list[str]:
        return [m for m in self.freedoms.joined_at(node) if (m, node) not in self.levers]

    def _known(self, member: str, node: str) -> float | None:
        """The end moment, where statics alone gives it."""
        if (member, node) in self.levers:
            return self.writer.turn * total_of(self.levers[member, node])
        if self.freedoms.structure.members[member].hinged_at(node):
            return 0.0
        if (
            len(self._stiff_at(node)) > 1
            or self.freedoms.resists_turning(node)
            or node in self.keep
        ):
            return None
        hanging = sum(total_of(levers) for (_, at), levers in self.levers.items() if at == node)
        return self.couple(node) - self.writer.turn * hanging

    def _role(self, member: str, node: str) -> Role:
        if self._known(member, node) is not None:
            return "overhang" if (member, node) in self.levers else "pinned"
        if self._known(member, self.freedoms.far(member, node)) is not None:
            return "propped"
        if self.mirror and self.mirror.crosses(member):
            return "mirrored" if self.mirror.parity > 0 else "antisymmetric"
        return "held"

    @cached_property
    def translation(self) -> Translation:
        freedoms = self.freedoms
        bending = [
            member
            for member, own in freedoms.structure.members.items()
            if any(self._known(member, node) is None for node in (own.start, own.end))
        ]
        extra = self.mirror.constraints(freedoms) if self.mirror else []
        extra += [(freedoms.chord(overhang.member), 0.0) for overhang in self.overhangs]
        return translation(freedoms, extra, bending, [each.tip for each in self.overhangs])

    @property
    def sways(self) -> range:
        return range(self.translation.shapes.shape[1])

    def imposed_chord(self, member: str) -> float:
        return self.writer.turn * float(
            product(self.freedoms.chord(member), self.translation.imposed)
        )

    def imposed_rotation(self, node: str) -> float:
        return self.writer.turn * float(self.freedoms.row(node, rz=1) @ self.translation.imposed)

    def clamped(self, member: str, node: str) -> float:
        """The fixed-end moment with both ends fixed."""
        at = int(node == self.freedoms.structure.members[member].end)
        return self.writer.turn * float(self.loading.fixed_ends(member)[at])

    def _end(self, member: str, node: str) -> End:
        freedoms, own = self.freedoms, self.freedoms.structure.members[member]
        far, role = freedoms.far(member, node), self._role(member, node)
        k = 0.0 if own.EI is None else float(own.EI[0]) / freedoms.length(member)
        fixed = self._known(member, node)
        if fixed is None:
            fixed, released = self.clamped(member, node), self._known(member, far)
            if released is not None:
                fixed += (released - self.clamped(member, far)) / 2
        chord = self.writer.turn * product(freedoms.chord(member), self.translation.shapes)
        end = End(member, node, far, role, k, fixed, 0.0, chord)
        turns = np.array([self.imposed_rotation(node), self.imposed_rotation(far)])
        moved = np.array([end.stiffness, end.carried]) @ (turns - self.imposed_chord(member))
        if role == "mirrored":
            moved = end.stiffness * turns[0]
        return replace(end, moved=float(moved))

    @cached_property
    def ends(self) -> list[End]:
        """Member by member. A bar, and a member that lies along the axis, has none."""
        ends = [
            self._end(member, node)
            for member, own in self.freedoms.structure.members.items()
            if not own.truss
            for node in (own.start, own.end)
            if self.member_share(member) == 1 or self.node_share(node) == 1
        ]
        for spring in self.freedoms.springs:
            if spring.component == "rz" and self.node_share(spring.node) == 1:
                moved = -self.writer.turn * spring.stiffness * spring.base
                still = np.zeros(len(self.sways))
                ends.append(End("", spring.node, "", "spring", spring.stiffness, 0.0, moved, still))
        return ends

    @cached_property
    def joints(self) -> list[str]:
        """The nodes whose rotation is unknown."""
        supports = self.freedoms.structure.supports
        return [
            node
            for node in self.freedoms.structure.nodes
            if any(end.stiffness for end in self.at(node))
            and self.node_share(node) == 1
            and not (node in supports and "rz" in supports[node].fix)
        ]

    def at(self, node: str) -> list[End]:
        return [end for end in self.ends if end.node == node]

    def opposite(self, end: End) -> End | None:
        """The member's other end, unless that lies beyond the axis."""
        return next((each for each in self.at(end.far) if each.member == end.member), None)

    @cached_property
    def chords(self) -> Values:
        """(ends, sways)"""
        return np.array([end.chord for end in self.ends]).reshape(len(self.ends), len(self.sways))

    def is_hinged(self, end: End) -> bool:
        return self.freedoms.structure.members[end.member].hinged_at(end.node)

    def subscript(self, end: End) -> str:
        if end.role == "spring":
            return rf"{name(end.node)},\text{{spring}}"
        return self.writer.end(end.member, end.node)

    def moment(self, end: End, mark: str = "") -> str:
        """The symbol of the end's moment; `mark` is a superscript or primes."""
        return f"M{mark}_{{{self.subscript(end)}}}"

    def rotation(self, node: str) -> str:
        return self.writer.symbol(Quantity("rz", (node,)))

    def sway(self, count: int) -> str:
        return r"\Delta" if len(self.sways) == 1 else rf"\Delta_{{{count + 1}}}"

    def work(self, sway: int) -> list[tuple[float, float]]:
        """Each load, and how far it travels in a unit of the sway."""
        structure = self.freedoms.structure
        return self.loading.work(
            self.translation.shapes[:, sway],
            {member: self.member_share(member) for member in structure.members},
            {node: self.node_share(node) for node in structure.nodes},
        )

    @cached_property
    def sprung(self) -> Values:
        """(sways, sways + 1): the springs' resistance for a unit of each sway, then with none."""
        total = np.zeros((len(self.sways), len(self.sways) + 1))
        for spring in self.freedoms.springs:
            travel = product(spring.row, self.translation.shapes)
            strain = np.append(travel, spring.row @ self.translation.imposed - spring.base)
            total += self.node_share(spring.node) * spring.stiffness * np.outer(travel, strain)
        return total

    def drive(self, sway: int) -> float:
        """The work of the loads in a unit of the sway, less that of springs already strained."""
        return total_of([*self.work(sway), (-1.0, self.sprung[sway, -1])])


def members_of(ends: Iterable[End]) -> list[str]:
    return list(dict.fromkeys(end.member for end in ends if end.member))
