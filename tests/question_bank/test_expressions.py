import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from question_bank.errors import Fault
from question_bank.expressions import check_names, compute, number_text
from question_bank.syntax import parse


def value(text, **names):
    formula = parse(text)
    check_names(formula, names)
    return compute(formula.tree, {name: np.array([v], float) for name, v in names.items()})[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 2*3", 7),
        ("2^3^2", 512),
        ("-2**2", -4),
        ("2^-1", 0.5),
        ("8/4/2", 1),
        ("--3", 3),
        ("−3 × 2", -6),
        ("1e3 + .5", 1000.5),
        ("0.6 % 0.2", 0),
        ("0.1 + 0.2 == 0.3", 1),
        ("0.1 + 0.2 - 0.3", 0),
        ("0.1 + 0.2 > 0.3", 0),
        ("1 < 2 < 2", 0),
        ("not 1 > 2 and (0 or 3)", 1),
        ("4 if 1 > 2 else 5", 5),
        ("1 if 1 else 1/0", 1),
        ("round(2.5) + round(-0.125, 2)", 2.87),
        ("round(419.5675, 3)", 419.568),
        ("floor(0.3 / 0.1)", 3),
        ("cos(pi/2)", 0),
        ("degrees(atan2(1, 1))", 45),
        ("max(1, hypot(3, 4), 2)", 5),
    ],
)
def test_arithmetic(text, expected):
    assert value(text) == pytest.approx(expected, abs=0, rel=1e-14)


@pytest.mark.parametrize("text", ["1/0", "9**9**9", "sqrt(-1)", "log(0)", "sqrt(-1) < 1"])
def test_what_has_no_value_is_not_finite(text):
    assert not math.isfinite(value(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2EI", "write products with *"),
        ("4 m", "numbers without their unit"),
        ("1,5", "decimals with a point"),
        ("L = 4", "write =="),
        ("(1 + 2", '")" is missing'),
        ("1 +", "missing at the end"),
        ("l1", 'did you mean "L1"'),
        ("RY(A)", 'did you mean "Ry"'),
        ("Mend(AB)", "as in Mend(AB, A)"),
        ("FEM(AB, A, modifed=true)", 'did you mean "modified"'),
        ("Ry(A)", "cannot be used here"),
        ("sqrt(1, 2)", "takes 1"),
        ("1e999", "too large"),
        ("__import__('os')", "no quantity or function"),
        ("L1.real", "not expected"),
        ("L1[0]", "not expected"),
        ("lambda: 1", "not expected"),
        ("(" * 100 + "1" + ")" * 100, "nested"),
        ("2^" * 100 + "2", "nested"),
        ("1+" * 400 + "1", "operations at most"),
        ("1<(" * 18 + "1" + ")<1" * 18, "operations at most"),
        ("1" * 2000, "characters at most"),
    ],
)
def test_a_mistake_is_named(text, message):
    with pytest.raises(Fault) as refusal:
        value(text, L1=4)
    assert message in str(refusal.value)


def test_a_node_or_member_name_is_read_as_written():
    assert parse("Mend(1-2, B')").tree.arguments == ("1-2", "B'")
    assert parse("N(N) + N").names == ("N",)


PIECES = [
    *"()[],=+-*/^%<>. 1x",
    "if",
    "else",
    "and",
    "not",
    "min(",
    "M(",
    "K(",
    "max_effect(",
    "live=",
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join) | st.text(max_size=30))
def test_any_text_gives_a_number_or_a_fault(text):
    try:
        outcome = value(text, x=2)
    except Fault as fault:
        outcome = fault
    assert isinstance(outcome, float | Fault)


@pytest.mark.parametrize(
    ("number", "text"),
    [(4.0, "4"), (0.1 + 0.2, "0.3"), (2e8, "200000000"), (1.2e-5, "0.000012"), (-0.0, "0")],
)
def test_numbers_are_shown_plainly(number, text):
    assert number_text(number) == text
