"""Staff accounts: the first one, signing in, passwords, and links with which to set one."""

import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from grader import clock
from grader.errors import Conflict, NotFound, Refusal, Unavailable
from grader.links import new_token
from grader.people import passwords, throttling
from grader.people.courses import adopt_unstaffed_courses
from grader.sheets.phrases import quoted
from grader.store.database import Database
from grader.store.models import AuditEvent, Invitation, Setting, User
from grader.store.queries import upsert

LINK_LIFE = timedelta(days=7)
LONGEST_NAME = 200

_SET_UP_KEY = "set_up_key"
_hashing = threading.Semaphore(3)
_EMAIL = re.compile(r"[^@\s]{1,64}@[^@\s]{1,190}")


class WrongPassword(Refusal):
    """Or no such account: nobody is told which."""


@dataclass(frozen=True)
class Account:
    """`login_token` is what a login rests on; a new one ends them all."""

    id: int
    email: str
    name: str
    admin: bool
    disabled: bool
    has_password: bool
    login_token: str

    @property
    def standing(self) -> str:
        if self.disabled:
            return "disabled"
        rank = "administrator" if self.admin else "staff"
        return rank if self.has_password else f"{rank}, no password yet"

    @staticmethod
    def of(user: User) -> "Account":
        usable = user.password_hash is not None
        return Account(
            user.id, user.email, user.name, user.admin, user.disabled, usable, user.login_token
        )


def set_up_key(database: Database) -> str | None:
    """The secret that makes the first account, the same in every process; None once it is made."""
    with database.write() as session:
        if _any_user(session):
            return None
        new = {"name": _SET_UP_KEY, "value": new_token()}
        session.execute(upsert(session, Setting, replace=False), new)
        return session.get_one(Setting, _SET_UP_KEY).value


def set_up_url(base: str, key: str) -> str:
    return f"{base.rstrip('/')}/staff/set-up?key={key}"


def password_url(base: str, token: str) -> str:
    return f"{base.rstrip('/')}/staff/password?key={token}"


def needs_set_up(database: Database) -> bool:
    with database.read() as session:
        return not _any_user(session)


def is_set_up_key(database: Database, key: str) -> bool:
    with database.read() as session:
        return _fits(session.get(Setting, _SET_UP_KEY), key)


def set_up(database: Database, key: str, email: str, name: str, password: str) -> Account:
    """Make the first account, which administers the service."""
    wrong_key = NotFound("This set-up link is not the right one, or has been used.")
    if not is_set_up_key(database, key):
        raise wrong_key
    email = checked_email(email)
    password_hash = passwords.hashed(password, email)
    with database.write() as session:
        if not _fits(session.get(Setting, _SET_UP_KEY, with_for_update=True), key):
            raise wrong_key
        return Account.of(add_user(session, email, name, password_hash))


def add_account(
    database: Database, email: str, name: str = "", *, password: str | None = None
) -> Account:
    """Without a password, nobody can sign in to it before following a `password_link`."""
    email = checked_email(email)
    password_hash = None if password is None else passwords.hashed(password, email)
    with database.write() as session:
        return Account.of(add_user(session, email, name, password_hash))


def add_user(session: Session, email: str, name: str, password_hash: str | None) -> User:
    """The first is an administrator, and takes over the courses that commands have made."""
    if user_of(session, email):
        raise Conflict(f"{email} already has an account.")
    first = not _any_user(session)
    user = User(
        email=email,
        name=_checked_name(name),
        password_hash=password_hash,
        login_token=new_token(),
        admin=first,
    )
    session.add(user)
    session.flush()
    if first:
        session.execute(delete(Setting).where(Setting.name == _SET_UP_KEY))
        adopt_unstaffed_courses(session, user.id)
    return user


def authenticate(database: Database, email: str, password: str, device: str = "") -> Account:
    """`device` names a browser that has signed in to this account before.

    Its attempts are counted apart, so that a stranger's guesses cannot shut the owner out.
    """
    email = email.strip().lower()
    counter = f"device:{device}:{email}" if device else f"staff:{email}"
    with nullcontext() if device else _turn_to_guess():
        throttling.admit(database, counter)
        with database.read() as session:
            user = user_of(session, email)
        right = passwords.matches(user.password_hash if user else None, password)
    if user is None or not right or user.disabled:
        raise WrongPassword("That email address and that password do not go together.")
    throttling.forgive(database, counter)
    return Account.of(user)


