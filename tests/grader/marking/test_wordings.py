import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.marking.reading import read_number
from grader.marking.verdicts import Unreadable
from grader.marking.wordings import WordingReader
from tests.grader.marking import measures as m
from tests.grader.marking.test_reading import READ, UNREADABLE

BEFORE = ["", "-", "−", "+", "M = ", "EIθ=-", "2 = ", "uy (m) = "]
NUMERALS = ["0", "1", "10", "2", "12.5", "12,5", "1,234", "1.234", "0,278", "007"]
AFTER = [
    *("", " kN", "k", " kNm³/EI", "/EI", "/EI x 3", "/(EI)", "EI/4", " mm down", " up", " (C)"),
    *(" ft 6 in", "e3", "e999", " x 10^-3 m", "°", " or 3", " is 3", "rd", " kN (zero force)"),
]


def outcome(read, *arguments):
    try:
        reading = read(*arguments)
    except Unreadable:
        return "unreadable"
    return reading and (reading.mismatch or reading[:2])


def assert_agrees(text, measure, decimal):
    full = outcome(read_number, text, measure, decimal)
    quick = outcome(WordingReader(measure).read, text, decimal)
    assert quick == (pytest.approx(full, rel=1e-13) if isinstance(full, tuple) else full), text


def test_agrees_with_the_full_reader_on_its_own_cases():
    for measure, text, _ in READ + UNREADABLE:
        assert_agrees(text, measure, None)


@settings(max_examples=1000)
@given(
    st.tuples(*map(st.sampled_from, (BEFORE, NUMERALS, AFTER))).map("".join),
    st.sampled_from(m.ALL),
    st.sampled_from([None, "point", "comma"]),
)
def test_agrees_with_the_full_reader_on_any_wording(text, measure, decimal):
    assert_agrees(text, measure, decimal)
