"""Every route of the service, walked as each kind of person who may not have it."""

import re

import pytest

from grader import links, practice
from grader.authoring import drafts, saved_questions
from grader.authoring.plans import Plan
from grader.web import create_app
from grader.web.staff.access import Rule, rule_of
from tests.grader import examples
from tests.grader.web.staff.people import Visitor, upload

# The rules are written out again here, so that loosening one takes two changes.
OPEN = {
    "static",
    "staff.static",
    "health.healthz",
    "entrance.front",
    "entrance.sign_in",
    *(f"staff.entry.{view}" for view in ("sign_in", "check_password", "set_up")),
}
BY_TOKEN = ("paper.", "api.", "practice.", "staff.entry.")
FOR_ANY_ACCOUNT = {
    "staff.courses.home",
    "staff.courses.create",
    *(f"staff.account.{view}" for view in ("own", "rename", "change_password", "sign_out")),
}
FOR_ASSISTANTS = {
    f"staff.{pages}.{view}"
    for pages, views in {
        "courses": "exams",
        "bank": "browse question picture yaml",
        "practice": "questions",
        "exams": "overview yaml",
        "students": "sitting student paper",
        "marking": "queue upload answer decide",
        "results": "gradebook statistics copying exam_log",
        "downloads": "files make fill",
    }.items()
    for view in views.split()
}
SECRETS = ("Student 01", "Reaction at A", "Secret draft", "Quiz")
QUERY = {"student": "s01", "item": "Q1.R", "question": "own"}
FORM = {
    **dict.fromkeys(("reason", "title", "name", "code", "source"), "changed"),
    **dict.fromkeys(("minutes", "extra", "for", "score"), "1"),
    **dict.fromkeys(("email", "colleague"), examples.AUTHOR),
    "decision": "score",
    "ruling": "void",
    "item": "Q1.R",
    "role": "instructor",
    "to": "none",
    "change": "disable",
    "what": "links",
    "use": "two-span-beam",
    "student_id": "late",
}


@pytest.fixture
def named(database, lecturer, issued):
    """Something of course 1 for every variable that an address can have."""
    author = {"author": examples.AUTHOR}
    saved_questions.save(database, 1, "own", examples.BEAM, {}, **author)
    practice.open_question(database, 1, "own", **author)
    plan = Plan({"title": "Secret draft"}).adding(["./own.yaml"])
    made = lecturer.post("/staff/courses/1/exams/quiz/downloads", what="links", follow=False)
    return {
        "course_id": 1,
        "exam_id": "quiz",
        "draft_id": drafts.create(database, 1, plan, examples.students(2), **author),
        "job_id": made.location.split("/")[-2],
        "name": "own",
        "token": "x" * 32,
        "handle": "1",
        "filename": "icon.svg",
    }


def walk(app, visitor, named, wanted, form=FORM, query=QUERY):
    """By endpoint and method, the response to a request that would work for the instructor."""
    responses = {}
    for rule in filter(wanted, app.url_map.iter_rules()):
        url = rule.build({name: named[name] for name in rule.arguments})[1]
        for method in rule.methods - {"HEAD", "OPTIONS"}:
            data = None if method == "GET" else {**form, "csrf_token": visitor.token}
            responses[rule.endpoint, method] = visitor.client.open(
                url, method=method, query_string=query, data=data
            )
    return responses


def guarded(rule):
    return rule.endpoint not in OPEN


def in_a_course(rule):
    return "course_id" in rule.arguments


def leaks(responses):
    return [key for key, got in responses.items() if any(x.encode() in got.data for x in SECRETS)]


def undeclared(app):
    return {
        endpoint
        for endpoint, view in app.view_functions.items()
        if endpoint not in OPEN
        and not endpoint.startswith(BY_TOKEN)
        and not (endpoint.startswith("staff.") and rule_of(view) not in (None, Rule.ANYONE))
    }


def test_every_route_declares_who_may_use_it(app):
    assert undeclared(app) == set()
    for rule in filter(in_a_course, app.url_map.iter_rules()):
        assert rule_of(app.view_functions[rule.endpoint]) in (Rule.STAFF, Rule.INSTRUCTOR), rule


