"""Where a diagram is asked: its stretches, and the ordinates at their ends and middles."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from question_bank.boxes import Shape
from solver.piecewise import Piecewise
from solver.structure import Mask, Values

NEGLIGIBLE = 1e-8
"""Of a track's length, or of a diagram's largest ordinate."""


@dataclass(frozen=True)
class Sampled:
    """Stretches in order along their tracks, each array `(variants, stretches)`.

    `ordinates` has a last axis for the start, the middle and the end. `regular` marks the variants
    that have just these stretches. `cubes` are the coefficients of t³, for t from 0 to 1.
    """

    starts: Values
    ends: Values
    ordinates: Values
    degrees: Values
    cubes: Values
    regular: Mask

    @property
    def scale(self) -> Values:
        scale: Values = np.abs(self.ordinates).max(axis=(1, 2))
        return scale

    @property
    def jumps(self) -> Mask:
        """`(variants, stretches - 1)`: whether the line jumps from one stretch to the next."""
        steps = np.abs(self.ordinates[:, 1:, 0] - self.ordinates[:, :-1, 2])
        return steps > NEGLIGIBLE * self.scale[:, None]


def _real_pieces(line: Piecewise) -> Mask:
    return np.diff(line.breaks, axis=1) > NEGLIGIBLE * line.breaks[:, -1:]


def usual_count(line: Piecewise) -> int:
    """How many stretches the line has in most variants."""
    counts = _real_pieces(line).sum(axis=1)
    return int(np.bincount(counts[counts > 0], minlength=2)[1:].argmax()) + 1


def sample(lines: Sequence[Piecewise], counts: Sequence[int], size: int, factor: float) -> Sampled:
    starts, ends, terms = [], [], []
    regular = np.ones(size, dtype=bool)
    for line, count in zip(lines, counts, strict=True):
        real = _real_pieces(line)
        regular &= real.sum(axis=1) == count
        order = np.argsort(~real, axis=1, kind="stable")
        pieces = np.broadcast_to(order[:, np.arange(count) % order.shape[1]], (size, count))
        breaks = np.broadcast_to(line.breaks, (size, line.breaks.shape[1]))
        starts.append(np.take_along_axis(breaks, pieces, axis=1))
        ends.append(np.take_along_axis(breaks, pieces + 1, axis=1))
        powers = np.arange(line.coefficients.shape[2])
        coefficients = np.broadcast_to(line.coefficients, (size, *line.coefficients.shape[1:]))
        chosen = np.take_along_axis(coefficients, pieces[:, :, None], axis=1)
        # In powers of the share of the stretch, so that terms can be compared.
        term = factor * chosen * (ends[-1] - starts[-1])[:, :, None] ** powers
        terms.append(np.pad(term, ((0, 0), (0, 0), (0, max(0, 6 - len(powers))))))
    joined = np.concatenate(terms, axis=1)
    powers = np.arange(joined.shape[2])
    ordinates = joined @ np.array([0.0, 0.5, 1.0]) ** powers[:, None]
    floor = NEGLIGIBLE * np.abs(ordinates).max(axis=(1, 2), keepdims=True)
    degrees = np.where(np.abs(joined) > floor, powers, 0).max(axis=2).astype(float)
    regular &= np.isfinite(ordinates).all(axis=(1, 2)) & (degrees <= Shape.CUBIC).all(axis=1)
    ordinates = np.where(np.abs(ordinates) <= floor, 0.0, ordinates)
    return Sampled(np.hstack(starts), np.hstack(ends), ordinates, degrees, joined[:, :, 3], regular)


@dataclass(frozen=True)
class Layout:
    """For each stretch: its track, and the station at its start, middle (or None) and end.

    Two stretches share a station where the line never jumps between them.
    """

    tracks: tuple[int, ...]
    stations: tuple[tuple[int, int | None, int], ...]

    @property
    def counts(self) -> list[int]:
        return [self.tracks.count(track) for track in dict.fromkeys(self.tracks)]

    @property
    def shared(self) -> list[bool]:
        pairs = zip(self.stations, self.stations[1:], strict=False)
        return [before[2] == after[0] for before, after in pairs]

    @property
    def places(self) -> Mapping[int, tuple[int, int]]:
        """Each station's stretch, and whether it is that one's start (0), middle (1) or end (2)."""
        places: dict[int, tuple[int, int]] = {}
        for stretch, stations in enumerate(self.stations):
            for where, station in enumerate(stations):
                if station is not None:
                    places.setdefault(station, (stretch, where))
        return places


def lay_out(typical: Sampled, counts: Sequence[int], joined: Sequence[bool]) -> Layout:
    """`joined[i]` says that track `i + 1` starts where track `i` ends.

    Where any stretch is curved, all get a middle station, so that none gives its shape away.
    """
    tracks = tuple(track for track, count in enumerate(counts) for _ in range(count))
    curved = bool((typical.degrees[typical.regular] > Shape.LINEAR).any())
    jumps = np.atleast_1d(typical.jumps[typical.regular].any(axis=0))
    stations: list[tuple[int, int | None, int]] = []
    last = 0
    for stretch, track in enumerate(tracks):
        meets = stretch > 0 and (track == tracks[stretch - 1] or joined[track - 1])
        first = last if meets and not jumps[stretch - 1] else last + 1
        last = first + 1 + curved
        stations.append((first, first + 1 if curved else None, last))
    return Layout(tracks, tuple(stations))
