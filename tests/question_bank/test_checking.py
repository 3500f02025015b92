import re

import pytest

from question_bank.checking import check_exam, check_question
from question_bank.exam import parse_exam
from tests.question_bank.writing import PARAMETERS, PROPPED, SIMPLE_BEAM, part, question

REACTION = [part("Ry(A)")]
INCLINED = SIMPLE_BEAM | {"supports": {"A": "pin", "B": {"fix": ["y"], "angle": "t"}}}


def example(**expected):
    return [{"parameters": {"L": 6, "w": 10}, "expected": expected}]


def findings(*parts, **keys):
    report = check_question(question(*parts, **keys))
    return [f"{finding.severity}: {finding.message}" for finding in report.findings]


def test_a_sound_question_has_no_findings():
    assert findings(*REACTION, examples=example(a=30.2), method="statics") == []


@pytest.mark.parametrize(
    ("parts", "keys", "expected"),
    [
        (
            REACTION,
            {"parameters": PARAMETERS | {"t": [0, 90]}, "structure": INCLINED},
            "warning: 50% of variants are unstable",
        ),
        (REACTION, {"require": ["w == 5"]}, 'warning: require "w == 5" is seldom met (3%'),
        (
            REACTION,
            {"require": ["w < 10", "L < 5"]},
            "warning: the conditions of require are seldom",
        ),
        (
            REACTION,
            {"parameters": {"L": [4, 5], "w": [1, 2, 3]}},
            "warning: too few variants: only 6",
        ),
        ([part("Ry(A) / (w*L)")], {}, "warning: the key of a barely varies"),
        ([*REACTION, part("Ry(A) / 99", "b")], {}, "warning: the key of b is near zero"),
        (
            [part("M(AB, x)")],
            {"parameters": PARAMETERS | {"x": [1, 2]}},
            "error: a key depends on x, but no student is shown it",
        ),
        (REACTION, {"figure": {"loads": False}}, "error: a key depends on w"),
        (REACTION, {"parameters": PARAMETERS | {"k": [1, 2]}}, "warning: k is not shown"),
        (
            REACTION,
            {"text": "{{L / 3}}"},
            "warning: L / 3 is shown to students, but is not a round",
        ),
        (REACTION, {"text": "{{round(L)}}"}, "warning: round(L) is shown to students"),
        ([part("2 * Ry(A)", unit="mm")], {}, "warning: in a, the unit mm does not fit"),
        (
            REACTION,
            {"examples": example(a=31)},
            "error: example 1 gives a as 31, but the key is 30",
        ),
        (REACTION, {"examples": example(a=-30)}, "error: example 1 gives a as -30, but"),
        (REACTION, {"examples": [{"expected": {"a": 1}}]}, "error: example 1 cannot be solved"),
        (
            REACTION,
            {"structure": PROPPED, "method": "statics"},
            "error: there will be no worked solution by statics",
        ),
    ],
)
def test_each_trouble_is_reported(parts, keys, expected):
    found = findings(*parts, **keys)
    assert any(each.startswith(expected) for each in found), found


@pytest.mark.parametrize(
    ("answer", "shares"),
    [
        ("influence(V(AB, L/4), L/4)", ["100%"]),
        ("w * influence(V(AB, L/4), L/4)", ["100%"]),
        ("influence(V(AB, 1), L/4)", ["50%"]),
        ("influence(V(AB, L/4), L/4 + 0.0001)", []),
        ("influence(M(AB, L/4), L/4)", []),
        ("influence(Ry(A), 0)", []),
    ],
)
def test_an_ordinate_asked_on_a_jump_is_reported(answer, shares):
    beam = SIMPLE_BEAM | {"path": ["A", "B"]}
    found = findings(part(answer), structure=beam, parameters=PARAMETERS | {"L": [4, 8]})
    assert re.findall(r"warning: in a, the unit load .* in (\d+%)", "\n".join(found)) == shares


def test_a_parameter_shown_through_a_derived_one_is_not_hidden():
    parameters = PARAMETERS | {"E": [100, 200], "I": [10, 30], "EI": "E*I"}
    assert findings(part("rz(A)"), parameters=parameters) == []


def test_an_exam_is_checked_with_its_questions():
    text = """\
format: 1
id: e
title: E
closes: 2020-01-01
timezone: UTC
questions:
  - {choose: 1, of: [{id: Q1, use: it, marks: 5}, {id: Q2, use: it}]}
"""
    own, asked = check_exam(parse_exam(text, "exam.yaml", lambda _: question(*REACTION)))
    assert [finding.line for finding in own.findings] == [7, 4]
    assert (asked.tried, asked.findings) == (468, ())
