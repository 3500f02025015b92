import re

import pytest

from grader import practice
from grader.people.courses import ensure_course
from question_bank import load
from tests.grader import examples


@pytest.fixture
def course(database):
    with database.write() as session:
        course_id = ensure_course(session, "default").id
    practice.open_question(database, course_id, "three-bar-truss", author=examples.AUTHOR)
    return course_id


@pytest.fixture
def home(database, course):
    return f"/practice/{practice.class_token(database, course)}"


def test_an_attempt_is_marked_at_once_and_not_stored(client, database, home):
    before = examples.contents(database)
    address = re.search(rf'{home}/question/[^"]+', client.get(home).text)[0]
    assert client.get(address).location != client.get(address).location
    assert "Worked solution" not in client.get(f"{address}?variant=7").text
    values = load("three-bar-truss").variants(1, 7).parameters
    b, h, load_ = (float(values[name][0]) for name in ("b", "h", "P"))
    # AC and AD lie in one line, so equilibrium across that line gives the force in AB.
    marked = client.post(
        f"{address}?variant=7", data={"Q.NAB": -load_ * (b**2 + h**2) ** 0.5 / (2 * b)}
    )
    assert "You scored 2 of 10" in marked.text and "Worked solution" in marked.text
    assert examples.contents(database) == before


def test_readings_work_in_practice(client, home):
    address = f"{home}/readings/three-bar-truss"
    assert client.post(address, json={"Q.NAB": "3 kN C"}).json["Q.NAB"]["value"] == -3
    assert client.post(address, json={"Q.other": "3"}).status_code == 400


def test_a_question_in_an_unreleased_exam_is_reached_by_no_route(client, database, home):
    source = load("three-bar-truss").source
    token = examples.issue(database, examples.exam("minutes: 9", beam=source))[0]
    assert home in client.get(f"/s/{token}").text
    assert "No question is open" in client.get(home).text
    for name in ("three-bar-truss", "two-span-beam", "../three-bar-truss.yaml"):
        assert client.get(f"{home}/question/{name}?variant=1").status_code == 404
        assert client.post(f"{home}/question/{name}?variant=1").status_code == 404
        assert client.post(f"{home}/readings/{name}", json={}).status_code == 404


def test_a_replaced_link_stops_working(client, database, course, home):
    practice.replace_token(database, course)
    assert client.get(home).status_code == 404
