"""A second solver: plain direct stiffness in 120 digits, for loads on nodes.

A rigid member has one common EA of 1e45, and a fixed direction a spring of 1e70.
"""

from decimal import Decimal, localcontext

import numpy as np

from tests.solver.building import PLANE_SUPPORTS
from tests.solver.shapes import turns

DIRECTIONS = ("x", "y", "rz")


def solve(spec):
    """Every joint movement, axial force and end moment, by its quantity's text.

    None for a mechanism.
    """
    with localcontext(prec=120):
        place = {
            (n, c): 3 * i + j for i, n in enumerate(spec["nodes"]) for j, c in enumerate(DIRECTIONS)
        }
        stiffness = np.full((len(place), len(place)), Decimal(0))
        loads = np.full(len(place), Decimal(0))
        elements = {}
        for name, member in spec["members"].items():
            ends = [place[member[end], c] for end in ("from", "to") for c in DIRECTIONS]
            local, turn = _element(spec, member)
            elements[name] = ends, local @ turn
            stiffness[np.ix_(ends, ends)] += turn.T @ local @ turn
        for node, kind in spec["supports"].items():
            for direction in PLANE_SUPPORTS[kind]:
                stiffness[place[node, direction], place[node, direction]] += Decimal("1e70")
        for load in spec["loads"]:
            for direction, key in zip(DIRECTIONS, ("fx", "fy", "mz"), strict=True):
                loads[place[load["node"], direction]] += Decimal(load.get(key, 0))
        for node in spec["nodes"]:
            if not turns(spec, node):
                stiffness[place[node, "rz"], place[node, "rz"]] += 1
        moved = _eliminate(stiffness, loads)
        if moved is None:
            return None
        found = {f"{c if c == 'rz' else 'u' + c}({n})": moved[i] for (n, c), i in place.items()}
        for name, (ends, to_forces) in elements.items():
            forces, member = to_forces @ moved[ends], spec["members"][name]
            found[f"N({name})"] = forces[3]
            found[f"Mend({name}, {member['from']})"] = forces[2]
            found[f"Mend({name}, {member['to']})"] = forces[5]
        return {text: float(value) for text, value in found.items()}


def _element(spec, member):
    start, end = (map(Decimal, spec["nodes"][member[key]]) for key in ("from", "to"))
    dx, dy = (b - a for a, b in zip(start, end, strict=True))
    length = (dx * dx + dy * dy).sqrt()
    a, k = Decimal(member.get("EA", "1e45")) / length, Decimal(member.get("EI", 0)) / length
    v, m, c, s = 12 * k / length**2, 6 * k / length, dx / length, dy / length
    local = [
        [a, 0, 0, -a, 0, 0],
        [0, v, m, 0, -v, m],
        [0, m, 4 * k, 0, -m, 2 * k],
        [-a, 0, 0, a, 0, 0],
        [0, -v, -m, 0, v, -m],
        [0, m, 2 * k, 0, -m, 4 * k],
    ]
    turn = np.full((6, 6), Decimal(0))
    turn[:3, :3] = turn[3:, 3:] = [[c, s, 0], [-s, c, 0], [0, 0, 1]]
    return np.array(local), turn


def _eliminate(matrix, right):
    for i in range(len(right)):
        if matrix[i, i] < Decimal("1e-30"):
            return None
        for j in np.flatnonzero(matrix[:, i]):
            if j != i:
                factor = matrix[j, i] / matrix[i, i]
                matrix[j, i:] -= factor * matrix[i, i:]
                right[j] -= factor * right[i]
    return right / matrix.diagonal()
