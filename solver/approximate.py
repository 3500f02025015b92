"""The portal, cantilever and gravity-load approximations of a building frame.

End moments are anticlockwise on the member. A member's shear is the sum of its end moments over
its length: positive in a column that resists a load to the right, and then negative in a girder.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from solver.basis import kinds
from solver.equations import NOISE, gather
from solver.errors import UnsuitableMethod
from solver.faults import Fault, fault
from solver.forces import Forces
from solver.grid import Grid, Layout, frame_grid
from solver.quantity import Quantity
from solver.span import Axis, EndForces, Point, Span
from solver.sparse import Number, largest_size, shared, total
from solver.structure import Component, Mask, NodeLoad, Structure, select, values

GIRDER_HINGE = 0.1
"""Under gravity load, a girder's points of inflection lie this share of its span from each end."""


@dataclass(frozen=True, eq=False)
class Estimate(Forces):
    """A frame under its loads in one `direction`, which are on `spans` and in `node_loads`.

    `moments` is keyed by member and node; `tensions` holds each member's mean axial force.
    """

    grid: Grid
    direction: Component
    node_loads: Mapping[str, Number]
    moments: dict[tuple[str, str], Number]
    tensions: dict[str, Number]

    def ends(self, member: str) -> EndForces:
        ends = self.structure.members[member]
        start, end = self.moments[member, ends.start], self.moments[member, ends.end]
        return EndForces(self.tensions[member], start, end)

    def shear(self, member: str) -> Number:
        """The part of a member's shear that balances its end moments."""
        ends = self.structure.members[member]
        turning = self.moments[member, ends.start] + self.moments[member, ends.end]
        return turning / self.spans[member].axis.length

    def joint_load(self, node: str) -> Number:
        """The node's own load, and its members' loads shared out by the lever rule."""
        load = self.node_loads[node]
        for name, member in self.structure.members.items():
            span, end = self.spans[name], int(node == member.end)
            if node in (member.start, member.end) and span.loaded:
                force = span.axis.to_global(span.shares.along[end], span.shares.across[end])
                load = load + force[self.direction == "y"]
        return load

    def reaction(self, node: str, component: Component) -> Number:
        line = next(line for line, name in self.grid.nodes[0].items() if name == node)
        column = self.grid.columns[0][line]
        if component == "rz":
            return self.moments[column, node]
        carried = self.shear(column) if component == "x" else self.tensions[column]
        return -carried - (self.joint_load(node) if component == self.direction else 0.0)

    def floor_load(self, storey: int) -> Number:
        """All the load at the top of a storey."""
        return total(map(self.joint_load, self.grid.nodes[storey + 1].values()))

    def storey_shear(self, storey: int) -> Number:
        return total(map(self.floor_load, range(storey, len(self.grid.columns))))

    def overturning_moment(self, storey: int) -> Number:
        """Of the horizontal loads above a storey's points of inflection, about them, clockwise."""
        grid = self.grid
        level = grid.ys[storey] + grid.hinge_height(storey)
        floors = range(storey, len(grid.columns))
        return total(self.floor_load(each) * shared(grid.ys[each + 1] - level) for each in floors)


@dataclass(frozen=True)
class Joint:
    """A joint on top of a storey, and the members that meet there."""

    storey: int
    line: int
    node: str
    below: str
    above: str | None
    left: str | None
    right: str | None


def joints(grid: Grid, storey: int) -> Iterator[Joint]:
    """From left to right."""
    upper = grid.columns[storey + 1] if storey + 1 < len(grid.columns) else {}
    girders = grid.girders[storey]
    for line, column in grid.columns[storey].items():
        node = grid.nodes[storey + 1][line]
        yield Joint(
            storey, line, node, column, upper.get(line), girders.get(line - 1), girders.get(line)
        )


def _downward(grid: Grid) -> Iterator[Joint]:
    for storey in reversed(range(len(grid.columns))):
        yield from joints(grid, storey)


def portal(structure: Structure) -> Estimate:
    """Each bay of a storey takes an equal share of its shear, half in each of its two columns."""
    frame = _unsolved(structure, "x")
    shears = [frame.storey_shear(storey) for storey in range(len(frame.grid.columns))]
    for joint in _downward(frame.grid):
        halves = (joint.left is not None) + (joint.right is not None)
        share = halves / (2 * len(frame.grid.girders[joint.storey]))
        _set_column(frame, joint, shears[joint.storey] * share)
        if joint.right:
            _set_girder(
                frame, joint, -_moment_at(frame, joint, joint.below, joint.above, joint.left)
            )
        _balance_vertically(frame, joint)
        _balance_horizontally(frame, joint)
    return frame


