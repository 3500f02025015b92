"""Checks a working as a student with a calculator would: by redoing the sums that it shows."""

import math
import re

from solver.methods.steps import Equation, Table

_NUMBER = r"\d+(?:\.\d+)?"


def lines_of(working):
    """Each equation, with its continuation lines joined on."""
    lines = []
    for block in (block for step in working.steps for block in step.blocks):
        if isinstance(block, Equation) and re.match(r"\\quad [-+=]", block.latex):
            lines[-1] += block.latex.removeprefix(r"\quad")
        elif isinstance(block, Equation):
            lines.append(block.latex)
    return lines


def step_of(working, title):
    (step,) = [step for step in working.steps if step.title == title]
    return step


def tables_of(step):
    return [block for block in step.blocks if isinstance(block, Table)]


def figure(cell):
    return float(cell.replace("−", "-") or 0)


def _python(latex):
    """Arithmetic on numbers alone, or None. EI and EA count as one."""
    text = re.sub(r"\\text\{[^}]*\}|\\quad|\\,", " ", latex)
    text = re.sub(r"E[IA]", "(1)", re.sub(r"\^\{(-?\d+)\}", r"^(\1)", text))
    text = text.replace(r"\frac{", "((").replace("}{", ")/(").replace("}", "))")
    text = text.replace(r"\times", "*").replace("^", "**")
    text = re.sub(r"([\d)])\s*\(", r"\1*(", text)
    return text.strip() if re.fullmatch(r"[-+*/().\d ]*\d[-+*/().\d ]*", text) else None


def _rounding(text):
    """How far four-figure inputs can move the result."""
    value, slack = eval(text), 0.0
    for found in re.finditer(rf"(?<!\*\*)(?<![\d.]){_NUMBER}", text):
        nudged = f"{text[: found.start()]}({found[0]}*1.0005){text[found.end() :]}"
        if not re.search(r"10\*\*\(-?$", text[: found.start()]):
            slack += abs(eval(nudged) - value)
    return slack


def wrong_sums(working):
    """The lines whose numerical sides differ by more than rounding, and how many were redone."""
    wrong, count = [], 0
    for line in lines_of(working):
        sides = [side for side in map(_python, line.split("=")) if side]
        for side in sides[:-1]:
            count += 1
            slack = _rounding(side) + _rounding(sides[-1])
            if not math.isclose(eval(side), eval(sides[-1]), abs_tol=slack + 1e-15):
                wrong.append(line)
    return wrong, count
