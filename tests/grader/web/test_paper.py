"""The paper's pages, as a browser without scripts uses them."""

import json
import re

import pytest
from sqlalchemy import select

from grader import drawn_variants, exams, invigilation, links, overriding, sitting
from grader.cohort import issued_papers
from grader.errors import Unavailable
from grader.store.models import Variants
from grader.timing import State
from tests.grader import examples
from tests.grader.examples import AUTHOR
from tests.grader.web import papers
from tests.grader.web.browsing import form_data
from tests.grader.web.papers import bearer

SCRIPT = "<script>alert(1)</script>\"'><img src=x onerror=alert(1)></textarea>"


def send(client, page, step="save", **typed):
    """Submits the page's form; `Q1_R` stands for `Q1.R`."""
    changes = {name.replace("_", "."): text for name, text in typed.items()}
    data = {**form_data(page), **changes, "step": step}
    return client.post(page.request.path, data=data, follow_redirects=True)


def saved(database, token):
    return sitting.look(database, token).answers


def test_a_link_gives_the_paper_to_a_client_without_cookies(app, database):
    token = examples.issue(database)[0]
    client = app.test_client(use_cookies=False)
    page = client.get(f"/s/{token}")
    assert "Reaction at A" in page.text
    right = examples.right_answers(database)["s01"]
    review = send(client, page, "review", Q1_R=right["Q1.R"], Q1_M=right["Q1.M"], Q2_R="1..2")
    assert re.findall(r">(Q\d \(\w\))<", review.text) == ["Q2 (a)", "Q2 (b)"]
    assert "Cannot be read" in review.text
    receipt = send(client, review, "submit")
    assert sitting.look(database, token).receipt.code in receipt.text
    assert examples.totals(database)["s01"] == (5, 15)


def test_a_time_limit_starts_only_at_the_button(client, database, clock):
    token = examples.issue(database, examples.exam("minutes: 30"))[0]
    client.head(f"/s/{token}")
    client.get(f"/s/{token}?step=start")
    cover = client.get(f"/s/{token}?step=review")
    assert sitting.look(database, token).state is State.READY
    assert "Reaction" not in cover.text
    clock.advance(minutes=5)
    assert "09:35 UTC" in send(client, cover, "start").text


def test_the_window_is_shown_in_the_exams_zone(client, database, clock):
    times = "timezone: Europe/London\nopens: 2027-06-14 11:00\ncloses: 2027-06-14 12:00"
    token = examples.issue(database, examples.exam(f"{times}\ninstructions: Sealed"))[0]
    early = client.get(f"/s/{token}").text
    assert "11:00 BST" in early
    assert "Reaction" not in early and "Sealed" not in early
    clock.advance(hours=2)
    late = client.get(f"/s/{token}").text
    assert "has closed" in late and "Reaction" not in late


def test_two_papers_in_one_browser_stay_apart(client, database):
    first, second, _ = examples.issue(database)
    pages = [client.get(f"/s/{token}") for token in (first, second)]
    addresses = [re.search(r"/paper/\w+", page.text)[0] for page in pages]
    pages = [client.get(address) for address in addresses]
    assert ["Student 01" in page.text for page in pages] == [True, False]
    send(client, pages[0], Q1_R="one")
    send(client, pages[1], Q1_R="two")
    for crossed in (addresses[1], f"/s/{second}"):
        assert client.post(crossed, data={**form_data(pages[0]), "Q1.M": "x"}).status_code == 400
    assert [saved(database, each) for each in (first, second)] == [{"Q1.R": "one"}, {"Q1.R": "two"}]


def test_the_address_opens_nothing_without_its_own_cookie(app, client, database):
    first, second, _ = examples.issue(database)
    page = client.get(f"/s/{first}")
    address = re.search(r"/paper/\w+", page.text)[0]
    assert {"HttpOnly", "SameSite=Lax", f"Path={address}"} <= set(
        page.headers["Set-Cookie"].split("; ")
    )
    assert client.post(address, data={"step": "submit"}).status_code == 400
    other = app.test_client()
    other.set_cookie("kingpost_paper", second)
    assert other.get(address).location == "/?ended=1"
    send(client, page, "leave", Q1_R="kept")
    assert client.get(address).location == "/?ended=1"
    assert saved(database, first) == {"Q1.R": "kept"}


