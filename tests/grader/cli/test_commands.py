import csv
import io
import re
import shlex
import subprocess
import sys
from pathlib import Path

import click
import openpyxl
import pytest
from click.testing import CliRunner

import grader
from grader import links, sitting
from grader.cli import COMMANDS, main, terminal
from tests.grader.examples import (
    BEAM,
    CONCEPTS,
    WITH_CONCEPTS,
    WRONGLY_KEYED,
    contents,
    exam_source,
    right_answers,
    sheet,
)

NAMES = [name for section in COMMANDS.values() for name in section]


def run(line, status=0, **options):
    """What `kingpost <line>` prints. A traceback fails the test."""
    result = CliRunner().invoke(main, shlex.split(line), catch_exceptions=False, **options)
    assert result.exit_code == status, result.output
    return result.output


def table(name):
    return list(csv.DictReader(io.StringIO(Path(name).read_text(encoding="utf-8-sig"))))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def issued(database):
    Path("beam.yaml").write_text(BEAM)
    Path("exam.yaml").write_text(exam_source())
    Path("roster.csv").write_text("student_id,name,email\n007,Student 07,\n008,Student 08,\n")
    assert "Issued quiz to 2 students" in run("issue exam.yaml --roster roster.csv --seed 1")
    return database


@pytest.fixture
def graded(issued):
    Path("answers.csv").write_bytes(sheet({"007": right_answers(issued)["007"]}))
    assert "Stored 4 answers" in run("grade quiz answers.csv")
    return issued


def test_keys_and_parameters_agree_with_statics(issued):
    run("key quiz --out key.csv")
    run("key quiz --out values.csv --parameters")
    keys, values = table("key.csv"), table("values.csv")
    assert list(keys[0]) == ["student_id", "item", "value", "unit"]
    assert list(values[0]) == ["student_id", "question", "name", "value", "unit"]
    assert [(row["name"], row["unit"]) for row in values[:2]] == [("L", "m"), ("w", "kN/m")]
    span, load = (float(row["value"]) for row in values[:2])
    assert (keys[1]["student_id"], keys[1]["item"], keys[1]["unit"]) == ("007", "Q1.M", "kN·m")
    assert float(keys[1]["value"]) == pytest.approx(load * span**2 / 8, rel=1e-12)


def test_from_the_blank_workbook_to_the_gradebook(issued):
    run("sheet quiz --out answers.xlsx")
    workbook = openpyxl.load_workbook("answers.xlsx")
    row = next(row for row in workbook.active.iter_rows() if row[0].value == "007")
    row[2].value = f"{right_answers(issued)['007']['Q1.R']} kN"
    workbook.save("answers.xlsx")
    before = contents(issued)
    assert "Would store 1 answer" in run("grade quiz answers.xlsx --dry-run")
    assert contents(issued) == before
    assert "1 student absent: 008" in run("grade quiz answers.xlsx")
    assert "Nothing changed" in run("grade quiz answers.xlsx")
    run("export quiz --out marks.csv")
    assert [list(row.values()) for row in table("marks.csv")] == [
        ["007", "Student 07", "2", "0", "2", "15"],
        ["008", "Student 08", "", "", "", "15"],
    ]
    run("export quiz --detail --out detail.csv")
    assert table("detail.csv")[0]["verdict"] == "correct"
    assert "Nothing changed" in run("grade quiz detail.csv")


def test_every_kind_of_part_earns_its_marks_from_its_own_key(database):
    Path("beam.yaml").write_text(
        BEAM
        + '  - {id: K, kind: matrix, ask: Stiffness, answer: "K(rz(A), rz(B))", marks: 4}\n'
        + "  - {id: bm, kind: diagram, ask: Moments, answer: M, marks: 1}\n"
    )
    Path("concepts.yaml").write_text(CONCEPTS)
    Path("exam.yaml").write_text(exam_source(questions=WITH_CONCEPTS))
    Path("roster.csv").write_text("student_id,name\n" + "".join(f"{n},A\n" for n in range(1, 7)))
    run("issue exam.yaml --roster roster.csv --seed 1")
    run("key quiz --out key.csv")
    answers = {}
    for row in table("key.csv"):
        answers.setdefault(row["student_id"], {})[row["item"]] = row["value"]
    assert len({own["Q2.dsi"] for own in answers.values()}) > 1
    Path("answers.csv").write_bytes(sheet(answers))
    run("grade quiz answers.csv")
    run("export quiz --out marks.csv")
    assert {(row["Q1"], row["Q2"], row["out_of"]) for row in table("marks.csv")} == {
        ("10", "1", "14")
    }
    assert run("regrade quiz --from exam.yaml --apply") == "Nothing changes.\n"


