"""A paper's total, counting the best answers of each group that leaves a choice."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from grader.marking.verdicts import NOTHING
from question_bank.exam import Exam, ExamQuestion


@dataclass(frozen=True)
class Total:
    score: Fraction
    out_of: Fraction
    counted: frozenset[str]


def total(exam: Exam, scores: Mapping[str, Fraction], out_of: Mapping[str, Fraction]) -> Total:
    """`scores` holds the questions on this paper; `out_of` their marks, less any voided item."""

    def merit(asked: ExamQuestion) -> Fraction:
        # Where an item is void, 15 of the 15 that are left is better than 16 of 20.
        score, left = scores[asked.id], out_of[asked.id]
        return score * asked.marks / left if left and left != asked.marks else score

    counted: list[str] = []
    for group in exam.groups:
        on_paper = [asked for asked in group.questions if asked.id in scores]
        if len(on_paper) > group.counted:
            on_paper = sorted(on_paper, key=merit, reverse=True)[: group.counted]
        counted += [asked.id for asked in on_paper]
    return Total(
        sum((scores[question] for question in counted), NOTHING),
        sum((out_of[question] for question in counted), NOTHING),
        frozenset(counted),
    )
