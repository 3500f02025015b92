"""Point loads, couples, and changes of temperature or length."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from question_bank.figures import arrows, svg
from question_bank.figures.distributed import Band, draw_distributed
from question_bank.figures.geometry import (
    LEFT,
    RIGHT,
    Point,
    arc,
    bearing,
    clearance,
    distance_to_segment,
    dot,
    unit,
    upper_side,
)
from question_bank.figures.lettering import SMALL, italic, number, significant_digits
from question_bank.figures.measures import group_of
from question_bank.figures.scene import Scene
from question_bank.figures.sheet import Label, around
from solver.structure import Misfit, NodeLoad, PointLoad, Temperature

_LENGTH = 44.0
_GAP, _PLATE_GAP = 4.5, 16.0
_ROUND = 6
"""A number of more digits than this is taken to be irrational."""


@dataclass(frozen=True)
class _Force:
    point: Point
    way: Point
    magnitude: float
    angle: float | None = None
    """Degrees from the horizontal, where the force is drawn whole and at a slope."""
    square_to: Point | None = None


def draw_loads(scene: Scene) -> None:
    loads = [load for load in scene.structure.loads if isinstance(load, NodeLoad | PointLoad)]
    radii: dict[Point, float] = {}
    couples = []
    for load in (load for load in loads if load.mz[0]):
        centre = _couple_centre(scene, load, _point(scene, load))
        radii[centre] = radii[centre] + 9 if centre in radii else 19.0
        couples.append((centre, float(load.mz[0]), radii[centre]))
    bands = draw_distributed(scene, radii)
    ends: list[Point] = []
    for load in loads:
        for force in _forces(scene, load, _point(scene, load)):
            ends.append(_draw_force(scene, force, bands, ends))
    for couple in couples:
        _draw_couple(scene, *couple)
    _show_self_strain(scene)


def _point(scene: Scene, load: NodeLoad | PointLoad) -> Point:
    if isinstance(load, NodeLoad):
        return scene.nodes[load.node]
    return scene.station(load.member, float(load.at[0]))


def _forces(scene: Scene, load: NodeLoad | PointLoad, point: Point) -> Iterator[_Force]:
    """The components, unless they are irrational where the whole force and its line are not."""
    whole = complex(load.fx[0], load.fy[0])
    parts = [part for part in (whole.real, whole.imag * 1j) if abs(part) > 1e-12 * abs(whole)]
    if len(parts) == 2 and significant_digits(abs(whole)) <= _ROUND and not scene.structure.spatial:
        along = scene.direction(load.member) if isinstance(load, PointLoad) else None
        if along is not None and abs(dot(unit(whole), along)) < 1e-11:
            yield _Force(point, unit(whole), abs(whole), square_to=along)
            return
        angle = bearing(complex(abs(whole.real), abs(whole.imag)))
        if significant_digits(angle) <= _ROUND:
            yield _Force(point, unit(whole), abs(whole), angle)
            return
    for part in parts:
        yield _Force(point, unit(scene.vector(part.real, part.imag)), abs(part))


def _draw_force(scene: Scene, force: _Force, bands: list[Band], others: list[Point]) -> Point:
    """Push on the point where there is room, or else pull. Returns the arrow's far end."""
    point, way, taken = force.point, force.way, scene.taken(force.point)
    behind, ahead = clearance(-way, taken), clearance(way, taken)
    outward = -way if behind >= min(ahead, 75) else way
    if max(behind, ahead) < 20:
        near = _bracket(scene, point, outward)
        scene.sheet.line([point, near], svg.LINE)
        taken.append(unit(near - point) + outward)
    else:
        # Beside a clamp, the arrow would be lost in the plate or the wall.
        on_plate = max(behind, ahead) <= 20
        near = point + (_PLATE_GAP if on_plate else _GAP) * outward
        taken.append(outward)
    far = near + _length(point, outward, bands) * outward
    while any(abs(far - other) < 50 and abs(dot(far - other, outward)) < 16 for other in others):
        far += 20 * outward
    arrows.LOAD.straight(scene.sheet, *((far, near) if outward == -way else (near, far)))
    scene.sheet.label(Label(scene.measures.force(force.magnitude), arrows.beside_shaft(near, far)))
    _mark_angle(scene, force, outward, far)
    return far


