"""The worst effect of dead load, patterned live load and a train of axles. Loads act downward."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from solver import polynomial
from solver.influence import InfluenceLine
from solver.piecewise import SAME_PLACE, Piecewise
from solver.quantity import Quantity
from solver.signatures import series_in
from solver.sparse import Number, above, shared, stack, total
from solver.structure import Mask, Values, values

_POSITIONS_AT_ONCE = 200_000


@dataclass(frozen=True, eq=False)
class Train:
    """A train at its worst place.

    The axle listed first stands at `position` along the path. The others follow in the path's
    direction, or against it where `turned`.
    """

    effect: Values
    position: Values
    turned: Mask


def worst_effect(influence: InfluenceLine, quantity: Quantity) -> Number:
    """The value of a `max_effect` or a `min_effect`."""
    sign = 1.0 if quantity.name == "max_effect" else -1.0
    influence = replace(influence, line=influence.line.scaled(sign))
    dead, live = (cast(Values, quantity.options.get(key, values(0))) for key in ("dead", "live"))
    positive, negative = influence.line.areas()
    effect = dead * (positive + negative) + np.maximum(live * positive, live * negative)
    size = (np.abs(dead) + np.abs(live)) * influence.line.edges[-1]
    if axles := series_in(quantity, "axles"):
        reversible = bool(quantity.options.get("reversible"))
        effect = (
            effect + worst_train(influence, axles, series_in(quantity, "gaps"), reversible).effect
        )
        size = size + total(map(np.abs, axles))
    return above(shared(sign * effect), shared(size * influence.noise))


def worst_train(
    influence: InfluenceLine, axles: Sequence[Values], gaps: Sequence[Values], reversible: bool
) -> Train:
    """Where a train gives the greatest effect: zero, off the path, if it can only relieve."""
    weights = stack([shared(axle) for axle in axles])
    offsets = np.cumsum(stack([0.0, *map(shared, gaps)]), axis=0)
    effect, position = _in_blocks(influence, weights, offsets)
    if not reversible:
        return Train(effect, position, np.zeros(len(effect), dtype=bool))
    other, other_position = _in_blocks(influence, weights, -offsets)
    turned = other > effect + 1e-12 * np.abs(effect)
    return Train(
        np.where(turned, other, effect), np.where(turned, other_position, position), turned
    )


def _in_blocks(influence: InfluenceLine, weights: Values, offsets: Values) -> tuple[Values, Values]:
    """A long train has many positions to try, so it takes few variants at a time."""
    line, left = influence.line, np.atleast_1d(influence.left)
    count = max(line.variants, weights.shape[1], offsets.shape[1])
    step = max(1, _POSITIONS_AT_ONCE // (len(line.edges) * len(weights)))
    found = []
    for block in (slice(start, start + step) for start in range(0, count, step)):
        part = InfluenceLine(line.select(block), left if len(left) == 1 else left[block])
        train = (each if each.shape[1] == 1 else each[:, block] for each in (weights, offsets))
        found.append(_greatest(part, *train))
    return np.concatenate([each[0] for each in found]), np.concatenate([each[1] for each in found])


def _greatest(influence: InfluenceLine, weights: Values, offsets: Values) -> tuple[Values, Values]:
    """The effect is one cubic between the positions at which some axle reaches a break."""
    line = influence.line
    length = line.edges[-1]
    reach = SAME_PLACE * length
    stops = line.edges[:, np.newaxis] - offsets
    stops = np.sort(stops.reshape(-1, stops.shape[-1]), axis=0)
    # One more stretch, in which the train has yet to arrive.
    stops = np.concatenate([stops[:1] - length, stops])
    starts, widths = stops[:-1], np.diff(stops, axis=0)
    rolling: Values = np.zeros((1, 1, 1))
    standing: Values = np.zeros((1, 1))
    for weight, offset in zip(weights, offsets, strict=True):
        middle = starts + widths / 2 + offset
        origin, terms = line.piece_at(middle)
        # A sliver between stops that are one but for round-off is no position of the train.
        on_path = (middle > 0) & (middle < length) & (widths > reach)
        rolling = rolling + polynomial.shifted(terms, starts + offset - origin) * (weight * on_path)
        # Exactly at a stop, axles on both ends of the path count, which neither side of it shows.
        s = stops + offset
        standing = standing + influence.at(s) * (weight * ((s >= -reach) & (s <= length + reach)))
    effect, position = Piecewise.of(stops, rolling).maximum()
    best = standing.argmax(axis=0)[np.newaxis]
    at_stop = np.take_along_axis(standing, best, axis=0)[0]
    stop = np.take_along_axis(np.broadcast_to(stops, standing.shape), best, axis=0)[0]
    better = at_stop > effect + 1e-12 * np.abs(effect)
    return np.where(better, at_stop, effect), np.where(better, stop, position)
