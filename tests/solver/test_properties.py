"""Laws that any right solution obeys, on random structures."""

import copy
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.solver.building import analyse, ask
from tests.solver.random_structures import length, random_structure
from tests.solver.shapes import answers, assert_close, survey, turns

FLOORS = {"force": 1.0, "moment": 1.0, "displacement": 1e-6, "rotation": 1e-6}
few = settings(max_examples=16)


@st.composite
def structures(draw):
    seed, rigid = draw(st.integers(0, 10**6)), draw(st.sampled_from([0.0, 0.5, 1.0]))
    return random_structure(seed, rigid=rigid, extras=True, strains=rigid == 0)


def direction(spec, name):
    start, end = (np.array(spec["nodes"][spec["members"][name][key]]) for key in ("from", "to"))
    return start, (end - start) / length(spec, name)


def intensities(spec, load):
    """A distributed load in global axes, per length of member: rows are its start and its end."""
    w = np.array([np.broadcast_to(load.get(key, 0.0), 2) for key in ("wx", "wy")]).T
    cos, sin = direction(spec, load["member"])[1]
    turn = {"local": [[cos, sin], [-sin, cos]], "projected": np.diag([abs(sin), abs(cos)])}
    return w @ turn.get(load.get("axes"), np.eye(2))


def in_global_axes(spec):
    spec = copy.deepcopy(spec)
    for load in spec["loads"]:
        if "wy" in load:
            wx, wy = intensities(spec, load).T.tolist()
            load |= {"wx": wx, "wy": wy, "axes": "global"}
            load.setdefault("start", 0.0)
            load.setdefault("end", length(spec, load["member"]))
    return spec


def point_forces(spec):
    """Each load as (place, force, couple); Simpson's rule is exact for a linear one."""
    for load in in_global_axes(spec)["loads"]:
        force = np.array([load.get("fx", 0), load.get("fy", 0)])
        if "node" in load:
            yield spec["nodes"][load["node"]], force, load.get("mz", 0)
            continue
        start, along = direction(spec, load["member"])
        if "at" in load:
            yield start + load["at"] * along, force, load.get("mz", 0)
        elif "wy" in load:
            (near, far), width = intensities(spec, load), load["end"] - load["start"]
            for share, weight in ((0, 1 / 6), (0.5, 4 / 6), (1, 1 / 6)):
                place = start + (load["start"] + share * width) * along
                yield place, (near + share * (far - near)) * weight * width, 0


@settings(max_examples=40)
@given(structures())
def test_reactions_balance_the_loads(spec):
    analysis, forces = analyse(spec), list(point_forces(spec))
    for node in spec["supports"]:
        rx, ry, mz = answers(analysis, [f"{name}({node})" for name in ("Rx", "Ry", "Mz")])
        forces.append((spec["nodes"][node], (rx, ry), mz))
    terms = np.array([(fx, fy, x * fy - y * fx + mz) for (x, y), (fx, fy), mz in forces])
    assert np.abs(terms.sum(axis=0)).max() <= 1e-10 * np.abs(terms).max()


@few
@given(structures(), st.randoms(use_true_random=False))
def test_maxwell_betti(spec, rng):
    for support in spec["supports"].values():
        if isinstance(support, dict):
            support.pop("move", None)
    nodes = list(spec["nodes"])
    places = [
        (f"u{axis}({node})", {"node": node, f"f{axis}": 1}) for node in nodes for axis in "xy"
    ]
    places += [(f"rz({node})", {"node": node, "mz": 1}) for node in nodes if turns(spec, node)]
    places = rng.sample(places, 4)
    for name in [name for name, member in spec["members"].items() if "EI" in member][:2]:
        x, (cos, sin) = 0.3 * length(spec, name), direction(spec, name)[1]
        places.append(
            (f"deflection({name}, {x})", {"member": name, "at": x, "fx": -sin, "fy": cos})
        )
    moved = np.array(
        [answers(analyse(spec | {"loads": [load]}), [t for t, _ in places]) for _, load in places]
    )
    assert_close(moved, moved.T)


