import re

import pytest

from grader import audit, exams, links, marking_queue, sitting
from tests.grader import examples
from tests.grader.web import papers
from tests.grader.web.browsing import form_data
from tests.grader.web.staff.people import upload, words

EXAM = "/staff/courses/1/exams/quiz"


def send(visitor, answers, **options):
    return visitor.post(f"{EXAM}/marking", file=upload("a.csv", examples.sheet(answers)), **options)


def confirm(visitor, preview):
    return visitor.post(f"{preview.request.path}/confirm")


def total(database, student):
    return examples.totals(database)[student][0]


def queued(database):
    return [(each.student_id, each.item) for each in marking_queue.waiting(database, "quiz")]


def answer(student, item):
    return f"{EXAM}/answer?student={student}&item={item}&queue=1"


def test_a_sheet_is_stored_only_when_confirmed_and_only_once(database, assistant, issued):
    preview = send(
        assistant, {"s01": examples.right_answers(database)["s01"], "s02": {"Q1.R": "?"}}
    )
    assert "Answers to store 3" in words(preview) and "s02 Q1.R ?" in words(preview)
    assert total(database, "s01") is None
    assert "Stored and marked 3 answers" in words(confirm(assistant, preview))
    assert total(database, "s01") == 5
    assert "s02 Q1.R ? 7" in words(send(assistant, {"s02": {"Q1.R": "7"}}))
    examples.grade(database, {"s01": {"Q1.R": "0"}})
    assert "This has been confirmed" in words(confirm(assistant, preview))
    assert total(database, "s01") == 3


def test_a_sheet_is_previewed_again_if_an_answer_under_it_has_changed(database, assistant, issued):
    first = send(assistant, {"s01": {"Q1.R": "7"}})
    sitting.save(database, issued[0], {"Q1.R": "41"})
    second = confirm(assistant, first)
    assert "Nothing was stored" in words(second) and "s01 Q1.R 41 7" in words(second)
    assert sitting.look(database, issued[0]).answers == {"Q1.R": "41"}
    sitting.save(database, issued[0], {"Q1.M": "not in the sheet"})
    stored = confirm(assistant, second)
    assert "Stored and marked 1 answer" in words(stored)
    assert sitting.look(database, issued[0]).answers["Q1.R"] == "7"
    assert confirm(assistant, stored).status_code == 404


def test_only_an_instructor_closes_papers_with_a_sheet(database, lecturer, assistant, issued):
    sheet = {"s01": {"Q1.R": "7"}}
    assert send(assistant, sheet, close="on").status_code == 403
    confirm(assistant, send(assistant, sheet))
    preview = send(lecturer, sheet, close="on")
    assert "Close 1 paper" in words(preview) and not sitting.look(database, issued[0]).state.over
    assert "Closed 1 paper" in words(confirm(lecturer, preview))
    assert [sitting.look(database, token).state.over for token in issued] == [True, False, False]


def test_a_matrix_or_a_diagram_can_be_voided_whole(database, lecturer):
    examples.issue(database, papers.exam())
    offered = re.findall(r'value="([^"]*)">All of', lecturer.get(f"{EXAM}/corrections").text)
    assert offered == ["Q1", "Q1.bm", "Q1.K"]
    page = lecturer.post(f"{EXAM}/rulings", item="Q1.K", ruling="void", reason="Unclear")
    assert words(page).count("Voided Unclear") == 4


def test_an_unknown_student_stops_a_sheet_unless_skipped(database, lecturer, issued):
    answers = {"s01": {"Q1.R": "1"}, "nobody": {"Q1.R": "1"}}
    refused = send(lecturer, answers)
    assert "nobody" in words(refused) and "--skip" not in words(refused)
    assert confirm(lecturer, refused).status_code == 404
    confirm(lecturer, send(lecturer, answers, skip_unmatched="on"))
    assert total(database, "s01") == 0


