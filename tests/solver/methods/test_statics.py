import pytest

from solver import StructureError, UnstableStructure
from solver.errors import UnsuitableMethod
from solver.methods.steps import Equation, Step, Working
from tests.solver.methods.audit import (
    assert_agrees_with_solver,
    assert_sums_hold,
    beam,
    every_force,
    members,
    result,
    shown,
    worked,
)
from tests.solver.random_structures import random_beam, random_frame, random_truss

SIMPLE = {"A": "pin", "B": "roller"}
TRUSS = {
    "nodes": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [12, 0], "E": [16, 0]}
    | {"F": [4, 3], "G": [8, 4], "H": [12, 3]},
    "members": members("AB BC CD DE AF FG GH HE BF CG DH FC HC", type="truss", EA=1),
    "supports": {"A": "pin", "E": "roller"},
    "loads": [{"node": "C", "fy": -60}],
}


def determinate(seed):
    """A random structure with its redundants taken away."""
    if seed % 3 == 0:
        spec = random_truss(seed)
        for i in range(1, len(spec["path"])):
            crossing = [f"L{i - 1}U{i}", f"U{i}L{i - 1}", f"U{i - 1}L{i}", f"L{i}U{i - 1}"]
            for extra in [name for name in crossing if name in spec["members"]][1:]:
                del spec["members"][extra]
        spec["supports"][spec["path"][-1]] = {"fix": ["y"], "angle": seed}
    elif seed % 3 == 1:
        spec = random_beam(seed)
        spec["supports"] = dict.fromkeys(spec["supports"], "roller") | {"A": "fixed"}
        for member in spec["members"].values():
            near, far = sorted((member["from"], member["to"]))
            member["hinges"] = [near] * (far != "T")
        spec["supports"]["A"] = "pin"
        next(iter(spec["members"].values()))["hinges"] = []
    else:
        spec = random_frame(seed)
        kept = ("A0", "A1", "B1", "B0")
        spec["nodes"] = {node: spec["nodes"][node] for node in kept}
        spec["members"] = {
            n: m for n, m in spec["members"].items() if n[:2] in kept and n[2:] in kept
        }
        spec["members"].get("A1B1", spec["members"].get("B1A1"))["hinges"] = ["B1"]
        spec["supports"] = {"A0": "pin", "B0": "pin"}
        known = {*kept, *spec["members"]}
        spec["loads"] = [x for x in spec["loads"] if x.get("node", x.get("member")) in known]
        del spec["path"]
    return spec


@pytest.mark.parametrize("seed", range(21))
def test_agrees_with_the_stiffness_solver(seed):
    spec = determinate(seed)
    asked = every_force(spec)
    assert_agrees_with_solver(worked("statics", spec, asked, clockwise=seed % 2 == 0), spec, asked)


def test_triangular_load_peaks_at_the_span_over_root_three():
    spec = beam([0, 9], SIMPLE, [{"member": "AB", "wy": [0, -12]}])
    working = worked("statics", spec, ["Mmax(AB)", "xMmax(AB)", "Ry(B)"])
    assert result(working, "Ry(B)") == pytest.approx(12 * 9 / 3)
    assert result(working, "xMmax(AB)") == pytest.approx(9 / 3**0.5)
    assert result(working, "Mmax(AB)") == pytest.approx(12 * 81 / (9 * 3**0.5))
    assert r"M(x) = 18\,x - 0.2222\,x^{3}" in shown(working)


def test_gerber_beam_starts_with_the_suspended_span():
    supports = {"A": "fixed", "C": "roller"}
    spec = beam([0, 2, 6], supports, [{"member": "BC", "wy": -10}], hinges="B")
    working = worked("statics", spec, ["Mz(A)"], clockwise=True)
    assert result(working, "Mz(A)") == pytest.approx(40)
    text = shown(working)
    assert text.index(r"R_{Cy} = \frac{40 \times 2}{4}") < text.index("M_{A} = -40")
    assert "Solved together" not in text


def test_a_bar_in_mid_truss_is_reached_by_a_section():
    working = worked("statics", TRUSS, ["N(FC)"])
    assert "Section through BC, FG and FC" in shown(working)
    assert "Joint" not in shown(working)
    assert result(working, "N(FC)") == pytest.approx(30 * 8 / 9.6)


def test_with_nothing_asked_it_finds_every_reaction_and_bar_force():
    working = worked("statics", TRUSS)
    assert "Joint" in shown(working)
    assert_agrees_with_solver(working, TRUSS, [f"N({bar})" for bar in TRUSS["members"]] + ["Ry(A)"])


def test_with_nothing_asked_it_traces_a_beam():
    working = worked("statics", beam([0, 4], SIMPLE, [{"member": "AB", "wy": -3}]))
    assert result(working, "Mmax(AB)") == pytest.approx(3 * 4**2 / 8)


def test_a_complex_truss_needs_simultaneous_equations():
    nodes = {"A": [0, 0], "B": [6, 0], "C": [8, 3], "D": [7, 7], "E": [1, 6], "F": [-2, 4]}
    spec = {
        "nodes": nodes,
        "members": members("AB BC CD DE EF FA AD BE CF", type="truss", EA=1),
        "supports": SIMPLE,
        "loads": [{"node": "D", "fx": 10}],
    }
    asked = every_force(spec)
    working = worked("statics", spec, asked)
    assert "Solved together" in shown(working)
    assert_agrees_with_solver(working, spec, asked)


def test_a_beam_pinned_at_both_ends_shares_a_pull_by_its_lengths():
    spec = beam([0, 4], {"A": "pin", "B": "pin"}, [{"member": "AB", "at": 1, "fx": 8, "fy": -8}])
    working = worked("statics", spec, ["Rx(A)", "Ry(A)"])
    assert (result(working, "Rx(A)"), result(working, "Ry(A)")) == pytest.approx((-6, 6))
    assert "Statics alone" not in shown(worked("statics", spec, ["Ry(A)"]))


def test_of_an_indeterminate_beam_it_gives_only_what_statics_fixes():
    spec = beam([0, 5, 7], {"A": "fixed", "B": "roller"}, [{"node": "C", "fy": -3}])
    working = worked("statics", spec, ["M(BC, 0)", "Ry(B)", "uy(C)", "FEM(AB, A)"])
    assert working.results == {"M(BC, 0)": pytest.approx(-6)}
    with pytest.raises(UnsuitableMethod, match="indeterminate to degree 1"):
        worked("statics", spec, ["Ry(B)"])


def test_what_the_solver_refuses_is_refused():
    with pytest.raises(UnstableStructure):
        worked("statics", beam([0, 2, 4], {"A": "pin", "C": "roller"}, hinges="B"), ["Ry(A)"])
    with pytest.raises(StructureError, match="AB"):
        worked("statics", beam([0, 4], SIMPLE), ["M(AB, 5)"])


def test_the_audit_notices_a_wrong_sum():
    wrong = Equation(r"R = \frac{40 \times 2}{4} = 21\,\text{kN}")
    with pytest.raises(AssertionError):
        assert_sums_hold(Working("", (Step("", (wrong,)),), {}))
