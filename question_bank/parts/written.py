"""A part that a person marks, against a rubric and a model answer."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from pydantic import Field

from question_bank.boxes import Box, BoxKind, Criterion
from question_bank.errors import Fault
from question_bank.expressions import Template
from question_bank.parts.part import Context, Part, PartSchema, Worked
from question_bank.schema import Marks, Schema, validate
from question_bank.scope import Scope


class CriterionSchema(Schema):
    text: str = Field(alias="for")
    marks: Marks = Fraction(1)


class WrittenSchema(PartSchema):
    answer: str
    rubric: list[CriterionSchema] = Field(default_factory=list)


@dataclass(frozen=True, eq=False)
class WrittenPart(Part):
    kind = "written"
    model: Template

    def work(self, scope: Scope) -> Worked:
        nothing = {self.id: np.zeros(scope.size)}
        return Worked(nothing, nothing)


def read(data: object, context: Context) -> WrittenPart:
    block = validate(WrittenSchema, data, context.place)
    total = sum((line.marks for line in block.rubric), Fraction())
    if block.rubric and "marks" not in block.model_fields_set:
        block = block.model_copy(update={"marks": total})
    if block.rubric and (total != block.marks or not total):
        reason = f"the rubric gives {float(total):g} marks, but the part has {float(block.marks):g}"
        raise Fault(reason, (*context.place, "rubric"))
    rubric = tuple(Criterion(line.text, line.marks / total) for line in block.rubric)
    box = Box(block.id, block.id, BoxKind.WRITTEN, block.marks, rubric=rubric)
    model = context.explained(block.answer, "answer")
    return WrittenPart(**context.common(block, [box], []), model=model)
