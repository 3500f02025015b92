"""Rigid members, extreme stiffness and mechanisms."""

import random

import numpy as np
import pytest

from solver import StructureError, UnstableStructure
from tests.solver import long_precision
from tests.solver.building import analyse, ask, quantity
from tests.solver.random_structures import random_structure, random_tangle
from tests.solver.shapes import answers, assert_close, beam, building, frame, portal, turns


def agrees_with_long_precision(spec, share):
    spec["loads"] = [load for load in spec["loads"] if "node" in load]
    exact, analysis = long_precision.solve(spec), analyse(spec)
    for kind in ("u", "rz", "N", "Mend"):
        texts = [t for t in exact if t.startswith(kind) and (kind != "rz" or turns(spec, t[3:-1]))]
        floor = 1.0 if kind in ("N", "Mend") else 1e-25
        assert_close(answers(analysis, texts), [exact[text] for text in texts], share, floor)


@pytest.mark.parametrize("seed", range(24))
def test_rigid_members_are_the_limit_of_one_common_ea(seed):
    agrees_with_long_precision(random_structure(seed, rigid=[1.0, 0.8, 0.5][seed % 3]), 1e-10)


def twelve_orders_apart(seed):
    spec, rng = random_structure(seed, rigid=0.2), random.Random(seed)
    for member in spec["members"].values():
        for key in sorted({"EI", "EA"} & set(member)):
            member[key] *= rng.choice([1e-6, 1, 1e6])
    return spec | {"loads": [load for load in spec["loads"] if "node" in load]}


@pytest.mark.parametrize("seed", range(40))
def test_stiffnesses_twelve_orders_apart_lose_no_accuracy(seed):
    agrees_with_long_precision(twelve_orders_apart(seed), 1e-9)


@pytest.mark.parametrize(
    ("spec", "text"),
    [
        (twelve_orders_apart(547), "uy(U0)"),
        (random_tangle(959, 1e6), "ux(F)"),
        (random_tangle(2391, 1e6), "uy(D)"),
        (random_tangle(2399, 1e6), "uy(C)"),
    ],
)
def test_a_movement_as_small_as_its_round_off_is_refused_and_not_called_zero(spec, text):
    exact = long_precision.solve(spec)
    assert abs(exact[text]) > 1e-6 * max(abs(v) for t, v in exact.items() if t.startswith("u"))
    with pytest.raises(StructureError, match="lost in round-off"):
        ask(spec, text)
    forces = [t for t in exact if t.startswith("N")]
    assert_close(answers(analyse(spec), forces), [exact[t] for t in forces], 1e-9, 1.0)


@pytest.mark.parametrize("ea", [1e9, 1e12, 1e15])
def test_a_huge_ea_that_stands_for_rigid_is_not_refused(ea):
    analysis = analyse(portal([{"member": "BC", "wy": -12}], height=4, span=4, EI=1, EA=ea))
    assert ask(analysis, "rz(B)") == pytest.approx(-16 / 1.5, rel=1e-7)
    assert ask(analysis, "uy(B)") == pytest.approx(-24 * 4 / ea, rel=1e-9, abs=0)
    assert ask(analysis, "ux(B)") == pytest.approx(0, abs=1e-7)


@pytest.mark.parametrize("spread", [1, 1e6])
def test_tangles_are_solved_or_refused_as_in_long_precision(spread):
    specs = [random_tangle(seed, spread) for seed in range(60)]
    loose = [long_precision.solve(spec) is None for spec in specs]
    assert 10 < sum(loose) < 50
    for spec, mechanism in zip(specs, loose, strict=True):
        if mechanism:
            with pytest.raises(UnstableStructure):
                ask(spec, "ux(A)")
        else:
            agrees_with_long_precision(spec, 1e-9)


def test_a_frame_with_many_redundants():
    loads = [{"node": "N04", "fx": 7}, {"node": "N22", "fy": -9, "mz": 4}]
    agrees_with_long_precision(building([4, 5, 6], [4, 3, 3, 3], loads=loads, EA=300), 1e-11)


