import pytest

from grader.people import accounts, staffing, throttling
from tests.grader import examples
from tests.grader.web.browsing import form_data
from tests.grader.web.staff.people import PASSWORD, Visitor, shown_link, words

NEW = {"password": "a second good phrase", "again": "a second good phrase"}
COURSE = "/staff/courses/1"


def invite(lecturer, email, role="assistant", course=COURSE):
    return shown_link(lecturer.post(f"{course}/invite", email=email, role=role))


def test_only_the_printed_link_makes_the_first_account_and_only_once(app, database):
    examples.issue(database)
    visitor, form = Visitor(app), {"email": "First@Example.edu", **NEW}
    assert "not set up yet" in words(visitor.get("/staff/"))
    assert visitor.post("/staff/set-up", form).status_code == 404
    link = accounts.set_up_url("", accounts.set_up_key(database))
    assert visitor.post(link + "x", form).status_code == 404
    assert accounts.list_accounts(database) == []
    assert "1 exam" in words(visitor.post(link, form))
    Visitor(app).post(link, form, email="second@example.edu")
    assert [(x.email, x.admin) for x in accounts.list_accounts(database)] == [
        ("first@example.edu", True)
    ]


def test_a_refused_form_keeps_what_was_typed_but_no_password(app, database):
    link = accounts.set_up_url("", accounts.set_up_key(database))
    refused = Visitor(app).post(link, NEW, again="other", email="a@example.edu", name="A")
    assert "The two passwords differ" in words(refused)
    assert (form_data(refused)["name"], form_data(refused)["password"]) == ("A", "")


def test_a_wrong_password_and_an_unknown_account_are_told_the_same(app, lecturer):
    visitor = Visitor(app)
    wrong, unknown = visitor.sign_in(lecturer.email, "wrong"), visitor.sign_in("no@example.edu")
    assert (wrong.status_code, words(wrong)) == (unknown.status_code, words(unknown))
    assert wrong.status_code == 400 and not visitor.signed_in


@pytest.mark.parametrize(
    ("wanted", "reached"),
    [
        ("/staff/account", "/staff/account"),
        ("//example.edu/staff/", "/staff/"),
        ("https://example.edu/staff/", "/staff/"),
        ("/staff/../..//example.edu", "/staff/"),
        ("/staff/%0d%0aSet-Cookie:a=b", "/staff/"),
    ],
)
def test_signing_in_leads_only_to_a_staff_page(app, lecturer, wanted, reached):
    form = {"email": lecturer.email, "password": PASSWORD}
    assert Visitor(app).post(f"/staff/sign-in?next={wanted}", form, False).location == reached


def test_guessing_is_throttled_yet_shuts_the_owner_out_of_nothing(app, clock, lecturer):
    stranger = Visitor(app)
    for _ in range(throttling.FREE_ATTEMPTS):
        assert stranger.sign_in(lecturer.email.upper(), "wrong").status_code == 400
    blocked = stranger.sign_in(lecturer.email)
    assert (blocked.status_code, blocked.headers["Retry-After"]) == (429, "30")
    assert lecturer.signed_in
    lecturer.client.delete_cookie("kingpost")
    lecturer.token = form_data(lecturer.get("/"))["csrf_token"]
    assert not lecturer.signed_in
    assert lecturer.sign_in(lecturer.email).status_code == 200
    assert lecturer.post("/staff/account/password", NEW, old=PASSWORD).status_code == 200
    assert stranger.sign_in(lecturer.email).status_code == 429


def test_a_browser_known_to_one_account_is_a_stranger_to_another(app, clock, lecturer, assistant):
    for _ in range(throttling.FREE_ATTEMPTS):
        Visitor(app).sign_in(lecturer.email, "wrong")
    assert assistant.sign_in(lecturer.email).status_code == 429


def test_a_login_ends_after_a_day_or_on_signing_out(app, clock, lecturer):
    second, third = Visitor(app, lecturer.email), Visitor(app, lecturer.email)
    second.post("/staff/sign-out")
    assert not second.signed_in and third.signed_in
    third.post("/staff/sign-out", everywhere=1)
    assert not lecturer.signed_in
    lecturer.sign_in(lecturer.email)
    clock.advance(hours=23)
    assert lecturer.signed_in
    clock.advance(hours=2)
    assert not lecturer.signed_in


@pytest.mark.parametrize("leaving", ["/staff/sign-out", "/staff/sign-in"])
def test_a_copied_cookie_ends_with_its_login(app, lecturer, leaving):
    copier = Visitor(app)
    copier.client.set_cookie("kingpost", lecturer.client.get_cookie("kingpost").value)
    assert copier.signed_in
    lecturer.post(leaving, email=lecturer.email, password=PASSWORD)
    assert not copier.signed_in


