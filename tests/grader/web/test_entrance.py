import pytest

from grader import links
from grader.people.throttling import FREE_ATTEMPTS
from tests.grader import examples
from tests.grader.web.browsing import form_data
from tests.grader.web.papers import bearer


@pytest.fixture
def issued(database):
    examples.issue(database)
    return links.list_links(database, "quiz")


def sign_in(client, student_id, code):
    data = {**form_data(client.get("/")), "student_id": student_id, "access_code": code}
    return client.post("/", data=data, follow_redirects=True)


def test_an_id_and_a_code_open_the_paper_at_an_address_without_the_token(client, issued):
    page = sign_in(client, " S02 ", issued[1].access_code.lower().replace("-", " "))
    assert "Student 02" in page.text
    assert issued[1].token not in page.request.url


def test_a_classmates_code_and_an_unknown_id_are_refused_alike(client, issued):
    for student_id in ("s01", "nobody"):
        page = sign_in(client, student_id, issued[1].access_code)
        assert (page.status_code, form_data(page)["student_id"]) == (400, student_id)
        assert "do not go together" in page.text


def test_signing_in_needs_the_csrf_token(client, issued):
    response = client.post("/", data={"student_id": "s01", "access_code": issued[0].access_code})
    assert (response.status_code, "form has expired" in response.text) == (400, True)


def test_guessing_slows_one_code_and_nothing_else(app, client, issued, clock):
    victim, classmate, _ = issued
    signed_in = app.test_client()
    address = sign_in(signed_in, "s01", victim.access_code).request.path
    for _ in range(FREE_ATTEMPTS):
        assert sign_in(client, "s01", "AAAA-AAAA").status_code == 400
    blocked = sign_in(client, "S01", victim.access_code)
    assert (blocked.status_code, blocked.headers["Retry-After"]) == (429, "30")
    assert signed_in.get(address).status_code == 200
    assert client.get(f"/s/{victim.token}").status_code == 200
    assert client.get("/api/v1/paper", headers=bearer(victim.token)).status_code == 200
    assert sign_in(client, "s02", classmate.access_code).status_code == 200
    clock.advance(seconds=30)
    assert sign_in(client, "s01", victim.access_code).status_code == 200
