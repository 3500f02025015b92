"""Fill one column of a downloaded gradebook, and leave the rest as it came."""

import difflib
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from grader.errors import Refusal
from grader.gradebook import Gradebook, Row
from grader.sheets.delimited import read_delimited
from grader.sheets.grid import Grid, text_of
from grader.sheets.headers import squashed
from grader.sheets.lms.blackboard import BLACKBOARD
from grader.sheets.lms.brightspace import BRIGHTSPACE
from grader.sheets.lms.canvas import CANVAS
from grader.sheets.lms.moodle import MOODLE
from grader.sheets.lms.system import GradeColumn, System
from grader.sheets.matching import Register, described
from grader.sheets.phrases import counted, listed, quoted
from grader.sheets.reading import is_workbook, read_grids
from grader.sheets.results import overwritten_warnings, two_places
from grader.sheets.rosters import find_header, is_placeholder
from grader.sheets.spool import Value
from grader.sheets.table import Table, read_table
from grader.sheets.writing import Ending, write_table

# Moodle has no heading of its own to be known by, so it is tried last.
SYSTEMS = (CANVAS, BRIGHTSPACE, BLACKBOARD, MOODLE)

_EXCUSED = frozenset({"ex", "exempt", "excused", "n/a"})
_ANOTHER_SITTING = re.compile(
    r"\b(re ?sit|re ?take|repeat|make ?up|supplementary|deferred|mock|practice|sample|trial)\b"
)
_ORDINAL = r"(?:\d\d?|[a-z]|[ivx]+|part)"
_GRADE = re.compile(r"-?\d+(?:[.,]\d+)?")
_WITH_DECIMAL_COMMA = re.compile(r"-?\d+,\d{1,2}")


@dataclass(frozen=True)
class Filled:
    data: bytes
    notes: tuple[str, ...]


def fill(
    data: bytes,
    name: str,
    gradebook: Gradebook,
    column: str | None = None,
    ending: Ending | None = None,
) -> Filled:
    """A text download keeps its own encoding and quoting; a workbook comes back as a csv, which
    is what the systems import. `ending="xlsx"` asks for a workbook instead."""
    register = Register([row.student for row in gradebook.rows])
    system, table = _recognise(read_grids(data, name), name, register)
    target = _choose_column(system, table, gradebook, column)
    owners, remarks = _owners(table, gradebook, register)
    if not owners:
        raise Refusal(
            f"No student in {name} is on the roster of {gradebook.exam_id}. Check that it is the "
            "right course, and that the download includes student ids or emails."
        )
    grades = _grades(table, target, owners)
    stale = system.stale_column(table)
    notes = [
        _headline(system, table, target, owners, len(grades)),
        *_report(table, target, gradebook, owners, grades),
        *overwritten_warnings(gradebook),
        *remarks,
        *filter(None, (target.caution, system.advice(table))),
    ]
    if stale is not None:
        heading = quoted(table.header.headings[stale])
        notes.append(f"Dropped {heading}, which would make {system.name} refuse the file.")
    if ending == "xlsx" or is_workbook(data):
        written = _rewritten(table, target, grades, stale, ending or "csv")
        if ending != "csv":
            notes.append(f"{system.name} imports text files: upload this as a csv.")
    else:
        mark = "," if _uses_decimal_comma(table) else "."
        cells = {(row, target.index): grade.replace(".", mark) for row, grade in grades.items()}
        written = read_delimited(data, name).edited(cells, stale)
    return Filled(written, tuple(notes))


def _recognise(grids: Sequence[Grid], name: str, register: Register) -> tuple[System, Table]:
    for grid in grids:
        header = find_header(grid)
        for system in SYSTEMS:
            if header is not None and system.recognises(header):
                return system, read_table(grid, header, register.knows)
    raise Refusal(
        f"{name} is not a gradebook from {listed(system.name for system in SYSTEMS[:-1])} or "
        f"{SYSTEMS[-1].name}. Download the course's grades there, and give that file as it is."
    )


def _choose_column(
    system: System, table: Table, gradebook: Gradebook, asked: str | None
) -> GradeColumn:
    """An equal title, or failing that one that the exam's spells out and that has no grades."""
    columns = list(system.grade_columns(table))
    headings = table.header.headings
    wanted = [gradebook.title, gradebook.exam_id] if asked is None else [asked]
    for title in wanted:
        for same in (str.strip, _loosely):
            found = [
                column
                for column in columns
                if same(title) in map(same, (headings[column.index], *column.titles))
            ]
            if len(found) == 1:
                return found[0]
            if found:
                both = " and ".join(quoted(headings[column.index], 200) for column in found)
                raise Refusal(
                    f"In {table.grid.place}, {quoted(title)} fits {both}. "
                    "Give the whole heading with --column."
                )
    if asked is None and (near := _named_within(gradebook.title, columns, table)):
        return near
    titles = [column.titles[0] for column in columns]
    problem = f"{table.grid.place} has no grade column called {quoted(wanted[0], 200)}."
    if not titles:
        raise Refusal(f"{problem} Create the column in {system.name}, and download it again.")
    nearest = difflib.get_close_matches(wanted[0], titles, n=1, cutoff=0)[0]
    raise Refusal(
        f"{problem} Its grade columns are {listed(map(quoted, titles), most=50)}. "
        f"Name one, as in --column {quoted(nearest, 200)}."
    )


