"""Reactions and internal forces, from each member's end forces and the loads on it."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass

from solver.model import Loading, Model, fixed_end_moments
from solver.piecewise import Piecewise
from solver.quantity import Quantity
from solver.signatures import EXTREMES, MOMENTS, REACTIONS, distance_in, name_in
from solver.span import Axis, EndForces, Span
from solver.sparse import Number, Row, above, dot, plus, shared
from solver.structure import Component, Structure


@dataclass(frozen=True, eq=False)
class Forces(ABC):
    """Forces that are in equilibrium with the loads on `spans`, however they were found."""

    structure: Structure
    spans: Mapping[str, Span]
    force_noise: Number
    moment_noise: Number

    @abstractmethod
    def ends(self, member: str) -> EndForces: ...

    @abstractmethod
    def reaction(self, node: str, component: Component) -> Number: ...

    def diagram(self, member: str, of: str) -> Piecewise:
        span = self.spans[member]
        return {"N": span.axial_force, "V": span.shear, "M": span.moment}[of](self.ends(member))

    def value(self, quantity: Quantity) -> Number:
        name, subject = quantity.name, name_in(quantity)
        if name in EXTREMES:
            moment = self.diagram(subject, "M")
            value, place = (moment.minimum if name == "Mmin" else moment.maximum)(self.moment_noise)
            return place if name == "xMmax" else above(value, self.moment_noise)
        noise = self.moment_noise if name in MOMENTS else self.force_noise
        if name in REACTIONS:
            return above(self.reaction(subject, REACTIONS[name]), noise)
        if name == "Mend":
            ends = self.ends(subject)
            at_start = name_in(quantity, 1) == self.structure.members[subject].start
            return above(ends.start if at_start else ends.end, noise)
        span = self.spans[subject]
        if name == "N" and not span.loaded:
            return above(self.ends(subject).tension, noise)
        return above(shared(self.diagram(subject, name).at(section(quantity, span.axis))), noise)


def section(quantity: Quantity, axis: Axis) -> Number:
    """Where along its member a quantity is taken: at mid-length unless it says."""
    x = distance_in(quantity)
    return axis.length / 2 if x is None else axis.place(x)


@dataclass(frozen=True, eq=False)
class LinkForces(Forces):
    """The fixed-end forces, and on top of them the forces in a model's links."""

    model: Model
    links: Row

    @classmethod
    def of(cls, model: Model, loading: Loading, links: Row, noise: Number = 0.0) -> "LinkForces":
        return cls(model.structure, loading.spans, noise, noise * model.arm, model, links)

    def ends(self, member: str) -> EndForces:
        own = self.model.members[member]
        start, end = fixed_end_moments(self.structure.members[member], self.spans[member])
        return EndForces(
            self.links.get(own.axial, 0.0),
            plus(start, dot(own.start_moment, self.links)),
            plus(end, dot(own.end_moment, self.links)),
        )

    def reaction(self, node: str, component: Component) -> Number:
        return dot(self.model.reaction(node, component), self.links)
