"""The variants whose figure cannot be drawn, though they may have every key."""

from collections.abc import Iterator, Sequence

import numpy as np

from question_bank.blueprint import PLACE
from question_bank.errors import Fault
from question_bank.scope import Scope
from question_bank.syntax import Formula
from solver import faults
from solver.structure import Mask
from solver.validation import number_faults, within

Sections = Sequence[tuple[str, str, Formula]]


def undrawable(scope: Scope, sections: Sections) -> Mask:
    with np.errstate(all="ignore"):
        return faults.marked(list(_faults(scope, sections)), scope.size)


def why_undrawable(scope: Scope, sections: Sections) -> Fault:
    """`scope` holds one variant, which cannot be drawn."""
    with np.errstate(all="ignore"):
        error = next(_faults(scope, sections)).explain()
    return Fault(str(error), (*PLACE, *error.place) if error.place else ("figure", "sections"))


def _faults(scope: Scope, sections: Sections) -> Iterator[faults.Fault]:
    structure = scope.structure
    lengths = {name: structure.length(name) for name in structure.members}
    yield from number_faults(structure, lengths)
    for label, member, distance in sections:
        what, where = f"section {label} is", f"member {member}"
        yield from within(scope.value(distance), lengths[member], what, where)
