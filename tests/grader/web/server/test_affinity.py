"""A real server: which of its threads and children are bound to one core."""

import os
import sys
from pathlib import Path

import pytest

from grader.store.database import open_database, sqlite_url
from tests.grader.examples import issue
from tests.grader.faults.servers import SERVE, Server, wait_until

ALLOWED = os.sched_getaffinity(0) if sys.platform == "linux" else set()


@pytest.mark.skipif(not ALLOWED, reason="only Linux binds a thread to a core")
def test_saves_share_one_core_and_the_page_processes_may_use_any(tmp_path):
    url = sqlite_url(tmp_path / "kingpost.db")
    with open_database(url) as database:
        token = issue(database)[0]
    server = Server(SERVE, url, tmp_path / "server")
    try:
        assert server.wait().call("GET", "/api/v1/paper", token).status == 200
        assert server.save(token, {"Q1.R": "1"}).status == 200
        main = server.process.pid
        threads = [int(task.name) for task in Path(f"/proc/{main}/task").iterdir()]
        home = os.sched_getaffinity(main)
        assert len(home) == 1
        cores = [os.sched_getaffinity(thread) for thread in threads]
        assert all(each in (home, ALLOWED) for each in cores)
        assert cores.count(home) >= 3
        children = wait_until(lambda: _children_of(main))
        assert all(os.sched_getaffinity(child) == ALLOWED for child in children)
    finally:
        server.kill()


def _children_of(parent):
    found = []
    for status in Path("/proc").glob("[0-9]*/status"):
        try:
            if f"\nPPid:\t{parent}\n" in status.read_text():
                found.append(int(status.parent.name))
        except OSError:
            continue
    return found
