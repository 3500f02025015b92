"""A student's journey in Chromium."""

import pytest
from playwright.sync_api import expect

from grader import exams, invigilation, links, practice, sitting
from tests.grader import examples
from tests.grader.examples import AUTHOR
from tests.grader.web import papers
from tests.grader.web.browsing import PHONE, overflows, serious_violations
from tests.grader.web.papers import bearer

ANSWERS = "**/api/v1/answers"

expect.set_options(timeout=20_000)


def box(page, item):
    return page.locator(f'[name="{item}"]')


def says(page, words):
    expect(page.locator("#saving")).to_contain_text(words)


def open_paper(page, token):
    page.goto(f"/s/{token}")
    says(page, "All saved")
    return page


def saved(database, token):
    return sitting.look(database, token).answers


def looks_right(page):
    assert serious_violations(page) == []
    assert not overflows(page)


def test_the_whole_journey_on_a_phone_that_goes_offline(new_page, database):
    token = examples.issue(database, papers.exam("minutes: 60"))[0]
    page = new_page(**PHONE)
    page.goto("/")
    looks_right(page)
    page.get_by_label("Student id").fill("s01")
    page.get_by_label("Access code").fill(links.link_of(database, "quiz", "s01").access_code)
    page.get_by_role("button", name="Open my paper").click()
    page.get_by_role("button", name="Start the exam").click()
    says(page, "All saved")
    expect(page.get_by_role("timer")).to_have_text("59 min left")
    page.get_by_role("textbox", name="Reaction at A").fill("2780 N down")
    expect(page.get_by_text("Read as −2.78 kN, downward")).to_be_visible()
    says(page, "All saved")

    page.context.set_offline(True)
    page.get_by_role("radio", name="zero").check()
    box(page, "Q1.why").fill("Under\nthe load")
    box(page, "Q1.bm.2").fill("50")
    box(page, "Q1.bm.s1").select_option("linear")
    says(page, "Offline, 4 unsaved")
    page.get_by_role("button", name="Finish", exact=True).click()
    expect(page.get_by_text("cannot be submitted until")).to_be_visible()
    looks_right(page)
    page.context.set_offline(False)
    says(page, "All saved")

    box(page, "Q1.K.1.1").fill("1..2")
    page.get_by_role("button", name="Check and finish").click()
    expect(page.get_by_text("Blank in 3 of its 5 boxes")).to_be_visible()
    expect(page.get_by_text("Cannot be read")).to_be_visible()
    looks_right(page)
    page.get_by_role("button", name="Submit my paper").click()
    expect(page.get_by_text("Your paper is submitted")).to_be_visible()
    expect(page.get_by_text(sitting.look(database, token).receipt.code)).to_be_visible()
    assert saved(database, token)["Q1.why"] == "Under\nthe load"
    assert page.locator("structure-diagram .key").count() == 0

    exams.release(database, "quiz", author=AUTHOR)
    page.reload()
    page.get_by_text("Worked solution").click()
    expect(page.locator("structure-diagram .key .curve")).to_have_count(2)
    expect(page.locator("structure-diagram .own .curve")).to_have_count(2)
    looks_right(page)
    assert examples.totals(database)["s01"] == (2, 13)  # the choice and one shape


def test_the_queue_outlives_a_reload_and_a_login_and_stays_with_its_paper(page, database):
    token, classmate, _ = examples.issue(database)
    open_paper(page, token)
    assert token not in page.url
    page.context.route(ANSWERS, lambda route: route.abort())
    page.on("dialog", lambda dialog: dialog.accept())
    box(page, "Q1.R").fill("41")
    says(page, "1 unsaved")
    page.reload()
    expect(box(page, "Q1.R")).to_have_value("41")

    new = links.replace_link(database, "quiz", "s01", author=AUTHOR).token
    expect(page.get_by_text("This link has been replaced")).to_be_visible()
    page.reload()
    expect(page.get_by_text("You are no longer signed in")).to_be_visible()
    page.context.unroute(ANSWERS)
    open_paper(page, classmate)
    expect(box(page, "Q1.R")).to_have_value("")
    open_paper(page, new)
    assert (saved(database, new), saved(database, classmate)) == ({"Q1.R": "41"}, {})


