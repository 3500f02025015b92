"""Exams that are being built in the browser, up to their issue."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import PurePosixPath

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from grader import clock, exams, issuing
from grader.authoring import catalogue, saved_questions
from grader.authoring.plans import Plan, read_plan, write_plan
from grader.editions import issued_exam
from grader.errors import Conflict, NotFound, Refusal
from grader.gradebook import Student
from grader.links import list_links
from grader.people import staffing
from grader.progress import Progress, unwatched
from grader.store import models
from grader.store.database import Database
from grader.store.models import Enrolment, IssuedExam
from grader.store.queries import student_of
from question_bank import bank
from question_bank.batch import Frozen
from question_bank.checking import Finding, check_exam
from question_bank.dealing import deal
from question_bank.document import read_source
from question_bank.errors import QuestionError
from question_bank.exam import Exam, parse_exam
from question_bank.question import Question


@dataclass(frozen=True)
class Draft:
    """`seed` is secret, and makes a preview show the very papers that will be issued."""

    id: int
    course_id: int
    source: str
    students: tuple[Student, ...]
    seed: int
    revision: int
    author: str
    updated_at: datetime

    @property
    def plan(self) -> Plan:
        return read_plan(self.source)


def create(
    database: Database, course_id: int, plan: Plan, students: Sequence[Student] = (), *, author: str
) -> int:
    """The exam gets an id that is free: like the plan's own, or else made from its title."""
    title = plan.values.get("title", "")
    with database.write() as session:
        stem = plan.values.get("id") or saved_questions.slug(title) or "exam"
        taken = set(session.scalars(select(IssuedExam.id).where(IssuedExam.id.startswith(stem))))
        ids = (stem, *(f"{stem}-{number}" for number in range(2, len(taken) + 3)))
        free = next(each for each in ids if each not in taken)
        draft = models.Draft(
            course_id=course_id,
            title=title,
            source=write_plan(plan.with_values({"id": free})),
            roster=_rows(students),
            options={"seed": str(secrets.randbits(128))},
            author=author,
        )
        session.add(draft)
    return draft.id


def ready_plans() -> dict[str, Plan]:
    """The built-in exams, by name."""
    return {name: read_plan(read_source(path)) for name, path in bank.exam_paths().items()}


def copy_issued(database: Database, exam_id: str, *, author: str, withdraw: bool = False) -> int:
    """A draft like an issued exam, with its students. Its values will be drawn afresh.

    With `withdraw`, the draft takes the place and the id of the exam, if nobody has answered it.
    """
    exam, now = issued_exam(database, exam_id), exams.summary(database, exam_id)
    students = [link.student for link in list_links(database, exam_id)]
    if withdraw:
        exams.withdraw(database, exam_id, author=author)
    questions = {asked.use: asked.question for asked in exam.questions}
    uses = {use: _kept(database, now.course_id, use, x, author) for use, x in questions.items()}
    present = {
        "timezone": now.timezone,
        "opens": clock.form_text(now.opens, now.timezone),
        "closes": clock.form_text(now.closes, now.timezone),
        "minutes": f"{now.minutes:g}" if now.minutes else "",
    }
    plan = read_plan(exam.source).using(uses).with_values(present)
    return create(database, now.course_id, plan, students, author=author)


def list_drafts(database: Database, course_id: int) -> list[Draft]:
    query = select(models.Draft).filter_by(course_id=course_id).order_by(models.Draft.id.desc())
    with database.read() as session:
        return [_draft(row) for row in session.scalars(query)]


def find(database: Database, course_id: int, draft_id: int) -> Draft:
    with database.read() as session:
        return _draft(_row(session, course_id, draft_id))


def save(database: Database, draft: Draft, plan: Plan, based_on: int, *, author: str) -> None:
    """`based_on` is the revision that the form was filled from."""
    source = write_plan(plan)
    try:
        read_plan(source)
    except QuestionError as error:
        raise Refusal(f"Not saved: {error.reason}.") from None
    with database.write() as session:
        row = _row(session, draft.course_id, draft.id, lock=True)
        if source == row.source:
            return
        if row.revision != based_on:
            raise Conflict(
                f"Not saved yet: {row.author} changed this exam meanwhile, perhaps in another "
                "tab. Save again to keep what you see here, or open it afresh to see theirs."
            )
        row.source, row.title = source, plan.values.get("title", "")
        _touch(row, author)


