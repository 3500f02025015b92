import numpy as np
import pytest

from solver import StructureError
from solver.errors import UnsuitableMethod
from tests.solver.building import ask
from tests.solver.methods.audit import (
    EXAMS,
    assert_agrees_with_solver,
    assert_solves_exam,
    beam,
    every_force,
    result,
    shown,
    some_movements,
    worked,
)
from tests.solver.random_structures import random_structure

UNIFORM = [{"member": "AB", "wy": -8}]
PROPPED = beam([0, 6], {"A": "fixed", "B": "roller"}, UNIFORM)
OPTIONS = [{}, {"extras": True}, {"extras": True, "strains": True, "rigid": 0}, {"rigid": 1}]


@pytest.mark.parametrize("seed", range(20))
def test_agrees_with_the_stiffness_solver(seed):
    spec = random_structure(seed, **OPTIONS[seed // 4 % 4])
    asked = every_force(spec) + some_movements(spec)
    method = "force" if ask(spec, "dsi()") else "virtual-work"
    assert_agrees_with_solver(worked(method, spec, asked, clockwise=seed % 3 == 0), spec, asked)


@pytest.mark.parametrize(
    ("problem", "redundant"),
    [
        ("overhanging-beam", "R_{By}"),
        ("linked-beams", "N_{BG}"),
        ("l-frame", "R_{Cx}"),
        ("propped-two-span-beam", "M_{AB}"),
        ("half-span-triangle", "M_{AB}"),
        ("three-bar-truss", "N_{AD}"),
    ],
)
def test_exam_problems_with_a_teachers_redundants(problem, redundant):
    assert f"$X_{{1}} = {redundant}$" in shown(assert_solves_exam("force", problem))


@pytest.mark.parametrize("redundant", ["Ry(B)", "Mz(A)", "Mend(AB, A)", "Ry(A)", "M(AB, 2)"])
def test_any_named_redundant_gives_three_eighths_on_the_prop(redundant):
    working = worked("force", PROPPED, ["Ry(B)"], [redundant])
    assert result(working, "Ry(B)") == pytest.approx(3 * 8 * 6 / 8)
    assert redundant in working.results


def test_the_textbook_displacements_of_a_cantilever_are_shown():
    text = shown(worked("force", PROPPED, symbols=("EI",)))
    assert rf"\Delta_{{1}} = -\frac{{{8 * 6**4 // 8}}}{{EI}}" in text
    assert rf"f_{{11}} = \frac{{{6**3 // 3}}}{{EI}}" in text


def test_a_redundant_moment_follows_the_convention():
    working = worked("force", PROPPED, ["Mz(A)"], ["Mz(A)"], clockwise=True)
    assert result(working, "Mz(A)") == pytest.approx(36)
    assert "X_{1} = M_{A} = -36" in shown(working)


def test_the_settlement_of_the_redundant_support_stands_on_the_right():
    spec = beam([0, 6], {"A": "fixed", "B": {"fix": ["y"], "move": {"y": -0.01}}})
    working = worked("force", spec, ["Ry(B)"])
    assert r"72\,X_{1} = -0.01" in shown(working)
    assert result(working, "Ry(B)") == pytest.approx(-3 * 0.01 / 6**3)


@pytest.mark.parametrize("named", [[], ["Rx(B)", "Ry(B)", "Mz(B)"], ["N(AB)"], ["Ry(B)"]])
@pytest.mark.parametrize("rise", [0, 3])
def test_a_rigid_beam_held_lengthwise_at_both_ends(named, rise):
    loads = [{"member": "AB", "at": 1, "fx": 8, "fy": -12}]
    spec = beam([0, 4], {"A": "fixed", "B": "fixed"}, loads, nodes={"A": [0, 0], "B": [4, rise]})
    asked = every_force(spec)
    assert_agrees_with_solver(worked("force", spec, asked, named), spec, asked)


def test_flexibility_matrix_of_the_released_cantilever():
    spec = beam([0, 6], {"A": "fixed", "B": "fixed"}, UNIFORM)
    working = worked("force", spec, ["F(Ry(B), Mz(B))"], clockwise=True)
    entries = [working.results[f"F(Ry(B), Mz(B))[{i},{j}]"] for i in (0, 1) for j in (0, 1)]
    assert entries == pytest.approx([6**3 / 3, 6**2 / 2, 6**2 / 2, 6])
    assert "72 | -18" in shown(working)


@pytest.mark.parametrize(
    ("problem", "matrix"),
    [
        ("three-span-beam", "F(Ry(B), Ry(C))"),
        ("sway-portal", "F(ux(B), rz(C))"),
        ("sway-portal", "F(Mz(A), ux(B))"),
        ("tied-beam", "F(uy(C), rz(C))"),
    ],
)
def test_flexibility_in_other_coordinates(problem, matrix):
    spec = EXAMS[problem]["structure"]
    working = worked("force", spec, [matrix], clockwise=True)
    for (i, j), entry in np.ndenumerate(ask(spec, matrix)):
        assert working.results[f"{matrix}[{i},{j}]"] == pytest.approx(entry)


def test_millimetres_change_nothing():
    spec = beam([0, 6000, 10000], {"A": "fixed", "B": "roller", "C": "pin"}, UNIFORM)
    for member in spec["members"].values():
        member["EI"] = 2e13
    asked = every_force(spec) + some_movements(spec)
    assert_agrees_with_solver(worked("force", spec, asked), spec, asked)


@pytest.mark.parametrize(
    ("named", "reason"),
    [
        (["Rx(A)"], "statics fixes it"),
        (["Ry(B)", "Mz(A)"], r"as well as Ry\(B\)"),
        (["uy(B)"], "must be a force"),
        (["Ry(Z)"], "Z"),
    ],
)
def test_a_wrong_choice_of_redundants_is_explained(named, reason):
    with pytest.raises(StructureError, match=reason):
        worked("force", PROPPED, redundants=named)


def test_a_determinate_structure_has_no_redundants():
    with pytest.raises(UnsuitableMethod, match="statically determinate"):
        worked("force", beam([0, 6], {"A": "fixed"}, UNIFORM), ["Ry(A)"])
