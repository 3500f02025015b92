import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from question_bank.units import (
    FORCE,
    LENGTH,
    MOMENT,
    RATIO,
    STRESS,
    SYSTEMS,
    TEMPERATURE,
    parse_unit,
)

# By definition, a pound-force is 0.45359237 kg under 9.80665 m/s², and an inch is 25.4 mm.
KIP = 1000 * 0.45359237 * 9.80665
INCH, FOOT = 0.0254, 0.3048


@pytest.mark.parametrize(
    ("spellings", "dimension", "size"),
    [
        ("kN|KN|kn|Kn|kilonewtons", FORCE, 1e3),
        ("MN|Mn", FORCE, 1e6),
        ("mN", FORCE, 1e-3),
        ("k|K|kip|KIPS|klb", FORCE, KIP),
        ("tf|tonnes", FORCE, 9806.65),
        ("mm|MM|millimeters", LENGTH, 1e-3),
        ("ft|'|feet", LENGTH, FOOT),
        ("kNm|kN m|kN-m|KN.m|kN·m|kN*m|KNM|m-kN", MOMENT, 1e3),
        ("Nmm|N-mm", MOMENT, 1e-3),
        ("kip-ft|ft-kips|k-ft|kft|ftkip", MOMENT, KIP * FOOT),
        ("in-lb|lb in", MOMENT, KIP / 1000 * INCH),
        ("kN/m|kN per m|kN m-1|kN·m⁻¹|N/mm", FORCE / LENGTH, 1e3),
        ("klf|k/ft", FORCE / LENGTH, KIP / FOOT),
        ("MPa|mpa|N/mm2|N/mm^2|N/mm²|MN/m**2", STRESS, 1e6),
        ("mPa", STRESS, 1e-3),
        ("ksi|kip/in^2", STRESS, KIP / INCH**2),
        ("mm4|mm⁴", LENGTH**4, 1e-12),
        ("kNm2|kN·m²", FORCE * LENGTH**2, 1e3),
        ("1/°C|/degC", TEMPERATURE**-1, 1),
        ("°|deg", RATIO, math.pi / 180),
    ],
)
def test_spellings(spellings, dimension, size):
    for spelling in spellings.split("|"):
        unit = parse_unit(spelling)
        assert (unit.dimension, unit.size) == (dimension, pytest.approx(size)), spelling


@pytest.mark.parametrize("text", ["", "T", "kg", "kN/", "mmm", "12 kN", "m^x", "m" * 50])
def test_what_is_no_unit(text):
    assert parse_unit(text) is None


def test_only_an_angle_is_angular():
    assert [parse_unit(text).angular for text in ("mrad", "%", "kNm/rad")] == [True, False, False]


def test_a_system_names_its_units_and_converts_to_them():
    assert SYSTEMS["kip-ft"].unit(MOMENT).label == "kip·ft"
    assert SYSTEMS["kN-m"].unit(STRESS).label == "kN/m²"
    assert SYSTEMS["kN-m"].factor(parse_unit("GPa")) == 1e6
    assert SYSTEMS["kip-in"].factor(parse_unit("ft")) == 12


@given(st.lists(st.sampled_from(["kN", "m", "µm", "GPa", *"/^-()·09² "]), max_size=12).map("".join))
def test_no_text_raises(text):
    unit = parse_unit(text)
    assert unit is None or unit.size >= 0


def test_case_tells_a_millimetre_from_a_megametre_but_all_capitals_are_forgiven():
    assert [parse_unit(text).size for text in ("mm", "Mm", "MM")] == [1e-3, 1e6, 1e-3]
