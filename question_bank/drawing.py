"""Drawing variants: sound, all different, and with keys that hand work can hit."""

import hashlib
from collections.abc import Collection
from typing import TYPE_CHECKING

import numpy as np

from question_bank.batch import Batch
from question_bank.boxes import BoxKind, Kind
from question_bank.errors import Fault
from question_bank.parts.choice import ChoicePart
from question_bank.space import Walk
from solver.structure import Indices, Mask

if TYPE_CHECKING:
    from question_bank.question import Question

SMALLEST_SHARE = 0.03
"""A key that is not zero, but under this share of its scale, is lost in hand rounding."""
FIRST_ROUND = 256
HEAVY_SHARE = 10
"""A heavy question's rounds and searches are this many times smaller."""
LARGEST_ROUND = 20_000
MOST_VARIANTS = 1_000_000
MOST_NUMBERS = 50_000_000
"""In one batch: its variants times their parameters and boxes."""
FAIRNESS_EFFORT = 20
"""How many variants are solved for each one wanted, at most, in search of fair ones."""
SEARCH_EFFORT = 200
"""How many are tried for each one wanted, at most, before some are used twice."""


def generator(seed: int | None, purpose: str = "") -> np.random.Generator:
    """A stream of its own for each purpose; from the system's entropy where there is no seed."""
    if seed is None:
        return np.random.default_rng()
    digest = hashlib.sha256(f"{seed}:{purpose}".encode()).digest()
    return np.random.default_rng(int.from_bytes(digest))


def check_count(question: "Question", count: int) -> None:
    most = min(MOST_VARIANTS, MOST_NUMBERS // (len(question.parameters) + len(question.boxes)))
    if count > most:
        raise Fault(f"{most:,} variants of this question can be drawn at once, not {count:,}")


def small_keys(question: "Question", batch: Batch) -> dict[str, Mask]:
    """For each box that is worked out by hand, the variants in which its key is too small."""
    small = {}
    for part in question.parts:
        for box in part.boxes if part.kind != "matrix" else ():
            if box.kind is BoxKind.NUMBER and box.measure and box.measure.kind is not Kind.COUNT:
                size = np.abs(batch.keys[box.id])
                small[box.id] = (size > 0) & (size < SMALLEST_SHARE * batch.scales[box.id])
    return small


def unfairness(question: "Question", batch: Batch) -> Indices:
    """How many of each variant's keys are too small."""
    counts = np.zeros(len(batch), dtype=np.intp)
    for small in small_keys(question, batch).values():
        counts += small
    return counts


def signatures(question: "Question", batch: Batch) -> list[tuple[float, ...]]:
    """What tells one variant from another."""
    columns = [batch.parameters[name].tolist() for name in question.space.drawn]
    return list(zip(*columns, strict=True)) if columns else [()] * len(batch)


def draw(question: "Question", count: int, random: np.random.Generator) -> Batch:
    found = distinct(question, count, random)
    if len(found) < count:
        found = found.select(np.arange(count) % len(found))
    return shuffle_options(question, found, random)


def shuffle_options(question: "Question", batch: Batch, random: np.random.Generator) -> Batch:
    for part in question.parts:
        if isinstance(part, ChoicePart):
            batch = part.reordered(batch, part.draw_order(len(batch), random))
    return batch


def distinct(question: "Question", count: int, random: np.random.Generator) -> Batch:
    """Up to `count` different sound variants, the fairest first; at least one, or a Fault."""
    walk = Walk(question.space, random)
    kept: list[Batch] = []
    faults = np.empty(0, dtype=np.intp)
    tried = solved = passed = fair = 0
    failure = None
    share = HEAVY_SHARE if question.heavy else 1
    while not walk.exhausted and fair < count:
        if _given_up(count, len(faults), solved * share) or (
            tried >= SEARCH_EFFORT * count + 4 * question.space.at_once
        ):
            break
        # Ask for a little more than the rates so far suggest, so that one more round is enough.
        wanted = 1.1 * (count - fair) * (solved + 1) / (fair + 1) + 32 if solved else 1.02 * count
        wanted = min(max(wanted, 0 if solved else FIRST_ROUND // share), LARGEST_ROUND // share)
        candidates = walk.take(
            int(min(wanted * (tried + 1) / (passed + 1), question.space.at_once))
        )
        parameters, size = candidates.passing()
        tried, passed = tried + candidates.met.shape[1], passed + size
        for start in range(0, size, LARGEST_ROUND):
            chunk = {name: each[start : start + LARGEST_ROUND] for name, each in parameters.items()}
            worked = question.work(chunk, min(LARGEST_ROUND, size - start))
            solved += len(worked.batch)
            if not worked.sound.any():
                failure = failure or question.failure(worked, 0)
                continue
            kept.append(worked.batch if worked.sound.all() else worked.batch.select(worked.sound))
            faults = np.concatenate([faults, unfairness(question, kept[-1])])
            fair = int((faults == faults.min()).sum())
        if len(faults) > 2 * count + LARGEST_ROUND:
            best = np.argsort(faults, kind="stable")[:count]
            kept, faults = [Batch.join(kept).select(best)], faults[best]
    if not kept:
        raise failure or question.space.never_met(candidates)
    return Batch.join(kept).select(np.argsort(faults, kind="stable")[:count])


def _given_up(count: int, kept: int, solved: int) -> bool:
    if kept >= count and solved >= FAIRNESS_EFFORT * count + LARGEST_ROUND // 4:
        return True
    return solved >= SEARCH_EFFORT * count + LARGEST_ROUND


def unused(question: "Question", batch: Batch, taken: Collection[tuple[float, ...]]) -> Mask:
    return np.array([each not in taken for each in signatures(question, batch)], dtype=bool)
