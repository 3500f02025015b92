import runpy
from pathlib import Path

import pytest

from grader import sitting
from grader.errors import Refusal
from grader.store.database import sqlite_url
from grader.web import create_app, static_files
from tests.grader import examples


@pytest.mark.parametrize(
    "path", ["/", "/healthz", "/missing", "/api/v1/paper", f"{static_files.address()}/paper.js"]
)
def test_every_response_has_the_security_headers(client, path):
    with client.get(path) as response:
        headers = response.headers
    policy = headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy and "*" not in policy
    assert headers["Referrer-Policy"] == "no-referrer"
    assert headers["X-Content-Type-Options"] == "nosniff"
    assert (headers["Cache-Control"] == "no-store") != path.startswith("/static")


def test_an_https_address_keeps_cookies_to_https(database):
    token = examples.issue(database)[0]
    for base, secure in (("https://exams.example.edu", True), (None, False)):
        client = create_app(database, base).test_client()
        for path in ("/", f"/s/{token}"):
            assert ("Secure" in client.get(path).headers["Set-Cookie"]) is secure
    with pytest.raises(Refusal, match="not the address of a server"):
        create_app(database, "exams.example.edu")


def test_a_crash_is_logged_without_the_token(app, database, monkeypatch, caplog):
    token = examples.issue(database)[0]
    app.testing = False
    monkeypatch.setattr(sitting, "look", lambda *arguments: 1 / 0)
    response = app.test_client().get(f"/s/{token}")
    assert (response.status_code, "ZeroDivision" in response.text) == (500, False)
    assert "ZeroDivisionError" in caplog.text and "/s/<token>" in caplog.text
    assert token not in caplog.text


def test_the_wsgi_file_makes_its_own_database(tmp_path, monkeypatch):
    monkeypatch.setenv("KINGPOST_DB", sqlite_url(tmp_path / "new.db"))
    app = runpy.run_path(str(Path(__file__).parents[3] / "wsgi.py"))["app"]
    assert app.test_client().get("/healthz").json == {"status": "ok"}


def test_a_missing_slash_is_added_without_leaving_the_proxys_address(client):
    assert client.get("/staff?a=1").headers["Location"] == "/staff/?a=1"
