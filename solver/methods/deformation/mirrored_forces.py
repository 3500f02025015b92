"""What symmetry says of the redundants. Each thing it says saves a compatibility equation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from solver.methods.deformation.redundants import Release, participation
from solver.methods.free_bodies.cuts import ends
from solver.methods.free_bodies.equilibrium import SINGULAR, independent
from solver.methods.free_bodies.forces import Forces, global_reactions
from solver.methods.free_bodies.free_body import Loading
from solver.methods.joints.symmetry import Mirror
from solver.methods.polynomials import total
from solver.methods.writing import Writer, linear_sum
from solver.quantity import Quantity


@dataclass(frozen=True)
class MirroredForce:
    """`force = factor * image`"""

    force: Quantity
    image: Quantity
    factor: int

    def excess(self, writer: Writer, forces: Forces) -> float:
        """By how much these forces fail it, in the notation's sense."""
        terms = [forces.value(self.force)]
        if self.image != self.force:
            terms.append(-self.factor * forces.value(self.image))
        return writer.sign(self.force) * total(terms)

    def written(self, writer: Writer) -> str:
        terms = [(self.factor, writer.symbol(self.image))] * (self.image != self.force)
        return f"{writer.symbol(self.force)} = {linear_sum(terms)}"


def mirrored_forces(mirror: Mirror, released: Release, loading: Loading) -> list[MirroredForce]:
    """As many as say something new about the redundants; those about the redundants come first."""
    equilibrium = released.equilibrium
    pairs = sorted(
        _pairs(mirror, loading),
        key=lambda pair: (
            (pair.force not in released.elastic) + (pair.image not in released.elastic)
        ),
    )
    rigid = equilibrium.rigid_part(equilibrium.self_stress)
    felt = np.abs(participation(equilibrium, [pair.force for pair in pairs], rigid)).sum(axis=1)
    pairs = [pair for pair, size in zip(pairs, felt, strict=True) if size < SINGULAR]
    own, images = (
        participation(equilibrium, forces, equilibrium.self_stress)
        for forces in ([pair.force for pair in pairs], [pair.image for pair in pairs])
    )
    rows = own - np.array([pair.factor for pair in pairs])[:, None] * images
    return [pairs[index] for index in independent(rows)]


def _pairs(mirror: Mirror, loading: Loading) -> Iterator[MirroredForce]:
    structure = loading.structure

    def paired(name: str, own: Sequence[str], image: Sequence[str]) -> MirroredForce:
        factor = mirror.parity * (1 if name in ("Ry", "N") else -1)
        return MirroredForce(Quantity(name, tuple(own)), Quantity(name, tuple(image)), factor)

    for reaction in global_reactions(structure):
        node = str(reaction.arguments[0])
        if mirror.nodes[node] in structure.supports:
            yield paired(reaction.name, [node], [mirror.nodes[node]])
    for member, node in ends(structure):
        if not structure.members[member].hinged_at(node):
            yield paired("Mend", [member, node], [mirror.members[member], mirror.nodes[node]])
    bodies = loading.members
    for member, image in mirror.members.items():
        uniform = not (bodies[member].stretching or bodies[image].stretching)
        if uniform and member not in mirror.evened:
            yield paired("N", [member], [image])
