"""Finds unknown forces as one does by hand: by the shortest chain of small equations."""

import heapq
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from solver.methods.free_bodies.cuts import Axis, Cut, axes, ends, is_bar, larger_cuts, single_cuts
from solver.methods.free_bodies.equilibrium import independent, null_space
from solver.methods.free_bodies.forces import Forces, Unknown, end_forces, reactions
from solver.methods.free_bodies.free_body import Action, Loading
from solver.methods.polynomials import total
from solver.methods.writing import tidy
from solver.structure import Values

TERM_EFFORT = 0.06
"""What each term adds to the effort of an equation, which is about 1."""
LAST_RESORT = 100.0
"""The effort of taking a value from outside statics."""


@dataclass(frozen=True, eq=False)
class Balance:
    """One equation: the sum of `terms` times their unknowns, and of the loads, is zero."""

    cut: Cut
    axis: Axis
    terms: Mapping[Unknown, float]
    loads: tuple[tuple[Action, float], ...]
    """Each with its lever."""

    @property
    def effort(self) -> float:
        return self.cut.effort + TERM_EFFORT * (len(self.terms) + len(self.loads))


@dataclass(frozen=True, eq=False)
class Inference:
    """Equations solved together for as many unknowns. With none, the values come from outside."""

    balances: tuple[Balance, ...]
    finds: tuple[Unknown, ...]

    @property
    def effort(self) -> float:
        together = 0.5 * (len(self.finds) - 1)
        return (
            sum(each.effort for each in self.balances) + together if self.balances else LAST_RESORT
        )


Chain = tuple[Inference, ...]


class Deduction:
    """What is known so far of the forces under one loading.

    `outside` holds values that statics cannot give, to be called on only where they are needed.
    `cuts` limits the free bodies that may be drawn.
    """

    def __init__(
        self,
        loading: Loading,
        given: Mapping[Unknown, float] | None = None,
        outside: Mapping[Unknown, float] | None = None,
        cuts: Sequence[Cut] = (),
    ) -> None:
        self.loading = loading
        self.known = {self.alias(unknown): value for unknown, value in (given or {}).items()}
        self._outside = {self.alias(unknown): value for unknown, value in (outside or {}).items()}
        self._idle = {unknown for unknown in self._plainly_zero() if unknown not in self.known}
        self._idle |= {unknown for unknown, value in self.known.items() if not value}
        cuts = cuts or single_cuts(loading.structure) + larger_cuts(loading)
        self._balances = [balance for cut in cuts for balance in self._balances_of(cut)]

    def alias(self, unknown: Unknown) -> Unknown:
        """An axial force or a shear that no load changes along its member is one unknown."""
        if unknown.kind not in ("N", "V"):
            return unknown
        body = self.loading.members[unknown.owner]
        if body.stretching if unknown.kind == "N" else body.bending:
            return unknown
        return unknown._replace(place=self.loading.structure.members[unknown.owner].start)

    def knows(self, unknown: Unknown) -> bool:
        return self.alias(unknown) in self.known or self.alias(unknown) in self._idle

    def forces(self) -> Forces:
        return Forces(self.loading, dict(self.known))

    def find(self, targets: Iterable[Unknown]) -> list[Inference]:
        """Solves for as many of the targets as can be reached, and gives the inferences made."""
        wanted = {self.alias(target) for target in targets}
        made: list[Inference] = []
        while open_ := {target for target in wanted if not self.knows(target)}:
            chain = _Search(self._balances, self.known, self._outside).reach(open_)
            if not chain:
                break
            for inference in chain:
                self._solve(inference)
            made += chain
        return made

    def find_outside_in(
        self, supports: Sequence[Unknown], inner: Sequence[Unknown]
    ) -> tuple[list[Inference], list[Inference]]:
        """Reactions first; but a truss on many supports reaches them through its bars."""
        if len(supports) > 3 and all(m.truss for m in self.loading.structure.members.values()):
            return [], self.find([*inner, *supports])
        return self.find(supports), self.find(inner)

    def _plainly_zero(self) -> Iterable[Unknown]:
        """The shear in a bar, and the moment at a pinned or free end."""
        structure = self.loading.structure
        held = {reaction.owner for reaction in reactions(structure) if reaction.turning}
        moments: dict[str, list[Unknown]] = defaultdict(list)
        for member, node in ends(structure):
            moments[node] += end_forces(structure, member, node)[2:]
            if is_bar(self.loading, member):
                yield Unknown("V", member, node)
        for node, meeting in moments.items():
            couple = any(load.direction is None for load in self.loading.joints[node])
            if len(meeting) == 1 and node not in held and not couple:
                yield meeting[0]

    def _balances_of(self, cut: Cut) -> Iterable[Balance]:
        acting = [(self.alias(unknown), action) for unknown, action in cut.unknowns(self.loading)]
        acting = [each for each in acting if each[0] not in self._idle]
        loads = cut.loads(self.loading)
        for axis in axes(self.loading, cut):
            if axis.turning and all(
                action.direction and axis.lever(action) for _, action in acting
            ):
                continue
            terms: dict[Unknown, float] = {}
            for unknown, action in acting:
                lever = action.size * axis.lever(action)
                terms[unknown] = tidy(terms.get(unknown, 0.0) + lever, lever)
            if terms := {unknown: lever for unknown, lever in terms.items() if lever}:
                levers = ((load, axis.lever(load)) for load in loads)
                yield Balance(cut, axis, terms, tuple(each for each in levers if each[1]))

    def _solve(self, inference: Inference) -> None:
        if not inference.balances:
            self.known.update(self._outside)
            return
        matrix = [[b.terms.get(u, 0.0) for u in inference.finds] for b in inference.balances]
        rest = [
            total(
                [load.size * lever for load, lever in balance.loads]
                + [c * self.known[u] for u, c in balance.terms.items() if u not in inference.finds]
            )
            for balance in inference.balances
        ]
        for unknown, parts in zip(inference.finds, -np.linalg.inv(matrix) * rest, strict=True):
            self.known[unknown] = total(parts.tolist())


