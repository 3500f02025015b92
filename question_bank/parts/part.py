"""What every kind of part is, and what it is given while its question is read."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, ClassVar

from pydantic import Field

from question_bank.batch import Batch
from question_bank.boxes import Box, Measure
from question_bank.effort import Effort
from question_bank.errors import Fault, suggest
from question_bank.expressions import Template, check_names
from question_bank.quantities import MATRICES
from question_bank.schema import Identifier, Marks, Names, OwnTolerance, Schema
from question_bank.scope import Scope
from question_bank.shown import ShownBox, ShownPart
from question_bank.syntax import Call, Formula, parse, walk
from question_bank.units import SYMBOLS
from solver.errors import Place
from solver.structure import Values


class PartSchema(Schema):
    id: Identifier
    kind: str = "number"
    ask: str
    marks: Marks = Fraction(1)


class NumericSchema(PartSchema):
    unit: str | None = None
    tolerance: OwnTolerance | None = None
    follows: Names = Field(default_factory=list)


@dataclass(frozen=True)
class Worked:
    """A part's share of a `Batch`. A box with no scale here shares one with others of its kind."""

    keys: Mapping[str, Values]
    scales: Mapping[str, Values] = field(default_factory=dict)
    shown: Mapping[str, Values] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Part(ABC):
    """`imposes` has the earlier numbers that are forced on the structure in follow-through, and
    `reads` the earlier matrices and influence lines that it is found from. `follows` has the boxes
    of both, and of the parts that its formulas name."""

    kind: ClassVar[str]
    id: str
    place: Place
    ask: Template
    marks: Fraction
    boxes: tuple[Box, ...]
    formulas: tuple[Formula, ...]
    follows: tuple[str, ...]
    imposes: tuple[str, ...]
    reads: tuple[str, ...]

    @abstractmethod
    def work(self, scope: Scope) -> Worked:
        """A key is not finite in a variant that must be passed over."""

    @property
    def templates(self) -> tuple[Template, ...]:
        """The texts that a paper shows."""
        return (self.ask,)

    def show(self, scope: Scope, variant: Batch) -> ShownPart:
        """`scope` and `variant` hold one student's values."""
        boxes = tuple(show_box(box) for box in self.boxes)
        return ShownPart(self.id, self.kind, scope.fill(self.ask), self.marks, boxes)

    def refusal(self) -> Fault:
        """Why a variant is passed over in which all of the part's formulas have values."""
        return Fault(f"part {self.id} has no finite key", self.place)


def show_box(box: Box, label: str = "") -> ShownBox:
    measure = box.measure
    sign = f"{measure.positive[0]} positive" if measure and measure.positive else ""
    return ShownBox(box.id, box.kind, label, measure.label if measure else "", sign)


@dataclass(frozen=True)
class Context:
    """`scope` holds some typical variants; `numbers` has the number parts read so far.

    Work is held to a limit only where there is an `effort` to count it. `tables` has the boxes for
    numbers in each matrix and diagram read so far.
    """

    scope: Scope
    place: Place
    numbers: Mapping[str, Measure]
    effort: Effort | None = None
    tables: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    def formula(self, text: str, *steps: str | int, matrix: bool = False) -> Formula:
        """Parsed, checked, and worked once over the typical variants."""
        formula = parse(text, (*self.place, *steps))
        self.check(formula, matrix)
        self.scope.value(formula)
        return formula

    def check(self, formula: Formula, matrix: bool = False) -> None:
        names = dict.fromkeys([*self.scope.setting.parameters, *self.numbers, *SYMBOLS])
        check_names(formula, names, quantities=True)
        for call in (node for node in walk(formula.tree) if isinstance(node, Call)):
            if call.name in MATRICES and not (matrix and call is formula.tree):
                raise formula.fault(f"{call.name} is a matrix: ask it alone, with `kind: matrix`")
        if self.effort:
            self.effort.ask(formula)

    def given(self, text: str, *steps: str | int) -> Template:
        """Text that a paper shows, which may hold parameters but no results."""
        template = Template.parse(text, (*self.place, *steps))
        for formula in template.fields:
            check_names(formula, self.scope.setting.parameters)
            self.check(formula)
        return template

    def explained(self, text: str, *steps: str | int) -> Template:
        """Text of a solution, which may hold results too."""
        template = Template.parse(text, (*self.place, *steps))
        for formula in template.fields:
            self.check(formula)
            self.scope.value(formula)
        return template

    def common(
        self, block: PartSchema, boxes: list[Box], formulas: list[Formula]
    ) -> dict[str, Any]:
        """The fields of `Part`."""
        listed, named = [], []
        if isinstance(block, NumericSchema):
            listed = block.follows
            named = [name for each in formulas for name in each.names if name in self.numbers]
        for part in listed:
            if part not in self.numbers and part not in self.tables:
                known = suggest(part, [*self.numbers, *self.tables], "earlier number parts")
                reason = f'{block.id} follows "{part}", which is no earlier number part{known}'
                raise Fault(reason, (*self.place, "follows"))
        followed = [box for part in (*listed, *named) for box in self.tables.get(part, (part,))]
        numbers = [part for part in listed if part in self.numbers]
        return {
            "id": block.id,
            "place": self.place,
            "ask": self.given(block.ask, "ask"),
            "marks": block.marks,
            "boxes": tuple(boxes),
            "formulas": tuple(formulas),
            "follows": tuple(dict.fromkeys(followed)),
            "imposes": tuple(dict.fromkeys(part for part in numbers if part not in named)),
            "reads": tuple(dict.fromkeys(part for part in listed if part in self.tables)),
        }
