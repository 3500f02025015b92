"""Refuse a structure that makes no sense: by its form, or in some variants by its numbers."""

from collections.abc import Collection, Iterator, Mapping
from itertools import pairwise

import numpy as np

from solver.errors import Place, StructureError, UnstableStructure
from solver.faults import Fault, fault, listing, shown
from solver.piecewise import SAME_PLACE
from solver.sparse import Number, largest_size
from solver.structure import (
    DistributedLoad,
    Load,
    Member,
    NodeLoad,
    PointLoad,
    Structure,
    Support,
    Temperature,
    Values,
)

MAX_MEMBERS = 200
MAX_LOADS = 1_000


def check_topology(structure: Structure) -> None:
    """Raise `StructureError` for what is wrong whatever the numbers are."""
    if not structure.members:
        raise StructureError("the structure has no members; list them under members", ("members",))
    for key, count, most in (
        ("members", len(structure.members), MAX_MEMBERS),
        ("loads", len(structure.loads), MAX_LOADS),
    ):
        if count > most:
            raise StructureError(
                f"the structure has {count} {key}, and the limit is {most}", (key,)
            )
    spatial = structure.spatial
    for name, member in structure.members.items():
        _check_member(structure, name, member, spatial)
    for node, support in structure.supports.items():
        require_name(node, structure.nodes, "node", "a support stands at", ("supports", node))
        _check_support(node, support, spatial)
    _check_nodes(structure, spatial)
    for index, load in enumerate(structure.loads):
        subject = f"load {index + 1} acts on"
        if isinstance(load, NodeLoad):
            require_name(load.node, structure.nodes, "node", subject, ("loads", index, "node"))
        else:
            place = ("loads", index, "member")
            require_name(load.member, structure.members, "member", subject, place)
    _check_path(structure)


def require_name(
    name: str, known: Collection[str], kind: str, subject: str, place: Place = ()
) -> None:
    if name not in known:
        raise StructureError(
            f'{subject} "{name}", which is not a {kind} ({kind}s: {listing(known)})', place
        )


def member_between(structure: Structure, one: str, other: str) -> str | None:
    """The member that joins two nodes; a beam rather than a bar beside it."""
    joining = [n for n, m in structure.members.items() if {m.start, m.end} == {one, other}]
    return min(joining, key=lambda name: structure.members[name].truss, default=None)


def _check_member(structure: Structure, name: str, member: Member, spatial: bool) -> None:
    place = ("members", name)
    for node, verb, key in ((member.start, "starts", "from"), (member.end, "ends", "to")):
        require_name(node, structure.nodes, "node", f"member {name} {verb} at", (*place, key))
    if member.start == member.end:
        raise StructureError(
            f"member {name} has zero length: it starts and ends at {member.start}", (*place, "to")
        )
    for node in member.hinges:
        if node not in (member.start, member.end):
            raise StructureError(
                f'member {name} has a hinge at "{node}", which is not one of its ends '
                f"({member.start}, {member.end})",
                (*place, "hinges"),
            )
    if member.EI is None and not member.truss and not spatial:
        raise StructureError(f"member {name} has no EI; give it one, or write type: truss", place)


def _check_nodes(structure: Structure, spatial: bool) -> None:
    used = {node for member in structure.members.values() for node in (member.start, member.end)}
    for name, node in structure.nodes.items():
        if spatial and node.z is None:
            raise StructureError(
                f"node {name} has two coordinates and others have three; in a space frame every "
                "node has x, y and z",
                ("nodes", name),
            )
        if name in used:
            continue
        advice = "join it to the structure or remove it"
        if name in structure.supports:
            raise StructureError(f"node {name} is on no member; {advice}", ("nodes", name))
        raise UnstableStructure(
            f"node {name} is on no member, so it is free to move; {advice}", ("nodes", name)
        )


def _check_support(node: str, support: Support, spatial: bool) -> None:
    known = ("x", "y", "z", "rx", "ry", "rz") if spatial else ("x", "y", "rz")
    for key in ("fix", "springs", "move"):
        for component in getattr(support, key):
            subject = f"the support at {node} has under {key}"
            require_name(component, known, "direction", subject, ("supports", node, key))
    for component in support.springs:
        if component in support.fix:
            raise StructureError(
                f"the support at {node} both fixes {component} and has a spring along it; "
                f"take {component} out of fix for the spring to act",
                ("supports", node, "springs", component),
            )
    for component in support.move:
        if component not in support.fix and component not in support.springs:
            raise StructureError(
                f"the support at {node} moves along {component}, which it does not hold; "
                f"add {component} to its fix",
                ("supports", node, "move", component),
            )


