"""A structure in words, complete enough to solve the question without seeing it."""

from collections.abc import Iterator

from question_bank.figures.distributed import loaded_stretch
from question_bank.figures.figure import Extras
from question_bank.figures.lettering import listed, number
from question_bank.figures.measures import Measures, measure, sense
from question_bank.figures.scene import Scene
from question_bank.figures.stiffness import rigidities
from solver.structure import (
    Component,
    DistributedLoad,
    Load,
    Member,
    Misfit,
    NodeLoad,
    Structure,
    Support,
    Temperature,
)

_WAYS = {"x": ("to the right", "to the left"), "y": ("upward", "downward")}
_PLANE_KINDS = {
    frozenset({"x", "y", "rz"}): "fixed",
    frozenset({"x", "y"}): "pin",
    frozenset({"y"}): "roller",
    frozenset({"x"}): "roller",
    frozenset({"x", "rz"}): "guided",
    frozenset({"y", "rz"}): "guided",
}
_SPACE_KINDS = {
    frozenset({"x", "y", "z", "rx", "ry", "rz"}): "fixed",
    frozenset({"x", "y", "z"}): "ball-and-socket",
}


def describe_structure(scene: Scene, extras: Extras) -> Iterator[str]:
    """One sentence at a time. It leaves out whatever `extras` keeps out of the drawing."""
    structure, measures = scene.structure, scene.measures
    yield f"A {_kind(scene)}."
    yield _nodes(scene, extras.dimensions)
    members = [
        _member(name, each, measures, extras.stiffness) for name, each in structure.members.items()
    ]
    yield f"Members: {'; '.join(members)}."
    if len(members) > 1 and not all(each.truss for each in structure.members.values()):
        yield "Joints are rigid except where a hinge or a pin-ended bar is named."
    supports = [
        f"{node}, {describe_support(each, measures, structure.spatial)}"
        for node, each in structure.supports.items()
    ]
    yield f"Supports: {'; '.join(supports) or 'none'}."
    if extras.loads:
        yield from _settlements(structure, measures)
        if loads := [
            text for load in structure.loads if (text := _load(scene, load, extras.dimensions))
        ]:
            yield f"Loads: {'; '.join(loads)}."
    if structure.path:
        by = ", and reach it only at those nodes, through floor beams" if structure.panels else ""
        yield f"Moving loads travel along {listed(structure.path)}{by}."
    for label, member, distance in extras.sections:
        yield f"Section {label} is {_place(scene, member, distance, extras.dimensions)}."


def _kind(scene: Scene) -> str:
    members = scene.structure.members.values()
    space = "space" if scene.structure.spatial else "plane"
    if all(each.truss for each in members):
        return f"{space} truss"
    return "beam" if scene.box.height < 1e-6 and space == "plane" else f"{space} frame"


def describe_support(support: Support, measures: Measures, spatial: bool) -> str:
    kind = (_SPACE_KINDS if spatial else _PLANE_KINDS).get(frozenset(support.fix), "")
    parts = [kind] if kind else []
    if support.fix and kind in ("", "roller", "guided"):
        parts.append(f"preventing {listed([_motion(support, c, spatial) for c in support.fix])}")
    parts += [
        f"with a spring of {measures.spring(c, float(k[0]))} against {_motion(support, c, spatial)}"
        for c, k in support.springs.items()
    ]
    return " ".join(parts) or "free"


def _motion(support: Support, component: Component, spatial: bool) -> str:
    if component.startswith("r"):
        return f"rotation about {component[1]}" if spatial else "rotation"
    if spatial:
        return f"movement along {component}"
    angle = (float(support.angle[0]) + (90 if component == "y" else 0)) % 180
    if angle % 90:
        return f"movement along a line at {number(angle)}° anticlockwise from the horizontal"
    return "vertical movement" if angle else "horizontal movement"


def _nodes(scene: Scene, dimensions: bool) -> str:
    structure = scene.structure
    axes = "x to the right, y up" + (", z towards the viewer" if structure.spatial else "")
    rows = {name: scene.coordinates(name) for name in structure.nodes}
    if dimensions:
        places = [f"{name} ({', '.join(map(number, row))})" for name, row in rows.items()]
        return f"Nodes, in {scene.notation.length} with {axes}: {'; '.join(places)}."
    lines = [sorted(set(column)) for column in zip(*rows.values(), strict=False)]
    places = [
        f"{name} ({', '.join(str(line.index(v) + 1) for line, v in zip(lines, row, strict=False))})"
        for name, row in rows.items()
    ]
    return f"No dimensions are given. Nodes, by grid line with {axes}: {'; '.join(places)}."


