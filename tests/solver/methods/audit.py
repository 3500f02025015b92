"""Checks a working as a suspicious student would: its results, and the sums that it shows."""

import json
from pathlib import Path

import pytest

from solver.analysis import Analysis
from solver.methods import work
from solver.methods.steps import Equation, Matrix, Notation, Table, Task, Text
from solver.methods.writing import kind
from tests.solver.building import build, quantity
from tests.solver.methods.arithmetic import wrong_sums
from tests.solver.random_structures import length

_CASES = json.loads((Path(__file__).parents[2] / "cases" / "exam-problems.json").read_text())
EXAMS = {problem["id"]: problem for problem in _CASES}


def members(names, **properties):
    """`members("AB BC", EI=1)`: each runs from its first letter to its second."""
    return {name: {"from": name[0], "to": name[1], **properties} for name in names.split()}


def beam(places, supports, loads=(), hinges="", **more):
    """Nodes A, B, C... at these places, with a path along them all."""
    nodes = {name: [x, 0] for name, x in zip("ABCDEFG", places, strict=False)}
    spans = members(" ".join(map("".join, zip(nodes, list(nodes)[1:], strict=False))), EI=1)
    for span in spans.values():
        span["hinges"] = [span["to"]] if span["to"] in hinges else []
    spec = {"nodes": nodes, "members": spans, "supports": supports, "loads": loads}
    return spec | {"path": list(nodes)} | more


def worked(method, spec, asked=(), redundants=(), symmetry=False, **notation):
    """A working whose displayed arithmetic has been checked."""
    task = Task(
        tuple(map(quantity, asked)),
        Notation(**notation),
        symmetry,
        tuple(map(quantity, redundants)),
    )
    working = work(method, build(spec), task)
    assert_sums_hold(working)
    return working


def result(working, text):
    return working.results[str(quantity(text))]


def shown(working):
    """Everything displayed, as one string."""
    parts = []
    for step in working.steps:
        parts.append(step.title)
        for block in step.blocks:
            if isinstance(block, Text | Equation):
                parts.append(block.markdown if isinstance(block, Text) else block.latex)
            else:
                header = block.header if isinstance(block, Table) else (block.before,)
                assert isinstance(block, Table | Matrix)
                parts += [" | ".join(row) for row in (header, *block.rows)]
    return "\n".join(parts)


def every_force(spec):
    asked = [f"{name}({node})" for node in spec["supports"] for name in ("Rx", "Ry", "Mz")]
    for name, member in spec["members"].items():
        x = round(0.37 * length(spec, name), 3)
        asked += [f"N({name})", f"Mend({name}, {member['to']})"]
        if "EI" in member:
            asked += [f"{of}({name}, {x})" for of in "NVM"] + [f"Mmax({name})", f"Mmin({name})"]
    return asked


def some_movements(spec):
    name, member = list(spec["members"].items())[-1]
    node = member["to"]
    asked = [f"ux({node})", f"uy({node})", f"deflection({name}, {0.4 * length(spec, name):.3f})"]
    return asked + [f"rz({node})"] * ("EI" in member and not member.get("hinges"))


def assert_agrees_with_solver(working, spec, asked):
    analysis = Analysis(build(spec))
    expected = {text: float(analysis.value(quantity(text))[0]) for text in asked}
    for text, value in expected.items():
        alike = [
            v for other, v in expected.items() if kind(quantity(other)) == kind(quantity(text))
        ]
        slack = 1e-8 * max(map(abs, alike)) + 1e-13
        assert result(working, text) == pytest.approx(value, rel=1e-7, abs=slack), text


def assert_solves_exam(method, problem):
    asked = [text for text in EXAMS[problem]["expected"] if "+" not in text]
    if method in ("portal", "gravity"):
        asked = [text for text in asked if text.startswith(method)]
    working = worked(method, EXAMS[problem]["structure"], asked)
    assert asked
    for text in asked:
        assert result(working, text) == pytest.approx(EXAMS[problem]["expected"][text], abs=1e-8)
    return working


def assert_sums_hold(working):
    assert wrong_sums(working)[0] == []
