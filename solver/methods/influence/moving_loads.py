"""Puts loads on an influence line: those that stand, and those placed to do their worst."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from solver.methods.free_bodies.deduction_steps import product
from solver.methods.free_bodies.free_body import NEAR, scalar
from solver.methods.influence.ordinates import Line, Path
from solver.methods.polynomials import (
    distinct,
    expand,
    integral,
    roots_between,
    shifted,
    total,
    turning_points,
)
from solver.methods.steps import Block, Equation, Table, Text
from solver.methods.writing import (
    Writer,
    cell,
    factor,
    fraction,
    kind,
    number,
    sum_lines,
    worked_sum,
)
from solver.quantity import Quantity
from solver.signatures import quantities_in
from solver.structure import DistributedLoad, Load, NodeLoad, PointLoad

AREAS = ("$s$", "Shape", "Area")
_TRIALS_SHOWN = 4


@dataclass(frozen=True)
class Trial:
    """One place of the axle train: the weight, distance and ordinate of each axle on the path."""

    axles: tuple[tuple[float, float, float], ...]

    @property
    def effect(self) -> float:
        return total(weight * ordinate for weight, _, ordinate in self.axles)


def worst_effect(
    writer: Writer, line: Line, asked: Quantity, show_areas: bool
) -> tuple[list[Block], float]:
    """For `max_effect` or `min_effect`. The line and the result are in the notation's sense."""
    worse = writer.sign(asked) * (1 if asked.name == "max_effect" else -1)
    dead, live = (sum(_numbers(asked, name)) for name in ("dead", "live"))
    blocks: list[Block] = []
    parts = []
    if dead or live:
        table, areas = _areas(line)
        blocks += table if show_areas else []
        if dead:
            blocks.append(Text("The dead load lies on the whole path:"))
            parts.append(_spread(writer, asked, blocks, dead, [area for *_, area in areas]))
        if live:
            hurting = [(a, b, area) for a, b, area in areas if worse * live * area > 0]
            blocks.append(Text(_live_load_place(hurting, worse * live)))
            parts.append(_spread(writer, asked, blocks, live, [area for *_, area in hurting]))
    if _numbers(asked, "axles"):
        shown, effect = _axles(writer, line, asked, worse)
        blocks += shown
        parts.append(effect)
    symbol = rf"\{'max' if worse > 0 else 'min'} {writer.symbol(quantities_in(asked)[0])}"
    value = writer.amount(total(parts), kind(asked))
    terms = [(part, "") for part in parts if part]
    if len(terms) > 1:
        return [*blocks, Text("Together:"), *sum_lines(f"{symbol} =", terms, f"= {value}")], total(
            parts
        )
    return [*blocks, Equation(f"{symbol} = {value}")], total(parts)


def standing_effect(
    writer: Writer, path: Path, line: Line, asked: Quantity
) -> tuple[list[Block], float] | None:
    """The effect of the structure's own loads, if all of them act vertically on the path."""
    structure = writer.structure
    terms = [_standing_term(path, line, load) for load in structure.loads]
    found = [term for term in terms if term is not None]
    moved = any(support.move for support in structure.supports.values())
    if moved or not found or len(found) < len(terms):
        return None
    value = total(size * measure for size, measure in found)
    said = Text(
        "Under the structure's own loads, each point load counts with the ordinate beneath it, "
        "and each distributed load with the area beneath it:"
    )
    products = [product(*term, in_full=True) for term in found]
    return [
        said,
        *worked_sum(writer.symbol(asked), products, writer.amount(value, kind(asked))),
    ], value


def _standing_term(path: Path, line: Line, load: Load) -> tuple[float, float] | None:
    """A downward load or intensity, and the ordinate or area that it multiplies."""
    if isinstance(load, DistributedLoad):
        return _standing_spread(path, line, load)
    if not isinstance(load, NodeLoad | PointLoad) or load.fx.any() or load.mz.any():
        return None
    if isinstance(load, NodeLoad):
        s = dict(path.stations).get(load.node)
    else:
        s = path.distance(load.member, scalar(load.at))
    return None if s is None else (-scalar(load.fy), line.at(s))


def _standing_spread(path: Path, line: Line, load: DistributedLoad) -> tuple[float, float] | None:
    end = scalar(path.structure.length(load.member) if load.end is None else load.end)
    first, last = path.distance(load.member, scalar(load.start)), path.distance(load.member, end)
    uniform = load.axes == "global" and not np.any(load.wx) and load.wy[0] == load.wy[1]
    if first is None or last is None or not uniform:
        return None
    low, high = sorted((first, last))
    parts = [(each, max(each.near, low), min(each.far, high)) for each in line.stretches]
    area = total(
        integral(each.curve, a - each.near, b - each.near) for each, a, b in parts if a < b
    )
    return -scalar(load.wy[0]), area


def _numbers(asked: Quantity, name: str) -> list[float]:
    option = asked.options.get(name, ())
    listed = option if isinstance(option, tuple) else (option,)
    return [scalar(each) for each in listed if not isinstance(each, bool)]


