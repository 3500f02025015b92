from fractions import Fraction

import pytest

from grader.marking.echo import Echo, echo
from question_bank.boxes import Box, BoxKind
from tests.grader.marking import measures as m


def box(kind=BoxKind.NUMBER, **fields):
    return Box("a", "a", kind, Fraction(1), **fields)


@pytest.mark.parametrize(
    ("measure", "text", "message"),
    [
        (m.DEFLECTION, "0.00278 m down", "−2.78 mm, downward"),
        (m.AXIAL, "13,77", "13.77 kN, tension"),
        (m.AXIAL, "-0.0", "0 kN"),
        (m.ROTATION_EI, "337 CW", "−337 kN·m²/EI, clockwise"),
        (m.ROTATION, "4.5e-7", "4.5 × 10^-7 rad, anticlockwise"),
        (m.FACTOR, "3/8", "0.375"),
        (m.FACTOR, "", ""),
    ],
)
def test_says_what_was_read(measure, text, message):
    said = echo(text, box(measure=measure), None)
    assert (said.readable, said.message) == (True, message)


def test_uses_the_exams_decimal_mark():
    assert echo("1,234", box(measure=m.SHEAR), "comma") == Echo(True, "1,234 kN", 1.234)
    assert echo("1,234", box(measure=m.SHEAR), "point") == Echo(True, "1234 kN", 1234)


@pytest.mark.parametrize(
    ("text", "asked", "reason"),
    [
        ("1,234", box(measure=m.SHEAR), "1234 or 1.234"),
        ("5 kN", box(measure=m.DEFLECTION), "cannot be converted to mm"),
        ("a or b", box(BoxKind.CHOICE, options=4), "one letter"),
        ("wavy", box(BoxKind.SHAPE), "one shape"),
    ],
)
def test_warns_of_what_cannot_earn_marks(text, asked, reason):
    said = echo(text, asked, None)
    assert not said.readable
    assert reason in said.message


def test_other_kinds_of_box():
    assert echo("(c)", box(BoxKind.CHOICE, options=4), None) == Echo(True, "Option C")
    assert echo("flat", box(BoxKind.SHAPE), None) == Echo(True, "constant")
    assert echo("word " * 500, box(BoxKind.WRITTEN), None) == Echo(True, "")
