"""The workings of the portal, cantilever and gravity-load methods."""

import pytest

from solver.errors import UnsuitableMethod
from tests.solver.methods.audit import (
    EXAMS,
    assert_agrees_with_solver,
    assert_solves_exam,
    every_force,
    result,
    shown,
    worked,
)
from tests.solver.random_structures import random_frame

FRAME = EXAMS["two-storey-frame"]["structure"]
FIXED = FRAME | {"supports": dict.fromkeys("ABC", "fixed")}
METHODS = ["portal", "cantilever", "gravity"]


@pytest.mark.parametrize("method", ["portal", "gravity"])
def test_exam_problem(method):
    assert_solves_exam(method, "two-storey-frame")


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("method", METHODS)
def test_shows_the_values_that_the_key_holds(method, seed):
    spec = random_frame(seed, skew=0)
    spec["supports"] = dict.fromkeys(spec["supports"], ["fixed", "pin"][seed % 2])
    if method != "gravity":
        on_columns = {name for name in spec["members"] if name[0] == name[2]}
        spec["loads"] = [load for load in spec["loads"] if load.get("member") not in on_columns]
    asked = [f"{method}({text})" for text in every_force(spec)]
    assert_agrees_with_solver(worked(method, spec, asked, clockwise=seed < 3), spec, asked)


def test_portal_gives_an_interior_column_two_shares():
    working = worked("portal", FIXED, ["portal(Mend(BE, E))"], clockwise=True)
    assert result(working, "portal(Mend(BE, E))") == pytest.approx(15 * 2)
    assert r"V_{BE} = \frac{2 \times 30}{4} = 15" in shown(working)
    assert r"M_{EB} = M_{BE} = -15 \times 2 = -30" in shown(working)


def test_cantilever_takes_moments_about_mid_height():
    working = worked("cantilever", FIXED, ["cantilever(N(AD))"])
    assert r"M_{o} = 10 \times 6 + 20 \times 2 = 100" in shown(working)
    assert result(working, "cantilever(N(AD))") == pytest.approx(100 * 5 / 50)


def test_gravity_rests_a_simple_beam_on_two_cantilevers():
    working = worked("gravity", FRAME, ["gravity(Mend(DE, D))"])
    assert r"M_{DE} = 12 \times 0.5 + 3 \times 0.25 = 6.75" in shown(working)


def test_each_passes_over_what_is_asked_of_another_method():
    asked = ["portal(N(AD))", "gravity(N(AD))", "N(AD)"]
    assert list(worked("portal", FRAME, asked).results) == ["portal(N(AD))"]


@pytest.mark.parametrize("method", METHODS)
def test_a_beam_is_no_building_frame(method):
    with pytest.raises(UnsuitableMethod, match="no columns"):
        worked(method, EXAMS["two-span-beam"]["structure"])


def test_wind_between_floors_is_refused():
    with pytest.raises(UnsuitableMethod, match="column AD is loaded"):
        worked("portal", FRAME | {"loads": [{"member": "AD", "wx": 2}]})
