"""Polynomials in one variable, held as coefficients in ascending powers."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from solver.methods.writing import ROUND_OFF, Term, linear_sum, number, tidy
from solver.polynomial import one_signed_stretches
from solver.structure import Values

Bracket = tuple[float, float, int]
"""`(c, a, n)` is c (x - a)ⁿ."""


def expand(brackets: Iterable[Bracket]) -> Values:
    """The sum of the brackets. What cancels is exactly zero."""
    parts: list[list[float]] = [[0.0]]
    for size, shift, power in brackets:
        parts += [[0.0] for _ in range(power + 1 - len(parts))]
        for k in range(power + 1):
            parts[k].append(size * math.comb(power, k) * (-shift) ** (power - k))
    return np.array([total(part) for part in parts])


def total(terms: Iterable[float]) -> float:
    """A sum that is exactly zero where its terms cancel."""
    listed = list(terms)
    return tidy(math.fsum(listed), max(map(abs, listed), default=0.0))


def shifted(curve: Values, by: float) -> list[Bracket]:
    """The curve moved `by` to the right."""
    return [(float(size), by, power) for power, size in enumerate(curve)]


def derivative(brackets: Iterable[Bracket]) -> list[Bracket]:
    return [(size * power, shift, power - 1) for size, shift, power in brackets if power]


def value_at(curve: Values, x: float) -> float:
    return total(size * x**power for power, size in enumerate(curve.tolist()))


def integral(curve: Values, start: float, end: float) -> float:
    return total(
        size * (end**power - start**power) / power for power, size in enumerate(curve.tolist(), 1)
    )


def roots_between(curve: Values, start: float, end: float) -> list[float]:
    """Where the curve is zero strictly inside the interval, in order."""
    span = end - start
    local = expand(shifted(curve, -start))[:, None]
    places = one_signed_stretches(local, np.array([span]))[:, 0].tolist()
    size = max(abs(value_at(local[:, 0], span * share)) for share in (0, 1 / 3, 2 / 3, 1))
    roots = (x for x in places if abs(value_at(local[:, 0], x)) <= ROUND_OFF * size)
    inside = (start + x for x in roots if 1e-7 < x / span < 1 - 1e-7)
    return distinct(inside, 1e-7 * span) if size else []


def turning_points(curve: Values, start: float, end: float) -> list[float]:
    return roots_between(expand(derivative(shifted(curve, 0.0))), start, end)


def distinct(places: Iterable[float], tolerance: float) -> list[float]:
    """In ascending order, with places closer than `tolerance` taken as one."""
    kept: list[float] = []
    for place in sorted(places):
        if not kept or place - kept[-1] > tolerance:
            kept.append(place)
    return kept


def bracket_terms(brackets: Sequence[Bracket], variable: str = "x") -> list[Term]:
    """The brackets as terms of a displayed sum."""
    terms = []
    for size, shift, power in brackets:
        base = f"({variable} - {number(shift)})" if shift else variable
        terms.append((size, "" if power == 0 else base + (f"^{{{power}}}" if power > 1 else "")))
    return terms


def written(curve: Values, variable: str = "x") -> str:
    return linear_sum(bracket_terms(shifted(curve, 0.0), variable))
