"""The links' forces and the joints' movements under one loading, and how far to trust them."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from solver.equations import NOISE, Equations, Kind, Tier
from solver.model import Loading
from solver.sparse import Flag, Number, Row, above, largest_size, magnitude, shared

_ROUND_OFF = 3e-14
"""As a share of the sizes summed without cancellation. Being a bound, it needs little margin."""
_LIKELY = 1 / 30
"""The share of that bound which round-off reaches in practice."""
_FAR_APART = 1e6
"""From this ratio of flexibilities, a soft link's round-off can rival a stiff link's strain."""
_BLURRED = 1e-6
"""A movement is refused if its bound on round-off is this share of the largest movement."""


class Response:
    def __init__(self, equations: Equations, loading: Loading) -> None:
        self.equations = equations
        self.loading = loading

    @cached_property
    def forces(self) -> Row:
        return self.equations.apply(Kind.forces, self.loading.joints, self.loading.initial)

    @cached_property
    def movements(self) -> Row:
        return self.equations.apply(Kind.movements, self.forces, self.loading.initial)

    @cached_property
    def force_noise(self) -> Number:
        return NOISE * largest_size([*self.forces.values(), *self.loading.sizes.values()])

    def movement(self, coordinate: int) -> Number:
        value = self.movements.get(coordinate, 0.0)
        return self.denoised(value, lambda: self.movement_noise(coordinate))

    def denoised(self, movement: Number, noise: Callable[[], Number]) -> Number:
        """Zero for round-off. The close estimate `noise` is worked out only where it matters.

        One threshold will not do: the stiff part of a structure may truly move 1e-12 as far as
        the soft part.
        """
        doubtful = (np.abs(movement) <= self._ceiling) & (movement != 0.0)
        if not doubtful.any():
            return movement
        bound = noise()
        sparing = np.clip(NOISE * self._largest, _LIKELY * bound, bound)
        return above(movement, shared(np.ravel(np.where(self._far_apart, sparing, bound))))

    def blurred(self, noise: Callable[[], Number], inside: Callable[[], Number]) -> Flag:
        """The variants in which a movement with this round-off cannot be vouched for.

        `inside` gives the largest movement between the joints. Where even the largest is
        round-off, nothing moves, and zero is the answer.
        """
        if not np.any(self._ceiling > _BLURRED * self._largest) or not np.any(self._far_apart):
            return False
        bound = noise()
        if not np.any(bound > _BLURRED * self._largest):
            return False
        largest = np.maximum(self._largest, inside())
        return self._far_apart & (_BLURRED * largest < bound) & (_LIKELY * bound < largest)

    def movement_noise(self, coordinate: int) -> Number:
        return np.fmin(_ROUND_OFF * self._movement_sizes.get(coordinate, 0.0), self._ceiling)

    def link_noise(self, link: int) -> Number:
        return np.fmin(_ROUND_OFF * self._force_sizes.get(link, 0.0), self.force_noise)

    @cached_property
    def _ceiling(self) -> Number:
        return self._softest * self.force_noise + NOISE * self._largest

    @cached_property
    def _largest(self) -> Number:
        return largest_size([*self.movements.values(), *self.loading.initial.values()])

    @property
    def _flexibilities(self) -> list[Number]:
        return [link.flexibility for link in self.equations.links if link.tier == Tier.ELASTIC]

    @cached_property
    def _softest(self) -> Number:
        return largest_size(self._flexibilities)

    @cached_property
    def _far_apart(self) -> Flag:
        stiffest = largest_size(1 / np.asarray(each) for each in self._flexibilities)
        return self._softest * stiffest > _FAR_APART

    @cached_property
    def _initial_sizes(self) -> Row:
        return {link: magnitude(each) for link, each in self.loading.initial.items()}

    @cached_property
    def _force_sizes(self) -> Row:
        return self.equations.apply(Kind.force_sizes, self.loading.sizes, self._initial_sizes)

    @cached_property
    def _movement_sizes(self) -> Row:
        return self.equations.apply(Kind.movement_sizes, self._force_sizes, self._initial_sizes)
