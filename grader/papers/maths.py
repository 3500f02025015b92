"""LaTeX as a tree of data for `templates/maths.typ`, so that no formula is ever evaluated.

It is read by the converter that the web pages use, and only what is listed here is let through.
A node is one character, or a list that starts with its kind.
"""

import html
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

Node = str | list[Any]

LONGEST_FORMULA = 5_000
DEEPEST = 20

_CHARACTER = re.compile(r"&#x[0-9A-Fa-f]{1,6};")
_ESCAPED = re.compile(r"\\([$_&%#{}\xa0])")
_NUMBER = re.compile(r"[\d.,]+")
_BRACKETS = {"(": ")", "[": "]", "{": "}", "|": "|", "‖": "‖"}
_WITH_LIMITS = frozenset({"lim", "max", "min", "sup", "inf", "det"})
_ACCENTS = {
    "¯": "\u0304",
    "^": "\u0302",
    "~": "\u0303",
    "˙": "\u0307",
    "¨": "\u0308",
    "ˇ": "\u030c",
    "→": "\u20d7",
}
_OVER = {"―": "overline", "⏞": "overbrace"}
_UNDER = {"―": "underline", "⏟": "underbrace"}
_VARIANTS = {
    "normal": "upright",
    "bold": "upright bold",
    "bold-italic": "bold",
    "italic": "italic",
    "script": "script",
}
_PRIMES = {"′": 1, "″": 2, "‴": 3}


class UnknownMaths(ValueError):
    """Says what in a formula cannot be typeset."""


@lru_cache(maxsize=8192)
def maths(latex: str) -> list[Node]:
    """The terms of a formula. The list is shared between callers, who must not change it."""
    if len(latex) > LONGEST_FORMULA:
        raise UnknownMaths(f"it is over {LONGEST_FORMULA:,} characters long")
    if not latex.strip():
        return []
    bare = re.sub(r"\\.", "", latex)
    if bare.count("{") != bare.count("}"):
        raise UnknownMaths("its braces do not pair up")
    try:
        tree = convert_to_element(latex)
    except Exception as error:  # the converter's errors share no base class
        raise UnknownMaths("it is not complete LaTeX") from error
    if _too_deep(tree):
        raise UnknownMaths("it is nested too deeply")
    try:
        return _terms(tree)
    except IndexError as error:
        raise UnknownMaths("a command in it lacks an argument") from error


def _too_deep(tree: Element) -> bool:
    level = [tree]
    for _ in range(DEEPEST):
        level = [child for element in level for child in element]
    return bool(level)


def _terms(element: Element) -> list[Node]:
    if element.tag not in _READERS:
        raise UnknownMaths(f"paper has no way to show its <{element.tag}>")
    terms = _READERS[element.tag](element)
    if variant := _VARIANTS.get(element.get("mathvariant", "")):
        return [["style", variant, terms]]
    return terms


def _characters(element: Element) -> str:
    return _CHARACTER.sub(lambda found: html.unescape(found[0]), element.text or "")


def _token(element: Element) -> list[Node]:
    text = _characters(element)
    if len(text) > 1 and text.startswith("\\"):
        raise UnknownMaths(f"{text[:40]} is not a known command")
    if _NUMBER.fullmatch(text) and text not in ",.":
        return [["text", text]]
    if len(text) > 1 and text[0].isalpha():
        return [["operator", text, text in _WITH_LIMITS]]
    if text == "&" and element.tag == "mi" and element.text == "&":
        return [["align"]]
    if size := re.fullmatch(r"(\d(?:\.\d+)?)em", element.get("minsize", "")):
        return [["big", list(text), float(size[1])]]
    return list(text)


def _text(element: Element) -> list[Node]:
    text = _ESCAPED.sub(r"\1", _characters(element).replace("\\,", "\u2009"))
    if command := re.search(r"\\[A-Za-z]+", text):
        raise UnknownMaths(f"{command[0][:40]} cannot stand inside \\text")
    if text == "⧸":
        raise UnknownMaths("\\not cannot be drawn; write \\neq or the like")
    return [["text", text]] if text else []


