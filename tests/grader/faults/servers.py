"""Real servers, each in a process group of its own, on loopback."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[3]
SERVE = ("-m", "grader", "serve", "--port", "0")
GUNICORN = ("-m", "gunicorn", "--bind=127.0.0.1:0", "--threads=4", "wsgi:app")


class Reply(NamedTuple):
    status: int
    data: dict
    retry_after: str | None


def wait_until(condition, seconds=60):
    give_up = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < give_up, "waited in vain"
        time.sleep(0.01)
    return result


class Server:
    """Its home and its working folder are `folder`, which it shares with no other."""

    def __init__(self, command, url, folder):
        folder.mkdir()
        self._log = folder / "log"
        own = {"KINGPOST_DB": url, "HOME": str(folder), "PYTHONPATH": str(ROOT)}
        with self._log.open("w") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-u", *command],
                cwd=folder,
                env=os.environ | own,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

    @property
    def log(self):
        return self._log.read_text()

    def wait(self):
        def announced():
            assert self.process.poll() is None, self.log
            return re.search(r"http://127\.0\.0\.1:(\d+)\D", self.log)

        self.port = int(wait_until(announced)[1])
        assert self.call("GET", "/healthz").status == 200
        return self

    def kill(self):
        if self.process.returncode is None:
            with suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()

    def connect(self):
        return closing(HTTPConnection("127.0.0.1", self.port, timeout=30))

    def call(self, method, path, token="", body=None):
        with self.connect() as connection:
            headers = {"Authorization": f"Bearer {token}"}
            connection.request(method, path, body and json.dumps(body), headers)
            response = connection.getresponse()
            return Reply(response.status, json.load(response), response.getheader("Retry-After"))

    def save(self, token, answers):
        return self.call("PUT", "/api/v1/answers", token, answers)

    def submit(self, token):
        return self.call("POST", "/api/v1/submit", token)
