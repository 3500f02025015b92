"""Moving every table of the models from one database to another, of either kind."""

from collections.abc import Iterator

from sqlalchemy import (
    Connection,
    Function,
    LargeBinary,
    Table,
    TableClause,
    column,
    exists,
    func,
    insert,
    select,
    table,
    text,
)
from sqlalchemy.orm import Session

from grader.store.models import Base, Setting, Throttle

_ROWS_AT_ONCE = 200
_FILE_PIECES_AT_ONCE = 4
_HOUSEKEEPING = (Setting.__tablename__, Throttle.__tablename__)
_SQLITE_COUNTERS = table("sqlite_sequence", column("name"), column("seq"))


def holds_data(session: Session) -> bool:
    """Whether there is more than a service makes merely by running."""
    tables = (each for each in Base.metadata.sorted_tables if each.name not in _HOUSEKEEPING)
    return any(session.scalar(select(exists().select_from(each))) for each in tables)


def shut_out_writers(session: Session) -> None:
    """Until this write ends. Readers carry on. SQLite has only one writer in any case."""
    if session.get_bind().dialect.name == "postgresql":
        names = ", ".join(each.name for each in Base.metadata.sorted_tables)
        session.execute(text(f"LOCK TABLE {names} IN EXCLUSIVE MODE"))


def transfer(source: Session, target: Session) -> None:
    """Make the rows of `target` those of `source`. Both have the present schema."""
    reading, writing = source.connection(), target.connection()
    for each in reversed(Base.metadata.sorted_tables):
        writing.execute(each.delete())
    for each in Base.metadata.sorted_tables:
        _copy(each, reading, writing)
    for each in _numbered_tables():
        _raise_last_id(writing, each, _last_id(reading, each))


def _copy(model: Table, source: Connection, target: Connection) -> None:
    stored = _as_stored(model)
    binary = any(isinstance(each.type, LargeBinary) for each in stored.columns)
    rows = source.execute(
        select(stored).order_by(*(stored.c[each.name] for each in model.primary_key)),
        execution_options={"yield_per": _FILE_PIECES_AT_ONCE if binary else _ROWS_AT_ONCE},
    )
    with rows:
        for some in rows.mappings().partitions():
            target.execute(insert(stored), [dict(row) for row in some])


def _as_stored(model: Table) -> TableClause:
    """Without our own column types, so that a document travels as the text that it is."""
    columns = (column(c.name, getattr(c.type, "impl_instance", c.type)) for c in model.columns)
    return table(model.name, *columns)


def _numbered_tables() -> Iterator[Table]:
    return (each for each in Base.metadata.sorted_tables if each.autoincrement_column is not None)


def _last_id(connection: Connection, model: Table) -> int:
    """The highest id ever given out, though its row may have been deleted."""
    if connection.dialect.name == "sqlite":
        counted = select(_SQLITE_COUNTERS.c.seq).where(_SQLITE_COUNTERS.c.name == model.name)
    else:
        counted = select(func.pg_sequence_last_value(_sequence(model)))
    highest = select(func.max(*model.primary_key))
    return int(max(connection.scalar(counted) or 0, connection.scalar(highest) or 0))


def _raise_last_id(connection: Connection, model: Table, least: int) -> None:
    """Never lowered: a browser may hold an id from before, and `setval` cannot be rolled back."""
    last = max(least, _last_id(connection, model))
    if not last:
        return
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.setval(_sequence(model), last)))
    elif model.dialect_options["sqlite"]["autoincrement"]:
        connection.execute(_SQLITE_COUNTERS.delete().where(_SQLITE_COUNTERS.c.name == model.name))
        connection.execute(_SQLITE_COUNTERS.insert().values(name=model.name, seq=last))


def _sequence(model: Table) -> Function[str]:
    (key,) = model.primary_key
    return func.pg_get_serial_sequence(model.name, key.name)
