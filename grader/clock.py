"""The one clock. Call it as `clock.now()`, so that a test can set the time for every module."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo


def now() -> datetime:
    return datetime.now(UTC)


def local_text(moment: datetime, timezone: str) -> str:
    """`14 Jun 2027, 09:30 BST`."""
    local = moment.astimezone(ZoneInfo(timezone))
    return f"{local.day} {local:%b %Y, %H:%M %Z}"


def form_text(moment: datetime | None, timezone: str) -> str:
    """`2027-06-14 09:30`, as an exam file and a browser's date field both take it."""
    return "" if moment is None else f"{moment.astimezone(ZoneInfo(timezone)):%Y-%m-%d %H:%M}"
