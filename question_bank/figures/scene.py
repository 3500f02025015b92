"""One variant of a structure, laid out on a sheet."""

import math
from collections import defaultdict
from collections.abc import Callable
from itertools import combinations
from statistics import median

from question_bank.figures.figure import Figure
from question_bank.figures.geometry import (
    UP,
    Box,
    Point,
    clearance,
    crossing,
    distance_to_segment,
    dot,
    heading,
    unit,
    upper_side,
)
from question_bank.figures.lettering import SMALL, italic, unbroken
from question_bank.figures.measures import Measures, named_by_ends
from question_bank.figures.sheet import Label, Rank, Sheet
from solver.errors import StructureError
from solver.methods.steps import Notation
from solver.structure import Node, Structure, arrays_in

Axes = tuple[Point, Point, Point]
"""Where unit steps along x, y and z go on the sheet."""
_CLEAR_OF_CROSSING = 0.15
"""Of a member's length. Nearer to a crossing, a label could belong to either member."""

PLANE: Axes = (1 + 0j, UP, 0j)
# Isometric first. It draws two corners of a cube on one spot, so the others turn a little from it.
_VIEWS: list[Axes] = [
    (heading(-x), UP, depth * heading(180 + z))
    for x, z, depth in ((30, 30, 1.0), (20, 35, 0.85), (14, 38, 0.7), (10, 28, 0.75), (8, 45, 0.55))
]
_BEAM_WIDTH, _FRAME_WIDTH, _FRAME_HEIGHT = 420.0, 320.0, 220.0
_WIDEST, _TALLEST = 430.0, 380.0
_ROOMY_MEMBER, _TYPICAL_MEMBER = 90.0, 50.0
_PANEL_GAP = 36.0
_PHONE_WIDTH = 520.0
"""The widest figure whose small labels are still 10 px high on a screen 360 px wide."""
_WIDTH_OF_A_LEADER = 25.0
"""Width beyond a phone's that is worth adding to save one leader."""
_COMPASS = [heading(angle) for angle in (90, 135, 45, 180, 0, 225, 315, 270)]


class Scene:
    def __init__(
        self, structure: Structure, notation: Notation, zoom: float, under: Sheet | None = None
    ) -> None:
        """`under` is a sheet on which to draw this as a further panel, below what is there."""
        _check_drawable(structure)
        self.structure = structure
        self.notation = notation
        self.measures = Measures(notation)
        self.sheet = under or Sheet()
        self.axes = _clearest_view(structure) if structure.spatial else PLANE
        flat = {name: _project(node, self.axes) for name, node in structure.nodes.items()}
        box = Box.around(flat.values())
        self.scale = zoom * _scale(structure, flat, box)
        self.origin = -self.scale * complex(box.left, box.bottom)
        if under is not None:
            self.origin += UP * (under.bounds().bottom - _PANEL_GAP - self.scale * box.height)
        self.nodes = {name: self.origin + self.scale * point for name, point in flat.items()}
        self.box = Box.around(self.nodes.values())
        self.lengths = {name: float(structure.length(name)[0]) for name in structure.members}
        self.meeting: dict[str, list[str]] = {name: [] for name in structure.nodes}
        self.shaded: list[tuple[Point, Point, Point]] = []
        """The start, end and side of each band of load."""
        self._taken: defaultdict[tuple[int, int], list[Point]] = defaultdict(list)
        for name, member in structure.members.items():
            for node in (member.start, member.end):
                self.meeting[node].append(name)
                self.taken(self.nodes[node]).append(self.away(name, node))

    def coordinates(self, name: str) -> list[float]:
        """A node's, without the round-off that arithmetic leaves, such as 1e-16 for zero."""
        node = self.structure.nodes[name]
        given = (float(each[0]) for each in (node.x, node.y, node.z) if each is not None)
        return [float(f"{v:.12g}") if abs(v) * self.scale > 1e-9 else 0.0 for v in given]

    def ends(self, member: str) -> tuple[Point, Point]:
        each = self.structure.members[member]
        return self.nodes[each.start], self.nodes[each.end]

    def direction(self, member: str) -> Point:
        start, end = self.ends(member)
        return unit(end - start)

    def away(self, member: str, node: str) -> Point:
        """The direction in which a member leaves one of its nodes."""
        starts_here = self.structure.members[member].start == node
        return self.direction(member) if starts_here else -self.direction(member)

    def along(self, member: str, distance: float) -> Point:
        start, end = self.ends(member)
        length = self.lengths[member]
        if not -1e-6 * length <= distance <= (1 + 1e-6) * length:
            raise StructureError(
                f"cannot draw a point {distance:.10g} along member {member}, which is "
                f"{length:.10g} long: give a distance from 0 to that length",
                ("members", member),
            )
        return start + (end - start) * distance / length if length else start

    def nearness(self, member: str) -> float:
        """Larger for a member of a space frame that is nearer to the viewer."""
        x, _, z = self.axes
        each = self.structure.members[member]
        ends = (self.structure.nodes[each.start], self.structure.nodes[each.end])
        towards_y = z.real * x.imag - x.real * z.imag
        return sum(
            float(-z.real * node.x[0] + towards_y * node.y[0] + x.real * node.z[0])
            for node in ends
            if node.z is not None
        )

    def vector(self, x: float, y: float) -> Point:
        return x * self.axes[0] + y * self.axes[1]

    def outer_side(self, member: str) -> Point:
        """The member's normal that points away from the middle of the structure."""
        normal = upper_side(self.direction(member))
        start, end = self.ends(member)
        return -normal if dot(normal, (start + end) / 2 - self.box.centre) < -1 else normal

    def taken(self, point: Point) -> list[Point]:
        """The directions from a point in which something is drawn; add to it what you draw."""
        return self._taken[round(point.real), round(point.imag)]

    def station(self, member: str, distance: float) -> Point:
        """As `along`, for a point from which something will be drawn."""
        point = self.along(member, distance)
        if not (taken := self.taken(point)):
            taken += [self.direction(member), -self.direction(member)]
        return point

    def crowding(self, point: Point) -> list[Point]:
        """As `taken`, with the bands of load that touch the point."""
        ways = list(self.taken(point))
        for start, end, side in self.shaded:
            if distance_to_segment(point, start, end) < 1:
                ways += [
                    side,
                    *(side + unit(e - point) for e in (start, end) if abs(e - point) > 1),
                ]
        return ways

    def openings(self, point: Point) -> list[Point]:
        """The eight compass directions from a point, the most open first."""
        taken, outward = self.crowding(point), unit(point - self.box.centre)
        return sorted(
            _COMPASS, key=lambda way: (-min(clearance(way, taken), 90), -round(dot(way, outward)))
        )

    def label_member(self, member: str, text: str, side: Point | None = None) -> None:
        """Beside the member, on its outer side unless told; in a note if there is no room."""
        start, end = self.ends(member)
        side = side or self.outer_side(member)
        rivals = [self.ends(other) for other in self.structure.members if other != member]
        crossings = [at for rival in rivals if (at := crossing(start, end, *rival)) is not None]
        spots = (
            (start + share * (end - start) + 6 * way, way)
            for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78)
            if all(abs(share - at) > _CLEAR_OF_CROSSING for at in crossings)
            for way in (side, -side)
        )
        each = self.structure.members[member]
        name = member if named_by_ends(self.structure, member) else f"{each.start}–{each.end}"
        note = unbroken(f"{italic(name)}: {text}")
        self.sheet.label(Label(text, spots, Rank.REMARK, SMALL, otherwise=note, rivals=rivals))

    def finish(self, description: str) -> Figure:
        return self.sheet.finish(description, self.scale, self.origin)


