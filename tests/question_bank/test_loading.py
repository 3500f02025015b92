import codecs
import contextlib
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from question_bank import QuestionError, load
from question_bank.loading import parse
from question_bank.showing import show
from tests.question_bank.writing import part, source

FILE = """\
format: 1
title: Poutre à deux travées
parameters:
  L: {from: 4, to: 8, step: 0.5}
  w: {choices: [10, 20]}
  a: L / 2
require: [L > 4]
structure:
  nodes: {A: [0, 0], B: [L, 0], C: [2*L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: pin, B: roller, C: roller}
  loads:
    - {member: AB, wy: -w}
    - {member: BC, wy: -w}
text: Each span carries {{w}} kN/m.
parts:
  - id: RB
    ask: Reaction at B
    answer: Ry(B)
  - id: RA
    ask: Reaction at A
    answer: Ry(A)
    follows: [RB]
"""


def assert_is_the_two_span_beam(question):
    batch = question.variants(16, seed=1)
    assert question.title == "Poutre à deux travées"
    assert batch.answers["RB"] == pytest.approx(
        1.25 * batch.parameters["w"] * batch.parameters["L"]
    )


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        (
            "to: C, EI",
            "to: E, EI",
            12,
            'member BC ends at "E", which is not a node (nodes: A, B, C)',
        ),
        ("format: 1", "format: 2", 1, "later Kingpost"),
        ("format: 1\n", "", 1, '"format" is missing'),
        ("parameters:", "paramters:", 3, 'did you mean "parameters"'),
        ("A: pin", "A: pinned", 13, 'did you mean "pin"'),
        ("step: 0.5", "step: 0", 4, "more than zero"),
        ("step: 0.5", "step: 0,5", 4, "decimals with a point"),
        ("step: 0.5", "step: 0.00000001", 4, "larger step"),
        ("from: 4, to: 8", "from: 8, to: 4", 4, "swap"),
        ("from: 4, to: 8", "from:4, to: 8", 4, "space after its colon"),
        ("[10, 20]}", "[10, 20], unit: kN}", 15, "comes out in kN, where kN/m is needed"),
        ("[10, 20]}", "[10, 20], unit: furlong}", 5, "not a unit"),
        ("a: L / 2", "a: a / 2", 6, "by way of itself"),
        ("a: L / 2", "L: 3", 6, "given twice (first on line 4)"),
        ("L > 4", "L > 40", 7, "none of 18 variants meets this"),
        ("B: [L, 0]", "B: [l, 0]", 9, 'did you mean "L"'),
        ("B: [L, 0]", "B: [L]", 9, "node B needs [x, y]"),
        ("to: B, EI: EI", "to: B, EI: 2EI", 11, "2*EI"),
        ("to: B, EI: EI", "to: B, EI: -1*EI", 11, "AB"),
        ("{member: AB, wy: -w}", "{member: AB, fy: -w}", 15, 'needs "at"'),
        ("{member: AB, wy: -w}", "{node: A, wy: -w}", 15, 'cannot have "wy"'),
        ("{member: AB, wy: -w}", "{member: AB, at: 99, fy: -w}", 15, "AB"),
        ("{member: AB, wy: -w}", "{member: AB, wy: -EI}", 15, "in a stiffness only"),
        ("{member: AB, wy: -w}", "{member: AB, wy: -w", 15, "not closed"),
        ("    - {member: BC", "\t- {member: BC", 16, "spaces, not tabs"),
        ("Each span carries {{w}}", "Each span carries {{W}}", 17, 'did you mean "w"'),
        ("Each span carries {{w}}", "It gives {{Ry(A)}}", 17, "cannot be used here"),
        ("Each span carries {{w}}", "{{w}}", 17, "needs quotes"),
        ("Reaction at B", "Reaction: at B", 20, "holds a colon"),
        ("Reaction at B", "!!python/name:os.system x", 20, "tags"),
        ("    ask: Reaction at B\n", "", 19, '"ask" is missing'),
        ("answer: Ry(B)", "answer: Ry(Z)", 21, '"Z"'),
        ("answer: Ry(B)", "answer: RA", 21, '"RA" is not defined'),
        ("answer: Ry(B)", "answer: Ry(B)\n    unit: mm", 22, "unit mm does not fit"),
        ("answer: Ry(B)", "answer: Ry(B)\n    marks: -1", 22, "marks must be a number"),
        ("answer: Ry(B)", "answer: Ry(B)\n    tolerance: 2", 22, "percentage of the key"),
        ("answer: Ry(B)", "answer: Ry(B)\n    kind: numeric", 22, 'did you mean "number"'),
        ("answer: Ry(B)", "answer: Ry(B) + L", 21, "unit of this cannot be worked out"),
        ("answer: Ry(B)", "answer: K(rz(B))", 21, "kind: matrix"),
        ("answer: Ry(B)", "answer: Ry(B) / (L - L)", 21, "division by zero"),
        ("id: RA", "id: rb", 22, "taken by an earlier part"),
        ("id: RA", "id: R.A", 22, "no dots"),
        ("id: RA", "id: w", 22, "names a parameter"),
        ("[RB]", "[RC]", 25, "no earlier number part"),
        ("text:", "method: kany\ntext:", 17, 'did you mean "kani"'),
        ("text:", "units: kNm\ntext:", 17, 'did you mean "kN-m"'),
    ],
)
def test_a_mistake_is_reported_with_its_line_and_cause(old, new, line, message):
    assert old in FILE
    with pytest.raises(QuestionError) as refusal:
        parse(FILE.replace(old, new, 1), "beam.yaml")
    assert str(refusal.value).startswith(f"beam.yaml:{line}: ")
    assert message in str(refusal.value)


