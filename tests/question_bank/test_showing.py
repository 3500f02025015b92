"""What a solution says, beside the methods' own steps."""

import pytest

from question_bank.expressions import number_text
from question_bank.showing import show, show_solution
from solver.methods.steps import Text
from tests.question_bank.writing import PARAMETERS, PROPPED, SIMPLE_BEAM, TWO_SPANS, part, question


def solution_of(made):
    return show_solution(made, made.solve({"L": 8, "w": 10}), 0)


@pytest.mark.parametrize(
    ("structure", "method", "middle"),
    [
        (SIMPLE_BEAM, "statics", 80),
        (PROPPED, "force", 40),
        (PROPPED, "moment-distribution", 40),
    ],
)
def test_a_working_arrives_at_the_ordinates_of_a_diagram(structure, method, middle):
    made = question(part("M", kind="diagram"), structure=structure, method=method)
    results = solution_of(made).workings[0].results
    assert (results["M(AB, 4)"], results["M(AB, 8)"]) == pytest.approx((middle, 0), abs=1e-9)


def test_a_solution_rounds_what_is_not_round_and_writes_true_minus_signs():
    text = r"{{hypot(L, w)}}, {{w * L^3 / 512 + 0.125}}, \$ {{-a}} and $x = {{-a}}$"
    shown = solution_of(question(part("Ry(A)"), solution=text)).text
    assert shown == r"12.81, 10.125, \$ −40 and $x = -40$"


@pytest.mark.parametrize(("value", "text"), [(117.25, "117.3"), (-10.125, "-10.13")])
def test_halves_round_as_in_the_workings(value, text):
    assert number_text(value, 4) == text


def test_round_off_cannot_change_a_computed_option():
    options = ["w * (1 - 1e-14)", "10 * w * (1 + 1e-14)"]
    made = question(part("w", kind="choice", options=options, shuffle=False))
    assert made.solve({"L": 8, "w": 12.25}).shown["a.values"].tolist() == [[12.3, 123]]


def test_multiples_of_a_symbol_and_of_its_inverse_are_told_apart():
    made = question(part("rz(B)"), part("K(rz(B))", "K", kind="matrix"), structure=TWO_SPANS)
    assert show(made, made.variants(1, seed=1), 0).conventions[-2:] == (
        "Where the unit is divided by $EI$, give the multiple of $1/EI$.",
        "Where the unit is multiplied by $EI$, give the multiple of $EI$.",
    )


def test_the_authors_text_comes_after_the_steps_that_it_builds_on():
    parts = part("Ry(A)", "RA"), part("w * L - RA")
    solution = solution_of(question(*parts, method="statics", solution="The rest is {{a}} kN."))
    assert solution.text == ""
    assert solution.workings[0].steps[-1].blocks == (Text("The rest is 40 kN."),)


def test_a_working_ends_in_the_units_asked():
    """5wL⁴/384EI and wL³/24EI."""
    drop = part("-deflection(AB, L / 2)", "drop", unit="mm")
    made = question(
        drop,
        part("rz(B)", unit="mrad"),
        part("Ry(A)", "RA"),
        method="virtual-work",
        parameters=PARAMETERS | {"EI": 40000},
    )
    first, second = (line.latex for line in solution_of(made).workings[0].steps[-1].blocks)
    assert first.startswith("-")
    assert first.endswith(r"= 0.01333\,\text{m} = 13.33\,\text{mm}")
    assert second.endswith(r"= 0.005333\,\text{rad} = 5.333\,\text{mrad}")


KNEE = {
    "nodes": {"A": [0, 0], "B": [0, "L"], "C": ["L", "L"]},
    "members": TWO_SPANS["members"],
    "supports": {"A": "fixed", "C": "pin"},
    "loads": [{"member": "BC", "wy": "-w"}],
}


@pytest.mark.parametrize(
    ("structure", "answer", "drawn", "stated"),
    [
        (KNEE, "Ry(C)", False, True),
        (KNEE, "Ry(C)", True, False),
        (KNEE, "dsi()", False, False),
        (KNEE | {"supports": {"A": "fixed"}}, "Ry(A)", False, False),
        (KNEE | {"supports": {"A": "fixed"}}, "uy(C)", False, True),
        (TWO_SPANS, "Ry(B)", False, False),
        (TWO_SPANS, "dki()", False, True),
    ],
)
def test_a_paper_says_that_members_keep_their_length_where_the_figure_does_not(
    structure, answer, drawn, stated
):
    made = question(part(answer), structure=structure, figure={"stiffness": drawn})
    sentences = show(made, made.variants(1, seed=1), 0).conventions
    assert any("changes of length" in sentence for sentence in sentences) is stated
