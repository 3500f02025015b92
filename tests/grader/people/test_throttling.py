from concurrent.futures import ThreadPoolExecutor

from grader.people.throttling import FREE_ATTEMPTS, Throttled, admit, forgive
from tests.grader import examples


def wait_for(database, account="a"):
    try:
        admit(database, account)
    except Throttled as refusal:
        return refusal.seconds
    return 0


def test_the_wait_doubles_up_to_a_quarter_of_an_hour(any_database, clock):
    assert [wait_for(any_database) for _ in range(FREE_ATTEMPTS)] == [0] * FREE_ATTEMPTS
    for seconds in (30, 60, 120, 240, 480, 900, 900):
        assert wait_for(any_database, "A") == seconds
        clock.advance(seconds=seconds)
        assert wait_for(any_database) == 0
    assert wait_for(any_database, "b") == 0
    forgive(any_database, "a")
    assert wait_for(any_database) == 0


def test_guesses_sent_together_gain_nothing(any_database, clock):
    with ThreadPoolExecutor(8) as pool:
        waits = list(pool.map(wait_for, [any_database] * 24))
    assert waits.count(0) == FREE_ATTEMPTS


def test_old_attempts_are_forgotten_and_names_are_not_kept(database, clock):
    wait_for(database, "typed-by-mistake")
    assert "mistake" not in str(examples.contents(database)["throttles"])
    clock.advance(hours=7)
    wait_for(database)
    assert len(examples.contents(database)["throttles"]) == 1
