import pytest

from tests.solver.methods.arithmetic import lines_of, step_of, wrong_sums
from tests.solver.methods.displacement_cases import (
    DISPLACEMENT,
    assert_agrees,
    beam,
    framed,
    gable,
    portal,
    udl,
    worked,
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
UNSYMMETRIC = {
    "the loads are not mirror images on BC": portal([{"member": "BC", "at": 2, "fy": -5}]),
    "the loads are not mirror images at B and C": portal([{"node": "B", "fx": 5}]),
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
        method, spec, ["Ry(B)" if "B" in spec["supports"] else "ux(C)"], True, clockwise=True
    )
    assert "only the left half" in step_of(working, "Symmetry").blocks[0].markdown
    assert_agrees(working, spec)
    assert wrong_sums(working)[0] == []


def test_a_girder_across_the_axis_has_half_its_stiffness():
    # 2EI/6 against the column's 4EI/4, so θ = (wL²/12) / (4/3).
    working = worked(
        "slope-deflection", portal(udl("BC")), [], True, clockwise=True, symbols=("EI",)
    )
    assert r"1.333\,EI\theta_{B} = 30 \qquad (1)" in lines_of(working)
    assert not any(r"\theta_{C}" in line or r"\Delta" in line for line in lines_of(working))


@pytest.mark.parametrize("reason", UNSYMMETRIC)
def test_says_why_not_and_analyses_the_whole(reason):
    working = worked("moment-distribution", UNSYMMETRIC[reason], symmetry=True)
    assert reason in step_of(working, "Symmetry").blocks[0].markdown
    assert_agrees(working, UNSYMMETRIC[reason])
