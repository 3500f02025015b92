import pytest

from solver.methods.joints.hand_precision import Precision, share_out
from solver.methods.steps import Notation
from solver.methods.writing import Writer, linear_sum, number, sum_lines
from tests.solver.building import build, quantity
from tests.solver.methods.displacement_cases import portal


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (-0.0, "0"),
        (2.5, "2.5"),
        (99.996, "100"),
        (12345.6, "12346"),
        (1.0005, "1.001"),
        (-0.00012345, "-0.0001235"),
        (9.99999e-6, r"1 \times 10^{-5}"),
        (2.5e8, r"2.5 \times 10^{8}"),
    ],
)
def test_number(value, shown):
    assert number(value) == shown


def test_sums():
    assert linear_sum([(-1, "x"), (0, "y"), (2.5, "z"), (-1, "")]) == r"-x + 2.5\,z - 1"
    assert linear_sum([(0, "x")]) == "0"
    lines = sum_lines("s =", [(1, letter) for letter in "abcde"], "= 0")
    assert [line.latex for line in lines] == ["s = a + b + c", r"\quad + d + e = 0"]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("Mend(AB, B)", r"M_{BA} = -2\,\text{kN·m}"),
        ("FEM(BC, B, modified=true)", r"M^{F*}_{BC} = -2\,\text{kN·m}"),
        ("M(AB, 1.5)", r"M_{AB}(1.5) = 2\,\text{kN·m}"),
        ("Ry(A)", r"R_{Ay} = 2\,\text{kN}"),
        ("rz(B)", r"\theta_{B} = -\frac{2}{EI}"),
        ("ux(B)", r"\Delta_{Bx} = \frac{2}{EI}"),
        ("portal(Mz(A))", r"M_{A} = -2\,\text{kN·m}"),
        ("DF(AB, B)", r"\mathrm{DF}_{BA} = 2"),
    ],
)
def test_a_result_in_the_clockwise_convention(text, line):
    writer = Writer(build(portal([])), Notation(clockwise=True, symbols=("EI",)))
    assert writer.result(quantity(text), 2.0).latex == line


def test_rounded_shares_keep_their_total():
    assert sorted(share_out([10 / 3, 0, 10 / 3, 10 / 3], 10)) == [0, 3, 3, 4]


def test_large_moments_are_tabled_in_thousands():
    precision = Precision.of([4.5e7])
    assert (precision.text(precision.ticks(-1.234e7)), precision.unit("N·mm")) == (
        "−12.34",
        "$10^{6}$ N·mm",
    )
