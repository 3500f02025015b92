import json
from fractions import Fraction
from pathlib import Path

import pytest
from sqlalchemy import text

from grader import audit, exams, issuing, links, overriding, regrading, sitting
from grader.authoring import drafts
from grader.authoring.plans import read_plan
from grader.background import jobs, uploads
from grader.errors import Conflict, NotFound
from grader.gradebook import Ruling, Student
from grader.importing import import_answers
from grader.keeping.backups import back_up
from grader.keeping.erasing import erase_student
from grader.keeping.student_data import export_student, find_student
from grader.people import throttling
from grader.reports import gradebook
from grader.sheets.exports import export
from grader.store.database import open_database
from grader.store.scrubbing import scrub
from tests.grader import examples
from tests.grader.examples import AUTHOR, contents, exam, right_answers, sheet, totals

LEAVER = Student("70707077", "Student Ünique", "leaver@example.edu")
TRACES = ("70707077", "Ünique", "leaver@", "first thought", "second thought", "a broken wrist")
BY = {"author": AUTHOR}


def issue_to(database, *students, **options):
    which = exam(exam_id=options.pop("exam_id", "quiz"))
    issuing.issue(database, which, students, seed=1, **BY, **options)
    return exams.summary(database, which.id).course_id


def leave_traces(database):
    course_id = issue_to(database, LEAVER, *examples.students(2))
    token, right = links.link_of(database, "quiz", LEAVER.student_id).token, right_answers(database)
    for thought in ("first thought " * 70, "second thought"):
        sitting.save(database, token, {"Q2.M": thought})
    answers = sheet({student: {"Q1.R": own["Q1.R"]} for student, own in right.items()})
    import_answers(database, "quiz", answers, "late_student_ünique.csv", **BY)
    for student, reason in ((LEAVER.student_id, "a broken wrist"), ("s01", "as for 70707077.")):
        overriding.override(database, "quiz", student, "Q1.M", Fraction(1), reason=reason, **BY)
    overriding.rule(database, "quiz", "Q2.R", Ruling.VOID, reason="Says LEAVER@example.edu", **BY)
    plan = read_plan(examples.exam_source())
    drafts.create(database, course_id, plan, [LEAVER, *examples.students(1)], **BY)
    uploads.store(database, course_id, "answers.csv", answers, **BY)
    job = jobs.create(database, course_id, "quiz", "import", {"students": [LEAVER.name]}, **BY)
    jobs.finish(database, job, jobs.Outcome({"absent": [LEAVER.student_id]}))
    throttling.admit(database, throttling.student_account(LEAVER.student_id))
    if not database.is_sqlite:
        with database.write() as session:
            session.execute(text("ANALYZE"))
    return token


def files_of(database, request):
    if database.is_sqlite:
        return list(Path(database.name).parent.glob("kingpost.db*"))
    with database.engine.connect() as connection:
        connection.execute(text("CHECKPOINT"))
        number = text("SELECT oid FROM pg_database WHERE datname = current_database()")
        folder = f"data/base/{connection.scalar(number)}"
    return list((request.getfixturevalue("cluster").folder / folder).iterdir())


def traces_in(files, traces=TRACES):
    raw = b"".join(path.read_bytes() for path in files)
    spelt = {trace: (trace, trace.lower(), trace.upper()) for trace in traces}
    return [trace for trace in traces if any(each.encode() in raw for each in spelt[trace])]


def test_erasing_leaves_no_trace_in_the_raw_files(any_database, request, tmp_path):
    token = leave_traces(any_database)
    traces = [*TRACES, token]
    assert traces_in(files_of(any_database, request), traces) == traces
    assert erase_student(any_database, LEAVER.student_id, **BY).papers == 1
    assert traces_in(files_of(any_database, request), traces) == []
    assert contents(any_database)["throttles"] == []
    back_up(any_database, tmp_path / "after")
    assert traces_in([tmp_path / "after"], traces) == []


def test_the_class_keeps_its_marks_and_the_exam_carries_on(any_database):
    token = leave_traces(any_database)
    erase_student(any_database, LEAVER.student_id, **BY)
    assert totals(any_database) == {"s01": (3, 11), "s02": (2, 11)}
    assert overriding.list_overrides(any_database, "quiz")[0].reason == "as for [erased]."
    course_id = issue_to(any_database, *examples.students(3))
    assert list(totals(any_database)) == ["s01", "s02", "s03"]
    assert drafts.list_drafts(any_database, course_id)[0].students == (*examples.students(1),)
    log = {event.action: event for event in audit.course_log(any_database, course_id)}
    assert (log["erase student"].author, log["erase student"].detail) == (AUTHOR, "1 paper")
    with pytest.raises(NotFound):
        sitting.look(any_database, token)


