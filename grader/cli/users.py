"""The command for staff accounts."""

import sys
from typing import TYPE_CHECKING

import click

from grader.cli.options import base_url_option
from grader.cli.terminal import author, note, print_table, say
from grader.errors import Refusal

if TYPE_CHECKING:
    from grader.store.database import Database

_password_option = click.option(
    "--password-stdin",
    is_flag=True,
    help="Read the password from standard input, instead of printing a link.",
)


@click.group()
def user() -> None:
    """Add staff accounts, reset a password, or print the first-run link.

    \b
    Example:
      kingpost user add lecturer@example.edu --course CIVE2010
      kingpost user reset lecturer@example.edu
    """


@user.command()
@base_url_option
def setup(base_url: str) -> None:
    """Print the one-time link that makes the first account."""
    from grader.links import checked_base_url
    from grader.people import accounts
    from grader.store.database import open_database

    with open_database() as database:
        key = accounts.set_up_key(database)
    if key is None:
        raise Refusal("Kingpost is set up already. For a way in: kingpost user reset EMAIL")
    say(accounts.set_up_url(checked_base_url(base_url), key))


@user.command()
@click.argument("email")
@click.option("--name", default="", help="As colleagues will see it.")
@click.option("--course", metavar="CODE", help="The course to join; made if need be.")
@click.option("--assistant", is_flag=True, help="Join it as an assistant, not an instructor.")
@click.option("--admin", is_flag=True, help="May reset passwords. The first account always may.")
@_password_option
@base_url_option
def add(
    email: str,
    name: str,
    course: str | None,
    assistant: bool,
    admin: bool,
    password_stdin: bool,
    base_url: str,
) -> None:
    """Make an account, or with --course put one that exists on a course's staff."""
    from grader.links import checked_base_url
    from grader.people import accounts, staffing
    from grader.people.courses import checked_code
    from grader.store.database import open_database
    from grader.store.models import Role

    if assistant and course is None:
        raise click.UsageError("--assistant needs --course.")
    email, base_url = accounts.checked_email(email), checked_base_url(base_url)
    code = None if course is None else checked_code(course)
    with open_database() as database:
        known = {each.email for each in accounts.list_accounts(database)}
        if assistant and not known:
            raise Refusal("The first account administers the service. Add an instructor first.")
        if email not in known or password_stdin or not (code or admin):
            password = _read_password() if password_stdin else None
            account = accounts.add_account(database, email, name, password=password)
            say(f"Added {email}{', an administrator' if account.admin else ''}.")
            if password is None:
                _print_link(database, email, base_url)
            if not (code or admin or account.admin):
                note("this account is on no course's staff. Run this again with --course CODE.")
        if admin:
            accounts.set_standing(database, email, admin=True, author=author())
        if code:
            role = Role.ASSISTANT if assistant else Role.INSTRUCTOR
            staffing.appoint(database, code, email, role, author=author())
            say(f"{email} is an {role} of {code}.")


@user.command()
@click.argument("email")
@_password_option
@base_url_option
def reset(email: str, password_stdin: bool, base_url: str) -> None:
    """Print a one-time link with which to choose a new password."""
    from grader.links import checked_base_url
    from grader.people import accounts
    from grader.store.database import open_database

    with open_database() as database:
        if password_stdin:
            accounts.set_password(database, email, _read_password())
            say(f"The password of {email} is changed, and its logins are ended.")
        else:
            _print_link(database, email, checked_base_url(base_url))


@user.command(name="list")
def list_users() -> None:
    """List the accounts and their courses."""
    from grader.cli.files import database_is_here
    from grader.people import accounts, staffing
    from grader.store.database import open_database

    rows = []
    if database_is_here():
        with open_database() as database:
            for each in accounts.list_accounts(database):
                posts = (f"{x.code} ({x.role})" for x in staffing.posts_of(database, each))
                rows.append((each.email, each.name, each.standing, ", ".join(posts)))
    if rows:
        print_table(("email", "name", "standing", "courses"), rows, most=None)
    else:
        say("There is no account here. `kingpost serve` prints a link that makes the first.")


def _read_password() -> str:
    if sys.stdin.isatty():
        return str(click.prompt("Password", hide_input=True, confirmation_prompt=True))
    return sys.stdin.readline().rstrip("\r\n")


def _print_link(database: "Database", email: str, base_url: str) -> None:
    from grader.people import accounts

    token = accounts.password_link(database, email, author=author())
    say(f"This link sets the password. It works once, within {accounts.LINK_LIFE.days} days:")
    say(f"  {accounts.password_url(base_url, token)}")
