"""Structures, in a question file's form, that between them use everything a figure can show."""

import json
import math
from pathlib import Path

from question_bank.figures import Extras
from solver.methods.steps import Notation
from tests.solver.building import quantity

CHECKOUT = Path(__file__).parents[3]


def joining(names, **properties):
    return {name: {"from": name[0], "to": name[1], **properties} for name in names.split()}


def beam(*xs, supports, loads=(), **more):
    names = "ABCDEFGH"[: len(xs)]
    spans = " ".join(names[i : i + 2] for i in range(len(xs) - 1))
    nodes = {name: [x, 0] for name, x in zip(names, xs, strict=True)}
    members = joining(spans, EI="EI")
    return {"nodes": nodes, "members": members, "supports": supports, "loads": list(loads), **more}


def portal(loads=(), supports=None):
    return {
        "nodes": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
        "members": joining("AB CD", EI="EI") | joining("BC", EI="2*EI"),
        "supports": supports or {"A": "fixed", "D": "pin"},
        "loads": list(loads),
    }


def rafter(*loads):
    return {
        "nodes": {"A": [0, 0], "B": [5, 3], "C": [9, 3]},
        "members": joining("AB BC", EI="EI"),
        "supports": {"A": "pin", "C": "roller"},
        "loads": list(loads),
    }


def space_frame(supports):
    corners = [(0, 4), (4, 4), (4, 0), (0, 0)]
    nodes = {
        name: [x, y, z]
        for names, y in (("ABCD", 0), ("EFGH", 4))
        for name, (x, z) in zip(names, corners, strict=True)
    }
    members = joining("AE BF CG DH EF FG GH HE", EI="EI")
    return {"nodes": nodes, "members": members, "supports": supports}


SIMPLE = {"A": "pin", "B": "roller"}
PRATT = {
    "nodes": {name: [4 * i, 0] for i, name in enumerate("ABCDE")}
    | {name: [4 * i + 4, 3] for i, name in enumerate("FGH")},
    "members": joining("AB BC CD DE AF FG GH HE BF CG DH FC HC", type="truss", EA="EA"),
    "supports": {"A": "pin", "E": "roller"},
    "loads": [{"node": "B", "fy": -40}, {"node": "C", "fy": -60}, {"node": "F", "fx": 15}],
}
WARREN = {
    "nodes": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [2, 3], "E": [6, 3]},
    "members": joining("AB BC DE", type="truss", EA="2*EA")
    | joining("AD DB BE EC", type="truss", EA="EA"),
    "supports": {"A": "pin", "C": {"fix": ["y"], "angle": 30}},
    "loads": [{"node": "D", "fy": -20, "fx": 10}, {"node": "B", "fy": -30}],
}
TRAIN = quantity("max_effect(Ry(B), dead=8, live=12, axles=[35, 145, 145], gaps=[4.3, 1.2])")

