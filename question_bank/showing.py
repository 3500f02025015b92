"""One student's question and solution, made from the values stored with their paper."""

from dataclasses import replace
from functools import lru_cache
from typing import Literal

from question_bank import figures
from question_bank.batch import Batch
from question_bank.blueprint import Role
from question_bank.boxes import Box, BoxKind
from question_bank.conventions import conventions
from question_bank.expressions import WORKED_DIGITS, number_text
from question_bank.parts.choice import ChoicePart
from question_bank.parts.diagram import DiagramPart
from question_bank.parts.matrix import MatrixPart
from question_bank.parts.number import NumberPart
from question_bank.parts.part import Part
from question_bank.parts.written import WrittenPart
from question_bank.quantities import APPROXIMATIONS, EFFECTS, MOVEMENTS
from question_bank.question import Question
from question_bank.scope import Scope
from question_bank.shown import ShownQuestion, ShownSolution
from question_bank.syntax import Call
from question_bank.workings import carry_out, notation, with_sums
from solver.analysis import Analysis
from solver.errors import UnsuitableMethod
from solver.methods import MAX_WORKED_MEMBERS
from solver.methods.steps import Equation, Step, Task, Text, Working
from solver.methods.writing import Writer, kind, number, upright
from solver.quantity import Quantity

_TYPICAL_VARIANTS = 32
_COUNTS = ("dsi", "dki")
_MOVING = ("influence", *EFFECTS)
_DIAGRAMS: dict[Literal["V", "M", "N"], str] = {
    "V": "Shear force",
    "M": "Bending moment",
    "N": "Axial force",
}


def calls_of(question: Question) -> list[Call]:
    """The quantities that its parts ask, each once."""
    formulas = [formula for part in question.parts for formula in part.formulas]
    return list(dict.fromkeys(call for formula in formulas for call in formula.calls))


def show(question: Question, batch: Batch, variant: int) -> ShownQuestion:
    own = batch.select([variant])
    scope = question.scope(own)
    structure = scope.as_shown if question.setting.blueprint else None
    return ShownQuestion(
        title=question.title,
        text=scope.fill(question.text),
        conventions=conventions(question, structure, shows_stiffness(question)),
        figure=question_figure(question, scope),
        image=question.image,
        parts=tuple(part.show(scope, own) for part in question.parts),
    )


def question_figure(question: Question, scope: Scope) -> figures.Figure | None:
    options = question.figure
    if options is None:
        return None
    matrices = [part for part in question.parts if isinstance(part, MatrixPart)]
    coordinates = next((part.coordinates for part in matrices if part.coordinates), ())
    train = sketched_train(question)
    extras = figures.Extras(
        coordinates=tuple(map(scope.quantity, coordinates)),
        sections=tuple((s, member, float(scope.value(x)[0])) for s, member, x in options.sections),
        stiffness=shows_stiffness(question),
        dimensions=options.dimensions,
        loads=options.loads,
        moving=None if train is None else scope.quantity(train),
    )
    return figures.draw_structure(scope.as_shown, notation(question.setting), extras)


def sketched_train(question: Question) -> Call | None:
    """The moving loads in the figure; one sketch cannot stand for two different sets."""
    effects = [call for call in calls_of(question) if call.name in EFFECTS]
    drawn = question.figure is not None and question.figure.loads
    return effects[0] if drawn and len({call.options for call in effects}) == 1 else None


@lru_cache(maxsize=256)
def shows_stiffness(question: Question) -> bool:
    """As the author says; else wherever an answer may depend on it.

    All stable variants of one topology are equally indeterminate, so one answer serves them all.
    """
    setting = question.setting
    if question.figure is None or setting.blueprint is None:
        return False
    for slot in setting.blueprint.slots:
        # The figure writes every EI as a multiple of the symbol EI, or none; so too for EA.
        key = str(slot.formula.place[-1]) if slot.role is Role.STIFFNESS else ""
        symbols = set(slot.formula.names) & set(setting.symbols.nominal)
        if key in ("EI", "EA") and symbols != {key} & set(setting.symbols.nominal):
            return False
    if question.figure.stiffness is not None:
        return question.figure.stiffness
    calls = [c for c in calls_of(question) if c.name not in ("dsi", "portal", "cantilever")]
    if any(
        call.name in ("K", "F", "DF", "dki", "gravity") or call.kind in MOVEMENTS for call in calls
    ):
        return True
    if not calls:
        return False
    typical = Scope(setting, *question.space.typical(_TYPICAL_VARIANTS))
    return 0 not in typical.analysis.value(Quantity("dsi"))