def centroid_offsets(grid: Grid, storey: int) -> dict[int, Number]:
    """Each column line's distance to the right of the centroid of a storey's columns."""
    lines = grid.columns[storey]
    centroid = total(shared(grid.xs[line]) for line in lines) / len(lines)
    return {line: shared(grid.xs[line]) - centroid for line in lines}


def cantilever(structure: Structure) -> Estimate:
    """Columns of equal area resist the overturning moment as the fibres of one beam would."""
    frame = _unsolved(structure, "x")
    grid = frame.grid
    for storey, columns in enumerate(grid.columns):
        offsets = centroid_offsets(grid, storey)
        rate = frame.overturning_moment(storey) / total(d * d for d in offsets.values())
        frame.tensions.update({name: -rate * offsets[line] for line, name in columns.items()})
    for joint in _downward(grid):
        if joint.right:
            shear = _shear(frame, joint.left) + _tension(frame, joint.above)
            shear = shear - frame.tensions[joint.below]
            _set_girder(frame, joint, shear * shared(grid.span(joint.line)) / 2)
        top = -_moment_at(frame, joint, joint.above, joint.left, joint.right)
        lever = shared(grid.height(joint.storey) - grid.hinge_height(joint.storey))
        _set_column(frame, joint, top / lever)
        _balance_horizontally(frame, joint)
    return frame


def column_share(structure: Structure, joint: Joint, column: str) -> Number:
    """The part of a joint's moment under gravity load that one of its columns takes, by EI/L."""
    stiffness = {
        name: shared(rigidity / structure.length(name))
        for name in (joint.below, joint.above)
        if name and (rigidity := structure.members[name].EI) is not None
    }
    return stiffness[column] / total(stiffness.values())


def gravity(structure: Structure) -> Estimate:
    """Girders are hinged near each end and carry no axial force.

    A fixed base takes half the moment at its column's top, carried over.
    """
    frame = _unsolved(structure, "y")
    for name in (name for girders in frame.grid.girders for name in girders.values()):
        span, member = frame.spans[name], structure.members[name]
        simple = span.moment(EndForces(0.0, 0.0, 0.0))
        hinge, other = GIRDER_HINGE, 1 - GIRDER_HINGE
        near, far = (shared(simple.at(share * span.axis.length)) for share in (hinge, other))
        # The end moments that cancel the simple beam's moment at both hinges.
        frame.moments[name, member.start] = (other * near - hinge * far) / (other - hinge)
        frame.moments[name, member.end] = (hinge * near - other * far) / (other - hinge)
        frame.tensions[name] = 0.0
    for joint in _downward(frame.grid):
        unbalanced = _moment_at(frame, joint, joint.left, joint.right)
        for column in filter(None, (joint.below, joint.above)):
            frame.moments[column, joint.node] = -unbalanced * column_share(structure, joint, column)
        if joint.storey == 0:
            carried = 0.0 if frame.grid.pinned else frame.moments[joint.below, joint.node] / 2
            frame.moments[joint.below, frame.grid.nodes[0][joint.line]] = carried
        _balance_vertically(frame, joint)
    return frame


METHODS: Mapping[str, Callable[[Structure], Estimate]] = {
    "portal": portal,
    "cantilever": cantilever,
    "gravity": gravity,
}


def approximate(structure: Structure, method: str, asked: Quantity) -> tuple[Number, list[Fault]]:
    """A quantity by an approximate method, for variants that need not share one grid."""
    count = structure.variants
    found = list(kinds(count, lambda tried: Layout.of(structure.select(tried))))
    parts, faults = [], []
    for tried, fits, _ in found:
        served = tried[fits]
        whole = len(found) == 1
        try:
            frame = METHODS[method](structure if whole else structure.select(served))
        except UnsuitableMethod as error:
            faults.append(_refused(np.isin(np.arange(count), served), error))
            continue
        for each in load_faults(frame):
            unsuited = np.zeros(count, dtype=bool)
            unsuited[served] = each.variants
            faults.append(Fault(unsuited, each.explain))
        if whole:
            return frame.value(asked), faults
        parts.append((served, fits[fits], {0: frame.value(select(asked, served))}))
    return gather(count, parts).get(0, 0.0), faults


