"""Fixed-end moments and distribution factors, from the standard tables."""

import numpy as np
import pytest

from tests.solver.building import analyse, ask, quantity
from tests.solver.shapes import answers, beam, frame, portal

LOADS = [{"member": "AB", "wy": -2}, {"member": "BC", "at": 1, "fy": -16}]


def check(spec, expected):
    assert answers(analyse(spec), expected) == pytest.approx(list(expected.values()), abs=1e-12)


def test_far_ends_are_fixed_unless_modified():
    check(
        beam([6, 4], ["fixed", "roller", "roller"], LOADS),
        {
            "FEM(AB, A)": 6,
            "FEM(AB, B)": -6,
            "FEM(BC, B)": 9,
            "FEM(BC, C)": -3,
            "FEM(AB, A, modified=true)": 6,
            "FEM(BC, B, modified=true)": 10.5,
            "FEM(BC, C, modified=true)": 0,
            "DF(AB, A)": 0,
            "DF(AB, B)": 0.4,
            "DF(BC, C)": 1,
            "DF(AB, B, modified=true)": 8 / 17,
            "DF(BC, B, modified=true)": 9 / 17,
        },
    )


def test_an_overhang_has_no_stiffness_and_its_moment_comes_from_statics():
    loads = [*LOADS, {"member": "CD", "wy": -4}, {"node": "E", "fy": -1, "mz": 1}]
    check(
        beam([6, 4, 1, 2], ["fixed", "roller", "roller", None, None], loads),
        {
            "DF(CD, C)": 0,
            "DF(BC, C)": 1,
            "DF(DE, D)": 0,
            "DF(BC, B, modified=true)": 9 / 17,
            "FEM(CD, C)": 4,
            "FEM(CD, D)": -1,
            "FEM(DE, E)": 1,
            "FEM(BC, C)": -3,
            "FEM(BC, C, modified=true)": -4,
            "FEM(BC, B, modified=true)": 8.5,
        },
    )


def test_a_bent_overhang_drawn_from_its_tip():
    nodes = {"A": [0, 0], "B": [4, 0], "C": [6, 0], "D": [7, 3]}
    loads = [
        {"member": "DC", "wx": [1, 3], "wy": -2},
        {"member": "CB", "at": 0.5, "mz": 3, "fy": 2},
    ]
    spec = frame(nodes, "AB CB DC", {"A": "fixed", "B": "roller"}, loads)
    assert ask(spec, "FEM(CB, B)") == pytest.approx(ask(spec, "Mend(CB, B)"))


def test_a_hinged_end_takes_nothing_and_is_a_pinned_far_end():
    spec = beam([6, 4], ["fixed", "roller", "fixed"], LOADS)
    spec["members"]["AB"]["hinges"] = ["A"]
    check(
        spec, {"FEM(AB, A)": 0, "FEM(AB, B, modified=true)": -9, "DF(AB, B, modified=true)": 1 / 3}
    )
    spec["members"]["AB"]["hinges"] = ["B"]
    check(spec, {"DF(AB, B)": 0, "DF(BC, B)": 1, "FEM(BC, C, modified=true)": -7.5})


def test_a_rotational_spring_takes_its_share():
    check(beam([4], ["fixed", {"fix": ["y"], "springs": {"rz": 3}}]), {"DF(AB, B)": 0.25})


def test_settlement_gives_fixed_end_moments():
    sunk = {"fix": ["y"], "move": {"y": -0.02}}
    turned = {"fix": ["x", "y", "rz"], "move": {"rz": 0.01}}
    check(
        beam([6, 4], [turned, sunk, "roller"], EI=1200),
        {
            "FEM(AB, A)": 4 + 8,
            "FEM(AB, B)": 4 + 4,
            "FEM(BC, B)": -9,
            "FEM(BC, B, modified=true)": -4.5,
        },
    )


def test_a_sinking_column_tilts_the_girder_in_each_variant():
    spec = portal(span=np.array([6.0, 3.0]), EI=1200)
    spec["supports"]["D"] = {"fix": ["x", "y", "rz"], "move": {"y": -0.02}}
    analysis = analyse(spec)
    assert analysis.value(quantity("FEM(BC, B)")) == pytest.approx([4, 16])
    assert analysis.value(quantity("FEM(CD, D)")).tolist() == [0, 0]
