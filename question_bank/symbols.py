"""EI and EA as symbols: which power of them a quantity is a multiple of.

Where every stiffness is a multiple of one symbol and nothing settles or strains, the powers follow
from linearity. Otherwise they are found by solving again with each symbol changed, and a quantity
that fits no power depends on a ratio that the question does not state.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from question_bank.blueprint import Blueprint, Role, Slot
from question_bank.dimensions import Algebra
from question_bank.expressions import compute
from question_bank.quantities import MOVEMENTS
from question_bank.syntax import Call, Name, Number, Tree
from question_bank.units import LENGTH, SYMBOLS
from solver.structure import Values

PROBES = (1 / 37, 53.0)
UNSTATED_RATIO = (
    "this depends on the ratio of {symbols} to another stiffness, a settlement or a strain, which "
    "is not stated; give {symbols} a value under parameters"
)


@dataclass(frozen=True)
class Degree:
    EI: float = 0
    EA: float = 0

    def __mul__(self, other: "Degree") -> "Degree":
        return Degree(self.EI + other.EI, self.EA + other.EA)

    def __pow__(self, power: float) -> "Degree":
        return Degree(self.EI * power, self.EA * power)

    def of(self, stiffness: Mapping[str, float]) -> float:
        return float(stiffness.get("EI", 1.0) ** self.EI * stiffness.get("EA", 1.0) ** self.EA)


PLAIN = Degree()
DEGREES = {"EI": Degree(EI=1), "EA": Degree(EA=1)}


def degree_of(
    tree: Tree, names: Mapping[str, Degree], calls: Mapping[Call, Degree]
) -> Degree | None:
    def leaf(node: Name | Call) -> Degree | None:
        return calls.get(node) if isinstance(node, Call) else names.get(node.name, PLAIN)

    return Algebra(PLAIN, leaf, lambda term: term == Number(0)).infer(tree)


@dataclass(frozen=True)
class Symbols:
    """`nominal` has the value at which each symbol in the structure is solved.

    `mixed` says that powers must be probed for. `found` gathers each quantity's power.
    """

    nominal: Mapping[str, float] = field(default_factory=dict)
    mixed: bool = False
    found: dict[Call, Degree] = field(default_factory=dict)

    def candidates(self, call: Call) -> list[Degree]:
        """The powers that a quantity may have, the likeliest first."""
        if call.name == "K":
            power = 1
        elif call.name == "F" or call.kind in MOVEMENTS:
            power = -1
        else:
            return [PLAIN]
        return [*(DEGREES[symbol] ** power for symbol in self.nominal), PLAIN]


def find_symbols(blueprint: Blueprint, names: Mapping[str, Values]) -> Symbols:
    """`names` holds the parameters of some typical variants."""
    free = {symbol: degree for symbol, degree in DEGREES.items() if symbol not in names}
    degrees: list[tuple[Slot, Degree | None]] = []
    used: set[str] = set()
    for slot in blueprint.slots:
        named = [name for name in slot.formula.names if name in free]
        if named and slot.role is not Role.STIFFNESS:
            raise slot.formula.fault(
                f"the symbol {named[0]} may stand in a stiffness only; give it a value under "
                "parameters to use it here"
            )
        used.update(named)
        if slot.role is Role.STIFFNESS:
            degrees.append((slot, degree_of(slot.formula.tree, free, {})))
    symbols = [symbol for symbol in SYMBOLS if symbol in used]
    if not symbols:
        return Symbols()
    strained = any(slot.role is Role.STRAIN for slot in blueprint.slots)
    if not strained and all(degree == DEGREES[symbols[0]] for _, degree in degrees):
        return Symbols({symbols[0]: 1.0})
    ones = {**names, **dict.fromkeys(symbols, np.ones(1))}
    return Symbols(_balanced(blueprint, ones, symbols), mixed=True)


def _balanced(
    blueprint: Blueprint, names: Mapping[str, Values], symbols: list[str]
) -> dict[str, float]:
    """Values at which the symbols matter about as much as all else, so that probes can see both."""

    def sizes(slots: list[Slot], span: float) -> list[Values]:
        return [compute(s.formula.tree, names) / span**s.dimension.length for s in slots]

    def having(role: Role) -> list[Slot]:
        return [slot for slot in blueprint.slots if slot.role is role]

    span = _typical(sizes([s for s in having(Role.GEOMETRY) if s.dimension == LENGTH], 1.0))
    stiff = having(Role.STIFFNESS)
    real = sizes([slot for slot in stiff if not set(slot.formula.names) & set(symbols)], span)
    if having(Role.STRAIN) and having(Role.LOAD):
        # The stiffness under which the loads cause movements of a thousandth of a span.
        real.append(np.array([1e3 * _typical(sizes(having(Role.LOAD), span))]))
    return {
        symbol: _typical(real)
        / _typical(sizes([slot for slot in stiff if symbol in slot.formula.names], span))
        for symbol in symbols
    }


def _typical(arrays: list[Values]) -> float:
    """The geometric mean of the sizes that are finite and not zero."""
    sizes = np.abs(np.concatenate([np.zeros(1), *arrays]))
    sizes = sizes[np.isfinite(sizes) & (sizes > 0)]
    return float(np.exp(np.log(sizes).mean())) if len(sizes) else 1.0
