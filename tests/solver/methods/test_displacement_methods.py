"""The four displacement methods against the solver, the exam problems and their own sums."""

import json
from pathlib import Path

import pytest

from solver.errors import UnstableStructure, UnsuitableMethod
from solver.methods import work
from solver.methods.steps import Task
from tests.solver.building import build, quantity
from tests.solver.methods.arithmetic import wrong_sums
from tests.solver.methods.audit import worked
from tests.solver.methods.displacement_cases import (
    BENDING,
    DISPLACEMENT,
    assert_agrees,
    beam,
    framed,
    gable,
    portal,
    solver_values,
    udl,
)
from tests.solver.random_structures import random_beam, random_frame, random_structure

PROBLEMS = json.loads((Path(__file__).parents[2] / "cases/exam-problems.json").read_text("utf-8"))
NAMED = {
    "slope deflection": ["slope-deflection"],
    "moment distribution": ["moment-distribution"],
    "Kani": ["kani"],
    "stiffness": ["stiffness"],
    "fixed-end": DISPLACEMENT,
}
PUSH = [{"node": "B", "fx": 12}]
AWKWARD = {
    "cantilever": beam([0, 3, 5], {"A": "fixed"}, [*udl("AB BC"), {"node": "C", "mz": 4}]),
    "two overhangs": beam([0, 2, 7, 8], {"B": "pin", "C": "roller"}, udl("AB BC CD")),
    "guided end": beam([0, 4, 7], {"A": "fixed", "B": "roller", "C": {"fix": ["rz"]}}, udl("BC")),
    "hinge in a span": beam(
        [0, 3, 8], {"A": "fixed", "C": "fixed"}, udl("AB"), BC={"hinges": ["B"]}
    ),
    "couple on a pin": beam([0, 5], {"A": "fixed", "B": "roller"}, [{"node": "B", "mz": 9}]),
    "loads at the ends": beam(
        [0, 5, 9],
        {"A": "fixed", "B": "roller", "C": "pin"},
        [{"member": "AB", "at": 5, "mz": 7}, {"member": "BC", "at": 0, "fy": -3}],
    ),
    "no load": portal([]),
    "beam with EA": beam([0, 4, 9], {"A": "fixed", "C": "pin"}, udl("BC"), AB={"EA": 50}),
    "foot on a roller": portal([*PUSH, {"member": "CD", "wx": 3}], feet=("fixed", "roller")),
    "pinned feet": portal([*PUSH, *udl("BC")], feet=("pin", "pin")),
    "leaning column": portal([*PUSH, {"member": "CD", "wx": 2}], CD={"hinges": ["C", "D"]}),
    "load that causes no sway": portal(udl("BC")),
    "heated girder": portal([{"member": "BC", "temperature": 30, "alpha": 0.01}]),
    "gable": gable([*PUSH, *udl("BC")], feet=("pin", "fixed")),
    "three-hinged gable": gable(udl("BC"), feet=("pin", "pin"), BC={"hinges": ["C"]}),
    "bent bracket": framed(
        {"A": [0, 0], "B": [0, 4], "C": [5, 4], "D": [5, 0], "E": [7, 4], "F": [7, 6]},
        "AB BC CD CE EF",
        {"A": "fixed", "D": "pin"},
        [{"node": "F", "fx": 5, "fy": -8}, {"member": "EF", "wx": [0, 3]}],
    ),
}


def assert_sound(working, spec):
    assert_agrees(working, spec)
    assert wrong_sums(working)[0] == []


@pytest.mark.parametrize(
    ("method", "problem"),
    [
        pytest.param(method, problem, id=f"{problem['id']}-{method}")
        for problem in PROBLEMS
        for words, methods in NAMED.items()
        for method in methods
        if problem["method"].startswith(words)
    ],
)
def test_exam_problem_by_its_own_method(method, problem):
    expected = {str(quantity(text)): value for text, value in problem["expected"].items()}
    symmetry = "using symmetry" in problem["method"]
    working = worked(method, problem["structure"], expected, symmetry=symmetry, clockwise=True)
    assert {text: working.results[text] for text in expected} == pytest.approx(expected, abs=1e-8)
    wrong, redone = wrong_sums(working)
    assert not wrong
    assert redone or problem["id"] == "half-span-triangle"


def random_bending(seed):
    """Beams, upright frames and skewed frames in turn, some with settlement and heat."""
    if seed % 3:
        options = {"rigid": 1.0, "extras": seed % 2 == 0, "strains": seed % 5 < 2}
        return random_frame(seed, skew=0.6 * (seed % 3 - 1), **options)
    # A heated beam between pins needs an EA; on an inclined roller that would bend it.
    return random_beam(seed, rigid=seed % 2, extras=seed % 2 == 1, strains=seed % 2 == 0)


