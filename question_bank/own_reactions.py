"""How wrong reactions change the diagrams of a determinate structure, worked from its supports.

A student starts at a support and goes on from member to member. The moment starts afresh at a
hinge. The walk ends at a branch or at another support, beyond which other forces come in.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from solver.structure import Structure, Values, values

REACTIONS = ("Rx", "Ry", "Mz")

Line = tuple[Values, Values]
"""A value at a member's start, and its slope along the member."""


def changes(
    structure: Structure, errors: Mapping[str, Mapping[str, Values]], diagram: str
) -> dict[str, Line]:
    """What is added to M, V or N on each member that is reached, from the nearest support.

    `errors` has, by node and then by reaction, the student's excess, in the solver's signs.
    """
    reached = [
        (steps, member, lines[diagram])
        for node, error in errors.items()
        for steps, (member, lines) in enumerate(_walk(structure, node, error))
    ]
    nearest: dict[str, Line] = {}
    for _, member, line in sorted(reached, key=lambda each: each[0]):
        nearest.setdefault(member, line)
    return nearest


def route(structure: Structure, support: str) -> Iterator[tuple[str, str, str]]:
    """Each member met from a support, with its near end and its far end."""
    node, behind = support, ""
    while not behind or node not in structure.supports:
        ahead = [
            name
            for name, each in structure.members.items()
            if node in (each.start, each.end) and name != behind
        ]
        if len(ahead) != 1:
            return
        behind, member = ahead[0], structure.members[ahead[0]]
        far = member.end if member.start == node else member.start
        yield behind, node, far
        node = far


def _walk(
    structure: Structure, support: str, error: Mapping[str, Values]
) -> Iterator[tuple[str, dict[str, Line]]]:
    """`moment` is that of the error about the node that the walk has reached, anticlockwise."""
    zero = values(0)
    fx, fy, moment = (error.get(name, zero) for name in REACTIONS)
    for name, near, far in route(structure, support):
        member, here, there = structure.members[name], structure.nodes[near], structure.nodes[far]
        run, rise = there.x - here.x, there.y - here.y
        length = np.hypot(run, rise)
        moment = zero if member.hinged_at(near) else moment
        across, beyond = (fy * run - fx * rise) / length, moment - (fy * run - fx * rise)
        # V and N are the same whichever way a member runs; M changes its sign and its origin.
        bending = -moment if member.start == near else beyond
        axial = -(fx * run + fy * rise) / length
        yield name, {"M": (bending, across), "V": (across, zero), "N": (axial, zero)}
        moment = zero if member.hinged_at(far) else beyond
