"""An issued exam: its sitting, its files and its results."""

import csv
import io
import re
import zipfile
from datetime import UTC, datetime

import pytest

from grader import exams, invigilation, links, sitting
from grader.downloads import DOWNLOADS
from grader.web.staff.attachments import attachment
from tests.grader import examples
from tests.grader.web.staff.people import shown_link, upload, words

EXAM = "/staff/courses/1/exams/quiz"


def listed(response):
    return re.findall(r'<th scope="row"><a [^>]*>([^<]*)</a>', response.text)


def table(response):
    return list(csv.DictReader(io.StringIO(response.data.decode("utf-8-sig"))))


def test_the_sitting_shows_who_has_started_saved_and_submitted(database, clock, lecturer, issued):
    for token in issued[:2]:
        sitting.save(database, token, {"Q1.R": "5"})
    sitting.submit(database, issued[1])
    page = words(lecturer.get(f"{EXAM}/sitting"))
    assert "Student 01 Writing 1 of 4" in page and "Student 02 Submitted" in page
    assert listed(lecturer.get(f"{EXAM}/sitting", only="ready")) == ["s03"]


def test_time_a_window_and_a_reopening_reach_the_student(database, clock, lecturer):
    token = examples.issue(database, examples.exam("minutes: 60\ntimezone: Europe/London"))[0]
    page = f"{EXAM}/student"
    sitting.open_paper(database, token)
    lecturer.post(f"{page}/time?student=s01", extra="15")
    assert sitting.look(database, token).deadline == datetime(2027, 6, 14, 10, 15, tzinfo=UTC)
    clock.advance(hours=2)
    assert "how many minutes" in words(lecturer.post(f"{page}/reopen?student=s01"))
    lecturer.post(f"{page}/reopen?student=s01", {"for": "10"})
    assert sitting.look(database, token).deadline == datetime(2027, 6, 14, 11, 10, tzinfo=UTC)
    lecturer.post(f"{page}/window?student=s02", opens="2027-06-15T09:00")
    opens = datetime(2027, 6, 15, 8, tzinfo=UTC)
    assert invigilation.own_window(database, "quiz", "s02") == (opens, None)


@pytest.mark.parametrize(
    "form", [{"minutes": "1e3"}, {"opens": "soon"}, {"opens": "2027-02-02", "closes": "2027-01-01"}]
)
def test_bad_times_are_refused_and_shown_again(database, lecturer, issued, form):
    refused = lecturer.post(f"{EXAM}/times", form)
    assert refused.status_code == 400
    assert all(f'value="{value}"' in refused.text for value in form.values())
    lecturer.post(f"{EXAM}/times", minutes="45")
    assert exams.summary(database, "quiz").minutes == 45


def test_a_replaced_link_is_dead_and_the_new_one_is_shown(client, lecturer, issued):
    new = shown_link(lecturer.post(f"{EXAM}/student/link?student=s01"))
    assert client.get(f"/s/{issued[0]}").status_code == 404
    assert client.get(new, follow_redirects=True).status_code == 200


def test_late_students_get_papers_whatever_their_ids(database, lecturer, issued):
    added = lecturer.post(f"{EXAM}/students", student_id="../a b?&#", name="Late")
    assert "Issued 1 paper." in words(added) and "Not on this roster" not in words(added)
    lecturer.post(f"{EXAM}/students", file=upload("a.csv", "student_id,name\ns01,\ns09,Nine"))
    seated = links.list_links(database, "quiz")
    assert [link.token for link in seated[:3]] == issued and len(seated) == 5
    address = re.findall(r'<th scope="row"><a href="([^"]*)"', lecturer.get(f"{EXAM}/sitting").text)
    assert "Late Not started" in words(lecturer.get(address[3]))


def test_a_release_says_who_is_still_writing_and_can_be_undone(database, lecturer):
    examples.issue(database, examples.exam("minutes: 60\ncloses: 2999-01-01"))
    assert "3 students can still sit it" in words(lecturer.post(f"{EXAM}/release"))
    assert exams.summary(database, "quiz").released_at
    lecturer.post(f"{EXAM}/release", undo=1)
    assert exams.summary(database, "quiz").released_at is None


@pytest.mark.parametrize(("choice", "state"), [({"close": 1}, "time_up"), ({}, "in_progress")])
def test_hiding_marks_need_not_reopen_papers_whose_keys_were_seen(
    database, clock, lecturer, issued, choice, state
):
    for token in issued[:2]:
        sitting.save(database, token, {"Q1.R": "5"})
    sitting.submit(database, issued[1])
    assert "keeps 2 papers closed" in words(lecturer.post(f"{EXAM}/release"))
    lecturer.post(f"{EXAM}/release", choice, undo=1)
    paper = sitting.look(database, issued[0])
    assert (paper.state, paper.shows_results) == (state, False)


