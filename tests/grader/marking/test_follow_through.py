from fractions import Fraction

import pytest

from tests.grader.marking.desk import PROBLEMS, TWO_SPANS, mark, mark_class, question, verdicts


@pytest.fixture(scope="module")
def beam():
    """M_AB = 36 + (2/3) EIθ and M_BA = -36 + (4/3) EIθ; R_A = 36 + (M_AB + M_BA)/6."""
    parts = {
        "theta": "rz(B)",
        "MAB": {"answer": "Mend(AB, A)", "follows": ["theta"], "marks": 3},
        "MBA": {"answer": "Mend(AB, B)", "follows": ["theta"]},
        "RA": {"answer": "36 + (MAB + MBA)/6", "unit": "kN"},
    }
    return question(parts, TWO_SPANS)


def test_a_wrong_rotation_carries_into_the_end_moment(beam):
    marks = mark(beam, {"theta": "15/EI", "MAB": 46})
    assert marks["theta"].verdict == "wrong"
    assert marks["MAB"][:2] == ("follow_through", 3)
    assert marks["MAB"].note == "Follows from your theta = 15 kN·m²/EI, which gives 46 kN·m."


def test_the_true_key_comes_first(beam):
    assert verdicts(beam, {"theta": 15, "MAB": 41.12}) == ["wrong", "correct"]


def test_an_error_carries_down_a_chain(beam):
    paper = {"theta": 15, "MAB": 46, "MBA": -16, "RA": 41}
    assert verdicts(beam, paper) == ["wrong", *["follow_through"] * 3]


def test_a_second_error_costs_only_its_own_part(beam):
    paper = {"theta": 15, "MAB": 70, "MBA": -16, "RA": 45}
    assert verdicts(beam, paper) == ["wrong", "wrong", "follow_through", "follow_through"]


@pytest.mark.parametrize("theta", ["", "see paper", "0", "-0.0", "1e-9", "0.001", "15 kN", "1e300"])
def test_what_is_no_attempt_carries_nothing(beam, theta):
    marks = mark_class(beam, [{"theta": theta, "MAB": moment} for moment in (36, 46)])
    assert [paper["MAB"].verdict for paper in marks] == ["wrong", "wrong"]


def test_a_tiny_value_carries_where_it_is_really_used():
    parts = {"M": {"answer": 40e6, "unit": "Nmm"}, "stress": {"answer": "M/2e5", "unit": "MPa"}}
    asked = question(parts, units="N-mm")
    assert verdicts(asked, {"M": 40, "stress": 2e-4}) == ["wrong", "follow_through"]


def test_a_part_left_blank_takes_its_true_value_beside_one_that_is_carried(beam):
    marks = mark(beam, {"MAB": 70, "RA": 36 + (70 - 25.76) / 6})
    assert marks["RA"].verdict == "follow_through"
    assert "MBA" not in marks["RA"].note


def test_the_carried_key_has_its_own_tolerance(beam):
    papers = [{"theta": 1446, "MAB": moment} for moment in (1019, 1021)]  # carries to 1000
    assert [paper["MAB"].verdict for paper in mark_class(beam, papers)] == [
        "follow_through",
        "wrong",
    ]
    assert verdicts(beam, {"theta": 27, "MBA": 0.1}) == ["wrong", "follow_through"]  # and to 0


def test_the_exam_sets_the_credit(beam):
    marks = mark(beam, {"theta": 15, "MAB": 46}, marking={"follow_through": 0.5})
    assert marks["MAB"][:2] == ("follow_through", Fraction(3, 2))


def test_a_wrong_redundant_carries_into_the_other_reactions():
    parts = {
        "RB": "Ry(B)",
        "RA": {"answer": "Ry(A)", "follows": ["RB"]},
        "RC": {"answer": "Ry(C)", "follows": ["RB"]},
    }
    asked = question(parts, PROBLEMS["overhanging-beam"]["structure"])
    paper = {"RB": 2, "RA": -1, "RC": 31}
    assert verdicts(asked, paper) == ["wrong", "follow_through", "follow_through"]


def test_a_class_is_marked_as_its_students_would_be_alone(beam):
    papers = [
        {"theta": 7.68, "MAB": 41.1},
        {"theta": 15, "MAB": 46, "RA": 12},
        {},
        {"theta": 1e-9, "MAB": 36, "MBA": 25.76},
        {"theta": -3, "MBA": -40, "MAB": "?"},
    ]
    assert mark_class(beam, papers) == [mark(beam, paper) for paper in papers]