def test_a_second_tab_asks_before_it_overwrites(page, database):
    token = examples.issue(database)[0]
    open_paper(page, token)
    other = open_paper(page.context.new_page(), token)
    for item in ("Q1.R", "Q1.M", "Q2.M"):
        box(other, item).fill("2")
    box(other, "Q2.M").press("Enter")
    says(other, "All saved")
    page.context.set_offline(True)
    for item in ("Q1.R", "Q1.M", "Q2.R"):
        box(page, item).fill("1")
    page.context.set_offline(False)
    says(page, "Choose an answer")
    expect(box(page, "Q2.M")).to_have_value("2")
    page.get_by_role("button", name="Finish", exact=True).click()
    expect(page.get_by_role("button", name="Keep that one").first).to_be_focused()
    assert saved(database, token) == {"Q1.R": "2", "Q1.M": "2", "Q2.R": "1", "Q2.M": "2"}
    looks_right(page)
    page.get_by_role("button", name="Keep that one").first.click()
    page.get_by_role("button", name="Use what I typed").click()
    says(page, "All saved")
    expect(box(page, "Q1.R")).to_have_value("2")
    assert saved(database, token) == {"Q1.R": "2", "Q1.M": "1", "Q2.R": "1", "Q2.M": "2"}


@pytest.mark.parametrize("arrives", ["at once", "last"])
def test_a_save_whose_reply_is_lost_never_undoes_a_later_one(page, client, database, arrives):
    def deliver():
        headers = {**bearer(token), "If-Match": lost[0].headers["if-match"]}
        return client.put("/api/v1/answers", data=lost[0].post_data, headers=headers).status_code

    def lose(route):
        lost.append(route.request)
        if arrives == "at once":
            deliver()
        box(page, "Q1.R").fill("")
        route.abort()

    token, lost = examples.issue(database)[0], []
    open_paper(page, token).route(ANSWERS, lose, times=1)
    with page.expect_event("requestfailed"):
        box(page, "Q1.R").fill("mistake")
    says(page, "All saved")
    assert (deliver(), saved(database, token)) == (412, {})


def test_a_busy_server_is_left_alone_for_as_long_as_it_asks(page, database):
    token = examples.issue(database)[0]
    page.clock.install()
    open_paper(page, token)
    busy = {"status": 503, "headers": {"Retry-After": "60"}, "json": {}}
    page.route(ANSWERS, lambda route: route.fulfill(**busy), times=1)
    box(page, "Q1.R").fill("1")
    says(page, "Server busy")
    box(page, "Q1.R").fill("12")
    page.clock.fast_forward(40_000)
    expect(page.get_by_text("Read as 12 kN")).to_be_visible()
    assert saved(database, token) == {}
    page.clock.fast_forward(50_000)
    says(page, "All saved")
    assert saved(database, token) == {"Q1.R": "12"}


def test_the_last_keystrokes_are_sent_as_the_page_goes(page, database):
    token = examples.issue(database)[0]
    page.clock.install(time=0)
    open_paper(page, token).clock.pause_at(30)
    box(page, "Q1.R").fill("7")
    with page.expect_response(ANSWERS):
        page.evaluate("dispatchEvent(new Event('pagehide'))")
    assert saved(database, token) == {"Q1.R": "7"}


