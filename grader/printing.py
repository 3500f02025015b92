"""PDFs of an issued exam, and of one variant for its author. Nothing here writes a file."""

import os
import secrets
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from typing import get_args

from grader.cohort import Cohort, PaperQuestion, issued_papers
from grader.errors import Refusal
from grader.gradebook import Student
from grader.invigilation import watch
from grader.links import Link, checked_base_url, list_links
from grader.papers.binding import Binder, Contents
from grader.papers.documents import MOST_NAMED, Candidate, Composer, Document, Size
from grader.papers.file_names import (
    ALL_PAPERS,
    ALL_SOLUTIONS,
    MARKING_KEY,
    file_names,
    volume_name,
)
from grader.papers.marking_key import key_pieces
from grader.papers.questions import Data
from grader.papers.typesetter import Typesetter
from grader.progress import Progress, unwatched
from grader.sheets.phrases import listed, quoted
from grader.store.database import Database
from grader.timing import Timing
from question_bank.batch import Batch
from question_bank.dealing import deal
from question_bank.exam import Exam, parse_exam
from question_bank.question import Question

VOLUME = 1_000
"""The most students in one file to print. Memory, and a print queue, set the limit."""
MOST_THREADS = 4
_STAGE = "Typesetting"

Deliver = Callable[[str, bytes], object]
"""Takes a file's name, which has no folder in it, and its contents."""


@dataclass(frozen=True)
class PrintOptions:
    """With a `base_url`, a paper has a QR code of its link. `fonts` are files or folders."""

    size: Size = "a4"
    solutions: bool = False
    base_url: str | None = None
    fonts: Sequence[Path] = ()

    def __post_init__(self) -> None:
        if self.size not in get_args(Size):
            raise Refusal(f"The paper size must be a4 or letter, not {quoted(self.size)}.")
        if self.base_url is not None:
            checked_base_url(self.base_url)

    @property
    def contents(self) -> Contents:
        return Contents.SOLUTIONS if self.solutions else Contents.QUESTIONS


