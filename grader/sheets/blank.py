"""The empty sheet into which an exam's answers are typed."""

from collections.abc import Collection, Sequence
from string import ascii_uppercase

from grader.gradebook import Student
from grader.sheets.book import Book, Column, Look, Page, Tone, fitting_width
from grader.sheets.writing import Ending, write_table
from question_bank.boxes import Box, BoxKind, Shape
from question_bank.exam import Exam

_IDENTITY = ("student_id", "name")
_PRINTED_ACROSS = 11
_ADVICE = (
    "Type each answer as the student wrote it, sign and all. A bare number is taken in the unit "
    "shown; type the unit too where the student used another.",
    "Leave a cell empty where there is no answer, and a whole row empty for an absent student. "
    "A grey cell is for a question that was not on that student's paper.",
)


def blank_sheet(
    exam: Exam,
    students: Sequence[Student],
    ending: Ending,
    dealt: Sequence[Collection[str]] | None = None,
) -> bytes:
    """Row 1 holds the bare item ids. `dealt` gives the questions on each student's paper."""
    ids = [item.id for item in exam.items]
    rows = [[student.student_id, student.name, *[""] * len(ids)] for student in students]
    if ending == "csv":
        return write_table([*_IDENTITY, *ids], rows, ending)
    with Book(exam.title) as book:
        page = _answers_page(book, exam, students)
        for at, row in enumerate(rows):
            undealt = {
                column: Look(Tone.QUIET)
                for column, item in enumerate(exam.items, len(_IDENTITY))
                if dealt is not None and item.question not in dealt[at]
            }
            page.add(row, undealt)
        _guide(book, exam)
        return book.finish()


def unit_legend(exam: Exam) -> str:
    """What a csv's header has no room for: "kN·m: Q1.MAB, Q1.MBA", a line for each unit."""
    by_unit: dict[str, list[str]] = {}
    for item in exam.items:
        by_unit.setdefault(_wanted(item.box), []).append(item.id)
    return "\n".join(f"{unit}: {', '.join(items)}" for unit, items in by_unit.items())


def _wanted(box: Box) -> str:
    if box.kind is BoxKind.CHOICE:
        return f"A–{ascii_uppercase[box.options - 1]}"
    if box.kind is BoxKind.NUMBER:
        return (box.measure.label if box.measure else "") or "no unit"
    return "shape" if box.kind is BoxKind.SHAPE else "text"


def _instruction(box: Box) -> str:
    if box.kind is BoxKind.CHOICE:
        return f"The letter on this student's paper, {_wanted(box)}"
    if box.kind is BoxKind.SHAPE:
        return "One of: " + ", ".join(shape.name.lower() for shape in Shape)
    if box.kind is BoxKind.WRITTEN:
        return "The student's words, to be marked by a person"
    if box.measure is None or not box.measure.label:
        return "A number with no unit"
    sense = f", {box.measure.positive[0]} positive" if box.measure.positive else ""
    return f"A number in {box.measure.label}{sense}"


def _answers_page(book: Book, exam: Exam, students: Sequence[Student]) -> Page:
    columns = [
        Column("student_id", fitting_width(["student_id", *(s.student_id for s in students)])),
        Column("name", fitting_width(["name", *(s.name for s in students)], most=36)),
    ]
    for item in exam.items:
        unit = f" ({_wanted(item.box)})"
        width = 40 if item.box.kind is BoxKind.WRITTEN else fitting_width([item.id + unit])
        columns.append(Column(item.id, width, shown_after=unit))
    page = book.listing("Answers", columns, frozen=len(_IDENTITY), filtered=False)
    sheet = page.worksheet
    # Text right down each column, so that a row added under the class is safe too.
    for at, column in enumerate(columns):
        sheet.set_column(at, at, column.width, book.style(num_format="@"))
    for at, item in enumerate(exam.items, len(_IDENTITY)):
        prompt = {"input_title": item.id[:32], "input_message": _instruction(item.box)[:255]}
        sheet.data_validation(1, at, max(len(students), 1), at, {"validate": "any", **prompt})
    sheet.hide_gridlines(0)
    sheet.fit_to_pages(1 + len(columns) // _PRINTED_ACROSS, 0)
    sheet.repeat_columns(0, len(_IDENTITY) - 1)
    sheet.set_selection(1, len(_IDENTITY), 1, len(_IDENTITY))
    return page


def _guide(book: Book, exam: Exam) -> None:
    columns = [
        Column("item", fitting_width(["item", *(item.id for item in exam.items)])),
        Column("unit", 14),
        Column("marks", 10, "0.00"),
        Column("what to type", 56),
    ]
    page = book.table("Guide", columns, frozen=0)
    for item in exam.items:
        unit = item.box.measure.label if item.box.measure else ""
        page.add([item.id, unit, item.marks, _instruction(item.box)])
    page.row += 1
    for advice in _ADVICE:
        page.add_text(advice)
