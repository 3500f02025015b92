"""Errors carried through the bank's questions, against what a student would work out by hand."""

import json

import numpy as np
import pytest

from grader.marking.questions import mark_question
from grader.marking.verdicts import Answer, Verdict
from question_bank import QuestionError, load
from question_bank.exam import parse_exam
from question_bank.following import follow
from tests.question_bank.writing import PROPPED, SIMPLE_BEAM, TWO_SPANS, part, question


def carried(made, asked, given, values=None):
    """With the values of the question's last example, unless others are given."""
    made = load(made) if isinstance(made, str) else made
    batch = made.solve(values or made.examples[-1].parameters)
    arrays = {box: np.array([value], float) for box, value in given.items()}
    keys = follow(made, asked, batch, arrays)
    return [keys[box.id][0] for box in made.boxes if box.id in keys and box.measure]


@pytest.mark.parametrize(
    ("name", "asked", "given", "by_hand"),
    [
        # 20 kN/m over 4 m, and 50 kN at 7 m.
        ("simple-beam", "shear", {"RA": 70}, [70, -10, -10, -60, -60]),
        ("simple-beam", "moment", {"RA": 70}, [0, 100, 120, 105, 90, 0, -90]),
        # The overhang lies beyond B, and owes nothing to the reaction at A.
        ("single-overhang-beam", "shear", {"RA": 25}, [25, -23, 22, 10]),
        # The hinge passes 60 - 30 to the cantilever, and no moment.
        ("compound-beam", "moment", {"RC": 30}, [-135, -56.25, 0, 90, 120, 60, 0]),
        # The column is worked from A, and the girder from C.
        ("wind-loaded-frame", "moment", {"HA": -30, "VC": 20}, [0, 48, 72, 40, 80, 40, 0]),
        # n dN L / EA = 1.5 × 2.5 × 1 / 40000 more, downward.
        ("tied-beam", "vC", {"NDB": 10}, [-2.78125 - 0.09375]),
        ("truss-deflection", "uC", {"NAB": 100}, [(100 + 40) * 4 / 300]),
        # Under a unit load down at C, AB has 8/3 and BD has -5/3.
        (
            "truss-deflection",
            "vC",
            {"NAB": 100, "NBD": -120},
            [-12.96667 + (8 / 3 * 60 * 4 + 5 / 3 * 30 * 5) / 300],
        ),
        (
            "truck-on-simple-span",
            "VCmax",
            {"line.3": 0.5},
            [0.5 * (32 * 40 + 32 * 26 + 8 * 12) / 40],
        ),
        # From -1 at B to 1 at C, the line crosses zero 6 m from A.
        ("truss-influence", "NCFmin", {"line.2": -1, "line.3": 1}, [-(120 + 18 * 6 / 2)]),
        ("floor-girder", "MJmax", {"line.3": 4, "line.4": 2}, [24 * 4 + 18 * 3]),
        # The joint loads are -72 and 72; K.2.2 is left blank, and taken as the true 32/15.
        ("beam-stiffness-matrix", "thetaB", {"K.1.1": 3, "K.1.2": 0, "K.2.1": 0}, [-24]),
        ("beam-stiffness-matrix", "thetaC", {"K.1.2": 0, "K.2.1": 0, "K.2.2": np.nan}, [33.75]),
        ("two-bar-joint", "vO", {"K.2.1": 0, "K.2.2": 20000}, [-100 / 20]),
        # The released cantilever sinks by 17 wL⁴/384EI at B, with L = 8.
        ("beam-flexibility-matrix", "RB", {"F.1.1": 20, "F.1.2": 0}, [17 * 28 * 8**4 / 384 / 20]),
        # On the half that a student solves.
        ("symmetric-portal", "MAB", {"MBA": 20}, [10]),
        ("stayed-beam", "vC", {"vB": -4, "thetaB": -1}, [-6.5]),
        ("heated-portal", "HD", {"growth": 7.2}, [2 * -2.3478]),
    ],
)
def test_a_carried_key_is_what_the_student_would_find(name, asked, given, by_hand):
    assert carried(name, asked, given) == pytest.approx(by_hand, rel=1e-4, abs=1e-9)


