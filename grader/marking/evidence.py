"""One question's part in the copying report: who has which keys, and what a match is worth."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import ceil, prod, sqrt

import numpy as np

from grader.marking.coincidence import KeySpread
from grader.marking.verdicts import Mark, Verdict
from question_bank.batch import Batch
from question_bank.boxes import BoxKind
from question_bank.exam import ExamQuestion, Item
from question_bank.parameters import complete
from solver.structure import Indices, Mask, Values

SAMPLE = 4000
"""Variants drawn to learn how common each key is; a class alone is too few."""

MISREAD = 2
"""An honest student may have solved the question with this many of its values mistaken."""

_SAME_FACTOR = 0.01
_MOST_TRIED = 100_000
_NUDGE = 1e-4
_UNEXPLAINED = (Verdict.WRONG, Verdict.FOLLOW_THROUGH)


def number_items(asked: ExamQuestion) -> list[Item]:
    return [item for item in asked.items if item.box.kind is BoxKind.NUMBER]


@dataclass(frozen=True, eq=False)
class Match:
    """The boxes in which `student`'s wrong answers are within `window` of `source`'s keys."""

    student: int
    source: int
    window: float
    boxes: Indices


class Evidence:
    """Tables run over the whole class, with NaN for a student who does not hold the question.

    keys, wrong: `(students, boxes)`; `wrong` holds the wrong answers that no slip explains
    drawn: `(students, parameters)`, without constants and derived values
    """

    def __init__(
        self,
        asked: ExamQuestion,
        holders: Sequence[int] | Indices,
        batch: Batch,
        marks: Mapping[str, Sequence[Mark]],
        class_size: int,
    ) -> None:
        def table(columns: Sequence[Values | list[float]]) -> Values:
            filled = np.full((class_size, len(columns)), np.nan)
            if columns:
                filled[np.asarray(holders)] = np.array(columns).T
            return filled

        self.question = asked.question
        self.items = [item for item in number_items(asked) if item.id in marks]
        self.names = list(self.question.space.drawn)
        self.keys = table([batch.keys[item.box.id] for item in self.items])
        self.drawn = table([batch.parameters[name] for name in self.names])
        self.wrong = table([[_unexplained(mark) for mark in marks[item.id]] for item in self.items])
        self.held = KeySpread(self.keys)
        sample = self.question.variants(SAMPLE, seed=0)
        self.sample = KeySpread(self._keys_of(sample))
        self._sample_drawn = np.reshape([sample.parameters[n] for n in self.names], (-1, SAMPLE)).T

    def _keys_of(self, batch: Batch) -> Values:
        return np.column_stack([batch.keys[item.box.id] for item in self.items])

    def match(self, student: int, source: int, window: float) -> Match:
        answers = self.wrong[student]
        fits = np.abs(self.keys[source] - answers) <= window * np.abs(answers)
        return Match(student, source, window, fits.nonzero()[0])

    def at_least(self, match: Match, frequencies: Values) -> float:
        """A quick floor under the chance of a match, from each key's own frequency."""
        differing = len(self._differing(match))
        floor = 1 / (SAMPLE + 1) if differing <= MISREAD else 0.0
        return max(floor, self._together(match, frequencies, differing))

    def by_count(self, match: Match) -> float:
        """The share of sampled variants that fit too, with the source's counted among them."""
        return (len(self._fitting(match)) + 1) / (SAMPLE + 1)

    def by_scrutiny(self, match: Match, frequencies: Values) -> float:
        """A chance below what the sample can count, where no honest route leads to the match."""
        if len(self._differing(match)) <= MISREAD or self._could_be_misread(match):
            return self.by_count(match)
        others = np.any(self._sample_drawn[self._fitting(match)] != self.drawn[match.source], 1)
        together = self._together(match, frequencies, self.independent(match))
        return max(together, int(others.sum()) / (SAMPLE + 1))

    def _together(self, match: Match, frequencies: Values, most: int) -> float:
        distinct = self._distinct_errors(match)
        return self.sample.together(distinct, frequencies[distinct].tolist(), most)

    def _fitting(self, match: Match) -> Indices:
        first = int(match.boxes[0])
        start, end = self.sample.spans(first, self.wrong[match.student, [first]], match.window)
        near = self.sample.variants(first, start[0], end[0])
        return near[self._fit(self.sample.keys[near], match)]

    def _could_be_misread(self, match: Match) -> bool:
        """Solves the student's own variant with every pair of its values changed."""
        own, other = self.drawn[match.student], self.drawn[match.source]
        pairs = list(combinations(range(len(own)), MISREAD))
        choices = [np.unique(values) for values in self._sample_drawn.T]
        grids = []
        for pair in pairs:
            crowding = prod(len(choices[place]) for place in pair) * len(pairs) / _MOST_TRIED
            step = ceil(sqrt(crowding))
            axes = [[own[place], other[place], *choices[place][::step]] for place in pair]
            grid = np.tile(own, (prod(map(len, axes)), 1))
            grid[:, pair] = np.reshape(np.meshgrid(*axes), (MISREAD, -1)).T
            grids.append(grid)
        return bool(self._fit(self._solve(np.vstack(grids)), match).any())

    def independent(self, match: Match) -> int:
        """In how many ways the matched keys can move while the values both papers share stay.

        A student who carries one wrong moment through their own statics agrees in every later
        part with a paper that has that moment and the same spans: one coincidence, not several.
        """
        source, differing = self.drawn[match.source], self._differing(match)
        steps = _NUDGE * (self.drawn[match.student] - source) * np.eye(len(source))[differing]
        ahead, behind = np.split(self._solve(np.vstack([source + steps, source - steps])), 2)
        slopes = np.nan_to_num(((ahead - behind) / _NUDGE)[:, match.boxes])
        relative = slopes / np.abs(self.keys[match.source, match.boxes])
        return int(np.linalg.matrix_rank(relative, tol=match.window))

    def _solve(self, drawn: Values) -> Values:
        """Keys `(variants, boxes)` for values `(variants, parameters)`; NaN where there is none."""
        given = dict(zip(self.names, drawn.T, strict=True))
        with np.errstate(all="ignore"):
            parameters = complete(self.question.parameters, given, len(drawn))
            keys = self._keys_of(self.question.work(parameters, len(drawn)).batch)
        return np.where(np.isfinite(keys), keys, np.nan)

    def _fit(self, keys: Values, match: Match) -> Mask:
        answers = self.wrong[match.student, match.boxes]
        fits = np.abs(keys[:, match.boxes] - answers) <= match.window * np.abs(answers)
        return np.asarray(fits.all(axis=1))

    def _differing(self, match: Match) -> list[int]:
        return list((self.drawn[match.student] != self.drawn[match.source]).nonzero()[0])

    def _distinct_errors(self, match: Match) -> list[int]:
        """Answers that are all out by one factor are one mistake, and one piece of evidence."""
        factors = (self.keys[match.student] / self.wrong[match.student]).tolist()
        distinct: dict[int, float] = {}
        for box in match.boxes.tolist():
            if all(abs(factors[box] - f) > _SAME_FACTOR * abs(f) for f in distinct.values()):
                distinct[box] = factors[box]
        return list(distinct)


def _unexplained(mark: Mark) -> float:
    if mark.verdict in _UNEXPLAINED and mark.slip is None and mark.value:
        return mark.value if 1e-100 < abs(mark.value) < 1e100 else np.nan
    return np.nan
