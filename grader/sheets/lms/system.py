"""What must be known of a learning management system to fill its gradebook."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from grader.sheets.headers import Header
from grader.sheets.table import Table


@dataclass(frozen=True)
class GradeColumn:
    """A column that the system will take grades from.

    titles: the heading without what the system adds to it
    points: the maximum as written, where the file gives one
    caution: why the system may not accept the column after all
    """

    index: int
    titles: tuple[str, ...]
    points: str = ""
    caution: str = ""

    @property
    def maximum(self) -> Fraction | None:
        """Read from `100.00`, `100,00` or `1,000.00`."""
        if re.fullmatch(r"\d,\d{3}", self.points):
            return Fraction(self.points.replace(",", ""))
        found = re.fullmatch(r"(\d+(?:[.,\s']\d{3})*?)(?:[.,](\d+))?", self.points)
        if found is None:
            return None
        return Fraction(f"{re.sub(r'[^0-9]', '', found[1])}.{found[2] or 0}") or None


@dataclass(frozen=True)
class System:
    """`stale_column` finds the column, if any, that would make the system refuse its own file."""

    name: str
    recognises: Callable[[Header], bool]
    grade_columns: Callable[[Table], Iterator[GradeColumn]]
    stale_column: Callable[[Table], int | None] = lambda _: None
    advice: Callable[[Table], str] = lambda _: ""
