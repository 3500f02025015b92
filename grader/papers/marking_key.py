"""The key for markers as the data that `templates/key.typ` lays out."""

from collections.abc import Iterator, Sequence

from grader.papers import wording
from grader.papers.questions import Data
from question_bank.exam import Exam

LINES_AT_ONCE = 600
"""Typst needs about 100 kB for a line, so a large class's key is set piece by piece."""


def key_pieces(exam: Exam, entries: Sequence[Data]) -> Iterator[Data]:
    """The first piece opens with the rules, the rubrics and the model answers common to all.

    `entries` are those that `Composer.solutions` gives.
    """
    written: dict[str, Data] = {}
    varying = set()
    for entry in entries:
        for item, key in entry["keys"].items():
            if key["model"] is not None and written.setdefault(item, key) != key:
                varying.add(item)
    rubrics = [
        written[item.id] | {"item": item.id} | ({"model": None} if item.id in varying else {})
        for item in exam.items
        if item.id in written
    ]
    opening = {"rules": wording.marking_rules(exam), "rubrics": rubrics}
    students = max(1, LINES_AT_ONCE // max(len(entry["keys"]) for entry in entries))
    for first in range(0, len(entries), students):
        yield {
            "opening": None if first else opening,
            "students": [_lines(entry, varying) for entry in entries[first : first + students]],
        }


def _lines(entry: Data, varying: set[str]) -> Data:
    keys = entry["keys"].items()
    return {
        "student": entry["student"],
        "keys": [
            (item, key["key"], key["range"], key["marks"])
            for item, key in keys
            if key["model"] is None
        ],
        "models": [(item, key["model"]) for item, key in keys if item in varying],
    }
