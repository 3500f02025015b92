from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.marking.choices import read_letters, read_shape
from grader.marking.verdicts import Unreadable
from question_bank.boxes import Shape


@pytest.mark.parametrize(
    "text",
    ["B", "b", "(b)", "B.", "b)", " [B] ", "Ｂ", "Option B", "answer: b", "B) 45 kN", "b - sway"],
)
def test_one_letter(text):
    assert read_letters(text, 4) == ("B",)


@pytest.mark.parametrize("text", ["B or C", "c,b", "B/C", "BC", "(b) and (c)", "b) or c)"])
def test_two_letters(text):
    assert read_letters(text, 4) == ("B", "C")


@pytest.mark.parametrize("text", ["E", "2", "bad", "not B", "B) or maybe C", "?", "В", "option"])
def test_no_letter_on_offer(text):
    with pytest.raises(Unreadable, match="from A to D"):
        read_letters(text, 4)


@pytest.mark.parametrize(
    ("texts", "shape"),
    [
        ("constant|Flat|horizontal straight line|0", Shape.CONSTANT),
        ("LINEAR|a straight line|1st degree|linear.", Shape.LINEAR),
        ("parabolic|Parabola|quadratic|second-order curve|2", Shape.PARABOLIC),
        ("cubic|degree 3", Shape.CUBIC),
    ],
)
def test_shapes(texts, shape):
    assert {read_shape(text) for text in texts.split("|")} == {shape}


@pytest.mark.parametrize("text", ["curved", "linear or cubic", "non-linear", "2.2", "-1", "line"])
def test_no_single_shape(text):
    with pytest.raises(Unreadable, match="constant, linear, parabolic or cubic"):
        read_shape(text)


def test_blank():
    assert read_letters(" - ", 4) == ()
    assert read_shape("") is None


@given(st.text())
def test_any_text_gives_offered_letters_or_a_reason(text):
    with suppress(Unreadable):
        assert set(read_letters(text, 3)) <= set("ABC")
    with suppress(Unreadable):
        assert read_shape(text) in (None, *Shape)
