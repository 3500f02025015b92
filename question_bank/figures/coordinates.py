"""What a question points at: numbered coordinates and marked sections."""

from collections.abc import Sequence

from question_bank.figures import arrows, svg
from question_bank.figures.geometry import RIGHT, UP, Point, clearance, upper_side
from question_bank.figures.lettering import SMALL, italic
from question_bank.figures.measures import distance_in
from question_bank.figures.scene import Scene
from question_bank.figures.sheet import Label, Rank, around
from solver.errors import StructureError
from solver.quantity import Quantity

_ALONG_AXES = {"ux": RIGHT, "Rx": RIGHT, "uy": UP, "Ry": UP}
_LENGTH = 32.0


def draw_sections(scene: Scene, sections: Sequence[tuple[str, str, float]]) -> None:
    for label, member, distance in sections:
        point = scene.station(member, distance)
        side = upper_side(scene.direction(member))
        scene.sheet.line([point - 11 * side, point + 11 * side], svg.Pen(1.3, layer=3))
        spots = [(point + gap * way, way) for gap in (14, 19) for way in (-side, side)]
        spots += around(point, -side, (15, 22, 30))
        scene.sheet.label(Label(italic(label), spots, Rank.NAME))


def draw_coordinates(scene: Scene, coordinates: Sequence[Quantity]) -> None:
    turn = -1 if scene.notation.clockwise else 1
    numbered = list(enumerate(coordinates, start=1))
    # Straight arrows have the least choice of place, so they go first.
    for index, quantity in sorted(numbered, key=lambda pair: pair[1].name not in _ALONG_AXES):
        name, subject, text = quantity.name, str(quantity.arguments[0]), str(index)
        if name in _ALONG_AXES:
            _draw_straight(scene, scene.nodes[subject], _ALONG_AXES[name], text)
        elif name in ("rz", "Mz"):
            point = scene.nodes[subject]
            _draw_curved(scene, point, scene.openings(point), 170 * turn, text)
        elif name == "Mend":
            node = str(quantity.arguments[1])
            way = scene.away(subject, node)
            _draw_curved(scene, scene.nodes[node] + 10 * way, [way], 130 * turn, text)
        elif name in ("N", "V", "M"):
            _draw_internal(scene, quantity, text)
        else:
            raise StructureError(f"{quantity} cannot be drawn as a coordinate")
    if coordinates:
        scene.sheet.note("Open arrows with ringed numbers are the coordinates.")


def _draw_straight(scene: Scene, point: Point, way: Point, text: str) -> None:
    side = upper_side(way)
    ahead, behind = point + 7 * way, point - (7 + _LENGTH) * way
    tails = [ahead, behind]
    if clearance(way, scene.taken(point)) < 20:
        tails.append(behind - 23 * way)
    tails += [tail + gap * side for gap in (11, -11, 24, -24) for tail in (ahead, behind)]
    tails += [ahead + 48 * way, behind - 48 * way]
    free = (t for t in tails if scene.sheet.free_along(t + 3 * way, t + (_LENGTH - 3) * way, 3))
    tail = next(free, ahead + 11 * side)
    tip = tail + _LENGTH * way
    arrows.COORDINATE.straight(scene.sheet, tail, tip)
    near, far = sorted((tail, tip), key=lambda end: abs(end - point))
    scene.taken(point).append(far - point)
    scene.sheet.label(Label(text, arrows.beside_shaft(near, far), Rank.NAME, SMALL, ringed=True))


def _draw_curved(
    scene: Scene, centre: Point, middles: list[Point], sweep: float, text: str
) -> None:
    radius = 20
    middle = arrows.COORDINATE.clear_middle(scene.sheet, centre, radius, middles, sweep)
    arrows.COORDINATE.curved(scene.sheet, centre, radius, middle, sweep)
    spots = around(centre, middle, (radius + 4, radius + 9, radius + 15))
    scene.sheet.label(Label(text, spots, Rank.NAME, SMALL, ringed=True))


def _draw_internal(scene: Scene, quantity: Quantity, text: str) -> None:
    """A pair of actions on the two faces of a cut, in their positive sense."""
    member = str(quantity.arguments[0])
    point = scene.station(member, distance_in(quantity, scene.structure))
    along, sheet = scene.direction(member), scene.sheet
    side = scene.outer_side(member)
    if len(quantity.arguments) == 1 and not sheet.free_along(
        point + 8 * side, point + 14 * side, 4
    ):
        # A bar's force is the same all along it, and another bar may cross its middle.
        point = scene.along(member, 0.3 * scene.lengths[member])
    sheet.line([point - 5 * side, point + 5 * side], svg.LINE)
    for face in (-1, 1):
        if quantity.name == "N":
            tip = point + 10 * side + 3 * face * along
            arrows.COORDINATE.straight(sheet, tip + 22 * face * along, tip)
        elif quantity.name == "V":
            middle, reach = point + 7 * face * along, 16j * face * along
            arrows.COORDINATE.straight(sheet, middle - reach, middle + reach)
        else:
            arrows.COORDINATE.curved(sheet, point + 8 * face * along, 17, face * along, -130 * face)
    sheet.label(Label(text, around(point, side, (17, 22, 28)), Rank.NAME, SMALL, ringed=True))
