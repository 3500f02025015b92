"""Tables of moments kept to about four figures, as by hand, in which the figures shown add up."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from solver.methods.steps import Table
from solver.methods.writing import DIGITS, escape, rounded

MOST_COLUMNS = 6
"""Of numbers, in one table on a page."""


def share_out(parts: Sequence[float], total: int) -> list[int]:
    """Whole numbers near `parts` that add up to `total`; a part of zero stays zero."""
    whole = [int(rounded(part, 0)) for part in parts]
    movable = [at for at, part in enumerate(parts) if part]
    while movable and (gap := total - sum(whole)):
        step = 1 if gap > 0 else -1
        whole[max(movable, key=lambda at: step * (parts[at] - whole[at]))] += step
    return whole


@dataclass(frozen=True)
class Precision:
    """Counts in ticks: units of the last place shown."""

    decimals: int
    power: int
    """Figures are shown in units of this power of ten."""

    @classmethod
    def of(cls, moments: Iterable[float]) -> "Precision":
        largest = max(map(abs, moments), default=0.0) or 1.0
        order = math.floor(math.log10(largest / 2))
        power = 0 if -2 <= order < 5 else 3 * (order // 3)
        return cls(max(DIGITS - 1 - (order - power), 0), power)

    @property
    def tick(self) -> float:
        return float(10.0 ** (self.power - self.decimals))

    def ticks(self, moment: float) -> int:
        return int(rounded(moment / self.tick, 0))

    def text(self, ticks: int) -> str:
        return f"{ticks / 10**self.decimals:.{self.decimals}f}".replace("-", "−") if ticks else "0"

    def entry(self, ticks: int) -> str:
        """Blank for nothing."""
        return self.text(ticks) if ticks else ""

    def adding_up(self, parts: Sequence[float], total: float) -> list[str]:
        """The parts and then their total."""
        whole = share_out([part / self.tick for part in parts], self.ticks(total))
        return [*map(self.entry, whole), self.text(self.ticks(total))]

    def unit(self, label: str) -> str:
        return (f"$10^{{{self.power}}}$ " if self.power else "") + escape(label)


def paged(table: Table, groups: Sequence[object]) -> list[Table]:
    """A wide table as several; neighbouring columns of one group stay together if they can."""
    pages: list[list[int]] = [[]]
    for at, group in enumerate(groups):
        opens = at == 0 or groups[at - 1] != group
        coming = groups.count(group) if opens else 1
        if pages[-1] and len(pages[-1]) + coming > MOST_COLUMNS + 2 * (len(groups) <= 8):
            pages.append([])
        pages[-1].append(at + 1)
    return [
        Table(
            tuple(table.header[at] for at in (0, *page)),
            tuple(tuple(row[at] for at in (0, *page)) for row in table.rows),
            table.totals,
        )
        for page in pages
    ]
