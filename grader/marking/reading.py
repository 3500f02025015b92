"""A typed number, as its writer meant it, in the unit of its box. No key is ever consulted."""

import math
import re
from dataclasses import replace
from typing import NamedTuple

from grader.marking.amounts import Amount, parse_amount
from grader.marking.characters import plain_answer
from grader.marking.directions import directed, take_directions
from grader.marking.labels import Label, read_label, sides
from grader.marking.verdicts import DecimalMark, Unreadable
from question_bank.boxes import Kind, Measure
from question_bank.units import RATIO

AGREEMENT = 0.01
"""How closely the sides of -8/3 = -2.67 must agree."""

_COUNTING = "zero one two three four five six seven eight nine ten eleven twelve".split()  # noqa: SIM905
_COUNT = re.compile(
    r"(?:(?:statically |kinematically )?indeterminate (?:to|of) (?:the )?)?(?:degree )?"
    rf"(\d+|{'|'.join(_COUNTING)})(?:st|nd|rd|th)?"
    r"(?: ?(?:°|degrees?(?: of (?:freedom|indeterminacy))?|dofs?|redundants?|unknowns?|times))?"
    r"(?: (?:statically |kinematically )?indeterminate)?",
    re.IGNORECASE,
)
_REWRITES = tuple(
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"^(?:approx(?:imately|\.)?|about|roughly|ca\.?) ?| ?\(?\b(?:approx|ans)\b\.?\)?$", ""),
        (r"^(?:minus |negative |\( ?- ?\))", "-"),
        (r"^(?:plus |positive |\( ?\+ ?\))", "+"),
        (r"^(?:zero|nil)\b(?:[- ]force(?: member| bar)?)?", "0"),
        (r"^(0(?: ?\w+)?) \(zero[- ]force(?: member)?\)", r"\1"),
        (r"\(10\)\^", "*10^"),
        (r"\b(k|kilo|mega)[- ](?=n|pa)", r"\1"),
        (r"\\[dt]?frac ?\{([^{}]*)\} ?\{([^{}]*)\}", r"((\1)/(\2))"),
        (r"\\(?:times|cdot)", "*"),
        (r"\\(?:text|mathrm|[,; ])", " "),
        (r"\\sqrt", "√"),
    )
)
_FEET_AND_INCHES = re.compile(r"(-?)(\d+) ?(?:'|ft) ?-? ?((?:1[01]|\d)(?:\.\d+)?) ?(?:\"|''|in)")
_IN_BRACKETS = re.compile(r"\( ?([\d.,' ]*[1-9][\d.,' ]*)\)(?: ?[^\W\d].*)?")


class Reading(NamedTuple):
    """`written` is the signed number before its unit was converted.

    Where that unit measures something else, `value` is NaN and `mismatch` says so.
    """

    value: float
    written: float
    mismatch: str = ""


def read_number(text: str, measure: Measure, decimal: DecimalMark | None) -> Reading | None:
    """None for a blank. Raises `Unreadable`, and nothing else, for what is in doubt."""
    text = plain_answer(text)
    if not text:
        return None
    *earlier, last = sides(_unwrapped(text))
    labels = [read_label(side, measure) for side in earlier]
    named = [label for label in labels if label is not None]
    reading = _read_value(last, named, measure, decimal)
    for side, label in zip(earlier, labels, strict=True):
        if label is None and not _agrees(side, reading, named, measure, decimal):
            raise Unreadable("Give the final value alone, or after a plain name such as “M =”.")
    return reading


def _unwrapped(text: str) -> str:
    """Without the quotes, dollars or closing punctuation around it."""
    text = text.rstrip(" .,;")
    if len(text) > 2 and text[0] == text[-1] and text[0] in "$\"'":
        return text.strip(text[0] + " ")
    return text.removeprefix("'")  # typed to keep a spreadsheet from reading a formula


def _agrees(
    side: str, reading: Reading, labels: list[Label], measure: Measure, decimal: DecimalMark | None
) -> bool:
    try:
        other = _read_value(side, labels, measure, decimal)
    except Unreadable:
        return False
    return math.isclose(other.value, reading.value, rel_tol=AGREEMENT)


def _read_value(
    text: str, labels: list[Label], measure: Measure, decimal: DecimalMark | None
) -> Reading:
    if measure.kind is Kind.COUNT and (count := _COUNT.fullmatch(text)):
        word = count[1].lower()
        text = word if word.isdigit() else str(_COUNTING.index(word))
    text, directions = take_directions(text)
    text = _rewritten(text)
    if not directions and (bracketed := _IN_BRACKETS.fullmatch(text)):
        digits = bracketed[1].strip()
        raise Unreadable(f"Brackets can mean a negative number. Write {digits} or -{digits}.")
    if measure.system.force.label != "kip" and re.search(r"\d[kK]$", text):
        raise Unreadable("“k” may mean thousands, kN or kips. Write the unit in full.")
    amount = parse_amount(text, decimal, measure.power)
    for label in labels:
        directions += label.directions
        amount = _labelled(amount, label)
    written = directed(amount.number, directions, measure)
    factor = _factor(amount, measure)
    if not math.isfinite(written * (1.0 if factor is None else factor)):
        raise Unreadable("This number is too large to be read. Check its power of ten.")
    if factor is None:
        return Reading(math.nan, written, _mismatch(amount, measure))
    return Reading(float(f"{written * factor:.15g}") + 0.0, written)


def _rewritten(text: str) -> str:
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    text = text.strip()
    if length := _FEET_AND_INCHES.fullmatch(text):
        return f"{length[1]}{int(length[2]) * 12 + float(length[3]):.9f} in"
    return text


def _labelled(amount: Amount, label: Label) -> Amount:
    amount = replace(amount, unit=amount.unit or label.unit)
    if label.symbol is None:
        return amount
    if amount.symbol is not None:
        raise Unreadable(f"{label.symbol} stands on both sides. Keep it on one.")
    return replace(amount, symbol=label.symbol, power=-1)


def _factor(amount: Amount, measure: Measure) -> float | None:
    """From the amount's unit to the box's; None where they measure different things."""
    if amount.symbol is not None and measure.symbol is None:
        raise Unreadable(f"This answer is a plain number, with no {amount.symbol} left in it.")
    if amount.symbol and (amount.symbol, amount.power) != (measure.symbol, measure.power):
        return None
    unit = amount.unit
    if unit is None:
        return 1.0
    if unit.label == "%" and measure.unit.dimension != RATIO:
        raise Unreadable(f"This is a percentage. Give the number in {measure.label}.")
    if unit.angular and not (measure.unit.angular or measure.kind is Kind.ROTATION):
        return None
    if unit.dimension == measure.coefficient_unit.dimension:
        return unit.size / measure.coefficient_unit.size
    if unit.dimension == measure.unit.dimension:
        return unit.size / measure.system.unit(unit.dimension).size
    return None


def _mismatch(amount: Amount, measure: Measure) -> str:
    given = amount.unit.label if amount.unit else ""
    if amount.symbol is not None:
        symbol = amount.symbol + ("" if abs(amount.power) == 1 else f"^{abs(amount.power)}")
        given = f"{given or '1'}/{symbol}" if amount.power < 0 else f"{symbol} {given}".strip()
    if not measure.label:
        return f"This is in {given}, but the answer has no unit."
    return f"This is in {given}, which cannot be converted to {measure.label}."
