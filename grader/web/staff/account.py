"""One's own account, and for an administrator everyone's."""

from flask import Blueprint, render_template, request
from werkzeug import Response

from grader import accounts
from grader.web.context import base_url, database
from grader.web.staff import access, forms, login
from grader.web.staff.access import Rule, allow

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
        accounts.end_logins(database(), access.account())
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
