"""Seeded random structures as dicts for `building.build`. All are stable by construction.

`rigid` is the chance that a member has no EA. `extras` adds hinges, springs and inclined supports;
`strains` adds settlement, temperature and lack of fit (keep `rigid` at zero with it, or a rigid
member may be asked to stretch).
"""

import math
import random
from itertools import pairwise


def length(spec, member):
    ends = spec["members"][member]
    return math.dist(spec["nodes"][ends["from"]], spec["nodes"][ends["to"]])


def random_beam(seed, rigid=1.0, extras=False, strains=False):
    """One to four spans, perhaps with an overhang, and a path along it all."""
    rng = random.Random(seed)
    names = "ABCDEF"[: rng.randint(2, 5)]
    supports = dict.fromkeys(names, "roller") | {"A": rng.choice(["pin", "fixed"])}
    if rng.random() < 0.4:
        names += "T"
    elif rng.random() < 0.5:
        supports[names[-1]] = "fixed"
    spec = {"nodes": {}, "members": {}, "supports": supports, "path": list(names)}
    x = 0.0
    for name in names:
        spec["nodes"][name] = [x, 0.0]
        x += rng.uniform(2, 8)
    for one, other in pairwise(names):
        _join(rng, spec, one, other, rigid)
    if extras:
        if len(supports) > 2 and rng.random() < 0.5:
            next(iter(spec["members"].values()))["hinges"] = ["B"]
        _vary_support(rng, spec, "B")
    return _loaded(rng, spec, strains)


def random_truss(seed, rigid=0.0, extras=False, strains=False):
    """Two chords, with one or both diagonals in each panel, and a path along the lower chord."""
    rng = random.Random(seed)
    panels = rng.randint(1, 4)
    spec = {"nodes": {}, "members": {}, "path": [f"L{i}" for i in range(panels + 1)]}
    for i in range(panels + 1):
        spec["nodes"][f"L{i}"] = [3.0 * i + rng.uniform(-0.5, 0.5), 0.0]
        spec["nodes"][f"U{i}"] = [3.0 * i + rng.uniform(-0.5, 0.5), rng.uniform(2, 4)]
        bars = [(f"L{i}", f"U{i}")]
        if i:
            bars += [(f"L{i - 1}", f"L{i}"), (f"U{i - 1}", f"U{i}")]
            bars += rng.sample([(f"L{i - 1}", f"U{i}"), (f"U{i - 1}", f"L{i}")], rng.randint(1, 2))
        for one, other in bars:
            _join(rng, spec, one, other, rigid, truss=True)
    spec["supports"] = {"L0": "pin", f"L{panels}": rng.choice(["pin", "roller"])}
    if extras:
        _vary_support(rng, spec, f"L{panels}")
    return _loaded(rng, spec, strains)


def random_frame(seed, rigid=0.5, extras=False, strains=False, skew=0.6):
    """One or two bays and storeys, each joint up to `skew` off the grid, and a path on the roof."""
    rng = random.Random(seed)
    lines, levels = range(rng.randint(2, 3)), range(rng.randint(2, 3))
    grid = [[f"{'ABC'[line]}{level}" for line in lines] for level in levels]
    xs = [5.0 * line + rng.uniform(-1, 1) for line in lines]
    spec = {"nodes": {}, "members": {}, "path": grid[-1]}
    for level in levels:
        y = 3.5 * level + rng.uniform(-0.5, 0.5)
        for line in lines:
            place = [xs[line] + rng.uniform(-skew, skew), y + rng.uniform(-skew, skew)]
            spec["nodes"][grid[level][line]] = place
    for below, above in pairwise(grid):
        for one, other in zip(below, above, strict=True):
            _join(rng, spec, one, other, rigid)
        for one, other in pairwise(above):
            girder = _join(rng, spec, one, other, rigid)
            if extras and rng.random() < 0.4:
                girder["hinges"] = rng.sample([one, other], rng.randint(1, 2))
        if extras and rng.random() < 0.4:
            _join(rng, spec, below[0], above[1], rigid, truss=True)
    spec["supports"] = {name: rng.choice(["fixed", "pin"]) for name in grid[0]} | {"A0": "fixed"}
    if extras and len(lines) == 2 and not any("hinges" in m for m in spec["members"].values()):
        _vary_support(rng, spec, "B0")
    return _loaded(rng, spec, strains)


