"""What each kind of job does. Its arguments and its result are plain JSON, kept in the database."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

from grader import downloads, exams, importing, issuing, regrading
from grader.authoring import drafts
from grader.authoring.saved_questions import slug
from grader.background import uploads
from grader.background.jobs import Job, Outcome, State
from grader.background.workers import Task
from grader.downloads import DOWNLOADS, Made, Order
from grader.editions import Sources, issued_exam
from grader.errors import Conflict, NotFound
from grader.gradebook import Student
from grader.links import list_links
from grader.people import staffing
from grader.progress import Progress
from grader.store.database import Database
from question_bank.exam import Exam

MOST_LISTED = 500


@dataclass(frozen=True)
class Kind:
    """`then` is the kind that carries a preview out. Assistants may not see `restricted` work."""

    title: str
    run: Task
    restricted: bool = True
    then: str | None = None


def is_restricted(job: Job) -> bool:
    if job.kind == "download":
        return DOWNLOADS[job.arguments["what"]].restricted
    return KINDS[job.kind].restricted or bool(job.arguments.get("close"))


def sequel(job: Job) -> str | None:
    """The kind of job that carries this one out, if it is a finished preview."""
    if job.state is not State.DONE:
        return None
    return job.kind if "overtaken" in job.result else KINDS[job.kind].then


def title_of(job: Job) -> str:
    if job.kind == "download":
        return DOWNLOADS[job.arguments["what"]].title
    return KINDS[job.kind].title


def corrected(exam: Exam, source: str, questions: Mapping[str, str]) -> Exam:
    """An issued exam with another file, and by `use` other texts for some of its questions."""
    frozen = Sources.of(exam).questions
    texts = {use: {**x, "source": questions.get(use, x["source"])} for use, x in frozen.items()}
    return Sources(source, texts).parse("")


def _issue(database: Database, job: Job, progress: Progress) -> Outcome:
    draft = drafts.find(database, job.course_id, job.arguments["draft"])
    if draft.revision != job.arguments["revision"]:
        raise Conflict("The draft was changed meanwhile. Look at it again before you issue it.")
    return Outcome(asdict(drafts.issue(database, draft, author=job.author, progress=progress)))


def _add_students(database: Database, job: Job, progress: Progress) -> Outcome:
    exam_id = _exam_id(database, job)
    seated = [link.student for link in list_links(database, exam_id)]
    late = [Student(*row) for row in job.arguments["students"]]
    done = issuing.issue(
        database,
        issued_exam(database, exam_id),
        list({each.student_id: each for each in (*seated, *late)}.values()),
        author=job.author,
        course=staffing.code_of(database, job.course_id),
        progress=progress,
    )
    return Outcome({**asdict(done), "notes": [*job.arguments["notes"], *done.notes]})


def _import(database: Database, job: Job, progress: Progress, *, dry_run: bool) -> Outcome:
    file = uploads.find(database, job.course_id, job.arguments["upload"])
    done = importing.import_answers(
        database,
        _exam_id(database, job),
        uploads.read(database, file),
        file.name,
        author=job.author,
        dry_run=dry_run,
        skip_unmatched=job.arguments["skip_unmatched"],
        close=job.arguments["close"],
        previewed=job.arguments.get("previewed"),
        progress=progress,
    )
    lists = {
        "replaced": _listing([vars(each) for each in done.replaced]),
        "unreadable": _listing([vars(each) for each in done.unreadable]),
        "absent": _listing(list(done.absent)),
    }
    return Outcome({**vars(done), **lists, "name": file.name})


def _store_answers(database: Database, job: Job, progress: Progress) -> Outcome:
    """If answers have changed since the preview, this is a new preview instead."""
    try:
        return _import(database, job, progress, dry_run=False)
    except importing.NotAsPreviewed:
        return Outcome({**_import(database, job, progress, dry_run=True).result, "overtaken": True})


def _regrade(database: Database, job: Job, progress: Progress, *, apply: bool) -> Outcome:
    exam, asked = issued_exam(database, _exam_id(database, job)), job.arguments
    if exams.summary(database, exam.id).edition != asked["edition"]:
        raise Conflict("The exam has been regraded since. Make your corrections again.")
    done = regrading.regrade(
        database,
        exam.id,
        corrected(exam, asked["source"], asked["questions"]),
        author=job.author,
        apply=apply,
        progress=progress,
    )
    totals = [_total_row(each) for each in sorted(done.totals, key=lambda each: each.rise)]
    counts = {"up": done.up, "down": done.down, "totals": _listing(totals)}
    return Outcome({"edits": done.edits, "notes": done.notes, **counts})


def _total_row(change: regrading.TotalChange) -> dict[str, Any]:
    """The shares explain a total that rises, and yet is down."""
    totals = ((change.before, change.out_of_before), (change.after, change.out_of_after))
    shares = [float(total / out_of) if out_of else None for total, out_of in totals]
    described = {"change": str(change), "direction": change.direction, "shares": shares}
    return {**vars(change.student), **described}


def _download(database: Database, job: Job, progress: Progress) -> Outcome:
    what, order = job.arguments["what"], Order(_exam_id(database, job), **job.arguments["order"])
    if job.arguments["font"]:
        font = uploads.find(database, job.course_id, job.arguments["font"])
        order = replace(order, font=(font.name, uploads.read(database, font)))
    made = DOWNLOADS[what].make(database, order, progress)
    return _delivered(database, job, f"{what}-{slug(order.student_id or '')}".rstrip("-"), made)


def _fill(database: Database, job: Job, progress: Progress) -> Outcome:
    file = uploads.find(database, job.course_id, job.arguments["upload"])
    data, column = uploads.read(database, file), job.arguments["column"]
    made = downloads.filled_gradebook(
        database, _exam_id(database, job), data, file.name, column, progress
    )
    return _delivered(database, job, "filled", made)


def _delivered(database: Database, job: Job, what: str, made: Made) -> Outcome:
    name = f"{job.exam_id}-{what}.{made.ending}"
    file = uploads.store(database, job.course_id, name, made.data, author=job.author)
    return Outcome({"name": file.name, "size": file.size, "notes": made.notes}, file.id)


def _exam_id(database: Database, job: Job) -> str:
    """A withdrawn exam's id may have gone to another course since the job was asked for."""
    exam = exams.summary(database, job.exam_id or "")
    if exam.course_id != job.course_id:
        raise NotFound("This exam has been withdrawn.")
    return exam.id


def _listing(rows: list[Any]) -> dict[str, Any]:
    return {"count": len(rows), "rows": rows[:MOST_LISTED]}


KINDS = {
    "issue": Kind("Issue the exam", _issue),
    "add_students": Kind("Add students", _add_students),
    "import_preview": Kind(
        "Preview of the answers", partial(_import, dry_run=True), restricted=False, then="import"
    ),
    "import": Kind("Store the answers", _store_answers, restricted=False),
    "regrade_preview": Kind(
        "Preview of the regrade", partial(_regrade, apply=False), then="regrade"
    ),
    "regrade": Kind("Regrade", partial(_regrade, apply=True)),
    "download": Kind("Download", _download),
    "fill": Kind("Your LMS's gradebook", _fill, restricted=False),
}
