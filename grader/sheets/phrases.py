"""Counts and lists as the notes and refusals of an import give them."""

from collections.abc import Iterable

MOST_LISTED = 20


def listed(entries: Iterable[str], between: str = ", ", most: int = MOST_LISTED) -> str:
    every = list(entries)
    more = [f"and {len(every) - most:,} more"] if len(every) > most else []
    return between.join(every[:most] + more)


def row_numbers(rows: Iterable[int]) -> str:
    """`row 3` or `rows 3, 9`, from indices that count from 0."""
    numbers = [str(row + 1) for row in rows]
    return ("row " if len(numbers) == 1 else "rows ") + listed(numbers)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def quoted(text: str, longest: int = 60) -> str:
    """A cell's text on one line, without the control characters that would drive a terminal."""
    line = "".join(char for char in " ".join(text[: 2 * longest].split()) if char.isprintable())
    return f'"{line}"' if len(line) <= longest else f'"{line[: longest - 1]}…"'
