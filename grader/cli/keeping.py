"""The commands that back up and restore, and that export or erase a student's data."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.files import database_is_here, write_file
from grader.cli.options import INPUT_FILE
from grader.cli.terminal import author, note, say
from grader.errors import NotFound, Refusal
from grader.sheets.phrases import counted, listed

if TYPE_CHECKING:
    from grader.store.database import Database

_TARGET = click.Path(readable=False, path_type=Path)
_student_argument = click.argument("student_id", metavar="STUDENT")
_course_option = click.option("--course", metavar="CODE", help="Only this course, not every one.")


@click.command()
@click.argument("file", required=False, type=_TARGET)
@click.option("--out", type=_TARGET, help="The same as FILE.")
def backup(file: Path | None, out: Path | None) -> None:
    """Write everything to one file. It is safe while students sit an exam.

    Given a folder or nothing, it names the file by the date and time.

    \b
    Example:
      kingpost backup midterm.backup
    """
    from grader.keeping import backups

    if file and out:
        raise click.UsageError("Give FILE or --out, not both.")
    path = file or out or Path()
    if path.is_dir():
        path /= backups.dated_name()
    with _existing_database() as database:
        contents = backups.back_up(database, path)
    say(f"Wrote and checked {path}: {contents}.")


@click.command()
@click.argument("file", type=INPUT_FILE)
@click.option("--replace", is_flag=True, help="Replace the data that is there, keeping a copy.")
def restore(file: Path, replace: bool) -> None:
    """Bring a backup back, into an empty folder or the empty database at KINGPOST_DB.

    A backup of SQLite can be restored into PostgreSQL, and the other way round.

    \b
    Example:
      kingpost restore midterm.backup
    """
    from grader.keeping import backups

    done = backups.restore(file, replace=replace)
    say(f"Restored into {done.database}: {done.contents}.")
    if done.kept:
        say(f"What was there before is kept in {done.kept}.")
    note("if the service is running, restart it.")


@click.group()
def student() -> None:
    """Export or erase all that is kept about one student.

    \b
    Example:
      kingpost student export 0012345 --out 0012345.json
      kingpost student erase 0012345
    """


@student.command()
@_student_argument
@click.option("--out", required=True, type=_TARGET, help="The file to write, ending in .json.")
@_course_option
def export(student_id: str, out: Path, course: str | None) -> None:
    """Write the student's details, values, answers, marks and log."""
    from grader.keeping.student_data import export_student

    if out.suffix.lower() != ".json":
        raise Refusal(f"A student's data is written as JSON. End {out.name} in .json.")
    with _existing_database() as database:
        write_file(out, export_student(database, student_id, course))
    say(f"Wrote {out}.")


@student.command()
@_student_argument
@_course_option
@click.option("--yes", is_flag=True, help="Do not ask first.")
def erase(student_id: str, course: str | None, yes: bool) -> None:
    """Remove the student, with their papers, answers and marks, for good."""
    from grader.keeping.erasing import erase_student
    from grader.keeping.student_data import find_student

    with _existing_database() as database:
        for each in find_student(database, student_id, course):
            papers = f"papers in {listed(each.exams)}" if each.exams else "no papers"
            say(f"{each.student.name or student_id}, of the course {each.course}, has {papers}.")
        if not yes:
            click.confirm("Erase this student, with their answers and marks?", abort=True)
        done = erase_student(database, student_id, course, author=author())
    say(f"Erased the student and {counted(done.papers, 'paper')}.")
    note(*done.notes)


@student.command()
def scrub() -> None:
    """Rewrite the database's files, where `erase` said that it could not."""
    from grader.store import scrubbing

    with _existing_database() as database:
        scrubbing.scrub(database)
    say(f"Rewrote {database.name}.")


@contextmanager
def _existing_database() -> Iterator["Database"]:
    """A backup made in the wrong folder would be an empty one that looks like a success."""
    from grader.store.database import DEFAULT_FILE, URL_VARIABLE, database_url, open_database

    if not database_is_here():
        raise NotFound(
            f"This folder has no {DEFAULT_FILE}. Go to the course's folder, or set {URL_VARIABLE}."
        )
    address = database_url()
    if address.get_backend_name() == "sqlite" and not Path(str(address.database)).exists():
        raise NotFound(f"There is no database {address.database}. Check {URL_VARIABLE}.")
    with open_database() as database:
        yield database
