"""The order in which a form's responses came, from times written in any locale."""

import re
from collections.abc import Mapping, Sequence
from datetime import UTC, date, datetime, timedelta

from grader.sheets.grid import Cell, text_of

_TIME = re.compile(
    r"(\d{1,4})[-/.] ?(\d\d?)[-/.] ?(\d{1,4})\.?"
    r"(?:,?[ T]+(\d\d?)[:.](\d\d)(?:[:.](\d\d(?:\.\d+)?))?)?"
    r"\s*(?:([ap])\.? ?m\.?)?\s*(?:(?:GMT|UTC|Z)?(?:([-+])(\d\d?):?(\d\d)?)?|[A-Z]{2,5})",
    re.IGNORECASE,
)
_SERIAL_EPOCH = datetime(1899, 12, 30, tzinfo=UTC)


class Timeline:
    """A column of times by row. 3/4/2026 is read both ways, unless another row rules one out."""

    def __init__(self, cells: Mapping[int, Cell]) -> None:
        readings = [
            {row: _moment(cell, day_first) for row, cell in cells.items()}
            for day_first in (False, True)
        ]
        unread = [sum(moment is None for moment in each.values()) for each in readings]
        self._readings = [
            {row: moment for row, moment in each.items() if moment is not None}
            for each, count in zip(readings, unread, strict=True)
            if count == min(unread)
        ]

    def latest(self, rows: Sequence[int]) -> int | None:
        """None where the times do not tell. Of equal times, the lower row is the later."""
        winners = set()
        for moments in self._readings:
            if not all(row in moments for row in rows):
                return None
            winners.add(max((moments[row], row) for row in rows)[1])
        return winners.pop() if len(winners) == 1 else None


def _moment(cell: Cell, day_first: bool) -> datetime | None:
    try:
        if isinstance(cell, float | int):
            return _SERIAL_EPOCH + timedelta(days=cell)
        found = _TIME.fullmatch(str(cell) if isinstance(cell, date) else text_of(cell))
        return _from_parts(found, day_first) if found else None
    except (ValueError, OverflowError):
        return None


def _from_parts(found: re.Match[str], day_first: bool) -> datetime:
    first, second, third, hour, minute, seconds, half, sign, hours, minutes = found.groups("")
    if len(first) == 4:
        year, month, day = first, second, third
    else:
        year, month, day = (third, second, first) if day_first else (third, first, second)
    clock = int(hour or 0)
    if half:
        clock = clock % 12 + (12 if half.lower() == "p" else 0)
    offset = timedelta(hours=int(hours or 0), minutes=int(minutes or 0))
    century = 2000 if len(year) < 3 else 0
    local = datetime(century + int(year), int(month), int(day), clock, int(minute or 0), tzinfo=UTC)
    return local + timedelta(seconds=float(seconds or 0)) + (offset if sign == "-" else -offset)
