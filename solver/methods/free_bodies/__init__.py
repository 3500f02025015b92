"""Equilibrium by hand: loads, cuts, and the forces that they give."""
