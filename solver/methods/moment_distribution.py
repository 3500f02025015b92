"""Moment distribution: balance every joint, carry half over, and repeat.

A frame that sways is distributed once propped and once for each sway. The cases are then added in
the proportions that leave no force in any prop.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.methods.joints.conclusion import asks_movement, conclude_frame, settled
from solver.methods.joints.frame import Frame, members_of
from solver.methods.joints.frame_steps import (
    chord_symbol,
    imposed_steps,
    open_frame,
    rigidity_over_length,
    shear_terms,
    work_lines,
)
from solver.methods.joints.freedoms import product, solve
from solver.methods.joints.hand_precision import Precision, paged, share_out
from solver.methods.joints.joint_constants import constants_in, is_modified
from solver.methods.steps import Block, Equation, Step, Table, Task, Text, Working
from solver.methods.writing import (
    cell,
    escape,
    fraction,
    linear_sum,
    number,
    substituted,
    sum_lines,
    tidy,
)
from solver.structure import Structure, Values

CYCLES = 60
"""Each cycle at least halves what is out of balance, so these reach a float's last digit."""
SHOWN_CYCLES = 5
SMALL = 0.005
"""A table stops once no joint is out by this share of the largest moment."""
TRIAL_MOMENT = 100.0


@dataclass(frozen=True)
class _Case:
    """One distribution. Moments are by end; couples and rotations by joint."""

    sways: Values
    start: Values
    couples: Values
    moments: Values
    rotations: Values


