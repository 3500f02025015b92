"""Writes out equations of equilibrium, free body by free body."""

import math
from collections.abc import Iterable, Iterator, Sequence

from solver.methods.free_bodies.deduction import Balance, Deduction, Inference
from solver.methods.free_bodies.forces import (
    Forces,
    Unknown,
    reaction_shares,
    unknown_symbol,
    unknown_value,
)
from solver.methods.free_bodies.free_body import Loading, Point, scalar
from solver.methods.steps import Block, Equation, Table, Text
from solver.methods.writing import (
    Term,
    Writer,
    cell,
    escape,
    fraction,
    linear_sum,
    number,
    sum_lines,
    terms_per_line,
)
from solver.quantity import Quantity
from solver.signatures import REACTIONS

_HEADINGS = ("right", "up", "left", "down")


def heading(direction: Point, size: float = 1.0) -> str:
    """In words, the way that a force of this signed size points."""
    angle = round(math.degrees(math.atan2(size * direction[1], size * direction[0])), 6) % 360
    return _HEADINGS[int(angle // 90)] if angle % 90 == 0 else f"at {cell(angle)}° to x"


def product(value: float, lever: float, in_full: bool = False) -> Term:
    """`value × lever` as a term of a sum, signs in front; `in_full` writes a lever of one too."""
    shown = number(abs(value))
    if in_full or number(abs(lever)) != "1":
        shown += rf" \times {number(abs(lever))}"
    return (math.copysign(1, value * lever), shown)


def conventions(writer: Writer, loading: Loading, inferences: Sequence[Inference]) -> list[Block]:
    """Says what the symbols in these equations mean."""
    balances = [balance for inference in inferences for balance in inference.balances]
    used = list(dict.fromkeys(unknown for balance in balances for unknown in balance.terms))
    if not used:
        return []
    said = ["Forces are positive to the right and upwards"]
    said[0] += f", moments {writer.sense}." if any(b.axis.turning for b in balances) else "."
    if any(unknown.kind == "N" for unknown in used):
        said.append("An axial force $N$ is positive in tension.")
    meanings = {
        "M": "is the moment that acts on {} at its end {}.",
        "V": "is the shear in {} at {}, positive when it turns the member clockwise.",
    }
    for kind, meaning in meanings.items():
        for example in [unknown for unknown in used if unknown.kind == kind][:1]:
            place = meaning.format(escape(example.owner), escape(example.place))
            said.append(f"${unknown_symbol(writer, loading, example)}$ {place}")
    for unknown in used:
        if unknown.kind == "R" and not unknown.turning:
            angle = scalar(loading.structure.supports[unknown.owner].angle)
            acts = cell(angle + (90 if unknown.place == "y" else 0))
            symbol = unknown_symbol(writer, loading, unknown)
            said += [f"${symbol}$ acts at {acts}° to x."] if angle else []
    return [Text(" ".join(said))]


def resultants(writer: Writer, loading: Loading, inferences: Sequence[Inference]) -> list[Block]:
    """The distributed loads on the free bodies of these equations, each as one force."""
    members = {m for each in inferences for b in each.balances if b.loads for m in b.cut.members}
    rows = []
    for member, body in loading.members.items():
        start = loading.structure.members[member].start
        for part in body.resultants if member in members else ():
            half = fraction("1", "2") + r" \times " if part.triangular else ""
            size = rf"{half}{number(abs(part.intensity))} \times {number(part.extent)}"
            force = f"${size} = {number(abs(part.size))}$ {heading(part.direction, part.size)}"
            rows.append((escape(member), force, f"{cell(part.at)} from {escape(start)}"))
    units = writer.notation
    header = ("Member", f"Resultant ({escape(units.force)})", f"Acts at ({escape(units.length)})")
    intro = Text("Each distributed load acts as its resultant, through its centroid.")
    return [intro, Table(header, tuple(rows))] if rows else []


def equations(
    writer: Writer,
    deduction: Deduction,
    inferences: Iterable[Inference],
    outside: Sequence[Block] = (),
) -> list[Block]:
    """Each equation under the name of its free body. `outside` explains the values from outside."""
    blocks: list[Block] = []
    forces, title = deduction.forces(), ""
    for inference in inferences:
        if not inference.balances:
            blocks += outside
            title = ""
            continue
        for balance in inference.balances:
            if balance.cut.title != title:
                title = balance.cut.title
                blocks.append(Text(f"{title}:"))
            blocks += [Text(balance.axis.note)] * bool(balance.axis.note)
            blocks += _stated(writer, forces, balance)
        blocks += _solved(writer, forces, inference)
    return blocks


def derivation(
    writer: Writer,
    deduction: Deduction,
    inferences: Sequence[Inference],
    outside: Sequence[Block] = (),
) -> list[Block]:
    """The equations, after their signs and the resultants that they use."""
    return [
        *conventions(writer, deduction.loading, inferences),
        *resultants(writer, deduction.loading, inferences),
        *equations(writer, deduction, inferences, outside),
    ]


def stated(writer: Writer, forces: Forces, unknowns: Iterable[Unknown]) -> list[Block]:
    """Values without their working, two to a line."""
    parts = [
        f"{unknown_symbol(writer, forces.loading, u)} = {unknown_value(writer, u, forces[u])}"
        for u in unknowns
    ]
    return [Equation(r",\quad ".join(parts[at : at + 2])) for at in range(0, len(parts), 2)]


def components(writer: Writer, forces: Forces, asked: Iterable[Quantity]) -> Iterator[Block]:
    """The asked reactions and end moments that are no unknown of their own."""
    structure = forces.loading.structure
    for quantity in asked:
        owner = str(quantity.arguments[0])
        if quantity.name in REACTIONS:
            shares = reaction_shares(structure, owner, REACTIONS[quantity.name])
            if not shares:
                yield Text(f"Nothing holds {escape(owner)} in this direction:")
                yield writer.result(quantity, 0.0)
            elif scalar(structure.supports[owner].angle) and quantity.name != "Mz":
                terms = [(c, unknown_symbol(writer, forces.loading, u)) for u, c in shares.items()]
                yield writer.result(quantity, forces.value(quantity), [linear_sum(terms)])
        elif quantity.name == "Mend":
            node = str(quantity.arguments[1])
            if Unknown("M", owner, node) not in forces.known:
                yield Text(f"{escape(owner)} is free to turn at {escape(node)}:")
                yield writer.result(quantity, 0.0)


def _coefficients(writer: Writer, balance: Balance) -> dict[Unknown, float]:
    """Of the unknowns as they are shown, in an equation summed in the notation's sense."""
    sense = writer.turn if balance.axis.turning else 1
    return {u: c * sense * (writer.turn if u.turning else 1) for u, c in balance.terms.items()}


def _loads(writer: Writer, balance: Balance) -> list[Term]:
    sense = writer.turn if balance.axis.turning else 1
    return [
        product(sense * load.size, lever, balance.axis.turning and load.direction is not None)
        for load, lever in balance.loads
    ]


def _stated(writer: Writer, forces: Forces, balance: Balance) -> list[Equation]:
    terms = [
        (coefficient, unknown_symbol(writer, forces.loading, unknown))
        for unknown, coefficient in _coefficients(writer, balance).items()
    ]
    terms += _loads(writer, balance)
    if len(terms) == 1:
        terms = [(1, terms[0][1])]
    return sum_lines(rf"{balance.axis.latex} = 0:\quad", terms, "= 0", terms_per_line(terms, 30))


def _numbers(
    writer: Writer, forces: Forces, balance: Balance, finds: Sequence[Unknown]
) -> list[Term]:
    """The terms that are known, with their values put in."""
    known = [
        product(forces[unknown] * (writer.turn if unknown.turning else 1), coefficient)
        for unknown, coefficient in _coefficients(writer, balance).items()
        if unknown not in finds and forces[unknown]
    ]
    return known + _loads(writer, balance)


def _solved(writer: Writer, forces: Forces, inference: Inference) -> list[Block]:
    if len(inference.finds) > 1:
        return [Text("Solved together, these give"), *stated(writer, forces, inference.finds)]
    (balance,), (unknown,) = inference.balances, inference.finds
    if len(balance.terms) == 1 and not balance.loads:
        return []
    symbol = unknown_symbol(writer, forces.loading, unknown)
    value = unknown_value(writer, unknown, forces[unknown])
    coefficient = _coefficients(writer, balance)[unknown]
    sign = -math.copysign(1, coefficient)
    moved = [(sign * size, by) for size, by in _numbers(writer, forces, balance, inference.finds)]
    divisor = number(abs(coefficient))
    if not moved or (len(moved) == 1 and divisor == "1" and "times" not in linear_sum(moved)):
        return [Equation(f"{symbol} = {value}")]
    if len(moved) <= terms_per_line(moved, 30):
        via = linear_sum(moved) if divisor == "1" else fraction(linear_sum(moved), divisor)
        return [Equation(f"{symbol} = {via} = {value}")]
    left = linear_sum([(abs(coefficient), symbol)])
    return [
        *sum_lines(f"{left} =", moved, per_line=terms_per_line(moved)),
        Equation(f"{symbol} = {value}"),
    ]
