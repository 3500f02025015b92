"""CPU time per variant, from drawing parameters to finished keys, against OpenSeesPy.

    python benchmarks/solver_speed.py [--variants 10000] [--rounds 9]

The two take turns and each keeps its best round. OpenSeesPy is given the drawn parameters as plain
floats and the fastest of its equation solvers, and its keys must agree with ours.
"""

import argparse
import json
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import numpy as np
from openseespy import opensees as ops

import question_bank

QUESTIONS = Path(__file__).parent / "questions"
SYSTEMS = ("ProfileSPD", "BandSPD", "BandGeneral", "FullGeneral")
PEER_VARIANTS = 2000
NEARLY_RIGID = 1e12
"""The EA that stands for a rigid member in OpenSees, which has none."""

Keys = tuple[float, float, float, float]


def begin(nodes: Sequence[tuple[float, float]]) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for tag, (x, y) in enumerate(nodes, start=1):
        ops.node(tag, x, y)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)


def analyse(system: str) -> None:
    ops.system(system)
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)


# In all three, one element's end forces give the reaction too, which spares `ops.reactions()`.
def three_span_beam(system: str, p: dict[str, float]) -> Keys:
    b, c = p["L1"], p["L1"] + p["L2"]
    begin([(0.0, 0.0), (b, 0.0), (c, 0.0), (c + p["L3"], 0.0)])
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 0)
    ops.fix(3, 0, 1, 0)
    ops.fix(4, 1, 1, 1)
    for tag, ratio in ((1, 1.0), (2, 2.0), (3, 1.0)):
        ops.element("elasticBeamColumn", tag, tag, tag + 1, p["EA"], 1.0, ratio * p["EI"], 1)
    ops.eleLoad("-ele", 1, 3, "-type", "-beamUniform", -p["w"])
    ops.eleLoad("-ele", 2, "-type", "-beamPoint", -p["P"], p["a"] / p["L2"])
    analyse(system)
    forces = ops.eleForce(1)
    return ops.nodeDisp(2, 3), forces[2], forces[5], forces[1]


def portal(system: str, p: dict[str, float]) -> Keys:
    begin([(0.0, 0.0), (0.0, p["h"]), (p["L"], p["h"]), (p["L"], 0.0)])
    ops.fix(1, 1, 1, 1)
    ops.fix(4, 1, 1, 1)
    for tag, ratio in ((1, 1.0), (2, 2.0), (3, 1.0)):
        ops.element("elasticBeamColumn", tag, tag, tag + 1, p["EA"], 1.0, ratio * p["EI"], 1)
    ops.eleLoad("-ele", 2, "-type", "-beamUniform", -p["w"])
    ops.load(2, p["H"], 0.0, 0.0)
    analyse(system)
    forces = ops.eleForce(3)
    return ops.nodeDisp(2, 1), forces[2], forces[5], forces[4]


def two_bay_frame(system: str, p: dict[str, float]) -> Keys:
    xs, ys = (0.0, p["L1"], p["L1"] + p["L2"]), (0.0, p["h1"], p["h1"] + p["h2"])
    begin([(x, y) for y in ys for x in xs])
    for base in (1, 2, 3):
        ops.fix(base, 1, 1, 1)
    for foot in range(1, 7):
        ops.element("elasticBeamColumn", foot, foot, foot + 3, p["EA"], 1.0, p["EI"], 1)
    for tag, left in ((7, 4), (8, 5), (9, 7), (10, 8)):
        ops.element("elasticBeamColumn", tag, left, left + 1, p["EA"], 1.0, 2 * p["EI"], 1)
    ops.eleLoad("-ele", 7, 8, 9, 10, "-type", "-beamUniform", -p["w"])
    ops.load(4, p["P"], 0.0, 0.0)
    ops.load(7, p["P"] / 2, 0.0, 0.0)
    analyse(system)
    forces = ops.eleForce(3)
    return ops.nodeDisp(7, 1), forces[2], forces[5], forces[1]


PEERS = {"three-span-beam": three_span_beam, "portal": portal, "two-bay-frame": two_bay_frame}


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def compare(name: str, path: Path, rigid: bool, count: int, rounds: int) -> dict[str, object]:
    def ours() -> question_bank.Batch:
        return question_bank.load(path).variants(count, seed=1)

    def theirs(system: str) -> list[Keys]:
        return [PEERS[name](system, each) for each in drawn]

    batch = ours().select(slice(PEER_VARIANTS))
    drawn = [
        each["parameters"] | ({"EA": NEARLY_RIGID} if rigid else {}) for each in batch.freeze()
    ]
    keys = np.array(list(batch.answers.values())).T
    difference = (np.abs(theirs(SYSTEMS[0]) - keys) / np.abs(keys).max(axis=0)).max()
    if not difference < (1e-5 if rigid else 1e-8):
        raise SystemExit(f"{name}: the keys differ by {difference:.1e} of the largest")
    question = question_bank.load(path)
    timed = {system: partial(theirs, system) for system in SYSTEMS}
    timed |= {"ours": ours, "loaded": partial(question.variants, count, seed=1)}
    times = [{key: seconds(work) for key, work in timed.items()} for _ in range(rounds)]
    best = {key: 1e6 * min(each[key] for each in times) for key in timed}
    system = min(SYSTEMS, key=best.__getitem__)
    peer = best[system] / len(drawn)
    return {
        "structure": name,
        "rigid": rigid,
        "kingpost_us": round(best["ours"] / count, 2),
        "without_load_us": round(best["loaded"] / count, 2),
        "opensees_us": round(peer, 1),
        "ratio": round(peer * count / best["ours"], 1),
        "system": system,
        "difference": float(f"{difference:.0e}"),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variants", type=int, default=10_000)
    parser.add_argument("--rounds", type=int, default=9)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in PEERS:
            source = (QUESTIONS / f"{name}.yaml").read_text(encoding="utf-8")
            for rigid in (False, True):
                path = Path(folder) / f"{name}{'-rigid' * rigid}.yaml"
                path.write_text(source.replace(", EA: EA", "") if rigid else source, "utf-8")
                print(json.dumps(compare(name, path, rigid, options.variants, options.rounds)))


if __name__ == "__main__":
    main()