@dataclass(frozen=True)
class Printed:
    """`files` has the students' own in roster order, then those for the whole class."""

    papers: int
    files: tuple[str, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Preview:
    pdf: bytes
    seed: int
    warnings: tuple[str, ...]


_DEFAULTS = PrintOptions()


def print_papers(
    database: Database,
    exam_id: str,
    deliver: Deliver,
    options: PrintOptions = _DEFAULTS,
    student_id: str | None = None,
    progress: Progress = unwatched,
) -> Printed:
    """Delivers a PDF for each student, one of them all and, with solutions, the markers' key.

    For one `student_id`, only that student's is delivered. Files arrive as they are made, so a
    caller must hold them back until this returns.
    """
    cohort = issued_papers(database, exam_id, student_id)
    links = {link.student.student_id: link for link in list_links(database, exam_id)}
    timings = {d.student.student_id: d.timing for d in watch(database, exam_id, student_id)}
    candidates = _candidates(cohort, timings, links, options.base_url)
    names = file_names(links)
    total = len(candidates)
    run = _Run(cohort.exam, options, names, deliver, lambda done: progress(_STAGE, done, total))
    progress(_STAGE, 0, total)
    volumes = [candidates[first : first + VOLUME] for first in range(0, total, VOLUME)]
    shared = []
    for number, volume in enumerate(volumes):
        for stem, pdf in run.print(volume, bind=student_id is None):
            shared.append(volume_name(stem, number, len(volumes)))
            deliver(shared[-1], pdf)
    own = {each.student.student_id: names[each.student.student_id] for each in candidates}
    return Printed(total, (*own.values(), *shared), (*run.composer.warnings(), *_renamed(own)))


def _candidates(
    cohort: Cohort, timings: dict[str, Timing], links: dict[str, Link], base_url: str | None
) -> list[Candidate]:
    ids = [seat.student.student_id for seat in cohort.seats]
    return [
        Candidate(
            seat.student, cohort.paper(row), timings[id], base_url and links[id].url(base_url)
        )
        for row, (id, seat) in enumerate(zip(ids, cohort.seats, strict=True))
    ]


def _renamed(names: dict[str, str]) -> list[str]:
    changed = [f"{quoted(id)} is in {name}" for id, name in names.items() if name != f"{id}.pdf"]
    if not changed:
        return []
    return [f"Not every id can be a file's name: {listed(changed, '; ', MOST_NAMED)}."]


class _Run:
    def __init__(
        self,
        exam: Exam,
        options: PrintOptions,
        names: dict[str, str],
        deliver: Deliver,
        advance: Callable[[int], None],
    ) -> None:
        self.typesetter = Typesetter(options.fonts)
        self.composer = Composer(exam, options.size, self.typesetter)
        self.exam, self.options, self.names = exam, options, names
        self.deliver, self.advance, self.done = deliver, advance, 0

    def print(self, candidates: Sequence[Candidate], bind: bool) -> Iterator[tuple[str, bytes]]:
        """Delivers each student's own file, and yields by name those that hold them all."""
        binder = Binder(self.exam.title, self.options.contents)
        entries: list[Data] = []
        documents = (self.document(candidate, entries) for candidate in candidates)
        for candidate, pdf in zip(candidates, _typeset(documents, self.typesetter), strict=True):
            student = candidate.student
            self.deliver(self.names[student.student_id], pdf)
            if bind:
                binder.add(pdf, f"{student.student_id} {student.name}")
            self.done += 1
            self.advance(self.done)
        if bind:
            yield ALL_SOLUTIONS if self.options.solutions else ALL_PAPERS, binder.bound()
        if bind and self.options.solutions:
            yield MARKING_KEY, self.marking_key(entries)

    def marking_key(self, entries: Sequence[Data]) -> bytes:
        binder = Binder(f"{self.exam.title}, Marking key", Contents.SOLUTIONS)
        for piece in key_pieces(self.exam, entries):
            document = self.composer.key_pages(piece, binder.pages)
            pdf = self.typesetter.pdf(document.data, document.images)
            binder.add(pdf, f"From {piece['students'][0]['student']['id']}")
        return binder.bound()

    def document(self, candidate: Candidate, entries: list[Data]) -> Document:
        if not self.options.solutions:
            return self.composer.paper(candidate)
        document, entry = self.composer.solutions(candidate)
        entries.append(entry)
        return document


def _typeset(documents: Iterable[Document], typesetter: Typesetter) -> Iterator[bytes]:
    """In order. Typst works without Python's lock, so threads use every core."""
    threads = min(MOST_THREADS, os.cpu_count() or 1)
    waiting: deque[Future[bytes]] = deque()
    with ThreadPoolExecutor(threads) as pool:
        for document in documents:
            waiting.append(pool.submit(typesetter.pdf, document.data, document.images))
            if len(waiting) > threads:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()


def preview_pdf(
    source: Question | Exam, seed: int | None = None, options: PrintOptions = _DEFAULTS
) -> Preview:
    """One variant as a student would get it, followed by its keys and worked solutions."""
    seed = secrets.randbelow(10_000) if seed is None else seed
    exam = source if isinstance(source, Exam) else _exam_of(source)
    (dealt,) = deal(exam, [None], seed)
    questions = [
        PaperQuestion(asked, Batch.thaw([dealt[asked.id]]), 0)
        for asked in exam.questions
        if asked.id in dealt
    ]
    timing = Timing(exam.opens, exam.closes, exam.minutes, exam.timezone)
    candidate = Candidate(Student(f"seed {seed}", "Preview", ""), questions, timing)
    typesetter = Typesetter(options.fonts)
    composer = Composer(exam, options.size, typesetter)
    documents = {
        "Paper": composer.paper(candidate, cover=exam is source, duplex=False),
        "Solutions": composer.solutions(candidate, duplex=False)[0],
    }
    binder = Binder(exam.title, Contents.PREVIEW)
    for bookmark, document in documents.items():
        binder.add(typesetter.pdf(document.data, document.images), bookmark)
    return Preview(binder.bound(), seed, tuple(composer.warnings()))


def _exam_of(question: Question) -> Exam:
    source = "format: 1\nid: preview\ntitle: Preview\ntimezone: UTC\nquestions: [{id: Q1, use: it}]"
    return replace(parse_exam(source, "preview", lambda _: question), title=question.title)
