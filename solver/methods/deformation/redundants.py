"""Chooses the redundants of a structure, and solves the released structure by statics."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solver.errors import UnsuitableMethod
from solver.methods.free_bodies.cuts import ends
from solver.methods.free_bodies.equilibrium import SINGULAR, Equilibrium, independent
from solver.methods.free_bodies.forces import (
    Forces,
    Unknown,
    global_reactions,
    needs,
    reaction_shares,
    reactions,
    section,
)
from solver.methods.free_bodies.free_body import Loading, dot, position
from solver.methods.writing import cell, escape, kind
from solver.quantity import Quantity
from solver.signatures import FORCES, REACTIONS, check_coordinate
from solver.structure import Structure, Values

FIRM = 0.02
"""A release that stands less clear of the others than this leaves something near a mechanism."""


@dataclass(frozen=True, eq=False)
class Release:
    """A statically determinate structure, left when the redundants are taken away.

    `rigid` are those that only pull on axially rigid members, so that no flexibility involves them.
    """

    equilibrium: Equilibrium
    elastic: tuple[Quantity, ...]
    rigid: tuple[Quantity, ...]
    states: Values
    """`(unknowns, redundants)`: each redundant at one with the others at zero; the rigid last."""

    @property
    def redundants(self) -> tuple[Quantity, ...]:
        return self.elastic + self.rigid

    def state(self, loading: Loading) -> Values:
        """Under the loads, with every redundant at zero."""
        state = self.equilibrium.balance(loading)
        forces = self.equilibrium.forces(state, loading)
        excess = np.array([forces.value(each) for each in self.redundants])
        return np.asarray(state - self.states @ excess)

    def under(self, loading: Loading) -> Forces:
        return self.equilibrium.forces(self.state(loading), loading)

    def given(self, forces: Forces) -> dict[Unknown, float]:
        """The released unknowns, with their values in a state of the released structure."""
        released = (needs(self.equilibrium.structure, each) for each in self.redundants)
        return {each[0]: forces[each[0]] for each in released if len(each) == 1}


def release(equilibrium: Equilibrium, named: Sequence[Quantity] = ()) -> Release:
    """The named redundants, and as many more as are needed, chosen as a teacher would."""
    structure, states = equilibrium.structure, equilibrium.self_stress
    for quantity in named:
        check_coordinate(structure, quantity)
    if refusal := objection(equilibrium, named):
        raise UnsuitableMethod(refusal)
    if not states.size:
        return Release(equilibrium, (), (), states)
    rigid_states = equilibrium.rigid_part(states)
    axial = [*named, *_axial_candidates(structure)]
    rigid = [axial[i] for i in independent(participation(equilibrium, axial, rigid_states))]
    chosen = rigid + [each for each in named if each not in rigid]
    candidates = _candidates(equilibrium, states.shape[1] - len(rigid))
    apart = np.abs(participation(equilibrium, candidates, rigid_states)).sum(axis=1) < SINGULAR
    preferred = [each for each, clear in zip(candidates, apart, strict=True) if clear]
    for pool, margin in ((preferred, FIRM), (candidates, 1e-7)):
        rows = participation(equilibrium, chosen + pool, states)
        taken = np.linalg.qr(rows[: len(chosen)].T)[0]
        rest = rows[len(chosen) :] - rows[len(chosen) :] @ taken @ taken.T
        chosen += [pool[i] for i in independent(rest, margin)]
    elastic = chosen[len(rigid) :]
    units = [equilibrium.forces(state) for state in states.T]
    values = np.array([[unit.value(each) for unit in units] for each in elastic + rigid])
    return Release(equilibrium, tuple(elastic), tuple(rigid), states @ np.linalg.inv(values))


def objection(equilibrium: Equilibrium, named: Sequence[Quantity]) -> str:
    """Why these cannot all be redundants; empty where they can."""
    for quantity in named:
        if quantity.name not in FORCES:
            return f"{quantity} cannot be a redundant, which must be a force or a moment"
    picked = independent(participation(equilibrium, named, equilibrium.self_stress))
    for index, quantity in enumerate(named):
        if index not in picked:
            beside = f" as well as {', '.join(map(str, named[:index]))}" if index else ""
            return (
                f"{quantity} cannot be a redundant{beside}: statics fixes it, so releasing it "
                "would leave a mechanism (the degree of indeterminacy is "
                f"{equilibrium.self_stress.shape[1]})"
            )
    return ""


def participation(equilibrium: Equilibrium, forces: Sequence[Quantity], states: Values) -> Values:
    """`(forces, states)`: the value of each force in each state, with moments scaled to forces."""
    units = [equilibrium.forces(state) for state in states.T]
    scale = [equilibrium.reach if kind(force) == "moment" else 1.0 for force in forces]
    rows = [[unit.value(f) / by for unit in units] for f, by in zip(forces, scale, strict=True)]
    return np.array(rows).reshape(len(forces), len(units))


def removal(structure: Structure, redundant: Quantity) -> str:
    """In words, what is done to the structure to release a redundant."""
    owner = escape(str(redundant.arguments[0]))
    if redundant.name == "Mend":
        return f"put a hinge in {owner} at {escape(str(redundant.arguments[1]))}"
    if redundant.name in REACTIONS:
        freed = {"Rx": "move horizontally", "Ry": "move vertically", "Mz": "turn"}[redundant.name]
        held = [r for r in reactions(structure) if r.owner == redundant.arguments[0]]
        return f"take away the support at {owner}" if len(held) == 1 else f"let {owner} {freed}"
    if redundant.name == "N":
        whole = structure.members[str(redundant.arguments[0])].truss
        return f"cut {owner}" if whole else f"let {owner} slide along its length at a cut"
    how = "put a hinge in {}" if redundant.name == "M" else "let {} shear at a cut"
    return f"{how.format(owner)} at $x$ = {cell(section(structure, redundant))}"


def _candidates(equilibrium: Equilibrium, wanted: int) -> list[Quantity]:
    """Stays, then supports, a truss's bars and hinges; but a continuous beam takes hinges first."""
    structure = equilibrium.structure
    members = list(structure.members)[::-1]
    bodies = equilibrium.unloaded.members
    members.sort(key=lambda m: not (bodies[m].along[0] and bodies[m].along[1]))
    bars = [Quantity("N", (m,)) for m in members if structure.members[m].truss]
    cuts = [Quantity("N", (m,)) for m in members if not structure.members[m].truss]
    hinges = [
        Quantity("Mend", (m, n))
        for m, n in ends(structure)
        if not structure.members[m].hinged_at(n)
    ]
    line = bodies[members[0]].across
    if wanted > 1 and not any(dot(body.along, line) for body in bodies.values()):
        hinges.sort(key=lambda hinge: hinge.arguments[1] not in structure.supports)
        return hinges + _supports(structure) + bars + cuts
    meeting = Counter(node for _, node in ends(structure))
    anchored = {member for member, node in ends(structure) if meeting[node] == 1}
    stays = [bar for bar in bars if cuts or bar.arguments[0] in anchored]
    return stays + _supports(structure) + bars + hinges + cuts


def _supports(structure: Structure) -> list[Quantity]:
    """Springs and inner props first; the first of the firmest supports last."""
    at = {node: position(structure, node) for node in structure.supports}
    centre = np.mean(list(at.values()), axis=0).tolist()

    def firmness(node: str) -> tuple[int, float]:
        held = len(structure.supports[node].fix)
        return held, round(math.dist(at[node], centre), 9) if held == 1 else 0.0

    order = sorted(at, key=firmness, reverse=True)[::-1]

    def rank(reaction: Quantity) -> tuple[int, float]:
        """A sloping roller is known by the larger of its two components."""
        node = str(reaction.arguments[0])
        shares = reaction_shares(structure, node, REACTIONS[reaction.name]).values()
        return order.index(node), -round(math.hypot(*shares), 9)

    return sorted(global_reactions(structure), key=rank)


def _axial_candidates(structure: Structure) -> list[Quantity]:
    held = sorted(_supports(structure), key=lambda reaction: reaction.name != "Rx")
    return held + [Quantity("N", (member,)) for member in list(structure.members)[::-1]]
