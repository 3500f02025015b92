"""Names what probably went wrong, where the evidence fits.

The tolerance is generous, because a right answer must not be refused. A slip's window is narrow,
because a wrong answer must not be given a false explanation; it widens only where the student's
other answers tell the same story.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from grader.marking.columns import Column, within
from grader.marking.misscalings import is_power_of_ten, misscalings
from grader.marking.verdicts import NOTHING, Mark, Verdict
from question_bank.batch import Batch
from question_bank.boxes import TIGHTEST, Direction, Kind
from question_bank.mistakes import Mistake, mistaken_keys
from question_bank.question import Question
from question_bank.rules import Marking, Slip
from solver.structure import Indices, Mask, Values

LONE_WINDOW = 0.01
"""Of a mistaken key: how near an answer must be when nothing else supports that mistake."""

SHARED_WINDOW = 0.015
"""Divided among the mistaken keys that crowd a true key, to bound the chance of a false name."""

CROWDING = 2.5
"""A mistaken key crowds the true one if it has its sign and is within this factor of it."""

AS_GOOD_A_FIT = 1e-3
MOST_NAMED = 3


@dataclass(frozen=True, eq=False)
class _Explanation:
    """`errors` is each answer's relative distance from this explanation, infinite where it fails.

    `akin` is the slip whose share it earns where the exam sets none for its own.
    """

    slip: Slip
    note: str
    errors: Values
    akin: Slip | None = None

    def share(self, marking: Marking) -> Fraction:
        fallback = NOTHING if self.akin is None else marking.slips.get(self.akin, NOTHING)
        return marking.slips.get(self.slip, fallback)


def name_slips(
    question: Question, batch: Batch, columns: Mapping[str, Column], marking: Marking
) -> None:
    """Amends the columns, which are by box. Solves mistaken structures only where they may help."""
    columns = {box: each for box, each in columns.items() if each.measure.kind is not Kind.COUNT}
    with np.errstate(all="ignore"):
        _name_conventions(list(columns.values()), marking)
        wrong = np.zeros(len(batch), dtype=bool)
        for column in columns.values():
            wrong |= column.wrong
        rows = np.flatnonzero(wrong)
        if not rows.size:
            return
        mistakes = list(mistaken_keys(question, batch.select(rows)))
        effects = [_effects(mistake, columns, rows) for mistake in mistakes]
        borne_out = [_borne_out(effect, columns, rows) for effect in effects]
        for box, column in columns.items():
            bearing = [
                (mistake, effect[box], support)
                for mistake, effect, support in zip(mistakes, effects, borne_out, strict=True)
                if box in effect
            ]
            for explanations in (
                _supported(column, rows, bearing),
                [*_of_number(column, rows), *_lone(column, rows, bearing)],
            ):
                _name(column, rows, explanations, marking)


def _name_conventions(columns: Sequence[Column], marking: Marking) -> None:
    """Finds students who turned the sign of every answer, two at least, that has one sense.

    Boxes without a named sense, as a shear diagram's are, share one within their part.
    """
    by_sense: dict[tuple[Direction | None, str], list[Column]] = defaultdict(list)
    for column in columns:
        positive = column.measure.positive
        by_sense[(positive[0], "") if positive else (None, column.item.box.part)].append(column)
    for (sense, _), sharing in by_sense.items():
        telling = [(each.keys != 0) & ~np.isnan(each.values) for each in sharing]
        turned = [within(each.values, -each.keys, each.allowances) for each in sharing]
        count = np.sum(np.logical_and(telling, turned), axis=0)
        rows = np.flatnonzero((count >= 2) & (count == np.sum(telling, axis=0)))
        note = (
            "The size is right, but this and every like answer has the opposite sign: probably "
            "the opposite convention."
        ) + (f" Here {sense} is positive." if sense else "")
        for column, signs in zip(sharing, turned, strict=True):
            errors = np.where(signs[rows], 0.0, np.inf)
            _name(column, rows, [_Explanation(Slip.CONVENTION, note, errors, Slip.SIGN)], marking)


def _effects(mistake: Mistake, columns: Mapping[str, Column], rows: Indices) -> dict[str, Values]:
    """The mistaken keys, with NaN for those that would have been marked correct anyway."""
    effects = {}
    for box, keys in mistake.keys.items():
        if (column := columns.get(box)) is not None:
            harmless = within(keys, column.keys[rows], column.allowances[rows])
            effects[box] = np.where(harmless, np.nan, keys)
    return effects


def _borne_out(effects: Mapping[str, Values], columns: Mapping[str, Column], rows: Indices) -> Mask:
    """Whether a mistake explains two answers or more, and most of those that it would change."""
    changed, explained, telling = np.zeros((3, len(rows)), dtype=int)
    for box, keys in effects.items():
        column = columns[box]
        fits = _fits(column, rows, keys)
        changed += ~np.isnan(keys) & ~np.isnan(column.values[rows])
        explained += fits
        telling += fits & (keys != 0)
    return (telling >= 1) & (explained >= 2) & (2 * explained > changed)


def _fits(column: Column, rows: Indices, keys: Values) -> Mask:
    return within(column.values[rows], keys, column.item.box.allowance(keys, column.scales[rows]))


_Bearing = Sequence[tuple[Mistake, Values, Mask]]
"""Each mistake that bears on a box, with its keys and the students whose answers bear it out."""


def _supported(column: Column, rows: Indices, bearing: _Bearing) -> list[_Explanation]:
    values = column.values[rows]
    return [
        _of_mistake(mistake, values, keys, support & _fits(column, rows, keys))
        for mistake, keys, support in bearing
    ]


def _lone(column: Column, rows: Indices, bearing: _Bearing) -> Iterator[_Explanation]:
    """A lone zero is as likely a guess as a mistake, and is never named."""
    if not bearing:
        return
    values, true = column.values[rows], column.keys[rows]
    mistaken = np.array([keys for _, keys, _ in bearing])
    ratios = np.where(true == 0, np.where(np.isnan(mistaken), np.nan, 1.0), mistaken / true)
    crowd = np.sum((ratios > 1 / CROWDING) & (ratios < CROWDING), axis=0)
    window = np.minimum(LONE_WINDOW, SHARED_WINDOW / crowd)
    for mistake, keys, _ in bearing:
        fits = within(values, keys, window * np.abs(keys)) | _rounds_to(keys, values)
        yield _of_mistake(mistake, values, keys, fits & (values != 0))


def _rounds_to(keys: Values, values: Values) -> Mask:
    """Whether each value is its key to three significant figures."""
    step = 10.0 ** (np.floor(np.log10(np.abs(keys))) - 2)
    is_round: Mask = np.abs(values / step - np.rint(values / step)) < 1e-9
    return within(values, keys, step / 2) & is_round


def _of_mistake(mistake: Mistake, values: Values, keys: Values, fits: Mask) -> _Explanation:
    errors = np.where(keys == 0, 0.0, np.abs(values / keys - 1))
    note = f"This is what comes out if {mistake.description}."
    return _Explanation(mistake.slip, note, np.where(fits, errors, np.inf))


def _of_number(column: Column, rows: Indices) -> Iterator[_Explanation]:
    values, keys, allowances = column.values[rows], column.keys[rows], column.allowances[rows]
    label = column.measure.label
    unit_alone = within(column.written[rows], keys, allowances) & (keys != 0)
    yield _Explanation(
        Slip.UNIT,
        "The number is right, but not its unit: the answer "
        + (f"is in {label}." if label else "has none."),
        np.where(unit_alone, -np.inf, np.inf),
    )
    window = np.minimum(TIGHTEST, allowances / np.abs(keys)) + 1e-12
    ratios = values / keys
    for each in misscalings(column.measure):
        errors = np.abs(ratios / each.factor - 1)
        akin = Slip.POWER_OF_TEN if is_power_of_ten(each.factor) else None
        yield _Explanation(each.slip, each.note, np.where(errors <= window, errors, np.inf), akin)


def _name(
    column: Column, rows: Indices, explanations: Sequence[_Explanation], marking: Marking
) -> None:
    """Gives each wrong answer its best explanation, and any that fit as well."""
    if not explanations:
        return
    errors = np.array([each.errors for each in explanations])
    best = errors.min(axis=0)
    places = np.flatnonzero(column.wrong[rows] & (best < np.inf))
    fitting = errors[:, places] <= best[places] + AS_GOOD_A_FIT
    outcomes: dict[bytes, tuple[Verdict, Fraction, str, Slip]] = {}
    for row, fits in zip(rows[places].tolist(), fitting.T, strict=True):
        if (which := fits.tobytes()) not in outcomes:
            named = [explanations[index] for index in np.flatnonzero(fits).tolist()]
            outcomes[which] = _outcome(column, named, marking)
        column.marks[row] = Mark(*outcomes[which], column.marks[row].value)
    column.wrong[rows[places]] = False


def _outcome(
    column: Column, named: Sequence[_Explanation], marking: Marking
) -> tuple[Verdict, Fraction, str, Slip]:
    """Where the number cannot tell slips apart, the student has the benefit of the doubt."""
    named = sorted(named, key=lambda each: -each.share(marking))
    notes = list(dict.fromkeys(each.note for each in named))[:MOST_NAMED]
    note = " Or: ".join([notes[0], *(text[0].lower() + text[1:] for text in notes[1:])])
    share = named[0].share(marking)
    return Verdict.PARTIAL if share else Verdict.WRONG, column.earned(share), note, named[0].slip
