"""The stiffness method: member matrices, their assembly into K, and K D = P."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solver.methods.joints.applied_loads import AppliedLoads
from solver.methods.joints.assembly import Assembly, Element
from solver.methods.joints.conclusion import Found, conclude
from solver.methods.joints.fixed_end import fixed_end_step
from solver.methods.joints.frame_steps import chord_symbol
from solver.methods.joints.freedoms import Freedom, Freedoms, movement_of, product
from solver.methods.joints.hand_precision import MOST_COLUMNS, paged
from solver.methods.joints.member_forces import member_force_blocks
from solver.methods.joints.symmetry import unused, use_symmetry
from solver.methods.soundness import require_sound
from solver.methods.steps import Block, Equation, Matrix, Notation, Step, Table, Task, Text, Working
from solver.methods.writing import (
    Term,
    Writer,
    cell,
    escape,
    kind,
    linear_sum,
    listing,
    name,
    number,
    sum_lines,
)
from solver.quantity import Quantity
from solver.structure import Structure, Values

_MEANINGS = {"x": "{} to the right", "y": "{} upward", "rz": "{} turning"}


@dataclass(frozen=True)
class _Board:
    """Writes an assembly out."""

    assembly: Assembly
    writer: Writer

    @cached_property
    def symbols(self) -> list[str]:
        return [self.writer.symbol(movement_of(each)) for each in self.assembly.coordinates]

    def in_coordinates(self, row: Values) -> list[Term]:
        sizes = product(row, self.assembly.shapes)
        imposed = float(product(row, self.assembly.motion.imposed))
        return [*zip(map(float, sizes), self.symbols, strict=True), (imposed, "")]

    def matrix(self, symbol: str, entries: Values, at: Sequence[int]) -> Iterator[Block]:
        """The rows and columns `at`; one too wide for a page goes into tables."""
        entries, factor = entries[np.ix_(at, at)], self.writer.rigidity
        if len(at) <= MOST_COLUMNS:
            rows = tuple(tuple(map(number, row)) for row in entries)
            yield Matrix(f"{symbol} = {factor}".strip(), rows)
            return
        labels = [f"${self.symbols[each]}$" for each in at]
        cells = tuple((label, *map(cell, row)) for label, row in zip(labels, entries, strict=True))
        corner = f"${symbol}/{factor}$" if factor else f"${symbol}$"
        yield from paged(Table((corner, *labels), cells), labels)

    def coordinates(self) -> Iterator[Block]:
        assembly, writer, freedoms = self.assembly, self.writer, self.assembly.freedoms
        units = writer.notation
        yield Text(
            f"Units are {escape(units.force)} and {escape(units.length)}; x runs right and y up."
            + f" Moments and rotations are positive {writer.sense}."
            * (len(assembly.pins) < len(writer.structure.nodes))
            + " Members with no $EA$ keep their length." * bool(freedoms.rigid)
        )
        if not self.symbols:
            yield Text("No joint is free to move, so there is nothing to solve for.")
            return
        rows = tuple(
            (str(at + 1), f"${self.symbols[at]}$", _MEANINGS[way].format(escape(node)))
            for at, (node, way) in enumerate(assembly.coordinates)
        )
        yield Table(("Coordinate", "Unknown", "Movement"), rows)
        tied = []
        for freedom, row in zip(freedoms.names, np.eye(len(freedoms.names)), strict=True):
            terms = self.in_coordinates(row * writer.sign(movement_of(freedom)))
            shown = freedom not in assembly.coordinates and assembly.node_share(freedom[0])
            if shown and any(size for size, _ in terms):
                tied += sum_lines(f"{writer.symbol(movement_of(freedom))} =", terms)
        if tied:
            yield Text("The supports and the members then require:")
            yield from tied

    def standard_matrices(self) -> Iterator[Block]:
        elements = self.assembly.elements
        if any(element.stiffness[:2].any() for element in elements):
            yield Text(
                r"A member's chord turns by $\psi$. Its end moments follow from the rotations of "
                r"its two ends relative to the chord, $\theta - \psi$, through"
            )
            yield Matrix(r"k = \frac{EI}{L}", (("4", "2"), ("2", "4")))
        if any(np.count_nonzero(element.stiffness[:2]) == 1 for element in elements):
            yield Text("With a hinge at one end, $k = 3EI/L$ at the other.")
        if any(element.stiffness[2].any() for element in elements):
            yield Text(
                "A member with $EA$ resists its stretch $e$ with $k = EA/L$. The stretch is the "
                "difference between the movements of its ends along it."
            )
        yield Text(
            "With $T$ giving these deformations from the coordinates, the member adds $T^{T} k T$ "
            "to the stiffness matrix."
        )

    def member(self, element: Element) -> Iterator[Block]:
        assembly, writer, member = self.assembly, self.writer, element.name
        freedoms, own = assembly.freedoms, writer.structure.members[element.name]
        entries, length = assembly.matrix(element), freedoms.length(member)
        at = [int(each) for each in np.flatnonzero(np.diag(entries))]
        bends, stretches = element.stiffness[:2].any(), element.stiffness[2].any()
        facts = [f"$L = {number(length)}$"]
        for symbol, rigidity, counts in (("EI", own.EI, bends), ("EA", own.EA, stretches)):
            if rigidity is not None and counts:
                ratio = linear_sum([(float(rigidity[0]) / length, writer.rigidity)])
                facts.append(f"${symbol}/L$ is ${ratio}$")
        facts += [f"hinged at {listing(own.hinges)}"] if own.hinges and bends else []
        facts += ["only half counts, as it is on the axis"] * (element.share < 1)
        if not at:
            yield Text(f"**{escape(member)}** adds nothing: no coordinate strains it.")
            return
        yield Text(f"**{escape(member)}**: {', '.join(facts)}.")
        chord = self.in_coordinates(writer.turn * freedoms.chord(member))
        if bends and any(size for size, _ in chord):
            yield from sum_lines(f"{chord_symbol(member)} =", chord, per_line=3)
        if stretches:
            stretch = self.in_coordinates(freedoms.stretch(member))
            yield from sum_lines(f"e_{{{name(member)}}} =", stretch, per_line=3)
        yield Text(f"In {', '.join(f'${self.symbols[each]}$' for each in at)}:")
        yield from self.matrix(f"K_{{{name(member)}}}", entries, at)

    def member_matrices(self) -> Iterator[Block]:
        yield from self.standard_matrices()
        for element in self.assembly.elements:
            yield from self.member(element)
        for spring in self.assembly.freedoms.springs:
            entries = self.assembly.spring_matrix(spring)
            if at := [int(each) for each in np.flatnonzero(np.diag(entries))]:
                yield Text(
                    f"**Spring at {escape(spring.node)}**: $k = {number(spring.stiffness)}$"
                    + ", of which half counts" * (self.assembly.node_share(spring.node) < 1)
                    + f". In {', '.join(f'${self.symbols[each]}$' for each in at)}:"
                )
                yield from self.matrix(r"K_{\text{spring}}", entries, at)

    def assembled(self) -> Iterator[Block]:
        yield Text("Add each entry into the row and the column of its own coordinates:")
        yield from self.matrix("K", self.assembly.stiffness, range(len(self.symbols)))

    def locked_members(self) -> Iterator[Block]:
        assembly, writer = self.assembly, self.writer
        rows = []
        for element in assembly.elements:
            actions, own = assembly.end_actions(element), writer.structure.members[element.name]
            for node in (own.start, own.end) if actions.any() else ():
                first = assembly.freedoms.names.index((node, "x"))
                sizes = actions[first : first + 3] * [1, 1, writer.turn]
                rows.append((f"${writer.end(element.name, node)}$", *map(cell, sizes)))
        if rows:
            released = any(writer.structure.members[each.name].hinges for each in assembly.elements)
            yield Text(
                "With the joints locked, they put these actions on the loaded members. The forces "
                "follow from the fixed-end moments by statics."
                + " A hinge gives up its moment, and carries half of the change over."
                * released
            )
            yield Table(("End", "Force x", "Force y", "Moment"), tuple(rows))
        if assembly.strained.any():
            yield Text(
                "Settlement, temperature and misfit strain the members while they are locked:"
            )
            yield from member_force_blocks(assembly, writer, locked=True)

    def load_vector(self) -> Iterator[Block]:
        assembly = self.assembly
        yield from self.locked_members()
        columns = {"Joint load": assembly.applied}
        columns |= {"Member loads": -assembly.loaded} if assembly.loaded.any() else {}
        columns |= {"Imposed strain": -assembly.strained} if assembly.strained.any() else {}
        yield Text(
            "The load $P$ at a coordinate is the work done in a unit of it by the joint loads"
            + ", and by the locking actions reversed" * (len(columns) > 1)
            + "."
            + " Only half of what acts on the axis counts." * bool(assembly.mirror)
        )
        columns = (
            {**columns, "$P$": assembly.loads} if len(columns) > 1 else {"$P$": assembly.loads}
        )
        rows = zip(self.symbols, *columns.values(), strict=True)
        cells = tuple((f"${symbol}$", *map(cell, sizes)) for symbol, *sizes in rows)
        yield Table(("Coordinate", *columns), cells)

    def displacements(self) -> Iterator[Block]:
        assembly = self.assembly
        yield Text("Solve $K D = P$ for the movements $D$:")
        if len(self.symbols) <= 4:
            unknowns = [f"{self.writer.rigidity}{symbol}" for symbol in self.symbols]
            for row, load in zip(assembly.stiffness, assembly.loads, strict=True):
                yield from sum_lines("", zip(row, unknowns, strict=True), f"= {number(load)}", 3)
            yield Text("which gives")
        for freedom, symbol, value in zip(
            assembly.coordinates, self.symbols, assembly.solution, strict=True
        ):
            yield Equation(f"{symbol} = {self.writer.amount(value, kind(movement_of(freedom)))}")


def _named(quantity: Quantity, freedoms: Freedoms) -> list[Freedom]:
    """The coordinates of K(...) or F(...), if all are joint movements."""
    movements = {str(movement_of(freedom)): freedom for freedom in freedoms.names}
    named = [movements.get(str(argument)) for argument in quantity.arguments]
    found = [freedom for freedom in named if freedom]
    return found if quantity.name in ("K", "F") and found == named else []


def _asked_matrix(quantity: Quantity, board: _Board) -> tuple[list[Step], dict[str, float]]:
    """K in the coordinates named, or F as its inverse. Results are by `[row,column]`."""
    named = _named(quantity, board.assembly.freedoms)
    if not set(named) <= set(board.assembly.coordinates):
        return [], {}
    at = [board.assembly.coordinates.index(freedom) for freedom in named]
    entries, factor = board.assembly.condensed(at), board.writer.rigidity
    symbols = ", ".join(f"${board.symbols[each]}$" for each in at)
    blocks: list[Block] = [Text(f"In the order {symbols}:")]
    if len(at) < len(board.symbols):
        blocks = [
            Text(f"Keep {symbols} as the set $a$, and leave the others, $b$, free to move:"),
            Equation("K = K_{aa} - K_{ab} K_{bb}^{-1} K_{ba}"),
        ]
    blocks.append(Matrix(f"K = {factor}".strip(), tuple(tuple(map(number, r)) for r in entries)))
    if quantity.name == "F":
        entries = np.linalg.inv(entries).astype(float)
        before = "F = K^{-1} =" + rf" \frac{{1}}{{{factor}}}" * bool(factor)
        blocks.append(Matrix(before, tuple(tuple(map(number, row)) for row in entries)))
    signs = [board.writer.sign(movement_of(freedom)) for freedom in named]
    anticlockwise = np.ndenumerate(entries * np.outer(signs, signs))
    results = {f"{quantity}[{i},{j}]": float(entry) for (i, j), entry in anticlockwise}
    return [Step("The matrix asked for", tuple(blocks))], results


def _found(assembly: Assembly, others: dict[str, float]) -> Found:
    freedoms, moments, axial = assembly.freedoms, {}, {}
    for element in assembly.all_elements:
        member, forces = freedoms.structure.members[element.name], assembly.forces(element)
        moments[element.name, member.start], moments[element.name, member.end] = map(
            float, forces[:2]
        )
        if member.EA is not None and not assembly.loading.body(element.name).stretching:
            axial[element.name] = float(forces[2])
    movement = assembly.mirror.anchored(assembly.movement) if assembly.mirror else assembly.movement
    movements = {
        (node, way): float(value)
        for (node, way), value in zip(freedoms.names, movement, strict=True)
        if way != "rz" or node not in assembly.pins
    }
    return Found(moments, movements, axial, others)


def _is_mixed(assembly: Assembly, notation: Notation) -> bool:
    """Whether there is a symbol for stiffness that is no common factor of the whole working."""
    at_work = {"EI" for each in assembly.elements if each.stiffness[:2].any()}
    at_work |= {"EA" for each in assembly.elements if each.stiffness[2].any()}
    real = assembly.freedoms.springs or assembly.motion.imposed.any() or assembly.strained.any()
    common = Writer(assembly.freedoms.structure, notation).rigidity
    return bool(common and (real or at_work - {common}))


def _board(structure: Structure, task: Task, named: Sequence[Freedom]) -> tuple[_Board, list[Step]]:
    writer, mirror, steps = Writer(structure, task.notation), None, []
    if task.symmetry and named:
        steps.append(unused("the matrix asked for is not that of a half"))
    elif task.symmetry:
        mirror, stated = use_symmetry(structure)
        steps.append(stated)
    loading = AppliedLoads(Freedoms(mirror.structure if mirror else structure))
    assembly = Assembly(loading, writer.turn, mirror, named)
    if _is_mixed(assembly, task.notation):
        chosen = " and ".join(f"${symbol} = 1$" for symbol in task.notation.symbols)
        text = (
            f"The matrices need numbers, so take {chosen}. "
            "The movements below belong to that choice; the answers do not depend on it."
        )
        steps.append(Step("Stiffness given as a symbol", (Text(text),)))
        writer = Writer(structure, replace(task.notation, symbols=()))
    return _Board(assembly, writer), steps


def stiffness(structure: Structure, task: Task) -> Working:
    require_sound(structure, task.asked)
    freedoms = Freedoms(structure)
    matrices = {str(each): each for each in task.asked if _named(each, freedoms)}.values()
    board, steps = _board(structure, task, [f for each in matrices for f in _named(each, freedoms)])
    assembly = board.assembly
    others: dict[str, float] = {}
    steps.append(Step("Coordinates", tuple(board.coordinates())))
    if assembly.coordinates:
        steps.append(Step("Member matrices", tuple(board.member_matrices())))
        steps.append(Step("Stiffness matrix", tuple(board.assembled())))
    for quantity in matrices:
        shown, entries = _asked_matrix(quantity, board)
        steps += shown
        others |= entries
    bending = [each.name for each in assembly.elements if each.stiffness[:2].any()]
    if any(assembly.loading.body(member).loads for member in bending):
        steps.append(fixed_end_step(assembly.loading, board.writer, bending))
    if assembly.coordinates:
        steps.append(Step("Load vector", tuple(board.load_vector())))
        steps.append(Step("Joint movements", tuple(board.displacements())))
    if forces := tuple(member_force_blocks(assembly, board.writer, locked=False)):
        steps.append(Step("Member forces", forces))
    return conclude("Stiffness method", structure, task, steps, _found(assembly, others))