def roomiest(draw: Callable[[float], tuple[Scene, str]]) -> Figure:
    """Draw at the usual size; smaller if that is too wide for a phone, larger if it is crowded.

    `draw` takes a zoom and returns the scene and its description.
    """
    tried: list[tuple[float, Figure]] = []

    def attempt(zoom: float) -> tuple[Scene, Figure]:
        scene, description = draw(zoom)
        figure = scene.finish(description)
        excess = max(0.0, figure.width - _PHONE_WIDTH)
        tried.append((scene.sheet.strain + excess / _WIDTH_OF_A_LEADER, figure))
        return scene, figure

    scene, figure = attempt(1.0)
    if 1 < scene.box.width < _PHONE_WIDTH < figure.width:
        attempt(max(0.65, 1 - (figure.width - _PHONE_WIDTH + 2) / scene.box.width))
    for zoom in (1.2, 1.5, 2.0, 3.0):
        least_width = figure.width + (zoom - 1) * scene.box.width
        least_cost = max(zoom - 1, (least_width - _PHONE_WIDTH) / _WIDTH_OF_A_LEADER)
        if least_cost >= min(cost for cost, _ in tried):
            break
        attempt(zoom)
    return min(tried, key=lambda each: each[0])[1]


def _check_drawable(structure: Structure) -> None:
    for array in arrays_in(structure):
        if len(array) != 1:
            raise ValueError("a figure shows one variant: select it from the batch first")
        if not math.isfinite(array[0]):
            raise StructureError(
                "cannot draw the structure: one of its numbers is infinite or undefined; "
                "look for a division by zero or the root of a negative number"
            )


def _project(node: Node, axes: Axes) -> Point:
    z = 0.0 if node.z is None else float(node.z[0])
    return float(node.x[0]) * axes[0] + float(node.y[0]) * axes[1] + z * axes[2]


def _clearest_view(structure: Structure) -> Axes:
    """The view in which nodes keep furthest from each other and from other members."""

    def separation(axes: Axes) -> float:
        flat = {name: _project(node, axes) for name, node in structure.nodes.items()}
        gaps = [abs(first - second) for first, second in combinations(flat.values(), 2)]
        near = [
            distance_to_segment(point, flat[member.start], flat[member.end])
            for member in structure.members.values()
            for name, point in flat.items()
            if name not in (member.start, member.end)
        ]
        return min(0.08, min(gaps + near) / max(gaps)) if any(gaps) else 0.0

    return max(_VIEWS, key=separation)


def _scale(structure: Structure, flat: dict[str, Point], box: Box) -> float:
    """Pixels per unit of length: a usual size, or more where a member would be cramped."""

    def filling(width: float, height: float) -> float:
        return 1 / (max(box.width / width, box.height / height) or 1.0)

    is_beam = box.height <= 1e-9 * box.width
    usual = filling(_BEAM_WIDTH if is_beam else _FRAME_WIDTH, _FRAME_HEIGHT)
    drawn = [abs(flat[each.end] - flat[each.start]) for each in structure.members.values()]
    shortest = min(filter(None, drawn), default=math.inf)
    roomy = min(_ROOMY_MEMBER / shortest, filling(_WIDEST, _TALLEST))
    # A structure of very many members outgrows the page sooner than become a smudge.
    typical = max(median(drawn), max(drawn) / 10) or math.inf
    return max(usual, roomy, _TYPICAL_MEMBER / typical)
