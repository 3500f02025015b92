"""What a student may see of their paper. Keys leave the server only through `results`."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache

from sqlalchemy import select

from grader import clock, timing
from grader.cohort import issued_papers
from grader.drawn_variants import shown_variant
from grader.editions import issued_exam
from grader.errors import NotFound, PaperClosed
from grader.gradebook import Gradebook
from grader.grading import marked_ledger
from grader.marking.echo import Echo, echo
from grader.reports import tally
from grader.sitting import Saved, Sitting
from grader.store.database import Database
from grader.store.models import IssuedExam, Paper
from question_bank.boxes import BoxKind
from question_bank.exam import Exam
from question_bank.showing import show_solution
from question_bank.shown import ShownQuestion, ShownSolution

MOST_KEPT = 4_000
_DRAWN_AHEAD = timedelta(hours=2)


@dataclass(frozen=True)
class ShownPaper:
    """`questions` are by id, in the exam's order; `exam` gives their groups, marks and items."""

    exam: Exam
    questions: Mapping[str, ShownQuestion]


@dataclass(frozen=True)
class Results:
    """`gradebook` has this student's row alone; `solutions` are by question id."""

    paper: ShownPaper
    gradebook: Gradebook
    solutions: Mapping[str, ShownSolution]


def shown_paper(database: Database, sitting: Sitting) -> ShownPaper:
    """The questions of a paper that has been opened."""
    if not sitting.shows_questions:
        sitting.timing.require_writable(sitting.now)
        raise PaperClosed("This paper has not been started yet.", sitting.state)
    return drawn_paper(database, sitting)


def drawn_paper(database: Database, sitting: Sitting) -> ShownPaper:
    """A paper's questions in any state, kept in memory. Do not show them before it is opened."""
    named = (sitting.exam_id, sitting.student.student_id)
    return _kept_paper(database, *named, identity=(sitting.token, sitting.edition))


@lru_cache(maxsize=MOST_KEPT)
def _kept_paper(database: Database, exam_id: str, student_id: str, identity: object) -> ShownPaper:
    """The ids alone may come to name another paper, after a withdrawal or a regrade."""
    return preview_paper(database, exam_id, student_id)


def soon_to_be_sat(database: Database, fewest: int) -> list[str]:
    """Tokens of the papers that are open or about to be, in exams with at least `fewest` such."""
    query = (
        select(Paper.token, Paper.exam_id, *timing.COLUMNS)
        .join(IssuedExam)
        .where(IssuedExam.released_at.is_(None), Paper.submitted_at.is_(None))
        # Answers that all came from a sheet were written on paper.
        .where((Paper.revision == 0) | Paper.saved_at.is_not(None))
        .where(IssuedExam.closes.is_(None) | (IssuedExam.closes > clock.now()))
        .order_by(IssuedExam.issued_at.desc(), Paper.seat)
    )
    with database.read() as session:
        rows = session.execute(query).all()
    due = [row for row in rows if is_due(timing.Timing.of(row), clock.now())]
    sizes = Counter(row.exam_id for row in due)
    return [row.token for row in due if sizes[row.exam_id] >= fewest][:MOST_KEPT]


def is_due(times: timing.Timing, now: datetime) -> bool:
    """Whether a paper is worth drawing before it is asked for."""
    return not times.state(now).over and (times.opens or now) <= now + _DRAWN_AHEAD


def preview_paper(database: Database, exam_id: str, student_id: str) -> ShownPaper:
    """For staff: a student's questions at any time, without starting their clock."""
    cohort = issued_papers(database, exam_id, student_id)
    shown = {on.asked.id: shown_variant(on) for on in cohort.paper(0)}
    return ShownPaper(cohort.exam, shown)


def read_back(database: Database, sitting: Sitting, texts: Mapping[str, str]) -> dict[str, Echo]:
    """How each item's text will be read. No key is loaded, so none can be hinted at."""
    exam = issued_exam(database, sitting.exam_id, sitting.edition)
    boxes = {item.id: item.box for item in exam.items if item.id in sitting.items}
    if unknown := texts.keys() - boxes.keys():
        raise NotFound(f"This paper has no item {min(unknown)[:60]!r}.")
    return {item: echo(text, boxes[item], exam.decimal) for item, text in texts.items()}


def read_back_saved(database: Database, save: Saved, texts: Mapping[str, str]) -> dict[str, Echo]:
    """How the numbers among the answers of a save are read."""
    exam = issued_exam(database, save.exam_id, save.edition)
    numbers = (item for item in exam.items if item.id in texts and item.box.kind is BoxKind.NUMBER)
    return {item.id: echo(texts[item.id], item.box, exam.decimal) for item in numbers}


def results(database: Database, sitting: Sitting) -> Results:
    """A student's marks and worked solutions, once released and their own paper is over."""
    if not sitting.shows_results:
        raise PaperClosed("The marks for this paper have not been released.", sitting.state)
    return preview_results(database, sitting.exam_id, sitting.student.student_id)


def preview_results(
    database: Database, exam_id: str, student_id: str, only: str | None = None
) -> Results:
    """For staff: what `results` will give the student, at any time; or `only` one question's."""
    ledger = marked_ledger(database, exam_id, student_id)
    shown, solutions = {}, {}
    for on in ledger.cohort.paper(0):
        if only in (None, on.asked.id):
            shown[on.asked.id] = shown_variant(on)
            solutions[on.asked.id] = show_solution(on.asked.question, on.batch, on.variant)
    return Results(ShownPaper(ledger.cohort.exam, shown), tally(ledger), solutions)
