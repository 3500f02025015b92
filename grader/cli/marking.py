"""Commands that give or change marks."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.files import open_exam_database, read_file
from grader.cli.options import INPUT_FILE, exam_argument, reason_option
from grader.cli.terminal import author, note, print_table, progress_bar, say
from grader.sheets.phrases import counted, listed, quoted

if TYPE_CHECKING:
    from grader.importing import Import
    from grader.regrading import Regrade


@click.command()
@exam_argument
@click.argument("file", type=INPUT_FILE)
@click.option("--dry-run", is_flag=True, help="Say what would happen, and store nothing.")
@click.option("--skip-unmatched", is_flag=True, help="Go on without unknown or doubled students.")
@click.option("--close", is_flag=True, help="Stop these students from saving at their links.")
def grade(exam_id: str, file: Path, dry_run: bool, skip_unmatched: bool, close: bool) -> None:
    """Store and mark a sheet of answers: xlsx, xls, ods, csv or a form's responses.

    All of the sheet is stored, or none. A later sheet replaces only the cells that it fills.

    \b
    Example:
      kingpost grade midterm answers.xlsx --dry-run
    """
    from grader.importing import import_answers

    data = read_file(file)
    with open_exam_database(exam_id) as database, progress_bar() as progress:
        done = import_answers(
            database,
            exam_id,
            data,
            file.name,
            author=author(),
            dry_run=dry_run,
            skip_unmatched=skip_unmatched,
            close=close,
            progress=progress,
        )
    print_import(done, dry_run)
    papers = counted(done.still_open, "paper")
    if done.still_open and close:
        say(f"{'Would close' if dry_run else 'Closed'} {papers}.")
    elif done.still_open:
        note(
            f"A student who has their link can still change these answers ({papers} open). "
            "To prevent that, add --close."
        )
    if dry_run:
        say("This was a dry run: nothing was stored.")
    elif done.stored:
        say(f"Next: kingpost export {exam_id} --out gradebook.xlsx")


def print_import(done: "Import", dry_run: bool = False) -> None:
    students = counted(done.students, "student")
    if done.stored:
        already = f"; {done.unchanged:,} more unchanged" if done.unchanged else ""
        verb = "Would store" if dry_run else "Stored"
        say(f"{verb} {counted(done.stored, 'answer')} from a sheet of {students}{already}.")
    elif done.unchanged:
        say(f"Nothing changed: every answer of these {students} is already stored.")
    else:
        say("Nothing changed: the sheet has no answers in it.")
    if done.verdicts:
        say("Marks: " + ", ".join(f"{n:,} {verdict}" for verdict, n in done.verdicts.items()) + ".")
    if done.replaced:
        say(
            f"{'Would replace' if dry_run else 'Replaced'} {counted(len(done.replaced), 'answer')}:"
        )
        rows = ((x.student_id, x.item, quoted(x.old), quoted(x.new)) for x in done.replaced)
        print_table(("student", "item", "was", "now"), rows)
    if done.unreadable:
        say(f"{counted(len(done.unreadable), 'unreadable answer')}, to correct or override:")
        rows = ((x.student_id, x.item, quoted(x.text), x.note) for x in done.unreadable)
        print_table(("student", "item", "answer", "why"), rows)
    if done.absent:
        say(f"{counted(len(done.absent), 'student')} absent: {listed(done.absent)}.")
    note(*done.notes)


@click.command()
@exam_argument
@click.option("--from", "exam_file", metavar="EXAM.yaml", help="The corrected exam file.")
@click.option("--apply", is_flag=True, help="Carry the regrade out.")
def regrade(exam_id: str, exam_file: str | None, apply: bool) -> None:
    """Show, then with --apply carry out, what a changed key, tolerance or rule does.

    Every student keeps their values, answers and overrides. An edit that would change what
    students were shown is refused. Without --from, the stored exam is solved and marked again.

    \b
    Example:
      kingpost regrade midterm --from exam.yaml
      kingpost regrade midterm --from exam.yaml --apply
    """
    from grader import regrading
    from grader.editions import edited_file
    from question_bank.exam import load_exam

    with open_exam_database(exam_id) as database, progress_bar() as progress:
        done = regrading.regrade(
            database,
            exam_id,
            None if exam_file is None else load_exam(exam_file),
            author=author(),
            apply=apply,
            path=Path(exam_file) if exam_file and Path(exam_file).is_file() else None,
            progress=progress,
        )
        edited = edited_file(database, exam_id) if exam_file is None else None
    _print_regrade(done)
    if edited:
        note(
            "The exam's files have been edited since, and were NOT used. To use them: "
            f"kingpost regrade {exam_id} --from {shlex.quote(str(edited))}"
        )


def _print_regrade(done: "Regrade") -> None:
    if not done.edits:
        say("Nothing changes.")
        return
    for edit in done.edits:
        say(edit)
    say(f"{counted(done.up, 'student')} up, {done.down:,} down.")
    if done.totals:
        rows = (
            (each.student.student_id, each.student.name, str(each), each.direction)
            for each in sorted(done.totals, key=lambda each: each.rise)
        )
        print_table(("student", "name", "total", ""), rows)
    note(*done.notes)
    say("Applied." if done.applied else "This was a preview: add --apply to carry it out.")


@click.command()
@exam_argument
@click.argument("student")
@click.argument("item")
@click.argument("score", required=False)
@reason_option
@click.option("--answer", metavar="TEXT", help="Enter what was meant, and let the rules mark it.")
@click.option("--undo", is_flag=True, help="Let the automatic mark stand again.")
def override(
    exam_id: str,
    student: str,
    item: str,
    score: str | None,
    reason: str,
    answer: str | None,
    undo: bool,
) -> None:
    """Set one student's score for an item. It outlasts regrades and later sheets.

    \b
    Example:
      kingpost override midterm 20260007 Q1.MAB 2.5 --reason "Right method"
      kingpost override midterm 20260012 Q1.MAB --answer "-41.5" --reason "Typed as 4l.5"
    """
    from grader import overriding
    from grader.reports import gradebook
    from grader.sheets.results import two_places

    if (score is not None) + (answer is not None) + undo != 1:
        raise click.UsageError("Give one of SCORE, --answer and --undo.")
    with open_exam_database(exam_id) as database:
        where = (database, exam_id, student, item)
        if score is not None:
            overriding.override(
                *where, overriding.read_score(score), reason=reason, author=author()
            )
        elif answer is not None:
            overriding.correct_answer(*where, answer, reason=reason, author=author())
        else:
            overriding.clear_override(*where, reason=reason, author=author())
        book = gradebook(database, exam_id, student)
    results = next(each for each in book.items if each.id.casefold() == item.casefold())
    stands, total = results.score(0), book.rows[0].total
    if stands is None or total is None:
        say(f"{student} is now absent.")
        return
    say(
        f"{student} has {two_places(stands)} of {two_places(results.out_of)} for {results.id}, "
        f"and {two_places(total)} of {two_places(book.rows[0].out_of)} in all."
    )
    if results.ruling:
        note(f"{results.id} is voided or credited for everyone, which outranks this.")


@click.command()
@exam_argument
@click.argument("item")
@reason_option
@click.option("--credit", is_flag=True, help="Give its marks to everyone who sat the exam instead.")
@click.option("--undo", is_flag=True, help="Mark the item as usual again.")
def void(exam_id: str, item: str, reason: str, credit: bool, undo: bool) -> None:
    """Take an item out of every total and every out_of, or give everyone its marks.

    ITEM may also be a whole question (Q2), or a whole matrix or diagram (Q2.K).

    \b
    Example:
      kingpost void midterm Q2.MBC --reason "The figure was ambiguous"
    """
    from grader.gradebook import Ruling
    from grader.overriding import rule

    if credit and undo:
        raise click.UsageError("Give --credit or --undo, not both.")
    ruling = None if undo else Ruling.FULL_MARKS if credit else Ruling.VOID
    with open_exam_database(exam_id) as database:
        items = rule(database, exam_id, item, ruling, reason=reason, author=author())
    done = "Marked as usual again" if undo else "Credited to everyone" if credit else "Voided"
    say(f"{done}: {listed(items)}.")