def test_a_form_still_saves_after_its_cookie_has_gone(app, client, database):
    token = examples.issue(database)[0]
    page = client.get(re.search(r"/paper/\w+", client.get(f"/s/{token}").text)[0])
    assert form_data(send(app.test_client(), page, Q1_R="5"))["Q1.R"] == "5"


def test_an_old_form_never_overwrites_a_newer_answer(client, database):
    token = examples.issue(database)[0]
    sitting.save(database, token, {"Q2.R": "first"})
    old = client.get(f"/s/{token}")
    sitting.save(database, token, {"Q1.R": "newer", "Q1.M": "untouched", "Q2.R": "second"})
    clash = send(client, old, "submit", Q1_R="older", Q2_M="fresh")
    kept = {"Q1.R": "newer", "Q1.M": "untouched", "Q2.R": "second", "Q2.M": "fresh"}
    assert (clash.status_code, saved(database, token)) == (409, kept)
    assert form_data(clash)["Q1.R"] == "older"
    assert '<b class="typed">newer</b>' in clash.text
    send(client, clash)
    assert saved(database, token) == {**kept, "Q1.R": "older"}


def test_an_untouched_form_changes_nothing(client, database):
    token = examples.issue(database, papers.exam())[0]
    odd = {"Q1.R": "1\n2", "Q1.dsi": "b", "Q1.bm.s1": "Linear", "Q1.why": "\none\r\ntwo\n"}
    sitting.save(database, token, odd)
    page = client.get(f"/s/{token}")
    send(client, page, Q1_R="12")
    assert sitting.look(database, token).revision == 1
    send(client, page, Q1_why="one\r\n\r\ntwo", Q1_dsi="")
    assert saved(database, token) == {"Q1.R": "1\n2", "Q1.bm.s1": "Linear", "Q1.why": "one\n\ntwo"}


@pytest.mark.parametrize(
    ("trouble", "status"), [("late", 409), ("replaced", 404), ("locked", 503), ("long", 400)]
)
def test_a_refused_form_keeps_what_was_typed(client, database, clock, monkeypatch, trouble, status):
    def locked(*arguments):
        raise Unavailable("locked")

    token = examples.issue(database, examples.exam("closes: 2027-06-14 10:00"))[0]
    page, typed = client.get(f"/s/{token}"), "9" * 1001 if trouble == "long" else SCRIPT
    if trouble == "late":
        clock.advance(hours=1)
    elif trouble == "replaced":
        links.replace_link(database, "quiz", "s01", author=AUTHOR)
    elif trouble == "locked":
        monkeypatch.setattr(sitting, "look", locked)
    refused = send(client, page, Q1_R=typed, Q1_M="7")
    assert refused.status_code == status
    assert [form_data(refused)[item] for item in ("Q1.R", "Q1.M")] == [typed, "7"]


def test_a_late_form_can_be_sent_again_once_time_is_granted(client, database, clock):
    token = examples.issue(database, examples.exam("closes: 2027-06-14 10:00"))[0]
    page = send(client, client.get(f"/s/{token}"), Q1_R="1")
    clock.advance(hours=1)
    refused = send(client, page, Q1_R="2")
    assert "Time is up" in client.get(f"/s/{token}").text
    invigilation.grant_time(database, "quiz", "s01", 10, author=AUTHOR)
    send(client, refused)
    assert saved(database, token) == {"Q1.R": "2"}


def test_a_question_passed_over_for_another_draws_no_warning(client, database):
    token = examples.issue(database, examples.exam(questions=examples.EITHER_OR))[0]
    page = client.get(f"/s/{token}")
    assert "Answer 1 of Q1 and Q2" in page.text
    assert "4 parts may need" in send(client, page, "review").text
    assert re.findall(r">(Q\d \(\w\))<", send(client, page, "review", Q2_R="1").text) == ["Q2 (b)"]


def everything_seen(client, token):
    drawn_variants._drawn.cache_clear()
    texts = {"Q1.R": "30", "Q1.bm.2": "60", "Q1.K.1.1": "0.5", "Q1.dsi": "A"}
    responses = [
        client.get(f"/s/{token}"),
        client.get(f"/s/{token}?step=review"),
        client.get("/api/v1/paper", headers=bearer(token)),
        client.get("/api/v1/status", headers=bearer(token)),
        client.post("/api/v1/readings", json=texts, headers=bearer(token)),
    ]
    assert {response.status_code for response in responses} == {200}
    return [response.text for response in responses]