def change_password(database: Database, account: Account, old: str, new: str) -> Account:
    """Ends every login. The account that is returned has the token for a new one."""
    try:
        authenticate(database, account.email, old, device=account.login_token)
    except WrongPassword:
        raise WrongPassword("That is not your present password. Nothing was changed.") from None
    return set_password(database, account.email, new)


def set_password(database: Database, email: str, password: str) -> Account:
    password_hash = passwords.hashed(password, checked_email(email))
    with database.write() as session:
        return _replace_password(find_user(session, email), password_hash)


def rename(database: Database, account: Account, name: str) -> None:
    with database.write() as session:
        session.get_one(User, account.id).name = _checked_name(name)


def password_link(database: Database, email: str, *, author: str) -> str:
    """A one-time token with which to choose a password. The old one works until then."""
    token = new_token()
    with database.write() as session:
        user = find_user(session, email)
        if user.disabled:
            raise Conflict(f"The account of {user.email} is disabled. Enable it first.")
        user.invitation, user.invitation_expires = passwords.digest(token), clock.now() + LINK_LIFE
        session.add(AuditEvent(action="password link", detail=user.email, author=author))
    return token


def holder_of_link(database: Database, token: str) -> Account:
    with database.read() as session:
        return Account.of(_linked_user(session, token))


def choose_password(database: Database, token: str, password: str) -> Account:
    password_hash = passwords.hashed(password, holder_of_link(database, token).email)
    with database.write() as session:
        return _replace_password(_linked_user(session, token, lock=True), password_hash)


def list_accounts(database: Database) -> list[Account]:
    with database.read() as session:
        return [Account.of(user) for user in session.scalars(select(User).order_by(User.email))]


def set_standing(
    database: Database,
    email: str,
    *,
    author: str,
    admin: bool | None = None,
    disabled: bool | None = None,
) -> None:
    """None leaves that as it is. Disabling an account ends its logins and its links."""
    working_admins = select(User.id).where(User.admin, ~User.disabled).order_by(User.id)
    with database.write() as session:
        had_admin = session.scalars(working_admins.with_for_update()).all()
        user = find_user(session, email)
        user.admin = user.admin if admin is None else admin
        user.disabled = user.disabled if disabled is None else disabled
        if disabled:
            user.login_token, user.invitation = new_token(), None
            session.execute(delete(Invitation).filter_by(author=user.email))
        if had_admin and not session.scalars(working_admins).all():
            raise Conflict(f"{user.email} is the only administrator. Appoint another first.")
        detail = f"{user.email}: {Account.of(user).standing}"
        session.add(AuditEvent(action="account", detail=detail, author=author))


def checked_email(email: str) -> str:
    email = email.strip().lower()
    if not _EMAIL.fullmatch(email) or not email.isprintable():
        raise Refusal(f"{quoted(email)} is not an email address. Write it like name@example.edu")
    return email


def user_of(session: Session, email: str) -> User | None:
    return session.scalar(select(User).where(User.email == email.strip().lower()))


def find_user(session: Session, email: str) -> User:
    if user := user_of(session, email):
        return user
    raise NotFound(f"{quoted(email)} has no account.")


@contextmanager
def _turn_to_guess() -> Iterator[None]:
    """Hashing is slow on purpose; guesses at many accounts must not take the threads of saves."""
    if not _hashing.acquire(blocking=False):
        raise Unavailable("Too many sign-ins are being checked at once.")
    try:
        yield
    finally:
        _hashing.release()


def _linked_user(session: Session, token: str, *, lock: bool = False) -> User:
    query = select(User).where(
        User.invitation == passwords.digest(token), User.invitation_expires > clock.now()
    )
    if user := session.scalar(query.with_for_update() if lock else query):
        return user
    raise NotFound("This link has been used or has expired. Ask an administrator for a new one.")


def _replace_password(user: User, password_hash: str) -> Account:
    user.password_hash, user.login_token = password_hash, new_token()
    user.invitation = user.invitation_expires = None
    return Account.of(user)


def _any_user(session: Session) -> bool:
    return session.scalar(select(User.id).limit(1)) is not None


def _fits(kept: Setting | None, key: str) -> bool:
    return kept is not None and passwords.digest(kept.value) == passwords.digest(key)


def _checked_name(name: str) -> str:
    if len(name) > LONGEST_NAME:
        raise Refusal(f"Shorten the name to {LONGEST_NAME} characters.")
    return " ".join(name.split())
