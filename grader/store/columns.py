"""Column types that give back the same value on SQLite and on PostgreSQL."""

import json
import re
from base64 import b64decode, b64encode
from collections.abc import Mapping
from datetime import UTC, datetime
from fractions import Fraction
from typing import Any

from pydantic_core import PydanticSerializationError, from_json, to_json
from sqlalchemy import DateTime, Dialect, Text, TypeDecorator

_NOT_TEXT = re.compile("[\x00\ud800-\udfff]")


def storable(text: str) -> str:
    """Replace NUL, which PostgreSQL refuses, and half surrogates, which UTF-8 cannot hold."""
    return _NOT_TEXT.sub("\ufffd", text)


def _to_json(value: Any) -> str:
    """Pydantic's writer and reader are some three times as fast as the standard library's."""
    try:
        return to_json(value, inf_nan_mode="constants").decode()
    except PydanticSerializationError:
        return storable(json.dumps(value, ensure_ascii=False))


def encode_files(files: Mapping[str, bytes]) -> dict[str, str]:
    return {name: b64encode(data).decode() for name, data in files.items()}


def decode_files(files: Mapping[str, str]) -> dict[str, bytes]:
    return {name: b64decode(data) for name, data in files.items()}


class PlainText(TypeDecorator[str]):
    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return None if value is None else storable(value)


class Moment(TypeDecorator[datetime]):
    """An aware time, kept as UTC whatever the zone of the server or the connection."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        if value is None:
            return None
        if value.tzinfo is None:
            raise ValueError(f"{value} has no time zone")
        return value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return None if value is None else value.replace(tzinfo=UTC)


class Exact(TypeDecorator[Fraction]):
    """A score, kept as text such as `10/3`."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Fraction | None, dialect: Dialect) -> str | None:
        return None if value is None else str(value)

    def process_result_value(self, value: str | None, dialect: Dialect) -> Fraction | None:
        return None if value is None else Fraction(value)


class Document(TypeDecorator[Any]):
    """JSON kept as text: PostgreSQL's own JSON types refuse NaN, and jsonb reorders keys.

    A change made inside the value is not noticed; assign a new one.
    """

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Dialect) -> str | None:
        return None if value is None else _to_json(value)

    def process_result_value(self, value: str | None, dialect: Dialect) -> Any:
        return None if value is None else from_json(value)


class Files(TypeDecorator[dict[str, bytes]]):
    """A question's images by name."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: dict[str, bytes] | None, dialect: Dialect) -> str | None:
        return None if value is None else _to_json(encode_files(value))

    def process_result_value(self, value: str | None, dialect: Dialect) -> dict[str, bytes] | None:
        return None if value is None else decode_files(from_json(value))
