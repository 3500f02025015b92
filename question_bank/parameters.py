"""A question's parameters: those that are drawn, and those that follow from them."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np
from pydantic import Field

from question_bank.dimensions import deduce, is_literal, units_algebra
from question_bank.errors import Fault
from question_bank.expressions import check_names, compute
from question_bank.schema import Schema, Written
from question_bank.syntax import KEYWORDS, Formula, Name, Tree, parse
from question_bank.units import NO_UNIT, SYMBOLS, Dimension, System, Unit, parse_unit
from solver.errors import Place
from solver.structure import Values

MOST_PARAMETERS = 100
MOST_VALUES = 100_000
MOST_VALUES_IN_ALL = 1_000_000


class ParameterSchema(Schema):
    start: Written | None = Field(default=None, alias="from")
    to: Written | None = None
    step: Written | None = None
    choices: list[Written] | None = None
    value: Written | None = None
    unit: str | None = None

    @classmethod
    def expand(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            return data
        return {"choices": data} if isinstance(data, list) else {"value": data}


@dataclass(frozen=True, eq=False)
class Parameter:
    """Drawn from `choices` (a constant has one), or derived by `formula`.

    Values stand in `unit`; times `factor`, they stand in the question's units.
    """

    choices: Values | None
    formula: Formula | None
    unit: Unit = NO_UNIT
    factor: float = 1.0
    declared: bool = False


def read_unit(text: str, place: Place) -> Unit:
    unit = NO_UNIT if text.lower() in ("none", "1", "-") else parse_unit(text)
    if unit is None:
        advice = (
            "multiples of 1/EI and 1/EA are worked out for you, so leave it out"
            if re.search("EI|EA|AE", text)
            else "write one such as mm, kN, kN-m, kN/m, GPa, mm^4, rad, deg or none"
        )
        raise Fault(f'"{text[:50]}" is not a unit; {advice}', place)
    return unit


def read_parameters(blocks: Mapping[str, ParameterSchema], system: System) -> dict[str, Parameter]:
    """In an order in which each follows those that it is derived from."""
    if len(blocks) > MOST_PARAMETERS:
        raise Fault(f"a question may have {MOST_PARAMETERS} parameters at most", ("parameters",))
    parameters = _read_all(blocks, system)
    sources = {name: each.formula for name, each in parameters.items() if each.formula}
    for formula in sources.values():
        for name in formula.names:
            if name in SYMBOLS and name not in parameters:
                raise formula.fault(
                    f"{name} is a symbol: write it in the structure, as in k*{name}"
                )
        check_names(formula, parameters)
    needs = {name: [n for n in each.names if n in sources] for name, each in sources.items()}
    try:
        derived = list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        ring = error.args[1]
        reason = f"{ring[0]} is defined by way of itself ({' <- '.join(reversed(ring))})"
        raise Fault(reason, ("parameters", ring[0])) from None
    order = [*(name for name in parameters if name not in sources), *derived]
    return {name: parameters[name] for name in order}


def _read_all(blocks: Mapping[str, ParameterSchema], system: System) -> dict[str, Parameter]:
    parameters, count = {}, 0
    for name, block in blocks.items():
        parameter = parameters[name] = _read(name, block, system)
        count += 0 if parameter.choices is None else len(parameter.choices)
        if count > MOST_VALUES_IN_ALL:
            reason = f"the parameters have more than {MOST_VALUES_IN_ALL:,} values in all"
            raise Fault(f"{reason}; take larger steps", ("parameters", name))
    return parameters


def _read(name: str, block: ParameterSchema, system: System) -> Parameter:
    place = ("parameters", name)
    if not re.fullmatch(r"[^\W\d]\w{0,39}", name) or name in KEYWORDS:
        raise Fault(f'"{name[:50]}" cannot name a parameter; use one such as L1 or w_dead', place)
    given = block.model_fields_set - {"unit"}
    if given == {"value"} and block.value is not None:
        formula = parse(block.value, place)
        constant = is_literal(formula.tree)
        parameter = (
            Parameter(np.array([_constant(block.value, place)]), None)
            if constant
            else Parameter(None, formula)
        )
    elif given == {"choices"} and block.choices:
        choices = dict.fromkeys(_constant(text, (*place, "choices")) for text in block.choices)
        parameter = Parameter(np.array(list(choices)), None)
    elif given - {"step"} == {"start", "to"}:
        parameter = Parameter(_steps(name, block), None)
    else:
        forms = "{from: 4, to: 8, step: 0.5}, {choices: [40, 60]}, a number or a formula"
        raise Fault(f"write parameter {name} as one of {forms}", place)
    if block.unit is None:
        return parameter
    unit = read_unit(block.unit, (*place, "unit"))
    return replace(parameter, unit=unit, factor=system.factor(unit), declared=True)


def _constant(text: str, place: Place) -> float:
    formula = parse(text, place)
    if formula.calls or set(formula.names) - {"pi"}:
        raise formula.fault("this must be a plain number; to tie parameters together, use require")
    value = float(compute(formula.tree, {})[0])
    if not math.isfinite(value):
        raise formula.fault("this is not a finite number")
    return value


def _steps(name: str, block: ParameterSchema) -> Values:
    """Stepped in exact decimals, so that the third of 0.1, 0.2, ... is 0.3 to the last bit."""
    place = ("parameters", name)
    first, last, step = (
        Fraction(repr(_constant(text or "1", place)))
        for text in (block.start, block.to, block.step)
    )
    if block.step is None and (first.denominator, last.denominator) != (1, 1):
        raise Fault(f"{name} needs a step, such as step: 0.5", place)
    if step <= 0:
        raise Fault(f"the step of {name} must be more than zero", place)
    if last < first:
        raise Fault(f"{name} runs from {block.start} down to {block.to}; swap the two", place)
    count = math.floor((last - first) / step + Fraction(1, 10**9)) + 1
    if count > MOST_VALUES:
        raise Fault(f"{name} has more than {MOST_VALUES:,} values; take a larger step", place)
    unit = math.lcm(first.denominator, step.denominator)
    start, stride = int(first * unit), int(step * unit)
    return np.array([(start + stride * index) / unit for index in range(count)])


def infer_dimensions(
    parameters: Mapping[str, Parameter], uses: Iterable[tuple[Tree, Dimension]]
) -> dict[str, Dimension]:
    """The dimension of each name that has a unit, or whose use shows one."""
    known = {name: each.unit.dimension for name, each in parameters.items() if each.declared}
    known = SYMBOLS | known
    plainest_first = sorted(uses, key=lambda use: not isinstance(use[0], Name))
    derived = {name: each.formula.tree for name, each in parameters.items() if each.formula}
    count = -1
    while count != len(known):
        count = len(known)
        for tree, dimension in plainest_first:
            deduce(tree, dimension, known)
        for name, tree in derived.items():
            if name in known:
                deduce(tree, known[name], known)
            elif (inferred := units_algebra(known).infer(tree)) is not None:
                known[name] = inferred
    return known


def complete(
    parameters: Mapping[str, Parameter], given: Mapping[str, Values], size: int
) -> dict[str, Values]:
    """Every parameter's values, `(size,)`, from those given; each in its own unit."""
    shown: dict[str, Values] = {}
    worked: dict[str, Values] = {}
    for name, parameter in parameters.items():
        if name in given:
            value = given[name]
        elif parameter.formula is not None:
            value = compute(parameter.formula.tree, worked) / parameter.factor
        elif parameter.choices is not None and len(parameter.choices) == 1:
            value = parameter.choices
        else:
            raise Fault(f"no value is given for parameter {name}", ("parameters", name))
        shown[name] = value if len(value) == size else np.full(size, value[0])
        worked[name] = value * parameter.factor
    return shown
