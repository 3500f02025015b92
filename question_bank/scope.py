"""Where expressions get their values: a batch's parameters, and its structure solved on demand."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np

from question_bank.blueprint import PLACE, Blueprint
from question_bank.boxes import Kind
from question_bank.errors import Fault
from question_bank.expressions import (
    ROUND_DIGITS,
    SHOWN_DIGITS,
    WORKED_DIGITS,
    Template,
    compute,
    number_text,
)
from question_bank.parameters import Parameter
from question_bank.quantities import EFFECTS, KINDS, MATRICES, OPTIONS, TURNING
from question_bank.symbols import PROBES, UNSTATED_RATIO, Degree, Symbols
from question_bank.syntax import Call, Formula
from question_bank.units import SYMBOLS, System
from solver.analysis import Analysis
from solver.errors import StructureError, UnstableStructure
from solver.quantity import Argument, Option, Quantity
from solver.signatures import SIGNATURES
from solver.solution import Measure
from solver.structure import Structure, Values, values

STRUCTURAL_KINDS = (Kind.FORCE, Kind.MOMENT, Kind.DISPLACEMENT, Kind.ROTATION)
AGREEMENT = 1e-7
"""How closely a probe must fit a power of a symbol."""


@dataclass(frozen=True)
class Setting:
    """All of a question that its parts are worked in."""

    system: System
    clockwise: bool
    parameters: Mapping[str, Parameter]
    blueprint: Blueprint | None
    symbols: Symbols

    @property
    def spring_symbols(self) -> set[frozenset[str]]:
        """For each way in which a spring's stiffness is written, the symbols in it."""
        slots = self.blueprint.slots if self.blueprint else ()
        springs = (slot.formula for slot in slots if slot.formula.place[3:4] == ("springs",))
        return {frozenset(self.symbols.nominal.keys() & each.names) for each in springs}

    def worked(self, parameters: Mapping[str, Values]) -> dict[str, Values]:
        """Parameters as they are shown, put into the question's units."""
        return {name: parameters[name] * each.factor for name, each in self.parameters.items()}


