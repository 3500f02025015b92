"""The deflected shape, exaggerated, over the structure at rest."""

from collections.abc import Iterator

import numpy as np

from question_bank.figures import members, svg
from question_bank.figures.curves import Stretch, largest, ordinate, solved, stretches
from question_bank.figures.figure import Figure
from question_bank.figures.geometry import Point
from question_bank.figures.lettering import italic, number
from question_bank.figures.scene import Scene, roomiest
from question_bank.figures.stiffness import rigidities
from question_bank.figures.supports import draw_supports
from solver.analysis import Analysis
from solver.methods.steps import Notation
from solver.methods.writing import Writer
from solver.piecewise import Piecewise
from solver.structure import Misfit, Temperature

Movements = dict[str, tuple[Piecewise, Piecewise]]
"""Each member's movement along x and along y."""

_AT_REST = svg.Pen(1.0, "#555", dashes="5 4")
_MOVED = svg.Pen(2.4, layer=2)
_LARGEST = 30.0
_WAYS = (("right", "left"), ("up", "down"))


def draw_deflected(analysis: Analysis, notation: Notation) -> Figure:
    structure = analysis.structure
    movements = {name: _movement(analysis, name) for name in structure.members}
    noise = float(analysis.noise("displacement")[0])
    curves = [{n: stretches(pair[axis], noise) for n, pair in movements.items()} for axis in (0, 1)]
    size = max(abs(largest(curve)[0]) for axis in curves for curve in axis.values())

    def draw(zoom: float) -> tuple[Scene, str]:
        scene = Scene(structure, notation, zoom)
        members.draw_members(scene, _AT_REST)
        shortest = min(scene.lengths.values()) * scene.scale
        exaggeration = min(_LARGEST, 8 + shortest / 6) / size if size else 0.0
        draw_supports(scene, _draw_moved(scene, movements, exaggeration))
        members.name_nodes(scene)
        notes = ["Deflected shape, exaggerated." if size else "Nothing moves."]
        if not _has_unstated_ratio(scene):
            notes += _largest_movements(scene, curves)
        for note in notes:
            scene.sheet.note(note)
        return scene, " ".join([*notes, *_describe_members(scene, curves)])

    return roomiest(draw)


def _movement(analysis: Analysis, name: str) -> tuple[Piecewise, Piecewise]:
    across = solved(analysis, analysis.diagram(name, "deflection"))
    along = solved(analysis, analysis.diagram(name, "axial"))
    structure = analysis.structure
    start, end = (
        structure.nodes[n] for n in (structure.members[name].start, structure.members[name].end)
    )
    cos, sin = (
        (end.x - start.x) / structure.length(name),
        (end.y - start.y) / structure.length(name),
    )
    return across.scaled(-sin).plus(along.terms * cos), across.scaled(cos).plus(along.terms * sin)


def _draw_moved(scene: Scene, movements: Movements, exaggeration: float) -> dict[str, Point]:
    """Returns where the nodes have gone."""
    nodes: dict[str, Point] = {}
    hinges: dict[str | tuple[str, str], Point] = {}
    for name, (x, y) in movements.items():
        member, (start, end) = scene.structure.members[name], scene.ends(name)
        shares = np.linspace(0, 1, 2 if member.truss else 4 + round(abs(end - start) / 9))
        places = shares * scene.lengths[name]
        moved = start + shares * (end - start) + exaggeration * (x.at(places) + 1j * y.at(places))
        points: list[Point] = moved.tolist()
        scene.sheet.line(points, svg.BAR if member.truss else _MOVED)
        for node, point in ((member.start, points[0]), (member.end, points[-1])):
            nodes[node] = point
            if members.is_pin_joint(scene, node):
                hinges[node] = point
            elif member.hinged_at(node):
                hinges[name, node] = point + 6 * scene.away(name, node)
    for point in hinges.values():
        scene.sheet.circle(point, 3.2, svg.HOLLOW)
    return nodes


def _has_unstated_ratio(scene: Scene) -> bool:
    """Whether a symbol for stiffness stands beside something real, so that sizes mean nothing."""
    structure, symbols = scene.structure, scene.notation.symbols
    used = {s for each in structure.members.values() for s in rigidities(each, scene.measures)}
    real = any(each.springs or each.move for each in structure.supports.values()) or any(
        isinstance(load, Temperature | Misfit) for load in structure.loads
    )
    return bool(symbols) and (real or len(used) > 1)


def _amount(scene: Scene, value: float, axis: int) -> str:
    size, way = abs(ordinate(value)), _WAYS[axis][value < 0]
    if _has_unstated_ratio(scene):
        return way
    if rigidity := Writer(scene.structure, scene.notation).rigidity:
        return f"{number(size)}/{italic(rigidity)} {way}"
    return f"{scene.measures.movement(size)} {way}"


def _largest_movements(scene: Scene, curves: list[dict[str, list[Stretch]]]) -> Iterator[str]:
    for axis, word in enumerate(("horizontal", "vertical")):
        found = {name: largest(curve) for name, curve in curves[axis].items()}
        # Of equal movements, one at a node is the plainest to name.
        name, (value, x) = max(
            found.items(),
            key=lambda item: (abs(ordinate(item[1][0])), not _place(scene, item[0], item[1][1])[1]),
        )
        if value:
            yield f"Largest {word}: {_amount(scene, value, axis)}, {_place(scene, name, x)[0]}."


def _place(scene: Scene, name: str, x: float) -> tuple[str, bool]:
    """The place in words, and whether it is between the member's ends."""
    member, share = scene.structure.members[name], x / scene.lengths[name]
    if 1e-6 < share < 1 - 1e-6:
        distance = scene.measures.length(ordinate(x))
        return f"in {italic(name)} at {distance} from {italic(member.start)}", True
    return f"at {italic(member.start if share < 0.5 else member.end)}", False


def _describe_members(scene: Scene, curves: list[dict[str, list[Stretch]]]) -> Iterator[str]:
    """How each node moves, and how far each member bows between its nodes."""
    said: dict[str, str] = {}
    for name, member in scene.structure.members.items():
        for node, index, x in ((member.start, 0, 0.0), (member.end, -1, scene.lengths[name])):
            values = [axis[name][index].at(x) for axis in curves]
            parts = [_amount(scene, value, axis) for axis, value in enumerate(values) if value]
            said[node] = f"moves {' and '.join(parts)}" if parts else "stays in place"
    yield from (f"{node} {words}." for node, words in said.items())
    for axis, by_member in enumerate(curves):
        for name, curve in by_member.items():
            for value, x in ((each.at(x), x) for each in curve for x in each.peaks()):
                if value:
                    place, _ = _place(scene, name, x)
                    yield f"A peak, {_amount(scene, value, axis)}, lies {place}."
