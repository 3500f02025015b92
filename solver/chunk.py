"""As many variants as are worked at once, and the way from a quantity to what computes it."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from solver.approximate import METHODS, approximate
from solver.coordinates import matrix
from solver.distribution import LockedJoints
from solver.errors import StructureError
from solver.faults import Fault, fault, marked, shown
from solver.imposed import Imposed, impose, same_quantity
from solver.indeterminacy import free_components, kinematic_degree, skeleton_of, static_degree
from solver.influence import influence_line
from solver.model import Loading, Model
from solver.moving import worst_effect
from solver.piecewise import Piecewise
from solver.quantity import Quantity
from solver.signatures import MOVEMENTS, distance_in, name_in, quantities_in, series_in
from solver.solution import Solution
from solver.span import Axis
from solver.sparse import Number, above, shared, total
from solver.structure import Structure, Values, arrays_in
from solver.validation import finite, number_faults, within

Answer = tuple[Number, list[Fault]]


class Chunk:
    """`faults` marks the variants whose numbers make no sense; nothing else works if all are so.

    A sound variant stands in for each of them, so that nothing downstream meets a zero length.
    """

    def __init__(self, structure: Structure, imposed: Imposed) -> None:
        self._measure(structure)
        self.faults = list(number_faults(structure, self._lengths))
        bad = marked(self.faults, structure.variants)
        self.hopeless = bool(bad.all())
        if bad.any() and not self.hopeless:
            self._measure(structure.select(np.where(bad, bad.argmin(), np.arange(len(bad)))))
        self._imposed = imposed

    def _measure(self, structure: Structure) -> None:
        self._structure = structure
        nodes, members = structure.nodes, structure.members
        self._axes = {n: Axis.between(nodes[m.start], nodes[m.end]) for n, m in members.items()}
        self._lengths = {name: axis.length for name, axis in self._axes.items()}
        if structure.spatial:
            self._lengths = {name: shared(structure.length(name)) for name in members}

    @cached_property
    def _model(self) -> Model:
        return Model(self._structure, self._axes)

    @cached_property
    def _loading(self) -> Loading:
        return self._model.loading(self._structure.loads, settling=True)

    @cached_property
    def _locked(self) -> LockedJoints:
        return LockedJoints(self._model, self._loading)

    @cached_property
    def solution(self) -> Solution:
        imposition = impose(self._model, self._loading, self._imposed)
        return Solution(imposition.altered, imposition.loading, imposition.rotations)

    @cached_property
    def solution_faults(self) -> list[Fault]:
        faults: list[Fault] = []
        for quantity, value in self._imposed:
            faults += self._argument_faults(quantity)
            faults += finite(value, f"the value imposed on {quantity}")
        return faults + self.solution.faults

    def value(self, quantity: Quantity) -> Answer:
        value, faults = self._answer(quantity)
        return value, [*self._argument_faults(quantity), *faults]

    def influence_line(self, quantity: Quantity) -> tuple[Piecewise, list[Fault]]:
        influence, faults = influence_line(self._model, quantity)
        return influence.line, [*self._argument_faults(quantity), *faults]

    def _answer(self, quantity: Quantity) -> Answer:
        name, inner = quantity.name, quantities_in(quantity)
        if name in ("dsi", "dki"):
            return self._degree(quantity)
        if name in ("FEM", "DF"):
            work = (
                self._locked.fixed_end_moment if name == "FEM" else self._locked.distribution_factor
            )
            modified = bool(quantity.options.get("modified"))
            return work(name_in(quantity), name_in(quantity, 1), modified), []
        if name in ("K", "F"):
            return matrix(self._model, "K" if name == "K" else "F", inner)
        if name in METHODS:
            return approximate(self._structure, name, inner[0])
        if inner:
            return self._moving(quantity, inner[0])
        for imposed, value in self._imposed:
            if same_quantity(imposed, quantity):
                return value, self.solution_faults
        faults = self.solution_faults
        if name == "deflection":
            faults = [*faults, *self._unknown_sag(name_in(quantity))]
        if name == "deflection" or name in MOVEMENTS:
            faults = [*faults, *self.solution.lost_in_round_off(quantity)]
        return self.solution.value(quantity), faults

    def _unknown_sag(self, member: str) -> Iterator[Fault]:
        if self._structure.members[member].EI is None:
            yield from fault(
                self.solution.diagram(member, "M").largest_size() > 0,
                lambda: StructureError(
                    f"member {member} needs an EI for its deflection to be known: it is a truss "
                    "bar, but loads between its ends bend it",
                    ("members", member),
                ),
            )

    def _degree(self, quantity: Quantity) -> Answer:
        skeleton = skeleton_of(self._structure)
        if quantity.name == "dsi":
            return static_degree(skeleton)
        if quantity.arguments:
            return total(free_components(skeleton, name_in(quantity)).values()), []
        return kinematic_degree(skeleton), []

    def _moving(self, quantity: Quantity, effect: Quantity) -> Answer:
        influence, faults = influence_line(self._model, effect)
        s = distance_in(quantity)
        if s is None:
            return worst_effect(influence, quantity), faults
        length = influence.line.edges[-1]
        faults += within(s, length, f"influence({effect}, s) puts the load", "the path")
        return above(influence.at(s), influence.noise), faults

    def _argument_faults(self, quantity: Quantity) -> Iterator[Fault]:
        inner, x = quantities_in(quantity), distance_in(quantity)
        for each in inner:
            yield from self._argument_faults(each)
        if x is not None and not inner:
            member = name_in(quantity)
            subject = f"{quantity.name}({member}, x) is asked"
            yield from within(x, self._lengths[member], subject, f"member {member}")
        for key, option in quantity.options.items():
            for number in arrays_in(option):
                yield from finite(number, f"a value of {key} in {quantity.name}")
        for gap in series_in(quantity, "gaps"):
            yield from _negative_gap(quantity, gap)


def _negative_gap(quantity: Quantity, gap: Values) -> Iterator[Fault]:
    return fault(
        gap < 0,
        lambda: StructureError(
            f"a gap in {quantity.name} is {shown(gap)}; list the axles in the path's direction, "
            "with the distances between them"
        ),
    )
