"""Axial force, shear and moment along a member whose end forces are known."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from solver.methods.free_bodies.forces import (
    INTERNAL,
    Forces,
    Unknown,
    end_forces,
    needs,
    section,
    unknown_symbol,
    unknown_value,
)
from solver.methods.polynomials import (
    Bracket,
    bracket_terms,
    expand,
    roots_between,
    shifted,
    total,
    value_at,
    written,
)
from solver.methods.steps import Block, Equation, Step, Table, Text
from solver.methods.writing import (
    Term,
    Writer,
    cell,
    escape,
    number,
    sum_lines,
    terms_per_line,
    worked_sum,
)
from solver.quantity import Quantity
from solver.signatures import EXTREMES

Results = dict[str, float]

_TIE = 1e-9


def member_steps(
    writer: Writer, forces: Forces, asked: Iterable[Quantity]
) -> tuple[list[Step], Results]:
    """A step for each member inside which something is asked."""
    by_member: dict[str, list[Quantity]] = {}
    for quantity in asked:
        if quantity.name in (*INTERNAL, *EXTREMES):
            by_member.setdefault(str(quantity.arguments[0]), []).append(quantity)
    steps = []
    results: Results = {}
    for member, quantities in by_member.items():
        blocks = _axial(writer, forces, member, [q for q in quantities if q.name == "N"])
        bending = [q for q in quantities if q.name != "N"]
        if any(q.name in EXTREMES or section(writer.structure, q) for q in bending):
            blocks += laws(writer, forces, member)
            for quantity in (q for q in bending if q.name in INTERNAL):
                blocks += _substituted(writer, forces, quantity)
        else:
            blocks += [block for q in bending for block in at_section(writer, forces, q)]
        results |= {str(q): forces.value(q) for q in quantities if q.name in INTERNAL}
        if extremes := [q for q in quantities if q.name in EXTREMES]:
            shown, found = _extremes(writer, forces, member, extremes)
            blocks += shown
            results |= found
        if blocks:
            steps.append(Step(f"Forces along {escape(member)}", tuple(blocks)))
    return steps, results


def laws(writer: Writer, forces: Forces, member: str) -> list[Block]:
    """M(x) and V(x), stretch by stretch."""
    start = writer.structure.members[member].start
    values = " and ".join(
        f"${unknown_symbol(writer, forces.loading, u)} = {unknown_value(writer, u, forces[u])}$"
        for u in end_forces(writer.structure, member, start)[1:]
    )
    sense = f" ({writer.sense} positive)" * bool(forces[Unknown("M", member, start)])
    blocks: list[Block] = [
        Text(
            f"Cut {escape(member)} at $x$ from {escape(start)} and take the part towards "
            f"{escape(start)}, whose end carries {values}{sense}. $M(x)$ is positive "
            f"{positive_side(forces, member)}, and $V = dM/dx$."
        )
    ]
    for near, far in pairwise(forces.breaks(member, "M")):
        blocks.append(Text(f"For ${number(near)} < x < {number(far)}$:"))
        blocks += _law("M", forces.brackets(member, "M", near))
        blocks.append(Equation(f"V(x) = {written(forces.curve(member, 'V', near))}"))
    return blocks


def positive_side(forces: Forces, member: str) -> str:
    """In words, the face that a positive M puts in tension."""
    cos, sin = forces.loading.members[member].along
    if abs(cos) > 0.1:
        return "when sagging" if cos > 0 else "when hogging"
    return f"with tension on the {'right' if sin > 0 else 'left'} face"


def at_section(writer: Writer, forces: Forces, quantity: Quantity) -> list[Block]:
    """N, V or M at one section, from the forces on the member's start and the loads between."""
    member, x = str(quantity.arguments[0]), section(writer.structure, quantity)
    levers = {"M": {"M": -writer.turn, "V": x}}.get(quantity.name, {quantity.name: 1.0})
    terms = [
        (levers[unknown.kind], unknown_symbol(writer, forces.loading, unknown))
        for unknown in needs(writer.structure, quantity)
    ]
    return _evaluated(
        writer,
        forces,
        quantity,
        terms + _terms(Forces(forces.loading, {}), member, quantity.name, x),
    )


