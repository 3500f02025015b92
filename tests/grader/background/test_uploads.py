import pytest

from grader.background import uploads
from grader.errors import NotFound
from grader.people import accounts, staffing
from tests.grader import examples


def test_a_file_comes_back_whole_to_its_own_course_until_it_expires(
    any_database, clock, monkeypatch
):
    monkeypatch.setattr(uploads, "PIECE", 100)
    account = accounts.add_account(any_database, examples.AUTHOR)
    course, data = staffing.create_course(any_database, account, "C", "Course"), bytes(range(256))
    file = uploads.store(any_database, course, "C:\\marks\\a\r\n.csv", data, author="t")
    assert file.name == "a.csv" and uploads.find(any_database, course, file.id) == file
    assert list(map(len, uploads.pieces(any_database, file))) == [100, 100, 56]
    assert uploads.read(any_database, file) == data
    with pytest.raises(NotFound):
        uploads.find(any_database, course + 1, file.id)
    clock.advance(days=2)
    with pytest.raises(NotFound):
        uploads.find(any_database, course, file.id)
    empty = uploads.store(any_database, course, "", b"", author="t")
    assert uploads.read(any_database, empty) == b""
    assert examples.contents(any_database)["upload_pieces"] == []
