import math
from fractions import Fraction

import numpy as np
import pytest

from grader.gradebook import Override, Ruling
from grader.marking.verdicts import Mark, Verdict
from grader.statistics import chi_squared_tail, kruskal_wallis, summarise
from question_bank.rules import Slip
from tests.grader.sheets.gradebooks import gradebook, item

# A perfect scale: four students pass 3, 2, 1 and 0 items, and a fifth is absent.
SCALE = [
    item("Q1.a", [1, 1, 1, 0, None]),
    item("Q1.b", [1, 1, 0, 0, None]),
    item("Q2.c", [1, 0, 0, 0, None]),
]


def test_the_class_leaves_out_the_absent():
    found = summarise(gradebook(*SCALE))
    assert (found.sat, found.absent, found.lowest, found.highest) == (4, 1, 0, 1)
    assert (found.mean, found.median) == pytest.approx((0.5, 0.5))
    assert found.deviation == pytest.approx(math.sqrt(5 / 3) / 3)
    assert found.histogram == (1, 0, 0, 1, 0, 0, 1, 0, 0, 1)


def test_difficulty_discrimination_and_alpha_by_hand():
    found = summarise(gradebook(*SCALE))
    assert [each.difficulty for each in found.items] == [0.75, 0.5, 0.25]
    # b = (1, 1, 0, 0) against the rest (2, 1, 1, 0): covariance 1/4, variances 1/4 and 1/2.
    assert found.items[1].discrimination == pytest.approx(1 / math.sqrt(2))
    # Variances 3/16, 4/16 and 3/16 of the items, 11/16 and 3/16 of the questions, 20/16 in all.
    assert found.by_item.alpha == pytest.approx(3 / 2 * (1 - 10 / 20))
    assert found.by_question.alpha == pytest.approx(2 * (1 - 14 / 20))


def test_a_voided_item_keeps_its_own_figures_and_leaves_the_others_alone():
    voided = item("Q2.d", [0, 0, 1, 1, None], ruling=Ruling.VOID)
    found, without = summarise(gradebook(*SCALE, voided)), summarise(gradebook(*SCALE))
    assert (found.items[:3], found.by_item) == (without.items, without.by_item)
    assert found.items[3].discrimination == pytest.approx(-2 / math.sqrt(5))
    assert found.items[3].remark == "Voided"


def test_waiting_undealt_and_uncounted_answers_do_not_make_an_item_look_hard():
    waits = Mark(Verdict.MANUAL, Fraction(0))
    optional = item("Q2.a", [waits, waits, None, 0], overrides={0: Override(Fraction(1), "")})
    found = summarise(gradebook(item("Q1.a", [1, 1, 0, 0]), optional, uncounted=[(3, "Q2")]))
    assert (found.items[1].students, found.items[1].difficulty, found.waiting) == (2, 1, 1)
    assert (found.by_item.alpha, found.by_item.parts) == (None, 1)


def test_slips_come_commonest_first():
    slips = [Slip.UNIT, Slip.SIGN, Slip.SIGN, None]
    found = summarise(gradebook(item("Q.a", [Mark(Verdict.WRONG, 0, "", each) for each in slips])))
    assert found.items[0].slips == ((Slip.SIGN, 2), (Slip.UNIT, 1))


def test_a_band_includes_its_lower_end_exactly_and_negative_totals():
    found = summarise(gradebook(item("Q.a", [Fraction(21, 10), -1, 3], worth=3)))
    assert found.histogram == (1, 0, 0, 0, 0, 0, 0, 1, 0, 1)


@pytest.mark.parametrize("marks", [[], [None], [1], [1, 1, 1]])
def test_what_cannot_be_computed_is_none(marks):
    spans = {"Q": {"L": np.arange(len(marks), dtype=float)}}
    found = summarise(gradebook(item("Q.a", marks), item("Q.b", marks), parameters=spans))
    assert (found.items[0].discrimination, found.by_item.alpha, found.variants) == (None, None, ())


@pytest.mark.parametrize(
    ("statistic", "freedom", "tail"),
    [(3.841, 1, 0.05), (5.991, 2, 0.05), (11.345, 3, 0.01), (18.467, 4, 0.001), (19.675, 11, 0.05)],
)
def test_chi_squared_against_its_tabulated_points(statistic, freedom, tail):
    assert chi_squared_tail(statistic, freedom) == pytest.approx(tail, rel=1e-3)


def test_kruskal_wallis_by_hand():
    # Rank sums 6, 15 and 24: H = 12 / (9 * 10) * (36 + 225 + 576) / 3 - 30 = 7.2.
    chance = kruskal_wallis(np.arange(1.0, 10), np.repeat([0, 1, 2], 3))
    assert chance == pytest.approx(math.exp(-7.2 / 2))


def simulated(seed, size, handicap=0.0):
    """Two questions of three items and five parameters; in Q1, p0 = 3 costs `handicap`."""
    random = np.random.default_rng(seed)
    ability = random.normal(1, 1, size)
    values = {
        name: {f"p{n}": random.integers(0, 4, size).astype(float) for n in range(5)}
        for name in ("Q1", "Q2")
    }
    items = []
    for name, own in values.items():
        skill = ability - handicap * (name == "Q1") * (own["p0"] == 3)
        for part in "abc":
            passed = random.logistic(size=size) < skill
            items.append(item(f"{name}.{part}", passed.astype(int).tolist()))
    values["Q1"]["inverse"] = 1 / (1 + values["Q1"]["p0"])
    return summarise(gradebook(*items, parameters=values)).variants


def test_fair_exams_are_seldom_flagged_though_single_tests_often_look_striking():
    exams = [simulated(seed, 60) for seed in range(100)]
    assert sum(any(test.differs for test in tests) for tests in exams) <= 8
    assert sum(any(test.chance < 0.05 for test in tests) for tests in exams) >= 20


def test_a_harder_variant_is_found_and_named():
    tests = simulated(1, 300, handicap=1.5)
    (found,) = [test for test in tests if test.differs]
    assert (found.question, found.parameters, found.hardest.label) == ("Q1", ("p0", "inverse"), "3")
    assert found.adjusted == pytest.approx(10 * found.chance)


def test_many_values_are_gathered_into_ranges():
    spans = {"Q": {"L": np.arange(50.0)}}
    (test,) = summarise(gradebook(item("Q.a", [1] * 40 + [0] * 10), parameters=spans)).variants
    assert [group.students for group in test.groups] == [10] * 5
    assert test.hardest.label == "40 to 49"
