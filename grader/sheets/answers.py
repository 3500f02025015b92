"""A sheet of answers, matched to the students and items of an exam."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from grader.errors import Refusal
from grader.gradebook import Student
from grader.marking.decimals import settle_decimal
from grader.marking.verdicts import Answer
from grader.sheets.grid import Cell, Grid, Merged, address, fault_of, spoiled, text_of
from grader.sheets.headers import Role
from grader.sheets.layouts import Layout, find_layout
from grader.sheets.matching import Keys, Match, Register, described
from grader.sheets.phrases import MOST_LISTED, listed, row_numbers
from grader.sheets.reading import read_grids
from grader.sheets.timestamps import Timeline

_ABSENT = frozenset({"absent", "abs", "did not sit", "no show"})
# In place of the neighbour's answer, which would read as this student's in an export.
_MERGED = "#MERGED!"
_EXPORTED = frozenset({"verdict", "out_of", "note"})
_STRAY = "Passed over, with no answers and no student of this exam:"


@dataclass(frozen=True)
class AnswerSheet:
    """The filled cells, by student id and item. A student with none is left out.

    exported: the file lists marks beside its answers, as our own exports do
    """

    answers: Mapping[str, Mapping[str, Answer]]
    notes: tuple[str, ...] = ()
    exported: bool = False


@dataclass
class _Sorting:
    """Whose each row is.

    rows: by student id
    unmatched: the rows that are nobody's, by what they say of themselves
    doubled: a line for each student with more rows than one
    """

    rows: dict[str, list[int]] = field(default_factory=dict)
    students: dict[str, Student] = field(default_factory=dict)
    unmatched: dict[tuple[Keys, str, str], list[int]] = field(default_factory=dict)
    doubled: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def read_answers(
    data: bytes,
    name: str,
    items: Sequence[str],
    students: Sequence[Student],
    skip_unmatched: bool = False,
) -> AnswerSheet:
    register = Register(students)
    layout = find_layout(read_grids(data, name), items, register.knows)
    sorting = _sort_rows(layout, register)
    _settle_repeats(layout, sorting)
    notes = [*layout.table.notes, *layout.notes, *sorting.notes]
    if problems := [*_unmatched(sorting, register), *sorting.doubled]:
        lines = "\n  " + listed(problems, "\n  ")
        if not skip_unmatched:
            raise Refusal(
                f"Nothing was stored, because {layout.table.grid.place} has unknown or doubled "
                f"students:{lines}\nMend those rows, or use --skip-unmatched to go on without them."
            )
        notes.append(f"Skipped:{lines}")
    exported = layout.long and _EXPORTED.issubset(layout.table.header.headings)
    return AnswerSheet(_answers(layout, sorting.rows), tuple(notes), exported)


def _sort_rows(layout: Layout, register: Register) -> _Sorting:
    header, sorting = layout.table.header, _Sorting()
    key_columns = header.keys
    matches: dict[tuple[Cell, ...], Match] = {}
    remarks: dict[str, list[int]] = {}
    idle: dict[str, list[int]] = {}
    for row in layout.entries:
        cells = layout.table.rows[row]
        key_cells = tuple(cells[column] for column in key_columns)
        match = matches.get(key_cells)
        if match is None:
            match = matches[key_cells] = register.match_row(header, cells)
        student = match.student
        if not layout.is_filled(row):
            if student is None or not layout.long:
                idle.setdefault("No answers in" if student else _STRAY, []).append(row)
        elif _says_absent(layout, row):
            idle.setdefault("Marked absent in", []).append(row)
        elif student is None:
            who = Keys.of(header, cells), header.name(cells), match.remark
            sorting.unmatched.setdefault(who, []).append(row)
        else:
            sorting.rows.setdefault(student.student_id, []).append(row)
            sorting.students[student.student_id] = student
            if match.remark:
                remarks.setdefault(match.remark, []).append(row)
            if other := register.namesake(header.name(cells), student):
                remark = f"the id is of {described(student)}, but the name of {described(other)}"
                remarks.setdefault(remark, []).append(row)
    sorting.notes += [f"{why} {row_numbers(rows)}." for why, rows in idle.items()]
    if remarks:
        lines = (f"{row_numbers(rows)}: {remark}" for remark, rows in remarks.items())
        sorting.notes.append("Check these matches:\n  " + listed(lines, "\n  ", most=100))
    return sorting


def _says_absent(layout: Layout, row: int) -> bool:
    return all(text.lower() in _ABSENT for text in layout.texts(row) if text)


def _settle_repeats(layout: Layout, sorting: _Sorting) -> None:
    """Of a form's responses the latest stands; on any other sheet a second row is a mistake."""
    times = layout.table.header.of(Role.SUBMITTED)
    timeline = None
    superseded = []
    for student_id, rows in list(sorting.rows.items()):
        for item, repeats in _repeats(layout, rows):
            who = described(sorting.students[student_id])
            if not times:
                what = f"has {item} more than once" if item else "appears more than once"
                sorting.doubled.append(f"{row_numbers(repeats)}: {who} {what}")
                del sorting.rows[student_id]
                break
            timeline = timeline or Timeline(
                {row: cells[times[0]] for row, cells in layout.table.rows.items()}
            )
            latest = timeline.latest(repeats)
            kept = repeats[-1] if latest is None else latest
            dropped = [row for row in repeats if row != kept]
            sorting.rows[student_id] = [r for r in sorting.rows[student_id] if r not in dropped]
            doubt = " (the lowest row, as the times do not tell)" if latest is None else ""
            superseded.append(f"{who}: row {kept + 1}{doubt}, not {row_numbers(dropped)}")
    if superseded:
        lines = listed(superseded, "\n  ", most=100)
        sorting.notes.append(f"Responded more than once; the latest row was used:\n  {lines}")