def _named_within(title: str, columns: Sequence[GradeColumn], table: Table) -> GradeColumn | None:
    """As "Final exam" is in "CE 301 final exam 2027", but not in "Final exam resit" or "Final
    exam 2". A column with grades in it may be another assessment's, and is never guessed."""
    words = _words(title)
    if _ANOTHER_SITTING.search(words):
        return None
    found = [
        column
        for column in columns
        if (phrase := _words(column.titles[0]))
        and re.search(rf"(?<!\S){re.escape(phrase)}(?!\S)(?! {_ORDINAL}(?!\S))", words)
    ]
    if len(found) != 1:
        return None
    students = (cells for cells in table.rows.values() if not is_placeholder(table.header, cells))
    if any(_GRADE.fullmatch(text_of(cells[found[0].index])) for cells in students):
        return None
    guess = "Check the column: it was chosen because the exam's title contains its name."
    return replace(found[0], caution=f"{guess} {found[0].caution}".strip())


def _words(title: str) -> str:
    return " ".join(filter(None, map(squashed, re.split(r"\W", title))))


def _loosely(title: str) -> str:
    """Without case, spacing or punctuation, except that Quiz 1.1 is not Quiz 11."""
    return "|".join(map(squashed, re.split(r"(?<=\d)\D(?=\d)", title)))


def _owners(
    table: Table, gradebook: Gradebook, register: Register
) -> tuple[dict[int, Row], list[str]]:
    """The gradebook's row for each row of the file, and notes on the rest."""
    header = table.header
    results = {row.student.student_id: row for row in gradebook.rows}
    matches = {
        row: register.match_row(header, cells)
        for row, cells in table.rows.items()
        if not is_placeholder(header, cells)
    }
    certain = {match.student for match in matches.values() if not match.remark}
    owners, guesses, strangers = {}, [], []
    for row, match in matches.items():
        if match.student is None or (match.remark and match.student in certain):
            strangers.append(f"{quoted(header.name(table.rows[row]))} (row {row + 1})")
            continue
        owners[row] = results[match.student.student_id]
        if match.remark:
            guesses.append(f"row {row + 1}: {match.remark}")
    notes = [f"Matched to no student, so left as they were: {listed(strangers)}."] * bool(strangers)
    return owners, notes + [f"Check these matches: {listed(guesses, '; ')}."] * bool(guesses)


def _grades(table: Table, target: GradeColumn, owners: Mapping[int, Row]) -> dict[int, str]:
    maximum = target.maximum
    return {
        row: two_places(own.total * maximum / own.out_of if maximum else own.total)
        for row, own in owners.items()
        if own.total is not None
        and own.out_of
        and text_of(table.rows[row][target.index]).lower() not in _EXCUSED
    }


def _headline(
    system: System, table: Table, target: GradeColumn, owners: Mapping[int, Row], count: int
) -> str:
    heading = quoted(table.header.headings[target.index], 200)
    done = f"{system.name}: {counted(count, 'grade')} filled in under {heading}"
    if target.maximum:
        return f"{done}, scaled to {two_places(target.maximum)} points."
    out_of = " or ".join(map(two_places, sorted({own.out_of for own in owners.values()})))
    return f"{done}. The file gives no maximum: check that the column is out of {out_of}."


def _report(
    table: Table,
    target: GradeColumn,
    gradebook: Gradebook,
    owners: Mapping[int, Row],
    grades: Mapping[int, str],
) -> Iterator[str]:
    replaced, absent, excused = [], [], []
    for row, own in owners.items():
        old, who = text_of(table.rows[row][target.index]), described(own.student)
        if own.absent:
            absent.append(who)
        elif old.lower() in _EXCUSED:
            excused.append(f"{who}: {old}")
        elif row in grades and _GRADE.fullmatch(old) and _number(old) != _number(grades[row]):
            replaced.append(f"{who}: {old} became {grades[row]}")
    placed = {own.student.student_id for own in owners.values()}
    missing, waiting, items = [], [], gradebook.items
    for at, own in enumerate(gradebook.rows):
        if not own.absent and own.student.student_id not in placed:
            missing.append(described(own.student))
        elif any(item.waits(at) for item in items):
            waiting.append(described(own.student))
    for label, entries in (
        ("Replaced", replaced),
        ("Absent, so left as they were", absent),
        ("Excused in the file, so left as they were", excused),
        ("Sat the exam but have no row in the file, so their grades are not in it", missing),
        ("Provisional, as an answer still needs a person", waiting),
    ):
        if entries:
            yield f"{label}: {listed(entries, '; ')}."


def _number(grade: str) -> Fraction:
    return Fraction(grade.replace(",", "."))


def _uses_decimal_comma(table: Table) -> bool:
    cells = (cell for row in table.grid.rows for cell in row)
    return any(_WITH_DECIMAL_COMMA.fullmatch(text_of(cell)) for cell in cells)


def _rewritten(
    table: Table, target: GradeColumn, grades: Mapping[int, str], stale: int | None, ending: Ending
) -> bytes:
    rows = []
    for row, cells in enumerate(table.grid.rows[table.header.row :], table.header.row):
        values: list[Value] = [
            cell if isinstance(cell, str | float) else text_of(cell)
            for cell in table.rows.get(row, cells)
        ]
        if row in grades:
            values[target.index] = Fraction(grades[row])
        if any(value != "" for value in values):
            rows.append([value for column, value in enumerate(values) if column != stale])
    return write_table([str(heading) for heading in rows[0]], rows[1:], ending)
