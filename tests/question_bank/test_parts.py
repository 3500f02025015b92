from fractions import Fraction

import numpy as np
import pytest

from question_bank import QuestionError
from question_bank.boxes import accepted_letters
from question_bank.showing import show, show_solution
from tests.question_bank.writing import PARAMETERS, PROPPED, SIMPLE_BEAM, TWO_SPANS, part, question

AT = {"L": 6, "w": 10}
COLOURS = ["red", "green", "blue", "None of these"]


def keys(made, values=AT):
    return {box: key[0] for box, key in made.solve(values).keys.items()}


def right_options(made, batch, variant):
    options = dict(show(made, batch, variant).parts[0].options)
    return {options[letter] for letter in accepted_letters(batch.keys["a"][variant])}


@pytest.mark.parametrize("answer", ["B or C", ["B", "C"], "B, C", ["green", "blue"]])
def test_a_choice_is_keyed_by_the_letters_of_each_paper(answer):
    made = question(part(answer, kind="choice", options=COLOURS), figure=False)
    batch = made.variants(40, seed=1)
    assert all(right_options(made, batch, i) == {"green", "blue"} for i in range(40))
    orders = {tuple(order) for order in batch.shown["a.order"]}
    assert len(orders) == 6
    assert {order[-1] for order in orders} == {3}


def test_true_and_false_stay_text_and_need_not_be_shuffled():
    made = question(part(False, kind="choice", options=[True, False], shuffle=False))
    assert set(made.variants(20).keys["a"]) == {2}


def test_the_nearest_computed_option_is_right():
    made = question(part("Ry(A)", kind="choice", options=["w*L", "w*L/2", "w*L/4"]), figure=False)
    batch = made.solve({"L": 6.5, "w": 37})
    assert right_options(made, batch, 0) == {"120 kN"}


def test_a_variant_with_no_clearly_nearest_option_is_passed_over():
    made = question(part("Ry(A)", kind="choice", options=[20_000, 40_000], unit="N"), figure=False)
    batch = made.variants(300, seed=1)
    reactions = batch.parameters["w"] * batch.parameters["L"] / 2
    assert np.abs(reactions - 30).min() > 0.5
    for variant in range(20):
        due = "20000 N" if reactions[variant] < 30 else "40000 N"
        assert right_options(made, batch, variant) == {due}


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        (part("E", kind="choice", options=COLOURS), "neither a letter from A to D"),
        (part("A", kind="choice", options=["B", "A"]), "both a letter and another option"),
        (part("A", kind="choice", options=["x", "x"]), "the same"),
        (part("Ry(A)", kind="matrix"), "a matrix is"),
        (part([[1, 2], [3]], kind="matrix"), "same number of cells"),
        (part("Q", kind="diagram"), "a diagram is M, V or N"),
        (part("M", kind="diagram", along=["AC"]), "not a member"),
        (part("influence(Ry(A))", kind="diagram"), "path"),
        (part("So.", kind="written", marks=3, rubric=[{"for": "x"}]), "rubric gives 1 marks"),
    ],
)
def test_a_faulty_part_is_refused(asked, message):
    with pytest.raises(QuestionError, match=message):
        question(asked)


def test_a_flexibility_matrix_has_a_box_and_a_unit_for_each_cell():
    held = SIMPLE_BEAM | {"supports": {"A": "fixed", "B": "fixed"}}
    made = question(part("F(Ry(B), Mz(B))", kind="matrix", marks=2), structure=held)
    assert keys(made) == pytest.approx({"a.1.1": 72, "a.1.2": 18, "a.2.1": 18, "a.2.2": 6})
    assert [box.measure.label for box in made.boxes] == ["m³/EI", "m²/EI", "m²/EI", "m/EI"]
    assert {box.marks for box in made.boxes} == {Fraction(1, 2)}


def test_a_matrix_of_formulas():
    made = question(part([["Ry(A)"], ["w*L"]], kind="matrix"))
    assert keys(made) == pytest.approx({"a.1.1": 30, "a.2.1": 60})


