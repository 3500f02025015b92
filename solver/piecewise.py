"""Exact piecewise polynomials, one for each variant."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from solver import polynomial
from solver.sparse import Number
from solver.structure import Indices, Mask, Values, values

SAME_PLACE = 1e-9
"""Positions closer than this share of the whole length are one and the same."""
_TIE = 1e-12


@dataclass(frozen=True, eq=False)
class Piecewise:
    """`breaks` has shape `(variants, pieces + 1)` and ascends; a piece may be empty.

    `coefficients` has shape `(variants, pieces, degree + 1)`: ascending powers of the distance
    from the piece's start. Either may have one variant, which all share. An empty piece holds a
    value that the function takes at that point.
    """

    breaks: Values
    coefficients: Values

    @classmethod
    def of(cls, edges: Values, terms: Values) -> "Piecewise":
        """From the transposed arrays, in which variants run along the fast axis."""
        return cls(edges.T, terms.T)

    @classmethod
    def joined(cls, parts: Sequence["Piecewise"]) -> "Piecewise":
        """One after another, each moved to start where the last one ends."""
        count = max(part.variants for part in parts)
        powers = max(len(part.terms) for part in parts)
        edges, terms = [np.zeros((1, count))], []
        for part in parts:
            edges.append(edges[-1][-1] + part.edges[1:])
            padded = polynomial.padded(part.terms, powers)
            terms.append(np.broadcast_to(padded, (*padded.shape[:2], count)))
        return cls.of(np.concatenate(edges), np.concatenate(terms, axis=1))

    @property
    def edges(self) -> Values:
        """`breaks` as `(pieces + 1, variants)`."""
        return self.breaks.T

    @property
    def terms(self) -> Values:
        """`coefficients` as `(degree + 1, pieces, variants)`."""
        return self.coefficients.T

    @property
    def widths(self) -> Values:
        """Shape `(pieces, variants)`."""
        return self.edges[1:] - self.edges[:-1]

    @property
    def variants(self) -> int:
        return max(len(self.breaks), len(self.coefficients))

    def select(self, variants: Indices | Mask | slice) -> "Piecewise":
        breaks, coefficients = self.breaks, self.coefficients
        return Piecewise(
            breaks if len(breaks) == 1 else breaks[variants],
            coefficients if len(coefficients) == 1 else coefficients[variants],
        )

    def at(self, x: ArrayLike, side: Literal["left", "right"] = "right") -> Values:
        """The value just to one side of `x`, or at the end where there is no such side.

        The last axis of `x` runs over the variants. A single variant takes any number of places.
        """
        x = values(x)
        reach = SAME_PLACE * (self.edges[-1] - self.edges[0])
        start, terms = self.piece_at(x + reach if side == "right" else x - reach)
        return polynomial.evaluate(terms, x - start)

    def piece_at(self, x: Values) -> tuple[Values, Values]:
        """The start and the coefficients (first axis: powers) of the piece that holds each x."""
        edges, terms = self.edges, self.terms
        index = np.zeros(np.broadcast_shapes(x.shape, (self.variants,)), dtype=np.intp)
        for edge in edges[1:-1]:
            index += edge <= x
        return edges[index, np.arange(edges.shape[-1])], terms[:, index, np.arange(terms.shape[-1])]

    def maximum(self, tie: Number = 0.0) -> tuple[Values, Values]:
        """The greatest value, and the first place that comes within round-off or `tie` of it."""
        places, heights = self._candidates()
        best = heights.max(axis=0)
        tied = heights >= best - np.maximum(tie, _TIE * np.abs(heights).max(axis=0))
        place = np.where(tied, places, np.inf).min(axis=0)
        return best, np.where(np.isnan(best), np.nan, place)

    def minimum(self, tie: Number = 0.0) -> tuple[Values, Values]:
        value, place = self.scaled(-1.0).maximum(tie)
        return 0.0 - value, place

    def largest_size(self) -> Values:
        return values(np.abs(self._candidates()[1]).max(axis=0))

    def _candidates(self) -> tuple[Values, Values]:
        """Every end and turning point, and the value there: `(candidates, variants)` each."""
        offsets = polynomial.monotone_stretches(self.terms, self.widths)
        heights = polynomial.evaluate(self.terms, offsets)
        count = heights.shape[-1]
        return (self.edges[:-1] + offsets).reshape(-1, count), heights.reshape(-1, count)

    def areas(self) -> tuple[Values, Values]:
        """The area above the axis, and that below it (negative)."""
        offsets = polynomial.one_signed_stretches(self.terms, self.widths)
        parts = np.diff(polynomial.evaluate(polynomial.integral(self.terms), offsets), axis=0)
        return np.maximum(parts, 0).sum(axis=(0, 1)), np.minimum(parts, 0).sum(axis=(0, 1))

    def last(self) -> Values:
        """The value at the very end."""
        return polynomial.evaluate(self.terms[:, -1], self.edges[-1] - self.edges[-2])

    def scaled(self, factor: Number) -> "Piecewise":
        return Piecewise.of(self.edges, self.terms * factor)

    def plus(self, terms: Values) -> "Piecewise":
        """With other polynomials, `(powers, pieces, variants)`, added on the same pieces."""
        mine, other = (self.terms, terms) if len(self.terms) >= len(terms) else (terms, self.terms)
        added = np.empty((len(mine), *np.broadcast_shapes(mine.shape[1:], other.shape[1:])))
        added[len(other) :] = mine[len(other) :]
        np.add(mine[: len(other)], other, out=added[: len(other)])
        return Piecewise.of(self.edges, added)

    def between(self, start: Number, end: Number) -> "Piecewise":
        """With the straight line added that takes it from `start` at zero to `end` at its end.

        It must be zero at zero.
        """
        slope = (end - start - self.last()) / self.edges[-1]
        return self.plus(np.stack(np.broadcast_arrays(start + slope * self.edges[:-1], slope)))

    def derivative(self) -> "Piecewise":
        return Piecewise.of(self.edges, polynomial.derivative(self.terms))

    def integral(self) -> "Piecewise":
        """The continuous antiderivative that starts from zero."""
        terms = polynomial.integral(self.terms)
        if terms.shape[1] > 1:
            gains = polynomial.evaluate(terms[:, :-1], self.widths[:-1])
            if terms.shape[2] < gains.shape[1]:
                terms = np.repeat(terms, gains.shape[1], axis=2)
            for piece, gain in enumerate(gains):
                terms[0, piece + 1] = terms[0, piece] + gain
        return Piecewise.of(self.edges, terms)

    def mirrored(self) -> "Piecewise":
        """As seen by one who walks from the other end."""
        terms = polynomial.shifted(self.terms, self.widths)
        terms[1::2] *= -1
        return Piecewise.of(self.edges[-1] - self.edges[::-1], terms[:, ::-1])

    def above(self, noise: Number) -> "Piecewise":
        """Without the terms that stay within `noise` over the whole length."""
        reach = self.edges[-1] ** np.arange(len(self.terms)).reshape(-1, 1, 1)
        return Piecewise.of(self.edges, np.where(abs(self.terms) * reach <= noise, 0.0, self.terms))
