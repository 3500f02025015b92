"""Choose, by elimination, links that hold a structure with none to spare.

A link is one way in which a member or a support resists movement. Its `row` gives its deformation
from the joints' movements u and, transposed, its force's share in the joints' equilibrium:

    row . u = flexibility * force + initial          sum of (force * row) = loads

Rows are pure geometry, scaled to be near one. Whether a link adds anything to those before it is
therefore decided without stiffness or units; stiffness only sets the order in which they are tried.
"""

import heapq
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Protocol, TypeVar

import numpy as np

from solver.sparse import (
    Flag,
    Number,
    Row,
    cancel,
    dot,
    first,
    is_zero,
    magnitude,
    minus,
    pick,
    pick_row,
    subtract,
    times,
)
from solver.structure import Indices, Mask

DEPENDENT = 1e-9
"""A row that others reproduce this closely adds nothing: hinges this straight are in line."""
PIVOT_SLACK = 100.0
"""How much worse a pivot may be in another variant than in the one it was chosen for."""


@dataclass(frozen=True, eq=False)
class Link:
    """Lower tiers are tried first and, within a tier, lower flexibilities."""

    row: Row
    tier: int
    flexibility: Number = 1.0

    @property
    def cost(self) -> float:
        """A short row is worth some softness: it keeps the states of self-stress short too."""
        return first(self.flexibility) * (1 if len(self.row) <= 2 else 64)

    def select(self, variants: Indices) -> "Link":
        return Link(pick_row(self.row, variants), self.tier, pick(self.flexibility, variants))


@dataclass(frozen=True, eq=False)
class Pivot:
    """One step of an LU factorisation.

    The link's row is `(unit vector at column + rest) / inverse`, plus `earlier[c]` times the
    bracket of the pivot in each column c.
    """

    link: int
    column: int
    inverse: Number
    rest: Row
    earlier: Row


@dataclass(frozen=True, eq=False)
class Basis:
    """A statically determinate set of links, chosen for the first variant.

    `fits` marks the variants for which the choice holds too; the others' numbers mean nothing.
    `redundant` maps each link left over to its row in terms of the pivots.
    """

    pivots: tuple[Pivot, ...]
    redundant: dict[int, Row]
    fits: Flag

    def forces(self, loads: Row) -> Row:
        """The links' forces that balance loads on the joints, all redundants being zero."""
        loads = dict(loads)
        for pivot in self.pivots:
            if pivot.column in loads:
                subtract(loads, loads[pivot.column], pivot.rest)
        return self._unwind(loads, subtract)

    def self_stress(self, redundant: int) -> Row:
        """Forces in equilibrium with no load, of which this redundant's is one."""
        pull = {column: -each for column, each in self.redundant[redundant].items()}
        return self._unwind(pull, cancel) | {redundant: 1.0}

    def _unwind(self, loads: Row, take: Callable[[Row, Number, Row], None]) -> Row:
        forces: Row = {}
        for pivot in reversed(self.pivots):
            if pivot.column in loads and not is_zero(loads[pivot.column]):
                forces[pivot.link] = times(loads[pivot.column], pivot.inverse)
                take(loads, forces[pivot.link], pivot.earlier)
        return forces

    def movements(self, deformations: Row, free: Row | None = None) -> Row:
        """The joints' movements that give the links these deformations.

        `free` sets coordinates that no link holds; they stay still by default.
        """
        moved: Row = {}
        for pivot in self.pivots:
            own = minus(deformations.get(pivot.link, 0.0), dot(pivot.earlier, moved))
            moved[pivot.column] = times(own, pivot.inverse)
        moved |= free or {}
        for pivot in reversed(self.pivots):
            moved[pivot.column] = minus(moved[pivot.column], dot(pivot.rest, moved))
        return moved

    def without_cancellation(self) -> "Basis":
        """A basis whose sums add up the sizes of their terms, which bounds their round-off."""

        def adding(row: Row) -> Row:
            return {column: -magnitude(each) for column, each in row.items()}

        pivots = tuple(
            Pivot(p.link, p.column, magnitude(p.inverse), adding(p.rest), adding(p.earlier))
            for p in self.pivots
        )
        return replace(self, pivots=pivots)