def show_solution(question: Question, batch: Batch, variant: int) -> ShownSolution:
    own = batch.select([variant])
    scope = question.scope(own)
    text = scope.fill(question.solution.text, worked=True) if question.solution.text else ""
    notes, workings = [], []
    for method in question.solution.methods:
        try:
            workings.append(working(question, scope, method))
        except UnsuitableMethod as refusal:
            notes.append(f"The {method} method does not apply to these values: {refusal}")
    if workings:
        answers = [part.formulas[0] for part in question.numbers.values()]
        summed = with_sums(workings[-1], scope, answers, question)
        ending = (*_in_units_asked(question, scope), *_finishing(text))
        workings[-1] = replace(summed, steps=summed.steps + ending)
    elif text:
        notes.insert(0, text)
    keys = {box.id: key_for_reading(box, float(own.keys[box.id][0])) for box in question.boxes}
    written = (part for part in question.parts if isinstance(part, WrittenPart))
    keys |= {part.id: scope.fill(part.model, worked=True) for part in written}
    diagrams = (part for part in question.parts if isinstance(part, DiagramPart))
    cubes = {box: cube for part in diagrams for box, cube in part.cubes(scope).items()}
    results = _results(question, scope)
    return ShownSolution("\n\n".join(notes), tuple(workings), results, keys, cubes)


def _finishing(text: str) -> list[Step]:
    """The author's text builds on the method's results, so it stands after them."""
    return [Step("To finish", (Text(text),))] if text else []


def _in_units_asked(question: Question, scope: Scope) -> list[Step]:
    """A method works in the question's units, and a part may ask for mm or mrad."""
    writer, lines = Writer(scope.structure, notation(question.setting)), []
    for part in question.parts:
        if not isinstance(part, NumberPart | ChoicePart) or part.measure is None:
            continue
        factor, formula = part.measure.system.factor(part.measure.unit), part.formulas[0]
        if factor == 1 or len(formula.calls) != 1:
            continue
        found, asked = float(scope.ask(formula.calls[0])[0]), float(scope.value(formula)[0])
        if abs(asked) == abs(found):
            quantity = scope.quantity(formula.calls[0])
            symbol = ("" if asked == found else "-") + writer.symbol(quantity)
            converted = rf"{number(asked / factor)}\,{upright(part.measure.label)}"
            lines.append(f"{symbol} = {writer.amount(asked, kind(quantity))} = {converted}")
    return [Step("In the units asked", tuple(map(Equation, lines)))] if lines else []


def working(question: Question, scope: Scope, method: str) -> Working:
    options = question.solution
    task = Task(
        worked_quantities(question, scope),
        notation(question.setting),
        options.symmetry,
        tuple(scope.quantity(formula.calls[0]) for formula in options.redundants),
    )
    return carry_out(scope, method, task)


def worked_quantities(question: Question, scope: Scope) -> tuple[Quantity, ...]:
    """What a working must arrive at, each once: of a diagram, its ordinates."""
    asked: list[Quantity] = []
    for part in question.parts:
        if isinstance(part, DiagramPart):
            asked += part.ordinates(scope)
        else:
            asked += map(scope.quantity, _keyed_calls(part))
    return tuple({str(quantity): quantity for quantity in asked}.values())


def _keyed_calls(part: Part) -> list[Call]:
    """What it asks, leaving out the distractors of a choice."""
    formulas = part.formulas[:1] if part.kind == "choice" else part.formulas
    return [call for formula in formulas for call in formula.calls]


def key_for_reading(box: Box, key: float) -> str:
    if box.kind is not BoxKind.NUMBER or box.measure is None:
        return box.key_text(key)
    digits = max(WORKED_DIGITS, len(f"{abs(key):.0f}"))
    return f"{number_text(key, digits).replace('-', '−')} {box.measure.label}".strip()


def _results(question: Question, scope: Scope) -> tuple[tuple[str, figures.Figure], ...]:
    """The diagrams of the solved structure and the influence lines asked, with their captions."""
    blueprint = question.setting.blueprint
    if blueprint is None or blueprint.outline.spatial:
        return ()
    if len(blueprint.outline.members) > MAX_WORKED_MEMBERS:
        return ()  # their values could not be read
    analysis, written = Analysis(scope.as_shown), notation(question.setting)
    mixed = question.setting.symbols.mixed
    if mixed and analysis.value(Quantity("dsi"))[0]:
        return ()  # they would depend on a ratio that is not stated
    calls = [call for part in question.parts for call in _keyed_calls(part)]
    drawn = [
        ("Influence line", figures.draw_influence(analysis, scope.quantity(inner), written))
        for inner in dict.fromkeys(call.inner[0] for call in calls if call.name in _MOVING)
    ]
    exact = [
        c for c in calls if c.name not in (*_COUNTS, *_MOVING, *APPROXIMATIONS, "K", "F", "DF")
    ]
    if not exact or (not blueprint.outline.loads and not analysis.largest("displacement")[0] > 0):
        return tuple(drawn)
    asked = {p.calls[0].name for p in question.parts if isinstance(p, DiagramPart)}
    for name, caption in _DIAGRAMS.items():
        lines = [analysis.diagram(member, name) for member in analysis.structure.members]
        peaks = [abs(end[0][0]) for line in lines for end in (line.maximum(), line.minimum())]
        if name in asked or max(peaks) > analysis.noise("moment" if name == "M" else "force")[0]:
            drawn.append((caption, figures.draw_diagram(analysis, name, written)))
    if not mixed and analysis.largest("displacement")[0] > 0:
        drawn.append(("Deflected shape", figures.draw_deflected(analysis, written)))
    return tuple(drawn)
