"""`lecturer` instructs course 1, which has `examples.exam` as `quiz` once `issued` is asked for."""

import pytest

from grader.background.workers import Workers
from grader.people import staffing
from grader.store.database import open_database, sqlite_url
from grader.store.models import Role
from grader.web import create_app
from grader.web.context import DATABASE
from grader.web.staff import work
from tests.grader import examples
from tests.grader.web.staff.people import member


class InProcess(Workers):
    """Spares each test the start of a child process, and ends a job before its request does."""

    def compute(self, work, *args, heavy):
        return super().compute(work, *args, heavy=False)

    def start(self, job, task, *, heavy):
        thread = super().start(job, task, heavy=False)
        thread.join()
        return thread


@pytest.fixture(scope="session")
def _shared_app(tmp_path_factory):
    """Compiling the routes and the templates takes longer than most of these tests."""
    with open_database(sqlite_url(tmp_path_factory.mktemp("app") / "kingpost.db")) as database:
        return create_app(database)


@pytest.fixture
def app(_shared_app, database, quick_hashes):
    _shared_app.testing = True
    _shared_app.extensions.update({DATABASE: database, work.WORKERS: InProcess(database)})
    return _shared_app


@pytest.fixture
def lecturer(app, database):
    return member(app, database, examples.AUTHOR, "default")


@pytest.fixture
def assistant(app, database, lecturer):
    return member(app, database, "assistant@example.edu", "default", Role.ASSISTANT)


@pytest.fixture
def outsider(app, database, lecturer):
    """Instructs course 2, and is no administrator."""
    visitor = member(app, database, "other@example.edu", "OTHER")
    staffing.set_role(database, 2, examples.AUTHOR, None, author="test")
    return visitor


@pytest.fixture
def issued(database, lecturer):
    """The tokens of s01 to s03. Q1 is a beam; Q2 has a choice and the written `why`."""
    return examples.issue(database, examples.exam(questions=examples.WITH_CONCEPTS))
