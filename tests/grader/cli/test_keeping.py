import json
from pathlib import Path

import pytest

from grader.store.database import open_database
from tests.grader.cli.test_commands import run
from tests.grader.examples import contents, issue, totals


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("line", "written"),
    [
        ("backup copy.db", "copy.db"),
        ("backup --out safe/copy", "safe/copy"),
        ("backup", "kingpost-2027-06-14-090000.backup"),
        ("backup fresh", "fresh/kingpost-2027-06-14-090000.backup"),
    ],
)
def test_a_backup_restores_into_a_fresh_folder(database, clock, monkeypatch, line, written):
    issue(database)
    Path("fresh").mkdir()
    assert f"{written}: 1 course, 1 exam, 3 papers and 0 staff accounts; no answers" in run(line)
    monkeypatch.chdir("fresh")
    assert "3 papers" in run(f"restore ../{written}")
    with open_database() as restored:
        assert contents(restored) == contents(database)
    assert "add --replace" in run(f"restore ../{written}", status=1)
    assert "is kept in" in run(f"restore ../{written} --replace")


@pytest.mark.parametrize("url", ["", "sqlite:///mistyped.db"])
def test_where_there_is_no_database_no_empty_backup_is_made(url):
    assert "KINGPOST_DB" in run("backup copy", status=1, env={"KINGPOST_DB": url})
    assert list(Path().iterdir()) == []


def test_a_student_is_exported_and_erased_only_once_that_is_confirmed(database):
    issue(database)
    assert ".json" in run("student export s02 --out s02.csv", status=1)
    run("student export s02 --out s02.json")
    assert json.loads(Path("s02.json").read_bytes())["courses"][0]["name"] == "Student 02"
    assert "Student 02, of the course default" in run("student erase s02", status=1, input="n\n")
    assert "s02" in totals(database)
    assert "Erased the student and 1 paper" in run("student erase s02 --yes")
    assert list(totals(database)) == ["s01", "s03"]
    assert 'No student has the id "s02"' in run("student erase s02 --yes", status=1)
    assert "Rewrote" in run("student scrub")
