"""Drawing a large class's papers while the server has nothing else to do."""

import threading
from collections.abc import Callable
from contextlib import suppress

from grader import student_paper
from grader.errors import Unavailable
from grader.store.database import Database

LOOK_EVERY = 60.0
FEWEST = 150
"""Fewer papers than this are drawn in a few seconds when they are asked for."""


def draw_ahead(database: Database, draw: Callable[[str], None], stopped: threading.Event) -> None:
    """Calls `draw` once with the token of each paper that is about to be sat."""
    drawn: set[str] = set()
    while not stopped.is_set():
        with suppress(Unavailable):
            tokens = student_paper.soon_to_be_sat(database, FEWEST)
            for token in tokens:
                if token not in drawn and not stopped.is_set():
                    draw(token)
            drawn = set(tokens)
        stopped.wait(LOOK_EVERY)
