"""Follow-through: a part's keys, solved again from a student's own earlier answers."""

from collections.abc import Mapping

import numpy as np

from question_bank.batch import Batch
from question_bank.errors import Fault
from question_bank.expressions import compute
from question_bank.parts.number import NumberPart
from question_bank.parts.part import Part
from question_bank.question import Question
from question_bank.scope import Scope
from question_bank.syntax import Call
from solver.errors import StructureError
from solver.structure import Values, values

IMPOSABLE = ("ux", "uy", "rz", "Rx", "Ry", "Mz", "Mend", "N", "M")
_BY_FORMULA = "write the answer as a formula that names the earlier part"


def follow(
    question: Question, part_id: str, batch: Batch, given: Mapping[str, Values]
) -> dict[str, Values]:
    """The keys of a part's boxes, NaN where nothing is carried or nothing can be solved.

    `given` has students' values for earlier parts, in those parts' units; NaN carries nothing.
    """
    part = next(each for each in question.parts if each.id == part_id)
    carriers = [earlier for earlier in part.follows if earlier in given]
    keys = {box.id: np.full(len(batch), np.nan) for box in part.boxes}
    if not carriers:
        return keys
    carried = np.stack([np.isfinite(given[earlier]) for earlier in carriers], axis=1)
    codes = carried @ (1 << np.arange(len(carriers)))
    for code in np.unique(codes[codes > 0]):
        rows = np.flatnonzero(codes == code)
        own = {each: given[each][rows] for i, each in enumerate(carriers) if carried[rows[0], i]}
        try:
            with np.errstate(all="ignore"):
                worked = part.work(_as_answered(question, part, batch.select(rows), own))
        except (Fault, StructureError):
            continue  # some of the values may not be imposed without the others
        for box, solved in worked.keys.items():
            keys[box][rows] = np.where(np.isfinite(solved), solved, np.nan)
    return keys


def _as_answered(question: Question, part: Part, batch: Batch, own: Mapping[str, Values]) -> Scope:
    true = question.scope(batch)
    imposed = [
        _imposition(question.numbers[earlier], own[earlier], true)
        for earlier in part.imposes
        if earlier in own
    ]
    scope = Scope(question.setting, batch.parameters, len(batch), imposed)
    for earlier in question.numbers.values():
        earlier.lend(scope, own.get(earlier.id, batch.keys[earlier.id]))
    return scope


def _imposition(part: NumberPart, answers: Values, scope: Scope) -> tuple[Call, Values]:
    """The quantity behind an answer such as `-uy(C)` or `EI*rz(B)`, with the student's value."""
    at_zero, at_one = (_with_quantity(part, value, scope) for value in (0.0, 1.0))
    return part.formulas[0].calls[0], (answers * part.factor - at_zero) / (at_one - at_zero)


def _with_quantity(part: NumberPart, value: float, scope: Scope) -> Values:
    return compute(part.formulas[0].tree, scope.names, lambda _: values(value))


def check_follows(question: Question, typical: Batch) -> None:
    """Refuses a `follows` unless imposing the true earlier keys gives back the true key."""
    true = question.scope(typical)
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
                scope = _as_answered(question, part, typical, own)
                keys = part.work(scope).keys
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
