"""Why some variants of a batch have no answer while the others do."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from solver.errors import StructureError
from solver.sparse import Flag, Number
from solver.structure import Mask


@dataclass(frozen=True, eq=False)
class Fault:
    """`explain` speaks of the first variant, so it is called on a batch of one."""

    variants: Flag
    explain: Callable[[], StructureError]


def fault(variants: Flag, explain: Callable[[], StructureError]) -> Iterator[Fault]:
    """The fault, if any variant has it."""
    if variants.any() if isinstance(variants, np.ndarray) else variants:
        yield Fault(variants, explain)


def marked(faults: Iterable[Fault], count: int) -> Mask:
    found = np.zeros(count, dtype=bool)
    for each in faults:
        found |= each.variants
    return found


def shown(number: Number) -> str:
    """The first variant's number, in enough digits to see why it was refused."""
    return f"{np.ravel(number)[0]:.10g}"


def listing(names: Iterable[str], limit: int = 12) -> str:
    names = list(names)
    rest = f" and {len(names) - limit} more" if len(names) > limit else ""
    return ", ".join(names[:limit]) + rest if names else "none"
