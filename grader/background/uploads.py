"""Files kept for a while in the database, where every process can reach them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import delete, select

from grader import clock
from grader.errors import NotFound, Refusal
from grader.links import new_token
from grader.sheets.limits import MEGABYTE
from grader.store.database import Database
from grader.store.models import Upload, UploadPiece

KEPT_FOR = timedelta(days=2)
PIECE = MEGABYTE
LARGEST = 1000 * MEGABYTE
_LONGEST_NAME = 120


@dataclass(frozen=True)
class StoredFile:
    id: str
    name: str
    size: int


def store(database: Database, course_id: int, name: str, data: bytes, *, author: str) -> StoredFile:
    """Its id is given out only once the last piece is in. Expired files go at the same time."""
    if len(data) > LARGEST:
        raise Refusal(f"The file would be over {LARGEST // MEGABYTE:,} MB. Ask for less at once.")
    _drop_expired(database)
    file = StoredFile(new_token(), plain_name(name), len(data))
    with database.write() as session:
        session.add(Upload(course_id=course_id, author=author, **vars(file)))
    for number, start in enumerate(range(0, len(data), PIECE)):
        with database.write() as session:
            piece = data[start : start + PIECE]
            session.add(UploadPiece(upload_id=file.id, number=number, data=piece))
    return file


def find(database: Database, course_id: int, upload_id: str | None) -> StoredFile:
    query = select(Upload.id, Upload.name, Upload.size).filter_by(id=upload_id, course_id=course_id)
    with database.read() as session:
        if row := session.execute(query.where(Upload.created_at > clock.now() - KEPT_FOR)).first():
            return StoredFile(*row)
    raise NotFound(f"Files are kept for {KEPT_FOR.days} days, and this one is gone. Start again.")


def pieces(database: Database, file: StoredFile) -> Iterator[bytes]:
    """No transaction stays open while a slow download is read."""
    number = given = 0
    while given < file.size:
        with database.read() as session:
            piece = session.get(UploadPiece, (file.id, number))
        if piece is None:
            raise NotFound("This file was deleted while it was being read. Start again.")
        number, given = number + 1, given + len(piece.data)
        yield piece.data


def read(database: Database, file: StoredFile) -> bytes:
    return b"".join(pieces(database, file))


def plain_name(name: str) -> str:
    """Without folders or control characters, and short; its ending stays."""
    last = name.replace("\\", "/").rpartition("/")[2]
    return "".join(filter(str.isprintable, last)).strip()[-_LONGEST_NAME:] or "file"


def _drop_expired(database: Database) -> None:
    expired = Upload.created_at <= clock.now() - KEPT_FOR
    with database.read() as session:
        ids = session.scalars(select(Upload.id).where(expired)).all()
    for upload_id in ids:
        with database.write() as session:
            session.execute(delete(Upload).filter_by(id=upload_id))
