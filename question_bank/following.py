"""Follow-through: a part's keys, solved again from a student's own earlier answers."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

import numpy as np

from question_bank.batch import Batch
from question_bank.errors import Fault
from question_bank.expressions import compute
from question_bank.own_reactions import REACTIONS, changes, route
from question_bank.own_tables import found_from, read_off
from question_bank.parts.diagram import DiagramPart
from question_bank.parts.number import NumberPart
from question_bank.parts.part import Part
from question_bank.quantities import MOVEMENTS
from question_bank.question import Question
from question_bank.scope import Scope
from question_bank.syntax import Call
from solver.errors import StructureError
from solver.quantity import Quantity
from solver.structure import Misfit, Structure, Values, values

IMPOSABLE = ("ux", "uy", "rz", "Rx", "Ry", "Mz", "Mend", "N", "M")
_BY_FORMULA = "write the answer as a formula that names the earlier part"
_OF_TABLES = (
    "a matrix K or F is carried only into its own coordinates, and a diagram only if it is an "
    "influence line of straight stretches, into max_effect or min_effect of the same quantity"
)


def follow(
    question: Question, part_id: str, batch: Batch, given: Mapping[str, Values]
) -> dict[str, Values]:
    """The keys of a part's boxes, NaN where nothing is carried or nothing can be solved.

    `given` has students' values for earlier boxes, in those boxes' units; NaN carries nothing.
    """
    part = _part(question, part_id)
    carriers = [earlier for earlier in part.follows if earlier in given]
    keys = {box.id: np.full(len(batch), np.nan) for box in part.boxes}
    if not carriers:
        return keys
    carried = np.stack([np.isfinite(given[earlier]) for earlier in carriers], axis=1)
    # Students are solved together who have the same numbers imposed. Any other blank takes its key.
    imposed = [earlier in part.imposes for earlier in carriers]
    codes = np.where(carried.any(axis=1), carried[:, imposed] @ (1 << np.arange(sum(imposed))), -1)
    for code in np.unique(codes[codes >= 0]):
        rows = np.flatnonzero(codes == code)
        own = {
            each: np.where(carried[rows, i], given[each][rows], batch.keys[each][rows])
            for i, each in enumerate(carriers)
            if carried[rows[0], i] or not imposed[i]
        }
        try:
            with np.errstate(all="ignore"):
                worked = _worked_again(question, part, batch.select(rows), own)[0]
        except (Fault, StructureError):
            continue  # some of the values may not be imposed without the others
        for box, solved in worked.items():
            keys[box][rows] = np.where(np.isfinite(solved), solved, np.nan)
    return keys


def _part(question: Question, part_id: str) -> Part:
    return next(each for each in question.parts if each.id == part_id)


def _calls(part: Part) -> list[Call]:
    return [call for formula in part.formulas for call in formula.calls]


def _worked_again(
    question: Question, part: Part, batch: Batch, own: Mapping[str, Values]
) -> tuple[Mapping[str, Values], Scope]:
    """The keys, and the scope that gave them.

    A determinate structure has no restraint to release. There a reaction goes into a diagram by
    statics, and a bar force into a movement by the stretch of its bar.
    """
    true, cells = question.scope(batch), {**batch.keys, **own}
    imposed = [
        _imposition(question.numbers[earlier], own[earlier], true)
        for earlier in part.imposes
        if earlier in own
    ]
    forces = [call for call, _ in imposed]
    if isinstance(part, DiagramPart) and _from_reactions(part, forces, true):
        return _drawn_from(part, imposed, true), true
    if _from_bar_forces(part, forces, true):
        stretched = partial(_stretched, [(call, value - true.ask(call)) for call, value in imposed])
        scope = Scope(question.setting, batch.parameters, len(batch), alter=stretched)
    else:
        scope = Scope(question.setting, batch.parameters, len(batch), imposed)
    for table in part.reads:
        scope.assume(read_off(_part(question, table), _calls(part), cells, true))
    for earlier in question.numbers.values():
        earlier.lend(scope, cells[earlier.id])
    return part.work(scope).keys, scope


def _determinate(scope: Scope) -> bool:
    return not (scope.analysis.value(Quantity("dsi")) > 0).any()


def _from_reactions(part: DiagramPart, forces: Sequence[Call], scope: Scope) -> bool:
    """Whether each force is a reaction from which some of the diagram can be worked."""
    drawn = {call.arguments[0] for call in part.calls}

    def reaches(call: Call) -> bool:
        met = route(scope.structure, str(call.arguments[0])) if call.name in REACTIONS else ()
        return any(member in drawn for member, _, _ in met)

    return bool(forces) and all(map(reaches, forces)) and _determinate(scope)


def _drawn_from(
    part: DiagramPart, reactions: Sequence[tuple[Call, Values]], true: Scope
) -> dict[str, Values]:
    errors: dict[str, dict[str, Values]] = {}
    for call, value in reactions:
        error = (value - true.ask(call)) * true.sign(call)
        errors.setdefault(str(call.arguments[0]), {})[call.name] = error
    return part.shifted(true, changes(true.structure, errors, part.calls[0].name))


def _from_bar_forces(part: Part, forces: Sequence[Call], scope: Scope) -> bool:
    """Whether the part asks only movements, and each force is that of a bar that stretches."""
    if not forces or any(call.name != "N" for call in forces):
        return False
    bars = [scope.structure.members[str(call.arguments[0])] for call in forces]
    moves = all(call.kind in MOVEMENTS and not call.inner for call in _calls(part))
    return moves and all(bar.truss and bar.EA is not None for bar in bars) and _determinate(scope)


def _stretched(errors: Sequence[tuple[Call, Values]], structure: Structure) -> Structure:
    """A force too great by dN adds n dN L/EA to the virtual work, as a misfit of dN L/EA does."""
    misfits = []
    for call, error in errors:
        bar = str(call.arguments[0])
        stiffness = cast(Values, structure.members[bar].EA) / structure.length(bar)
        misfits.append(Misfit(bar, error / stiffness))
    return replace(structure, loads=(*structure.loads, *misfits))


def _imposition(part: NumberPart, answers: Values, scope: Scope) -> tuple[Call, Values]:
    """The quantity behind an answer such as `-uy(C)` or `EI*rz(B)`, with the student's value."""
    at_zero, at_one = (_with_quantity(part, value, scope) for value in (0.0, 1.0))
    return part.formulas[0].calls[0], (answers * part.factor - at_zero) / (at_one - at_zero)


