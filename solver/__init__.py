"""Mechanics of plane beams, trusses and frames, batched over variants."""

from solver.errors import StructureError, UnstableStructure

__all__ = ["StructureError", "UnstableStructure"]
