"""Marks one question for a whole class: the true key first, then follow-through, then slips."""

from collections.abc import Mapping, Sequence
from functools import cache

from grader.marking.choices import read_letters, read_shape
from grader.marking.columns import Column, mark_numbers
from grader.marking.follow_through import carry_forward
from grader.marking.slips import name_slips
from grader.marking.verdicts import BLANK, NOTHING, Answer, DecimalMark, Mark, Unreadable, Verdict
from question_bank.batch import Batch
from question_bank.boxes import BoxKind, accepted_letters
from question_bank.exam import ExamQuestion, Item
from question_bank.rules import Marking

_WRONG = Mark(Verdict.WRONG, NOTHING)
_WAITING = Mark(Verdict.MANUAL, NOTHING)


def mark_question(
    asked: ExamQuestion,
    batch: Batch,
    answers: Mapping[str, Sequence[Answer | None]],
    marking: Marking,
    decimal: DecimalMark | None,
) -> dict[str, list[Mark]]:
    """By item, a mark for each variant of the batch. An item without answers is blank throughout.

    A student's marks depend on nobody else's answers, so a class may be marked in any portions.
    """
    marks: dict[str, list[Mark]] = {}
    columns: dict[str, Column] = {}
    for item in asked.items:
        box = item.box
        given = answers.get(item.id, [None] * len(batch))
        if len(given) != len(batch):
            raise ValueError(f"{item.id} has {len(given)} answers for {len(batch)} papers")
        if box.kind is BoxKind.NUMBER and box.measure is not None:
            column = mark_numbers(item, box.measure, batch, given, marking.tolerance, decimal)
            columns[box.id], marks[item.id] = column, column.marks
        else:
            marks[item.id] = _mark_words(item, batch, given, marking)
    carry_forward(asked.question, batch, columns, marking)
    name_slips(asked.question, batch, columns, marking)
    return marks


def _mark_words(
    item: Item, batch: Batch, answers: Sequence[Answer | None], marking: Marking
) -> list[Mark]:
    mark_text = _MARKERS[item.box.kind]

    @cache
    def mark(answer: Answer, key: float) -> Mark:
        if answer.fault is not None:
            return Mark(Verdict.UNREADABLE, NOTHING, answer.fault)
        try:
            return mark_text(answer.text, key, item, marking)
        except Unreadable as reason:
            return Mark(Verdict.UNREADABLE, NOTHING, str(reason))

    keys = batch.keys[item.box.id].tolist()
    return [
        BLANK if answer is None else mark(answer, key)
        for answer, key in zip(answers, keys, strict=True)
    ]


def _mark_choice(text: str, key: float, item: Item, marking: Marking) -> Mark:
    letters = read_letters(text, item.box.options)
    if not letters:
        return BLANK
    if set(letters) <= set(accepted_letters(key)):
        return Mark(Verdict.CORRECT, item.marks)
    penalty = marking.penalty if item.box.penalty is None else item.box.penalty
    notes = ["More than one option was given."] if len(letters) > 1 else []
    if penalty:
        notes.append("A wrong choice loses marks.")
    return Mark(Verdict.WRONG, -penalty * item.marks, " ".join(notes))


def _mark_shape(text: str, key: float, item: Item, marking: Marking) -> Mark:
    shape = read_shape(text)
    if shape is None:
        return BLANK
    return Mark(Verdict.CORRECT, item.marks) if shape == key else _WRONG


def _mark_written(text: str, key: float, item: Item, marking: Marking) -> Mark:
    return _WAITING if text.strip().strip("-–—") else BLANK


_MARKERS = {
    BoxKind.CHOICE: _mark_choice,
    BoxKind.SHAPE: _mark_shape,
    BoxKind.WRITTEN: _mark_written,
}
