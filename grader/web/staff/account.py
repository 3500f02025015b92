"""One's own account, and for an administrator everyone's and the backup."""

from pathlib import Path
from tempfile import TemporaryDirectory

from flask import Blueprint, render_template, request
from werkzeug import Response

from grader.background.uploads import PIECE
from grader.keeping import backups
from grader.people import accounts, logins
from grader.web.context import base_url, database
from grader.web.staff import access, forms, login, work
from grader.web.staff.access import Rule, allow
from grader.web.staff.attachments import attachment

blueprint = Blueprint("account", __name__)

_STANDINGS = {
    "disable": {"disabled": True},
    "enable": {"disabled": False},
    "promote": {"admin": True},
    "demote": {"admin": False},
}


@blueprint.get("/account")
@allow(Rule.SIGNED_IN)
def own() -> str:
    return render_template("staff/account.html")


@blueprint.post("/account/name")
@allow(Rule.SIGNED_IN)
@forms.or_again(own)
def rename() -> Response:
    accounts.rename(database(), access.account(), forms.text("name"))
    return forms.done("Your name is saved.", ".own")


@blueprint.post("/account/password")
@allow(Rule.SIGNED_IN)
@forms.or_again(own)
def change_password() -> Response:
    old = request.form.get("old", "")
    account = accounts.change_password(database(), access.account(), old, forms.password())
    message = "Your password is changed, and every other browser is signed out."
    return login.begin(account, forms.done(message, ".own"))


@blueprint.post("/sign-out")
@allow(Rule.SIGNED_IN)
def sign_out() -> Response:
    if "everywhere" in request.form:
        logins.end_all(database(), access.account())
    login.end()
    return forms.done("You are signed out.", "staff.entry.sign_in", "info")


@blueprint.get("/accounts")
@allow(Rule.ADMIN)
def everyone(link: str = "") -> str:
    people = accounts.list_accounts(database())
    return render_template("staff/accounts.html", people=people, link=link)


@blueprint.post("/accounts/link")
@allow(Rule.ADMIN)
@forms.or_again(everyone)
def make_link() -> str:
    token = accounts.password_link(database(), forms.text("email"), author=access.author())
    return everyone(accounts.password_url(base_url(), token))


@blueprint.post("/accounts/standing")
@allow(Rule.ADMIN)
@forms.or_again(everyone)
def set_standing() -> Response:
    change = _STANDINGS[forms.choice("change", _STANDINGS)]
    accounts.set_standing(database(), forms.text("email"), author=access.author(), **change)
    return forms.done("The account is changed.", "staff.account.everyone")


@blueprint.post("/backup")
@allow(Rule.ADMIN)
@forms.or_again(everyone)
def backup() -> Response:
    """It is not kept among the downloads, where the next backup would take it in."""
    folder = TemporaryDirectory(prefix="kingpost-")
    path = Path(folder.name) / backups.dated_name()
    work.compute(backups.hand_out, path, access.author(), heavy=True)
    file = path.open("rb")
    response = attachment(path.name, iter(lambda: file.read(PIECE), b""))
    response.content_length = path.stat().st_size
    response.call_on_close(file.close)
    response.call_on_close(folder.cleanup)
    return response
