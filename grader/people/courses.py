"""The courses that exams are issued in, including those made before any account exists."""

from sqlalchemy import exists, select
from sqlalchemy.orm import Session

from grader.errors import Refusal
from grader.store.models import Course, Role, Staff, User
from grader.store.queries import upsert

DEFAULT_COURSE = "default"
_DEFAULT_TITLE = "Structural analysis"
_LONGEST_CODE = 60


def ensure_course(session: Session, code: str) -> Course:
    """The course with this code. A new one gets every administrator as its instructor."""
    code = checked_code(code)
    find = select(Course).where(Course.code == code)
    if course := session.scalar(find):
        return course
    title = _DEFAULT_TITLE if code == DEFAULT_COURSE else code
    session.execute(upsert(session, Course, replace=False), {"code": code, "title": title})
    course = session.scalars(find).one()
    for user_id in session.scalars(select(User.id).where(User.admin)).all():
        _add_instructor(session, course.id, user_id)
    return course


def checked_code(code: str) -> str:
    code = code.strip()
    if not code or len(code) > _LONGEST_CODE:
        raise Refusal(f"A course's code has 1 to {_LONGEST_CODE} characters, such as CIVE2010.")
    return code


def adopt_unstaffed_courses(session: Session, user_id: int) -> None:
    """Make a user, as a rule the first, the instructor of every course that has no staff."""
    unstaffed = select(Course.id).where(~exists().where(Staff.course_id == Course.id))
    for course_id in session.scalars(unstaffed).all():
        _add_instructor(session, course_id, user_id)


def _add_instructor(session: Session, course_id: int, user_id: int) -> None:
    session.execute(
        upsert(session, Staff, replace=False),
        {"course_id": course_id, "user_id": user_id, "role": Role.INSTRUCTOR.value},
    )
