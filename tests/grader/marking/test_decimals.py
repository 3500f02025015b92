import pytest

from grader.marking.decimals import decimal_for, numeral_value, settle_decimal
from grader.marking.verdicts import Answer, Unreadable


@pytest.mark.parametrize(
    ("texts", "decimal"),
    [
        (["1,234", "12,5"], "comma"),
        (["1,234", "M = −0,278 kN"], "comma"),
        (["1.234,5"], "comma"),
        (["1.234.567"], "comma"),
        (["1,234", "12.5"], "point"),
        (["1,234,567"], "point"),
        (["12.5", "12,5"], None),
        (["12.5", "3.25", "１２，５"], None),
        (["1,234", "1.234", "12", "", "B"], None),
        (["12.05.2026", "see section 3.2", "s1.2@example.edu", "1.5 or 2,5"], None),
    ],
)
def test_a_file_settles_its_decimal_mark_only_when_its_cells_agree(texts, decimal):
    assert settle_decimal(texts) == decimal


@pytest.mark.parametrize(
    ("text", "of_exam", "of_file", "value"),
    [
        ("1,234", "point", None, 1234),
        ("1,234", "comma", None, 1.234),
        ("1,234", None, "point", 1234),
        ("1,234", None, "comma", 1.234),
        ("1,234", "comma", "point", 1.234),
        ("1,234", "point", "comma", 1234),
        ("1,23", "point", None, 1.23),
        ("1.23", "comma", None, 1.23),
        ("0.234", "comma", None, 0.234),
        ("1.234", "comma", "point", 1.234),
        ("1.234", "point", "comma", 1.234),
    ],
)
def test_the_exam_outranks_the_file(text, of_exam, of_file, value):
    assert numeral_value(text, decimal_for(Answer(text, of_file), of_exam)) == value


def test_a_point_before_three_digits_is_in_doubt_among_decimal_commas():
    with pytest.raises(Unreadable, match="1234 or 1,234"):
        numeral_value("1.234", "comma")
