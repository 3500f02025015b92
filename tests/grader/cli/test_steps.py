import pytest
from rich.console import Console

from grader.cli.steps import plain, print_working
from solver.methods.steps import Equation, Matrix, Step, Table, Text, Working


def printed(*blocks, width=80):
    console = Console(width=width, color_system=None)
    with console.capture() as captured:
        print_working(console, Working("A method", (Step(r"Find $\theta_{B}$", blocks),), {}))
    return [line.strip() for line in captured.get().splitlines()]


@pytest.mark.parametrize(
    ("markdown", "text"),
    [
        (r"**Span** $M^{F}_{AB} = -\frac{wL^2}{12}$", "Span Mᶠ_AB = −wL²/12"),
        (r"$\frac{2EI}{L}(2\theta_{A} - 3\psi)$", "2EI/L (2θ_A − 3ψ)"),
        (r"$\frac{a + b}{2L}$", "(a + b)/(2L)"),
        (r"$\frac{\frac{1}{2}}{3}$", "(1/2)/3"),
        (r"$1.5 \times 10^{-5}\,\text{kN-m}$", "1.5 × 10⁻⁵ kN-m"),
        (r"$\sum \Delta_{1} \le \sqrt{a + b}$", "Σ Δ₁ ≤ √(a + b)"),
        (r"a\_b costs \$5", "a_b costs $5"),
        ("one\ntwo\n\nthree", "one two\nthree"),
    ],
)
def test_plain(markdown, text):
    assert plain(markdown) == text


def test_a_step_with_every_kind_of_block():
    lines = printed(
        Text("Keep [bold]this[/bold]."),
        Equation(r"x = \frac{1}{EI}"),
        Matrix("K = EI", (("4", "-2"), ("-2", "12"))),
        Table(("End", "$M$"), (("1.", "−3"),)),
    )
    assert lines[2:5] == ["1. Find θ_B", "Keep [bold]this[/bold].", "x = 1/EI"]
    assert lines[5:7] == ["K = EI ⎡  4  −2 ⎤", "⎣ −2  12 ⎦"]
    assert ["1.", "−3"] in [line.split() for line in lines]


def test_a_narrow_terminal_cuts_no_number_short():
    numbers = tuple(f"−10{at}.25" for at in range(8))
    words = " ".join(printed(Table(("End", *"ABCDEFGH"), (("Total", *numbers),)), width=40)).split()
    assert [word for word in words if word.startswith("−")] == list(numbers)
