"""A file name for each student that is safe on every system, and clashes with no other."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable

ALL_PAPERS = "_all-papers"
ALL_SOLUTIONS = "_all-solutions"
MARKING_KEY = "_marking-key"
LONGEST_NAME = 120
"""In bytes, which leaves room for a folder's name within Windows' 260 characters."""

_UNSAFE = re.compile(r"[^\w @+.,=#()'-]|^[ .-]|[ .]$")
_RESERVED = re.compile(
    r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\..*)?"
    rf"|({ALL_PAPERS}|{ALL_SOLUTIONS}|{MARKING_KEY})(-\d+)?"
)


def file_names(student_ids: Iterable[str]) -> dict[str, str]:
    """`<student_id>.pdf` wherever that will do. Give the whole class, in roster order.

    Any other name ends in `~` and a digest of the id. Of ids that a file system may take for
    the same, the first keeps its name, so that a student added later renames nobody.
    """
    names, taken = {}, set()
    for student_id in student_ids:
        stem = _UNSAFE.sub("_", student_id).encode()[:LONGEST_NAME].decode(errors="ignore")
        folded = unicodedata.normalize("NFKC", stem.upper().casefold())
        if stem != student_id or not stem or folded in taken or _RESERVED.fullmatch(folded):
            digest = hashlib.sha256(student_id.encode(errors="replace")).hexdigest()[:12]
            stem = f"{stem.replace('.', '_')}~{digest}"
        else:
            taken.add(folded)
        names[student_id] = f"{stem}.pdf"
    return names


def volume_name(stem: str, volume: int, volumes: int) -> str:
    """`volume` counts from 0."""
    number = f"-{volume + 1:0{len(str(volumes))}}" if volumes > 1 else ""
    return f"{stem}{number}.pdf"
