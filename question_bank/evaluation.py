"""Quantities of one structure, without a question around it."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from question_bank.boxes import Kind
from question_bank.document import Document
from question_bank.measuring import symbol_of
from question_bank.parts.part import Context
from question_bank.schema import validate
from question_bank.scope import Scope
from question_bank.setting import SettingSchema, first_scope, read_setting
from question_bank.syntax import Call, Formula


def evaluate(structure: Mapping[str, Any], quantities: Iterable[str]) -> dict[str, Any]:
    """The value of each expression for a `structure` block: a number, or rows for a matrix.

    With EI or EA as a symbol, a displacement is its multiple of 1/EI or 1/EA. A mechanism raises
    `solver.UnstableStructure`, and any other mistake a `QuestionError`.
    """
    with Document(None).locating():
        setting = read_setting(validate(SettingSchema, {"structure": structure or {}}))
        scope = first_scope(setting, {}, 1)
        asked = [quantities] if isinstance(quantities, str) else quantities
        return {text: result(scope, text)[1] for text in asked}


def result(scope: Scope, text: str, context: Context | None = None) -> tuple[Formula, Any]:
    """An expression's value in a scope of one variant, as plain Python; or a Fault."""
    context = context or Context(scope, (), {})
    formula = context.formula(text, matrix=True)
    value = scope.value(formula)[0]
    if not np.isfinite(value).all():
        raise scope.failure(formula, 0)
    symbol_of(formula, scope, context.numbers)
    counted = isinstance(formula.tree, Call) and formula.tree.kind is Kind.COUNT
    return formula, int(value) if counted else value.tolist()
