"""The combinations of a question's drawn parameters, and ways to walk through them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from question_bank.errors import Fault
from question_bank.expressions import compute
from question_bank.parameters import Parameter, complete
from question_bank.syntax import Formula, walk
from solver.structure import Mask, Values

Codes = NDArray[np.int64]

LARGEST_CODE = 2**62
TYPICAL_TRIES = (256, 4_000, 50_000, 400_000)
MOST_CANDIDATES = 500_000
NUMBERS_AT_ONCE = 5_000_000


@dataclass(frozen=True)
class Candidates:
    """Values of every parameter; `met` is `(conditions, size)`."""

    parameters: Mapping[str, Values]
    met: Mask

    def passing(self) -> tuple[dict[str, Values], int]:
        keep = self.met.all(axis=0)
        return {name: each[keep] for name, each in self.parameters.items()}, int(keep.sum())


@dataclass(frozen=True)
class Space:
    """`conditions` are those of `require` that need no solving."""

    parameters: Mapping[str, Parameter]
    conditions: Sequence[Formula]

    @cached_property
    def drawn(self) -> dict[str, Values]:
        return {
            name: each.choices
            for name, each in self.parameters.items()
            if each.choices is not None and len(each.choices) > 1
        }

    @cached_property
    def size(self) -> int:
        return math.prod(map(len, self.drawn.values()))

    @cached_property
    def at_once(self) -> int:
        """How many candidates to judge together: fewer, the more each takes to hold and work."""
        derived = (each.formula for each in self.parameters.values() if each.formula)
        steps = sum(len([*walk(each.tree)]) for each in (*derived, *self.conditions))
        return min(MOST_CANDIDATES, NUMBERS_AT_ONCE // (1 + len(self.parameters) + steps // 8))

    def candidates(self, codes: Codes) -> Candidates:
        """A code counts through the combinations; in a space too large for that, it is hashed."""
        given = {}
        rest = codes
        for position, (name, choices) in enumerate(self.drawn.items()):
            if self.size > LARGEST_CODE:
                index = _scrambled(codes, position) % len(choices)
            else:
                rest, index = np.divmod(rest, len(choices))
            given[name] = choices[index]
        return self.judged(complete(self.parameters, given, len(codes)), len(codes))

    def judged(self, parameters: Mapping[str, Values], size: int) -> Candidates:
        names = {name: parameters[name] * each.factor for name, each in self.parameters.items()}
        met = np.ones((len(self.conditions) + 1, size), dtype=bool)
        for row, condition in enumerate(self.conditions):
            met[row] = holds(compute(condition.tree, names))
        for name, each in self.parameters.items():
            if each.formula is not None:
                met[-1] &= np.isfinite(names[name])
        return Candidates(parameters, met)

    def typical(self, count: int) -> tuple[dict[str, Values], int]:
        """Up to `count` variants that meet the conditions, the same in every release.

        Units, signs and a diagram's boxes are settled on these, so no random generator is used.
        """
        for tries in TYPICAL_TRIES:
            steps = np.arange(min(self.size, max(min(tries, self.at_once), count)))
            codes = _scrambled(steps, 0)
            whole = len(steps) == self.size
            tried = self.candidates(np.argsort(codes) if whole else codes % self._bound)
            parameters, size = tried.passing()
            if size >= count or whole:
                break
        if not size:
            raise self.never_met(tried)
        return {name: each[:count] for name, each in parameters.items()}, min(size, count)

    def never_met(self, tried: Candidates) -> Fault:
        rarest = int(tried.met.sum(axis=1).argmin())
        if rarest == len(self.conditions):
            name = next(n for n, each in tried.parameters.items() if not np.isfinite(each).all())
            return Fault(f"{name} has no finite value in any variant", ("parameters", name))
        together = " together with the others" if tried.met[rarest].any() else ""
        reason = f"none of {tried.met.shape[1]:,} variants meets this{together}"
        return self.conditions[rarest].fault(f"{reason}; loosen it, or widen the parameters")

    @property
    def _bound(self) -> int:
        return min(self.size, LARGEST_CODE)


class Walk:
    """Visits a space in random order, no combination twice."""

    def __init__(self, space: Space, random: np.random.Generator) -> None:
        self.space, self.random = space, random
        self.visited: Codes = np.empty(0, dtype=np.int64)
        self.rest: Codes | None = None

    @property
    def exhausted(self) -> bool:
        return self.rest is not None and not len(self.rest)

    def take(self, count: int) -> Candidates:
        size = self.space.size
        if self.rest is None and size <= 4 * (len(self.visited) + count):
            self.rest = np.setdiff1d(np.arange(size), self.visited, assume_unique=True)
        if self.rest is not None:
            picked = self.random.choice(len(self.rest), min(count, len(self.rest)), replace=False)
            codes, self.rest = self.rest[picked], np.delete(self.rest, picked)
        else:
            codes = self.random.choice(min(size, LARGEST_CODE), count, replace=False)
            codes = codes[~np.isin(codes, self.visited, assume_unique=True)]
            self.visited = np.concatenate([self.visited, codes])
        return self.space.candidates(codes)


def holds(condition: Values) -> Mask:
    true: Mask = np.isfinite(condition) & (condition != 0)
    return true


def _scrambled(codes: Codes, salt: int) -> Codes:
    """The SplitMix64 finaliser, to 62 bits."""
    mixed = (codes.astype(np.uint64) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    mixed += np.uint64(salt * 0xD1B54A32D192ED03 % 2**64)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(factor)
    return np.asarray((mixed ^ (mixed >> np.uint64(31))) >> np.uint64(2), dtype=np.int64)
