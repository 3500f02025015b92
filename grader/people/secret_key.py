"""The key that signs cookies. It lives in the database, so every process has the same one."""

import secrets

from grader.store.database import Database
from grader.store.models import Setting
from grader.store.queries import upsert

_NAME = "secret_key"


def secret_key(database: Database) -> str:
    """Made on first use. Of several processes that start together, the first to write wins."""
    with database.read() as session:
        if kept := session.get(Setting, _NAME):
            return kept.value
    with database.write() as session:
        new = {"name": _NAME, "value": secrets.token_hex(32)}
        session.execute(upsert(session, Setting, replace=False), new)
        return session.get_one(Setting, _NAME).value
