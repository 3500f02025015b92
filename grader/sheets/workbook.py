"""The gradebook workbook, for an exam board: the pages that list students and answers."""

import math
from collections.abc import Iterable, Iterator

from grader.gradebook import Gradebook, ItemResults
from grader.marking.verdicts import Verdict
from grader.sheets.book import EXCEL_ROWS, Book, Column, Look, Tone, fitting_width, text_followed_by
from grader.sheets.results import (
    DETAIL_HEADER,
    detail_rows,
    marked_answers,
    note_on,
    scores_header,
    scores_rows,
)
from grader.sheets.spool import Value
from grader.sheets.statistics_pages import SCORE, add_items, add_summary, add_variants
from grader.statistics import summarise
from question_bank.boxes import BoxKind

_VERDICT_LOOKS = {
    Verdict.CORRECT: Look(Tone.GOOD),
    Verdict.FOLLOW_THROUGH: Look(Tone.CARRIED),
    Verdict.PARTIAL: Look(Tone.PARTLY),
    Verdict.WRONG: Look(Tone.BAD),
    Verdict.BLANK: Look(Tone.QUIET),
    Verdict.UNREADABLE: Look(Tone.WAITING),
    Verdict.MANUAL: Look(Tone.WAITING),
}
_NOT_COUNTED = Look(Tone.QUIET, f"({SCORE})")
_ABSENT = Look(Tone.QUIET, text_followed_by(" (absent)"))
_PROVISIONAL = Look(Tone.WAITING, f'"* "{SCORE}')
_KEY_LOOKS = {places: Look(None, f"{0:.{places}f}") for places in range(8)}
_SCIENTIFIC = Look(None, "0.000E+00")

_Line = tuple[list[Value], dict[int, Look]]


def write_gradebook(gradebook: Gradebook, detail: bool = False) -> bytes:
    """The first worksheet is the plain table of scores or, with `detail`, of answers."""
    statistics = summarise(gradebook)
    columns = _columns(gradebook)
    with Book(gradebook.title) as book:
        if detail:
            plain = [columns[heading] for heading in DETAIL_HEADER]
            _add_long(book, "Detail", plain, _detail_lines(gradebook))
        _add_scores(book, gradebook, columns)
        add_summary(book, gradebook, statistics)
        add_items(book, gradebook, statistics)
        add_variants(book, statistics)
        _add_waiting(book, gradebook, columns)
        _add_long(book, "Answers", list(columns.values()), _answer_lines(gradebook))
        return book.finish()


def _columns(gradebook: Gradebook) -> dict[str, Column]:
    """Those of the Answers page, by heading; the other pages pick from them."""
    ids = (row.student.student_id for row in gradebook.rows)
    names = (row.student.name + " (absent)" * row.absent for row in gradebook.rows)
    columns = (
        Column("student_id", fitting_width(["student_id", *ids])),
        Column("name", fitting_width(["name", *names], most=40)),
        Column("item", fitting_width(["item", *(item.id for item in gradebook.items)])),
        Column("answer", 18, wrap=True),
        Column("key", 13, "General"),
        Column("unit", fitting_width(["unit", *(item.unit for item in gradebook.items)])),
        Column("verdict", 17),
        Column("score", 11, SCORE),
        Column("out_of", 12, SCORE),
        Column("note", 56, wrap=True),
    )
    return {column.heading: column for column in columns}


def _add_scores(book: Book, gradebook: Gradebook, shared: dict[str, Column]) -> None:
    headings = scores_header(gradebook)
    columns = [shared["student_id"], shared["name"]] + [
        Column(heading, max(fitting_width([heading]) + 1, 10), SCORE, bold=heading == "total")
        for heading in headings[2:]
    ]
    page = book.listing("Scores", columns, frozen=2)
    for at, (row, values) in enumerate(zip(gradebook.rows, scores_rows(gradebook), strict=True)):
        looks = {}
        if row.absent:
            looks = dict.fromkeys(range(len(columns)), Look(Tone.QUIET)) | {1: _ABSENT}
        for column, question in enumerate(gradebook.questions, 2):
            if any(item.waits(at) for item in question.items):
                looks[column] = looks[len(columns) - 2] = _PROVISIONAL
            if question.id in row.scores and question.id not in row.counted:
                looks[column] = _NOT_COUNTED
        page.add(values, looks)


def _key(item: ItemResults, row: int) -> tuple[Value, Look | None]:
    """A number is stored whole, and shown to four figures."""
    key = float(item.keys[row])
    if item.box.kind is BoxKind.WRITTEN or not math.isfinite(key):
        return None, None
    if item.box.kind is not BoxKind.NUMBER:
        return item.box.key_text(key), None
    if key.is_integer():
        return key, None
    return key, _KEY_LOOKS.get(max(3 - math.floor(math.log10(abs(key))), 0), _SCIENTIFIC)


def _answer_lines(gradebook: Gradebook) -> Iterator[_Line]:
    for at, item, mark, note in marked_answers(gradebook):
        student = gradebook.rows[at].student
        key, key_look = _key(item, at)
        values: list[Value] = [student.student_id, student.name, item.id, item.answers[at], key]
        values += [item.unit, mark.verdict.value, item.score(at), item.out_of, note]
        looks = {6: _VERDICT_LOOKS[mark.verdict]}
        if key_look:
            looks[4] = key_look
        yield values, looks


def _detail_lines(gradebook: Gradebook) -> Iterator[_Line]:
    verdict = DETAIL_HEADER.index("verdict")
    for values in detail_rows(gradebook):
        yield values, {verdict: _VERDICT_LOOKS[Verdict(str(values[verdict]))]}


def _add_long(book: Book, name: str, columns: list[Column], lines: Iterable[_Line]) -> None:
    """A table that goes on in "Answers 2" where a worksheet is full."""
    page, pages = book.listing(name, columns), 1
    for values, looks in lines:
        if page.row == EXCEL_ROWS:
            pages += 1
            page = book.listing(f"{name} {pages}", columns)
        page.add(values, looks)


def _add_waiting(book: Book, gradebook: Gradebook, shared: dict[str, Column]) -> None:
    headings = ("student_id", "name", "item", "answer", "key", "unit", "verdict", "out_of", "note")
    page = book.listing("Needs a person", [shared[heading] for heading in headings])
    for item in gradebook.items:
        for at, mark in enumerate(item.marks):
            if mark is None or not (item.waits(at) or at in item.overwritten):
                continue
            student = gradebook.rows[at].student
            key, key_look = _key(item, at)
            values: list[Value] = [student.student_id, student.name, item.id, item.answers[at], key]
            values += [item.unit, mark.verdict.value, item.out_of, note_on(item, at, mark)]
            page.add(values, {4: key_look or Look(), 6: _VERDICT_LOOKS[mark.verdict]})
    if page.row == 1:
        page.filtered = False
        page.add_text("No answer needs a person.")
