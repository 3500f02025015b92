"""Influence lines against a unit load actually placed, and trains against a search."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest

from solver.influence import InfluenceLine
from solver.moving import worst_train
from solver.structure import values
from tests.solver.building import analyse, ask, quantity
from tests.solver.random_structures import length, random_beam, random_structure
from tests.solver.shapes import answers, assert_close, beam, frame, survey


def path_members(spec):
    """Each member of the path, whether it runs forward, and how far along it starts."""
    start = 0.0
    for one, other in pairwise(spec["path"]):
        name = one + other if one + other in spec["members"] else other + one
        yield name, name == one + other, start
        start += length(spec, name)


@pytest.mark.parametrize("seed", range(16))
def test_an_ordinate_is_the_effect_of_a_unit_load_there(seed):
    spec, rng = (
        random_structure(seed, rigid=[0, 0.5, 1][seed % 3], extras=True),
        random.Random(seed),
    )
    name, forward, start = rng.choice(list(path_members(spec)))
    span = length(spec, name)
    texts = [rng.choice(each) for each in survey(spec).values() if each for _ in range(2)]
    texts += [f"{of}({name}, {share * span})" for of in "NVM" for share in (0, 0.37, 1)]
    texts += [f"Mend({name}, {spec['members'][name]['from']})"]
    if "EI" in spec["members"][name]:
        texts.append(f"deflection({name}, {0.37 * span})")
    else:
        texts = [text for text in texts if not text.startswith(f"deflection({name}")]
    at = np.array([0, 0.2, 0.37, 0.9, 1]) * span
    loaded, analysis = (
        analyse(spec | {"loads": [{"member": name, "at": at, "fy": -1}]}),
        analyse(spec),
    )
    s = start + (at if forward else span - at)
    for text in texts:
        found = analysis.value(quantity(f"influence({text}, s)", s=s))
        assert_close(found, loaded.value(quantity(text)), floor=1e-6 if text[0].islower() else 1)


@pytest.mark.parametrize("seed", range(4))
def test_floor_beams_share_the_load_between_two_nodes(seed):
    spec = random_structure(seed, extras=True) | {"panels": True}
    one, other = spec["path"][:2]
    s = 0.3 * math.dist(spec["nodes"][one], spec["nodes"][other])
    loaded = analyse(spec | {"loads": [{"node": one, "fy": -0.7}, {"node": other, "fy": -0.3}]})
    analysis, texts = analyse(spec), survey(spec)["force"][::3]
    found = answers(analysis, [f"influence({text}, {s})" for text in texts])
    assert_close(found, answers(loaded, texts))


def test_panel_points_need_no_member_between_them():
    spec = beam([2, 2, 2], ["pin", None, None, "roller"]) | {
        "path": ["A", "C", "D"],
        "panels": True,
    }
    assert ask(spec, "influence(M(BC, 0), 2)") == pytest.approx(1 / 3)


def test_thrust_of_a_rigid_sloping_beam_between_pins_follows_the_common_ea():
    nodes = {"A": [0, 0], "B": [4, 3], "C": [8, 6]}
    spec = frame(nodes, "AB BC", {"A": "pin", "C": "pin"}) | {"path": list("ABC")}
    assert ask(spec, "influence(N(AB), 6)") == pytest.approx(-0.6 * 0.4)


TWO_SPANS = beam([10, 10], ["pin", "roller", "roller"])
SIMPLE = beam([10], ["pin", "roller"])
OVERHANGS = beam([2, 6, 2], [None, "pin", "roller", None])
CANTILEVER = beam([4], ["fixed", None])


@pytest.mark.parametrize(
    ("spec", "text", "expected"),
    [
        (TWO_SPANS, "min_effect(M(AB, 10), axles=[1])", -10 / (6 * math.sqrt(3))),
        (TWO_SPANS, "max_effect(Ry(B), dead=2, live=2)", 50),
        (TWO_SPANS, "max_effect(Ry(A), live=16)", 70),
        (TWO_SPANS, "min_effect(Ry(A), dead=8, live=16)", 20),
        # This line changes sign inside a span, at s = 10 sqrt(5) / 3.
        (TWO_SPANS, "max_effect(M(AB, 9), live=1)", 11 / 18),
        (SIMPLE, "max_effect(V(AB, 4), axles=[10, 5], gaps=[2])", 8),
        (SIMPLE, "min_effect(V(AB, 4), axles=[10, 5], gaps=[2])", -4),
        (SIMPLE, "min_effect(V(AB, 4), axles=[10, 5], gaps=[2], reversible=true)", -5),
        (SIMPLE, "max_effect(V(AB, 0), axles=[10])", 10),
        (SIMPLE, "min_effect(V(AB, 10), axles=[10])", -10),
        (SIMPLE, "max_effect(M(AB, 5), axles=[1, 8, 1], gaps=[30, 30])", 20),
        (SIMPLE, "max_effect(M(AB, 5), axles=[3, 5], gaps=[0])", 20),
        (SIMPLE, "min_effect(Ry(A), live=3, axles=[10])", 0),
        (SIMPLE, "max_effect(Ry(A))", 0),
        # Both axles are on the path at one position only.
        (OVERHANGS, "min_effect(M(BC, 3), axles=[4, 5], gaps=[10])", -9),
        (CANTILEVER, "max_effect(Ry(A), axles=[1, 1, 1], gaps=[2, 2])", 3),
        (CANTILEVER, "max_effect(V(AB, 4), axles=[7])", 7),
        (CANTILEVER, "min_effect(Ry(A), dead=1, axles=[7])", 4),
        (beam([0.1, 0.2], ["fixed", None, None]), "max_effect(Ry(A), axles=[1, 1], gaps=[0.3])", 2),
    ],
)
def test_worst_effects_in_closed_form(spec, text, expected):
    assert ask(spec, text) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("seed", range(10))
def test_no_position_of_a_train_is_worse_than_the_one_found(seed):
    spec, rng = random_beam(seed, extras=True), random.Random(seed)
    name = rng.choice(list(spec["members"]))
    text = f"{'VM'[seed % 2]}({name}, {rng.uniform(0, 2)})"
    axles, gaps = [rng.uniform(5, 20) for _ in range(3)], [rng.uniform(1, 6) for _ in range(2)]
    analysis = analyse(spec)
    line = analysis.influence_line(quantity(text))
    end, offsets = line.breaks[0, -1], np.cumsum([0, *gaps])

    def effect(positions, way=1):
        s = positions[:, np.newaxis] + way * offsets
        return (line.at(s) * ((s >= 0) & (s <= end))) @ axles

    grid = np.linspace(-13, end + 13, 20_000)
    searched = np.concatenate([effect(grid), effect(grid, -1)])
    train = f"({text}, axles={axles}, gaps={gaps}, reversible=true)"
    high, low = answers(analysis, ["max_effect" + train, "min_effect" + train])
    assert -1e-9 < high - searched.max() < 0.15
    assert -1e-9 < searched.min() - low < 0.15
    worst = worst_train(InfluenceLine(line), [*map(values, axles)], [*map(values, gaps)], True)
    near = effect(worst.position + np.array([-1e-7, 1e-7]), -1 if worst.turned[0] else 1)
    assert near.max() == pytest.approx(high, abs=1e-4)
    ordinates = line.at((np.arange(20_000) + 0.5) / 20_000 * end)
    area = np.maximum(ordinates, 0).mean() * end
    assert ask(analysis, f"max_effect({text}, live=1)") == pytest.approx(area, abs=2e-3)