def test_a_singular_matrix_carries_nothing():
    ones = {f"K.{row}.{column}": 1 for row in (1, 2) for column in (1, 2)}
    assert np.isnan(carried("beam-stiffness-matrix", "thetaB", ones)).all()


@pytest.mark.parametrize(
    ("ends", "diagram", "by_hand"),
    [
        ("AB", "M", [-50, 0]),
        ("BA", "M", [0, 50]),
        ("AB", "V", [10, 10]),
        ("BA", "V", [10, 10]),
        ("AB", "N", [-7.5, -7.5]),
        ("BA", "N", [-7.5, -7.5]),
    ],
)
def test_reactions_go_into_a_sloping_member_whichever_way_it_runs(ends, diagram, by_hand):
    """The student takes a load of 10 at the tip for one of 12.5, and reactions to match."""
    leaning = {
        "nodes": {"A": [0, 0], "B": [4, 3]},
        "members": {"S": {"from": ends[0], "to": ends[1], "EI": "EI"}},
        "supports": {"A": "fixed"},
        "loads": [{"node": "B", "fy": "-w"}],
    }
    parts = part("Ry(A)", "RA"), part("Mz(A)", "MA")
    drawn = part(diagram, kind="diagram", follows=["RA", "MA"])
    made = question(*parts, drawn, structure=leaning, positive="clockwise")
    found = carried(made, "a", {"RA": 12.5, "MA": -50}, {"L": 6, "w": 10})
    assert found == pytest.approx(by_hand, abs=1e-9)


@pytest.mark.parametrize(
    ("structure", "table", "later"),
    [
        (TWO_SPANS, part("K(rz(B))", "t", kind="matrix"), "Mend(AB, A)"),
        (SIMPLE_BEAM, part("M", "t", kind="diagram"), "Mmax(AB)"),
        (SIMPLE_BEAM, part("influence(Ry(A))", "t", kind="diagram"), "max_effect(Ry(B), live=w)"),
        (PROPPED, part("influence(Ry(A))", "t", kind="diagram"), "max_effect(Ry(A), live=w)"),
    ],
)
def test_a_table_that_would_carry_nothing_is_refused(structure, table, later):
    with pytest.raises(QuestionError, match="a cannot follow t: a matrix K or F is carried only"):
        question(table, part(later, follows="t"), structure=structure | {"path": ["A", "B"]})


def test_a_formula_cannot_be_positive_both_ways():
    with pytest.raises(QuestionError, match="a direction and its opposite"):
        question(part("w * L", positive=["up", "down"]))


def test_a_wrong_matrix_costs_its_marks_once():
    """The joint loads are -72 and 72, so this matrix gives rotations of -36 and 36."""
    entry = {"id": "Q1", "use": "beam-stiffness-matrix"}
    source = json.dumps({"format": 1, "id": "trial", "title": "Trial", "questions": [entry]})
    exam = parse_exam(source, "trial", load)
    asked = exam.questions[0]
    typed = {
        "K.1.1": "3",
        "K.1.2": "1",
        "K.2.1": "1",
        "K.2.2": "3",
        "thetaB": "-36",
        "thetaC": "20",
    }
    answers = {f"Q1.{box}": [Answer(text)] for box, text in typed.items()}
    batch = asked.question.solve(asked.question.examples[0].parameters)
    marks = mark_question(asked, batch, answers, exam.marking, None)
    assert marks["Q1.thetaB"][0].verdict is Verdict.FOLLOW_THROUGH
    assert marks["Q1.thetaB"][0].note.startswith("Follows from your K.1.1 = 3")
    assert marks["Q1.thetaC"][0].verdict is Verdict.WRONG
