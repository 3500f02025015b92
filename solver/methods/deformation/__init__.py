"""Displacements from forces, and redundants from displacements."""
