"""Typst, given data and never source. The only files that it can read are our own templates."""

import json
import threading
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import typst

from grader.errors import Refusal

TEMPLATES = Path(__file__).with_name("templates")
OWN_FONTS = ("New Computer Modern", "Libertinus Serif")
_FONT_ENDINGS = (".ttf", ".otf", ".ttc", ".otc")


class Typesetter:
    """Safe to share between threads. Typst's own fonts come first, then `fonts`, then any other.

    `fonts` are font files or folders of them.
    """

    def __init__(self, fonts: Sequence[Path] = (), installed_fonts: bool = True) -> None:
        supplied = [family for path in fonts for family in _families(path)]
        self._families = json.dumps(list(dict.fromkeys([*OWN_FONTS, *supplied])))
        self._fonts = typst.Fonts(installed_fonts, True, [_folder(path) for path in fonts])
        self._compilers = threading.local()
        self._printable: dict[str, bool] = {}

    def pdf(self, data: str, images: Mapping[str, str]) -> bytes:
        """`data` is JSON; `images` are by name, each as `image_input` gives it."""
        try:
            return self._compile("main.typ", {"data": data, **images})
        except typst.TypstError as error:
            raise Refusal(f"Typst could not set a page: {error.message}") from error

    def unprintable(self, text: Iterable[str]) -> str:
        """The characters that no font has, which would come out as empty boxes."""
        unusual = sorted(each for each in set(text) if not each.isascii())
        return "".join(each for each in unusual if not self._prints(each))

    def image_fault(self, image: str) -> str | None:
        """Why an author's picture cannot be printed."""
        try:
            self._compile("probe.typ", {"image": image})
        except typst.TypstError as error:
            return error.message
        return None

    def _prints(self, character: str) -> bool:
        if character not in self._printable:
            invisible = unicodedata.category(character) in ("Cf", "Zs")
            self._printable[character] = invisible or self._has_glyph(character)
        return self._printable[character]

    def _has_glyph(self, character: str) -> bool:
        # Typst says nothing of a missing glyph, except that the PDF/A standard forbids one.
        try:
            self._compile("probe.typ", {"text": character}, pdf_standards=["a-2b"], timestamp=0)
        except typst.TypstError as error:
            return "could not be displayed" not in error.message
        return True

    def _compile(self, template: str, inputs: Mapping[str, str], **options: Any) -> bytes:
        compilers = vars(self._compilers)
        if template not in compilers:
            compilers[template] = typst.Compiler(TEMPLATES / template, TEMPLATES, self._fonts)
        inputs = {"fonts": self._families, **inputs}
        pdf: bytes = compilers[template].compile(sys_inputs=inputs, format="pdf", **options)
        return pdf


def image_input(data: bytes) -> str:
    """Typst takes only text as input, and can make bytes only of an array of numbers."""
    return json.dumps(list(data), separators=(",", ":"))


def _folder(path: Path) -> Path:
    """Typst looks for fonts only by the folder."""
    return path.resolve() if path.is_dir() else path.resolve().parent


def _families(path: Path) -> list[str]:
    faces = []
    if path.is_dir() or path.suffix.lower() in _FONT_ENDINGS:
        faces = typst.Fonts(False, False, [_folder(path)]).fonts()
    if not path.is_dir():
        faces = [face for face in faces if Path(face.path or "").resolve() == path.resolve()]
    if not faces:
        raise Refusal(f"{path} holds no font. Give a .ttf, .otf or .ttc file, or a folder of them.")
    return sorted({face.family for face in faces})
