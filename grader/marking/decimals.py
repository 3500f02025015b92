"""Decimal marks and digit groups: 1,234.5 and 1.234,5 and 1 234,5 and 1'234.5 and 1,23,456."""

import re
from collections.abc import Iterable

from grader.marking.characters import LONGEST_ANSWER, plain
from grader.marking.verdicts import Answer, DecimalMark, Unreadable

NUMERAL = (
    r"(?:[1-9]\d{0,2}(?: \d{3}(?!\d))+(?:[.,]\d+)?"
    r"|\d*[.,]\d{3}(?: \d{3}(?!\d))*(?: \d{1,3})(?![\d^.,/-])"
    r"|[.,]?\d+(?:[.,']\d+)*)"
)
"""A pattern for the digits of one number; `numeral_value` says whether they make sense."""

_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_ONE_READING = re.compile(r"\d+(?:[.,](?:\d\d?|\d{4,}))?").fullmatch
_FORMS: dict[DecimalMark, re.Pattern[str]] = {
    "point": re.compile(
        r"(\d*|[1-9]\d{0,2}(?P<gap>[,' ])\d{3}(?:(?P=gap)\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})"
        r"(?:\.(?P<decimals>\d[\d ]*))?"
    ),
    "comma": re.compile(
        r"(\d*|[1-9]\d{0,2}(?P<gap>[.' ])\d{3}(?:(?P=gap)\d{3})*)(?:,(?P<decimals>\d[\d ]*))?"
    ),
}
_MAY_SHOW_COMMA = re.compile(r"[,，﹐．。]|\.\d+\.").search
_LEADING_NUMERAL = re.compile(rf"[-+~( ]*({NUMERAL})(?!.*\d[.,]\d)(?![.,] ?\d)")


def numeral_value(numeral: str, decimal: DecimalMark | None) -> float:
    """`decimal` matters only to a numeral such as 1,234, which makes sense both ways."""
    if _ONE_READING(numeral):
        return float(numeral.replace(",", "."))
    readings = _readings(numeral)
    if not readings:
        raise Unreadable(
            f"The digits of {numeral} are not grouped in thousands. Write one number, such as "
            "1234.5."
        )
    if not _EITHER.fullmatch(numeral):
        return next(iter(readings.values()))
    if "," in numeral and decimal is not None:
        return readings[decimal]
    # Calculators show a point in every country, so a point is never taken for a group unasked.
    if "." in numeral and decimal != "comma":
        return readings["point"]
    whole, decimals = re.split("[.,]", numeral)
    mark = "." if "," in numeral else ","
    raise Unreadable(
        f"{numeral} could mean {whole}{decimals} or {whole}{mark}{decimals}. "
        "Write whichever of those you mean."
    )


def _readings(numeral: str) -> dict[DecimalMark, float]:
    return {
        name: float(re.sub(r"\D", "", match[1]) + "." + (match["decimals"] or "0").replace(" ", ""))
        for name, form in _FORMS.items()
        if (match := form.fullmatch(numeral))
    }


def decimal_for(answer: Answer, of_exam: DecimalMark | None) -> DecimalMark | None:
    """The exam settles a comma before the file does. A point in a file of points is a point."""
    if answer.decimal == "point" and "," not in answer.text:
        return "point"
    return of_exam or answer.decimal


def settle_decimal(texts: Iterable[str]) -> DecimalMark | None:
    """The decimal mark of a file's cells, if some of them show it and none shows the other."""
    seen: set[DecimalMark] = set()
    for text in texts:
        if "point" in seen and not _MAY_SHOW_COMMA(text):
            continue
        if len(text) > LONGEST_ANSWER:
            continue
        match = _LEADING_NUMERAL.match(plain(text).rpartition("=")[2])
        if match and len(readings := _readings(match[1])) == 1:
            seen.update(readings)
            if len(seen) > 1:
                return None
    return seen.pop() if seen else None
