"""The links' forces and the joints' movements under one loading, and how far to trust them."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from solver.equations import NOISE, Equations, Kind, Tier
from solver.model import Loading
from solver.sparse import Number, Row, above, largest_size, magnitude

_ROUND_OFF = 3e-14
"""As a share of the sizes summed without cancellation. Being a bound, it needs little margin."""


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
        return above(movement, noise()) if doubtful.any() else movement

    def movement_noise(self, coordinate: int) -> Number:
        return np.fmin(_ROUND_OFF * self._movement_sizes.get(coordinate, 0.0), self._ceiling)

    def link_noise(self, link: int) -> Number:
        return np.fmin(_ROUND_OFF * self._force_sizes.get(link, 0.0), self.force_noise)

    @cached_property
    def _ceiling(self) -> Number:
        links = self.equations.links
        softest = largest_size(link.flexibility for link in links if link.tier == Tier.ELASTIC)
        moved = largest_size([*self.movements.values(), *self.loading.initial.values()])
        return softest * self.force_noise + NOISE * moved

    @cached_property
    def _initial_sizes(self) -> Row:
        return {link: magnitude(each) for link, each in self.loading.initial.items()}

    @cached_property
    def _force_sizes(self) -> Row:
        return self.equations.apply(Kind.force_sizes, self.loading.sizes, self._initial_sizes)

    @cached_property
    def _movement_sizes(self) -> Row:
        return self.equations.apply(Kind.movement_sizes, self._force_sizes, self._initial_sizes)
