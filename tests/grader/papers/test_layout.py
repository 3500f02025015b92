import io
import struct
import zlib

import pytest
import typst
from pypdf import PdfReader

from grader.gradebook import Student
from grader.papers.binding import Binder, Contents
from question_bank import bank, load
from solver.methods import METHODS
from tests.grader.papers.reading import exam_of, overrun, pages, pictures, question, text, typeset

pytestmark = pytest.mark.usefixtures("poppler")

ALL = ("paper", "solutions", "key")


def test_the_whole_bank_prints_within_its_margins_with_every_method():
    questions = [load(name) for name in bank.names()]
    assert {method for each in questions for method in each.solution.methods} == set(METHODS)
    exam = exam_of(*questions)
    paper, solutions, key, warnings = typeset(exam, ALL, size="letter")
    assert warnings == []
    assert [overrun(pdf) for pdf in (paper, solutions, key)] == [[], [], []]
    assert {item.id for item in exam.items} <= set(text(paper).split())
    assert {item.id for item in exam.items} <= set(text(key).split())


def test_ink_in_a_margin_would_be_noticed():
    assert overrun(typst.compile(b"Fine #pagebreak() #line(length: 110%)")) == [2]


def test_whatever_is_too_long_stays_on_the_page():
    word, words = "W" * 150, "many words " * 40
    row = "| " + " | ".join(f"{n}00000.5" for n in range(1, 17)) + " |\n"
    table = row + "|---" * 16 + "|\n" + row * 2
    wide = [[str(10 * i + j + 1) for j in range(12)] for i in range(12)]
    parts = [
        {"id": "x" * 40, "ask": f"{word} {words}", "answer": "1.23456e14", "unit": "kN·m"},
        {"id": "k", "kind": "matrix", "ask": "Matrix", "answer": wide, "unit": "kN/m"},
        {"id": "c", "kind": "choice", "ask": "Pick", "options": [word, words * 2], "answer": "A"},
        {"id": "w", "kind": "written", "ask": words * 14, "answer": words * 14, "marks": 99},
    ]
    deep = (
        "".join("  " * depth + "- deeper\n" for depth in range(9)) + "\n" + "*a " * 60 + "b*" * 60
    )
    deep += "\n\n" + "".join("> " * 9 + line for line in ("|a|b|\n", "|-|-|\n", "|c|d|\n"))
    body = f"{table}\n{table}{row * 60}\n{deep}\n\n```\n{word}\n```\n\n" + f"{words}\n\n" * 12
    exam = exam_of(question(title=words, text=body + "LAST", parts=parts), title=words)
    *pdfs, _ = typeset(exam, ALL, Student("9" * 64, word, ""))
    assert [overrun(pdf) for pdf in pdfs] == [[], [], []]
    assert "LAST" in text(pdfs[0])
    assert {item.id for item in exam.items} <= set(text(pdfs[0]).split())


def test_markdown_is_set_and_not_shown():
    written = (
        "# Data\n\nA **firm** *base*, `k`.\n\n3. third\n4. fourth\n\n| a | b |\n|--|--|\n| 7 | 8 |"
    )
    linked = "\n\nSee [the tables](https://example.edu/t)."
    pdf, _ = typeset(exam_of(question(text=written + linked)))
    assert (
        "Data A firm base, k. 3. third 4. fourth a b 7 8 See the tables (https://example.edu/t)."
    ) in text(pdf)


def test_a_question_that_fits_on_a_page_is_not_split():
    def with_parts(count):
        part = {"ask": "How much?", "answer": "1", "unit": "none"}
        return question(parts=[{"id": f"p{n}", **part} for n in range(count)])

    pdf, _ = typeset(exam_of(with_parts(9), with_parts(9), with_parts(2)))
    _, first, second, _ = pages(pdf)
    assert "Q1.p8" in first
    assert "Q2" not in first
    assert all(each in second for each in ("Q2 Beam", "Q2.p8", "Q3.p1", "End of paper"))


@pytest.mark.parametrize(("size", "points"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_paper_sizes(size, points):
    pdf, _ = typeset(exam_of(question()), size=size)
    box = PdfReader(io.BytesIO(pdf)).pages[0].mediabox
    assert (round(box.width), round(box.height)) == points


def test_a_figure_has_its_description_for_a_screen_reader():
    pdf, _ = typeset(exam_of(load("two-span-beam")))
    found, waiting = [], [PdfReader(io.BytesIO(pdf)).root_object["/StructTreeRoot"]]
    while waiting:
        node = waiting.pop().get_object()
        if isinstance(node, list):
            waiting += node
        elif isinstance(node, dict):
            found += [node["/Alt"]] if "/Alt" in node else []
            waiting += [node["/K"]] if "/K" in node else []
    assert any("kN/m" in each and "roller" in each for each in found)


def black_png(side):
    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0))
    pixels = chunk(b"IDAT", zlib.compress(bytes((side + 1) * side)))
    return b"\x89PNG\r\n\x1a\n" + header + pixels + chunk(b"IEND", b"")


def pictured(data):
    image = {"file": "bridge", "description": "A two-span bridge"}
    return exam_of(question({"bridge": data}, image=image))


BLACK_SVG = (
    b'<svg xmlns="http://www.w3.org/2000/svg" width="900" height="900">'
    b'<rect width="900" height="900"/></svg>'
)


@pytest.mark.parametrize("data", [black_png(900), BLACK_SVG], ids=["png", "svg"])
def test_an_authors_image_is_printed_within_the_page(data):
    pdf, warnings = typeset(pictured(data))
    assert warnings == []
    assert overrun(pdf) == []
    assert (list(pictures(pdf))[1] == 0).sum() > 90 * 90


def test_a_damaged_image_gives_way_to_its_description():
    pdf, (warning,) = typeset(pictured(black_png(900)[:60]))
    assert "A two-span bridge" in text(pdf)
    assert warning.startswith("The image of Q1 cannot be printed")


def test_an_image_is_kept_once_in_the_file_to_print():
    binder = Binder("Quiz", Contents.QUESTIONS)
    for side in (200, 200, 100, 200):
        binder.add(typeset(pictured(black_png(side)))[0], "bookmark")
    bound = binder.bound()
    assert bound.count(b"/Subtype /Image") == 2
    inked = [(page == 0).sum() for page in pictures(bound)][1::2]
    assert inked[0] == inked[1] == inked[3] > 3 * inked[2] > 0