def _areas(line: Line) -> tuple[list[Block], list[tuple[float, float, float]]]:
    """The limits and the area of each part of the line that keeps one sign."""
    areas, rows = [], []
    for stretch in line.stretches:
        width = stretch.far - stretch.near
        for a, b in pairwise([0.0, *roots_between(stretch.curve, 0.0, width), width]):
            if not (area := integral(stretch.curve, a, b)):
                continue
            near, far = stretch.near + a, stretch.near + b
            heights = [stretch.at(near), stretch.at(far)]
            sides = " + ".join(factor(h) for h in heights if abs(h) > NEAR * max(map(abs, heights)))
            sides = f"({sides})" if "+" in sides else sides
            how = rf"{fraction('1', '2')} \times {sides} \times {number(b - a)}"
            how = how if stretch.straight else r"\int \eta\,ds"
            areas.append((near, far, area))
            rows.append((f"{cell(near)} to {cell(far)}", f"${how}$", cell(area)))
    said = Text("A uniform load's effect is its intensity times the area of the line beneath it.")
    return [said, Table(AREAS, tuple(rows))] if rows else [], areas


def _spread(
    writer: Writer, asked: Quantity, blocks: list[Block], intensity: float, areas: Sequence[float]
) -> float:
    """Appends the effect of a uniform load over these areas to `blocks`, and returns it."""
    effect = intensity * total(areas)
    if areas:
        times = rf"{factor(intensity)} \times {factor(total(areas))}"
        if len(areas) > 1:
            listed = [(area, "") for area in areas]
            blocks += worked_sum(r"\text{area}", listed, number(total(areas)))
        blocks.append(Equation(f"{times} = {writer.amount(effect, kind(asked))}"))
    return effect


def _live_load_place(areas: Sequence[tuple[float, float, float]], side: float) -> str:
    sign = "positive" if side > 0 else "negative"
    if not areas:
        return f"The line is nowhere {sign}, so the live load is left off."
    spans = [list(areas[0][:2])]
    for near, far, _ in areas[1:]:
        if total([near, -spans[-1][1]]):
            spans.append([near, far])
        spans[-1][1] = far
    places = " and ".join(f"from {cell(near)} to {cell(far)}" for near, far in spans)
    return f"The live load lies only where the line is {sign}, {places}:"


def _axles(writer: Writer, line: Line, asked: Quantity, worse: int) -> tuple[list[Block], float]:
    weights, gaps = _numbers(asked, "axles"), _numbers(asked, "gaps")
    trials = list(_trials(line, weights, gaps))
    reversible = asked.options.get("reversible") is True and len(weights) > 1
    if reversible:
        trials += _trials(line, weights[::-1], gaps[::-1])
    trials.sort(key=lambda trial: -worse * float(f"{trial.effect:.12g}"))
    best = trials[0]
    if worse * best.effect <= 0:
        return [Text("No place of the axles makes it worse, so they are left off the path.")], 0.0
    if len(weights) == 1:
        blocks: list[Block] = [
            Text(f"The axle stands at the peak, $s = {number(best.axles[0][1])}$:")
        ]
    else:
        blocks = _trial_table(line, [t for t in trials if worse * t.effect > 0], reversible)
    terms = [product(weight, ordinate, in_full=True) for weight, _, ordinate in best.axles]
    effect = writer.amount(best.effect, kind(asked))
    return [*blocks, *worked_sum(r"\sum P \eta", terms, effect)], best.effect


def _trial_table(line: Line, trials: Sequence[Trial], reversible: bool) -> list[Block]:
    rule = "The worst place has an axle at a corner of the line"
    if not line.straight:
        rule += r", or is where $\sum P \eta$ stops changing as the axles roll"
    rule += "; the train may also run the other way round." if reversible else "."
    rows: dict[object, tuple[str, str]] = {}
    for trial in trials:
        # An axle on a zero ordinate at the end of the path may be on it or off: that is one place.
        bearing = tuple((weight, cell(s)) for weight, s, ordinate in trial.axles if ordinate)
        places = ", ".join(f"{cell(weight)} at {cell(s)}" for weight, s, _ in trial.axles)
        rows.setdefault((bearing, cell(trial.effect)), (places, cell(trial.effect)))
    return [
        Text(f"{rule} The worst of the places tried:"),
        Table(
            ("Axles on the path, at $s$", r"$\sum P \eta$"), tuple(rows.values())[:_TRIALS_SHOWN]
        ),
        Text("The first governs:"),
    ]


def _trials(line: Line, weights: Sequence[float], gaps: Sequence[float]) -> Iterator[Trial]:
    """Between two places that put an axle on a corner, the effect is one polynomial."""
    offsets, length = [0.0, *accumulate(gaps)], line.length
    leads = distinct(
        (corner - offset for corner in line.corners for offset in offsets), NEAR * length
    )
    for lead in leads:
        stands = [(w, total([lead, offset])) for w, offset in zip(weights, offsets, strict=True)]
        yield Trial(tuple((w, s, line.at(s)) for w, s in stands if 0 <= s <= length * (1 + NEAR)))
    for first, last in pairwise(leads):
        middle = (first + last) / 2
        riding = [
            (weight, offset, line.stretch_at(middle + offset))
            for weight, offset in zip(weights, offsets, strict=True)
            if 0 < middle + offset < length
        ]
        effect = expand(
            bracket
            for weight, offset, under in riding
            for bracket in shifted(weight * under.curve, under.near - offset - first)
        )
        for lead in (first, *(first + x for x in turning_points(effect, 0.0, last - first)), last):
            places = [(w, total([lead, offset]), under) for w, offset, under in riding]
            yield Trial(tuple((w, s, under.at(s)) for w, s, under in places))
