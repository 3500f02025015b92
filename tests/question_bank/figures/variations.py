"""Seeded variations on a structure: other proportions, other loads, and more of them."""

import math
import random


def varied(block, seed):
    chance = random.Random(seed)
    stretch = [chance.choice([0.5, 0.75, 1, 1.25, 1.5, 2]) for _ in range(3)]
    nodes = {
        name: [value * factor for value, factor in zip(point, stretch, strict=False)]
        for name, point in block["nodes"].items()
    }
    loads = [_load(chance, nodes, block["members"]) for _ in range(chance.randint(1, 4))]
    return {**block, "nodes": nodes, "loads": loads}


def _load(chance, nodes, members):
    name = chance.choice(list(members))
    member = members[name]
    length = math.dist(nodes[member["from"]], nodes[member["to"]])
    size = chance.choice([-1, -1, -1, 1]) * chance.choice([2, 7.5, 12, 45, 137.5, 1200])
    axis = "x" if nodes[member["from"]][0] == nodes[member["to"]][0] else "y"
    kinds = ["node", "node", "heat"]
    if member.get("type") != "truss":
        kinds += ["point", "point", "couple", "uniform", "uniform", "sloping", "partial"]
    near, far = sorted(chance.sample([0.1, 0.25, 0.4, 0.5, 0.75, 0.9], 2))
    axes = chance.choice(["global", "projected", "local"])
    spread = {"member": name, "axes": axes}
    intensity = "wy" if axes == "local" else f"w{axis}"
    return {
        "node": {"node": chance.choice(list(nodes)), chance.choice(["fx", "fy"]): size},
        "heat": {"member": name, "temperature": 35, "alpha": 1.2e-5},
        "point": {"member": name, "at": near * length, f"f{axis}": size},
        "couple": {"member": name, "at": far * length, "mz": size},
        "uniform": spread | {intensity: size},
        "sloping": spread | {intensity: [size, chance.choice([0, size / 2, size * 2])]},
        "partial": spread | {intensity: size, "start": near * length, "end": far * length},
    }[chance.choice(kinds)]
