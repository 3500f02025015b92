"""Find the redundants: the self-stress that makes the links' deformations fit together.

With the states of self-stress as the columns of S, and f the links' flexibilities,

    (S' f S) x = -S' deformations
"""

from collections.abc import Sequence

import numpy as np

from solver.sparse import Flag, Number, Row, add_to, dot, is_zero, magnitude, shared, stack, times
from solver.structure import Values

DENSE_FROM = 30
DENSE_VARIANTS = 300
"""With many redundants and few variants, a matrix product beats a loop over the entries."""
CONDITION = 1e4
"""How much softer than its redundant a state may be before the variant needs its own basis."""


class Compatibility:
    """The factorised flexibility matrix of states of self-stress, keyed by their redundants."""

    def __init__(self, states: dict[int, Row], flexibility: Row) -> None:
        self.states = list(states.values())
        width = _width(self.states, flexibility)
        dense = len(states) >= DENSE_FROM and width <= DENSE_VARIANTS
        matrix = (_assemble_dense if dense else _assemble_sparse)(self.states, flexibility, width)
        diagonal = np.einsum("iiv->iv", matrix)
        condition = (diagonal / stack([flexibility[each] for each in states])).max(0, initial=1.0)
        self.fits: Flag = condition <= max(CONDITION, 10 * condition[0])
        self._factor = _cholesky(matrix)

    def gaps(self, deformations: Row) -> list[Number]:
        """By how much the deformations fail to fit, at each redundant."""
        return [dot(state, deformations) for state in self.states]

    def closing(self, gaps: Sequence[Number]) -> Row:
        """The links' forces that close these gaps."""
        forces: Row = {}
        if all(map(is_zero, gaps)):
            return forces
        for state, amount in zip(self.states, _solve(self._factor, -stack(gaps)), strict=True):
            redundant = shared(amount)
            for link, each in state.items():
                add_to(forces, link, times(each, redundant))
        return forces

    def closing_sizes(self, deformations: Row) -> Row:
        """About how large `closing` would be for deformations of these sizes, if none cancelled."""
        states = [{link: magnitude(each) for link, each in state.items()} for state in self.states]
        factor = -np.abs(self._factor)
        np.einsum("iiv->iv", factor)[...] *= -1
        amounts = _solve(factor, stack([dot(state, deformations) for state in states]))
        sizes: Row = {}
        for state, amount in zip(states, amounts, strict=True):
            for link, each in state.items():
                add_to(sizes, link, times(each, shared(amount)))
        return sizes


def _width(states: Sequence[Row], flexibility: Row) -> int:
    numbers = (
        number
        for state in states
        for link, each in state.items()
        if link in flexibility
        for number in (each, flexibility[link])
    )
    return next((len(each) for each in numbers if not isinstance(each, float)), 1)


def _assemble_sparse(states: Sequence[Row], flexibility: Row, width: int) -> Values:
    """The lower triangle of S' f S, shape `(states, states, variants)`."""
    matrix = np.zeros((len(states), len(states), width))
    for column, state in enumerate(states):
        deformed = {k: times(each, flexibility[k]) for k, each in state.items() if k in flexibility}
        for row in range(column, len(states)):
            matrix[row, column] = dot(deformed, states[row])
    return matrix


def _assemble_dense(states: Sequence[Row], flexibility: Row, width: int) -> Values:
    place = {link: index for index, link in enumerate(flexibility)}
    roots = {link: np.sqrt(each) for link, each in flexibility.items()}
    weighted = np.zeros((width, len(states), len(place)))
    for index, state in enumerate(states):
        for link, each in state.items():
            if link in place:
                weighted[:, index, place[link]] = each * roots[link]
    return np.ascontiguousarray((weighted @ weighted.transpose(0, 2, 1)).transpose(1, 2, 0))


def _cholesky(matrix: Values) -> Values:
    """In place, with variants on the fast axis; LAPACK would take one small matrix at a time."""
    for j in range(len(matrix)):
        if j:
            matrix[j:, j] -= np.einsum("ikv,kv->iv", matrix[j:, :j], matrix[j, :j])
        matrix[j:, j] *= 1.0 / np.sqrt(matrix[j, j])
    return matrix


def _solve(factor: Values, right: Values) -> Values:
    x = np.array(np.broadcast_to(right, (len(right), max(right.shape[1], factor.shape[2]))))
    for j in range(len(x)):
        x[j] -= np.einsum("kv,kv->v", factor[j, :j], x[:j])
        x[j] /= factor[j, j]
    for j in reversed(range(len(x))):
        x[j] -= np.einsum("kv,kv->v", factor[j + 1 :, j], x[j + 1 :])
        x[j] /= factor[j, j]
    return x
