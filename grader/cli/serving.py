"""Running the service."""

import errno
import gc
import logging
import os
import re
import signal
import socket
from collections.abc import Callable
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

import click

from grader.cli.options import DEFAULT_HOST, DEFAULT_PORT
from grader.cli.terminal import note, say
from grader.errors import Refusal

if TYPE_CHECKING:
    from grader.links import Link
    from grader.store.database import Database

MOST_CONNECTIONS = 10_000
IDLE_SECONDS = 120
_BACKLOG = 2_048
_EVERY_ADDRESS = ("0.0.0.0", "::", "")


@click.command()
@click.option(
    "--host",
    default=DEFAULT_HOST,
    show_default=True,
    help="The address to listen on; 0.0.0.0 lets other machines in.",
)
@click.option("--port", type=click.IntRange(0, 65535), default=DEFAULT_PORT, show_default=True)
def serve(host: str, port: int) -> None:
    """Run the web service for students and staff, until Ctrl+C.

    Behind a proxy, set KINGPOST_URL to the address that people type.

    \b
    Example:
      kingpost serve --host 0.0.0.0 --port 8000
    """
    from grader.people import accounts
    from grader.store.database import open_database

    with _listen(host, port) as listener, open_database() as database:

        def announce(base: str) -> None:
            say(f"Students open their links, or sign in at {base}/")
            if key := accounts.set_up_key(database):
                say("To make the first staff account, open this one-time link:")
                say(f"  {accounts.set_up_url(base, key)}")
            else:
                say(f"Staff sign in at {base}/staff/")

        _run(database, listener, host, announce)


def serve_demo(database: "Database", exam_id: str, student: "Link", host: str, port: int) -> None:
    from grader.samples.instructor import EMAIL, new_password

    def announce(base: str) -> None:
        say(f"Instructor:  {base}/staff/")
        say(f"             as {EMAIL} with the password {new_password(database, exam_id)}")
        say(f"Student:     {student.url(base)}")
        say(
            f"             or at {base}/ with the id {student.student.student_id} "
            f"and the code {student.access_code}"
        )

    with _listen(host, port) as listener:
        _run(database, listener, host, announce)


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=_BACKLOG)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None)
        if number == errno.EADDRINUSE:
            other = port + 1 if port < 65535 else DEFAULT_PORT
            reason = (
                f"Port {port} is in use, perhaps by another Kingpost. "
                f"Stop that, or add --port {other}."
            )
        elif number == errno.EACCES:
            reason = f"This account may not listen on port {port}. Try --port {DEFAULT_PORT}."
        else:
            reason = (
                f'"{host}" is not an address of this machine. '
                "Leave --host out, or give 0.0.0.0 to let other machines in."
            )
        raise Refusal(reason) from None


def _run(
    database: "Database", listener: socket.socket, host: str, announce: Callable[[str], None]
) -> None:
    from waitress.server import create_server

    from grader.web import create_app
    from grader.web.context import BASE_URL
    from grader.web.server.affinity import keep_to_one_core
    from grader.web.server.connections import Connections
    from grader.web.server.dispatcher import Dispatcher

    app = create_app(database)
    local = _address(host, listener.getsockname()[1])
    base = app.config[BASE_URL] or local
    dispatcher = Dispatcher(app, urlsplit(base).path)
    sockets: dict[int, Any] = {}
    create_server(
        dispatcher,
        _dispatcher=dispatcher,  # type: ignore[arg-type]
        map=sockets,
        sockets=[listener],
        backlog=_BACKLOG,
        connection_limit=_connection_limit(),
        channel_timeout=IDLE_SECONDS,
        cleanup_interval=IDLE_SECONDS // 12,
        max_request_body_size=2 * app.config["MAX_CONTENT_LENGTH"],
        url_prefix=urlsplit(base).path,
        ident="Kingpost",
    )
    # What is loaded by now stays, and no collection need hold saves up to look through it.
    gc.freeze()
    logging.getLogger("waitress").addFilter(_without_path)
    say(f"Kingpost is serving {database.name} at {local}/ (Ctrl+C stops it).")
    announce(base)
    if host == DEFAULT_HOST and base == local:
        note("only this machine can connect. To let others in, add --host 0.0.0.0")
    _take_stops_like_ctrl_c()
    keep_to_one_core()
    try:
        Connections(sockets, dispatcher.handover).serve()
    except KeyboardInterrupt:
        dispatcher.shutdown()


def _take_stops_like_ctrl_c() -> None:
    """A service manager's, and a closed terminal's unless `nohup` has waived that."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) is signal.SIG_DFL:
        signal.signal(signal.SIGHUP, signal.default_int_handler)


def _without_path(record: logging.LogRecord) -> bool:
    """Waitress names the path of a request that failed, and a path may hold a token."""
    record.msg, record.args = re.sub(r"serving /.*", "serving a request", record.getMessage()), ()
    return True


def _address(host: str, port: int) -> str:
    name = socket.gethostname() if host in _EVERY_ADDRESS else host
    return f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"


def _connection_limit() -> int:
    """Waitress's own limit of 100 is less than one room's browsers keep open."""
    if os.name == "nt":
        return 500  # select() there watches 512 sockets at most
    import resource

    spare = 256
    allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = MOST_CONNECTIONS + spare
    if 0 <= allowed < wanted:
        allowed = wanted if ceiling == resource.RLIM_INFINITY else min(wanted, ceiling)
        resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, ceiling))
        return max(100, allowed - spare)
    return MOST_CONNECTIONS
