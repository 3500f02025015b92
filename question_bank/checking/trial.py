"""A question tried over many variants, and what can be found wrong with it."""

from dataclasses import dataclass
from enum import StrEnum

from question_bank.batch import Batch
from question_bank.drawing import HEAVY_SHARE, check_count, generator
from question_bank.question import Question, Solved
from question_bank.space import Candidates, Walk
from solver.errors import Place


class Severity(StrEnum):
    """An error would wrong a student; a warning deserves a look; a note needs no action."""

    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"


@dataclass(frozen=True)
class Finding:
    severity: Severity
    message: str
    line: int | None


@dataclass(frozen=True, eq=False)
class Trial:
    """`tried` were judged by `require`; `solved` are some that met it; `batch` its sound ones."""

    question: Question
    tried: Candidates
    solved: Solved
    batch: Batch

    def finding(self, severity: Severity, message: str, place: Place) -> Finding:
        return Finding(severity, message, self.question.document.line(place))

    @property
    def available(self) -> float:
        """How many sound variants the question has: an estimate, unless all were tried."""
        met = float(self.tried.met.all(axis=0).mean())
        return min(self.question.space.size, 10**18) * met * float(self.solved.sound.mean())


def try_question(question: Question, variants: int) -> Trial:
    """Seeded, so that a report can be repeated."""
    check_count(question, variants)
    most = question.space.at_once
    count = variants = min(max(1, variants // HEAVY_SHARE) if question.heavy else variants, most)
    while True:
        tried = Walk(question.space, generator(0, "check")).take(count)
        parameters, size = tried.passing()
        if size >= variants or count >= min(question.space.size, most):
            break
        count = min(max(2 * count, 2 * count * variants // (size + 1)), most)
    if not size:
        raise question.space.never_met(tried)
    first = {name: each[:variants] for name, each in parameters.items()}
    solved = question.work(first, min(size, variants))
    if not solved.sound.any():
        raise question.failure(solved, 0)
    return Trial(question, tried, solved, solved.batch.select(solved.sound))


def percent(share: float) -> str:
    return f"{share:.0%}" if share >= 0.01 else f"{share:.2%}"
