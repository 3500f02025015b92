"""A worksheet or a text file as rows of cells, whatever format it came in."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta


@dataclass(frozen=True)
class Fault:
    """A cell whose content cannot be trusted; `cause` follows the words "cell C4"."""

    text: str
    cause: str


@dataclass(frozen=True)
class Merged:
    """A cell that lies under the merged cell at `anchor`, which holds `content`."""

    content: "Cell"
    anchor: str


Cell = str | float | bool | date | time | timedelta | Fault | Merged
Area = tuple[tuple[int, int], tuple[int, int]]
"""The first and last (row, column) of a block of cells, counted from 0."""


@dataclass(frozen=True)
class Grid:
    """Row 0 is the file's row 1, and rows differ in length. Text files have a `separator`."""

    file: str
    rows: list[list[Cell]]
    worksheet: str = ""
    separator: str = ""
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    notes: tuple[str, ...] = ()

    @property
    def place(self) -> str:
        return f'{self.file}, worksheet "{self.worksheet}"' if self.worksheet else self.file


_MONTH = (
    "(?:jan|ene|gen|f[eé][bv]|m[aä]r|mrz|mrt|a[pbv]r|ma[yiejg]|j[uú][nli]|giu|lug"
    "|aug|ago|ao[uû]|se[pt]|o[ckut]t|nov|d[eéi][czs]|janv|févr|mars|märz|juin|juil|août|sept"
    "|january|february|march|april|june|july|august|september|october|november|december)\\.?"
)
_SPOILED = re.compile(
    rf"""(?!-|\d+(?:[.,]\d+)?(?:$|\ ?k))  # most answers, at a glance
    (?:(?P<error>\#(?:[^\W\d][\w/. ]*[!?]|[¡¿].+|N/?[AVD]|\#+)|Err:\d{{3}})
    |(?P<logical>(?-i:TRUE|FALSE))
    |\d\d?:\d\d(?::\d\d)?(?:\ [AP]M)?
    |\d{{1,2}}(?:[-/ ]|\.\ ?){_MONTH}(?:[-/ ]\d{{2,4}})?
    |{_MONTH}[-/ ]\d{{1,4}}(?:,\ \d{{4}})?
    |\d{{1,2}}月\d{{1,2}}日
    |(?:\d{{4}}([-/.])\d\d?\3\d\d?|\d\d?([-/.])\d\d?\4(?:\d\d){{1,2}})(?:[ T]\d\d?:.*)?)""",
    re.IGNORECASE | re.VERBOSE,
)
MADE_A_DATE = (
    "was made a date or time by the spreadsheet, as Excel does to 3/4; "
    "format the cell as text and type the answer again"
)
_LITERALS = re.compile(r'"[^"]*"|\\.|_.|\[[^\]]*\]')


def text_of(cell: Cell) -> str:
    """What the cell says, trimmed. A number has the 15 digits that a spreadsheet keeps."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float | int):
        return f"{cell + 0.0:.15g}"
    if isinstance(cell, Fault):
        return cell.text
    if isinstance(cell, Merged):
        return text_of(cell.content)
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return str(cell)


def fault_of(cell: Cell) -> str | None:
    """Why a cell is not what was typed into it, if so. A csv keeps dates and errors as text."""
    if isinstance(cell, str):
        found = _SPOILED.fullmatch(cell.strip())
        if found is None:
            return None
        if found["logical"]:
            return fault_of(found[0] == "TRUE")
        return error_value(found[0]).cause if found["error"] else MADE_A_DATE
    if isinstance(cell, bool):
        return f"holds the logical value {text_of(cell)}; type the answer itself"
    if isinstance(cell, float | int):
        return None
    if isinstance(cell, Fault):
        return cell.cause
    if isinstance(cell, Merged):
        return f"is merged into {cell.anchor}; unmerge them and give each its own answer"
    return MADE_A_DATE


def spoiled(texts: Iterable[str]) -> set[str]:
    """Those of many trimmed texts that have a fault."""
    return set(filter(_SPOILED.fullmatch, texts))


def error_value(text: str) -> Fault:
    return Fault(text, f"holds the error value {text}; type the answer into a text cell")


def uncalculated(formula: str) -> Fault:
    return Fault(
        "=" + formula.removeprefix("="),
        "holds a formula with no value; open the file in a spreadsheet and save it again",
    )


def changes_reading(number_format: str) -> bool:
    """Whether a number in this format stands for other text than its own: 50%, or 00417."""
    return "%" in _LITERALS.sub("", number_format) or bool(re.fullmatch("00+", number_format))


def as_typed(number: float, number_format: str) -> Cell:
    """A number whose format `changes_reading`, as it was typed."""
    if "%" in number_format:
        return f"{number * 100:.15g}%"
    if number >= 0 and float(number).is_integer():
        return f"{number:0{len(number_format)}.0f}"
    return number


def put(rows: list[list[Cell]], row: int, column: int, cell: Cell) -> None:
    """Set a cell, lengthening the table to reach it."""
    rows.extend([] for _ in range(row + 1 - len(rows)))
    rows[row].extend([""] * (column + 1 - len(rows[row])))
    rows[row][column] = cell


def spread_merged(rows: list[list[Cell]], areas: Iterable[Area]) -> None:
    """Mark the cells under each filled merged cell, as far as the table reaches."""
    for (top, left), (bottom, right) in areas:
        if top >= len(rows) or left >= len(rows[top]) or rows[top][left] == "":
            continue
        content = rows[top][left]
        if isinstance(content, Merged):
            continue
        merged = Merged(content, address(top, left))
        for row in rows[top : bottom + 1]:
            row[left : right + 1] = [merged] * len(row[left : right + 1])
        rows[top][left] = content


def column_letters(column: int) -> str:
    letters = ""
    while column >= 0:
        column, last = divmod(column, 26)
        letters = chr(ord("A") + last) + letters
        column -= 1
    return letters


def column_number(letters: str) -> int:
    """A is 0."""
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"
