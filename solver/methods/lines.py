"""Breaks a worked sum into lines that fit a phone."""

import re
from collections.abc import Sequence

from solver.methods.steps import Equation
from solver.methods.writing import Term, linear_sum, sum_lines

ROOM = 38
"""Characters of a sum that fit on a line beside a short symbol."""


def width(latex: str) -> int:
    """Roughly, in characters as typeset."""
    return len(re.sub(r"[{}_^]|\\,", "", re.sub(r"\\[A-Za-z]+", "x", latex.replace(r"\text", ""))))


def terms_per_line(terms: Sequence[Term], room: int = ROOM) -> int:
    count = max(1, sum(bool(size) for size, _ in terms))
    return max(1, count * room // width(linear_sum(terms)))


def worked_sum(symbol: str, terms: Sequence[Term], result: str) -> list[Equation]:
    """`symbol` = the terms = `result`, on as many lines as that needs."""
    if not any(size for size, _ in terms):
        return [Equation(f"{symbol} = {result}")]
    if width(linear_sum(terms)) + width(result) <= ROOM:
        return [Equation(f"{symbol} = {linear_sum(terms)} = {result}")]
    lines = sum_lines(f"{symbol} =", terms, per_line=terms_per_line(terms))
    return [*lines, Equation(rf"\quad = {result}")]
