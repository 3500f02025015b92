import csv
from decimal import Decimal
from fractions import Fraction
from functools import cache

import pytest

from grader.marking.echo import echo
from grader.marking.verdicts import Answer
from question_bank import bank, load
from tests.grader.marking.desk import (
    CASES,
    PROBLEMS,
    TWO_SPANS,
    mark,
    mark_class,
    question,
    verdicts,
)

with (CASES / "typed-answers.csv").open(encoding="utf-8", newline="") as file:
    TYPED = list(csv.DictReader(file))


@cache
def by_hand(problem, quantity=None, unit=None):
    """The problem's hand-worked quantities as parts p0, p1 ..., with `quantity` as `asked`."""
    others = [each for each in PROBLEMS[problem]["by_hand"] if each != quantity]
    parts = {f"p{place}": each for place, each in enumerate(others)}
    if quantity:
        parts["asked"] = {"answer": quantity} | ({"unit": unit} if unit else {})
    return question(parts, PROBLEMS[problem]["structure"])


def force(key, **keys):
    return question({"F": {"answer": key, "unit": "kN", **keys}})


@pytest.mark.parametrize("row", TYPED, ids=lambda row: ascii(row["typed"]))
def test_typed_answers_get_their_verdicts(row):
    asked = by_hand(row["problem"], row["quantity"], row["unit"])
    assert verdicts(asked, {"asked": row["typed"]}) == [row["verdict"]]


@pytest.mark.parametrize("name", [name for name, each in PROBLEMS.items() if "by_hand" in each])
def test_sound_hand_work_is_accepted_and_real_mistakes_are_not(name):
    worked, mistakes = PROBLEMS[name]["by_hand"], PROBLEMS[name].get("mistakes", [])
    paper = {f"p{place}": value for place, value in enumerate(worked.values())}
    due = ["wrong" if quantity in mistakes else "correct" for quantity in worked]
    assert verdicts(by_hand(name), paper) == due


@pytest.mark.parametrize("key", ["0.1", "0.35", "1.1", "-8.2", "33.3", "419.5675", "70000"])
def test_the_edge_of_the_tolerance_is_inside_it(key):
    shares = ["0.98", "1.02", "0.9799999", "1.0200001"]
    papers = [{"F": Decimal(key) * Decimal(share)} for share in shares]
    marks = mark_class(force(key), papers)
    assert [paper["F"].verdict for paper in marks] == ["correct", "correct", "wrong", "wrong"]


@pytest.mark.parametrize(("key", "allowed"), [(100, 2), (20, 1), (5, 0.5), (0, 1)])
def test_the_tolerance_is_a_hundredth_of_scale_held_between_bounds(key, allowed):
    asked = question({"big": {"answer": 100, "unit": "kN"}, "F": {"answer": key, "unit": "kN"}})
    assert verdicts(asked, {"F": key + allowed}) == ["correct"]
    assert verdicts(asked, {"F": key + 1.01 * allowed}) == ["wrong"]


@pytest.mark.parametrize("name", bank.names())
def test_every_key_of_the_bank_is_correct_as_exported_and_as_echoed(name):
    asked = load(name)
    batch = asked.variants(2, seed=1)
    boxes = [box for box in asked.boxes if box.kind != "written"]
    exported = {box.id: box.key_text(batch.keys[box.id][0]) for box in boxes}
    echoed = {
        box.id: echo(text, box, None).message if " or " not in text else text
        for box in boxes
        for text in [box.key_text(batch.keys[box.id][1])]
    }
    for paper, marks in zip((exported, echoed), mark_class(asked, [exported, echoed]), strict=True):
        assert {box: text for box, text in paper.items() if marks[box].verdict != "correct"} == {}


def test_a_parts_tolerance_outranks_the_exams():
    loose = {"marking": {"tolerance": "5%"}}
    assert verdicts(force(100), {"F": 104}, **loose) == ["correct"]
    assert verdicts(force(100, tolerance="1%"), {"F": 101.5}, **loose) == ["wrong"]


def test_a_count_is_exact():
    marks = mark_class(question({"n": "dsi()"}, TWO_SPANS), [{"n": n} for n in (2, 2.01, -2)])
    assert [(each["n"].verdict, each["n"].slip) for each in marks] == [
        ("correct", None),
        ("wrong", None),
        ("wrong", None),
    ]


