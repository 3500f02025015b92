"""The `structure` block of a file: a structure whose numbers are still expressions."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from question_bank.errors import Fault, suggest
from question_bank.expressions import compute
from question_bank.schema import Names, Schema, Written, as_list, validate
from question_bank.syntax import Formula, parse
from question_bank.units import FORCE, LENGTH, MOMENT, RATIO, SYMBOLS, TEMPERATURE, Dimension
from solver import structure as solid
from solver.errors import Place, StructureError
from solver.structure import Axes, Component, Values, map_arrays, values
from solver.validation import check_topology

PLACE = ("structure",)
_PLANE_SUPPORTS: dict[str, list[Component]] = {
    "fixed": ["x", "y", "rz"],
    "pin": ["x", "y"],
    "roller": ["y"],
}
_SPACE_SUPPORTS: dict[str, list[Component]] = {
    "fixed": ["x", "y", "z", "rx", "ry", "rz"],
    "pin": ["x", "y", "z"],
    "roller": ["y"],
}
# Each form of load: the keys that it needs, and the others that it may have.
_LOAD_FORMS = {
    "a load on a node": (("node",), ("fx", "fy", "mz")),
    "a change of temperature": (("member", "temperature", "alpha"), ()),
    "a misfit": (("member", "misfit"), ()),
    "a point load on a member": (("member", "at"), ("fx", "fy", "mz")),
    "a distributed load": (("member",), ("wx", "wy", "start", "end", "axes")),
}
_Intensity = Annotated[list[Written], BeforeValidator(as_list)]


class MemberSchema(Schema):
    start: str = Field(alias="from")
    to: str
    EI: Written | None = None
    EA: Written | None = None
    type: Literal["beam", "frame", "truss"] = "beam"
    hinges: Names = Field(default_factory=list)


class SupportSchema(Schema):
    fix: Annotated[list[Component], BeforeValidator(as_list)] = Field(default_factory=list)
    angle: Written = "0"
    springs: dict[Component, Written] = Field(default_factory=dict)
    move: dict[Component, Written] = Field(default_factory=dict)


class LoadSchema(Schema):
    node: str = ""
    member: str = ""
    at: Written = "0"
    fx: Written = "0"
    fy: Written = "0"
    mz: Written = "0"
    wx: _Intensity = Field(default=["0"])
    wy: _Intensity = Field(default=["0"])
    start: Written | None = None
    end: Written | None = None
    axes: Axes = "global"
    temperature: Written = "0"
    alpha: Written = "0"
    misfit: Written = "0"


class StructureSchema(Schema):
    nodes: dict[str, list[Written]]
    members: dict[str, MemberSchema]
    supports: dict[str, Any] = Field(default_factory=dict)
    loads: list[LoadSchema] = Field(default_factory=list)
    path: list[str] = Field(default_factory=list)
    panels: bool = False


class Role(Enum):
    GEOMETRY = auto()
    ANGLE = auto()
    STIFFNESS = auto()
    LOAD = auto()
    STRAIN = auto()
    """A settlement, a misfit, or either factor of a thermal strain."""


@dataclass(frozen=True)
class Slot:
    """One number of the structure."""

    formula: Formula
    dimension: Dimension
    role: Role


@dataclass(frozen=True)
class Blueprint:
    """Each array of `outline` holds the index of its slot, in place of a value."""

    outline: solid.Structure
    slots: tuple[Slot, ...]

    def build(self, names: Mapping[str, Values]) -> solid.Structure:
        trees = {slot.formula.tree for slot in self.slots}
        computed = {tree: compute(tree, names) for tree in trees}
        return map_arrays(
            self.outline, lambda index: computed[self.slots[int(index[0])].formula.tree]
        )


def read_blueprint(data: object) -> Blueprint:
    block = validate(StructureSchema, data, PLACE)
    reader = _Reader(spatial=any(len(point) == 3 for point in block.nodes.values()))
    for group, named in (("nodes", block.nodes), ("members", block.members)):
        for name in named:
            if not re.fullmatch(r"[^\s,()=\"]{1,20}", name):
                reason = "must be 1 to 20 characters, with no space, comma, bracket, quote or ="
                raise Fault(f'the name "{name[:30]}" {reason}', (*PLACE, group, name))
    outline = solid.Structure(
        nodes={name: reader.node(name, point) for name, point in block.nodes.items()},
        members={name: reader.member(name, member) for name, member in block.members.items()},
        supports={name: reader.support(name, form) for name, form in block.supports.items()},
        loads=tuple(reader.load(index, load) for index, load in enumerate(block.loads)),
        path=tuple(block.path),
        panels=block.panels,
    )
    try:
        check_topology(outline)
    except StructureError as error:
        raise Fault(str(error), (*PLACE, *error.place)) from None
    return Blueprint(outline, tuple(reader.slots))


class _Reader:
    def __init__(self, spatial: bool) -> None:
        self.spatial = spatial
        self.slots = [Slot(parse("0"), RATIO, Role.GEOMETRY)]  # what a default of zero points at

    def slot(self, text: str, place: Place, dimension: Dimension, role: Role) -> Values:
        if text == "0" and role is not Role.STIFFNESS:
            return values(0)
        if text in ("inf", "-inf", "nan"):
            raise Fault(_not_finite(text, place), (*PLACE, *place))
        self.slots.append(Slot(parse(text, (*PLACE, *place)), dimension, role))
        return values(len(self.slots) - 1)

    def node(self, name: str, point: list[str]) -> solid.Node:
        if len(point) != 2 + self.spatial:
            wanted = "three coordinates, as other nodes have" if self.spatial else "[x, y]"
            raise Fault(
                f"node {name} needs {wanted}, not {len(point)} (decimals take a point)",
                (*PLACE, "nodes", name),
            )
        x, y, *z = (self.slot(text, ("nodes", name), LENGTH, Role.GEOMETRY) for text in point)
        return solid.Node(x, y, z[0] if z else None)

    def member(self, name: str, member: MemberSchema) -> solid.Member:
        bending, axial = (
            None
            if text is None
            else self.slot(text, ("members", name, key), SYMBOLS[key], Role.STIFFNESS)
            for key, text in (("EI", member.EI), ("EA", member.EA))
        )
        truss = member.type == "truss"
        return solid.Member(member.start, member.to, bending, axial, truss, tuple(member.hinges))

    def support(self, name: str, form: object) -> solid.Support:
        place = ("supports", name)
        if not isinstance(form, Mapping):
            named = _SPACE_SUPPORTS if self.spatial else _PLANE_SUPPORTS
            if not isinstance(form, str) or form not in named:
                word = form if isinstance(form, str) else ""
                raise Fault(
                    f'the support at {name} cannot be "{word}"{suggest(word, named, "supports")}'
                    " Others are written as {fix: [x, rz]}.",
                    (*PLACE, *place),
                )
            form = {"fix": named[form]}
        support = validate(SupportSchema, form, (*PLACE, *place))
        return solid.Support(
            fix=tuple(support.fix),
            angle=self.slot(support.angle, (*place, "angle"), RATIO, Role.ANGLE),
            springs={
                axis: self.slot(
                    text,
                    (*place, "springs", axis),
                    MOMENT if axis.startswith("r") else FORCE / LENGTH,
                    Role.STIFFNESS,
                )
                for axis, text in support.springs.items()
            },
            move={
                axis: self.slot(
                    text,
                    (*place, "move", axis),
                    RATIO if axis.startswith("r") else LENGTH,
                    Role.STRAIN,
                )
                for axis, text in support.move.items()
            },
        )

    def load(self, index: int, load: LoadSchema) -> solid.Load:
        _check_form(load, (*PLACE, "loads", index))
        given = load.model_fields_set

        def slot(key: str, dimension: Dimension, role: Role = Role.LOAD) -> Values:
            return self.slot(getattr(load, key), ("loads", index, key), dimension, role)

        def intensity(key: str) -> tuple[Values, Values]:
            texts, place = getattr(load, key), ("loads", index, key)
            if len(texts) not in (1, 2):
                raise Fault(f"{key} is one value, or [at start, at end]", (*PLACE, *place))
            ends = [self.slot(text, place, FORCE / LENGTH, Role.LOAD) for text in texts]
            return ends[0], ends[-1]

        if "temperature" in given:
            change = slot("temperature", TEMPERATURE, Role.STRAIN)
            return solid.Temperature(
                load.member, change, slot("alpha", TEMPERATURE**-1, Role.STRAIN)
            )
        if "misfit" in given:
            return solid.Misfit(load.member, slot("misfit", LENGTH, Role.STRAIN))
        forces = slot("fx", FORCE), slot("fy", FORCE), slot("mz", MOMENT)
        if "node" in given:
            return solid.NodeLoad(load.node, *forces)
        if "at" in given:
            return solid.PointLoad(load.member, slot("at", LENGTH, Role.GEOMETRY), *forces)
        start, end = (
            slot(key, LENGTH, Role.GEOMETRY) if key in given else None for key in ("start", "end")
        )
        return solid.DistributedLoad(
            load.member, intensity("wx"), intensity("wy"), start, end, load.axes
        )


def _check_form(load: LoadSchema, place: Place) -> None:
    given = load.model_fields_set
    form, (needed, allowed) = max(
        _LOAD_FORMS.items(),
        key=lambda item: (
            ("node" in item[1][0]) == ("node" in given),
            len(given & {*item[1][0], *item[1][1]}),
        ),
    )
    keys = ", ".join((*needed, *allowed))
    if extra := sorted(given - {*needed, *allowed}):
        raise Fault(f'{form} cannot have "{extra[0]}" (keys: {keys})', (*place, extra[0]))
    if lacking := [key for key in needed if key not in given]:
        raise Fault(f'{form} needs "{lacking[0]}" (keys: {keys})', place)
    if not given & {"fx", "fy", "mz", "wx", "wy", "temperature", "misfit"}:
        raise Fault("this load has no size: give fx, fy or mz, or wx or wy", place)


def _not_finite(text: str, place: Place) -> str:
    group, owner, *keys = place
    subject = f"load {owner + 1}" if isinstance(owner, int) else f"{str(group)[:-1]} {owner}"
    key = " ".join(key for key in keys if isinstance(key, str)) or "a coordinate"
    advice = "; for an axially rigid member, leave EA out" if key == "EA" else ""
    return f"{key} of {subject} is {text}, and must be finite{advice}"
