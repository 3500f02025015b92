"""Small questions set as PDFs, and PDFs read back by poppler, which shares no code with Typst."""

import json
import re
import subprocess
from functools import cache

import numpy as np

from grader.cohort import PaperQuestion
from grader.gradebook import Student
from grader.papers.documents import Candidate, Composer
from grader.papers.marking_key import key_pieces
from grader.papers.typesetter import Typesetter
from question_bank.exam import parse_exam
from question_bank.loading import parse

STUDENT = Student("s01", "Student 01", "")
DOTS_A_MILLIMETRE = 1
# The text stands 22 mm from the sides and 24 mm from the foot; a glyph may overhang a little.
CLEAR_SIDES, CLEAR_FOOT = 20, slice(-22, -19)


@cache
def typesetter():
    """With Typst's own fonts alone, so that no test depends on what the machine has."""
    return Typesetter(installed_fonts=False)


def question(files=None, **keys):
    part = {"id": "a", "ask": "How much?", "answer": "1", "unit": "none"}
    source = {"format": 1, "title": "Beam", "text": "Text.", "parts": [part], **keys}
    return parse(json.dumps(source, ensure_ascii=False), "question.yaml", files or {})


def exam_of(*questions, **keys):
    uses = [{"id": f"Q{n + 1}", "use": str(n)} for n in range(len(questions))]
    source = {"format": 1, "id": "quiz", "title": "Quiz", "questions": uses, **keys}
    text = json.dumps(source, ensure_ascii=False)
    return parse_exam(text, "exam.yaml", lambda use: questions[int(use)])


def typeset(exam, kinds=("paper",), student=STUDENT, size="a4", fonts=None):
    """A PDF of each kind (paper, solutions, key), and then the warnings."""
    fonts = fonts or typesetter()
    questions = [PaperQuestion(a, a.question.variants(1, seed=1), 0) for a in exam.questions]
    composer, candidate = Composer(exam, size, fonts), Candidate(student, questions)
    documents = {"paper": composer.paper(candidate)}
    if set(kinds) != {"paper"}:
        documents["solutions"], entry = composer.solutions(candidate)
        documents["key"] = composer.key_pages(next(key_pieces(exam, [entry])), 0)
    pdfs = [fonts.pdf(documents[kind].data, documents[kind].images) for kind in kinds]
    return *pdfs, composer.warnings()


def _poppler(pdf, *command):
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout


def pages(pdf):
    """The text of each page, with single spaces."""
    text = _poppler(pdf, "pdftotext", "-layout", "-", "-").decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def text(pdf):
    return " ".join(pages(pdf))


def pictures(pdf, dots_a_millimetre=DOTS_A_MILLIMETRE):
    """Each page as rows of greys."""
    data = _poppler(pdf, "pdftoppm", "-gray", "-r", str(25.4 * dots_a_millimetre), "-")
    at = 0
    while header := re.compile(rb"P5\s(\d+) (\d+)\s255\s").match(data, at):
        width, height = map(int, header.groups())
        at = header.end() + width * height
        yield np.frombuffer(data[header.end() : at], np.uint8).reshape(height, width)


def overrun(pdf):
    """The numbers of the pages that have ink in a margin."""
    inked = [
        min(page[:, :CLEAR_SIDES].min(), page[:, -CLEAR_SIDES:].min(), page[CLEAR_FOOT].min()) < 245
        for page in pictures(pdf)
    ]
    assert inked, "there are no pages"
    return [number for number, found in enumerate(inked, 1) if found]
