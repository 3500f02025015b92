"""Small structures that many tests start from, and ways to compare whole solutions."""

from itertools import pairwise

import numpy as np

from tests.solver.building import ask
from tests.solver.random_structures import length


def beam(spans, supports, loads=(), **member):
    """Nodes A, B, ... along x, all on the path; `supports` lists theirs, with None for none."""
    names = "ABCDEFGH"[: len(spans) + 1]
    xs = [sum(spans[:index]) for index in range(len(names))]
    return {
        "nodes": {name: [x, 0] for name, x in zip(names, xs, strict=True)},
        "members": {a + b: {"from": a, "to": b, "EI": 1} | member for a, b in pairwise(names)},
        "supports": {name: kind for name, kind in zip(names, supports, strict=True) if kind},
        "loads": list(loads),
        "path": list(names),
    }


def frame(nodes, members, supports, loads=(), **member):
    """`members` is a string such as "AB BC"."""
    return {
        "nodes": nodes,
        "members": {n: {"from": n[0], "to": n[1], "EI": 1} | member for n in members.split()},
        "supports": supports,
        "loads": list(loads),
    }


def portal(loads=(), base="fixed", height=4, span=6, **member):
    nodes = {"A": [0, 0], "B": [0, height], "C": [span, height], "D": [span, 0]}
    return frame(nodes, "AB BC CD", {"A": base, "D": base}, loads, **member)


def building(spans, heights, base="fixed", loads=(), **member):
    """Node Nij is on line i at level j. Column Cij stands on it, and girder Gij starts from it."""
    xs, ys = ([sum(each[:n]) for n in range(len(each) + 1)] for each in (spans, heights))
    spec = {"nodes": {}, "members": {}, "loads": list(loads)}
    for i, x in enumerate(xs):
        for j, y in enumerate(ys):
            here = {"from": f"N{i}{j}", "EI": 1} | member
            spec["nodes"][f"N{i}{j}"] = [x, y]
            if j < len(heights):
                spec["members"][f"C{i}{j}"] = here | {"to": f"N{i}{j + 1}"}
            if j and i < len(spans):
                spec["members"][f"G{i}{j}"] = here | {"to": f"N{i + 1}{j}"}
    return spec | {"supports": {f"N{i}0": base for i in range(len(xs))}}


def turns(spec, node):
    return any(
        node in (m["from"], m["to"]) and "EI" in m and node not in m.get("hinges", ())
        for m in spec["members"].values()
    )


def survey(spec):
    """Quantities that between them pin down a whole solution, by kind."""
    asked = {
        "force": [f"{r}({node})" for node in spec["supports"] for r in ("Rx", "Ry")],
        "moment": [f"Mz({node})" for node in spec["supports"]],
        "displacement": [f"{u}({node})" for node in spec["nodes"] for u in ("ux", "uy")],
        "rotation": [f"rz({node})" for node in spec["nodes"] if turns(spec, node)],
    }
    for name, member in spec["members"].items():
        x = 0.37 * length(spec, name)
        asked["force"] += [f"N({name}, {x})", f"V({name}, {x})"]
        asked["moment"] += [f"Mend({name}, {member['to']})", f"M({name}, {x})"]
        asked["displacement"].append(f"deflection({name}, {x})")
    return asked


def answers(analysis, texts):
    return np.array([ask(analysis, text) for text in texts])


def assert_close(found, expected, share=1e-9, floor=0.0):
    """To a share of the largest expected value."""
    scale = max(np.max(np.abs(expected), initial=0.0), floor)
    np.testing.assert_allclose(found, expected, rtol=0, atol=share * scale)
