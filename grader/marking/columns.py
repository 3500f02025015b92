"""A whole class's answers to one number box, read into arrays and compared with keys."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import repeat
from math import nan

import numpy as np

from grader.marking.decimals import decimal_for
from grader.marking.verdicts import BLANK, NOTHING, Answer, DecimalMark, Mark, Unreadable, Verdict
from grader.marking.wordings import WordingReader
from question_bank.batch import Batch
from question_bank.boxes import Measure, Tolerance
from question_bank.exam import Item
from solver.structure import Mask, Values

ROUND_OFF = 1e-12
"""Of a key: what binary arithmetic may add to a distance that is exactly the tolerance."""

# Most answers are plain numbers, and need none of the reader. With decimal commas, 1.234 does.
_PLAIN = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?(?:[eE][-+]?[0-9]{1,2})?").fullmatch


@dataclass(frozen=True, eq=False)
class Column:
    """Arrays run over students. Follow-through and slips amend `marks` and `wrong` in place.

    values: in the box's unit; NaN where there is no number, or it measures something else
    written: the same numbers before their units were converted
    wrong: who still has the verdict `wrong`
    """

    item: Item
    measure: Measure
    keys: Values
    scales: Values
    allowances: Values
    values: Values
    written: Values
    wrong: Mask
    marks: list[Mark]

    def earned(self, share: Fraction) -> Fraction:
        return self.item.marks * share


def within(values: Values, keys: Values, allowances: Values) -> Mask:
    """False wherever either number is NaN."""
    with np.errstate(over="ignore", invalid="ignore"):
        return np.abs(values - keys) <= allowances + ROUND_OFF * (np.abs(keys) + allowances)


def mark_numbers(
    item: Item,
    measure: Measure,
    batch: Batch,
    answers: Sequence[Answer | None],
    tolerance: Tolerance | None,
    decimal: DecimalMark | None,
) -> Column:
    """Marks against the true keys alone."""
    numbers, converted, settled = _read(answers, measure, decimal)
    values = np.array(numbers, dtype=np.float64)
    written = values.copy()
    written[list(converted)] = list(converted.values())
    keys, scales = batch.keys[item.box.id], batch.scales[item.box.id]
    allowances = item.box.allowance(keys, scales, tolerance)
    right = within(values, keys, allowances)
    which = right.tolist()
    verdicts = map((Verdict.WRONG, Verdict.CORRECT).__getitem__, which)
    scores = map((NOTHING, item.marks).__getitem__, which)
    fields = zip(verdicts, scores, repeat(""), repeat(None), numbers)
    # A named tuple's own constructor runs in Python, and would take a third of all marking.
    marks = list(map(partial(tuple.__new__, Mark), fields))
    for row, mark in settled.items():
        marks[row] = mark
    wrong = ~right & ~np.isnan(written)
    return Column(item, measure, keys, scales, allowances, values, written, wrong, marks)


def _read(
    answers: Sequence[Answer | None], measure: Measure, decimal: DecimalMark | None
) -> tuple[list[float], dict[int, float], dict[int, Mark]]:
    """The values; by row, the numbers as written; by row, the marks that need no key."""
    reader = WordingReader(measure)
    numbers = [nan] * len(answers)
    written: dict[int, float] = {}
    settled: dict[int, Mark] = {}
    for row, answer in enumerate(answers):
        if answer is None:
            settled[row] = BLANK
            continue
        text, of_file, fault = answer
        if fault is not None:
            settled[row] = Mark(Verdict.UNREADABLE, NOTHING, fault)
            continue
        if _PLAIN(text) and (of_file == "point" or (decimal or of_file) != "comma"):
            numbers[row] = float(text) + 0.0
            continue
        try:
            reading = reader.read(text, decimal_for(answer, decimal))
        except Unreadable as reason:
            settled[row] = Mark(Verdict.UNREADABLE, NOTHING, str(reason))
            continue
        if reading is None:
            settled[row] = BLANK
            continue
        numbers[row], written[row] = reading.value, reading.written
        if reading.mismatch:
            settled[row] = Mark(Verdict.WRONG, NOTHING, reading.mismatch)
    return numbers, written, settled
