"""The servers under load. Each is started here, on loopback, with data of its own."""

import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[1]
COMMANDS = {
    "serve": ["-m", "grader", "serve", "--port", "0"],
    "gunicorn": [
        *("-m", "gunicorn", "--bind=127.0.0.1:0", f"--workers={os.cpu_count()}", "--threads=4"),
        *("--worker-connections=5000", "--keep-alive=75", "--preload", "wsgi:app"),
    ],
    "bare": [str(Path(__file__).with_name("exam_day_bare.py"))],
}


@contextmanager
def database_for(server: str, folder: Path) -> Iterator[str]:
    """SQLite for `serve`; for gunicorn a private PostgreSQL that syncs every commit."""
    if server != "gunicorn":
        yield f"sqlite:///{folder / 'kingpost.db'}"
        return
    sys.path.insert(0, str(ROOT))
    from tests.grader.postgresql import Cluster, find_programs

    programs = find_programs()
    if programs is None:
        raise SystemExit("Install PostgreSQL to try gunicorn.")
    cluster = Cluster(programs, durable=True)
    cluster.start()
    try:
        yield cluster.new_url()
    finally:
        cluster.remove()


@contextmanager
def running(server: str, url: str, folder: Path) -> Iterator[int]:
    """Gives its port. It ends by SIGKILL, so only what it had stored is there to be checked."""
    log = folder / f"{server}.log"
    own = {"KINGPOST_DB": url, "KINGPOST_URL": "", "HOME": str(folder), "PYTHONPATH": str(ROOT)}
    with log.open("w") as output:
        process = subprocess.Popen(
            [sys.executable, "-u", *COMMANDS[server]],
            cwd=folder,
            env=os.environ | own,
            stdout=output,
            stderr=output,
            process_group=0,
        )
    try:
        give_up = time.monotonic() + 60
        while not (found := re.search(r"http://127\.0\.0\.1:(\d+)\D", log.read_text())):
            if process.poll() is not None or time.monotonic() > give_up:
                raise SystemExit(f"{server} did not start:\n{log.read_text()}")
            time.sleep(0.1)
        yield int(found[1])
    finally:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
    if "Traceback" in log.read_text():
        raise SystemExit(f"{server} logged an error:\n{log.read_text()[-3000:]}")
