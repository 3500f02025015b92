import unicodedata
from pathlib import PureWindowsPath

from hypothesis import given
from hypothesis import strategies as st

from grader.papers.file_names import file_names, volume_name


def test_an_ordinary_id_is_the_name():
    ids = ["00123", "ab-12_c", "s.name@example.edu", "B 17", "学生7"]
    assert file_names(ids) == {each: f"{each}.pdf" for each in ids}


def test_the_first_of_two_that_differ_in_case_keeps_its_name():
    names = file_names(["ab1", "AB1"])
    assert names["ab1"] == "ab1.pdf"
    assert names["AB1"].startswith("AB1~")


AWKWARD = [
    *("..", "../x", "/etc/x", "a/b", "a\\b", "a_b", "C:x", ".hidden", "-rf", "x.", "x ", "a\0b"),
    *("CON", "nul.txt", "_all-papers", "_ALL-papers-2", "_marking-key", "_all-solutions"),
    *("é", "e\u0301", "ß", "SS", "ı", "I", "i", "李" * 200, "李" * 201),
]


@given(st.lists(st.sampled_from(AWKWARD) | st.text(min_size=1), unique=True).map(AWKWARD.__add__))
def test_every_name_is_a_plain_file_of_its_own(ids):
    names = file_names(dict.fromkeys(ids)).values()
    shared = {"_all-papers.pdf", "_all-papers-2.pdf", "_all-solutions.pdf", "_marking-key.pdf"}
    folded = {unicodedata.normalize("NFD", name).upper().casefold() for name in names}
    assert len(folded - shared) == len(set(ids))
    for name in names:
        assert PureWindowsPath(name).name == name
        assert name.partition(".")[0].lower() not in ("", "con", "nul")
        assert not set(name) & set('<>:"/\\|?*\0')
        assert len(name.encode()) < 200


def test_volumes_sort_in_order():
    assert volume_name("all", 0, 1) == "all.pdf"
    assert [volume_name("all", n, 10) for n in (0, 9)] == ["all-01.pdf", "all-10.pdf"]
