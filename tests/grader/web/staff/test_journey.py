"""An instructor's whole job in Chromium. Axe looks at each page on the way, as does a phone."""

import csv

import pytest

from grader import sitting
from grader.authoring import saved_questions
from grader.background import jobs
from grader.background.jobs import Outcome
from grader.people import accounts
from tests.grader import examples
from tests.grader.web.browsing import DESKTOP, PHONE, overflows, serious_violations
from tests.grader.web.staff.people import PASSWORD

COURSE = "/staff/courses/1"


def sees(page, text):
    page.get_by_text(text).first.wait_for()


def inspects(page, text):
    sees(page, text)
    assert serious_violations(page) == [], page.url
    page.set_viewport_size(PHONE["viewport"])
    assert not overflows(page), page.url
    page.set_viewport_size(DESKTOP["viewport"])


def presses(page, name):
    page.locator("a, button:not([aria-hidden])").get_by_text(name).first.click()


def chooses_file(page, label, text):
    file = {"name": "sheet.csv", "mimeType": "text/csv", "buffer": text}
    page.get_by_label(label, exact=True).set_input_files(file)


def downloads(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).click()
    return list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))


def signs_in(page, url):
    page.goto(url)
    page.get_by_label("Email address").fill(examples.AUTHOR)
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.wait_for_url(url)


def sets_up(page, database):
    page.goto(accounts.set_up_url("", accounts.set_up_key(database)))
    inspects(page, "Welcome to Kingpost")
    page.get_by_label("Email address").fill(examples.AUTHOR)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_label("The same again").fill(PASSWORD)
    presses(page, "Make my account")
    page.get_by_label("Title").fill("Structures")
    page.get_by_label("Code").fill("CIVE2010")
    presses(page, "Make the course")
    inspects(page, "No exam yet")


def builds(page, database):
    for name, source in (("beam", examples.BEAM), ("concepts", examples.CONCEPTS)):
        saved_questions.save(database, 1, name, source, {}, author=examples.AUTHOR)
    page.get_by_label("Title").fill("Quiz")
    presses(page, "Start the draft")
    presses(page, "Choose from the bank")
    presses(page, "This course's questions")
    page.wait_for_url("**only=*")
    page.get_by_label("Simply supported beam").check()
    page.get_by_label("Title or topic").fill("Concepts")
    page.keyboard.press("Enter")
    sees(page, "1 of them not on this page")
    page.get_by_label("Concepts", exact=True).check()
    inspects(page, "2 ticked")
    presses(page, "Add the ticked questions")
    page.get_by_label("Marks for Q2").fill("4")
    page.keyboard.press("Enter")
    inspects(page, "Out of 9 marks")
    presses(page, "Save and go on to students")
    chooses_file(page, "Roster", b"student_id,name\ns01,Student 01\ns02,Student 02\n")
    presses(page, "Upload the roster")
    presses(page, "Go on to the preview")
    page.locator("#loaded").wait_for()
    inspects(page, "The paper of Student 01")
    presses(page, "Issue to 2 students")
    presses(page, "Get the links or papers")
    inspects(page, "Before the exam")


def marks(page, right):
    presses(page, "Marking")
    sheet = {"s02": {"Q1.R": "4l.5", "Q1.M": right["s02"]["Q1.M"], "Q2.why": "Stiffer."}}
    chooses_file(page, "Sheet of answers", examples.sheet(sheet))
    presses(page, "See what would happen")
    inspects(page, "Nothing has been changed yet")
    presses(page, "Store 3 answers")
    presses(page, "Go to marking")
    presses(page, "Start marking")
    inspects(page, "4l.5")
    page.keyboard.type(f"m{right['s02']['Q1.R']}\n")
    inspects(page, "The end moments act.")
    page.keyboard.type("12\n")
    sees(page, "Stiffer.")
    page.wait_for_load_state()
    page.keyboard.type("121cNames nothing\n")
    sees(page, "Nothing needs a person")


def test_from_the_first_run_to_the_released_marks(page, database):
    page.on("dialog", lambda dialog: dialog.accept())
    sets_up(page, database)
    builds(page, database)
    token = downloads(page, "Personal links as CSV")[0]["token"]
    right = examples.right_answers(database)
    sitting.save(
        database, token, {"Q1.R": str(right["s01"]["Q1.R"]), "Q2.why": "The end moments act."}
    )
    presses(page, "Sitting")
    inspects(page, "2 of 4")
    presses(page, "s01")
    inspects(page, "Their way in")
    marks(page, right)
    for tab, shows in (("Gradebook", "Mean"), ("Statistics", "Median"), ("Corrections", "Regrade")):
        presses(page, tab)
        inspects(page, shows)
    presses(page, "Overview")
    presses(page, "Release the marks")
    inspects(page, "The marks are released")
    presses(page, "Downloads")
    totals = [(row["total"], row["out_of"]) for row in downloads(page, "Gradebook as CSV")]
    assert totals == [("5", "9"), ("7", "9")]


def test_the_editor_shows_mistakes_by_line_and_loses_no_edit(page, database, lecturer):
    page.on("dialog", lambda dialog: dialog.accept())
    signs_in(page, f"{COURSE}/editor")
    source = page.get_by_label("The question, in YAML")
    source.fill(examples.BEAM.replace("to: B", "to: E"))
    page.get_by_role("button", name="Line 9").click()
    assert "to: E" in source.evaluate("x => x.value.slice(x.selectionStart, x.selectionEnd)")
    inspects(page, "not a node")
    source.fill(examples.BEAM)
    page.locator("#preview svg").and_(page.locator(":not(.outdated *)")).first.wait_for()
    page.reload()
    sees(page, "have been brought back")
    assert source.input_value() == examples.BEAM
    page.keyboard.press("Control+s")
    sees(page, "Saved as version 1")
    assert [each.source for each in saved_questions.list_latest(database, 1)] == [examples.BEAM]
    page.wait_for_load_state()
    assert page.evaluate("localStorage.length") == 0


@pytest.mark.parametrize("ending", ["finishes", "falls silent"])
def test_a_long_job_shows_its_progress_and_then_the_truth(page, database, clock, lecturer, ending):
    job = jobs.create(database, 1, None, "issue", {}, author=examples.AUTHOR)
    signs_in(page, f"{COURSE}/work/{job.id}")
    jobs.advance(database, job, "Drawing variants", 2, 5)
    sees(page, "Drawing variants")
    assert page.get_by_role("progressbar").evaluate("bar => bar.position") == 0.4
    if ending == "finishes":
        jobs.finish(database, job, Outcome({"exam_id": "quiz", "added": 2, "notes": []}))
        sees(page, "Issued 2 papers")
    else:
        clock.advance(minutes=1)
        sees(page, "stopped before it could report")
