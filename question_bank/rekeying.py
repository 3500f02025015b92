"""New keys for papers already issued, from a corrected question."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from question_bank.batch import Batch
from question_bank.errors import Fault
from question_bank.parts.choice import ChoicePart
from question_bank.parts.matrix import MatrixPart
from question_bank.question import Question
from question_bank.showing import show
from question_bank.shown import ShownQuestion
from solver.errors import Place
from solver.structure import Structure, arrays_in

COMPARED_IN_FULL = 12
"""Variants whose text and figure are compared as shown; every variant's numbers are compared."""
_KEEP = "A regrade may correct answers, tolerances and marks, but not what students were shown"


class Rekeyed(NamedTuple):
    """`misleading` names the hints on the issued papers that came from a key now corrected."""

    batch: Batch
    misleading: tuple[str, ...]


def rekey(old: Question, new: Question, batch: Batch) -> Rekeyed:
    """Keeps each student's values and order of options; refuses any change to their paper.

    Hints such as "upward positive" are derived from the answers. They may change with a corrected
    answer, since a key with the wrong sign could otherwise never be mended.
    """
    misleading: dict[str, Place] = {}
    with new.document.locating():
        _refuse_if(_changes_in_form(old, new))
        drawn = {name: batch.parameters[name] for name in old.space.drawn}
        rekeyed = new.solve(drawn)
        if not drawn:
            rekeyed = rekeyed.select([0] * len(batch))
        for part in new.parts:
            if isinstance(part, ChoicePart):
                rekeyed = part.reordered(rekeyed, batch.shown[f"{part.id}.order"])
        _refuse_if(_changes_in_values(old, new, batch, rekeyed))
        for variant in np.unique(np.linspace(0, len(batch) - 1, COMPARED_IN_FULL, dtype=int)):
            shown = show(old, batch, int(variant)), show(new, rekeyed, int(variant))
            _refuse_if(_changes_as_written(*shown))
            misleading.update(_changes_in_hints(*shown))
        if not _answer_is_corrected(old, new):
            _refuse_if(iter(misleading.items()))
    return Rekeyed(rekeyed, tuple(misleading))


def _answer_is_corrected(old: Question, new: Question) -> bool:
    """Whether a number's answer has changed, and nothing else that hints and figures come from."""

    def answers(question: Question) -> list[object]:
        return [part.formulas[0].tree for part in question.numbers.values()]

    def rest(question: Question) -> list[object]:
        return [
            question.setting.clockwise,
            *map(question.document.data.get, ("structure", "figure")),
            *(part.coordinates for part in question.parts if isinstance(part, MatrixPart)),
        ]

    return answers(old) != answers(new) and rest(old) == rest(new)


def _refuse_if(changes: Iterator[tuple[str, Place]]) -> None:
    for what, place in changes:
        raise Fault(f"{what} would change. {_KEEP}; to set a part aside, void it", place)


def _changes_in_form(old: Question, new: Question) -> Iterator[tuple[str, Place]]:
    if [(b.id, b.kind, b.options) for b in old.boxes] != [
        (b.id, b.kind, b.options) for b in new.boxes
    ]:
        yield "the parts", ("parts",)
    if old.system != new.system:
        yield "the units", ("units",)
    for name in {**old.space.drawn, **new.space.drawn}:
        before, after = old.parameters.get(name), new.parameters.get(name)
        if name not in old.space.drawn or after is None or after.choices is None:
            yield f"parameter {name}", ("parameters", name)
        elif before is not None and before.factor != after.factor:
            yield f"the unit of parameter {name}", ("parameters", name)


def _changes_in_values(
    old: Question, new: Question, batch: Batch, rekeyed: Batch
) -> Iterator[tuple[str, Place]]:
    before, after = old.scope(batch), new.scope(rekeyed)
    for was, now in zip(old.fields, new.fields, strict=False):
        if not _same(before.value(was), after.value(now)):
            yield f"the value of {{{{{now.text}}}}}", now.place
    for name, values in batch.shown.items():
        if not _same(values, rekeyed.shown.get(name, np.nan)):
            yield f"the options or stations of part {name.split('.')[0]}", ("parts",)
    drawn = old.figure is not None and new.figure is not None
    if drawn and not _same_structure(before.as_shown, after.built({})):
        yield "the structure", ("structure",)


def _same(before: np.ndarray, after: np.ndarray | float) -> bool:
    try:
        return bool(np.allclose(before, after, rtol=1e-9, atol=0))
    except ValueError:
        return False


def _same_structure(before: Structure, after: Structure) -> bool:
    arrays = list(arrays_in(before)), list(arrays_in(after))
    return len(arrays[0]) == len(arrays[1]) and all(map(_same, *arrays))


def _changes_as_written(old: ShownQuestion, new: ShownQuestion) -> Iterator[tuple[str, Place]]:
    for name, place in (("title", "title"), ("text", "text"), ("image", "image")):
        if getattr(old, name) != getattr(new, name):
            yield f"the {name}", (place,)
    for index, (before, after) in enumerate(zip(old.parts, new.parts, strict=True)):
        if replace(after, marks=before.marks, boxes=before.boxes) != before:
            yield f"the wording of part {before.id}", ("parts", index)
        for was, now in zip(before.boxes, after.boxes, strict=True):
            if was.unit != now.unit:
                yield f"the unit of part {before.id}", ("parts", index)
            if was.label != now.label:
                yield f'the note beside part {before.id} ("{was.label}")', ("parts", index)


def _changes_in_hints(old: ShownQuestion, new: ShownQuestion) -> Iterator[tuple[str, Place]]:
    """The figure is among them: it gives stiffnesses only where an answer depends on them."""
    if old.figure != new.figure:
        yield "the figure", ("structure",)
    for index, (before, after) in enumerate(zip(old.parts, new.parts, strict=True)):
        for was, now in zip(before.boxes, after.boxes, strict=True):
            if was.sign != now.sign:
                signs = (f'"{box.sign}"' if box.sign else "none" for box in (was, now))
                yield f"the sign beside part {before.id} ({' to '.join(signs)})", ("parts", index)
    if old.conventions != new.conventions:
        yield "the sign convention or an assumption printed with the question", ("parts",)