def choose_basis(links: Sequence[Link]) -> Basis:
    """Take the stiffest link that adds something, again and again.

    A link that is nearly in line with those already taken counts as that much softer. Each
    redundant then rests only on links about as stiff as itself or stiffer, which keeps the
    equations well conditioned at any ratio of stiffness.
    """
    rows = [dict(link.row) for link in links]
    earlier: list[Row] = [{} for _ in links]
    queue = [(link.tier, link.cost, index) for index, link in enumerate(links)]
    heapq.heapify(queue)
    pivots: list[Pivot] = []
    step_of: dict[int, int] = {}
    redundant: dict[int, Row] = {}
    fits: Flag = True
    while queue:
        tier, _, index = heapq.heappop(queue)
        row = rows[index]
        while steps := [step_of[column] for column in row if column in step_of]:
            pivot = pivots[min(steps)]
            earlier[index][pivot.column] = factor = row.pop(pivot.column)
            cancel(row, factor, pivot.rest)
        size = max((abs(first(each)) for each in row.values()), default=0.0)
        if size <= DEPENDENT:
            redundant[index] = earlier[index]
            for each in row.values():
                fits = fits & (magnitude(each) <= DEPENDENT)
            continue
        softness = links[index].cost / (size * size)
        if queue and queue[0][0] == tier and softness > 4 * queue[0][1]:
            heapq.heappush(queue, (tier, softness, index))
            continue
        pivot, sound = _pivot(index, row, earlier[index], size)
        fits = fits & sound
        step_of[pivot.column] = len(pivots)
        pivots.append(pivot)
    return Basis(tuple(pivots), redundant, fits)


def _pivot(link: int, row: Row, earlier: Row, size: float) -> tuple[Pivot, Flag]:
    def merit(column: int) -> float:
        # An entry that all variants share cannot vanish in one of them.
        return abs(first(row[column])) * (4 if isinstance(row[column], float) else 1)

    column = max(row, key=merit)
    entry = row.pop(column)
    inverse = 1.0 / entry
    rest = {other: times(each, inverse) for other, each in row.items()}
    sound: Flag = True
    if not isinstance(entry, float):
        sound = np.abs(entry) > max(size / PIVOT_SLACK, DEPENDENT)
    for each in rest.values():
        if not isinstance(each, float):
            sound = sound & (np.abs(each) < PIVOT_SLACK)
    return Pivot(link, column, inverse, rest, earlier), sound


class Fitted(Protocol):
    @property
    def fits(self) -> Flag: ...


T = TypeVar("T", bound=Fitted)


def kinds(count: int, attempt: Callable[[Indices], T]) -> Iterator[tuple[Indices, Mask, T]]:
    """Sort variants into kinds, each served by the choices made for its first variant.

    Yields the variants tried, which of them fit, and the attempt. Nearly always all fit at once.
    """
    waiting = np.arange(count)
    window = count
    while len(waiting):
        tried = waiting[:window]
        result = attempt(tried)
        fits = _fitting(result, len(tried))
        if 2 * fits.sum() < len(tried):
            # Otherwise many small kinds would each keep arrays as long as the batch.
            tried = tried[fits]
            result = attempt(tried)
            fits = _fitting(result, len(tried))
        yield tried, fits, result
        if fits.all() and len(tried) == len(waiting):
            return
        waiting = np.roll(waiting, -window)
        waiting = waiting[~np.isin(waiting, tried[fits])]
        window = max(256, 16 * int(fits.sum()))


def _fitting(result: Fitted, count: int) -> Mask:
    fits = np.array(np.broadcast_to(result.fits, count))
    fits[0] = True
    return fits


def select_links(links: Sequence[Link], variants: Indices, count: int) -> Sequence[Link]:
    return links if len(variants) == count else [link.select(variants) for link in links]


def variants_in(links: Sequence[Link]) -> int:
    numbers = (each for link in links for each in (link.flexibility, *link.row.values()))
    return next((len(each) for each in numbers if not isinstance(each, float)), 1)


def bases(links: Sequence[Link]) -> Iterator[tuple[Indices, Mask, Basis]]:
    """A basis for each kind of variant."""
    count = variants_in(links)
    return kinds(count, lambda tried: choose_basis(select_links(links, tried, count)))
