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
from solver.methods.deformation.mirrored_forces import MirroredForce, mirrored_forces
from solver.methods.deformation.redundants import Release, removal
from solver.methods.deformation.unit_load import determinate_analysis
from solver.methods.free_bodies.equilibrium import independent
from solver.methods.free_bodies.forces import Forces
from solver.methods.free_bodies.free_body import Loading
from solver.methods.joints.symmetry import SYMMETRY, Mirror, find_mirror, statement, unused
from solver.methods.polynomials import total
from solver.methods.steps import Block, Equation, Step, Text
from solver.methods.writing import Term, Writer, kind, number, sum_lines, terms_per_line, worked_sum
from solver.quantity import Quantity
from solver.structure import Values


@dataclass(frozen=True, eq=False)
class ConsistentDeformation:
    """Each redundant X is in the notation's sense, and so is the displacement that goes with it."""

    writer: Writer
    released: Release
    loading: Loading
    symmetry: bool = False
    """Whether to let symmetry stand in for as many compatibility equations as it can."""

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
        gaps = [pair.excess(self.writer, self.primary) for pair in self._mirrored]
        gaps += [displacement(self._gaps[index]) for index in self._closed]
        matrix = np.vstack([self._mirrored_rows, self.flexibility[self._closed]])
        elastic = [total(row) for row in -np.linalg.inv(matrix) * gaps]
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
        if self.symmetry:
            steps.append(self._symmetry())
        if self._closed:
            coefficients = coefficient_blocks(self.writer, self._elastic_units, self._closed)
            if len(self.released.elastic) > 1 and not self._mirrored:
                coefficients.append(matrix_block(self.writer, "F", self.flexibility))
            steps += [
                Step("Displacements at the releases", tuple(self._displacements())),
                Step("Flexibility coefficients", tuple(coefficients)),
            ]
        closing = tuple(self._compatibility() + self._axial())
        return [*steps, Step("Compatibility", closing)] if closing else steps

    def superposed(self, quantity: Quantity) -> list[Block]:
        """A force as its value in the released structure plus its share of each redundant."""
        sign, writer = self.writer.sign(quantity), self.writer
        shares = [sign * unit.value(quantity) for unit in self.units]
        terms = _in_redundants(sign * self.primary.value(quantity), shares)
        value = self.forces.value(quantity)
        if not any(shares):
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

    @cached_property
    def _mirror(self) -> Mirror | str:
        return find_mirror(self.writer.structure)

    @cached_property
    def _mirrored(self) -> list[MirroredForce]:
        if not self.symmetry or isinstance(self._mirror, str):
            return []
        return mirrored_forces(self._mirror, self.released, self.loading)

    @cached_property
    def _mirrored_rows(self) -> Values:
        """`(mirrored forces, elastic redundants)`"""
        units = self._elastic_units
        rows = [[pair.excess(self.writer, unit) for unit in units] for pair in self._mirrored]
        return np.array(rows).reshape(len(rows), len(units))

    @cached_property
    def _closed(self) -> list[int]:
        """The releases whose compatibility is needed; symmetry then sees to the others."""
        known = len(self._mirrored)
        if not known:
            return list(range(len(self.released.elastic)))
        rows = (
            np.vstack([self._mirrored_rows, self.flexibility]) / self.flexibility.diagonal() ** 0.5
        )
        rows /= np.linalg.norm(rows, axis=1, keepdims=True)
        return [index - known for index in independent(rows)[known:]]

    def _symmetry(self) -> Step:
        if isinstance(self._mirror, str):
            return unused(self._mirror)
        if not self._mirrored:
            return unused("it says nothing of the redundants that statics does not")
        said = (
            f"{statement(self._mirror)} Write each force as its value in the released structure "
            "plus its share of each redundant; each line then replaces a compatibility equation."
        )
        blocks: list[Block] = [Text(said)]
        for pair, row in zip(self._mirrored, self._mirrored_rows.tolist(), strict=True):
            terms = _in_redundants(pair.excess(self.writer, self.primary), row)
            before = rf"{pair.written(self.writer)}:\quad"
            blocks += sum_lines(before, terms, "= 0", terms_per_line(terms, 30))
        solved = [] if self._closed else self._values(self.released.elastic)
        return Step(SYMMETRY, (*blocks, *solved))

    def _split_gaps(self) -> dict[int, tuple[list[Share], float]]:
        """Each gap to close without the movement of its own support, and that movement."""
        own = self.released.given(self.primary)
        split = {}
        for index in self._closed:
            shares = self._gaps[index]
            moved: list[Share] = [
                s for s in shares if isinstance(s, Settlement) and s.reaction in own
            ]
            split[index] = (
                [s for s in shares if not any(s is m for m in moved)],
                -displacement(moved),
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
            rf"\Delta_{{{i + 1}}}": (shares, "N_{0}", f"n_{{{i + 1}}}")
            for i, (shares, _) in self._split_gaps().items()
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
        if not self._closed:
            return []
        gaps, rigidity = self._split_gaps(), self.writer.rigidity
        said = r"The redundants must close the gap at each release: $\Delta_{i} + \sum f_{ij} X_{j}"
        moved = any(movement for _, movement in gaps.values())
        said += " = s_{i}$, where $s_{i}$ is the movement of that support." if moved else " = 0$."
        blocks: list[Block] = [Text(said + f" Multiplied by ${rigidity}$:" * bool(rigidity))]
        for index, (shares, movement) in gaps.items():
            terms = _in_redundants(displacement(shares), self.flexibility[index].tolist())
            blocks += sum_lines("", terms, f"= {number(movement)}", terms_per_line(terms))
        together = " with those from symmetry" * bool(self._mirrored)
        blocks += [Text(f"Solved together{together}, these give")] * (len(self.flexibility) > 1)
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


def _in_redundants(constant: float, shares: Sequence[float]) -> list[Term]:
    return [(constant, ""), *((share, f"X_{{{i}}}") for i, share in enumerate(shares, 1))]
