"""Commands that set an exam: issue it, and write what students and markers need."""

import shlex
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.files import database_is_here, open_exam_database, read_file, write_file
from grader.cli.options import INPUT_FILE, base_url_option, exam_argument, out_option
from grader.cli.terminal import author, note, print_table, progress_bar, say
from grader.errors import Refusal
from grader.sheets.phrases import counted

if TYPE_CHECKING:
    from grader.cohort import Cohort


@click.command()
@click.argument("exam_file", metavar="EXAM.yaml")
@click.option(
    "--roster", required=True, type=INPUT_FILE, help="student_id,name,email, or an LMS's."
)
@click.option(
    "--seed",
    type=click.IntRange(min=0),
    metavar="N",
    help="The same seed gives the same papers. Without one they cannot be predicted.",
)
@click.option("--course", metavar="CODE", help="The course to put a new exam in; made if need be.")
def issue(exam_file: str, roster: Path, seed: int | None, course: str | None) -> None:
    """Freeze a paper for every student of a roster.

    EXAM.yaml is an exam file, or the name of a ready exam. Run again, this adds only the new
    students: papers already issued never change.

    \b
    Example:
      kingpost issue exam.yaml --roster roster.csv
    """
    from grader import issuing
    from grader.sheets.rosters import read_roster
    from grader.store.database import open_database
    from question_bank.exam import load_exam

    exam = load_exam(exam_file)
    listed = read_roster(read_file(roster), roster.name)
    with open_database() as database, progress_bar() as progress:
        done = issuing.issue(
            database,
            exam,
            listed.students,
            author=author(),
            course=course,
            seed=seed,
            path=Path(exam_file) if Path(exam_file).is_file() else None,
            progress=progress,
        )
    if done.kept:
        say(f"{exam.id}: {counted(done.added, 'new paper')}; {done.kept:,} left as issued.")
    else:
        say(f"Issued {exam.id} to {counted(done.added, 'student')}.")
    note(*listed.notes, *done.notes)
    if done.edited:
        note(
            f"{exam_file} or one of its questions has changed since {exam.id} was issued. The "
            "changes were NOT used: every paper follows the exam as issued.\n"
            f"  To correct keys, marks or times: kingpost regrade {exam.id} "
            f"--from {shlex.quote(exam_file)}\n"
            f"  To start again, if nobody has answered: kingpost withdraw {exam.id}"
        )
    elif not done.kept:
        say(f"Next: kingpost links {exam.id} --out links.csv (or `papers`, to print it)")


@click.command()
@exam_argument
@out_option
@click.option("--parameters", is_flag=True, help="Write each student's values, not their keys.")
def key(exam_id: str, out: Path, parameters: bool) -> None:
    """Write every student's keys, unrounded: student_id,item,value,unit.

    With --parameters: student_id,question,name,value,unit.

    \b
    Example:
      kingpost key midterm --out key.xlsx
    """
    from grader import listings
    from grader.cohort import issued_papers
    from grader.sheets.writing import ending_of, write_table

    ending = ending_of(out.name)
    with open_exam_database(exam_id) as database:
        cohort = issued_papers(database, exam_id)
        if parameters:
            data = write_table(listings.PARAMETER_HEADER, listings.parameter_rows(cohort), ending)
        else:
            data = write_table(listings.KEY_HEADER, listings.key_rows(cohort), ending)
    write_file(out, data)
    what = "parameters" if parameters else "keys"
    say(f"Wrote the {what} of {counted(len(cohort.seats), 'student')} to {out}.")


@click.command()
@exam_argument
@out_option
def sheet(exam_id: str, out: Path) -> None:
    """Write the blank answer sheet: student_id, name and a column for each item.

    \b
    Example:
      kingpost sheet midterm --out answers.xlsx
    """
    from grader.cohort import issued_papers
    from grader.sheets.blank import blank_sheet, unit_legend
    from grader.sheets.writing import ending_of

    ending = ending_of(out.name)
    with open_exam_database(exam_id) as database:
        cohort = issued_papers(database, exam_id)
    students = [seat.student for seat in cohort.seats]
    data = blank_sheet(cohort.exam, students, ending, [seat.questions for seat in cohort.seats])
    kept = _keep_typed_answers(out, cohort)
    write_file(out, data)
    say(f"Wrote a blank sheet for {counted(len(students), 'student')} to {out}.")
    if kept:
        note(f"{out} had answers in it. That file is now {kept}.")
    if ending == "csv" and (legend := unit_legend(cohort.exam)):
        say(f"A csv has no room for units, so keep these at hand:\n{legend}")


