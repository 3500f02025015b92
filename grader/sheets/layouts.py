"""Where the answers stand in a file: on which worksheet, under which row, wide or long."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from grader.errors import Refusal
from grader.sheets.grid import Grid, column_letters, text_of
from grader.sheets.headers import HEADER_DEPTH, Header, Role, headings_of, read_header, squashed
from grader.sheets.items import ItemNames
from grader.sheets.phrases import listed, quoted, row_numbers
from grader.sheets.table import Table, read_table

_NAMES = (Role.NAME, Role.FIRST_NAME, Role.LAST_NAME)


@dataclass(frozen=True)
class Layout:
    """`entries` gives, for each row, the (item, column) of every answer that it can hold."""

    table: Table
    entries: dict[int, tuple[tuple[str, int], ...]]
    long: bool
    notes: tuple[str, ...]

    def is_filled(self, row: int) -> bool:
        return any(self.texts(row))

    def texts(self, row: int) -> Iterator[str]:
        cells = self.table.rows[row]
        return (text_of(cells[column]) for _, column in self.entries[row])


def find_layout(
    grids: Sequence[Grid], items: Sequence[str], is_student: Callable[[str], bool]
) -> Layout:
    """The first worksheet that holds answers; any other that does is named in a note."""
    names = ItemNames(items)
    headed = [(grid, header) for grid in grids if (header := _find_header(grid, names))]
    if not headed:
        raise Refusal(_no_header(grids, names, items))
    for position, (grid, header) in enumerate(headed):
        table = read_table(grid, header, is_student)
        layout = _long(table, names) if _is_long(header) else _wide(table, names, items)
        if any(map(layout.is_filled, layout.entries)):
            unread = [quoted(other.worksheet) for other, _ in headed[position + 1 :]]
            if not unread:
                return layout
            note = f'Only worksheet "{grid.worksheet}" was read, and not {listed(unread)}.'
            return replace(layout, notes=(note, *layout.notes))
    if layout.long and table.rows and not layout.entries:
        raise Refusal(f"{grid.place} names no item of this exam, which has {listed(items)}.")
    return layout


def _is_long(header: Header) -> bool:
    return bool(header.of(Role.ITEM) and header.of(Role.ANSWER))


def _item_columns(headings: Sequence[str], names: ItemNames) -> dict[int, tuple[int, str]]:
    return {at: named for at, text in enumerate(headings) if text and (named := names.named(text))}


def _find_header(grid: Grid, names: ItemNames) -> Header | None:
    for row, cells in enumerate(grid.rows[:HEADER_DEPTH]):
        item_columns = list(_item_columns(headings_of(cells), names))
        header = read_header(grid.rows, row, ignoring=item_columns)
        if not (item_columns or _is_long(header)):
            continue
        if header.keys:
            return header
        for column in header.of(Role.NAME):
            if squashed(header.headings[column]) in ("student", "candidate"):
                others = {role: at for role, at in header.columns.items() if column not in at}
                return replace(header, columns={**others, Role.STUDENT_ID: (column,)})
    return None


def _no_header(grids: Sequence[Grid], names: ItemNames, items: Sequence[str]) -> str:
    for grid in grids:
        for row, cells in enumerate(grid.rows[:HEADER_DEPTH]):
            headings = headings_of(cells)
            found = f"row {row + 1} reads {listed(map(quoted, filter(None, headings)), most=8)}"
            header = read_header(grid.rows, row)
            if _item_columns(headings, names) or _is_long(header):
                return (
                    f"{grid.place} has no column headed student_id or email, so nothing says "
                    f"whose answers these are ({found})."
                )
            if header.keys:
                return (
                    f"{grid.place} has no column for any item of this exam ({found}). Head the "
                    f"columns {listed(items, most=8)}, or student_id, item and answer."
                )
    return (
        f"{grids[0].file if grids else 'The file'} has no header row in its first {HEADER_DEPTH} "
        f"rows. Head the columns student_id, {listed(items, most=8)}; "
        "`kingpost sheet` writes such a sheet."
    )


def _wide(table: Table, names: ItemNames, items: Sequence[str]) -> Layout:
    candidates: dict[str, list[tuple[int, int]]] = {}
    for column, (rank, item) in _item_columns(table.header.headings, names).items():
        candidates.setdefault(item, []).append((rank, column))
    entries = tuple((item, _one_column(table, item, found)) for item, found in candidates.items())
    missing = [item for item in items if item not in candidates]
    notes = list(_unused(table, [column for _, column in entries], ItemNames(missing)))
    if missing:
        notes.append(f"No column for: {listed(missing)}.")
    return Layout(table, dict.fromkeys(table.rows, entries), False, tuple(notes))


def _one_column(table: Table, item: str, found: Sequence[tuple[int, int]]) -> int:
    if len(found) == 1:
        return found[0][1]
    filled = [each for each in found if table.is_filled(each[1])] or found[:1]
    columns = [column for rank, column in filled if rank == min(filled)[0]]
    if len(columns) > 1:
        raise Refusal(
            f"{table.grid.place}: columns {' and '.join(map(column_letters, columns))} are both "
            f"headed {item}, and both are filled. Delete or rename one."
        )
    return columns[0]


def _long(table: Table, names: ItemNames) -> Layout:
    header = table.header
    item_column, answer_column = header.of(Role.ITEM)[0], header.of(Role.ANSWER)[0]
    heading = squashed(header.headings[answer_column])
    answers = [at for at in header.of(Role.ANSWER) if squashed(header.headings[at]) == heading]
    answer_column = _one_column(table, heading, [(0, column) for column in answers])
    by_label: dict[str, list[int]] = {}
    for row, cells in table.rows.items():
        by_label.setdefault(text_of(cells[item_column]), []).append(row)
    entries: dict[int, tuple[tuple[str, int], ...]] = {}
    notes = list(_unused(table, [item_column, answer_column], ItemNames(())))
    unknown = []
    for label, rows in by_label.items():
        if named := names.named(label):
            entries |= dict.fromkeys(rows, ((named[1], answer_column),))
        elif filled := [row for row in rows if text_of(table.rows[row][answer_column])]:
            unknown.append(f"{quoted(label)} in {row_numbers(filled)}{_hint(label, names)}")
    if unknown:
        notes.append(f"Not used, as no item of this exam: {listed(unknown, '; ')}.")
    return Layout(table, dict(sorted(entries.items())), True, tuple(notes))


def _unused(table: Table, answer_columns: Sequence[int], missing: ItemNames) -> Iterator[str]:
    header = table.header
    used = {*answer_columns, *header.keys, *header.of(Role.SUBMITTED, *_NAMES)}
    unused = [label + _hint(label.strip('"'), missing) for label in table.unused(used)]
    if unused:
        yield f"Columns not used: {listed(unused, most=100)}."


def _hint(label: str, names: ItemNames) -> str:
    nearest = names.nearest(label)
    return f" (is it {nearest}?)" if nearest else ""
