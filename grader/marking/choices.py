"""Answers picked from a list: a choice's letter, and the shape of a diagram's stretch."""

import re
from string import ascii_uppercase

from grader.marking.characters import plain_answer
from grader.marking.verdicts import Unreadable
from question_bank.boxes import Shape

_PREAMBLE = re.compile(r"^(?:(?:the )?(?:answer|ans|option|choice)\b(?: is\b)?[ .:=-]*)+", re.I)
_BETWEEN_LETTERS = re.compile(r"\b(?:or|and)\b|[ ()\[\].,;/&+'\"]", re.IGNORECASE)
_LETTER_AND_ITS_TEXT = re.compile(r"\(?([a-z])(?:[).:]| -) (.+)", re.IGNORECASE)
_SHAPES = {
    word: shape
    for shape, words in {
        Shape.CONSTANT: "constant const uniform flat horizontal level rectangular rectangle 0",
        Shape.LINEAR: "linear lin straight sloping sloped inclined triangular first 1st 1",
        Shape.PARABOLIC: "parabolic parabola quadratic quad second 2nd 2",
        Shape.CUBIC: "cubic third 3rd 3",
    }.items()
    for word in words.split()
}
_SHAPE_FILLERS = frozenset({"a", "line", "curve", "degree", "order"})


def read_letters(text: str, options: int) -> tuple[str, ...]:
    """The letters chosen, in order and in capitals; none for a blank."""
    text = plain_answer(text)
    if not text:
        return ()
    offered = ascii_uppercase[:options]
    text = _PREAMBLE.sub("", text)
    words = _BETWEEN_LETTERS.sub(" ", text).split()
    if (copied := _LETTER_AND_ITS_TEXT.fullmatch(text)) and not re.search(
        rf"\b[{offered}]\b", copied[2], re.IGNORECASE
    ):
        words = [copied[1]]
    letters = set("".join(words).upper())
    spelt_out = any(len(word) > 1 and not word.isupper() for word in words)
    if not letters or spelt_out or not letters <= set(offered):
        raise Unreadable(f"Give the letter of one option, from A to {offered[-1]}.")
    return tuple(sorted(letters))


def read_shape(text: str) -> Shape | None:
    """None for a blank."""
    text = plain_answer(text)
    if not text:
        return None
    words = set(re.findall(r"[^ ().,-]+", text.lower())) - _SHAPE_FILLERS
    shapes = {_SHAPES.get(word) for word in words}
    if shapes == {Shape.CONSTANT, Shape.LINEAR} and words - {"straight"} <= {"horizontal", "flat"}:
        return Shape.CONSTANT
    if len(shapes) != 1 or None in shapes or re.search(r"[-.,]\d", text):
        raise Unreadable("Give one shape: constant, linear, parabolic or cubic.")
    return shapes.pop()
