"""Finds the redundants: the gaps that the loads open in the released structure must close."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.methods.counting import static_count
from solver.methods.deformation import integral_steps
from solver.methods.deformation.compatibility import flexibility, rigid_shares
from solver.methods.deformation.flexibility import (
    WRITTEN_OUT,
    coefficient_blocks,
    evaluated,
    matrix_block,
)
from solver.methods.deformation.integrals import (
    Settlement,
    Share,
    displacement,
    elastic_work,
    imposed_work,
)
from solver.methods.deformation.redundants import Release, removal
from solver.methods.deformation.unit_load import determinate_analysis
from solver.methods.free_bodies.forces import Forces
from solver.methods.free_bodies.free_body import Loading
from solver.methods.polynomials import total
from solver.methods.steps import Block, Equation, Step, Text
from solver.methods.writing import Writer, kind, number, sum_lines, terms_per_line, worked_sum
from solver.quantity import Quantity
from solver.structure import Values


@dataclass(frozen=True, eq=False)
class ConsistentDeformation:
    """Each redundant X is in the notation's sense, and so is the displacement that goes with it."""

    writer: Writer
    released: Release
    loading: Loading

    @cached_property
    def primary(self) -> Forces:
        """The released structure under the loads."""
        return self.released.equilibrium.forces(self._loaded_state, self.loading)

    @cached_property
    def units(self) -> list[Forces]:
        """The released structure under each X = 1."""
        return [self.released.equilibrium.forces(state) for state in self._unit_states.T]

    @cached_property
    def flexibility(self) -> Values:
        return flexibility(self._elastic_units)

    @cached_property
    def amounts(self) -> list[float]:
        """Each X."""
        equilibrium, count = self.released.equilibrium, len(self.released.elastic)
        gaps = [displacement(shares) for shares in self._gaps]
        elastic = [total(row) for row in -np.linalg.inv(self.flexibility) * gaps]
        state = self._loaded_state + self._unit_states[:, :count] @ np.array(elastic)
        if not self.released.rigid:
            return elastic
        real = equilibrium.forces(state, self.loading)
        rigid = equilibrium.rigid_part(equilibrium.self_stress)
        final = equilibrium.forces(
            state + rigid @ rigid_shares(equilibrium, real, rigid), self.loading
        )
        return [self.writer.sign(each) * final.value(each) for each in self.released.redundants]

    @cached_property
    def forces(self) -> Forces:
        """The real structure under the loads."""
        state = self._loaded_state + self._unit_states @ np.array(self.amounts)
        return self.released.equilibrium.forces(state, self.loading)

    def steps(self) -> list[Step]:
        """From the choice of redundants to their values."""
        steps = [
            Step("Redundants", tuple(self._choice())),
            Step("The released structure under the loads", tuple(self._analysis(self.primary, 0))),
        ]
        for index, unit in enumerate(self._elastic_units, 1):
            title = f"The released structure under $X_{{{index}}} = 1$"
            steps.append(Step(title, tuple(self._analysis(unit, index))))
        if self.released.elastic:
            coefficients = coefficient_blocks(self.writer, self._elastic_units)
            if len(self.released.elastic) > 1:
                coefficients.append(matrix_block(self.writer, "F", self.flexibility))
            steps += [
                Step("Displacements at the releases", tuple(self._displacements())),
                Step("Flexibility coefficients", tuple(coefficients)),
            ]
        return [*steps, Step("Compatibility", tuple(self._compatibility() + self._axial()))]

    def superposed(self, quantity: Quantity) -> list[Block]:
        """A force as its value in the released structure plus its share of each redundant."""
        sign, writer = self.writer.sign(quantity), self.writer
        terms = [(sign * self.primary.value(quantity), "")]
        terms += [(sign * u.value(quantity), f"X_{{{i}}}") for i, u in enumerate(self.units, 1)]
        value = self.forces.value(quantity)
        if not any(share for share, _ in terms[1:]):
            return [writer.result(quantity, value)]
        return list(worked_sum(writer.symbol(quantity), terms, writer.value(quantity, value)))

    @cached_property
    def _loaded_state(self) -> Values:
        return self.released.state(self.loading)

    @cached_property
    def _unit_states(self) -> Values:
        return self.released.states * [self.writer.sign(each) for each in self.released.redundants]

    @property
    def _elastic_units(self) -> list[Forces]:
        return self.units[: len(self.released.elastic)]

    @cached_property
    def _gaps(self) -> list[list[Share]]:
        """The terms of each release's displacement when every X is zero."""
        return [
            elastic_work(self.primary, unit) + imposed_work(self.primary, unit)
            for unit in self._elastic_units
        ]

    def _split_gaps(self) -> list[tuple[list[Share], float]]:
        """Each gap without the movement of its own support, and that movement."""
        own = self.released.given(self.primary)
        split = []
        for shares in self._gaps:
            moved: list[Share] = [
                s for s in shares if isinstance(s, Settlement) and s.reaction in own
            ]
            split.append(
                ([s for s in shares if not any(s is m for m in moved)], -displacement(moved))
            )
        return split

    def _choice(self) -> list[Block]:
        structure = self.writer.structure
        blocks = static_count(structure)[0]
        blocks.append(Text("Release it to leave a determinate structure:"))
        for index, redundant in enumerate(self.released.redundants, 1):
            symbol = self.writer.symbol(redundant)
            blocks.append(Text(f"$X_{{{index}}} = {symbol}$: {removal(structure, redundant)}."))
        return blocks

    def _analysis(self, forces: Forces, index: int) -> list[Block]:
        moment = f"m_{{{index}}}" if index else "M_{0}"
        return determinate_analysis(self.writer, self.released, forces, moment, in_full=index <= 1)

    def _displacements(self) -> list[Block]:
        works = {
            rf"\Delta_{{{i}}}": (shares, "N_{0}", f"n_{{{i}}}")
            for i, (shares, _) in enumerate(self._split_gaps(), 1)
        }
        return [
            Text(
                r"By virtual work, the displacement $\Delta_{i}$ of the released structure "
                "at $X_{i}$, in the direction of $X_{i}$, is"
            ),
            *integral_steps.formula(
                self.writer.structure, r"\Delta_{i}", "M_{0}", "m_{i}", imposed=True
            ),
            *evaluated(self.writer, works, in_full=len(works) <= WRITTEN_OUT),
        ]

    def _compatibility(self) -> list[Block]:
        if not self.released.elastic:
            return []
        gaps, rigidity = self._split_gaps(), self.writer.rigidity
        said = r"The redundants must close the gap at each release: $\Delta_{i} + \sum f_{ij} X_{j}"
        moved = any(movement for _, movement in gaps)
        said += " = s_{i}$, where $s_{i}$ is the movement of that support." if moved else " = 0$."
        blocks: list[Block] = [Text(said + f" Multiplied by ${rigidity}$:" * bool(rigidity))]
        for row, (shares, movement) in zip(self.flexibility.tolist(), gaps, strict=True):
            terms = [(entry, f"X_{{{j}}}") for j, entry in enumerate(row, 1)]
            terms.insert(0, (displacement(shares), ""))
            blocks += sum_lines("", terms, f"= {number(movement)}", terms_per_line(terms))
        blocks += [Text("Solved together, these give")] * (len(gaps) > 1)
        return blocks + self._values(self.released.elastic)

    def _axial(self) -> list[Block]:
        if not self.released.rigid:
            return []
        symbols = ", ".join(f"${self.writer.symbol(each)}$" for each in self.released.rigid)
        said = (
            f"Only axially rigid members feel {symbols}, so bending cannot settle that. Give those "
            r"members one very large $EA$: their lengths must still fit, $\sum n N L = 0$, so"
        )
        return [Text(said), *self._values(self.released.rigid)]

    def _values(self, redundants: Sequence[Quantity]) -> list[Block]:
        numbered = enumerate(zip(self.released.redundants, self.amounts, strict=True), 1)
        return [
            Equation(f"X_{{{i}}} = {self.writer.symbol(q)} = {self.writer.amount(x, kind(q))}")
            for i, (q, x) in numbered
            if q in redundants
        ]
