"""A hand method carried out on one variant, in the terms of its question."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from question_bank.boxes import Kind
from question_bank.question import Question
from question_bank.scope import Scope, Setting
from question_bank.syntax import Call, Formula, Name, Operation, Tree
from question_bank.units import MOMENT
from solver.analysis import Analysis
from solver.approximate import METHODS as APPROXIMATIONS
from solver.errors import UnsuitableMethod
from solver.methods import work
from solver.methods.polynomials import total
from solver.methods.steps import Block, Equation, Notation, Step, Task, Working
from solver.methods.usual import main_forces, usual_quantities
from solver.methods.writing import Writer, kind, linear_sum, upright, worked_sum
from solver.quantity import Quantity
from solver.structure import values

_MOVEMENTS = ("ux", "uy", "rz", "deflection")
_OVER_ONE_SYMBOL = ("force", "virtual-work")
"""The methods that write every displacement as a multiple of 1/EI, or of 1/EA."""
_PROBE = 53.0


def notation(setting: Setting) -> Notation:
    system = setting.system
    return Notation(
        system.force.label,
        system.length.label,
        system.unit(MOMENT).label,
        setting.clockwise,
        tuple(symbol for symbol in ("EI", "EA") if symbol in setting.symbols.nominal),
        next((symbol for symbols in setting.spring_symbols for symbol in symbols), None),
    )


def carry_out(scope: Scope, method: str, task: Task) -> Working:
    """Raises `UnsuitableMethod` where the working would rest on a ratio that is not stated."""
    structure = scope.as_shown
    if scope.setting.symbols.mixed and method in _OVER_ONE_SYMBOL and not structure.spatial:
        moves = [each for each in task.asked if each.name in _MOVEMENTS]
        _require_one_symbol(scope, [*main_forces(structure), *moves])
    return work(method, structure, task)


def with_something_to_find(scope: Scope, method: str, task: Task) -> Task:
    """The task, or the method's usual one where this leaves it nothing to arrive at."""
    names = {each.name for each in task.asked}
    needed = {"virtual-work": _MOVEMENTS, **{each: (each,) for each in APPROXIMATIONS}}
    if names.intersection(needed.get(method, names)):
        return task
    structure = scope.as_shown
    if scope.setting.symbols.mixed and method not in (*APPROXIMATIONS, "statics"):
        forces = main_forces(structure)
        if method == "influence-line" and structure.path:
            forces = [Quantity("max_effect", (each,), {"live": values(1)}) for each in forces]
        _require_one_symbol(scope, [] if structure.spatial else forces)
    return replace(task, asked=tuple(usual_quantities(method, structure)))


def _require_one_symbol(scope: Scope, quantities: Iterable[Quantity]) -> None:
    """Forces must not change with the leading symbol, and movements must vary as its inverse."""
    nominal = scope.setting.symbols.nominal
    symbol = Writer(scope.structure, notation(scope.setting)).rigidity
    probe = Analysis(scope.built({**nominal, symbol: nominal[symbol] * _PROBE}))
    for quantity in quantities:
        probed = probe.value(quantity) * (_PROBE if quantity.name in _MOVEMENTS else 1)
        if not np.allclose(probed, scope.analysis.value(quantity), 1e-6, 0, equal_nan=True):
            raise UnsuitableMethod(
                f"the working would set {symbol}, which is a symbol, against another stiffness, a "
                f"settlement or a strain, and their ratio is not stated; give "
                f"{' and '.join(nominal)} a value under parameters"
            )


def with_sums(
    working: Working, scope: Scope, asked: Iterable[Formula], question: Question | None
) -> Working:
    """With a last step for the answers that add up forces or moments, such as two load cases."""
    numbers = question.numbers if question else {}
    parts = {name: part.formulas[0].tree for name, part in numbers.items()}
    writer = Writer(scope.structure, notation(scope.setting))
    blocks: list[Block] = []
    for tree in dict.fromkeys(formula.tree for formula in asked):
        terms = list(_terms(tree, 1, parts))
        calls = [(sign, term) for sign, term in terms if isinstance(term, Call)]
        kinds = {call.kind for _, call in calls}
        if len(calls) < max(2, len(terms)) or kinds not in ({Kind.FORCE}, {Kind.MOMENT}):
            continue
        addends = [(sign * float(scope.ask(call)[0]), "") for sign, call in calls]
        blocks.append(Equation(linear_sum((s, _symbol(writer, scope, call)) for s, call in calls)))
        of = kind(scope.quantity(calls[0][1]))
        blocks += worked_sum(
            r"\quad", addends, writer.amount(total(size for size, _ in addends), of)
        )
    added = (Step("Results added together", tuple(blocks)),) if blocks else ()
    return replace(working, steps=working.steps + added)


def _terms(tree: Tree, sign: int, parts: Mapping[str, Tree]) -> Iterator[tuple[int, Tree]]:
    if isinstance(tree, Name) and tree.name in parts:
        yield from _terms(parts[tree.name], sign, parts)
    elif isinstance(tree, Operation) and tree.name in ("+", "-", "negate"):
        *first, last = tree.operands
        for operand in first:
            yield from _terms(operand, sign, parts)
        yield from _terms(last, sign if tree.name == "+" else -sign, parts)
    else:
        yield sign, tree


def _symbol(writer: Writer, scope: Scope, call: Call) -> str:
    symbol = writer.symbol(scope.quantity(call))
    return rf"{symbol}\,({upright(call.name)})" if call.name in APPROXIMATIONS else symbol
