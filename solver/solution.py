"""A model solved under one loading."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Literal

import numpy as np

from solver.coordinates import Altered
from solver.equations import NOISE, Kind
from solver.errors import StructureError, UnstableStructure
from solver.faults import Fault, fault
from solver.forces import LinkForces, section
from solver.model import COMPONENTS, Loading, Model
from solver.piecewise import Piecewise
from solver.quantity import Quantity
from solver.response import Response
from solver.signatures import MOVEMENTS, name_in
from solver.span import Pair
from solver.sparse import (
    Number,
    Row,
    above,
    dot,
    first,
    largest_size,
    magnitude,
    shared,
    total,
)
from solver.structure import Component, NodeLoad

Measure = Literal["force", "moment", "displacement", "rotation"]
Diagram = Literal["N", "V", "M", "deflection", "axial"]


class Solution:
    def __init__(
        self, altered: Altered, loading: Loading, rotations: Mapping[str, Row] | None = None
    ) -> None:
        self.model = altered.model
        self.loading = loading
        self._altered = altered
        self._rotations = rotations or {}
        self._response = Response(altered.equations, loading)

    @cached_property
    def faults(self) -> list[Fault]:
        return [*self._altered.faults(), *_couples_on_hinges(self.model), *self._locked_strain()]

    @cached_property
    def forces(self) -> LinkForces:
        response = self._response
        return LinkForces.of(self.model, self.loading, response.forces, response.force_noise)

    def value(self, quantity: Quantity) -> Number:
        subject = name_in(quantity)
        if quantity.name in MOVEMENTS:
            return self.movement(subject, MOVEMENTS[quantity.name])
        if quantity.name == "deflection":
            x = section(quantity, self.model.axes[subject])
            value = shared(self.shape(subject, "deflection").at(x))
            return self._response.denoised(value, lambda: self._member_noise(subject))
        return self.forces.value(quantity)

    def lost_in_round_off(self, movement: Quantity) -> Iterator[Fault]:
        """The variants in which a joint's movement or a deflection has too few sound digits."""
        subject = name_in(movement)

        def noise() -> Number:
            if movement.name == "deflection":
                return self._member_noise(subject)
            column = self.model.coordinates[subject, MOVEMENTS[movement.name]]
            return self._response.movement_noise(column)

        return fault(
            self._response.blurred(noise, lambda: self._largest_inside),
            lambda: StructureError(
                f"{movement} is lost in round-off: stiff members carry the load, and others are "
                "over a million times as flexible; bring the stiffnesses closer together, or "
                "leave out the EA of a member that is meant to be rigid",
                ("members",),
            ),
        )

    @cached_property
    def _largest_inside(self) -> Number:
        return largest_size(self._movement_peaks("displacement"))

    def movement(self, node: str, component: Component) -> Number:
        if component == "rz" and node in self._rotations:
            rotation = dot(self._rotations[node], self._response.movements) / self.model.arm
            return above(rotation, self.noise("rotation"))
        moved = self._response.movement(self.model.coordinates[node, component])
        return moved / self.model.arm if component == "rz" else moved

    def diagram(self, member: str, of: Diagram) -> Piecewise:
        if of in ("deflection", "axial"):
            return self.shape(member, of).above(self._member_noise(member))
        return self.forces.diagram(member, of).above(self.noise("moment" if of == "M" else "force"))

    def shape(self, name: str, of: Diagram) -> Piecewise:
        """Movement across or along a member: its strains integrated from end to end."""
        member, axis = self.model.structure.members[name], self.model.axes[name]
        start, end = (axis.to_local(*self._translation(n)) for n in (member.start, member.end))
        if of == "deflection":
            softness = 0.0 if member.EI is None else 1 / shared(member.EI)
            curvature = self.forces.diagram(name, "M").scaled(softness)
            return curvature.integral().integral().between(start[1], end[1])
        softness = 0.0 if member.EA is None else 1 / shared(member.EA)
        return self.forces.diagram(name, "N").scaled(softness).integral().between(start[0], end[0])

    def _translation(self, node: str) -> Pair:
        return self.movement(node, "x"), self.movement(node, "y")

    def noise(self, kind: Measure) -> Number:
        if kind in ("force", "moment"):
            return self.forces.force_noise if kind == "force" else self.forces.moment_noise
        return self._movement_noise / (self.model.arm if kind == "rotation" else 1.0)

    @cached_property
    def _movement_noise(self) -> Number:
        return largest_size(map(self._member_noise, self.model.members))

    def _member_noise(self, name: str) -> Number:
        member, span = self.model.structure.members[name], self.loading.spans[name]
        own, length = self.model.members[name], span.axis.length
        columns = (
            self.model.coordinates[n, c] for n in (member.start, member.end) for c in COMPONENTS[:2]
        )
        noise = total(map(self._response.movement_noise, columns))
        if member.EI is not None:
            links = own.start_moment | own.end_moment
            moment = total(
                magnitude(arm) * self._response.link_noise(k) for k, arm in links.items()
            )
            noise = (
                noise
                + (moment + NOISE * span.size * length) * length * length / shared(member.EI) / 12
            )
        return noise

    def largest(self, kind: Measure) -> Number:
        if kind in ("force", "moment"):
            return above(largest_size(self._force_peaks(kind)), self.noise(kind))
        # A rotation is compared with the round-off of movements as a coordinate, times the arm.
        scale = self.model.arm if kind == "rotation" else 1.0
        peak = largest_size(self._movement_peaks(kind)) * scale
        return self._response.denoised(peak, lambda: self._movement_noise) / scale

    def _force_peaks(self, kind: Measure) -> Iterator[Number]:
        forces, structure = self.forces, self.model.structure
        for node in structure.supports:
            yield from (
                forces.reaction(node, c) for c in COMPONENTS if (c == "rz") == (kind == "moment")
            )
        for name in structure.members:
            for of in ("M",) if kind == "moment" else ("N", "V"):
                yield shared(forces.diagram(name, of).largest_size())
            if kind == "moment":
                ends = forces.ends(name)
                yield from (ends.start, ends.end)

    def _movement_peaks(self, kind: Measure) -> Iterator[Number]:
        for (_, component), column in self.model.coordinates.items():
            if (component == "rz") == (kind == "rotation"):
                yield self._response.movements.get(column, 0.0) / self.model.scale(component)
        for name in self.model.members:
            across = self.shape(name, "deflection")
            lines = (
                [across.derivative()] if kind == "rotation" else [across, self.shape(name, "axial")]
            )
            yield from (shared(line.largest_size()) for line in lines)

    def _locked_strain(self) -> Iterator[Fault]:
        if not self.loading.initial:
            return
        strains = self._altered.equations.apply(Kind.locked_in, self.loading.initial)

        def explain() -> StructureError:
            def blame(name: str) -> tuple[bool, float]:
                link = self.model.members[name].axial
                strain = abs(first(strains.get(link, 0.0)))
                caused = first(self.loading.initial.get(link, 0.0)) != 0
                return caused and strain > NOISE * first(worst), strain

            name = max(self.model.members, key=blame)
            return StructureError(
                f"member {name} needs an EA: it is axially rigid, yet temperature, lack of fit or "
                "a support's movement strains it, which would take an infinite force",
                ("members", name),
            )

        worst = largest_size(strains.values())
        yield from fault(worst > 0, explain)


def _couples_on_hinges(model: Model) -> Iterator[Fault]:
    couples: dict[str, list[tuple[int, Number]]] = {}
    for index, load in enumerate(model.structure.loads):
        if not isinstance(load, NodeLoad) or (load.node, "rz") in model.coordinates:
            continue
        if load.mz.any():
            couples.setdefault(load.node, []).append((index, shared(load.mz)))
    for node, loads in couples.items():
        yield from _spinning(node, loads)


def _spinning(node: str, couples: list[tuple[int, Number]]) -> Iterator[Fault]:
    sizes = [couple for _, couple in couples]
    return fault(
        np.abs(total(sizes)) > NOISE * largest_size(sizes),
        lambda: UnstableStructure(
            f"a couple acts on node {node}, which is free to rotate because every member is hinged "
            "there; put the couple on the end of the member that it turns",
            ("loads", couples[0][0], "mz"),
        ),
    )
