"""Figures of a structure and of its solution: one SVG for page and PDF, and the same in words."""

from question_bank.figures.audit import collisions
from question_bank.figures.deflected import draw_deflected
from question_bank.figures.diagrams import draw_diagram
from question_bank.figures.figure import Extras, Figure
from question_bank.figures.influence import draw_influence
from question_bank.figures.question import draw_structure

__all__ = [
    "Extras",
    "Figure",
    "collisions",
    "draw_deflected",
    "draw_diagram",
    "draw_influence",
    "draw_structure",
]