def test_a_file_over_the_limit_is_refused_unstored(database, monkeypatch, lecturer, issued):
    monkeypatch.setattr("grader.sheets.limits.MAX_BYTES", 10)
    assert "larger than the limit" in words(send(lecturer, {"s01": {"Q1.R": "1"}}))
    assert examples.contents(database)["uploads"] == []


def test_a_preview_does_not_reach_an_exam_that_took_the_id_elsewhere(database, lecturer, issued):
    preview = send(lecturer, {"s01": {"Q1.R": "1"}})
    exams.withdraw(database, "quiz", author="test")
    examples.issue(database, course="OTHER")
    assert "withdrawn" in words(confirm(lecturer, preview))
    assert total(database, "s01") is None


def test_the_queue_goes_item_by_item_until_it_is_empty(database, assistant, issued):
    right = examples.right_answers(database)
    sitting.save(database, issued[0], {"Q2.why": "End moments.", "Q1.M": "about"})
    examples.grade(database, {"s02": {"Q1.R": "4l.5", "Q2.why": "It is stiffer."}})
    assert queued(database) == [
        ("s02", "Q1.R"),
        ("s01", "Q1.M"),
        ("s01", "Q2.why"),
        ("s02", "Q2.why"),
    ]
    still = assistant.post(answer("s02", "Q1.R"), decision="correct", meant="either")
    assert "cannot be read either" in words(still)
    page = assistant.post(answer("s02", "Q1.R"), decision="correct", meant=right["s02"]["Q1.R"])
    assert "s02 has 2 of 2" in words(page) and "Q1.M of Student 01" in words(page)
    page = assistant.post(answer("s01", "Q1.M"), decision="zero")
    assert "The end moments bend it back." in words(page) and "Names the end moments" in words(page)
    assistant.post(answer("s02", "Q2.why"), decision="rubric", met=["0", "1"])
    last = assistant.post(answer("s01", "Q2.why"), decision="rubric", met="0")
    assert "Nothing needs a person" in words(last)
    assert [total(database, x) for x in ("s01", "s02")] == pytest.approx([1, 5])


def test_an_answer_that_changed_under_the_marker_is_not_marked(database, lecturer, issued):
    sitting.save(database, issued[0], {"Q2.why": "First\nthoughts"})
    seen = form_data(lecturer.get(answer("s01", "Q2.why")))["seen"]
    sitting.save(database, issued[0], {"Q2.why": "Second thoughts"})
    refused = lecturer.post(answer("s01", "Q2.why"), decision="rubric", met="0", seen=seen)
    assert refused.status_code == 409 and "Second thoughts" in words(refused)
    assert queued(database) == [("s01", "Q2.why")]


def test_an_answer_that_changed_after_its_mark_is_queued_again(database, lecturer, issued):
    page, right = answer("s01", "Q1.R"), str(examples.right_answers(database)["s01"]["Q1.R"])
    sitting.save(database, issued[0], {"Q1.R": "about"})
    lecturer.post(page, decision="zero")
    assert queued(database) == []
    sitting.save(database, issued[0], {"Q1.R": right})
    assert "Q1.R Changed since marked 1" in words(lecturer.get(f"{EXAM}/marking"))
    assert "Student 01" in words(lecturer.get(f"{EXAM}/gradebook", only="waiting"))
    assert "earlier answer: about By the rules, this one is Correct" in words(lecturer.get(page))
    assert "Nothing needs a person" in words(lecturer.post(page, decision="clear"))
    assert total(database, "s01") == 2


def test_what_the_student_meant_replaces_an_earlier_score(database, lecturer, issued):
    page, right = answer("s01", "Q1.R"), examples.right_answers(database)["s01"]["Q1.R"]
    sitting.save(database, issued[0], {"Q1.R": "smudge"})
    lecturer.post(page, decision="zero")
    assert "s01 has 2 of 2" in words(lecturer.post(page, decision="correct", meant=right))


