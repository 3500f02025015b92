"""Dump the lived-in course, with what its students were shown and given.

    python -m tests.grader.lived_in.dump

Run it once for each new schema, before that is released. A released dump is never made again.
"""

import json
import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from grader import exams, reports, student_paper
from grader.store import schema
from grader.store.database import open_database, sqlite_url
from tests.grader.lived_in.course import live_in

FOLDER = Path(__file__).parent


def record(database):
    """As plain data, by exam and student."""
    papers = {}
    for exam in exams.list_exams(database):
        book = reports.gradebook(database, exam.id)
        for row, line in enumerate(book.rows):
            shown = student_paper.preview_paper(database, exam.id, line.student.student_id)
            items = [item for x in book.questions if x.id in shown.questions for item in x.items]
            papers[f"{exam.id} {line.student.student_id}"] = {
                "questions": {name: _question(each) for name, each in shown.questions.items()},
                "items": {item.id: _item(item, row) for item in items},
                "total": f"{line.total} of {line.out_of}",
            }
    return papers


def _question(shown):
    """A figure may be drawn better later, but not be left out."""
    return {
        "title": shown.title,
        "text": shown.text,
        "figure": shown.figure is not None,
        "image": shown.image and shown.image.data.hex(),
        "parts": {part.id: _part(part) for part in shown.parts},
    }


def _part(part):
    return {
        "ask": f"{part.ask} ({part.kind}, {part.marks})",
        "options": [f"{letter}: {text}" for letter, text in part.options],
        "boxes": [f"{x.id} | {x.kind} | {x.label} | {x.unit} | {x.sign}" for x in part.boxes],
    }


def _item(item, row):
    mark, key = item.marks[row], float(item.keys[row])
    scores = f"{mark and mark.verdict} | {item.score(row)} of {item.out_of}"
    return f"key {key!r} | {item.answers[row]} | {scores}"


def main():
    name = schema.revisions()[-1]
    with TemporaryDirectory() as folder:
        path = Path(folder) / "kingpost.db"
        with open_database(sqlite_url(path)) as database:
            live_in(database)
            with closing(sqlite3.connect(path)) as connection:
                statements = "\n".join(connection.iterdump())
            papers = json.dumps(record(database), ensure_ascii=False, indent=1)
    (FOLDER / f"{name}.sql").write_bytes(f"{statements}\n".encode())
    (FOLDER / f"{name}.json").write_bytes(f"{papers}\n".encode())


if __name__ == "__main__":
    main()
