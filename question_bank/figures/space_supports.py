"""The supports of a space frame, each on a square of ground, and the axes of the view."""

from question_bank.figures import arrows, svg
from question_bank.figures.description import describe_support
from question_bank.figures.geometry import DOWN, UP, Point, clearance, unit
from question_bank.figures.lettering import SMALL, italic, listed
from question_bank.figures.scene import Scene
from question_bank.figures.sheet import Label, around
from question_bank.figures.svg import Pen

_GROUND = Pen(1.0, fill="#ddd", layer=0)
_FACE = Pen(1.1, fill="#fff")
_TRANSLATIONS = {"x", "y", "z"}


def draw_space_supports(scene: Scene) -> None:
    kinds: dict[str, list[str]] = {}
    for node, support in scene.structure.supports.items():
        point, held = scene.nodes[node], set(support.fix)
        if held & {"rx", "ry", "rz"}:
            _draw_base(scene, point)
        else:
            way = DOWN if clearance(DOWN, scene.taken(point)) > 25 else UP
            foot = point + 18 * way
            _draw_square(scene, foot, scene.axes[0], scene.axes[2])
            if held >= _TRANSLATIONS:
                _draw_pyramid(scene, point, foot)
            else:
                scene.sheet.circle(point + 9 * way, 8, _FACE)
            scene.taken(point).append(way)
        kinds.setdefault(describe_support(support, scene.measures, True), []).append(node)
    for kind, nodes in kinds.items():
        scene.sheet.note(f"Support at {listed([italic(node) for node in nodes])}: {kind}.")


def draw_axes(scene: Scene) -> None:
    bounds = scene.sheet.bounds()
    corner = complex(bounds.left - 14, bounds.bottom + 14)
    while not all(scene.sheet.free_along(corner, corner + 44 * unit(a), 10) for a in scene.axes):
        corner += -8 - 5j
    for name, axis in zip("xyz", scene.axes, strict=True):
        tip = corner + 28 * unit(axis)
        arrows.LIGHT.straight(scene.sheet, corner, tip)
        scene.sheet.label(Label(italic(name), around(tip, unit(axis), (4, 8)), size=SMALL))


def _draw_base(scene: Scene, point: Point) -> None:
    """A plate square to the axis along which the member comes in."""
    taken = scene.taken(point)
    normal = max((1, 0, 2), key=lambda axis: abs(clearance(unit(scene.axes[axis]), taken[:1]) - 90))
    first, second = (axis for index, axis in enumerate(scene.axes) if index != normal)
    _draw_square(scene, point, first, second)
    hatching = [
        [point + step * first - 13 * second, point + step * first + 13 * second]
        for step in (-8, -2.7, 2.7, 8)
    ]
    scene.sheet.ink(hatching, svg.GUIDE)


def _draw_square(scene: Scene, centre: Point, first: Point, second: Point) -> None:
    corners = [
        centre + 13 * (a * first + b * second) for a, b in ((1, 1), (1, -1), (-1, -1), (-1, 1))
    ]
    scene.sheet.line(corners, _GROUND, closed=True)


def _draw_pyramid(scene: Scene, apex: Point, foot: Point) -> None:
    x, _, z = (6.5 * axis for axis in scene.axes)
    for corner in (foot - x + z, foot + x - z):
        scene.sheet.line([apex, corner, foot + x + z], _FACE, closed=True)
    scene.sheet.circle(apex, 3.2, svg.HOLLOW)
