"""The lanes with a real app behind them. A stand-in for waitress's connection makes each call."""

import json
import multiprocessing
import threading
from concurrent.futures import Future
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from werkzeug.test import Client

from grader import sitting, student_paper
from grader.web import create_app
from grader.web.server import dispatcher as dispatching
from grader.web.server import drawing_ahead
from grader.web.server.lanes import Patience
from grader.web.server.page_process import PageProcess
from tests.grader.examples import exam, grade, issue
from tests.grader.faults.servers import wait_until


@pytest.fixture
def send(database, monkeypatch):
    """Call with a method, a path and a token; gives the future response."""
    monkeypatch.setattr(dispatching, "SAVES", Patience(burst=0.05, standing=0.05))
    monkeypatch.setattr(dispatching, "SAVES_BEHIND", 0.05)
    dispatcher = dispatching.Dispatcher(create_app(database))

    def send(method, path, token, **options):
        reply, headers = Future(), {"Authorization": f"Bearer {token}"}

        def service():
            client = Client(dispatcher)
            reply.set_result(client.open(path, method=method, headers=headers, **options))

        request = SimpleNamespace(error=None, command=method, path=path, headers={}, body_rcv=None)
        dispatcher.add_task(Mock(requests=[request], service=service))
        while dispatcher.handover.brief:
            dispatcher.handover.brief.popleft()()
        return reply

    yield send
    dispatcher.shutdown()


def test_past_saturation_a_save_is_refused_at_once_and_those_accepted_are_stored(database, send):
    token, replies = issue(database)[0], []

    def refused():
        replies.append(send("PUT", "/api/v1/answers", token, json={"Q1.R": str(len(replies))}))
        return [each.result() for each in replies if each.done()]

    with database.write():
        refusal = wait_until(refused)[0]
        assert (refusal.status_code, refusal.json["error"]) == (503, "unavailable")
        assert refusal.headers["Retry-After"] == "3"
        reading = send("POST", "/api/v1/readings", token, json={"Q1.R": "1"})
        assert reading.result(20).status_code == 503
        assert send("GET", "/api/v1/status", token).result(20).status_code == 200
        form = send("POST", f"/s/{token}", token, data={"paper_token": token, "Q1.M": "7"})
    assert form.result(20).status_code == 303
    accepted = [each for each in replies if each.result(20).status_code == 200]
    assert 3 <= len(accepted) < len(replies)
    assert sitting.look(database, token).revision == len(accepted) + 1


def test_a_save_is_in_time_though_its_turn_comes_after_the_deadline(database, clock, send):
    tokens = issue(database, exam("minutes: 30"), count=4)
    for token in tokens:
        sitting.open_paper(database, token)
    clock.advance(minutes=29, seconds=59)
    with database.write():
        queued = [send("PUT", "/api/v1/answers", each, json={"Q1.R": "1"}) for each in tokens[:3]]
        form = {"paper_token": tokens[3], "Q1.R": "1"}
        posted = send("POST", f"/s/{tokens[3]}", tokens[3], data=form)
        clock.advance(seconds=3)
    assert [each.result(20).status_code for each in (*queued, posted)] == [200, 200, 200, 303]
    assert queued[2].result().json["now"] == "2027-06-14T09:30:02.000+00:00"
    late = send("PUT", "/api/v1/answers", tokens[0], json={"Q1.R": "2"})
    assert late.result(20).status_code == 409
    assert [sitting.look(database, each).answers for each in tokens] == [{"Q1.R": "1"}] * 4


def test_a_refused_page_loads_itself_again(database, send, monkeypatch):
    monkeypatch.setattr("grader.web.server.lanes.Lane.is_full", True)
    page = send("GET", f"/s/{issue(database)[0]}", "").result(20)
    assert (page.status_code, page.mimetype, page.headers["Refresh"]) == (503, "text/html", "3")
    assert send("GET", "/staff/sign-in", "").result(20).status_code != 503


def test_a_child_makes_the_same_page_and_its_death_costs_none(database, monkeypatch):
    token, app = issue(database)[0], create_app(database)
    others, process = set(multiprocessing.active_children()), PageProcess(app)

    def questions():
        reply = Client(process).get("/api/v1/paper", headers={"Authorization": f"Bearer {token}"})
        return json.dumps(reply.json["questions"])

    try:
        here = questions()
        assert "Reaction at A" in here
        process.draw(token)
        with monkeypatch.context() as patch:
            patch.setattr(student_paper, "shown_paper", None)
            assert questions() == here
        (child,) = set(multiprocessing.active_children()) - others
        child.kill()
        assert questions() == here
    finally:
        process.close()


def test_only_papers_that_are_about_to_be_sat_are_drawn_ahead(database, clock, monkeypatch):
    tokens = issue(database, exam("opens: 2027-06-14 12:00\ntimezone: UTC"), count=5)
    assert student_paper.soon_to_be_sat(database, 1) == []
    clock.advance(hours=1)
    assert student_paper.soon_to_be_sat(database, 5) == tokens
    clock.advance(hours=2)
    sitting.submit(database, tokens[0])
    grade(database, {"s02": {"Q1.R": 1}})
    sitting.save(database, tokens[2], {"Q1.R": "1"})
    assert student_paper.soon_to_be_sat(database, 4) == []

    monkeypatch.setattr(drawing_ahead, "FEWEST", 3)
    drawn, stopped = [], threading.Event()
    looks = iter([lambda: None, stopped.set])
    monkeypatch.setattr(stopped, "wait", lambda seconds: next(looks)())
    drawing_ahead.draw_ahead(database, drawn.append, stopped)
    assert drawn == tokens[2:]
