"""For each row of docs/limits.md, the code's constant and a way to go past it.

Run as a program, it tries each in a process of its own, under caps, and prints what was said.
"""

import io
import json
import sys
import zipfile
from pathlib import Path

from click.testing import CliRunner

from grader import cli, issuing, links, sitting
from grader.cli import authoring
from grader.marking import characters
from grader.marking.echo import echo
from grader.sheets import limits
from grader.sheets.rosters import read_roster
from grader.store.database import open_database
from grader.web import create_app, security
from question_bank import (
    dealing,
    document,
    drawing,
    effort,
    evaluate,
    exam,
    images,
    loading,
    parameters,
    schema,
    syntax,
)
from question_bank.checking import check_question
from question_bank.parts import choice, diagram, matrix
from question_bank.showing import show, show_solution
from solver import methods, signatures, validation
from tests.capped import capped
from tests.grader import examples
from tests.question_bank.writing import SIMPLE_BEAM, part, question, source

REACTION = part("Ry(A)")


def beam(spans):
    nodes = ["A", *(f"N{n}" for n in range(1, spans + 1))]
    return {
        "nodes": {name: [f"{n}*L", 0] for n, name in enumerate(nodes)},
        "members": {f"M{n}": {"from": nodes[n], "to": nodes[n + 1], "EI": 1} for n in range(spans)},
        "supports": dict.fromkeys(nodes, "roller") | {"A": "pin"},
        "loads": [{"member": "M0", "wy": "-w"}],
        "path": nodes,
    }


def many(count, answer, **keys):
    return [part(answer, f"a{n}", **keys) for n in range(count)]


def drawn(count, values=2, **keys):
    names = {f"p{n}": {"from": 1, "to": values} for n in range(count)}
    return question(part("p0", unit="none"), parameters=names, structure=None, **keys)


def grids(count):
    return question(*many(count, [["w"] * 12] * 12, kind="matrix"))


def train(axles):
    return f"max_effect(Ry(A), axles=[{'1,' * axles}], gaps=[{'1,' * (axles - 1)}])"


def loaded(count):
    return question(REACTION, structure=SIMPLE_BEAM | {"loads": SIMPLE_BEAM["loads"] * count})


def yaml(text):
    return document.read_document(text, "big.yaml")


def aliases(first, each, levels):
    lines = (f"a{n + 1}: &a{n + 1} {each.replace('X', f'*a{n}')}" for n in range(levels))
    return yaml("\n".join([f"a0: &a0 {first}", *lines]))


def expression(text):
    return evaluate({**SIMPLE_BEAM, "nodes": {"A": [0, 0], "B": [1, 0]}, "loads": []}, [text])


def exam_of(count, used):
    uses = json.dumps([{"id": f"Q{n}", "use": "q"} for n in range(count)])
    return exam.parse_exam(examples.exam_source(questions=uses), "big.yaml", lambda _: used)


def issue(which, students):
    with open_database() as database:
        issuing.issue(database, which, examples.students(students), author="")


def request(method, url, **options):
    with open_database() as database:
        token = links.list_links(database, "quiz")[0].token
        response = CLIENT.open(url, method=method, headers=bearer(token), **options)
        assert sitting.look(database, token).answers == {}
    return f"{response.status_code} {response.text}"


def bearer(token):
    return {"Authorization": f"Bearer {token}"}


def save(**options):
    return request("PUT", "/api/v1/answers", **options)


def upload(size):
    """Only the header is that large: the body must not be waited for."""
    form = {"content_type": "multipart/form-data; boundary=x"}
    return request(
        "POST", "/staff/sign-in", environ_overrides={"CONTENT_LENGTH": str(size)}, **form
    )


def command(*words):
    return CliRunner().invoke(cli.main, words, catch_exceptions=False).output


def huge_roster():
    with Path("huge.csv").open("wb") as file:
        file.truncate(20 * limits.MAX_BYTES)
    return command("issue", "five-pairs", "--roster", "huge.csv")


def zip_bomb():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("xl/workbook.xml", "")
        archive.infolist()[0].file_size = 3 * limits.MAX_UNPACKED
    return read_roster(packed.getvalue(), "bomb.xlsx")


def csv(rows, columns):
    far = b"\n" * rows + b"," * columns + b"x\n"
    return read_roster(b"student_id,name" + b"," * columns + b"\n1,a" + far, "far.csv")


def too_many_for_steps():
    large = question(REACTION, structure=beam(41), method="slope-deflection")
    solution = show_solution(large, large.variants(1), 0)
    assert (solution.workings, solution.figures) == ((), ())
    return solution.text


