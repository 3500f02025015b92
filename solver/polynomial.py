"""Many polynomials at once. The first axis of an array of coefficients holds ascending powers."""

import numpy as np

from solver.sparse import Number
from solver.structure import Values

_HALVINGS = 52


def evaluate(coefficients: Values, x: Number) -> Values:
    value: Values = coefficients[-1] + 0.0 * x
    for coefficient in coefficients[-2::-1]:
        value = value * x + coefficient
    return value


def _powers(coefficients: Values, count: int) -> Values:
    return np.arange(1.0, count + 1).reshape(-1, *[1] * (coefficients.ndim - 1))


def derivative(coefficients: Values) -> Values:
    if len(coefficients) == 1:
        return np.zeros_like(coefficients)
    return coefficients[1:] * _powers(coefficients, len(coefficients) - 1)


def integral(coefficients: Values) -> Values:
    """The antiderivative that is zero at zero."""
    raised = coefficients / _powers(coefficients, len(coefficients))
    return np.concatenate([np.zeros_like(raised[:1]), raised])


def shifted(coefficients: Values, origin: Values) -> Values:
    """The coefficients of p(origin + x)."""
    moved = coefficients + np.zeros_like(origin)
    for low in range(len(moved) - 1):
        for power in range(len(moved) - 2, low - 1, -1):
            moved[power] += origin * moved[power + 1]
    return moved


def padded(coefficients: Values, terms: int) -> Values:
    if terms <= len(coefficients):
        return coefficients
    zeros = np.zeros((terms - len(coefficients), *coefficients.shape[1:]))
    return np.concatenate([coefficients, zeros])


def monotone_stretches(coefficients: Values, width: Values) -> Values:
    """Ascending points from 0 to `width`, on a new first axis, with no turning point between."""
    return one_signed_stretches(derivative(coefficients), width)


def one_signed_stretches(coefficients: Values, width: Values) -> Values:
    """Ascending points from 0 to `width`, on a new first axis, with no change of sign between."""
    while len(coefficients) > 1 and not coefficients[-1].any():
        coefficients = coefficients[:-1]
    if len(coefficients) > 3:
        roots = list(_bisect(coefficients, monotone_stretches(coefficients, width)))
    else:
        roots = [np.fmin(np.fmax(root, 0.0), width) for root in _closed_form(coefficients)]
        if len(roots) == 2:
            roots = [np.minimum(*roots), np.maximum(*roots)]
    start = np.zeros(coefficients.shape[1:])
    return np.stack(np.broadcast_arrays(start, *roots, width))


def _closed_form(coefficients: Values) -> list[Values]:
    """Real roots up to the second degree; NaN or infinity where there is none."""
    with np.errstate(all="ignore"):
        if len(coefficients) == 1:
            return []
        if len(coefficients) == 2:
            return [-coefficients[0] / coefficients[1]]
        c, b, a = coefficients
        # This form loses no digits as a goes to zero.
        q = -0.5 * (b + np.copysign(np.sqrt(b * b - 4 * a * c), b))
        return [c / q, q / a]


def _bisect(coefficients: Values, points: Values) -> Values:
    """The root in each monotone stretch, to the last bit; one of its ends where it has none."""
    low, step = points[:-1], np.diff(points, axis=0)
    rising = evaluate(coefficients, points[1:]) > evaluate(coefficients, low)
    for _ in range(_HALVINGS):
        step = step / 2
        low = low + step * ((evaluate(coefficients, low + step) < 0) == rising)
    return low
