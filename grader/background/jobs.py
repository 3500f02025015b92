"""The record of long work: what was asked, how far it has come, and what came of it."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

from sqlalchemy import delete, select, update

from grader import clock
from grader.background import uploads
from grader.errors import NotFound
from grader.links import new_token
from grader.store import models
from grader.store.database import Database

SILENCE = timedelta(seconds=45)
"""A job that has not been heard from for so long has lost its process."""
_LISTED = 8


class State(StrEnum):
    RUNNING = "running"
    DONE = "done"
    REFUSED = "refused"
    LOST = "lost"


@dataclass(frozen=True)
class Job:
    """A `REFUSED` job stored nothing, and `message` says why. A `LOST` one could not report."""

    id: str
    course_id: int
    exam_id: str | None
    kind: str
    arguments: dict[str, Any]
    author: str
    created_at: datetime
    state: State
    stage: str
    done: int
    total: int
    message: str
    result: dict[str, Any]
    output_id: str | None


@dataclass(frozen=True)
class Outcome:
    """`result` is plain JSON; `output_id` names a stored file."""

    result: dict[str, Any] = field(default_factory=dict)
    output_id: str | None = None


def create(
    database: Database,
    course_id: int,
    exam_id: str | None,
    kind: str,
    arguments: dict[str, Any],
    *,
    author: str,
) -> Job:
    """Records go when their files do: a preview quotes students' answers."""
    row = _new_row(course_id, exam_id, kind, arguments, author)
    expired = models.Job.heartbeat_at < clock.now() - uploads.KEPT_FOR
    with database.write() as session:
        session.execute(delete(models.Job).where(expired))
        session.add(row)
    return _job(row)


def confirm(database: Database, preview: Job, kind: str, *, author: str) -> Job | None:
    """The job that carries a preview out; None if there is one already, as after a double click."""
    arguments = {**preview.arguments, "previewed": preview.result.get("digest")}
    row = _new_row(preview.course_id, preview.exam_id, kind, arguments, author)
    with database.write() as session:
        seen = session.get_one(models.Job, preview.id, with_for_update=True)
        if "confirmed" in (seen.result or {}):
            return None
        seen.result = {**(seen.result or {}), "confirmed": row.id}
        session.add(row)
    return _job(row)


def find(database: Database, course_id: int, job_id: str) -> Job:
    with database.read() as session:
        if row := session.scalar(select(models.Job).filter_by(id=job_id, course_id=course_id)):
            return _job(row)
    raise NotFound(f"There is no such work. Its record is kept for {uploads.KEPT_FOR.days} days.")


def recent(database: Database, course_id: int, exam_id: str, author: str) -> list[Job]:
    query = select(models.Job).filter_by(course_id=course_id, exam_id=exam_id, author=author)
    with database.read() as session:
        rows = session.scalars(query.order_by(models.Job.created_at.desc()).limit(_LISTED))
        return [_job(row) for row in rows]


def beat(database: Database, job: Job) -> None:
    _update(database, job)


def advance(database: Database, job: Job, stage: str, done: int, total: int) -> None:
    _update(database, job, stage=stage, done=done, total=total)


def finish(database: Database, job: Job, outcome: Outcome) -> None:
    _update(database, job, state=State.DONE.value, finished_at=clock.now(), **vars(outcome))


def give_up(database: Database, job: Job, state: State, message: str = "") -> None:
    _update(database, job, state=state.value, finished_at=clock.now(), message=message)


def _new_row(
    course_id: int, exam_id: str | None, kind: str, arguments: dict[str, Any], author: str
) -> models.Job:
    return models.Job(
        id=new_token(),
        course_id=course_id,
        exam_id=exam_id,
        kind=kind,
        arguments=arguments,
        state=State.RUNNING.value,
        stage="Starting",
        author=author,
    )


def _update(database: Database, job: Job, **values: Any) -> None:
    running = update(models.Job).filter_by(id=job.id, state=State.RUNNING.value)
    with database.write() as session:
        session.execute(running.values(heartbeat_at=clock.now(), **values))


def _job(row: models.Job) -> Job:
    silent = row.state == State.RUNNING and clock.now() - row.heartbeat_at > SILENCE
    return Job(
        id=row.id,
        course_id=row.course_id,
        exam_id=row.exam_id,
        kind=row.kind,
        arguments=row.arguments,
        author=row.author,
        created_at=row.created_at,
        state=State.LOST if silent else State(row.state),
        stage=row.stage,
        done=row.done,
        total=row.total,
        message=row.message,
        result=row.result or {},
        output_id=row.output_id,
    )
