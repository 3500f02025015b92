"""What a student's own matrix or influence line gives for the quantities that are found from it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from question_bank.parts.diagram import DiagramPart
from question_bank.parts.matrix import MatrixPart
from question_bank.parts.part import Part
from question_bank.quantities import EFFECTS
from question_bank.scope import Scope
from question_bank.syntax import Call
from solver.influence import InfluenceLine
from solver.moving import worst_effect
from solver.piecewise import Piecewise
from solver.structure import Values, values

_SINGULAR = 1e-9
"""A determinant this small beside the true one leaves nothing to solve."""


def found_from(table: Part, calls: Iterable[Call]) -> list[Call]:
    """Of `calls`: the coordinates of a matrix, or the worst effects of a straight-sided line."""
    if isinstance(table, MatrixPart):
        return [call for call in calls if call in table.coordinates]
    if isinstance(table, DiagramPart) and table.calls[0].name == "influence":
        straight = all(middle is None for _, middle, _ in table.layout.stations)
        effects = [call for call in calls if call.name in EFFECTS and straight]
        return [call for call in effects if call.inner == table.calls[0].inner]
    return []


def read_off(
    table: Part, calls: Iterable[Call], cells: Mapping[str, Values], true: Scope
) -> dict[Call, Values]:
    """`cells` has a value for each of the table's numbers."""
    if isinstance(table, MatrixPart):
        return _solved_with(table, cells, true)
    assert isinstance(table, DiagramPart), "nothing else is followed as a table"
    line = InfluenceLine(_line_through(table, cells, true))
    # The ordinates have the question's signs already, so greatest and least do not change places.
    return {
        call: true.spread(values(worst_effect(line, replace(true.quantity(call), name=call.name))))
        for call in found_from(table, calls)
    }


def _solved_with(part: MatrixPart, cells: Mapping[str, Values], true: Scope) -> dict[Call, Values]:
    """The student's matrix, against the true loads or gaps on the right-hand side."""
    exact = true.value(part.formulas[0])
    own = np.stack([cells[box.id] for box in part.boxes], axis=1).reshape(exact.shape)
    unknowns = np.stack([true.spread(true.ask(call)) for call in part.coordinates], axis=1)
    sound = np.abs(np.linalg.det(own)) > _SINGULAR * np.abs(np.linalg.det(exact))
    solved = np.full_like(unknowns, np.nan)
    solved[sound] = np.linalg.solve(own[sound], (exact @ unknowns[:, :, None])[sound])[:, :, 0]
    return dict(zip(part.coordinates, solved.T, strict=True))


def _line_through(part: DiagramPart, cells: Mapping[str, Values], true: Scope) -> Piecewise:
    starts, ends = part.stretches(true)
    first, last = (
        np.stack([cells[f"{part.id}.{each[end]}"] for each in part.layout.stations], axis=1)
        for end in (0, 2)
    )
    coefficients = np.stack([first, (last - first) / (ends - starts)], axis=2)
    return Piecewise(np.hstack([starts, ends[:, -1:]]), coefficients * part.factor)
