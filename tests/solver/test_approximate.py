"""The portal, cantilever and gravity methods: each one's assumptions, and equilibrium."""

import random

import numpy as np
import pytest

from solver.errors import UnsuitableMethod
from tests.solver.building import analyse, ask, quantity
from tests.solver.random_structures import length
from tests.solver.shapes import answers, beam, building, frame, portal
from tests.solver.test_batches import assert_each_as_if_alone

WIND = [{"node": "N02", "fx": 12}, {"node": "N01", "fx": 24}]


def check(spec, method, expected):
    found = answers(analyse(spec), [f"{method}({text})" for text in expected])
    assert found == pytest.approx(list(expected.values()), abs=1e-10)


def test_portal_method_by_hand():
    expected = {"Rx(N00)": -9, "Rx(N10)": -18, "Mz(N10)": 36, "Mend(C01, N02)": 4.5}
    expected |= {"Mend(G01, N01)": -22.5, "V(G11, 1)": -7.5, "N(C00)": 13.5, "N(C10)": -4.5}
    expected |= {"N(G12)": -3, "M(G01, 2)": 0, "Mmax(G01)": 22.5, "Ry(N20)": 9}
    check(building([4, 6], [4, 3], loads=WIND), "portal", expected)


def test_cantilever_method_by_hand():
    # The columns stand at -4, -1 and 5 from their centroid, so the sum of squares is 42.
    expected = {"N(C01)": 18 * 4 / 42, "N(C00)": 108 * 4 / 42, "N(C20)": -108 * 5 / 42}
    expected |= {"Mend(G02, N02)": -18 / 7, "V(C01, 0)": 12 / 7, "M(C00, 2)": 0}
    check(building([3, 6], [4, 3], loads=WIND), "cantilever", expected)


def test_gravity_method_by_hand():
    loads = [*WIND, {"member": "G01", "wy": -2}, {"member": "G11", "at": 2, "fy": -16}]
    loads += [{"node": "N12", "fy": -5}, {"member": "C10", "wy": -1}]
    spec = building([10, 10], [4, 2], loads=loads)
    expected = {"Mend(G01, N01)": 9, "Mmax(G01)": 16, "M(G11, 1)": 0, "Mend(G11, N11)": 14}
    expected |= {"Mend(G11, N21)": -2, "Mend(C00, N01)": -3, "Mend(C01, N01)": -6, "Mz(N00)": -1.5}
    expected |= {"Mend(C11, N11)": -10 / 3, "N(C10)": -31, "Ry(N10)": 33, "N(G01)": 0}
    check(spec, "gravity", expected)
    check(building([10, 10], [4, 2], "pin", loads), "gravity", {"Mz(N00)": 0, "Rx(N00)": 0.75})


def random_building(seed):
    rng = random.Random(seed)
    bays, storeys = rng.randint(1, 3), rng.randint(1, 3)
    sizes = ([rng.uniform(3, 8) for _ in range(count)] for count in (bays, storeys))
    spec = building(*sizes, rng.choice(["fixed", "pin"]))
    if bays > 1 and storeys > 1 and seed % 2:
        del spec["nodes"][f"N0{storeys}"]
        del spec["members"][f"G0{storeys}"], spec["members"][f"C0{storeys - 1}"]
    for name, member in spec["members"].items():
        if rng.random() < 0.4:
            member["from"], member["to"] = member["to"], member["from"]
        if name[0] == "G":
            spec["loads"].append({"member": name, "wx": rng.random(), "wy": [-1, -rng.random()]})
    spec["loads"] += [{"node": n, "fx": rng.uniform(-3, 9), "fy": -1} for n in spec["nodes"]]
    return spec


@pytest.mark.parametrize("method", ["portal", "cantilever", "gravity"])
@pytest.mark.parametrize("seed", range(6))
def test_every_joint_is_in_equilibrium(method, seed):
    spec = random_building(seed)
    analysis, left = analyse(spec), {node: np.zeros(3) for node in spec["nodes"]}

    def estimate(*texts):
        return answers(analysis, [f"{method}({text})" for text in texts])

    for load in (load for load in spec["loads"] if "node" in load):
        left[load["node"]] += [0, load["fy"], 0] if method == "gravity" else [load["fx"], 0, 0]
    for node in spec["supports"]:
        left[node] += estimate(f"Rx({node})", f"Ry({node})", f"Mz({node})")
    for name, member in spec["members"].items():
        span = length(spec, name)
        cos, sin = np.subtract(spec["nodes"][member["to"]], spec["nodes"][member["from"]]) / span
        for node, x, sign in ((member["from"], 0, 1), (member["to"], span, -1)):
            n, v, m = estimate(*(f"{of}({name}, {x})" for of in "NVM"))
            left[node] += sign * np.array([n * cos + v * sin, n * sin - v * cos, m])
    # With no axial force in its girders, the gravity method leaves the columns' shears unbalanced.
    balanced = slice(1, 3) if method == "gravity" else slice(3)
    assert np.abs(np.array(list(left.values()))[:, balanced]).max() < 1e-9


def altered(key, name, value, spec=None):
    spec = spec or portal()
    return spec | {key: spec[key] | {name: value}}


OVERHANG = altered(
    "members", "CE", {"from": "C", "to": "E", "EI": 1}, altered("nodes", "E", [8, 4])
)


@pytest.mark.parametrize(
    ("spec", "reason"),
    [
        (beam([4], ["fixed", "fixed"]), "has no columns"),
        (frame({"A": [0, 0], "B": [0, 3]}, "AB", {"A": "fixed"}), "has no girders"),
        (altered("nodes", "C", [6, 5]), "member BC slopes"),
        (altered("nodes", "D", [6, -1]), "support at A is not level"),
        (altered("members", "BC", {"from": "B", "to": "C", "type": "truss"}), "BC is a truss bar"),
        (altered("members", "BC", {"from": "B", "to": "C", "EI": 1, "hinges": ["B"]}), "a hinge"),
        (altered("members", "AD", {"from": "A", "to": "D", "EI": 1}), "AD is no storey's column"),
        (altered("supports", "D", "roller"), "support at D is neither fixed nor a pin"),
        (altered("supports", "D", "pin"), "make them all alike"),
        (altered("supports", "C", "pin"), "support at C is not level"),
        (portal() | {"supports": {"A": "fixed"}}, "node D, at ground level, has no support"),
        (OVERHANG, "node E is no joint of the frame"),
        (portal([{"member": "AB", "wx": 2}]), "column AB is loaded between its ends"),
    ],
)
def test_an_unsuitable_frame_is_refused_with_the_reason(spec, reason):
    with pytest.raises(UnsuitableMethod, match=reason):
        ask(spec, "portal(N(AB))")


def test_each_variant_has_its_own_grid():
    spec = portal([{"member": "AB", "at": np.array([4, 4, 4, 2, 4.0]), "fx": 10}])
    right = np.array([6, 6, -5, 6, 8.0])
    spec["nodes"] |= {"C": [right, np.array([5, 4, 4, 4, 4.0])], "D": [right, 0]}
    assert_each_as_if_alone(spec, ["portal(M(BC, x))", "gravity(Ry(A))"], x=np.arange(5.0))
    found = analyse(spec).value(quantity("cantilever(Ry(D))"))
    assert found == pytest.approx([np.nan, 20 / 6, -4, np.nan, 2.5], nan_ok=True)
