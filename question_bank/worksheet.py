"""One structure from any file that has one, to be asked for quantities and workings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from question_bank import bank
from question_bank.document import Document, read_document, read_source
from question_bank.errors import Fault, suggest
from question_bank.evaluation import result
from question_bank.loading import load
from question_bank.measuring import measure_answer
from question_bank.parameters import complete
from question_bank.parts.part import Context
from question_bank.question import Question, SolutionOptions
from question_bank.schema import validate
from question_bank.scope import Scope, Setting
from question_bank.setting import SettingSchema, first_scope, read_setting
from question_bank.showing import worked_quantities
from question_bank.space import Space
from question_bank.syntax import parse
from question_bank.workings import carry_out, notation, with_something_to_find, with_sums
from solver.methods.steps import Task, Working
from solver.structure import Values, values


@dataclass(frozen=True)
class Result:
    """`value` is a number or the rows of a matrix; `unit` is empty where it is not known."""

    asked: str
    value: Any
    unit: str


@dataclass(frozen=True)
class Worksheet:
    """`question` is there where the file is a whole question."""

    document: Document
    scope: Scope
    question: Question | None

    @property
    def _context(self) -> Context:
        numbers = self.question.numbers if self.question else {}
        return Context(self.scope, (), {name: part.measure for name, part in numbers.items()})

    @property
    def _unlined(self) -> Document:
        """What is asked stands on no line of the file."""
        lines = {place: line for place, line in self.document.lines.items() if place}
        return replace(self.document, lines=lines)

    def results(self, asked: Sequence[str]) -> list[Result]:
        with self._unlined.locating():
            return [self._result(text) for text in asked]

    def usual_results(self) -> list[Result]:
        """The number parts, then those reactions, movements and member forces that have a value."""
        assert self.scope.setting.blueprint is not None
        structure = self.scope.structure
        if structure.spatial:
            return self.results(["dsi()", "dki()"])
        asked = [f"{name}({node})" for node in structure.supports for name in ("Rx", "Ry", "Mz")]
        asked += [f"{name}({node})" for node in structure.nodes for name in ("ux", "uy", "rz")]
        for name, member in structure.members.items():
            ends = () if member.truss else (member.start, member.end)
            asked += [*(f"Mend({name}, {node})" for node in ends), f"N({name})"]
        results, faults = [], []
        for text in [*(self.question.numbers if self.question else ()), *asked]:
            try:
                results.append(self._result(text))
            except Fault as fault:
                faults.append(fault)
        with self._unlined.locating():
            if faults and not results:
                raise faults[0]
        return results

    def _result(self, text: str) -> Result:
        if self.question and text in self.question.numbers:
            key = float(self.scope.keys[text][0])
            return Result(text, key, self.question.numbers[text].measure.label)
        context = self._context
        formula, value = result(self.scope, text, context)
        try:
            unit = measure_answer(formula, None, (), self.scope, context.numbers).label
        except Fault:
            unit = ""
        return Result(text, value, unit)

    def working(
        self, method: str, asked: Sequence[str], symmetry: bool, redundants: Sequence[str]
    ) -> Working:
        """With nothing asked, it finds a question's parts, or what the method usually finds."""
        own = self.question.solution if self.question else SolutionOptions()
        with self._unlined.locating():
            formulas = [self._context.formula(text, matrix=True) for text in asked]
            named = [self._context.formula(text) for text in redundants] or own.redundants
        calls = [call for formula in formulas for call in formula.calls]
        quantities = tuple(map(self.scope.quantity, dict.fromkeys(calls)))
        if self.question and not calls:
            quantities = worked_quantities(self.question, self.scope)
        task = Task(
            quantities,
            notation(self.scope.setting),
            symmetry or own.symmetry,
            tuple(self.scope.quantity(call) for formula in named for call in formula.calls),
        )
        if not asked:
            task = with_something_to_find(self.scope, method, task)
        return with_sums(carry_out(self.scope, method, task), self.scope, formulas, self.question)


def open_worksheet(reference: str, chosen: Mapping[str, float], seed: int) -> Worksheet:
    """`reference` is a file or a bank name. Parameters that are not `chosen` are drawn."""
    path = Path(reference)
    if bank.is_name(reference) and not path.is_file():
        path = bank.path_of(reference)
    document = read_document(read_source(path), reference)
    with document.locating():
        if "structure" not in document.data:
            raise Fault("there is no `structure:` here, with its nodes and members beneath it")
        if {"format", "parts"} <= document.data.keys():
            question = load(path)
            drawn = question.variants(1, seed).parameters
            batch = question.solve(_given(question.setting, drawn, chosen))
            return Worksheet(document, question.scope(batch), question)
        kept = {key: document.data.get(key) for key in SettingSchema.model_fields}
        setting = read_setting(
            validate(SettingSchema, kept | {"structure": kept["structure"] or {}})
        )
        required = document.data.get("require") or []
        listed = required if isinstance(required, list) else [required]
        conditions = [parse(str(text), ("require", i)) for i, text in enumerate(listed)]
        plain = [c for c in conditions if not c.calls and set(c.names) <= set(setting.parameters)]
        typical, count = Space(setting.parameters, plain).typical(100)
        drawn = {name: each[[seed % count]] for name, each in typical.items()}
        parameters = complete(setting.parameters, _given(setting, drawn, chosen), 1)
        return Worksheet(document, first_scope(setting, parameters, 1), None)


def _given(
    setting: Setting, drawn: Mapping[str, Values], chosen: Mapping[str, float]
) -> dict[str, Values]:
    for name in chosen.keys() - setting.parameters.keys():
        known = suggest(name, setting.parameters, "parameters")
        raise Fault(f'"{name}" is not a parameter{known}', ("parameters",))
    free = {name: drawn[name] for name, each in setting.parameters.items() if each.formula is None}
    return free | {name: values(value) for name, value in chosen.items()}
