import pytest

from grader import exams, links, sitting
from grader.errors import Unavailable
from grader.timing import State
from tests.grader import examples
from tests.grader.web import papers
from tests.grader.web.papers import bearer

ROUTES = [
    ("GET", "paper"),
    ("GET", "status"),
    ("PUT", "answers"),
    ("POST", "readings"),
    ("POST", "submit"),
]


@pytest.fixture
def student(client, database):
    """Issues an exam, and calls the API with the first student's token and no cookie."""

    def call(method, route, json=None, headers=None, **options):
        headers = {**bearer(call.token), **(headers or {})}
        if json is not None:
            options["json"] = json
        return client.open(f"/api/v1/{route}", method=method, headers=headers, **options)

    def sit(exam=None):
        call.token = examples.issue(database, exam)[0]
        return call

    return sit


@pytest.mark.parametrize(("method", "route"), ROUTES)
@pytest.mark.parametrize("header", [None, "Bearer", "Bearer wrong", "Basic {}", "Bearer {}é"])
def test_without_a_good_token_every_route_is_401(client, database, method, route, header):
    token = examples.issue(database)[0]
    client.get(f"/s/{token}")
    headers = {"Authorization": header.format(token)} if header else {}
    response = client.open(f"/api/v1/{route}", method=method, headers=headers, data="{")
    assert (response.status_code, response.json["error"]) == (401, "unauthorized")
    assert response.headers["WWW-Authenticate"].startswith("Bearer")


def test_a_replaced_token_stops_working(student, database):
    call = student()
    links.replace_link(database, "quiz", "s01", author=examples.AUTHOR)
    assert call("PUT", "answers", {"Q1.R": "1"}).status_code == 401


def test_answers_reach_the_gradebook(student, database):
    call = student()
    right = {item: str(value) for item, value in examples.right_answers(database)["s01"].items()}
    assert call("PUT", "answers", right).status_code == 200
    assert call("PUT", "answers", {"Q2.M": ""}).status_code == 200
    del right["Q2.M"]
    paper = call("GET", "paper")
    assert (paper.json["answers"], paper.json["revision"]) == (right, 2)
    assert paper.headers["ETag"] == '"2"'
    submitted = call("POST", "submit").json
    assert (submitted["state"], submitted["blanks"]) == ("submitted", ["Q2.M"])
    assert call("POST", "submit").json["receipt"] == submitted["receipt"]
    assert examples.totals(database)["s01"] == (9, 15)
    late = call("PUT", "answers", {"Q2.M": "1"})
    assert (late.status_code, late.json["state"]) == (409, "submitted")


def test_the_paper_describes_every_box(student):
    paper = student(papers.exam())("GET", "paper").json
    parts = {part["id"]: part for part in paper["questions"][0]["parts"]}
    assert [box["item"] for part in parts.values() for box in part["boxes"]] == paper["items"]
    assert parts["R"]["boxes"] == [
        {"item": "Q1.R", "kind": "number", "label": "", "unit": "kN", "sign": "upward positive"}
    ]
    assert sorted(parts["dsi"]["options"].values()) == ["one", "two", "zero"]
    assert paper["questions"][0]["figure"]["svg"].startswith("<svg")


@pytest.mark.parametrize("written", ["1", '"1"', 'W/"1"'])
def test_a_stale_save_is_refused_only_where_its_items_changed(student, written):
    call = student()
    call("PUT", "answers", {"Q1.R": "1"})
    call("PUT", "answers", {"Q1.M": "newer"})
    stale = call("PUT", "answers", {"Q1.M": "older", "Q2.R": "3"}, {"If-Match": written})
    assert (stale.status_code, stale.json["items"], stale.json["revision"]) == (412, ["Q1.M"], 2)
    assert call("PUT", "answers", {"Q1.R": "4"}, {"If-Match": written}).status_code == 200
    assert call("GET", "status").json["answers"] == {"Q1.R": "4", "Q1.M": "newer"}


