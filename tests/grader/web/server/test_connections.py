import queue
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from unittest.mock import Mock

from waitress import create_server, wasyncore

from grader.web.server import connections
from grader.web.server.connections import Connections, Handover


def echo(environ, start_response):
    body = environ["wsgi.input"].read()
    start_response("200 OK", [("Content-Length", str(len(body)))])
    return [body]


@contextmanager
def serving(handover=None, **options):
    sockets, stopping = {}, threading.Event()
    server = create_server(echo, map=sockets, host="127.0.0.1", port=0, **options)
    thread = threading.Thread(
        target=Connections(sockets, handover).serve, args=[stopping.is_set], daemon=True
    )
    thread.start()
    try:
        yield int(server.effective_port)
    finally:
        stopping.set()
        server.pull_trigger()
        thread.join()
        server.task_dispatcher.shutdown()
        wasyncore.close_all(sockets)


def test_no_request_has_to_wait_for_a_sweep(monkeypatch):
    """Connections are kept, closed and dropped midway, so that descriptors are used again."""
    monkeypatch.setattr(connections, "SWEEP_SECONDS", 600)

    def visit(number):
        with closing(HTTPConnection("127.0.0.1", port, timeout=20)) as connection:
            for size in (10, 3_000_000 if number % 20 == 0 else 100, 1):
                body = bytes([number]) * size
                connection.request("PUT", "/", body, {"Connection": "close"} if number % 3 else {})
                assert connection.getresponse().read() == body
            connection.request("PUT", "/", b"never read")
        return True

    with serving() as port, ThreadPoolExecutor(8) as pool:
        assert all(pool.map(visit, range(100)))


def test_an_idle_connection_is_closed(monkeypatch):
    monkeypatch.setattr(connections, "SWEEP_SECONDS", 0.05)
    with (
        serving(channel_timeout=0, cleanup_interval=0) as port,
        socket.create_connection(("127.0.0.1", port), timeout=20) as idle,
    ):
        assert idle.recv(1) == b""


def test_a_queued_connection_is_left_alone_until_it_is_taken_up(monkeypatch):
    monkeypatch.setattr(connections, "SWEEP_SECONDS", 600)
    handover, queued = Handover(), queue.Queue()

    def add_task(channel):
        if channel.requests[0].path == "/brief":
            handover.brief.append(channel.service)
        else:
            channel.readable = Mock(wraps=channel.readable)
            handover.queued.add(channel)
            queued.put(channel)

    with (
        serving(handover, _dispatcher=Mock(add_task=add_task)) as port,
        closing(HTTPConnection("127.0.0.1", port, timeout=20)) as waiting,
        closing(HTTPConnection("127.0.0.1", port, timeout=20)) as other,
    ):
        waiting.request("PUT", "/", b"queued")
        channel = queued.get(timeout=20)
        for _ in range(20):
            other.request("PUT", "/brief", b"at once")
            assert other.getresponse().read() == b"at once"
        assert channel.readable.call_count == 1
        handover.queued.discard(channel)
        handover.taken_up.append(channel)
        channel.service()
        assert waiting.getresponse().read() == b"queued"
        waiting.request("PUT", "/brief", b"again")
        assert waiting.getresponse().read() == b"again"
