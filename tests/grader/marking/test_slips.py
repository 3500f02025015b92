from fractions import Fraction

import pytest

from benchmarks.marking_accuracy import FACTORS, false_names
from tests.grader.marking.desk import PROBLEMS, TWO_SPANS, exam, mark, question


@pytest.fixture(scope="module")
def beam():
    parts = {"theta": "rz(B)", "MAB": {"answer": "Mend(AB, A)", "marks": 4}, "MBA": "Mend(AB, B)"}
    return question(parts, TWO_SPANS)


@pytest.mark.parametrize(
    ("moment", "slip", "words"),
    [
        (-41.1, "sign", "anticlockwise is positive"),
        (411, "power_of_ten", "10 times too large"),
        (0.411, "power_of_ten", "100 times too small"),
        (41120, "unit", "in N·m"),
        ("41.12 Nm", "unit", "not its unit"),
        ("41.12 kN", "unit", "not its unit"),
        (36, "fixed_end_moment", "fixed-end moment"),
        # (4/6 + 3/4) EIθ = 16, and M_AB = 36 + EIθ/3
        (39.8, "equal_stiffness", "same stiffness"),
        # (4/3 + 1) EIθ = 36 - 40/3, and M_AB = 36 + (2/3) EIθ
        (42.5, "pin_as_fixed", "C is taken as fixed"),
        # (4/3 + 3/4) EIθ = 36
        (47.5, "load_left_out", "load on BC is left out"),
    ],
)
def test_a_slip_is_named_and_earns_nothing(beam, moment, slip, words):
    given = mark(beam, {"MAB": moment})["MAB"]
    assert (given.verdict, given.score, given.slip) == ("wrong", 0, slip)
    assert words in given.note


@pytest.mark.parametrize("moment", [55, -44, 0, 48.2, 1e300])
def test_a_number_that_nothing_explains_gets_no_name(beam, moment):
    assert mark(beam, {"MAB": moment})["MAB"][:4] == ("wrong", 0, "", None)


def test_other_answers_that_tell_the_same_story_widen_the_window(beam):
    marks = mark(beam, {"theta": 17.5, "MAB": 48.2, "MBA": -12.8})
    assert {each.slip for each in marks.values()} == {"load_left_out"}


def test_neglected_sway():
    portal = {
        "nodes": {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]},
        "members": {m: {"from": m[0], "to": m[1], "EI": "EI"} for m in ("AB", "BC", "CD")},
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"member": "BC", "at": 1, "fy": -32}],
    }
    # Fixed-end moments 18 and -6: 2θB + θC/2 = -18 and θB/2 + 2θC = 6, so M_AB = θB/2 = -5.2.
    asked = question({"MAB": "Mend(AB, A)", "sway": "ux(B)"}, portal)
    assert {each.slip for each in mark(asked, {"MAB": -5.2, "sway": 0}).values()} == {"no_sway"}
    assert mark(asked, {"sway": 0})["sway"].slip is None


def test_the_opposite_convention_needs_every_sign_turned(beam):
    turned = {"theta": -7.68, "MAB": -41.1, "MBA": 25.8}
    assert {each.slip for each in mark(beam, turned).values()} == {"convention"}
    marks = mark(beam, turned | {"theta": 7.68})
    assert [each.slip for each in marks.values()] == [None, "sign", "sign"]


def test_a_whole_shear_diagram_upside_down():
    span = TWO_SPANS | {
        "supports": {"A": "pin", "C": "roller"},
        "loads": [{"node": "B", "fy": -10}],
    }
    asked = question({"sf": {"kind": "diagram", "answer": "V"}}, span)
    marks = mark(asked, {"sf.1": -4, "sf.2": -4})
    assert [marks[box].slip for box in ("sf.1", "sf.2")] == ["convention"] * 2


def test_metres_for_millimetres_and_degrees_for_radians():
    parts = {"drop": {"answer": "uy(C)", "unit": "mm"}, "turn": {"answer": 0.01, "unit": "rad"}}
    asked = question(parts, PROBLEMS["tied-beam"]["structure"])
    marks = mark(asked, {"drop": -0.00278, "turn": 0.573})
    assert "in m, and mm was asked for" in marks["drop"].note
    assert "in °, and rad was asked for" in marks["turn"].note


def test_the_exam_can_give_a_slip_a_share(beam):
    shares = {"marking": {"slips": {"sign": 0.25, "power_of_ten": 0.5}}}
    assert mark(beam, {"MAB": -41.1}, **shares)["MAB"][:2] == ("partial", 1)
    assert mark(beam, {"MAB": 36}, **shares)["MAB"][:2] == ("wrong", 0)
    assert mark(beam, {"MAB": 41120}, **shares)["MAB"].score == 2
    assert mark(beam, {"MAB": -41.1, "MBA": 25.8}, **shares)["MBA"].score == Fraction(1, 4)


def test_slips_that_give_one_number_are_both_named_and_the_better_share_is_earned():
    beam = {
        "nodes": {"A": [0, 0], "B": [4, 0]},
        "members": {"AB": {"from": "A", "to": "B", "EI": "EI"}},
        "supports": {"A": "fixed"},
        "loads": [{"node": "B", "fy": -10}, {"member": "AB", "at": 2, "fy": 5}],
    }
    shares = {"slips": {"load_left_out": 0.5}}
    given = mark(question({"R": "Ry(A)"}, beam), {"R": -5}, marking=shares)["R"]
    assert (given.score, given.slip) == (Fraction(1, 2), "load_left_out")
    assert "load at B is left out. Or: the size is right" in given.note


@pytest.mark.parametrize("factors", FACTORS)
def test_under_one_in_twenty_random_wrong_numbers_gets_a_name(beam, factors):
    frame = PROBLEMS["two-column-frame"]
    parts = {f"p{place}": quantity for place, quantity in enumerate(frame["by_hand"])}
    named, wrong = false_names(
        exam(beam, question(parts, frame["structure"])), FACTORS[factors], 400
    )
    assert wrong > 4000
    assert named < 0.05 * wrong
