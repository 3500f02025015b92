"""Searching a long list, and showing it a page at a time."""

import math
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")

PAGE_SIZE = 50


@dataclass(frozen=True)
class Query:
    """`only` and `order` mean what each list says. A page past the last gives the last."""

    search: str = ""
    only: str = ""
    order: str = ""
    page: int = 1


@dataclass(frozen=True)
class Page(Generic[T]):
    """`first` counts from 1, among the `found` rows that the search left."""

    rows: Sequence[T]
    number: int
    pages: int
    first: int
    found: int


def page_of(rows: Sequence[T], query: Query, words: Callable[[T], str]) -> Page[T]:
    found = searched(rows, query.search, words)
    pages = max(1, math.ceil(len(found) / PAGE_SIZE))
    number = min(max(query.page, 1), pages)
    start = (number - 1) * PAGE_SIZE
    return Page(found[start : start + PAGE_SIZE], number, pages, start + 1, len(found))


def searched(rows: Sequence[T], search: str, words: Callable[[T], str]) -> Sequence[T]:
    """The rows that hold every word sought, whatever its case and accents."""
    sought = folded(search[:200]).split()
    if not sought:
        return rows
    texts = (folded(words(row)) for row in rows)
    return [row for row, text in zip(rows, texts, strict=True) if all(x in text for x in sought)]


def folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
