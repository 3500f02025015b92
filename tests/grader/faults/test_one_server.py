"""`kingpost serve` is killed, or its database fails, while a room is saving."""

import resource

from sqlalchemy import select, text

from grader.store.models import Paper
from tests.grader.examples import issue
from tests.grader.faults.room import Room, url_of
from tests.grader.faults.servers import SERVE, wait_until

IMPATIENT = (
    "-c",
    "from grader.cli import main; from grader.store.database import open_database;"
    "open_database.__kwdefaults__['patience'] = 0.2; main(['serve', '--port', '0'])",
)


def test_sigkill_during_saves_loses_nothing_acknowledged(database, start):
    tokens = issue(database, count=6)
    # With a connection open here, the log would never have to be recovered.
    database.close()
    room = Room(tokens, start(SERVE, url_of(database)).wait())
    with room.writing():
        for _ in range(2):
            room.wait_for_saves()
            room.servers[0].kill()
            room.servers[0] = start(SERVE, url_of(database)).wait()
        room.wait_for_saves()
    assert room.cut_off > 0
    room.check(database)
    with database.read() as session:
        assert session.scalar(text("PRAGMA integrity_check")) == "ok"


def test_postgresql_crashes_and_comes_back_in_mid_sitting(postgresql_database, cluster, start):
    database = postgresql_database
    server = start(SERVE, url_of(database)).wait()
    room = Room(issue(database, count=6), server)
    with room.writing():
        room.wait_for_saves()
        cluster.stop()
        try:
            wait_until(lambda: len(room.refused) >= 6)
            assert server.call("GET", "/healthz").status == 503
        finally:
            cluster.start()
        room.wait_for_saves()
    assert room.cut_off == 0
    # A connection may be lost between a commit and its confirmation.
    room.check(database, refused_may_be_stored=True)
    assert not any("stored" in reply.data["message"] for _, reply in room.refused)


def test_a_full_disk_refuses_saves_until_there_is_room(database, start, missing):
    if not hasattr(resource, "prlimit"):
        missing("another process's limits cannot be set here")
    tokens = issue(database, count=4)
    database.close()
    server = start(SERVE, url_of(database)).wait()
    room = Room(tokens, server)
    usual = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
    with room.writing():
        room.wait_for_saves()
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (1_000_000, usual[1]))
        wait_until(lambda: len(room.refused) >= 8)
        assert server.call("GET", "/api/v1/status", tokens[0]).data["answers"]
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, usual)
        room.wait_for_saves()
    assert room.cut_off == 0
    room.check(database)
    assert "is full" in server.log


def test_a_locked_database_refuses_saves_and_still_shows_answers(any_database, start):
    tokens = issue(any_database, count=4)
    server = start(IMPATIENT, url_of(any_database)).wait()
    room = Room(tokens, server)
    with room.writing():
        room.wait_for_saves()
        with any_database.write() as session:
            session.execute(select(Paper.id).with_for_update())
            earlier = len(room.refused)
            wait_until(lambda: len(room.refused) >= earlier + 4)
            assert server.call("GET", "/api/v1/status", tokens[0]).data["answers"]
        room.wait_for_saves()
    assert room.cut_off == 0
    room.check(any_database)
    assert "is locked" in server.log
