"""Solve equilibrium and compatibility for a set of links, whatever kinds the variants are of."""

from collections.abc import Callable, Iterable, Sequence
from enum import IntEnum
from functools import partial

import numpy as np

from solver.basis import Link, choose_basis, kinds, select_links, variants_in
from solver.compatibility import Compatibility
from solver.sparse import (
    Flag,
    Number,
    Row,
    above,
    add_to,
    is_zero,
    largest_size,
    pick_row,
    times,
)
from solver.structure import Indices, Mask

NOISE = 1e-11
"""A result this small beside the numbers that went into it is round-off."""


class Tier(IntEnum):
    """Only `ELASTIC` links deform. The flexibility of a `RIGID` member is its length: EA = 1."""

    SUPPORT = 0
    RIGID = 1
    PRESCRIBED = 2
    ELASTIC = 3


class Kind:
    """The factorised equations of variants that share a basis."""

    def __init__(self, links: Sequence[Link]) -> None:
        self.basis = choose_basis(links)
        self._flexibility = _flexibilities(links, Tier.ELASTIC)
        self._lengths = _flexibilities(links, Tier.RIGID)
        self._elastic = self._compatibility(self._flexibility)
        self._rigid = self._compatibility(self._lengths)
        self.fits: Flag = self.basis.fits & self._elastic.fits & self._rigid.fits

    def _compatibility(self, flexibility: Row) -> Compatibility:
        redundants = [link for link in self.basis.redundant if link in flexibility]
        return Compatibility({k: self.basis.self_stress(k) for k in redundants}, flexibility)

    def locked_in(self, initial: Row) -> Row:
        """The strain that rigid members would have to take for `initial` to fit between them."""
        forces = self._rigid.closing(_true_gaps(self._rigid, initial))
        return _deformations(forces, self._lengths)

    def forces(self, loads: Row, initial: Row) -> Row:
        forces = self.basis.forces(loads)
        gaps = self._elastic.gaps(_deformations(forces, self._flexibility))
        if initial:
            misfits = _true_gaps(self._elastic, _sum(initial, self.locked_in(initial)))
            gaps = [gap + misfit for gap, misfit in zip(gaps, misfits, strict=True)]
        forces = _sum(forces, self._elastic.closing(gaps))
        # What rigid members leave undetermined is shared as under one common EA. That holds for
        # any EA, so also in the limit, and it moves nothing.
        shared = self._rigid.closing(self._rigid.gaps(_deformations(forces, self._lengths)))
        return _sum(forces, shared)

    def movements(self, forces: Row, initial: Row) -> Row:
        strained = _sum(initial, self.locked_in(initial)) if initial else initial
        return self.basis.movements(_sum(_deformations(forces, self._flexibility), strained))

    def force_sizes(self, loads: Row, initial: Row) -> Row:
        """What `forces` would come to from inputs of these sizes, if nothing cancelled."""
        sizes = self.basis.without_cancellation().forces(loads)
        deformations = _sum(_deformations(sizes, self._flexibility), initial)
        return _sum(sizes, self._elastic.closing_sizes(deformations))

    def movement_sizes(self, forces: Row, initial: Row) -> Row:
        deformations = _sum(_deformations(forces, self._flexibility), initial)
        return self.basis.without_cancellation().movements(deformations)


class Equations:
    """Links between `coordinates` movements. `loose` marks the variants that are mechanisms."""

    def __init__(self, links: Sequence[Link], coordinates: int) -> None:
        self.links = links
        self.coordinates = coordinates
        self._count = count = variants_in(links)
        self._kinds = list(kinds(count, lambda tried: Kind(select_links(links, tried, count))))
        self.loose = self._where(lambda kind: len(kind.basis.pivots) < coordinates)

    def is_redundant(self, link: int) -> Mask:
        return self._where(lambda kind: link in kind.basis.redundant)

    def _where(self, test: Callable[[Kind], bool]) -> Mask:
        found = np.zeros(self._count, dtype=bool)
        for tried, fits, kind in self._kinds:
            if test(kind):
                found[tried[fits]] = True
        return found

    def apply(self, step: Callable[..., Row], *inputs: Row) -> Row:
        """Call a method of `Kind` on every kind, and put the variants back in their order."""
        if len(self._kinds) == 1:
            return step(self._kinds[0][2], *inputs)
        return gather(
            self._count,
            (
                (tried, fits, step(kind, *map(partial(pick_row, variants=tried), inputs)))
                for tried, fits, kind in self._kinds
            ),
        )

    def mechanism(self) -> Row:
        """A movement that deforms no link. Its first variant is one that is `loose`."""
        bases = (kind.basis for _, _, kind in self._kinds)
        basis = next(each for each in bases if len(each.pivots) < self.coordinates)
        held = {pivot.column for pivot in basis.pivots}
        free = [column for column in range(self.coordinates) if column not in held]
        # Unequal amounts, so that two mechanisms do not hide each other at a joint.
        return basis.movements({}, {column: (2 + n) ** -0.5 for n, column in enumerate(free)})


def gather(count: int, parts: Iterable[tuple[Indices, Mask, Row]]) -> Row:
    """Join the rows that were worked out for each kind of variant."""
    whole = {}
    for tried, fits, row in parts:
        served = tried[fits]
        for index, number in row.items():
            if is_zero(number):
                continue
            if index not in whole:
                whole[index] = np.zeros(count)
            whole[index][served] = number if isinstance(number, float) else number[fits]
    return dict(whole)


def _flexibilities(links: Sequence[Link], tier: Tier) -> Row:
    return {index: link.flexibility for index, link in enumerate(links) if link.tier == tier}


def _deformations(forces: Row, flexibility: Row) -> Row:
    return {k: times(force, flexibility[k]) for k, force in forces.items() if k in flexibility}


def _sum(one: Row, other: Row) -> Row:
    both = dict(one)
    for index, number in other.items():
        add_to(both, index, number)
    return both


def _true_gaps(compatibility: Compatibility, initial: Row) -> list[Number]:
    """A settlement that strains nothing must give no force, however stiff the structure."""
    noise = NOISE * largest_size(initial.values())
    return [above(gap, noise) for gap in compatibility.gaps(initial)]