def _refused(variants: Mask, error: UnsuitableMethod) -> Fault:
    return Fault(variants, lambda: error)


def load_faults(frame: Estimate) -> Iterator[Fault]:
    """The variants in which a horizontal load acts on a column between its joints."""
    if frame.direction == "x":
        for name in (name for columns in frame.grid.columns for name in columns.values()):
            yield from _loaded_column(name, frame.spans[name])


def _loaded_column(name: str, span: Span) -> Iterator[Fault]:
    between: list[Number] = [
        values(p.across * ((p.at > 0) & (p.at < span.axis.length))) for p in span.points
    ]
    between += [w for spread in span.spreads for w in spread.across]
    return fault(
        largest_size(between) > 0,
        lambda: UnsuitableMethod(
            "the portal and cantilever methods take horizontal loads at the joints, but column "
            f"{name} is loaded between its ends; share that load out to the floors",
            ("members", name),
        ),
    )


def _unsolved(structure: Structure, direction: Component) -> Estimate:
    grid = frame_grid(structure)
    node_loads: dict[str, Number] = dict.fromkeys(structure.nodes, 0.0)
    for load in structure.loads:
        if isinstance(load, NodeLoad):
            force = load.fx if direction == "x" else load.fy
            node_loads[load.node] = node_loads[load.node] + shared(force)
    columns = {name for storey in grid.columns for name in storey.values()}
    spans = {}
    for name, member in structure.members.items():
        axis = Axis.between(structure.nodes[member.start], structure.nodes[member.end])
        loads = [x for x in structure.loads if not isinstance(x, NodeLoad) and x.member == name]
        spans[name] = _one_way(Span.under(axis, loads), (name in columns) == (direction == "y"))
    noise = NOISE * largest_size([*node_loads.values(), *(span.size for span in spans.values())])
    longest = largest_size(span.axis.length for span in spans.values())
    return Estimate(structure, spans, noise, noise * longest, grid, direction, node_loads, {}, {})


def _one_way(span: Span, along: bool) -> Span:
    """With only the loads along the member, or only those across it."""
    if along:
        points = [Point(point.at, along=point.along) for point in span.points]
        spreads = [replace(spread, across=(0.0, 0.0)) for spread in span.spreads]
    else:
        points = [Point(point.at, across=point.across) for point in span.points]
        spreads = [replace(spread, along=(0.0, 0.0)) for spread in span.spreads]
    return Span(span.axis, tuple(points), tuple(spreads))


def _shear(frame: Estimate, member: str | None) -> Number:
    return frame.shear(member) if member else 0.0


def _tension(frame: Estimate, member: str | None) -> Number:
    return frame.tensions[member] if member else 0.0


def _moment_at(frame: Estimate, joint: Joint, *members: str | None) -> Number:
    return total(frame.moments[name, joint.node] for name in members if name)


def _set_column(frame: Estimate, joint: Joint, shear: Number) -> None:
    grid, storey = frame.grid, joint.storey
    hinge = grid.hinge_height(storey)
    frame.moments[joint.below, grid.nodes[storey][joint.line]] = shear * shared(hinge)
    frame.moments[joint.below, joint.node] = shear * shared(grid.height(storey) - hinge)


def _set_girder(frame: Estimate, joint: Joint, moment: Number) -> None:
    """The girder to the right has its point of inflection at mid-span, so equal end moments."""
    girder = frame.grid.girders[joint.storey][joint.line]
    for line in (joint.line, joint.line + 1):
        frame.moments[girder, frame.grid.nodes[joint.storey + 1][line]] = moment


def _balance_vertically(frame: Estimate, joint: Joint) -> None:
    lift = _tension(frame, joint.above) + _shear(frame, joint.left) - _shear(frame, joint.right)
    load = frame.joint_load(joint.node) if frame.direction == "y" else 0.0
    frame.tensions[joint.below] = lift + load


def _balance_horizontally(frame: Estimate, joint: Joint) -> None:
    if joint.right:
        pull = _tension(frame, joint.left) + frame.shear(joint.below) - _shear(frame, joint.above)
        frame.tensions[joint.right] = pull - frame.joint_load(joint.node)
