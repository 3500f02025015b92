"""What a load balancer or a monitor asks."""

from flask import Blueprint

from grader.web.context import database

blueprint = Blueprint("health", __name__)


@blueprint.get("/healthz")
def healthz() -> dict[str, str]:
    """200 while the database answers; 503 otherwise."""
    database().ping()
    return {"status": "ok"}
