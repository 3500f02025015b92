"""The free bodies that one would draw by hand, and the equations of equilibrium of each."""

import math
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from solver.methods.free_bodies.forces import Unknown, end_forces, reactions, unit_action
from solver.methods.free_bodies.free_body import NEAR, Action, Loading, Point, dot, position
from solver.methods.writing import cell, escape, listing, name, tidy
from solver.structure import Structure

End = tuple[str, str]
"""A member, and the node at one of its ends."""


@dataclass(frozen=True)
class Cut:
    """Some joints and members, cut free of the rest. `effort` ranks it against other cuts."""

    title: str
    joints: frozenset[str]
    members: frozenset[str]
    effort: float = 1.0

    def loads(self, loading: Loading) -> list[Action]:
        found = [
            a for m, body in loading.members.items() if m in self.members for a in body.actions
        ]
        return found + [a for n, on in loading.joints.items() if n in self.joints for a in on]

    def severed(self, structure: Structure) -> list[End]:
        return [(m, n) for m, n in ends(structure) if (m in self.members) != (n in self.joints)]

    def unknowns(self, loading: Loading) -> list[tuple[Unknown, Action]]:
        """What acts on the cut from outside it, each with the action of its unit value."""
        structure = loading.structure
        found = [
            (r, unit_action(loading, r)) for r in reactions(structure) if r.owner in self.joints
        ]
        for member, node in self.severed(structure):
            for force in end_forces(structure, member, node):
                action = unit_action(loading, force)
                on_joint = action._replace(size=-action.size)
                found.append((force, action if member in self.members else on_joint))
        return found


class Axis(NamedTuple):
    """Forces are summed along `point`, a unit vector; or, if `turning`, moments about it.

    `note` says where a point is that is not a node.
    """

    latex: str
    point: Point
    turning: bool = False
    note: str = ""

    def lever(self, action: Action) -> float:
        """What the action adds to the sum, for each unit of its size."""
        if action.direction is None:
            return float(self.turning)
        if not self.turning:
            return dot(action.direction, self.point)
        dx, dy = action.point[0] - self.point[0], action.point[1] - self.point[1]
        reach = math.hypot(*action.point) + math.hypot(*self.point)
        return tidy(dx * action.direction[1] - dy * action.direction[0], reach)


ALONG_X = Axis(r"\sum F_{x}", (1.0, 0.0))
ALONG_Y = Axis(r"\sum F_{y}", (0.0, 1.0))


def about(structure: Structure, node: str) -> Axis:
    return Axis(rf"\sum M_{{{name(node)}}}", position(structure, node), turning=True)


def ends(structure: Structure) -> list[End]:
    return [(m, node) for m, own in structure.members.items() for node in (own.start, own.end)]


def is_bar(loading: Loading, member: str) -> bool:
    """Whether it carries axial force alone."""
    own = loading.structure.members[member]
    return (
        own.hinged_at(own.start) and own.hinged_at(own.end) and not loading.members[member].bending
    )


def single_cuts(structure: Structure) -> list[Cut]:
    """Each member and each joint by itself. Between them they hold all that statics can say."""
    nothing: frozenset[str] = frozenset()
    members = [Cut(f"Member {escape(m)}", nothing, frozenset({m})) for m in structure.members]
    return members + [Cut(f"Joint {escape(n)}", frozenset({n}), nothing) for n in structure.nodes]


def larger_cuts(loading: Loading) -> list[Cut]:
    """The whole structure, its parts between hinges, either side of a section."""
    structure = loading.structure
    whole = Cut("Whole structure", frozenset(structure.nodes), frozenset(structure.members), 0.7)
    links = ends(structure)
    bars = {end for end in links if is_bar(loading, end[0])}
    hinges = {(m, n) for m, n in links if structure.members[m].hinged_at(n)}
    partings = [set(), bars, hinges]
    partings += [extra | {end} for end in links if end not in bars for extra in (set(), bars)]
    found = {(whole.joints, whole.members): whole}
    for parting in dict.fromkeys(map(frozenset, partings)):
        for joints, members in _pieces([end for end in links if end not in parting]):
            found.setdefault((joints, members), _part(structure, joints, members))
    for cut in _sections(structure, bars):
        found.setdefault((cut.joints, cut.members), cut)
    return list(found.values())


