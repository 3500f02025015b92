"""A worked solution in the terminal: its LaTeX and Markdown as readable Unicode."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from rich import box, table
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.text import Text as Line

from solver.methods.steps import Block, Equation, Matrix, Table, Text, Working

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).use(dollarmath_plugin, double_inline=True)
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
_COMMANDS = {
    **{word: chr(ord("α") + at) for at, word in enumerate(_GREEK.split())},
    **{word.title(): chr(ord("Α") + at) for at, word in enumerate(_GREEK.split())},
    **dict.fromkeys(("left", "right", "big", "Big", "displaystyle", "limits", "!"), ""),
    **dict.fromkeys((",", ";", ":", " ", "\\"), " "),
    **dict.fromkeys(("dots", "ldots", "cdots"), "…"),
    **{"varphi": "φ", "varepsilon": "ε", "sum": "Σ", "int": "∫", "partial": "∂", "infty": "∞"},
    **{"times": "×", "cdot": "·", "pm": "±", "approx": "≈", "circ": "°", "prime": "′"},
    **{"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "ell": "ℓ"},
    **{"Rightarrow": "⇒", "rightarrow": "→", "to": "→", "leftarrow": "←"},
    **{"uparrow": "↑", "downarrow": "↓", "langle": "⟨", "rangle": "⟩"},
    **{"quad": "\t", "qquad": "\t\t"},
}
_CHARACTERS = {"-": "−", "'": "′", "~": " "}
_ACCENTS = {"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "tilde": "\u0303"}
_FONTS = frozenset({"mathrm", "mathbf", "mathit", "boldsymbol", "operatorname", "boxed"})
_SCRIPTS = {
    "^": dict(zip("0123456789+−FSTmax*′°in", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᶠˢᵀᵐᵃˣ*′°ⁱⁿ", strict=True)),
    "_": dict(zip("0123456789", "₀₁₂₃₄₅₆₇₈₉", strict=True)),
}


def _bracketed(text: str, simple: str) -> str:
    return text if re.fullmatch(simple, text) else f"({text})"


def _fraction(above: str, below: str) -> str:
    top = f"({above})" if re.search(r" [+−] |/", re.sub(r"\([^()]*\)", "", above)) else above
    bottom = _bracketed(below, r"([\d.]+|E[IA]|[^\W\d](_\w+)?|\([^()]*\))[²³⁴]?")
    return f"{top}/{bottom}"


def _script(mark: str, text: str) -> str:
    if all(character in _SCRIPTS[mark] for character in text):
        return "".join(_SCRIPTS[mark][character] for character in text)
    return mark + _bracketed(text, r"[\w,.‗]+")


def _argument(tokens: Iterator[str]) -> str:
    token = next((token for token in tokens if token != " "), "")
    return _item(token, tokens).strip()


def _verbatim(tokens: Iterator[str]) -> str:
    next(tokens, "")
    return "".join(token.removeprefix("\\") for token in iter(lambda: next(tokens, "}"), "}"))


def _command(word: str, tokens: Iterator[str]) -> str:
    if word in ("frac", "tfrac", "dfrac"):
        return _fraction(_argument(tokens), _argument(tokens)) + "\0"
    if word == "sqrt":
        return "√" + _bracketed(_argument(tokens), r"[\w.]+")
    if word.startswith("text"):
        return _verbatim(tokens)
    if word in _ACCENTS:
        return _argument(tokens) + _ACCENTS[word]
    return _argument(tokens) if word in _FONTS else _COMMANDS.get(word, word)


def _item(token: str, tokens: Iterator[str]) -> str:
    if token == "{":
        return "".join(_item(inner, tokens) for inner in iter(lambda: next(tokens, "}"), "}"))
    if token in _SCRIPTS:
        return _script(token, _argument(tokens))
    if token.startswith("\\"):
        return _command(token[1:], tokens)
    return _CHARACTERS.get(token, token)


def _maths(latex: str) -> str:
    tokens = iter(_TOKEN.findall(latex))
    text = "".join(_item(token, tokens) for token in tokens)
    # A NUL ends each fraction, so that what follows cannot be read as part of its denominator.
    text = re.sub(r"\0(?=[\w(])", " ", text).replace("\0", "")
    return re.sub(r" *\t *", "   ", re.sub(r" +", " ", text)).rstrip()


def plain(markdown: str) -> str:
    """Markdown with `$...$` maths as plain text, a paragraph to a line."""
    lines = []
    for block in _MARKDOWN.parse(markdown):
        if block.children is not None:
            lines.append("".join(_inline(each.type, each.content) for each in block.children))
        elif block.content:
            lines.append(_inline(block.type, block.content.strip()))
    return "\n".join(lines)


def _inline(kind: str, content: str) -> str:
    if kind.startswith("math"):
        return _maths(content)
    return " " if kind.endswith("break") else content


def _cell(markdown: str) -> Line:
    """Read as inline text, since a cell such as `1.` or `+` starts no list."""
    [row] = _MARKDOWN.parseInline(markdown)
    return Line("".join(_inline(each.type, each.content) for each in row.children or ()))


def _table(block: Table, width: int) -> Iterator[RenderableType]:
    """As many tables, each with the row labels, as it takes to cut no number short."""
    cells = [[_cell(text) for text in row] for row in (block.header, *block.rows)]
    needs = [max(text.cell_len for text in column) + 3 for column in zip(*cells, strict=True)]
    pages: list[list[int]] = [[0]]
    for column in range(1, len(needs)):
        if len(pages[-1]) > 1 and sum(needs[at] for at in (*pages[-1], column)) > width:
            pages.append([0])
        pages[-1].append(column)
    for page in pages:
        grid = table.Table(box=box.HORIZONTALS, pad_edge=False)
        for column in page:
            grid.add_column(
                cells[0][column], justify="right" if column else "left", overflow="fold"
            )
        for count, row in enumerate(cells[1:], start=1):
            last = count == len(block.rows) - block.totals
            grid.add_row(*(row[column] for column in page), end_section=last)
        yield grid


def _matrix(block: Matrix) -> Line:
    cells = [[_maths(entry) for entry in row] for row in block.rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    before, after, last = _maths(block.before), _maths(block.after), len(cells) - 1
    lines = []
    for at, row in enumerate(cells):
        left, right = tuple("[]" if last == 0 else {0: "⎡⎤", last: "⎣⎦"}.get(at, "⎢⎥"))
        body = "  ".join(entry.rjust(width) for entry, width in zip(row, widths, strict=True))
        lead, tail = (before, after) if at == last // 2 else (" " * len(before), "")
        lines.append(f"  {lead} {left} {body} {right} {tail}".rstrip())
    return Line("\n".join(lines))


def _render(block: Block, width: int) -> Iterator[RenderableType]:
    if isinstance(block, Text):
        yield Line(plain(block.markdown))
    elif isinstance(block, Equation):
        yield Padding(Line(_maths(block.latex)), (0, 0, 0, 3), expand=False)
    elif isinstance(block, Matrix):
        yield _matrix(block)
    else:
        yield from _table(block, width)


def print_working(console: Console, working: Working) -> None:
    console.print(_cell(working.title), style="bold underline")
    for count, step in enumerate(working.steps, start=1):
        console.print()
        console.print(Line(f"{count}. ") + _cell(step.title), style="bold")
        for block in step.blocks:
            for shown in _render(block, console.width - 5):
                console.print(Padding(shown, (0, 0, 0, 3), expand=False))
