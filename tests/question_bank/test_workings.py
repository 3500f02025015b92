"""Workings as `kingpost solve --steps` and a solution ask for them."""

import json
import math

import pytest

from question_bank import QuestionError, evaluate
from question_bank.showing import show, show_solution
from question_bank.worksheet import open_worksheet
from solver.errors import UnsuitableMethod
from tests.question_bank.writing import part, question
from tests.solver.methods.arithmetic import lines_of, wrong_sums

BEAM = {
    "nodes": {"A": [0, 0], "B": [8, 0]},
    "members": {"AB": {"from": "A", "to": "B", "EI": "EI"}},
    "supports": {"A": "fixed", "B": "roller"},
    "loads": [{"member": "AB", "wy": -3}],
}
PORTAL = {
    "nodes": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": {name: {"from": name[0], "to": name[1], "EI": "EI"} for name in ("AB", "BC", "CD")},
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"node": "B", "fx": 10}, {"member": "BC", "wy": -10}],
}


@pytest.fixture
def steps(tmp_path):
    def working(structure, method, *asked):
        path = tmp_path / "structure.json"
        path.write_text(json.dumps({"structure": structure}))
        return open_worksheet(str(path), {}, 0).working(method, asked, False, ())

    return working


@pytest.mark.parametrize(
    "method", ["slope-deflection", "moment-distribution", "kani", "force", "stiffness"]
)
def test_with_nothing_asked_an_exact_method_goes_on_to_the_reactions(steps, method):
    working = steps(BEAM, method)
    assert working.steps[-1].title == "Answers"
    found = [working.results[text] for text in ("Ry(A)", "Ry(B)", "Mend(AB, A)")]
    assert found == pytest.approx([15, 9, 24])


def test_with_nothing_asked_virtual_work_finds_the_greatest_movements(steps):
    results = steps(BEAM, "virtual-work").results
    assert results["rz(B)"] == pytest.approx(3 * 8**3 / 48)
    assert results["deflection(AB, 4)"] == pytest.approx(-3 * 8**4 / 192)


@pytest.mark.parametrize(
    ("method", "lift"), [("portal", 10 / 3), ("cantilever", 10 / 3), ("gravity", 30)]
)
def test_with_nothing_asked_an_approximation_finds_its_reactions(steps, method, lift):
    assert steps(PORTAL, method).results[f"{method}(Ry(D))"] == pytest.approx(lift)


@pytest.mark.parametrize("method", ["force", "stiffness", "virtual-work", "influence-line"])
def test_a_working_never_rests_on_an_unstated_ratio(steps, method):
    sprung = BEAM | {"supports": {"A": "fixed", "B": {"springs": {"y": 500}}}, "path": ["A", "B"]}
    with pytest.raises(UnsuitableMethod, match="ratio is not stated"):
        steps(sprung, method)


def test_a_symbolic_ea_that_plays_no_part_is_no_obstacle(steps):
    members = {"AB": BEAM["members"]["AB"] | {"EA": "EA"}}
    assert steps(BEAM | {"members": members}, "force").results["Ry(B)"] == pytest.approx(9)


@pytest.mark.parametrize("answer", ["portal(Mend(BC, B)) + gravity(Mend(BC, B))", "wind + dead"])
def test_two_load_cases_are_added_up(answer):
    made = question(
        part("portal(Mend(BC, B))", "wind"),
        part("gravity(Mend(BC, B))", "dead"),
        part(answer),
        structure=PORTAL,
        parameters={},
        method=["portal", "gravity"],
        positive="clockwise",
    )
    working = show_solution(made, made.solve({}), 0).workings[-1]
    assert "(\\text{gravity}) = 10 - 16.2 = -6.2" in lines_of(working)[-1]
    assert wrong_sums(working)[0] == []


@pytest.mark.parametrize("key", ["EI", "EA"])
@pytest.mark.parametrize("value", [math.inf, math.nan])
def test_a_stiffness_that_is_not_finite_is_refused_by_name(key, value):
    members = {"AB": BEAM["members"]["AB"] | {key: value}}
    with pytest.raises(QuestionError, match=f"{key} of member AB is {value}"):
        evaluate(BEAM | {"members": members}, ["Ry(A)"])


def test_the_paper_says_that_a_modified_fem_carries_over_an_overhang():
    overhung = BEAM | {
        "nodes": BEAM["nodes"] | {"C": [10, 0]},
        "members": BEAM["members"] | {"BC": {"from": "B", "to": "C", "EI": "EI"}},
        "loads": [*BEAM["loads"], {"node": "C", "fy": -5}],
    }
    made = question(part("FEM(AB, A, modified=true)"), structure=overhung, parameters={})
    batch = made.solve({})
    assert batch.answers["a"][0] == pytest.approx(3 * 8**2 / 8 - 10 / 2)
    assert "any overhang" in " ".join(show(made, batch, 0).conventions)