def test_a_late_answer_is_refused_in_sight_and_extra_time_lets_it_in(page, database, clock):
    token = examples.issue(database, examples.exam("closes: 2027-06-14 09:30"))[0]
    page.clock.install()
    open_paper(page, token)
    clock.advance(minutes=30)
    box(page, "Q1.R").fill("late")
    expect(page.locator("#unsent")).to_contain_text("Q1 (a): late")
    expect(box(page, "Q1.R")).to_be_disabled()
    invigilation.grant_time(database, "quiz", "s01", 10, author=AUTHOR)
    page.clock.fast_forward(70_000)
    says(page, "All saved")
    assert saved(database, token) == {"Q1.R": "late"}
    clock.advance(minutes=10)
    page.clock.fast_forward(600_000)
    expect(page.get_by_text("The answers below were saved in time")).to_be_visible()


def test_the_clock_running_out_does_not_put_off_the_look_for_extra_time(page, database, clock):
    token = examples.issue(database, examples.exam("closes: 2027-06-14 09:30"))[0]
    page.clock.install(time=0)
    open_paper(page, token).clock.pause_at(30)
    clock.advance(minutes=30)
    box(page, "Q1.R").fill("late")
    # The page's clock stands still, so it does not tick between the refusal and the next look.
    page.get_by_role("button", name="Finish").first.click()
    says(page, "Not saved")
    invigilation.grant_time(database, "quiz", "s01", 10, author=AUTHOR)
    page.clock.fast_forward(70_000)
    page.clock.resume()
    says(page, "All saved")
    assert saved(database, token) == {"Q1.R": "late"}


def test_ordinates_follow_the_mouse_and_the_keyboard(page, database):
    token = examples.issue(database, papers.exam("decimal: comma"))[0]
    handle = open_paper(page, token).get_by_role("slider", name="at 2 m from A")
    handle.hover()
    before = handle.bounding_box()
    page.mouse.down()
    page.mouse.move(before["x"], before["y"] + before["height"] / 2 + 40, steps=3)
    page.mouse.up()
    dragged = float(box(page, "Q1.bm.2").input_value())
    assert 0 < dragged < 100  # a sagging moment is drawn below the beam
    assert handle.bounding_box()["y"] - before["y"] == pytest.approx(40, abs=3)
    box(page, "Q1.bm.2").fill("20/2")
    expect(handle).to_have_attribute("aria-valuenow", "10")
    handle.press("ArrowUp")
    says(page, "All saved")
    assert saved(database, token) == {"Q1.bm.2": "9,8"}


def test_without_scripts_enter_saves_and_does_not_submit(new_page, database):
    token = examples.issue(database, papers.exam("minutes: 60"))[0]
    page = new_page(java_script_enabled=False, **PHONE)
    page.goto(f"/s/{token}")
    page.get_by_role("button", name="Start the exam").click()
    box(page, "Q1.why").fill("\nTwo\nlines")
    box(page, "Q1.R").fill("5")
    box(page, "Q1.R").press("Enter")
    expect(page.get_by_text("Read as 5 kN, upward")).to_be_visible()
    assert not overflows(page)
    page.get_by_role("button", name="Check and finish").click()
    expect(page.get_by_text("Ready to submit?")).to_be_visible()
    paper = sitting.look(database, token)
    assert (paper.answers, paper.revision) == ({"Q1.R": "5", "Q1.why": "\nTwo\nlines"}, 1)


def test_practice(page, database):
    token = examples.issue(database, examples.exam("minutes: 60"))[0]
    course = exams.summary(database, "quiz").course_id
    practice.open_question(database, course, "three-bar-truss", author=AUTHOR)
    page.goto(f"/s/{token}")
    looks_right(page)
    page.get_by_role("link", name="Practice").click()
    page.locator(".topic-card a").click()
    page.wait_for_load_state()
    box(page, "Q.NAB").fill("3 C")
    box(page, "Q.NAB").press("Enter")
    expect(page.get_by_text("Read as −3 kN, compression")).to_be_visible()
    page.get_by_role("button", name="Mark my answers").click()
    expect(page.get_by_role("heading", name="You scored 0 of")).to_be_visible()
    looks_right(page)
