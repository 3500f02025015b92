"""Ask a batch of structures for any quantity."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar, get_args

import numpy as np

from solver import polynomial
from solver.chunk import Chunk
from solver.errors import StructureError
from solver.faults import Fault, marked
from solver.imposed import Imposed
from solver.model import turning_joints
from solver.piecewise import Piecewise
from solver.quantity import Quantity
from solver.signatures import check_coordinate, check_quantity
from solver.solution import Diagram, Measure
from solver.sparse import Number
from solver.structure import Mask, Structure, Values, arrays_in, select, values
from solver.validation import check_topology

T = TypeVar("T")
Work = Callable[[Chunk, Quantity], tuple[T, list[Fault]]]

_CHUNK_VARIANTS = 12_000
_CHUNK_BYTES = 128 << 20
_KEPT_BYTES = 256 << 20
_DEGREES = {"N": 2, "V": 2, "M": 3, "axial": 3, "deflection": 5}


@dataclass(frozen=True, eq=False)
class _Failure:
    """The variants that a request left unanswered. To learn why, it is made again of one alone."""

    variants: Mask
    quantity: Quantity
    work: Work[object]


class Analysis:
    """A structure, solved when a quantity first needs it, a bounded number of variants at a time.

    A variant that has no answer gives NaN, and `fault` says why. `StructureError` is raised only
    for what is wrong by its form.

    `imposed` pairs quantities with values: a movement is prescribed, and a force is released and
    applied as a load. It acts on the solved structure, not on its matrices or influence lines.
    """

    def __init__(self, structure: Structure, imposed: Imposed = ()) -> None:
        check_topology(structure)
        for quantity, _ in imposed:
            check_coordinate(structure, quantity)
        self.structure = structure
        self._imposed = tuple((quantity, values(value)) for quantity, value in imposed)
        self._variants = _variants(structure.variants, self._imposed)
        footprint = _bytes_per_variant(structure)
        self._size = max(1, min(_CHUNK_VARIANTS, _CHUNK_BYTES // footprint))
        self._keep = max(self._size, _KEPT_BYTES // footprint)
        self._chunks: dict[int, Chunk] = {}
        self._failures: list[_Failure] = []

    def value(self, quantity: Quantity) -> Values:
        """Shape `(variants,)`, or `(variants, n, n)` for K and F. Round-off gives exactly zero."""
        check_quantity(self.structure, quantity)
        square = (len(quantity.arguments),) * 2 if quantity.name in ("K", "F") else ()
        return self._numbers(quantity, Chunk.value, square)

    def largest(self, kind: Measure) -> Values:
        """The largest size of that kind anywhere in the solved structure, inside members too."""
        return self._numbers(
            self._whole(), lambda chunk, _: (chunk.solution.largest(kind), chunk.solution_faults)
        )

    def noise(self, kind: Measure) -> Values:
        """The size below which a value of that kind may be round-off."""
        return self._numbers(
            self._whole(), lambda chunk, _: (chunk.solution.noise(kind), chunk.solution_faults)
        )

    def diagram(self, member: str, of: Diagram) -> Piecewise:
        """Over distance from the member's start. "axial" is movement along it."""
        if of not in get_args(Diagram):
            raise StructureError(
                f'there is no diagram of "{of}" (there are: {", ".join(_DEGREES)})'
            )
        asked = Quantity("N", (member,))
        check_quantity(self.structure, asked)
        return self._lines(
            asked,
            lambda chunk, _: (chunk.solution.diagram(member, of), chunk.solution_faults),
            _DEGREES[of],
        )

    def influence_line(self, quantity: Quantity) -> Piecewise:
        """For a unit downward load, over distance along the path."""
        check_quantity(self.structure, Quantity("influence", (quantity, values(0))))
        return self._lines(quantity, Chunk.influence_line, degree=3)

    def fault(self, variant: int) -> StructureError | None:
        """Why this variant has come out as NaN, if it has."""
        for failure in self._failures:
            index = variant if len(failure.variants) > 1 else 0
            if index < len(failure.variants) and failure.variants[index]:
                return self._explain(failure, slice(index, index + 1))
        return None

    def _explain(self, failure: _Failure, one: slice) -> StructureError:
        with np.errstate(all="ignore"):
            chunk = Chunk(self.structure.select(one), select(self._imposed, one))
            faults = chunk.faults or failure.work(chunk, select(failure.quantity, one))[1]
            if faults:
                return faults[0].explain()
        return StructureError(
            "the structure is all but a mechanism, or its numbers are too large or too small to "
            "work with; check its sizes, stiffnesses and loads against their units"
        )

    def _whole(self) -> Quantity:
        """A quantity that any solved structure has, to stand for a request that names none."""
        anything = Quantity("N", (next(iter(self.structure.members)),))
        check_quantity(self.structure, anything)
        return anything

    def _chunk(self, part: slice) -> Chunk:
        start = part.start if self._variants > 1 else 0
        if start in self._chunks:
            return self._chunks[start]
        if self._variants <= self._size:
            chunk = Chunk(self.structure, self._imposed)
        else:
            chunk = Chunk(self.structure.select(part), select(self._imposed, part))
        if start + self._size <= self._keep:
            self._chunks[start] = chunk
        return chunk

    def _parts(self, quantity: Quantity, work: Work[T], bad: Mask) -> Iterator[tuple[slice, T]]:
        """Each chunk's result, where it has one. The variants that have none are marked `bad`."""
        for start in range(0, len(bad), self._size):
            part = slice(start, start + self._size)
            with np.errstate(all="ignore"):
                chunk = self._chunk(part)
                if chunk.hopeless:
                    bad[part] = True
                    continue
                asked = quantity if len(bad) <= self._size else select(quantity, part)
                result, faults = work(chunk, asked)
            bad[part] = marked(chunk.faults + faults, len(bad[part]))
            yield part, result

    def _numbers(
        self, quantity: Quantity, work: Work[Number], shape: tuple[int, ...] = ()
    ) -> Values:
        count = _variants(self._variants, quantity)
        numbers, bad = np.zeros((count, *shape)), np.zeros(count, dtype=bool)
        for part, result in self._parts(quantity, work, bad):
            # Adding to zero turns a negative zero into a plain one.
            numbers[part] += result
        return self._blanked(numbers, _Failure(bad, quantity, work))

    def _lines(self, quantity: Quantity, work: Work[Piecewise], degree: int) -> Piecewise:
        count = _variants(self._variants, quantity)
        bad = np.zeros(count, dtype=bool)
        parts = list(self._parts(quantity, work, bad))
        pieces = len(parts[0][1].widths) if parts else 1
        edges, terms = np.zeros((pieces + 1, count)), np.zeros((degree + 1, pieces, count))
        for part, line in parts:
            edges[:, part] = line.edges
            terms[..., part] = polynomial.padded(line.terms, degree + 1)
        return Piecewise(edges.T, self._blanked(terms.T, _Failure(bad, quantity, work)))

    def _blanked(self, numbers: Values, failure: _Failure) -> Values:
        bad = failure.variants
        bad |= ~np.isfinite(numbers).all(axis=tuple(range(1, numbers.ndim)))
        if bad.any():
            numbers[bad] = np.nan
            self._failures.append(failure)
        return numbers


def _variants(count: int, more: object) -> int:
    return int(np.broadcast_shapes((count,), *{array.shape for array in arrays_in(more)})[0])


def _bytes_per_variant(structure: Structure) -> int:
    """About the memory that solving one variant takes."""
    members = structure.members.values()
    links = sum(1 + (not m.hinged_at(m.start)) + (not m.hinged_at(m.end)) for m in members)
    links += sum(len(each.fix) + len(each.springs) for each in structure.supports.values())
    turning = len(turning_joints(structure))
    redundants = max(0, links - 2 * len(structure.nodes) - turning)
    loads = len(structure.loads)
    return 8 * (12 * links + 30 * loads + redundants * (links + redundants))
