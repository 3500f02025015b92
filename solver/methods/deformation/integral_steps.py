"""Writes out a virtual work equation: its moments, then its terms member by member."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from solver.methods.deformation.integrals import (
    Bending,
    SelfStrain,
    Settlement,
    Share,
    Spring,
    Stretching,
    displacement,
    mean_axial,
)
from solver.methods.free_bodies.forces import Forces, reactions, spring
from solver.methods.free_bodies.free_body import scalar
from solver.methods.polynomials import bracket_terms, shifted, total, written
from solver.methods.steps import Block, Equation, Table, Text
from solver.methods.writing import (
    Writer,
    cell,
    escape,
    factor,
    fraction,
    linear_sum,
    name,
    number,
    sum_lines,
    terms_per_line,
    width,
)
from solver.structure import Misfit, Structure, Temperature

_LINE = 32
"""Characters that fit on a line after an integral sign."""
_COLUMNS = 4


def over_rigidity(writer: Writer, value: float) -> str:
    """A displacement or a flexibility without its unit."""
    return writer.amount(value, "displacement") if writer.rigidity else number(value)


def formula(
    structure: Structure, symbol: str, real: str = "M", virtual: str = "m", imposed: bool = False
) -> list[Block]:
    """The virtual work equation with the terms that this structure has.

    `imposed` adds those of temperature, misfit and the movement of supports.
    """

    def pair(letter: str) -> str:
        swap = str.maketrans({"M": letter, "m": letter.lower()})
        return rf"{virtual.translate(swap)}\,{real.translate(swap)}"

    members = structure.members.values()
    terms = []
    if any(member.EI is not None and not member.truss for member in members):
        terms.append(rf"\sum \int {fraction(pair('M'), 'EI')}\,dx")
    if any(member.EA is not None for member in members):
        terms.append(rf"\sum {fraction(pair('N') + ' L', 'EA')}")
    if any(spring(structure, reaction) for reaction in reactions(structure)):
        terms.append(rf"\sum {fraction(pair('R'), 'k')}")
    axial, reaction = virtual.replace("m", "n"), virtual.replace("m", "r")
    for cause, change in ((Temperature, r"\alpha\,\Delta T\,L"), (Misfit, r"\delta L")):
        if imposed and any(isinstance(load, cause) for load in structure.loads):
            terms.append(rf"\sum {axial}\,{change}")
    signed = [(1, term) for term in terms]
    if imposed and any(support.move for support in structure.supports.values()):
        signed.append((-1, rf"\sum {reaction}\,s"))
    return list(sum_lines(f"{symbol} =", signed, per_line=2))


def internal_forces(writer: Writer, forces: Forces, moment: str, signs: bool = True) -> list[Block]:
    """The moments that enter the integrals, and the axial forces of members that stretch.

    `moment` is the symbol to use, such as `M_{0}` or `m`.
    """
    structure = writer.structure
    bending = [name for name, member in structure.members.items() if not member.truss]
    rows = [
        (escape(m), f"{cell(near)} to {cell(far)} from {escape(own.start)}", f"${written(curve)}$")
        for m, own in structure.members.items()
        for near, far in pairwise(forces.breaks(m, "M"))
        if (curve := forces.curve(m, "M", near)).any()
    ]
    blocks: list[Block] = []
    if rows:
        side = "when sagging"
        if any(forces.loading.members[member].along != (1.0, 0.0) for member in bending):
            side = "with tension on the right of one who walks towards greater $x$"
        blocks.append(
            Text(f"The moment at a cut $x$ along each member{f', positive {side}' * signs}:")
        )
        blocks.append(Table(("Member", "$x$", f"${moment}$"), tuple(rows)))
    if {row[0] for row in rows} < set(map(escape, bending)):
        blocks.append(Text(f"${moment} = 0$ {'in the other members' if rows else 'throughout'}."))
    strained = {load.member for load in structure.loads if isinstance(load, Temperature | Misfit)}
    axial = [
        (escape(m), cell(mean_axial(forces, m, 0.0, forces.loading.members[m].length)))
        for m, own in structure.members.items()
        if own.EA is not None or m in strained
    ]
    if axial:
        blocks.append(Text(f"The axial forces{', tension positive' * signs}:"))
        symbol = moment.replace("M", "N").replace("m", "n")
        blocks.append(Table(("Member", f"${symbol}$"), tuple(axial)))
    return blocks


def terms(
    writer: Writer, shares: Sequence[Share], real: str = "N", virtual: str = "n"
) -> list[Block]:
    """Every term of the equation worked out; `real` and `virtual` head the axial forces."""
    blocks: list[Block] = []
    for share in shares:
        if isinstance(share, Bending):
            blocks += _integral(writer, share)
    if bars := [share for share in shares if isinstance(share, Stretching)]:
        blocks.append(_axial_table(writer, bars, real, virtual))
    for share in shares:
        if isinstance(share, SelfStrain | Spring | Settlement):
            caption, working = _explained(writer, share)
            blocks += [Text(caption), Equation(f"{working} = {over_rigidity(writer, share.value)}")]
    return blocks


def summed(writer: Writer, shares: Sequence[Share], symbol: str, result: str) -> list[Block]:
    """`symbol` = the terms added up = `result`."""
    parts = [share.value for share in shares if isinstance(share, Bending)]
    parts.append(total(share.value for share in shares if isinstance(share, Stretching)))
    parts += [share.value for share in shares if not isinstance(share, Bending | Stretching)]
    listed = [(part, "") for part in parts if part]
    if len(listed) <= 1:
        return [Equation(f"{symbol} = {result}")]
    if len(listed) <= 3 and writer.rigidity:
        return [Equation(f"{symbol} = {fraction(linear_sum(listed), writer.rigidity)} = {result}")]
    lines = sum_lines(rf"{writer.rigidity}\,{symbol} =".removeprefix(r"\,"), listed, per_line=3)
    return [*lines, Equation(f"{symbol} = {result}")]


def tabulated(writer: Writer, works: Mapping[str, Sequence[Share]]) -> list[Block]:
    """Several equations side by side, by their symbols: a row a member or support."""
    blocks: list[Block] = [Text("Each entry is that member's or support's term of the sum:")]
    symbols = list(works)
    for at in range(0, len(symbols), _COLUMNS):
        shown = {symbol: works[symbol] for symbol in symbols[at : at + _COLUMNS]}
        sources = dict.fromkeys(_source(share) for work in shown.values() for share in work)
        rows = [
            (
                source,
                *(
                    cell(displacement([s for s in w if _source(s) == source]))
                    for w in shown.values()
                ),
            )
            for source in sources
        ]
        rows.append(("Sum", *(cell(displacement(list(work))) for work in shown.values())))
        times = rf"{writer.rigidity}\," if writer.rigidity else ""
        blocks.append(Table(("From", *(f"${times}{s}$" for s in shown)), tuple(rows), totals=1))
    return blocks


def _source(share: Share) -> str:
    if isinstance(share, Bending | Stretching):
        return escape(share.member)
    if isinstance(share, SelfStrain):
        cause = "misfit" if isinstance(share.load, Misfit) else "temperature"
        return f"{escape(share.load.member)}, {cause}"
    return (
        f"{'Spring' if isinstance(share, Spring) else 'Movement'} at {escape(share.reaction.owner)}"
    )


def _integral(writer: Writer, share: Bending) -> list[Equation]:
    virtual, real = written(share.virtual), written(share.real)
    product = f"({real})^{{2}}" if real == virtual else f"({virtual})({real})"
    head = (
        rf"{name(share.member)}:\quad {fraction('1', writer.stiffness(share.rigidity))}"
        rf"\int_{{{number(share.near)}}}^{{{number(share.far)}}} "
    )
    value = f"= {over_rigidity(writer, share.value)}"
    if width(product + value) <= _LINE:
        return [Equation(f"{head}{product}\\,dx {value}")]
    if width(product) <= _LINE:
        return [Equation(f"{head}{product}\\,dx"), Equation(rf"\quad {value}")]
    terms = bracket_terms(shifted(share.real, 0.0))
    return [
        Equation(rf"{head}({virtual})\,M\,dx {value}"),
        *sum_lines(r"\text{with } M =", terms, per_line=terms_per_line(terms, _LINE)),
    ]


def _axial_table(writer: Writer, bars: Sequence[Stretching], real: str, virtual: str) -> Table:
    same = real == virtual
    rows = [
        (
            escape(bar.member),
            cell(bar.length),
            f"${writer.stiffness(bar.rigidity, 'EA')}$",
            cell(bar.virtual),
            *([] if same else [cell(bar.real)]),
            _axial_cell(writer, bar.value),
        )
        for bar in bars
    ]
    product = rf"{virtual}^{{2}}" if same else rf"{virtual}\,{real}"
    forces = [f"${virtual}$"] if same else [f"${virtual}$", f"${real}$"]
    header = ("Member", "$L$", "$EA$", *forces, f"${product} L/EA$")
    if len(rows) == 1:
        return Table(header, tuple(rows))
    rows.append(("Sum", *[""] * (len(header) - 2), _axial_cell(writer, displacement(list(bars)))))
    return Table(header, tuple(rows), totals=1)


def _axial_cell(writer: Writer, value: float) -> str:
    return f"${number(value)}/{writer.rigidity}$" if writer.rigidity and value else cell(value)


def _explained(writer: Writer, share: SelfStrain | Spring | Settlement) -> tuple[str, str]:
    """A caption, and the numbers that make up the term."""
    if isinstance(share, SelfStrain):
        load, virtual = share.load, factor(share.virtual)
        if isinstance(load, Misfit):
            caption = rf"Misfit of {escape(load.member)}, $n\,\delta L$:"
            return caption, rf"{virtual} \times {factor(scalar(load.excess))}"
        numbers = (scalar(load.alpha), scalar(load.change), share.length)
        caption = rf"Temperature of {escape(load.member)}, $n\,\alpha\,\Delta T\,L$:"
        return caption, r" \times ".join([virtual, *map(factor, numbers)])
    sense, node = writer.turn if share.reaction.turning else 1, escape(share.reaction.owner)
    virtual = factor(sense * share.virtual)
    if isinstance(share, Spring):
        above = rf"{virtual} \times {factor(sense * share.real)}"
        what = "Rotational spring" if share.reaction.turning else "Spring"
        return f"{what} at {node}, $r R / k$:", fraction(above, writer.stiffness(share.stiffness))
    caption = f"Movement $s$ of support {node}, whose virtual reaction is $r$, gives $-r s$:"
    return caption, rf"-{virtual} \times {factor(sense * share.movement)}"
