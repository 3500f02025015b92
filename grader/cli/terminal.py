"""Talking to the person at the terminal. Names and answers are printed as text, never as codes."""

import getpass
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import click

from grader.progress import Progress, unwatched

MOST_ROWS = 200
_WIDEST_CELL = 40
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    return _CONTROL.sub("\ufffd", text)


def say(text: str = "") -> None:
    click.echo(printable(text))


def note(*notes: str) -> None:
    for text in notes:
        say(f"Note: {text}")


def print_table(
    header: Sequence[str], rows: Iterable[Sequence[str]], most: int | None = MOST_ROWS
) -> None:
    """Plain columns, one line a row, so that it can be piped. The last column is never cut."""
    every = list(rows)
    lines = [[" ".join(cell.split()) for cell in row] for row in [header, *every[:most]]]
    widths = [min(_WIDEST_CELL, max(map(len, column))) for column in zip(*lines, strict=True)]
    for number, line in enumerate(lines):
        text = printable("  " + "  ".join(map(str.ljust, line, widths)).rstrip())
        click.secho(text, bold=True if number == 0 else None)
    if most is not None and len(every) > most:
        say(f"  and {len(every) - most:,} more")


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on a terminal, gone when the work ends; nothing in a pipe or a log."""
    if not sys.stderr.isatty():
        yield unwatched
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.SpinnerColumn(),
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
    )
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        stages: dict[str, progress.TaskID] = {}

        def advance(stage: str, done: int, total: int) -> None:
            if stage not in stages:
                stages[stage] = bar.add_task(stage)
            bar.update(stages[stage], completed=done, total=total)

        yield advance


def author() -> str:
    """Whom the audit log names for a command."""
    try:
        return f"{getpass.getuser()} (command line)"
    except (KeyError, OSError):
        return "command line"
