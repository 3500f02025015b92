"""A plane structure as coordinates and links, and its loads as they reach them.

A rotation's coordinate is the rotation times `arm`, a length typical of the structure, and a
moment is divided by it. All coordinates are then lengths, and all links' forces are forces.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.basis import Link
from solver.equations import Equations, Tier
from solver.span import Axis, Pair, Span
from solver.sparse import (
    CANCELLED,
    Number,
    Row,
    above,
    add_to,
    is_zero,
    largest_size,
    magnitude,
    nonzero,
    shared,
    times,
)
from solver.structure import (
    Component,
    Load,
    Member,
    Misfit,
    NodeLoad,
    Structure,
    Support,
    Temperature,
)

COMPONENTS: tuple[Component, ...] = ("x", "y", "rz")


@dataclass(frozen=True, eq=False)
class MemberLinks:
    """The link of a member's tension, and each end moment as a sum over its bending links."""

    axial: int
    start_moment: Row
    end_moment: Row


@dataclass(frozen=True, eq=False)
class Loading:
    """`joints` holds loads by coordinate, and `initial` deformations without force by link.

    `sizes` holds, by coordinate, how large the loads were before any of them cancelled.
    """

    spans: Mapping[str, Span]
    joints: Row
    initial: Row
    sizes: Row


def turning_joints(structure: Structure) -> set[str]:
    """The nodes that have a rotation: not those at which every member is hinged."""
    nodes = {
        node
        for member in structure.members.values()
        for node in (member.start, member.end)
        if not member.hinged_at(node)
    }
    return nodes | {
        node
        for node, support in structure.supports.items()
        if any(component.startswith("r") for component in (*support.fix, *support.springs))
    }


def support_axes(support: Support) -> Pair:
    """The cosine and sine of a support's angle, exact at the right angles."""
    angle = np.radians(shared(support.angle) % 360)
    return shared(above(np.cos(angle), CANCELLED)), shared(above(np.sin(angle), CANCELLED))


def typical_length(lengths: Iterable[Number]) -> Number:
    """Near the longest, a power of two so that scaling by it is exact, and shared if it can be."""
    longest = largest_size(lengths)
    if np.max(longest) <= 16 * np.min(longest):
        longest = float(np.max(longest))
    return shared(np.exp2(np.floor(np.log2(longest))))


