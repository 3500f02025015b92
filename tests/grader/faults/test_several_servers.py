"""Separate `gunicorn wsgi:app` servers that share nothing but a database."""

import re
from urllib.parse import urlencode

import pytest
from sqlalchemy import text

from grader import links, sitting
from grader.people import accounts
from grader.store import schema
from grader.store.database import open_database
from tests.grader.examples import AUTHOR, issue, together
from tests.grader.faults.room import Room
from tests.grader.faults.servers import GUNICORN, Server, wait_until

PASSWORD = "a truss of many members"

# Each process has its imports done, and waits for the others, before it opens the database.
OPEN_TOGETHER = """
import logging, pathlib, time, alembic.command, psycopg
from grader.store.database import open_database
logging.basicConfig(level="INFO")
print("waiting")
while not pathlib.Path("../go").exists():
    time.sleep(0.001)
open_database()
"""


def test_processes_that_start_together_migrate_once(empty_url, start, tmp_path):
    started = [start(("-c", OPEN_TOGETHER), empty_url) for _ in range(3)]
    wait_until(lambda: all(each.log for each in started))
    (tmp_path / "go").touch()
    assert [each.process.wait(60) for each in started] == [0, 0, 0], started[0].log
    upgrades = sum(each.log.count("Running upgrade") for each in started)
    assert upgrades == len(schema.revisions())
    with open_database(empty_url) as database, database.read() as session:
        versions = session.scalars(text("SELECT * FROM alembic_version")).all()
    assert versions == schema.revisions()[-1:]


class Browser:
    """Keeps cookies, whichever server it asks."""

    def __init__(self):
        self.cookies = {}

    def ask(self, server, path, form=None):
        headers = {
            "Cookie": "; ".join(self.cookies.values()),
            "Content-Type": "application/x-www-form-urlencoded",
        }
        with server.connect() as connection:
            connection.request("POST" if form else "GET", path, form and urlencode(form), headers)
            response = connection.getresponse()
            response.text = response.read().decode()
        for cookie in response.headers.get_all("Set-Cookie", []):
            self.cookies[cookie.partition("=")[0]] = cookie.partition(";")[0]
        return response

    def csrf(self, server, path):
        page = self.ask(server, path).text
        return {"csrf_token": re.search(r'name="csrf_token" value="([^"]+)"', page)[1]}


@pytest.fixture(scope="module")
def pair(cluster, tmp_path_factory):
    """Two servers that were started at once on an empty database, with its tokens."""
    url, folder = cluster.new_url(), tmp_path_factory.mktemp("machines")
    servers = [Server(GUNICORN, url, folder / name) for name in ("a", "b")]
    try:
        with open_database(url) as database:
            yield database, issue(database, count=6), *(each.wait() for each in servers)
    finally:
        for server in servers:
            server.kill()


def test_a_students_sign_in_and_its_throttle_hold_on_both(pair):
    database, _, a, b = pair
    browser, code = Browser(), links.link_of(database, "quiz", "s01").access_code
    form = browser.csrf(b, "/")
    entered = browser.ask(a, "/", form | {"student_id": "s01", "access_code": code})
    assert "Reaction at A" in browser.ask(b, entered.getheader("Location")).text
    guess = form | {"student_id": "s02", "access_code": "WRONG"}
    wait_until(lambda: browser.ask(a, "/", guess).status == 429)
    assert browser.ask(b, "/", guess).status == 429


def test_a_login_a_job_and_its_file_pass_between_them(pair):
    database, tokens, a, b = pair
    accounts.add_account(database, AUTHOR, "Lecturer", password=PASSWORD)
    browser, credentials = Browser(), {"email": AUTHOR, "password": PASSWORD}
    form = browser.csrf(a, "/staff/sign-in") | credentials
    assert browser.ask(b, "/staff/sign-in", form).status == 303
    course = sitting.look(database, tokens[0]).course_id
    downloads = f"/staff/courses/{course}/exams/quiz/downloads"
    form = browser.csrf(b, downloads) | {"what": "gradebook", "ending": "csv"}
    job = browser.ask(a, downloads, form).getheader("Location").removesuffix("/file")
    wait_until(lambda: '"done"' in browser.ask(b, f"{job}/progress").text.partition("state")[2])
    assert "Student 06" in browser.ask(b, f"{job}/file").text


def test_they_carry_a_sitting_while_one_is_killed(pair, start):
    database, tokens, a, _ = pair
    doomed = start(GUNICORN, database.engine.url.render_as_string()).wait()
    room = Room(tokens, a, doomed)
    with room.writing():
        room.wait_for_saves()
        doomed.kill()
        room.wait_for_saves()
    assert room.cut_off > 0
    assert room.refused == []
    room.check(database)
    for token in tokens:
        submits = together(*[lambda s=server, t=token: s.submit(t) for server in pair[2:]])
        receipt = sitting.look(database, token).receipt
        assert submits[0].data["receipt"] == submits[1].data["receipt"]
        assert submits[0].data["receipt"]["code"] == receipt.code
