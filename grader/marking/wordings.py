"""Reads a class's answers quickly, since they differ in their digits but seldom in their words."""

import math
import re
from functools import cache

from grader.marking.decimals import numeral_value
from grader.marking.reading import Reading, read_number
from grader.marking.verdicts import DecimalMark, Unreadable
from question_bank.boxes import Kind, Measure

_WORDED = re.compile(
    r"((?:[^=]{1,30}= ?)?[-−+]?)([0-9]{1,20}(?:[.,][0-9]{1,20})?)"
    r"((?: ?/?\(?[A-Za-zµ°←↑→↓↺↻][^=:~]{0,60})?)"
).fullmatch
_LARGEST_FACTOR = 1e100


class WordingReader:
    """Gives what `read_number` gives, but parses a wording such as `M = -… kNm` only once."""

    def __init__(self, measure: Measure) -> None:
        self.measure = measure
        self._per_unit = cache(self._probe)

    def read(self, text: str, decimal: DecimalMark | None) -> Reading | None:
        worded = _WORDED(text)
        unit = self._per_unit(worded[1], worded[3]) if worded else None
        if worded is None or unit is None:
            return read_number(text, self.measure, decimal)
        numeral = worded[2]
        if "," in numeral or decimal == "comma":
            number = numeral_value(numeral, decimal)
        else:
            number = float(numeral)
        value = number * unit.value
        if abs(unit.value) != 1:
            value = float(f"{value:.15g}")
        return Reading(value + 0.0, number * unit.written)

    def _probe(self, before: str, after: str) -> Reading | None:
        """The reading of 1 in this wording, if it merely multiplies: "5 ft 6 in" does not."""
        if self.measure.kind is Kind.COUNT:
            return None
        try:
            half, two = (read_number(before + n + after, self.measure, None) for n in ("0.5", "2"))
        except Unreadable:
            return None
        if half is None or two is None or not abs(two.value) < _LARGEST_FACTOR:
            return None
        if not math.isclose(4 * half.value, two.value, rel_tol=1e-13):
            return None
        return Reading(two.value / 2, two.written / 2)
