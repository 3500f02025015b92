"""A part whose answer is a diagram: ordinates at stations, and the shape of each stretch."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import cast

import numpy as np

from question_bank.batch import Batch
from question_bank.boxes import Box, BoxKind, Measure, Shape
from question_bank.errors import Fault, suggest
from question_bank.expressions import WORKED_DIGITS, number_text
from question_bank.measuring import measure_answer
from question_bank.parts.part import Context, NumericSchema, Part, Worked, show_box
from question_bank.parts.stations import Layout, Sampled, lay_out, sample, usual_count
from question_bank.schema import Names, validate
from question_bank.scope import Scope
from question_bank.shown import ShownPart, Station, Stretch
from question_bank.syntax import Call, Formula, parse
from solver.methods.writing import escape
from solver.piecewise import Piecewise
from solver.quantity import Quantity
from solver.solution import Diagram
from solver.structure import Structure, Values, values

MOST_BOXES = 80


class DiagramSchema(NumericSchema):
    answer: str
    along: Names | None = None


@dataclass(frozen=True, eq=False)
class DiagramPart(Part):
    """A track is a member, or the whole path of an influence line.

    `formulas` has the quantity at the start of each track.
    """

    kind = "diagram"
    layout: Layout
    factor: float

    @property
    def calls(self) -> list[Call]:
        return [formula.calls[0] for formula in self.formulas]

    def work(self, scope: Scope) -> Worked:
        sampled = _sampled(self.formulas, self.layout.counts, scope, self.factor)
        sound = sampled.regular & ~sampled.jumps[:, self.layout.shared].any(axis=1)
        keys = {
            f"{self.id}.{station}": sampled.ordinates[:, stretch, where]
            for station, (stretch, where) in self.layout.places.items()
        }
        keys |= {f"{self.id}.s{i + 1}": degrees for i, degrees in enumerate(sampled.degrees.T)}
        ends = np.stack([sampled.starts, sampled.ends], axis=2).reshape(scope.size, -1)
        return Worked(
            {box.id: np.where(sound, keys[box.id], np.nan) for box in self.boxes},
            {box.id: sampled.scale * (box.kind is BoxKind.NUMBER) for box in self.boxes},
            {f"{self.id}.stations": ends},
        )

    def stretches(self, scope: Scope) -> tuple[Values, Values]:
        """Where each starts and ends along its track: `(variants, stretches)`."""
        sampled = _sampled(self.formulas, self.layout.counts, scope, self.factor)
        return sampled.starts, sampled.ends

    def cubes(self, scope: Scope) -> dict[str, float]:
        """By shape box, for the first variant: what three ordinates leave open of each cubic."""
        sampled = _sampled(self.formulas, self.layout.counts, scope, self.factor)
        cubic = np.flatnonzero(sampled.degrees[0] == Shape.CUBIC)
        return {f"{self.id}.s{i + 1}": float(sampled.cubes[0, i]) for i in cubic}

    def shifted(
        self, scope: Scope, lines: Mapping[str, tuple[Values, Values]]
    ) -> dict[str, Values]:
        """Its keys with a line added on some members: a value at the start, and a slope."""
        keys, (starts, ends) = dict(self.work(scope).keys), self.stretches(scope)
        for station, (stretch, where) in self.layout.places.items():
            member = str(self.calls[self.layout.tracks[stretch]].arguments[0])
            if member in lines:
                (first, slope), box = lines[member], f"{self.id}.{station}"
                distance = starts[:, stretch] + (ends - starts)[:, stretch] * where / 2
                keys[box] = keys[box] + (first + slope * distance) / self.factor
        return keys

    def show(self, scope: Scope, variant: Batch) -> ShownPart:
        ends = variant.shown[f"{self.id}.stations"][0].reshape(-1, 2).tolist()
        labels: dict[str, str] = {}
        stretches = []
        shared = [False, *self.layout.shared, False]
        for index, (start, end) in enumerate(ends):
            call = self.calls[self.layout.tracks[index]]
            track = _Track(scope.structure, call, scope.setting.system.length.label)
            first, middle, last = (f"{self.id}.{n}" for n in self.layout.stations[index])
            spots = [(first, start, "" if shared[index] else "after")]
            if self.layout.stations[index][1] is not None:
                spots.append((middle, (start + end) / 2, ""))
            spots.append((last, end, "" if shared[index + 1] else "before"))
            for box, distance, side in spots:
                labels.setdefault(box, track.label(distance, side))
            labels[f"{self.id}.s{index + 1}"] = track.span(start, end)
            stations = tuple(track.station(box, distance) for box, distance, _ in spots)
            stretches.append(Stretch(f"{self.id}.s{index + 1}", stations))
        boxes = tuple(show_box(box, labels[box.id]) for box in self.boxes)
        return replace(super().show(scope, variant), boxes=boxes, stretches=tuple(stretches))

    def ordinates(self, scope: Scope) -> list[Quantity]:
        """What a working of the first variant must find.

        A quantity is taken just past its section, so the near side of a jump inside a member is
        left to the equation of its stretch. An influence line is worked whole, however it is asked.
        """
        if self.calls[0].name == "influence":
            return [scope.quantity(self.calls[0])]
        sampled = _sampled(self.formulas, self.layout.counts, scope, self.factor)
        tracks, found = self.layout.tracks, []
        inner = [a == b for a, b in pairwise(tracks)]
        jumps = [
            each and not shared for each, shared in zip(inner, self.layout.shared, strict=True)
        ]
        for stretch, where in self.layout.places.values():
            if where < 2 or not [*jumps, False][stretch]:
                start, end = sampled.starts[0, stretch], sampled.ends[0, stretch]
                call, distance = self.calls[tracks[stretch]], start + (end - start) * where / 2
                found.append(Quantity(call.name, (str(call.arguments[0]), values(distance))))
        return found

    def refusal(self) -> Fault:
        reason = f"the diagram of part {self.id} has other stretches here than in most variants"
        return Fault(reason, self.place)


class _Track:
    """Distances along one member or along the path, for one student."""

    def __init__(self, structure: Structure, call: Call, unit: str) -> None:
        self.call, self.unit = call, unit
        self.member = None if call.name == "influence" else str(call.arguments[0])
        member = structure.members[self.member] if self.member else None
        names = (member.start, member.end) if member else structure.path
        self.names = [escape(name) for name in names]
        nodes = [structure.nodes[name] for name in names]
        self.points = np.array([[node.x[0], node.y[0]] for node in nodes])
        self.distances = np.cumsum([0.0, *np.hypot(*np.diff(self.points, axis=0).T)])

    def node_at(self, distance: float) -> str | None:
        near = np.isclose(self.distances, distance, atol=1e-9 * self.distances[-1])
        return self.names[int(near.argmax())] if near.any() else None

    def measured(self, distance: float) -> str:
        exact = number_text(distance)
        return exact if len(exact) <= 7 else f"≈{number_text(distance, WORKED_DIGITS)}"

    def label(self, distance: float, side: str) -> str:
        node = self.node_at(distance)
        where = node or f"{self.measured(distance)} {self.unit} from {self.names[0]}"
        at_an_end = node in (self.names[0], self.names[-1])
        where = f"just {side} {where}" if side and not at_an_end else f"at {where}"
        if self.member is None:
            return f"load {where}"
        return where if node and not side else f"{escape(self.member)}, {where}"

    def span(self, start: float, end: float) -> str:
        first, last = self.node_at(start), self.node_at(end)
        if first and last:
            return f"from {first} to {last}"
        span = f"{self.measured(start)} to {self.measured(end)} {self.unit} from {self.names[0]}"
        return f"{escape(self.member)}, {span}" if self.member else span

    def station(self, box: str, distance: float) -> Station:
        x, y = (float(np.interp(distance, self.distances, axis)) for axis in self.points.T)
        if self.member is None:
            return Station(box, (x, y), (0.0, 1.0))
        cosine, sine = ((self.points[1] - self.points[0]) / self.distances[1]).tolist()
        side = -1 if self.call.name == "M" else 1  # a moment is drawn on the tension side
        return Station(box, (x, y), (-sine * side, cosine * side))


def _line(call: Call, scope: Scope) -> Piecewise:
    if call.name == "influence":
        return scope.analysis.influence_line(scope.quantity(call.inner[0]))
    return scope.analysis.diagram(str(call.arguments[0]), cast(Diagram, call.name))


def _sampled(
    formulas: tuple[Formula, ...], counts: list[int], scope: Scope, factor: float
) -> Sampled:
    for formula in formulas:
        scope.value(formula)
    calls = [formula.calls[0] for formula in formulas]
    factor = float(scope.sign(calls[0])) / scope.nominal(calls[0]) / factor
    with np.errstate(invalid="ignore"):
        return sample([_line(call, scope) for call in calls], counts, scope.size, factor)


def read(data: object, context: Context) -> DiagramPart:
    block = validate(DiagramSchema, data, context.place)
    scope = context.scope
    formulas = tuple(context.formula(text, "answer") for text in _tracks(block, context))
    if scope.setting.symbols.mixed and scope.value(parse("dsi()", context.place)).any():
        reason = "a diagram of an indeterminate structure needs every stiffness in the same terms"
        raise Fault(f"{reason}: give EI and EA values under parameters", context.place)
    measures = [
        measure_answer(each, block.unit, context.place, scope, context.numbers) for each in formulas
    ]
    factor = scope.setting.system.factor(measures[0].unit)
    calls = [formula.calls[0] for formula in formulas]
    counts = [usual_count(_line(call, scope)) for call in calls]
    members = [scope.structure.members.get(str(call.arguments[0])) for call in calls]
    joined = [bool(a and b and a.end == b.start) for a, b in pairwise(members)]
    layout = lay_out(_sampled(formulas, counts, scope, factor), counts, joined)
    boxes = _boxes(block, layout, measures)
    if len(boxes) > MOST_BOXES:
        reason = f"this diagram would have {len(boxes)} boxes, and {MOST_BOXES} is the most"
        raise Fault(f"{reason}; name fewer members under `along`", context.place)
    return DiagramPart(**context.common(block, boxes, list(formulas)), layout=layout, factor=factor)


def _tracks(block: DiagramSchema, context: Context) -> list[str]:
    answer = block.answer.strip()
    if influence := re.fullmatch(r"influence\s*\((\s*\w+\s*\(.*\)\s*)\)", answer):
        if block.along:
            reason = "an influence line runs along the structure's path; leave `along` out"
            raise Fault(reason, (*context.place, "along"))
        text = f"influence({influence[1]}, 0)"
        if isinstance(parse(text, (*context.place, "answer")).tree, Call):
            return [text]
    if answer not in ("M", "V", "N"):
        reason = "a diagram is M, V or N (members go under `along`), or influence(Ry(A))"
        raise Fault(reason, (*context.place, "answer"))
    if context.scope.setting.blueprint is None:
        raise Fault("a diagram needs a `structure` in the question", context.place)
    members = context.scope.structure.members
    along = block.along or [name for name, each in members.items() if not each.truss]
    for name in along:
        if name not in members:
            reason = f'"{name}" is not a member{suggest(name, members, "members")}'
            raise Fault(reason, (*context.place, "along"))
    return [f"{answer}({name}, 0)" for name in dict.fromkeys(along or members)]


def _boxes(block: DiagramSchema, layout: Layout, measures: list[Measure]) -> list[Box]:
    marks = block.marks / (len(layout.places) + len(layout.tracks))
    ordinates = [
        Box(
            f"{block.id}.{station}",
            block.id,
            BoxKind.NUMBER,
            marks,
            measures[layout.tracks[stretch]],
            block.tolerance,
        )
        for station, (stretch, _) in layout.places.items()
    ]
    numbers = range(1, len(layout.tracks) + 1)
    return ordinates + [Box(f"{block.id}.s{n}", block.id, BoxKind.SHAPE, marks) for n in numbers]
