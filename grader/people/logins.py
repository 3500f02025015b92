"""Staff logins. Each is kept on the server, so that ending one ends every copy of its cookie."""

from datetime import timedelta

from sqlalchemy import delete, select

from grader import clock
from grader.links import new_token
from grader.people import passwords
from grader.people.accounts import Account
from grader.store.database import Database
from grader.store.models import Login, User

LIFE = timedelta(hours=24)


def begin(database: Database, account: Account) -> str:
    """Returns the browser's token. It is void if the password has changed since `account` was."""
    token, now = new_token(), clock.now()
    digest = passwords.digest(token)
    with database.write() as session:
        session.execute(delete(Login).where(Login.expires <= now))
        session.add(Login(digest=digest, login_token=account.login_token, expires=now + LIFE))
    return token


def holder(database: Database, token: str) -> Account | None:
    query = select(User).join(Login, Login.login_token == User.login_token).where(~User.disabled)
    live = (Login.digest == passwords.digest(token), Login.expires > clock.now())
    with database.read() as session:
        user = session.scalar(query.where(*live))
        return Account.of(user) if user else None


def end(database: Database, token: str) -> None:
    with database.write() as session:
        session.execute(delete(Login).filter_by(digest=passwords.digest(token)))


def end_all(database: Database, account: Account) -> None:
    with database.write() as session:
        session.get_one(User, account.id).login_token = new_token()
