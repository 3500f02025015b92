"""Kani's method: improve each joint's and each storey's contributions in turn until they settle.

M_AB = M^F_AB + 2M'_AB + M'_BA + M''_AB, where M'_AB = 2EKθ_A and M''_AB = −6EKψ.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.errors import UnsuitableMethod
from solver.methods.joints.conclusion import asks_movement, conclude_frame, settled
from solver.methods.joints.frame import End, Frame
from solver.methods.joints.frame_steps import (
    imposed_steps,
    open_frame,
    rigidity_over_length,
    shear_terms,
    work_lines,
)
from solver.methods.joints.freedoms import product
from solver.methods.joints.hand_precision import Precision, paged
from solver.methods.steps import Block, Equation, Step, Table, Task, Text, Working
from solver.methods.writing import (
    Term,
    cell,
    escape,
    fraction,
    linear_sum,
    name,
    number,
    substituted,
    sum_lines,
    tidy,
)
from solver.structure import Structure, Values

MOST_CYCLES = 5000
SHOWN_CYCLES = 6
_SETTLED = 1e-13
_REDUCED = {
    "propped": r"\frac{3}{4} \times ",
    "mirrored": r"\frac{1}{2} \times ",
    "antisymmetric": r"\frac{3}{2} \times ",
}


@dataclass(frozen=True)
class _Contribution:
    """M' of an end where `sway` is None; otherwise M'' of the end's member in that sway."""

    end: End
    sway: int | None = None


@dataclass(frozen=True)
class _Station:
    """A joint or a storey. Each of its contributions is a factor times one bracket."""

    label: str
    constant: float
    weights: Mapping[_Contribution, float]
    """The bracket is the constant plus these multiples of other stations' contributions."""
    factors: Mapping[_Contribution, float]

    def bracket(self, state: Mapping[_Contribution, float]) -> float:
        return self.constant + sum(weight * state[each] for each, weight in self.weights.items())


def _relative(end: End) -> float:
    """K: EI/L, modified for a pinned far end or across the axis."""
    return end.stiffness / 4


def _lean(end: End, sway: int) -> float:
    """1/h, signed. A column with a pinned end counts as 1.5 times as high."""
    return float(end.chord[sway]) / (1.5 if end.role == "propped" else 1)


def _weight(end: End) -> float:
    return 0.75 if end.role == "propped" else 1.0


