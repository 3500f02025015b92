"""Degrees of indeterminacy, against the textbook counts."""

import numpy as np
import pytest

from solver import StructureError, UnstableStructure
from tests.solver.building import analyse, ask, quantity
from tests.solver.shapes import answers, beam, building, frame, portal

SQUARE = {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]}
SIMPLE = {"A": "pin", "B": "roller"}
FEET = {"A": [0, 0, 0], "B": [4, 0, 0], "C": [4, 0, 5], "D": [0, 0, 5]}
TABLE = FEET | {top: [x, 3, z] for top, (x, _, z) in zip("EFGH", FEET.values(), strict=True)}


def table(base="fixed", **member):
    return frame(TABLE, "AE BF CG DH EF FG GH HE", dict.fromkeys(FEET, base), **member)


def hinged(spec, member, node):
    spec["members"][member]["hinges"] = [node]
    return spec


@pytest.mark.parametrize(
    ("spec", "static", "kinematic"),
    [
        (beam([4], ["pin", "roller"]), 0, 2),
        (beam([4], ["pin", "roller"], EA=1), 0, 3),
        (beam([4], ["fixed", "fixed"]), 3, 0),
        # Two rigid members in line between walls take away one movement, not two.
        (beam([4, 4], ["fixed", "roller", "fixed"]), 4, 1),
        (beam([4], ["fixed", {"springs": {"y": 1}}]), 1, 2),
        (hinged(beam([4, 4], ["fixed", None, "roller"]), "AB", "B"), 0, 4),
        (beam([4, 4], ["fixed", None, "roller"], hinges=["B"]), 0, 4),
        (portal(), 3, 3),
        (portal(EA=1), 3, 6),
        (portal(base="pin"), 1, 5),
        (building([4, 4], [3, 3]), 12, 8),
        (building([4, 4], [3, 3], EA=1), 12, 18),
        (frame(SQUARE, "AB BC CD DA AC BD", SIMPLE, type="truss", EA=1), 1, 5),
        (frame(SQUARE, "AB BC CD DA", SIMPLE), 3, 5),
        (table(), 24, 16),
        (table(EA=1), 24, 24),
        (table("pin", EA=1), 12, 36),
        (hinged(table(EA=1), "EF", "F"), 21, 27),
        (
            frame(
                FEET | {"E": [1, 3, 2]},
                "AE BE CE DE",
                dict.fromkeys(FEET, "pin"),
                type="truss",
                EA=1,
            ),
            1,
            3,
        ),
        (frame({"A": [0, 0, 0], "B": [1, 2, 3], "C": [3, 1, 4]}, "AB BC", {"A": "fixed"}), 0, 10),
    ],
)
def test_counts(spec, static, kinematic):
    assert answers(analyse(spec), ["dsi()", "dki()"]).tolist() == [static, kinematic]


@pytest.mark.parametrize(
    ("spec", "node", "expected"),
    [
        (portal(), "A", 0),
        (portal(), "B", 2),
        (portal(EA=1), "B", 3),
        (beam([4], ["pin", "roller"]), "B", 1),
        (beam([4], ["pin", {"fix": ["y"], "angle": 30}], EA=1), "B", 2),
        # At the top of a sloping leg x and y are tied together, yet both move.
        (frame(SQUARE | {"A": [-1, 0]}, "AD DC CB", {"A": "fixed", "B": "fixed"}), "D", 3),
        (frame(SQUARE, "AB BC CD DA AC", SIMPLE, type="truss", EA=1), "C", 2),
        (table(), "E", 5),
        (table(EA=1), "E", 6),
    ],
)
def test_one_nodes_freedom(spec, node, expected):
    assert ask(spec, f"dki({node})") == expected


@pytest.mark.parametrize("depth", [[], [0]], ids=["plane", "space"])
def test_rigid_members_that_fall_in_line_free_a_joint(depth):
    nodes = {"A": [0, 0, *depth], "B": [3, np.array([1.0, 0.0, 2.0]), *depth], "C": [6, 0, *depth]}
    analysis = analyse(frame(nodes, "AB BC", {"A": "fixed", "C": "fixed"}))
    assert analysis.value(quantity("dki()")).tolist() == ([4, 5, 4] if depth else [1, 2, 1])


@pytest.mark.parametrize(
    ("spec", "movement"),
    [
        (beam([4, 4], ["roller"] * 3), "A, B, C are free to move along x"),
        (beam([4, 4], ["pin", None, "roller"], hinges=["B"]), "B is free to move along y"),
        (
            frame({n: TABLE[n] for n in "ABEF"}, "AE EF FB", {"A": "pin", "B": "pin"}),
            "E, F are free to move along z",
        ),
    ],
)
def test_a_mechanism_has_no_degree_of_static_indeterminacy(spec, movement):
    with pytest.raises(UnstableStructure, match=movement):
        ask(spec, "dsi()")


def test_only_the_variant_that_is_a_mechanism_has_no_degree():
    nodes = {"A": [0, 0], "B": [3, np.array([1.0, 0.0, 2.0])], "C": [6, 0]}
    analysis = analyse(frame(nodes, "AB BC", {"A": "pin", "C": "pin"}, hinges=["B"]))
    np.testing.assert_array_equal(analysis.value(quantity("dsi()")), [0, np.nan, 0])


@pytest.mark.parametrize("text", ["Ry(A)", "N(AE)", "K(ux(E))", "portal(N(AE))"])
def test_a_space_frame_has_no_other_quantity(text):
    with pytest.raises(StructureError, match="cannot be asked of a space frame"):
        ask(table(), text)


def test_a_space_frame_needs_three_coordinates_everywhere():
    with pytest.raises(StructureError, match="node B has two coordinates"):
        analyse(frame({"A": [0, 0, 0], "B": [1, 2]}, "AB", {}))
