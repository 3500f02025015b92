"""The keys that a student would reach from a mistaken structure."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from question_bank.batch import Batch
from question_bank.errors import Fault
from question_bank.question import Question
from question_bank.rules import Slip
from question_bank.scope import Scope
from question_bank.syntax import Call, Formula, Operation, Tree
from solver.errors import StructureError
from solver.structure import (
    DistributedLoad,
    Load,
    Misfit,
    NodeLoad,
    PointLoad,
    Structure,
    Support,
    Values,
)

MOST_LOADS_LEFT_OUT = 12

Alter = Callable[[Structure], Structure]


@dataclass(frozen=True)
class Mistake:
    """`description` completes "This is what comes out if ..."; a key is NaN where there is none."""

    slip: Slip
    description: str
    keys: Mapping[str, Values]


def mistaken_keys(question: Question, batch: Batch) -> Iterator[Mistake]:
    """Each is solved only when the iterator reaches it."""
    blueprint = question.setting.blueprint
    if blueprint is None or blueprint.outline.spatial:
        return
    yield from _fixed_end_moments(question, batch)
    for slip, description, alter in _alterations(blueprint.outline):
        scope = Scope(question.setting, batch.parameters, len(batch), alter=alter)
        keys: dict[str, Values] = {}
        try:
            for part in question.parts:
                if part.kind in ("number", "matrix", "diagram"):
                    keys |= part.work(scope).keys
        except (Fault, StructureError):
            continue  # the mistaken structure lacks something that is asked
        yield Mistake(slip, description, keys)


def _fixed_end_moments(question: Question, batch: Batch) -> Iterator[Mistake]:
    scope = question.scope(batch)
    for modified in (False, True):
        keys = {}
        for part in question.numbers.values():
            formula = part.formulas[0]
            if [call.name for call in formula.calls] == ["Mend"]:
                try:
                    fixed = scope.value(Formula(formula.text, _locked(formula.tree, modified)))
                except Fault:
                    continue
                keys[part.id] = np.where(fixed == 0, np.nan, fixed / part.factor)
        if keys:
            yield Mistake(Slip.FIXED_END_MOMENT, "the work stops at the fixed-end moment", keys)


def _locked(tree: Tree, modified: bool) -> Tree:
    if isinstance(tree, Operation):
        return Operation(tree.name, tuple(_locked(each, modified) for each in tree.operands))
    if isinstance(tree, Call):
        return Call("FEM", tree.arguments, (("modified", modified),))
    return tree


def _alterations(outline: Structure) -> Iterator[tuple[Slip, str, Alter]]:
    """In an outline, two arrays are equal where they come from one slot."""
    beams = [member for member in outline.members.values() if not member.truss]
    heights = {float(node.y[0]) for node in outline.nodes.values()}
    if len(beams) > 1 and len(heights) > 1:
        yield Slip.NO_SWAY, "sway is neglected", _held_against_sway
    if len(outline.members) > 1:
        yield Slip.EQUAL_STIFFNESS, "all members are given the same stiffness", _equally_stiff
    pinned = [node for node in outline.supports if _is_pinned_end(outline, node)]
    for nodes in [[node] for node in pinned] + [pinned] * (len(pinned) > 1):
        ends = f"end{'s' * (len(nodes) > 1)} {' and '.join(nodes)}"
        verb = "are" if len(nodes) > 1 else "is"
        yield Slip.PIN_AS_FIXED, f"the pinned {ends} {verb} taken as fixed", _fixing(nodes)
    if 1 < len(outline.loads) <= MOST_LOADS_LEFT_OUT:
        for index, load in enumerate(outline.loads):
            yield Slip.LOAD_LEFT_OUT, f"{_named(load)} is left out", _without(index)


def _members_at(structure: Structure, node: str) -> list[str]:
    return [name for name, each in structure.members.items() if node in (each.start, each.end)]


def _is_pinned_end(structure: Structure, node: str) -> bool:
    support, members = structure.supports[node], _members_at(structure, node)
    free = "rz" not in support.fix and "rz" not in support.springs and bool(support.fix)
    return free and len(members) == 1 and not structure.members[members[0]].hinged_at(node)


def _held_against_sway(structure: Structure) -> Structure:
    """Holds sideways every joint where members meet at an angle."""
    supports = dict(structure.supports)
    for node in structure.nodes:
        slopes = set()
        for name in _members_at(structure, node):
            member = structure.members[name]
            start, end = structure.nodes[member.start], structure.nodes[member.end]
            if not member.truss:
                slope = np.arctan2(end.y[0] - start.y[0], end.x[0] - start.x[0])
                slopes.add(round(float(np.degrees(slope)), 6) % 180)
        support = supports.get(node, Support())
        if len(slopes) > 1 and "x" not in support.fix and "x" not in support.springs:
            supports[node] = replace(support, fix=(*support.fix, "x"))
    return replace(structure, supports=supports)


def _equally_stiff(structure: Structure) -> Structure:
    """Beams take the least EI, and bars the least EA."""

    def least(stiffnesses: list[Values | None]) -> Values | None:
        given = [each for each in stiffnesses if each is not None]
        return np.min(np.broadcast_arrays(*given), axis=0) if given else None

    members = structure.members
    bending = least([each.EI for each in members.values() if not each.truss])
    axial = least([each.EA for each in members.values() if each.truss])
    equal = {
        name: replace(each, EA=None if each.EA is None else axial)
        if each.truss
        else replace(each, EI=bending)
        for name, each in members.items()
    }
    return replace(structure, members=equal)


def _fixing(nodes: list[str]) -> Alter:
    def alter(structure: Structure) -> Structure:
        supports = {
            node: replace(each, fix=(*each.fix, "rz")) if node in nodes else each
            for node, each in structure.supports.items()
        }
        return replace(structure, supports=supports)

    return alter


def _without(index: int) -> Alter:
    return lambda each: replace(each, loads=each.loads[:index] + each.loads[index + 1 :])


def _named(load: Load) -> str:
    if isinstance(load, NodeLoad):
        return f"the load at {load.node}"
    if isinstance(load, PointLoad):
        return f"a point load on {load.member}"
    if isinstance(load, DistributedLoad):
        return f"a distributed load on {load.member}"
    return f"the {'misfit' if isinstance(load, Misfit) else 'temperature change'} of {load.member}"