@pytest.mark.parametrize("offset", [1e-3, 1e-5, 1e-7])
def test_two_stiff_bars_nearly_in_line_do_not_spoil_a_braced_joint(offset):
    nodes = {"A": [-3, 0], "B": [0, offset], "C": [4, 0], "D": [1, -3]}
    spec = frame(nodes, "AB BC BD", dict.fromkeys("ACD", "pin"), [{"node": "B", "fx": 1, "fy": 2}])
    for name, stiffness in (("AB", 100), ("BC", 100), ("BD", 1)):
        spec["members"][name] = {"from": name[0], "to": name[1], "type": "truss", "EA": stiffness}
    agrees_with_long_precision(spec, 1e-12)


@pytest.mark.parametrize("stiff", ["AB", "BC"])
def test_the_tiny_movement_of_a_stiff_part_is_kept(stiff):
    spec = beam([2, 3], ["fixed", None, None], [{"node": "C", "fy": -1}])
    spec["members"][stiff]["EI"] = 1e12
    root, tip = (spec["members"][name]["EI"] for name in ("AB", "BC"))
    assert ask(spec, "uy(B)") == pytest.approx(-(8 / 3 + 6) / root, rel=1e-12, abs=0)
    assert ask(spec, "uy(C)") == pytest.approx(-98 / 3 / root - 9 / tip, rel=1e-12)


def test_a_cantilever_of_200_members_is_exact():
    spec = {
        "nodes": {f"N{i}": [0.03 * i, 0.04 * i] for i in range(201)},
        "members": {f"M{i}": {"from": f"N{i}", "to": f"N{i + 1}", "EI": 1} for i in range(200)},
        "supports": {"N0": "fixed"},
        "loads": [{"node": "N200", "fx": -0.8, "fy": 0.6}],
    }
    assert ask(spec, "uy(N200)") == pytest.approx(0.6 * 1000 / 3, rel=1e-11)


def test_an_axial_load_between_pins_is_shared_by_length():
    spec = beam([2, 6], ["pin", None, "pin"], [{"node": "B", "fx": 8}])
    assert answers(analyse(spec), ["N(AB)", "N(BC)", "ux(B)"]) == pytest.approx([6, -2, 0])


@pytest.mark.parametrize(
    "strain", [{"temperature": 30, "alpha": 1e-5}, {"misfit": -0.002}], ids=["heat", "misfit"]
)
def test_a_rigid_member_that_cannot_grow_is_named(strain):
    spec = beam([3, 2], ["pin", "roller", "pin"], [{"member": "BC"} | strain])
    with pytest.raises(StructureError, match="member BC needs an EA") as refusal:
        ask(spec, "Ry(A)")
    assert refusal.value.place == ("members", "BC")


def test_a_support_that_would_stretch_a_rigid_member_is_refused():
    spec = beam([3], ["pin", {"fix": ["x", "y"], "move": {"x": 0.01}}])
    with pytest.raises(StructureError, match="member AB needs an EA"):
        ask(spec, "Rx(A)")


def test_self_strains_that_fit_together_need_no_ea():
    loads = [{"member": "AB", "misfit": 0.1 + 0.2}, {"member": "BC", "misfit": -0.3}]
    analysis = analyse(beam([3, 2], ["pin", "roller", "pin"], loads))
    assert ask(analysis, "ux(B)") == pytest.approx(0.3)
    assert ask(analysis, "N(AB)") == 0


MECHANISMS = {
    "three hinges in a sloping line": (
        frame({"A": [0, 0], "B": [0.3, 0.1], "C": [2.1, 0.7]}, "AB BC", {"A": "pin", "C": "pin"}),
        {"AB": ["B"]},
        "B is free to move along y",
    ),
    "parallel rollers": (beam([3, 4], ["roller"] * 3), {}, "A, B, C are free to move along x"),
    "reactions through one point": (
        beam([3], ["pin", {"fix": ["y"], "angle": 90}]),
        {},
        "A, B are free to rotate",
    ),
    "four hinges": (portal(base="pin"), {"BC": ["B", "C"]}, "B, C are free to move along x"),
    "no supports": (beam([3], [None, None]), {}, "free to move"),
}


