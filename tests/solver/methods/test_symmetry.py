import pytest

from tests.solver.methods.arithmetic import lines_of, step_of
from tests.solver.methods.audit import worked
from tests.solver.methods.displacement_cases import (
    DISPLACEMENT,
    assert_agrees,
    beam,
    framed,
    gable,
    portal,
    udl,
)

ROLLERS = dict.fromkeys("BCD", "roller")
SINKS = {"fix": ["y"], "move": {"y": -2}}
SYMMETRIC = {
    "axis through a girder": portal(
        [*udl("BC"), {"member": "AB", "wx": 4}, {"member": "CD", "wx": -4}]
    ),
    "axis through a support": beam(
        [0, 5, 10], {"A": "pin", "B": "roller", "C": "roller"}, udl("AB BC")
    ),
    "three spans that settle": beam(
        [0, 4, 10, 14],
        {"A": "pin", "B": SINKS, "C": SINKS, "D": "roller"},
        [{"member": "AB", "wy": [0, -9]}, {"member": "CD", "wy": [-9, 0]}],
    ),
    "overhangs": beam([0, 2, 6, 10, 12], ROLLERS | {"B": "pin"}, udl("AB DE")),
    "pin and roller": portal(udl("BC"), feet=("pin", "roller")),
    "gable that spreads": gable([*udl("BC CD"), {"node": "C", "fy": -20}]),
    "hinge written on one side": gable(udl("BC CD"), BC={"hinges": ["C"]}),
    "couples": portal([{"node": "B", "mz": 8}, {"node": "C", "mz": -8}], feet=("pin", "pin")),
    "heated girder": portal([{"member": "BC", "temperature": 30, "alpha": 0.01}]),
    "column on the axis": framed(
        {"A": [0, 0], "B": [0, 3], "C": [5, 3], "D": [10, 3], "E": [10, 0], "F": [5, 0]},
        "AB BC DC ED CF",
        {"A": "fixed", "E": "fixed", "F": "pin"},
        udl("BC DC"),
    ),
}
RISES = {"fix": ["y"], "move": {"y": 2}}
WIND = [{"node": "B", "fx": 10}]
ANTISYMMETRIC = {
    "wind at one corner": portal(WIND),
    "wind on both columns": portal([{"member": m, "wx": 4} for m in ("AB", "CD")], ("pin", "pin")),
    "girder pushed down and up": portal([{"member": "BC", "wy": [-6, 6]}]),
    "three spans that tilt": beam(
        [0, 4, 10, 14],
        {"A": "pin", "B": SINKS, "C": RISES, "D": "roller"},
        [*udl("AB"), *udl("CD", 10)],
    ),
    "two storeys": framed(
        {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0], "E": [0, 7], "F": [6, 7]},
        "AB BC DC BE EF FC",
        {"A": "fixed", "D": "fixed"},
        [*WIND, {"node": "F", "fx": 6}],
    ),
}
WITH_NO_HALF_STIFFNESS = {
    "joint on the axis": gable([{"node": "C", "fx": 10}]),
    "splayed legs": portal(WIND) | {"nodes": {"A": [-2, 0], "B": [0, 4], "C": [6, 4], "D": [8, 0]}},
}
UNSYMMETRIC = {
    "the loads are not mirror images on BC": portal([{"member": "BC", "at": 2, "fy": -5}]),
    "the loads are not mirror images at B and C": portal([{"node": "B", "mz": 5}]),
    "the supports are not mirror images at A and D": portal(udl("BC"), feet=("fixed", "pin")),
    "members AB and CD differ in stiffness": portal(udl("BC"), AB={"EI": 2}),
    "the hinges of AB have no mirror image": portal(udl("BC"), AB={"hinges": ["B"]}),
    "joint B has no mirror image": beam(
        [0, 4, 10], {"A": "pin", "B": "pin", "C": "pin"}, udl("AB")
    ),
}


@pytest.mark.parametrize("method", DISPLACEMENT)
@pytest.mark.parametrize("case", SYMMETRIC)
def test_half_gives_the_whole(case, method):
    spec = SYMMETRIC[case]
    working = worked(
        method,
        spec,
        ["Ry(B)" if "B" in spec["supports"] else "ux(C)"],
        symmetry=True,
        clockwise=True,
    )
    assert "only the left half" in step_of(working, "Symmetry").blocks[0].markdown
    assert_agrees(working, spec)


def test_a_girder_across_the_axis_has_half_its_stiffness():
    # 2EI/6 against the column's 4EI/4, so θ = (wL²/12) / (4/3).
    working = worked(
        "slope-deflection", portal(udl("BC")), [], symmetry=True, clockwise=True, symbols=("EI",)
    )
    assert r"1.333\,EI\theta_{B} = 30 \qquad (1)" in lines_of(working)
    assert not any(r"\theta_{C}" in line or r"\Delta" in line for line in lines_of(working))


@pytest.mark.parametrize("method", ["moment-distribution", "force"])
@pytest.mark.parametrize("reason", UNSYMMETRIC)
def test_says_why_not_and_analyses_the_whole(reason, method):
    working = worked(method, UNSYMMETRIC[reason], symmetry=True)
    assert reason in step_of(working, "Symmetry").blocks[0].markdown
    assert_agrees(working, UNSYMMETRIC[reason])


@pytest.mark.parametrize("method", DISPLACEMENT)
@pytest.mark.parametrize("case", ANTISYMMETRIC | WITH_NO_HALF_STIFFNESS)
def test_antisymmetric_loads(case, method):
    spec = (ANTISYMMETRIC | WITH_NO_HALF_STIFFNESS)[case]
    working = worked(method, spec, ["N(BC)", "Ry(A)"], symmetry=True, clockwise=True)
    said = step_of(working, "Symmetry").blocks[0].markdown
    assert "antisymmetric" in said
    assert ("only the left half" in said) == (case in ANTISYMMETRIC or method == "stiffness")
    assert_agrees(working, spec)


def test_a_girder_under_antisymmetry_has_6ei_over_l():
    # With k = (1/6) / (1/4), the base moment is (Ph/2)(3k + 1) / (6k + 1).
    working = worked("moment-distribution", portal(WIND), [], symmetry=True)
    assert "$6EI/L$" in step_of(working, "Distribution factors").blocks[0].markdown
    assert working.results["Mend(CD, D)"] == pytest.approx(20 * 3 / 5)


@pytest.mark.parametrize("case", SYMMETRIC | ANTISYMMETRIC | WITH_NO_HALF_STIFFNESS)
def test_the_force_method_is_right_under_symmetry(case):
    spec = (SYMMETRIC | ANTISYMMETRIC | WITH_NO_HALF_STIFFNESS)[case]
    working = worked("virtual-work", spec, ["ux(C)", "Mend(BC, B)"], symmetry=True, clockwise=True)
    assert step_of(working, "Symmetry")
    assert_agrees(working, spec)


@pytest.mark.parametrize(("loads", "needed"), [(udl("BC"), 2), (WIND, 1)])
def test_symmetry_saves_compatibility_equations_of_a_fixed_portal(loads, needed):
    working = worked("force", portal(loads), [], symmetry=True)
    closing = step_of(working, "Compatibility").blocks
    assert sum(getattr(block, "latex", "").endswith("= 0") for block in closing) == needed
    assert_agrees(working, portal(loads))


def test_a_method_that_has_no_use_for_symmetry_says_so():
    working = worked("portal", portal(WIND), [], symmetry=True)
    assert "Symmetry is not used" in step_of(working, "Symmetry").blocks[0].markdown
