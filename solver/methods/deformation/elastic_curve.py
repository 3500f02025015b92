"""A member's deflection and slope, by integrating M/EI twice between its displaced ends."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from solver.methods.deformation.integral_steps import over_rigidity
from solver.methods.free_bodies.forces import Forces, section
from solver.methods.free_bodies.free_body import scalar
from solver.methods.polynomials import bracket_terms, expand, shifted, total, value_at
from solver.methods.steps import Block, Equation, Text
from solver.methods.writing import Writer, escape, name, number, sum_lines
from solver.quantity import Quantity
from solver.structure import Values

Movements = Mapping[tuple[str, str], float]
"""By node and `x`, `y` or `rz`: global, anticlockwise positive."""


def sideways(forces: Forces, member: str, movements: Movements) -> tuple[float, float] | None:
    """How far the member's two ends move along its local y, where that is known."""
    own, body = forces.loading.structure.members[member], forces.loading.members[member]
    shares = {axis: share for axis, share in zip("xy", body.across, strict=True) if share}
    if any((node, axis) not in movements for node in (own.start, own.end) for axis in shares):
        return None
    near, far = (
        total(share * movements[node, axis] for axis, share in shares.items())
        for node in (own.start, own.end)
    )
    return near, far


def elastic_curve(
    forces: Forces, member: str, ends: tuple[float, float]
) -> list[tuple[float, float, Values]]:
    """Each stretch's limits and the deflection along it."""
    rigidity = scalar(forces.loading.structure.members[member].EI) or np.inf
    stretches = []
    deflection = slope = 0.0
    for near, far in pairwise(forces.breaks(member, "M")):
        bent = [
            (size / (rigidity * (power + 1) * (power + 2)), near, power + 2)
            for power, size in enumerate(expand(shifted(forces.curve(member, "M", near), -near)))
        ]
        curve = expand([(deflection, 0.0, 0), (slope, near, 1), *bent])
        deflection, slope = value_at(curve, far), _slope(curve, far)
        stretches.append((near, far, curve))
    start_slope = total([ends[1], -ends[0], -deflection]) / stretches[-1][1]
    chord = [(ends[0], 0.0, 0), (start_slope, 0.0, 1)]
    return [(near, far, expand(shifted(curve, 0.0) + chord)) for near, far, curve in stretches]


def from_curve(
    writer: Writer, forces: Forces, member: str, ends: tuple[float, float], quantity: Quantity
) -> tuple[list[Block], float]:
    """The deflection at a section of the member, or the rotation of one of its ends."""
    own, length = writer.structure.members[member], forces.loading.members[member].length
    if quantity.name == "rz":
        x = 0.0 if quantity.arguments[0] == own.start else length
    else:
        x = section(writer.structure, quantity)
    stretches = elastic_curve(forces, member, ends)
    near, far, curve = next((each for each in stretches if x < each[1]), stretches[-1])
    smooth = ", and keep $v$ and its slope continuous between stretches" * (len(stretches) > 1)
    times = rf"{writer.rigidity}\," if writer.rigidity else ""
    blocks: list[Block] = [
        Text(
            f"Along {escape(member)}, integrate $d^{{2}}v/dx^{{2}} = M/EI$ twice{smooth}. The "
            "movements of the ends across the member fix the two constants:"
        ),
        Equation(
            rf"v_{{{name(own.start)}}} = {over_rigidity(writer, ends[0])},\quad "
            rf"v_{{{name(own.end)}}} = {over_rigidity(writer, ends[1])}"
        ),
        Text(f"For ${number(near)} < x < {number(far)}$:"),
        *sum_lines(f"{times}v(x) =", bracket_terms(shifted(curve, 0.0)), per_line=3),
    ]
    if quantity.name != "rz":
        return [*blocks, writer.result(quantity, value_at(curve, x))], value_at(curve, x)
    via = f"{'-' * writer.notation.clockwise}v'({number(x)})"
    return [*blocks, writer.result(quantity, _slope(curve, x), [via])], _slope(curve, x)


def _slope(curve: Values, x: float) -> float:
    return value_at(curve[1:] * np.arange(1, len(curve)), x)