@dataclass(frozen=True)
class _Distribution:
    frame: Frame

    @cached_property
    def meeting(self) -> Values:
        """(joints, ends): 1 where the end is at the joint."""
        ends, joints = self.frame.ends, self.frame.joints
        rows = [[float(end.node == joint) for end in ends] for joint in joints]
        return np.array(rows).reshape(len(joints), len(ends))

    @cached_property
    def stiffness(self) -> Values:
        """(joints, ends)"""
        return np.asarray(self.meeting * [end.stiffness for end in self.frame.ends])

    @cached_property
    def factors(self) -> Values:
        """(joints, ends)"""
        return np.asarray(self.stiffness / self.stiffness.sum(axis=1, keepdims=True))

    @cached_property
    def carry(self) -> Values:
        """(ends, ends): the share of a balancing moment that each other end receives."""
        frame = self.frame
        rows = [
            [0.5 * (end.role == "held" and frame.opposite(end) is other) for other in frame.ends]
            for end in frame.ends
        ]
        return np.array(rows)

    def distribute(self, sways: Values, start: Values, couples: Values) -> _Case:
        moments, released = start.copy(), np.zeros(len(couples))
        for _ in range(CYCLES):
            wanting = couples - self.meeting @ moments
            balance = wanting @ self.factors
            moments += balance + balance @ self.carry
            released += wanting
        scale = np.abs([*start, *couples]).max()
        moments, released = (np.array([tidy(m, scale) for m in ms]) for ms in (moments, released))
        return _Case(sways, start, couples, moments, released / self.stiffness.sum(axis=1))

    def factor_blocks(self) -> Iterator[Block]:
        frame, writer = self.frame, self.frame.writer
        roles = {end.role for end in frame.ends}
        yield Text(
            "An end's stiffness $k$ is $4EI/L$"
            + ", or $3EI/L$ if the far end is pinned" * ("propped" in roles)
            + ", or $2EI/L$ if the member crosses the axis" * ("mirrored" in roles)
            + ", or $6EI/L$ if the member crosses the axis" * ("antisymmetric" in roles)
            + r". Its share of a balancing moment is $\mathrm{DF} = k / \sum k$. "
            + "Half of that is carried over to the far end"
            + ", unless that is pinned" * ("propped" in roles)
            + ", but nothing across the axis" * bool({"mirrored", "antisymmetric"} & roles)
            + "."
        )
        rows = []
        for joint, stiffness, factors in zip(
            frame.joints, self.stiffness, self.factors, strict=True
        ):
            label, total = escape(joint), f"${writer.stiffness(stiffness.sum())}$"
            for end, share in zip(frame.ends, factors, strict=True):
                if share:
                    k = writer.stiffness(end.stiffness)
                    if end.member:
                        k = f"{rigidity_over_length(frame, end.member, end.multiple)} = {k}"
                    rows.append((label, f"${frame.subscript(end)}$", f"${k}$", total, cell(share)))
                    label = total = ""
        yield Table(("Joint", "End", "$k$", r"$\sum k$", "DF"), tuple(rows))

    def _hand_rows(self, case: _Case, precision: Precision) -> Iterator[tuple[str, list[int]]]:
        """The cycles in rounded figures, and what the later ones add."""
        moments = np.array([precision.ticks(moment) for moment in case.start])
        couples = np.array([precision.ticks(couple) for couple in case.couples])
        small = SMALL * np.abs([*moments, *couples]).max()
        yield "FEM", list(moments)
        for cycle in range(SHOWN_CYCLES):
            wanting = couples - self.meeting @ moments
            if np.abs(wanting).max(initial=0.0) <= small * bool(cycle):
                break
            shares = zip(wanting, self.factors, strict=True)
            balance = np.sum([share_out(out * row, int(out)) for out, row in shares], axis=0)
            carried = np.rint(balance @ self.carry).astype(int)
            moments = moments + balance + carried
            yield "Balance", list(balance)
            if carried.any():
                yield "Carry over", list(carried)
        rest = [precision.ticks(moment) for moment in case.moments] - moments
        if rest.any():
            balanced = np.array_equal(couples, self.meeting @ moments)
            yield "Rounding" if balanced else "Remainder", list(rest)

    def table(self, case: _Case) -> Iterator[Block]:
        frame, precision = self.frame, Precision.of([*case.start, *case.moments, *case.couples])
        nodes = list(frame.writer.structure.nodes)
        shown = sorted(range(len(frame.ends)), key=lambda at: nodes.index(frame.ends[at].node))
        shown = [at for at in shown if frame.ends[at].stiffness or case.start[at]] or shown
        cycles = list(self._hand_rows(case, precision))
        factors = self.factors.sum(axis=0)
        rows = [
            ("DF", *(cell(factors[at]) for at in shown)),
            *(
                (label, *(precision.entry(row[at]) or "0" * (label == "FEM") for at in shown))
                for label, row in cycles
            ),
            ("Total", *(precision.text(precision.ticks(case.moments[at])) for at in shown)),
        ]
        notes = [f"Moments are in {precision.unit(frame.writer.notation.moment)}."]
        notes += [
            f"The ends at {escape(joint)} are balanced until they add up to the couple there, "
            f"${frame.writer.amount(couple, 'moment')}$."
            for joint, couple in zip(frame.joints, case.couples, strict=True)
            if couple
        ]
        if cycles[-1][0] == "Remainder":
            notes.append("The remainder gathers all later cycles and the rounding.")
        yield Text(" ".join(notes))
        header = ("End", *(f"${frame.subscript(frame.ends[at])}$" for at in shown))
        groups = [frame.ends[at].node for at in shown]
        yield from paged(Table(header, tuple(rows), totals=1), groups)

    def trial(self, sway: int) -> _Case:
        """A sway just large enough to give a round fixed-end moment."""
        unit = np.array([end.swayed[sway] for end in self.frame.ends])
        size = TRIAL_MOMENT / np.abs(unit).max() if unit.any() else 1.0
        sways = size * np.eye(len(self.frame.sways))[sway]
        return self.distribute(sways, size * unit, np.zeros(len(self.frame.joints)))

    def trial_blocks(self, sway: int, case: _Case) -> Iterator[Block]:
        frame, writer = self.frame, self.frame.writer
        size = writer.amount(case.sways[sway], "displacement")
        yield Text(
            f"Take the loads off, lock the joints and impose ${frame.sway(sway)} = {size}$"
            + (" alone" if len(frame.sways) > 1 else "")
            + ". Any size would do; this one gives round fixed-end moments."
        )
        for member in members_of(end for end in frame.ends if end.swayed[sway]):
            ends = [end for end in frame.ends if end.member == member and end.stiffness]
            symbols = " = ".join(frame.moment(end, "^{F}") for end in ends)
            formula = rigidity_over_length(frame, member, 6 if ends[0].role == "held" else 3)
            moment = number(ends[0].swayed[sway] * case.sways[sway])
            yield Equation(f"{symbols} = -{formula}{chord_symbol(member)} = {moment}")
        yield from self.table(case)

    def props(self, case: _Case) -> Values:
        """The force that each prop puts on the frame, in the direction of its sway."""
        frame = self.frame
        drive = [frame.drive(sway) * (not case.sways.any()) for sway in frame.sways]
        effects = np.column_stack([-frame.chords.T, frame.sprung[:, :-1], -np.array(drive)])
        return product(effects, np.array([*case.moments, *case.sways, 1.0]))

    def prop_blocks(self, count: int, case: _Case) -> Iterator[Block]:
        frame = self.frame
        if count == 0:
            yield Text(
                "The force $R$ in a prop, positive in the direction of its sway, balances the "
                "member shears and the loads. With $W$ the sum of each load times its travel in a "
                "unit sway:"
            )
            yield Equation(r"R = -\sum (M_{\text{near}} + M_{\text{far}})\,\psi - W")
        else:
            yield Text("To hold this sway takes:")
        for sway, force in enumerate(self.props(case)):
            terms = [(-size, text) for size, text in shear_terms(frame, sway, case.moments)]
            terms.append((float(frame.sprung[sway, :-1] @ case.sways), ""))
            if count == 0:
                if len(frame.sways) > 1:
                    yield Text(f"For ${frame.sway(sway)}$:")
                yield from work_lines(frame, sway)
                terms.append((-frame.drive(sway), ""))
            symbol = f"R_{{{sway + 1},{count}}}" if len(frame.sways) > 1 else f"R_{{{count}}}"
            total = f"= {frame.writer.amount(force, 'force')}" * any(size for size, _ in terms)
            yield from sum_lines(f"{symbol} =", terms, total, per_line=2)

    def correction(self, cases: Sequence[_Case], shares: Values) -> Iterator[Block]:
        frame = self.frame
        symbols = [f"c_{{{sway + 1}}}" if len(frame.sways) > 1 else "c" for sway in frame.sways]
        yield Text(
            "The real frame has no props. Add $c$ times each sway case to cancel their forces:"
            if len(symbols) > 1
            else "The real frame has no prop. Add $c$ times the sway case to cancel its force:"
        )
        for forces in np.array([self.props(case) for case in cases]).T:
            yield from sum_lines("", zip(forces, ["", *symbols], strict=True), "= 0")
        for symbol, share in zip(symbols, shares[1:], strict=True):
            yield Equation(f"{symbol} = {number(share)}")
        parts = np.array([case.moments for case in cases]).T * shares
        totals = settled(frame, parts.sum(axis=1))
        precision = Precision.of([*parts.ravel(), *totals])
        rows = tuple(
            (f"${frame.subscript(end)}$", *precision.adding_up(row, total))
            for end, row, total in zip(frame.ends, parts, totals, strict=True)
        )
        names = [f"${c}$ × sway {k + 1 if len(symbols) > 1 else ''}" for k, c in enumerate(symbols)]
        yield Text(f"The final end moments, in {precision.unit(frame.writer.notation.moment)}:")
        header = ("End", "Propped", *map(str.strip, names), "Total")
        yield from paged(Table(header, rows), header[1:])

    def movement_blocks(self, cases: Sequence[_Case], shares: Values) -> Iterator[Block]:
        frame, writer = self.frame, self.frame.writer
        if frame.joints:
            yield Text(
                r"A joint turns by the sum of all the moments that balanced it, over its $\sum k$"
                + ", with each sway case taken $c$ times." * (len(cases) > 1)
                + "." * (len(cases) == 1)
            )
        rotations = np.array([case.rotations for case in cases]).T
        for joint, row, k in zip(frame.joints, rotations, self.stiffness.sum(axis=1), strict=True):
            terms = [(row[0] * k, ""), *substituted(shares[1:], row[1:] * k)]
            ratio = fraction(linear_sum(terms), writer.stiffness(k))
            value = writer.amount(float(product(row, shares)), "rotation")
            yield Equation(f"{frame.rotation(joint)} = {ratio} = {value}")
        for sway, (case, share) in enumerate(zip(cases[1:], shares[1:], strict=True)):
            trial = case.sways[sway]
            sizes = [writer.amount(size, "displacement") for size in (trial, share * trial)]
            yield Equation(rf"{frame.sway(sway)} = {number(share)} \times {sizes[0]} = {sizes[1]}")


