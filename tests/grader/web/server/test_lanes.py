import queue
import threading

import pytest

from grader.web.server.lanes import Lane, Patience


class Desk:
    """A lane with one thread, whose work ends, and whose time passes, when the test says."""

    def __init__(self, patience):
        self.now, self.done = 0.0, []
        self._began, self._may_end = queue.Queue(), threading.Semaphore(0)
        self.lane = Lane(1, patience, lambda: self.now)
        self.add()
        self._began.get(timeout=20)

    def add(self, name=""):
        def work():
            self._began.put(name)
            self._may_end.acquire()
            self.done.append(name)

        self.lane.add(work)

    def pass_on(self, seconds):
        """The work in hand ends after so long, and the next begins."""
        self.now += seconds
        self._may_end.release()
        self._began.get(timeout=20)

    def close(self):
        self._may_end.release(10_000)
        self.lane.close(20)


@pytest.fixture
def desk():
    desk = Desk(Patience(burst=5, standing=0.2, overload=8))
    yield desk
    desk.close()


def test_work_is_done_in_order_and_before_closing(desk):
    for name in "abc":
        desk.add(name)
    desk.close()
    assert desk.done == ["", "a", "b", "c"]


def test_a_stall_fills_a_lane_however_short_its_queue(desk):
    desk.add()
    desk.now = 4.9
    assert not desk.lane.is_full
    desk.now = 5.1
    assert desk.lane.is_full


def test_a_burst_is_let_in_up_to_what_its_pace_allows(desk):
    for _ in range(200):
        desk.add()
        desk.pass_on(0.1)
    admitted = 0
    while not desk.lane.is_full:
        desk.add()
        admitted += 1
    assert admitted == 51  # 5 s at 0.1 s each, and one in front of which the wait was just 5 s


def test_a_queue_that_never_empties_is_kept_short_until_it_does(desk):
    for _ in range(10):
        desk.add()
    fullness = []
    for _ in range(18):
        desk.add()
        desk.pass_on(0.5 if len(fullness) < 16 else 0.01)
        fullness.append(desk.lane.is_full)
    assert fullness == [False] * 16 + [True] * 2
    for _ in range(10):
        desk.pass_on(0.01)
    desk.add()
    desk.now += 1
    assert not desk.lane.is_full


def test_work_that_fails_does_not_end_the_lane(caplog):
    lane, done = Lane(1), []
    lane.add(lambda: 1 / 0)
    lane.add(lambda: done.append(True))
    lane.close(20)
    assert done
    assert "ZeroDivisionError" in caplog.text