def test_an_override_needs_a_reason_and_a_score_in_range_and_can_go(database, lecturer, issued):
    examples.grade(database, {"s01": {"Q1.R": "0"}})
    page = f"{EXAM}/answer?student=s01&item=Q1.R"
    for score, reason in (("3", "Method"), ("nan", "Method"), ("1", "")):
        refused = lecturer.post(page, decision="score", score=score, reason=reason)
        assert refused.status_code == 400 and form_data(refused)["score"] == score
    lecturer.post(page, decision="score", score="1,5", reason="Method")
    assert total(database, "s01") == 1.5
    assert audit.exam_log(database, "quiz")[-1].author == lecturer.email
    lecturer.post(page, decision="clear")
    assert total(database, "s01") == 0


def test_a_voided_item_leaves_the_total_and_the_queue(database, lecturer, issued):
    examples.grade(database, {"s01": {"Q1.R": "?"}})
    full = examples.totals(database)["s01"][1]
    page = lecturer.post(f"{EXAM}/rulings", item="Q1.R", ruling="void", reason="Unclear")
    assert "Q1.R Voided Unclear" in words(page)
    assert examples.totals(database)["s01"] == (0, full - 2) and queued(database) == []
    lecturer.post(f"{EXAM}/rulings", item="Q1.R", ruling="lift", reason="Clear after all")
    assert queued(database) == [("s01", "Q1.R")]


@pytest.fixture
def wrongly_keyed(database, lecturer):
    examples.issue(database, examples.exam("marking: {penalty: 0.5}", beam=examples.WRONGLY_KEYED))
    examples.grade(database, {"s01": examples.right_answers(database)["s01"]})


def regrade(lecturer, **changes):
    return lecturer.submit(f"{EXAM}/corrections", f"{EXAM}/regrade", **changes)


def test_a_regrade_is_previewed_then_applied(database, lecturer, wrongly_keyed):
    assert "Nothing changes" in words(regrade(lecturer))
    preview = regrade(lecturer, **{"source.0": examples.BEAM, "marks.Q2": "20"})
    other = regrade(lecturer, relative="5")
    assert "Student 01 6/15 to 25/25 40% to 100% Up" in words(preview) and "rules" not in words(
        preview
    )
    assert total(database, "s01") == 6
    assert "The regrade is applied" in words(confirm(lecturer, preview))
    assert "regraded since" in words(confirm(lecturer, other))
    assert examples.totals(database)["s01"] == (25, 25)


def test_a_regrade_takes_the_version_saved_in_the_editor(database, lecturer, wrongly_keyed):
    lecturer.post("/staff/courses/1/editor", name="beam", source=examples.BEAM)
    assert "Use version 1" in words(lecturer.get(f"{EXAM}/corrections"))
    confirm(lecturer, regrade(lecturer, **{"newer.0": "on"}))
    assert total(database, "s01") == 15


def test_a_regrade_refuses_a_mistake_or_another_paper(database, lecturer, wrongly_keyed):
    broken = examples.BEAM.replace("to: B", "to: E")
    refused = regrade(lecturer, **{"source.0": broken})
    assert "beam:9: " in words(refused) and "to: E" in form_data(refused)["source.0"]
    reworded = regrade(lecturer, **{"source.0": examples.BEAM.replace("A span", "A beam")})
    assert "shown" in words(reworded) and "Nothing was changed" in words(reworded)


def test_a_typed_up_answer_changed_at_a_link_is_shown_to_staff(database, lecturer, issued):
    stored = confirm(lecturer, send(lecturer, {"s01": {"Q1.R": "11"}}))
    assert "Still open at the student's link: 1 paper" in words(stored)
    sitting.save(database, links.link_of(database, "quiz", "s01").token, {"Q1.R": "22"})
    assert 's01 Q1.R ("11" became "22")' in words(lecturer.get(f"{EXAM}/gradebook"))
    assert "Typed up as “11”" in words(lecturer.get(f"{EXAM}/student?student=s01"))
