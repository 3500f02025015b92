import pytest
from hypothesis import given
from hypothesis import strategies as st

from question_bank.figures.curves import shown
from question_bank.figures.lettering import multiple, number, spoken

PLAIN = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (-0.0, "0"),
        (100, "100"),
        (0.1 + 0.2, "0.3"),
        (-2.5, "−2.5"),
        (1234567.891, "1234567.891"),
        (9999999.9999, "1×10⁷"),
        (2.1e8, "2.1×10⁸"),
        (0.00012, "0.00012"),
        (1.2e-5, "1.2×10⁻⁵"),
    ],
)
def test_numbers(value, text):
    assert spoken(number(value)) == text


@given(st.integers(-(10**10) + 1, 10**10 - 1), st.integers(-20, 12))
def test_a_value_of_ten_digits_is_shown_exactly(digits, power):
    value = float(f"{digits}e{power}")
    assert float(spoken(number(value)).replace("×10", "e").translate(PLAIN)) == value


@pytest.mark.parametrize(
    ("value", "text"),
    [(1, "EI"), (1.5, "1.5EI"), (4 / 3, "4EI/3"), (1 / 3, "EI/3"), (0.3333, "0.3333EI")],
)
def test_relative_stiffness(value, text):
    assert spoken(multiple(value, "EI")) == text


@pytest.mark.parametrize(
    ("value", "text"), [(28.125, "28.13"), (-0.123449, "−0.1234"), (123456.7, "123457"), (0, "0")]
)
def test_an_ordinate_is_rounded_as_by_hand(value, text):
    assert spoken(shown(value)) == text
