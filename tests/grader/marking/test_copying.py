import numpy as np
import pytest

from benchmarks.marking_accuracy import caught, marked, sit
from grader.marking.copying import Suspicion, find_copying
from grader.marking.evidence import Evidence, Match
from tests.grader.marking.desk import exam, question

SPANS, LOADS = {"from": 4, "to": 8, "step": 0.5}, {"from": 10, "to": 40, "step": 2}
BEAM = {
    "nodes": {"A": [0, 0], "B": ["L1", 0], "C": ["L1 + L2", 0]},
    "members": {m: {"from": m[0], "to": m[1], "EI": "EI"} for m in ("AB", "BC")},
    "supports": {"A": "fixed", "B": "roller", "C": "roller"},
    "loads": [{"member": "AB", "wy": "-w"}, {"member": "BC", "at": 2, "fy": "-3*P"}],
}
PARTS = {"t": "rz(B)", "MAB": "Mend(AB, A)", "MBA": "Mend(AB, B)", "RB": "Ry(B)", "RC": "Ry(C)"}
IDLE = {name: {"from": 1, "to": 50} for name in "ab"}


def beam(**parameters):
    return question(
        PARTS, BEAM, parameters={"L1": SPANS, "L2": SPANS, "w": LOADS, "P": LOADS} | parameters
    )


@pytest.fixture(scope="module")
def three_beams():
    return exam(*[beam()] * 3)


@pytest.mark.parametrize("seed", range(3))
def test_an_honest_class_of_500_flags_nobody(three_beams, seed):
    assert sit(three_beams, 500, seed) == []


@pytest.mark.parametrize("fixed", [{"L1": 5, "L2": 6}, {"L1": 5, "L2": 6, "P": 20}])
def test_shared_variants_and_keys_that_move_together_raise_no_alarm(fixed):
    assert sit(exam(*[beam(**fixed)] * 3), 500, seed=1) == []


@pytest.mark.parametrize(("size", "error"), [(30, 0), (500, 0), (500, 0.01)])
def test_planted_copiers_are_found_with_their_sources(three_beams, size, error):
    suspicions = sit(three_beams, size, seed=1, copiers=5, error=error)
    assert caught(suspicions, 5) == len(suspicions) == 5
    assert [each.chance for each in suspicions] == sorted(each.chance for each in suspicions)


def copy_one_question(values, size=40):
    """Student 0 gives the keys of student 1, whose variant is theirs but for `values`."""
    sat = exam(beam(**IDLE))
    asked = sat.questions[0]
    parameters = dict(asked.question.variants(size, seed=2).parameters)
    for name, own in {"L1": 4.5, "L2": 7.5, "w": 14, "P": 38, "a": 1, "b": 1}.items():
        parameters[name] = np.concatenate([[own, values.get(name, own)], parameters[name][2:]])
    batch = asked.question.solve(parameters)
    numbers = {box: np.concatenate([batch.keys[box][1:2], batch.keys[box][1:]]) for box in PARTS}
    students = [f"s{n}" for n in range(size + 3)]
    holders = np.arange(size) + 3
    return find_copying(sat, students, {"Q1": (holders, batch)}, marked(sat, asked, batch, numbers))


def test_one_whole_question_from_a_quite_different_paper_is_reported():
    [found] = copy_one_question({"L1": 6.5, "L2": 5.5, "w": 34, "P": 22})
    assert (found.student, found.source) == ("s3", "s4")
    assert found.items == tuple(f"Q1.{part}" for part in PARTS)


@pytest.mark.parametrize("values", [{}, {"L1": 6.5}, {"L1": 6.5, "w": 34}])
def test_what_a_misread_value_or_two_would_explain_is_not(values):
    assert copy_one_question(values) == []


def test_values_that_bear_on_no_answer_do_not_make_a_misreading_look_like_copying():
    sat = exam(beam(w={"from": 10, "to": 40, "step": 0.1}, **IDLE))
    assert sit(sat, 500, seed=1) == []


@pytest.mark.parametrize(("boxes", "count"), [([0, 2, 4], 1), ([0, 1, 2, 3, 4], 2)])
def test_answers_that_settle_each_other_are_one_coincidence(boxes, count):
    """With span BC the same, its end moment settles the rotation at B and the reaction at C."""
    asked = exam(beam()).questions[0]
    batch = asked.question.solve({"L1": [4.5, 6.5], "L2": 7.5, "w": [14, 34], "P": 38})
    evidence = Evidence(asked, [0, 1], batch, marked(exam(beam()), asked, batch, {}), 2)
    assert evidence.independent(Match(0, 1, 0.005, np.array(boxes))) == count


def test_the_summary_rounds_the_chance_in_the_students_favour():
    summary = Suspicion("s1", "s2", ("Q1.a", "Q1.b", "Q2.a"), 3e-5, ("s9",)).summary
    assert "of s1 (Q1.a, Q1.b, Q2.a) match the key of s2 or s9" in summary
    assert summary.endswith("less than 1 in 10,000.")
