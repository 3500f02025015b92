"""Where heavy work runs: in child processes of low priority, away from students' saves.

A thread would not do, since it holds the interpreter's lock that every save needs.
"""

import logging
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from functools import cache
from typing import Any, Concatenate, ParamSpec, TypeVar

from grader.background import jobs
from grader.background.jobs import Job, Outcome, State
from grader.errors import Refusal, Unavailable
from grader.progress import Progress
from grader.store.database import Database, open_database
from question_bank.errors import QuestionError

P = ParamSpec("P")
T = TypeVar("T")
Task = Callable[[Database, Job, Progress], Outcome]

HEARTBEAT_SECONDS = 5.0
PROGRESS_SECONDS = 0.7
MOST_WAITING = 4
"""Each page that waits for a child holds one of the threads that also take saves."""
_NICENESS = 10
_BELOW_NORMAL_PRIORITY_CLASS = 0x4000

_log = logging.getLogger(__name__)


class Children:
    """Processes that are started on first use, and replaced if one dies."""

    def __init__(self, database: Database, most: int) -> None:
        self._url = database.engine.url.render_as_string(hide_password=False)
        self._most = most
        self._pool: ProcessPoolExecutor | None = None
        self._lock = threading.Lock()

    def submit(
        self, work: Callable[Concatenate[Database, P], T], *args: P.args, **kwargs: P.kwargs
    ) -> "Future[T]":
        """`work` is a module's function, and is given the child's own database."""
        with self._lock:
            if self._pool is not None:
                with suppress(BrokenProcessPool):
                    return self._pool.submit(_with_database, self._url, work, args, kwargs)
            # A forked child would inherit locks that other threads hold; Windows cannot fork.
            context = multiprocessing.get_context("spawn")
            self._pool = ProcessPoolExecutor(self._most, context, become_worker)
            return self._pool.submit(_with_database, self._url, work, args, kwargs)

    def close(self) -> None:
        with self._lock:
            if self._pool is not None:
                self._pool.shutdown(cancel_futures=True)
            self._pool = None


class Workers:
    """Pages have children of their own, so that none waits behind a long job.

    Work that is not `heavy` is over before a child would have started, and stays in this process.
    """

    def __init__(self, database: Database) -> None:
        self._database = database
        self._for_pages = Children(database, most=2)
        self._waiting = threading.Semaphore(MOST_WAITING)
        self._for_jobs = Children(database, most=2)

    def compute(self, work: Callable[..., T], *args: Any, heavy: bool) -> T:
        """`work(database, *args)`, waited for."""
        if not heavy:
            return work(self._database, *args)
        if not self._waiting.acquire(blocking=False):
            raise Unavailable(f"{MOST_WAITING} reports are being worked out already.")
        try:
            return self._for_pages.submit(work, *args).result()
        except BrokenProcessPool:
            raise Unavailable("A worker process died, perhaps for lack of memory.") from None
        finally:
            self._waiting.release()

    def start(self, job: Job, task: Task, *, heavy: bool) -> threading.Thread:
        """Returns the thread that vouches for the job, which ends when the job does."""
        thread = threading.Thread(target=self._attend, args=(job, task, heavy), daemon=True)
        thread.start()
        return thread

    def close(self) -> None:
        self._for_pages.close()
        self._for_jobs.close()

    def _attend(self, job: Job, task: Task, heavy: bool) -> None:
        try:
            running = self._for_jobs.submit(run, job, task) if heavy else self._in_thread(job, task)
            while not wait([running], HEARTBEAT_SECONDS).done:
                with suppress(Unavailable):
                    jobs.beat(self._database, job)
            running.result()
        except Exception as error:
            # A child that was killed, as by Ctrl+C, leaves no traceback worth reading.
            traced = not isinstance(error, BrokenProcessPool)
            _log.error("The job %s stopped before it could report", job.kind, exc_info=traced)
            with suppress(Unavailable):
                jobs.give_up(self._database, job, State.LOST)

    def _in_thread(self, job: Job, task: Task) -> "Future[None]":
        threads = ThreadPoolExecutor(1)
        running = threads.submit(run, self._database, job, task)
        threads.shutdown(wait=False)
        return running


def run(database: Database, job: Job, task: Task) -> None:
    """Carry a job out, and record how it ended."""
    reported = time.monotonic()

    def progress(stage: str, done: int, total: int) -> None:
        nonlocal reported
        if time.monotonic() - reported >= PROGRESS_SECONDS:
            with suppress(Unavailable):
                jobs.advance(database, job, stage, done, total)
            reported = time.monotonic()

    try:
        outcome = task(database, job, progress)
    except Unavailable:
        raise  # a connection lost during a commit leaves it unknown what was stored
    except (Refusal, QuestionError) as refusal:
        jobs.give_up(database, job, State.REFUSED, str(refusal))
    else:
        jobs.finish(database, job, outcome)


def _with_database(url: str, work: Callable[..., T], args: Any, kwargs: Any) -> T:
    return work(_opened(url), *args, **kwargs)


@cache
def _opened(url: str) -> Database:
    return open_database(url)


def become_worker(niceness: int = _NICENESS) -> None:
    if sys.platform == "win32":
        import ctypes

        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.SetPriorityClass(this_process, _BELOW_NORMAL_PRIORITY_CLASS)
    else:
        os.nice(niceness)
    # Ctrl+C reaches every process of the terminal; a child then ends at once, with no traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """An orphan must not finish a job that has been reported lost."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
