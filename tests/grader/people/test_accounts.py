import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from grader.errors import Conflict, NotFound, Refusal, Unavailable
from grader.people import accounts, passwords, staffing
from grader.store.models import Role
from tests.grader import examples

PASSWORD = "kingpost trusses span barns"


def test_a_password_is_kept_only_as_a_salted_scrypt_hash(database):
    for email in ("a@example.edu", "b@example.edu"):
        accounts.add_account(database, email, password=PASSWORD)
    token = accounts.password_link(database, "a@example.edu", author="test")
    stored = examples.contents(database)
    first, second = (user.password_hash for user in stored["users"])
    assert first.startswith("scrypt:32768:8:1$") and first != second
    assert PASSWORD not in str(stored) and token not in str(stored)


@pytest.mark.parametrize(
    "password",
    ["", "too short", "Password123", "aaaaabbbbb", "lecturer2027!", "1234567890", "xy" * 101],
)
def test_a_feeble_password_is_refused(password):
    with pytest.raises(Refusal):
        passwords.hashed(password, "lecturer@example.edu")


def test_an_accent_matches_however_it_is_composed(quick_hashes):
    assert passwords.matches(
        passwords.hashed("caf\u00e9 by the bridge", ""), "cafe\u0301 by the bridge"
    )


@pytest.mark.parametrize("email", ["", "name", "a b@example.edu", "a@example.edu\nBcc: b", "a\0@b"])
def test_a_malformed_address_is_refused(database, email):
    with pytest.raises(Refusal, match="not an email address"):
        accounts.add_account(database, email)


def test_an_account_without_a_password_admits_nobody(database, quick_hashes):
    accounts.add_account(database, "a@example.edu")
    with pytest.raises(accounts.WrongPassword):
        accounts.authenticate(database, "a@example.edu", "")


def test_a_flood_of_guesses_is_shed_but_a_known_browser_gets_in(
    database, quick_hashes, monkeypatch
):
    accounts.add_account(database, "a@example.edu", password=PASSWORD)
    monkeypatch.setattr(accounts, "_hashing", threading.Semaphore(0))
    with pytest.raises(Unavailable):
        accounts.authenticate(database, "a@example.edu", PASSWORD)
    assert accounts.authenticate(database, "a@example.edu", PASSWORD, device="known").admin


def test_of_two_who_hold_the_set_up_link_one_gets_in(any_database, quick_hashes):
    key = accounts.set_up_key(any_database)
    assert accounts.set_up_key(any_database) == key
    with ThreadPoolExecutor(2) as threads:
        tries = [
            threads.submit(accounts.set_up, any_database, key, f"{x}@example.edu", x, PASSWORD)
            for x in "ab"
        ]
    assert {type(each.exception()) for each in tries} == {type(None), NotFound}
    assert accounts.set_up_key(any_database) is None


def test_a_password_link_gives_way_to_a_newer_and_expires(any_database, clock, quick_hashes):
    accounts.add_account(any_database, "a@example.edu")
    old, new = (accounts.password_link(any_database, "A@example.edu", author="t") for _ in range(2))
    with pytest.raises(NotFound):
        accounts.choose_password(any_database, old, PASSWORD)
    assert accounts.holder_of_link(any_database, new).email == "a@example.edu"
    clock.advance(days=7)
    with pytest.raises(NotFound):
        accounts.choose_password(any_database, new, PASSWORD)


def test_two_instructors_cannot_remove_each_other(any_database, quick_hashes):
    first = accounts.add_account(any_database, "a@example.edu")
    course = staffing.create_course(any_database, first, "C", "Course")
    token = staffing.invite(any_database, course, "b@example.edu", Role.INSTRUCTOR, author="t")
    staffing.accept(any_database, token, "B", PASSWORD)
    with ThreadPoolExecutor(2) as threads:
        tries = [
            threads.submit(staffing.set_role, any_database, course, email, None, author="t")
            for email in ("a@example.edu", "b@example.edu")
        ]
    assert {type(each.exception()) for each in tries} == {type(None), Conflict}
    assert len(staffing.list_staff(any_database, course)) == 1
