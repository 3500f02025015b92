"""Keeping the threads that serve students on one core, which only Linux allows.

They share the interpreter's lock, so only one of them runs at a time. Handing it to a thread on
another core means waking that core, several times for each request.
"""

import os
import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress


def _allowed() -> list[int]:
    return sorted(os.sched_getaffinity(0)) if sys.platform == "linux" else []


_CORES = _allowed()


def keep_to_one_core() -> None:
    """Binds the calling thread, and what it starts, to the same core for every caller."""
    if _CORES:
        _bind([_CORES[os.getpid() % len(_CORES)]])


@contextmanager
def on_any_core() -> Iterator[None]:
    """For a bound thread to start a process in."""
    before = _allowed()
    _bind(_CORES)
    try:
        yield
    finally:
        _bind(before)


def _bind(cores: Collection[int]) -> None:
    if sys.platform == "linux":
        with suppress(OSError):
            os.sched_setaffinity(0, cores)
