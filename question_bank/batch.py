"""Variants of one question with their keys, and the frozen form in which a paper keeps them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from solver.structure import Indices, Mask, Values

Frozen = dict[str, dict[str, float | list[float]]]
"""One variant as JSON-ready data. Stored with every paper, so its form must stay readable."""

_STORED = ("parameters", "keys", "scales", "shown")


@dataclass(frozen=True, eq=False)
class Batch:
    """Every array runs over variants first.

    parameters: by name, `(variants,)`, each in the unit that it is shown in
    keys, scales: by box, `(variants,)`, in the unit that the box is asked in
    shown: what else a paper shows, `(variants, n)`: a choice's `<part>.order` and `<part>.values`,
        a diagram's `<part>.stations`
    """

    size: int
    parameters: Mapping[str, Values]
    keys: Mapping[str, Values]
    scales: Mapping[str, Values]
    shown: Mapping[str, Values] = field(default_factory=dict)

    def __len__(self) -> int:
        return self.size

    @property
    def answers(self) -> Mapping[str, Values]:
        """The keys, by part id for a part with one box and by box id otherwise."""
        return self.keys

    @property
    def keyed(self) -> Mask:
        """The variants in which every key has a value."""
        keyed: Mask = np.logical_and.reduce([np.isfinite(keys) for keys in self.keys.values()])
        return keyed

    def select(self, variants: Indices | Mask | slice | list[int]) -> "Batch":
        tables = (
            {name: array[variants] for name, array in getattr(self, table).items()}
            for table in _STORED
        )
        return Batch(len(np.arange(self.size)[variants]), *tables)

    @staticmethod
    def join(batches: Sequence["Batch"]) -> "Batch":
        if len(batches) == 1:
            return batches[0]
        tables = (
            {
                name: np.concatenate([getattr(batch, table)[name] for batch in batches])
                for name in getattr(batches[0], table)
            }
            for table in _STORED
        )
        return Batch(sum(map(len, batches)), *tables)

    def freeze(self) -> list[Frozen]:
        columns = {
            table: {name: array.tolist() for name, array in getattr(self, table).items()}
            for table in _STORED
        }
        return [
            {
                table: {name: column[variant] for name, column in named.items()}
                for table, named in columns.items()
            }
            for variant in range(self.size)
        ]

    @staticmethod
    def thaw(variants: Sequence[Frozen]) -> "Batch":
        """The inverse of `freeze`, for one variant or more."""
        tables = (
            {
                name: np.array([variant[table][name] for variant in variants], dtype=np.float64)
                for name in variants[0][table]
            }
            for table in _STORED
        )
        return Batch(len(variants), *tables)
