"""Issuing exams, taking answers, marking and reporting.

Programs reach the grader through the command line and the student API. The Python interface is
what a server needs, and is imported on first use so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from grader.errors import Refusal

if TYPE_CHECKING:
    from grader.store.database import open_database
    from grader.web import create_app

__all__ = ["Refusal", "create_app", "open_database"]

_HOMES = {"create_app": "grader.web", "open_database": "grader.store.database"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