def _keep_typed_answers(path: Path, cohort: "Cohort") -> Path | None:
    """Copy aside a filled sheet that a blank one is about to replace: it may be the only one."""
    from grader.sheets.answers import read_answers

    if not path.is_file():
        return None
    items, students = (
        [item.id for item in cohort.exam.items],
        [each.student for each in cohort.seats],
    )
    try:
        if not read_answers(read_file(path), path.name, items, students).answers:
            return None
    except Refusal:
        pass  # It may hold another exam's answers.
    copies = (path.with_stem(f"{path.stem}-earlier-{number}") for number in count(1))
    copy = next(each for each in copies if not each.exists())
    write_file(copy, path.read_bytes())
    return copy


@click.command()
@exam_argument
@out_option
@base_url_option
@click.option("--codes", is_flag=True, help="Write student_id,name,access_code instead.")
def links(exam_id: str, out: Path, base_url: str, codes: bool) -> None:
    """Write each student's personal link: student_id,name,link,token.

    The links are the same each time. Whoever has a link can sit that paper, so send each student
    only their own.

    \b
    Example:
      kingpost links midterm --out links.csv --base-url https://exams.example.edu
    """
    from grader import listings
    from grader.links import checked_base_url, list_links
    from grader.sheets.writing import ending_of, write_table

    ending, base_url = ending_of(out.name), checked_base_url(base_url)
    with open_exam_database(exam_id) as database:
        ways_in = list_links(database, exam_id)
    if codes:
        data = write_table(listings.CODE_HEADER, listings.code_rows(ways_in), ending)
    else:
        data = write_table(listings.LINK_HEADER, listings.link_rows(ways_in, base_url), ending)
    write_file(out, data)
    say(f"Wrote {counted(len(ways_in), 'access code' if codes else 'link')} to {out}.")
    source = click.get_current_context().get_parameter_source("base_url")
    if not codes and source is click.core.ParameterSource.DEFAULT:
        note(f"{base_url} works on this machine only. For students elsewhere, give --base-url.")


@click.command()
@exam_argument
@click.argument("student")
@base_url_option
def relink(exam_id: str, student: str, base_url: str) -> None:
    """Give one student a new link and access code. The old ones stop working; the answers stay.

    \b
    Example:
      kingpost relink midterm 20260007
    """
    from grader.links import checked_base_url, replace_link

    base_url = checked_base_url(base_url)
    with open_exam_database(exam_id) as database:
        link = replace_link(database, exam_id, student, author=author())
    say(f"Link: {link.url(base_url)}")
    say(f"Access code: {link.access_code}")


@click.command()
def exams() -> None:
    """List the issued exams, newest first.

    \b
    Example:
      kingpost exams
    """
    from grader.exams import list_exams
    from grader.store.database import open_database

    issued = []
    if database_is_here():
        with open_database() as database:
            issued = list_exams(database)
    if not issued:
        say("No exam has been issued here. Start with `kingpost demo` or `kingpost init DIR`.")
        return
    rows = (
        (
            exam.id,
            exam.course,
            f"{exam.students:,}",
            f"{exam.present:,}",
            "released" if exam.released_at else "withheld",
            exam.title,
        )
        for exam in issued
    )
    print_table(("exam", "course", "students", "present", "marks", "title"), rows, most=None)


@click.command()
@exam_argument
@click.option("--yes", is_flag=True, help="Do not ask for confirmation.")
def withdraw(exam_id: str, yes: bool) -> None:
    """Delete an exam that nobody has answered, so that it can be issued afresh.

    Its links stop working, and papers already printed can no longer be marked.

    \b
    Example:
      kingpost withdraw midterm
    """
    from grader import exams

    with open_exam_database(exam_id) as database:
        papers = counted(exams.summary(database, exam_id).students, "paper")
        if not yes:
            question = f"Delete {exam_id} and the keys of its {papers}, even if they are printed?"
            click.confirm(question, abort=True)
        exams.withdraw(database, exam_id, author=author())
    say(f"Withdrew {exam_id}.")
