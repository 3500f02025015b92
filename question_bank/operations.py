"""The whitelist: every operator and function of the expression language, on arrays of variants."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any, Literal

import numpy as np

from solver.structure import Values

ROUND_OFF = 1e-11
"""Numbers that agree to this share are equal, so that 0.1 + 0.2 == 0.3 and a sum can be zero."""


@dataclass(frozen=True)
class Function:
    """`gives`: a result of its operands' dimension, a pure number, an angle, or their root."""

    apply: Callable[..., Any]
    gives: Literal["same", "number", "angle", "root"]
    operands: range = range(1, 2)


def _add(left: Values, right: Values) -> Values:
    total = left + right
    return np.where(np.abs(total) < ROUND_OFF * np.abs(left), 0.0, total)


def _subtract(left: Values, right: Values) -> Values:
    return _add(left, -right)


def _floor(value: Values) -> Values:
    return np.floor(value + ROUND_OFF * np.abs(value))


def _round(value: Values, places: Values | float = 0.0) -> Values:
    """Halves go away from zero, as by hand."""
    shift = np.power(10.0, places)
    rounded: Values = np.sign(value) * _floor(np.abs(value) * shift + 0.5) / shift
    return rounded


def _circular(function: Callable[[Values], Values]) -> Callable[[Values], Values]:
    """cos(pi/2) is exactly zero, so that a member at a right angle is exactly vertical."""

    def snapped(angle: Values) -> Values:
        value = function(angle)
        return np.where(np.abs(value) < 1e-15 * np.abs(angle), 0.0, value)

    return snapped


def _truth(test: Callable[..., Any]) -> Callable[..., Values]:
    """1 or 0; but NaN where an operand has no value."""
    return lambda *operands: np.where(np.isnan(sum(operands)), np.nan, test(*operands))


def _comparison(test: Callable[[Values, float], Any]) -> Callable[..., Values]:
    return _truth(lambda left, right: test(_subtract(left, right), 0.0))


COMPARISONS = {
    "==": _comparison(np.equal),
    "!=": _comparison(np.not_equal),
    "<": _comparison(np.less),
    "<=": _comparison(np.less_equal),
    ">": _comparison(np.greater),
    ">=": _comparison(np.greater_equal),
}
LOGIC = {
    "and": _truth(np.logical_and),
    "or": _truth(np.logical_or),
    "not": _truth(np.logical_not),
}
_SEVERAL = range(2, 100)
FUNCTIONS = {
    "abs": Function(np.abs, "same"),
    "min": Function(lambda *operands: reduce(np.minimum, operands), "same", _SEVERAL),
    "max": Function(lambda *operands: reduce(np.maximum, operands), "same", _SEVERAL),
    "hypot": Function(lambda *operands: reduce(np.hypot, operands), "same", _SEVERAL),
    "round": Function(_round, "same", range(1, 3)),
    "floor": Function(_floor, "same"),
    "ceil": Function(lambda value: -_floor(-value), "same"),
    "sqrt": Function(np.sqrt, "root"),
    "sign": Function(np.sign, "number"),
    "sin": Function(_circular(np.sin), "number"),
    "cos": Function(_circular(np.cos), "number"),
    "tan": Function(_circular(np.tan), "number"),
    "asin": Function(np.arcsin, "angle"),
    "acos": Function(np.arccos, "angle"),
    "atan": Function(np.arctan, "angle"),
    "atan2": Function(np.arctan2, "angle", range(2, 3)),
    "radians": Function(np.radians, "angle"),
    "degrees": Function(np.degrees, "number"),
    "exp": Function(np.exp, "number"),
    "log": Function(np.log, "number"),
}
OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": _add,
    "-": _subtract,
    "*": np.multiply,
    "/": np.divide,
    "%": lambda left, right: _subtract(left, right * _floor(left / right)),
    "^": np.power,
    "negate": np.negative,
    "if": lambda test, yes, no: np.where(np.isnan(test), np.nan, np.where(test, yes, no)),
    **COMPARISONS,
    **LOGIC,
    **{name: function.apply for name, function in FUNCTIONS.items()},
}