@pytest.mark.parametrize("route", [("PUT", "answers"), ("POST", "readings")])
@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"[]",
        b"\xff\xfe{",
        b"[" * 100_000,
        b'{"Q1.R": 12.5}',
        b'{"Q1.R": null}',
        b'{"Q1.R": "1", "Q9.X\\ud800": "2"}',
        b'{"Q1.R": "' + b"1" * 1001 + b'"}',
    ],
    ids=lambda body: repr(body[:20]),
)
def test_a_bad_body_is_400_and_stores_nothing(student, route, body):
    call = student()
    call("GET", "paper")
    response = call(*route, data=body)
    assert (response.status_code, response.json["error"]) == (400, "bad_request")
    assert call("GET", "status").json["revision"] == 0


@pytest.mark.parametrize("header", ["abc", "-1", '"1", "2"', "9" * 40])
def test_an_unreadable_if_match_is_not_ignored(student, header):
    assert student()("PUT", "answers", {"Q1.R": "1"}, {"If-Match": header}).status_code == 400


def test_other_errors_are_json_too(student):
    call = student()
    assert call("GET", "nothing").json["error"] == "not_found"
    wrong = call("DELETE", "answers")
    assert (wrong.status_code, "PUT" in wrong.headers["Allow"], wrong.is_json) == (405, True, True)
    assert call("PUT", "answers", data=b" " * 9_000_000).status_code == 413


def test_a_locked_database_is_503_and_keeps_its_name_private(student, monkeypatch):
    def locked(*arguments):
        raise Unavailable("The database /srv/private.db is locked")

    call = student()
    monkeypatch.setattr(sitting, "save", locked)
    response = call("PUT", "answers", {"Q1.R": "1"})
    assert (response.status_code, response.headers["Retry-After"]) == (503, "3")
    assert "private" not in response.text


def test_only_getting_the_paper_starts_the_clock(student, database, clock):
    call = student(examples.exam("minutes: 30"))
    call("GET", "status")
    call("HEAD", "paper")
    assert call("POST", "readings", {"Q1.R": "1"}).status_code == 400
    assert sitting.look(database, call.token).state is State.READY
    assert call("GET", "paper").json["deadline"] == "2027-06-14T09:30:00.000+00:00"
    clock.advance(minutes=30)
    assert call("PUT", "answers", {"Q1.R": "1"}).json["state"] == "time_up"


def test_there_are_no_questions_before_the_opening(student, clock):
    call = student(examples.exam("opens: 2027-06-14 10:00"))
    paper = call("GET", "paper").json
    assert (paper["state"], paper["questions"], paper["items"]) == ("not_open", [], [])
    assert call("POST", "readings", {"Q1.R": "1"}).status_code == 409


def test_readings_say_how_a_text_is_read(student):
    call = student()
    call("GET", "paper")
    read = call("POST", "readings", {"Q1.R": "2500 N down", "Q1.M": "1..2"}).json
    assert read["Q1.R"] == {"readable": True, "message": "−2.5 kN, downward", "value": -2.5}
    assert not read["Q1.M"]["readable"]


def test_a_save_brings_its_readings_when_asked(student):
    call, typed = student(), {"Q1.R": "2500 N down"}
    assert "readings" not in call("PUT", "answers", typed).json
    saved = call("PUT", "answers", typed, {"Prefer": "readings"}).json
    assert saved["readings"]["Q1.R"]["message"] == "−2.5 kN, downward"


def test_results_come_with_the_release(student, database):
    call = student()
    call("PUT", "answers", {"Q1.R": str(examples.right_answers(database)["s01"]["Q1.R"])})
    call("POST", "submit")
    assert "results" not in call("GET", "paper").json
    exams.release(database, "quiz", author=examples.AUTHOR)
    results = call("GET", "paper").json["results"]
    assert (results["total"], results["out_of"], results["items"]["Q1.R"]["score"]) == (2, 15, 2)
