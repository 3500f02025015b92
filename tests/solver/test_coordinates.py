"""Stiffness and flexibility matrices, and values imposed for follow-through."""

import random

import numpy as np
import pytest

from solver import StructureError, UnstableStructure
from tests.solver.building import analyse, ask, quantity
from tests.solver.random_structures import random_frame
from tests.solver.shapes import answers, assert_close, beam, frame, portal, survey

SWAYING = [[1 + 2 / 3, 1 / 3, 3 / 8], [1 / 3, 1 + 2 / 3, 3 / 8], [3 / 8, 3 / 8, 3 / 8]]
BAR = frame({"A": [0, 0], "B": [4, 0], "C": [4, 3]}, "AB BC", {"A": "fixed", "C": "pin"}, EA=2)
BAR["members"]["BC"]["type"] = "truss"
BAR["members"]["AB"]["EA"] = None


@pytest.mark.parametrize(
    ("spec", "text", "expected"),
    [
        (portal(), "K(rz(B), rz(C), ux(B))", SWAYING),
        (portal(), "K(ux(C))", [[3 / 8 - 2 * (3 / 8) ** 2 / 2]]),
        (beam([4, 2], ["fixed", "roller", "roller"]), "K(rz(B))", [[4 / 4 + 3 / 2]]),
        (beam([2], ["pin", None]), "K(uy(B))", [[0]]),
        (beam([2], ["pin", None]), "K(rz(A), uy(B))", [[1.5, -0.75], [-0.75, 0.375]]),
        (beam([3], ["fixed", None]), "F(uy(B), rz(B))", [[9, 4.5], [4.5, 3]]),
        (beam([3], ["fixed", "fixed"]), "F(Ry(B), Mz(B))", [[9, 4.5], [4.5, 3]]),
        (beam([3], ["fixed", "fixed"]), "F(Mz(A), Mend(AB, B))", [[1, -0.5], [-0.5, 1]]),
        (beam([3], ["fixed", "fixed"]), "F(M(AB, 0), M(AB, 3))", [[1, 0.5], [0.5, 1]]),
        (beam([3], ["fixed", "roller"]), "F(rz(B), Ry(B))", [[3, 4.5], [4.5, 9]]),
        (beam([3], ["fixed", {"springs": {"y": 2}}]), "F(Ry(B))", [[9.5]]),
        (beam([3], ["fixed", "roller"]), "F(uy(B), ux(B))", [[0, 0], [0, 0]]),
        (portal(), "F(ux(B), ux(C))", np.full((2, 2), 64 / 15)),
        (BAR, "F(N(BC))", [[64 / 3 + 1.5]]),
    ],
)
def test_matrices_in_closed_form(spec, text, expected):
    np.testing.assert_allclose(ask(spec, text), expected, rtol=1e-12)


def test_a_soft_coordinate_beside_a_stiff_one_keeps_its_digits():
    spec = beam([2, 2], ["fixed", "roller", "roller"])
    spec["members"]["AB"]["EI"] = 1e13
    np.testing.assert_allclose(ask(spec, "K(rz(B), rz(C))"), [[2e13 + 2, 1], [1, 2]], rtol=1e-12)


@pytest.mark.parametrize("seed", range(5))
def test_stiffness_and_flexibility_are_inverses(seed):
    analysis, named = analyse(random_frame(seed, rigid=0, extras=True)), "(ux(A1), rz(B1), uy(B1))"
    assert_close(ask(analysis, "K" + named) @ ask(analysis, "F" + named), np.eye(3))


@pytest.mark.parametrize(
    ("spec", "text", "error", "message"),
    [
        (portal(), "K(ux(B), ux(C))", StructureError, "ux.C. cannot be set by itself"),
        (portal(), "K(rz(B), rz(B))", StructureError, "cannot be set by itself"),
        (portal(), "K(uy(B))", StructureError, "uy.B. cannot be set by itself"),
        (portal(), "K(rz(A))", StructureError, "cannot be set by itself"),
        (beam([3], ["roller"] * 2), "K(rz(B))", UnstableStructure, "free to move along x"),
        (beam([3], ["pin", "roller"]), "F(Ry(B))", UnstableStructure, "releasing Ry.B. leaves"),
        (portal(), "F(Mz(A), Mend(AB, A))", UnstableStructure, "A is free to rotate"),
        (portal(), "F(Rx(A), Rx(A))", UnstableStructure, "release fewer"),
    ],
)
def test_coordinates_that_do_not_serve(spec, text, error, message):
    with pytest.raises(error, match=message):
        ask(spec, text)


UNIFORM = [{"member": "AB", "wy": -12}]
CONTINUOUS = beam([4, 2], ["fixed", "roller", "fixed"], UNIFORM)