def set_roster(
    database: Database, draft: Draft, students: Sequence[Student], *, author: str
) -> None:
    with database.write() as session:
        row = _row(session, draft.course_id, draft.id, lock=True)
        row.roster = _rows(students)
        _touch(row, author)


def enrolled(database: Database, course_id: int) -> list[Student]:
    """Everyone to whom an exam of this course has been issued."""
    query = select(Enrolment).filter_by(course_id=course_id).order_by(Enrolment.id)
    with database.read() as session:
        return [student_of(each) for each in session.scalars(query)]


def discard(database: Database, draft: Draft) -> None:
    with database.write() as session:
        session.execute(delete(models.Draft).filter_by(id=draft.id))


def exam_of(database: Database, draft: Draft) -> Exam:
    """The exam as it would be issued now, from the latest versions of the course's questions."""
    if not draft.plan.slots:
        raise Refusal("The exam has no questions yet.")
    try:
        exam = parse_exam(draft.source, "", partial(catalogue.resolve, database, draft.course_id))
    except QuestionError as error:
        where = f"The question {error.origin} has a mistake: " if error.origin else "To mend: "
        raise Refusal(where + error.reason) from None
    with database.read() as session:
        if session.get(IssuedExam, exam.id):
            raise Conflict(f'An exam "{exam.id}" has been issued. Give this one another id.')
    return exam


def findings(database: Database, draft: Draft) -> list[tuple[str, Finding]]:
    """What `check` says, with the question that each is about; empty for the exam's own."""
    reports = check_exam(exam_of(database, draft))
    return [(report.origin, finding) for report in reports for finding in report.findings]


def dealt_to(database: Database, draft: Draft, seat: int) -> dict[str, Frozen]:
    """What the student at that place in the roster gets, if the draft is issued as it stands."""
    seats = [None] * max(1, len(draft.students))
    try:
        return deal(exam_of(database, draft), seats, draft.seed)[seat]
    except QuestionError as error:
        raise Refusal(str(error)) from None


def issue(
    database: Database, draft: Draft, *, author: str, progress: Progress = unwatched
) -> issuing.Issue:
    """The draft goes once its exam is issued."""
    exam, code = exam_of(database, draft), staffing.code_of(database, draft.course_id)
    done = issuing.issue(
        database,
        exam,
        draft.students,
        author=author,
        course=code,
        seed=draft.seed,
        progress=progress,
    )
    if done.edited:
        raise Conflict(f'Another exam "{exam.id}" was issued meanwhile. Give this one another id.')
    discard(database, draft)
    return done


def _kept(database: Database, course_id: int, use: str, issued: Question, author: str) -> str:
    """A question that came from a file is saved in the course; any other is taken as it is now."""
    versions = saved_questions.history(database, course_id, catalogue.name_of(use))
    if use in bank.question_paths() or any(each.source == issued.source for each in versions):
        return use
    name = saved_questions.free_name(database, course_id, PurePosixPath(use).stem)
    saved_questions.save(database, course_id, name, issued.source, issued.files, author=author)
    return catalogue.use_of(name)


def _row(session: Session, course_id: int, draft_id: int, *, lock: bool = False) -> models.Draft:
    query = select(models.Draft).filter_by(id=draft_id, course_id=course_id)
    if row := session.scalar(query.with_for_update() if lock else query):
        return row
    raise NotFound("This course has no such draft. It may have been issued or deleted.")


def _draft(row: models.Draft) -> Draft:
    students, seed = tuple(Student(*each) for each in row.roster), int(row.options["seed"])
    return Draft(
        row.id, row.course_id, row.source, students, seed, row.revision, row.author, row.updated_at
    )


def _rows(students: Sequence[Student]) -> list[list[str]]:
    return [[each.student_id, each.name, each.email] for each in students]


def _touch(row: models.Draft, author: str) -> None:
    row.revision, row.author, row.updated_at = row.revision + 1, author, clock.now()