@few
@given(structures())
def test_superposition(spec):
    still = copy.deepcopy(spec)
    for support in still["supports"].values():
        if isinstance(support, dict):
            support.pop("move", None)
    whole = analyse(spec)
    one, other = (
        analyse(spec | {"loads": spec["loads"][::2]}),
        analyse(still | {"loads": spec["loads"][1::2]}),
    )
    for kind, texts in survey(spec).items():
        texts = texts[::2]
        added = answers(one, texts) + answers(other, texts)
        assert_close(added, answers(whole, texts), floor=FLOORS[kind])


@few
@given(structures())
def test_reversing_members_changes_only_the_signs_tied_to_direction(spec):
    turned = in_global_axes(spec)
    for member in turned["members"].values():
        member["from"], member["to"] = member["to"], member["from"]
    for load in turned["loads"]:
        if "at" in load:
            load["at"] = length(spec, load["member"]) - load["at"]
        elif "wy" in load:
            span = length(spec, load["member"])
            load |= {"start": span - load["end"], "end": span - load["start"]}
            load |= {"wx": load["wx"][::-1], "wy": load["wy"][::-1]}
    before, after = analyse(spec), analyse(turned)
    for kind, texts in survey(spec).items():
        texts = [text for text in texts if "." not in text]
        assert_close(answers(after, texts), answers(before, texts), floor=FLOORS[kind])
    for name in spec["members"]:
        x = np.array([0.123, 0.456, 0.789]) * length(spec, name)
        for of, sign in {"N": 1, "V": 1, "M": -1, "deflection": -1, "axial": -1}.items():
            mirrored = after.diagram(name, of).at(length(spec, name) - x)
            floor = 1.0 if of in "NVM" else 1e-4
            assert_close(sign * mirrored, before.diagram(name, of).at(x), floor=floor)
        assert ask(after, f"Mmax({name})") == pytest.approx(-ask(before, f"Mmin({name})"), abs=1e-8)


def split(spec, name, x):
    """With a node S on a member: its two parts are `first` and `second`."""
    spec = in_global_axes(spec) | {"path": []}
    (start, along), loads = direction(spec, name), []
    for load in spec["loads"]:
        loads += split_load(load, x, length(spec, name)) if load.get("member") == name else [load]
    whole = spec["members"].pop(name)
    spec["nodes"]["S"] = list(start + x * along)
    for part, cut in (("first", "to"), ("second", "from")):
        hinges = [node for node in whole.get("hinges", ()) if node != whole[cut]]
        spec["members"][part] = whole | {cut: "S", "hinges": hinges}
    return spec | {"loads": loads}


def split_load(load, x, span):
    first, second = load | {"member": "first"}, load | {"member": "second"}
    if "at" in load:
        return [first if load["at"] < x else second | {"at": load["at"] - x}]
    if "wy" not in load:
        if "temperature" in load:
            return [first, second]
        misfit = load["misfit"]
        return [first | {"misfit": misfit * x / span}, second | {"misfit": misfit * (1 - x / span)}]
    parts = []
    for part, origin, low, high in ((first, 0, 0, x), (second, x, x, math.inf)):
        ends = [max(load["start"], low), min(load["end"], high)]
        if ends[0] < ends[1]:
            w = {
                k: list(np.interp(ends, [load["start"], load["end"]], load[k]))
                for k in ("wx", "wy")
            }
            parts.append(part | w | {"start": ends[0] - origin, "end": ends[1] - origin})
    return parts


@few
@given(structures().filter(lambda spec: "L0" not in spec["nodes"]), st.integers(0, 99))
def test_splitting_a_member_changes_nothing(spec, choice):
    beams = [name for name, member in spec["members"].items() if "EI" in member]
    name = beams[choice % len(beams)]
    x = (0.05 + 0.009 * choice) * length(spec, name)
    before, after = analyse(spec), analyse(split(spec, name, x))
    for kind, texts in survey(spec).items():
        texts = [text for text in texts if name + "," not in text]
        assert_close(answers(after, texts), answers(before, texts), floor=FLOORS[kind])
    inside = answers(before, [f"{of}({name}, {x})" for of in "NVM"])
    assert_close(answers(after, [f"{of}(second, 0)" for of in "NVM"]), inside, floor=1)
    ux, uy = answers(after, ["ux(S)", "uy(S)"])
    cos, sin = direction(spec, name)[1]
    moved = [before.diagram(name, of).at(x)[0] for of in ("axial", "deflection")]
    assert_close(moved, [ux * cos + uy * sin, uy * cos - ux * sin], floor=1e-6)


