"""The supports of a plane structure, each turned away from the members that it carries.

A symbol is drawn in its own axes: the node is at 0, the ground lies along +1, and 1j runs across.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from question_bank.figures import arrows, svg
from question_bank.figures.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Point,
    arc,
    bearing,
    clearance,
    dot,
    heading,
    unit,
)
from question_bank.figures.lettering import SMALL, italic, number
from question_bank.figures.measures import measure
from question_bank.figures.scene import Scene
from question_bank.figures.sheet import Label, Sheet, around
from question_bank.figures.svg import Pen
from solver.structure import Component, Support

_AXES: dict[Component, Point] = {"x": RIGHT, "y": UP}
_WALL = Pen(1.8)
_PLATE = Pen(3.0)
_WHEEL = Pen(1.1, fill="#fff")
_DEPTH = 20.0
_SPRING_LENGTH = 40.0


@dataclass(frozen=True)
class _Stencil:
    sheet: Sheet
    node: Point
    way: Point

    def at(self, *points: Point) -> list[Point]:
        return [self.node + self.way * point for point in points]

    def ground(self, depth: float, half: int = 15, pen: Pen = svg.LINE) -> None:
        self.sheet.line(self.at(depth - half * 1j, depth + half * 1j), pen)
        strokes = range(-half + 5, half + 1, 5)
        hatching = [self.at(depth + y * 1j, depth + 5.5 + (y - 5) * 1j) for y in strokes]
        self.sheet.ink(hatching, svg.FINE)
        first, last = self.at(depth + 3 - (half - 2) * 1j, depth + 3 + (half - 2) * 1j)
        self.sheet.reserve_line(first, last, 3.2)

    def wedge(self, depth: float) -> None:
        self.sheet.line(self.at(1.5, depth + 9.5j, depth - 9.5j), svg.BODY, closed=True)

    def wheels(self, depth: float, places: Sequence[float]) -> None:
        for centre in self.at(*(depth + place * 1j for place in places)):
            self.sheet.circle(centre, 2.8, _WHEEL)


def draw_supports(scene: Scene, moved: Mapping[str, Point] | None = None) -> None:
    """As given, with their values; or bare, under the nodes where those have `moved` to."""
    values = moved is None
    for node, support in scene.structure.supports.items():
        if support.fix:
            _draw_restraint(scene, node, support, None if moved is None else moved.get(node))
        for component, stiffness in support.springs.items():
            text = scene.measures.spring(component, float(stiffness[0])) if values else ""
            if component == "rz":
                _draw_coil(scene, node, text)
            else:
                _draw_spring(scene, node, _axis(support, component), text)
        if values and support.angle[0] % 90 and (support.springs or support.move):
            turn = f"{number(float(support.angle[0]))}° anticlockwise"
            scene.sheet.note(f"The axes of support {italic(node)} are turned {turn}.")


def draw_settlements(scene: Scene) -> None:
    for node, support in scene.structure.supports.items():
        point = scene.nodes[node]
        for component, moves in support.move.items():
            if not (move := float(moves[0])):
                continue
            if component == "rz":
                middle = scene.openings(point)[0]
                arrows.MOVEMENT.curved(scene.sheet, point, 30, middle, 130 if move > 0 else -130)
                text = f"{italic('θ')} = {measure(abs(move), 'rad')}"
                scene.sheet.label(Label(text, around(point, middle, (35, 42, 50)), size=SMALL))
            else:
                way = _axis(support, component) * (1 if move > 0 else -1)
                _draw_shift(scene, point, way, f"Δ = {scene.measures.movement(abs(move))}")
            scene.sheet.note("A dashed arrow is a movement of the support.")


def _axis(support: Support, component: Component) -> Point:
    return _AXES[component] * heading(float(support.angle[0]))


def _draw_shift(scene: Scene, point: Point, way: Point, text: str) -> None:
    """The arrow stands in line with the support where there is room, otherwise beside it."""
    tails = [point + 31 * way, point - 59 * way] if abs(way.imag) > 0.3 else []
    tails += [point + side * way * gap + 6 * way for gap in (32j, 46j) for side in (-1, 1)]
    tails += [point + 50 * way]
    free = (tail for tail in tails if scene.sheet.free_along(tail, tail + 28 * way, 3))
    tail = next(free, tails[0])
    tip = tail + 28 * way
    arrows.MOVEMENT.straight(scene.sheet, tail, tip)
    spots = [((tail + tip) / 2 + 7 * side, side) for side in (way * 1j, way * -1j)]
    scene.sheet.label(Label(text, [*spots, *arrows.beside_shaft(tail, tip)], size=SMALL))


def _draw_restraint(scene: Scene, node: str, support: Support, moved: Point | None) -> None:
    point = scene.nodes[node]
    held = [component for component in _AXES if component in support.fix]
    clamped = "rz" in support.fix
    if len(held) == 1:
        way = _facing(scene, point, _axis(support, held[0]))
    else:
        way = _wall_side(scene, point) if clamped else _pin_side(scene, node)
    stencil = _Stencil(scene.sheet, point if moved is None else moved, way)
    if clamped:
        _draw_clamp(stencil, len(held), crowded=clearance(way, scene.taken(point)) < 100)
    elif len(held) == 2:
        stencil.wedge(_DEPTH - 1)
        stencil.ground(_DEPTH - 1)
    else:
        stencil.wedge(_DEPTH - 5.6)
        stencil.wheels(_DEPTH - 2.8, (-5.5, 5.5))
        stencil.ground(_DEPTH)
    if not held:
        scene.sheet.note(f"Support {italic(node)} prevents rotation only.")
    spread = 70 if clamped else 30
    scene.taken(point).extend([way, way * heading(spread), way * heading(-spread)])
    if moved is None and len(held) == 1 and support.angle[0] % 90:
        _mark_slope(stencil, float(support.angle[0]) + (90 if held == ["x"] else 0), clamped)


def _draw_clamp(stencil: _Stencil, held: int, crowded: bool) -> None:
    """A wall, with one row of wheels for each direction in which it can slide."""
    depth = 0.0
    if crowded:
        # Members run along the wall, so a block sets it off from them.
        depth = 10.0
        block = stencil.at(6j, -6j, depth - 6j, depth + 6j)
        stencil.sheet.symbol([block], svg.SOLID, closed=True)
    for _ in range(2 - held):
        stencil.sheet.line(stencil.at(depth - 13j, depth + 13j), _PLATE)
        stencil.wheels(depth + 4.4, (-8, 0, 8))
        depth += 7.6
    stencil.ground(depth, 18, _WALL)


def _mark_slope(stencil: _Stencil, degrees: float, clamped: bool) -> None:
    """The angle between the horizontal and the surface on which the support slides."""
    slope = (degrees + 90) % 180 - 90
    foot = stencil.at(7.6 if clamped else _DEPTH)[0]
    # The level line goes on the ground's side of the surface, clear of the support.
    level = RIGHT if stencil.way.real > 0 else LEFT
    along = level * heading(slope)
    corner = foot + 21 * along
    sheet = stencil.sheet
    sheet.line([foot, corner + 34 * along], svg.FINE)
    sheet.line([corner, corner + 34 * level], svg.FINE)
    sheet.line(arc(corner, 27, bearing(level), slope), svg.FINE)
    middle = unit(along + level)
    spots = [(corner + radius * middle, middle) for radius in (31, 35, 39)]
    text = f"{number(abs(slope))}°"
    sheet.label(Label(text, [*spots, *around(corner + 27 * middle, middle, (12, 20))], size=SMALL))


def _facing(scene: Scene, point: Point, axis: Point) -> Point:
    """Which way along an axis the ground lies: below if there is room, else the more open."""
    taken = scene.taken(point)
    lower = axis if axis.imag < 0 else -axis
    if lower.imag < -0.1 and clearance(lower, taken) >= 40:
        return lower
    outward = point - scene.box.centre
    return max((lower, -lower), key=lambda way: (clearance(way, taken), dot(way, outward)))


def _wall_side(scene: Scene, point: Point) -> Point:
    taken = scene.taken(point)
    if clearance(DOWN, taken) >= 125:
        return DOWN
    return max((DOWN, LEFT, RIGHT, UP), key=lambda way: clearance(way, taken))


def _pin_side(scene: Scene, node: str) -> Point:
    point = scene.nodes[node]
    taken = scene.taken(point)
    others = [scene.nodes[other] for other in scene.structure.supports if other != node]
    outward = LEFT if point.real <= scene.box.centre.real else RIGHT
    on_one_wall = others and all(abs(other.real - point.real) < 1 for other in others)
    if on_one_wall and clearance(outward, taken) >= 80:
        return outward
    if clearance(DOWN, taken) >= 80:
        return DOWN
    return max((DOWN, UP, LEFT, RIGHT), key=lambda way: min(clearance(way, taken), 120))


def _draw_spring(scene: Scene, node: str, axis: Point, stiffness: str) -> None:
    point = scene.nodes[node]
    way = _facing(scene, point, axis)
    start = point
    if clearance(way, scene.taken(point)) < 25:
        # Both ways along the axis are taken, so the spring hangs from a short arm.
        arm = _facing(scene, point, axis * 1j)
        start = point + 30 * arm
        scene.sheet.line([point, start], svg.LINE)
        scene.taken(point).append(arm)
    stencil = _Stencil(scene.sheet, start, way)
    zigzag = [11 + 3.6 * turn + (6j if turn % 2 else -6j) for turn in range(7)]
    scene.sheet.line(stencil.at(0, 9), svg.LINE)
    scene.sheet.symbol([stencil.at(9, *zigzag, 34.5, _SPRING_LENGTH)], svg.LINE)
    stencil.ground(_SPRING_LENGTH, 13)
    scene.taken(point).append(way)
    if stiffness:
        middle = stencil.at(23)[0]
        inward = way * (1j if dot(way * 1j, scene.box.centre - point) > 0 else -1j)
        spots = [(middle + gap * side, side) for side in (inward, -inward) for gap in (10, 17)]
        if abs(way.real) > 0.9:
            # Kept within the structure's width where it can be.
            corners = [stencil.at(_SPRING_LENGTH + 6)[0] + 17 * side for side in (UP, DOWN)]
            spots = [
                (c, unit(side - way)) for c, side in zip(corners, (UP, DOWN), strict=True)
            ] + spots
        spots += around(stencil.at(_SPRING_LENGTH)[0], way, (10, 19))
        scene.sheet.label(Label(f"{italic('k')} = {stiffness}", spots, size=SMALL))


def _draw_coil(scene: Scene, node: str, stiffness: str) -> None:
    point = scene.nodes[node]
    taken = scene.taken(point)
    way = max((LEFT, RIGHT, DOWN, UP, heading(45)), key=lambda way: min(60, clearance(way, taken)))
    stencil = _Stencil(scene.sheet, point, way)
    spiral = [(2 + 12 * step / 48) * heading(15 * step) for step in range(49)]
    scene.sheet.symbol([stencil.at(*spiral)], Pen(1.1, layer=3))
    scene.sheet.line(stencil.at(14, 25), svg.LINE)
    stencil.ground(25, 10)
    taken.append(way)
    if stiffness:
        scene.sheet.note(f"Rotational spring at {italic(node)}: {stiffness}")
