"""A student's two ways in: a personal link, or their id with an access code."""

import secrets
from base64 import b32encode
from dataclasses import dataclass
from urllib.parse import urlsplit

from sqlalchemy import select

from grader import audit
from grader.errors import Refusal
from grader.gradebook import Student
from grader.store.database import Database
from grader.store.models import Enrolment, Paper
from grader.store.queries import find_exam, find_paper, student_of

# No 0, 1, I, L or O, which are misread; no E, with which a spreadsheet may see a number.
_CODE_LETTERS = "ABCDFGHJKMNPQRSTUVWXYZ23456789"
_CODE_LENGTH = 8


@dataclass(frozen=True)
class Link:
    """`access_code` is as printed, `K7QM-2XWP`."""

    student: Student
    token: str
    access_code: str

    def url(self, base: str) -> str:
        return f"{base.rstrip('/')}/s/{self.token}"


def new_token() -> str:
    """160 random bits as letters and digits, which no mail program or spreadsheet mangles."""
    return b32encode(secrets.token_bytes(20)).decode().lower()


def new_access_code() -> str:
    letters = "".join(secrets.choice(_CODE_LETTERS) for _ in range(_CODE_LENGTH))
    return _as_printed(letters)


def checked_base_url(base: str) -> str:
    try:
        parts = urlsplit(base)
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in ("http", "https") or not parts.netloc or parts.query or parts.fragment:
        raise Refusal(
            f'"{base}" is not the address of a server. Write it like https://exams.example.edu'
        )
    return base


def list_links(database: Database, exam_id: str) -> list[Link]:
    """In roster order."""
    with database.read() as session:
        find_exam(session, exam_id)
        rows = session.execute(
            select(Enrolment, Paper.token, Paper.access_code)
            .join(Paper)
            .where(Paper.exam_id == exam_id)
            .order_by(Paper.seat)
        )
        return [Link(student_of(enrolment), token, code) for enrolment, token, code in rows]


def link_of(database: Database, exam_id: str, student_id: str) -> Link:
    with database.read() as session:
        paper = find_paper(session, exam_id, student_id)
        student = student_of(session.get_one(Enrolment, paper.enrolment_id))
        return Link(student, paper.token, paper.access_code)


def replace_link(database: Database, exam_id: str, student_id: str, *, author: str) -> Link:
    """The old link and access code stop working at once. The answers stay."""
    with database.write() as session:
        paper = find_paper(session, exam_id, student_id, lock=True)
        paper.token, paper.access_code = new_token(), new_access_code()
        audit.record(session, exam_id, "replace link", "", author=author, paper=paper)
        student = student_of(session.get_one(Enrolment, paper.enrolment_id))
        return Link(student, paper.token, paper.access_code)


def token_for(database: Database, student_id: str, access_code: str) -> str | None:
    """The token behind an id and a code, whatever their case and spacing. The caller throttles."""
    letters = "".join(filter(str.isalnum, access_code[:100])).upper()
    with database.read() as session:
        rows = session.execute(
            select(Enrolment.student_id, Paper.token)
            .join(Paper)
            .where(Paper.access_code == _as_printed(letters))
        ).all()
    wanted = student_id.strip().casefold()
    return next((token for known, token in rows if known.casefold() == wanted), None)


def _as_printed(letters: str) -> str:
    return f"{letters[:4]}-{letters[4:]}"
