"""Variants as they are shown, kept in memory: drawing is most of the cost of opening a paper."""

from dataclasses import dataclass, field
from functools import lru_cache

from grader.cohort import PaperQuestion
from question_bank.batch import Batch
from question_bank.question import Question
from question_bank.showing import show
from question_bank.shown import ShownQuestion

MOST_KEPT = 10_000


@dataclass(frozen=True)
class _Variant:
    """Equal for students who have the same values and the same order of options."""

    question: Question
    values: tuple[bytes, ...]
    batch: Batch = field(compare=False)


def shown_variant(on: PaperQuestion) -> ShownQuestion:
    own = on.batch.select([on.variant])
    values = tuple(
        each.tobytes() for table in (own.parameters, own.shown) for each in table.values()
    )
    return _drawn(_Variant(on.asked.question, values, own))


@lru_cache(maxsize=MOST_KEPT)
def _drawn(variant: _Variant) -> ShownQuestion:
    return show(variant.question, variant.batch, 0)
