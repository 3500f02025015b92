import pytest
from sqlalchemy import delete, select

from grader import audit, editions, exams, invigilation, issuing, links, listings
from grader.cohort import issued_papers
from grader.errors import Conflict, NotFound, Refusal
from grader.gradebook import Student
from grader.people import courses
from grader.store.models import Course, Enrolment, Staff, User
from question_bank.exam import load_exam
from tests.grader.examples import (
    AUTHOR,
    BEAM,
    POOL,
    TWO_BEAMS,
    WRONGLY_KEYED,
    contents,
    exam,
    exam_source,
    grade,
    issue,
    right_answers,
    students,
)


def keys(database, exam_id="quiz"):
    rows = listings.key_rows(issued_papers(database, exam_id))
    return {(student, item): value for student, item, value, _ in rows}


def closed_forms(database):
    answers = right_answers(database)
    return {(student, item): key for student in answers for item, key in answers[student].items()}


def test_each_key_follows_from_that_students_own_values(any_database, monkeypatch):
    monkeypatch.setattr("grader.cohort._THAWED_AT_ONCE", 7)
    issue(any_database, exam(questions=POOL), count=20)
    assert len(keys(any_database)) == 40
    assert keys(any_database) == pytest.approx(closed_forms(any_database), rel=1e-12)
    alone = listings.key_rows(issued_papers(any_database, "quiz", "s17"))
    assert all(keys(any_database)[student, item] == value for student, item, value, _ in alone)


def test_a_seed_fixes_the_papers_but_never_the_links(database):
    tokens = [
        issue(database, exam(exam_id=name), count=6, seed=seed)
        for name, seed in (("a", 7), ("b", 7), ("c", None), ("d", None))
    ]
    assert keys(database, "a") == keys(database, "b")
    assert keys(database, "c") != keys(database, "d")
    assert len({token for each in tokens for token in each}) == 24


def test_issuing_again_adds_only_new_students(any_database):
    tokens, before = issue(any_database), keys(any_database)
    stored = contents(any_database)
    assert issuing.issue(any_database, exam(), students(3), author=AUTHOR).added == 0
    assert contents(any_database) == stored
    done = issuing.issue(any_database, exam(), students(5)[:0:-1], author=AUTHOR, seed=1)
    assert (done.added, done.kept, done.edited) == (2, 3, False)
    assert done.notes == ("Not on this roster, but keeping their papers: s01.",)
    assert before.items() < keys(any_database).items()
    assert [link.token for link in links.list_links(any_database, "quiz")][:3] == tokens
    assert len({(own["Q1.R"], own["Q1.M"]) for own in right_answers(any_database).values()}) == 5


def test_ids_that_lost_their_zeros_get_no_second_paper(database):
    def roster(*ids):
        return [Student(student_id, "A student") for student_id in ids]

    issuing.issue(database, exam(), roster("007", "ab1", "08", "008", "09"), author=AUTHOR)
    done = issuing.issue(database, exam(), roster("7", "AB1", "8", "09", "9"), author=AUTHOR)
    assert done.notes[0] == "Taken as the same students: 7 for 007, AB1 for ab1."
    assert [link.student.student_id for link in links.list_links(database, "quiz")][5:] == [
        "8",
        "9",
    ]


def test_a_newcomer_gets_the_exam_as_issued_even_if_the_file_was_edited(database):
    issue(database)
    assert issuing.issue(database, exam(beam=WRONGLY_KEYED), students(4), author=AUTHOR).edited
    assert keys(database) == pytest.approx(closed_forms(database))


def test_sources_and_images_are_frozen(any_database, tmp_path):
    image = b'<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"></svg>'
    source = BEAM + "image: {file: site.svg, description: The site}\n"
    (tmp_path / "site.svg").write_bytes(image)
    (tmp_path / "beam.yaml").write_text(source)
    (tmp_path / "exam.yaml").write_text(exam_source())
    issue(any_database, load_exam(tmp_path / "exam.yaml"), path=tmp_path / "exam.yaml")
    assert editions.edited_file(any_database, "quiz") is None
    (tmp_path / "site.svg").unlink()
    assert editions.edited_file(any_database, "quiz") == tmp_path / "exam.yaml"
    question = editions.issued_exam(any_database, "quiz").questions[0].question
    assert (question.name, question.source, question.files) == ("beam", source, {"site.svg": image})


