"""Dimensional analysis of expressions, in units or in powers of the symbols EI and EA."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, Protocol, Self, TypeVar

from question_bank.expressions import CONSTANTS, compute
from question_bank.operations import COMPARISONS, FUNCTIONS, LOGIC
from question_bank.quantities import DIMENSIONS, OPTIONS
from question_bank.syntax import Call, Name, Number, Operation, Tree, walk
from question_bank.units import FORCE, LENGTH, RATIO, Dimension
from solver.signatures import SIGNATURES


class Powers(Protocol):
    def __mul__(self, other: Self) -> Self: ...
    def __pow__(self, power: float) -> Self: ...


P = TypeVar("P", bound=Powers)


def is_literal(tree: Tree) -> bool:
    return all(isinstance(node, Number | Operation) for node in walk(tree))


@dataclass(frozen=True)
class Algebra(Generic[P]):
    """Infers the powers of an expression from those of its names and quantities.

    A literal is a pure number in a product. In a sum it takes its neighbour's powers where
    `adapts` says so: `L + 2` is a length, but `uy(B) + 2` is no multiple of 1/EI.
    """

    one: P
    leaf: Callable[[Name | Call], P | None]
    adapts: Callable[[Tree], bool]

    def infer(self, tree: Tree) -> P | None:
        """None where a name's powers are unknown, or unlike terms are added."""
        if isinstance(tree, Number):
            return self.one
        if isinstance(tree, Name | Call):
            return self.leaf(tree)
        if tree.name in ("*", "/", "^"):
            return self._product(tree)
        if tree.name in COMPARISONS or tree.name in LOGIC:
            return self.one
        gives = FUNCTIONS[tree.name].gives if tree.name in FUNCTIONS else "same"
        if gives in ("number", "angle"):
            return self.one
        alike = self._alike(_terms(tree))
        return alike**0.5 if alike is not None and gives == "root" else alike

    def _product(self, tree: Operation) -> P | None:
        left = self.infer(tree.operands[0])
        if left is None:
            return None
        if tree.name == "^":
            exponent = _exponent(tree)
            return left if left == self.one else None if exponent is None else left**exponent
        right = self.infer(tree.operands[1])
        return None if right is None else left * right ** (1 if tree.name == "*" else -1)

    def _alike(self, terms: Iterable[Tree]) -> P | None:
        inferred = [self.infer(term) for term in terms if not self.adapts(term)]
        if not inferred:
            return self.one
        return inferred[0] if all(each == inferred[0] for each in inferred) else None


def _terms(tree: Operation) -> tuple[Tree, ...]:
    """The operands that have the dimension of the result."""
    return {"if": tree.operands[1:], "round": tree.operands[:1]}.get(tree.name, tree.operands)


def _exponent(power: Operation) -> float | None:
    if not is_literal(power.operands[1]):
        return None
    exponent = float(compute(power.operands[1], {})[0])
    return exponent if abs(exponent) <= 100 else None


def call_dimension(call: Call) -> Dimension | None:
    kind = call.kind
    if kind not in DIMENSIONS:
        return None
    return DIMENSIONS[kind] / FORCE if call.name == "influence" else DIMENSIONS[kind]


def units_algebra(known: dict[str, Dimension]) -> Algebra[Dimension]:
    def leaf(node: Name | Call) -> Dimension | None:
        if isinstance(node, Call):
            return call_dimension(node)
        return known.get(node.name, RATIO if node.name in CONSTANTS else None)

    return Algebra(RATIO, leaf, is_literal)


def has_bare_factor(tree: Tree) -> bool:
    """Whether a literal may hide a dimension, as the 6 m in `Ry(A) * 6` does."""
    products = (
        node
        for node in walk(tree, into_calls=False)
        if isinstance(node, Operation) and node.name in ("*", "/")
    )
    return is_literal(tree) or any(any(map(is_literal, node.operands)) for node in products)


def uses_in(tree: Tree) -> list[tuple[Tree, Dimension]]:
    """The distances and loads that an expression hands to quantities, with their dimensions."""
    uses: list[tuple[Tree, Dimension]] = []
    for call in (node for node in walk(tree) if isinstance(node, Call)):
        for takes, argument in zip(SIGNATURES[call.name].arguments, call.arguments, strict=False):
            if takes == "distance" and not isinstance(argument, str):
                uses.append((argument, LENGTH))
        for name, option in call.options:
            if isinstance(option, tuple):
                uses += [(each, OPTIONS[name][1]) for each in option]
    return uses


def deduce(tree: Tree, dimension: Dimension, known: dict[str, Dimension]) -> None:
    """Adds to `known` what follows for the names in `tree` from its having `dimension`."""
    if isinstance(tree, Name) and tree.name not in CONSTANTS:
        known.setdefault(tree.name, dimension)
    if not isinstance(tree, Operation):
        return
    if tree.name in ("*", "/"):
        left, right = map(units_algebra(known).infer, tree.operands)
        power = 1 if tree.name == "*" else -1
        if right is not None:
            deduce(tree.operands[0], dimension / right**power, known)
        elif left is not None:
            deduce(tree.operands[1], (dimension / left) ** power, known)
    elif tree.name in ("+", "-", "negate", "if", "abs", "min", "max", "hypot"):
        for term in _terms(tree):
            deduce(term, dimension, known)