def image():
    picture = b"\x89PNG\r\n\x1a\n".ljust(images.LARGEST_IMAGE + 1)
    return loading.parse(source(REACTION, image="a.png"), "q", {"a.png": picture})


def followed():
    first = part("rz(N1)", "first")
    return question(first, *many(59, "rz(N2)", follows=["first"]), structure=beam(200))


# By row: the constant, what the refusal must say, and the attempts.
ROWS = {
    "bytes of JSON, or of a form's text": (
        security.LARGEST_FORM,
        "^413 ",
        lambda: save(data=b" " * (security.LARGEST_FORM + 1)),
    ),
    "bytes in all, with a file": (
        limits.MAX_BYTES + security.LARGEST_FORM,
        "^413 ",
        lambda: upload(limits.MAX_BYTES + security.LARGEST_FORM + 1),
    ),
    "characters saved": (
        sitting.LONGEST_ANSWER,
        "to 1,000",
        lambda: save(json={"Q1.R": "1" * 1001}),
    ),
    "characters read as a number; a longer one is `unreadable`": (
        characters.LONGEST_ANSWER,
        "200",
        lambda: echo("9" * 201, question(REACTION).boxes[0], None).message,
    ),
    "characters of a written one": (
        sitting.LONGEST_WRITTEN_ANSWER,
        "to 20,000",
        lambda: save(json={"Q2.why": "x" * 20_001}),
    ),
    "megabytes of a roster, answer sheet or gradebook": (
        limits.MAX_BYTES / limits.MEGABYTE,
        "limit of 50 MB",
        huge_roster,
    ),
    "megabytes of a workbook, unpacked": (
        limits.MAX_UNPACKED / limits.MEGABYTE,
        "limit of 400 MB",
        zip_bomb,
    ),
    "rows": (limits.MAX_ROWS, "500,000 rows", lambda: csv(500_000, 1)),
    "columns": (limits.MAX_COLUMNS, "2,000 columns", lambda: csv(1, 2_000)),
    "rows × columns of one worksheet": (limits.MAX_CELLS, "000 cells", lambda: csv(10_000, 1_500)),
    "characters, with aliases written out": (
        document.LARGEST_FILE,
        "200,000 characters",
        lambda: yaml("a: " + "x" * 10**7),
        lambda: aliases("x" * 50_000, "[X, X]", 10),
    ),
    "values, with aliases written out": (
        document.MOST_VALUES,
        "20,000 values",
        lambda: yaml(f"a: [{'1,' * 20_000}]"),
        lambda: aliases("[]", "[X, X, X, X, X, X, X, X, X]", 15),
    ),
    "nesting, with aliases written out": (
        document.DEEPEST_NESTING,
        "more than 20 deep",
        lambda: yaml("a: " + "[" * 90_000 + "]" * 90_000),
        lambda: aliases("x", "[[[[[[[[[[X]]]]]]]]]]", 60),
    ),
    "Expression: characters": (
        syntax.LONGEST_EXPRESSION,
        "1000 char",
        lambda: expression("1" * 10**6),
    ),
    "operations": (
        syntax.MOST_OPERATIONS,
        "150 operations",
        lambda: expression("1+" * 151 + "1"),
        lambda: expression("(1<" * 18 + "1" + "<2)" * 18),
    ),
    "nesting of brackets or of powers": (
        syntax.DEEPEST_BRACKETS,
        "more than 20 deep",
        lambda: expression("(" * 490 + "1" + ")" * 490),
        lambda: expression("9^" * 490 + "9"),
    ),
    "size of a number, and so of a power": (
        sys.float_info.max // 1e306 * 1e306,
        "too large|no finite value",
        lambda: expression("1.8e308"),
        lambda: expression("9^9^9^9"),
        lambda: expression("round(1, 10^300)"),
        lambda: question(part("L^(10^15)", unit="none")),
    ),
    "members": (
        validation.MAX_MEMBERS,
        "limit is 200",
        lambda: question(REACTION, structure=beam(201)),
    ),
    "members, for the steps of a hand method or a solution's diagrams": (
        methods.MAX_WORKED_MEMBERS,
        "up to 40 members",
        too_many_for_steps,
    ),
    "loads": (validation.MAX_LOADS, "limit is 1000", lambda: loaded(1_001)),
    "coordinates of `K` or `F`": (
        signatures.MAX_COORDINATES,
        "up to 60",
        lambda: expression(f"K({'rz(A),' * 61})"),
    ),
    "axles of a train": (
        signatures.MAX_AXLES,
        r"\b50\b",
        lambda: question(part(train(51)), structure=beam(1)),
    ),
    "loads on one member or node": (effort.MOST_LOADS_TOGETHER, "20 loads", lambda: loaded(21)),
    "parameters": (parameters.MOST_PARAMETERS, "100 parameters", lambda: drawn(101)),
    "values of one parameter": (parameters.MOST_VALUES, "100,000 values", lambda: drawn(1, 10**15)),
    "values of all parameters": (
        parameters.MOST_VALUES_IN_ALL,
        "1,000,000 values",
        lambda: drawn(100, 100_000),
    ),
    "conditions in `require`": (
        loading.MOST_CONDITIONS,
        "50 entries",
        lambda: drawn(1, require=["p0 < 0"] * 51),
    ),
    "`examples`": (
        loading.MOST_EXAMPLES,
        "20 entries",
        lambda: drawn(1, examples=[{"expected": {"a": 1}}] * 21),
    ),
    "`sections` in the figure": (
        loading.MOST_SECTIONS,
        "30 entries",
        lambda: question(REACTION, figure={"sections": {n: ["AB", 1] for n in range(31)}}),
    ),
    "parts": (loading.MOST_PARTS, "60 entries", lambda: question(*many(61, "Ry(A)"))),
    "Question: boxes": (loading.MOST_BOXES, "500 boxes", lambda: grids(4)),
    "bytes of an image": (images.LARGEST_IMAGE, "2 MB", image),
    "[units of work](#units-of-work)": (
        effort.MOST_EFFORT,
        "limit is 3,000",
        followed,
        lambda: question(part(train(50)), structure=beam(200)),
        lambda: question(REACTION, text="{{w}}" * 30_000),
    ),
    "options of a choice": (
        choice.MOST_OPTIONS,
        "12 entries",
        lambda: question(part("A", kind="choice", options=list("abcdefghijklm"))),
    ),
    "rows or columns of a matrix": (
        matrix.MOST_ROWS,
        "12 rows",
        lambda: question(part([["w"] * 13], kind="matrix")),
    ),
    "boxes of a diagram": (
        diagram.MOST_BOXES,
        r"\b80\b",
        lambda: question(part("M", kind="diagram"), structure=beam(45)),
    ),
    "marks": (schema.MOST_MARKS, "0 to 10,000", lambda: question(part("Ry(A)", marks=10_001))),
    "in one `variants(count)`": (
        drawing.MOST_VARIANTS,
        "1,000,000 variants",
        lambda: drawn(1).variants(10**12),
    ),
    "count × (parameters + boxes)": (
        drawing.MOST_NUMBERS,
        "500,000 variants",
        lambda: drawn(99).variants(500_001),
    ),
    "`check --variants`": (
        next(each.type.max for each in authoring.check.params if each.name == "variants"),
        "<=100000",
        lambda: command("check", "--variants", "100001"),
    ),
    "questions": (exam.MOST_QUESTIONS, "200 questions", lambda: exam_of(201, drawn(1))),
    "Exam: boxes": (exam.MOST_ITEMS, "1,500 boxes", lambda: exam_of(11, grids(1))),
    "units of work of all its questions": (
        exam.MOST_EXAM_EFFORT,
        "20,000 units",
        lambda: exam_of(200, question(REACTION, text="{{w}}" * 100)),
    ),
    "students": (
        dealing.MOST_SEATS,
        "50,000 students",
        lambda: issue(examples.exam(exam_id="b"), 50_001),
    ),
    "students × (parameters + boxes)": (
        dealing.MOST_DEALT,
        "1,000 students",
        lambda: dealing.deal(exam_of(200, drawn(99)), [None] * 1_001, seed=1),
    ),
}


def use(large):
    show(large, large.variants(1, seed=1), 0)
    return f"tried {check_question(large, variants=200).tried}"


# Within every limit, and built to be costly; each must come to an end under the same caps.
WITHIN = {
    "a condition that 100 parameters never meet": (
        "none of .* meets this",
        lambda: drawn(100, 10_000, require=["p0 < 0"]),
    ),
    "the largest structure": ("tried 20$", lambda: use(question(REACTION, structure=beam(200)))),
    "the largest mechanism": (
        "none of 32 variants",
        lambda: question(REACTION, structure=beam(200) | {"supports": {"A": "pin"}}),
    ),
    "one method, named over and over": (
        "tried 200$",
        lambda: use(question(REACTION, method=["statics"] * 5_000)),
    ),
}


if __name__ == "__main__":
    with open_database() as prepared:
        examples.issue(prepared, examples.exam(questions=examples.WITH_CONCEPTS))
        CLIENT = create_app(prepared).test_client()
    attempts = {row: each[2:] for row, each in ROWS.items()}
    attempts |= {name: each[1:] for name, each in WITHIN.items()}
    print(json.dumps({name: list(map(capped, each)) for name, each in attempts.items()}))
