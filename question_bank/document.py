"""YAML and JSON files read as plain data that remembers its lines.

Every scalar but null stays text, so that a node `01` or an option `True` is kept as typed; the
schemas turn text into numbers. Tags are never acted on.
"""

import codecs
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.reader import ReaderError

from question_bank.errors import Fault, QuestionError, UnstableQuestion
from solver.errors import Place

# All three hold with every alias expanded.
LARGEST_FILE = 200_000
DEEPEST_NESTING = 20
MOST_VALUES = 20_000

_NULLS = ("", "~", "null", "Null", "NULL")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_TO_QUOTE = "put the text in 'single quotes'"
_HINTS = (
    (r"^ *\t", "indent with spaces, not tabs"),
    (r":\s+\{\{", f"text that starts with {{{{ needs quotes: {_TO_QUOTE}"),
    (r':\s+".*\\', f'a backslash is special between "double quotes": {_TO_QUOTE}'),
    (r"^[\s-]*\w+:\s+[^\s{\['\"].*:(\s|$)", f"the text holds a colon: {_TO_QUOTE}"),
    (r":\s+[*`%@]", f"text that starts with that sign needs quotes: {_TO_QUOTE}"),
    (r"[“”‘’]", "a word processor has curled the quotes: type straight ones"),
    (r"\w:[^\s/]", "put a space after the colon"),
)


@dataclass(frozen=True)
class Document:
    data: Any
    origin: str = ""
    lines: Mapping[Place, int] = field(default_factory=dict)

    def line(self, place: Place) -> int | None:
        """The line of `place`, or of the nearest thing around it."""
        prefixes = (place[:length] for length in range(len(place), -1, -1))
        return next((self.lines[prefix] for prefix in prefixes if prefix in self.lines), None)

    @contextmanager
    def locating(self) -> Iterator[None]:
        """Gives any Fault raised within its file and line."""
        try:
            yield
        except Fault as fault:
            error = UnstableQuestion if fault.unstable else QuestionError
            raise error(str(fault), self.origin, self.line(fault.place)) from None


