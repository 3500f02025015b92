"""The use case, on an exam whose keys are R = wL/2 and M = wL²/8."""

import re

import numpy as np
import pytest
import segno

from grader import invigilation, links, printing
from grader.cohort import issued_papers
from grader.errors import NotFound, Refusal
from grader.papers import marking_key
from grader.printing import PrintOptions, print_papers
from tests.grader import examples
from tests.grader.examples import AUTHOR, EITHER_OR, POOL, WITH_CONCEPTS, exam, issue
from tests.grader.papers.reading import pages, pictures, text

pytestmark = pytest.mark.usefixtures("poppler")


def printed(database, student_id=None, **options):
    files = {}
    result = print_papers(database, "quiz", files.__setitem__, PrintOptions(**options), student_id)
    assert set(result.files) == set(files)
    assert result.warnings == ()
    return files


def test_each_student_gets_their_own_values_and_no_key(database):
    issue(database)
    files, cohort = printed(database), issued_papers(database, "quiz")
    assert list(files) == ["s01.pdf", "s02.pdf", "s03.pdf", "_all-papers.pdf"]
    for row, (student, keys) in enumerate(examples.right_answers(database).items()):
        paper = text(files[f"{student}.pdf"])
        assert f"Student 0{row + 1}" in paper
        for _, batch, variant in cohort.paper(row):
            span, w = (batch.parameters[name][variant] for name in ("L", "w"))
            assert f"A span of {span:g} m carries {w:g} kN/m." in paper
        assert all(item in paper for item in keys)
        assert f"{keys['Q1.M']:.4g}" not in paper.split()
        assert re.findall(r"\[(\d) marks]", paper) == ["2", "3", "4", "6"]
        assert "upward positive" in paper


@pytest.mark.parametrize(("sentences", "padded"), [(1, False), (350, True)])
def test_in_the_file_to_print_each_student_starts_a_sheet(database, sentences, padded):
    issue(database, exam(f"instructions: {'Read this. ' * sentences}", WITH_CONCEPTS), count=2)
    files = printed(database)
    own = {student: pages(files[f"{student}.pdf"]) for student in ("s01", "s02")}
    assert pages(files["_all-papers.pdf"]) == [page for each in own.values() for page in each]
    for student, paper in own.items():
        assert len(paper) % 2 == 0
        assert ("This page is blank" in paper[-1]) == padded
        for number, page in enumerate(paper, 1):
            assert re.search(rf"{student} [A-Za-z ]*Page {number} of {len(paper)}$", page)


def test_a_large_class_is_bound_in_volumes(database, monkeypatch):
    monkeypatch.setattr(printing, "VOLUME", 2)
    issue(database)
    steps, files = [], {}
    print_papers(database, "quiz", files.__setitem__, progress=lambda _, *step: steps.append(step))
    assert steps == [(0, 3), (1, 3), (2, 3), (3, 3)]
    assert pages(files["_all-papers-1.pdf"]) == pages(files["s01.pdf"]) + pages(files["s02.pdf"])
    assert pages(files["_all-papers-2.pdf"]) == pages(files["s03.pdf"])


def test_the_cover_has_the_students_own_time(database):
    rules = "minutes: 90\ntimezone: Asia/Kolkata\nopens: 2099-01-15 09:30\ndecimal: comma"
    issue(database, exam(f"{rules}\ninstructions: Bring a *pencil*."), count=2)
    invigilation.grant_time(database, "quiz", "s02", 30, author=AUTHOR)
    files = printed(database)
    first, second = (pages(files[name])[0] for name in ("s01.pdf", "s02.pdf"))
    for words in ("1 hour 30 minutes", "15 Jan 2099, 09:30 IST", "Bring a pencil.", "as in 12,5"):
        assert words in first
    assert "2 hours" in second


def test_an_either_or_is_stated_on_the_cover_and_above_its_questions(database):
    issue(database, exam(questions=EITHER_OR), count=1)
    cover, first, *_ = pages(printed(database)["s01.pdf"])
    assert "Answer either Q1 or Q2." in cover
    assert "Total 5" in cover
    assert "Answer either Q1 or Q2." in first


