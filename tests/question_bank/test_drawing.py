import json

import numpy as np
import pytest

from question_bank import Batch, load
from question_bank.dealing import deal
from question_bank.exam import parse_exam
from tests.question_bank.writing import PARAMETERS, SIMPLE_BEAM, part, question

EVERY = 13 * 36


def rows(batch):
    return list(zip(*(values.tolist() for values in batch.parameters.values()), strict=True))


def test_variants_differ_until_there_are_no_more_and_then_repeat_evenly():
    made = question(part("Ry(A)"))
    assert len(set(rows(made.variants(EVERY)))) == EVERY
    _, counts = np.unique(rows(made.variants(2 * EVERY + 5)), axis=0, return_counts=True)
    assert set(counts) == {2, 3}


def test_a_seed_repeats_a_draw_and_no_seed_does_not():
    made = question(part("Ry(A)"))
    assert rows(made.variants(30, seed=7)) == rows(made.variants(30, seed=7))
    assert rows(made.variants(30, seed=7)) != rows(made.variants(30, seed=-7))
    assert rows(made.variants(30)) != rows(made.variants(30))


def test_values_are_round_to_the_last_bit():
    made = question(part("Ry(A)"), parameters={"L": 5, "w": {"from": 0.1, "to": 0.7, "step": 0.1}})
    assert sorted(made.variants(7).parameters["w"]) == [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]


def test_require_may_name_parameters_quantities_and_parts():
    made = question(part("Ry(A)"), require=["L != 6", "a > 50", "Mmax(AB) < 200"])
    span, load_ = (made.variants(100, seed=1).parameters[name] for name in ("L", "w"))
    assert ((span != 6) & (load_ * span / 2 > 50) & (load_ * span**2 / 8 < 200)).all()


def test_a_rare_condition_in_a_vast_space():
    wide = {f"p{i}": {"from": 1, "to": 1000} for i in range(8)}
    made = question(part("Ry(A)"), parameters=PARAMETERS | wide, require=["p0 == p7"])
    batch = made.variants(50, seed=1)
    assert (batch.parameters["p0"] == batch.parameters["p7"]).all()
    assert len(set(rows(batch))) == 50


def test_a_mechanism_is_passed_over():
    supports = {"A": "pin", "B": {"fix": ["y"], "angle": "t"}}
    made = question(
        part("Ry(A)"),
        parameters=PARAMETERS | {"t": [0, 90]},
        structure=SIMPLE_BEAM | {"supports": supports},
    )
    assert set(made.variants(EVERY, seed=1).parameters["t"]) == {0}


def test_a_key_too_small_for_hand_work_is_passed_over_where_others_remain():
    made = question(part("Ry(A)"), part("V(AB, 3.9)", "b"))
    # V / R = 1 - 7.8 / L, which is under 3% only for L = 8.
    assert 8 not in made.variants(EVERY - 36, seed=1).parameters["L"]
    assert len(set(rows(made.variants(EVERY, seed=1)))) == EVERY


def test_a_frozen_variant_comes_back_to_the_last_bit():
    batch = load("sway-portal").variants(5, seed=1)
    thawed = Batch.thaw(json.loads(json.dumps(batch.freeze())))
    assert all((thawed.keys[box] == keys).all() for box, keys in batch.keys.items())


def exam_of(made, entry="{id: Q1, use: it}", more=""):
    text = f"format: 1\nid: e\ntitle: E\nquestions: [{entry}]\n{more}"
    return parse_exam(text, "exam.yaml", lambda _: made)


def dealt(papers):
    return Batch.thaw([paper["Q1"] for paper in papers])


@pytest.mark.parametrize(("more", "share"), [("", 0.02), ("marking: {tolerance: 10%}", 0.1)])
def test_neighbours_keys_lie_further_apart_than_the_tolerance(more, share):
    batch = dealt(deal(exam_of(load("sway-portal"), more=more), [None] * 300, seed=1))
    assert len(set(rows(batch))) == 300
    for keys in batch.keys.values():
        assert (np.abs(np.diff(keys)) > share * np.maximum(abs(keys[1:]), abs(keys[:-1]))).all()


def test_late_students_get_unused_variants_and_change_no_paper():
    exam = exam_of(question(part("Ry(A)")))
    first = deal(exam, [None] * 200, seed=1)
    second = deal(exam, [seat for paper in first for seat in (paper, None)], seed=1)
    assert second[::2] == first
    assert len(set(rows(dealt(second)))) == 400


def test_a_class_larger_than_the_question_uses_every_variant_and_parts_twins():
    made = question(part("Ry(A)"), parameters={"L": 4, "w": [10, 20, 30, 40, 50]})
    loads = dealt(deal(exam_of(made), [None] * 31, seed=1)).parameters["w"]
    assert set(np.unique(loads, return_counts=True)[1]) <= {6, 7}
    assert (np.diff(loads) != 0).all()


def test_draw_gives_each_student_that_many_of_the_pool():
    pool = ", ".join(f"{{id: Q{n}, use: it}}" for n in (1, 2, 3))
    papers = deal(exam_of(question(part("Ry(A)")), f"{{draw: 2, of: [{pool}]}}"), [None] * 40, 1)
    assert {tuple(paper) for paper in papers} == {("Q1", "Q2"), ("Q1", "Q3"), ("Q2", "Q3")}
