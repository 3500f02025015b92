"""Commands that report or release marks."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.files import open_exam_database, read_file, write_file
from grader.cli.options import INPUT_FILE, exam_argument, out_option
from grader.cli.terminal import author, note, print_table, progress_bar, say
from grader.sheets.phrases import counted

if TYPE_CHECKING:
    from grader.gradebook import Gradebook


@click.command()
@exam_argument
@out_option
@click.option("--detail", is_flag=True, help="A row for every answer, with its verdict and note.")
@click.option(
    "--into",
    type=INPUT_FILE,
    metavar="GRADEBOOK",
    help="Fill in this download from Canvas, Moodle, Blackboard or Brightspace.",
)
@click.option("--column", metavar="NAME", help="With --into: the column, if not the exam's title.")
def export(exam_id: str, out: Path, detail: bool, into: Path | None, column: str | None) -> None:
    """Write the gradebook: student_id, name, a column per question, total, out_of.

    An .xlsx also has every answer, item statistics and the answers that need a person.

    \b
    Example:
      kingpost export midterm --out gradebook.xlsx
      kingpost export midterm --into canvas.csv --out canvas-filled.csv
    """
    from grader.reports import gradebook
    from grader.sheets import exports, lms
    from grader.sheets.writing import ending_of

    if into and detail:
        raise click.UsageError("An LMS takes totals only: leave out --detail or --into.")
    if column is not None and not into:
        raise click.UsageError("--column names a column of the file given with --into.")
    # Blackboard's download is text that ends in .xls, and goes back so.
    as_downloaded = into is not None and out.suffix.lower() in (".xls", ".txt", ".tsv")
    ending = None if as_downloaded else ending_of(out.name)
    download = read_file(into) if into else b""
    with open_exam_database(exam_id) as database, progress_bar() as progress:
        book = gradebook(database, exam_id, progress=progress)
        progress("Writing", 0, 1)
        filled = lms.fill(download, into.name, book, column, ending) if into else None
        data = filled.data if filled else exports.export(book, ending or "csv", detail)
    write_file(out, data)
    if filled:
        say(f"Wrote {out}. {filled.notes[0]}")
        note(*filled.notes[1:])
    else:
        print_export(book, out)


def print_export(book: "Gradebook", out: Path) -> None:
    from grader.sheets.results import overwritten_warnings

    absent = sum(row.absent for row in book.rows)
    tail = f" ({absent:,} absent)" if absent else ""
    say(f"Wrote the marks of {counted(len(book.rows), 'student')}{tail} to {out}.")
    if waiting := sum(item.waits(row) for item in book.items for row in range(len(book.rows))):
        note(
            f"{counted(waiting, 'answer')} (unreadable, written, or changed since an override) "
            "must wait for a person: use `kingpost override` or the browser."
        )
    note(*overwritten_warnings(book))


@click.command()
@exam_argument
def copying(exam_id: str) -> None:
    """Report students whose wrong answers match another student's key in several parts.

    This is evidence for a person to weigh. It never changes a mark.

    \b
    Example:
      kingpost copying midterm
    """
    from grader.reports import copying_report

    with open_exam_database(exam_id) as database, progress_bar() as progress:
        suspicions = copying_report(database, exam_id, progress)
    for suspicion in suspicions:
        say(suspicion.summary)
    if not suspicions:
        say("No student's wrong answers match another's key more than chance would explain.")


@click.command()
@exam_argument
@click.option("--undo", is_flag=True, help="Hide the marks again.")
@click.option("--close", is_flag=True, help="With --undo: close an exam that has no closing.")
def release(exam_id: str, undo: bool, close: bool) -> None:
    """Show students their marks, notes and worked solutions at their links.

    This ends every paper that has no deadline. A student who still has time sees their results
    once their own paper is over.

    \b
    Example:
      kingpost release midterm
    """
    from grader import exams

    if close and not undo:
        raise click.UsageError("--close goes with --undo.")
    with open_exam_database(exam_id) as database:
        if undo:
            reopened = 0 if close else exams.ended_by_release(database, exam_id)
            exams.withhold(database, exam_id, author=author(), close=close)
            say(f"The marks of {exam_id} are hidden from students.")
            if reopened:
                note(
                    f"{counted(reopened, 'student')} can write again, and may have seen the keys. "
                    "To prevent that, release again and then use --undo --close."
                )
            return
        writing = exams.release(database, exam_id, author=author())
    say(f"Released the marks of {exam_id}.")
    if writing:
        note(
            f"{counted(writing, 'student')} can still sit it, while others see solutions. "
            f"To hide them again: kingpost release {exam_id} --undo"
        )


@click.command()
@exam_argument
@click.option("--student", metavar="ID", help="Only what concerns this student.")
def audit(exam_id: str, student: str | None) -> None:
    """Show who issued, imported, overrode, regraded or released what, oldest first.

    \b
    Example:
      kingpost audit midterm --student 20260007
    """
    from grader.audit import exam_log

    with open_exam_database(exam_id) as database:
        events = exam_log(database, exam_id, student)
    rows = (
        (f"{x.at:%Y-%m-%d %H:%M:%S}", x.author, x.action, x.student_id, x.item, x.detail)
        for x in events
    )
    print_table(("time (UTC)", "who", "action", "student", "item", "detail"), rows, most=None)
