"""What is refused, by name, with its place in the file."""

import numpy as np
import pytest

from solver import StructureError
from tests.solver.building import analyse, ask, quantity
from tests.solver.shapes import beam


def changed(place, value):
    spec = beam([4, 2], ["fixed", "roller", None], [{"member": "AB", "wy": -1}])
    inner = spec
    for key in place[:-1]:
        inner = inner[key]
    inner[place[-1]] = value
    return spec


@pytest.mark.parametrize(
    ("place", "value", "message"),
    [
        (("members", "BC", "to"), "E", 'BC ends at "E", which is not a node (nodes: A, B, C)'),
        (("members", "BC", "from"), "E", 'member BC starts at "E"'),
        (("members", "BC", "to"), "B", "member BC has zero length"),
        (("members", "BC", "hinges"), ["A"], 'hinge at "A", which is not one of its ends'),
        (("members", "BC"), {"from": "B", "to": "C"}, "member BC has no EI"),
        (("members",), {}, "no members"),
        (("members",), {f"M{i}": {"from": "A", "to": "B"} for i in range(201)}, "limit is 200"),
        (("members", "BC", "EI"), 0, "EI of member BC is 0; a stiffness must be positive"),
        (("members", "BC", "EI"), np.nan, "EI of member BC is nan"),
        (("members", "BC", "EA"), np.inf, "leave EA out"),
        (("members", "BC", "EA"), -2, "EA of member BC is -2"),
        (("nodes", "C"), [np.inf, 0], "a coordinate of node C is inf"),
        (("nodes", "Z"), [9, 9], "node Z is on no member"),
        (("supports", "Z"), "pin", 'a support stands at "Z"'),
        (("supports", "B"), {"fix": ["z"]}, '"z", which is not a direction'),
        (("supports", "B"), {"springs": {"y": 0}}, "the y spring at B is 0"),
        (("supports", "B"), {"fix": ["y"], "springs": {"y": 5}}, "take y out of fix"),
        (("supports", "B"), {"fix": ["y"], "move": {"x": 1}}, "which it does not hold"),
        (("supports", "B"), {"fix": ["y"], "move": {"y": np.nan}}, "movement of the support"),
        (("supports", "B"), {"fix": ["y"], "angle": np.inf}, "angle of the support at B"),
        (("loads", 0), {"node": "Z", "fy": 1}, 'load 1 acts on "Z", which is not a node'),
        (("loads", 0, "member"), "BA", '"BA", which is not a member (members: AB, BC)'),
        (("loads", 0), {"member": "AB", "at": 4.0001}, "at 4.0001, which is off member AB"),
        (("loads", 0), {"member": "AB", "at": np.nan}, "off member AB"),
        (("loads", 0, "start"), -1, "load 1 starts at -1, which is off member AB"),
        (("loads", 0, "end"), 5, "from 0 to its length, 4"),
        (("loads", 0), {"member": "AB", "wy": 1, "start": 3, "end": 1}, "swap start and end"),
        (("loads", 0, "wy"), np.inf, "wy of load 1, on member AB, is inf"),
        (("path",), ["A", "C"], "no member joins them"),
        (("path",), ["A", "Z"], 'the path passes "Z"'),
        (("path",), ["A", "B", "A"], "passes A twice"),
        (("path",), ["A"], "two nodes or more"),
    ],
)
def test_a_bad_structure(place, value, message):
    with pytest.raises(StructureError) as refusal:
        ask(changed(place, value), "Ry(A)")
    assert message in str(refusal.value)
    assert refusal.value.place[: len(place)] == place


@pytest.mark.parametrize("x", [4, 4 + 1e-15])
def test_two_nodes_at_one_place(x):
    with pytest.raises(StructureError, match="member BC has zero length"):
        ask(changed(("nodes", "C"), [x, 0]), "dsi()")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Rz(A)", '"Rz" is not a quantity'),
        ("Ry(Z)", 'names "Z", which is not a node'),
        ("Ry(C)", "C, which has no support"),
        ("N(A)", '"A", which is not a member'),
        ("M(AB)", "write M(AB, x)"),
        ("M(AB, B)", "lacks a distance"),
        ("Mend(AB, 0)", "lacks a node"),
        ("Mend(AB, C)", "not an end of member AB"),
        ("FEM(AB, A, pinned=true)", 'no option "pinned" (options: modified)'),
        ("DF(AB, B, modified=1)", "must be true or false"),
        ("K()", "write K(rz(B), ux(B))"),
        ("K(Ry(B))", "K cannot take Ry(B)"),
        ("F(Rx(B))", "the support at B does not hold x"),
        ("influence(Mmax(AB), 1)", "influence cannot take Mmax(AB)"),
        ("influence(Ry(Z), 1)", '"Z", which is not a node'),
        ("portal(ux(B))", "portal cannot take ux(B)"),
        ("max_effect(Ry(A), axles=[1, 2])", "2 axles and 0 gaps"),
        ("max_effect(Ry(A), axles=3)", "axles must be a list"),
    ],
)
def test_a_quantity_of_the_wrong_form_raises_at_once(text, message):
    with pytest.raises(StructureError) as refusal:
        analyse(changed(("panels",), False)).value(quantity(text))
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "bad", "message"),
    [
        ("M(AB, x)", 4.5, "M(AB, x) is asked at 4.5, which is off member AB"),
        ("deflection(AB, x)", np.nan, "off member AB"),
        ("influence(V(BC, x), 1)", -1, "off member BC"),
        ("influence(Ry(A), x)", 7, "at 7, which is off the path"),
        ("max_effect(Ry(A), axles=[1, 2], gaps=[x])", -2, "a gap in max_effect is -2"),
        ("max_effect(Ry(A), axles=[1, 2], gaps=[x])", np.nan, "a value of gaps"),
        ("min_effect(Ry(A), live=x)", np.inf, "a value of live in min_effect is inf"),
    ],
)
def test_a_bad_number_in_a_quantity_spoils_only_its_variant(text, bad, message):
    analysis = analyse(changed(("panels",), False))
    found = analysis.value(quantity(text, x=[bad, 1]))
    assert np.isnan(found[0])
    assert found[1] == pytest.approx(ask(changed(("panels",), False), text, x=1))
    assert message in str(analysis.fault(0))
    assert analysis.fault(1) is None


def test_moving_loads_need_a_path():
    with pytest.raises(StructureError, match="needs the structure's path"):
        ask(changed(("path",), []), "influence(Ry(A), 1)")
