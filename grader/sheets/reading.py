"""Any table file to grids. The format is known by the content, never by the name's ending."""

import io
import zipfile
from collections.abc import Iterator

from grader.errors import Refusal
from grader.sheets.delimited import read_delimited
from grader.sheets.grid import Grid
from grader.sheets.limits import check_size, check_unpacked

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_OTHER_FORMATS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
    b"SQLite format": "a database",
}
_OTHER_ARCHIVES = {
    "xl/workbook.bin": "an Excel binary workbook (xlsb)",
    "word/document.xml": "a Word document",
    "Index/Document.iwa": "an Apple Numbers document",
}


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_grids(data: bytes, name: str) -> list[Grid]:
    """A workbook's worksheets, the visible ones first, or a text file's one table."""
    check_size(len(data), name)
    for signature, what in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise _other_format(name, what)
    if not is_workbook(data):
        return [read_delimited(data, name).grid]
    try:
        grids = list(_zipped(data, name) if data.startswith(_ZIP) else _compound(data, name))
    except Refusal:
        raise
    except Exception as error:
        # A damaged workbook trips its parsers in any number of ways, none of them documented.
        if "encrypted" in str(error).lower():
            raise _protected(name) from error
        raise Refusal(
            f"{name} is damaged or cut short, and cannot be opened as a workbook. "
            "Download or save it again."
        ) from error
    return sorted(grids, key=lambda grid: grid.hidden)


# Each format's library is imported when a file needs it, which keeps commands quick to start.
def _zipped(data: bytes, name: str) -> Iterator[Grid]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_unpacked(sum(member.file_size for member in archive.infolist()), name)
        members = set(archive.namelist())
        if "xl/workbook.xml" in members:
            from grader.sheets.xlsx import read_xlsx

            _verify(archive)
            yield from read_xlsx(archive, data, name)
        elif "mimetype" in members and b"spreadsheet" in archive.read("mimetype"):
            from grader.sheets.ods import read_ods

            manifest = "META-INF/manifest.xml"
            if manifest in members and b"encryption-data" in archive.read(manifest):
                raise _protected(name)
            yield from read_ods(archive, name)
        else:
            known = (what for member, what in _OTHER_ARCHIVES.items() if member in members)
            raise _other_format(name, next(known, "a zip archive or a document of another kind"))


def _verify(archive: zipfile.ZipFile) -> None:
    """Calamine would unpack a member past the size that it declares; its checksum gives it away."""
    if archive.testzip() is not None:
        raise zipfile.BadZipFile


def _compound(data: bytes, name: str) -> Iterator[Grid]:
    """xlrd could open the container too, but follows a damaged one's loop until memory runs out."""
    import olefile

    from grader.sheets.xls import read_xls

    with olefile.OleFileIO(io.BytesIO(data)) as container:
        if container.exists("EncryptedPackage"):
            raise _protected(name)
        if container.exists("WordDocument"):
            raise _other_format(name, "a Word document")
        stream = "Workbook" if container.exists("Workbook") else "Book"
        size = container.get_size(stream)
        if max(size, container.root.size) > len(data):
            raise EOFError
        records = container.openstream(stream).read()
    if len(records) < size:
        raise EOFError
    yield from read_xls(records, name)


def _protected(name: str) -> Refusal:
    return Refusal(f"{name} is protected by a password. Open it and save a copy without one.")


def _other_format(name: str, what: str) -> Refusal:
    return Refusal(f"{name} is {what}. Give the table itself, saved as xlsx, xls, ods or csv.")
