"""Finds students whose wrong answers are another paper's keys. It never changes a mark.

An honest student's mistakes do not depend on who holds which paper. So a match is weighed by
how often a paper drawn at random would fit as well, times the number of ways in which such a
match was looked for (Bonferroni's bound): pairs of students, sets of answers, and windows.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from math import comb, exp, log

import numpy as np

from grader.marking.evidence import Evidence, Match, number_items
from grader.marking.verdicts import Mark
from question_bank.batch import Batch
from question_bank.exam import Exam
from solver.structure import Indices, Values

REPORTED_BELOW = 0.01
FEWEST_MATCHES = 3
WINDOWS = (0.02, 0.005, 0.0005)
"""Of the answer: for a copy of hand work, of three significant figures, and of four or more."""


@dataclass(frozen=True)
class Suspicion:
    """`student`'s wrong answers to `items` are the keys of `source`'s paper, and of any in `also`.

    `chance` bounds the probability that an honest class of this size holds so close a match.
    """

    student: str
    source: str
    items: tuple[str, ...]
    chance: float
    also: tuple[str, ...] = ()

    @property
    def odds(self) -> str:
        """Rounded against the suspicion, and never finer than the estimate deserves."""
        power = 9 if self.chance < 1e-9 else int(-np.log10(self.chance))
        return f"less than 1 in {10**power:,}"

    @property
    def summary(self) -> str:
        sources = " or ".join((self.source, *self.also))
        return (
            f"{len(self.items)} wrong answers of {self.student} ({', '.join(self.items)}) match "
            f"the key of {sources}. The chance of such a match anywhere in an honest class of "
            f"this size is {self.odds}."
        )


def find_copying(
    exam: Exam,
    students: Sequence[str],
    batches: Mapping[str, tuple[Sequence[int] | Indices, Batch]],
    marks: Mapping[str, Sequence[Mark]],
) -> list[Suspicion]:
    """The least likely first, one for each student at most.

    `batches` gives, by question, the students who hold it and their variants, in the same order
    as `marks` has them.
    """
    questions = [
        Evidence(asked, *batches[asked.id], marks, len(students))
        for asked in exam.questions
        if asked.id in batches and any(item.id in marks for item in number_items(asked))
    ]
    if len(students) < 2 or not questions:
        return []
    wrong_counts = np.sum([np.sum(~np.isnan(each.wrong), axis=1) for each in questions], axis=0)
    examined = np.flatnonzero(wrong_counts >= FEWEST_MATCHES).tolist()
    searches = len(examined) * (len(students) - 1) * len(WINDOWS)
    found: dict[int, list[tuple[float, int, tuple[str, ...]]]] = {}
    for window in WINDOWS:
        search = _Search(questions, window)
        for student in examined:
            for match in search.matches(student, searches):
                found.setdefault(student, []).append(match)
    suspicions = [_suspicion(students, student, matches) for student, matches in found.items()]
    return sorted(suspicions, key=lambda suspicion: (suspicion.chance, suspicion.student))


def _suspicion(
    students: Sequence[str], student: int, matches: list[tuple[float, int, tuple[str, ...]]]
) -> Suspicion:
    chance, source, items = min(matches, key=lambda match: (-len(match[2]), match[0], match[1]))
    chance = min(each for each, other, _ in matches if other == source)
    others = sorted({other for _, other, fitted in matches if fitted == items} - {source})
    also = tuple(students[other] for other in others)
    return Suspicion(students[student], students[source], items, chance, also)


class _Search:
    """All questions at one window. Sorted keys give each answer's few candidates directly."""

    def __init__(self, questions: Sequence[Evidence], window: float) -> None:
        self.questions, self.window = questions, window
        self.frequencies = [
            np.column_stack(
                [
                    each.sample.frequency(box, column, window)
                    for box, column in enumerate(each.wrong.T)
                ]
            )
            for each in questions
        ]
        self.boxes = [(each.held, box) for each in questions for box in range(len(each.items))]
        self.firsts = [column for column, (_, box) in enumerate(self.boxes) if box == 0]
        self.keys = np.hstack([each.keys for each in questions])
        self.wrong = wrong = np.hstack([each.wrong for each in questions])
        spans = [
            held.spans(box, column, window)
            for (held, box), column in zip(self.boxes, wrong.T, strict=True)
        ]
        self.starts, self.ends = np.transpose(spans, (1, 2, 0))
        fitted = ~np.isnan(wrong) & (self.ends > self.starts)
        self.surprises = np.where(fitted, -np.log(np.hstack(self.frequencies)), 0.0)

    def matches(self, student: int, searches: int) -> Iterator[tuple[float, int, tuple[str, ...]]]:
        """Each reportable match as its chance, its source and its items."""
        for source, sets in self._candidates(student, log(searches / REPORTED_BELOW)):
            matches = [
                (question, match, frequencies[student])
                for question, frequencies in zip(self.questions, self.frequencies, strict=True)
                if (match := question.match(student, source, self.window)).boxes.size
            ]
            items = tuple(each.items[box].id for each, match, _ in matches for box in match.boxes)
            chance = _weigh(matches, log(searches) + sets)
            if chance < REPORTED_BELOW:
                yield chance, source, items

    def _candidates(self, student: int, needed: float) -> Iterator[tuple[int, float]]:
        """Those who would be reported if keys were independent, which can only flatter a match.

        Each comes with the logarithm of what its choice of answers multiplies the chance by.
        """
        surprises, wrong = self.surprises[student], self.wrong[student]
        if surprises.sum() < needed:
            return
        columns = np.flatnonzero(surprises)
        starts, ends = self.starts[student, columns], self.ends[student, columns]
        fitted = [
            self.boxes[column][0].variants(self.boxes[column][1], start, end)
            for column, start, end in zip(columns, starts, ends, strict=True)
        ]
        totals = np.bincount(np.concatenate(fitted), np.repeat(surprises[columns], ends - starts))
        sources = np.flatnonzero(totals >= needed)
        if not sources.size:
            return
        fits = np.abs(self.keys[sources] - wrong) <= self.window * np.abs(wrong)
        counts = np.add.reduceat(fits, self.firsts, axis=1, dtype=int).tolist()
        of = np.add.reduceat(~np.isnan(wrong), self.firsts, dtype=int).tolist()
        for source, matched in zip(sources.tolist(), counts, strict=True):
            if source != student and sum(matched) >= FEWEST_MATCHES:
                sets = sum(map(_set_cost, matched, of))
                if totals[source] >= needed + sets:
                    yield source, sets


@cache
def _set_cost(matched: int, wrong: int) -> float:
    """Minus the logarithm of the weight of one set of a question's wrong answers.

    The weights of all its sets sum to 1 at most. Copiers take whole questions, so the empty set
    has a half and the whole a quarter; the rest is shared equally among the sizes between.
    """
    if matched == 0:
        return log(2) if wrong else 0.0
    return log(4 if matched == wrong else 4 * (wrong - 1) * comb(wrong, matched))


def _weigh(matches: Sequence[tuple[Evidence, Match, Values]], searched: float) -> float:
    """Questions are dealt independently, so their chances multiply, and by exp(`searched`).

    Counting is the plainest argument, and is used wherever it is enough.
    """
    floors = [evidence.at_least(match, frequencies) for evidence, match, frequencies in matches]

    def overall(chances: Iterable[float]) -> float:
        logs = (log(max(pair)) for pair in zip(chances, floors, strict=True))
        return exp(min(0.0, searched + sum(logs)))

    if overall(floors) >= REPORTED_BELOW:
        return 1.0
    counted = overall(evidence.by_count(match) for evidence, match, _ in matches)
    if counted < REPORTED_BELOW:
        return counted
    return overall(evidence.by_scrutiny(match, each) for evidence, match, each in matches)