def read_source(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(4 * LARGEST_FILE + 8)
    except (OSError, ValueError) as error:
        reason = "it is a folder" if path.is_dir() else getattr(error, "strerror", None) or error
        raise QuestionError(f"cannot be read: {str(reason).lower()}", str(path)) from None
    return decode(data, str(path))


def decode(data: bytes, origin: str) -> str:
    """UTF-8, or UTF-16 and UTF-32 as editors save them. A code page is not guessed."""
    if data.startswith((b"PK\x03\x04", b"%PDF", b"\xd0\xcf\x11\xe0", b"{\\rtf")):
        raise QuestionError("this is a document, not plain text; save it as UTF-8 text", origin)
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and data[:4].count(0) == 2:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise QuestionError(
            "this line has a character that is not UTF-8; save the file again as UTF-8",
            origin,
            data.count(b"\n", 0, error.start) + 1,
        ) from None


def read_document(source: str, origin: str) -> Document:
    if len(source) > LARGEST_FILE:
        raise QuestionError(f"the file is longer than {LARGEST_FILE:,} characters", origin)
    text = _tidied(source)
    try:
        data, lines = _parsed(text, origin)
    except MarkedYAMLError as error:
        raise _syntax_error(error, text, origin) from None
    except ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise QuestionError("this line has a control character; delete it", origin, line) from None
    except QuestionError:
        raise
    except (YAMLError, ValueError, OverflowError, AssertionError) as error:
        # The parser lets these out for an escape past Unicode, or an unknown %YAML version.
        raise QuestionError(f"this is not valid YAML: {error}", origin) from None
    if not isinstance(data, dict):
        reason = "the file is empty" if data is None else "expected lines such as `title: ...`"
        raise QuestionError(reason, origin, 1)
    return Document(data, origin, lines)


def _parsed(text: str, origin: str) -> tuple[Any, dict[Place, int]]:
    """The C parser is ten times as fast, but refuses some YAML 1.2; the other has the last word."""
    try:
        reader = _Reader(origin, YAML(typ="safe").parse(text))
        return reader.document(), reader.lines
    except (YAMLError, ValueError):
        reader = _Reader(origin, YAML(typ="safe", pure=True).parse(text))
        return reader.document(), reader.lines


def _tidied(source: str) -> str:
    """Undoes what editors and copying from a page do to a file, keeping its line numbers."""
    text = re.sub(r"\r\n?", "\n", source.lstrip("\ufeff").rstrip("\x1a")).replace("\xa0", " ")
    if fenced := re.fullmatch(r"(\s*)```[\w .-]*(\n.*\n)```\s*", text, re.DOTALL):
        text = fenced[1] + fenced[2]
    if text.lstrip().startswith("{"):  # JSON may be indented with tabs; YAML may not
        return text.replace("\t", " ")
    return "\n".join(line.rstrip(" \t") for line in text.split("\n"))


def _syntax_error(error: MarkedYAMLError, text: str, origin: str) -> QuestionError:
    lines = text.split("\n")
    marks = [mark.line for mark in (error.problem_mark, error.context_mark) if mark is not None]
    numbers = [min(number, len(lines) - 1) for number in marks] or [0]
    for number in range(min(numbers), max(numbers) + 1):
        if lines[number].lstrip().startswith("//"):
            return QuestionError("a comment starts with #, not //", origin, number + 1)
    unclosed = "flow" in (error.context or "") or "quoted" in (error.context or "")
    for number in numbers if unclosed else numbers[:1]:
        for pattern, hint in _HINTS:
            if re.search(pattern, lines[number][:300]):
                return QuestionError(f"this is not valid YAML; {hint}", origin, number + 1)
    if unclosed:
        reason = "a bracket or a quote that opens here is not closed, or a comma is missing"
        return QuestionError(reason, origin, numbers[-1] + 1)
    return QuestionError(
        f"this is not valid YAML ({error.problem}); check the indentation of this line and the "
        "one above, and that each key has a colon",
        origin,
        numbers[-1 if "simple key" in (error.context or "") else 0] + 1,
    )


class _Reader:
    """Builds data from the parser's events, so that limits hold before anything is expanded."""

    def __init__(self, origin: str, stream: Iterator[Any]) -> None:
        self.origin = origin
        self.stream = stream
        self.lines: dict[Place, int] = {}
        self.anchors: dict[str, Any] = {}
        self.values = self.characters = 0

    def refusal(self, reason: str, event: Any) -> QuestionError:
        return QuestionError(reason, self.origin, event.start_mark.line + 1)

    def document(self) -> Any:
        data = None
        for event in self.stream:
            if isinstance(event, events.DocumentStartEvent):
                if data is None:
                    data = self.value(next(self.stream), ())
                elif self.value(next(self.stream), ()) is not None:
                    raise self.refusal("a second document starts here; keep one to a file", event)
        return data

    def value(self, event: Any, place: Place) -> Any:
        self.lines.setdefault(place, event.start_mark.line + 1)
        if isinstance(event, events.AliasEvent):
            return self.alias(event, place)
        self.count(event, len(place))
        value = self.new(event, place)
        if event.anchor:
            self.anchors[event.anchor] = value
        return value

    def count(self, event: Any, depth: int) -> None:
        self.values += 1
        if depth > DEEPEST_NESTING:
            raise self.refusal(f"this is nested more than {DEEPEST_NESTING} deep", event)
        if self.values > MOST_VALUES:
            raise self.refusal(f"the file holds more than {MOST_VALUES:,} values", event)

    def alias(self, event: Any, place: Place) -> Any:
        if event.anchor not in self.anchors:
            reason = f"*{event.anchor} names no anchor above; if it is text, {_TO_QUOTE}"
            raise self.refusal(reason, event)
        self.count_again(self.anchors[event.anchor], event, len(place))
        if self.characters > LARGEST_FILE:
            reason = f"with its aliases written out, the file has over {LARGEST_FILE:,} characters"
            raise self.refusal(reason, event)
        return self.anchors[event.anchor]

    def count_again(self, value: Any, event: Any, depth: int) -> None:
        self.count(event, depth)
        if isinstance(value, str):
            self.characters += len(value)
        elif value is not None:
            for inner in value.values() if isinstance(value, dict) else value:
                self.count_again(inner, event, depth + 1)

    def new(self, event: Any, place: Place) -> Any:
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise self.refusal(f"tags (!) are not allowed; if it is text, {_TO_QUOTE}", event)
        if isinstance(event, events.ScalarEvent):
            return None if not event.style and event.value in _NULLS else self.text(event)
        if isinstance(event, events.MappingStartEvent):
            return self.mapping(place)
        items: list[Any] = []
        while not isinstance(event := next(self.stream), events.SequenceEndEvent):
            items.append(self.value(event, (*place, len(items))))
        return items

    def text(self, event: Any) -> str:
        """JSON writes a character past U+FFFF as two escapes, which the parser leaves apart."""
        try:
            text: str = event.value.encode("utf-16", "surrogatepass").decode("utf-16")
        except UnicodeDecodeError:
            raise self.refusal("an escape here is half a character", event) from None
        if "\0" in text:
            raise self.refusal("this line has a control character; delete it", event)
        self.characters += len(text)
        return text

    def mapping(self, place: Place) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        while not isinstance(event := next(self.stream), events.MappingEndEvent):
            if not isinstance(event, events.ScalarEvent):
                raise self.refusal(f"text that starts with {{ needs quotes: {_TO_QUOTE}", event)
            key = self.text(event)
            if key in entries:
                first = self.lines[(*place, key)]
                raise self.refusal(f'"{key}" is given twice (first on line {first})', event)
            self.lines[(*place, key)] = event.start_mark.line + 1
            value = self.value(next(self.stream), (*place, key))
            if key == "<<" and isinstance(value, dict):
                merged |= value
            else:
                entries[key] = value
        return merged | entries