def test_a_paper_has_only_the_question_that_was_drawn(database):
    issue(database, exam(questions=POOL), count=2)
    files = printed(database)
    for seat in issued_papers(database, "quiz").seats:
        paper = text(files[f"{seat.student.student_id}.pdf"])
        assert set(re.findall(r"Q\d", paper)) == set(seat.questions)


def test_the_qr_code_is_that_of_the_students_own_link(database):
    issue(database, count=2)
    base = "https://exams.example.edu"
    cover = next(pictures(printed(database, "s02", base_url=base)["s02.pdf"], 6)) < 128
    url = links.link_of(database, "quiz", "s02").url(base)
    modules = np.array(segno.make(url, error="m").matrix, dtype=bool)
    # The code is 25 mm wide. Its top left corner starts a solid run of seven modules.
    centres = ((np.arange(len(modules)) + 0.5) * 25 * 6 / len(modules)).astype(int)
    corners = np.argwhere(cover[:600, 900:1000]) + np.array([0, 900])
    assert any((cover[np.ix_(y + centres, x + centres)] == modules).all() for y, x in corners)


def test_solutions_have_the_keys_and_the_markers_have_ranges_that_grade_accepts(database):
    issue(database, exam(questions=WITH_CONCEPTS), count=2)
    files = printed(database, solutions=True)
    assert list(files) == ["s01.pdf", "s02.pdf", "_all-solutions.pdf", "_marking-key.pdf"]
    key = text(files["_marking-key.pdf"])
    assert key.count("1 Names the end moments 2 Explains their effect") == 1
    assert key.count("The end moments bend it back.") == 1
    ends = {}
    for student, keys in examples.right_answers(database).items():
        assert all("WORKED SOLUTIONS" in page for page in pages(files[f"{student}.pdf"]))
        assert f"Q1.M {keys['Q1.M']:.4g} kN·m" in text(files[f"{student}.pdf"])
        own = key.partition(student)[2]
        low, high = re.search(r"Q1\.R \S+ kN (\S+) to (\S+)", own).groups()
        assert (float(low), float(high)) == pytest.approx(
            (0.98 * keys["Q1.R"], 1.02 * keys["Q1.R"]), rel=1e-3
        )
        letter = re.search(r"Q2\.dsi ([ABC])", own)[1]
        ends[student] = {"Q1.R": low if student == "s01" else high, "Q2.dsi": letter}
    examples.grade(database, ends)
    assert [total for total, _ in examples.totals(database).values()] == [3, 3]


def test_a_key_set_in_pieces_has_one_opening_and_running_page_numbers(database, monkeypatch):
    monkeypatch.setattr(marking_key, "LINES_AT_ONCE", 2)
    part = "  - {id: why, kind: written, ask: Why, answer: 'Each end takes {{w * L / 2}} kN.'}\n"
    issue(database, exam(questions="[{id: Q1, use: ./beam.yaml}]", beam=examples.BEAM + part), 2)
    first, second = pages(printed(database, solutions=True)["_marking-key.pdf"])
    assert "For markers only" in first
    assert "For markers only" not in second
    assert second.endswith("Page 2")
    for page, keys in zip((first, second), examples.right_answers(database).values(), strict=True):
        assert re.findall(r"Each end takes (\S+) kN", page) == [f"{keys['Q1.R']:g}"]


def test_one_student_gets_the_same_file_as_in_a_run_for_all(database):
    issue(database, count=2)
    assert printed(database, "s02") == {"s02.pdf": printed(database)["s02.pdf"]}
    with pytest.raises(NotFound):
        printed(database, "s09")


@pytest.mark.parametrize("options", [{"size": "a3"}, {"base_url": "exams"}])
def test_bad_options_are_refused(options):
    with pytest.raises(Refusal):
        PrintOptions(**options)


def test_a_preview_is_the_paper_and_then_its_solution():
    paper, solution = pages(printing.preview_pdf(exam().questions[0].question, seed=4).pdf)
    span, w = map(float, re.search(r"A span of (\S+) m carries (\S+) kN/m", paper).groups())
    assert "End of paper" in paper
    assert f"Q1.R {w * span / 2:.4g} kN" in solution
