from html.parser import HTMLParser

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.web.maths import maths
from grader.web.prose import inline, markdown

HOSTILE = [
    "<script>alert(1)</script>",
    "<img src=x onerror=alert(1)>",
    "[x](javascript:alert(1))",
    "[x](//example.edu/a)",
    '[x](https://example.edu "a\\" onclick=\\"b")',
    "![x](https://example.edu/a.png)",
    "![<img src=x>](data:image/png;base64,AAAA)",
    r"$\text{<img src=x onerror=alert(1)>}$",
    r"$\text{&#x3C;img src=x&#x3E;}$",
    r"$\text{</mtext></math><script>}$",
    r"$\href{javascript:alert(1)}{x}$",
    r"$\style{background:url(//example.edu)}{x}$",
    r'$\color{red" onclick="a}{x}$',
    r'$\hspace{1em" onclick="a}$',
    r"$\class{skip}{x}$",
    "$$\n<img src=x> \\frac{\n$$",
    "| a |\n|--:|\n| <b> |",
    '```" onclick="a\nx\n```',
]
FORBIDDEN_TAGS = {"script", "img", "style", "iframe", "svg", "b"}


def tags_in(html):
    found, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
    parser.feed(html)
    return found


def assert_inert(html):
    for tag, attributes in tags_in(html):
        assert tag not in FORBIDDEN_TAGS
        assert not any(name.startswith(("on", "style", "src", "id")) for name in attributes)
        if "href" in attributes:
            assert tag == "a" and attributes["href"].startswith("https://")


@pytest.mark.parametrize("text", HOSTILE)
def test_hostile_text_is_inert(text):
    assert_inert(markdown(text))
    assert_inert(inline(text))


@given(st.lists(st.sampled_from([*HOSTILE, *"$\\{}^_&\n", "$$", r"\left(", r"\begin{array}"])))
def test_any_mixture_is_inert(pieces):
    assert_inert(markdown("".join(pieces)))


def test_maths_becomes_mathml():
    assert "<msub><mi>θ</mi><mi>B</mi></msub>" in inline(r"Rotation $\theta_B$")
    assert "<mo>&lt;</mo>" in maths("a < b")
    assert 'display="block"' in markdown("$$\nx\n$$")
    assert maths("x = -a - b").count('form="prefix"') == 1


@pytest.mark.parametrize("latex", [r"\left(", "x^", "{" * 2000 + "}" * 2000, "x" * 6000], ids=len)
def test_a_formula_that_cannot_be_converted_is_shown_as_written(latex):
    assert maths(latex) == f"<code>{latex}</code>"


def test_an_image_leaves_its_description():
    assert inline("![A beam](https://example.edu/a.png)") == "A beam"
