"""A worked solution as the data that `templates/solution.typ` lays out."""

import re
from collections.abc import Iterable

from grader.papers.maths import Node
from grader.papers.prose import Prose
from grader.papers.questions import Data, figure_data
from question_bank.shown import ShownSolution
from solver.methods.steps import Block, Equation, Matrix, Table, Text

SURELY_FITS = 52
"""So many letters, digits and signs of an equation take some three quarters of a line."""
_CONTINUES = "\\quad"
_WORD = re.compile(r"(?<![\\{])\b[a-z]{4}")
_UNPRINTED = re.compile(r"\\(?:text|mathrm|left|right|frac)|(?<=\\[A-Za-z])[a-z]+|[\\{}_^ ]")


def solution_data(solution: ShownSolution, prose: Prose) -> Data:
    workings = [
        {
            "title": prose.line(working.title),
            "steps": [
                {
                    "title": prose.line(step.title),
                    "blocks": [
                        node for block in _rejoined(step.blocks) for node in _nodes(block, prose)
                    ],
                }
                for step in working.steps
            ],
        }
        for working in solution.workings
    ]
    return {
        "text": prose.blocks(solution.text),
        "workings": workings,
        "figures": [figure_data(figure) for _, figure in solution.figures],
    }


def _rejoined(blocks: Iterable[Block]) -> list[Block]:
    """The methods break an equation to suit a narrow screen; a page has room for more."""
    joined: list[Block] = []
    for block in blocks:
        match joined[-1:], block:
            case [Equation(before)], Equation(after) if after.startswith(_CONTINUES):
                line = f"{before} {after.removeprefix(_CONTINUES)}"
                if not _long(line):
                    joined[-1] = Equation(line)
                    continue
        joined.append(block)
    return joined


def _long(latex: str) -> bool:
    """Only a long equation is measured to see whether it fits, since measuring is slow."""
    return len(_UNPRINTED.sub("", latex)) > SURELY_FITS


def _nodes(block: Block, prose: Prose) -> list[Node]:
    match block:
        case Text():
            return prose.blocks(block.markdown)
        case Equation() if block.latex.startswith(_CONTINUES):
            # The empty text makes a leading + or − an operator, and no sign of a number.
            rest = prose.terms(block.latex.removeprefix(_CONTINUES))
            return [
                ["continuation", [["space", 1.5], ["text", "\u200b"], *rest], _long(block.latex)]
            ]
        case Equation():
            return [["equation", prose.terms(block.latex), _long(block.latex)]]
        case Matrix():
            grid = ["grid", [list(map(prose.terms, row)) for row in block.rows], "right"]
            before, after = prose.terms(block.before), prose.terms(block.after)
            return [["equation", [*before, ["fenced", ["[", grid, "]"]], *after], True]]
        case Table():
            return [_calculation(block, prose)]


def _calculation(table: Table, prose: Prose) -> Node:
    """Words stand to the left and numbers to the right, and fractions are at full size."""
    rows = (table.header, *table.rows)
    cells = [[prose.line(cell.replace("\\frac", "\\dfrac")) for cell in row] for row in rows]
    columns = list(zip(*rows, strict=True))[1:]
    sides = ["left" if any(map(_WORD.search, column[1:])) else "right" for column in columns]
    tall = [place for place, row in enumerate(rows) if "\\frac" in "".join(row)]
    return ["calculation", cells, ["left", *sides], table.totals, tall]
