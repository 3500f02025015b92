"""Members, hinges and the names of nodes."""

from collections.abc import Collection, Iterator

from question_bank.figures import svg
from question_bank.figures.geometry import Point, unit
from question_bank.figures.lettering import italic
from question_bank.figures.measures import named_by_ends
from question_bank.figures.scene import Scene
from question_bank.figures.sheet import Label, Rank, Spot, around
from question_bank.figures.svg import Pen
from solver.structure import NodeLoad, Structure

_HINGE_RADIUS = 3.9
_HINGE_OFFSET = 8.5
_LINK, _LINK_CORE = Pen(4.6, layer=2), Pen(2.4, "#fff", layer=2)
_HALO = Pen(9.0, "#fff", layer=2)
"""Breaks a member where a nearer one passes in front of it."""


def rigid_links(structure: Structure) -> list[str]:
    """Bars without EA. A truss made only of those is one whose stiffness does not matter."""
    links = [name for name, each in structure.members.items() if each.truss and each.EA is None]
    return links if len(links) < len(structure.members) else []


def draw_members(scene: Scene, pen: Pen | None = None, links: Collection[str] = ()) -> None:
    """Beams are heavy and bars light, unless one `pen` is given for all. `links` are hollow."""
    # Links go first, so that their white cores do not cut into the members that they join.
    for name in sorted(scene.structure.members, key=lambda n: (n not in links, scene.nearness(n))):
        member = scene.structure.members[name]
        if scene.structure.spatial:
            start, end = scene.ends(name)
            scene.sheet.ink([[start + (end - start) * t for t in (0.15, 0.85)]], _HALO)
        if name in links:
            scene.sheet.line(scene.ends(name), _LINK)
            scene.sheet.ink([scene.ends(name)], _LINK_CORE)
        else:
            scene.sheet.line(scene.ends(name), pen or (svg.BAR if member.truss else svg.BEAM))


def draw_hinges(scene: Scene) -> None:
    for node, point in scene.nodes.items():
        if is_pin_joint(scene, node):
            scene.sheet.circle(point, _HINGE_RADIUS, svg.HOLLOW)
            continue
        for name in scene.meeting[node]:
            if scene.structure.members[name].hinged_at(node):
                centre = point + _HINGE_OFFSET * scene.away(name, node)
                scene.sheet.circle(centre, _HINGE_RADIUS, svg.HOLLOW)


def is_pin_joint(scene: Scene, node: str) -> bool:
    """Whether one circle on the node says all: no moment passes between any two things there."""
    structure = scene.structure
    hinged = [structure.members[name].hinged_at(node) for name in scene.meeting[node]]
    if not any(hinged):
        return False
    support = structure.supports.get(node)
    clamped = support is not None and "rz" in (*support.fix, *support.springs)
    turned = any(
        isinstance(load, NodeLoad) and load.node == node and load.mz[0] for load in structure.loads
    )
    return hinged.count(False) <= (0 if clamped or turned else 1)


def name_nodes(scene: Scene) -> None:
    for name, point in scene.nodes.items():
        scene.sheet.label(Label(italic(name), _near_node(scene, point), Rank.NAME))
        if _hidden_in_a_run(scene, name):
            across = 4.5j * scene.direction(scene.meeting[name][0])
            scene.sheet.line([point - across, point + across], svg.LINE)


def name_members(scene: Scene) -> None:
    for name in scene.structure.members:
        if not named_by_ends(scene.structure, name):
            scene.label_member(name, f"({italic(name)})")


def _hidden_in_a_run(scene: Scene, node: str) -> bool:
    """A node between two members in line, which nothing else marks."""
    ways = [scene.away(name, node) for name in scene.meeting[node]]
    in_line = len(ways) == 2 and abs(ways[0] + ways[1]) < 0.05
    structure = scene.structure
    carries = node in structure.supports or (structure.panels and node in structure.path)
    return in_line and not carries and not is_pin_joint(scene, node)


def _near_node(scene: Scene, point: Point) -> Iterator[Spot]:
    openings = scene.openings(point)
    for radius in (7, 10, 14, 19):
        yield from ((point + radius * way, way) for way in openings)
    # Under a loaded beam, just clear of its support.
    yield from ((point + complex(x, -4.5), unit(complex(x, -19))) for x in (-19, 19))
    yield from around(point, openings[0], (12, 17, 23, 29, 36))