@few
@given(structures(), st.sampled_from([90, 180, -90, 30.5, 217.0, 1e-4]))
def test_rotating_the_structure_rotates_its_reactions_and_nothing_else(spec, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    turn = np.array([[cos, -sin], [sin, cos]])
    turned = in_global_axes(spec)
    turned["nodes"] = {name: list(turn @ place + 100) for name, place in spec["nodes"].items()}
    for load in turned["loads"]:
        for x, y in (("fx", "fy"), ("wx", "wy")):
            if y in load:
                load[x], load[y] = (turn @ [load[x], load[y]]).tolist()
    held = {"fixed": ["x", "y", "rz"], "pin": ["x", "y"], "roller": ["y"]}
    for node, support in turned["supports"].items():
        support = {"fix": held[support]} if isinstance(support, str) else support
        turned["supports"][node] = support | {"angle": support.get("angle", 0) + degrees}
    before, after = analyse(spec), analyse(turned)
    for kind, texts in survey(spec).items():
        expected = answers(before, texts)
        vectors = sum(text[1] in "xy" for text in texts)
        expected[:vectors] = (expected[:vectors].reshape(-1, 2) @ turn.T).ravel()
        assert_close(answers(after, texts), expected, floor=FLOORS[kind])


def in_newtons_and_millimetres(item, factor=1.0):
    factors = dict.fromkeys(["nodes", "at", "start", "end", "misfit", "fx", "fy", "EA"], 1e3)
    factors |= {"EI": 1e9, "mz": 1e6}
    if isinstance(item, list):
        return [in_newtons_and_millimetres(each, factor) for each in item]
    if not isinstance(item, dict):
        return item if isinstance(item, str) else item * factor
    scaled = {k: in_newtons_and_millimetres(v, factors.get(k, factor)) for k, v in item.items()}
    for key, by in (("springs", {"rz": 1e6}), ("move", {"x": 1e3, "y": 1e3})):
        if key in item:
            scaled[key] = {axis: value * by.get(axis, 1) for axis, value in item[key].items()}
    return scaled


@few
@given(structures())
def test_units_change_nothing(spec):
    scaled = in_newtons_and_millimetres(spec)
    before, after = analyse(spec), analyse(scaled)
    for kind, factor in {"force": 1e3, "moment": 1e6, "displacement": 1e3, "rotation": 1}.items():
        found = answers(after, survey(scaled)[kind]) / factor
        assert_close(found, answers(before, survey(spec)[kind]), floor=FLOORS[kind])


@few
@given(structures())
def test_extremes_bound_the_diagram_and_lie_on_it(spec):
    analysis, sampled = analyse(spec), {"moment": 0.0, "displacement": 0.0}
    for name in spec["members"]:
        x, line = np.linspace(0, length(spec, name), 400), analysis.diagram(name, "M")
        high, low, at = answers(analysis, [f"{q}({name})" for q in ("Mmax", "Mmin", "xMmax")])
        assert low - 1e-9 <= line.at(x).min() <= line.at(x).max() <= high + 1e-9
        assert max(line.at(at, "left"), line.at(at)) == pytest.approx([high], abs=1e-8)
        moved = [abs(analysis.diagram(name, of).at(x)).max() for of in ("deflection", "axial")]
        sampled["moment"] = max(sampled["moment"], high, -low)
        sampled["displacement"] = max(sampled["displacement"], *moved)
    for kind, size in sampled.items():
        assert size * (1 - 1e-9) <= analysis.largest(kind)[0] <= size * 1.42