def random_structure(seed, **options):
    """A beam, a truss or (half the time) a frame."""
    return [random_frame, random_beam, random_frame, random_truss][seed % 4](seed, **options)


def _join(rng, spec, one, other, rigid, truss=False):
    if rng.random() < 0.3:
        one, other = other, one
    member = {"from": one, "to": other}
    member |= {"type": "truss"} if truss else {"EI": rng.uniform(1e4, 6e4)}
    if rng.random() >= rigid:
        member["EA"] = rng.uniform(1e5, 2e6)
    spec["members"][one + other] = member
    return member


def _vary_support(rng, spec, node):
    spring = rng.uniform(1e3, 1e5)
    choices = [
        {"fix": ["y"], "angle": rng.uniform(-40, 40)},
        {"springs": {"y": spring}},
        {"fix": ["x"], "springs": {"y": spring}, "angle": rng.uniform(-40, 40)},
    ]
    if any("EI" in member for member in spec["members"].values()):
        choices += [{"fix": ["y"], "springs": {"rz": spring}}, {"fix": ["y", "rz"]}]
    spec["supports"][node] = rng.choice(choices)


def _loaded(rng, spec, strains):
    def force():
        return rng.uniform(-30, 30)

    loads = [{"node": n, "fx": force(), "fy": force()} for n in rng.sample(list(spec["nodes"]), 2)]
    for name, member in spec["members"].items():
        if "EI" not in member:
            continue
        start, end = sorted(rng.uniform(0, length(spec, name)) for _ in range(2))
        axes = rng.choice(["global", "local", "projected"])
        choices = [
            {"wy": force()},
            {"at": start, "fx": force(), "fy": force()},
            {"at": end, "mz": force()},
            {"wx": [force(), force()], "wy": [force(), force()], "axes": axes},
            {"wx": force(), "wy": [force(), force()], "start": start, "end": end, "axes": axes},
        ]
        loads += [{"member": name} | load for load in rng.sample(choices, rng.randint(0, 2))]
        if not member.get("hinges") and rng.random() < 0.2:
            loads.append({"node": member["to"], "mz": force()})
    if strains:
        hot, long = (rng.choice(list(spec["members"])) for _ in range(2))
        loads.append({"member": hot, "temperature": force(), "alpha": 1.2e-5})
        loads.append({"member": long, "misfit": force() / 1e4})
        node, kind = next(iter(spec["supports"].items()))
        fix = ["x", "y", "rz"] if kind == "fixed" else ["x", "y"]
        spec["supports"][node] = {"fix": fix, "move": {key: force() / 1e4 for key in fix}}
    return spec | {"loads": loads}


def random_tangle(seed, spread=1.0):
    """Beams and bars between points of a coarse grid, so often in line and often a mechanism.

    Stiffnesses are 1, `spread` or its inverse. The loads act on nodes.
    """
    rng = random.Random(seed)
    places = rng.sample([[1.5 * i, 2.0 * j] for i in range(4) for j in range(3)], rng.randint(3, 6))
    names = "ABCDEF"[: len(places)]
    pairs = {(rng.choice(names[:n]), names[n]) for n in range(1, len(names))}
    pairs |= {tuple(sorted(rng.sample(names, 2))) for _ in range(rng.randint(0, 5))}
    members = {}
    for one, other in sorted(pairs):
        keys = rng.choice([["EI"], ["EI", "EA"], ["EA"], []])
        member = {key: spread ** rng.randint(-1, 1) for key in keys} | {"from": one, "to": other}
        members[one + other] = member if "EI" in keys else member | {"type": "truss"}
    held = rng.sample(names, rng.randint(1, 3))
    return {
        "nodes": dict(zip(names, places, strict=True)),
        "members": members,
        "supports": {name: rng.choice(["fixed", "pin", "roller"]) for name in held},
        "loads": [{"node": rng.choice(names), key: 5.0} for key in rng.sample(["fx", "fy"], 2)],
    }
