"""The yardstick: a bare Flask route that does one durable SQLite insert.

Waitress serves it under Kingpost's event loop, since its own is slow with 2,000 connections. Its
threads keep to one core, as Kingpost's do.
"""

import logging
import sqlite3
import threading
from typing import Any

from flask import Flask, request
from waitress.server import create_server

from grader.web.server.affinity import keep_to_one_core
from grader.web.server.connections import Connections

app = Flask(__name__)
writer = threading.Lock()


@app.put("/api/v1/answers")
def save() -> dict[str, int | None]:
    with writer:
        row = connection.execute("INSERT INTO answers VALUES (?)", [request.get_data()])
        return {"revision": row.lastrowid}


if __name__ == "__main__":
    keep_to_one_core()
    connection = sqlite3.connect("bare.db", isolation_level=None, check_same_thread=False)
    connection.executescript(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE answers (body)"
    )
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    sockets: dict[int, Any] = {}
    server: Any = create_server(
        app, map=sockets, host="127.0.0.1", port=0, connection_limit=10_000, backlog=2_048
    )
    print(f"http://127.0.0.1:{server.effective_port}/", flush=True)
    Connections(sockets).serve()
