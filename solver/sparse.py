"""Arithmetic on numbers that vary with the variant, or do not.

A `Number` is a plain float where all variants share it. Most coefficients of a structure are such
zeros and ones, so skipping them removes most of the array work.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

import numpy as np

from solver.structure import Indices, Mask, Values

Number: TypeAlias = float | Values
Flag: TypeAlias = bool | np.bool_ | Mask
Row: TypeAlias = dict[int, Number]
"""A sparse vector: what is absent is zero."""

CANCELLED = 1e-13
"""A sum this small beside its terms is a zero that round-off has missed."""


def shared(number: Number) -> Number:
    """A float if every variant has the same value, else the array."""
    if isinstance(number, float):
        return float(number)
    if len(number) == 1 or (number[0] == number[-1] and (number == number[0]).all()):
        return float(number[0])
    return number


def first(number: Number) -> float:
    return number if isinstance(number, float) else float(number[0])


def pick(number: Number, variants: Indices) -> Number:
    if isinstance(number, float):
        return number
    return float(number[variants[0]]) if len(variants) == 1 else number[variants]


def pick_row(row: Row, variants: Indices) -> Row:
    return {index: pick(number, variants) for index, number in row.items()}


def is_zero(number: Number) -> bool:
    """Known to be zero without looking through an array."""
    return isinstance(number, float) and number == 0.0


def times(a: Number, b: Number) -> Number:
    if isinstance(b, float):
        a, b = b, a
    if isinstance(a, float):
        if a == 0.0:
            return 0.0
        if a == 1.0:
            return b
    return a * b


def plus(a: Number, b: Number) -> Number:
    if is_zero(a):
        return b
    return a if is_zero(b) else a + b


def minus(a: Number, b: Number) -> Number:
    return a if is_zero(b) else a - b


def less_product(a: Number, b: Number, c: Number) -> Number:
    """`a - b * c`"""
    if isinstance(c, float):
        b, c = c, b
    if isinstance(b, float) and b < 0.0:
        return plus(a, times(-b, c))
    return minus(a, times(b, c))


def total(numbers: Iterable[Number]) -> Number:
    result: Number = 0.0
    for number in numbers:
        result = plus(result, number)
    return result


def magnitude(number: Number) -> Number:
    return abs(number) if isinstance(number, float) else np.abs(number)


def dot(row: Row, vector: Mapping[int, Number]) -> Number:
    return total(times(each, vector[index]) for index, each in row.items() if index in vector)


def largest_size(numbers: Iterable[Number]) -> Number:
    """The greatest absolute value, variant by variant."""
    constant, varying = 0.0, None
    for number in numbers:
        if isinstance(number, float):
            constant = max(constant, abs(number))
        else:
            size = np.abs(number)
            varying = size if varying is None else np.maximum(varying, size)
    return constant if varying is None else np.maximum(varying, constant)


def above(number: Number, noise: Number) -> Number:
    """The number, or exactly zero where it is no larger than `noise`. An overflow stays one."""
    if isinstance(number, float) and isinstance(noise, float):
        return 0.0 if abs(number) <= noise < np.inf else number
    small = np.abs(number) <= noise
    if not small.any():
        return number
    small &= noise < np.inf
    return 0.0 if small.all() else np.where(small, 0.0, number)


def add_to(row: Row, index: int, number: Number) -> None:
    if not is_zero(number):
        row[index] = plus(row.get(index, 0.0), number)


def subtract(row: Row, factor: Number, other: Row) -> None:
    """`row -= factor * other`"""
    for index, each in other.items():
        row[index] = less_product(row.get(index, 0.0), factor, each)


def cancel(row: Row, factor: Number, other: Row) -> None:
    """`row -= factor * other`, dropping the entries that cancel."""
    for index, each in other.items():
        before = row.get(index)
        if before is None:
            row[index] = less_product(0.0, factor, each)
            continue
        after = above(less_product(before, factor, each), CANCELLED * magnitude(before))
        if is_zero(after):
            del row[index]
        else:
            row[index] = after


def nonzero(row: Row) -> Row:
    return {index: number for index, number in row.items() if not is_zero(number)}


def stack(numbers: Sequence[Number]) -> Values:
    """Shape `(len(numbers), variants)`, with one variant if all are shared."""
    width = max((len(each) for each in numbers if not isinstance(each, float)), default=1)
    stacked = np.empty((len(numbers), width))
    for index, number in enumerate(numbers):
        stacked[index] = number
    return stacked
