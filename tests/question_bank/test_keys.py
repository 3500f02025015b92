"""Units, symbols, signs and scales of keys, against the closed forms of simple beams."""

import math

import pytest

import solver
from question_bank import QuestionError, evaluate
from question_bank.boxes import Direction, Kind
from tests.question_bank.writing import PARAMETERS, PROPPED, SIMPLE_BEAM, TWO_SPANS, part, question

AT = {"L": 6, "w": 10}
REAL = PARAMETERS | {
    "E": {"value": 200, "unit": "GPa"},
    "I": {"value": 50e6, "unit": "mm^4"},
    "EI": "E*I",
}
MIDSPAN = -5 * 10 * 6**4 / 384
END_SLOPE = -10 * 6**3 / 24


@pytest.mark.parametrize(
    ("asked", "keys", "key", "label", "kind"),
    [
        (part("Ry(A)"), {}, 30, "kN", Kind.FORCE),
        (part("Ry(A)", unit="N"), {}, 30_000, "N", Kind.FORCE),
        (part("Mmax(AB)"), {"units": "kip-ft"}, 45, "kip·ft", Kind.MOMENT),
        (part("Mmax(AB)", unit="kip-in"), {"units": "kip-ft"}, 540, "kip·in", Kind.MOMENT),
        (part("xMmax(AB)"), {}, 3, "m", Kind.POSITION),
        (part("deflection(AB, L/2)"), {}, MIDSPAN, "kN·m³/EI", Kind.DISPLACEMENT),
        (part("rz(A)"), {}, END_SLOPE, "kN·m²/EI", Kind.ROTATION),
        (part("rz(A)"), {"positive": "clockwise"}, -END_SLOPE, "kN·m²/EI", Kind.ROTATION),
        (part("M(AB, 3)"), {"positive": "clockwise"}, 45, "kN·m", Kind.MOMENT),
        (part("EI * rz(A)"), {}, END_SLOPE, "kN·m²", Kind.OTHER),
        (part("w * L^2 / 8"), {}, 45, "kN·m", Kind.MOMENT),
        (part("-5*w*L^4/(384*EI)"), {}, MIDSPAN, "kN·m³/EI", Kind.DISPLACEMENT),
        (part("4*EI/L"), {}, 4 / 6, "EI/m", Kind.OTHER),
        (part("Ry(A) * 3", unit="kN-m"), {}, 90, "kN·m", Kind.MOMENT),
        (part("Ry(A) / (w*L)"), {}, 0.5, "", Kind.RATIO),
        (part("dsi() + 2"), {}, 2, "", Kind.COUNT),
        (part("3", unit="count"), {}, 3, "", Kind.COUNT),
        (
            part("deflection(AB, 3)", unit="mm"),
            {"parameters": REAL},
            MIDSPAN / 10,
            "mm",
            Kind.DISPLACEMENT,
        ),
        (part("w*L^3/(24*EI)"), {"parameters": REAL}, -END_SLOPE / 1e4, "rad", Kind.ROTATION),
        (
            part("rz(A)", unit="deg"),
            {"parameters": REAL},
            math.degrees(END_SLOPE / 1e4),
            "°",
            Kind.ROTATION,
        ),
    ],
)
def test_a_key_stands_in_the_unit_that_it_is_asked_in(asked, keys, key, label, kind):
    made = question(asked, **keys)
    assert made.solve(AT).answers["a"][0] == pytest.approx(key, rel=1e-12)
    assert (made.boxes[0].measure.label, made.boxes[0].measure.kind) == (label, kind)


def test_parameters_take_the_unit_that_their_use_shows():
    made = question(part("Ry(A)"), parameters=REAL | {"half": "L/2", "n": [1, 2]})
    units = {name: each.unit.label for name, each in made.parameters.items()}
    assert units == {
        **{"L": "m", "w": "kN/m", "E": "GPa", "I": "mm⁴"},
        **{"EI": "kN·m²", "half": "m", "n": ""},
    }


@pytest.mark.parametrize("angle", ["theta", "90 - theta - 30", "degrees(theta)", "30"])
def test_a_support_angle_is_in_degrees(angle):
    supports = {"A": "pin", "B": {"fix": ["y"], "angle": angle}}
    made = question(
        part("Rx(B)"),
        parameters=PARAMETERS | {"theta": {"value": 30, "unit": "deg"}},
        structure=SIMPLE_BEAM | {"supports": supports},
    )
    assert made.solve(AT).answers["a"][0] == pytest.approx(-30 * math.tan(math.radians(30)))


def test_clockwise_turns_effects_and_matrices():
    tip = SIMPLE_BEAM | {"supports": {"A": "fixed"}, "path": ["A", "B"]}
    made = question(
        part("max_effect(Mz(A), dead=1, axles=[10])", "most"),
        part("min_effect(Mz(A), dead=1, axles=[10])", "least"),
        part("K(uy(B), rz(B))", "K", kind="matrix"),
        structure=tip,
        positive="clockwise",
    )
    keys = {box: key[0] for box, key in made.solve(AT).answers.items()}
    assert keys == pytest.approx(
        {"most": -18, "least": -78}
        | {"K.1.1": 12 / 216, "K.1.2": 6 / 36, "K.2.1": 6 / 36, "K.2.2": 4 / 6}
    )


