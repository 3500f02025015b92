"""The gradebook and the copying report, from marks that are up to date."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

import numpy as np

from grader.gradebook import Gradebook, ItemResults, Override, QuestionResults, Row
from grader.grading import Ledger, marked_ledger
from grader.marking.copying import Suspicion, find_copying
from grader.marking.totals import total
from grader.marking.verdicts import BLANK, NOTHING, Mark
from grader.progress import Progress, unwatched
from grader.store.database import Database
from grader.store.entries import TEXT
from grader.store.models import StoredOverride
from question_bank.exam import ExamQuestion, Item
from solver.structure import Values


def gradebook(
    database: Database, exam_id: str, student_id: str | None = None, progress: Progress = unwatched
) -> Gradebook:
    """Of the whole class, or with a single row for the student named."""
    return tally(marked_ledger(database, exam_id, student_id, progress))


def copying_report(
    database: Database, exam_id: str, progress: Progress = unwatched
) -> list[Suspicion]:
    """Evidence for a person to weigh. It changes no mark."""
    ledger = marked_ledger(database, exam_id, progress=progress)
    cohort = ledger.cohort
    papers = [ledger.marks.get(seat.paper_id, {}) for seat in cohort.seats]
    marks = {
        item.id: [papers[row].get(item.id, BLANK) for row in cohort.dealt[item.question].rows]
        for item in cohort.exam.items
        if item.question in cohort.dealt
    }
    students = [seat.student.student_id for seat in cohort.seats]
    return find_copying(cohort.exam, students, cohort.dealt, marks)


def tally(ledger: Ledger) -> Gradebook:
    """Put automatic marks, overrides and rulings together. No paper may be stale."""
    exam = ledger.cohort.exam
    papers = [
        ledger.marks[seat.paper_id] if ledger.present(row) else {}
        for row, seat in enumerate(ledger.cohort.seats)
    ]
    questions = tuple(_question(ledger, asked, papers) for asked in exam.questions)
    out_of = {question.id: question.out_of for question in questions}
    rows = []
    for row, seat in enumerate(ledger.cohort.seats):
        scores = {each.id: _score(each, row) for each in questions if each.id in seat.questions}
        summed = total(exam, scores, out_of)
        if ledger.present(row):
            rows.append(Row(seat.student, scores, summed.counted, summed.score, summed.out_of))
        else:
            rows.append(Row(seat.student, {}, frozenset(), None, summed.out_of))
    return Gradebook(exam.id, exam.title, rows, questions)


def _score(question: QuestionResults, row: int) -> Fraction:
    return sum(filter(None, (item.score(row) for item in question.items)), NOTHING)


def _question(
    ledger: Ledger, asked: ExamQuestion, papers: Sequence[Mapping[str, Mark]]
) -> QuestionResults:
    dealt = ledger.cohort.dealt.get(asked.id)

    def down_the_class(values: Values | None) -> Values:
        column = np.full(len(papers), np.nan)
        if dealt is not None and values is not None:
            column[dealt.rows] = values
        return column

    keys, parameters = (dealt.batch.keys, dealt.batch.parameters) if dealt else ({}, {})
    return QuestionResults(
        asked.id,
        asked.question.title,
        tuple(
            _item(ledger, item, down_the_class(keys.get(item.box.id)), papers)
            for item in asked.items
        ),
        {name: down_the_class(values) for name, values in parameters.items()},
    )


def _item(
    ledger: Ledger, item: Item, keys: Values, papers: Sequence[Mapping[str, Mark]]
) -> ItemResults:
    seats = ledger.cohort.seats
    answers = [saved[TEXT] if (saved := seat.answers.get(item.id)) else "" for seat in seats]
    overrides = {
        row: _override(given[item.id], item, answers[row])
        for row, seat in enumerate(seats)
        if (given := ledger.overrides.get(seat.paper_id)) and item.id in given
    }
    marks = [paper.get(item.id) for paper in papers]
    ruling = ledger.rulings.get(item.id)
    overwritten = {
        row: saved[TEXT]
        for row, seat in enumerate(seats if ledger.entered and ruling is None else ())
        if (saved := ledger.entered.get(seat.paper_id, {}).get(item.id))
        and saved[TEXT].strip() != answers[row].strip()
        and row not in overrides
    }
    return ItemResults(
        item.id, item.box, item.marks, keys, answers, marks, overrides, ruling, overwritten
    )


def _override(stored: StoredOverride, item: Item, answer: str) -> Override:
    outdated = stored.answer != answer
    since = " (given before the answer was changed)" if outdated else ""
    return Override(stored.scaled_to(item.marks), stored.reason + since, outdated)