class _Search:
    """Dijkstra's search over unknowns; the cost of one is the effort of its whole chain."""

    def __init__(
        self, balances: Sequence[Balance], known: Collection[Unknown], outside: Collection[Unknown]
    ) -> None:
        self._chains: dict[Unknown, Chain] = dict.fromkeys(known, ())
        self._balances = [balance for balance in balances if self._open(balance)]
        self._queue: list[tuple[float, int, Chain]] = []
        self._order = count()
        self._pairs: dict[frozenset[Unknown], list[Balance]] = defaultdict(list)
        self._holding: dict[Unknown, list[Balance]] = defaultdict(list)
        for balance in self._balances:
            self._offer(balance)
            for unknown in self._open(balance):
                self._holding[unknown].append(balance)
        if outside:
            self._push(Inference((), tuple(outside)))

    def reach(self, targets: Collection[Unknown]) -> Chain:
        """The easiest chain to any one of the targets; empty where statics reaches none."""
        while self._queue or self._push_simultaneous(targets):
            chain = heapq.heappop(self._queue)[2]
            found = chain[-1].finds
            if any(unknown in self._chains for unknown in found):
                continue
            if any(unknown in targets for unknown in found):
                return chain
            self._chains.update(dict.fromkeys(found, chain))
            for balance in dict.fromkeys(b for unknown in found for b in self._holding[unknown]):
                self._offer(balance)
        return ()

    def _open(self, balance: Balance) -> tuple[Unknown, ...]:
        return tuple(unknown for unknown in balance.terms if unknown not in self._chains)

    def _offer(self, balance: Balance) -> None:
        open_ = self._open(balance)
        if len(open_) == 1:
            self._push(Inference((balance,), open_))
        elif len(open_) == 2:
            a, b = (balance.terms[unknown] for unknown in open_)
            for other in self._pairs[frozenset(open_)]:
                c, d = (other.terms[unknown] for unknown in open_)
                if abs(a * d - b * c) > 1e-7 * abs(a * d):
                    self._push(Inference((other, balance), open_))
            self._pairs[frozenset(open_)].append(balance)

    def _push(self, inference: Inference) -> None:
        before = (self._chains.get(u, ()) for b in inference.balances for u in b.terms)
        chain = (*dict.fromkeys(link for each in before for link in each), inference)
        effort = round(sum(link.effort for link in chain), 6)
        heapq.heappush(self._queue, (effort, next(self._order), chain))

    def _push_simultaneous(self, targets: Collection[Unknown]) -> bool:
        """Offers the smallest set of three or more equations that can be solved together."""
        balances = sorted(filter(self._open, self._balances), key=lambda each: each.effort)
        unknowns = list(dict.fromkeys(u for balance in balances for u in self._open(balance)))
        if not unknowns:
            return False
        loose = np.abs(null_space(_scaled(balances, unknowns))).max(axis=1, initial=0.0) > 1e-7
        fixed = dict.fromkeys(u for u, free in zip(unknowns, loose, strict=True) if not free)
        if not any(target in fixed for target in targets):
            return False
        by_cut: dict[Cut, dict[Unknown, None]] = defaultdict(dict)
        for balance in balances:
            by_cut[balance.cut].update(dict.fromkeys(self._open(balance)))
        for group in sorted([*by_cut.values(), fixed], key=len):
            within = [b for b in balances if all(u in group for u in self._open(b))]
            picked = independent(_scaled(within, list(group)))
            if len(picked) == len(group):
                self._push(Inference(tuple(within[row] for row in picked), tuple(group)))
                return True
        return False


def _scaled(balances: Sequence[Balance], unknowns: Sequence[Unknown]) -> Values:
    """The coefficients, with rows and columns of order one whatever the unit of length."""
    matrix = np.array([[b.terms.get(u, 0.0) for u in unknowns] for b in balances])
    levers = (
        abs(c) for b in balances if b.axis.turning for u, c in b.terms.items() if not u.turning
    )
    reach = max(levers, default=1.0)
    matrix *= [reach if unknown.turning else 1.0 for unknown in unknowns]
    return np.asarray(matrix / np.abs(matrix).max(axis=1, keepdims=True))
