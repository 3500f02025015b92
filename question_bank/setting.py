"""Reading what a question's parts are worked in: units, signs, parameters and structure."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal

from pydantic import Field

from question_bank.blueprint import Blueprint, Role, Slot, read_blueprint
from question_bank.dimensions import has_bare_factor, units_algebra, uses_in
from question_bank.expressions import check_names
from question_bank.parameters import Parameter, ParameterSchema, infer_dimensions, read_parameters
from question_bank.schema import Schema
from question_bank.scope import Scope, Setting
from question_bank.symbols import Symbols, find_symbols
from question_bank.syntax import Formula, Name, Operation, Tree
from question_bank.units import SYMBOLS, SYSTEMS, Dimension, System
from solver.structure import Values


class SettingSchema(Schema):
    units: Literal["kN-m", "N-mm", "kip-ft", "kip-in"] = "kN-m"
    positive: Literal["anticlockwise", "counterclockwise", "clockwise"] = "anticlockwise"
    parameters: dict[str, ParameterSchema] = Field(default_factory=dict)
    structure: Any = None


def read_setting(block: SettingSchema) -> Setting:
    """Its symbols are not yet known; `first_scope` finds them."""
    system = SYSTEMS[block.units]
    parameters = read_parameters(block.parameters, system)
    blueprint = None
    if block.structure is not None:
        blueprint = read_blueprint(block.structure)
        slots = tuple(_checked(slot, parameters, system) for slot in blueprint.slots)
        blueprint = Blueprint(blueprint.outline, slots)
    return Setting(system, block.positive == "clockwise", parameters, blueprint, Symbols())


def first_scope(setting: Setting, parameters: Mapping[str, Values], size: int) -> Scope:
    """A scope over typical variants, whose setting knows its symbols."""
    if setting.blueprint is not None:
        symbols = find_symbols(setting.blueprint, setting.worked(parameters))
        setting = replace(setting, symbols=symbols)
    return Scope(setting, parameters, size)


def dimensions_of(setting: Setting, formulas: Iterable[Formula]) -> dict[str, Dimension]:
    """Of the parameters, from their use in the structure and in these formulas."""
    slots = setting.blueprint.slots if setting.blueprint else ()
    uses = [(slot.formula.tree, slot.dimension) for slot in slots]
    uses += [use for formula in formulas for use in uses_in(formula.tree)]
    return infer_dimensions(setting.parameters, uses)


def _checked(slot: Slot, parameters: Mapping[str, Parameter], system: System) -> Slot:
    formula = slot.formula
    check_names(formula, [*parameters, *(symbol for symbol in SYMBOLS if symbol not in parameters)])
    declared = {name: each.unit.dimension for name, each in parameters.items() if each.declared}
    if set(formula.names) & set(declared) and not has_bare_factor(formula.tree):
        found = units_algebra(declared).infer(formula.tree)
        if found is not None and found != slot.dimension:
            has, needs = (system.unit(d).label or "no unit" for d in (found, slot.dimension))
            raise formula.fault(
                f"this comes out in {has}, where {needs} is needed; check its units"
            )
    if slot.role is Role.ANGLE:
        in_degrees = {name for name, each in parameters.items() if each.unit.label == "°"}
        return replace(slot, formula=replace(formula, tree=_in_degrees(formula.tree, in_degrees)))
    return slot


def _in_degrees(tree: Tree, names: set[str]) -> Tree:
    """A support's angle is in degrees, though a parameter given in degrees is worked in radians."""
    if isinstance(tree, Name) and tree.name in names:
        return Operation("degrees", (tree,))
    if isinstance(tree, Operation) and tree.name in ("+", "-", "*", "/", "negate"):
        return Operation(tree.name, tuple(_in_degrees(each, names) for each in tree.operands))
    return tree
