"""Work for a child process, which has to be able to import it."""

import os

from grader.background.jobs import Outcome
from grader.errors import Refusal


def whereabouts(database, job, progress):
    return Outcome({"pid": os.getpid(), "niceness": os.nice(0) if os.name == "posix" else None})


def refuse(database):
    raise Refusal("Not today.")


def die(database, job, progress):
    os._exit(1)
