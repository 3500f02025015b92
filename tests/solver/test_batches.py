"""Variants of different kinds in one batch, and batches larger than memory should hold."""

import tracemalloc

import numpy as np
import pytest

from solver import StructureError, UnstableStructure, analysis
from solver.analysis import Analysis
from solver.structure import select
from tests.solver.building import analyse, build, quantity
from tests.solver.shapes import assert_close, beam, building, frame


def assert_each_as_if_alone(spec, texts, **arrays):
    structure = build(spec)
    batch, asked = Analysis(structure), [quantity(text, **arrays) for text in texts]
    together = [batch.value(each) for each in asked]
    for variant in range(structure.variants):
        one = slice(variant, variant + 1)
        alone = Analysis(structure.select(one))
        for each, found in zip(asked, together, strict=True):
            expected = alone.value(select(each, one))
            np.testing.assert_allclose(found[one], expected, rtol=1e-8, err_msg=f"{each} {variant}")
        assert str(batch.fault(variant)) == str(alone.fault(0))
    return together


@pytest.mark.parametrize("seed", range(4))
def test_variants_on_a_coarse_grid_are_of_every_kind(seed):
    """Members are upright, in line or of no length by chance, and loads sit on nodes."""
    rng = np.random.default_rng(seed)

    def some(*choices):
        return rng.choice(np.array(choices, dtype=float), 30)

    nodes = {
        "A": [0, 0],
        "B": [some(0, 1, 2), some(0, 0, 2)],
        "C": [some(2, 3), some(0, 2)],
        "D": [4, 0],
    }
    at = np.hypot(*nodes["B"]) * some(0, 0.5, 1)
    loads = [{"member": "AB", "at": at, "fy": -3}, {"member": "BC", "wy": [some(0, -1), -1]}]
    supports = {
        "A": "fixed" if seed % 2 else "pin",
        "D": {"fix": ["x", "y"], "angle": some(0, 30, 90)},
    }
    spec = frame(nodes, "AB BC CD", supports, loads) | {"path": list("ABCD")}
    spec["members"]["BC"] |= {"hinges": ["C"], "EI": some(1e-6, 1, 1e6)}
    if seed > 1:
        spec["members"]["CD"]["EA"] = some(1e-3, 1e9)
    texts = ["Rx(A)", "uy(B)", "rz(B)", "N(BC)", "V(AB, x)", "Mmax(BC)", "dsi()", "dki()", "dki(B)"]
    texts += ["F(uy(C), rz(B))", "K(uy(C))", "max_effect(V(AB, x), live=1, axles=[2, 1], gaps=[1])"]
    found = assert_each_as_if_alone(spec, texts, x=at)
    assert 0 < np.isnan(found[0]).sum() < 25


@pytest.mark.parametrize("order", [[0, 1, 2, 3, 4], [4, 3, 2, 1, 0], [2, 0, 4, 1, 3]])
def test_each_bad_variant_has_its_own_reason_wherever_it_stands(order):
    rise, stiffness, at = np.array([[0, 1, 1], [4, 1, 1], [4, -1, 1], [4, 1, 9], [4, 1, 5]])[
        order
    ].T
    nodes = {"A": [0, 0], "B": [3, rise], "C": [6, 0]}
    loads = [{"member": "AB", "at": at, "fy": -10}]
    batch = analyse(
        frame(nodes, "AB BC", {"A": "pin", "C": "pin"}, loads, EI=stiffness, hinges=["B"])
    )
    place = np.argsort(order)
    found = batch.value(quantity("Ry(C)"))[place]
    assert found == pytest.approx([np.nan, 1, np.nan, np.nan, 5], nan_ok=True)
    faults = [batch.fault(variant) for variant in place]
    assert [type(each) for each in faults[:3]] == [UnstableStructure, type(None), StructureError]
    assert "EI of member AB is -1" in str(faults[2])
    assert "load 1 acts at 9, which is off member AB" in str(faults[3])
    moment = batch.diagram("AB", "M").maximum()[0][place]
    assert moment == pytest.approx([np.nan, 4.8, np.nan, np.nan, 0], nan_ok=True)


def test_variants_of_very_different_size():
    span = np.array([1e-6, 1.0, 1e3, 1e9])
    spec = beam([span, span], ["fixed", "roller", "roller"], [{"member": "AB", "wy": -1}])
    found = analyse(spec).value(quantity("Mend(AB, B)"))
    assert found == pytest.approx(-(span**2) / 28, rel=1e-12, abs=0)


def test_chunks_join_up_even_where_one_has_no_sound_variant(monkeypatch):
    monkeypatch.setattr(analysis, "_CHUNK_VARIANTS", 3)
    monkeypatch.setattr(analysis, "_KEPT_BYTES", 0)
    span = np.array([0, 0, 0, 2, 3, 0, 5, 6.0])
    batch = analyse(beam([span], ["pin", "roller"], [{"member": "AB", "wy": -8}]))
    expected = pytest.approx(np.where(span > 0, span**2, np.nan), nan_ok=True)
    assert batch.value(quantity("M(AB, x)", x=span / 2)) == expected
    assert batch.diagram("AB", "M").at(span / 2) == expected
    assert batch.influence_line(quantity("M(AB, x)", x=span / 2)).areas()[0] * 8 == expected
    assert [bool(batch.fault(variant)) for variant in range(8)] == list(span == 0)


def test_memory_does_not_grow_with_the_number_of_variants(monkeypatch):
    monkeypatch.setattr(analysis, "_CHUNK_BYTES", 4 << 20)
    monkeypatch.setattr(analysis, "_KEPT_BYTES", 4 << 20)
    span = np.linspace(4, 8, 5000)
    batch = analyse(building([span, 5], [4, 3], loads=[{"node": "N02", "fx": 1}], EA=100))
    tracemalloc.start()
    shears = [batch.value(quantity("V(C00, 0)"))]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 << 20
    shears += [batch.value(quantity(f"V(C{line}0, 0)")) for line in (1, 2)]
    assert_close(sum(shears), np.ones(5000))


def test_a_frame_near_the_member_limit():
    loads = [{"node": "N09", "fx": 10}]
    batch = analyse(building([np.array([4.0, 7.0])] * 9, [3] * 9, loads=loads, EA=50))
    assert sum(batch.value(quantity(f"Rx(N{line}0)")) for line in range(10)) == pytest.approx(-10)
