"""Bytes to text: by the byte-order mark, as UTF-8, or in the likeliest legacy code page."""

import codecs
import re
import unicodedata
from dataclasses import dataclass

from grader.errors import Refusal
from grader.sheets.phrases import quoted

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_LATIN_PAGES = {
    "cp1252": "Western European (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "cp1254": "Turkish (Windows-1254)",
    "mac_roman": "Mac Roman",
    "cp850": "DOS (850)",
    "latin_1": "Latin-1",
}
_OTHER_PAGES = {
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp874": "Thai (Windows-874)",
    "gb18030": "Simplified Chinese (GB 18030)",
    "cp950": "Traditional Chinese (Big5)",
    "cp932": "Japanese (Shift JIS)",
    "cp949": "Korean (Windows-949)",
}
_SAMPLE = 20_000
_ENGINEERS_SIGNS = "–—−·×°±µ²³½¼¾‘’“”…\xa0"
_WORD = re.compile(r"[A-Za-z]*[^\x00-\x7f][A-Za-z\x80-\uffff]*")
_RESAVE = 'In the spreadsheet, save it as "CSV UTF-8" or as xlsx.'


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str
    mark: bytes = b""
    notes: tuple[str, ...] = ()

    def encode(self, text: str) -> bytes:
        """Other text, stored as this was."""
        return self.mark + text.encode(self.encoding)


def decode(data: bytes, name: str) -> Decoded:
    mark, encoding = next(
        (known for known in _MARKS if data.startswith(known[0])), (b"", _unmarked_unicode(data))
    )
    body = data[len(mark) :]
    try:
        return Decoded(body.decode(encoding), encoding, mark)
    except UnicodeDecodeError as error:
        if mark or encoding != "utf-8" or _mostly_utf8(body):
            line = body[: error.start].decode(encoding).count("\n") + 1
            raise Refusal(
                f"{name}, line {line}: the text stops being {encoding.upper()}, "
                f"so the file is cut short or mixes encodings. {_RESAVE}"
            ) from None
    page = _likeliest_page(body)
    text = body.decode(page)
    telling = next(line for line in text.split("\n") if not line.isascii())
    example = max(_WORD.findall(telling[:_SAMPLE]), key=len, default=telling)
    note = (
        f"{name} does not say how its text is encoded, and was read as "
        f"{(_LATIN_PAGES | _OTHER_PAGES)[page]}. If {quoted(example)} looks wrong, "
        'save the file as "CSV UTF-8" or as xlsx.'
    )
    return Decoded(text, page, notes=(note,))


def _unmarked_unicode(data: bytes) -> str:
    """UTF-16 gives itself away by the zero byte beside each digit and separator."""
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken
    return sound >= 2 * broken


def _likeliest_page(data: bytes) -> str:
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE]
    latin = min(
        (page for page in _LATIN_PAGES if _decodes(data, page)),
        key=lambda page: _oddness(sample.decode(page)),
    )
    if not _is_another_script(sample):
        return latin
    from charset_normalizer import from_bytes

    words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", sample))
    pages = [page for page in _OTHER_PAGES if _decodes(data, page)]
    # The detector weighs letter frequencies only in a text of some length.
    best = from_bytes(b" ".join([words] * (1 + 500 // len(words))), cp_isolation=pages).best()
    return best.encoding if best is not None and best.encoding in pages else latin


def _is_another_script(sample: bytes) -> bool:
    """Latin alphabets put an accent here and there; others fill whole words with high bytes."""
    words = [word for word in re.findall(rb"[\x40-\xff]{2,}", sample) if not word.isascii()]
    letters = b"".join(words)
    high = sum(byte > 0x7F for byte in letters)
    return high >= 4 and high > 0.6 * len(letters)


def _decodes(data: bytes, page: str) -> bool:
    try:
        return data.decode(page).encode(page) == data
    except UnicodeError:
        return False


def _oddness(text: str) -> int:
    """How many characters stand where no name or answer would have them."""
    # Turkish read as Central European gives ý with đ or ţ, which no one language has together.
    odd = int("ý" in text and ("đ" in text or "ţ" in text))
    for found in re.finditer(r"[^\x00-\x7f]", text):
        char = found[0]
        before, after = text[found.start() - 1 : found.start()], text[found.end() :][:1]
        if unicodedata.category(char) in ("Lu", "Ll") and char not in "µƒ":
            odd += char.isupper() and before.islower()
            odd += char.islower() and after.isupper() and not before.isalpha()
            odd += after.isdigit() or char in "ðþÐÞ"
        elif char in _ENGINEERS_SIGNS:
            in_word = before.isalpha() and after.islower()
            odd += in_word and char not in "·’\xa0"
        else:
            odd += 1
    return odd