def test_an_unquoted_comma_in_braces_is_explained():
    text = FILE + "  - {id: M, ask: Moment, answer: Mend(AB, B)}\n"
    with pytest.raises(QuestionError, match=r"beam.yaml:26: .*in quotes"):
        parse(text, "beam.yaml")


def test_a_question_that_is_always_a_mechanism_says_what_moves():
    with pytest.raises(solver.UnstableStructure, match=r"beam.yaml:13: .*free to move"):
        parse(FILE.replace("A: pin", "A: roller"), "beam.yaml")


@pytest.mark.parametrize(
    "saved",
    [
        codecs.BOM_UTF8 + FILE.encode(),
        FILE.replace("\n", "\r\n").encode(),
        FILE.replace("\n", "\r").encode(),
        FILE.replace("\n", " \t\n").encode(),
        FILE.replace("  ", "\xa0\xa0").encode(),
        FILE.encode("utf-16"),
        FILE.encode("utf-16-le"),
        f"---\n{FILE}...\n".encode(),
        f"{FILE}---\n".encode(),
    ],
)
def test_a_file_as_editors_save_it(tmp_path, saved):
    (tmp_path / "beam.yaml").write_bytes(saved)
    assert_is_the_two_span_beam(load(tmp_path / "beam.yaml"))


def test_a_code_page_is_not_guessed(tmp_path):
    (tmp_path / "beam.yaml").write_bytes(FILE.encode("cp1252"))
    with pytest.raises(QuestionError, match=r"beam.yaml:2: .*UTF-8"):
        load(tmp_path / "beam.yaml")


def test_json_with_tabs_and_escapes():
    data = json.loads(source(part("Ry(A)"), title="𝜃 at B"))
    assert parse(json.dumps(data, indent="\t"), "beam.json").title == "𝜃 at B"


def test_anchors_and_merges_are_read():
    text = FILE.replace("AB: {from", "AB: &span {from").replace("to: C, EI: EI", "to: C, <<: *span")
    assert_is_the_two_span_beam(parse(text, "beam.yaml"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("- a", "expected lines"),
        ("a: " + "[" * 500, "nested"),
        ("a: &a [*a]", "names no anchor"),
        ("a: 1\n---\nb: 2", "second document"),
        ("a: " + "x" * 300_000, "longer than"),
        (
            "a0: &a0 [1, 1]\n"
            + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(40)),
            "more than 20,000 values",
        ),
    ],
    ids=lambda value: value[:20],
)
def test_limits(text, message):
    with pytest.raises(QuestionError, match=message):
        parse(text, "beam.yaml")


def test_an_unknown_name_or_file_is_explained(tmp_path):
    with pytest.raises(QuestionError, match='did you mean "sway-portal"'):
        load("sway_portal")
    with pytest.raises(QuestionError, match="no such file"):
        load(tmp_path / "absent.yaml")


PNG = b"\x89PNG\r\n\x1a\n" + bytes(20)


def test_an_image_travels_with_its_question(tmp_path):
    (tmp_path / "bridge.png").write_bytes(PNG)
    (tmp_path / "beam.yaml").write_text(FILE + "image: bridge.png\n", "utf-8")
    loaded = load(tmp_path / "beam.yaml")
    frozen = parse(loaded.source, loaded.name, loaded.files)
    assert show(frozen, frozen.variants(1), 0).image.data == PNG


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("../other.png", PNG, "not found"),
        ("notes.png", b"my marks", "not a PNG"),
        ("a.svg", b"<svg><script>1</script></svg>", "script"),
        ("a.svg", b'<svg><image href="../other.png"/></svg>', "another file"),
    ],
)
def test_an_image_must_be_a_picture_in_the_folder(tmp_path, name, data, message):
    folder = tmp_path / "questions"
    folder.mkdir()
    (folder / name).write_bytes(data)
    (folder / "beam.yaml").write_text(FILE + f"image: {name}\n", "utf-8")
    with pytest.raises(QuestionError, match=message):
        load(folder / "beam.yaml")


SCRAPS = [*"{}[]:,-\n #&*!'\"\\0", "null", "1e308", "EI", "Ry(A)", "kind: diagram", "[]", "{}"]


@settings(max_examples=150)
@given(st.integers(0, len(FILE)), st.integers(0, 12), st.lists(st.sampled_from(SCRAPS), max_size=3))
def test_a_damaged_file_loads_or_gives_our_own_error(start, length, scraps):
    with contextlib.suppress(QuestionError):
        question = parse(FILE[:start] + "".join(scraps) + FILE[start + length :], "beam.yaml")
        assert all(np.isfinite(keys).all() for keys in question.variants(3, seed=1).keys.values())


def test_question_marks_and_colons_in_braces_are_text():
    text = FILE + "  - {id: RC, ask: What is it at 1:2?, answer: Ry(C)}\n"
    assert parse(text, "beam.yaml").parts[2].ask.pieces == ("What is it at 1:2?",)
