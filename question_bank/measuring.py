"""What an answer stands for: its unit, its kind, its symbol and its positive sense."""

from collections.abc import Mapping

from question_bank.boxes import Direction, Kind, Measure
from question_bank.dimensions import call_dimension, has_bare_factor, units_algebra
from question_bank.errors import Fault
from question_bank.operations import COMPARISONS, FUNCTIONS
from question_bank.parameters import read_unit
from question_bank.quantities import MOVEMENTS
from question_bank.scope import Scope
from question_bank.senses import positive_senses
from question_bank.setting import dimensions_of
from question_bank.symbols import DEGREES, PLAIN, UNSTATED_RATIO, Degree, degree_of
from question_bank.syntax import Call, Formula, Name, Operation, Tree, walk
from question_bank.units import FORCE, LENGTH, MOMENT, NO_UNIT, RADIAN, RATIO, Dimension, Unit
from solver.errors import Place

COUNT = "count"
"""As a part's unit: a whole number, marked exactly."""


def measure_answer(
    formula: Formula, unit: str | None, place: Place, scope: Scope, earlier: Mapping[str, Measure]
) -> Measure:
    """`scope` must have worked the formula; `earlier` has the parts that it may name."""
    system = scope.setting.system
    symbol, power = symbol_of(formula, scope, earlier)
    inferred = inferred_dimension(formula, scope, earlier)
    stated = (
        None if unit is None else NO_UNIT if unit == COUNT else read_unit(unit, (*place, "unit"))
    )
    if stated is not None:
        dimension = stated.dimension
        if inferred not in (None, dimension) and not has_bare_factor(formula.tree):
            raise Fault(misfit(stated, inferred or RATIO, scope), (*place, "unit"))
    elif inferred is not None:
        dimension = inferred
    else:
        raise formula.fault(
            "the unit of this cannot be worked out; add one to the part, such as `unit: kN-m` "
            "(`unit: none` for a ratio, `unit: count` for a whole number)"
        )
    kind = Kind.COUNT if unit == COUNT else _kind(formula, dimension, stated, power, scope, earlier)
    stated = stated or (RADIAN if kind is Kind.ROTATION else system.unit(dimension))
    if symbol is not None and system.factor(stated) != 1:
        raise Fault(
            f"with {symbol} as a symbol this cannot be asked in {stated.label}; leave the unit "
            f"out, or give {symbol} a value under parameters",
            (*place, "unit"),
        )
    return Measure(stated, kind, system, _senses(formula.tree, scope, earlier), symbol, power)


def misfit(stated: Unit, inferred: Dimension, scope: Scope) -> str:
    natural = scope.setting.system.unit(inferred).label
    comes = f"comes out in {natural}" if natural else "is a pure number or an angle"
    return f"the unit {stated.label or 'none'} does not fit this answer, which {comes}"


def inferred_dimension(
    formula: Formula, scope: Scope, earlier: Mapping[str, Measure]
) -> Dimension | None:
    if isinstance(formula.tree, Call):
        return call_dimension(formula.tree)
    if not formula.names and not formula.calls:
        return None
    known = dimensions_of(scope.setting, [formula])
    known |= {part: measure.unit.dimension for part, measure in earlier.items()}
    return units_algebra(known).infer(formula.tree)


def measure_degree(measure: Measure) -> Degree:
    return PLAIN if measure.symbol is None else DEGREES[measure.symbol] ** measure.power


