"""A course that has been through everything, with a row in every table."""

from base64 import b64decode
from fractions import Fraction

from grader import (
    exams,
    invigilation,
    issuing,
    links,
    overriding,
    practice,
    regrading,
    reports,
    sitting,
)
from grader.authoring import drafts, saved_questions
from grader.authoring.plans import read_plan
from grader.background import jobs, uploads
from grader.cohort import issued_papers
from grader.gradebook import Ruling
from grader.importing import import_answers
from grader.people import accounts, logins, staffing, throttling
from grader.people.secret_key import secret_key
from grader.samples.answers import sample_answers
from grader.sheets.writing import write_table
from grader.store.models import Role
from question_bank import load
from question_bank.exam import parse_exam
from question_bank.loading import parse
from tests.grader import examples
from tests.grader.examples import AUTHOR, BEAM, CONCEPTS, WRONGLY_KEYED

PASSWORD = "a purlin rests on two rafters"
PICTURE = b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="
)
PICTURED = "image: {file: span.png, description: A simple span}\n"
FINAL = """\
format: 1
id: final
title: Structural analysis, final
instructions: Answer Q1, Q2, one of Q3 and Q4, and the rest.
timezone: Europe/London
questions:
  - {id: Q1, use: ./beam.yaml}
  - {id: Q2, use: ./concepts.yaml}
  - choose: 1
    of:
      - {id: Q3, use: two-span-beam, marks: 10}
      - {id: Q4, use: stepped-cantilever, marks: 10}
  - draw: 1
    of:
      - {id: Q5, use: simple-beam, marks: 12}
      - {id: Q6, use: portal-stiffness-matrix, marks: 12}
  - {id: Q7, use: balcony-beam, marks: 7}
"""


def final(beam):
    own = {
        "./beam.yaml": parse(beam + PICTURED, "beam", {"span.png": PICTURE}),
        "./concepts.yaml": parse(CONCEPTS, "concepts"),
    }
    return parse_exam(FINAL, "final.yaml", lambda use: own.get(use) or load(use))


def live_in(database):
    """`final` is marked, regraded and released; `quiz` is being sat, and is not marked yet."""
    course_id = _staff(database)
    issuing.issue(
        database, final(WRONGLY_KEYED), examples.students(5), author=AUTHOR, course="CIVE", seed=1
    )
    _answer(database)
    _mark(database)
    _leave_things_about(database, course_id)
    token = examples.issue(database, course="CIVE", count=2)[0]
    right = examples.right_answers(database)["s01"]
    sitting.save(database, token, {"Q1.R": f"{right['Q1.R']} kN", "Q2.M": "0"})


def _staff(database):
    secret_key(database)
    lecturer = accounts.add_account(database, AUTHOR, "Lecturer", password=PASSWORD)
    logins.begin(database, lecturer)
    course_id = staffing.create_course(database, lecturer, "CIVE", "Structural analysis")
    accounts.add_account(database, "assistant@example.edu", "Assistant")
    staffing.appoint(database, "CIVE", "assistant@example.edu", Role.ASSISTANT, author=AUTHOR)
    staffing.invite(database, course_id, "colleague@example.edu", Role.INSTRUCTOR, author=AUTHOR)
    for number, source in enumerate((WRONGLY_KEYED, BEAM)):
        pictured = (source + PICTURED, {"span.png": PICTURE})
        saved_questions.save(database, course_id, "beam", *pictured, author=AUTHOR, based_on=number)
    return course_id


def _answer(database):
    """Two students sit in the browser and two on paper; the last is absent."""
    header, rows = sample_answers(issued_papers(database, "final"), seed=3, slip_rate=0.25)
    invigilation.grant_time(database, "final", "s02", 15, author=AUTHOR)
    for link, row in zip(links.list_links(database, "final"), rows[:2], strict=False):
        typed = {item: text for item, text in zip(header[2:], row[2:], strict=True) if text}
        sitting.save(database, link.token, {"Q1.M": "1", "Q2.why": "Fixed ends…"})
        sitting.save(database, link.token, typed | {"Q2.why": "The ends hog,\nso θ = 0 there."})
        sitting.submit(database, link.token)
    sheet = write_table(header, rows[2:], "csv")
    import_answers(database, "final", sheet, "scripts.csv", author=AUTHOR)


def _mark(database):
    by = {"author": AUTHOR}
    overriding.override(database, "final", "s03", "Q1.M", Fraction(5, 3), reason="Method", **by)
    overriding.mark_by_rubric(database, "final", "s01", "Q2.why", [1], **by)
    overriding.correct_answer(database, "final", "s04", "Q1.R", "12,5", reason="Misread", **by)
    overriding.rule(database, "final", "Q2.dsi", Ruling.VOID, reason="Ambiguous", **by)
    regrading.regrade(database, "final", final(BEAM), apply=True, **by)
    first = final(BEAM).questions[-1].items[0].id
    overriding.rule(database, "final", first, Ruling.FULL_MARKS, reason="Misprinted", **by)
    reports.gradebook(database, "final")
    exams.release(database, "final", **by)


def _leave_things_about(database, course_id):
    plan = read_plan(examples.exam_source(exam_id="resit"))
    drafts.create(database, course_id, plan, examples.students(2), author=AUTHOR)
    practice.open_question(database, course_id, "two-bar-joint", author=AUTHOR)
    throttling.admit(database, throttling.student_account("s03"))
    file = uploads.store(database, course_id, "odd.bin", bytes(range(256)), author=AUTHOR)
    job = jobs.create(database, course_id, "final", "fill", {"upload": file.id}, author=AUTHOR)
    jobs.finish(database, job, jobs.Outcome({"name": file.name}, file.id))
