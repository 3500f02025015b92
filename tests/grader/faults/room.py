"""Students who save without a pause and note what they are told, to be held against the data."""

import threading
from contextlib import contextmanager
from http.client import HTTPException
from itertools import count

from sqlalchemy import select

from grader.store import entries
from grader.store.models import Entry, Paper
from tests.grader.faults.servers import wait_until


class Room:
    """Each student takes the `servers` in turn, as a load balancer would send them.

    acknowledged: (token, revision, answers) of each 200
    refused: (answers, reply) of every other reply; `cut_off` counts saves that got none
    """

    def __init__(self, tokens, *servers):
        self.tokens, self.servers = tokens, list(servers)
        self.acknowledged, self.refused, self.cut_off = [], [], 0
        self._numbers = count(1)

    @contextmanager
    def writing(self):
        over = threading.Event()
        students = [threading.Thread(target=self._write, args=(t, over)) for t in self.tokens]
        for student in students:
            student.start()
        try:
            yield self
        finally:
            over.set()
            for student in students:
                student.join()

    def _write(self, token, over):
        while not over.is_set():
            number = next(self._numbers)
            answers = {"Q1.R": str(number), f"Q2.{'RM'[number % 2]}": f"{number} "}
            try:
                reply = self.servers[number % len(self.servers)].save(token, answers)
            except (OSError, HTTPException, ValueError):
                self.cut_off += 1
            else:
                if reply.status == 200:
                    self.acknowledged.append((token, reply.data["revision"], answers))
                    continue
                self.refused.append((answers, reply))
            over.wait(0.02)

    def wait_for_saves(self, each=5):
        """Until every student has had so many more acknowledged."""
        first = len(self.acknowledged)

        def saved():
            savers = [token for token, *_ in self.acknowledged[first:]]
            return all(savers.count(token) >= each for token in self.tokens)

        wait_until(saved)

    def check(self, database, *, refused_may_be_stored=False):
        """Nothing acknowledged is lost, nothing is half applied, and a refusal says to retry."""
        stored = whole_entries(database)
        assert self.acknowledged
        assert len({each[:2] for each in self.acknowledged}) == len(self.acknowledged)
        for token, revision, answers in self.acknowledged:
            assert stored.get((token, revision)) == answers
        assert all(len(answers) == 2 for answers in stored.values())
        for answers, reply in self.refused:
            assert (reply.status, reply.data["error"]) == (503, "unavailable")
            assert int(reply.retry_after) > 0
            assert refused_may_be_stored or answers not in stored.values()


def whole_entries(database):
    """Texts by token and revision, once each paper is seen to be the sum of its entries."""
    stored = {}
    with database.read() as session:
        for paper in session.scalars(select(Paper)).all():
            own = select(Entry).filter_by(paper_id=paper.id).order_by(Entry.revision)
            history = session.scalars(own).all()
            assert [entry.revision for entry in history] == list(range(1, paper.revision + 1))
            assert paper.answers == {k: v for entry in history for k, v in entry.answers.items()}
            stored |= {(paper.token, e.revision): entries.texts(e.answers) for e in history}
    return stored


def url_of(database):
    return database.engine.url.render_as_string(hide_password=False)
