import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader import issuing
from grader.cli import main
from grader.errors import Refusal
from grader.gradebook import Student
from grader.papers.binding import Binder
from tests.grader.examples import AUTHOR, BEAM, exam, exam_source, issue


def run(line, status=0):
    result = CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


def held(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def issued(database):
    issue(database, count=2)


def test_papers_are_written_and_may_be_written_again(issued):
    said = run("papers quiz --out print/today")
    assert "Wrote 2 papers" in said
    first = held("print/today")
    assert set(first) == {"s01.pdf", "s02.pdf", "_all-papers.pdf"}
    assert "no phone can reach" in run("papers quiz --out print/today --student s02 --qr")
    second = held("print/today")
    assert [name for name in first if first[name] != second[name]] == ["s02.pdf"]


@pytest.mark.parametrize(("first", "second"), [("", "--solutions"), ("--solutions", "")])
def test_papers_and_solutions_never_share_a_folder(issued, first, second):
    run(f"papers quiz --out out --student s01 {first}")
    Path("out/s01.pdf").rename("out/renamed.PDF")
    before = held("out")
    assert "kept apart" in run(f"papers quiz --out out {second}", status=1)
    assert held("out") == before


def test_a_scanned_script_is_not_overwritten(issued):
    Path("out").mkdir()
    Path("out/s02.pdf").write_bytes(b"%PDF-1.4 a scan")
    assert "s02.pdf is there already" in run("papers quiz --out out", status=1)
    assert held("out") == {"s02.pdf": b"%PDF-1.4 a scan"}


def test_a_failed_run_leaves_things_as_they_were(issued, monkeypatch):
    run("papers quiz --out old")
    before = held("old")

    def fail(self):
        raise Refusal("The last step failed.")

    monkeypatch.setattr(Binder, "bound", fail)
    run("papers quiz --out old --size letter", status=1)
    run("papers quiz --out new/deeper", status=1)
    assert held("old") == before
    assert not Path("new").exists()


def test_an_id_cannot_leave_the_folder_or_take_another_file(database, tmp_path):
    students = [Student(each, "Student", "") for each in ("../up", "_all-papers", "a/b", "a_b")]
    issuing.issue(database, exam(), students, author=AUTHOR, seed=1)
    said = run("papers quiz --out out")
    assert len(held("out")) == 5
    assert list(tmp_path.glob("*.pdf")) == []
    assert '"../up" is in ___up~' in said


def test_files_of_another_exam_are_pointed_out(database):
    issue(database, count=2)
    issue(database, exam(exam_id="resit"), count=1)
    run("papers quiz --out out")
    assert "another exam: s02.pdf" in run("papers resit --out out")


def test_preview_needs_no_database_and_repeats_for_a_seed(tmp_path):
    Path("beam.yaml").write_text(BEAM)
    Path("exam.yaml").write_text(exam_source())
    seed = run("preview beam.yaml --out a.pdf").split()[-1].rstrip(".")
    run(f"preview beam.yaml --out b.pdf --seed {seed}")
    run("preview exam.yaml --out c.pdf")
    assert Path("a.pdf").read_bytes() == Path("b.pdf").read_bytes()
    assert Path("c.pdf").read_bytes().startswith(b"%PDF")
    assert not list(tmp_path.glob("*.db"))


def test_preview_refuses_what_it_cannot_do(issued):
    run("papers quiz --out out --student s01")
    assert "student's paper" in run("preview two-span-beam --out out/s01.pdf", status=1)
    assert ".pdf" in run("preview two-span-beam --out beam.yaml", status=1)
    assert "two-span-beam" in run("preview two-span-bean --out a.pdf", status=1)
    assert not Path("a.pdf").exists()
