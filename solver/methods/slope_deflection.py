"""Slope deflection: end moments in terms of the joint movements, then equilibrium.

M_AB = M^F_AB + (2EI/L)(2θ_A + θ_B − 3ψ)
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.methods.joints.conclusion import conclude_frame, settled
from solver.methods.joints.frame import End, Frame
from solver.methods.joints.frame_steps import (
    bracket,
    open_frame,
    rigidity_over_length,
    shear_terms,
    work_lines,
)
from solver.methods.joints.freedoms import product, solve
from solver.methods.steps import Block, Equation, Step, Task, Text, Working
from solver.methods.writing import Term, escape, number, substituted, sum_lines
from solver.structure import Structure, Values

_GENERAL = {
    "held": (
        "For a member with near end $i$ and far end $j$:",
        r"M_{ij} = M^{F}_{ij} + \frac{2EI}{L}(2\theta_{i} + \theta_{j} - 3\psi)",
    ),
    "propped": (
        "At the near end $i$ of a member whose far end is pinned:",
        r"M_{ij} = M^{F*}_{ij} + \frac{3EI}{L}(\theta_{i} - \psi)",
    ),
    "mirrored": (
        r"In a member that crosses the axis, $\theta_{j} = -\theta_{i}$ and the chord stays level:",
        r"M_{ij} = M^{F}_{ij} + \frac{2EI}{L}\theta_{i}",
    ),
    "antisymmetric": (
        r"In a member that crosses the axis, $\theta_{j} = \theta_{i}$:",
        r"M_{ij} = M^{F}_{ij} + \frac{6EI}{L}(\theta_{i} - \psi)",
    ),
}


@dataclass(frozen=True)
class _Equations:
    """A row holds the coefficients of the rotations, those of the sways, and a constant."""

    frame: Frame

    @cached_property
    def unknowns(self) -> list[str]:
        frame = self.frame
        return [*map(frame.rotation, frame.joints), *map(frame.sway, frame.sways)]

    @cached_property
    def moments(self) -> Values:
        """(ends, unknowns + 1)"""
        joints = self.frame.joints
        rows = [
            [end.stiffness * (j == end.node) + end.carried * (j == end.far) for j in joints]
            + [*end.swayed, end.start]
            for end in self.frame.ends
        ]
        return np.array(rows)

    @cached_property
    def equilibrium(self) -> Values:
        """(unknowns, unknowns + 1); each row comes to zero."""
        frame, joints = self.frame, len(self.frame.joints)
        meeting = [[float(end.node == joint) for end in frame.ends] for joint in frame.joints]
        rows = product(np.array([*meeting, *frame.chords.T]), self.moments)
        rows[:joints, -1] -= [frame.couple(joint) for joint in frame.joints]
        rows[joints:, joints:-1] -= frame.sprung[:, :-1]
        rows[joints:, -1] += [frame.drive(sway) for sway in frame.sways]
        return rows

    def terms(self, row: Values) -> list[Term]:
        rigidity = self.frame.writer.rigidity
        symbols = [f"{rigidity}{unknown}" for unknown in self.unknowns]
        return [(float(size), symbol) for size, symbol in zip(row, symbols, strict=False)]

    def _end_equation(self, end: End, row: Values) -> Iterator[Equation]:
        frame, symbol = self.frame, self.frame.moment(end)
        expanded = [(end.start, ""), *self.terms(row)]
        if end.role == "spring":
            yield from sum_lines(f"{symbol} =", expanded)
            return
        turning = [n for n in (end.node, end.far) if n in frame.joints or frame.imposed_rotation(n)]
        turned = bool(end.chord.any() or frame.imposed_chord(end.member))
        multiple, terms = bracket(frame, end, turning, turned)
        if terms == "0":
            yield Equation(f"{symbol} = {number(end.fixed)}")
            return
        fixed = f"{number(end.fixed)} + " if end.fixed else ""
        yield Equation(
            f"{symbol} = {fixed}{rigidity_over_length(frame, end.member, multiple)}({terms})"
        )
        yield from sum_lines(r"\quad =", expanded)

    def member_equations(self) -> Iterator[Block]:
        roles = {end.role for end in self.frame.ends}
        for role, (lead, equation) in _GENERAL.items():
            if role in roles:
                yield from (Text(lead), Equation(equation))
        yield Text("With the numbers put in, leaving out the rotations that are zero:")
        for end, row in zip(self.frame.ends, self.moments, strict=True):
            if end.stiffness:
                yield from self._end_equation(end, row)

    def _numbered(self, count: int) -> list[Equation]:
        row = self.equilibrium[count]
        after = rf"= {number(-row[-1])} \qquad ({count + 1})"
        return sum_lines("", self.terms(row), after, per_line=3)

    def joint_equations(self) -> Iterator[Block]:
        frame = self.frame
        for count, joint in enumerate(frame.joints):
            couple = frame.couple(joint)
            total = "the applied couple" if couple else "zero"
            yield Text(f"At {escape(joint)} the end moments add up to {total}:")
            ends = [(1.0, frame.moment(end)) for end in frame.at(joint) if end.role != "pinned"]
            yield from sum_lines("", ends, f"= {number(couple)}")
            yield from self._numbered(count)

    def sway_equations(self) -> Iterator[Block]:
        frame = self.frame
        yield Text(
            "The shears in the members that turn must balance the load that drives the sway. By "
            "virtual work, with $W$ the sum of each load times its travel in a unit sway:"
        )
        yield Equation(r"\sum (M_{ij} + M_{ji})\,\psi + W = 0")
        for sway in frame.sways:
            springs = [(-frame.sprung[sway, other], frame.sway(other)) for other in frame.sways]
            sprung = ", less the work of the springs" if frame.sprung[sway].any() else ""
            yield Text(f"For ${frame.sway(sway)} = 1${sprung}:")
            yield from work_lines(frame, sway)
            terms = [*shear_terms(frame, sway), (frame.drive(sway), ""), *springs]
            yield from sum_lines("", terms, "= 0", per_line=2)
            yield from self._numbered(len(frame.joints) + sway)

    def solution(self, movements: Values) -> Iterator[Block]:
        count = len(self.unknowns)
        numbers = f"(1) {'and' if count == 2 else 'to'} ({count})"
        yield Text("From (1):" if count == 1 else f"Solving equations {numbers} together:")
        for at, (symbol, value) in enumerate(zip(self.unknowns, movements, strict=True)):
            of = "rotation" if at < len(self.frame.joints) else "displacement"
            yield Equation(f"{symbol} = {self.frame.writer.amount(value, of)}")

    def end_moments(self, movements: Values, moments: Values) -> Iterator[Block]:
        frame = self.frame
        yield Text("Put these back into the slope-deflection equations:")
        for end, row, moment in zip(frame.ends, self.moments, moments, strict=True):
            value = frame.writer.amount(moment, "moment")
            if row[:-1].any():
                terms = [(end.start, ""), *substituted(row[:-1], movements)]
                yield from sum_lines(f"{frame.moment(end)} =", terms, f"= {value}", per_line=3)
            else:
                yield Equation(f"{frame.moment(end)} = {value}")


def slope_deflection(structure: Structure, task: Task) -> Working:
    asked = {str(quantity.arguments[0]) for quantity in task.asked if quantity.name == "rz"}
    frame, steps = open_frame(structure, task, keep=asked)
    equations = _Equations(frame)
    movements, moments = np.zeros(0), equations.moments[:, -1]
    if any(end.stiffness for end in frame.ends):
        steps.append(Step("Slope-deflection equations", tuple(equations.member_equations())))
    if frame.joints:
        steps.append(Step("Joint equilibrium", tuple(equations.joint_equations())))
    if frame.sways:
        steps.append(Step("Shear equilibrium", tuple(equations.sway_equations())))
    if equations.unknowns:
        movements = solve(equations.equilibrium[:, :-1], -equations.equilibrium[:, -1])
        moments = settled(frame, equations.moments @ np.append(movements, 1.0))
        steps.append(Step("Joint movements", tuple(equations.solution(movements))))
        steps.append(Step("End moments", tuple(equations.end_moments(movements, moments))))
    rotations = {joint: float(value) for joint, value in zip(frame.joints, movements, strict=False)}
    sways = movements[len(frame.joints) :]
    return conclude_frame("Slope-deflection method", frame, task, steps, moments, rotations, sways)