def test_a_blank_sheet_never_wipes_out_a_filled_one(graded):
    filled = Path("answers.csv").read_bytes()
    assert "answers-earlier-1.csv" in run("sheet quiz --out answers.csv")
    assert "earlier" not in run("sheet quiz --out answers.csv")
    assert Path("answers-earlier-1.csv").read_bytes() == filled


def test_links_are_the_same_each_time_and_work(issued):
    assert "this machine only" in run("links quiz --out local.csv")
    run("links quiz --out links.csv --base-url https://exams.example.edu/civil/")
    first = table("links.csv")[0]
    assert list(first) == ["student_id", "name", "link", "token"]
    assert first["link"] == f"https://exams.example.edu/civil/s/{table('local.csv')[0]['token']}"
    assert sitting.look(issued, first["token"]).student.student_id == "007"
    said = run("relink quiz 007")
    run("links quiz --out codes.csv --codes")
    assert table("codes.csv")[0]["access_code"] in said
    assert first["token"] not in said


def test_an_edited_file_is_pointed_out_and_used_only_by_regrade_from(graded):
    Path("beam.yaml").write_text(WRONGLY_KEYED)
    assert "regrade quiz --from exam.yaml" in run("issue exam.yaml --roster roster.csv")
    assert re.search("Nothing changes.*NOT used", run("regrade quiz --apply"), re.DOTALL)
    assert "15/15 to 6/15  down" in run("regrade quiz --from exam.yaml")
    assert "Applied." in run("regrade quiz --from exam.yaml --apply")
    assert run("regrade quiz --apply") == "Nothing changes.\n"


def test_second_thoughts_reach_the_audit_log(graded):
    assert "0.5 of 2 for Q1.R, and 13.5 of 15" in run("override quiz 007 Q1.R 1/2 --reason Untidy")
    assert "15 of 15" in run("override quiz 007 Q1.R --undo --reason Legible")
    assert "0 of 6" in run("override quiz 007 Q2.M --answer -1 --reason Mistyped")
    assert run("void quiz Q2 --reason Ambiguous") == "Voided: Q2.R, Q2.M.\n"
    run("release quiz")
    assert "released" in run("exams")
    assert "No student" in run("copying quiz")
    log = run("audit quiz")
    assert all(word in log for word in ("Untidy", "Legible", "Mistyped", "Ambiguous", "release"))


def test_hiding_marks_warns_of_reopened_papers_or_closes_the_exam(issued):
    run("release quiz")
    assert "can write again" in run("release quiz --undo")
    run("release quiz")
    assert "can write again" not in run("release quiz --undo --close")
    run("release quiz")
    assert "can write again" not in run("release quiz --undo")
    run("release quiz --close", status=2)


def test_withdrawing_asks_first(issued):
    run("withdraw quiz", status=1, input="n\n")
    assert "quiz" in run("exams")
    run("withdraw quiz", input="y\n")
    assert "No exam" in run("exams")


def test_an_lms_download_is_filled_in(graded):
    Path("canvas.csv").write_text(
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (101)\n"
        "    Points Possible,,,,,30\nStudent 07,1,007,s07,A,\nStudent 08,2,008,s08,A,\n"
    )
    run("export quiz --into canvas.csv --out filled.csv")
    assert [row["Quiz (101)"] for row in table("filled.csv")] == ["30", "30", ""]


def test_an_answer_cannot_drive_the_terminal(issued):
    token = links.link_of(issued, "quiz", "007").token
    sitting.save(issued, token, {"Q1.R": "\x1b]0;title\x07 [bold]x"})
    Path("answers.csv").write_bytes(sheet({"007": {"Q1.R": 1}}))
    said = run("grade quiz answers.csv", color=True)
    assert "[bold]x" in said
    assert "\x1b]" not in said


@pytest.mark.parametrize(
    ("line", "status", "says"),
    [
        ("export quizz --out marks.csv", 1, 'did you mean "quiz"'),
        ("export quiz --out marks.pdf", 1, ".xlsx"),
        ("export quiz --out beam.yaml/marks.csv", 1, "cannot be written"),
        ("export quiz --out marks.csv --column Quiz", 2, "--into"),
        ("export quiz --out marks.csv --into beam.yaml", 1, "beam.yaml"),
        ("grade quiz nowhere.xlsx", 2, "does not exist"),
        ("grade quiz kingpost.db", 1, "kingpost.db"),
        ("issue beam.yaml --roster roster.csv", 1, "where an exam is needed"),
        ("issue nowhere.yaml --roster roster.csv", 1, "nowhere.yaml"),
        ("issue exam.yaml --roster roster.csv --seed -1", 2, "--seed"),
        ("links quiz --out links.csv --base-url exams.example.edu", 1, "https://"),
        ("override quiz 007 Q1.R --reason Why", 2, "one of SCORE"),
        ("audit quiz --student 009", 1, "has no paper"),
        ("grde quiz", 2, "Did you mean grade?"),
    ],
)
def test_a_refusal_explains_itself_and_leaves_nothing_behind(issued, folder, line, status, says):
    before = contents(issued), sorted(folder.iterdir())
    assert says in run(line, status)
    assert (contents(issued), sorted(folder.iterdir())) == before


