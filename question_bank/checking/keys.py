"""Checks on the keys: against values that the author knows, and against the worked solution."""

import re
from collections.abc import Iterator
from typing import cast

from question_bank.batch import Batch
from question_bank.boxes import Box, BoxKind, accepted_letters
from question_bank.checking.trial import Finding, Severity, Trial, percent
from question_bank.errors import Fault, QuestionError
from question_bank.expressions import check_names, compute
from question_bank.scope import Scope
from question_bank.showing import key_for_reading, working
from question_bank.syntax import Call, parse
from solver.errors import StructureError
from solver.quantity import Quantity
from solver.structure import Values

WORKINGS_TRIED = 3
_LEAST_JUMP = 1e-6


def known_examples(trial: Trial) -> Iterator[Finding]:
    """An author's value must be one that would earn the mark."""
    question = trial.question
    boxes = {box.id: box for box in question.boxes}
    for index, example in enumerate(question.examples):
        title, place = f"example {index + 1}", ("examples", index)
        try:
            batch = question.solve(example.parameters)
        except QuestionError as error:
            yield trial.finding(Severity.ERROR, f"{title} cannot be solved: {error.reason}", place)
            continue
        for name, text in example.expected.items():
            if (verdict := _disagreement(boxes[name], text, batch)) is not None:
                message = f"{title} gives {name} as {text}, {verdict}"
                yield trial.finding(Severity.ERROR, message, (*place, "expected", name))


def _disagreement(box: Box, text: str, batch: Batch) -> str | None:
    key = float(batch.keys[box.id][0])
    differs = f"but the key is {key_for_reading(box, key)}"
    if box.kind is BoxKind.CHOICE:
        return None if set(re.split(r",\s*| or ", text)) <= set(accepted_letters(key)) else differs
    if box.kind is not BoxKind.NUMBER:
        return None if box.kind is BoxKind.WRITTEN or text == box.key_text(key) else differs
    try:
        formula = parse(text)
        check_names(formula, ())
    except Fault:
        return "which is not a plain number in the part's unit"
    value = compute(formula.tree, {})[0]
    allowance = box.allowance(batch.keys[box.id], batch.scales[box.id])[0] + 1e-9 * abs(key)
    if abs(value - key) <= allowance:
        return None
    return f"{differs}: the sign differs" if abs(value + key) <= allowance else differs


def ordinates_on_jumps(trial: Trial) -> Iterator[Finding]:
    """Both sides of a jump are right, but only one is the key."""
    scope = trial.question.scope(trial.batch)
    for part in trial.question.numbers.values():
        formula = part.formulas[0]
        share = max((_share_on_jump(scope, call) for call in formula.calls), default=0.0)
        if share:
            message = (
                f"in {part.id}, the unit load stands on a jump of the influence line in "
                f"{percent(share)} of variants, so there are two right answers and only one is "
                "accepted; ask for one side, and add 0.0001 to the position or take it off"
            )
            yield trial.finding(Severity.WARNING, message, formula.place)


def _share_on_jump(scope: Scope, call: Call) -> float:
    if call.name != "influence" or len(call.arguments) < 2:
        return 0.0
    effect, position = scope.quantity(call).arguments
    line = scope.analysis.influence_line(cast(Quantity, effect))
    left, right = line.at(cast(Values, position), "left"), line.at(cast(Values, position), "right")
    height = line.maximum()[0] - line.minimum()[0]
    return float((abs(right - left) > _LEAST_JUMP * height).mean())


def unsuitable_methods(trial: Trial) -> Iterator[Finding]:
    question = trial.question
    for method in question.solution.methods:
        for variant in range(min(WORKINGS_TRIED, len(trial.batch))):
            try:
                working(question, question.scope(trial.batch.select([variant])), method)
            except StructureError as refusal:
                message = f"there will be no worked solution by {method}: {refusal}"
                yield trial.finding(Severity.ERROR, message, ("method",))
                break
