"""Problems with known answers, from the question file's form to the value."""

import json
from collections import defaultdict
from pathlib import Path

import pytest

import question_bank
from solver import UnstableStructure

CASES = Path(__file__).parents[1] / "cases"
PUBLISHED = Path(__file__).parents[3] / "shared" / "cases" / "published.json"
KINDS = {"R": "force", "N": "force", "V": "force", "M": "moment", "u": "length", "r": "angle"}


def cases_in(path):
    if not path.exists():
        return [pytest.param(None, marks=pytest.mark.skip(reason=f"{path.name} is not here"))]
    return [pytest.param(case, id=case["id"]) for case in json.loads(path.read_text("utf-8"))]


@pytest.mark.parametrize(
    "case",
    [
        *cases_in(CASES / "exam-problems.json"),
        *cases_in(CASES / "pitfalls.json"),
        *cases_in(PUBLISHED),
    ],
)
def test_case(case):
    expected, share = case["expected"], case.get("rtol", 1e-9)
    if expected == "unstable":
        with pytest.raises(UnstableStructure, match="free to move"):
            question_bank.evaluate(case["structure"], ["Ry(A)"])
        return
    found = question_bank.evaluate(case["structure"], list(expected))
    largest = defaultdict(float)
    for text, value in expected.items():
        largest[KINDS.get(text[0])] = max(largest[KINDS.get(text[0])], abs(value))
    for text, value in expected.items():
        allowed = share * (abs(value) or largest[KINDS.get(text[0])])
        assert abs(found[text] - value) <= allowed, text