def test_a_failed_write_leaves_the_old_file_whole(issued, folder, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    Path("key.csv").write_text("last year's")
    before = sorted(folder.iterdir())
    monkeypatch.setattr("os.fsync", full)
    assert "No space left" in run("key quiz --out key.csv", 1)
    assert (Path("key.csv").read_text(), sorted(folder.iterdir())) == ("last year's", before)


def test_no_database_is_made_in_the_wrong_folder(folder):
    assert "has no kingpost.db" in run("export quiz --out marks.csv", 1)
    assert "No exam" in run("exams")
    assert list(folder.iterdir()) == []


def test_init_makes_a_course_that_checks_and_issues(folder, monkeypatch):
    run("init course")
    Path("course/exam.yaml").write_text(Path("course/exam.yaml").read_text() + "# mine\n")
    assert "already has" in run("init course", 1)
    monkeypatch.chdir(folder / "course")
    assert Path("exam.yaml").read_text().endswith("# mine\n")
    run("check propped-cantilever.yaml")
    assert "Issued midterm to 5 students" in run("issue exam.yaml --roster roster.csv")


def test_the_demo_is_realistic_repeatable_and_keeps_to_itself(folder, monkeypatch):
    said = run("demo --no-serve", env={"KINGPOST_DB": "sqlite:///real.db"})
    verdicts = ("correct", "follow_through", "wrong", "blank", "unreadable", "1 student absent")
    assert all(verdict in said for verdict in verdicts)
    assert [path.name for path in folder.iterdir()] == ["kingpost-demo"]
    monkeypatch.chdir("kingpost-demo")
    run("export demo --out first.csv")
    totals = [100 * float(x["total"]) / float(x["out_of"]) for x in table("first.csv")[:-1]]
    assert len(totals) == 29
    assert min(totals) < 70 < 90 < max(totals)
    assert openpyxl.load_workbook("gradebook.xlsx", read_only=True).sheetnames
    assert "earlier run" in run("demo --no-serve --dir .")
    run("export demo --out second.csv")
    assert table("second.csv") == table("first.csv")


def test_the_demo_stays_out_of_a_folder_that_is_not_its_own(issued):
    assert "not the demo's" in run("demo --no-serve --dir .", 1)


@pytest.mark.parametrize("name", NAMES)
def test_each_help_shows_an_example_and_each_option_is_documented(name):
    assert re.search(rf"^ +kingpost {name}\b", run(f"{name} --help"), re.MULTILINE)
    page = (Path(__file__).parents[3] / "docs/commands.md").read_text(encoding="utf-8")
    options = [
        each for each in main.get_command(None, name).params if isinstance(each, click.Option)
    ]
    assert [
        word for word in [f"`{name}", *(each.opts[0] for each in options)] if word not in page
    ] == []


def test_the_public_names_can_be_imported():
    assert [getattr(grader, name).__name__ for name in grader.__all__] == grader.__all__
    assert not hasattr(grader, "anything_else")


def test_help_imports_nothing_heavy():
    script = (
        "import sys; from grader.cli import main\n"
        "for name in ([], ['issue'], ['grade'], ['export'], ['demo']):\n"
        "    main([*name, '--help'], standalone_mode=False)\n"
        "sys.exit(', '.join({'numpy', 'sqlalchemy', 'flask', 'rich'} & set(sys.modules)) or 0)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).stderr == b""


@pytest.mark.parametrize("on_terminal", [True, False])
def test_progress_is_drawn_on_a_terminal_only(monkeypatch, on_terminal):
    screen = io.StringIO()
    screen.isatty = lambda: on_terminal
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", screen)
    with terminal.progress_bar() as progress:
        progress("Marking", 1, 2)
    assert ("Marking" in screen.getvalue()) == on_terminal


def test_an_open_paper_and_a_change_at_its_link_are_reported_and_can_be_closed(graded):
    token = links.link_of(graded, "quiz", "007").token
    assert "can still change these answers (1 paper open)" in run("grade quiz answers.csv")
    sitting.save(graded, token, {"Q1.R": "1"})
    assert "Students changed 1 typed-up answer" in run("export quiz --out marks.csv")
    assert "Closed 1 paper." in run("grade quiz answers.csv --close")
    assert "Students changed" not in run("export quiz --out marks.csv")
    assert sitting.look(graded, token).state.over