def _space(element: Element) -> list[Node]:
    if element.get("linebreak"):
        return [["break"]]
    width = element.get("width", "")
    if ems := re.fullmatch(r"(-?\d{1,3}(?:\.\d+)?)em", width):
        return [["space", min(max(float(ems[1]), -1.0), 6.0)]]
    return [["space", -0.167 if width.startswith("negative") else 0.5]]


def _row(element: Element) -> list[Node]:
    children = list(element)
    if len(children) == 1 and _characters(children[0]) == ",":
        return [["text", ","]]  # `1{,}5` asks for a comma with no space after it
    terms: list[Node] = []
    for child in children:
        terms += _terms(child)
        _bracket_a_grid(terms)
    if children and children[0].get("fence"):
        return [["fenced", terms]]
    return terms


def _bracket_a_grid(terms: list[Node]) -> None:
    """The converter leaves the brackets of a matrix beside it, at the size of a letter."""
    match terms[-3:]:
        case [str(left), ["grid", *_], str(right)] if _BRACKETS.get(left) == right:
            terms[-3:] = [["fenced", terms[-3:]]]


def _style(element: Element) -> list[Node]:
    size = {"true": "display", "false": "inline"}.get(element.get("displaystyle", ""))
    return [["style", size, _row(element)]] if size else _row(element)


def _fraction(element: Element) -> list[Node]:
    above, below = _terms(element[0]), _terms(element[1])
    if element.get("linethickness") == "0":
        return [["grid", [[above], [below]], "center"]]
    return [["fraction", above, below]]


def _scripts(element: Element) -> list[Node]:
    base = _terms(element[0])
    below = None if element.tag == "msup" else _terms(element[1])
    above = None if element.tag == "msub" else _terms(element[1 if below is None else 2])
    if above == ["∘"]:
        return [["scripts", base, below, None], "°"]
    if above and all(isinstance(term, str) and term in _PRIMES for term in above):
        return [["primed", base, below, sum(_PRIMES[str(term)] for term in above)]]
    return [["scripts", base, below, above]]


def _stacked(element: Element) -> list[Node]:
    base, mark = _terms(element[0]), _characters(element[1])
    if element.tag == "munderover":
        return [["limits", base, _terms(element[1]), _terms(element[2])]]
    over = element.tag == "mover"
    if over and mark in _ACCENTS:
        return [["accent", base, _ACCENTS[mark]]]
    if line := (_OVER if over else _UNDER).get(mark):
        return [["style", line, base]]
    script = _terms(element[1])
    return [["limits", base, None, script] if over else ["limits", base, script, None]]


def _grid(element: Element) -> list[Node]:
    rows = [[_row(cell) for cell in row] for row in element]
    if not any(rows):
        return []
    side = next(cell.get("columnalign") for row in element for cell in row)
    if side == "right" and element.get("displaystyle"):
        return _aligned(rows)
    return [["grid", [row for row in rows if row], "left" if side == "left" else "center"]]


def _aligned(rows: list[list[list[Node]]]) -> list[Node]:
    terms: list[Node] = []
    for row in rows:
        for cell in row:
            terms += [*cell, ["align"]]
        terms[-1:] = [["break"]]
    return terms[:-1]


def _enclosed(element: Element) -> list[Node]:
    struck = "strike" in element.get("notation", "")
    return [["style", "cancelled" if struck else "boxed", _row(element)]]


_READERS: dict[str, Callable[[Element], list[Node]]] = {
    **dict.fromkeys(("math", "mrow", "mpadded"), _row),
    **dict.fromkeys(("mi", "mn", "mo"), _token),
    **dict.fromkeys(("msub", "msup", "msubsup"), _scripts),
    **dict.fromkeys(("mover", "munder", "munderover"), _stacked),
    "mtext": _text,
    "mspace": _space,
    "mstyle": _style,
    "mfrac": _fraction,
    "mtable": _grid,
    "menclose": _enclosed,
    "msqrt": lambda element: [["root", None, _row(element)]],
    "mroot": lambda element: [["root", _terms(element[1]), _terms(element[0])]],
    "mphantom": lambda element: [["style", "hidden", _row(element)]],
}
