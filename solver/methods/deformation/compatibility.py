"""Settles what statics leaves open, by the demand that the deformed structure still fit."""

from collections.abc import Sequence

import numpy as np

from solver.methods.deformation.integrals import (
    displacement,
    elastic_work,
    imposed_work,
    stretching,
)
from solver.methods.free_bodies.equilibrium import Equilibrium, null_space
from solver.methods.free_bodies.forces import Forces
from solver.methods.free_bodies.free_body import Loading
from solver.structure import Values


def flexibility(states: Sequence[Forces]) -> Values:
    """Entry (i, j) is the displacement at i under state j."""
    matrix = np.zeros((len(states), len(states)))
    for i, virtual in enumerate(states):
        for j, real in enumerate(states[: i + 1]):
            matrix[i, j] = matrix[j, i] = displacement(elastic_work(real, virtual))
    return matrix


def rigid_shares(equilibrium: Equilibrium, real: Forces, states: Values) -> Values:
    """How much of each state that strains nothing to add to the real forces.

    Rigid members share axial force as they would with one common EA, so that Σ nNL = 0.
    """
    virtual = [equilibrium.forces(state) for state in states.T]

    def gap(one: Forces, other: Forces) -> float:
        members = equilibrium.structure.members
        return displacement([s for m in members for s in stretching(one, other, m, rigidity=1.0)])

    matrix = np.array([[gap(one, other) for one in virtual] for other in virtual])
    gaps = np.array([gap(real, each) for each in virtual])
    return np.asarray(np.linalg.solve(matrix, -gaps), dtype=np.float64) if virtual else gaps


class Compatibility:
    """Adds the right amounts of some states of self-stress, given as orthonormal columns."""

    def __init__(self, equilibrium: Equilibrium, states: Values) -> None:
        self.equilibrium = equilibrium
        self._rigid = equilibrium.rigid_part(states)
        self._elastic = states @ null_space(self._rigid.T @ states)
        self._virtual = [equilibrium.forces(state) for state in self._elastic.T]
        self._flexibility = flexibility(self._virtual)

    def fit(self, state: Values, loading: Loading, settled: bool = False) -> Values:
        """`settled` counts temperature, misfit and the movement of supports as well as forces."""
        if self._virtual:
            real = self.equilibrium.forces(state, loading)
            gaps = [
                displacement(elastic_work(real, v) + (imposed_work(real, v) if settled else []))
                for v in self._virtual
            ]
            state = state - self._elastic @ np.linalg.solve(self._flexibility, gaps)
        if self._rigid.size:
            real = self.equilibrium.forces(state, loading)
            state = state + self._rigid @ rigid_shares(self.equilibrium, real, self._rigid)
        return state

    def under(self, loading: Loading) -> Forces:
        state = self.fit(self.equilibrium.balance(loading), loading)
        return self.equilibrium.forces(state, loading)
