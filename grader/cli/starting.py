"""Commands for a first look: a course folder to edit, and a whole sample course."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.files import write_file
from grader.cli.marking import print_import
from grader.cli.options import DEFAULT_HOST, DEFAULT_PORT
from grader.cli.results import print_export
from grader.cli.terminal import say
from grader.errors import Refusal
from grader.samples import sample_files
from grader.sheets.phrases import counted, listed

if TYPE_CHECKING:
    from grader.store.database import Database

_FOLDER = click.Path(file_okay=False, path_type=Path)
_DEMO_EXAM = "demo"
_DEMO_MARKER = ".kingpost-demo"
_DEMO_SEED = 2027


@click.command()
@click.argument("folder", metavar="DIR", type=_FOLDER)
def init(folder: Path) -> None:
    """Make a course folder to start from: an exam, a question of your own and a roster.

    \b
    Example:
      kingpost init structures-2
    """
    files = sample_files("course")
    if taken := [name for name in files if (folder / name).exists()]:
        raise Refusal(f"{folder} already has {listed(taken)}; nothing was written. Name a new one.")
    for name, data in files.items():
        write_file(folder / name, data)
    say(f"Wrote {listed(files)} in {folder}. Next:")
    say(f"  cd {shlex.quote(str(folder))}")
    say("  kingpost check exam.yaml")
    say("  kingpost issue exam.yaml --roster roster.csv")


@click.command()
@click.option("--no-serve", is_flag=True, help="Stop once the gradebook is written.")
@click.option(
    "--dir",
    "folder",
    type=_FOLDER,
    default="kingpost-demo",
    show_default=True,
    help="Where the demo keeps its files and its own database.",
)
@click.option("--host", default=DEFAULT_HOST, show_default=True, help="The address to listen on.")
@click.option("--port", type=click.IntRange(0, 65535), default=DEFAULT_PORT, show_default=True)
def demo(no_serve: bool, folder: Path, host: str, port: int) -> None:
    """Issue a sample exam to 30 students, grade their answers, write the gradebook, and serve it.

    The demo has its own database and never touches yours. Run again, it carries on with what is
    there; delete its folder to start afresh.

    \b
    Example:
      kingpost demo
    """
    from grader.links import list_links
    from grader.store.database import DEFAULT_FILE, open_database, sqlite_url

    _prepare(folder)
    with open_database(sqlite_url(folder / DEFAULT_FILE)) as database:
        _run_course(database, folder)
        if no_serve:
            say(f"To try other commands on it: cd {shlex.quote(str(folder))} && kingpost exams")
            return
        from grader.cli.serving import serve_demo

        # The last student is the absentee, whose paper is still there to be sat.
        serve_demo(database, _DEMO_EXAM, list_links(database, _DEMO_EXAM)[-1], host, port)


def _prepare(folder: Path) -> None:
    marker = folder / _DEMO_MARKER
    if not marker.exists():
        if folder.exists() and any(folder.iterdir()):
            raise Refusal(
                f"{folder} holds files that are not the demo's. Give a new one with --dir."
            )
        write_file(marker, b"")
    for name, data in sample_files("demo").items():
        if not (folder / name).exists():
            write_file(folder / name, data)


def _run_course(database: "Database", folder: Path) -> None:
    from grader import audit, cohort, importing, issuing, reports
    from grader.samples.answers import sample_answers
    from grader.sheets import exports, rosters, writing
    from question_bank.exam import load_exam

    path, sheet, book = folder / "exam.yaml", folder / "answers.xlsx", folder / "gradebook.xlsx"
    exam = load_exam(path)
    students = rosters.read_roster((folder / "roster.csv").read_bytes(), "roster.csv").students
    done = issuing.issue(database, exam, students, author="demo", seed=_DEMO_SEED, path=path)
    say(f"Issued {path} to {counted(done.added + done.kept, 'student')}, a variant for each.")
    if not sheet.exists():
        header, rows = sample_answers(cohort.issued_papers(database, exam.id), _DEMO_SEED)
        write_file(sheet, writing.write_table(header, rows, "xlsx"))
    if any(event.action == "import" for event in audit.exam_log(database, exam.id)):
        say(f"{sheet} was graded by an earlier run.")
    else:
        say(f"Grading {sheet}, a workbook of made-up answers.")
        data = sheet.read_bytes()
        print_import(importing.import_answers(database, exam.id, data, sheet.name, author="demo"))
    results = reports.gradebook(database, exam.id)
    write_file(book, exports.export(results, "xlsx"))
    print_export(results, book)
