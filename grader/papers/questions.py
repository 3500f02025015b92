"""One student's question as the data that the templates lay out, and its keys."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from grader.cohort import PaperQuestion
from grader.papers import wording
from grader.papers.maths import Node
from grader.papers.prose import Prose, plain
from grader.papers.sketch import sketch
from question_bank.boxes import Box, BoxKind, Shape
from question_bank.exam import Item
from question_bank.figures import Figure
from question_bank.rules import Marking
from question_bank.shown import ShownBox, ShownPart, ShownQuestion

Data = dict[str, Any]

MILLIMETRES_A_PIXEL = 0.24
"""Prints a figure's labels at 11 pt."""
FEWEST_LINES, MOST_LINES = 4, 14
BRIEF_LINES, FEW_BOXES = 24, 16
"""Up to so many lines and boxes surely fit on a page, and are kept on one."""
NARROW_LINE = 45


def question_data(on: PaperQuestion, shown: ShownQuestion, marking: Marking, prose: Prose) -> Data:
    """Holds no key."""
    asked = on.asked
    items = {item.box.id: item for item in asked.items}
    return {
        "id": asked.id,
        "title": plain(shown.title),
        "worth": wording.worth(asked.marks),
        "text": prose.blocks(shown.text),
        "brief": _lines(shown.text) <= BRIEF_LINES,
        "figure": shown.figure and figure_data(shown.figure),
        "conventions": prose.line(" ".join(shown.conventions)) if shown.conventions else None,
        "parts": [
            _part(part, items, marking, prose)
            | {"letter": _letter(position, len(shown.parts))}
            | {"worth": wording.worth(part.marks * asked.factor)}
            for position, part in enumerate(shown.parts)
        ],
    }


def _letter(position: int, parts: int) -> str:
    """(a) to (z), then (aa), (bb); none for a question's only part."""
    rounds, letter = divmod(position, 26)
    return f"({chr(ord('a') + letter) * (rounds + 1)})" if parts > 1 else ""


def figure_data(figure: Figure) -> Data:
    return {
        "svg": figure.svg,
        "description": figure.description,
        "width": figure.width * MILLIMETRES_A_PIXEL,
        "height": figure.height * MILLIMETRES_A_PIXEL,
    }


def _part(part: ShownPart, items: Mapping[str, Item], marking: Marking, prose: Prose) -> Data:
    def box(shown: ShownBox) -> Data:
        return {
            "item": items[shown.id].id,
            "kind": shown.kind.value,
            "label": prose.line(shown.label),
            "unit": shown.unit,
            "sign": shown.sign,
        }

    data: Data = {
        "kind": part.kind,
        "ask": prose.blocks(part.ask),
        "boxes": list(map(box, part.boxes)),
    }
    lines = _lines(part.ask) + sum(_lines(text) for _, text in part.options)
    data["brief"] = len(part.boxes) <= FEW_BOXES and lines <= (
        3 if len(part.boxes) > 1 else BRIEF_LINES
    )
    data["beside"] = _fits_beside(part.ask) and [node[0] for node in data["ask"]] == ["paragraph"]
    first = items[part.boxes[0].id]
    if part.options:
        cost = wording.penalty(first, marking)
        data["options"] = [(letter, prose.line(text)) for letter, text in part.options]
        data["penalty"] = wording.worth(cost) if cost else None
    elif part.stretches:
        data["sketch"] = sketch(part.stretches)
        data["shapes"] = [shape.name.lower() for shape in Shape]
    elif part.columns:
        data["columns"] = part.columns
    elif first.box.kind is BoxKind.WRITTEN:
        data["lines"] = min(MOST_LINES, max(FEWEST_LINES, int(2 + 1.5 * first.marks)))
    return data


def _lines(markdown: str) -> int:
    """More than it will take in a narrow column. A displayed formula counts for several."""
    written = sum(1 + len(line) // NARROW_LINE for line in markdown.strip().splitlines())
    return written + 2 * len(re.findall(r"\$\$|\\\\|\\d?frac", markdown))


def _fits_beside(ask: str) -> bool:
    """Whether it can stand to the left of its box, as one short paragraph."""
    formulas = re.findall(r"\$[^$]*\$", ask)
    simple = "\n" not in ask.strip() and "$$" not in ask and _lines(ask) <= 4
    return simple and all(len(each) <= NARROW_LINE for each in formulas)


def key_data(on: PaperQuestion, keys: Mapping[str, str], marking: Marking, prose: Prose) -> Data:
    """By item: its key for reading, the range that is accepted, its marks and its rubric."""

    def entry(item: Item) -> Data:
        box = item.box
        written = box.kind is BoxKind.WRITTEN
        return {
            "key": None if written else keys[box.id],
            "model": prose.blocks(keys[box.id]) if written else None,
            "range": _range(box, on, marking),
            "marks": wording.score(item.marks),
            "rubric": _rubric(box, item.marks, prose),
        }

    return {item.id: entry(item) for item in on.asked.items}


def _range(box: Box, on: PaperQuestion, marking: Marking) -> str:
    if box.kind is not BoxKind.NUMBER:
        return ""
    own = slice(on.variant, on.variant + 1)
    keys, scales = on.batch.keys[box.id][own], on.batch.scales[box.id][own]
    allowance = box.allowance(keys, scales, marking.tolerance)
    return wording.accepted_range(float(keys[0]), float(allowance[0]))


def _rubric(box: Box, marks: Fraction, prose: Prose) -> list[tuple[list[Node], str]]:
    return [(prose.line(line.text), wording.score(marks * line.share)) for line in box.rubric]
