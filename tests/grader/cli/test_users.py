import re

import pytest
from click.testing import CliRunner

from grader.cli import main
from grader.people import accounts, logins, staffing
from grader.samples import instructor
from tests.grader import examples

PASSWORD = "kingpost trusses span barns"


@pytest.fixture(autouse=True)
def _here(database, tmp_path, monkeypatch, quick_hashes):
    monkeypatch.chdir(tmp_path)


def user(words, typed=None, code=0):
    result = CliRunner().invoke(main, ["user", *words.split()], input=typed)
    assert result.exit_code == code, result.output
    return result.output


def key_in(output):
    return re.search(r"\?key=(\w+)", output)[1]


def test_setup_prints_the_same_link_until_there_is_an_account(database):
    link = user("setup --base-url https://exams.example.edu/")
    assert link.startswith("https://exams.example.edu/staff/set-up?key=")
    assert key_in(link) == key_in(user("setup")) == accounts.set_up_key(database)
    user("add a@example.edu")
    assert not accounts.is_set_up_key(database, key_in(link))
    assert "set up already" in user("setup", code=1)


def test_accounts_are_added_to_courses_and_listed(database):
    examples.issue(database)
    assert "There is no account" in user("list")
    accounts.choose_password(database, key_in(user("add A@example.edu --name A")), PASSWORD)
    assert "no course's staff" in user("add b@example.edu")
    user("add b@example.edu --course default --assistant")
    assert [" ".join(line.split()) for line in user("list").splitlines()[1:]] == [
        "a@example.edu A administrator default (instructor)",
        "b@example.edu staff, no password yet default (assistant)",
    ]


def test_a_password_is_read_from_standard_input_or_reset_by_a_link(database):
    user("add a@example.edu --password-stdin", f"{PASSWORD}\n")
    login = logins.begin(database, accounts.authenticate(database, "a@example.edu", PASSWORD))
    user("reset a@example.edu --password-stdin", "another good phrase\n")
    assert logins.holder(database, login) is None
    accounts.choose_password(database, key_in(user("reset a@example.edu")), PASSWORD)
    assert accounts.authenticate(database, "a@example.edu", PASSWORD).admin


@pytest.mark.parametrize(
    "words",
    ["add a@example.edu", "add b", "add b@example.edu --password-stdin", "reset b@example.edu"],
)
def test_a_refused_command_stores_nothing(database, words):
    user("add a@example.edu")
    before = examples.contents(database)
    assert user(words, "short\n", code=1).startswith("Error: ")
    assert examples.contents(database) == before


def test_the_demos_instructor_has_another_password_each_run(database):
    examples.issue(database)
    old, new = (instructor.new_password(database, "quiz") for _ in range(2))
    account = accounts.authenticate(database, instructor.EMAIL, new)
    assert [post.instructs for post in staffing.posts_of(database, account)] == [True]
    with pytest.raises(accounts.WrongPassword):
        accounts.authenticate(database, instructor.EMAIL, old)