def test_a_wrong_reaction_carries_into_the_others():
    loads = [{"member": "BC", "wy": -8}, {"member": "CD", "wy": -8}]
    analysis = analyse(beam([2, 2, 2], ["pin", "roller", "roller", None], loads), {"Ry(B)": 2})
    assert answers(analysis, ["Ry(A)", "Ry(B)", "Ry(C)"]) == pytest.approx([-1, 2, 31])


def test_wrong_rotations_go_through_the_slope_deflection_equations():
    theta = np.array([1.0, -3.0, np.nan])
    analysis = analyse(CONTINUOUS, {"rz(B)": theta})
    for text, expected in {"Mend(AB, A)": 16 + theta / 2, "Mend(BC, B)": 2 * theta}.items():
        assert analysis.value(quantity(text)) == pytest.approx(expected, nan_ok=True)
    assert "the value imposed on rz(B) is nan" in str(analysis.fault(2))


def test_what_holds_a_prescribed_joint_is_no_reaction():
    analysis = analyse(beam([3], ["fixed", {"springs": {"y": 2}}]), {"uy(B)": -9})
    assert answers(analysis, ["Ry(A)", "Ry(B)", "Mz(B)"]) == pytest.approx([1, 18, 0])


def test_one_imposed_end_moment_is_balanced_by_the_other_member():
    analysis = analyse(CONTINUOUS, {"Mend(AB, B)": -10})
    assert answers(analysis, ["Mend(BC, B)", "Mend(AB, A)"]) == pytest.approx([10, 19])


@pytest.mark.parametrize("second", [{"Mend(BC, B)": 8}, {"M(BC, 0)": -8}])
def test_an_imbalance_at_a_joint_is_ignored_when_all_its_ends_are_imposed(second):
    analysis = analyse(CONTINUOUS, {"Mend(AB, B)": -10} | second)
    found = answers(analysis, ["Mend(AB, A)", "Mend(BC, C)", "Ry(C)", "Mz(B)", "rz(B)"])
    assert found == pytest.approx([19, 4, -6, 0, (6 + 4) / 2])


def test_a_moment_imposed_at_a_pin_goes_into_the_reactions():
    analysis = analyse(beam([4], ["pin", "roller"], UNIFORM), {"Mend(AB, A)": 2})
    assert ask(analysis, "Ry(A)") == pytest.approx(24.5)


def test_a_wrong_bar_force_loads_the_beam():
    analysis = analyse(BAR | {"loads": [{"node": "B", "fy": -5}]}, {"N(BC)": 3})
    assert answers(analysis, ["Mz(A)", "Ry(C)"]) == pytest.approx([8, 3])


def test_a_global_component_imposed_on_an_inclined_roller():
    analysis = analyse(beam([4], ["fixed", {"fix": ["y"], "angle": 45}], UNIFORM), {"Ry(B)": 5})
    assert answers(analysis, ["Rx(B)", "Ry(A)"]) == pytest.approx([-5, 43])


@pytest.mark.parametrize("seed", range(12))
def test_imposing_the_true_values_changes_nothing(seed):
    spec = random_frame(seed, rigid=seed % 2, strains=seed % 2 == 0)
    spec["supports"]["B0"] = "fixed"
    column = next(name for name in ("B0B1", "B1B0") if name in spec["members"])
    choices = ["ux(A1)", "rz(A1)", "Mz(A0)", f"Mend({column}, B1)", "Rx(B0)", f"M({column}, 0)"]
    chosen = random.Random(seed).sample(choices[:5] if column == "B1B0" else choices, 3)
    true = analyse(spec)
    again = analyse(spec, {text: ask(true, text) for text in chosen})
    for texts in survey(spec).values():
        assert_close(answers(again, texts[::2]), answers(true, texts[::2]), floor=1e-6)


@pytest.mark.parametrize(
    ("spec", "imposed", "error"),
    [
        (portal(), {"ux(B)": 1, "ux(C)": 1}, StructureError),
        (portal(), {"uy(A)": 0}, StructureError),
        (beam([4], ["pin", "roller"], UNIFORM), {"Ry(B)": 24}, UnstableStructure),
        (beam([4, 4], ["pin", "roller", "roller"]), {"Ry(B)": 1, "Ry(C)": 1}, UnstableStructure),
    ],
)
def test_values_that_are_tied_or_leave_a_mechanism_give_a_fault(spec, imposed, error):
    analysis = analyse(spec, imposed)
    assert np.isnan(analysis.value(quantity("Ry(A)"))).all()
    assert type(analysis.fault(0)) is error


@pytest.mark.parametrize("text", ["Mmax(AB)", "dsi()", "Mz(C)", "Mend(BC, B)", "M(BC, 1)", "ux(Z)"])
def test_what_cannot_be_imposed_by_its_form_raises_at_once(text):
    with pytest.raises(StructureError, match=r"cannot be|not a node"):
        analyse(BAR, {text: 1})
