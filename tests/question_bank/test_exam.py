from datetime import UTC, datetime
from fractions import Fraction

import pytest

from question_bank import QuestionError
from question_bank.exam import load_exam
from question_bank.rules import Slip
from tests.question_bank.writing import part, source

EXAM = """\
format: 1
id: final-2027
title: Final
questions:
  - {id: Q1, use: ./own/beam.yaml, marks: 20}
  - choose: 1
    of: [{id: Q2, use: sway-portal}, {id: Q3, use: l-frame}]
timezone: America/New_York
opens: 2027-03-13 9:00
closes: 2027-03-14
marking: {follow_through: 1/3, slips: {sign: 50%}}
"""


@pytest.fixture
def read(tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own/beam.yaml").write_text(source(part("Ry(A)"), part("Ry(B)", "b", marks=2)))

    def read(text):
        (tmp_path / "exam.yaml").write_text(text)
        return load_exam(tmp_path / "exam.yaml")

    return read


def test_an_exam_is_read(read):
    exam = read(EXAM)
    assert [(item.id, item.marks) for item in exam.items[:2]] == [
        ("Q1.a", Fraction(20, 3)),
        ("Q1.b", Fraction(40, 3)),
    ]
    assert [(len(group.questions), group.counted) for group in exam.groups] == [(1, 1), (2, 1)]
    assert exam.marking.follow_through == Fraction(1, 3)
    assert exam.marking.slips == {Slip.SIGN: Fraction(1, 2)}
    # The clocks go forward between the two.
    assert exam.opens == datetime(2027, 3, 13, 14, tzinfo=UTC)
    assert exam.closes == datetime(2027, 3, 15, 4, tzinfo=UTC)


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("final-2027", "../final", 2, "exam's id"),
        ("./own/beam.yaml", "./beam.yaml", 5, "there is no file"),
        ("sway-portal", "swayportal", 7, 'did you mean "sway-portal"'),
        ("id: Q3", "id: q1", 7, "taken by an earlier question"),
        ("id: Q1", "id: total", 5, "another column"),
        ("id: Q1", "id: Q1.a", 5, "no dots"),
        ("choose: 1", "choose: 3", 6, "from 1 to 2"),
        ("America/New_York", "New York", 8, 'did you mean "America/New_York"'),
        ("2027-03-13 9:00", "13/03/2027", 9, "2027-01-15 09:30"),
        ("2027-03-13 9:00", "2027-03-14 02:30", 9, "is skipped"),
        ("2027-03-13 9:00", "2026-11-01 01:30", 9, "comes twice"),
        ("closes: 2027-03-14", "closes: 2027-03-01", 10, "closes before it opens"),
        ("sign: 50%", "sign: 50", 11, "share from 0 to 1"),
        ("sign: 50%", "signs: 50%", 11, 'did you mean "sign"'),
    ],
)
def test_a_mistake_is_reported_with_its_line(read, old, new, line, message):
    with pytest.raises(QuestionError, match=f"exam.yaml:{line}: ") as refusal:
        read(EXAM.replace(old, new))
    assert message in str(refusal.value)


def test_a_mistake_in_a_question_is_reported_in_its_own_file(read, tmp_path):
    (tmp_path / "own/beam.yaml").write_text(source(part("Ry(Z)")))
    with pytest.raises(QuestionError, match=r"beam.yaml:\d+: "):
        read(EXAM)