@dataclass(frozen=True)
class _Scheme:
    frame: Frame

    def columns(self, sway: int) -> list[End]:
        """One stiff end of each member that the sway turns."""
        ends = [end for end in self.frame.ends if end.swayed[sway]]
        return [end for end in ends if self.frame.opposite(end) not in ends[: ends.index(end)]]

    def ratio(self, end: End, sway: int) -> float:
        """c: the reference height over the column's own."""
        return _lean(end, sway) / _lean(self.columns(sway)[0], sway)

    def turning(self, end: End | None) -> list[_Contribution]:
        return (
            [_Contribution(end)] if end and end.stiffness and end.node in self.frame.joints else []
        )

    def far(self, end: End) -> list[_Contribution]:
        return self.turning(self.frame.opposite(end))

    def swaying(self, end: End) -> list[_Contribution]:
        return [
            _Contribution(column, sway)
            for sway in self.frame.sways
            for column in self.columns(sway)
            if end.stiffness and column.member == end.member
        ]

    def symbol(self, contribution: _Contribution) -> str:
        end, sway = contribution.end, contribution.sway
        if sway is None:
            return self.frame.moment(end, "'")
        return f"M''_{{{name(end.member)}{f',{sway + 1}' * (len(self.swaying(end)) > 1)}}}"

    def _joint(self, joint: str) -> _Station:
        ends = [end for end in self.frame.at(joint) if end.stiffness]
        starts = np.array([*(end.start for end in self.frame.at(joint)), -self.frame.couple(joint)])
        return _Station(
            f"Joint {escape(joint)}",
            float(product(starts, np.ones(len(starts)))),
            {each: 1.0 for end in ends for each in (*self.far(end), *self.swaying(end))},
            {_Contribution(end): -_relative(end) / sum(map(_relative, ends)) / 2 for end in ends},
        )

    def shear(self, sway: int) -> float:
        """Q: what drives the sway while the joints are locked."""
        frame = self.frame
        sizes = np.array([*(end.start for end in frame.ends), frame.drive(sway)])
        return float(product(sizes, np.append(frame.chords[:, sway], 1.0)))

    def _storey(self, sway: int) -> _Station:
        ratios = {column: self.ratio(column, sway) for column in self.columns(sway)}
        total = sum(_weight(end) * c**2 * _relative(end) for end, c in ratios.items())
        weights: dict[_Contribution, float] = {}
        for end, c in ratios.items():
            weights |= dict.fromkeys([*self.turning(end), *self.far(end)], c)
            others = [each for each in self.swaying(end) if each.sway != sway]
            weights |= dict.fromkeys(others, 2 / 3 * _weight(end) * c)
        return _Station(
            f"Sway ${self.frame.sway(sway)}$",
            self.shear(sway) / _lean(self.columns(sway)[0], sway) / 3,
            weights,
            {_Contribution(e, sway): -1.5 * c * _relative(e) / total for e, c in ratios.items()},
        )

    @cached_property
    def joints(self) -> list[_Station]:
        return [self._joint(joint) for joint in self.frame.joints]

    @cached_property
    def storeys(self) -> list[_Station]:
        return [self._storey(sway) for sway in self.frame.sways]

    @property
    def stations(self) -> list[_Station]:
        return self.joints + self.storeys

    @cached_property
    def cycles(self) -> list[dict[_Contribution, float]]:
        """Every contribution after each cycle, until nothing changes any more."""
        state = {each: 0.0 for station in self.stations for each in station.factors}
        history: list[dict[_Contribution, float]] = []
        for _ in range(MOST_CYCLES):
            before = dict(state)
            for station in self.stations:
                bracket = station.bracket(state)
                state |= {each: factor * bracket for each, factor in station.factors.items()}
            scale = max(map(abs, state.values()), default=0.0)
            history.append({each: tidy(value, scale) for each, value in state.items()})
            if all(abs(state[each] - before[each]) <= _SETTLED * scale for each in state):
                return history
        raise UnsuitableMethod(
            "Kani's cycles settle too slowly on this structure to be done by hand: "
            "use slope deflection or the stiffness method"
        )

    def parts(self, end: End) -> list[float]:
        """M^F, 2M' near, M' far and M''."""
        groups = [self.turning(end), self.far(end) * bool(end.carried), self.swaying(end)]
        near, far, swayed = (sum(self.cycles[-1][each] for each in group) for group in groups)
        return [end.start, 2 * near, far, swayed]


def _rotation_factors(scheme: _Scheme) -> Iterator[Block]:
    frame, writer = scheme.frame, scheme.frame.writer
    roles = {end.role for end in frame.ends}
    yield Text(
        "A member's relative stiffness is $K = EI/L$"
        + ", times 3/4 if its far end is pinned" * ("propped" in roles)
        + ", times 1/2 if it crosses the axis" * ("mirrored" in roles)
        + ", times 3/2 if it crosses the axis" * ("antisymmetric" in roles)
        + "; a spring's is a quarter of its stiffness" * ("spring" in roles)
        + r". The rotation factors $\mu = -K / (2\sum K)$ at a joint add up to −0.5."
    )
    rows = []
    for joint, station in zip(frame.joints, scheme.joints, strict=True):
        label = escape(joint)
        total = f"${writer.stiffness(sum(map(_relative, frame.at(joint))))}$"
        for contribution, factor in station.factors.items():
            end, k = contribution.end, writer.stiffness(_relative(contribution.end))
            if end.member:
                ratio = rigidity_over_length(frame, end.member, 1)
                k = f"{_REDUCED.get(end.role, '')}{ratio} = {k}"
            rows.append((label, f"${frame.subscript(end)}$", f"${k}$", total, cell(factor)))
            label = total = ""
    yield Table(("Joint", "End", "$K$", r"$\sum K$", r"$\mu$"), tuple(rows))
    couples = ", less the couple applied there" * any(map(frame.couple, frame.joints))
    yield Text(rf"The restraint moment $\bar{{M}}$ sums a joint's fixed-end moments{couples}:")
    for joint, station in zip(frame.joints, scheme.joints, strict=True):
        terms = [
            (m, "") for m in (*(end.start for end in frame.at(joint)), -frame.couple(joint)) if m
        ]
        total = f"= {number(station.constant)}" * (len(terms) > 1)
        yield from sum_lines(rf"\bar{{M}}_{{{name(joint)}}} =", terms, total)


