"""The signed cookies of staff: a login, and a note that this browser has signed in before."""

from dataclasses import dataclass
from datetime import timedelta

from flask import Flask, current_app, request, session, url_for
from flask_login import LoginManager, UserMixin, current_user, login_user
from itsdangerous import BadData, URLSafeSerializer
from werkzeug import Response

from grader.links import new_token
from grader.people import logins, passwords
from grader.people.accounts import Account
from grader.web.context import database
from grader.web.security import over_https

DEVICE_COOKIE = "kingpost_device"
_DEVICE_LIFE = timedelta(days=365)


@dataclass(eq=False)
class _Login(UserMixin):  # type: ignore[misc]
    account: Account
    token: str

    def get_id(self) -> str:
        return self.token


def install(app: Flask) -> None:
    # Its context processor would look the login up for every student's page as well.
    manager = LoginManager(app, add_context_processor=False)
    manager.session_protection = None
    manager.user_loader(_load)


def present_account() -> Account | None:
    return current_user.account if current_user.is_authenticated else None


def begin(account: Account, response: Response) -> Response:
    _end_present()
    login_user(_Login(account, logins.begin(database(), account)))
    if not device_for(account.email):
        response.set_cookie(
            DEVICE_COOKIE,
            _signer().dumps([passwords.digest(account.email), new_token()]),
            max_age=_DEVICE_LIFE,
            path=url_for("staff.courses.home"),
            secure=over_https(),
            httponly=True,
            samesite="Lax",
        )
    return response


def end() -> None:
    _end_present()
    session.clear()


def device_for(email: str) -> str:
    """This browser's name, if it has signed in to that account before."""
    try:
        owner, device = _signer().loads(request.cookies.get(DEVICE_COOKIE, ""))
    except BadData:
        return ""
    return str(device) if owner == passwords.digest(email.strip().lower()) else ""


def _end_present() -> None:
    if current_user.is_authenticated:
        logins.end(database(), current_user.token)


def _load(token: str) -> _Login | None:
    account = logins.holder(database(), token)
    return _Login(account, token) if account else None


def _signer() -> URLSafeSerializer:
    return URLSafeSerializer(current_app.config["SECRET_KEY"], salt=DEVICE_COOKIE)
