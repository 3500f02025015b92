"""Commands that meet a fault part of the way through, each in a process of its own."""

import multiprocessing
import os
import resource
import signal
from itertools import count

from sqlalchemy import Engine, event

from grader.cli import main

# Forking from a process that has done its imports makes it cheap to try every point.
_PROCESSES = multiprocessing.get_context("forkserver")
_PROCESSES.set_forkserver_preload(
    [
        *("pytest", "psycopg", "rich.progress", "rich.table"),
        *(f"grader.{name}" for name in ("cli", "regrading", "importing", "sheets.rosters")),
    ]
)


def run(arguments, url, folder, *, killed_at=None, room=None):
    """The exit code and the output. `room` is the size beyond which no file can grow."""
    process = _PROCESSES.Process(target=_run, args=(arguments, url, folder, killed_at, room))
    process.start()
    process.join(60)
    process.kill()
    return process.exitcode, (folder / "output").read_text()


def _run(arguments, url, folder, killed_at, room):
    os.chdir(folder)
    os.environ["KINGPOST_DB"] = url
    output = os.open("output", os.O_WRONLY | os.O_CREAT | os.O_TRUNC)
    os.dup2(output, 1)
    os.dup2(output, 2)
    if room:
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
    if killed_at:
        _die_after_write(killed_at)
    main(arguments)


def _die_after_write(fatal):
    writes = count(1)

    @event.listens_for(Engine, "after_cursor_execute")
    def executed(connection, cursor, statement, *_):
        if statement.startswith("BEGIN IMMEDIATE"):
            # So small a cache spills uncommitted pages into the log, as a large class would.
            cursor.execute("PRAGMA cache_size = 1")
        if statement.startswith(("INSERT", "UPDATE", "DELETE")) and next(writes) == fatal:
            os.kill(os.getpid(), signal.SIGKILL)
