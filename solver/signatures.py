"""The form of each quantity, and whether a structure can be asked it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import cast

import numpy as np

from solver.errors import StructureError
from solver.faults import listing
from solver.model import turning_joints
from solver.quantity import Argument, Quantity
from solver.structure import Component, Structure, Values
from solver.validation import require_name

MOVEMENTS: Mapping[str, Component] = {"ux": "x", "uy": "y", "rz": "rz"}
REACTIONS: Mapping[str, Component] = {"Rx": "x", "Ry": "y", "Mz": "rz"}
FORCES = (*REACTIONS, "N", "V", "M", "Mend")
MOMENTS = ("Mz", "M", "Mend")
EXTREMES = ("Mmax", "Mmin", "xMmax")
COORDINATES = (*MOVEMENTS, *FORCES)
LINEAR = (*COORDINATES, "deflection")
MAX_COORDINATES = 60
MAX_AXLES = 50


@dataclass(frozen=True)
class Signature:
    """Each argument is a node, member, end, distance or quantity; the last `optional` may go."""

    example: str
    arguments: tuple[str, ...]
    optional: int = 0
    options: tuple[str, ...] = ()
    inner: tuple[str, ...] = ()


_MOVING = ("dead", "live", "axles", "gaps", "reversible")
SIGNATURES: Mapping[str, Signature] = {
    **{name: Signature(f"{name}(A)", ("node",)) for name in (*REACTIONS, *MOVEMENTS)},
    "N": Signature("N(AB) or N(AB, x)", ("member", "distance"), optional=1),
    **{n: Signature(f"{n}(AB, x)", ("member", "distance")) for n in ("V", "M", "deflection")},
    "Mend": Signature("Mend(AB, A)", ("member", "end")),
    **{n: Signature(f"{n}(AB, A)", ("member", "end"), 0, ("modified",)) for n in ("FEM", "DF")},
    **{name: Signature(f"{name}(AB)", ("member",)) for name in EXTREMES},
    "dsi": Signature("dsi()", ()),
    "dki": Signature("dki() or dki(B)", ("node",), optional=1),
    **{
        name: Signature(example, ("quantity",) * MAX_COORDINATES, MAX_COORDINATES - 1, (), inner)
        for name, example, inner in (
            ("K", f"K(rz(B), ux(B)), with up to {MAX_COORDINATES} coordinates", (*MOVEMENTS,)),
            ("F", f"F(Ry(B), Mz(A)), with up to {MAX_COORDINATES} coordinates", COORDINATES),
        )
    },
    "influence": Signature("influence(Ry(A), s)", ("quantity", "distance"), inner=LINEAR),
    **{
        name: Signature(f"{name}(Ry(A), live=10)", ("quantity",), 0, _MOVING, LINEAR)
        for name in ("max_effect", "min_effect")
    },
    **{
        name: Signature(f"{name}(Mend(AB, A))", ("quantity",), inner=(*FORCES, *EXTREMES))
        for name in ("portal", "cantilever", "gravity")
    },
}


def name_in(quantity: Quantity, index: int = 0) -> str:
    return cast(str, quantity.arguments[index])


def distance_in(quantity: Quantity) -> Values | None:
    last = quantity.arguments[-1] if quantity.arguments else None
    return last if isinstance(last, np.ndarray) else None


def quantities_in(quantity: Quantity) -> list[Quantity]:
    return [each for each in quantity.arguments if isinstance(each, Quantity)]


def check_quantity(structure: Structure, quantity: Quantity) -> None:
    """Raise `StructureError` if no variant of the structure can be asked this."""
    name = quantity.name
    if name not in SIGNATURES:
        raise StructureError(f'"{name}" is not a quantity (quantities: {", ".join(SIGNATURES)})')
    if name not in ("dsi", "dki") and structure.spatial:
        raise StructureError(
            f"{quantity} cannot be asked of a space frame: where nodes have three coordinates, "
            "only dsi() and dki() are worked out"
        )
    signature = SIGNATURES[name]
    most = len(signature.arguments)
    if not most - signature.optional <= len(quantity.arguments) <= most:
        raise StructureError(f"{quantity} has the wrong arguments; write {signature.example}")
    for kind, argument in zip(signature.arguments, quantity.arguments, strict=False):
        _check_argument(structure, quantity, kind, argument)
    _check_options(quantity, signature)
    _check_meaning(structure, quantity)


def _check_argument(structure: Structure, quantity: Quantity, kind: str, given: Argument) -> None:
    signature = SIGNATURES[quantity.name]
    if not isinstance(given, {"distance": np.ndarray, "quantity": Quantity}.get(kind, str)):
        wanted = "node" if kind == "end" else kind
        raise StructureError(f"{quantity} lacks a {wanted}; write {signature.example}")
    if isinstance(given, Quantity):
        if given.name not in signature.inner:
            raise StructureError(
                f"{quantity.name} cannot take {given}; it takes {listing(signature.inner)}"
            )
        check_quantity(structure, given)
    elif isinstance(given, str):
        _check_name(structure, quantity, kind, given)


def _check_name(structure: Structure, quantity: Quantity, kind: str, name: str) -> None:
    if kind == "end":
        member = structure.members[name_in(quantity)]
        if name not in (member.start, member.end):
            raise StructureError(
                f'{quantity} names "{name}", which is not an end of member {name_in(quantity)} '
                f"(its ends: {member.start}, {member.end})"
            )
        return
    known = structure.nodes if kind == "node" else structure.members
    if name not in known:
        require_name(name, known, kind, f"{quantity} names")


def _check_options(quantity: Quantity, signature: Signature) -> None:
    for key, option in quantity.options.items():
        if key not in signature.options:
            raise StructureError(
                f'{quantity.name} has no option "{key}" (options: {listing(signature.options)})'
            )
        kind, form = _OPTION_FORMS[key]
        if not isinstance(option, kind):
            raise StructureError(f"in {quantity}, {key} must be {form}")
    axles, gaps = series_in(quantity, "axles"), series_in(quantity, "gaps")
    if len(axles) > MAX_AXLES:
        raise StructureError(f"{quantity.name} has {len(axles)} axles; the limit is {MAX_AXLES}")
    if len(gaps) != max(len(axles) - 1, 0):
        raise StructureError(
            f"{quantity} has {len(axles)} axles and {len(gaps)} gaps; give one gap between each "
            "axle and the next"
        )


_OPTION_FORMS: Mapping[str, tuple[type, str]] = {
    **dict.fromkeys(("modified", "reversible"), (bool, "true or false")),
    **dict.fromkeys(("dead", "live"), (np.ndarray, "a number")),
    **dict.fromkeys(("axles", "gaps"), (tuple, "a list, such as [2, 3]")),
}


def series_in(quantity: Quantity, option: str) -> tuple[Values, ...]:
    return cast(tuple[Values, ...], quantity.options.get(option, ()))


def _check_meaning(structure: Structure, quantity: Quantity) -> None:
    name = quantity.name
    if name in REACTIONS and name_in(quantity) not in structure.supports:
        raise StructureError(
            f"{quantity} asks for a reaction at {name_in(quantity)}, which has no support "
            f"(supports: {listing(structure.supports)})"
        )
    if name == "rz" and name_in(quantity) not in turning_joints(structure):
        raise StructureError(
            f"{quantity} has no value: every member is hinged at {name_in(quantity)}, so each "
            "turns by itself; leave unhinged the one whose rotation you mean"
        )
    if name in ("influence", "max_effect", "min_effect") and not structure.path:
        raise StructureError(
            f"{name} needs the structure's path: list the nodes that the load travels along, "
            "such as path: [A, B, C]"
        )
    if name == "F":
        for each in quantities_in(quantity):
            check_coordinate(structure, each)


def check_coordinate(structure: Structure, quantity: Quantity) -> None:
    """Raise unless this is a movement that can be prescribed, or a force that can be released."""
    check_quantity(structure, quantity)
    if quantity.name not in COORDINATES:
        raise StructureError(
            f"{quantity} cannot be imposed on the structure; only {listing(COORDINATES)} can"
        )
    if reason := _never_carried(structure, quantity):
        raise StructureError(f"{quantity} cannot be released: {reason}")


def _never_carried(structure: Structure, quantity: Quantity) -> str | None:
    subject = name_in(quantity)
    if quantity.name in REACTIONS:
        support, component = structure.supports[subject], REACTIONS[quantity.name]
        held = {*support.fix, *support.springs}
        if component in held or (component != "rz" and support.angle.any() and held - {"rz"}):
            return None
        return f"the support at {subject} does not hold {component}"
    if quantity.name == "Mend" and structure.members[subject].hinged_at(name_in(quantity, 1)):
        return f"member {subject} is hinged there already"
    if quantity.name in ("M", "V"):
        member = structure.members[subject]
        if member.hinged_at(member.start) and member.hinged_at(member.end):
            return f"member {subject} is hinged at both ends"
    return None
