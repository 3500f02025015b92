"""Finds students whose wrong answers are another paper's keys. It never changes a mark.

An honest student's mistakes do not depend on who holds which paper. So a match is weighed by
how often a paper drawn at random would fit as well, times the number of ways in which such a
match was looked for (Bonferroni's bound): pairs of students, sets of answers, and windows.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import comb, log, prod

import numpy as np

from grader.marking.coincidence import KeySpread
from grader.marking.verdicts import Mark, Verdict
from question_bank.batch import Batch
from question_bank.boxes import BoxKind
from question_bank.exam import Exam, ExamQuestion, Item
from solver.structure import Indices, Values

REPORTED_BELOW = 0.01
FEWEST_MATCHES = 3
WINDOWS = (0.02, 0.005, 0.0005)
"""Of the answer: for a copy of hand work, of three significant figures, and of four or more."""

SAMPLE = 4000
"""Variants drawn to learn how common each key is; a class alone is too few."""

MISREAD = 2
"""An honest student may have solved the question with this many of its values mistaken."""

_SAME_FACTOR = 0.01
_UNEXPLAINED = (Verdict.WRONG, Verdict.FOLLOW_THROUGH)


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
        _Question(asked, *batches[asked.id], marks, len(students))
        for asked in exam.questions
        if asked.id in batches and any(item.id in marks for item in _numbers(asked))
    ]
    questions = [question for question in questions if not np.isnan(question.wrong).all()]
    if len(students) < 2 or not questions:
        return []
    searches = len(students) * (len(students) - 1) * len(WINDOWS)
    wrong_counts = np.sum([np.sum(~np.isnan(each.wrong), axis=1) for each in questions], axis=0)
    found: dict[int, list[tuple[float, int, tuple[str, ...]]]] = {}
    for window in WINDOWS:
        search = _Search(questions, window, len(students))
        for student in np.flatnonzero(wrong_counts >= FEWEST_MATCHES).tolist():
            for match in search.matches(student, int(wrong_counts[student]), searches):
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


def _numbers(asked: ExamQuestion) -> list[Item]:
    return [item for item in asked.items if item.box.kind is BoxKind.NUMBER]


class _Question:
    """Tables run over the whole class, with NaN for a student who does not hold the question.

    keys, wrong: `(students, boxes)`; `wrong` holds the wrong answers that nothing explains
    drawn: `(students, parameters)`, without constants and derived values
    """

    def __init__(
        self,
        asked: ExamQuestion,
        holders: Sequence[int] | Indices,
        batch: Batch,
        marks: Mapping[str, Sequence[Mark]],
        class_size: int,
    ) -> None:
        items = [item for item in _numbers(asked) if item.id in marks]
        names = list(asked.question.space.drawn)

        def table(columns: Sequence[Values | list[float]]) -> Values:
            filled = np.full((class_size, len(columns)), np.nan)
            if columns:
                filled[np.asarray(holders)] = np.array(columns).T
            return filled

        self.items = [item.id for item in items]
        self.keys = table([batch.keys[item.box.id] for item in items])
        self.drawn = table([batch.parameters[name] for name in names])
        self.wrong = table([[_evidence(mark) for mark in marks[item.id]] for item in items])
        self.held = KeySpread(self.keys)
        sample = asked.question.variants(SAMPLE, seed=0)
        self.sample = KeySpread(np.column_stack([sample.keys[item.box.id] for item in items]))
        self._sample_drawn = np.reshape(
            [sample.parameters[name] for name in names], (len(names), SAMPLE)
        ).T

    def chance(
        self, student: int, source: int, window: float, frequencies: Values
    ) -> tuple[float, list[str]]:
        """Which of the student's wrong answers fit the source's keys, and how likely that is."""
        answers = self.wrong[student]
        reach = window * np.abs(answers)
        boxes = np.flatnonzero(np.abs(self.keys[source] - answers) <= reach)
        if not boxes.size:
            return 1.0, []
        differing = int(np.sum(self.drawn[student] != self.drawn[source]))
        distinct = self._distinct_errors(student, boxes)
        separately = self.sample.together(distinct, frequencies[distinct].tolist(), differing)
        fits = np.all(np.abs(self.sample.keys[:, boxes] - answers[boxes]) <= reach[boxes], axis=1)
        if differing > MISREAD:
            # The source's own variant counts only where a misreading could have led to it.
            fits &= np.any(self._sample_drawn != self.drawn[source], axis=1)
        seen = (int(fits.sum()) + (differing <= MISREAD)) / (SAMPLE + 1)
        return max(separately, seen), [self.items[box] for box in boxes]

    def _distinct_errors(self, student: int, boxes: Indices) -> list[int]:
        """Answers that are all out by one factor are one mistake, and one piece of evidence."""
        distinct: dict[int, float] = {}
        for box in boxes.tolist():
            factor = self.keys[student, box] / self.wrong[student, box]
            if all(abs(factor - seen) > _SAME_FACTOR * abs(seen) for seen in distinct.values()):
                distinct[box] = factor
        return list(distinct)


def _evidence(mark: Mark) -> float:
    if mark.verdict in _UNEXPLAINED and mark.slip is None and mark.value:
        return mark.value if 1e-100 < abs(mark.value) < 1e100 else np.nan
    return np.nan


class _Search:
    """All questions at one window. Sorted keys give each answer's few candidates directly."""

    def __init__(self, questions: Sequence[_Question], window: float, class_size: int) -> None:
        self.questions, self.window, self.class_size = questions, window, class_size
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
        wrong = np.hstack([each.wrong for each in questions])
        spans = [
            held.spans(box, column, window)
            for (held, box), column in zip(self.boxes, wrong.T, strict=True)
        ]
        self.starts, self.ends = np.transpose(spans, (1, 2, 0))
        fitted = ~np.isnan(wrong) & (self.ends > self.starts)
        self.surprises = np.where(fitted, -np.log(np.hstack(self.frequencies)), 0.0)

    def matches(
        self, student: int, wrong_count: int, searches: int
    ) -> Iterator[tuple[float, int, tuple[str, ...]]]:
        """Each reportable match as its chance, its source and its items."""
        for source in self._candidates(student, log(searches / REPORTED_BELOW)):
            parts = [
                question.chance(student, source, self.window, frequencies[student])
                for question, frequencies in zip(self.questions, self.frequencies, strict=True)
            ]
            items = tuple(item for _, fitted in parts for item in fitted)
            sets = comb(wrong_count, len(items)) * (wrong_count - FEWEST_MATCHES + 1)
            chance = prod(chance for chance, _ in parts) * searches * sets
            if len(items) >= FEWEST_MATCHES and chance < REPORTED_BELOW:
                yield chance, source, items

    def _candidates(self, student: int, needed: float) -> list[int]:
        """Those who would be reported if keys were independent, which can only flatter a match."""
        surprises = self.surprises[student]
        if surprises.sum() < needed:
            return []
        totals = np.zeros(self.class_size)
        for column in np.flatnonzero(surprises).tolist():
            held, box = self.boxes[column]
            span = self.starts[student, column], self.ends[student, column]
            totals[held.variants(box, *span)] += surprises[column]
        return [source for source in np.flatnonzero(totals >= needed).tolist() if source != student]
