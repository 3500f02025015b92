"""The text of labels: its styles, its size on the sheet, and its numbers.

A label is a string in which control characters switch the style, so that labels are put together
like any other text.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache

FONTS = "'Libertinus Serif','Times New Roman','Liberation Serif',Times,serif"
"""Typst embeds the first; the others are as narrow, and one of them is on most devices.

On the rest, the pages' stylesheet scales the device's own serif to fit.
"""
SIZE = 16.0
SMALL = 14.5
SCRIPT = 0.72
"""Size of an exponent, as a share of the label's."""
ASCENT, DESCENT = 0.74, 0.22

UPRIGHT, ITALIC, RAISED = "\x01", "\x02", "\x03"
THIN_SPACE = "\u2009"
_RUNS = re.compile("([\x01-\x03])([^\x01-\x03]*)")
_NOT_XML = re.compile("[\x00\x04-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SUPERSCRIPTS = str.maketrans("−0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

# Advances in ems: a little over the widest of the fonts above, upright or italic.
_ADVANCES = {
    character: advance
    for characters, advance in (
        (THIN_SPACE, 0.22),
        (" \u00a0.,", 0.27),
        ("ijl:;'′", 0.31),
        ("ftI()/-·²³", 0.37),
        ("rs°", 0.46),
        ("cez", 0.47),
        ("0123456789abdgkopqvxy_θ", 0.53),
        ("hnuαJS–", 0.57),
        ("EFLPTZ", 0.64),
        ("=+−×BCRΔ", 0.70),
        ("ADGHKNOQUVXY", 0.76),
        ("mw", 0.82),
        ("M", 0.92),
    )
    for character in characters
}
_WIDEST = 1.05


def italic(text: str) -> str:
    return f"{ITALIC}{text}{UPRIGHT}"


def unbroken(text: str) -> str:
    """Kept on one line of a note."""
    return text.replace(" ", "\u00a0")


def runs(label: str) -> Iterator[tuple[str, str]]:
    """Each stretch of one style, as (style, text)."""
    found = _RUNS.findall(UPRIGHT + _NOT_XML.sub(" ", label))
    return ((style, text) for style, text in found if text)


def spoken(label: str) -> str:
    """Plain text. Digits are not grouped: a screen reader would read each group as a number."""
    parts = (
        text.translate(_SUPERSCRIPTS) if style == RAISED else text for style, text in runs(label)
    )
    return "".join(parts).replace(THIN_SPACE, "").replace("\u00a0", " ")


@lru_cache(maxsize=4096)
def ems(label: str) -> float:
    """A width that the label stays within, in units of its font size."""
    return sum(
        (SCRIPT if style == RAISED else 1.0)
        * sum(
            _ADVANCES.get(letter, _WIDEST) for letter in text if not unicodedata.combining(letter)
        )
        for style, text in runs(label)
    )


def balanced(label: str, width: float, size: float) -> list[str]:
    """As few lines as `width` allows, and of about one length."""
    lines = _wrapped(label, width, size)
    even = _wrapped(label, min(width, ems(label) * size / len(lines) + 3 * size), size)
    return even if len(even) == len(lines) else lines


def _wrapped(label: str, width: float, size: float) -> list[str]:
    lines: list[str] = []
    for word in label.split(" "):
        if lines and (ems(lines[-1]) + ems(f" {word}")) * size <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def listed(items: Sequence[str]) -> str:
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)


def significant_digits(value: float) -> int:
    return len(f"{abs(value):.9e}".split("e")[0].replace(".", "").rstrip("0"))


def number(value: float) -> str:
    """Ten digits show a given value as it is solved, and hide only binary round-off."""
    if value == 0:
        return "0"
    sign = "−" if value < 0 else ""
    mantissa, power = f"{abs(value):.9e}".split("e")
    exponent = int(power)
    if not -4 <= exponent < 7:
        raised = f"{RAISED}{str(exponent).replace('-', '−')}{UPRIGHT}"
        return f"{sign}{mantissa.rstrip('0').rstrip('.')}×10{raised}"
    whole, _, decimals = f"{abs(value):.{9 - exponent}f}".partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", THIN_SPACE)
    return f"{sign}{whole}.{decimals}".rstrip("0").rstrip(".")


def multiple(value: float, symbol: str) -> str:
    """`2EI`, `1.5EI`, or `4EI/3` where the decimal would not end."""
    ratio = Fraction(value).limit_denominator(100)
    if significant_digits(value) > 6 and abs(ratio - value) < 1e-12 * value:
        return f"{multiple(ratio.numerator, symbol)}/{ratio.denominator}"
    factor = number(value)
    return ("" if factor == "1" else factor) + italic(symbol)
