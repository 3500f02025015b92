import re
from datetime import UTC, datetime
from fractions import Fraction

import pytest

from grader import exams, links
from grader.authoring import drafts
from grader.editions import issued_exam
from question_bank.boxes import Tolerance
from tests.grader import examples
from tests.grader.web.browsing import form_data
from tests.grader.web.staff.people import upload, words

COURSE = "/staff/courses/1"
DRAFT = f"{COURSE}/drafts/1"
ROSTER = "student_id,name,email\n007,Student 07,s07@example.edu\n008,Student 08,\n009,Student 09,"


@pytest.fixture
def drafted(lecturer):
    lecturer.post(f"{COURSE}/editor", name="own", source=examples.BEAM)
    lecturer.post(f"{COURSE}/drafts", title="Quiz", timezone="Europe/London")
    lecturer.post(f"{DRAFT}/questions", use=["./own.yaml"])
    lecturer.post(f"{DRAFT}/students", file=upload("class.csv", ROSTER))


def issue(lecturer, draft=DRAFT):
    return lecturer.submit(f"{draft}/review", f"{draft}/issue")


def givens(response):
    return re.findall(r"span of \S+ m carries \S+ kN/m", words(response))


def test_what_the_form_says_is_what_is_issued(database, lecturer, drafted):
    lecturer.post(f"{DRAFT}/questions", use=["two-span-beam", "l-frame", "sway-portal"])
    for action in ("up.1", "join.3"):
        lecturer.submit(DRAFT, action=action)
    settings = {"opens": "2027-06-14T09:00", "closes": "2027-06-14T12:00", "minutes": "90"}
    rules = {"relative": "1", "follow_through": "50", "sign": "1/4", "decimal": "comma"}
    marks = {"marks.0.0": "20", "marks.2.0": "7.5", "marks.2.1": "7.5"}
    saved = lecturer.submit(DRAFT, instructions="One: two\r\n# three", **settings, **rules, **marks)
    assert "Out of 32.5 marks" in words(saved)
    lecturer.submit(DRAFT)
    assert "Issued 3 papers" in words(issue(lecturer))
    exam = issued_exam(database, "quiz")
    assert [([(x.id, x.use, x.marks) for x in g.questions], g.choose) for g in exam.groups] == [
        ([("Q1", "two-span-beam", 20)], None),
        ([("Q2", "./own.yaml", 5)], None),
        ([("Q3", "l-frame", 7.5), ("Q4", "sway-portal", 7.5)], 1),
    ]
    assert (exam.opens, exam.minutes) == (datetime(2027, 6, 14, 8, tzinfo=UTC), 90)
    assert (exam.instructions, exam.decimal) == ("One: two\n# three", "comma")
    assert exam.marking.tolerance == Tolerance(0.01)
    assert (exam.marking.follow_through, exam.marking.slips) == (0.5, {"sign": Fraction(1, 4)})
    assert [x.student.student_id for x in links.list_links(database, "quiz")] == [
        "007",
        "008",
        "009",
    ]
    assert drafts.list_drafts(database, 1) == []


def test_the_preview_shows_each_student_the_paper_that_they_then_get(lecturer, drafted):
    previews = [givens(lecturer.get(f"{DRAFT}/review", seat=seat)) for seat in range(3)]
    issue(lecturer)
    paper = f"{COURSE}/exams/quiz/student/paper"
    assert [givens(lecturer.get(paper, student=x)) for x in ("007", "008", "009")] == previews
    assert len({each[0] for each in previews}) == 3


@pytest.mark.parametrize(
    ("field", "value", "said"),
    [
        ("marks.0.0", "lots", "marks must be a number"),
        ("opens", "2027-03-28 01:30", "is skipped in Europe/London"),
        ("id", "no spaces", "an exam's id is up to"),
        ("relative", "wide", "tolerance must be"),
    ],
)
def test_a_mistake_is_kept_named_and_stops_the_issue(
    database, lecturer, drafted, field, value, said
):
    page = lecturer.submit(DRAFT, **{field: value})
    assert said in words(page) and form_data(page)[field] == value
    assert said in words(lecturer.post(f"{DRAFT}/issue", revision=form_data(page)["revision"]))
    assert exams.list_exams(database) == []


