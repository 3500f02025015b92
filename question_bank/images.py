"""An author's own picture for a question."""

from collections.abc import Callable
from pathlib import Path, PurePosixPath
from typing import Any
from xml.parsers import expat

from question_bank.errors import Fault
from question_bank.schema import Schema
from question_bank.shown import Image

LARGEST_IMAGE = 2_000_000
_PLACE = ("image",)
_MAGIC = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}

Fetch = Callable[[str], bytes | None]


class ImageSchema(Schema):
    file: str
    description: str = "The figure for this question."

    @classmethod
    def expand(cls, data: Any) -> Any:
        return {"file": data} if isinstance(data, str) else data


def beside(question: Path) -> Fetch:
    """Fetches from the question's folder only, so that a shared question shows no other file."""
    folder = question.resolve().parent

    def fetch(name: str) -> bytes | None:
        try:
            path = (folder / PurePosixPath(name.replace("\\", "/"))).resolve()
            if not path.is_relative_to(folder) or not path.is_file():
                return None
            with path.open("rb") as file:
                return file.read(LARGEST_IMAGE + 1)
        except OSError:
            return None

    return fetch


def read_image(block: ImageSchema, fetch: Fetch) -> Image:
    data = fetch(block.file)
    if data is None:
        reason = "keep it in the question's folder, or in a folder within that"
        raise Fault(f'the image "{block.file}" is not found; {reason}', _PLACE)
    if len(data) > LARGEST_IMAGE:
        reason = f"is over {LARGEST_IMAGE // 10**6} MB; save it smaller"
        raise Fault(f'the image "{block.file}" {reason}', _PLACE)
    media_type = next((name for magic, name in _MAGIC.items() if data.startswith(magic)), None)
    if media_type is None:
        _check_svg(data, block.file)
    return Image(data, media_type or "image/svg+xml", block.description)


def _check_svg(data: bytes, name: str) -> None:
    """A picture only: no script, and nothing fetched from elsewhere."""
    tags: list[str] = []

    def refuse(*_: object) -> None:
        reason = "holds a script, an entity or a link to another file; save it as plain SVG or PNG"
        raise Fault(f'the image "{name}" {reason}', _PLACE)

    def element(tag: str, attributes: dict[str, str]) -> None:
        tags.append(tag.rpartition(":")[2].lower())
        links = [value for key, value in attributes.items() if key.endswith("href")]
        if (
            tags[-1] == "script"
            or any(key.lower().startswith("on") for key in attributes)
            or any(not link.startswith(("#", "data:image/")) for link in links)
        ):
            refuse()

    parser = expat.ParserCreate()
    parser.StartElementHandler = element
    parser.EntityDeclHandler = refuse
    try:
        parser.Parse(data, True)
    except (expat.ExpatError, LookupError):
        tags.clear()
    if tags[:1] != ["svg"]:
        raise Fault(f'the image "{name}" is not a PNG, JPEG or SVG file', _PLACE)
