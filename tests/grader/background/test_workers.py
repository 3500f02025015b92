import os
import threading

import pytest

from grader.background import jobs, workers
from grader.background.jobs import Outcome, State
from grader.errors import Refusal, Unavailable
from grader.people import accounts, staffing
from tests.grader import chores, examples


@pytest.fixture
def crew(database):
    crew = workers.Workers(database)
    yield crew
    crew.close()


def new_job(database):
    known = accounts.list_accounts(database) or [accounts.add_account(database, examples.AUTHOR)]
    course = staffing.create_course(database, known[0], os.urandom(4).hex(), "Course")
    return jobs.create(database, course, None, "test", {}, author="test")


def latest(database, job):
    return jobs.find(database, job.course_id, job.id)


def test_a_dead_child_is_reported_and_the_next_job_gets_a_humble_new_one(database, crew):
    doomed, job = new_job(database), new_job(database)
    crew.start(doomed, chores.die, heavy=True).join()
    assert latest(database, doomed).state is State.LOST
    crew.start(job, chores.whereabouts, heavy=True).join()
    result = latest(database, job).result
    assert result["pid"] != os.getpid()
    assert os.name != "posix" or result["niceness"] == min(os.nice(0) + 10, 19)


def test_a_childs_refusal_reaches_the_page(crew):
    with pytest.raises(Refusal, match="Not today"):
        crew.compute(chores.refuse, heavy=True)


def test_pages_that_wait_cannot_take_every_thread(database, monkeypatch):
    monkeypatch.setattr(workers, "MOST_WAITING", 0)
    with pytest.raises(Unavailable, match="being worked out"):
        workers.Workers(database).compute(chores.refuse, heavy=True)


def test_progress_is_in_the_database_while_the_job_runs(database, crew, monkeypatch):
    monkeypatch.setattr(workers, "PROGRESS_SECONDS", 0)
    job, halfway, onward = new_job(database), threading.Event(), threading.Event()

    def task(database, job, progress):
        progress("Marking", 3, 7)
        halfway.set()
        onward.wait(20)
        return Outcome({"marked": 7})

    attending = crew.start(job, task, heavy=False)
    halfway.wait(20)
    seen = latest(database, job)
    onward.set()
    attending.join()
    assert (seen.state, seen.stage, seen.done, seen.total) == (State.RUNNING, "Marking", 3, 7)
    assert (latest(database, job).state, latest(database, job).result) == ("done", {"marked": 7})


@pytest.mark.parametrize(
    ("error", "state"),
    [(Refusal("No."), State.REFUSED), (Unavailable("Gone."), State.LOST), (KeyError(), State.LOST)],
)
def test_only_a_refusal_is_reported_as_having_stored_nothing(database, crew, error, state):
    def task(database, job, progress):
        raise error

    job = new_job(database)
    crew.start(job, task, heavy=False).join()
    assert latest(database, job).state is state


def test_a_job_whose_server_falls_silent_is_lost_until_it_reports(any_database, clock):
    job = new_job(any_database)
    clock.advance(seconds=40)
    jobs.beat(any_database, job)
    clock.advance(seconds=40)
    assert latest(any_database, job).state is State.RUNNING
    clock.advance(seconds=10)
    assert latest(any_database, job).state is State.LOST
    jobs.finish(any_database, job, Outcome())
    jobs.give_up(any_database, job, State.LOST)
    assert latest(any_database, job).state is State.DONE