class Scope:
    """Values are in the question's units and signs, and a symbol's multiple where there is one.

    `names` has the parameters, symbols and number parts; `keys` has those parts in their own units.
    `imposed` and `alter` give the structure as a student, rightly or wrongly, took it to be.
    """

    def __init__(
        self,
        setting: Setting,
        parameters: Mapping[str, Values],
        size: int,
        imposed: Sequence[tuple[Call, Values]] = (),
        alter: Callable[[Structure], Structure] | None = None,
    ) -> None:
        self.setting = setting
        self.parameters = parameters
        self.size = size
        self.names = dict.fromkeys(SYMBOLS, np.ones(1)) | setting.worked(parameters)
        self.keys: dict[str, Values] = {}
        self._imposed = imposed
        self._alter = alter
        self._asked: dict[Call, Values] = {}

    def built(self, stiffness: Mapping[str, float]) -> Structure:
        """The structure with its symbols at these values; at 1 where none is given."""
        assert self.setting.blueprint is not None, "a quantity is refused without a structure"
        symbols = {symbol: values(value) for symbol, value in stiffness.items()}
        structure = self.setting.blueprint.build(self.names | symbols)
        return self._alter(structure) if self._alter else structure

    @cached_property
    def as_shown(self) -> Structure:
        """With each symbol at 1, so that a stiffness is its multiple of the symbol."""
        return self.built({})

    @cached_property
    def structure(self) -> Structure:
        return self.built(self.setting.symbols.nominal)

    @cached_property
    def analysis(self) -> Analysis:
        imposed = [
            (self.quantity(call), value * self.sign(call) * self.nominal(call))
            for call, value in self._imposed
        ]
        return Analysis(self.structure, imposed)

    def value(self, formula: Formula) -> Values:
        """`(size,)`, or `(size, n, n)` for a matrix; not finite where a variant has none."""
        if formula.calls and self.setting.blueprint is None:
            raise formula.fault(f"{formula.calls[0].name} needs a `structure` in the question")
        try:
            value = compute(formula.tree, self.names, self.ask)
        except StructureError as error:
            raise located(error, formula) from None
        return self.spread(value)

    def fill(self, template: Template, worked: bool = False) -> str:
        """Text with the first variant's values: a parameter as it is held, a result rounded.

        In `worked` text, an expression of parameters that is not round counts as a result.
        """

        def write(formula: Formula) -> str:
            if formula.text in self.parameters:
                return number_text(self.parameters[formula.text][0])
            if formula.text in self.keys:
                return number_text(self.keys[formula.text][0], WORKED_DIGITS)
            given = not formula.calls and not set(formula.names) & set(self.keys)
            value = self.value(formula)[0]
            if not np.isfinite(value):
                return "undefined"
            rough = worked and number_text(value) != number_text(value, ROUND_DIGITS)
            return number_text(value, SHOWN_DIGITS if given and not rough else WORKED_DIGITS)

        return template.fill(write)

    def spread(self, value: Values) -> Values:
        return value if len(value) == self.size else np.repeat(value, self.size, axis=0)

    def failure(self, formula: Formula, variant: int) -> Fault:
        """Why `formula` has no value in this variant."""
        error = None
        if formula.calls:
            solved = max(len(self.ask(call)) for call in formula.calls)
            error = self.analysis.fault(variant if solved > 1 else 0)
        if error is None:
            return formula.fault("this has no finite value: look for a division by zero")
        return located(error, formula)

    def ask(self, call: Call) -> Values:
        if call not in self._asked:
            quantity = self.quantity(call)
            solved = self.analysis.value(quantity)
            self._find_degree(call, quantity, solved)
            self._asked[call] = solved * (self.sign(call) / self.nominal(call)) + 0.0
        return self._asked[call]

    def assume(self, found: Mapping[Call, Values]) -> None:
        """Takes these values for quantities, as a student found them, and solves for the rest."""
        self._asked.update(found)

    def nominal(self, call: Call) -> float:
        """What the solver's value is, as a multiple of the key."""
        return self.setting.symbols.found[call].of(self.setting.symbols.nominal)

    def sign(self, call: Call) -> Values | float:
        """Between the solver's signs and the question's."""
        if call.name in MATRICES:
            signs = np.array([self.sign(coordinate) for coordinate in call.inner])
            return np.outer(signs, signs)
        return -1.0 if self.setting.clockwise and call.core.name in TURNING else 1.0

    def quantity(self, call: Call) -> Quantity:
        """The solver's quantity that, times `sign`, is this one."""
        arguments: list[Argument] = []
        for takes, argument in zip(SIGNATURES[call.name].arguments, call.arguments, strict=False):
            if isinstance(argument, str):
                arguments.append(argument)
            elif takes == "quantity":
                arguments.append(self.quantity(cast(Call, argument)))
            else:
                arguments.append(compute(argument, self.names, self.ask))
        options: dict[str, Option] = {}
        for name, option in call.options:
            if isinstance(option, bool):
                options[name] = option
            else:
                listed = tuple(compute(each, self.names, self.ask) for each in option)
                options[name] = listed if OPTIONS[name][0] == "list" else listed[0]
        turned = call.name in EFFECTS and self.sign(call) == -1.0
        return Quantity(EFFECTS[call.name] if turned else call.name, tuple(arguments), options)

    def largest(self, kind: Kind, degree: Degree) -> Values:
        """The largest of a kind in the structure: the scale of keys that are all zero."""
        blueprint = self.setting.blueprint
        if blueprint is not None and kind is Kind.POSITION:
            lengths = [self.spread(self.structure.length(m)) for m in self.structure.members]
            return cast(Values, np.max(lengths, axis=0))
        if blueprint is None or blueprint.outline.spatial or kind not in STRUCTURAL_KINDS:
            return np.full(self.size, float(kind is Kind.RATIO))
        largest = self.analysis.largest(cast(Measure, kind.value))
        return self.spread(np.nan_to_num(largest) / degree.of(self.setting.symbols.nominal))

    def _find_degree(self, call: Call, quantity: Quantity, solved: Values) -> None:
        symbols = self.setting.symbols
        candidates = [symbols.found[call]] if call in symbols.found else symbols.candidates(call)
        if symbols.mixed and not self._imposed and self._alter is None:
            candidates = [d for d in candidates if self._fits(d, call, quantity, solved)]
        if not candidates:
            raise StructureError(UNSTATED_RATIO.format(symbols=" and ".join(symbols.nominal)))
        symbols.found.setdefault(call, candidates[0])

    @cached_property
    def _probes(self) -> list[tuple[dict[str, float], Analysis]]:
        nominal = self.setting.symbols.nominal
        changes = [{symbol: factor} for symbol in nominal for factor in PROBES]
        return [
            (change, Analysis(self.built({s: v * change.get(s, 1) for s, v in nominal.items()})))
            for change in changes
        ]

    def _fits(self, degree: Degree, call: Call, quantity: Quantity, solved: Values) -> bool:
        for change, probe in self._probes:
            probed, expected = probe.value(quantity), solved * degree.of(change)
            size = np.maximum(np.abs(probed), np.abs(expected))
            if call.name in MATRICES:
                diagonal = np.sqrt(np.diagonal(size, axis1=1, axis2=2))
                size = diagonal[:, :, None] * diagonal[:, None, :]
            beyond = np.abs(probed - expected) - AGREEMENT * size
            kind = KINDS.get(call.name)
            if (beyond > 0).any() and kind in STRUCTURAL_KINDS:
                named = cast(Measure, kind.value)
                beyond -= probe.noise(named) + self.analysis.noise(named) * degree.of(change)
            if (beyond > 0).any():
                return False
        return True


def located(error: StructureError, formula: Formula) -> Fault:
    """A solver's refusal at its place in the structure, or else at the formula that met it."""
    if isinstance(error, UnstableStructure):
        return Fault(str(error), (*PLACE, *(error.place or ("supports",))), unstable=True)
    return Fault(str(error), (*PLACE, *error.place)) if error.place else formula.fault(str(error))
