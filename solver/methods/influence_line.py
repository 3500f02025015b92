"""Influence lines: their ordinates, and what loads placed on them do."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solver.errors import UnsuitableMethod
from solver.methods.deformation import integral_steps
from solver.methods.deformation.compatibility import Compatibility
from solver.methods.deformation.flexibility import unit_state
from solver.methods.deformation.integrals import displacement, elastic_work
from solver.methods.deformation.redundants import removal
from solver.methods.deformation.unit_load import DISPLACEMENTS, unit_load_in_words
from solver.methods.free_bodies import deduction_steps
from solver.methods.free_bodies.cuts import larger_cuts, single_cuts
from solver.methods.free_bodies.deduction import Deduction, Inference
from solver.methods.free_bodies.equilibrium import Equilibrium
from solver.methods.free_bodies.forces import (
    INTERNAL,
    Unknown,
    global_reactions,
    needs,
    reaction_shares,
)
from solver.methods.free_bodies.free_body import NEAR, Loading, scalar
from solver.methods.free_bodies.sections import Results, at_section
from solver.methods.influence.moving_loads import AREAS, standing_effect, worst_effect
from solver.methods.influence.ordinates import Line, Path, influence, is_determinate
from solver.methods.polynomials import bracket_terms, distinct
from solver.methods.soundness import require_sound
from solver.methods.steps import Block, Equation, Step, Table, Task, Text, Working
from solver.methods.writing import (
    Writer,
    cell,
    escape,
    factor,
    fraction,
    kind,
    listing,
    number,
    sum_lines,
)
from solver.quantity import Quantity
from solver.signatures import FORCES, distance_in
from solver.structure import Structure

_ON_A_LINE = ("influence", "max_effect", "min_effect")


def influence_line(structure: Structure, task: Task) -> Working:
    require_sound(structure, task.asked)
    if len(structure.path) < 2:
        raise UnsuitableMethod(
            "an influence line needs a path: list the nodes along which the load travels, "
            "as in path: [A, B, C]"
        )
    by_line: dict[str, list[Quantity]] = {}
    for asked in task.asked or [q for q in global_reactions(structure) if q.name == "Ry"]:
        subject = _subject(asked)
        if subject.name in FORCES or subject.name in DISPLACEMENTS:
            by_line.setdefault(str(subject), []).append(asked)
    if not by_line:
        raise UnsuitableMethod(
            "nothing that is asked has an influence line: ask for a force such as Ry(A) or "
            "M(AB, 2), or for its influence, max_effect or min_effect"
        )
    writer, equilibrium = Writer(structure, task.notation), Equilibrium(structure)
    compatibility, path = Compatibility(equilibrium, equilibrium.self_stress), Path.of(structure)
    steps = [_travel(writer, path)]
    results: Results = {}
    for quantities in by_line.values():
        subject = _subject(quantities[0])
        line = influence(compatibility, path, subject, writer.sign(subject))
        more, found = _Drawing(writer, equilibrium, path, subject, line).steps(quantities)
        steps += more
        results |= found
    return Working("Influence lines", tuple(steps), results)


def _subject(asked: Quantity) -> Quantity:
    inner = asked.arguments[0] if asked.name in _ON_A_LINE else asked
    return inner if isinstance(inner, Quantity) else asked


def _travel(writer: Writer, path: Path) -> Step:
    nodes, units = writer.structure.path, writer.notation
    said = (
        f"A downward load of 1 {escape(units.force)} travels from {escape(nodes[0])} to "
        f"{escape(nodes[-1])}; $s$ is the distance it has gone, in {escape(units.length)}. "
        r"The ordinate $\eta(s)$ of a quantity's line is its value under that load alone."
    )
    if writer.structure.panels:
        said += (
            f" Floor beams deliver the load only at {listing(nodes)}, sharing it by the lever "
            "rule, so every line is straight between those points."
        )
    return Step("The moving load", (Text(said),))


@dataclass(frozen=True)
class _Drawing:
    """The line of one quantity, in the notation's sense."""

    writer: Writer
    equilibrium: Equilibrium
    path: Path
    quantity: Quantity
    line: Line

    def steps(self, asked: Sequence[Quantity]) -> tuple[list[Step], Results]:
        symbol, sign = self.writer.symbol(self.quantity), self.writer.sign(self.quantity)
        determinate = is_determinate(self.equilibrium, self.quantity)
        blocks = self._by_statics() if determinate else self._by_deflection()
        blocks += [Text("The ordinates:"), self._table()]
        later, results, measured = [], {}, False
        for each in asked:
            if each.name == "influence":
                shown, value = self._ordinate(each)
                blocks += shown
            elif each.name in _ON_A_LINE:
                shown, value = worst_effect(self.writer, self.line, each, not measured)
                measured = measured or any(
                    isinstance(b, Table) and b.header == AREAS for b in shown
                )
                greatest = (each.name == "max_effect") == (sign > 0)
                later.append(
                    Step(f"{'Greatest' if greatest else 'Least'} ${symbol}$", tuple(shown))
                )
            elif standing := standing_effect(self.writer, self.path, self.line, each):
                value = standing[1]
                later.append(Step(f"${symbol}$ under the given loads", tuple(standing[0])))
            else:
                continue
            results[str(each)] = sign * value
        return [Step(f"Influence line for ${symbol}$", tuple(blocks)), *later], results

    def _place(self, s: float) -> str:
        node = self.path.node_at(s)
        return f"{escape(node)} ($s = {number(s)}$)" if node else f"the section ($s = {number(s)}$)"

    def _by_statics(self) -> list[Block]:
        blocks: list[Block] = [
            Text(
                f"Statics fixes it. By Müller-Breslau's principle, {self._removal()} and give the "
                "release a unit displacement: the parts move as rigid bodies, so the line is "
                "straight between its corners. A unit load at each corner gives its ordinate."
            )
        ]
        explained = False
        for s in self.line.corners:
            wanted = needs(self.writer.structure, self.quantity)
            deduction, inferences = self._deduced(self.path.unit_load(s), wanted)
            if self._on_support(s) and not any(self.line.sides(s)):
                said = (
                    f"**Load at {self._place(s)}.** It goes straight into the support: $\\eta = 0$."
                )
                blocks.append(Text(said))
            elif all(map(deduction.knows, wanted)):
                if not explained:
                    blocks += deduction_steps.conventions(
                        self.writer, deduction.loading, inferences
                    )
                    explained = bool(inferences)
                blocks.append(Text(f"**Load at {self._place(s)}.**"))
                blocks += deduction_steps.equations(self.writer, deduction, inferences)
                blocks += self._reading(deduction, s)
        return blocks

    def _deduced(
        self, loading: Loading, wanted: Sequence[Unknown]
    ) -> tuple[Deduction, list[Inference]]:
        """A shear comes from a cut at the end that it is named for, though the other is quicker."""
        if self.quantity.name == "V":
            structure, member = loading.structure, str(self.quantity.arguments[0])
            far = (member, structure.members[member].end)
            cuts = single_cuts(structure) + larger_cuts(loading)
            near = Deduction(loading, cuts=[c for c in cuts if far not in c.severed(structure)])
            inferences = near.find(wanted)
            if all(map(near.knows, wanted)):
                return near, inferences
        deduction = Deduction(loading)
        return deduction, deduction.find(wanted)

    def _on_support(self, s: float) -> bool:
        node = self.path.node_at(s)
        return reaction_shares(self.writer.structure, node, "y") == {Unknown("R", node, "y"): 1.0}

    def _reading(self, deduction: Deduction, s: float) -> list[Block]:
        """The quantity from the forces just found, and the other side of a jump."""
        forces, quantity = deduction.forces(), self.quantity
        blocks = list(deduction_steps.components(self.writer, forces, [quantity]))
        if quantity.name in INTERNAL and quantity.arguments[1:]:
            blocks += at_section(self.writer, forces, quantity)
        value = self.writer.sign(quantity) * forces.value(quantity)
        for other in self.line.sides(s):
            if abs(other - value) > 1e-7 * max(1.0, abs(value)):
                said = (
                    "As the load crosses the section it passes from one free body to the other, "
                    f"and the ordinate jumps by {cell(other - value)} to {cell(other)}."
                )
                blocks.append(Text(said))
        return blocks

    def _removal(self) -> str:
        return removal(self.writer.structure, self.quantity)

    def _by_deflection(self) -> list[Block]:
        """Müller-Breslau for a force; Maxwell for a displacement."""
        writer, quantity = self.writer, self.quantity
        cut = [quantity] if quantity.name in FORCES else []
        state = unit_state(writer, self.equilibrium, cut, quantity)
        shares = elastic_work(state, state)
        if not cut:
            said = (
                "By Maxwell's theorem the line is the downward deflection of the path under "
                f"{unit_load_in_words(writer, quantity)}."
            )
            return [
                Text(said),
                *integral_steps.internal_forces(writer, state, "m"),
                *self._laws(r"\eta", 1.0),
            ]
        if not (flexibility := displacement(shares)):
            said = (
                "Rigid members share this force as they would with one very large $EA$, which gives"
            )
            return [Text(said), *self._laws(r"\eta", 1.0)]
        said = (
            f"Statics alone does not fix it. By Müller-Breslau's principle, {self._removal()} and "
            f"apply ${writer.symbol(quantity)} = 1$ there. The line is the upward deflection "
            r"$\delta(s)$ of the path, divided by the displacement $f$ at the release."
        )
        if self.equilibrium.self_stress.shape[1] > 1:
            said += (
                " The released structure is itself indeterminate, and is solved by compatibility."
            )
        times = rf"{writer.rigidity}\," if writer.rigidity else ""
        return [
            Text(said),
            *integral_steps.internal_forces(writer, state, "m"),
            *integral_steps.formula(writer.structure, "f", "m", "m"),
            *integral_steps.terms(writer, shares, "n", "n"),
            *integral_steps.summed(
                writer, shares, "f", integral_steps.over_rigidity(writer, flexibility)
            ),
            *self._laws(rf"{times}\delta", flexibility),
            Equation(r"\eta(s) = " + fraction(rf"{times}\delta(s)", number(flexibility))),
        ]

    def _laws(self, symbol: str, scale: float) -> list[Block]:
        """The line times `scale`, stretch by stretch."""
        bending = not self.line.straight
        how = (
            "Integrating $m/EI$ twice, to fit the supports,"
            if bending
            else "Virtual work at each node"
        )
        blocks: list[Block] = [Text(f"{how} gives the shape of the path.")]
        for stretch in self.line.stretches:
            terms = [(scale * size, by) for size, by in bracket_terms(stretch.brackets, "s")]
            blocks.append(Text(f"For ${number(stretch.near)} < s < {number(stretch.far)}$:"))
            blocks += sum_lines(f"{symbol} =", terms, per_line=2)
        return blocks

    def _table(self) -> Table:
        places = [s for _, s in self.path.stations] + self.line.corners
        for stretch in self.line.stretches:
            quarters = np.linspace(stretch.near, stretch.far, 5).tolist()
            places += [] if stretch.straight else quarters
        rows = []
        for s in distinct(places, NEAR * self.line.length):
            node, sides = escape(self.path.node_at(s)), self.line.sides(s)
            labels = [f"just {side} {node}".strip() for side in ("before", "past")]
            labelled = zip(labels if len(sides) > 1 else [node], sides, strict=True)
            rows += [(cell(s), label, cell(ordinate)) for label, ordinate in labelled]
        moves = kind(self.quantity) in ("displacement", "rotation") and self.writer.rigidity
        header = rf"${self.writer.rigidity}\,\eta$" if moves else r"$\eta$"
        return Table(("$s$", "Load at", header), tuple(rows))

    def _ordinate(self, asked: Quantity) -> tuple[list[Block], float]:
        s = scalar(distance_in(asked))
        stretch = self.line.stretch_at(s)
        value, first, last = self.line.at(s), stretch.at(stretch.near), stretch.at(stretch.far)
        if not s:
            return [], value  # it heads the table, and is how a diagram asks for the whole line
        of = kind(self.quantity) if self.quantity.name not in FORCES else kind(asked)
        result = self.writer.amount(value, of)
        if stretch.straight and stretch.near < s < stretch.far and first != last:
            share = fraction(number(s - stretch.near), number(stretch.far - stretch.near))
            via = f"{number(first)} + " * bool(first) + rf"{share} \times {factor(last - first)}"
            result = f"{via} = {result}"
        return [Equation(rf"\eta({number(s)}) = {result}")], value
