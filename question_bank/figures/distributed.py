"""Distributed loads, as bands of arrows."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import chain

from question_bank.figures import arrows, svg
from question_bank.figures.geometry import (
    UP,
    Box,
    Point,
    distance_to_segment,
    dot,
    unit,
    upper_side,
)
from question_bank.figures.lettering import italic, listed
from question_bank.figures.scene import Scene
from question_bank.figures.sheet import Label, Spot, around
from solver.structure import DistributedLoad

_LOWEST, _HIGHEST = 15.0, 30.0
_PITCH = 17.0
_LIFT = 2.6
_RING_GAP = 14.0
_TIER_GAP = 26.0
"""Room between two bands on one stretch, for the lower one's label."""


@dataclass(frozen=True)
class Band:
    """One component of a load. Positive `intensities` act along `way`."""

    members: tuple[str, ...]
    start: Point
    end: Point
    intensities: tuple[float, float]
    way: Point
    side: Point
    """The direction in which the band stands off from its base line."""
    heights: tuple[float, float] = (0.0, 0.0)
    lift: float = _LIFT

    @property
    def is_axial(self) -> bool:
        return abs(dot(self.way, self.side)) < 0.5

    @property
    def depth(self) -> float:
        return self.lift + max(self.heights)

    def passes(self, centre: Point, radius: float) -> bool:
        return distance_to_segment(centre, self.start, self.end) < radius


def loaded_stretch(load: DistributedLoad, length: float) -> tuple[float, float]:
    return (
        0.0 if load.start is None else float(load.start[0]),
        length if load.end is None else float(load.end[0]),
    )


def draw_distributed(scene: Scene, couples: Mapping[Point, float]) -> list[Band]:
    """`couples` has the radius of each curved arrow by its centre; the bands make room for them."""
    loads = [load for load in scene.structure.loads if isinstance(load, DistributedLoad)]
    bands = _joined([band for load in loads for band in _bands(scene, load)])
    peak = max((abs(w) for band in bands for w in band.intensities), default=1.0)
    rings = [r for centre, r in couples.items() if any(b.passes(centre, r) for b in bands)]
    lowest = max([_LOWEST, *(radius + _RING_GAP for radius in rings)])
    drawn: list[Band] = []
    for band in sorted(bands, key=lambda band: -abs(band.end - band.start)):
        band = replace(band, heights=_heights(band, peak, lowest))
        beneath = [other.depth + _TIER_GAP for other in drawn if _overlap(band, other)]
        band = replace(band, lift=max([band.lift, *beneath]))
        if band.is_axial:
            _draw_axial(scene, band)
        else:
            draw_band(scene, band, couples)
        _label(scene, band)
        drawn.append(band)
        scene.shaded.append((band.start, band.end, band.side))
    _note_inclined(scene, loads)
    return drawn


def draw_band(scene: Scene, band: Band, couples: Mapping[Point, float] | None = None) -> None:
    sheet, lift = scene.sheet, band.lift * band.side
    count = max(1, round(abs(band.end - band.start) / _PITCH))
    shafts, heads, tops = [], [], []
    rings = [(at, radius + 3) for at, radius in (couples or {}).items()]
    for step in range(count + 1):
        share = step / count
        foot = band.start + share * (band.end - band.start) + lift
        height = band.heights[0] + share * (band.heights[1] - band.heights[0])
        intensity = band.intensities[0] + share * (band.intensities[1] - band.intensities[0])
        top = foot + height * band.side
        if height < 0 and band.lift == _LIFT:
            foot, top = foot - 2 * lift, top - 2 * lift
        tops.append(top)
        # Over a couple the arrows stop short, so that the load is still seen to go on.
        short = max((r for at, r in rings if abs(at - foot) < r + 2), default=0.0)
        if short >= abs(height) > 0:
            continue
        foot, height = foot + short * unit(top - foot), abs(height) - short
        shafts.append([foot, top])
        if height > 6.5:
            way = band.way if intensity > 0 else -band.way
            tip = foot if dot(way, top - foot) < 0 else top
            heads.append(arrows.LIGHT.barbs(tip, way))
        sheet.reserve_line(foot, top - 2.5 * unit(top - foot), 2.5)
    sheet.ink(shafts, svg.FINE)
    sheet.ink(heads, svg.SOLID, closed=True)
    sheet.line([tops[0], tops[-1]], svg.LINE)
    if band.lift > _LIFT:
        sheet.line([band.start + lift, band.end + lift], svg.FINE)


def _draw_axial(scene: Scene, band: Band) -> None:
    """A load along the member: arrows nose to tail beside it."""
    count = max(1, round(abs(band.end - band.start) / 22))
    for step in range(count):
        share = (step + 0.5) / count
        middle = band.start + share * (band.end - band.start) + (band.lift + 5) * band.side
        intensity = band.intensities[0] + share * (band.intensities[1] - band.intensities[0])
        reach = band.way * (8 if intensity > 0 else -8)
        arrows.LIGHT.straight(scene.sheet, middle - reach, middle + reach)


def _bands(scene: Scene, load: DistributedLoad) -> Iterator[Band]:
    name = load.member
    start, end = (scene.along(name, x) for x in loaded_stretch(load, scene.lengths[name]))
    along = scene.direction(name)
    local = load.axes == "local"
    ways = (along, along * 1j) if local else (unit(scene.axes[0]), UP)
    for way, pair in zip(ways, (load.wx, load.wy), strict=True):
        first, last = float(pair[0][0]), float(pair[1][0])
        if not (first or last):
            continue
        side = _side(scene, name, way, way * (first + last))
        band = Band((name,), start, end, (first, last), way, side)
        if load.axes == "projected" and _is_inclined(along) and not band.is_axial:
            band = _squared(scene, band)
        yield band