def _displacement_factors(scheme: _Scheme) -> Iterator[Block]:
    frame = scheme.frame
    pinned = any(end.role == "propped" and end.chord.any() for end in frame.ends)
    yield Text(
        r"Each member that a sway turns has a height $h = \Delta/\psi$, which for an upright "
        "column is its length. One serves as the reference $h_r$, and $c = h_r/h$. "
        + "A member with a pinned end counts as 1.5 times as high, and has $m = 3/4$; " * pinned
        + "the others have $m = 1$. " * pinned
        + "The displacement factors are"
    )
    yield Equation(rf"\nu = -\frac{{3}}{{2}} \times \frac{{cK}}{{\sum {'m' * pinned}c^2 K}}")
    yield Text(
        "The storey shear $Q$ is $W$, the sum of each load times its travel in a unit sway, plus "
        r"$(M^{F}_{\text{near}} + M^{F}_{\text{far}})\,\psi$ for these members. The storey moment "
        r"is $M_r = Q\,h_r/3$; $h$ is negative where $\psi$ is."
    )
    for sway, station in enumerate(scheme.storeys):
        rows = tuple(
            (
                escape(each.end.member),
                cell(1 / _lean(each.end, sway)),
                cell(scheme.ratio(each.end, sway)),
                f"${frame.writer.stiffness(_relative(each.end))}$",
                cell(factor),
            )
            for each, factor in station.factors.items()
        )
        yield Text(f"**{station.label}**")
        yield Table(("Member", "$h$", "$c$", "$K$", r"$\nu$"), rows)
        yield from work_lines(frame, sway)
        starts = np.array([end.start for end in frame.ends])
        shear = number(scheme.shear(sway))
        if terms := shear_terms(frame, sway, starts):
            yield from sum_lines("Q =", [(frame.drive(sway), ""), *terms], f"= {shear}", per_line=2)
        height = number(1 / _lean(scheme.columns(sway)[0], sway))
        filled = fraction(f"({shear})({height})", "3")
        yield Equation(f"M_r = {filled} = {frame.writer.amount(station.constant, 'moment')}")


def _first_cycle(scheme: _Scheme) -> Iterator[Block]:
    frame = scheme.frame
    yield Text("Start with every contribution zero, and always use the latest values.")
    if frame.joints:
        swayed = r" + \sum M''" * bool(frame.sways)
        yield Equation(rf"M' = \mu\,(\bar{{M}} + \sum M'_{{\text{{far}}}}{swayed})")
    if frame.sways:
        yield Equation(r"M'' = \nu\,(M_r + \sum c\,(M'_{\text{near}} + M'_{\text{far}}))")
    if any(len(scheme.swaying(end)) > 1 for end in frame.ends):
        yield Text(
            "A member that several sways turn has an $M''$ for each. Every one of them adds "
            r"$\frac{2}{3}mc\,M''$ to the others' brackets; $m = 1$ unless an end is pinned."
        )
    state = dict.fromkeys(scheme.cycles[0], 0.0)
    for station in scheme.stations:
        terms: list[Term] = [(station.constant, "")]
        for each, weight in station.weights.items():
            terms += [(state[each], "")] if weight == 1 else substituted([weight], [state[each]])
        inside = linear_sum(terms)
        yield Text(f"{station.label}:")
        if sum(bool(size) for size, _ in terms) > 3:
            inside = number(tidy(station.bracket(state), max(abs(size) for size, _ in terms)))
            yield from sum_lines(r"\text{bracket} =", terms, f"= {inside}", per_line=3)
        for each, factor in station.factors.items():
            state[each] = scheme.cycles[0][each]
            yield Equation(
                f"{scheme.symbol(each)} = {number(factor)}({inside}) = {number(state[each])}"
            )


