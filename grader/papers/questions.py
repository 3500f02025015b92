"""One student's question as the data that `templates/question.typ` and `solution.typ` lay out."""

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
from question_bank.shown import ShownBox, ShownPart, ShownQuestion, ShownSolution
from solver.methods.steps import Block, Equation, Matrix, Table, Text

Data = dict[str, Any]

MILLIMETRES_A_PIXEL = 0.24
"""Prints a figure's labels at 11 pt."""
FEWEST_LINES, MOST_LINES = 4, 14


def question_data(on: PaperQuestion, shown: ShownQuestion, marking: Marking, prose: Prose) -> Data:
    """Holds no key."""
    asked = on.asked
    items = {item.box.id: item for item in asked.items}
    return {
        "id": asked.id,
        "title": plain(shown.title),
        "worth": wording.worth(asked.marks),
        "text": prose.blocks(shown.text),
        "figure": shown.figure and _figure(shown.figure),
        "conventions": prose.line(" ".join(shown.conventions)) if shown.conventions else None,
        "parts": [
            _part(part, items, marking, prose)
            | {"letter": _letter(position), "worth": wording.worth(part.marks * asked.factor)}
            for position, part in enumerate(shown.parts)
        ],
    }


def _letter(position: int) -> str:
    """a to z, then aa, bb."""
    rounds, letter = divmod(position, 26)
    return chr(ord("a") + letter) * (rounds + 1)


def _figure(figure: Figure) -> Data:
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


def solution_data(solution: ShownSolution, prose: Prose) -> Data:
    workings = [
        {
            "title": prose.line(working.title),
            "steps": [
                {
                    "title": prose.line(step.title),
                    "blocks": [node for block in step.blocks for node in _block(block, prose)],
                }
                for step in working.steps
            ],
        }
        for working in solution.workings
    ]
    return {
        "text": prose.blocks(solution.text),
        "workings": workings,
        "figures": [_figure(figure) for _, figure in solution.figures],
    }


def _block(block: Block, prose: Prose) -> list[Node]:
    match block:
        case Text():
            return prose.blocks(block.markdown)
        case Equation():
            return [["equation", prose.terms(block.latex)]]
        case Matrix():
            grid = ["grid", [list(map(prose.terms, row)) for row in block.rows], "right"]
            bracketed = ["fenced", ["[", grid, "]"]]
            before, after = prose.terms(block.before), prose.terms(block.after)
            return [["equation", [*before, bracketed, *after]]]
        case Table():
            rows = [list(map(prose.line, row)) for row in (block.header, *block.rows)]
            return [["calculation", rows, _sides(block), block.totals]]


def _sides(table: Table) -> list[str]:
    """Words to the left, and numbers to the right."""
    columns = [[row[place] for row in table.rows] for place in range(1, len(table.header))]
    wordy = [any(re.search(r"(?<![\\{])\b[a-z]{4}", cell) for cell in cells) for cells in columns]
    return ["left", *("left" if words else "right" for words in wordy)]
