"""The ways in for staff: first-run set-up, signing in, an invitation and a password link."""

import re

from flask import Blueprint, redirect, render_template, request, url_for
from werkzeug import Response

from grader.people import accounts, staffing
from grader.web.context import database
from grader.web.staff import forms, login
from grader.web.staff.access import Rule, allow

blueprint = Blueprint("entry", __name__)


@blueprint.get("/set-up")
@allow(Rule.ANYONE)
def set_up() -> str | Response:
    if not accounts.needs_set_up(database()):
        return forms.go(".sign_in")
    return render_template("staff/set_up.html", admitted=accounts.is_set_up_key(database(), _key()))


@blueprint.post("/set-up")
@allow(Rule.ANYONE)
@forms.or_again(set_up)
def make_first_account() -> Response:
    email, name = forms.text("email"), forms.text("name")
    account = accounts.set_up(database(), _key(), email, name, forms.password())
    return login.begin(account, forms.done("Kingpost is set up.", "staff.courses.home"))


@blueprint.get("/sign-in")
@allow(Rule.ANYONE)
def sign_in() -> str | Response:
    if accounts.needs_set_up(database()):
        return forms.go(".set_up")
    return render_template("staff/sign_in.html")


@blueprint.post("/sign-in")
@allow(Rule.ANYONE)
@forms.or_again(sign_in)
def check_password() -> Response:
    email, password = forms.text("email"), request.form.get("password", "")
    account = accounts.authenticate(database(), email, password, login.device_for(email))
    return login.begin(account, redirect(_next(), 303))


@blueprint.get("/join")
@allow(Rule.ANYONE)
def invitation() -> str:
    return render_template("staff/join.html", offer=staffing.offer_of(database(), _key()))


@blueprint.post("/join")
@allow(Rule.ANYONE)
@forms.or_again(invitation)
def join() -> Response:
    offer = staffing.offer_of(database(), _key())
    password = request.form.get("password", "") if offer.has_account else forms.password()
    device = login.device_for(offer.email)
    account = staffing.accept(database(), _key(), forms.text("name"), password, device)
    return login.begin(account, forms.go("staff.courses.exams", course_id=offer.course_id))


@blueprint.get("/password")
@allow(Rule.ANYONE)
def password_link() -> str:
    holder = accounts.holder_of_link(database(), _key())
    return render_template("staff/password.html", holder=holder)


@blueprint.post("/password")
@allow(Rule.ANYONE)
@forms.or_again(password_link)
def choose_password() -> Response:
    account = accounts.choose_password(database(), _key(), forms.password())
    return login.begin(account, forms.done("Your password is set.", "staff.courses.home"))


def _key() -> str:
    """In the query, which the server leaves out of its log."""
    return request.args.get("key", "")


def _next() -> str:
    """Only ever a staff page of this service."""
    home, wanted = url_for("staff.courses.home"), request.args.get("next", "")
    plain = re.fullmatch(r"[^\x00-\x1f\x7f\\]*", wanted) and ".." not in wanted.partition("?")[0]
    return wanted if plain and wanted.startswith(home) else home
