"""The work that one set of forces does through the deformations that another causes.

    1·Δ = Σ ∫ mM/EI dx + Σ nNL/EA + Σ n δL + Σ rR/k − Σ r s

Small letters are the virtual forces, δL a free change of length and s a support's movement.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.methods.free_bodies.forces import Forces, Unknown, reactions, settlement, spring
from solver.methods.free_bodies.free_body import scalar
from solver.methods.polynomials import integral, total
from solver.structure import Misfit, Temperature, Values


@dataclass(frozen=True)
class Bending:
    member: str
    near: float
    far: float
    real: Values
    virtual: Values
    rigidity: float

    @property
    def value(self) -> float:
        return integral(np.convolve(self.real, self.virtual), self.near, self.far) / self.rigidity


@dataclass(frozen=True)
class Stretching:
    """A length of member over which the virtual force is constant; `real` is the mean force."""

    member: str
    length: float
    real: float
    virtual: float
    rigidity: float

    @property
    def value(self) -> float:
        return self.real * self.virtual * self.length / self.rigidity


@dataclass(frozen=True)
class SelfStrain:
    load: Temperature | Misfit
    length: float
    virtual: float

    @property
    def value(self) -> float:
        if isinstance(self.load, Misfit):
            return self.virtual * scalar(self.load.excess)
        return self.virtual * scalar(self.load.alpha * self.load.change) * self.length


@dataclass(frozen=True)
class Spring:
    reaction: Unknown
    real: float
    virtual: float
    stiffness: float

    @property
    def value(self) -> float:
        return self.real * self.virtual / self.stiffness


@dataclass(frozen=True)
class Settlement:
    reaction: Unknown
    movement: float
    virtual: float

    @property
    def value(self) -> float:
        return -self.virtual * self.movement


Share = Bending | Stretching | SelfStrain | Spring | Settlement


def elastic_work(real: Forces, virtual: Forces) -> list[Share]:
    """The terms from members that bend or stretch, and from springs."""
    structure = real.loading.structure
    shares: list[Share] = []
    for name, member in structure.members.items():
        if member.EI is not None:
            shares += _bending(real, virtual, name, scalar(member.EI))
        if member.EA is not None:
            shares += stretching(real, virtual, name, scalar(member.EA))
    for reaction in reactions(structure):
        if (stiffness := spring(structure, reaction)) and real[reaction] and virtual[reaction]:
            shares.append(Spring(reaction, real[reaction], virtual[reaction], stiffness))
    return shares


def imposed_work(real: Forces, virtual: Forces) -> list[Share]:
    """The terms from temperature, misfit and the movement of supports."""
    structure = real.loading.structure
    shares: list[Share] = []
    for load in real.loading.strains:
        length = real.loading.members[load.member].length
        shares.append(SelfStrain(load, length, mean_axial(virtual, load.member, 0.0, length)))
    shares += [Settlement(r, settlement(structure, r), virtual[r]) for r in reactions(structure)]
    return [share for share in shares if share.value]


def displacement(shares: list[Share]) -> float:
    return total(share.value for share in shares)


def stretching(real: Forces, virtual: Forces, member: str, rigidity: float) -> list[Stretching]:
    return [
        Stretching(
            member,
            far - near,
            mean_axial(real, member, near, far),
            mean_axial(virtual, member, near, far),
            rigidity,
        )
        for near, far in pairwise(virtual.breaks(member, "N"))
    ]


def mean_axial(forces: Forces, member: str, near: float, far: float) -> float:
    places = [near, *(x for x in forces.breaks(member, "N") if near < x < far), far]
    areas = (integral(forces.curve(member, "N", a), a, b) for a, b in pairwise(places))
    return total(areas) / (far - near)


def _bending(real: Forces, virtual: Forces, member: str, rigidity: float) -> Iterator[Bending]:
    body = real.loading.members[member]
    for near, far in pairwise(body.breaks(body.bending + virtual.loading.members[member].bending)):
        moment, unit = real.curve(member, "M", near), virtual.curve(member, "M", near)
        if moment.any() and unit.any():
            yield Bending(member, near, far, moment, unit, rigidity)
