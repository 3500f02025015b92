"""LaTeX as MathML that is safe in a page.

latex2mathml passes `\\text`, `\\href` and `\\style` through as they are written, so its tree is
written out afresh from a whitelist.
"""

import html
import re
from functools import lru_cache
from itertools import pairwise
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markupsafe import Markup

LONGEST_FORMULA = 5_000

_TAGS = frozenset(
    "math mi mn mo ms mtext mspace mrow mfrac msqrt mroot mstyle mpadded mphantom menclose "  # noqa: SIM905
    "msub msup msubsup munder mover munderover mtable mtr mtd".split()
)
_ATTRIBUTES = frozenset(
    "display displaystyle scriptlevel mathvariant stretchy fence separator form accent "  # noqa: SIM905
    "accentunder largeop movablelimits minsize maxsize lspace rspace linethickness width "
    "columnalign columnspan rowspan notation".split()
)
_PLAIN_VALUE = re.compile(r"[a-z ]{1,60}|-?\d{0,2}(\.\d+)?(em|ex|pt|px)?")
_OPENERS = frozenset("=≈<>≤≥([,×·⇒")
_CHARACTER = re.compile(r"&#x[0-9A-Fa-f]{1,6};")


@lru_cache(maxsize=4096)
def maths(latex: str, display: bool = False) -> Markup:
    """A formula that cannot be converted is shown as it was written."""
    if len(latex) <= LONGEST_FORMULA:
        try:
            tree = convert_to_element(latex, display="block" if display else "inline")
            return Markup(_written(tree))
        except Exception:  # the converter's errors share no base class
            pass
    return Markup("<code>{}</code>").format(latex)


def _text(element: Element) -> str:
    return _CHARACTER.sub(lambda found: html.unescape(found[0]), element.text or "")


def _mark_signs(row: Element) -> None:
    """A minus after `=` or `(` is a sign, which a browser would space like a subtraction."""
    for before, each in pairwise(row):
        if each.tag == before.tag == "mo" and _text(each) == "−" and _text(before) in _OPENERS:
            each.set("form", "prefix")


def _written(element: Element) -> str:
    _mark_signs(element)
    tag = element.tag if element.tag in _TAGS else "mrow"
    attributes = "".join(
        f' {name}="{value}"'
        for name, value in element.attrib.items()
        if name in _ATTRIBUTES and _PLAIN_VALUE.fullmatch(value)
    )
    text = _text(element)
    return f"<{tag}{attributes}>{html.escape(text)}{''.join(map(_written, element))}</{tag}>"