def test_scores_are_exact_shares_of_the_rescaled_marks():
    asked = question({name: {"answer": 1, "unit": "kN"} for name in "abc"})
    marks = mark(asked, {"a": 1, "b": 7}, listing=[{"id": "Q1", "use": "q0", "marks": 10}])
    assert [each.score for each in marks.values()] == [Fraction(10, 3), 0, 0]
    assert [each.value for each in marks.values()] == [1, 7, None]
    assert marks["c"].verdict == "blank"


def test_nearness_to_the_key_never_settles_a_comma():
    assert verdicts(force(1234), {"F": "1,234"}) == ["unreadable"]
    assert verdicts(force(1234), {"F": "1,234"}, decimal="comma") == ["wrong"]
    assert verdicts(force(1234), {"F": Answer("1,234", "point")}) == ["correct"]
    assert verdicts(force(1.234), {"F": "1.234"}, decimal="comma") == ["unreadable"]
    assert verdicts(force(1.234), {"F": Answer("1.234", "point")}, decimal="comma") == ["correct"]


def test_a_damaged_cell_is_unreadable_whatever_it_holds():
    given = mark(force(5), {"F": Answer("5", fault="C4 was made a date")})["F"]
    assert (given.verdict, given.score, given.note) == ("unreadable", 0, "C4 was made a date")


def choice(**keys):
    options = ["one", "two", "three", "four"]
    part = {"kind": "choice", "options": options, "answer": ["C", "D"], "shuffle": False}
    return question({"c": part | {"marks": 2} | keys})


@pytest.mark.parametrize(
    ("text", "verdict", "score"),
    [
        ("c", "correct", 2),
        ("(D)", "correct", 2),
        ("C or D", "correct", 2),
        ("B or C", "wrong", Fraction(-1, 2)),
        ("A", "wrong", Fraction(-1, 2)),
        ("", "blank", 0),
        ("F", "unreadable", 0),
    ],
)
def test_choices_with_a_penalty(text, verdict, score):
    assert mark(choice(), {"c": text}, marking={"penalty": 0.25})["c"][:2] == (verdict, score)


def test_a_parts_penalty_outranks_the_exams():
    assert mark(choice(), {"c": "A"})["c"].score == 0
    assert mark(choice(penalty=0), {"c": "A"}, marking={"penalty": 0.25})["c"].score == 0


def test_a_letter_means_the_option_on_that_students_paper():
    asked = choice(shuffle=True, answer="A")
    orders = asked.variants(12, seed=1).shown["c.order"]
    marks = mark_class(asked, [{"c": "B"}] * 12)
    right = [paper["c"].verdict == "correct" for paper in marks]
    assert right == (orders[:, 1] == 0).tolist()
    assert set(right) == {True, False}


def test_a_matrix_earns_credit_cell_by_cell():
    asked = question({"K": {"kind": "matrix", "answer": "K(rz(B), rz(C))", "marks": 4}}, TWO_SPANS)
    marks = mark(asked, {"K.1.1": "7EI/3", "K.1.2": "0.5EI", "K.2.1": "0.7", "K.2.2": "EI"})
    assert [each.score for each in marks.values()] == [1, 1, 0, 1]


def test_a_diagram_earns_credit_for_each_ordinate_and_shape():
    beam = {
        "nodes": {"A": [0, 0], "B": [4, 0]},
        "members": {"AB": {"from": "A", "to": "B", "EI": "EI"}},
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"member": "AB", "wy": -10}],
    }
    asked = question({"bm": {"kind": "diagram", "answer": "M"}}, beam)
    paper = {"bm.1": "0", "bm.2": "20 sagging", "bm.3": "5", "bm.s1": "parabola"}
    assert verdicts(asked, paper) == ["correct", "correct", "wrong", "correct"]
    assert verdicts(asked, {"bm.s1": "linear"}) == ["wrong"]


def test_a_written_answer_of_any_length_waits_for_a_person():
    asked = question({"why": {"kind": "written", "answer": "Because it sways."}})
    marks = mark_class(asked, [{"why": "It sways. " * 100}, {"why": " "}])
    assert [paper["why"][:2] for paper in marks] == [("manual", 0), ("blank", 0)]
