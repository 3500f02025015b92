"""Gradebooks made from plain tables of scores."""

from fractions import Fraction

import numpy as np

from grader.gradebook import Gradebook, ItemResults, QuestionResults, Row, Student
from grader.marking.verdicts import Mark, Verdict
from question_bank.boxes import Box, BoxKind, Kind, Measure
from question_bank.units import SYSTEMS, parse_unit

MOMENT = Measure(parse_unit("kNm"), Kind.MOMENT, SYSTEMS["kN-m"])


def item(item_id, marks, worth=1, answers=None, key=-66.8125, **more):
    """`marks` holds a Mark, a bare score or None for each student."""
    part = item_id.partition(".")[2]
    marks = [
        mark
        if mark is None or isinstance(mark, Mark)
        else Mark(Verdict.CORRECT if mark == worth else Verdict.WRONG, Fraction(mark))
        for mark in marks
    ]
    box = more.pop("box", Box(part, part, BoxKind.NUMBER, Fraction(worth), MOMENT))
    answers = answers or ["" if mark is None else "12.5" for mark in marks]
    return ItemResults(
        item_id, box, Fraction(worth), np.full(len(marks), key), answers, marks, **more
    )


def gradebook(*items, students=None, parameters=None, uncounted=(), title="Final exam"):
    """`uncounted` lists (row, question). A student with no mark at all is absent."""
    questions = tuple(
        QuestionResults(
            name,
            f"Question {name}",
            tuple(each for each in items if each.id.startswith(name + ".")),
            (parameters or {}).get(name, {}),
        )
        for name in dict.fromkeys(each.id.partition(".")[0] for each in items)
    )
    size = len(items[0].marks)
    rows = []
    for at, student in enumerate(students or [Student(f"{n:05}", "") for n in range(size)]):
        dealt = [each for each in questions if each.items[0].marks[at] is not None]
        scores = {each.id: sum(own.score(at) for own in each.items) for each in dealt}
        counted = [each for each in dealt if (at, each.id) not in uncounted]
        total = sum(scores[each.id] for each in counted) if dealt else None
        out_of = sum(each.out_of for each in counted or questions)
        rows.append(Row(student, scores, frozenset(each.id for each in counted), total, out_of))
    return Gradebook("final", title, rows, questions)
