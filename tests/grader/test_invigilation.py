from datetime import UTC, datetime, timedelta

import pytest

from grader import audit, exams, invigilation, sitting, student_paper
from grader.errors import Conflict, NotFound, PaperClosed, Refusal
from grader.timing import State
from tests.grader.examples import AUTHOR, contents, exam, grade, issue, right_answers

# 09:30 to 11:00 UTC, since London keeps summer time in June.
WINDOW = "timezone: Europe/London\nopens: 2027-06-14 10:30\ncloses: 2027-06-14 12:00\nminutes: 60"


def utc(hour, minute=0, day=14):
    return datetime(2027, 6, day, hour, minute, tzinfo=UTC)


def states(database):
    return [desk.state for desk in invigilation.watch(database, "quiz")]


def test_a_sitting_from_before_it_opens_until_after_it_closes(any_database, clock):
    early, late, absent = issue(any_database, exam(WINDOW))
    waiting = sitting.open_paper(any_database, early)
    with pytest.raises(PaperClosed, match="opens on 14 Jun 2027, 10:30 BST"):
        student_paper.shown_paper(any_database, waiting)
    with pytest.raises(PaperClosed):
        sitting.submit(any_database, early)
    clock.now = utc(9, 30)
    assert sitting.open_paper(any_database, early).deadline == utc(10, 30)
    clock.now = utc(10, 45)
    assert sitting.save(any_database, late, {"Q1.R": "1"}).deadline == utc(11)
    assert states(any_database) == [State.TIME_UP, State.IN_PROGRESS, State.READY]
    desk = invigilation.watch(any_database, "quiz", "s02")[0]
    assert (desk.saved_at, desk.answered, desk.items) == (utc(10, 45), 1, 4)
    clock.now = utc(11)
    assert not sitting.open_paper(any_database, absent).shows_questions
    assert states(any_database) == [State.TIME_UP, State.TIME_UP, State.MISSED]


def test_a_time_limit_is_real_time_across_a_change_of_the_clocks(database, clock):
    token = issue(database, exam("timezone: Europe/London\nminutes: 120"))[0]
    clock.now = datetime(2027, 10, 31, 0, 30, tzinfo=UTC)
    sitting.open_paper(database, token)
    clock.advance(minutes=120)
    with pytest.raises(PaperClosed, match="31 Oct 2027, 02:30 GMT"):
        sitting.save(database, token, {"Q1.R": "1"})


def test_extra_time_lengthens_the_limit_and_delays_the_closing(database, clock):
    early, late, other = issue(database, exam(WINDOW))
    clock.now = utc(9, 30)
    sitting.open_paper(database, early)
    clock.now = utc(10, 40)
    for student in ("s01", "s02", "s02"):
        invigilation.grant_time(database, "quiz", student, 15, author=AUTHOR)
    deadlines = [sitting.open_paper(database, each).deadline for each in (early, late, other)]
    assert deadlines == [utc(10, 45), utc(11, 15), utc(11)]


def test_another_window_gives_a_fresh_time_limit(any_database, clock):
    token = issue(any_database, exam(WINDOW))[0]
    clock.now = utc(9, 30)
    sitting.save(any_database, token, {"Q1.R": "1"})
    next_day = utc(14, day=15), utc(18, day=15)
    invigilation.set_window(any_database, "quiz", "s01", *next_day, author=AUTHOR)
    assert states(any_database)[0] is State.NOT_OPEN
    clock.now = utc(15, day=15)
    paper = sitting.open_paper(any_database, token)
    assert (paper.deadline, paper.answers) == (utc(16, day=15), {"Q1.R": "1"})


def test_reopening_takes_answers_again_and_gives_a_new_receipt(any_database, clock):
    token = issue(any_database, exam("minutes: 60"))[0]
    first = sitting.submit(any_database, token)
    invigilation.reopen(any_database, "quiz", "s01", author=AUTHOR)
    assert sitting.save(any_database, token, {"Q1.R": "1"}).deadline == utc(10)
    assert sitting.submit(any_database, token).code != first.code
    clock.now = utc(12)
    with pytest.raises(Refusal, match="how many minutes"):
        invigilation.reopen(any_database, "quiz", "s01", author=AUTHOR)
    assert states(any_database)[0] is State.SUBMITTED
    invigilation.reopen(any_database, "quiz", "s01", 10, author=AUTHOR)
    invigilation.grant_time(any_database, "quiz", "s01", 5, author=AUTHOR)
    assert sitting.save(any_database, token, {"Q1.R": "2"}).deadline == utc(12, 15)