def axes(loading: Loading, cut: Cut) -> list[Axis]:
    """The directions and the points worth taking: those that drop an unknown."""
    structure = loading.structure
    if not cut.members:
        return [ALONG_X, ALONG_Y, about(structure, min(cut.joints))]
    severed = cut.severed(structure)
    pivots = [n for n in structure.supports if n in cut.joints] + [n for _, n in severed]
    moments = [about(structure, node) for node in dict.fromkeys(pivots)]
    if len(severed) == 3:
        bars = [member for member, _ in severed if is_bar(loading, member)]
        moments += [axis for pair in combinations(bars, 2) for axis in _meeting(loading, *pair)]
    along = loading.members[min(cut.members)].along
    if cut.joints or not dot(along, (1.0, 0.0)) or not dot(along, (0.0, 1.0)):
        return [*moments, ALONG_X, ALONG_Y]
    across = Axis(r"\sum F_{\text{across}}", (-along[1], along[0]))
    return [*moments, Axis(r"\sum F_{\text{along}}", along), across]


def _pieces(links: Iterable[End]) -> list[tuple[frozenset[str], frozenset[str]]]:
    """The joints and the members of each connected piece."""
    pieces: list[tuple[frozenset[str], frozenset[str]]] = []
    for member, node in links:
        touching = [piece for piece in pieces if node in piece[0] or member in piece[1]]
        joints = frozenset({node}).union(*(piece[0] for piece in touching))
        members = frozenset({member}).union(*(piece[1] for piece in touching))
        pieces = [piece for piece in pieces if piece not in touching] + [(joints, members)]
    return pieces


def _part(structure: Structure, joints: frozenset[str], members: frozenset[str]) -> Cut:
    inside = [m for m, own in structure.members.items() if {own.start, own.end} <= joints]
    members |= {m for m in inside if structure.members[m].truss}
    places = []
    for member, node in Cut("", joints, members).severed(structure):
        own = structure.members[member]
        if own.hinged_at(node) and not own.truss:
            places.append(f"at the hinge {escape(node)}")
        else:
            places.append(f"through {escape(member)} beside {escape(node)}")
    title = f"Free body of {listing(m for m in structure.members if m in members)}"
    cuts = " and ".join(dict.fromkeys(places))
    return Cut(f"{title}, cut {cuts}" if cuts else title, joints, members)


def _sections(structure: Structure, bars: Collection[End]) -> Iterator[Cut]:
    """Either side of each upright or level section that meets three bars at most."""
    at = {node: position(structure, node) for node in structure.nodes}
    for major, minor in ((0, 1), (0, -1), (1, 1), (1, -1)) if bars else ():
        order = sorted(at, key=lambda node: (at[node][major], minor * at[node][1 - major]))
        for count in range(2, len(order) - 1):
            for side in (frozenset(order[:count]), frozenset(order[-count:])):
                within = {m for m, own in structure.members.items() if {own.start, own.end} <= side}
                severed = Cut("", side, frozenset(within)).severed(structure)
                if within and 0 < len(severed) <= 3 and all(end in bars for end in severed):
                    title = (
                        f"Section through {listing(member for member, _ in severed)}, "
                        f"keeping the side with {listing(node for node in at if node in side)}"
                    )
                    yield Cut(title, side, frozenset(within), 1.4)


def _meeting(loading: Loading, first: str, second: str) -> Iterator[Axis]:
    """Moments about the point where the lines of two bars meet, unless they are parallel."""
    one, other = loading.members[first], loading.members[second]
    if not (slant := dot(one.along, other.across)):
        return
    gap = (other.origin[0] - one.origin[0], other.origin[1] - one.origin[1])
    point = one.point((gap[0] * other.across[0] + gap[1] * other.across[1]) / slant)
    for node in loading.structure.nodes:
        if math.dist(point, position(loading.structure, node)) < NEAR * one.length:
            yield about(loading.structure, node)
            return
    start = loading.structure.members[first].start
    distance = cell(math.dist(point, one.origin))
    note = f"The lines of {listing((first, second))} meet at $o$, {distance} from {escape(start)}."
    yield Axis(r"\sum M_{o}", point, turning=True, note=note)
