"""Every file that staff can take away from an issued exam. A new one is a line in DOWNLOADS."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Literal

from grader import listings, reports
from grader.cohort import issued_papers
from grader.errors import Refusal
from grader.links import list_links
from grader.progress import Progress
from grader.sheets import exports, lms
from grader.sheets.blank import blank_sheet, unit_legend
from grader.sheets.reading import is_workbook
from grader.sheets.results import overwritten_warnings
from grader.sheets.writing import Ending, write_table
from grader.store.database import Database

_FONT_SIGNATURES = (b"\0\1\0\0", b"OTTO", b"ttcf", b"true")


@dataclass(frozen=True)
class Order:
    """`base_url` begins each link; `qr` prints it on the paper; `student_id` asks for one PDF.

    font: a font file's name and contents, for letters that the installed fonts lack
    """

    exam_id: str
    ending: Ending = "xlsx"
    base_url: str = ""
    size: Literal["a4", "letter"] = "a4"
    qr: bool = False
    student_id: str | None = None
    font: tuple[str, bytes] | None = None


@dataclass(frozen=True)
class Made:
    ending: str
    data: bytes
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Download:
    """A `restricted` file can hold students' ways in, so it is for instructors alone."""

    title: str
    make: Callable[[Database, Order, Progress], Made]
    restricted: bool = False
    printed: bool = False


def filled_gradebook(
    database: Database, exam_id: str, data: bytes, name: str, column: str, progress: Progress
) -> Made:
    """An LMS's own file with the totals in it. Text keeps its ending; a workbook becomes a csv."""
    book = reports.gradebook(database, exam_id, progress=progress)
    filled = lms.fill(data, name, book, column or None)
    ending = PurePosixPath(name).suffix.lower().lstrip(".")
    kept = ending in ("xls", "txt", "tsv") and not is_workbook(data)
    return Made(ending if kept else "csv", filled.data, filled.notes)


def _links(database: Database, order: Order, progress: Progress) -> Made:
    rows = listings.link_rows(list_links(database, order.exam_id), order.base_url)
    return Made(order.ending, write_table(listings.LINK_HEADER, rows, order.ending))


def _codes(database: Database, order: Order, progress: Progress) -> Made:
    rows = listings.code_rows(list_links(database, order.exam_id))
    return Made(order.ending, write_table(listings.CODE_HEADER, rows, order.ending))


def _key(database: Database, order: Order, progress: Progress) -> Made:
    rows = listings.key_rows(issued_papers(database, order.exam_id))
    return Made(order.ending, write_table(listings.KEY_HEADER, rows, order.ending))


def _parameters(database: Database, order: Order, progress: Progress) -> Made:
    rows = listings.parameter_rows(issued_papers(database, order.exam_id))
    return Made(order.ending, write_table(listings.PARAMETER_HEADER, rows, order.ending))


def _sheet(database: Database, order: Order, progress: Progress) -> Made:
    cohort = issued_papers(database, order.exam_id)
    students, dealt = [x.student for x in cohort.seats], [x.questions for x in cohort.seats]
    notes = (unit_legend(cohort.exam),) if order.ending == "csv" else ()
    return Made(order.ending, blank_sheet(cohort.exam, students, order.ending, dealt), notes)


def _marks(database: Database, order: Order, progress: Progress, *, detail: bool) -> Made:
    book = reports.gradebook(database, order.exam_id, progress=progress)
    progress("Writing", 0, 1)
    return Made(
        order.ending, exports.export(book, order.ending, detail), tuple(overwritten_warnings(book))
    )


def _pdfs(database: Database, order: Order, progress: Progress, *, solutions: bool) -> Made:
    from grader.printing import PrintOptions, print_papers  # Typst is loaded only where it is used

    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as files, _font_files(order) as fonts:
        base_url = order.base_url if order.qr else None
        options = PrintOptions(size=order.size, solutions=solutions, base_url=base_url, fonts=fonts)
        done = print_papers(
            database, order.exam_id, files.writestr, options, order.student_id, progress
        )
        if order.student_id is not None:
            return Made("pdf", files.read(files.namelist()[0]), tuple(done.warnings))
    return Made("zip", archive.getvalue(), tuple(done.warnings))


@contextmanager
def _font_files(order: Order) -> Iterator[tuple[Path, ...]]:
    """Typst reads fonts from disk alone."""
    if order.font is None:
        yield ()
        return
    name, data = order.font
    if not data.startswith(_FONT_SIGNATURES):
        raise Refusal(f"{name} is not a font. Give a .ttf, .otf or .ttc file.")
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "font.ttf")
        path.write_bytes(data)
        yield (path,)


DOWNLOADS = {
    "links": Download("Personal links", _links, restricted=True),
    "codes": Download("Access codes", _codes, restricted=True),
    "papers": Download("Papers", partial(_pdfs, solutions=False), restricted=True, printed=True),
    "sheet": Download("Blank answer sheet", _sheet),
    "key": Download("Keys", _key),
    "parameters": Download("Students' values", _parameters),
    "solutions": Download("Worked solutions", partial(_pdfs, solutions=True), printed=True),
    "gradebook": Download("Gradebook", partial(_marks, detail=False)),
    "answers": Download("Every answer", partial(_marks, detail=True)),
}
