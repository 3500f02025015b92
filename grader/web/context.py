"""What a view needs of the app that is serving it."""

from flask import current_app, request

from grader.store.database import Database

DATABASE = "kingpost.database"
BASE_URL = "KINGPOST_URL"


def database() -> Database:
    opened: Database = current_app.extensions[DATABASE]
    return opened


def base_url() -> str:
    """What a link for others begins with; it has no slash at its end."""
    return str(current_app.config[BASE_URL] or request.url_root.rstrip("/"))
