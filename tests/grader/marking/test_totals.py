from fractions import Fraction

import pytest

from grader.marking.totals import total
from tests.grader.marking.desk import exam, question


def totalled(group, scores, voided=None):
    """Q0 is compulsory, and Q1 to Q3 are the group; each has 20 marks."""
    first, *others = [{"id": f"Q{n}", "use": "q0", "marks": 20} for n in range(4)]
    sat = exam(
        question({"F": {"answer": 1, "unit": "kN"}}), listing=[first, group | {"of": others}]
    )
    out_of = {f"Q{n}": Fraction(20 - (voided or {}).get(n, 0)) for n in range(4)}
    summed = total(sat, {f"Q{n}": Fraction(score) for n, score in scores.items()}, out_of)
    return summed.score, summed.out_of, "".join(sorted(name[1] for name in summed.counted))


@pytest.mark.parametrize(
    ("group", "scores", "due"),
    [
        ({"choose": 1}, {0: 5, 1: 3, 2: 12, 3: 7}, (17, 40, "02")),
        ({"choose": 2}, {0: 5, 1: 3, 2: 12, 3: 7}, (24, 60, "023")),
        ({"choose": 2}, {0: 0, 1: 0, 2: 0, 3: 0}, (0, 60, "012")),
        ({"choose": 1}, {0: 5, 1: -1, 2: 0, 3: 0}, (5, 40, "02")),
        ({"draw": 2}, {0: 5, 1: 3, 3: 7}, (15, 60, "013")),
        ({"draw": 2, "choose": 1}, {0: 5, 1: 3, 3: 7}, (12, 40, "03")),
    ],
)
def test_the_best_questions_on_the_paper_count(group, scores, due):
    assert totalled(group, scores) == due


def test_a_voided_item_does_not_count_against_its_question():
    assert totalled({"choose": 1}, {0: 5, 1: 15, 2: 16, 3: 0}, voided={1: 5}) == (20, 35, "01")