def alter_keys(database):
    with database.write() as session:
        for row in session.scalars(select(Variants)):
            variant = dict(row.questions["Q1"])
            for table in ("keys", "scales"):
                variant[table] = {box: (value + 1) % 3 + 1 for box, value in variant[table].items()}
            row.questions = {"Q1": variant}


@pytest.mark.parametrize("stage", ["writing", "submitted", "released while writing"])
def test_nothing_that_a_student_gets_depends_on_a_key(client, database, clock, stage):
    token = examples.issue(database, papers.exam("closes: 2027-06-14 10:00"))[0]
    sitting.save(database, token, {"Q1.R": "30", "Q1.bm.2": "60", "Q1.dsi": "A"})
    if stage == "submitted":
        sitting.submit(database, token)
    elif stage != "writing":
        exams.release(database, "quiz", author=AUTHOR)
    before = everything_seen(client, token)
    alter_keys(database)
    assert everything_seen(client, token) == before
    assert not any("changes sign" in text for text in before)


def test_after_release_the_same_routes_do_depend_on_the_keys(client, database, clock):
    token = examples.issue(database, papers.exam())[0]
    sitting.submit(database, token)
    exams.release(database, "quiz", author=AUTHOR)
    before = everything_seen(client, token)
    alter_keys(database)
    assert "changes sign" in before[0]
    assert everything_seen(client, token)[0] != before[0]


def test_results_show_slips_overrides_and_the_absent(client, database):
    token, absent, _ = examples.issue(database)
    right = examples.right_answers(database)["s01"]
    sitting.save(database, token, {"Q1.R": str(-right["Q1.R"]), "Q2.R": "0"})
    overriding.override(database, "quiz", "s01", "Q2.R", 3, reason="Sound method", author=AUTHOR)
    exams.release(database, "quiz", author=AUTHOR)
    page = client.get(f"/s/{token}").text
    assert "<dd>3 <small>of 15</small>" in page
    assert re.search(r'marked-note">[^<]*sign', page)
    assert "Sound method" in page and f"{right['Q1.R']:g} kN" in page
    assert "No answers are on record" in client.get(f"/s/{absent}").text


def test_answers_names_and_questions_stay_text(client, database):
    source = papers.EVERY_KIND.replace("Beam with", "<img src=x> with").replace(
        "The beam carries", r"<script>x</script> $\text{<img src=x>}$"
    )
    student = examples.Student(SCRIPT, SCRIPT)
    examples.issuing.issue(database, papers.exam(source=source), [student], author=AUTHOR)
    token = links.list_links(database, "quiz")[0].token
    sitting.save(database, token, dict.fromkeys(sitting.look(database, token).items, SCRIPT))
    pages = [client.get(f"/s/{token}"), client.get(f"/s/{token}?step=review")]
    assert form_data(pages[0])["Q1.why"] == SCRIPT
    sitting.submit(database, token)
    pages.append(client.get(f"/s/{token}"))
    exams.release(database, "quiz", author=AUTHOR)
    for page in [*pages, client.get(f"/s/{token}")]:
        assert page.status_code == 200
        assert "<script>" not in page.text and "<img src=x" not in page.text


def test_a_cubic_stretch_comes_with_its_curve_only_after_the_release(client, database):
    """Under a load rising to w, M = wL²(t - t³)/6."""
    source = papers.EVERY_KIND.replace("at: 2, fy: -P", "wy: [0, -P]")
    token = examples.issue(database, papers.exam(source=source), count=1)[0]
    values = issued_papers(database, "quiz").dealt["Q1"].batch.parameters

    def cubes():
        page = client.get(f"/s/{token}").text
        return json.loads(re.search(r"data-sketch='([^']*)'", page)[1])["cubes"]

    assert cubes() == {}
    exams.release(database, "quiz", author=examples.AUTHOR)
    assert cubes() == {"Q1.bm.s1": pytest.approx(-values["P"][0] * values["L"][0] ** 2 / 6)}