def _substituted(writer: Writer, forces: Forces, quantity: Quantity) -> list[Block]:
    """V or M at one section, with x put into its law."""
    member, x = str(quantity.arguments[0]), section(writer.structure, quantity)
    terms = _terms(forces, member, quantity.name, x)
    if len(terms) <= 1 and not any(by for _, by in terms):
        return [writer.result(quantity, forces.value(quantity))]
    return _evaluated(writer, forces, quantity, terms)


def _terms(forces: Forces, member: str, of: str, x: float) -> list[Term]:
    return [
        (size, "" if power == 0 else number(x - shift) + (f"^{{{power}}}" if power > 1 else ""))
        for size, shift, power in forces.brackets(member, of, x)
        if size and (power == 0 or total([x, -shift]))
    ]


def _evaluated(
    writer: Writer, forces: Forces, quantity: Quantity, terms: list[Term]
) -> list[Block]:
    return list(
        worked_sum(writer.symbol(quantity), terms, writer.value(quantity, forces.value(quantity)))
    )


def _law(of: str, brackets: Sequence[Bracket]) -> list[Equation]:
    """Term by term as the loads come, then gathered in powers of x if that is different."""
    terms = [term for term in bracket_terms(brackets) if term[0]]
    gathered = [term for term in bracket_terms(shifted(expand(brackets), 0.0)) if term[0]]
    lines = sum_lines(f"{of}(x) =", terms, per_line=terms_per_line(terms))
    return (
        lines
        if terms == gathered
        else lines + sum_lines(r"\quad =", gathered, per_line=terms_per_line(gathered))
    )


def _axial(writer: Writer, forces: Forces, member: str, asked: Sequence[Quantity]) -> list[Block]:
    """Nothing where the axial force is constant: it has then been found under the asked name."""
    if not forces.loading.members[member].stretching:
        value = forces[Unknown("N", member, writer.structure.members[member].start)]
        return [writer.result(quantity, value) for quantity in asked if quantity.arguments[1:]]
    blocks: list[Block] = []
    start = escape(writer.structure.members[member].start)
    for quantity in asked:
        x = section(writer.structure, quantity)
        blocks.append(
            Text(
                f"The axial force at {cell(x)} {escape(writer.notation.length)} from {start} is "
                f"that at {start}, less the load along the member up to there:"
            )
        )
        blocks += at_section(writer, forces, quantity)
    return blocks


def _extremes(
    writer: Writer, forces: Forces, member: str, asked: Sequence[Quantity]
) -> tuple[list[Block], Results]:
    blocks: list[Block] = [
        Text("$M$ is greatest or least at the end of a stretch, or where $V = 0$.")
    ]
    places: list[tuple[float, float]] = []
    for near, far in pairwise(forces.breaks(member, "M")):
        moment, shear = forces.curve(member, "M", near), forces.curve(member, "V", near)
        level = roots_between(shear, near, far)
        for x in level:
            found = writer.amount(x, "position")
            blocks.append(Equation(rf"{written(shear)} = 0 \quad\Rightarrow\quad x = {found}"))
        places += [(x, value_at(moment, x)) for x in (near, *level, far)]
    units = writer.notation
    header = (f"$x$ ({escape(units.length)})", f"$M$ ({escape(units.moment)})")
    blocks.append(Table(header, tuple(dict.fromkeys((cell(x), cell(m)) for x, m in places))))
    moments = [moment for _, moment in places]
    greatest = max(moments) - _TIE * max(map(abs, moments))
    values = {
        "Mmax": max(moments),
        "Mmin": min(moments),
        "xMmax": next(x for x, moment in places if moment >= greatest),
    }
    blocks += [writer.result(quantity, values[quantity.name]) for quantity in asked]
    return blocks, {str(quantity): values[quantity.name] for quantity in asked}