@pytest.mark.parametrize("name", MECHANISMS)
@pytest.mark.parametrize("size", [1e-3, 1, 1e3])
@pytest.mark.parametrize("stiffness", [(1e-30, 1e-30), (1, 1e12), (1e15, 1), (1e30, 1e30)])
def test_a_mechanism_is_caught_at_any_scale(name, size, stiffness):
    spec, hinges, movement = MECHANISMS[name]
    members = {
        key: member | {"EI": stiffness[n % 2], "EA": stiffness[1], "hinges": hinges.get(key, [])}
        for n, (key, member) in enumerate(spec["members"].items())
    }
    nodes = {key: [size * x, size * y] for key, (x, y) in spec["nodes"].items()}
    with pytest.raises(UnstableStructure, match=movement):
        ask(spec | {"nodes": nodes, "members": members}, "uy(B)")


def test_a_very_soft_spring_is_no_mechanism():
    spec = beam([4], ["pin", {"springs": {"y": 1e-9}}], [{"node": "B", "fy": -2}], EI=1e9, EA=1e15)
    assert ask(spec, "uy(B)") == pytest.approx(-2e9, rel=1e-12)


def test_a_very_shallow_arch_is_no_mechanism():
    nodes = {"A": [0, 0], "B": [1, 1e-6], "C": [2, 0]}
    spec = frame(nodes, "AB BC", {"A": "pin", "C": "pin"}, [{"node": "B", "fy": -2}], hinges=["B"])
    assert ask(spec, "Rx(A)") == pytest.approx(1e6, rel=1e-9)


def test_round_off_is_exactly_zero():
    symmetric = portal([{"member": "BC", "wy": -7.3}], height=3.3, span=7.1)
    assert answers(analyse(symmetric), ["ux(B)", "V(BC, 3.55)"]).tolist() == [0, 0]
    loads = [{"member": "AB", "wy": -0.7}, {"member": "BC", "wy": -0.7}]
    balanced = beam([3.3, 3.3], ["fixed", "roller", "fixed"], loads)
    balanced["nodes"] = {"A": [1.1, 0], "B": [4.4, 0], "C": [7.7, 0]}
    assert ask(balanced, "rz(B)") == 0


@pytest.mark.parametrize("ea", [None, 900])
def test_symmetry_leaves_exact_zeros_in_every_variant(ea):
    rng = np.random.default_rng(1)
    outer, inner, height, w = rng.integers(20, 90, (4, 400)) / 10
    loads = [{"member": f"G{bay}{level}", "wy": -w} for bay in range(4) for level in (1, 2)]
    spec = building([outer, inner, inner, outer], [height, 3.3], loads=loads, EA=ea)
    spec["nodes"]["N22"][1] = height + 4.9
    analysis = analyse(spec)
    for text in ("ux(N22)", "rz(N21)", "Mz(N20)", "V(C21, 1)", "deflection(C20, 1)"):
        assert not analysis.value(quantity(text)).any(), text
    assert analysis.value(quantity("rz(N01)")).all()


def test_a_strut_that_does_not_bend_has_no_moment_or_movement_anywhere():
    loads = [{"node": "B", "fx": 0.3 * 7, "fy": 0.7 * 7}]
    analysis = analyse(frame({"A": [0, 0], "B": [0.9, 2.1]}, "AB", {"A": "fixed"}, loads))
    assert not answers(analysis, ["ux(B)", "rz(B)", "Mz(A)", "deflection(AB, 1)"]).any()
    for kind in ("moment", "displacement", "rotation"):
        assert analysis.largest(kind) == 0
        assert 0 < analysis.noise(kind) < 1e-7
    assert not analysis.diagram("AB", "M").coefficients.any()


def test_a_settlement_that_strains_nothing_gives_no_force():
    sunk = [{"fix": ["x", "y"], "move": {"y": -0.01 * x}} for x in (0.0, 3.3, 7.4)]
    analysis = analyse(beam([3.3, 4.1], sunk, EI=1e14))
    assert analysis.largest("force") == 0
    assert ask(analysis, "rz(B)") == pytest.approx(-0.01)


def test_numbers_too_large_to_hold_are_refused():
    spec = beam([4], ["fixed", None], [{"node": "B", "fy": np.array([1e300, 1])}], EI=1e-20)
    analysis = analyse(spec)
    found = analysis.value(quantity("uy(B)"))
    assert np.isnan(found[0])
    assert found[1] == pytest.approx(64e20 / 3)
    assert "too large" in str(analysis.fault(0))