def test_a_use_never_reads_a_file_of_the_server(tmp_path, lecturer, drafted):
    (tmp_path / "private.yaml").write_text(examples.BEAM)
    page = lecturer.submit(DRAFT, **{"use.0.0": str(tmp_path / "private.yaml")})
    assert "Neither this course nor the bank" in words(page)


def test_an_issued_id_is_not_taken_again(database, lecturer, drafted):
    revision = form_data(lecturer.get(DRAFT))["revision"]
    examples.issue(database)
    assert "Give this one another id" in words(lecturer.post(f"{DRAFT}/issue", revision=revision))
    assert exams.summary(database, "quiz").students == 3


def test_a_draft_changed_since_its_preview_is_not_issued(lecturer, drafted):
    seen = form_data(lecturer.get(f"{DRAFT}/review"))
    lecturer.submit(DRAFT, minutes="5")
    assert "changed meanwhile" in words(lecturer.post(f"{DRAFT}/issue", seen))


def test_a_second_tab_is_warned_and_keeps_its_edits(database, lecturer, drafted):
    stale = form_data(lecturer.get(DRAFT))
    lecturer.submit(DRAFT, minutes="5")
    clash = lecturer.post(DRAFT, stale, minutes="60")
    assert clash.status_code == 409
    assert drafts.find(database, 1, 1).plan.values["minutes"] == "5"
    lecturer.post(DRAFT, form_data(clash))
    assert drafts.find(database, 1, 1).plan.values["minutes"] == "60"


def test_the_roster_is_edited_and_a_bad_file_leaves_it_alone(database, lecturer, drafted):
    lecturer.post(f"{DRAFT}/students", remove="008")
    lecturer.post(f"{DRAFT}/students", student_id="010", name="Student 10")
    for bad in ({"file": upload("a.csv", b"\x89PNG\r\n\x1a\n\0\0")}, {}, {"student_id": " "}):
        assert lecturer.post(f"{DRAFT}/students", bad).status_code == 400
    assert [x.student_id for x in drafts.find(database, 1, 1).students] == ["007", "009", "010"]


def test_the_check_warns_of_unequal_alternatives(lecturer, drafted):
    lecturer.submit(DRAFT, action="add", use="./own.yaml")
    lecturer.submit(DRAFT, action="join.1", **{"marks.1.0": "9"})
    assert "these alternatives differ in marks" in words(lecturer.get(f"{DRAFT}/check"))


def test_a_ready_exam_is_a_start(database, lecturer):
    lecturer.post(f"{COURSE}/drafts", title="Final", start="three-long-problems")
    exam = drafts.exam_of(database, drafts.find(database, 1, 1))
    assert (exam.id, exam.title, len(exam.questions)) == ("final", "Final", 3)


def test_a_withdrawn_exam_is_a_draft_again_with_its_own_questions(database, lecturer, issued):
    lecturer.post(f"{COURSE}/exams/quiz/withdraw")
    assert exams.list_exams(database) == []
    assert "Issued 3 papers" in words(issue(lecturer))
    texts = [asked.question.source for asked in issued_exam(database, "quiz").questions]
    assert texts == [examples.BEAM, examples.CONCEPTS]


def test_a_question_mended_after_the_issue_is_in_the_next_one(database, lecturer, drafted):
    issue(lecturer)
    mended = examples.BEAM.replace("A span", "A beam")
    lecturer.submit(f"{COURSE}/editor?question=own", source=mended)
    assert issued_exam(database, "quiz").questions[0].question.source == examples.BEAM
    issue(lecturer, lecturer.post(f"{COURSE}/exams/quiz/withdraw").request.path)
    assert issued_exam(database, "quiz").questions[0].question.source == mended


def test_an_answered_exam_is_copied_but_not_withdrawn(database, lecturer, issued):
    examples.grade(database, {"s01": {"Q1.R": "1"}})
    before = examples.contents(database)
    assert lecturer.post(f"{COURSE}/exams/quiz/withdraw").status_code == 409
    assert examples.contents(database) == before
    draft = lecturer.post(f"{COURSE}/exams/quiz/copy").request.path
    issue(lecturer, draft)
    assert {exam.id for exam in exams.list_exams(database)} == {"quiz", "quiz-2"}
