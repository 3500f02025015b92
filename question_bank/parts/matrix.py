"""A part whose answer is a matrix, keyed and marked cell by cell."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from question_bank.batch import Batch
from question_bank.boxes import Box, BoxKind, Kind, Measure
from question_bank.errors import Fault
from question_bank.measuring import measure_answer, symbol_of
from question_bank.parts.part import Context, NumericSchema, Part, Worked, show_box
from question_bank.quantities import MATRICES
from question_bank.schema import Schema, Written, validate
from question_bank.scope import Scope
from question_bank.shown import ShownPart
from question_bank.syntax import Call, Formula
from question_bank.units import LENGTH, MOMENT, RATIO

MOST_ROWS = 12


class MatrixSchema(NumericSchema):
    answer: object


class _Rows(Schema):
    answer: list[list[Written]]


@dataclass(frozen=True, eq=False)
class MatrixPart(Part):
    """One formula, `K(...)` or `F(...)`, with its `coordinates`; or a formula for each cell."""

    kind = "matrix"
    columns: int
    coordinates: tuple[Call, ...]
    measures: tuple[Measure, ...]

    def work(self, scope: Scope) -> Worked:
        cells = np.stack([scope.value(formula) for formula in self.formulas], axis=1)
        factors = [measure.system.factor(measure.unit) for measure in self.measures]
        cells = cells.reshape(scope.size, -1) / factors
        labels = np.array([measure.label for measure in self.measures])
        scales = np.stack([np.abs(cells[:, labels == label]).max(axis=1) for label in labels], 1)
        if self.coordinates:
            roots = np.sqrt(np.abs(cells[:, :: self.columns + 1]))
            bounds = (roots[:, :, None] * roots[:, None, :]).reshape(scope.size, -1)
            scales = np.where(scales == 0, bounds, scales)
        ids = [box.id for box in self.boxes]
        return Worked(dict(zip(ids, cells.T, strict=True)), dict(zip(ids, scales.T, strict=True)))

    def show(self, scope: Scope, variant: Batch) -> ShownPart:
        labels = ("row {1}, column {2}".format(*box.id.split(".")) for box in self.boxes)
        boxes = tuple(map(show_box, self.boxes, labels))
        return replace(super().show(scope, variant), boxes=boxes, columns=self.columns)


def read(data: object, context: Context) -> MatrixPart:
    block = validate(MatrixSchema, data, context.place)
    place = (*context.place, "answer")
    coordinates: tuple[Call, ...] = ()
    if isinstance(block.answer, str):
        formulas = [context.formula(block.answer, "answer", matrix=True)]
        call = formulas[0].tree
        if not isinstance(call, Call) or call.name not in MATRICES:
            raise Fault("a matrix is K(...), F(...), or rows such as [[a, b], [c, d]]", place)
        if block.unit is not None:
            reason = f"the cells of {call.name} stand in the question's units; leave unit out"
            raise Fault(reason, (*context.place, "unit"))
        coordinates, columns = call.inner, len(call.inner)
        measures = _cell_measures(formulas[0], call, context)
    else:
        rows = validate(_Rows, {"answer": block.answer}, context.place).answer
        columns = len(rows[0]) if rows else 0
        if not columns or any(len(row) != columns for row in rows):
            raise Fault("every row of a matrix needs the same number of cells", place)
        formulas = [context.formula(t, "answer", i) for i, row in enumerate(rows) for t in row]
        measures = [
            measure_answer(formula, block.unit, context.place, context.scope, context.numbers)
            for formula in formulas
        ]
    if max(columns, len(measures) // columns) > MOST_ROWS:
        raise Fault(f"a matrix may have {MOST_ROWS} rows and columns at most", place)
    boxes = [
        Box(
            f"{block.id}.{index // columns + 1}.{index % columns + 1}",
            block.id,
            BoxKind.NUMBER,
            block.marks / len(measures),
            measure,
            block.tolerance,
        )
        for index, measure in enumerate(measures)
    ]
    common = context.common(block, boxes, formulas)
    return MatrixPart(**common, columns=columns, coordinates=coordinates, measures=tuple(measures))


def _cell_measures(formula: Formula, call: Call, context: Context) -> list[Measure]:
    """A stiffness is work over two movements, and a flexibility its inverse."""
    system = context.scope.setting.system
    symbol, power = symbol_of(formula, context.scope, context.numbers)
    movements = [
        RATIO if each.kind in (Kind.MOMENT, Kind.ROTATION) else LENGTH for each in call.inner
    ]
    dimensions = (
        (MOMENT / (row * column)) ** (1 if call.name == "K" else -1)
        for row, column in product(movements, repeat=2)
    )
    return [
        Measure(system.unit(each), Kind.OTHER, system, (), symbol, power) for each in dimensions
    ]
