"""Lines of a working read as a person would write them."""

import re

import pytest

from tests.solver.methods.arithmetic import lines_of, tables_of
from tests.solver.methods.audit import EXAMS, beam, members, worked

PORTAL = {
    "nodes": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": members("AB BC CD", EI=1),
    "supports": {"A": "fixed", "D": "pin"},
    "loads": [{"member": "BC", "wy": -10}, {"node": "B", "fx": 20}],
}


@pytest.mark.parametrize("clockwise", [False, True])
def test_a_lone_end_moment_keeps_its_sign_outside_the_fraction(clockwise):
    lines = "\n".join(lines_of(worked("moment-distribution", PORTAL, clockwise=clockwise)))
    numerators = re.findall(r"\\frac\{(-?[\d.]+)\}\{4\}", lines)
    assert numerators
    assert not any(each.startswith("-") for each in numerators)


def test_a_stretch_that_is_one_movement_is_not_stated_twice():
    lines = lines_of(worked("stiffness", EXAMS["two-bar-joint"]["structure"], ["N(OA)"]))
    assert "e_{OA} = 1" in lines


def test_a_train_with_an_axle_over_the_end_support_is_listed_once():
    span = beam([0, 20, 50], {"A": "pin", "C": "roller"})
    asked = ["max_effect(M(BC, 0), axles=[30, 30, 8], gaps=[12, 12])"]
    (table,) = tables_of(worked("influence-line", span, asked).steps[-1])
    # Ordinates of 9.6 at 26 and 4.8 at 38, with the last axle at C.
    assert [effect for _, effect in table.rows].count("432") == 1