SPECIMENS = {
    "springs": (
        beam(
            0,
            5,
            9,
            supports={
                "A": {"fix": ["x", "y"], "springs": {"rz": 4000}},
                "B": {"springs": {"y": 1500}},
                "C": {"fix": ["y"], "springs": {"x": 800}},
            },
            loads=[{"member": "AB", "wy": [-6, -18]}, {"member": "BC", "at": 1.5, "mz": 25}],
        ),
        Extras(stiffness=False),
    ),
    "settlements": (
        beam(
            0,
            6,
            10,
            supports={
                "A": {"fix": ["x", "y", "rz"], "move": {"rz": -0.002}},
                "B": {"fix": ["y"], "move": {"y": -0.012}},
                "C": {"fix": ["x", "y", "rz"], "move": {"y": -0.005}},
            },
        ),
        Extras(),
    ),
    "stacked-loads": (
        beam(
            0,
            10,
            supports=SIMPLE,
            loads=[
                {"member": "AB", "wy": -5},
                {"member": "AB", "wy": -12.5, "start": 2, "end": 6},
                {"member": "AB", "at": 7, "fy": -100},
                {"member": "AB", "at": 7.5, "fy": -120},
                {"member": "AB", "at": 4, "fy": -30},
            ],
        ),
        Extras(),
    ),
    "reversing-and-axial": (
        beam(
            0,
            6,
            10,
            supports={"A": "fixed", "C": {"fix": ["y", "rz"]}},
            loads=[
                {"member": "AB", "wy": [-10, 6]},
                {"member": "BC", "wx": 3},
                {"node": "B", "fx": 25 * math.sqrt(3), "fy": -25},
            ],
        ),
        Extras(),
    ),
    "rafter-point": (
        rafter({"member": "AB", "at": 2, "fy": -30}, {"member": "BC", "wy": 4}),
        Extras(),
    ),
    "rafter-middle": (
        rafter({"member": "AB", "at": math.sqrt(34) / 2, "fy": -30}, {"member": "AB", "wy": -4}),
        Extras(),
    ),
    "rafter-local": (
        rafter({"member": "AB", "wy": [-4, -9], "axes": "local", "start": 1, "end": 4}),
        Extras(),
    ),
    "rafter-projected": (
        rafter(
            {"member": "AB", "wy": -4, "axes": "projected"},
            {"member": "AB", "wx": 2, "axes": "projected"},
            {"member": "AB", "at": math.sqrt(34) / 2, "fy": -30},
        ),
        Extras(),
    ),
    "wind": (
        portal(
            [{"member": "AB", "wx": [8, 0]}, {"member": "CD", "wx": 3}, {"node": "C", "mz": -40}]
        ),
        Extras(sections=(("S", "BC", 2.0),)),
    ),
    "stiffness-coordinates": (
        portal([{"member": "BC", "wy": -12}]),
        Extras(
            coordinates=(quantity("ux(B)"), quantity("rz(B)"), quantity("rz(C)"), quantity("rz(D)"))
        ),
    ),
    "flexibility-coordinates": (
        beam(0, 5, 9, 14, supports={"A": "fixed", "B": "roller", "C": "roller", "D": "roller"}),
        Extras(
            coordinates=(
                quantity("Ry(B)"),
                quantity("Mz(A)"),
                quantity("M(CD, 0)"),
                quantity("Ry(D)"),
            )
        ),
    ),
    "pratt": (PRATT, Extras(coordinates=(quantity("N(FC)"), quantity("ux(G)"), quantity("uy(G)")))),
    "warren": (WARREN, Extras()),
    "deck-truss": (
        PRATT | {"loads": [], "path": list("ABCDE"), "panels": True},
        Extras(stiffness=False, moving=quantity("max_effect(N(FC), axles=[90])")),
    ),
    "axle-train": (
        beam(0, 12, 16, supports=SIMPLE, path=list("ABC")),
        Extras(stiffness=False, moving=TRAIN, sections=(("X", "AB", 5.0),)),
    ),
    "space-fixed": (space_frame(dict.fromkeys("ABCD", "fixed")), Extras(stiffness=False)),
    "space-mixed": (
        space_frame({"A": "fixed", "B": "pin", "C": "roller", "D": "fixed"}),
        Extras(dimensions=False),
    ),
    "guided-and-inclined": (
        portal(
            [{"member": "BC", "at": 2, "fy": -20}],
            {"A": {"fix": ["y", "rz"]}, "D": {"fix": ["y"], "angle": -20}, "C": {"fix": ["x"]}},
        ),
        Extras(),
    ),
}


def cases_in(path):
    return {case["id"]: (case["structure"], Extras()) for case in json.loads(path.read_text())}


def notation_of(block):
    members = block["members"].values()
    return Notation(
        symbols=tuple(s for s in ("EI", "EA") if any(isinstance(m.get(s), str) for m in members))
    )


EVERY = SPECIMENS.copy()
for path in sorted((CHECKOUT / "tests/cases").glob("*.json")):
    EVERY |= cases_in(path)