def test_a_scale_is_the_largest_key_of_its_kind_in_any_unit():
    made = question(
        part("Ry(A)", "RA"),
        part("Ry(B)", "RB", unit="N"),
        part("Mz(A)", "MA"),
        structure=PROPPED,
    )
    scales = {box: scale[0] for box, scale in made.solve(AT).scales.items()}
    assert scales == pytest.approx({"RA": 37.5, "RB": 37_500, "MA": 45})


def test_keys_that_are_all_zero_take_the_structure_for_scale():
    batch = question(part("Mend(AB, A)"), part("Ry(A) + Ry(B) - w*L", "b")).solve(AT)
    assert [batch.keys["a"][0], batch.keys["b"][0]] == [0, 0]
    assert [batch.scales["a"][0], batch.scales["b"][0]] == pytest.approx([45, 30])


@pytest.mark.parametrize(
    ("answer", "senses"),
    [
        ("Ry(A)", ("UP",)),
        ("-uy(B)", ("DOWN",)),
        ("N(AB)", ("TENSION",)),
        ("M(AB, 1)", ("SAGGING",)),
        ("Mend(AB, A)", ("ANTICLOCKWISE", "HOGGING")),
        ("Mend(AB, B)", ("ANTICLOCKWISE", "SAGGING")),
        ("Mz(C)", ("ANTICLOCKWISE", "SAGGING")),
        ("V(AB, 1)", ()),
        ("abs(Ry(A))", ()),
    ],
)
def test_direction_words(answer, senses):
    measure = question(part(answer), structure=TWO_SPANS).boxes[0].measure
    assert measure.positive == tuple(Direction[name] for name in senses)


def propped(support, length=6.0, **member):
    return {
        "nodes": {"A": [0, 0], "B": [length, 0]},
        "members": {"AB": {"from": "A", "to": "B", "EI": "EI", **member}},
        "supports": {"A": "fixed", "B": support} if support else {"A": "fixed"},
        "loads": [{"node": "B", "fx": 4, "fy": -10}],
    }


SETTLING = {"fix": ["y"], "move": {"y": -0.01}}


@pytest.mark.parametrize(
    ("structure", "asked"),
    [
        (propped({"springs": {"y": 500}}), "Ry(B)"),
        (propped({"springs": {"y": 1e12}}), "uy(B)"),
        (propped({"springs": {"y": 1e-6}}, 6000), "Mz(A)"),
        (propped(SETTLING), "Mz(A)"),
        (propped(SETTLING) | {"loads": []}, "Mz(A)"),
        (propped(None, EA="EA"), "ux(B) + uy(B)"),
        (propped(None), "uy(B) + 0.01"),
        (propped(None), "uy(B)^2"),
        (propped(None), "sin(rz(B))"),
        (propped(None, EA="EA") | {"nodes": {"A": [0, 0], "B": [3, 4]}}, "uy(B)"),
        (propped(None, EA=1e9) | {"nodes": {"A": [0, 0], "B": [3, 4]}}, "uy(B)"),
    ],
)
def test_a_key_that_depends_on_an_unstated_ratio_is_refused(structure, asked):
    with pytest.raises(QuestionError, match="ratio"):
        evaluate(structure, [asked])


@pytest.mark.parametrize(
    ("structure", "expected"),
    [
        (propped(None, EA="EA"), {"ux(B)": 24, "uy(B)": -720, "Mz(A)": 60}),
        (propped(None, EA=8), {"ux(B)": 3, "uy(B)": -720}),
        (propped(SETTLING), {"uy(B)": -0.01, "Rx(A)": -4}),
        (propped({"springs": {"y": "3*EI/6^3"}}), {"Ry(B)": 5, "uy(B)": -360}),
    ],
)
def test_a_key_that_depends_on_no_such_ratio_is_given(structure, expected):
    assert evaluate(structure, expected) == pytest.approx(expected, rel=1e-10)


def test_an_unstated_ratio_is_refused_even_where_few_variants_depend_on_it():
    supports = {"A": "fixed", "B": {"fix": ["y"], "move": {"y": "-0.01 * (w == 17 and L == 4)"}}}
    with pytest.raises(QuestionError, match="ratio"):
        question(part("Mz(A)"), structure=SIMPLE_BEAM | {"supports": supports}).variants(468)


def test_a_multiple_of_a_symbol_has_no_other_unit():
    with pytest.raises(QuestionError, match="cannot be asked in mm"):
        question(part("deflection(AB, 1)", unit="mm"))


def test_evaluate_gives_plain_python_and_takes_numbered_nodes():
    beam = {
        "nodes": {1: (0, 0), 2: (4, 0)},
        "members": {12: {"from": 1, "to": 2, "EI": 8}},
        "supports": {1: "fixed", 2: "roller"},
    }
    assert evaluate(beam, ["dsi()", "K(rz(2))"]) == {"dsi()": 1, "K(rz(2))": [[pytest.approx(8)]]}
    with pytest.raises(solver.UnstableStructure):
        evaluate(beam | {"supports": {1: "pin"}}, ["Ry(1)"])
