"""Loads on members and values along them, against closed forms."""

import math

import numpy as np
import pytest

from solver import StructureError, UnstableStructure
from tests.solver.building import analyse, ask, quantity
from tests.solver.shapes import answers, beam, frame

SIMPLE, CLAMPED, CANTILEVER = ["pin", "roller"], ["fixed", "fixed"], ["fixed", None]


def on(**load):
    return {"member": "AB"} | load


@pytest.mark.parametrize(
    ("supports", "loads", "expected"),
    [
        (SIMPLE, [on(wy=-2)], {"Mmax(AB)": 9, "xMmax(AB)": 3, "deflection(AB, 3)": -33.75}),
        (SIMPLE, [on(wy=[0, -2])], {"Mmax(AB)": 8 / math.sqrt(3), "xMmax(AB)": 6 / math.sqrt(3)}),
        (
            ["fixed", "roller"],
            [on(wy=-2)],
            {"Mmax(AB)": 81 / 16, "xMmax(AB)": 3.75, "Mmin(AB)": -9},
        ),
        (CLAMPED, [on(at=3, mz=8)], {"Mend(AB, A)": 2, "Mmax(AB)": 4, "M(AB, 3)": -4}),
        (CLAMPED, [on(at=2, fx=9)], {"N(AB, 1)": 6, "N(AB, 2)": -3, "N(AB)": -3}),
        (SIMPLE, [on(at=2, fy=-9)], {"V(AB, 1.999)": 6, "V(AB, 2)": -3, "V(AB, 6)": -3}),
        (CANTILEVER, [on(wx=[0, 2])], {"N(AB, 0)": 6, "N(AB)": 4.5, "N(AB, 6)": 0}),
        (["fixed", {"fix": ["x", "rz"]}], [on(at=6, fy=-1)], {"uy(B)": -18, "Mz(B)": 3}),
        # Equal peaks: the first counts.
        (SIMPLE, [on(at=4.1, fy=-7), on(at=1.9, fy=-7)], {"xMmax(AB)": 1.9}),
        (CLAMPED, [on(wy=3.7)], {"xMmax(AB)": 0}),
        (SIMPLE, [], {"xMmax(AB)": 0, "Mmax(AB)": 0}),
        # A load on a member's very end lies outside every section of it.
        (SIMPLE, [on(at=0, fy=-5), on(at=6, fy=-7)], {"V(AB, 0)": 0, "V(AB, 6)": 0, "Ry(B)": 7}),
        (CANTILEVER, [on(at=6, fy=-5)], {"V(AB, 6)": 5, "M(AB, 6)": 0}),
        (CANTILEVER, [on(at=6, mz=4)], {"M(AB, 6)": 4, "Mmin(AB)": 4, "Mend(AB, B)": 0}),
        (CANTILEVER, [on(at=0, mz=4)], {"M(AB, 0)": 0, "Mmax(AB)": 0, "Mend(AB, A)": -4}),
        # Positions that differ by round-off are one.
        (CANTILEVER, [on(at=6 - 1e-14, fy=-5)], {"V(AB, 6.00000000000001)": 5}),
        (CANTILEVER, [on(at=-1e-14, fy=-5)], {"V(AB, -1e-15)": 0, "Ry(A)": 5}),
        (CANTILEVER, [on(at=0.1 + 0.2, fy=-5)], {"V(AB, 0.3)": 0}),
        (CANTILEVER, [on(at=0.1 + 0.2, mz=5), on(at=0.3, mz=-5)], {"Mmax(AB)": 0}),
        (SIMPLE, [on(wy=[-1, -9], start=2, end=2)], {"Ry(A)": 0, "Mmax(AB)": 0}),
        (SIMPLE, [on(wy=[0, -2e6], start=3, end=3 + 1e-6)], {"M(AB, 5)": 0.5 + 1e-6 / 9}),
    ],
)
def test_a_six_metre_beam(supports, loads, expected):
    found = answers(analyse(beam([6], supports, loads)), expected)
    assert found == pytest.approx(list(expected.values()), rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("load", "total"),
    [
        (on(wy=-1), [0, -5]),
        (on(wy=-1, axes="projected"), [0, -4]),
        (on(wx=1, axes="projected"), [3, 0]),
        (on(wy=-1, axes="local"), [3, 4]),
        (on(wx=1, axes="local"), [-4, 3]),
    ],
)
def test_axes_of_a_distributed_load_on_a_member_that_runs_up_to_the_left(load, total):
    spec = frame({"A": [4, 0], "B": [0, 3]}, "AB", {"A": "fixed"}, [load])
    assert -answers(analyse(spec), ["Rx(A)", "Ry(A)"]) == pytest.approx(total)


