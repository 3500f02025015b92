import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader.cli import main
from tests.question_bank.writing import part, source

CANTILEVER = """\
id: any other key is let pass
structure:
  nodes: {A: [0, 0], B: [3, 0]}
  members: {AB: {from: A, to: B, EI: EI}}
  supports: {A: fixed}
  loads: [{node: B, fy: -10}]
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("beam.yaml").write_text(CANTILEVER)
    return lambda *words: CliRunner().invoke(main, words, catch_exceptions=False)


def test_solve_prints_the_usual_results_with_units(run):
    lines = {" ".join(line.split()) for line in run("solve", "beam.yaml").output.splitlines()}
    assert {"Ry(A) = 10 kN", "Mend(AB, A) = 30 kN·m", "uy(B) = -90 kN·m³/EI"} <= lines


def test_solve_gives_json_for_what_is_asked(run):
    output = run("solve", "beam.yaml", "--get", "rz(B)", "--get", "K(rz(B))", "--json").stdout
    assert json.loads(output) == {"rz(B)": pytest.approx(-45), "K(rz(B))": [[pytest.approx(1 / 3)]]}


def test_solve_takes_a_question_with_chosen_values(run):
    Path("q.json").write_text(source(part("Ry(A)", unit="N")))
    output = run("solve", "q.json", "--set", "L=7", "--set", "w=2", "--json").stdout
    assert [json.loads(output)[name] for name in ("a", "Ry(A)")] == pytest.approx([7000, 7])


def test_solve_shows_the_steps_of_a_method(run):
    result = run("solve", "beam.yaml", "--get", "uy(B)", "--steps", "virtual-work")
    assert "unit load" in result.output.lower()
    assert "-90" in result.output


@pytest.mark.parametrize(
    ("change", "words", "message"),
    [
        ("pin", (), "beam.yaml:5: the structure is a mechanism"),
        ("fixed", ("--get", "Ry(Q)"), '"Q"'),
        ("fixed", ("--set", "L"), "--set L1=6.5"),
        ("fixed", ("--set", "L=1"), "not a parameter"),
        ("fixed", ("--steps", "portal"), "frame"),
    ],
)
def test_solve_refuses_with_a_message(run, change, words, message):
    Path("beam.yaml").write_text(CANTILEVER.replace("fixed", change))
    result = run("solve", "beam.yaml", *words)
    assert result.exit_code == 1
    assert message in result.output


def test_check_goes_on_past_a_faulty_file_and_fails(run):
    Path("q.json").write_text(source(part("Ry(A)")))
    result = run("check", ".")
    assert result.exit_code == 1
    assert "beam.yaml:1: error: " in result.output
    assert "q.json: ok (tried 468 variants)" in result.output


def test_check_fails_on_a_warning_only_when_strict(run):
    Path("q.json").write_text(source(part("Ry(A)"), text="{{L/3}}"))
    assert [run("check", "q.json", *flag).exit_code for flag in ((), ("--strict",))] == [0, 1]


def test_bank_copies_a_question_but_never_over_a_file(run):
    assert [run("bank", "--copy", "l-frame").exit_code for _ in range(2)] == [0, 1]
    assert run("check", "l-frame.yaml").exit_code == 0
