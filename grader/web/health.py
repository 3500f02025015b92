"""What a load balancer or a monitor asks."""

from flask import Blueprint
from sqlalchemy import select

from grader.store.models import Setting
from grader.web.context import database

blueprint = Blueprint("health", __name__)


@blueprint.get("/healthz")
def healthz() -> dict[str, str]:
    """200 while the database answers; 503 otherwise."""
    with database().read() as session:
        session.execute(select(Setting.name).limit(1))
    return {"status": "ok"}
