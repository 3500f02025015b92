"""Every table. A change here needs a new migration; a released migration is never edited.

Deleting an enrolment takes the student's papers, answers and marks along. A column that can name
a student in any other way must be known to `grader.keeping.erasing`.
"""

from datetime import datetime
from enum import StrEnum
from fractions import Fraction
from typing import Any

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from grader.store.base import Base as Base
from grader.store.base import part_of, stamp

# Cookies and addresses hold these ids, so SQLite must not hand a deleted one out again.
_IDS_NEVER_REUSED = {"sqlite_autoincrement": True}


class Role(StrEnum):
    INSTRUCTOR = "instructor"
    ASSISTANT = "assistant"


class Source(StrEnum):
    """How an answer arrived."""

    WEB = "web"
    SHEET = "sheet"
    STAFF = "staff"


class Course(Base):
    """`code` is what `--course` takes; `practice_token` is for a class-wide practice link."""

    __tablename__ = "courses"
    __table_args__ = _IDS_NEVER_REUSED

    id: Mapped[int] = mapped_column(primary_key=True)
    code: Mapped[str] = mapped_column(unique=True)
    title: Mapped[str]
    practice_token: Mapped[str | None] = mapped_column(unique=True)
    created_at: Mapped[datetime] = stamp()


class User(Base):
    """A member of staff, known by a lower-case email. A new `login_token` ends every login.

    `invitation` is the hash of a one-time token with which to set a password.
    """

    __tablename__ = "users"
    __table_args__ = _IDS_NEVER_REUSED

    id: Mapped[int] = mapped_column(primary_key=True)
    email: Mapped[str] = mapped_column(unique=True)
    name: Mapped[str] = mapped_column(default="")
    password_hash: Mapped[str | None]
    login_token: Mapped[str] = mapped_column(unique=True)
    admin: Mapped[bool] = mapped_column(default=False)
    disabled: Mapped[bool] = mapped_column(default=False)
    invitation: Mapped[str | None] = mapped_column(unique=True)
    invitation_expires: Mapped[datetime | None]
    created_at: Mapped[datetime] = stamp()


class Login(Base):
    """One browser's login, by its token's digest. It holds while its user has `login_token`."""

    __tablename__ = "logins"

    digest: Mapped[str] = mapped_column(primary_key=True)
    login_token: Mapped[str]
    expires: Mapped[datetime]


class Staff(Base):
    __tablename__ = "staff"

    course_id: Mapped[int] = part_of("courses.id", primary_key=True)
    user_id: Mapped[int] = part_of("users.id", primary_key=True, index=True)
    role: Mapped[str]


class Invitation(Base):
    """A place on a course's staff, for whoever holds the one-time token of this digest."""

    __tablename__ = "invitations"

    course_id: Mapped[int] = part_of("courses.id", primary_key=True)
    email: Mapped[str] = mapped_column(primary_key=True)
    role: Mapped[str]
    digest: Mapped[str] = mapped_column(unique=True)
    author: Mapped[str]
    expires: Mapped[datetime]


class Enrolment(Base):
    """A student in a course. `student_id` is the institution's, as in every file."""

    __tablename__ = "enrolments"
    __table_args__ = (UniqueConstraint("course_id", "student_id"), _IDS_NEVER_REUSED)

    id: Mapped[int] = mapped_column(primary_key=True)
    course_id: Mapped[int] = part_of("courses.id")
    student_id: Mapped[str]
    name: Mapped[str] = mapped_column(default="")
    email: Mapped[str] = mapped_column(default="")


class IssuedExam(Base):
    """`items` maps each item to its kind of box, so that a save need not read the sources."""

    __tablename__ = "exams"

    id: Mapped[str] = mapped_column(primary_key=True)
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id"), index=True)
    title: Mapped[str]
    edition: Mapped[int]
    items: Mapped[dict[str, Any]]
    opens: Mapped[datetime | None]
    closes: Mapped[datetime | None]
    minutes: Mapped[float | None]
    timezone: Mapped[str]
    issued_at: Mapped[datetime] = stamp()
    released_at: Mapped[datetime | None]


