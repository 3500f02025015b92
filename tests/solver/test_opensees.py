"""Random structures, solved here and by OpenSeesPy."""

import math

import numpy as np
import pytest

from tests.solver.building import PLANE_SUPPORTS, analyse
from tests.solver.random_structures import length, random_structure
from tests.solver.shapes import answers, assert_close, turns
from tests.solver.test_properties import direction, in_global_axes, intensities

DIRECTIONS = ("x", "y", "rz")


@pytest.fixture(scope="module")
def ops(missing):
    try:
        from openseespy import opensees
    except (ImportError, RuntimeError) as error:
        missing(f"OpenSeesPy is not usable: {error}")
    return opensees


def within_its_reach(spec):
    """Without couples inside members, hinges on supports or inclined rollers."""
    spec["loads"] = [x for x in spec["loads"] if not ("at" in x and "mz" in x)]
    for member in spec["members"].values():
        member["hinges"] = [n for n in member.get("hinges", ()) if n not in spec["supports"]]
    for node, support in spec["supports"].items():
        if isinstance(support, str):
            spec["supports"][node] = {"fix": PLANE_SUPPORTS[support]}
        elif "angle" in support:
            spec["supports"][node] = {"springs": {"x": 2e4, "y": 7e4}, "angle": support["angle"]}
    spec["supports"][next(iter(spec["supports"]))]["move"] = {"x": 0.002, "y": -0.004}
    return in_global_axes(spec)


def add_supports(ops, spec, tags):
    for node, tag in tags.items():
        support = spec["supports"].get(node, {})
        for dof, key in enumerate(DIRECTIONS, start=1):
            if key in support.get("fix", ()) or (key == "rz" and not turns(spec, node)):
                ops.sp(tag, dof, support.get("move", {}).get(key, 0.0))
        for key, stiffness in support.get("springs", {}).items():
            dof, angle = DIRECTIONS.index(key) + 1, math.radians(support.get("angle", 0))
            ground, cos, sin = 1000 * dof + tag, math.cos(angle), math.sin(angle)
            ops.node(ground, *spec["nodes"][node])
            ops.fix(ground, 1, 1, 1)
            ops.uniaxialMaterial("Elastic", ground, stiffness)
            axes = ("-orient", cos, sin, 0.0, -sin, cos, 0.0)
            ops.element("zeroLength", ground, ground, tag, "-mat", ground, "-dir", dof, *axes)


def add_member(ops, spec, member, element, tags):
    """A hinge is a second node: with a released end, OpenSees mishandles all but uniform loads."""
    ends = []
    for end, node in enumerate((member["from"], member["to"])):
        ends.append(tags[node])
        if node in member.get("hinges", ()):
            ends[-1] = 10_000 + 2 * element + end
            ops.node(ends[-1], *spec["nodes"][node])
            ops.equalDOF(tags[node], ends[-1], 1, 2)
    section = member["EA"], 1.0, member.get("EI", 0.0)
    ops.element("elasticBeamColumn", element, *ends, *section, 1)


def add_load(ops, spec, load, tags, elements):
    if "node" in load:
        ops.load(tags[load["node"]], *(float(load.get(key, 0)) for key in ("fx", "fy", "mz")))
        return
    (cos, sin), span = direction(spec, load["member"])[1], length(spec, load["member"])
    to_local = np.array([[-sin, cos], [cos, sin]])
    on = ("-ele", elements[load["member"]], "-type")
    if "at" in load:
        across, along = to_local @ [load["fx"], load["fy"]]
        ops.eleLoad(*on, "-beamPoint", across, load["at"] / span, along)
    else:
        near, far = intensities(spec, load) @ to_local.T
        ops.eleLoad(*on, "-beamUniform", *near, load["start"] / span, load["end"] / span, *far)


def solve(ops, spec):
    tags = {name: tag for tag, name in enumerate(spec["nodes"], start=1)}
    elements = {name: tag for tag, name in enumerate(spec["members"], start=1)}
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for name, tag in tags.items():
        ops.node(tag, *spec["nodes"][name])
    for name, member in spec["members"].items():
        add_member(ops, spec, member, elements[name], tags)
    add_supports(ops, spec, tags)
    for load in spec["loads"]:
        add_load(ops, spec, load, tags, elements)
    ops.constraints("Transformation")
    ops.numberer("Plain")
    ops.system("FullGeneral")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.reactions()
    return read(ops, spec, tags, elements)


def read(ops, spec, tags, elements):
    moved, rotations, forces, moments = {}, {}, {}, {}
    for node, tag in tags.items():
        moved[f"ux({node})"], moved[f"uy({node})"], rotation = ops.nodeDisp(tag)
        if turns(spec, node):
            rotations[f"rz({node})"] = rotation
        if node in spec["supports"] and "springs" not in spec["supports"][node]:
            forces[f"Rx({node})"], forces[f"Ry({node})"], moments[f"Mz({node})"] = ops.nodeReaction(
                tag
            )
    for name, member in spec["members"].items():
        local = ops.eleResponse(elements[name], "localForce")
        forces |= {f"N({name}, 0)": -local[0], f"V({name}, 0)": local[1]}
        moments[f"Mend({name}, {member['from']})"] = local[2]
        moments[f"Mend({name}, {member['to']})"] = local[5]
    return moved, rotations, forces, moments


@pytest.mark.parametrize("seed", range(60))
def test_agrees_to_1e_8_of_the_largest_value(ops, seed):
    spec = within_its_reach(random_structure(seed, rigid=0, extras=True))
    analysis = analyse(spec)
    for expected in solve(ops, spec):
        assert_close(answers(analysis, expected), list(expected.values()), 1e-8, floor=1e-4)
