"""Each of these would stop Typst, or print something else, if it ran."""

import re

import pytest

from grader.gradebook import Student
from grader.papers.typesetter import TEMPLATES
from tests.grader.papers.reading import exam_of, question, text, typeset

pytestmark = pytest.mark.usefixtures("poppler")

CODE = '#panic("ran") #(6111+1000) "] #read("main.typ") //'


def test_code_is_printed_as_it_stands_wherever_it_is_written():
    parts = [
        {"id": "a", "kind": "choice", "ask": CODE, "options": [CODE, "Other"], "answer": "A"},
        {"id": "b", "kind": "written", "ask": "Why?", "answer": CODE, "rubric": [{"for": CODE}]},
    ]
    asked = question(title=CODE, text=CODE, solution=CODE, parts=parts)
    exam = exam_of(asked, title=CODE, instructions=CODE)
    *pdfs, warnings = typeset(exam, ("paper", "solutions", "key"), Student(CODE, CODE, ""))
    assert warnings == []
    for printed in map(text, pdfs):
        assert printed.count(CODE) >= 3
        assert "7111" not in printed


@pytest.mark.parametrize(
    "latex",
    [
        r'\text{" #(6111+1000) "}',
        r"\text{\" #(6111+1000) \"}",
        r'\text{a\\" #panic(6111+1000) "}',
        r'\operatorname{") #(6111+1000) op("}',
        r"#(6111+1000)",
        r"\#(6111+1000)",
        r'\std.eval("6111+1000")',
        r"\mathrm{#(6111+1000)}",
        r"\href{#(6111+1000)}{6111}",
    ],
)
def test_code_in_a_formula_does_not_run(latex):
    pdf, _ = typeset(exam_of(question(text=f"Before ${latex}$ after.")))
    printed = text(pdf)
    assert re.search("Before.*6111.*after", printed)
    assert "7111" not in printed


def test_no_file_is_read(tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("CONFIDENTIAL")
    written = (
        rf'![chart]({secret}) $\input{{{secret}}}$ $\text{{" #read("{secret}") "}}$ '
        rf'#include "{secret}" <img src="{secret}">'
    )
    pdf, _ = typeset(exam_of(question(), instructions=written))
    assert "chart" in text(pdf)
    assert "CONFIDENTIAL" not in text(pdf)


def test_no_template_evaluates_text_or_opens_a_file():
    source = "".join(path.read_text(encoding="utf-8") for path in TEMPLATES.glob("*.typ"))
    code = re.sub("//.*", "", source)
    assert "json(bytes(" in code
    assert not re.search(r"\b(eval|read|include|plugin|csv|xml|yaml|toml|cbor)\b", code)
    assert not re.search(r"\b(json|image)\((?!bytes\(|data\b)|import (?!\"\w+\.typ\")", code)
