"""The web service. Views read the request, call a use case and show the result."""

import os

from flask import Flask

from grader.links import checked_base_url
from grader.people.secret_key import secret_key
from grader.store.database import Database, open_database
from grader.web import (
    api,
    entrance,
    failures,
    filters,
    health,
    paper,
    practice,
    security,
    staff,
    static_files,
)
from grader.web.context import BASE_URL, DATABASE

__all__ = ["create_app"]


def create_app(database: Database | None = None, base_url: str | None = None) -> Flask:
    """Without arguments, these come from `KINGPOST_DB` and `KINGPOST_URL`.

    `base_url` is the address at which people reach the service; with https, cookies are secure.
    """
    app = Flask(__name__, static_url_path=static_files.address())
    database = app.extensions[DATABASE] = database or open_database()
    base_url = base_url or os.environ.get(BASE_URL)
    app.config[BASE_URL] = checked_base_url(base_url).rstrip("/") if base_url else None
    app.secret_key = secret_key(database)
    security.protect(app)
    failures.explain(app)
    filters.install(app)
    for routes in (entrance, paper, practice, api, health):
        app.register_blueprint(routes.blueprint)
    staff.register(app)
    static_files.keep_in_memory(app)
    # A server may fork next, and a connection must not be shared with the child.
    database.close()
    return app
