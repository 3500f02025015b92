"""The times in an exam file."""

import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo, available_timezones

from tzlocal import get_localzone_name

from question_bank.errors import Fault, nearest

_DATE_ALONE = r"\d{4}-\d\d-\d\d"


def read_zone(name: str | None) -> ZoneInfo:
    """This computer's own zone where the file names none."""
    if name is None:
        try:
            return ZoneInfo(get_localzone_name() or "UTC")
        except (LookupError, ValueError, OSError):
            return ZoneInfo("UTC")
    try:
        return ZoneInfo(name)
    except (LookupError, ValueError, OSError):
        zones = sorted(available_timezones())
        cities = {zone.rpartition("/")[2]: zone for zone in zones}
        guess = nearest(name, zones) or cities.get(nearest(name, cities) or "")
        advice = f'did you mean "{guess}"?' if guess else "write one such as Europe/London"
        raise Fault(f'"{name[:60]}" is not a time zone; {advice}', ("timezone",)) from None


def read_time(text: str | None, zone: ZoneInfo, key: str) -> datetime | None:
    """In UTC. A date alone opens as that day begins, and closes as it ends."""
    if text is None:
        return None
    written = re.sub(r"[ T]+(\d):", r" 0\1:", text.strip(), count=1)
    try:
        if not re.match(_DATE_ALONE, written):
            raise ValueError(written)
        moment = datetime.fromisoformat(written)
        if key == "closes" and re.fullmatch(_DATE_ALONE, written):
            moment += timedelta(days=1)
        if moment.tzinfo is not None:
            return moment.astimezone(UTC)
        first, second = (moment.replace(tzinfo=zone, fold=f).astimezone(UTC) for f in (0, 1))
    except (ValueError, OverflowError):
        reason = f'"{text[:60]}" is not a date and time; write it as 2027-01-15 09:30'
        raise Fault(reason, (key,)) from None
    if first != second and not re.fullmatch(_DATE_ALONE, written):
        what = "comes twice" if first < second else "is skipped"
        raise Fault(
            f"{text} {what} in {zone.key}, where the clocks change; take another time, or add its "
            "offset, as in +01:00",
            (key,),
        )
    return first
