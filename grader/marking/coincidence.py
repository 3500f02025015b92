"""How likely it is that a paper drawn at random has keys that fit given numbers."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from solver.structure import Indices, Values

DEPENDENT = 1e-4
"""A key with less than this share of its variance left unexplained adds no evidence."""


class KeySpread:
    """The keys of many variants of one question, `(variants, boxes)`."""

    def __init__(self, keys: Values) -> None:
        self.keys = keys
        self._order = np.argsort(keys, axis=0).T.copy()
        self._sorted = np.sort(keys, axis=0).T.copy()
        self._freedoms: dict[tuple[int, tuple[int, ...]], float] = {}

    def spans(self, box: int, values: Values, window: float) -> tuple[Indices, Indices]:
        """Where, among the box's sorted keys, those within `window` of each value start and end."""
        reach = window * np.abs(values)
        keys = self._sorted[box]
        return keys.searchsorted(values - reach), keys.searchsorted(values + reach, side="right")

    def variants(self, box: int, start: int, end: int) -> Indices:
        return self._order[box, start:end]

    def frequency(self, box: int, values: Values, window: float) -> Values:
        """The share of variants whose key fits each value; never zero."""
        start, end = self.spans(box, values, window)
        return (end - start + 1) / (len(self.keys) + 1)

    def together(self, boxes: Sequence[int], frequencies: Sequence[float], most: int) -> float:
        """The chance of fitting all of the boxes at once, counting `most` of them at most.

        The keys of one question move together. Once some fit, the next can stray only by the part
        of its spread that they leave unexplained, so it is that much likelier to fit too.
        """
        chance = 1.0
        counted: list[int] = []
        for frequency, box in sorted(zip(frequencies, boxes, strict=True)):
            given_others = frequency / self._freedom(box, tuple(sorted(counted)))
            if given_others < 1 and len(counted) < most:
                chance *= given_others
                counted.append(box)
        return chance

    def _freedom(self, box: int, given: tuple[int, ...]) -> float:
        """√(1 − R²) of a key on others, for sums of them or products, whichever explains more."""
        if not given:
            return 1.0
        if (box, given) not in self._freedoms:
            left = min(_unexplained(matrix, box, list(given)) for matrix in self._correlations)
            self._freedoms[box, given] = float(np.sqrt(left)) if left > DEPENDENT else 1e-12
        return self._freedoms[box, given]

    @cached_property
    def _correlations(self) -> list[Values]:
        sizes = np.abs(self.keys)
        floor = 1e-6 * sizes.max(axis=0) + 1e-300
        return [_correlation(self.keys), _correlation(np.log(np.maximum(sizes, floor)))]


def _correlation(table: Values) -> Values:
    centred = table - table.mean(axis=0)
    lengths = np.linalg.norm(centred, axis=0)
    scaled = centred / np.where(lengths > 0, lengths, 1.0)
    return np.asarray(scaled.T @ scaled)


def _unexplained(correlation: Values, box: int, given: list[int]) -> float:
    among, between = correlation[np.ix_(given, given)], correlation[given, box]
    weights = np.linalg.lstsq(among, between, rcond=None)[0]
    return float(correlation[box, box] - between @ weights)
