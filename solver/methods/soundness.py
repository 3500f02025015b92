"""A working is only of a structure that has an answer."""

from collections.abc import Iterable

from solver.analysis import Analysis
from solver.errors import UnsuitableMethod
from solver.quantity import Quantity
from solver.signatures import check_quantity, distance_in
from solver.structure import Structure


def require_sound(structure: Structure, asked: Iterable[Quantity] = ()) -> None:
    """Raises what the solver would: a mechanism, a section off its member and the like."""
    if structure.spatial:
        raise UnsuitableMethod("this method is for plane structures, and this is a space frame")
    analysis = Analysis(structure)
    analysis.noise("force")
    for quantity in asked:
        check_quantity(structure, quantity)
        if distance_in(quantity) is not None or quantity.name in ("max_effect", "min_effect"):
            analysis.value(quantity)
    if fault := analysis.fault(0):
        raise fault
