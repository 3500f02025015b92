"""Who teaches which course, and the invitations by which they join it.

No mail is sent, so an address proves nothing. A place goes to whoever holds the invitation's link.
"""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import ColumnElement, delete, func, select
from sqlalchemy.orm import Session

from grader import clock
from grader.errors import Conflict, NotFound, Refusal
from grader.links import new_token
from grader.people import accounts, passwords
from grader.people.accounts import Account
from grader.people.courses import checked_code, ensure_course
from grader.store.database import Database
from grader.store.models import (
    AuditEvent,
    Course,
    Enrolment,
    Invitation,
    IssuedExam,
    Role,
    Staff,
    User,
)
from grader.store.queries import upsert

LONGEST_TITLE = 200


@dataclass(frozen=True)
class Post:
    """A course as one member of its staff holds it."""

    id: int
    code: str
    title: str
    role: Role
    exams: int
    students: int

    @property
    def instructs(self) -> bool:
        return self.role is Role.INSTRUCTOR


@dataclass(frozen=True)
class Colleague:
    """`invited_until` is None for one who has joined."""

    email: str
    name: str
    role: Role
    invited_until: datetime | None = None


@dataclass(frozen=True)
class Offer:
    course_id: int
    course: str
    email: str
    role: Role
    author: str
    has_account: bool


def posts_of(database: Database, account: Account) -> list[Post]:
    with database.read() as session:
        return _posts(session, Staff.user_id == account.id)


def post_in(database: Database, account: Account, course_id: int) -> Post:
    """The refusal does not say whether the course exists."""
    with database.read() as session:
        for post in _posts(session, (Staff.user_id == account.id) & (Course.id == course_id)):
            return post
    raise NotFound("You are not on the staff of any course at this address.")


def may_create_courses(database: Database, account: Account) -> bool:
    return account.admin or any(post.instructs for post in posts_of(database, account))


def create_course(database: Database, account: Account, code: str, title: str) -> int:
    course = Course(code=checked_code(code), title=checked_title(title))
    with database.write() as session:
        if session.scalar(select(Course.id).where(Course.code == course.code)):
            raise Conflict(f'Another course has the code "{course.code}". Add the year, perhaps.')
        session.add(course)
        session.flush()
        _appoint(session, course.id, account.id, Role.INSTRUCTOR, account.email)
    return course.id


def retitle_course(database: Database, course_id: int, title: str) -> None:
    with database.write() as session:
        session.get_one(Course, course_id).title = checked_title(title)


def delete_course(database: Database, course_id: int, *, author: str) -> None:
    """With its drafts, own questions, students and log. No answer or mark can go this way."""
    with database.write() as session:
        course = session.get_one(Course, course_id, with_for_update=True)
        if session.scalar(select(IssuedExam.id).filter_by(course_id=course_id).limit(1)):
            raise Conflict("A course with an issued exam cannot be deleted. Withdraw that first.")
        session.add(AuditEvent(action="delete course", detail=course.code, author=author))
        session.execute(delete(Course).filter_by(id=course_id))


def code_of(database: Database, course_id: int) -> str:
    with database.read() as session:
        return session.get_one(Course, course_id).code


def appoint(database: Database, code: str, email: str, role: Role, *, author: str) -> None:
    """For the command line, which needs no invitation. The course is made if need be."""
    with database.write() as session:
        user = accounts.find_user(session, email)
        _appoint(session, ensure_course(session, code).id, user.id, role, author)


def list_staff(database: Database, course_id: int) -> list[Colleague]:
    """Those who have joined, then those who are invited."""
    joined = select(User, Staff.role).join(Staff).where(Staff.course_id == course_id)
    invited = select(Invitation).filter_by(course_id=course_id).order_by(Invitation.email)
    with database.read() as session:
        return [
            Colleague(user.email, user.name, Role(role))
            for user, role in session.execute(joined.order_by(Staff.role.desc(), User.email))
        ] + [Colleague(x.email, "", Role(x.role), x.expires) for x in session.scalars(invited)]


