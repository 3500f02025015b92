"""What every table shares: how constraints are named, and how Python's types are kept."""

from datetime import datetime
from fractions import Fraction
from typing import Any, ClassVar

from sqlalchemy import ForeignKey, MetaData
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from grader import clock
from grader.store.columns import Document, Exact, Files, Moment, PlainText


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        }
    )
    type_annotation_map: ClassVar = {
        str: PlainText,
        datetime: Moment,
        Fraction: Exact,
        dict[str, Any]: Document,
        list[Any]: Document,
        dict[str, bytes]: Files,
    }


def part_of(column: str, **options: Any) -> Mapped[Any]:
    return mapped_column(ForeignKey(column, ondelete="CASCADE"), **options)


def stamp() -> Mapped[datetime]:
    return mapped_column(default=lambda: clock.now())
