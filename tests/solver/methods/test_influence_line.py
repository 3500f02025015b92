import random

import pytest

from solver.errors import UnsuitableMethod
from tests.solver.methods.audit import (
    assert_agrees_with_solver,
    assert_solves_exam,
    beam,
    result,
    shown,
    worked,
)
from tests.solver.methods.test_statics import determinate
from tests.solver.random_structures import length, random_structure

SPAN = beam([0, 10], {"A": "pin", "B": "roller"})
TWO_SPANS = beam([0, 6, 12], {"A": "pin", "B": "roller", "C": "roller"})


@pytest.mark.parametrize("problem", ["hinged-beam-influence", "floor-girder"])
def test_exam_problems(problem):
    assert_solves_exam("influence-line", problem)


@pytest.mark.parametrize("seed", range(15))
def test_agrees_with_the_stiffness_solver(seed):
    spec = random_structure(seed, extras=True) if seed % 3 == 2 else determinate(seed)
    spec["panels"] = seed % 5 == 0
    rng = random.Random(seed)
    name, member = rng.choice(list(spec["members"].items()))
    x = rng.choice([0, 0.3, 1]) * length(spec, name)
    inner = f"{rng.choice('VM')}({name}, {x})" if "EI" in member else f"N({name})"
    other = rng.choice([f"Ry({next(iter(spec['supports']))})", f"uy({member['to']})"])
    loads = "dead=2, live=3, axles=[10, 20, 15], gaps=[1.5, 2.5], reversible=true"
    for line in (inner, other):
        asked = [f"influence({line}, {s})" for s in (0, 1.7)]
        asked += [f"{worst}_effect({line}, {loads})" for worst in ("max", "min")]
        assert_agrees_with_solver(worked("influence-line", spec, asked), spec, asked)


def test_the_middle_reaction_of_two_equal_spans_by_muller_breslau():
    asked = ["influence(Ry(B), 3)", "max_effect(Ry(B), live=8)"]
    working = worked("influence-line", TWO_SPANS, asked, symbols=("EI",))
    assert [result(working, text) for text in asked] == pytest.approx([11 / 16, 1.25 * 8 * 6])
    assert rf"= \frac{{{12**3 // 48}}}{{EI}}" in shown(working)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("max_effect(V(AB, 4), axles=[10])", 6),
        ("min_effect(V(AB, 4), axles=[10])", -4),
        ("max_effect(V(AB, 0), axles=[10])", 10),
        ("influence(V(AB, 0), 0)", 0),
        ("influence(V(AB, 4), 4)", -0.4),
        ("min_effect(M(AB, 5), live=3, axles=[10])", 0),
    ],
)
def test_loads_at_a_jump(text, expected):
    assert result(worked("influence-line", SPAN, [text]), text) == pytest.approx(expected)


def test_axles_on_both_tips_at_once():
    spec = beam([0, 2, 6, 8], {"B": "pin", "C": "roller"})
    text = "min_effect(M(BC, 2), axles=[10, 10], gaps=[8])"
    assert result(worked("influence-line", spec, [text]), text) == pytest.approx(-20)


def test_a_clockwise_line_is_drawn_clockwise():
    text = "max_effect(Mz(A), live=2)"
    working = worked("influence-line", beam([0, 3], {"A": "fixed"}), [text], clockwise=True)
    assert result(working, text) == pytest.approx(9)
    assert r"\min M_{A} = -9" in shown(working)


def test_a_plain_quantity_gets_its_line_and_its_value_under_the_given_loads():
    loads = [{"member": "AB", "wy": -8}, {"member": "BC", "at": 2, "fy": -30}]
    spec = TWO_SPANS | {"loads": loads}
    assert_agrees_with_solver(worked("influence-line", spec, ["M(AB, 6)"]), spec, ["M(AB, 6)"])
    unloaded = worked("influence-line", SPAN, ["M(AB, 4)", "dsi()"])
    assert "4 |  | 2.4" in shown(unloaded)
    assert not unloaded.results


def test_with_nothing_asked_it_gives_the_lines_of_the_reactions():
    titles = [step.title for step in worked("influence-line", SPAN).steps]
    assert titles[1:] == ["Influence line for $R_{Ay}$", "Influence line for $R_{By}$"]


def test_it_says_what_it_lacks():
    with pytest.raises(UnsuitableMethod, match="needs a path"):
        worked("influence-line", SPAN | {"path": []}, ["Ry(A)"])
    with pytest.raises(UnsuitableMethod, match="nothing that is asked"):
        worked("influence-line", SPAN, ["Mmax(AB)"])


def test_a_shear_is_found_from_a_cut_at_its_own_section():
    spec = beam([0, 3, 10], {"A": "pin", "C": "roller"})
    text = shown(worked("influence-line", spec, ["influence(V(BC, 0), 0)"]))
    assert "through BC beside B" in text
    assert "beside C" not in text
    assert r"\eta(0) =" not in text
