import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.papers.maths import UnknownMaths, maths
from tests.grader.papers.reading import exam_of, overrun, question, text, typeset


@pytest.mark.parametrize(
    ("latex", "terms"),
    [
        ("M_{AB}", [["scripts", ["M"], ["A", "B"], None]]),
        ("-2.5x^2", ["−", ["text", "2.5"], ["scripts", ["x"], None, [["text", "2"]]]]),
        (r"\frac{w}{\theta}", [["fraction", ["w"], ["θ"]]]),
        (r"\bar{x}", [["accent", ["x"], "\u0304"]]),
        ("M''", [["primed", ["M"], None, 2]]),
        (r"\sin a", [["operator", "sin", False], "a"]),
        (r"\left(a\right)", [["fenced", ["(", "a", ")"]]]),
        (r"\text{50\%}", [["text", "50%"]]),
        ("1{,}5", [["text", "1"], ["text", ","], ["text", "5"]]),
        (
            r"\begin{bmatrix}a\\b\end{bmatrix}",
            [["fenced", ["[", ["grid", [[["a"]], [["b"]]], "center"], "]"]]],
        ),
    ],
)
def test_a_formula_becomes_its_terms(latex, terms):
    assert maths(latex) == terms


@pytest.mark.parametrize(
    ("latex", "reason"),
    [
        (r"\unheardof{x}", r"\\unheardof is not a known command"),
        (r"\frac{a}{b", "braces"),
        (r"\left(a", "not complete"),
        ("x^", "not complete"),
        (r"a \not\sim b \not= c", r"\\not"),
        ("{" * 40 + "x" + "}" * 40, "nested too deeply"),
        ("x" * 6000, "characters long"),
    ],
    ids=lambda value: value[:20],
)
def test_what_cannot_be_shown_faithfully_is_refused(latex, reason):
    with pytest.raises(UnknownMaths, match=reason):
        maths(latex)


def test_an_unknown_formula_is_printed_as_typed_with_a_warning(poppler):
    asked = question(text=r"Take $\unheardof{q}$ and $$\frac{a}{b$$ as given.")
    pdf, warnings = typeset(exam_of(asked))
    assert r"Take \unheardof{q} and \frac{a}{b as given." in text(pdf)
    assert len(warnings) == 2
    assert warnings[0].startswith(r'In Q1, the formula "\unheardof{q}" is printed as it was typed')


def test_a_long_equation_is_broken_or_shrunk_and_loses_no_term(poppler):
    terms = " + ".join(f"{n}x" for n in range(1001, 1041))
    asked = question(text=rf"$${terms}$$ $$\frac{{{terms}}}{{2}}$$ So $\left({terms}\right)$.")
    pdf, _ = typeset(exam_of(asked))
    assert overrun(pdf) == []
    assert text(pdf).count("1040") == 3


PIECES = r"""x 1.5 ^ _ ' { } {} & \\ \frac \sqrt \sqrt[3] \left( \right) \right. \bar \text{a} \big(
\sum \mathbf \begin{matrix} \end{matrix} \begin{cases} \end{cases} \begin{align} \end{align} \binom
\underbrace \overset \boxed \phantom \hspace{9em} \! \mathrm " # | é \limits \cancel \color{red}
\substack \displaystyle \xrightarrow \middle| \mathcal \over""".split()  # noqa: SIM905
FORMULAS = st.lists(st.sampled_from(PIECES), min_size=1, max_size=6).map(" ".join)


@settings(max_examples=6)
@given(st.lists(FORMULAS, min_size=60, max_size=60))
def test_no_formula_stops_a_paper(formulas):
    written = "\n\n".join(f"${each}$" for each in formulas)
    pdf, _ = typeset(exam_of(question(), instructions=written))
    assert pdf.startswith(b"%PDF")