def _sway_steps(
    distribution: _Distribution, propped: _Case
) -> tuple[list[Step], list[_Case], Values]:
    """The steps, every case, and how much of each is in the real frame."""
    frame = distribution.frame
    held = Text("First hold each sway with an imaginary prop, so that no joint translates.")
    steps = [
        Step("Distribution with sway prevented", (held, *distribution.table(propped))),
        Step(
            "Prop force" + "s" * (len(frame.sways) > 1), tuple(distribution.prop_blocks(0, propped))
        ),
    ]
    if not distribution.props(propped).any():
        done = Text("No prop is needed: the frame does not sway, and these moments are final.")
        return [*steps, Step("No sway correction", (done,))], [propped], np.ones(1)
    trials = [distribution.trial(sway) for sway in frame.sways]
    for sway, case in enumerate(trials):
        blocks = (*distribution.trial_blocks(sway, case), *distribution.prop_blocks(sway + 1, case))
        steps.append(Step(f"Distribution for the sway ${frame.sway(sway)}$", blocks))
    forces = np.array([distribution.props(case) for case in trials]).T
    shares = np.append(1.0, solve(forces, -distribution.props(propped)))
    cases = [propped, *trials]
    steps.append(Step("Sway correction", tuple(distribution.correction(cases, shares))))
    return steps, cases, shares


