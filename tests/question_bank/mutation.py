"""Mutating real files, and putting whatever still loads through all that a question is used for.

For a longer run than the tests make:  python -m tests.question_bank.mutation FIRST_SEED COUNT
"""

import json
import random
import re
import sys
import traceback
from contextlib import suppress
from copy import deepcopy
from functools import cache

import numpy as np

from question_bank import bank, evaluate, load
from question_bank.checking import check_question
from question_bank.dealing import deal
from question_bank.document import read_document, read_source
from question_bank.errors import QuestionError
from question_bank.exam import parse_exam
from question_bank.following import follow
from question_bank.loading import parse
from question_bank.mistakes import mistaken_keys
from question_bank.operations import FUNCTIONS
from question_bank.showing import show, show_solution
from solver.methods import METHODS
from solver.signatures import SIGNATURES

NUMBERS = ("0", "1", "-1", "2", "0.5", "3", "1e-9", "1e9", "1e-300", "1e300", "1e308", "5e-324")
ODD = (
    *("", " ", "nan", "inf", "1/0", "9^9^9", "true", "EI", "EA", "pi", "٣", "²", "1_0", "100%"),
    *("{{", "{{1/0}}", "{{Ry(A)}}", "$", "\\", "a.b", "\u202e", "x" * 300, "9" * 400, "../x"),
    *("mm", "kN^9", "deg", "none", "2027-02-30 09:00", "0001-01-01 00:00", "9999-12-31 23:59"),
    *(None, [], {}, [[]], [None], {"": ""}, ["1", "2", "3"]),
)
SIGNS = ("+", "-", "*", "/", "%", "^", "<", "==", " and ", " or ", " if 1 else ")
EXAM = """\
format: 1
id: quiz
title: Quiz
timezone: Europe/London
opens: 2027-06-14 09:00
closes: 2027-06-14 12:00
minutes: 90
decimal: comma
marking: {tolerance: 3%, follow_through: 50%, slips: {sign: 1/2}, penalty: 0.25}
questions:
  - {id: Q1, use: two-bar-joint, marks: 20}
  - {draw: 2, choose: 1, of: [{id: Q2, use: steel-grade}, {id: Q3, use: plate-element}]}
"""
FRAME = {
    "nodes": {"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]},
    "members": {n: {"from": n[0], "to": n[1], "EI": "EI"} for n in ("AB", "BC", "CD")},
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"node": "B", "fx": 5}, {"member": "BC", "wy": -2}],
    "path": ["B", "C"],
}

_TOKEN = re.compile(r"\w+(?:\.\d+)?")
_load = cache(load)


@cache
def _bank():
    paths = bank.question_paths().values()
    return [read_document(read_source(path), "").data for path in sorted(paths)]


def _slots(data):
    """Every `(container, key)`, however deep."""
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key
        if isinstance(value, dict | list):
            yield from _slots(value)


@cache
def _by_key():
    found = {}
    for data in _bank():
        for container, key in _slots(data):
            found.setdefault(key, []).append(container)
    return found


def expression(chance, structure, names=("pi",), depth=3):
    """Well formed as a rule, so that it gets past the parser."""

    def inner():
        return expression(chance, structure, names, depth - 1)

    form = chance.random() if depth > 0 else 0
    if form < 0.25:
        return chance.choice(chance.choice((NUMBERS, names)))
    if form < 0.45:
        return f"({inner()}{chance.choice(SIGNS)}{inner()})"
    if form < 0.6:
        name = chance.choice(sorted(FUNCTIONS))
        return f"{name}({', '.join(inner() for _ in range(FUNCTIONS[name].operands[0]))})"
    return _quantity(chance, structure, inner)


