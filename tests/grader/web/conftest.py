"""`client` makes requests directly; `page` is Chromium, for the app that `server` serves."""

import threading

import pytest
from waitress import create_server, wasyncore

from grader.web import create_app
from grader.web.server.connections import Connections
from tests.grader.web.browsing import DESKTOP


@pytest.fixture
def app(database):
    app = create_app(database)
    app.testing = True
    return app


@pytest.fixture
def client(app):
    return app.test_client()


@pytest.fixture
def server(app):
    """The app's address on the loopback interface, without a closing slash."""
    sockets, stopping = {}, threading.Event()
    server = create_server(app, map=sockets, host="127.0.0.1", port=0)
    thread = threading.Thread(
        target=Connections(sockets).serve, args=[stopping.is_set], daemon=True
    )
    thread.start()
    yield f"http://127.0.0.1:{server.effective_port}"
    stopping.set()
    server.pull_trigger()
    thread.join()
    server.task_dispatcher.shutdown()
    wasyncore.close_all(sockets)


@pytest.fixture
def new_page(chromium, server):
    """Opens a browser of its own, with playwright's options for a context.

    A script error, a breach of the content security policy or an outside request fails the test.
    """
    contexts, faults = [], []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def note_outside(request):
        if not request.url.startswith((server, "data:", "blob:")):
            faults.append(request.url)

    def open_page(**options):
        context = chromium.new_context(**{"base_url": server, **DESKTOP, **options})
        context.set_default_timeout(20_000)
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", note_breach)
        context.on("request", note_outside)
        contexts.append(context)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()
