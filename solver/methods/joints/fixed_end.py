"""Fixed-end moments, each written with the standard formula for its load."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from solver.methods.free_bodies.free_body import Concentrated, Spread
from solver.methods.joints.applied_loads import AppliedLoads
from solver.methods.steps import Block, Equation, Step, Text
from solver.methods.writing import Writer, escape, fraction, linear_sum, listing, name, number
from solver.quantity import Quantity

Formula = tuple[int, str, str]
"""The anticlockwise sign, the formula, and the formula with its numbers put in."""


@dataclass(frozen=True)
class _Case:
    """A load of a standard shape; each pair is for the member's start, then its end."""

    description: str
    formulas: tuple[Formula, Formula]
    load: Concentrated | Spread


def _ratio(sign: int, above: str, below: str, **given: float) -> Formula:
    """Factors are separated by `*`; each letter in `given` is replaced by its number."""

    def symbols(text: str) -> str:
        return text.replace("*", "")

    def numbers(text: str) -> str:
        shown = {letter: number(value) for letter, value in given.items()}
        return "".join(shown.get(letter, letter) for letter in text).replace("*", r" \times ")

    return sign, fraction(symbols(above), symbols(below)), fraction(numbers(above), numbers(below))


@dataclass(frozen=True)
class _Span:
    loading: AppliedLoads
    writer: Writer
    member: str

    @property
    def length(self) -> float:
        return self.loading.freedoms.length(self.member)

    @property
    def nodes(self) -> tuple[str, str]:
        own = self.writer.structure.members[self.member]
        return own.start, own.end

    def cases(self) -> Iterator[_Case]:
        for load in self.loading.body(self.member).loads:
            if isinstance(load, Spread):
                yield from self._spread(load)
                continue
            if self.loading.pressing(self.member, load.components):
                yield self._point(replace(load, components=load.components * [1, 1, 0]))
            if load.components[2]:
                yield self._couple(replace(load, components=load.components * [0, 0, 1]))

    def _where(self, at: float) -> str:
        return f"$a = {number(at)}$ from {escape(self.nodes[0])}, $b = {number(self.length - at)}$"

    def _point(self, load: Concentrated) -> _Case:
        force = self.loading.pressing(self.member, load.components)
        sign = 1 if force > 0 else -1
        given = {"P": abs(force), "a": load.at, "b": self.length - load.at, "L": self.length}
        where, tops, below = self._where(load.at), ("P*a*b^2", "P*a^2*b"), "L^2"
        if math.isclose(load.at, self.length / 2):
            where, tops, below = "mid-span", ("P*L", "P*L"), "8"
        return _Case(
            f"point load $P = {self.writer.amount(abs(force), 'force')}$"
            f"{self._across(load.components)} at {where}",
            (_ratio(sign, tops[0], below, **given), _ratio(-sign, tops[1], below, **given)),
            load,
        )

    def _across(self, *forces: np.ndarray) -> str:
        direction = self.loading.freedoms.direction(self.member)
        oblique = any(abs(direction @ each[:2]) > 1e-9 * np.hypot(*each[:2]) for each in forces)
        return " (its part across the member)" if oblique else ""

    def _couple(self, load: Concentrated) -> _Case:
        couple = float(load.components[2])
        sign, sense = (1, "anticlockwise") if couple > 0 else (-1, "clockwise")
        given = {"C": abs(couple), "a": load.at, "b": self.length - load.at, "L": self.length}
        return _Case(
            f"{sense} couple $C = {self.writer.amount(abs(couple), 'moment')}$ "
            f"at {self._where(load.at)}",
            (
                _ratio(sign, "C*b*(2*a - b)", "L^2", **given),
                _ratio(sign, "C*a*(2*b - a)", "L^2", **given),
            ),
            load,
        )

    def _spread(self, load: Spread) -> Iterator[_Case]:
        first, last = (self.loading.pressing(self.member, w) for w in (load.first, load.last))
        from_start, to_end = load.start == 0, math.isclose(load.end, self.length)
        if not (first or last):
            return
        if first == last and (from_start or to_end):
            yield self._uniform(load, first, from_start, to_end)
        elif not (from_start and to_end):
            yield self._integral(load, first, last)
        elif first == 0 or last == 0:
            yield self._triangle(load, first + last, heavy=int(first == 0))
        else:
            base = load.first if abs(first) < abs(last) else load.last
            yield from self._spread(replace(load, first=base, last=base))
            yield from self._spread(replace(load, first=load.first - base, last=load.last - base))

    def _intensity(self, load: Spread, w: float) -> str:
        units = self.writer.notation
        across = self._across(load.first, load.last)
        return f"$w = {number(abs(w))}$ {escape(units.force)}/{escape(units.length)}{across}"

    def _uniform(self, load: Spread, w: float, from_start: bool, to_end: bool) -> _Case:
        sign = 1 if w > 0 else -1
        given = {"w": abs(w), "L": self.length, "c": load.end - load.start}
        description = f"uniform load {self._intensity(load, w)}"
        tops, below = ("w*L^2", "w*L^2"), "12"
        if not (from_start and to_end):
            near, far = "w*c^2*(6*L^2 - 8*c*L + 3*c^2)", "w*c^3*(4*L - 3*c)"
            tops, below = (near, far) if from_start else (far, near), "12*L^2"
            description += f" over $c = {number(given['c'])}$ next to {escape(self.nodes[to_end])}"
        formulas = _ratio(sign, tops[0], below, **given), _ratio(-sign, tops[1], below, **given)
        return _Case(description, formulas, load)

    def _triangle(self, load: Spread, w: float, heavy: int) -> _Case:
        sign, given = (1 if w > 0 else -1), {"w": abs(w), "L": self.length}
        start, end = ("30", "20") if heavy else ("20", "30")
        return _Case(
            f"triangular load rising to {self._intensity(load, w)} at {escape(self.nodes[heavy])}",
            (_ratio(sign, "w*L^2", start, **given), _ratio(-sign, "w*L^2", end, **given)),
            load,
        )

    def _integral(self, load: Spread, first: float, last: float) -> _Case:
        sign = 1 if first + last >= 0 else -1
        slope = (last - first) / (load.end - load.start)
        shape = linear_sum([(sign * (first - slope * load.start), ""), (sign * slope, "x")])
        length = number(self.length)
        limits = rf"\frac{{1}}{{{length}^2}} \int_{{{number(load.start)}}}^{{{number(load.end)}}}"
        return _Case(
            f"load $w = {shape}${self._across(load.first, load.last)} on part of the span, "
            f"with $x$ from {escape(self.nodes[0])}",
            (
                (sign, rf"{limits} w\,x\,({length} - x)^2\,dx", ""),
                (-sign, rf"{limits} w\,x^2\,({length} - x)\,dx", ""),
            ),
            load,
        )

    def _lines(self, case: _Case, labels: list[str]) -> Iterator[Equation]:
        moments = self.writer.turn * self.loading.fixed_end_moments(self.member, case.load)
        for label, (sign, *forms), moment in zip(labels, case.formulas, moments, strict=True):
            formula, filled = (("-" if sign * self.writer.turn < 0 else "") + f for f in forms)
            value = self.writer.amount(moment, "moment")
            if not forms[1]:
                yield Equation(f"{label} {formula} = {value}")
            elif len(filled) < 50:
                yield Equation(f"{label} {formula} = {filled} = {value}")
            else:
                yield Equation(f"{label} {formula}")
                yield Equation(rf"\quad = {filled} = {value}")

    def blocks(self) -> Iterator[Block]:
        cases, writer = list(self.cases()), self.writer
        symbols = [writer.symbol(Quantity("FEM", (self.member, node))) for node in self.nodes]
        lead = f"**{escape(self.member)}**, $L = {writer.amount(self.length, 'position')}$"
        if len(cases) == 1:
            yield Text(f"{lead}: {cases[0].description}.")
            yield from self._lines(cases[0], [f"{symbol} =" for symbol in symbols])
            return
        for count, case in enumerate(cases):
            yield Text(f"{lead}: {case.description}." if not count else f"Also {case.description}.")
            yield from self._lines(case, [rf"\text{{at }} {name(n)}: \quad" for n in self.nodes])
        yield Text("Together:")
        parts = [self.loading.fixed_end_moments(self.member, case.load) for case in cases]
        for at, total in enumerate(self.loading.fixed_ends(self.member)):
            added = linear_sum((writer.turn * part[at], "") for part in parts)
            yield writer.result(Quantity("FEM", (self.member, self.nodes[at])), total, [added])


def fixed_end_step(loading: AppliedLoads, writer: Writer, members: Iterable[str]) -> Step:
    spans = [_Span(loading, writer, member) for member in members]
    loaded = [span for span in spans if any(span.cases())]
    bare = [span.member for span in spans if span not in loaded]
    if not loaded:
        return Step("Fixed-end moments", (Text("No span carries a load, so all are zero."),))
    blocks = [block for span in loaded for block in span.blocks()]
    if bare:
        blocks.append(Text(f"No load bends {listing(bare)}: the fixed-end moments there are zero."))
    return Step("Fixed-end moments", tuple(blocks))