def _with_quantity(part: NumberPart, value: float, scope: Scope) -> Values:
    return compute(part.formulas[0].tree, scope.names, lambda _: values(value))


def check_follows(question: Question, typical: Batch) -> None:
    """Refuses a `follows` unless imposing the true earlier keys gives back the true key."""
    true = question.scope(typical)
    for part in question.parts:
        for table in part.reads:
            if not found_from(_part(question, table), _calls(part)):
                raise Fault(
                    f"{part.id} cannot follow {table}: {_OF_TABLES}", (*part.place, "follows")
                )
    for part in (each for each in question.parts if each.imposes):
        for earlier in part.imposes:
            if not _is_one_quantity(question.numbers[earlier], true):
                kinds = ", ".join(IMPOSABLE)
                raise _refusal(part, f"{earlier} is not just one of {kinds}", earlier)
        if not any(formula.calls for formula in part.formulas):
            raise _refusal(part, "its formula neither names that part nor asks a quantity")
        own = {earlier: typical.keys[earlier] for earlier in part.imposes}
        try:
            with np.errstate(all="ignore"):
                keys, scope = _worked_again(question, part, typical, own)
        except (Fault, StructureError) as error:
            raise _refusal(part, str(error)) from None
        back = [
            np.abs(solved - typical.keys[box]) <= 1e-6 * typical.scales[box] + 1e-12
            for box, solved in keys.items()
        ]
        if not np.all(back, axis=0).any():
            why = scope.analysis.fault(0) or "it does not settle this answer"
            raise _refusal(part, f"with that imposed, {why}")


def _is_one_quantity(part: NumberPart, scope: Scope) -> bool:
    calls = set(part.formulas[0].calls)
    if len(calls) != 1 or calls.pop().name not in IMPOSABLE:
        return False
    before, middle, after = (_with_quantity(part, value, scope) for value in (-1.0, 0.0, 1.0))
    with np.errstate(invalid="ignore"):
        return bool(np.allclose(after - middle, middle - before) and (after != middle).any())


def _refusal(part: Part, why: str, earlier: str = "") -> Fault:
    followed = earlier or " and ".join(part.imposes)
    reason = f"{part.id} cannot follow {followed}: {why.rstrip('.')}; {_BY_FORMULA}"
    return Fault(reason, (*part.place, "follows"))
