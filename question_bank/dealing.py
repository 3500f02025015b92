"""Dealing an exam to a class: a variant of each question for each seat on the roster."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from question_bank.batch import Batch, Frozen
from question_bank.boxes import BoxKind, Tolerance
from question_bank.drawing import distinct, generator, shuffle_options, unfairness, unused
from question_bank.drawing import signatures as signatures_of
from question_bank.errors import QuestionError
from question_bank.exam import Exam, Group
from question_bank.question import Question
from solver.structure import Indices, Values

MOST_SEATS = 50_000
MOST_DEALT = 20_000_000
"""Seats times the parameters and boxes of all questions."""
SPARE = 200
MOST_ROUNDS = 400
PATIENCE = 100
"""Rounds of swapping without a gain, after which the keys still close are left so."""


def deal(
    exam: Exam,
    seats: Sequence[Mapping[str, Frozen] | None],
    seed: int | None,
    progress: Callable[[], None] = lambda: None,
) -> list[dict[str, Frozen]]:
    """A paper for each seat, in roster order. A seat that has one keeps it; None gets a new one."""
    _check_size(exam, len(seats))
    papers = [dict(seat or {}) for seat in seats]
    waiting = np.array([seat is None for seat in seats], dtype=bool)
    for group in exam.groups:
        given = _drawn(group, len(seats), generator(seed, f"draw {group.questions[0].id}"))
        for column, asked in enumerate(group.questions):
            new = np.flatnonzero(waiting & given[:, column])
            old = [seat for seat, paper in enumerate(papers) if asked.id in paper]
            if len(new):
                issued = Batch.thaw([papers[seat][asked.id] for seat in old]) if old else None
                seating = _Seating(
                    asked.question, exam.marking.tolerance, generator(seed, asked.id)
                )
                with asked.question.document.locating():
                    batch = seating.fill(len(seats), new, old, issued)
                for seat, frozen in zip(new, batch.freeze(), strict=True):
                    papers[seat][asked.id] = frozen
            progress()
    return papers


def _check_size(exam: Exam, seats: int) -> None:
    numbers = len(exam.items) + sum(len(asked.question.parameters) for asked in exam.questions)
    if seats > (most := min(MOST_SEATS, MOST_DEALT // numbers)):
        raise QuestionError(
            f"this exam can be issued to {most:,} students at most, not {seats:,}; split the "
            "roster, and give each part an exam with its own id",
            exam.document.origin,
        )


def _drawn(group: Group, seats: int, random: np.random.Generator) -> np.ndarray:
    """`(seats, questions)`: who gets which."""
    row = np.arange(len(group.questions)) < (group.draw or len(group.questions))
    return random.permuted(np.tile(row, (seats, 1)), axis=1)


class _Seating:
    """Seats variants so that no student's key would earn a mark on a neighbour's paper."""

    def __init__(
        self, question: Question, tolerance: Tolerance | None, random: np.random.Generator
    ) -> None:
        self.question, self.tolerance, self.random = question, tolerance, random

    def fill(self, seats: int, new: Indices, old: list[int], issued: Batch | None) -> Batch:
        """Seats the pool at random, then swaps variants between seats and spares to part them."""
        pool, needed = self._pool(len(new), issued)
        keys, allowed = self._telling(pool if issued is None else Batch.join([pool, issued]))
        # Each place's row in `keys`, or -1: the seats, then the spares with gaps between them.
        spares = seats + 1 + 2 * np.arange(len(pool) - len(new))
        rows = np.full(seats + 2 * len(spares) + 2, -1)
        rows[old] = len(pool) + np.arange(len(old))
        rows[new] = self.random.permutation(len(new))
        rows[spares] = np.arange(len(new), len(pool))

        def close(places: Indices, seated: Indices) -> Indices:
            left, right = (_close(keys, allowed, seated, rows[places + side]) for side in (-1, 1))
            return left + right

        idle = 0
        for turn in range(MOST_ROUNDS):
            clashes = close(new, rows[new])
            if not clashes.any() or idle == PATIENCE:
                break
            # Seats of one parity are no neighbours of each other, so they can swap at once.
            side = new % 2 == turn % 2
            shuffled = self.random.permutation(np.concatenate([new[side], spares]))
            pairs = shuffled[: len(shuffled) // 2 * 2].reshape(2, -1)
            first, second = pairs[:, np.isin(pairs, new[clashes > 0]).any(axis=0)]
            gain = close(first, rows[first]) - close(first, rows[second])
            gain += close(second, rows[second]) - close(second, rows[first])
            benched = (np.maximum(first, second) > seats) & (
                np.minimum(rows[first], rows[second]) < needed
            )
            swap = (gain >= 0) & ~benched
            rows[first[swap]], rows[second[swap]] = rows[second[swap]], rows[first[swap]]
            idle = 0 if gain[swap].any() else idle + 1
        return shuffle_options(self.question, pool.select(rows[new]), self.random)

    def _pool(self, count: int, issued: Batch | None) -> tuple[Batch, int]:
        """At least `count` variants to seat, and how many of the first must all be used.

        Unused ones come before repeats, and fair ones before others.
        """
        taken = set() if issued is None else set(signatures_of(self.question, issued))
        found = distinct(self.question, 2 * count + len(taken) + SPARE, self.random)
        fresh = np.flatnonzero(unused(self.question, found, taken))
        if len(fresh) < count:
            rounds = -(-count // len(found)) + 1
            repeats = np.tile(np.arange(len(found)), rounds)[: count - len(fresh)]
            return found.select(np.concatenate([fresh, repeats])), count
        faults = unfairness(self.question, found)[fresh]
        worst = faults[count - 1]
        return found.select(fresh[faults <= worst]), int((faults < worst).sum())

    def _telling(self, batch: Batch) -> tuple[Values, Values]:
        """`(variants, boxes)`: the keys that vary enough to be kept apart, and their tolerances."""
        keys, allowed = [], []
        for box in self.question.boxes:
            if box.kind is BoxKind.NUMBER:
                key = batch.keys[box.id]
                allowance = box.allowance(key, batch.scales[box.id], self.tolerance)
                if np.ptp(key) > 2 * np.median(allowance):
                    keys.append(key)
                    allowed.append(allowance)
        shape = (len(keys), len(batch))
        return np.reshape(keys, shape).T.copy(), np.reshape(allowed, shape).T.copy()


def _close(keys: Values, allowed: Values, rows: Indices, neighbours: Indices) -> Indices:
    """How many keys each row has within tolerance of its neighbour's, or the neighbour of its."""
    close = np.abs(keys[rows] - keys[neighbours]) <= np.maximum(allowed[rows], allowed[neighbours])
    counts: Indices = close.sum(axis=1) * (neighbours >= 0)
    return counts
