"""Credit for an answer that is right given the student's own earlier values."""

from collections.abc import Mapping

import numpy as np

from grader.marking.columns import ROUND_OFF, Column, within
from grader.marking.echo import amount_text
from grader.marking.verdicts import Mark, Verdict
from question_bank.batch import Batch
from question_bank.following import follow
from question_bank.question import Question
from question_bank.rules import Marking
from solver.structure import Indices, Values

NEXT_TO_NOTHING = 5e-4
"""Of its key. Below the slip of mm for m, so that this slip still carries."""

_SOLVER_NOISE = 1e-9
_LARGEST_CARRIED = 1e50


def carry_forward(
    question: Question, batch: Batch, columns: Mapping[str, Column], marking: Marking
) -> None:
    """Amends the columns, which are by box. Solves again only for students who may gain by it."""
    for part in question.parts:
        targets = [columns[box.id] for box in part.boxes if box.id in columns]
        sources = {earlier: columns[earlier] for earlier in part.follows}
        if targets and sources:
            _follow_part(question, part.id, batch, sources, targets, marking)


def _follow_part(
    question: Question,
    part: str,
    batch: Batch,
    sources: Mapping[str, Column],
    targets: list[Column],
    marking: Marking,
) -> None:
    given = {name: _carried(source) for name, source in sources.items()}
    differs = [
        np.abs(given[name] - source.keys) > ROUND_OFF * np.abs(source.keys)
        for name, source in sources.items()
    ]
    hopeful = [target.wrong & ~np.isnan(target.values) for target in targets]
    rows = np.flatnonzero(np.any(differs, axis=0) & np.any(hopeful, axis=0))
    if not rows.size:
        return
    given = {name: values[rows] for name, values in given.items()}
    carried_keys = follow(question, part, batch.select(rows), given)
    unearned = _keys_from_nothing(question, part, batch, sources, rows, given)
    for target in targets:
        box = target.item.box.id
        keys = carried_keys[box]
        keys = np.where(np.abs(keys) <= _SOLVER_NOISE * target.scales[rows], 0.0, keys)
        allowances = target.item.box.allowance(keys, target.scales[rows], marking.tolerance)
        follows = target.wrong[rows] & within(target.values[rows], keys, allowances)
        if unearned is not None:
            follows &= ~within(unearned[box], keys, allowances)
        score = target.earned(marking.follow_through)
        for place in np.flatnonzero(follows).tolist():
            row = rows[place]
            note = _note(sources, given, place, amount_text(keys[place], target.measure))
            value = target.marks[row].value
            target.marks[row] = Mark(Verdict.FOLLOW_THROUGH, score, note, None, value)
        target.wrong[rows[follows]] = False


def _carried(source: Column) -> Values:
    """NaN for what carries nothing: no number, or a zero where the key is not zero."""
    idle = (source.values == 0) & (source.keys != 0)
    return np.where(idle | (np.abs(source.values) > _LARGEST_CARRIED), np.nan, source.values)


def _keys_from_nothing(
    question: Question,
    part: str,
    batch: Batch,
    sources: Mapping[str, Column],
    rows: Indices,
    given: Mapping[str, Values],
) -> dict[str, Values] | None:
    """The keys that zeros would give, for students who wrote next to nothing in their place.

    A rotation of 0.0001 must not earn the marks for a fixed-end moment that 0 would not.
    """
    tiny = {
        name: np.abs(given[name]) < NEXT_TO_NOTHING * np.abs(source.keys[rows])
        for name, source in sources.items()
    }
    places = np.flatnonzero(np.any(list(tiny.values()), axis=0))
    if not places.size:
        return None
    zeros = {name: np.where(tiny[name], 0.0, values)[places] for name, values in given.items()}
    keys: dict[str, Values] = {}
    for box, values in follow(question, part, batch.select(rows[places]), zeros).items():
        keys[box] = np.full(len(rows), np.nan)
        keys[box][places] = values
    return keys


def _note(sources: Mapping[str, Column], given: Mapping[str, Values], place: int, key: str) -> str:
    carried = ", ".join(
        f"{name} = {amount_text(given[name][place], source.measure, figures=6)}"
        for name, source in sources.items()
        if not np.isnan(given[name][place])
    )
    return f"Follows from your {carried}, which gives {key}."
