from concurrent.futures import ThreadPoolExecutor

import pytest

from grader import marking_queue
from grader.authoring import drafts, saved_questions
from grader.authoring.plans import Plan
from grader.authoring.saved_questions import NewerVersion
from grader.errors import Refusal
from grader.people import accounts, staffing
from tests.grader import examples


@pytest.fixture
def course(any_database):
    account = accounts.add_account(any_database, examples.AUTHOR)
    return staffing.create_course(any_database, account, "C", "Course")


def test_of_two_saves_from_one_version_the_second_is_told(any_database, course):
    def save(title, based_on):
        source = f"title: {title}"
        return saved_questions.save(
            any_database, course, "own", source, {}, author="t", based_on=based_on
        )

    save("First", 0)
    with ThreadPoolExecutor(2) as threads:
        tries = {title: threads.submit(save, title, 1) for title in "AB"}
    outcomes = {type(each.exception()): title for title, each in tries.items()}
    assert set(outcomes) == {type(None), NewerVersion}
    (latest,) = saved_questions.list_latest(any_database, course)
    assert (latest.number, latest.title) == (2, outcomes[type(None)])


@pytest.mark.parametrize("name", ["", "../up", "Two Words", "a.yaml", "two-span-beam", "x" * 61])
def test_a_name_that_is_no_plain_file_name_or_is_the_banks_is_refused(database, name):
    with pytest.raises(Refusal, match="name"):
        saved_questions.save(database, 1, name, "", {}, author="t")


def test_an_exam_keeps_the_version_that_it_was_issued_with(any_database, course):
    saved_questions.save(any_database, course, "own", examples.BEAM, {}, author="t")
    plan = Plan({"title": "Quiz"}).adding(["./own.yaml"])
    draft_id = drafts.create(any_database, course, plan, examples.students(2), author="t")
    drafts.issue(any_database, drafts.find(any_database, course, draft_id), author="t")
    edit = examples.WRONGLY_KEYED
    saved_questions.save(any_database, course, "own", edit, {}, author="t", based_on=1)
    right = examples.right_answers(any_database)
    examples.grade(any_database, {"s01": right["s01"], "s02": {"Q1.R": "?"}})
    assert examples.totals(any_database)["s01"] == (5, 5)
    assert [each.student_id for each in marking_queue.waiting(any_database, "quiz")] == ["s02"]
