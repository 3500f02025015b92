"""Reading a question file into a Question."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, FiniteFloat

from question_bank import bank
from question_bank.boxes import Measure
from question_bank.document import Document, read_document, read_source
from question_bank.effort import Effort
from question_bank.errors import Fault, suggest
from question_bank.expressions import check_names
from question_bank.following import check_follows
from question_bank.images import Fetch, ImageSchema, beside, read_image
from question_bank.parts import read_part
from question_bank.parts.number import NumberPart
from question_bank.parts.part import Context, Part
from question_bank.question import Example, FigureOptions, Question, SolutionOptions
from question_bank.schema import Format, Names, Schema, Written, as_list, validate
from question_bank.scope import Scope, Setting
from question_bank.setting import SettingSchema, dimensions_of, first_scope, read_setting
from question_bank.space import Space
from question_bank.syntax import Call, Formula
from question_bank.syntax import parse as parse_formula
from question_bank.units import SYMBOLS
from solver.methods import METHODS

MOST_PARTS = 60
MOST_BOXES = 500
MOST_CONDITIONS = 50
MOST_EXAMPLES = 20
MOST_SECTIONS = 30
TYPICAL_VARIANTS = (32, 2_000)
"""How many variants a question is read against; the more where none of the few is sound."""


class FigureSchema(Schema):
    drawn: bool = True
    stiffness: bool | None = None
    dimensions: bool = True
    loads: bool = True
    sections: dict[str, tuple[str, Written]] = Field(default_factory=dict, max_length=MOST_SECTIONS)

    @classmethod
    def expand(cls, data: Any) -> Any:
        return data if isinstance(data, Mapping) else {"drawn": data}


class ExampleSchema(Schema):
    parameters: dict[str, FiniteFloat] = Field(default_factory=dict)
    expected: dict[str, str]

    @classmethod
    def expand(cls, data: Any) -> Any:
        if isinstance(data, Mapping) and "answers" in data and "expected" not in data:
            return {"expected" if key == "answers" else key: each for key, each in data.items()}
        return data


class QuestionSchema(SettingSchema):
    format: Format
    title: str
    topics: Names = Field(default_factory=list)
    require: Annotated[list[Written], BeforeValidator(as_list)] = Field(
        default_factory=list, max_length=MOST_CONDITIONS
    )
    text: str
    figure: FigureSchema = Field(default_factory=FigureSchema)
    image: ImageSchema | None = None
    method: Names = Field(default_factory=list)
    symmetry: bool = False
    redundants: Names = Field(default_factory=list)
    solution: str | None = None
    parts: list[dict[str, Any]] = Field(min_length=1, max_length=MOST_PARTS)
    examples: list[ExampleSchema] = Field(default_factory=list, max_length=MOST_EXAMPLES)


def load(name_or_path: str | os.PathLike[str]) -> Question:
    """A question of the built-in bank by its name, or any question file by its path."""
    reference = os.fspath(name_or_path)
    named = isinstance(name_or_path, str) and bank.is_name(reference)
    if named and (reference in bank.question_paths() or not os.path.isfile(reference)):  # noqa: PTH113
        path = bank.path_of(reference)
        return _read(read_source(path), path.name, beside(path))
    return _read(read_source(Path(reference)), reference, beside(Path(reference)))


def parse(source: str, origin: str, files: Mapping[str, bytes] | None = None) -> Question:
    """A question from its text; `origin` is the name that errors give it."""
    return _read(source, origin, (files or {}).get)


def _read(source: str, origin: str, fetch: Fetch) -> Question:
    document = read_document(source, origin)
    with document.locating():
        if "questions" in document.data and "parts" not in document.data:
            raise Fault("this is an exam, where a question is needed", ("questions",))
        block = validate(QuestionSchema, document.data)
        setting = read_setting(block)
        required = [parse_formula(text, ("require", i)) for i, text in enumerate(block.require)]
        plain = [each for each in required if _needs_no_solving(each, setting)]
        space = Space(setting.parameters, plain)
        conditions = tuple(each for each in required if each not in plain)
        for count in TYPICAL_VARIANTS:
            scope = first_scope(setting, *space.typical(count))
            question = _question(block, source, document, fetch, scope, space, conditions)
            typical = question.work_in(scope)
            if typical.sound.any():
                check_follows(question, typical.batch.select(typical.sound))
                return question
            if scope.size < count or question.heavy:
                break
        fault = question.failure(typical, 0)
        if not space.drawn:
            raise fault
        reason = f"none of {scope.size:,} variants can be set. In one: {fault}"
        raise Fault(reason, fault.place, fault.unstable)


def _needs_no_solving(formula: Formula, setting: Setting) -> bool:
    return not formula.calls and set(formula.names) <= {*setting.parameters, "pi"}


def _question(
    block: QuestionSchema,
    source: str,
    document: Document,
    fetch: Fetch,
    scope: Scope,
    space: Space,
    conditions: tuple[Formula, ...],
) -> Question:
    numbers: dict[str, Measure] = {}
    effort = Effort(scope.setting.blueprint)
    parts = _parts(block, scope, numbers, effort)
    context = Context(scope, (), numbers, effort)
    for condition in conditions:
        context.check(condition)
    image = None if block.image is None else read_image(block.image, fetch)
    return Question(
        name=re.sub(r"\.(ya?ml|json)$", "", Path(document.origin).name, flags=re.IGNORECASE),
        title=block.title.strip(),
        topics=tuple(block.topics),
        text=context.given(block.text, "text"),
        parts=parts,
        source=source,
        files={block.image.file: image.data} if block.image and image else {},
        document=document,
        setting=_with_units(scope.setting, parts),
        space=space,
        conditions=conditions,
        figure=_figure(block.figure, scope.setting),
        image=image,
        solution=_solution(block, context),
        examples=tuple(_example(each, i, parts) for i, each in enumerate(block.examples)),
        effort=effort.spent,
    )


def _parts(
    block: QuestionSchema, scope: Scope, numbers: dict[str, Measure], effort: Effort
) -> tuple[Part, ...]:
    parts: dict[str, Part] = {}
    tables: dict[str, tuple[str, ...]] = {}
    for index, data in enumerate(block.parts):
        part = read_part(data, Context(scope, ("parts", index), numbers, effort, tables))
        if part.imposes or part.reads:
            effort.solve_again((*part.place, "follows"))
        if sum(len(each.boxes) for each in (*parts.values(), part)) > MOST_BOXES:
            raise Fault(f"a question may have {MOST_BOXES} boxes at most; split it", part.place)
        place = (*part.place, "id")
        if (twin := parts.get(part.id.casefold())) is not None:
            raise Fault(f'the id "{part.id}" is taken by an earlier part ("{twin.id}")', place)
        if isinstance(part, NumberPart):
            if part.id in scope.setting.parameters or part.id in SYMBOLS:
                raise Fault(f'"{part.id}" names a parameter too; give the part another id', place)
            part.work(scope)
            numbers[part.id] = part.measure
        elif part.kind in ("matrix", "diagram"):
            tables[part.id] = tuple(box.id for box in part.boxes if box.measure)
        parts[part.id.casefold()] = part
    return tuple(parts.values())


def _with_units(setting: Setting, parts: tuple[Part, ...]) -> Setting:
    """Gives each parameter that states no unit the one that its use shows."""
    known = dimensions_of(setting, [formula for part in parts for formula in part.formulas])
    parameters = {
        name: each
        if each.declared or name not in known
        else replace(each, unit=setting.system.unit(known[name]))
        for name, each in setting.parameters.items()
    }
    return replace(setting, parameters=parameters)


def _figure(block: FigureSchema, setting: Setting) -> FigureOptions | None:
    if setting.blueprint is None or not block.drawn:
        return None
    if len(setting.spring_symbols) > 1:
        reason = "a figure shows springs all as real values, or all as multiples of one symbol"
        raise Fault(f"{reason}; write them alike", ("structure", "supports"))
    members = setting.blueprint.outline.members
    sections = []
    for label, (member, distance) in block.sections.items():
        place = ("figure", "sections", label)
        if member not in members:
            raise Fault(f'"{member}" is not a member{suggest(member, members, "members")}', place)
        sections.append((label, member, parse_formula(distance, place)))
        check_names(sections[-1][2], setting.parameters)
    return FigureOptions(block.stiffness, block.dimensions, block.loads, tuple(sections))


def _solution(block: QuestionSchema, context: Context) -> SolutionOptions:
    for method in block.method:
        if method not in METHODS:
            reason = f'there is no method "{method}"{suggest(method, METHODS, "methods")}'
            raise Fault(reason, ("method",))
        if context.scope.setting.blueprint is None:
            raise Fault("a method needs a `structure` in the question", ("method",))
    redundants = tuple(context.formula(t, "redundants", i) for i, t in enumerate(block.redundants))
    for redundant in redundants:
        if not isinstance(redundant.tree, Call):
            raise redundant.fault("a redundant is one quantity, such as Ry(B) or Mend(AB, A)")
    text = None if block.solution is None else context.explained(block.solution, "solution")
    return SolutionOptions(tuple(dict.fromkeys(block.method)), block.symmetry, redundants, text)


def _example(block: ExampleSchema, index: int, parts: tuple[Part, ...]) -> Example:
    boxes = [box.id for part in parts for box in part.boxes]
    for box in block.expected:
        if box not in boxes:
            reason = f'"{box}" is not a part{suggest(box, boxes, "parts")}'
            raise Fault(reason, ("examples", index, "expected", box))
    return Example(block.parameters, block.expected)
