import pytest

from solver.methods.joints.continuation import continue_by_statics
from solver.methods.steps import Notation, Task, Working
from tests.solver.building import analyse, ask, build, quantity
from tests.solver.methods.audit import (
    assert_agrees_with_solver,
    assert_sums_hold,
    beam,
    every_force,
    shown,
    some_movements,
)
from tests.solver.random_structures import random_structure

OPTIONS = [{}, {"extras": True}, {"extras": True, "strains": True, "rigid": 0}, {"rigid": 1}]
PROPPED = beam([0, 8], {"A": "fixed", "B": "roller"}, [{"member": "AB", "wy": -3}])


def continued(spec, asked, moments, clockwise=False, **known):
    task = Task(tuple(map(quantity, asked)), Notation(clockwise=clockwise))
    working = Working("", *continue_by_statics(build(spec), task, moments, **known))
    assert_sums_hold(working)
    return working


@pytest.mark.parametrize("seed", range(16))
def test_everything_follows_from_the_end_moments(seed):
    spec = random_structure(seed, **OPTIONS[seed // 4])
    analysis = analyse(spec)
    moments = {
        (name, member[end]): ask(analysis, f"Mend({name}, {member[end]})")
        for name, member in spec["members"].items()
        for end in ("from", "to")
    }
    movements = {(n, axis): ask(analysis, f"u{axis}({n})") for n in spec["nodes"] for axis in "xy"}
    asked = every_force(spec) + some_movements(spec)
    working = continued(
        spec, asked, moments, seed % 2 == 0, movements=movements if seed % 3 else {}
    )
    assert_agrees_with_solver(working, spec, asked)


def test_propped_cantilever():
    expected = {
        "Ry(B)": 3 * 3 * 8 / 8,
        "Mmax(AB)": 9 * 3 * 8**2 / 128,
        "xMmax(AB)": 5,
        "rz(B)": 3 * 8**3 / 48,
        "deflection(AB, 4)": -3 * 8**4 / 192,
    }
    working = continued(PROPPED, expected, {("AB", "A"): 24})
    assert working.results == pytest.approx(expected)
    assert "unit" not in shown(working)


def test_it_writes_nothing_that_is_not_needed():
    asked = ["Mend(AB, A)", "Ry(B)", "dsi()"]
    working = continued(PROPPED, asked, {("AB", "A"): 24}, done=["Ry(B)"])
    assert (working.steps, working.results) == ((), {"Mend(AB, A)": 24})