def _bracket(scene: Scene, point: Point, outward: Point) -> Point:
    """The end of a short arm for a force whose line of action is taken both ways."""
    side = upper_side(outward)
    ends = [point + length * each for length in (12, 24, 42) for each in (side, -side)]
    clear = (e for e in ends if scene.sheet.free_along(e + 6 * outward, e + _LENGTH * outward, 2))
    return next(clear, ends[0])


def _length(point: Point, outward: Point, bands: list[Band]) -> float:
    """Long enough to stand clear of any band of load that the arrow passes through."""
    depths = [
        dot(band.start - point, band.side) * (band.lift > 5) + band.depth + 18
        for band in bands
        if dot(band.side, outward) > 0.5
        and min(
            distance_to_segment(point + reach * outward, band.start, band.end)
            for reach in (0, max(0, dot(band.start - point, band.side)) * (band.lift > 5))
        )
        < 12
    ]
    return max([_LENGTH, *(depth for depth in depths if depth < 160)])


def _mark_angle(scene: Scene, force: _Force, outward: Point, far: Point) -> None:
    if force.square_to is not None:
        foot, along = force.point, 9 * force.square_to
        scene.sheet.line([foot + along, foot + along + 16 * outward, foot + 16 * outward], svg.FINE)
    if force.angle is not None:
        level = LEFT if outward.real > 0 else RIGHT
        scene.sheet.line([far, far + 30 * level], svg.FINE)
        scene.sheet.line(arc(far, 20, bearing(level), bearing(-outward / level)), svg.FINE)
        middle = unit(level - outward)
        spots = around(far + 20 * middle, middle, (4, 9, 14, 20))
        scene.sheet.label(Label(f"{number(force.angle)}°", spots, size=SMALL))


def _couple_centre(scene: Scene, load: NodeLoad | PointLoad, point: Point) -> Point:
    """A couple on a member's hinged end is drawn just inside, to show which side it turns."""
    if isinstance(load, PointLoad):
        member = scene.structure.members[load.member]
        for node in (member.start, member.end):
            hinged = any(scene.structure.members[m].hinged_at(node) for m in scene.meeting[node])
            if hinged and abs(scene.nodes[node] - point) < 1e-6:
                where = f"the end of {italic(load.member)}"
                scene.sheet.note(f"The couple at {italic(node)} acts on {where}.")
                return point + 14 * scene.away(load.member, node)
    return point


def _draw_couple(scene: Scene, point: Point, moment: float, radius: float) -> None:
    sweep = 220 if moment > 0 else -220
    middle = arrows.LOAD.clear_middle(scene.sheet, point, radius, scene.openings(point), sweep)
    arrows.LOAD.curved(scene.sheet, point, radius, middle, sweep)
    if all(abs(point - node) > 1e-6 for node in scene.nodes.values()):
        scene.sheet.circle(point, 3.2, svg.SOLID)
    spots = around(point, middle, (radius + 5, radius + 11, radius + 19))
    scene.sheet.label(Label(scene.measures.moment(abs(moment)), spots))


def _show_self_strain(scene: Scene) -> None:
    structure, measures = scene.structure, scene.measures
    strains: defaultdict[str, list[str]] = defaultdict(list)
    expansions: defaultdict[str, list[str]] = defaultdict(list)
    for load in structure.loads:
        if isinstance(load, Temperature) and load.change[0]:
            change = measures.temperature(float(load.change[0]))
            strains[f"Δ{italic('T')} = {change}"].append(load.member)
            expansions[measures.expansion(float(load.alpha[0]))].append(load.member)
        elif isinstance(load, Misfit) and load.excess[0]:
            strains[measures.misfit(float(load.excess[0]))].append(load.member)
    for text, names in strains.items():
        if len(names) == len(set(names)) > 3:
            scene.sheet.note(f"{group_of(structure, names)}: {text}")
            continue
        for name in names:
            scene.label_member(name, text)
    for alpha, names in expansions.items():
        subject = f"{group_of(structure, names)}: " if len(expansions) > 1 else ""
        scene.sheet.note(f"{subject}{italic('α')}\u00a0=\u00a0{alpha}")
