import json
import re
import signal
import socket
import subprocess
import sys
from http.client import HTTPConnection

import pytest
from click.testing import CliRunner

from grader.cli import main, serving
from tests.grader import examples


def test_serve_answers_a_room_of_open_connections(database, tmp_path):
    token = examples.issue(database)[0]
    command = [sys.executable, "-m", "grader", "serve", "--port", "0"]
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(command, cwd=tmp_path, **output) as server:
        try:
            port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1])
            room = [HTTPConnection("127.0.0.1", port, timeout=15) for _ in range(150)]
            for connection in room:
                connection.request("GET", "/healthz")
                assert json.load(connection.getresponse()) == {"status": "ok"}
            room[0].request("GET", f"/s/{token}")
            assert b"Reaction at A" in room[0].getresponse().read()
            for connection in room:
                connection.close()
        finally:
            server.terminate()
        assert token not in server.stdout.read()
    assert server.returncode == 0


@pytest.mark.parametrize(("inherited", "stops"), [(signal.SIG_DFL, True), (signal.SIG_IGN, False)])
def test_a_closed_terminal_stops_it_in_order_except_under_nohup(monkeypatch, inherited, stops):
    handlers = {signal.SIGHUP: inherited}
    monkeypatch.setattr(signal, "getsignal", handlers.get)
    monkeypatch.setattr(signal, "signal", handlers.__setitem__)
    serving._take_stops_like_ctrl_c()
    assert (handlers[signal.SIGHUP] is signal.default_int_handler) == stops


@pytest.fixture
def taken_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener.getsockname()[1]


def test_a_taken_port_is_explained_and_no_database_is_made(taken_port, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(main, ["serve", "--port", str(taken_port)])
    assert result.exit_code == 1
    assert f"Port {taken_port} is in use" in result.output
    assert list(tmp_path.iterdir()) == []
