"""A private PostgreSQL cluster, reachable only through a socket in its own temporary folder."""

import os
import shutil
import subprocess
import tempfile
from itertools import count
from pathlib import Path


def find_programs():
    """The folder that holds initdb and pg_ctl, or None."""
    if found := shutil.which("initdb"):
        return Path(found).resolve().parent
    installed = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    return installed[-1].parent if installed else None


class Cluster:
    def __init__(self, programs, durable=False):
        self.programs = programs
        self.fsync = "on" if durable else "off"
        self.folder = Path(tempfile.mkdtemp(prefix="kingpost-pg-"))
        # initdb refuses to run as root.
        self.user = "postgres" if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.folder, self.user)
        self.numbers = count()
        self.run("initdb", "--auth=trust", "--username=kingpost", "--encoding=UTF8", "--no-sync")

    def run(self, program, *arguments):
        subprocess.run(
            [self.programs / program, "-D", self.folder / "data", *arguments],
            user=self.user,
            cwd=self.folder,
            check=True,
            stdout=subprocess.DEVNULL,
        )

    def start(self):
        options = f"-c listen_addresses='' -k {self.folder} -c fsync={self.fsync}"
        self.run("pg_ctl", "start", "--wait", "-l", self.folder / "log", "-o", options)

    def stop(self):
        self.run("pg_ctl", "stop", "--wait", "--mode=immediate")

    def remove(self):
        self.stop()
        shutil.rmtree(self.folder)

    def url(self, name):
        return f"postgresql://kingpost@/{name}?host={self.folder}"

    def new_url(self):
        """The URL of a new, empty database."""
        import psycopg

        name = f"test_{next(self.numbers)}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)