@pytest.mark.parametrize("seed", range(24))
def test_bending_methods_agree_with_the_solver(seed):
    spec = random_bending(seed)
    supports = [each for each in spec["supports"].values() if isinstance(each, dict)]
    sprung = any("y" in each.get("springs", {}) for each in supports)
    methods = BENDING[:2] if sprung else BENDING
    workings = [worked(method, spec, clockwise=seed % 4 < 2) for method in methods]
    expected = solver_values(spec, workings[0].results)
    for working in workings:
        assert working.results == expected
        assert wrong_sums(working)[0] == []


@pytest.mark.parametrize("seed", range(24))
def test_stiffness_agrees_with_the_solver(seed):
    rigid = [0.0, 0.5, 1.0][seed % 3]
    spec = random_structure(seed, rigid=rigid, extras=seed % 5 < 3, strains=not rigid)
    assert_sound(worked("stiffness", spec, clockwise=seed % 8 < 4), spec)


@pytest.mark.parametrize("method", DISPLACEMENT)
@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_structure_reaches_all_that_is_asked(case, method):
    spec = AWKWARD[case]
    last, support = list(spec["nodes"])[-1], next(iter(spec["supports"]))
    asked = [f"Ry({support})", f"rz({last})", f"uy({last})", "ux(B)", "Mmax(AB)", "V(AB, 1)"]
    asked = [text for text in asked if (case, text) != ("leaning column", "rz(D)")]
    working = worked(method, spec, asked, clockwise=len(case) % 2 == 0)
    assert set(asked) <= set(working.results)
    assert_sound(working, spec)


@pytest.mark.parametrize(
    "case", ["two overhangs", "hinge in a span", "heated girder", "foot on a roller", "pinned feet"]
)
def test_factors_and_fixed_end_moments_are_those_of_the_key(case):
    spec = AWKWARD[case]
    asked = [
        f"{name}({member}, {node}{option})"
        for name in ("FEM", "DF")
        for member in spec["members"]
        for node in member
        for option in ("", ", modified=true")
    ]
    working = worked("moment-distribution", spec, asked, clockwise=True)
    assert set(asked) <= set(working.results)
    assert_sound(working, spec)


@pytest.mark.parametrize("method", DISPLACEMENT)
def test_newtons_and_millimetres(method):
    nodes = {"A": [0, 0], "B": [1500, 4000], "C": [7500, 4000], "D": [7500, 0]}
    loads = [{"node": "B", "fx": 12e3}, {"member": "BC", "wy": [-10, -25], "end": 4000}]
    supports = {"A": "fixed", "D": {"fix": ["x", "y"], "move": {"y": -8}}}
    spec = framed(
        nodes, "AB BC CD", supports, loads, **{m: {"EI": 4e13} for m in ("AB", "BC", "CD")}
    )
    working = worked(method, spec, ["uy(B)"], force="N", length="mm", moment="N·mm")
    assert_sound(working, spec)


def test_counts_asked_alongside_are_worked_too():
    results = worked("slope-deflection", portal(PUSH), ["dsi()", "dki()"]).results
    assert (results["dsi()"], results["dki()"]) == (3, 3)


@pytest.mark.parametrize("method", BENDING)
def test_refusals_say_why(method):
    nodes, bar = {"A": [0, 0], "B": [3, 4], "C": [6, 0]}, {"type": "truss", "EI": None, "EA": 1}
    truss = framed(nodes, "AB BC", {"A": "pin", "C": "pin"}, PUSH, AB=bar, BC=bar)
    with pytest.raises(UnsuitableMethod, match="a truss has none"):
        worked(method, truss)
    with pytest.raises(UnsuitableMethod, match="the stretch of BC changes the moments"):
        worked(method, portal(PUSH, BC={"EA": 100}))
    sinking = beam([0, 5], {"A": "fixed", "B": {"fix": ["y"], "move": {"y": -0.01}}}, [])
    with pytest.raises(UnsuitableMethod, match="give EI a value"):
        worked(method, sinking, symbols=("EI",))


def test_kani_refuses_a_spring_that_resists_sway():
    with pytest.raises(UnsuitableMethod, match="spring that resists sway"):
        worked("kani", beam([0, 5], {"A": "fixed", "B": {"springs": {"y": 2}}}, udl("AB")))


@pytest.mark.parametrize("method", DISPLACEMENT)
def test_a_mechanism_is_refused(method):
    with pytest.raises(UnstableStructure, match="free to"):
        worked(method, portal(PUSH, feet=("pin", "pin"), BC={"hinges": ["B", "C"]}))


def test_an_unknown_method_lists_the_known_ones():
    with pytest.raises(UnsuitableMethod, match=r'no method "cross".*moment-distribution'):
        work("cross", build(portal(PUSH)), Task())
