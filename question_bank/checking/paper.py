"""Checks on what a student is shown: all that is needed, exactly, and legibly."""

from collections.abc import Iterable, Iterator

import numpy as np

from question_bank.blueprint import Role
from question_bank.checking.trial import Finding, Severity, Trial
from question_bank.dimensions import uses_in
from question_bank.expressions import ROUND_DIGITS, compute, number_text
from question_bank.figures import collisions
from question_bank.measuring import inferred_dimension, misfit
from question_bank.parameters import complete
from question_bank.question import Question
from question_bank.showing import question_figure, shows_stiffness, sketched_train
from question_bank.syntax import Formula, Operation
from solver.errors import StructureError

FIGURES_DRAWN = 6


def _shown(trial: Trial) -> list[Formula]:
    """The expressions whose values stand in the text or the figure."""
    question = trial.question
    shown = list(question.fields)
    blueprint, options = question.setting.blueprint, question.figure
    if blueprint is None or options is None:
        return shown
    drawn = {
        Role.GEOMETRY: options.dimensions,
        Role.ANGLE: True,
        Role.LOAD: options.loads,
        Role.STRAIN: options.loads,
        Role.STIFFNESS: shows_stiffness(question),
    }
    shown += [
        slot.formula
        for slot in blueprint.slots
        if drawn[slot.role] or "springs" in slot.formula.place
    ]
    shown += [distance for _, _, distance in options.sections]
    if (train := sketched_train(question)) is not None:
        own = {tree for tree, _ in uses_in(train)} - {tree for tree, _ in uses_in(train.inner[0])}
        shown += [Formula("a moving load", tree, ("parts",)) for tree in own]
    return shown


def _with_sources(question: Question, names: Iterable[str]) -> set[str]:
    found = set(names)
    for name, parameter in reversed(list(question.parameters.items())):
        if name in found and parameter.formula is not None:
            found.update(parameter.formula.names)
    return found


def hidden_parameters(trial: Trial) -> Iterator[Finding]:
    question = trial.question
    shown = _with_sources(question, (name for formula in _shown(trial) for name in formula.names))
    options = [f for part in question.parts if part.kind == "choice" for f in part.formulas[1:]]
    offered = _with_sources(question, (name for formula in options for name in formula.names))
    for name, parameter in question.parameters.items():
        if name in shown or parameter.choices is None:
            continue
        place = ("parameters", name)
        drawn = name in question.space.drawn
        if _keys_depend_on(trial, name):
            if drawn or not _is_written_out(question, parameter.choices[0]):
                message = f"a key depends on {name}, but no student is shown it"
                severity = Severity.ERROR if drawn else Severity.WARNING
                yield trial.finding(severity, f"{message}; put {{{{{name}}}}} in the text", place)
        elif drawn and name not in offered:
            message = (
                f"{name} is not shown to any student and changes no key, so papers that differ in "
                "it alone are the same; use it or delete it"
            )
            yield trial.finding(Severity.WARNING, message, place)


def _is_written_out(question: Question, value: float) -> bool:
    return question.image is not None or any(
        number_text(value) in piece for piece in question.text.pieces
    )


def _keys_depend_on(trial: Trial, name: str) -> bool:
    question = trial.question
    batch = trial.batch.select(slice(5 if question.heavy else 50))
    given = {n: batch.parameters[n] for n, each in question.parameters.items() if not each.formula}
    choices = question.space.drawn.get(name)
    if choices is None:
        given[name] = given[name] * 0.9 if given[name].any() else given[name] + 1
    else:
        given[name] = np.where(given[name] == choices[0], choices[-1], choices[0])
    changed = question.work(complete(question.parameters, given, len(batch)), len(batch)).batch
    return any(
        (np.abs(changed.keys[box] - keys) > 1e-6 * batch.scales[box]).any()
        for box, keys in batch.keys.items()
    )


def rounded_values(trial: Trial) -> Iterator[Finding]:
    scope = trial.question.scope(trial.batch.select(slice(200)))
    seen = set()
    for formula in _shown(trial):
        tree = formula.tree
        exact = scope.parameters.get(formula.text, compute(tree, scope.names))
        shown = np.array([float(f"{value:.{ROUND_DIGITS}g}") for value in exact.tolist()])
        if (
            isinstance(tree, Operation)
            and tree.name == "round"
            and formula in trial.question.fields
        ):
            exact = compute(tree.operands[0], scope.names)
        off = np.abs(shown - exact) > 1e-10 * np.abs(exact)
        if off.any() and formula.text not in seen:
            seen.add(formula.text)
            message = (
                f"{formula.text} is shown to students, but is not a round number (as in "
                f"{number_text(exact[off.argmax()])}), so it is rounded; choose steps that keep it "
                "round, or round it under parameters"
            )
            yield trial.finding(Severity.WARNING, message, formula.place)


def unfitting_units(trial: Trial) -> Iterator[Finding]:
    """Loading refuses a unit that cannot fit; here a plain number might hide a dimension."""
    scope = trial.solved.scope
    measures = {name: part.measure for name, part in trial.question.numbers.items()}
    for part in trial.question.numbers.values():
        inferred = inferred_dimension(part.formulas[0], scope, measures)
        if inferred is not None and inferred != part.measure.unit.dimension:
            message = (
                f"in {part.id}, {misfit(part.measure.unit, inferred, scope)}; if a plain number in "
                "it is a length or a load, make that a parameter with a unit"
            )
            yield trial.finding(Severity.WARNING, message, (*part.place, "unit"))


def crowded_figures(trial: Trial) -> Iterator[Finding]:
    question = trial.question
    drawn = min(1 if question.heavy else FIGURES_DRAWN, len(trial.batch))
    for variant in range(drawn if question.figure else 0):
        try:
            figure = question_figure(question, question.scope(trial.batch.select([variant])))
        except StructureError as error:
            place = ("structure", *error.place)
            yield trial.finding(Severity.ERROR, f"the figure cannot be drawn: {error}", place)
            return
        if figure is not None and (overlaps := collisions(figure)):
            message = f"the figure is crowded in some variants: {overlaps[0]}"
            yield trial.finding(Severity.WARNING, message, ("structure",))
            return