class Model:
    def __init__(self, structure: Structure, axes: Mapping[str, Axis]) -> None:
        self.structure = structure
        self.axes = axes
        self.arm = typical_length(axis.length for axis in axes.values())
        turning = turning_joints(structure)
        places = [(n, c) for n in structure.nodes for c in COMPONENTS if c != "rz" or n in turning]
        self.coordinates = {place: index for index, place in enumerate(places)}
        self.links: list[Link] = []
        self.restraints: dict[tuple[str, Component], int] = {}
        for node, support in structure.supports.items():
            self._add_support(node, support)
        self.members = {
            name: self._add_member(member, axes[name]) for name, member in structure.members.items()
        }

    @cached_property
    def equations(self) -> Equations:
        return Equations(self.links, len(self.coordinates))

    def _add(self, row: Row, tier: Tier, flexibility: Number = 1.0) -> int:
        self.links.append(Link(nonzero(row), tier, flexibility))
        return len(self.links) - 1

    def _along(self, node: str, x: Number, y: Number) -> Row:
        return {self.coordinates[node, "x"]: x, self.coordinates[node, "y"]: y}

    def _add_support(self, node: str, support: Support) -> None:
        """A link's force is the reaction, so it lengthens as the node moves against that."""
        cos, sin = support_axes(support)
        for component in dict.fromkeys((*support.fix, *support.springs)):
            if component == "rz":
                row: Row = {self.coordinates[node, "rz"]: -1.0}
            else:
                row = self._along(node, *((-cos, -sin) if component == "x" else (sin, -cos)))
            if component in support.fix:
                link = self._add(row, Tier.SUPPORT)
            else:
                scale = self.scale(component)
                stiffness = shared(support.springs[component])
                link = self._add(row, Tier.ELASTIC, scale * scale / stiffness)
            self.restraints[node, component] = link

    def _add_member(self, member: Member, axis: Axis) -> MemberLinks:
        """Bending is split into double and single curvature, which do no work on each other."""
        length, cos, sin = axis.length, axis.cos, axis.sin
        stretch = self._along(member.start, -cos, -sin) | self._along(member.end, cos, sin)
        if member.EA is None:
            axial = self._add(stretch, Tier.RIGID, length)
        else:
            axial = self._add(stretch, Tier.ELASTIC, length / shared(member.EA))
        held = [node for node in (member.start, member.end) if not member.hinged_at(node)]
        if not held or member.EI is None:
            return MemberLinks(axial, {}, {})
        turns = [self.coordinates[node, "rz"] for node in held]
        drift = self._along(member.start, -sin, cos) | self._along(member.end, sin, -cos)
        softness = length / shared(member.EI)
        lever = length / len(held)
        row = drift | dict.fromkeys(turns, lever / self.arm)
        shear = self._add(row, Tier.ELASTIC, softness * lever * lever / 3)
        if held == [member.start]:
            return MemberLinks(axial, {shear: lever}, {})
        if held == [member.end]:
            return MemberLinks(axial, {}, {shear: lever})
        row = {turns[0]: 1.0, turns[1]: -1.0}
        bend = self._add(row, Tier.ELASTIC, softness * (self.arm * self.arm))
        return MemberLinks(axial, {shear: lever, bend: self.arm}, {shear: lever, bend: -self.arm})

    def scale(self, component: Component) -> Number:
        """A coordinate divided by the movement that it stands for."""
        return self.arm if component == "rz" else 1.0

    def reaction(self, node: str, component: Component) -> Row:
        """A reaction in global axes, as a sum over links' forces."""
        column = self.coordinates.get((node, component))
        links = [self.restraints[node, c] for c in COMPONENTS if (node, c) in self.restraints]
        return {
            link: times(-self.links[link].row[column], self.scale(component))
            for link in links
            if column is not None and column in self.links[link].row
        }

    def loading(self, loads: Iterable[Load], settling: bool = False) -> Loading:
        on_member: dict[str, list[Load]] = defaultdict(list)
        spans: dict[str, Span] = {}
        loading = Loading(spans, {}, self._settlements() if settling else {}, {})
        for load in loads:
            if isinstance(load, NodeLoad):
                forces = shared(load.fx), shared(load.fy), shared(load.mz)
                self._load_joint(loading, load.node, forces)
            elif isinstance(load, Temperature):
                strain = shared(load.change) * shared(load.alpha)
                growth = times(strain, self.axes[load.member].length)
                add_to(loading.initial, self.members[load.member].axial, growth)
            elif isinstance(load, Misfit):
                add_to(loading.initial, self.members[load.member].axial, shared(load.excess))
            else:
                on_member[load.member].append(load)
        for name, member in self.structure.members.items():
            spans[name] = Span.under(self.axes[name], on_member[name])
            if spans[name].loaded:
                self._load_ends(loading, member, spans[name])
        return loading

    def _settlements(self) -> Row:
        return nonzero(
            {
                self.restraints[node, component]: times(-shared(move), self.scale(component))
                for node, support in self.structure.supports.items()
                for component, move in support.move.items()
            }
        )

    def _load_joint(
        self, loading: Loading, node: str, forces: tuple[Number, ...], size: Number | None = None
    ) -> None:
        for component, force in zip(COMPONENTS, forces, strict=True):
            if (column := self.coordinates.get((node, component))) is None:
                continue
            if component == "rz" and not is_zero(force):
                force = force / self.arm
            add_to(loading.joints, column, force)
            add_to(loading.sizes, column, magnitude(force) if size is None else size)

    def _load_ends(self, loading: Loading, member: Member, span: Span) -> None:
        """The joints take the opposite of the fixed-end forces."""
        moments = fixed_end_moments(member, span)
        shears = span.end_shears(*moments)
        for end, node in enumerate((member.start, member.end)):
            x, y = span.axis.to_global(span.shares.along[end], -shears[end])
            self._load_joint(loading, node, (x, y, -moments[end]), span.size)


def fixed_end_moments(member: Member, span: Span) -> Pair:
    """With the joints held, and the member's own hinges free."""
    return span.fixed_end_moments(member.hinged_at(member.start), member.hinged_at(member.end))
