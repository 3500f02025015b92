import json
import tempfile

from grader.keeping.backups import restore
from grader.store.database import open_database, sqlite_url
from tests.grader import examples
from tests.grader.web.browsing import PHONE, overflows, serious_violations
from tests.grader.web.staff.people import PASSWORD, words

DATA = "/staff/courses/1/student-data"


def test_an_administrators_download_restores_and_leaves_nothing_on_the_server(
    database, lecturer, issued, tmp_path, monkeypatch
):
    (tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    before = examples.contents(database)
    with lecturer.post("/staff/backup") as response:
        (tmp_path / "got").write_bytes(response.data)
    assert list((tmp_path / "temporary").iterdir()) == []
    restore(tmp_path / "got", sqlite_url(tmp_path / "new.db"))
    with open_database(sqlite_url(tmp_path / "new.db")) as restored:
        assert examples.contents(restored) == before
    logged = examples.contents(database)["audit_events"][-1]
    assert (logged.action, logged.author) == ("backup", examples.AUTHOR)


def test_an_instructor_reaches_only_their_own_course(database, lecturer, issued, outsider):
    examples.issue(database, examples.exam(exam_id="other"), course="OTHER")
    exported = json.loads(lecturer.post(f"{DATA}/export?student=s02").data)
    assert [course["course"] for course in exported["courses"]] == ["default"]
    assert "Nothing was erased" in words(lecturer.post(f"{DATA}/erase?student=s02", confirm="s01"))
    assert "is erased" in words(lecturer.post(f"{DATA}/erase?student=s02", confirm="s02"))
    assert lecturer.get(DATA, student="s02").status_code == 404
    assert "Student 02" in words(outsider.get("/staff/courses/2/student-data", student="s02"))


def test_a_student_is_erased_from_their_page(page, database, issued):
    page.goto("/staff/courses/1/exams/quiz/student?student=s02")
    page.get_by_label("Email address").fill(examples.AUTHOR)
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.get_by_text("Export or erase").click()
    page.get_by_label("To confirm").fill("s02")
    assert serious_violations(page) == []
    page.set_viewport_size(PHONE["viewport"])
    assert not overflows(page)
    page.get_by_role("button", name="Erase this student").click()
    page.get_by_text("The student is erased, with 1 paper.").wait_for()
    assert list(examples.totals(database)) == ["s01", "s03"]
