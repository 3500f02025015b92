"""Influence lines, over the load's path laid out straight."""

from itertools import accumulate, pairwise

from question_bank.figures import dimensions, members, svg
from question_bank.figures.curves import (
    Plot,
    Stretch,
    describe_curve,
    largest,
    ordinate,
    solved,
    stretches,
)
from question_bank.figures.figure import Figure
from question_bank.figures.geometry import RIGHT, UP
from question_bank.figures.lettering import italic, listed
from question_bank.figures.measures import describe_quantity
from question_bank.figures.scene import Scene, roomiest
from question_bank.figures.sheet import Label, Rank, around
from solver.analysis import Analysis
from solver.methods import writing
from solver.methods.steps import Notation
from solver.quantity import Quantity
from solver.structure import Member, Node, Structure, values

_HEIGHT = 58.0


def draw_influence(analysis: Analysis, quantity: Quantity, notation: Notation) -> Figure:
    """`to_svg` takes the distance along the path as x."""
    structure = analysis.structure
    line = solved(analysis, analysis.influence_line(quantity))
    writer = writing.Writer(structure, notation)
    curve = stretches(line.scaled(float(writer.sign(quantity))))
    path = _laid_straight(structure)

    def draw(zoom: float) -> tuple[Scene, str]:
        scene = Scene(path, notation, zoom)
        members.draw_members(scene, svg.BAR)
        _plot(scene, curve)
        subject = describe_quantity(quantity, structure, scene.measures)
        caption = f"Influence line for the {subject}{_unit(writer, quantity)}."
        scene.sheet.note(caption)
        scene.sheet.letter()
        dimensions.draw_dimensions(scene, _stations(scene, curve))
        length, first = scene.measures.length, structure.path[0]
        if peaks := [length(ordinate(x)) for each in curve for x in each.peaks()]:
            scene.sheet.note(f"Peak at {listed(peaks)} from {italic(first)}.")
        nodes = listed([f"{n} at {length(float(node.x[0]))}" for n, node in path.nodes.items()])
        words = describe_curve(curve, length)
        return scene, f"{caption} A unit downward load passes {nodes}. The line is {words}."

    return roomiest(draw)


def _laid_straight(structure: Structure) -> Structure:
    points = [complex(structure.nodes[n].x[0], structure.nodes[n].y[0]) for n in structure.path]
    distances = accumulate((abs(b - a) for a, b in pairwise(points)), initial=0.0)
    nodes = {n: Node(values(s), values(0)) for n, s in zip(structure.path, distances, strict=True)}
    spans = {str(i): Member(*ends) for i, ends in enumerate(pairwise(structure.path))}
    return Structure(nodes, spans)


def _plot(scene: Scene, curve: list[Stretch]) -> None:
    size = abs(largest(curve)[0])
    plot = Plot(scene.sheet, scene.scale, _HEIGHT / size if size else 0.0, signed=True)
    places = [float(node.x[0]) for node in scene.structure.nodes.values()]
    plot.draw([part for each in curve for part in each.cut_at(places)], scene.origin, RIGHT, UP)
    plot.write_ordinates()
    for (name, point), x in zip(scene.nodes.items(), places, strict=True):
        scene.sheet.line([point - 3.5j, point + 3.5j], svg.LINE)
        here = sum(each.at(x) for each in curve if each.start <= x <= each.end)
        spots = around(point, UP if here < 0 else -UP, (7, 10, 14, 19))
        scene.sheet.label(Label(italic(name), spots, Rank.NAME))


def _stations(scene: Scene, curve: list[Stretch]) -> list[dimensions.Station]:
    """The kinks and jumps that lie between nodes."""
    found = []
    for name, member in scene.structure.members.items():
        start, length = float(scene.structure.nodes[member.start].x[0]), scene.lengths[name]
        inside = (each.start - start for each in curve)
        found += [(name, x) for x in inside if 1e-9 * length < x < (1 - 1e-9) * length]
    return found


def _unit(writer: writing.Writer, quantity: Quantity) -> str:
    kind = writing.kind(quantity)
    if kind == "force":
        return ""
    unit = writer.unit(kind) or f"multiples of 1/{italic(writer.rigidity)}"
    return f", in {unit} per {writer.notation.force}"
