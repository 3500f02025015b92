from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.papers import wording
from grader.papers.sketch import ROOM, TALLEST, sketch
from question_bank.shown import Station, Stretch
from tests.grader.examples import exam


@pytest.mark.parametrize(
    ("marks", "words"),
    [
        ("1", "1 mark"),
        ("0", "0 marks"),
        ("5/2", "2.5 marks"),
        ("20/3", "6⅔ marks"),
        ("1/3", "⅓ marks"),
        ("20/7", "2.86 marks"),
    ],
)
def test_marks(marks, words):
    assert wording.worth(Fraction(marks)) == words


@pytest.mark.parametrize(
    ("minutes", "words"),
    [(45, "45 minutes"), (60, "1 hour"), (121, "2 hours 1 minute"), (7.5, "7.5 minutes")],
)
def test_durations(minutes, words):
    assert wording.duration(minutes) == words


@pytest.mark.parametrize(
    ("key", "allowance", "words"),
    [
        (50, 1, "49 to 51"),
        (-2.7813, 0.055626, "−2.836 to −2.726"),
        (0, 0.25, "−0.25 to 0.25"),
        (123456.7, 2469.134, "120988 to 125925"),
        (100.004, 0.001, "100.003 to 100.005"),
        (3, 0, "exactly"),
    ],
)
def test_accepted_ranges(key, allowance, words):
    assert wording.accepted_range(key, allowance) == words


@given(st.floats(1e-9, 1e12), st.floats(1e-4, 0.5), st.sampled_from([-1, 1]))
def test_a_printed_range_is_within_the_true_one_and_nearly_all_of_it(size, share, sign):
    key, allowance = sign * size, share * size
    low, high = map(float, wording.accepted_range(key, allowance).replace("−", "-").split(" to "))
    assert 0.9 <= (key - low) / allowance <= 1 + 1e-7
    assert 0.9 <= (high - key) / allowance <= 1 + 1e-7


def test_a_choice_of_two_from_three_with_unequal_marks():
    uses = ", ".join(f"{{id: Q{n}, use: ./beam.yaml, marks: {5 * n}}}" for n in (1, 2, 3))
    (group,) = exam(questions=f"[{{choose: 2, of: [{uses}]}}]").groups
    assert wording.choice_rule(group, group.questions) == (
        "Answer 2 of Q1, Q2 and Q3. If you answer more, the best 2 count."
    )
    assert wording.total_marks([(group, group.questions)]) == "15 to 25"


def test_a_sketch_keeps_the_shape_of_a_frame_and_names_both_sides_of_a_corner():
    column = (Station("m.1", (0, 0), (1, 0)), Station("m.2", (0, 4), (1, 0)))
    girder = (Station("m.3", (0, 4), (0, -1)), Station("m.4", (2, 4), (0, -1)))
    drawn = sketch([Stretch("m.s1", column), Stretch("m.s2", girder)])
    assert drawn["members"] == [
        [ROOM, ROOM + TALLEST, ROOM, ROOM],
        [ROOM, ROOM, ROOM + TALLEST / 2, ROOM],
    ]
    assert [label for *_, label in drawn["labels"]] == ["1", "2, 3", "4"]
    x, y, _ = drawn["labels"][1]
    assert x < ROOM
    assert y < ROOM