POINT = SIMPLE_BEAM | {"loads": [{"member": "AB", "at": "x", "fy": "-w"}]}
MOVING = PARAMETERS | {"x": {"from": 0, "to": 4}}


def test_a_shear_diagram_is_asked_on_both_sides_of_a_jump():
    made = question(part("V", kind="diagram"), structure=POINT, parameters=MOVING)
    batch = made.solve({"L": 5, "w": 10, "x": 2})
    assert [key[0] for key in batch.keys.values()] == pytest.approx([6, 6, -4, -4, 0, 0])
    assert [box.label for box in show(made, batch, 0).parts[0].boxes] == [
        "AB, at A",
        "AB, just before 2 m from A",
        "AB, just after 2 m from A",
        "AB, at B",
        "AB, 0 to 2 m from A",
        "AB, 2 to 5 m from A",
    ]


def test_a_variant_whose_stations_coincide_is_passed_over():
    made = question(part("M", kind="diagram"), structure=POINT, parameters=MOVING)
    batch = made.variants(500, seed=1)
    span, load, x = (batch.parameters[name] for name in ("L", "w", "x"))
    assert ((x > 0) & (x < span)).all()
    assert batch.keys["a.2"] == pytest.approx(load * x * (span - x) / span)


def test_a_moment_diagram_shares_a_station_over_a_support():
    made = question(part("M", kind="diagram"), structure=TWO_SPANS)
    # Fixed-end moments of 30, half of which B distributes; 45 is the free moment at mid-span.
    assert keys(made) == pytest.approx(
        {"a.1": -37.5, "a.2": 18.75, "a.3": -15, "a.4": -3.75, "a.5": 7.5, "a.s1": 2, "a.s2": 1}
    )
    stretch = show(made, made.solve(AT), 0).parts[0].stretches[1]
    assert [station.point for station in stretch.stations] == [(6, 0), (9, 0), (12, 0)]
    assert stretch.stations[0].normal == (0, -1)


def test_an_influence_line_of_a_propped_cantilever_is_cubic():
    made = question(
        part("influence(Ry(B))", kind="diagram"), structure=PROPPED | {"path": ["A", "B"]}
    )
    assert keys(made) == pytest.approx({"a.1": 0, "a.2": 5 / 16, "a.3": 1, "a.s1": 3})


def test_a_written_part_takes_its_marks_from_the_rubric_and_its_model_from_the_variant():
    rubric = [{"for": "Symmetry", "marks": 1}, {"for": "The value", "marks": 2}]
    made = question(part("Ry(A)"), part("Half: {{a}} kN.", "why", kind="written", rubric=rubric))
    assert made.parts[1].marks == 3
    assert [line.share for line in made.boxes[1].rubric] == [Fraction(1, 3), Fraction(2, 3)]
    assert show_solution(made, made.solve(AT), 0).keys == {"a": "30 kN", "why": "Half: 30 kN."}


def test_the_paper_states_the_conventions_that_its_parts_need():
    made = question(
        part("FEM(AB, A, modified=true)"),
        part("rz(B)", "b"),
        structure=PROPPED,
        positive="clockwise",
        text="It carries {{w}} kN/m over {{L}} m, $\\frac{{{w*L}}}{2}$ each.",
    )
    shown = show(made, made.solve({"L": 4.5, "w": 7}), 0)
    assert shown.text == "It carries 7 kN/m over 4.5 m, $\\frac{31.5}{2}$ each."
    said = " ".join(shown.conventions)
    assert all(words in said for words in ("positive clockwise", "3EI/L", "multiple of $1/EI$"))
    assert "tension" not in said


def test_a_spring_that_is_a_multiple_of_the_symbol_is_drawn_as_one():
    supports = {"A": "fixed", "B": {"springs": {"y": "0.02 * EI"}}}
    made = question(part("Ry(B)"), structure=SIMPLE_BEAM | {"supports": supports})
    assert "0.02 EI/m³" in " ".join(show(made, made.solve(AT), 0).figure.description.split())
