"""Influence lines by the reciprocal theorem: one solve gives the whole line.

For a force, the line is the path's downward movement when a unit dislocation is forced in where
that force acts (Müller-Breslau). For a movement, it is that under a unit load there (Maxwell).
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from solver.coordinates import Altered, force_row, scale_of
from solver.equations import NOISE
from solver.faults import Fault
from solver.forces import section
from solver.model import Loading, Model
from solver.piecewise import Piecewise
from solver.quantity import Quantity
from solver.signatures import FORCES, MOVEMENTS, name_in
from solver.solution import Solution
from solver.span import Axis
from solver.sparse import Flag, Number, stack
from solver.structure import Load, NodeLoad, PointLoad, Values, values
from solver.validation import member_between

_SECTIONS = ("N", "V", "M")


@dataclass(frozen=True, eq=False)
class InfluenceLine:
    """`line` runs over distance along the path.

    A load exactly on a jump gives the value on its left where `left` says so, else on its right.
    """

    line: Piecewise
    left: Flag = True
    noise: Number = 0.0

    def at(self, s: Values) -> Values:
        return np.where(self.left, self.line.at(s, "left"), self.line.at(s, "right"))


def influence_line(model: Model, quantity: Quantity) -> tuple[InfluenceLine, list[Fault]]:
    altered = Altered.of(model)
    dual = Solution(altered, _dual_loading(model, quantity))
    noise = dual.noise("displacement")
    if quantity.name in FORCES:
        noise = np.maximum(noise, NOISE * scale_of(model, quantity))
    structure = model.structure
    left: Flag = True
    stretches = []
    for one, other in pairwise(structure.path):
        name = member_between(structure, one, other)
        if structure.panels or name is None:
            stretches.append(_panel(dual, one, other))
            continue
        forward = structure.members[name].start == one
        stretch = _sinking(dual, name)
        if quantity.name in _SECTIONS and name == name_in(quantity):
            axis = model.axes[name]
            x = section(quantity, axis)
            stretch = stretch.plus(_dislocation(quantity.name, axis, x))
            # The section is just past x, so a load at x lies before it, except at the very end.
            left = (x < axis.length) == forward
        stretches.append(stretch if forward else stretch.mirrored())
    line = Piecewise.joined(stretches)
    cubic = Piecewise.of(line.edges, line.terms[:4]).above(noise)
    return InfluenceLine(cubic, left, noise), list(altered.faults())


def _dual_loading(model: Model, quantity: Quantity) -> Loading:
    subject = name_in(quantity)
    if quantity.name in MOVEMENTS:
        unit = {{"ux": "fx", "uy": "fy", "rz": "mz"}[quantity.name]: values(1.0)}
        return model.loading([NodeLoad(subject, **unit)])
    loads: list[Load] = []
    if quantity.name in (*_SECTIONS, "deflection"):
        # For a force this load is zero, and only puts a break in the member's polynomials.
        axis = model.axes[subject]
        fx, fy = axis.to_global(0.0, float(quantity.name == "deflection"))
        loads.append(PointLoad(subject, values(section(quantity, axis)), values(fx), values(fy)))
    loading = model.loading(loads)
    if quantity.name == "deflection":
        return loading
    return replace(loading, initial=force_row(model, quantity))


def _panel(dual: Solution, one: str, other: str) -> Piecewise:
    """Floor beams share a load between two nodes by the lever rule."""
    nodes = dual.model.structure.nodes
    flat = Piecewise.of(
        stack([0.0, Axis.between(nodes[one], nodes[other]).length]), np.zeros((1, 1, 1))
    )
    return flat.between(-dual.movement(one, "y"), -dual.movement(other, "y"))


def _sinking(dual: Solution, member: str) -> Piecewise:
    axis = dual.model.axes[member]
    across = dual.shape(member, "deflection").scaled(-axis.cos)
    return across.plus(dual.shape(member, "axial").scaled(-axis.sin).terms)


def _dislocation(force: str, axis: Axis, x: Number) -> Values:
    """What a unit gap, slip or kink at `x` adds to the sinking of a member whose ends stay put.

    A straight line on each side of `x`: the two starting values, then the two slopes.
    """
    beyond = 1 - x / axis.length
    if force == "M":
        terms = [0.0, axis.cos * beyond * x, axis.cos * beyond, axis.cos * (beyond - 1)]
    else:
        jump = -axis.sin if force == "N" else axis.cos
        terms = [0.0, jump * beyond, -jump / axis.length, -jump / axis.length]
    return stack(terms).reshape(2, 2, -1)
