"""All the equations of equilibrium of a structure at once, and what they leave undetermined."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from solver.methods.free_bodies.cuts import ALONG_X, ALONG_Y, Axis, Cut, ends, single_cuts
from solver.methods.free_bodies.forces import Forces, Unknown, end_forces, reactions, spring
from solver.methods.free_bodies.free_body import Loading, load_case, position
from solver.methods.writing import ROUND_OFF
from solver.structure import Structure, Values

SINGULAR = 1e-9
"""A singular value below this is zero; the equations are scaled to be of order one."""


class Equilibrium:
    """A state is a vector over `unknowns`, with moments divided by `reach` to make them forces."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.unloaded = load_case(structure, ())
        self.reach = max(body.length for body in self.unloaded.members.values())
        self.unknowns = reactions(structure)
        self.unknowns += [force for end in ends(structure) for force in end_forces(structure, *end)]
        self._column = {unknown: column for column, unknown in enumerate(self.unknowns)}
        self._scale = np.array([self.reach if each.turning else 1.0 for each in self.unknowns])
        self._sums = [(cut, self._axes(cut)) for cut in single_cuts(structure)]
        self._matrix = self._assemble()
        left, singular, right = np.linalg.svd(self._matrix)
        rank = int((singular > SINGULAR).sum())
        self._inverse = (right[:rank].T / singular[:rank]) @ left[:, :rank].T
        self.self_stress: Values = right[rank:].T
        """`(unknowns, degree of indeterminacy)`: the states in equilibrium with no load."""

    def balance(self, loading: Loading, given: Mapping[Unknown, float] | None = None) -> Values:
        """Some state in equilibrium with the loads, in which the `given` unknowns are as given."""
        applied = self._applied(loading)
        if not given:
            return np.asarray(self._inverse @ -applied)
        state = np.zeros(len(self.unknowns))
        fixed = self.columns(given)
        state[fixed] = np.array(list(given.values())) / self._scale[fixed]
        free = self.columns(each for each in self.unknowns if each not in given)
        rest = -applied - self._matrix @ state
        state[free] = np.linalg.lstsq(self._matrix[:, free], rest, rcond=SINGULAR)[0]
        return state

    def forces(self, state: Values, loading: Loading | None = None) -> Forces:
        """A state as forces; under no load unless a loading is given."""
        loading = loading or self.unloaded
        loads = (a.size for cut, _ in self._sums for a in cut.loads(loading) if a.direction)
        noise = ROUND_OFF * max([float(np.abs(state).max()), *map(abs, loads)])
        clean = np.where(np.abs(state) > noise, state, 0.0) * self._scale
        return Forces(loading, dict(zip(self.unknowns, clean.tolist(), strict=True)))

    def columns(self, unknowns: Iterable[Unknown]) -> list[int]:
        return [self._column[unknown] for unknown in unknowns]

    def self_stress_without(self, unknowns: Iterable[Unknown]) -> Values:
        """The states of self-stress in which all of `unknowns` are zero."""
        return self.self_stress @ null_space(self.self_stress[self.columns(unknowns)])

    def rigid_part(self, states: Values) -> Values:
        """Those that strain nothing: axial force in rigid members, between rigid supports."""
        return states @ null_space(states[self.columns(filter(self._strains, self.unknowns))])

    def _strains(self, unknown: Unknown) -> bool:
        if unknown.kind == "R":
            return bool(spring(self.structure, unknown))
        return unknown.kind != "N" or self.structure.members[unknown.owner].EA is not None

    def _axes(self, cut: Cut) -> tuple[Axis, ...]:
        node = min(cut.joints) if cut.joints else self.structure.members[min(cut.members)].start
        return (ALONG_X, ALONG_Y, Axis("", position(self.structure, node), turning=True))

    def _assemble(self) -> Values:
        matrix = np.zeros((len(self._sums), 3, len(self.unknowns)))
        for row, (cut, axes) in enumerate(self._sums):
            for unknown, action in cut.unknowns(self.unloaded):
                matrix[row, :, self._column[unknown]] = [
                    action.size * a.lever(action) for a in axes
                ]
        matrix[:, 2] /= self.reach
        return np.asarray(matrix.reshape(-1, len(self.unknowns)) * self._scale)

    def _applied(self, loading: Loading) -> Values:
        applied = np.zeros((len(self._sums), 3))
        for row, (cut, axes) in enumerate(self._sums):
            for action in cut.loads(loading):
                applied[row] += [action.size * axis.lever(action) for axis in axes]
        applied[:, 2] /= self.reach
        return applied.ravel()


def null_space(matrix: Values) -> Values:
    """Orthonormal columns that a matrix with entries of order one sends to zero."""
    if not matrix.size:
        return np.eye(matrix.shape[1])
    _, singular, right = np.linalg.svd(matrix)
    return np.asarray(right[int((singular > SINGULAR).sum()) :].T)


def independent(rows: Sequence[Values] | Values, margin: float = 1e-7) -> list[int]:
    """The first rows, of order one, that each stand more than `margin` clear of those before."""
    picked: list[int] = []
    basis: list[Values] = []
    for index, row in enumerate(rows):
        if len(basis) == len(row):
            break
        rest = row
        for direction in basis:
            rest = rest - direction * (direction @ rest)
        if (size := float(np.linalg.norm(rest))) > margin:
            picked.append(index)
            basis.append(rest / size)
    return picked
