"""Students as a form gives them: a roster's file, or one student typed in."""

from flask import request

from grader.errors import Refusal
from grader.gradebook import Student
from grader.sheets.rosters import Roster, read_roster
from grader.store.database import Database
from grader.web.staff import forms, work

_LONGEST = 200


def posted_roster() -> Roster:
    if "student_id" not in request.form:
        name, data = forms.file()
        return work.compute(_read, data, name, heavy=work.is_large(len(data)))
    student = Student(*(" ".join(forms.text(x).split()) for x in ("student_id", "name", "email")))
    if not student.student_id or not student.student_id.isprintable():
        raise Refusal("Give the student's id, as your institution writes it.")
    if max(map(len, vars(student).values())) > _LONGEST:
        raise Refusal(f"An id, a name or an email address has {_LONGEST} characters at most.")
    return Roster((student,), ())


def _read(database: Database, data: bytes, name: str) -> Roster:
    return read_roster(data, name)
