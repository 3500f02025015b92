"""Commands that make PDFs."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from grader.cli.files import open_exam_database, write_file
from grader.cli.options import base_url_option, exam_argument
from grader.cli.terminal import note, progress_bar, say
from grader.errors import Refusal
from grader.sheets.phrases import counted, listed

if TYPE_CHECKING:
    from grader.papers.binding import Contents
    from grader.papers.documents import Size
    from grader.printing import Printed

_size_option = click.option(
    "--size",
    type=click.Choice(["a4", "letter"], case_sensitive=False),
    default="a4",
    show_default=True,
    help="The size of the paper.",
)
_font_option = click.option(
    "--font",
    "fonts",
    multiple=True,
    type=click.Path(exists=True, path_type=Path),
    help="A font file, or a folder of them, for letters that the usual fonts lack. Repeatable.",
)


@click.command()
@exam_argument
@click.option(
    "--out",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder to write into.",
)
@click.option("--solutions", is_flag=True, help="Write worked solutions and a key for markers.")
@click.option("--student", metavar="ID", help="Write only this student's file.")
@_size_option
@click.option("--qr", is_flag=True, help="Print a QR code of the student's link on the cover.")
@base_url_option
@_font_option
def papers(
    exam_id: str,
    out: Path,
    solutions: bool,
    student: str | None,
    size: "Size",
    qr: bool,
    base_url: str,
    fonts: tuple[Path, ...],
) -> None:
    """Write <student_id>.pdf for each student, and one file of them all to print two-sided.

    Papers and solutions never share a folder, so that no key is handed out by mistake.

    \b
    Example:
      kingpost papers midterm --out papers
      kingpost papers midterm --out solutions --solutions
    """
    from grader.printing import PrintOptions, print_papers

    if qr and solutions:
        raise click.UsageError("A QR code goes on the papers; leave out --qr or --solutions.")
    options = PrintOptions(size, solutions, base_url if qr else None, fonts)
    with open_exam_database(exam_id) as database:
        present = _survey(out, options.contents)
        with _drafts(out) as drafts, progress_bar() as progress:

            def deliver(name: str, pdf: bytes) -> None:
                _require_replaceable(out / name, options.contents)
                (drafts / name).write_bytes(pdf)

            printed = print_papers(database, exam_id, deliver, options, student, progress)
    _report(printed, out, solutions)
    if student is None and (stale := sorted(set(present) - set(printed.files))):
        note(f"{out} also holds files of an earlier run or another exam: {listed(stale, most=5)}.")
    source = click.get_current_context().get_parameter_source("base_url")
    if qr and source is click.core.ParameterSource.DEFAULT:
        note(f"The QR codes lead to {base_url}, which no phone can reach. Give --base-url.")


def _report(printed: "Printed", out: Path, solutions: bool) -> None:
    from grader.papers.file_names import MARKING_KEY

    shared = printed.files[printed.papers :]
    if not shared:
        say(f"Wrote {out / printed.files[0]}.")
    elif solutions:
        say(f"Wrote worked solutions for {counted(printed.papers, 'student')} to {out}.")
    else:
        say(f"Wrote {counted(printed.papers, 'paper')} to {out}.")
    for name in shared:
        use = "The key for markers" if name.startswith(MARKING_KEY) else "To print, two-sided"
        say(f"{use}: {out / name}")
    _warn(printed.warnings)


def _warn(warnings: tuple[str, ...]) -> None:
    for warning in warnings:
        say(f"Warning: {warning}")


def _contents(path: Path) -> "Contents | None":
    from grader.papers.binding import contents_of

    if not path.is_file():
        return None
    with path.open("rb") as file:
        return contents_of(file)


def _survey(folder: Path, writing: "Contents") -> list[str]:
    """The names of the folder's PDFs of this kind. One of the opposite kind is refused."""
    from grader.papers.binding import Contents

    names = []
    for path in sorted(folder.glob("*.[pP][dD][fF]")):
        found = _contents(path)
        if found is writing:
            names.append(path.name)
        elif found in (Contents.QUESTIONS, Contents.SOLUTIONS):
            held = "solutions" if found is Contents.SOLUTIONS else "students' papers"
            raise Refusal(
                f"{folder} holds {held} ({path.name}). Papers and solutions are kept apart, so "
                "that no key is handed out by mistake. Give another folder to --out."
            )
    return names


def _require_replaceable(path: Path, writing: "Contents") -> None:
    """A scan of a student's script may well be named after their id."""
    if path.exists() and _contents(path) is not writing:
        raise Refusal(
            f"{path} is there already, and is not from an earlier run of this command. "
            "Nothing was written. Move it, or give another folder to --out."
        )


@contextmanager
def _drafts(folder: Path) -> Iterator[Path]:
    """A hidden folder, whose files move into `folder` only when all of them are complete."""
    made = [each for each in (folder, *folder.parents) if not each.exists()]
    drafts = None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        drafts = Path(tempfile.mkdtemp(prefix=".kingpost-", dir=folder))
        yield drafts
        for draft in sorted(drafts.iterdir()):
            draft.replace(folder / draft.name)
    except OSError as error:
        advice = " If a file of it is open, close it." if isinstance(error, PermissionError) else ""
        raise Refusal(f"{folder} cannot be written: {error.strerror}.{advice}") from error
    finally:
        if drafts is not None:
            shutil.rmtree(drafts, ignore_errors=True)
        with suppress(OSError):
            for each in made:
                each.rmdir()  # only if it stayed empty


@click.command()
@click.argument("reference", metavar="QUESTION_OR_EXAM")
@click.option(
    "--out",
    required=True,
    type=click.Path(dir_okay=False, readable=False, path_type=Path),
    help="The file to write, ending in .pdf.",
)
@click.option("--seed", type=click.IntRange(min=0), help="Which variant; a new one by default.")
@_size_option
@_font_option
def preview(
    reference: str, out: Path, seed: int | None, size: "Size", fonts: tuple[Path, ...]
) -> None:
    """Write one variant as a student would get it, followed by its keys and worked solution.

    QUESTION_OR_EXAM is a file, or a name from `kingpost bank`. No database is needed.

    \b
    Example:
      kingpost preview two-span-beam --out preview.pdf --seed 3
    """
    from grader.papers.binding import Contents
    from grader.printing import PrintOptions, preview_pdf
    from question_bank.exam import load_question_or_exam

    if out.suffix.lower() != ".pdf":
        raise Refusal(f"A preview is a PDF, so its name must end in .pdf: {out}")
    if _contents(out) is Contents.QUESTIONS:
        raise Refusal(f"{out} is a student's paper, and a preview holds keys. Give another name.")
    made = preview_pdf(load_question_or_exam(reference), seed, PrintOptions(size, fonts=fonts))
    write_file(out, made.pdf)
    say(f"Wrote {out}, the variant of --seed {made.seed}.")
    _warn(made.warnings)
