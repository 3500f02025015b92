"""Recognise a building frame: storeys of upright columns under level girders."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.errors import Place, UnsuitableMethod
from solver.faults import listing
from solver.piecewise import SAME_PLACE
from solver.sparse import Flag, first, largest_size, shared
from solver.structure import Structure, Values


@dataclass(frozen=True, eq=False)
class Grid:
    """Lines count from the left and levels from the ground; an upper storey may be set back.

    `columns[storey][line]` stands on `nodes[storey][line]`. `girders[storey][bay]` lies on top of
    that storey, from line `bay` to the next.
    """

    xs: tuple[Values, ...]
    ys: tuple[Values, ...]
    nodes: tuple[Mapping[int, str], ...]
    columns: tuple[Mapping[int, str], ...]
    girders: tuple[Mapping[int, str], ...]
    pinned: bool

    def height(self, storey: int) -> Values:
        return self.ys[storey + 1] - self.ys[storey]

    def span(self, bay: int) -> Values:
        return self.xs[bay + 1] - self.xs[bay]

    def hinge_height(self, storey: int) -> Values:
        """Of the columns' points of inflection under horizontal load, above the storey's floor."""
        return self.height(storey) * (0.0 if self.pinned and storey == 0 else 0.5)


@dataclass(frozen=True, eq=False)
class Layout:
    """Each node's line and level in the first variant, and the variants that agree with it."""

    lines: Mapping[str, int]
    levels: Mapping[str, int]
    fits: Flag

    @classmethod
    def of(cls, structure: Structure) -> "Layout":
        reach = SAME_PLACE * largest_size(shared(structure.length(n)) for n in structure.members)
        ranks: list[dict[str, int]] = []
        fits: Flag = True
        for key in ("x", "y"):
            places = {name: getattr(node, key) for name, node in structure.nodes.items()}
            order = sorted(places, key={name: first(x) for name, x in places.items()}.__getitem__)
            ranks.append({order[0]: 0})
            for one, other in pairwise(order):
                step = places[other] - places[one]
                apart = bool(step[0] > first(reach))
                fits = fits & (step > reach if apart else np.abs(step) <= reach)
                ranks[-1][other] = ranks[-1][one] + apart
        return cls(ranks[0], ranks[1], fits)


def unsuitable(reason: str, place: Place = ()) -> UnsuitableMethod:
    return UnsuitableMethod(
        "the portal, cantilever and gravity methods need a rigid frame of upright columns and "
        f"level girders, but {reason}",
        place,
    )


def frame_grid(structure: Structure) -> Grid:
    """The grid of the first variant. Raises `UnsuitableMethod`, with the reason, if it has none."""
    layout = Layout.of(structure)
    _check_members(structure, layout)
    pinned = _pinned_bases(structure, layout)
    _check_joints(structure, layout)
    nodes: list[dict[int, str]] = [{} for _ in range(max(layout.levels.values()) + 1)]
    for name in sorted(structure.nodes, key=layout.lines.__getitem__):
        if (other := nodes[layout.levels[name]].setdefault(layout.lines[name], name)) != name:
            raise unsuitable(f"nodes {other} and {name} are at the same place", ("nodes", name))
    columns, girders = _sorted_members(structure, nodes)
    xs = tuple(structure.nodes[name].x for name in nodes[0].values())
    ys = tuple(structure.nodes[next(iter(level.values()))].y for level in nodes)
    return Grid(xs, ys, tuple(nodes), columns, girders, pinned)


def _check_members(structure: Structure, layout: Layout) -> None:
    for name, member in structure.members.items():
        ends, place = (member.start, member.end), ("members", name)
        if len({layout.lines[n] for n in ends}) == len({layout.levels[n] for n in ends}) == 2:
            raise unsuitable(f"member {name} slopes", place)
        if member.truss or member.hinges:
            what = "is a truss bar" if member.truss else "has a hinge"
            raise unsuitable(f"member {name} {what}", place)
    if max(layout.levels.values()) == 0:
        raise unsuitable("this structure has no columns")
    if max(layout.lines.values()) == 0:
        raise unsuitable("this structure has no girders")


def _pinned_bases(structure: Structure, layout: Layout) -> bool:
    for node, support in structure.supports.items():
        place = ("supports", node)
        if support.springs or not {"x", "y"} <= set(support.fix):
            raise unsuitable(f"the support at {node} is neither fixed nor a pin", place)
        if layout.levels[node]:
            raise unsuitable(f"the support at {node} is not level with the lowest base", place)
    for node, level in layout.levels.items():
        if level == 0 and node not in structure.supports:
            raise unsuitable(f"node {node}, at ground level, has no support", ("nodes", node))
    pins = [node for node, support in structure.supports.items() if "rz" not in support.fix]
    if 0 < len(pins) < len(structure.supports):
        raise unsuitable(
            f"some bases are fixed and others ({listing(pins)}) pinned; make them all alike",
            ("supports", pins[0]),
        )
    return bool(pins)


def _check_joints(structure: Structure, layout: Layout) -> None:
    on_columns, on_girders = set(), set()
    for member in structure.members.values():
        if layout.levels[member.start] == layout.levels[member.end]:
            on_girders |= {member.start, member.end}
        else:
            on_columns.add(max(member.start, member.end, key=layout.levels.__getitem__))
    for node, level in layout.levels.items():
        if level and not (node in on_columns and node in on_girders):
            lacking = "girder meets it" if node in on_columns else "column stands under it"
            raise unsuitable(
                f"node {node} is no joint of the frame: no {lacking} (a load between joints "
                "needs no node; use at)",
                ("nodes", node),
            )


def _sorted_members(
    structure: Structure, nodes: list[dict[int, str]]
) -> tuple[tuple[dict[int, str], ...], tuple[dict[int, str], ...]]:
    """The columns and the girders of each storey, which must be all the members."""
    left = {frozenset((m.start, m.end)): name for name, m in structure.members.items()}

    def take(one: str | None, other: str, missing: str) -> str:
        if one is None or frozenset((one, other)) not in left:
            raise unsuitable(missing, ("nodes", other))
        return left.pop(frozenset((one, other)))

    columns, girders = [], []
    for below, above in pairwise(nodes):
        reason = "the column under {} does not stand on the floor below"
        columns.append({k: take(below.get(k), top, reason.format(top)) for k, top in above.items()})
        reason = "{} is not joined by a girder to the next line of columns on its left"
        girders.append(
            {
                k - 1: take(above.get(k - 1), above[k], reason.format(above[k]))
                for k in list(above)[1:]
            }
        )
    used = {name for storey in columns + girders for name in storey.values()}
    for name in structure.members:
        if name not in used:
            raise unsuitable(f"member {name} is no storey's column or girder", ("members", name))
    return tuple(columns), tuple(girders)