class Edition(Base):
    """An exam's sources as issued (number 1) or as corrected by a regrade. Never changed.

    questions: by `use`, each with its `name`, `source` and base64 `files`
    path: the exam file, where it came from one
    """

    __tablename__ = "editions"

    exam_id: Mapped[str] = part_of("exams.id", primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    digest: Mapped[str]
    source: Mapped[str]
    questions: Mapped[dict[str, Any]]
    path: Mapped[str | None]
    author: Mapped[str]
    created_at: Mapped[datetime] = stamp()


class Paper(Base):
    """One student's sitting of one exam. Whoever adds an entry holds this row's lock.

    answers: the entries folded together, as item -> [text, revision, decimal, fault]
    opens, closes: the student's own window, in place of the exam's
    """

    __tablename__ = "papers"
    __table_args__ = (
        UniqueConstraint("exam_id", "enrolment_id"),
        UniqueConstraint("exam_id", "seat"),
        _IDS_NEVER_REUSED,
    )

    id: Mapped[int] = mapped_column(primary_key=True)
    exam_id: Mapped[str] = part_of("exams.id")
    enrolment_id: Mapped[int] = part_of("enrolments.id", index=True)
    seat: Mapped[int]
    questions: Mapped[list[Any]]
    token: Mapped[str] = mapped_column(unique=True)
    access_code: Mapped[str] = mapped_column(index=True)
    revision: Mapped[int] = mapped_column(default=0)
    answers: Mapped[dict[str, Any]] = mapped_column(default=dict)
    started_at: Mapped[datetime | None]
    saved_at: Mapped[datetime | None]
    submitted_at: Mapped[datetime | None]
    receipt: Mapped[str | None]
    extra_minutes: Mapped[int] = mapped_column(default=0)
    opens: Mapped[datetime | None]
    closes: Mapped[datetime | None]
    reopened_until: Mapped[datetime | None]


class Variants(Base):
    """A paper's values and keys under one edition, frozen by question. Never changed."""

    __tablename__ = "variants"

    paper_id: Mapped[int] = part_of("papers.id", primary_key=True)
    edition: Mapped[int] = mapped_column(primary_key=True)
    questions: Mapped[dict[str, Any]]


class Entry(Base):
    """The answers of one save, or of one student in one sheet. Only ever appended.

    answers: item -> [text, revision, decimal, fault]
    author, origin: the member of staff and their file; empty for the student's own saves
    """

    __tablename__ = "entries"

    paper_id: Mapped[int] = part_of("papers.id", primary_key=True)
    revision: Mapped[int] = mapped_column(primary_key=True)
    answers: Mapped[dict[str, Any]]
    source: Mapped[str]
    author: Mapped[str]
    origin: Mapped[str]
    created_at: Mapped[datetime]


class AutomaticMarks(Base):
    """What the rules gave a paper; stale once its revision or the exam's edition has moved on.

    marks: item -> [verdict, exact score, note, slip, value as read]
    """

    __tablename__ = "marks"

    paper_id: Mapped[int] = part_of("papers.id", primary_key=True)
    revision: Mapped[int]
    edition: Mapped[int]
    marks: Mapped[dict[str, Any]]


class StoredOverride(Base):
    """A person's score for an item, with the answer and the full marks that they had before them.

    criteria: the positions of the rubric's lines that a written answer met
    """

    __tablename__ = "overrides"

    paper_id: Mapped[int] = part_of("papers.id", primary_key=True)
    item: Mapped[str] = mapped_column(primary_key=True)
    score: Mapped[Fraction]
    out_of: Mapped[Fraction]
    answer: Mapped[str]
    criteria: Mapped[list[Any] | None]
    reason: Mapped[str]
    author: Mapped[str]
    created_at: Mapped[datetime] = stamp()

    def scaled_to(self, marks: Fraction) -> Fraction:
        """The same share of the item, should a regrade have changed its marks."""
        return self.score * marks / self.out_of if self.out_of else self.score


class StoredRuling(Base):
    """An item voided, or credited to everyone who sat it."""

    __tablename__ = "rulings"

    exam_id: Mapped[str] = part_of("exams.id", primary_key=True)
    item: Mapped[str] = mapped_column(primary_key=True)
    kind: Mapped[str]
    reason: Mapped[str]
    author: Mapped[str]
    created_at: Mapped[datetime] = stamp()


class AuditEvent(Base):
    """`exam_id` is no foreign key, because the log outlives a withdrawn exam."""

    __tablename__ = "audit_events"

    id: Mapped[int] = mapped_column(primary_key=True)
    course_id: Mapped[int | None] = part_of("courses.id", index=True)
    exam_id: Mapped[str | None] = mapped_column(index=True)
    enrolment_id: Mapped[int | None] = mapped_column(
        ForeignKey("enrolments.id", ondelete="SET NULL"), index=True
    )
    item: Mapped[str] = mapped_column(default="")
    action: Mapped[str]
    detail: Mapped[str]
    author: Mapped[str]
    created_at: Mapped[datetime] = stamp()


class Draft(Base):
    """An exam being built in the browser: its file's text and the roster that it will go to."""

    __tablename__ = "drafts"
    __table_args__ = _IDS_NEVER_REUSED

    id: Mapped[int] = mapped_column(primary_key=True)
    course_id: Mapped[int] = part_of("courses.id", index=True)
    title: Mapped[str] = mapped_column(default="")
    source: Mapped[str] = mapped_column(default="")
    roster: Mapped[list[Any]] = mapped_column(default=list)
    options: Mapped[dict[str, Any]] = mapped_column(default=dict)
    revision: Mapped[int] = mapped_column(default=0)
    author: Mapped[str]
    updated_at: Mapped[datetime] = stamp()


class SavedQuestion(Base):
    __tablename__ = "saved_questions"
    __table_args__ = (UniqueConstraint("course_id", "name"), _IDS_NEVER_REUSED)

    id: Mapped[int] = mapped_column(primary_key=True)
    course_id: Mapped[int] = part_of("courses.id")
    name: Mapped[str]
    archived: Mapped[bool] = mapped_column(default=False)


class QuestionVersion(Base):
    __tablename__ = "question_versions"

    question_id: Mapped[int] = part_of("saved_questions.id", primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    title: Mapped[str] = mapped_column(default="")
    source: Mapped[str]
    files: Mapped[dict[str, bytes]] = mapped_column(default=dict)
    author: Mapped[str]
    created_at: Mapped[datetime] = stamp()


class PracticeQuestion(Base):
    """A built-in or saved question that a course's students may practise on."""

    __tablename__ = "practice_questions"

    course_id: Mapped[int] = part_of("courses.id", primary_key=True)
    name: Mapped[str] = mapped_column(primary_key=True)
    author: Mapped[str]
    created_at: Mapped[datetime] = stamp()


class Setting(Base):
    """What every process of the service must agree on, such as the secret key."""

    __tablename__ = "settings"

    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]


class Throttle(Base):
    """Failed attempts on one account since `since`."""

    __tablename__ = "throttles"

    account: Mapped[str] = mapped_column(primary_key=True)
    failures: Mapped[int] = mapped_column(default=0)
    since: Mapped[datetime] = mapped_column(index=True)
    blocked_until: Mapped[datetime | None]


class Upload(Base):
    """A file that waits for confirmation, or one that a job has made for download."""

    __tablename__ = "uploads"

    id: Mapped[str] = mapped_column(primary_key=True)
    course_id: Mapped[int] = part_of("courses.id", index=True)
    name: Mapped[str]
    size: Mapped[int]
    author: Mapped[str]
    created_at: Mapped[datetime] = stamp()


class UploadPiece(Base):
    """A file is written in pieces, so that no save waits for the whole of it."""

    __tablename__ = "upload_pieces"

    upload_id: Mapped[str] = part_of("uploads.id", primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    data: Mapped[bytes]


class Job(Base):
    """Long work. A running job whose `heartbeat_at` has stopped has lost its process."""

    __tablename__ = "jobs"

    id: Mapped[str] = mapped_column(primary_key=True)
    course_id: Mapped[int] = part_of("courses.id", index=True)
    exam_id: Mapped[str | None]
    kind: Mapped[str]
    arguments: Mapped[dict[str, Any]] = mapped_column(default=dict)
    state: Mapped[str]
    stage: Mapped[str] = mapped_column(default="")
    done: Mapped[int] = mapped_column(default=0)
    total: Mapped[int] = mapped_column(default=0)
    message: Mapped[str] = mapped_column(default="")
    result: Mapped[dict[str, Any] | None]
    output_id: Mapped[str | None] = mapped_column(ForeignKey("uploads.id", ondelete="SET NULL"))
    author: Mapped[str]
    created_at: Mapped[datetime] = stamp()
    heartbeat_at: Mapped[datetime] = stamp()
    finished_at: Mapped[datetime | None]
