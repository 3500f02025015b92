"""Checks on the keys: against values that the author knows, and against the worked solution."""

import re
from collections.abc import Iterator

from question_bank.batch import Batch
from question_bank.boxes import Box, BoxKind, accepted_letters
from question_bank.checking.trial import Finding, Severity, Trial
from question_bank.errors import Fault, QuestionError
from question_bank.expressions import check_names, compute
from question_bank.showing import key_for_reading, working
from question_bank.syntax import parse
from solver.errors import StructureError

WORKINGS_TRIED = 3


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
