"""Evaluating a parsed expression over a batch, and filling `{{...}}` in text."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass

import numpy as np

from question_bank.errors import suggest
from question_bank.operations import OPERATIONS
from question_bank.syntax import Call, Formula, Name, Number, Tree, parse
from solver.errors import Place
from solver.structure import Values, values

CONSTANTS = {"pi": math.pi}
SHOWN_DIGITS = 10
ROUND_DIGITS = 6
WORKED_DIGITS = 4

_FIELD = re.compile(r"\{\{([^{}]+)\}\}")
_DOLLARS = re.compile(r"(?<!\\)\$+")


def compute(
    tree: Tree, names: Mapping[str, Values], ask: Callable[[Call], Values] | None = None
) -> Values:
    """`(variants,)`, or `(1,)` for a constant. Not finite in a variant that has no value."""

    def visit(node: Tree) -> Values:
        if isinstance(node, Number):
            return values(node.value)
        if isinstance(node, Name):
            return names[node.name] if node.name in names else values(CONSTANTS[node.name])
        if isinstance(node, Call):
            assert ask is not None, "check_names refuses a quantity where none can be asked"
            return ask(node)
        result: Values = OPERATIONS[node.name](*map(visit, node.operands))
        return result

    with np.errstate(all="ignore"):
        return visit(tree)


def check_names(formula: Formula, known: Collection[str], quantities: bool = False) -> None:
    for name in formula.names:
        if name not in known and name not in CONSTANTS:
            raise formula.fault(f'"{name}" is not defined{suggest(name, known, "names")}')
    if formula.calls and not quantities:
        raise formula.fault(f"{formula.calls[0].name} is a result, which cannot be used here")


def number_text(value: float, digits: int = SHOWN_DIGITS) -> str:
    """Without trailing zeros or a needless exponent. Halves round away from zero, as by hand."""
    # Snapped first, so that the solver's last bit cannot tip a half either way.
    nudged = float(f"{value:.12g}") * (1 + 1e-13) if digits <= SHOWN_DIGITS else value
    rounded = float(f"{nudged:.{digits}g}") + 0.0
    if rounded and not 1e-9 <= abs(rounded) < 1e15:
        return f"{rounded:.{digits}g}"
    return np.format_float_positional(rounded, trim="-")


@dataclass(frozen=True)
class Template:
    """Text with `{{expressions}}` in it; `fields` stand between the `pieces`."""

    pieces: tuple[str, ...]
    fields: tuple[Formula, ...]

    @staticmethod
    def parse(text: str, place: Place) -> "Template":
        split = _FIELD.split(text.strip())
        return Template(tuple(split[::2]), tuple(parse(field, place) for field in split[1::2]))

    def fill(self, write: Callable[[Formula], str]) -> str:
        """A negative number gets a true minus sign, except in maths, which sets its own."""
        text, dollars = "", 0
        for piece, field in zip(self.pieces, self.fields, strict=False):
            dollars += len(_DOLLARS.findall(piece))
            text += piece + (write(field) if dollars % 2 else write(field).replace("-", "−"))
        return text + self.pieces[-1]
