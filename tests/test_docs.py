"""The examples in the docs, run as a reader would run them.

A fence such as "```yaml beam.yaml" writes that file, "continued" after the name adds to it, and
a `diff` fence edits it. In a `console` fence, each command must print the lines under it.
"""

import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner
from markdown_it import MarkdownIt
from ruamel.yaml import YAML

from grader.cli import main
from question_bank import bank, load
from question_bank.exam import load_exam

DOCS = Path(__file__).parents[1] / "docs"
PAGES = ["tutorial.md", "questions.md", "exams.md", "bank.md"]


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def fences(name, language=None):
    found = [token for token in MarkdownIt().parse(page(name)) if token.type == "fence"]
    return [each for each in found if language in (None, each.info.split()[0])]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("KINGPOST_DB", raising=False)


def run(command):
    program, *arguments = shlex.split(command)
    assert program == "kingpost"
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def run_session(session):
    for entry in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]:
        command, *promised = entry.splitlines()
        result = run(command)
        printed = [line.split() for line in result.output.splitlines()]
        assert bool(result.exit_code) == (": error: " in entry), result.output
        for line in promised:
            assert line == "..." or line.split() in printed, result.output


def write(path, language, content, continued):
    if language == "diff":
        old, new = (line[1:] for line in content.splitlines())
        assert old in path.read_text(encoding="utf-8")
        content = path.read_text(encoding="utf-8").replace(old, new)
    with path.open("a" if continued else "w", encoding="utf-8") as file:
        file.write(content)


def follow(name):
    for fence in fences(name):
        language, *words = fence.info.split()
        if language == "console":
            run_session(fence.content)
        elif words:
            write(Path(words[0]), language, fence.content, continued=len(words) > 1)


def test_the_tutorial_ends_with_a_preview_and_papers():
    follow("tutorial.md")
    for name in ("preview.pdf", "papers/S01.pdf", "papers/S02.pdf"):
        assert Path(name).read_bytes().startswith(b"%PDF")


def test_the_commands_of_the_bank_page_copy_a_question_and_an_exam():
    follow("bank.md")
    assert load("kani-beam.yaml").title == load("kani-beam").title
    assert load_exam("five-pairs.yaml").id == "five-pairs"


@pytest.mark.parametrize("fence", fences("questions.md", "yaml"), ids=lambda f: f"line{f.map[0]}")
def test_an_example_of_the_question_reference_passes_its_check(fence):
    """A fragment takes the place of the same keys in the page's first, whole question."""
    yaml = YAML(typ="safe")
    whole = yaml.load(fences("questions.md", "yaml")[0].content)
    yaml.sort_base_mapping_type_on_output = False
    yaml.dump(whole | yaml.load(fence.content), Path("question.yaml"))
    result = run("kingpost check question.yaml --strict")
    assert result.exit_code == 0, result.output


def test_the_python_of_the_question_reference_runs():
    (fence,) = fences("questions.md", "python")
    names = {}
    exec(fence.content, names)
    assert len(names["batch"]) == 10_000


def test_the_example_of_the_exam_reference_passes_its_check():
    (fence,) = fences("exams.md", "yaml")
    Path("exam.yaml").write_text(fence.content, encoding="utf-8")
    result = run("kingpost check exam.yaml --strict")
    assert result.exit_code == 0, result.output


def test_the_bank_page_lists_all_that_is_there():
    listed = re.findall(r"^\| `([\w-]+)` \|", page("bank.md"), flags=re.MULTILINE)
    assert sorted(listed) == sorted([*bank.names(), *bank.exam_paths()])


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    links = re.findall(r"\]\(([^)#]*)(?:#([^)]+))?\)", page(name))
    assert links
    for target, anchor in links:
        assert (DOCS / (target or name)).is_file(), target
        if anchor:
            headings = re.findall(r"^#+ (.+)$", page(target or name), flags=re.MULTILINE)
            assert anchor in [each.lower().replace(" ", "-") for each in headings]