def _cycle_table(scheme: _Scheme) -> Iterator[Block]:
    final = scheme.cycles[-1]
    precision = Precision.of([*scheme.cycles[0].values(), *final.values()])
    needed = next(
        count
        for count, state in enumerate(scheme.cycles, start=1)
        if all(abs(state[each] - final[each]) <= precision.tick / 2 for each in final)
    )

    def row(label: str, state: Mapping[_Contribution, float]) -> tuple[str, ...]:
        return label, *(precision.text(precision.ticks(value)) for value in state.values())

    rows = [row(str(n + 1), scheme.cycles[n]) for n in range(min(needed, SHOWN_CYCLES))]
    unit = precision.unit(scheme.frame.writer.notation.moment)
    ending = f"They stop changing in the last figure after cycle {needed}."
    if needed == 1:
        yield Text("A second cycle changes nothing, so these contributions are final.")
        return
    which = f"each of the first {SHOWN_CYCLES} cycles" if needed > SHOWN_CYCLES else "each cycle"
    yield Text(f"The contributions after {which}, in {unit}. {ending}")
    header = ("Cycle", *(f"${scheme.symbol(each)}$" for each in final))
    groups = [station.label for station in scheme.stations for _ in station.factors]
    yield from paged(Table(header, (*rows, row("Final", final)), totals=1), groups)


def _end_moments(scheme: _Scheme, moments: Values) -> Iterator[Block]:
    frame = scheme.frame
    used = 4 if frame.sways else 3
    parts = [scheme.parts(end)[:used] for end in frame.ends]
    precision = Precision.of([*np.ravel(parts), *moments])
    names = ["M^{F}", r"2M'_{\text{near}}", r"M'_{\text{far}}", "M''"][:used]
    yield Equation(f"M = {' + '.join(names)}")
    yield Text(f"In {precision.unit(frame.writer.notation.moment)}:")
    rows = tuple(
        (f"${frame.subscript(end)}$", *precision.adding_up(row, moment))
        for end, row, moment in zip(frame.ends, parts, moments, strict=True)
    )
    yield Table(("End", *(f"${each}$" for each in names), "$M$"), rows)


def _movements(scheme: _Scheme) -> Iterator[tuple[float, Equation]]:
    """Each joint's rotation, then each sway."""
    frame, writer = scheme.frame, scheme.frame.writer
    for at, station in enumerate(scheme.stations):
        each = next(iter(station.factors))
        moment, k, symbol = scheme.cycles[-1][each], _relative(each.end), scheme.symbol(each)
        if each.sway is None:
            value, of = moment / (2 * k), "rotation"
            line = f"{frame.rotation(frame.joints[at])} = {fraction(symbol, '2K')} = "
            line += fraction(number(moment), f"2({writer.stiffness(k)})")
        else:
            height = 1 / _lean(each.end, each.sway)
            value, of = -moment * height / (6 * k), "displacement"
            line = f"{frame.sway(each.sway)} = -{fraction(f'h{symbol}', '6K')} = -"
            line += fraction(f"({number(height)})({number(moment)})", f"6({writer.stiffness(k)})")
        yield value, Equation(f"{line} = {writer.amount(value, of)}")


def kani(structure: Structure, task: Task) -> Working:
    frame, steps = open_frame(structure, task)
    if frame.sprung.any():
        raise UnsuitableMethod(
            "Kani's displacement factors have no place for a spring that resists sway: "
            "use slope deflection, moment distribution or the stiffness method"
        )
    scheme = _Scheme(frame)
    steps += imposed_steps(frame)
    if frame.joints:
        steps.append(Step("Rotation factors", tuple(_rotation_factors(scheme))))
    if frame.sways:
        steps.append(Step("Displacement factors", tuple(_displacement_factors(scheme))))
    moments = settled(frame, np.array([sum(scheme.parts(end)) for end in frame.ends]))
    movements = list(_movements(scheme))
    if scheme.stations:
        steps.append(Step("First cycle", tuple(_first_cycle(scheme))))
        steps.append(Step("Further cycles", tuple(_cycle_table(scheme))))
        steps.append(Step("End moments", tuple(_end_moments(scheme, moments))))
        if asks_movement(task):
            steps.append(Step("Joint movements", tuple(line for _, line in movements)))
    values = [value for value, _ in movements]
    rotations = dict(zip(frame.joints, values, strict=False))
    sways = np.array(values[len(frame.joints) :])
    return conclude_frame("Kani's method", frame, task, steps, moments, rotations, sways)