def test_a_roster_corrects_a_name_but_does_not_blank_an_email(database):
    issue(database, count=1)
    done = issuing.issue(database, exam(), [Student("s01", "Student One")], author=AUTHOR)
    assert "s01" in done.notes[0]
    student = links.link_of(database, "quiz", "s01").student
    assert student == Student("s01", "Student One", "s01@example.edu")


@pytest.mark.parametrize(
    ("roster", "options", "says"),
    [
        ([], {}, "no students"),
        (students(2) * 2, {}, "s01, s02 more than once"),
        ([Student(" ", "Nobody")], {}, "needs an id"),
        (students(2), {"course": " "}, "course's code"),
    ],
)
def test_a_refused_issue_stores_nothing(database, roster, options, says):
    with pytest.raises(Refusal, match=says):
        issuing.issue(database, exam(), roster, author=AUTHOR, **options)
    assert not any(contents(database).values())


@pytest.mark.parametrize("already", [0, 2])
def test_of_two_issues_at_once_the_later_is_refused_whole(any_database, already):
    if already:
        issue(any_database, count=already)

    def overtake(stage, done, total):
        issue(any_database, count=3)

    with pytest.raises(Conflict):
        issue(any_database, count=5, progress=overtake)
    assert (
        len(contents(any_database)["enrolments"])
        == exams.summary(any_database, "quiz").students
        == 3
    )


def test_an_exams_id_is_unique_across_courses(database):
    issue(database, course="CIVE2")
    with pytest.raises(Conflict, match="Another course"):
        issue(database, course="CIVE3")
    with pytest.raises(NotFound, match='did you mean "quiz"'):
        exams.summary(database, "quis")


def test_the_first_account_teaches_courses_made_before_and_after_it(any_database):
    issue(any_database)
    with any_database.write() as session:
        user = User(email=AUTHOR, login_token="first", admin=True)
        session.add_all([user, User(email="other@example.edu", login_token="second")])
        session.flush()
        courses.adopt_unstaffed_courses(session, user.id)
    issue(any_database, exam(exam_id="later"), course="CIVE2")
    with any_database.read() as session:
        staff = session.execute(select(Course.code, Staff.user_id, Staff.role).join(Staff)).all()
    assert sorted(staff) == [("CIVE2", user.id, "instructor"), ("default", user.id, "instructor")]


def test_deleting_an_enrolment_leaves_nothing_that_names_the_student(any_database):
    issue(any_database)
    grade(any_database, {"s02": {"Q1.R": "their answer"}})
    invigilation.grant_time(any_database, "quiz", "s02", 5, author=AUTHOR)
    with any_database.write() as session:
        session.execute(delete(Enrolment).where(Enrolment.student_id == "s02"))
    left = str(contents(any_database))
    assert not any(trace in left for trace in ("'s02", "Student 02", "their answer"))
    assert audit.exam_log(any_database, "quiz")[-1].action == "grant time"
    assert len(issue(any_database, count=4)) == 4


@pytest.mark.parametrize("stand_in", ["S2@example.edu", "s2"])
@pytest.mark.parametrize("order", [1, -1])
def test_a_student_whom_one_roster_knows_only_by_email_gets_no_second_paper(
    database, stand_in, order
):
    first, second = ["20931", stand_in][::order]
    for student_id in (first, second):
        roster = [Student(student_id, "Student 02", "s2@example.edu")]
        done = issuing.issue(database, exam(), roster, author=AUTHOR)
    assert (done.added, done.notes) == (0, (f"Taken as the same students: {second} for {first}.",))


def test_two_ids_with_one_email_are_two_students(database):
    for student_id in ("20931", "20958"):
        roster = [Student(student_id, "A student", "office@example.edu")]
        assert issuing.issue(database, exam(), roster, author=AUTHOR).added == 1


@pytest.mark.parametrize(
    ("group", "warned"), [("choose: 1", True), ("draw: 1", True), ("draw: 2", False)]
)
def test_alternatives_of_unequal_marks_are_pointed_out(database, group, warned):
    questions = f"[{{{group}, of: {TWO_BEAMS}}}]"
    done = issuing.issue(database, exam(questions=questions), students(1), author=AUTHOR)
    assert any("Q1 has 5, Q2 has 10" in note for note in done.notes) is warned