def test_a_route_without_a_rule_is_noticed_and_closed(database, lecturer):
    app = create_app(database)
    app.add_url_rule("/staff/forgotten", "staff.forgotten", lambda: "open")
    app.add_url_rule("/forgotten", "forgotten", lambda: "open")
    assert undeclared(app) == {"staff.forgotten", "forgotten"}
    assert Visitor(app, lecturer.email).get("/staff/forgotten").status_code == 403


def test_the_walk_reaches_every_page_as_the_instructor(app, lecturer, named):
    got = walk(app, lecturer, named, lambda rule: in_a_course(rule) and "GET" in rule.methods)
    assert {key: each.status_code for key, each in got.items() if each.status_code != 200} == {}
    assert len(leaks(got)) > 20


@pytest.mark.parametrize("who", ["stranger", "student"])
def test_without_an_account_nothing_is_shown_or_changed(app, database, named, issued, who):
    visitor = Visitor(app)
    if who == "student":
        link = links.link_of(database, "quiz", "s02")
        paper = visitor.post("/", student_id="s02", access_code=link.access_code)
        assert "Student 02" in paper.text
    before = examples.contents(database)
    responses = walk(app, visitor, named, guarded)
    for (endpoint, _), response in responses.items():
        if not endpoint.startswith(BY_TOKEN):
            assert response.location.startswith("/staff/sign-in"), endpoint
        assert response.status_code in (303, 400, 401, 404), endpoint
    assert leaks(responses) == []
    assert examples.contents(database) == before


def test_another_courses_instructor_finds_nothing(app, database, outsider, named):
    before = examples.contents(database)
    responses = walk(
        app, outsider, named, lambda x: guarded(x) and x.endpoint not in FOR_ANY_ACCOUNT
    )
    for (endpoint, _), response in responses.items():
        if not endpoint.startswith(BY_TOKEN):
            assert response.status_code == (403 if ".account." in endpoint else 404), endpoint
    assert leaks(responses) == []
    assert examples.contents(database) == before


def test_another_courses_records_are_not_found_under_ones_own_course(
    app, database, outsider, named
):
    before = examples.contents(database)
    responses = walk(
        app, outsider, {**named, "course_id": 2}, lambda x: in_a_course(x) and len(x.arguments) > 1
    )
    assert {response.status_code for response in responses.values()} == {404}
    assert leaks(responses) == []
    assert examples.contents(database) == before
    assert "quiz" not in outsider.get("/staff/courses/2/exams/quizz").text


def test_another_courses_records_are_refused_in_a_form(database, outsider, named):
    course, before = "/staff/courses/2", examples.contents(database)
    assert outsider.get(f"{course}/editor", question="own").status_code == 404
    assert outsider.post(f"{course}/editor/preview?question=own", source="x").status_code == 404
    assert outsider.post(f"{course}/practice/open", use="./own.yaml").status_code == 404
    assert outsider.post(f"{course}/role", colleague=examples.AUTHOR, to="none").status_code == 404
    assert examples.contents(database) == before
    draft = outsider.post(f"{course}/drafts", title="Mine").request.path
    assert outsider.post(f"{draft}/questions", use="./own.yaml").status_code == 400
    outsider.submit(draft, action="add", use="./own.yaml")
    assert "has such a question" in outsider.get(f"{draft}/review").text


def test_a_student_of_another_exam_is_not_found(database, lecturer, issued):
    examples.issue(database, examples.exam(exam_id="theirs"), count=5, course="OTHER")
    page = "/staff/courses/1/exams/quiz/student"
    assert lecturer.get(page, student="s05").status_code == 404
    assert lecturer.post(f"{page}/link?student=s05").status_code == 404


def test_an_assistant_changes_no_exam_and_no_staff(app, database, assistant, named):
    def closed(rule):
        allowed = OPEN | FOR_ASSISTANTS | FOR_ANY_ACCOUNT
        return rule.endpoint not in allowed and not rule.endpoint.startswith(BY_TOKEN)

    before = examples.contents(database)
    responses = walk(app, assistant, named, closed)
    assert {key for key, got in responses.items() if got.status_code != 403} == set()
    assert assistant.post("/staff/courses", code="X", title="X").status_code == 403
    assert examples.contents(database) == before


