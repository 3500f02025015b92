import pytest

from solver.errors import UnsuitableMethod
from tests.solver.methods.audit import (
    assert_agrees_with_solver,
    assert_solves_exam,
    beam,
    members,
    result,
    shown,
    some_movements,
    worked,
)
from tests.solver.methods.test_statics import determinate

CANTILEVER = beam([0, 3], {"A": "fixed"}, [{"node": "B", "fy": -4}])


@pytest.mark.parametrize("seed", range(18))
def test_agrees_with_the_stiffness_solver(seed):
    spec = determinate(seed)
    asked = some_movements(spec)
    working = worked("virtual-work", spec, asked, clockwise=seed % 2 == 0)
    assert_agrees_with_solver(working, spec, asked)


@pytest.mark.parametrize("problem", ["tied-beam", "stayed-beam", "splayed-frame"])
def test_exam_problems(problem):
    assert_solves_exam("virtual-work", problem)


def test_cantilever_in_symbols_and_clockwise():
    working = worked(
        "virtual-work", CANTILEVER, ["uy(B)", "rz(B)"], symbols=("EI",), clockwise=True
    )
    assert working.results == pytest.approx({"uy(B)": -4 * 3**3 / 3, "rz(B)": -4 * 3**2 / 2})
    text = shown(working)
    assert r"\int_{0}^{3} (3 - x)(-12 + 4\,x)\,dx = -\frac{36}{EI}" in text
    assert r"\theta_{B} = \frac{18}{EI}" in text
    assert "B turns clockwise, with the unit load" in text


def test_temperature_misfit_settlement_and_a_spring_each_add_their_term():
    spec = {
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [0, 3]},
        "members": members("AB CB", type="truss"),
        "supports": {
            "A": {"fix": ["y"], "springs": {"x": 1000}},
            "C": {"fix": ["x", "y"], "move": {"y": -0.002}},
        },
        "loads": [
            {"node": "B", "fy": -9},
            {"member": "CB", "temperature": 30, "alpha": 1e-5},
            {"member": "AB", "misfit": 0.003},
        ],
    }
    working = worked("virtual-work", spec, ["uy(B)"])
    by_hand = -5 / 3 * 30e-5 * 5 + 4 / 3 * 0.003 - 0.002 - 4 / 3 * 12 / 1000
    assert result(working, "uy(B)") == pytest.approx(by_hand)
    for cause in ("Temperature of CB", "Misfit of AB", "Spring at A", "of support C"):
        assert cause in shown(working)


def test_it_needs_a_displacement_to_find():
    with pytest.raises(UnsuitableMethod, match="none is asked"):
        worked("virtual-work", CANTILEVER, ["Ry(A)"])
