"""Whole documents as data: a student's paper, their solutions, and the markers' key."""

import io
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

import segno

from grader.cohort import PaperQuestion
from grader.gradebook import Student
from grader.papers import wording
from grader.papers.binding import Contents
from grader.papers.prose import Prose, plain
from grader.papers.questions import Data, key_data, question_data
from grader.papers.typesetter import Typesetter, image_input
from grader.papers.workings import solution_data
from grader.sheets.phrases import listed, quoted
from grader.timing import Timing
from question_bank.exam import Exam, ExamQuestion, Group
from question_bank.showing import show, show_solution

Size = Literal["a4", "letter"]

MOST_NAMED = 10
_GIVE_A_FONT = (
    "Install a font that has them, such as one of the Noto family, or give its file to "
    "`kingpost papers --font`."
)


@dataclass(frozen=True)
class Candidate:
    """A student with what is on their paper. `link` is printed as a QR code."""

    student: Student
    questions: Sequence[PaperQuestion]
    timing: Timing = field(default_factory=Timing)
    link: str | None = None


@dataclass(frozen=True)
class Document:
    """What `Typesetter.pdf` takes."""

    data: str
    images: Mapping[str, str]


class Composer:
    """Makes the documents of one exam, and gathers what should be said about them."""

    def __init__(self, exam: Exam, size: Size, typesetter: Typesetter) -> None:
        self._exam, self._size, self._typesetter = exam, size, typesetter
        self._images: dict[str, str | None] = {}
        self._warnings: dict[tuple[str, str], str] = {}
        self._unprinted_students: dict[str, None] = {}
        self._unprinted: set[str] = set()

    def paper(self, candidate: Candidate, cover: bool = True, duplex: bool = True) -> Document:
        """Holds no key. For `duplex`, it is made up to an even number of pages."""
        questions = [self._question(on) for on in candidate.questions]
        front = self._cover(candidate) if cover else None
        body = {"kind": "paper", "cover": front, "duplex": duplex}
        return self._personal(candidate, questions, body, Contents.QUESTIONS)

    def solutions(self, candidate: Candidate, duplex: bool = True) -> tuple[Document, Data]:
        """With the student's entry in the markers' key."""
        questions = []
        for on in candidate.questions:
            solution = show_solution(on.asked.question, on.batch, on.variant)
            prose = self._prose(on.asked.id)
            keys = key_data(on, solution.keys, self._exam.marking, prose)
            worked = {"keys": keys, "solution": solution_data(solution, prose)}
            questions.append(self._question(on) | worked)
        body = {"kind": "solutions", "duplex": duplex}
        every = {item: key for each in questions for item, key in each["keys"].items()}
        entry = {"student": _student(candidate.student), "keys": every}
        return self._personal(candidate, questions, body, Contents.SOLUTIONS), entry

    def key_pages(self, piece: Data, pages_before: int) -> Document:
        """Of one of `marking_key.key_pieces`."""
        body = {"kind": "key", "pages-before": pages_before, **piece}
        return Document(self._json(body, Contents.SOLUTIONS), {})

    def warnings(self) -> list[str]:
        sentences = list(self._warnings.values())
        if self._unprinted_students:
            students = listed(self._unprinted_students, most=MOST_NAMED)
            sentences.append(
                f"No font has all the letters of the name or id of {students}, so some print as "
                f"empty boxes. {_GIVE_A_FONT}"
            )
        if self._unprinted:
            characters = (f"{each} (U+{ord(each):04X})" for each in sorted(self._unprinted))
            sentences.append(
                f"No font has these characters of the exam, so they print as empty boxes: "
                f"{listed(characters, most=MOST_NAMED)}. {_GIVE_A_FONT}"
            )
        return sentences

    def _personal(
        self, candidate: Candidate, questions: list[Data], body: Data, contents: Contents
    ) -> Document:
        leads = {
            offered[0].id: wording.choice_rule(group, offered)
            for group, offered in self._groups(candidate)
        }
        body |= {"questions": [each | {"lead": leads.get(each["id"], "")} for each in questions]}
        self._unprinted.update(self._typesetter.unprintable(self._json(body, contents)))
        student = _student(candidate.student)
        if self._typesetter.unprintable(student["id"] + student["name"]):
            self._unprinted_students[candidate.student.student_id] = None
        images = {
            f"image {each['id']}": image
            for each in questions
            if (image := self._images.get(each["id"]))
        }
        return Document(self._json(body | {"student": student}, contents), images)

    def _json(self, body: Data, contents: Contents) -> str:
        common = {"title": plain(self._exam.title), "size": self._size, "contents": contents.value}
        return json.dumps(common | body, ensure_ascii=False, separators=(",", ":"))

    def _groups(self, candidate: Candidate) -> list[tuple[Group, list[ExamQuestion]]]:
        dealt = {on.asked.id for on in candidate.questions}
        return [
            (group, [asked for asked in group.questions if asked.id in dealt])
            for group in self._exam.groups
        ]

    def _cover(self, candidate: Candidate) -> Data:
        groups = self._groups(candidate)
        return {
            "times": wording.times(candidate.timing),
            "total": wording.total_marks(groups),
            "instructions": self._prose("the instructions").blocks(self._exam.instructions),
            "rules": wording.paper_rules(self._exam, groups),
            "questions": [
                (on.asked.id, plain(on.asked.question.title), wording.score(on.asked.marks))
                for on in candidate.questions
            ],
            "code": candidate.link and _qr_code(candidate.link),
        }

    def _question(self, on: PaperQuestion) -> Data:
        shown = show(on.asked.question, on.batch, on.variant)
        data = question_data(on, shown, self._exam.marking, self._prose(on.asked.id))
        if shown.image is not None and on.asked.id not in self._images:
            self._images[on.asked.id] = self._usable(shown.image.data, on.asked.id)
        return data | {"image": shown.image and plain(shown.image.description)}

    def _usable(self, data: bytes, question: str) -> str | None:
        image = image_input(data)
        if fault := self._typesetter.image_fault(image):
            self._warnings[question, "image"] = (
                f"The image of {question} cannot be printed, so its description stands in its "
                f"place: {fault}. Save it again as PNG."
            )
        return None if fault else image

    def _prose(self, place: str) -> Prose:
        return Prose(partial(self._unknown_maths, place))

    def _unknown_maths(self, place: str, latex: str, reason: str) -> None:
        """Once for each reason, since a formula that holds values differs on every paper."""
        self._warnings.setdefault(
            (place, reason),
            f"In {place}, the formula {quoted(latex)} is printed as it was typed: {reason}.",
        )


def _student(student: Student) -> dict[str, str]:
    return {"id": plain(student.student_id), "name": plain(" ".join(student.name.split()))}


def _qr_code(link: str) -> str:
    file = io.BytesIO()
    segno.make(link, error="m", micro=False).save(file, kind="svg", border=0, xmldecl=False)
    return file.getvalue().decode()