def _repeats(layout: Layout, rows: list[int]) -> list[tuple[str, list[int]]]:
    """One student's rows that cover the same ground, with their item if the sheet is long."""
    by_item: dict[str, list[int]] = {}
    for row in rows:
        by_item.setdefault(layout.entries[row][0][0] if layout.long else "", []).append(row)
    return [(item, found) for item, found in by_item.items() if len(found) > 1]


def _unmatched(sorting: _Sorting, register: Register) -> Iterator[str]:
    for count, ((keys, name, reason), rows) in enumerate(sorting.unmatched.items()):
        # The search reads the whole roster, so it is made only for the lines that are shown.
        nearest = register.nearest(keys, name, sorting.rows) if count < MOST_LISTED else None
        hint = ""
        if nearest is not None and described(nearest) not in reason:
            by_email = keys.every and "@" in keys.every[0] and nearest.email
            hint = (
                f"; the nearest is {f'{nearest.email}, ' if by_email else ''}{described(nearest)}"
            )
        yield f"{row_numbers(rows)}: {reason}{hint}"


def _answers(layout: Layout, rows: Mapping[str, list[int]]) -> dict[str, dict[str, Answer]]:
    table = layout.table
    typed, stored = _typed_answers(layout), cache(_stored_number)
    answers: dict[str, dict[str, Answer]] = {}
    for student_id, own_rows in rows.items():
        own = answers[student_id] = {}
        for row in own_rows:
            cells = table.rows[row]
            for item, column in layout.entries[row]:
                cell = cells[column]
                if type(cell) is float or type(cell) is int:
                    own[item] = stored(cell)
                elif type(cell) is str and (answer := typed.get(cell)):
                    own[item] = answer
                elif text_of(cell):
                    own[item] = _faulty(table.grid, row, column, cell)
    return answers


def _stored_number(number: float) -> Answer:
    """It has no locale, whatever the text around it does."""
    return Answer(f"{number + 0.0:.15g}", "point")


def _typed_answers(layout: Layout) -> dict[str, Answer]:
    """The answer that each sound text cell stands for, worked out once for all its repeats."""
    rows = layout.table.rows
    cells = {
        cell
        for row, entries in layout.entries.items()
        for _, column in entries
        if type(cell := rows[row][column]) is str
    }
    texts = {cell: text for cell in cells if (text := cell.strip())}
    if faulty := spoiled(texts.values()):
        texts = {cell: text for cell, text in texts.items() if text not in faulty}
    decimal = settle_decimal(text for text in texts.values() if "." in text or "," in text)
    return {cell: Answer(text, decimal) for cell, text in texts.items()}


def _faulty(grid: Grid, row: int, column: int, cell: Cell) -> Answer:
    worksheet = f' of worksheet "{grid.worksheet}"' if grid.worksheet else ""
    fault = f"cell {address(row, column)}{worksheet} {fault_of(cell)}"
    return Answer(_MERGED if isinstance(cell, Merged) else text_of(cell), fault=fault)
