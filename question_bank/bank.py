"""The built-in questions and exams, by name."""

from functools import cache
from pathlib import Path

from question_bank.errors import QuestionError, nearest

_HERE = Path(__file__).parent
ENDINGS = (".yaml", ".yml", ".json")


@cache
def question_paths() -> dict[str, Path]:
    """In the order of their topics' folders."""
    return {path.stem: path for path in sorted(_HERE.glob("questions/*/*.yaml"))}


@cache
def exam_paths() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_HERE.glob("exams/*.yaml"))}


def names() -> list[str]:
    return list(question_paths())


def path_of(name: str) -> Path:
    if name not in question_paths():
        guess = nearest(name, question_paths())
        advice = f'did you mean "{guess}"?' if guess else "`kingpost bank` lists its questions"
        raise QuestionError(
            f'"{name}" is not in the bank; {advice} (A file of your own is named with its ending, '
            "as in ./my-frame.yaml.)"
        )
    return question_paths()[name]


def is_name(reference: str) -> bool:
    """Whether a reference is to the bank rather than to a file."""
    return not set(reference) & set("/\\") and not reference.lower().endswith(ENDINGS)
