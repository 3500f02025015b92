import pytest

from grader import exams, invigilation, practice
from grader.errors import NotFound
from grader.people.courses import ensure_course
from grader.store.models import QuestionVersion, SavedQuestion
from tests.grader import examples
from tests.grader.examples import AUTHOR, BEAM, CONCEPTS


@pytest.fixture
def course(any_database):
    with any_database.write() as session:
        return ensure_course(session, "practising").id


def save_and_open(database, course, name, *sources):
    with database.write() as session:
        saved = SavedQuestion(course_id=course, name=name)
        session.add(saved)
        session.flush()
        for number, source in enumerate(sources, 1):
            session.add(
                QuestionVersion(question_id=saved.id, number=number, source=source, author="")
            )
    practice.open_question(database, course, name, author=AUTHOR)


def held_back(database, course):
    return {each.name for each in practice.list_questions(database, course) if each.held_back}


def test_opening_and_closing(any_database, course):
    assert practice.class_token(any_database, course) is None
    save_and_open(any_database, course, "mine", CONCEPTS, BEAM)
    token = practice.class_token(any_database, course)
    practice.open_question(any_database, course, "mine", author=AUTHOR)
    assert practice.course_of(any_database, token).id == course
    assert practice.offered_question(any_database, course, "mine").source == BEAM
    practice.close_question(any_database, course, "mine")
    assert practice.list_questions(any_database, course) == []
    with pytest.raises(NotFound):
        practice.open_question(any_database, course, "./exam.yaml", author=AUTHOR)


def test_copies_are_held_back_until_nobody_can_write_in_any_course(any_database, course, clock):
    reworded = BEAM.replace("Simply supported beam", "Drill").replace("Reaction at A", "Support")
    save_and_open(any_database, course, "drill", reworded)
    save_and_open(any_database, course, "ideas", CONCEPTS.replace("Concepts", "Ideas"))
    save_and_open(any_database, course, "other", BEAM.replace("B: roller", "B: fixed"))
    examples.issue(any_database, examples.exam(questions=examples.WITH_CONCEPTS))
    assert held_back(any_database, course) == {"drill", "ideas"}
    exams.release(any_database, "quiz", author=AUTHOR)
    assert held_back(any_database, course) == set()
    invigilation.reopen(any_database, "quiz", "s02", 20, author=AUTHOR)
    with pytest.raises(NotFound):
        practice.offered_question(any_database, course, "drill")
    clock.advance(minutes=20)
    assert practice.offered_question(any_database, course, "drill").title == "Drill"
