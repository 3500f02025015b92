"""The bare outline on which a student draws a diagram, with its stations numbered."""

from collections.abc import Sequence
from typing import Any

from question_bank.shown import Stretch

# In millimetres. Points are complex numbers, with y running down the page.
WIDEST, TALLEST = 118.0, 52.0
ROOM = 17.0
"""Left on every side for the diagram itself."""
_TICK, _LABEL = 1.2, 4.2


def sketch(stretches: Sequence[Stretch]) -> dict[str, Any]:
    """Lines as `[x1, y1, x2, y2]` and labels as `[x, y, text]`, in millimetres."""
    stations = [station for stretch in stretches for station in stretch.stations]
    xs, ys = zip(*(station.point for station in stations), strict=True)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    scale = 1 / (max(width / WIDEST, height / TALLEST) or 1)

    def placed(point: tuple[float, float]) -> complex:
        x, y = (point[0] - min(xs)) * scale, (max(ys) - point[1]) * scale
        return complex(round(x + ROOM, 2), round(y + ROOM, 2))

    numbers: dict[complex, dict[str, None]] = {}
    sides: dict[complex, list[complex]] = {}
    for station in stations:
        point = placed(station.point)
        numbers.setdefault(point, {})[station.box.rpartition(".")[2]] = None
        sides.setdefault(point, []).append(complex(station.normal[0], -station.normal[1]))
    ends = [(placed(s.stations[0].point), placed(s.stations[-1].point)) for s in stretches]
    labels = []
    for point, named in numbers.items():
        text = ", ".join(named)
        away = _clear_side(point, sides[point][0], ends)
        at = point + away * _LABEL + away.real * 0.7 * (len(text) - 1)
        labels.append([at.real, at.imag, text])
    ticks = [(at - side * _TICK, at + side * _TICK) for at in sides for side in set(sides[at])]
    return {
        "width": width * scale + 2 * ROOM,
        "height": height * scale + 2 * ROOM,
        "members": [[a.real, a.imag, b.real, b.imag] for a, b in ends],
        "ticks": [[a.real, a.imag, b.real, b.imag] for a, b in ticks],
        "labels": labels,
    }


def _clear_side(point: complex, normal: complex, ends: list[tuple[complex, complex]]) -> complex:
    """The direction, of eight, that is furthest from the members meeting at a point."""
    leaving = [b - a for pair in ends for a, b in (pair, pair[::-1]) if a == point and a != b]
    along = [each / abs(each) for each in leaving]
    if len(along) < 2:
        along = [normal * 1j, normal * -1j]
    directions = [normal * 1j ** (eighth / 2) for eighth in range(8)]
    return max(
        directions,
        key=lambda way: (round(min(abs(way - each) for each in along), 3), round(way.imag, 3)),
    )
