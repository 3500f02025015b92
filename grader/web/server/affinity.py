"""Keeping the threads that take saves on one core.

They share the interpreter's lock, so only one of them runs at a time. Handing it to a thread on
another core means waking that core, several times for each save.
"""

import os
import sys
from contextlib import suppress


def keep_to_one_core() -> None:
    """Binds the calling thread, to the same core for every caller in a process.

    Threads and processes that it starts afterwards are bound too. Only Linux allows this.
    """
    if sys.platform == "linux":
        with suppress(OSError):
            allowed = sorted(os.sched_getaffinity(0))
            os.sched_setaffinity(0, {allowed[os.getpid() % len(allowed)]})