def test_the_gradebook_is_searched_sorted_and_paged(database, lecturer):
    examples.issue(database, count=120)
    right = examples.right_answers(database)
    examples.grade(database, {"s07": {"Q1.R": right["s07"]["Q1.R"]}, "s110": right["s110"]})

    def ids(**query):
        return listed(lecturer.get(f"{EXAM}/gradebook", **query))

    assert ids(page=1) + ids(page=2) + ids(page=99) == list(right)
    assert ids(q="stúdent 110") == ["s110"] and ids(q="nobody") == []
    assert ids(order="highest")[:2] == ["s110", "s07"] == ids(order="lowest")[1::-1]
    assert "s07" not in ids(only="absent")
    assert "Student 07 2 0 2 / 15 13%" in words(lecturer.get(f"{EXAM}/gradebook", page="x"))


def test_statistics_slips_and_copying_are_shown(database, lecturer):
    examples.issue(database, count=6)
    right = examples.right_answers(database)
    examples.grade(database, {"s01": right["s01"], "s02": {"Q1.R": -right["s02"]["Q1.R"]}})
    page = lecturer.get(f"{EXAM}/statistics")
    assert "Sat 2 Absent 4 Mean 50%" in words(page) and "Wrong sign 1" in words(page)
    assert "From 0%: 1. From 10%: 0." in page.text and "From 90%: 1." in page.text
    assert "No sign of copying" in words(lecturer.get(f"{EXAM}/copying"))


def test_a_copier_is_reported_with_the_source(database, lecturer):
    beams = ", ".join(f"{{id: Q{n}, use: ./beam.yaml}}" for n in range(1, 6))
    examples.issue(database, examples.exam(questions=f"[{beams}]"), count=6)
    examples.grade(database, {"s02": examples.right_answers(database)["s03"]})
    assert "s02 Student 02 s03 Student 03" in words(lecturer.get(f"{EXAM}/copying"))


@pytest.mark.parametrize("what", [name for name, each in DOWNLOADS.items() if not each.printed])
def test_every_table_downloads_in_both_formats(database, lecturer, issued, what):
    examples.grade(database, {student: {"Q1.R": "1"} for student in ("s01", "s02", "s03")})
    book = lecturer.post(f"{EXAM}/downloads", what=what, ending="xlsx")
    assert zipfile.is_zipfile(io.BytesIO(book.data))
    assert f'filename="quiz-{what}.xlsx"' in book.headers["Content-Disposition"]
    job = lecturer.post(f"{EXAM}/downloads", what=what, ending="csv").request.path
    rows = table(lecturer.get(job.removesuffix("/file") + "/file"))
    assert {row["student_id"] for row in rows} == {"s01", "s02", "s03"}
    if what == "links":
        assert [row["link"] for row in rows] == [f"http://localhost/s/{x}" for x in issued]


def test_papers_come_as_a_zip_and_one_students_as_a_pdf(lecturer, issued):
    papers = lecturer.post(f"{EXAM}/downloads", what="papers", size="letter", qr="on")
    assert {"s01.pdf", "s03.pdf"} <= set(zipfile.ZipFile(io.BytesIO(papers.data)).namelist())
    no_font = lecturer.post(f"{EXAM}/downloads", what="papers", font=upload("a.ttf", "text"))
    assert "a.ttf is not a font" in words(no_font)
    one = lecturer.post(f"{EXAM}/downloads?student=s02", what="solutions")
    assert one.data.startswith(b"%PDF") and "quiz-solutions-s02.pdf" in str(one.headers)


def test_an_lms_file_comes_back_filled(database, lecturer, issued):
    examples.grade(database, {"s01": examples.right_answers(database)["s01"]})
    moodle = "First name,Last name,ID number,Email address,Quiz (Real)\nA,B,s01,s01@example.edu,-\n"
    job = lecturer.post(f"{EXAM}/downloads/lms", file=upload("grades.csv", moodle)).request.path
    assert table(lecturer.get(f"{job}/file"))[0]["Quiz (Real)"] == "5"


def test_no_file_name_breaks_out_of_its_header():
    header = attachment('é"\r\nSet-Cookie: a;.csv', [b""]).headers["Content-Disposition"]
    assert header == (
        'attachment; filename="____Set-Cookie__a_.csv"; '
        "filename*=UTF-8''%C3%A9%22%0D%0ASet-Cookie%3A%20a%3B.csv"
    )


def test_the_log_names_who_did_what(lecturer, issued):
    lecturer.post(f"{EXAM}/student/time?student=s02", extra="5")
    entry = f"{lecturer.email} Grant time s02 5 extra minutes"
    assert entry in words(lecturer.get(f"{EXAM}/log", q="s02"))
    assert "Issue" not in words(lecturer.get(f"{EXAM}/log", q="s02"))
    assert f"{lecturer.email}: instructor" in words(lecturer.get("/staff/courses/1/log"))