def _check_path(structure: Structure) -> None:
    path = structure.path
    for index, node in enumerate(path):
        require_name(node, structure.nodes, "node", "the path passes", ("path", index))
        if node in path[:index]:
            raise StructureError(f"the path passes {node} twice; list it once", ("path", index))
    if len(path) == 1:
        raise StructureError("a path needs two nodes or more", ("path",))
    if structure.panels:
        if not path:
            raise StructureError(
                "panels needs a path: the nodes that floor beams load", ("panels",)
            )
        return
    for index, (one, other) in enumerate(pairwise(path), start=1):
        if member_between(structure, one, other) is None:
            raise StructureError(
                f"the path goes from {one} to {other}, and no member joins them; list every node "
                "on the way, or write panels: true for floor beams",
                ("path", index),
            )


def number_faults(structure: Structure, lengths: Mapping[str, Number]) -> Iterator[Fault]:
    """What is wrong with the numbers of a structure whose topology is sound."""
    for name, node in structure.nodes.items():
        for coordinate in (node.x, node.y, node.z):
            yield from finite(coordinate, f"a coordinate of node {name}", ("nodes", name))
    shortest = SAME_PLACE * largest_size(lengths.values())
    for name, member in structure.members.items():
        yield from _member_faults(name, member, lengths[name], shortest)
    for name, support in structure.supports.items():
        place = ("supports", name)
        yield from finite(support.angle, f"the angle of the support at {name}", (*place, "angle"))
        for key, spring in support.springs.items():
            yield from _positive(spring, f"the {key} spring at {name}", (*place, "springs", key))
        for key, move in support.move.items():
            yield from finite(move, f"the movement of the support at {name}", (*place, "move", key))
    for index, load in enumerate(structure.loads):
        yield from _load_faults(index, load, lengths)


def finite(number: Values | None, what: str, place: Place = ()) -> Iterator[Fault]:
    if number is not None and not np.isfinite(number).all():
        message = f"{what} is {shown(number)}; it must be a finite number"
        yield Fault(~np.isfinite(number), lambda: StructureError(message, place))


def within(x: Values, length: Number, what: str, where: str, place: Place = ()) -> Iterator[Fault]:
    """`what` lies at the distance `x` along `where`, give or take round-off."""
    inside = (x >= -SAME_PLACE * length) & (x <= (1 + SAME_PLACE) * length)
    return fault(
        ~inside,
        lambda: StructureError(
            f"{what} at {shown(x)}, which is off {where}; give a distance from 0 to its length, "
            f"{shown(length)}",
            place,
        ),
    )


def _positive(number: Values, what: str, place: Place, advice: str = "") -> Iterator[Fault]:
    return fault(
        ~((number > 0) & (number < np.inf)),
        lambda: StructureError(
            f"{what} is {shown(number)}; a stiffness must be positive and finite{advice}", place
        ),
    )


def _member_faults(name: str, member: Member, length: Number, shortest: Number) -> Iterator[Fault]:
    place = ("members", name)
    yield from fault(
        length == np.inf, lambda: StructureError(f"member {name} is too long to work with", place)
    )
    yield from fault(
        length <= shortest,
        lambda: StructureError(
            f"member {name} has zero length: {member.start} and {member.end} are at the same "
            "place; move one of them, or make them one node",
            place,
        ),
    )
    if member.EI is not None:
        yield from _positive(member.EI, f"EI of member {name}", (*place, "EI"))
    if member.EA is not None:
        advice = " (leave EA out for an axially rigid member)"
        yield from _positive(member.EA, f"EA of member {name}", (*place, "EA"), advice)


def _load_numbers(load: Load) -> list[tuple[str, Values]]:
    """A load's magnitudes, under the names that a file gives them."""
    if isinstance(load, NodeLoad | PointLoad):
        return [("fx", load.fx), ("fy", load.fy), ("mz", load.mz)]
    if isinstance(load, DistributedLoad):
        return [("wx", w) for w in load.wx] + [("wy", w) for w in load.wy]
    if isinstance(load, Temperature):
        return [("temperature", load.change), ("alpha", load.alpha)]
    return [("misfit", load.excess)]


def _load_faults(index: int, load: Load, lengths: Mapping[str, Number]) -> Iterator[Fault]:
    place, label = ("loads", index), f"load {index + 1}"
    target = f"node {load.node}" if isinstance(load, NodeLoad) else f"member {load.member}"
    for key, number in _load_numbers(load):
        yield from finite(number, f"{key} of {label}, on {target},", (*place, key))
    if isinstance(load, PointLoad):
        yield from within(load.at, lengths[load.member], f"{label} acts", target, (*place, "at"))
    if not isinstance(load, DistributedLoad):
        return
    length, start, end = lengths[load.member], load.start, load.end
    if start is not None:
        yield from within(start, length, f"{label} starts", target, (*place, "start"))
    if end is not None:
        yield from within(end, length, f"{label} ends", target, (*place, "end"))
    if start is not None and end is not None:
        yield from fault(
            start > end + SAME_PLACE * length,
            lambda: StructureError(
                f"{label}, on {target}, ends at {shown(end)}, before it starts at {shown(start)}; "
                "swap start and end",
                (*place, "end"),
            ),
        )