def invite(database: Database, course_id: int, email: str, role: Role, *, author: str) -> str:
    """Returns the token for the link. An earlier link for that address stops working."""
    email, token = accounts.checked_email(email), new_token()
    invitation = Invitation(
        course_id=course_id,
        email=email,
        role=role.value,
        digest=passwords.digest(token),
        author=author,
        expires=clock.now() + accounts.LINK_LIFE,
    )
    with database.write() as session:
        if _member(session, course_id, email):
            raise Conflict(f"{email} is on this course's staff already.")
        session.merge(invitation)
        _record(session, course_id, "invite", f"{email} as {role}", author)
    return token


def offer_of(database: Database, token: str) -> Offer:
    with database.read() as session:
        found = _invitation(session, token)
        title = session.get_one(Course, found.course_id).title
        known = accounts.user_of(session, found.email) is not None
        return Offer(found.course_id, title, found.email, Role(found.role), found.author, known)


def accept(database: Database, token: str, name: str, password: str, device: str = "") -> Account:
    """`password` is the account's own where there is one already, and else the new account's."""
    offer = offer_of(database, token)
    account, password_hash = None, None
    if offer.has_account:
        account = accounts.authenticate(database, offer.email, password, device)
    else:
        password_hash = passwords.hashed(password, offer.email)
    with database.write() as session:
        session.delete(_invitation(session, token, lock=True))
        if account is None:
            account = Account.of(accounts.add_user(session, offer.email, name, password_hash))
        _appoint(session, offer.course_id, account.id, offer.role, account.email)
    return account


def set_role(
    database: Database, course_id: int, email: str, role: Role | None, *, author: str
) -> None:
    """None takes them off the staff, or cancels their invitation."""
    with database.write() as session:
        session.get_one(Course, course_id, with_for_update=True)
        if member := _member(session, course_id, email):
            _change(session, member, email, role)
        elif role is None and (invited := session.get(Invitation, (course_id, email))):
            session.delete(invited)
        else:
            raise NotFound("Nobody on this course's staff has that address.")
        _record(session, course_id, "staff", f"{email}: {role or 'removed'}", author)


def checked_title(title: str) -> str:
    title = " ".join(title.split())
    if not 0 < len(title) <= LONGEST_TITLE:
        raise Refusal(f"Give a title, of {LONGEST_TITLE} characters at most.")
    return title


def _change(session: Session, member: Staff, email: str, role: Role | None) -> None:
    course_id = member.course_id
    if role is None:
        session.delete(member)
    else:
        member.role = role.value
    instructors = select(Staff.user_id).filter_by(course_id=course_id, role=Role.INSTRUCTOR.value)
    if not session.scalar(instructors.join(User).where(~User.disabled).limit(1)):
        raise Conflict("A course needs an instructor. Appoint another first.")
    if role is not Role.INSTRUCTOR:
        # They have seen these links, and could come back through one.
        session.execute(delete(Invitation).filter_by(course_id=course_id, author=email))


def _posts(session: Session, wanted: ColumnElement[bool]) -> list[Post]:
    exams, students = (
        select(func.count()).where(table.course_id == Course.id).scalar_subquery()
        for table in (IssuedExam, Enrolment)
    )
    query = select(Course, Staff.role, exams, students).join(Staff).where(wanted)
    return [
        Post(course.id, course.code, course.title, Role(role), *counts)
        for course, role, *counts in session.execute(query.order_by(Course.id.desc()))
    ]


def _member(session: Session, course_id: int, email: str) -> Staff | None:
    query = select(Staff).join(User).where(Staff.course_id == course_id, User.email == email)
    return session.scalar(query)


def _invitation(session: Session, token: str, *, lock: bool = False) -> Invitation:
    query = select(Invitation).where(
        Invitation.digest == passwords.digest(token), Invitation.expires > clock.now()
    )
    if found := session.scalar(query.with_for_update() if lock else query):
        return found
    raise NotFound("This invitation has been used or has expired. Ask for a new one.")


def _appoint(session: Session, course_id: int, user_id: int, role: Role, author: str) -> None:
    row = {"course_id": course_id, "user_id": user_id, "role": role.value}
    session.execute(upsert(session, Staff), row)
    _record(session, course_id, "staff", f"{session.get_one(User, user_id).email}: {role}", author)


def _record(session: Session, course_id: int, action: str, detail: str, author: str) -> None:
    session.add(AuditEvent(course_id=course_id, action=action, detail=detail, author=author))
