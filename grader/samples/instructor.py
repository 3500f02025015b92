"""The demo's instructor."""

from contextlib import suppress

from grader import exams
from grader.errors import Conflict
from grader.links import new_access_code
from grader.people import accounts, staffing
from grader.store.database import Database
from grader.store.models import Role

EMAIL = "instructor@example.edu"


def new_password(database: Database, exam_id: str) -> str:
    """Made afresh for each run, so there is none that a stranger could know."""
    password = f"{new_access_code()}-{new_access_code()}".lower()
    with suppress(Conflict):  # from an earlier run
        accounts.add_account(database, EMAIL, "Demo instructor")
    course = exams.summary(database, exam_id).course
    staffing.appoint(database, course, EMAIL, Role.INSTRUCTOR, author="demo")
    accounts.set_password(database, EMAIL, password)
    return password
