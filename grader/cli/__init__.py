"""The `kingpost` command. A subcommand's module is imported only when it is run."""

import atexit
import gc
import io
import sys
from importlib import import_module
from typing import Any

import click

from grader.cli.terminal import printable
from grader.errors import Refusal

COMMANDS = {
    "Getting started": {
        "demo": ("starting", "Run a sample course from issue to gradebook, then serve it."),
        "init": ("starting", "Make a course folder to start from."),
    },
    "Writing questions": {
        "bank": ("authoring", "List the built-in questions and exams, or copy one."),
        "check": ("authoring", "Try questions or exams over many variants."),
        "preview": ("paper", "Write one variant as a PDF, with its keys and worked solution."),
        "solve": ("authoring", "Solve a structure, with the steps of a hand method."),
    },
    "Setting an exam": {
        "issue": ("setting", "Freeze a paper for every student of a roster."),
        "papers": ("paper", "Write each student's paper, or their solutions, as a PDF."),
        "links": ("setting", "Write each student's personal link or access code."),
        "relink": ("setting", "Replace one student's link and access code."),
        "sheet": ("setting", "Write the blank answer sheet."),
        "key": ("setting", "Write every student's keys or parameters."),
        "exams": ("setting", "List the issued exams."),
        "withdraw": ("setting", "Delete an exam that nobody has answered."),
    },
    "Marking": {
        "grade": ("marking", "Store and mark a sheet of answers."),
        "override": ("marking", "Set one student's score for an item."),
        "void": ("marking", "Take an item out of the exam, or give everyone its marks."),
        "regrade": ("marking", "Show, then apply, what a changed key or rule does."),
    },
    "Results": {
        "export": ("results", "Write the gradebook, or fill in an LMS's own."),
        "copying": ("results", "Report wrong answers that match another student's key."),
        "release": ("results", "Show students their marks and solutions."),
        "audit": ("results", "Show who changed what."),
    },
    "The service": {
        "serve": ("serving", "Run the web service for students and staff."),
        "user": ("users", "Add staff accounts, reset a password, or print the first-run link."),
    },
    "Keeping data": {
        "backup": ("keeping", "Write everything to one file, even during a sitting."),
        "restore": ("keeping", "Bring a backup back, into SQLite or PostgreSQL."),
        "student": ("keeping", "Export or erase all that is kept about one student."),
    },
}
"""By heading, each command's module in this package and its line in `--help`."""

_SERVERS = ("serve", "demo")


class _Kingpost(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for section in COMMANDS.values() for name in section]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        for section in COMMANDS.values():
            if cmd_name in section:
                module = import_module(f"{__name__}.{section[cmd_name][0]}")
                command: click.Command = getattr(module, cmd_name)
                return command
        return None

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        names = self.list_commands(ctx)
        if args[0] not in names and not args[0].startswith("-") and not ctx.resilient_parsing:
            from difflib import get_close_matches

            guesses = "".join(f" Did you mean {x}?" for x in get_close_matches(args[0], names, 1))
            ctx.fail(f"There is no command {args[0]!r}.{guesses}")
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, self.list_commands(ctx)))
        for heading, section in COMMANDS.items():
            with formatter.section(heading):
                formatter.write_dl([(name.ljust(width), section[name][1]) for name in section])

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (BrokenPipeError, click.ClickException, click.exceptions.Exit, click.Abort):
            raise
        except Exception as error:
            if (message := _explanation(error)) is None:
                raise
            raise click.ClickException(printable(message)) from error


def _explanation(error: Exception) -> str | None:
    """What to tell the user, unless the error is a bug."""
    if isinstance(error, Refusal):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}" if error.filename else str(error)
    if isinstance(error, MemoryError):
        return "This machine ran out of memory. Close other programs, or split the file."
    from question_bank.errors import QuestionError
    from solver.errors import StructureError

    return str(error) if isinstance(error, QuestionError | StructureError) else None


@click.group(cls=_Kingpost, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="kingpost", message="kingpost %(version)s")
@click.pass_context
def main(ctx: click.Context) -> None:
    """Give every student their own structural analysis exam, and mark it fairly.

    Data is kept in kingpost.db in the current folder, or at the URL in KINGPOST_DB.

    \b
    Example:
      kingpost issue exam.yaml --roster roster.csv
      kingpost sheet midterm --out answers.xlsx
      kingpost grade midterm answers.xlsx
      kingpost export midterm --out gradebook.xlsx
    """
    # A console's code page may lack a unit's sign or a letter of a name.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    if ctx.invoked_subcommand not in _SERVERS:
        _collect_seldom(ctx)


def _collect_seldom(ctx: click.Context) -> None:
    """A large class is millions of live objects, which the collector would walk over and over."""
    usual = gc.get_threshold()
    gc.set_threshold(2_000_000)
    ctx.call_on_close(lambda: gc.set_threshold(*usual))
    atexit.register(gc.freeze)
