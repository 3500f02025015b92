"""Small structures for the displacement methods, and a way to hold a working to the solver."""

import pytest

from solver.analysis import Analysis
from solver.methods.writing import kind
from tests.solver.building import build, quantity

BENDING = ("slope-deflection", "moment-distribution", "kani")
DISPLACEMENT = (*BENDING, "stiffness")


def framed(nodes, names, supports, loads, **members):
    """Members are named by their one-letter nodes and have EI = 1 unless `members` says more."""
    joined = {m: {"from": m[0], "to": m[1], "EI": 1} | members.get(m, {}) for m in names.split()}
    return {"nodes": nodes, "members": joined, "supports": supports, "loads": loads}


def beam(xs, supports, loads, **members):
    names = "ABCDEFG"[: len(xs)]
    spans = " ".join(names[at : at + 2] for at in range(len(xs) - 1))
    return framed(
        {n: [x, 0] for n, x in zip(names, xs, strict=True)}, spans, supports, loads, **members
    )


def portal(loads, feet=("fixed", "fixed"), **members):
    nodes = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}
    return framed(nodes, "AB BC CD", dict(zip("AD", feet, strict=True)), loads, **members)


def gable(loads, feet=("fixed", "fixed"), **members):
    nodes = {"A": [0, 0], "B": [0, 4], "C": [4, 7], "D": [8, 4], "E": [8, 0]}
    return framed(nodes, "AB BC CD DE", dict(zip("AE", feet, strict=True)), loads, **members)


def udl(names, w=-10):
    return [{"member": member, "wy": w} for member in names.split()]


def solver_values(spec, texts):
    """Each quantity by the stiffness solver, good to a ten-millionth of its kind's largest."""
    analysis, scales, found = Analysis(build(spec)), {"ratio": 1.0, "position": 1.0}, {}
    for text in texts:
        asked = quantity(text)
        if kind(asked) not in scales:
            scales[kind(asked)] = analysis.largest(kind(asked))[0]
        close = 1e-7 * scales[kind(asked)] + 1e-14
        found[text] = pytest.approx(analysis.value(asked)[0], abs=close, rel=1e-7)
    return found


def assert_agrees(working, spec):
    assert working.results == solver_values(spec, working.results)
