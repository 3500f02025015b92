"""A part whose answer is one number."""

from dataclasses import dataclass, replace

import numpy as np
from pydantic import Field

from question_bank.boxes import Box, BoxKind, Direction, Kind, Measure
from question_bank.errors import Fault
from question_bank.measuring import measure_answer
from question_bank.parts.part import Context, NumericSchema, Part, Worked
from question_bank.schema import Names, Written, validate
from question_bank.scope import Scope
from solver.structure import Values

_SENSES = {direction.name.lower(): direction for direction in Direction}


class NumberSchema(NumericSchema):
    answer: Written
    positive: Names = Field(default_factory=list)


@dataclass(frozen=True, eq=False)
class NumberPart(Part):
    """A key times `factor` stands in the question's units."""

    kind = "number"
    measure: Measure
    factor: float

    def work(self, scope: Scope) -> Worked:
        keys = scope.value(self.formulas[0]) / self.factor
        if self.measure.kind is Kind.COUNT:
            keys = np.where(np.abs(keys - np.round(keys)) < 1e-9, np.round(keys), keys)
        self.lend(scope, keys)
        return Worked({self.id: keys})

    def lend(self, scope: Scope, keys: Values) -> None:
        """Lets later formulas name this part, with these values in its own unit."""
        scope.keys[self.id] = keys
        scope.names[self.id] = keys * self.factor


def read(data: object, context: Context) -> NumberPart:
    block = validate(NumberSchema, data, context.place)
    formula = context.formula(block.answer, "answer")
    measure = measure_answer(formula, block.unit, context.place, context.scope, context.numbers)
    if block.positive:
        measure = _with_senses(measure, block.positive, context)
    box = Box(block.id, block.id, BoxKind.NUMBER, block.marks, measure, block.tolerance)
    factor = measure.system.factor(measure.unit)
    return NumberPart(**context.common(block, [box], [formula]), measure=measure, factor=factor)


def _with_senses(measure: Measure, words: list[str], context: Context) -> Measure:
    """A formula has no sense of its own; its author can say what a positive value means."""
    place = (*context.place, "positive")
    for word in words:
        if word not in _SENSES:
            raise Fault(f'positive cannot be "{word}" (choices: {", ".join(_SENSES)})', place)
    senses = tuple(dict.fromkeys(_SENSES[word] for word in words))
    if any(sense.opposite in senses for sense in senses):
        raise Fault("positive names a direction and its opposite; keep one of them", place)
    if measure.positive and not set(senses) <= set(measure.positive):
        raise Fault(
            f"this answer is positive when {measure.positive[0]}; to ask the opposite, put a minus "
            "before it",
            place,
        )
    return replace(measure, positive=measure.positive or senses)