def test_an_exam_whose_only_student_is_erased_still_works(database):
    issue_to(database, LEAVER)
    erase_student(database, LEAVER.student_id, **BY)
    assert exams.summary(database, "quiz").students == 0
    assert export(gradebook(database, "quiz"), "xlsx")
    assert regrading.regrade(database, "quiz", apply=True, **BY).totals == ()
    issue_to(database, *examples.students(1))
    assert list(totals(database)) == ["s01"]


@pytest.mark.parametrize(
    ("student", "reason", "left"),
    [
        (Student("3", "Student 3"), "3 marks, like Student 3", "3 marks, like [erased]"),
        (Student("s0", "Student 0"), "s01, not s0", "s01, not [erased]"),
        (Student("s99", "Student 01"), "Student 01 and s99", "Student 01 and [erased]"),
        (Student("a+b", "学生甲"), "与学生甲相同 (a+b), aab", "与[erased]相同 ([erased]), aab"),
        (Student("7", ""), "7 of 9", "7 of 9"),
    ],
)
def test_only_what_can_mean_this_student_is_struck_from_notes(database, student, reason, left):
    issue_to(database, student, *examples.students(1))
    overriding.override(database, "quiz", "s01", "Q1.M", Fraction(3), reason=reason, **BY)
    erase_student(database, student.student_id, **BY)
    assert overriding.list_overrides(database, "quiz")[0].reason == left


def test_a_course_can_be_named_and_a_draft_alone_counts(database):
    issue_to(database, LEAVER, course="A")
    course_id = issue_to(database, *examples.students(1), course="B", exam_id="other")
    drafts.create(database, course_id, read_plan(examples.exam_source()), [LEAVER], **BY)
    found = find_student(database, LEAVER.student_id)
    assert [(x.course, x.exams, x.drafts) for x in found] == [
        ("A", ("quiz",), ()),
        ("B", (), ("Quiz",)),
    ]
    assert json.loads(export_student(database, LEAVER.student_id, "B"))["courses"][0]["log"] == []
    assert erase_student(database, LEAVER.student_id, "B", **BY).papers == 0
    assert find_student(database, LEAVER.student_id) == found[:1]
    for student_id, course in ((LEAVER.student_id, "B"), (LEAVER.student_id, "C"), ("7070", None)):
        with pytest.raises(NotFound):
            erase_student(database, student_id, course, **BY)


def test_nothing_is_erased_while_a_job_could_write_the_student_back(database):
    jobs.create(database, issue_to(database, LEAVER), "quiz", "download", {}, **BY)
    before = contents(database)
    with pytest.raises(Conflict, match="Nothing was erased"):
        erase_student(database, LEAVER.student_id, **BY)
    assert contents(database) == before


def test_traces_that_a_reader_pins_are_owned_up_to_and_scrubbed_later(database, request):
    leave_traces(database)
    url = database.engine.url.render_as_string()
    with open_database(url, patience=0.05) as other, database.read() as reader:
        reader.execute(text("SELECT count(*) FROM papers"))
        left, copies = erase_student(other, LEAVER.student_id, **BY).notes
    assert "student scrub" in left
    assert "backups" in copies
    assert traces_in(files_of(database, request))
    scrub(database)
    assert traces_in(files_of(database, request)) == []


def test_an_export_holds_the_students_own_data_and_no_one_elses(any_database):
    token = leave_traces(any_database)
    data = export_student(any_database, LEAVER.student_id)
    assert [each for each in ("s01", "Student 02", token) if each.encode() in data] == []
    (course,) = json.loads(data)["courses"]
    assert (course["name"], course["email"]) == (LEAVER.name, LEAVER.email)
    assert [(x["action"], x["item"]) for x in course["log"]] == [("override", "Q1.M")]
    (paper,) = course["papers"]
    assert (paper["total"], paper["out_of"], paper["submitted_at"]) == (3, 11, None)
    assert paper["started_at"].endswith("+00:00")
    assert [x["source"] for x in paper["history"]] == ["web", "web", "sheet"]
    assert paper["history"][0]["text"].startswith("first thought")
    reaction, moment, voided, _ = paper["items"]
    values = paper["values"]["Q1"]
    assert float(reaction["answer"]) == values["w"] * values["L"] / 2
    assert (reaction["automatic"]["verdict"], reaction["score"]) == ("correct", 2)
    assert moment["override"] == {"score": 1, "reason": "a broken wrist", "outdated": False}
    assert (voided["ruling"], voided["out_of"]) == ("void", 0)
