"""A class list, from a plain table or straight from an LMS's gradebook."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grader.errors import Refusal
from grader.gradebook import Student
from grader.sheets.grid import Cell, Grid, Merged, address, fault_of, text_of
from grader.sheets.headers import HEADER_DEPTH, Header, Role, read_header, squashed
from grader.sheets.matching import Keys, key_of, rounded_id
from grader.sheets.phrases import listed, quoted, row_numbers
from grader.sheets.reading import read_grids
from grader.sheets.table import Table, read_table

LONGEST_ID = 100
LONGEST_NAME = 200
_NAMES = (Role.NAME, Role.FIRST_NAME, Role.LAST_NAME)


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    notes: tuple[str, ...] = ()


def read_roster(data: bytes, name: str) -> Roster:
    table, notes = _find_table(read_grids(data, name), name)
    header = table.header
    students: dict[int, Student] = {}
    problems, left_out, without_id = [], [], []
    for row, cells in table.rows.items():
        keys = Keys.of(header, cells)
        if is_placeholder(header, cells) or _is_footnote(header, cells):
            left_out.append(row)
        elif problem := _problem(header, row, cells, keys):
            problems.append(f"row {row + 1}: {problem}")
        else:
            students[row] = _student(header, cells, keys)
            if header.of(Role.STUDENT_ID) and not keys.ids:
                without_id.append(f"{students[row].student_id} (row {row + 1})")
    problems += [
        f"{row_numbers(rows)}: the id {quoted(students[rows[0]].student_id)} is doubled; keep one"
        for rows in _shared({row: student.student_id for row, student in students.items()})
    ]
    if problems:
        raise Refusal(
            f"{table.grid.place} cannot be used as a roster:\n  " + listed(problems, "\n  ")
        )
    if not students:
        raise Refusal(f"{table.grid.place} has a header but no students under it.")
    if left_out:
        notes.append(f"Left out, as no student's: {row_numbers(left_out)}.")
    if without_id:
        notes.append(f"With no student id, so known by email or username: {listed(without_id)}.")
    return Roster(tuple(students.values()), (*table.notes, *notes, *_cautions(table, students)))


def is_placeholder(header: Header, cells: Sequence[Cell]) -> bool:
    """A row that Canvas or Blackboard adds: posting policy, points, or a test student."""
    keys = Keys.of(header, cells)
    if any(username.endswith("_previewuser") for username in keys.usernames):
        return True
    if header.find("SIS Login ID") is None and header.find("Section") is None:
        return False
    name = squashed(header.name(cells))
    is_test = name in ("studenttest", "teststudent")
    return not keys.ids and (is_test or (not keys.every and name in ("", "pointspossible")))


def find_header(grid: Grid) -> Header | None:
    """The first row that heads a class list; a title that merely mentions an id comes second."""
    headers = (read_header(grid.rows, row) for row in range(min(len(grid.rows), HEADER_DEPTH)))
    keyed = [header for header in headers if header.keys]
    full = (header for header in keyed if len(header.of(*_NAMES)) + len(header.keys) > 1)
    return next(full, keyed[0] if keyed else None)


def _find_table(grids: Sequence[Grid], name: str) -> tuple[Table, list[str]]:
    headed = [(grid, header) for grid in grids if (header := find_header(grid))]
    if not headed:
        raise Refusal(
            f"{name} has no column of student ids or emails. "
            "A roster starts with the headings student_id, name and email, "
            "or is a gradebook downloaded from Canvas, Moodle, Blackboard or Brightspace."
        )
    tables = [read_table(grid, header, lambda key: "@" in key) for grid, header in headed]
    first, *others = sorted(
        [table for table in tables if table.rows] or tables[:1],
        key=lambda table: (table.grid.hidden, not table.header.of(*_NAMES)),
    )
    if not others:
        return first, []
    unread = listed(quoted(table.grid.worksheet) for table in others)
    return first, [f'Only worksheet "{first.grid.worksheet}" was read, and not {unread}.']


def _is_footnote(header: Header, cells: Sequence[Cell]) -> bool:
    """Words alone in a row, where its id should be: "Exported on 3 May"."""
    filled = [at for at, cell in enumerate(cells) if text_of(cell) and not isinstance(cell, Merged)]
    if len(filled) != 1 or filled[0] not in header.keys:
        return False
    words = text_of(cells[filled[0]]).replace(":", " ").split()
    return len(words) > 1 and any(len(word) > 3 and word.isalpha() for word in words)


def _problem(header: Header, row: int, cells: Sequence[Cell], keys: Keys) -> str | None:
    for column in header.of(Role.STUDENT_ID)[:1] + header.of(Role.EMAIL, *_NAMES):
        cell = cells[column]
        # An id such as 12-03-2026 is text in a csv, but no id or name is an error value.
        plain = isinstance(cell, str) and not (cell.startswith("#") and fault_of(cell))
        if not plain and not isinstance(cell, Merged) and (fault := fault_of(cell)):
            return f"cell {address(row, column)} {fault.partition(';')[0]}; type it in as text"
    if not keys.every:
        return f"{quoted(header.name(cells))} has no student id or email; add one"
    student = _student(header, cells, keys)
    if len(student.student_id) > LONGEST_ID or not student.student_id.isprintable():
        return f"{quoted(student.student_id)} is too long for an id, or holds a line break"
    if max(len(student.name), len(student.email)) > LONGEST_NAME:
        return f"a name or email is longer than {LONGEST_NAME} characters"
    return rounded_id(student.student_id)


def _student(header: Header, cells: Sequence[Cell], keys: Keys) -> Student:
    email = next((key for key in keys.emails + keys.usernames if "@" in key), "")
    student_id = (keys.ids + keys.usernames + keys.emails)[0]
    name = "".join(char for char in header.name(cells) if unicodedata.category(char) != "Cc")
    return Student(student_id, unicodedata.normalize("NFC", name), email)


def _shared(texts: dict[int, str]) -> list[list[int]]:
    rows: dict[str, list[int]] = {}
    for row, text in texts.items():
        rows.setdefault(text.casefold(), []).append(row)
    return [found for text, found in rows.items() if text and len(found) > 1]


def _cautions(table: Table, students: dict[int, Student]) -> Iterator[str]:
    header = table.header
    for rows in _shared({row: student.email for row, student in students.items()}):
        yield f"The same email, which therefore matches neither student: {row_numbers(rows)}."
    ids = [table.rows[row][column] for column in header.of(Role.STUDENT_ID)[:1] for row in students]
    lengths = {len(key_of(cell)) for cell in ids if isinstance(cell, float | int)}
    if len(lengths) > 1 and max(lengths) > 4:
        yield "The ids are numbers of unequal length: check that none has lost leading zeros."
    if not header.of(*_NAMES):
        yield "There is no column of names."
    if unused := table.unused(header.keys + header.of(*_NAMES)):
        yield f"Columns not used: {listed(unused)}."
