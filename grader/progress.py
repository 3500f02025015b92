"""How long work tells a progress bar or a job how far it has come."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Called with the stage, the steps done and the steps in all; never inside a transaction."""


def unwatched(stage: str, done: int, total: int) -> None:
    """The progress of work that nobody is watching."""
