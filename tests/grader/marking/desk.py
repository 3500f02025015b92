"""Small questions with keys known in closed form, and a short way to mark answers to them."""

import json
from pathlib import Path

from grader.marking.questions import mark_question
from grader.marking.verdicts import Answer
from question_bank.exam import parse_exam
from question_bank.loading import parse

CASES = Path(__file__).parents[2] / "cases"
PROBLEMS = {
    problem["id"]: problem
    for problem in json.loads((CASES / "exam-problems.json").read_text(encoding="utf-8"))
}

# Slope deflection, anticlockwise positive, with C pinned: the fixed-end moments are ±36 on AB and
# 10·4²/8 = 20 on BC, so (4·2/6 + 3/4) EIθ = 16 and EIθ = 7.68. Then M_AB = 36 + (2/3) EIθ = 41.12
# and M_BA = -36 + (4/3) EIθ = -25.76.
TWO_SPANS = {
    "nodes": {"A": [0, 0], "B": [6, 0], "C": [10, 0]},
    "members": {
        "AB": {"from": "A", "to": "B", "EI": "2*EI"},
        "BC": {"from": "B", "to": "C", "EI": "EI"},
    },
    "supports": {"A": "fixed", "B": "roller", "C": "roller"},
    "loads": [{"member": "AB", "wy": -12}, {"member": "BC", "wy": -10}],
}


def question(parts, structure=None, **keys):
    """`parts` maps each id to its answer, or to its keys."""
    listed = [
        {"id": name, "ask": name, **(part if isinstance(part, dict) else {"answer": part})}
        for name, part in parts.items()
    ]
    data = {"format": 1, "title": "Trial", "text": "Analyse it.", "parts": listed, **keys}
    return parse(json.dumps(data | ({"structure": structure} if structure else {})), "trial.yaml")


def exam(*questions, listing=None, **keys):
    listing = listing or [{"id": f"Q{n + 1}", "use": f"q{n}"} for n in range(len(questions))]
    data = {"format": 1, "id": "trial", "title": "Trial", "questions": listing, **keys}
    return parse_exam(json.dumps(data), "exam.yaml", lambda use: questions[int(use[1:])])


def mark_class(asked, papers, **keys):
    """By box, the marks of each paper, which maps boxes to answers."""
    sat = exam(asked, **keys)
    answers = {
        f"Q1.{box}": [_answer(paper.get(box)) for paper in papers] for box in set().union(*papers)
    }
    batch = asked.variants(len(papers), seed=1)
    marks = mark_question(sat.questions[0], batch, answers, sat.marking, sat.decimal)
    return [
        {item.removeprefix("Q1."): column[row] for item, column in marks.items()}
        for row in range(len(papers))
    ]


def mark(asked, paper, **keys):
    return mark_class(asked, [paper], **keys)[0]


def verdicts(asked, paper, **keys):
    marks = mark(asked, paper, **keys)
    return [str(marks[box].verdict) for box in paper]


def _answer(given):
    return given if given is None or isinstance(given, Answer) else Answer(str(given))