def test_a_new_password_needs_the_old_and_ends_other_logins(app, lecturer):
    other = Visitor(app, lecturer.email)
    assert lecturer.post("/staff/account/password", NEW, old="wrong").status_code == 400
    assert other.signed_in
    lecturer.post("/staff/account/password", NEW, old=PASSWORD)
    assert lecturer.signed_in and not other.signed_in
    assert other.sign_in(lecturer.email).status_code == 400
    assert other.sign_in(lecturer.email, NEW["password"]).status_code == 200


def test_an_invitation_works_once_and_not_after_a_week(app, clock, lecturer):
    link, late = invite(lecturer, "new@example.edu"), invite(lecturer, "late@example.edu")
    joiner = Visitor(app)
    assert "invites you as an assistant" in words(joiner.get(link))
    assert "default · Assistant" in words(joiner.post(link, NEW, name="New"))
    assert Visitor(app).post(link, NEW).status_code == 404
    clock.advance(days=7)
    assert Visitor(app).post(late, NEW).status_code == 404


def test_inviting_an_address_gives_no_hold_on_its_account(app, lecturer, outsider):
    link = invite(outsider, lecturer.email, course="/staff/courses/2")
    assert outsider.post(link, NEW).status_code == 400
    assert Visitor(app).sign_in(lecturer.email, NEW["password"]).status_code == 400
    assert lecturer.get("/staff/courses/2").status_code == 404
    assert lecturer.post(link, password=PASSWORD).request.path == "/staff/courses/2"


def test_taking_an_address_first_gives_no_place_that_is_offered_to_it(app, lecturer, outsider):
    squatter = Visitor(app)
    squatter.post(invite(outsider, "new@example.edu", course="/staff/courses/2"), NEW)
    invite(lecturer, "new@example.edu", "instructor")
    assert squatter.signed_in and squatter.get(COURSE).status_code == 404


def test_a_removed_instructor_is_out_at_once_with_their_invitations(app, lecturer, assistant):
    lecturer.post(f"{COURSE}/role", colleague=assistant.email, to="instructor")
    link = invite(assistant, "friend@example.edu", "instructor")
    lecturer.post(f"{COURSE}/role", colleague=assistant.email, to="none")
    assert assistant.get(COURSE).status_code == 404
    assert Visitor(app).post(link, NEW).status_code == 404


def test_a_disabled_instructors_invitations_are_void(app, lecturer, outsider):
    link = invite(outsider, "friend@example.edu", "instructor", "/staff/courses/2")
    lecturer.post("/staff/accounts/standing", email=outsider.email, change="disable")
    assert Visitor(app).post(link, NEW).status_code == 404


def test_the_last_instructor_and_the_last_administrator_stay(lecturer, assistant):
    for to in ("assistant", "none"):
        assert lecturer.post(f"{COURSE}/role", colleague=lecturer.email, to=to).status_code == 409
    for change in ("demote", "disable"):
        refused = lecturer.post("/staff/accounts/standing", email=lecturer.email, change=change)
        assert "the only administrator" in words(refused)


def test_an_administrator_resets_a_password_and_disables_an_account(app, lecturer, assistant):
    link = shown_link(lecturer.post("/staff/accounts/link", email=assistant.email))
    anew = Visitor(app)
    anew.post(link, NEW)
    assert anew.signed_in and not assistant.signed_in
    assert Visitor(app).get(link).status_code == 404
    lecturer.post("/staff/accounts/standing", email=assistant.email, change="disable")
    assert not anew.signed_in
    assert anew.sign_in(assistant.email, NEW["password"]).status_code == 400


def test_a_new_course_is_its_makers_alone(database, lecturer, outsider):
    assert "No exam yet" in words(outsider.post("/staff/courses", code="NEW", title="New course"))
    assert [each.email for each in staffing.list_staff(database, 3)] == [outsider.email]
    assert outsider.post("/staff/courses", code="default", title="Mine").status_code == 409
    assert outsider.get(COURSE).status_code == 404


def test_a_course_is_deleted_only_by_its_code_and_never_with_an_exam(database, lecturer, issued):
    assert lecturer.post(f"{COURSE}/delete", confirm="default").status_code == 409
    lecturer.post(f"{COURSE}/exams/quiz/withdraw")
    assert "1 draft, 2 questions" in words(lecturer.get(f"{COURSE}/settings"))
    assert lecturer.post(f"{COURSE}/delete", confirm="other").status_code == 400
    assert "No course yet" in words(lecturer.post(f"{COURSE}/delete", confirm="default"))
    left = {table: rows for table, rows in examples.contents(database).items() if rows}
    assert left.keys() - {"settings"} == {"users", "logins", "audit_events"}
    assert [each.action for each in left["audit_events"]] == ["delete course"]


def test_an_error_page_leads_staff_back_to_their_own_pages(lecturer):
    assert 'href="/staff/">Go to your courses' in lecturer.get("/staff/courses/9").text
    assert 'href="/">Go to the front page' in lecturer.get("/s/nothing").text
