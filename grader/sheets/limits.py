"""The largest file that is read. Each limit is checked before the memory for it is taken."""

from grader.errors import Refusal

MEGABYTE = 1024 * 1024
MAX_BYTES = 50 * MEGABYTE
MAX_UNPACKED = 400 * MEGABYTE
MAX_ROWS = 500_000
MAX_COLUMNS = 2_000
MAX_CELLS = 10_000_000

_MEND = "Copy only the table to a new file, or split it into several."


def check_size(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise Refusal(f"{name} is larger than the limit of {MAX_BYTES // MEGABYTE} MB. {_MEND}")


def check_unpacked(size: int, name: str) -> None:
    if size > MAX_UNPACKED:
        raise Refusal(
            f"{name} unpacks to {size // MEGABYTE:,} MB, "
            f"over the limit of {MAX_UNPACKED // MEGABYTE} MB. {_MEND}"
        )


def check_extent(rows: int, columns: int, name: str) -> None:
    """`rows` and `columns` reach from A1 to the furthest filled cell."""
    for count, limit, what in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, MAX_CELLS, "cells (rows times columns)"),
    ):
        if count > limit:
            raise Refusal(f"{name} has more than the limit of {limit:,} {what}. {_MEND}")