def test_an_assistant_reads_and_marks_but_sees_no_way_in(app, database, assistant, named, issued):
    responses = walk(app, assistant, named, lambda rule: rule.endpoint in FOR_ASSISTANTS)
    assert {got.status_code for (_, method), got in responses.items() if method == "GET"} == {200}
    assert examples.totals(database)["s01"][0] == 1
    link = links.link_of(database, "quiz", "s01")
    pages = "".join(got.text for got in responses.values())
    assert link.token not in pages and link.access_code not in pages and "Secret draft" not in pages
    downloads = "/staff/courses/1/exams/quiz/downloads"
    for what in ("links", "codes", "papers"):
        assert assistant.post(downloads, what=what).status_code == 403
    assert assistant.post(downloads, what="key", ending="csv").text.count("Q1.R") == 3


def test_a_demoted_instructor_loses_the_files_that_they_made(database, lecturer, assistant, issued):
    lecturer.post("/staff/courses/1/role", colleague=assistant.email, to="instructor")
    file = assistant.post("/staff/courses/1/exams/quiz/downloads", what="links").request.path
    lecturer.post("/staff/courses/1/role", colleague=assistant.email, to="assistant")
    assert assistant.get(file).status_code == 403


def test_every_staff_post_needs_the_csrf_token(app, database, lecturer, named):
    lecturer.token, before = "forged", examples.contents(database)
    posts = walk(app, lecturer, named, lambda x: "staff." in x.endpoint and "POST" in x.methods)
    assert {response.status_code for response in posts.values()} == {400}
    assert examples.contents(database) == before


def test_no_text_of_anyones_becomes_markup(app, database, lecturer, named):
    markup = '"><script>alert(1)</script><img src=x>'
    exam, course = "/staff/courses/1/exams/quiz", "/staff/courses/1"
    lecturer.post("/staff/account/name", name=markup)
    lecturer.post(f"{course}/title", title=markup)
    lecturer.post(f"{exam}/students", student_id="s01", name=markup, email=markup)
    lecturer.post(f"{course}/drafts/1/students", student_id=markup, name=markup)
    lecturer.submit(f"{course}/drafts/1", title=markup, instructions=markup, minutes="")
    source = examples.BEAM.replace("Simply supported beam", f"'{markup}'")
    source = source.replace("A span", f"A </textarea>{markup} [a](javascript:alert(1))")
    lecturer.post(f"{course}/editor?question=own", source=source, based_on=1)
    sheet = examples.sheet({"s01": {"Q1.R": markup, "Q2.why": markup}})
    pages = [lecturer.post(f"{exam}/marking", file=upload("<img src=x>.csv", sheet))]
    pages.append(lecturer.post(f"{pages[0].request.path}/confirm"))
    override = {"decision": "score", "score": "1", "reason": markup}
    pages.append(lecturer.post(f"{exam}/answer?student=s01&item=Q1.R", override))
    pages.append(lecturer.get(f"{exam}/gradebook", q=markup))
    pages += walk(app, lecturer, named, lambda x: guarded(x) and "GET" in x.methods).values()
    texts = [page.text for page in pages if page.mimetype == "text/html"]
    assert sum("&lt;script&gt;" in text for text in texts) > 25
    assert not any(re.search(r'<script>|<img src=x|href="javascript', text) for text in texts)


@pytest.mark.parametrize("junk", ["9" * 30, "\0-1.\u202e😀 %s", "up.9"])
def test_nonsense_in_any_field_is_refused_and_crashes_nothing(app, lecturer, named, junk):
    def harmless(rule):
        return in_a_course(rule) and not rule.endpoint.endswith(("delete", "withdraw", "erase"))

    more = "opens closes timezone action revision based_on edition relative use.0.0 marks.Q1 seen"
    asked = ("q", "only", "order", "page", "seat", "seed", "version", "queue")
    form = dict.fromkeys((*FORM, *more.split()), junk) | {"decision": "score", "ruling": "void"}
    responses = walk(app, lecturer, named, harmless, form, QUERY | dict.fromkeys(asked, junk))
    statuses = {response.status_code for response in responses.values()}
    assert 400 in statuses and max(statuses) < 500
