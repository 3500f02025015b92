"""The quantities that an expression may name, and what each takes and gives."""

from dataclasses import dataclass
from typing import Literal

from question_bank.boxes import Kind
from question_bank.units import FORCE, LENGTH, MOMENT, RATIO, Dimension

Takes = Literal["node", "member", "distance", "quantity"]
OptionForm = Literal["flag", "number", "list"]


@dataclass(frozen=True)
class Signature:
    """`kind` is None where it comes from the quantity inside; `turns` if `positive` governs it."""

    usage: str
    takes: tuple[Takes, ...]
    kind: Kind | None
    optional: int = 0
    turns: bool = False
    options: tuple[str, ...] = ()


OPTIONS: dict[str, tuple[OptionForm, Dimension]] = {
    "modified": ("flag", RATIO),
    "reversible": ("flag", RATIO),
    "dead": ("number", FORCE / LENGTH),
    "live": ("number", FORCE / LENGTH),
    "axles": ("list", FORCE),
    "gaps": ("list", LENGTH),
}
MOST_COORDINATES = 12
MATRICES = ("K", "F")
EFFECTS = {"max_effect": "min_effect", "min_effect": "max_effect"}
"""Each with the one that it becomes when the quantity's sign is turned."""
APPROXIMATIONS = ("portal", "cantilever", "gravity")

_MOVING = ("dead", "live", "axles", "gaps", "reversible")
_END: tuple[Takes, ...] = ("member", "node")
_SECTION: tuple[Takes, ...] = ("member", "distance")
_ONE: tuple[Takes, ...] = ("quantity",)
_COORDINATES = _ONE * MOST_COORDINATES

SIGNATURES = {
    "Rx": Signature("Rx(A)", ("node",), Kind.FORCE),
    "Ry": Signature("Ry(A)", ("node",), Kind.FORCE),
    "Mz": Signature("Mz(A)", ("node",), Kind.MOMENT, turns=True),
    "ux": Signature("ux(B)", ("node",), Kind.DISPLACEMENT),
    "uy": Signature("uy(B)", ("node",), Kind.DISPLACEMENT),
    "rz": Signature("rz(B)", ("node",), Kind.ROTATION, turns=True),
    "N": Signature("N(AB) or N(AB, x)", _SECTION, Kind.FORCE, optional=1),
    "V": Signature("V(AB, x)", _SECTION, Kind.FORCE),
    "M": Signature("M(AB, x)", _SECTION, Kind.MOMENT),
    "Mend": Signature("Mend(AB, A)", _END, Kind.MOMENT, turns=True),
    "FEM": Signature("FEM(AB, A)", _END, Kind.MOMENT, turns=True, options=("modified",)),
    "DF": Signature("DF(AB, B)", _END, Kind.RATIO, options=("modified",)),
    "Mmax": Signature("Mmax(AB)", ("member",), Kind.MOMENT),
    "Mmin": Signature("Mmin(AB)", ("member",), Kind.MOMENT),
    "xMmax": Signature("xMmax(AB)", ("member",), Kind.POSITION),
    "deflection": Signature("deflection(AB, x)", _SECTION, Kind.DISPLACEMENT),
    "dsi": Signature("dsi()", (), Kind.COUNT),
    "dki": Signature("dki() or dki(B)", ("node",), Kind.COUNT, optional=1),
    "K": Signature("K(rz(B), ux(B))", _COORDINATES, Kind.OTHER, MOST_COORDINATES - 1),
    "F": Signature("F(Ry(B), Mz(A))", _COORDINATES, Kind.OTHER, MOST_COORDINATES - 1),
    "influence": Signature("influence(Ry(A), s)", ("quantity", "distance"), None, optional=1),
    **{name: Signature(f"{name}(Ry(A), live=10)", _ONE, None, options=_MOVING) for name in EFFECTS},
    **{name: Signature(f"{name}(Mend(AB, A))", _ONE, None) for name in APPROXIMATIONS},
}

DIMENSIONS = {
    Kind.FORCE: FORCE,
    Kind.MOMENT: MOMENT,
    Kind.DISPLACEMENT: LENGTH,
    Kind.POSITION: LENGTH,
    Kind.ROTATION: RATIO,
    Kind.RATIO: RATIO,
    Kind.COUNT: RATIO,
}
MOVEMENTS = (Kind.DISPLACEMENT, Kind.ROTATION)