def _side(scene: Scene, member: str, way: Point, resultant: Point) -> Point:
    """Above the member or outside the frame; failing those, where the arrows push on it."""
    along = scene.direction(member)
    if abs(dot(way, along)) > 0.97:
        outer = scene.outer_side(member)
        return -upper_side(along) if abs(along.real) > 0.9 else outer
    if abs(way.imag) > 0.5:
        return way if way.imag > 0 else -way
    outward = dot(way, sum(scene.ends(member)) / 2 - scene.box.centre)
    at_edge = abs(outward) > 0.2 * scene.box.width + 1
    return way if (outward > 0 if at_edge else dot(way, resultant) < 0) else -way


def _squared(scene: Scene, band: Band) -> Band:
    """A load on a projection stands on a line square to it, clear of the member."""
    reach = max(dot(band.start, band.side), dot(band.end, band.side))
    start, end = (p + (reach - dot(p, band.side)) * band.side for p in (band.start, band.end))
    for point, foot in ((band.start, start), (band.end, end)):
        if abs(foot - point) > 10:
            scene.sheet.line([point + 6 * band.side, foot + 6 * band.side], svg.GUIDE)
    return replace(band, start=start, end=end, lift=9.0)


def _is_inclined(direction: Point) -> bool:
    return min(abs(direction.real), abs(direction.imag)) > 1e-9


def _joined(bands: list[Band]) -> list[Band]:
    """Equal uniform loads that follow on in one line become one band, with one label."""
    joined: list[Band] = []
    for band in bands:
        for other in list(joined):
            if (whole := _continued(other, band)) is not None:
                joined.remove(other)
                band = whole
        joined.append(band)
    return joined


def _continued(first: Band, second: Band) -> Band | None:
    alike = len({*first.intensities, *second.intensities}) == 1 and first.lift == second.lift
    if not alike or abs(first.way - second.way) + abs(first.side - second.side) > 1e-9:
        return None
    for start, joint in ((first.start, first.end), (first.end, first.start)):
        for touching, end in ((second.start, second.end), (second.end, second.start)):
            if abs(joint - touching) + abs(unit(joint - start) - unit(end - touching)) < 1e-6:
                return replace(first, members=first.members + second.members, start=start, end=end)
    return None


def _heights(band: Band, peak: float, lowest: float) -> tuple[float, float]:
    """Signed where the load changes sign, so that the band crosses the member there."""
    if band.is_axial:
        return 8.0, 8.0
    first, last = band.intensities
    larger = first if abs(first) >= abs(last) else last
    height = max(lowest, _LOWEST + (_HIGHEST - _LOWEST) * abs(larger) / peak)
    height += 6 if first != last else 0
    return height * first / larger, height * last / larger


def _overlap(band: Band, other: Band) -> bool:
    if not set(band.members) & set(other.members) or dot(band.side, other.side) < -0.1:
        return False
    along = unit(band.end - band.start)
    low, high = sorted(dot(point - band.start, along) for point in (other.start, other.end))
    return min(high, abs(band.end - band.start)) - max(low, 0) > 0.5


def _label(scene: Scene, band: Band) -> None:
    first, last = (
        point + (band.lift + height - 2 * _LIFT * (height < 0)) * band.side
        for point, height in zip((band.start, band.end), band.heights, strict=True)
    )
    if band.intensities[0] == band.intensities[1]:
        text = scene.measures.intensity(abs(band.intensities[0]))
        # Under another band, the label could be read as that one's.
        tier = 27 * band.side
        in_the_open = (
            spot
            for spot in over_band(first, last, band.side)
            if scene.sheet.free(Box.around([spot[0] + tier], 8))
        )
        scene.sheet.label(Label(text, chain(in_the_open, over_band(first, last, band.side))))
        return
    ends = zip((first, last), (last, first), band.intensities, band.heights, strict=True)
    for corner, other, intensity, height in ends:
        if intensity:
            side = band.side if height > 0 else -band.side
            text = scene.measures.intensity(abs(intensity))
            scene.sheet.label(Label(text, _at_corner(corner, unit(other - corner), side)))


def over_band(first: Point, last: Point, side: Point) -> Iterator[Spot]:
    normal = unit(last - first) * 1j
    normal = normal if dot(normal, side) > 0 else -normal
    for share in (0.5, 0.38, 0.62, 0.26, 0.74, 0.14, 0.86, 0.04, 0.96):
        yield first + share * (last - first) + 4.5 * normal, normal
    for corner, other in ((first, last), (last, first)):
        outward = unit(corner - other)
        yield corner + 6 * outward - 5 * side, outward


def _at_corner(corner: Point, inward: Point, side: Point) -> Iterator[Spot]:
    yield corner + 5 * side, side
    for gap in (5, 9, 14):
        yield corner + gap * unit(side + inward), unit(side + inward)
        yield corner + gap * side, side
    yield from around(corner, side, (6, 12))


def _note_inclined(scene: Scene, loads: list[DistributedLoad]) -> None:
    """On a sloping member, say which length the intensity is measured by."""
    if scene.structure.spatial:
        return
    for projected, basis in ((False, "member length"), (True, "projected length")):
        names = {
            italic(load.member): None
            for load in loads
            if _is_inclined(scene.direction(load.member))
            and (load.axes == "projected") == projected
        }
        if names:
            scene.sheet.note(f"Load on {listed(list(names))} is per unit of {basis}.")
