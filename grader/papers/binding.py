"""Finished PDFs: bound into one for the printer, and told apart by what they say they hold."""

import hashlib
import io
import logging
import re
from enum import StrEnum
from typing import BinaryIO, cast

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import DictionaryObject, IndirectObject, NameObject, StreamObject

# It logs what it finds amiss in a stranger's file, which is no concern of our users.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


class Contents(StrEnum):
    """Stands among a PDF's keywords, so that a renamed file is still known for what it is."""

    QUESTIONS = "kingpost-questions"
    SOLUTIONS = "kingpost-solutions"
    PREVIEW = "kingpost-preview"


def contents_of(file: BinaryIO) -> Contents | None:
    """None for anything that Kingpost did not write."""
    try:
        details = PdfReader(file).metadata
        words = re.split(r"[ ,]+", str(details and details.get("/Keywords")))
    except Exception:  # a damaged or locked file can fail in any way
        return None
    return next((each for each in Contents if each in words), None)


class Binder:
    """Joins PDFs page for page, with a bookmark for each."""

    def __init__(self, title: str, contents: Contents) -> None:
        self._writer = PdfWriter()
        self._writer.pdf_header = "%PDF-1.7"
        self._writer.add_metadata({"/Title": title, "/Keywords": contents.value})
        self._images: dict[bytes, IndirectObject] = {}

    @property
    def pages(self) -> int:
        return len(self._writer.pages)

    def add(self, pdf: bytes, bookmark: str) -> None:
        reader, first = PdfReader(io.BytesIO(pdf)), self.pages
        for page in reader.pages:
            self._add_page(page)
        self._writer.add_outline_item(title=bookmark, page_number=first)
        self._writer.reset_translation(reader)

    def _add_page(self, page: PageObject) -> None:
        """An author's picture is on every paper, and is kept once."""
        digests = {name: _digest(image) for name, image in _images(page).items()}
        for name, digest in digests.items():
            if digest in self._images:
                _objects(page)[name] = self._images[digest]
        added = self._writer.add_page(page, excluded_keys=["/StructParents"])
        for name, digest in digests.items():
            self._images.setdefault(digest, _objects(added).raw_get(name))

    def bound(self) -> bytes:
        preferences = self._writer.create_viewer_preferences()
        preferences[NameObject("/Duplex")] = NameObject("/DuplexFlipLongEdge")
        file = io.BytesIO()
        self._writer.write(file)
        return file.getvalue()


def _objects(page: PageObject) -> DictionaryObject:
    resources = cast(DictionaryObject, page["/Resources"])
    return cast(DictionaryObject, resources.get("/XObject", DictionaryObject()).get_object())


def _images(page: PageObject) -> dict[NameObject, StreamObject]:
    streams = {name: each.get_object() for name, each in _objects(page).items()}
    return {name: each for name, each in streams.items() if each.get("/Subtype") == "/Image"}


def _digest(image: StreamObject) -> bytes:
    """Of its size, its pixels as stored, and their transparency."""
    mask = _digest(cast(StreamObject, image["/SMask"])) if "/SMask" in image else b""
    size = f"{image['/Width']} {image['/Height']}".encode()
    return hashlib.sha256(size + StreamObject.get_data(image) + mask).digest()