def moment_distribution(structure: Structure, task: Task) -> Working:
    # The table is to start from the factors that the question asks for.
    plain = any(not is_modified(each) for each in constants_in(task.asked) if each.name == "DF")
    frame, steps = open_frame(structure, task, keep=structure.nodes if plain else ())
    distribution = _Distribution(frame)
    steps += imposed_steps(frame)
    if frame.joints:
        steps.append(Step("Distribution factors", tuple(distribution.factor_blocks())))
    propped = distribution.distribute(
        np.zeros(len(frame.sways)),
        np.array([end.start for end in frame.ends]),
        np.array([frame.couple(joint) for joint in frame.joints]),
    )
    cases, shares = [propped], np.ones(1)
    if frame.sways:
        further, cases, shares = _sway_steps(distribution, propped)
        steps += further
    elif frame.joints:
        steps.append(Step("Distribution", tuple(distribution.table(propped))))
    if asks_movement(task) and (blocks := tuple(distribution.movement_blocks(cases, shares))):
        steps.append(Step("Joint movements", blocks))
    moments = settled(frame, shares @ [case.moments for case in cases])
    rotations = product(shares, np.array([case.rotations for case in cases]))
    return conclude_frame(
        "Moment distribution",
        frame,
        task,
        steps,
        moments,
        dict(zip(frame.joints, map(float, rotations), strict=True)),
        shares @ [case.sways for case in cases],
    )
