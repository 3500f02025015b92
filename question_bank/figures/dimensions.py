"""Chains of dimensions that fix every node, load and section."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from question_bank.figures import svg
from question_bank.figures.geometry import DOWN, LEFT, RIGHT, UP, Box, Point, dot, heading, unit
from question_bank.figures.lettering import SMALL, italic, number, significant_digits, unbroken
from question_bank.figures.scene import Scene
from question_bank.figures.sheet import Label, Spot
from question_bank.figures.svg import Pen

Station = tuple[str, float]
"""A member, and a distance from its start."""

_TICK = Pen(1.3)
_STAND_OFF = 25.0
_LONG = 80.0


@dataclass(frozen=True)
class _Mark:
    """A coordinate that a chain must show, and the points on the sheet that have it."""

    value: float
    points: tuple[Point, ...]
    is_node: bool

    def nearest(self, side: Point) -> Point:
        return max(self.points, key=lambda point: dot(point, side))


def draw_chain(scene: Scene, ticks: Sequence[Point], gaps: Sequence[float], side: Point) -> None:
    """One dimension line, labelled on `side` where there is room."""
    sheet = scene.sheet
    along = unit(ticks[-1] - ticks[0])
    sheet.line([ticks[0] - 4 * along, ticks[-1] + 4 * along], svg.FINE)
    slash = 4.2 * along * heading(45)
    for tick in ticks:
        sheet.symbol([[tick - slash, tick + slash]], _TICK)
    for (start, end), gap in zip(pairwise(ticks), gaps, strict=True):
        sheet.label(Label(scene.measures.length(gap), _beside_gap(start, end, side), size=SMALL))


def dimension_slopes(scene: Scene, stations: Sequence[Station]) -> list[Station]:
    """Dimension along a sloping member what is round only that way; return the other stations."""
    remaining, sloping = [], dict[str, set[float]]()
    for member, distance in stations:
        if _axis_for(scene, member, distance) is None:
            sloping.setdefault(member, set()).add(distance)
        else:
            remaining.append((member, distance))
    for member, distances in sloping.items():
        _dimension_slope(scene, member, sorted(distances))
    return remaining


def draw_dimensions(scene: Scene, stations: Sequence[Station]) -> None:
    """Chains across and up, outside all that is drawn so far."""
    bounds = scene.sheet.bounds()
    for axis, sides in ((0, (DOWN, UP)), (1, (RIGHT, LEFT))):
        marks = _marks(scene, stations, axis)
        if len(marks) > 1:
            for side, chain in _shared_out(scene, marks, sides, bounds):
                _draw_outer_chain(scene, chain, side, bounds)
    scene.sheet.letter()


def draw_space_dimensions(scene: Scene, stations: Sequence[Station]) -> None:
    """A chain for each axis; or coordinates, where a skew member would leave chains in doubt."""
    structure = scene.structure
    rows = {name: scene.coordinates(name) for name in structure.nodes}
    skew = any(
        sum(a != b for a, b in zip(rows[each.start], rows[each.end], strict=True)) > 1
        for each in structure.members.values()
    )
    if skew:
        places = (
            unbroken(f"{italic(n)} ({', '.join(map(number, row))})") for n, row in rows.items()
        )
        scene.sheet.note(f"({italic('x, y, z')}) in {scene.notation.length}: {'; '.join(places)}")
    else:
        for axis, outward in ((0, 2), (2, 0), (1, 0)):
            _draw_space_chain(scene, list(rows.values()), axis, outward)
    for member, distance in stations:
        where = f"{scene.measures.length(distance)} from {italic(structure.members[member].start)}"
        scene.sheet.note(f"The point marked on {italic(member)} is {where}.")


def _draw_space_chain(scene: Scene, rows: list[list[float]], axis: int, outward: int) -> None:
    """Along one axis, set off along another from the box that holds the frame."""
    values = sorted({row[axis] for row in rows})
    if len(values) < 2:
        return
    third, away = 3 - axis - outward, unit(scene.axes[outward])
    corner = min(row[third] for row in rows) * scene.axes[third]

    def at(value: float, reach: float) -> Point:
        offset = corner + value * scene.axes[axis] + reach * scene.axes[outward]
        return scene.origin + scene.scale * offset

    ticks = [at(value, max(row[outward] for row in rows)) + 45 * away for value in values]
    for value, tick in zip(values, ticks, strict=True):
        foot = at(value, max(row[outward] for row in rows if row[axis] == value))
        scene.sheet.line([foot + 20 * away, tick + 5 * away], svg.GUIDE)
    normal = unit(scene.axes[axis]) * 1j
    side = normal if dot(normal, away) > 0 else -normal
    draw_chain(scene, ticks, [b - a for a, b in pairwise(values)], side)


def _beside_gap(start: Point, end: Point, side: Point) -> Iterator[Spot]:
    middle, along = (start + end) / 2, unit(end - start)
    for gap in (3.5, 6.5):
        for each in (side, -side):
            yield middle + gap * each, each
    for shift in (5, -5, 10, -10, 17, -17):
        if abs(shift) < abs(end - start) / 2 + 6:
            yield middle + shift * along - 7 * side, -side


def _run_and_rise(scene: Scene, member: str, distance: float) -> tuple[float, float]:
    each = scene.structure.members[member]
    start, end = scene.structure.nodes[each.start], scene.structure.nodes[each.end]
    share = distance / scene.lengths[member]
    return float(end.x[0] - start.x[0]) * share, float(end.y[0] - start.y[0]) * share


def _axis_for(scene: Scene, member: str, distance: float) -> int | None:
    """The chain, 0 across or 1 up, that fixes a station in the fewest digits; None for neither."""
    offsets = _run_and_rise(scene, member, distance)
    usable = [axis for axis in (0, 1) if abs(offsets[axis]) > 0.1 * distance]
    axis = min(usable, key=lambda axis: max(3, significant_digits(offsets[axis])))
    if abs(offsets[1 - axis]) <= 1e-12 * distance:
        return axis
    along = min(map(significant_digits, (distance, scene.lengths[member] - distance)))
    return axis if significant_digits(offsets[axis]) <= max(3, along) else None


def _dimension_slope(scene: Scene, member: str, distances: list[float]) -> None:
    length = scene.lengths[member]
    stops = [0.0, *distances, length]
    gaps = [b - a for a, b in pairwise(stops)]
    # The member's own length is known from its run and rise, so an irrational end can go.
    if significant_digits(gaps[-1]) > 6 and significant_digits(gaps[-1]) >= significant_digits(
        gaps[0]
    ):
        del stops[-1], gaps[-1]
    elif significant_digits(gaps[0]) > 6:
        del stops[0], gaps[0]
    feet = [scene.along(member, stop) for stop in stops]
    inner = -scene.outer_side(member)
    inset = 12 * scene.direction(member)
    offsets = [gap * side for gap in (24, 38, 54, 70) for side in (inner, -inner)]
    clear = (
        offset
        for offset in offsets
        if scene.sheet.free_along(feet[0] + offset + inset, feet[-1] + offset - inset, 5)
    )
    offset = next(clear, offsets[0])
    side = unit(offset)
    for foot in feet:
        scene.sheet.line([foot + 6 * side, foot + offset + 4 * side], svg.GUIDE)
    draw_chain(scene, [foot + offset for foot in feet], gaps, side)


def _marks(scene: Scene, stations: Sequence[Station], axis: int) -> list[_Mark]:
    structure = scene.structure
    level = {name: float((node.x, node.y)[axis][0]) for name, node in structure.nodes.items()}
    found = [_Mark(level[name], (point,), True) for name, point in scene.nodes.items()]
    for member, distance in stations:
        if _axis_for(scene, member, distance) == axis:
            offset = _run_and_rise(scene, member, distance)[axis]
            value = level[structure.members[member].start] + offset
            found.append(_Mark(value, (scene.along(member, distance),), False))
    marks: list[_Mark] = []
    for mark in sorted(found, key=lambda mark: mark.value):
        if marks and (mark.value - marks[-1].value) * scene.scale < 1e-7:
            last = marks.pop()
            mark = _Mark(last.value, last.points + mark.points, last.is_node or mark.is_node)
        marks.append(mark)
    return marks


def _in_view(scene: Scene, mark: _Mark, side: Point) -> bool:
    """Whether a line from the mark out to one side crosses no member."""
    point = mark.nearest(side)
    ray = Box.around([point + 2 * side, point + 1e4 * side], 0.01)
    return not any(ray.crossed_by(*scene.ends(member)) for member in scene.structure.members)


def _shared_out(
    scene: Scene, marks: list[_Mark], sides: tuple[Point, Point], bounds: Box
) -> list[tuple[Point, list[_Mark]]]:
    """One chain if all its marks can be seen from one side, otherwise a chain on each side."""
    seen = {side: [mark for mark in marks if _in_view(scene, mark, side)] for side in sides}

    def remoteness(side: Point) -> tuple[int, float]:
        edge = _edge(bounds, side)
        return -len(seen[side]), round(sum(edge - dot(m.nearest(side), side) for m in marks))

    first = DOWN if DOWN in sides else min(sides, key=remoteness)
    only_behind = [mark for mark in seen[-first] if mark not in seen[first]]
    if not only_behind:
        return [(first, marks)]
    if len(seen[-first]) == len(marks):
        return [(-first, marks)]
    front = [mark for mark in marks if mark not in only_behind]
    back = [mark for mark in seen[-first] if mark.is_node or mark in only_behind]
    # The end marks are in view from both sides, and so tie the two chains together.
    return [(first, front), (-first, back)]


def _edge(bounds: Box, side: Point) -> float:
    corners = complex(bounds.left, bounds.bottom), complex(bounds.right, bounds.top)
    return max(dot(corner, side) for corner in corners)


def _draw_outer_chain(scene: Scene, marks: list[_Mark], side: Point, bounds: Box) -> None:
    gaps = [second.value - first.value for first, second in pairwise(marks)]
    level = _edge(bounds, side) + (_STAND_OFF if side == DOWN else 10)
    targets = [mark.nearest(side) for mark in marks]
    ticks = [target + (level - dot(target, side)) * side for target in targets]
    lines = [
        (tick, target, _clear_pieces(scene, tick + 4 * side, target))
        for tick, target in zip(ticks, targets, strict=True)
    ]
    for tick, target, pieces in lines:
        pen = svg.FAINT if abs(target - tick) > _LONG else svg.GUIDE
        for start, end in pieces:
            if abs(end - start) > 9:
                scene.sheet.line([start, end], pen)
    draw_chain(scene, ticks, gaps, UP if side == DOWN else side)


def _clear_pieces(scene: Scene, start: Point, end: Point) -> list[tuple[Point, Point]]:
    """An extension line, broken wherever it would touch something."""
    if scene.sheet.free(Box.along(start, end, 2.5)):
        return [(start, end)]
    if abs(end - start) < 5:
        return []
    middle = (start + end) / 2
    first, second = _clear_pieces(scene, start, middle), _clear_pieces(scene, middle, end)
    if first and second and first[-1][1] == second[0][0]:
        return [*first[:-1], (first[-1][0], second[0][1]), *second[1:]]
    return first + second
