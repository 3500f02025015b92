"""What a view needs of the app that is serving it."""

from datetime import datetime

from flask import current_app, request

from grader.store.database import Database

DATABASE = "kingpost.database"
BASE_URL = "KINGPOST_URL"
ARRIVED = "kingpost.arrived"


def database() -> Database:
    opened: Database = current_app.extensions[DATABASE]
    return opened


def arrived() -> datetime | None:
    """When the request reached the server, if the server says: it may have queued since."""
    return request.environ.get(ARRIVED)


def base_url() -> str:
    """What a link for others begins with; it has no slash at its end."""
    return str(current_app.config[BASE_URL] or request.url_root.rstrip("/"))