def test_largest_looks_inside_members():
    analysis = analyse(beam([6], CLAMPED, [on(wy=-2)]))
    assert analysis.largest("force") == pytest.approx([6])
    assert analysis.largest("moment") == pytest.approx([6])
    assert analysis.largest("displacement") == pytest.approx([2 * 6**4 / 384])
    assert analysis.largest("rotation") == pytest.approx([2 * 6**3 / (72 * math.sqrt(3))])


def test_the_greatest_deflection_of_a_propped_cantilever_is_exact():
    line = analyse(beam([1], ["fixed", "roller"], [on(wy=-1)])).diagram("AB", "deflection")
    value, place = line.minimum()
    assert value == pytest.approx([-(39 + 55 * math.sqrt(33)) / 65536], rel=1e-13)
    assert place == pytest.approx([(15 - math.sqrt(33)) / 16], rel=1e-13)


def test_a_diagram_has_both_sides_of_a_jump():
    shear = analyse(beam([6], SIMPLE, [on(at=2, fy=-9)])).diagram("AB", "V")
    assert shear.breaks.tolist() == [[0, 2, 6]]
    assert shear.at([0, 2, 6], "left") == pytest.approx([6, 6, -3])
    assert shear.at([0, 2, 6], "right") == pytest.approx([6, -3, -3])
    assert np.ravel(shear.areas()) == pytest.approx([12, -12])


def test_one_structure_is_asked_many_places_at_once():
    x = np.linspace(0, 6, 12_001)
    found = analyse(beam([6], SIMPLE, [on(wy=-2)])).value(quantity("M(AB, x)", x=x))
    assert found == pytest.approx(x * (6 - x), abs=1e-12)


def test_heat_lengthens_a_rigid_member_and_strains_a_held_elastic_one():
    heat = [on(temperature=50, alpha=1e-5)]
    assert ask(beam([6], SIMPLE, heat), "ux(B)") == pytest.approx(0.003)
    assert ask(beam([6], CLAMPED, heat, EA=2e5), "N(AB)") == pytest.approx(-100)


def test_a_support_turns_and_a_spring_sinks_with_its_base():
    turned = {"fix": ["x", "y", "rz"], "move": {"rz": 0.03}}
    assert ask(beam([6], [turned, "fixed"]), "Mend(AB, A)") == pytest.approx(0.02)
    sunk = {"springs": {"y": 1 / 72}, "move": {"y": -0.5}}
    assert ask(beam([6], ["fixed", sunk]), "uy(B)") == pytest.approx(-0.25)


def three_hinged(loads):
    nodes = {"A": [0, 0], "B": [3, 4], "C": [6, 0]}
    return frame(nodes, "AB BC", {"A": "pin", "C": "pin"}, loads, hinges=["B"])


def test_a_couple_on_a_joint_where_all_members_are_hinged_has_nothing_to_resist_it():
    analysis = analyse(three_hinged([{"node": "B", "fy": -8, "mz": np.array([0.0, 5.0])}]))
    assert analysis.value(quantity("Ry(A)")) == pytest.approx([4, np.nan], nan_ok=True)
    assert isinstance(analysis.fault(1), UnstableStructure)
    assert "node B, which is free to rotate" in str(analysis.fault(1))
    assert analysis.fault(1).place == ("loads", 0, "mz")


def test_a_couple_beside_a_hinge_turns_its_own_member():
    assert ask(three_hinged([on(at=5, mz=12)]), "Ry(A)") == pytest.approx(2)


def test_a_fixed_support_takes_a_couple_that_a_hinged_member_cannot():
    spec = beam([6], CLAMPED, [{"node": "A", "mz": 5}], hinges=["A"])
    assert answers(analyse(spec), ["Mz(A)", "Mz(B)", "rz(A)"]).tolist() == [-5, 0, 0]


def test_a_joint_where_all_members_are_hinged_has_no_rotation():
    with pytest.raises(StructureError, match="every member is hinged at B"):
        ask(three_hinged([]), "rz(B)")


def test_a_loaded_bar_spans_simply_but_needs_an_ei_to_deflect():
    spec = beam([6], SIMPLE, [on(wy=-2)], type="truss", EI=None)
    assert ask(spec, "M(AB, 3)") == pytest.approx(9)
    with pytest.raises(StructureError, match="member AB needs an EI"):
        ask(spec, "deflection(AB, 3)")