def symbol_of(
    formula: Formula, scope: Scope, earlier: Mapping[str, Measure]
) -> tuple[str | None, int]:
    """The symbol that the formula is a multiple of, and its power."""
    names = {s: degree for s, degree in DEGREES.items() if s not in scope.setting.parameters}
    symbols = " and ".join(scope.setting.symbols.nominal or names)
    names |= {part: measure_degree(measure) for part, measure in earlier.items()}
    found = scope.setting.symbols.found
    refusal = formula.fault(UNSTATED_RATIO.format(symbols=symbols))
    for node in walk(formula.tree):
        if not isinstance(node, Operation):
            continue
        if node.name in COMPARISONS:
            if degree_of(Operation("-", node.operands), names, found) is None:
                raise refusal
        elif node.name in FUNCTIONS and FUNCTIONS[node.name].gives in ("number", "angle"):
            operands = (degree_of(operand, names, found) for operand in node.operands)
            if node.name != "sign" and any(degree != PLAIN for degree in operands):
                raise refusal
    degree = degree_of(formula.tree, names, found)
    forms: dict[Degree | None, tuple[str | None, int]] = {PLAIN: (None, 0)}
    forms |= {each**power: (s, power) for s, each in DEGREES.items() for power in (-1, 1)}
    if degree not in forms:
        raise refusal
    return forms[degree]


def _kinds_in(tree: Tree, earlier: Mapping[str, Measure]) -> set[Kind]:
    nodes = list(walk(tree, into_calls=False))
    kinds = {
        Kind.RATIO if node.name == "influence" else node.kind
        for node in nodes
        if isinstance(node, Call)
    }
    return kinds | {
        earlier[n.name].kind for n in nodes if isinstance(n, Name) and n.name in earlier
    }


def _kind(
    formula: Formula,
    dimension: Dimension,
    stated: Unit | None,
    power: int,
    scope: Scope,
    earlier: Mapping[str, Measure],
) -> Kind:
    kinds = _kinds_in(formula.tree, earlier)
    if dimension in (FORCE, MOMENT):
        return Kind.OTHER if power else Kind.FORCE if dimension == FORCE else Kind.MOMENT
    if dimension not in (LENGTH, RATIO):
        return Kind.OTHER
    if any(call.name == "influence" for call in formula.calls):
        return Kind.RATIO if dimension == RATIO else Kind.OTHER
    elastic = power < 0 or _divides_by_stiffness(formula, scope)
    if dimension == LENGTH:
        return Kind.DISPLACEMENT if elastic or kinds & set(MOVEMENTS) else Kind.POSITION
    divisors = [
        node.operands[1]
        for node in walk(formula.tree)
        if isinstance(node, Operation) and node.name == "/"
    ]
    if kinds == {Kind.COUNT} and not divisors:
        return Kind.COUNT
    if stated is not None:
        return Kind.ROTATION if stated.angular else Kind.RATIO
    top = FUNCTIONS.get(formula.tree.name) if isinstance(formula.tree, Operation) else None
    turning = Kind.ROTATION in kinds and not any(_kinds_in(each, earlier) for each in divisors)
    angle = turning or elastic or (top is not None and top.gives == "angle")
    return Kind.ROTATION if angle else Kind.RATIO


def _divides_by_stiffness(formula: Formula, scope: Scope) -> bool:
    """As `P*L^3/(3*E*I)` does, with real values: its result is a movement."""
    names = {name for name in ("EI", "EA", "E") if name in scope.setting.parameters}
    degree = degree_of(formula.tree, dict.fromkeys(names, DEGREES["EI"]), {})
    return degree is not None and degree.EI < 0


def _senses(tree: Tree, scope: Scope, earlier: Mapping[str, Measure]) -> tuple[Direction, ...]:
    """Known for a quantity or a part, its negative, and sums of those that agree."""
    if isinstance(tree, Call):
        return positive_senses(tree, scope.structure, scope.setting.clockwise)
    if isinstance(tree, Name) and tree.name in earlier:
        return earlier[tree.name].positive
    if isinstance(tree, Operation) and tree.name == "negate":
        return tuple(each.opposite for each in _senses(tree.operands[0], scope, earlier))
    if isinstance(tree, Operation) and tree.name in ("+", "min", "max"):
        first, *others = (_senses(operand, scope, earlier) for operand in tree.operands)
        return tuple(each for each in first if all(each in other for other in others))
    return ()
