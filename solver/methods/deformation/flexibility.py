"""Writes out flexibility coefficients, and the flexibility matrix in any coordinates."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from solver.methods.deformation import integral_steps
from solver.methods.deformation.compatibility import Compatibility, flexibility
from solver.methods.deformation.integrals import Share, displacement, elastic_work
from solver.methods.deformation.redundants import objection, participation, removal
from solver.methods.deformation.unit_load import DISPLACEMENTS, unit_load_in_words, unit_loading
from solver.methods.free_bodies.equilibrium import Equilibrium, null_space
from solver.methods.free_bodies.forces import Forces
from solver.methods.free_bodies.sections import Results
from solver.methods.steps import Block, Matrix, Step, Text
from solver.methods.writing import Writer, fraction, kind, number
from solver.quantity import Quantity
from solver.signatures import FORCES, quantities_in
from solver.structure import Values

WRITTEN_OUT = 2
"""With more coordinates than this, the integrals are tabulated."""


def coefficient_blocks(
    writer: Writer, units: Sequence[Forces], rows: Collection[int] = ()
) -> list[Block]:
    """Every f_ij of these unit states, or those in the given rows, counted from zero."""
    pairs = [(i, j) for i in range(1, len(units) + 1) for j in range(i, len(units) + 1)]
    pairs = [(i, j) for i, j in pairs if not rows or i - 1 in rows or j - 1 in rows]
    comma = "," * (len(units) > 9)
    works = {
        f"f_{{{i}{comma}{j}}}": (
            elastic_work(units[j - 1], units[i - 1]),
            f"n_{{{j}}}",
            f"n_{{{i}}}",
        )
        for i, j in pairs
    }
    maxwell = " By Maxwell's theorem $f_{ji} = f_{ij}$." * (len(units) > 1)
    return [
        Text(f"$f_{{ij}}$ is the displacement at $i$ caused by a unit action at $j$.{maxwell}"),
        *integral_steps.formula(writer.structure, "f_{ij}", "m_{j}", "m_{i}"),
        *evaluated(writer, works, in_full=len(units) <= WRITTEN_OUT),
    ]


def evaluated(
    writer: Writer, works: Mapping[str, tuple[list[Share], str, str]], in_full: bool
) -> list[Block]:
    """Each displacement by its symbol, with the symbols of its real and virtual axial forces."""
    if not in_full:
        return integral_steps.tabulated(writer, {symbol: w[0] for symbol, w in works.items()})
    blocks: list[Block] = []
    for symbol, (shares, real, virtual) in works.items():
        value = integral_steps.over_rigidity(writer, displacement(shares))
        blocks += [Text(f"For ${symbol}$:")] * (len(works) > 1)
        blocks += integral_steps.terms(writer, shares, real, virtual)
        blocks += integral_steps.summed(writer, shares, symbol, value)
    return blocks


def matrix_block(writer: Writer, symbol: str, matrix: Values) -> Matrix:
    scale = fraction("1", writer.rigidity) if writer.rigidity else ""
    rows = tuple(tuple(number(entry) for entry in row) for row in matrix.tolist())
    return Matrix(f"{symbol} = {scale}".strip(), rows)


def entries(writer: Writer, asked: Quantity, shown: Values) -> Results:
    """A matrix that is in the notation's sense, as results."""
    signs = [writer.sign(each) for each in quantities_in(asked)]
    matrix = shown * np.outer(signs, signs)
    return {f"{asked}[{i},{j}]": float(entry) for (i, j), entry in np.ndenumerate(matrix)}


def flexibility_steps(
    writer: Writer, equilibrium: Equilibrium, asked: Quantity
) -> tuple[list[Step], Results]:
    """F in coordinates that are not the redundants: displacements, or only some of the forces."""
    structure, coordinates = writer.structure, quantities_in(asked)
    cut = [each for each in coordinates if each.name in FORCES]
    moved = [each for each in coordinates if each.name in DISPLACEMENTS]
    if objection(equilibrium, cut) or len(cut) + len(moved) < len(coordinates):
        return [], {}
    units = [unit_state(writer, equilibrium, cut, each) for each in coordinates]
    blocks: list[Block] = []
    if cut:
        blocks.append(Text(f"First {'; '.join(removal(structure, each) for each in cut)}."))
    if len(cut) < equilibrium.self_stress.shape[1]:
        blocks.append(
            Text("The structure is indeterminate, so each case is itself solved by compatibility.")
        )
    for index, (coordinate, unit) in enumerate(zip(coordinates, units, strict=True), 1):
        action = f"${writer.symbol(coordinate)} = 1$"
        action = action if coordinate in cut else unit_load_in_words(writer, coordinate)
        blocks.append(Text(f"Coordinate {index}: apply {action}, and nothing else."))
        blocks += integral_steps.internal_forces(writer, unit, f"m_{{{index}}}")
    matrix = flexibility(units)
    integrals = (*coefficient_blocks(writer, units), matrix_block(writer, "F", matrix))
    steps = [
        Step("A unit action at each coordinate", tuple(blocks)),
        Step("Flexibility matrix", integrals),
    ]
    return steps, entries(writer, asked, matrix)


def unit_state(
    writer: Writer, equilibrium: Equilibrium, cut: Sequence[Quantity], coordinate: Quantity
) -> Forces:
    """The forces under a unit action at one coordinate, with the other `cut` forces at zero."""
    sign, states = writer.sign(coordinate), equilibrium.self_stress
    loading = equilibrium.unloaded
    if coordinate not in cut:
        loading = unit_loading(writer.structure, coordinate, sign)
    state = equilibrium.balance(loading)
    forces = equilibrium.forces(state, loading)
    rows = participation(equilibrium, cut, states)
    scale = [equilibrium.reach if kind(each) == "moment" else 1.0 for each in cut]
    lacking = np.array([sign * (each is coordinate) - forces.value(each) for each in cut]) / scale
    if cut:
        state = state + states @ np.linalg.pinv(rows) @ lacking
    fitted = Compatibility(equilibrium, states @ null_space(rows)).fit(state, loading)
    return equilibrium.forces(fitted, loading)