def test_rescheduling_moves_everyone(database, clock):
    token = issue(database, exam(WINDOW))[0]
    invigilation.reschedule(database, "quiz", None, utc(17), None, author=AUTHOR)
    assert sitting.open_paper(database, token).deadline == utc(17)
    assert audit.exam_log(database, "quiz")[-1].detail.endswith("18:00 BST, no time limit")


@pytest.mark.parametrize(
    ("change", "arguments", "says"),
    [
        (invigilation.grant_time, ("s01", -5), "minutes from 0"),
        (invigilation.grant_time, ("s01", 10**12), "minutes from 0"),
        (invigilation.grant_time, ("s99", 5), "has no paper"),
        (invigilation.reopen, ("s01", 0), "minutes from 1"),
        (invigilation.set_window, ("s01", utc(9, day=15), None), "before it opens"),
        (invigilation.set_window, ("s01", None, datetime.max.replace(tzinfo=UTC)), "its year"),
        (invigilation.reschedule, (None, None, float("nan")), "minutes from"),
    ],
)
def test_impossible_times_are_refused(database, change, arguments, says):
    issue(database, exam(WINDOW))
    before = contents(database)
    with pytest.raises(Refusal, match=says):
        change(database, "quiz", *arguments, author=AUTHOR)
    assert contents(database) == before


def test_no_result_is_shown_before_the_release(database):
    token = issue(database)[0]
    reaction = right_answers(database)["s01"]["Q1.R"]
    sitting.save(database, token, {"Q1.R": str(reaction)})
    sitting.submit(database, token)
    with pytest.raises(PaperClosed, match="not been released"):
        student_paper.results(database, sitting.look(database, token))
    exams.release(database, "quiz", author=AUTHOR)
    results = student_paper.results(database, sitting.look(database, token))
    assert [(row.student.student_id, row.total) for row in results.gradebook.rows] == [("s01", 2)]
    assert float(results.solutions["Q1"].keys["R"].split()[0]) == pytest.approx(reaction, rel=1e-3)
    exams.withhold(database, "quiz", author=AUTHOR)
    assert not sitting.look(database, token).shows_results


def test_nobody_sees_keys_while_they_can_still_write(database, clock):
    writing, idle, _ = issue(database, exam("minutes: 60"))
    sitting.open_paper(database, writing)
    assert exams.release(database, "quiz", author=AUTHOR) == 1
    assert not sitting.look(database, writing).shows_results
    assert sitting.open_paper(database, idle).shows_results
    with pytest.raises(PaperClosed):
        sitting.save(database, idle, {"Q1.R": "copied from the solution"})
    invigilation.reopen(database, "quiz", "s02", 10, author=AUTHOR)
    assert not sitting.look(database, idle).shows_results
    clock.now += timedelta(minutes=60)
    assert sitting.look(database, writing).shows_results


def test_a_student_is_shown_their_own_values_once_started(database):
    token = issue(database)[1]
    with pytest.raises(PaperClosed, match="not been started"):
        student_paper.shown_paper(database, sitting.look(database, token))
    opened = sitting.open_paper(database, token)
    words = student_paper.shown_paper(database, opened).questions["Q2"].text.split()
    span, load = float(words[3]), float(words[6])
    assert load * span / 2 == right_answers(database)["s02"]["Q2.R"]
    echoes = student_paper.read_back(database, opened, {"Q1.R": "3 kN", "Q1.M": "3 kN"})
    assert [echo.readable for echo in echoes.values()] == [True, False]
    with pytest.raises(NotFound):
        student_paper.read_back(database, opened, {"Q9.R": "3"})


def test_only_an_unanswered_exam_can_be_withdrawn(any_database):
    token = issue(any_database)[0]
    exams.withdraw(any_database, "quiz", author=AUTHOR)
    with pytest.raises(NotFound):
        sitting.look(any_database, token)
    issue(any_database, exam("minutes: 5"))
    grade(any_database, {"s01": {"Q1.R": 1}})
    with pytest.raises(Conflict, match="answers or marks on 1 paper"):
        exams.withdraw(any_database, "quiz", author=AUTHOR)
    summary = exams.summary(any_database, "quiz")
    assert (summary.students, summary.present, summary.minutes) == (3, 1, 5)
    actions = [event.action for event in audit.exam_log(any_database, "quiz")]
    assert actions == ["issue", "withdraw", "issue", "import"]
