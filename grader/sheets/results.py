"""The two plain tables of a gradebook: a row for each student, and a row for each answer."""

from collections.abc import Iterator
from fractions import Fraction

from grader.gradebook import Gradebook, ItemResults, Ruling
from grader.marking.verdicts import Mark
from grader.sheets.phrases import counted, listed, quoted
from grader.sheets.spool import Value

DETAIL_HEADER = ("student_id", "item", "answer", "verdict", "score", "out_of", "note")
_RULINGS = {
    Ruling.VOID: "Voided for everyone.",
    Ruling.FULL_MARKS: "Everyone was given this item's marks.",
}


def scores_header(gradebook: Gradebook) -> list[str]:
    return ["student_id", "name", *(each.id for each in gradebook.questions), "total", "out_of"]


def scores_rows(gradebook: Gradebook) -> Iterator[list[Value]]:
    """An absent student's scores are empty, as is a question that was not on the paper."""
    for row in gradebook.rows:
        scores = (row.scores.get(question.id) for question in gradebook.questions)
        yield [row.student.student_id, row.student.name, *scores, row.total, row.out_of]


def marked_answers(gradebook: Gradebook) -> Iterator[tuple[int, ItemResults, Mark, str]]:
    """Each row's items, with the mark and the whole note. An absent student has none."""
    for at, row in enumerate(gradebook.rows):
        for question in gradebook.questions:
            counts = question.id in row.counted
            for item in question.items:
                if (mark := item.marks[at]) is not None:
                    yield at, item, mark, note_on(item, at, mark, counts)


def detail_rows(gradebook: Gradebook) -> Iterator[list[Value]]:
    for at, item, mark, note in marked_answers(gradebook):
        student_id, answer = gradebook.rows[at].student.student_id, item.answers[at]
        yield [student_id, item.id, answer, mark.verdict.value, item.score(at), item.out_of, note]


def overwritten_warnings(gradebook: Gradebook) -> list[str]:
    """What staff must be told with the marks, if a student has changed a typed-up answer."""
    changes = [
        f"{gradebook.rows[row].student.student_id} {item.id} "
        f"({quoted(entered, 20)} became {quoted(item.answers[row], 20)})"
        for item in gradebook.items
        for row, entered in item.overwritten.items()
    ]
    if not changes:
        return []
    return [
        f"Students changed {counted(len(changes), 'typed-up answer')} at their links, and these "
        f"marks are for the new text: {listed(changes, '; ')}. Grade the sheet again to put its "
        "answers back, or override a mark to settle it."
    ]


def note_on(item: ItemResults, row: int, mark: Mark, counts: bool = True) -> str:
    """The mark's note, and what else staff should know of the score."""
    if counts and item.ruling is None and row not in item.overrides and row not in item.overwritten:
        return mark.note
    remarks = [mark.note]
    if item.ruling is not None:
        remarks.append(_RULINGS[item.ruling])
    elif override := item.overrides.get(row):
        reason = f": {override.reason.rstrip('.')}" if override.reason else ""
        remarks.append(f"Marked by staff (automatic score {two_places(mark.score)}){reason}.")
    elif (entered := item.overwritten.get(row)) is not None:
        remarks.append(f"Typed up as {quoted(entered)}, then changed at the student's link.")
    if not counts:
        remarks.append("Not counted: another question stands instead.")
    return " ".join(filter(None, remarks))


def two_places(score: Fraction) -> str:
    """Rounded exactly, halves away from zero, without trailing zeros."""
    hundredths = int(abs(score) * 100 + Fraction(1, 2))
    text = f"{hundredths // 100}.{hundredths % 100:02}".rstrip("0").rstrip(".")
    return f"-{text}" if score < 0 and hundredths else text
