"""A made-up class's answer sheet, with the habits and the slips of a real one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from grader.cohort import Cohort
from question_bank.batch import Batch
from question_bank.boxes import Box, BoxKind, Kind
from question_bank.following import follow
from question_bank.mistakes import mistaken_keys
from question_bank.question import Question
from solver.structure import Mask, Values

SLIP_RATE = 0.16
"""The average chance of a fresh slip in one answer. Carried errors come on top of it."""

_BLANK_RATE = 0.02
_UNIT_RATE = 0.4


@dataclass(frozen=True, eq=False)
class _Candidates:
    """The students who hold a question: each one's chance of a slip, `(students,)`."""

    carelessness: Values
    chance: np.random.Generator

    def slip(self, share: float) -> Mask:
        return self.chance.random(len(self.carelessness)) < share * self.carelessness


def sample_answers(
    cohort: Cohort, seed: int, slip_rate: float = SLIP_RATE
) -> tuple[list[str], list[list[str]]]:
    """A header and its rows. The last student is absent, and the first has an unreadable answer."""
    chance = np.random.default_rng(seed)
    carelessness = 4 * slip_rate * chance.beta(1.5, 4.5, len(cohort.seats))
    columns = {item.id: [""] * len(cohort.seats) for item in cohort.exam.items}
    for asked in cohort.exam.questions:
        if asked.id not in cohort.dealt:
            continue
        rows, batch = cohort.dealt[asked.id]
        worked = _work(asked.question, batch, _Candidates(carelessness[rows], chance))
        for item in asked.items:
            typed = _type(item.box, worked[item.box.id], chance)
            for row, text in zip(rows, typed, strict=True):
                columns[item.id][row] = text
    first = columns[cohort.exam.items[0].id]
    first[0] = "see my working"
    lines = [
        [seat.student.student_id, seat.student.name, *cells]
        for seat, *cells in zip(cohort.seats, *columns.values(), strict=True)
    ]
    return ["student_id", "name", *columns], lines[:-1]


def _work(question: Question, batch: Batch, candidates: _Candidates) -> dict[str, Values]:
    """Each box's value as each student finds it, part by part, building on their own slips."""
    aimed = _misread(question, batch, candidates)
    found: dict[str, Values] = {}
    for part in question.parts:
        carried = follow(question, part.id, batch, _slipped(part.follows, batch, found))
        for box in part.boxes:
            values = np.where(np.isnan(carried[box.id]), aimed[box.id], carried[box.id])
            found[box.id] = _with_slips(box, values, candidates)
    return found


def _misread(question: Question, batch: Batch, candidates: _Candidates) -> dict[str, Values]:
    """The keys, but for a few students who solve the wrong structure throughout."""
    aimed = dict(batch.keys)
    mistakes = list(mistaken_keys(question, batch))
    for mistake in mistakes:
        misled = candidates.slip(0.4 / len(mistakes))
        for box, keys in mistake.keys.items():
            aimed[box] = np.where(misled & ~np.isnan(keys), keys, aimed[box])
    return aimed


def _slipped(
    earlier: Sequence[str], batch: Batch, found: Mapping[str, Values]
) -> dict[str, Values]:
    """The earlier answers of the students who got any of them wrong; NaN for the others."""
    wrong = np.any([found[part] != batch.keys[part] for part in earlier], axis=0)
    return {part: np.where(wrong, found[part], np.nan) for part in earlier}


def _with_slips(box: Box, values: Values, candidates: _Candidates) -> Values:
    if box.kind is not BoxKind.NUMBER:
        return np.where(candidates.slip(1.0), np.where(values == 1, 2.0, 1.0), values)
    if box.measure and box.measure.kind is Kind.COUNT:
        return values + candidates.slip(1.0)
    arithmetic = candidates.chance.uniform(1.15, 1.6, len(values))
    arithmetic **= candidates.chance.choice([-1, 1], len(values))
    values = np.where(candidates.slip(0.6), values * arithmetic, values)
    values = np.where(candidates.slip(0.3), -values, values)
    return np.where(candidates.slip(0.1), values * 10, values)


def _type(box: Box, values: Values, chance: np.random.Generator) -> Iterator[str]:
    """As students write: three or four figures, some with the unit, and now and then nothing."""
    unit = box.measure.label.replace("·", "") if box.measure else ""
    for value, whim in zip(values.tolist(), chance.random(len(values)).tolist(), strict=True):
        if whim < _BLANK_RATE:
            yield ""
        elif box.kind is BoxKind.WRITTEN:
            yield "The stiffer members attract the larger share of the load."
        elif box.kind is not BoxKind.NUMBER:
            yield box.key_text(value).partition(" or ")[0]
        else:
            figures = 3 if round(whim * 1000) % 2 else 4
            number = f"{float(f'{value:.{figures}g}') + 0.0:.10g}"
            yield f"{number} {unit}".strip() if whim < _UNIT_RATE else number
