import os
from itertools import count

import pytest

from tests.grader.faults.servers import Server


@pytest.fixture(autouse=True)
def _signals_and_limits(missing):
    if os.name != "posix":
        missing("these faults are made with POSIX signals and limits")


@pytest.fixture
def start(tmp_path):
    """Call with a command and a database's URL. The server is killed after the test."""
    servers, numbers = [], count()

    def start(command, url):
        servers.append(Server(command, url, tmp_path / f"server-{next(numbers)}"))
        return servers[-1]

    yield start
    for server in servers:
        server.kill()
