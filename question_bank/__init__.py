"""Question and exam files, and the variants and keys that come from them."""

from question_bank.batch import Batch
from question_bank.errors import QuestionError
from question_bank.evaluation import evaluate
from question_bank.loading import load

__all__ = ["Batch", "QuestionError", "evaluate", "load"]