def _quantity(chance, structure, number, depth=2):
    name = chance.choice(sorted(SIGNATURES)) if depth else chance.choice(("Ry", "rz", "N"))
    member = chance.choice(list(structure["members"]))
    makers = {
        "node": lambda: chance.choice(list(structure["nodes"])),
        "member": lambda: member,
        "end": lambda: structure["members"][member][chance.choice(("from", "to"))],
        "quantity": lambda: _quantity(chance, structure, number, chance.randrange(depth)),
    }
    arguments = [makers.get(takes, number)() for takes in SIGNATURES[name].arguments[:3]]
    for option in sorted(SIGNATURES[name].options):
        if chance.random() < 0.5:
            flag = option in ("modified", "reversible")
            arguments.append(f"{option}={'true' if flag else number()}")
    return f"{name}({', '.join(arguments)})"


def _mutate(chance, data, original):
    container, key = chance.choice(list(_slots(data)))
    value, move = container[key], chance.randrange(9)
    structure, names = original.get("structure", FRAME), ("EI", *original.get("parameters", ()))
    if move == 0:
        del container[key]
    elif move == 1:
        container[key] = deepcopy(chance.choice(ODD))
    elif move == 2 and isinstance(container, list):
        container.insert(chance.randrange(len(container)), deepcopy(value))
    elif move == 3 and isinstance(container, dict) and key in _by_key():
        donor = chance.choice(_by_key()[key])
        taken = chance.choice(list(donor))
        container[taken] = deepcopy(donor[taken])
    elif move == 4 and "parts" in original:
        data["method"] = chance.choice(sorted(METHODS))
    elif move == 5 and "parts" in original:
        part = {"id": "z", "ask": "z", "answer": expression(chance, structure, names, 2)}
        data["parts"] = [*deepcopy(original["parts"]), part]
    elif isinstance(value, str) and (words := list(_TOKEN.finditer(value))):
        word = chance.choice(words)
        pools = (NUMBERS, names, tuple(structure["nodes"]), tuple(structure["members"]))
        pool = next((each for each in pools[1:] if word[0] in each and move < 8), NUMBERS)
        container[key] = value[: word.start()] + chance.choice(pool) + value[word.end() :]


def _garbled(chance, text):
    at = chance.randrange(len(text))
    put = chance.choice(
        ("", "&a ", "*a", "!x ", "? ", "\t", "\n---\n", "\\U", "\ud800", *"[{'\":,(")
    )
    return text[:at] + put + text[at + chance.randrange(3) :]


def mutated(chance, original):
    data = deepcopy(original)
    for _ in range(chance.choice((1, 1, 2, 3))):
        _mutate(chance, data, original)
    text = json.dumps(data)
    return _garbled(chance, text) if chance.random() < 0.05 else text


def use_question(source):
    """Once a question has dealt a variant, nothing that a student waits for may fail."""
    try:
        question = parse(source, "fuzz.yaml")
        batch = question.variants(3, seed=1)
    except QuestionError:
        return False
    check_question(question, variants=8)
    assert batch.keyed.all()
    show(question, batch, 0)
    show_solution(question, batch, 0)
    list(mistaken_keys(question, batch))
    for part in question.parts:
        follow(question, part.id, batch, {each: 1.5 * batch.keys[each] for each in part.follows})
    return True


def use_exam(source):
    with suppress(QuestionError):
        return bool(deal(parse_exam(source, "fuzz.yaml", _load), [None] * 3, seed=1))
    return False


def use_expression(text):
    with suppress(QuestionError):
        assert np.isfinite(evaluate(FRAME, [text])[text]).all()
        return True
    return False


def question_case(seed):
    chance = random.Random(seed)
    return mutated(chance, chance.choice(_bank()))


def exam_case(seed):
    return mutated(random.Random(seed), read_document(EXAM, "").data)


def expression_case(seed):
    chance = random.Random(seed)
    text = expression(chance, FRAME, ("pi", "EI"))
    return _garbled(chance, text) if chance.random() < 0.2 else text


TARGETS = {
    "question": (question_case, use_question),
    "exam": (exam_case, use_exam),
    "expression": (expression_case, use_expression),
}

if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    for seed in range(first, first + count):
        for target, (case, use) in TARGETS.items():
            try:
                use(case(seed))
            except Exception:
                print(f"{target} {seed}: {case(seed)!a}\n{traceback.format_exc()}")