def _member(name: str, member: Member, measures: Measures, stiffness: bool) -> str:
    parts = [f"{name} from {member.start} to {member.end}"]
    if member.truss:
        parts.append("a pin-ended bar")
    elif member.hinges:
        parts.append(f"hinged at {listed(member.hinges)}")
    if stiffness:
        parts += rigidities(member, measures).values()
        if member.EA is None:
            parts.append("axially rigid")
    return ", ".join(parts)


def _settlements(structure: Structure, measures: Measures) -> Iterator[str]:
    for node, support in structure.supports.items():
        for component, moves in support.move.items():
            if not (move := float(moves[0])):
                continue
            if component.startswith("r"):
                yield f"Support {node} turns {measure(abs(move), 'rad')} {sense(move)}."
                continue
            way = _WAYS.get(component, ("forward", "backward"))[move < 0]
            if support.angle[0]:
                angle = float(support.angle[0]) + 90 * (component == "y") + 180 * (move < 0)
                way = f"in the direction {number(angle % 360)}° anticlockwise from the x axis"
            yield f"Support {node} moves {measures.movement(abs(move))} {way}."


def _place(scene: Scene, member: str, distance: float, dimensions: bool) -> str:
    if not dimensions:
        return f"on {member}"
    start = scene.structure.members[member].start
    return f"on {member}, {scene.measures.length(distance)} along it from {start}"


def _load(scene: Scene, load: Load, dimensions: bool) -> str:
    """Empty for a load of zero, which the drawing leaves out too."""
    measures = scene.measures
    if isinstance(load, DistributedLoad):
        return _distributed(scene, load, dimensions)
    if isinstance(load, Temperature):
        change, alpha = float(load.change[0]), measures.expansion(float(load.alpha[0]))
        text = f"a temperature change of {measures.temperature(change)} in {load.member}"
        return f"{text}, with α = {alpha}" if change else ""
    if isinstance(load, Misfit):
        excess = float(load.excess[0])
        return f"{load.member} is made {measures.misfit(excess)}" if excess else ""
    forces = {"x": float(load.fx[0]), "y": float(load.fy[0])}
    noise = 1e-12 * max(map(abs, forces.values()))
    parts = [
        f"{measures.force(abs(f))} {_WAYS[c][f < 0]}" for c, f in forces.items() if abs(f) > noise
    ]
    if moment := float(load.mz[0]):
        parts.append(f"a couple of {measures.moment(abs(moment))} {sense(moment)}")
    if not parts:
        return ""
    if isinstance(load, NodeLoad):
        return f"{listed(parts)} at {load.node}"
    return f"{listed(parts)} {_place(scene, load.member, float(load.at[0]), dimensions)}"


def _distributed(scene: Scene, load: DistributedLoad, dimensions: bool) -> str:
    measures, member = scene.measures, scene.structure.members[load.member]
    ways = dict(_WAYS)
    if load.axes == "local":
        walker = f"of one who walks from {member.start} to {member.end}"
        ways["x"] = (f"along it towards {member.end}", f"along it towards {member.start}")
        ways["y"] = (f"square to it, to the left {walker}", f"square to it, to the right {walker}")
    parts = []
    for axis, pair in (("x", load.wx), ("y", load.wy)):
        first, last = (
            f"{measures.intensity(abs(float(w[0])))} {ways[axis][bool(w[0] < 0)]}"
            if w[0]
            else "zero"
            for w in pair
        )
        if first != last:
            parts.append(f"a load varying linearly from {first} to {last}")
        elif first != "zero":
            parts.append(f"a uniform {first}")
    if not parts:
        return ""
    stretch = f"from {member.start} to {member.end}"
    if load.start is not None or load.end is not None:
        start, end = map(measures.length, loaded_stretch(load, scene.lengths[load.member]))
        where = f"from {start} to {end} along it" if dimensions else "over a part of it, going"
        stretch = f"{where} from {member.start}"
    along = scene.direction(load.member)
    basis = ", per unit of its length" if abs(along.real * along.imag) > 1e-9 else ""
    if load.axes == "projected":
        basis = ", per unit of its length projected square to the load"
    return f"on {load.member}, {stretch}, {listed(parts)}{basis}"
