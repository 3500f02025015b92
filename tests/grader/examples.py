"""A small exam whose keys have closed forms, and short ways to issue, answer and read it."""

import csv
import io
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from threading import Barrier

from sqlalchemy import select

from grader import issuing, links, reports
from grader.cohort import issued_papers
from grader.errors import Refusal
from grader.gradebook import Student
from grader.importing import import_answers
from grader.store.models import Base
from question_bank.exam import parse_exam
from question_bank.loading import parse

AUTHOR = "lecturer@example.edu"

BEAM = """\
format: 1
title: Simply supported beam
parameters:
  L: {from: 5, to: 12, step: 0.5}
  w: {from: 6, to: 60, step: 1}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, wy: -w}
text: A span of {{L}} m carries {{w}} kN/m.
parts:
  - {id: R, ask: Reaction at A, answer: "Ry(A)", marks: 2}
  - {id: M, ask: Moment at midspan, answer: "R * L / 4", marks: 3}
"""
WRONGLY_KEYED = BEAM.replace("R * L / 4", "R * L / 2")

CONCEPTS = """\
format: 1
title: Concepts
text: Think of a beam with both ends fixed.
parts:
  - {id: dsi, kind: choice, ask: "How many redundants?", options: [one, two, three], answer: C}
  - id: why
    kind: written
    ask: Why does it deflect less than a simple span?
    answer: The end moments bend it back.
    rubric: [{for: Names the end moments, marks: 1}, {for: Explains their effect, marks: 2}]
"""

TWO_BEAMS = "[{id: Q1, use: ./beam.yaml}, {id: Q2, use: ./beam.yaml, marks: 10}]"
WITH_CONCEPTS = "[{id: Q1, use: ./beam.yaml}, {id: Q2, use: ./concepts.yaml}]"
POOL = "[{draw: 1, of: [{id: Q1, use: ./beam.yaml}, {id: Q2, use: ./beam.yaml}]}]"
EITHER_OR = POOL.replace("draw", "choose")


def exam_source(extra="", questions=TWO_BEAMS, exam_id="quiz"):
    return f"format: 1\nid: {exam_id}\ntitle: Quiz\nquestions: {questions}\n{extra}\n"


@cache
def exam(extra="", questions=TWO_BEAMS, beam=BEAM, exam_id="quiz"):
    """By default Q1.R, Q1.M, Q2.R and Q2.M, worth 2, 3, 4 and 6."""
    sources = {"./beam.yaml": beam, "./concepts.yaml": CONCEPTS}
    source = exam_source(extra, questions, exam_id)
    return parse_exam(source, "exam.yaml", lambda use: _question(sources[use], use))


_question = cache(parse)


def students(count):
    return [
        Student(f"s{n:02}", f"Student {n:02}", f"s{n:02}@example.edu") for n in range(1, count + 1)
    ]


def issue(database, which=None, count=3, **options):
    """Returns the tokens in roster order."""
    which = which or exam()
    issuing.issue(database, which, students(count), **{"author": AUTHOR, "seed": 1, **options})
    return [link.token for link in links.list_links(database, which.id)]


def right_answers(database, exam_id="quiz"):
    """By student and item, from R = wL/2 and M = wL²/8."""
    cohort = issued_papers(database, exam_id)
    answers = {}
    for row, seat in enumerate(cohort.seats):
        own = answers[seat.student.student_id] = {}
        for asked, batch, variant in cohort.paper(row):
            if "w" in batch.parameters:
                w, span = (float(batch.parameters[name][variant]) for name in ("w", "L"))
                own[f"{asked.id}.R"], own[f"{asked.id}.M"] = w * span / 2, w * span**2 / 8
    return answers


def sheet(answers):
    """A wide csv of `{student: {item: answer}}`."""
    items = list(dict.fromkeys(item for own in answers.values() for item in own))
    text = io.StringIO()
    writer = csv.DictWriter(text, ["student_id", *items])
    writer.writeheader()
    writer.writerows({"student_id": student, **own} for student, own in answers.items())
    return text.getvalue().encode()


def grade(database, answers, **options):
    return import_answers(database, "quiz", sheet(answers), "answers.csv", author=AUTHOR, **options)


def totals(database):
    """By student, `(total, out_of)`."""
    rows = reports.gradebook(database, "quiz").rows
    return {row.student.student_id: (row.total, row.out_of) for row in rows}


def together(*calls):
    """Each call's result or refusal, when all are made at the same moment."""
    barrier = Barrier(len(calls))

    def attempt(call):
        barrier.wait()
        try:
            return call()
        except Refusal as refusal:
            return refusal

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(attempt, calls))


def contents(database):
    """Every row of every table."""
    with database.read() as session:
        return {
            table.name: session.execute(select(table).order_by(*table.primary_key)).all()
            for table in Base.metadata.sorted_tables
        }
