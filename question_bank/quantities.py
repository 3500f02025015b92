"""What the solver's quantities mean to a question: their kinds, dimensions and signs."""

from typing import Literal

from question_bank.boxes import Kind
from question_bank.units import FORCE, LENGTH, MOMENT, RATIO, Dimension

KINDS = {
    **dict.fromkeys(("Rx", "Ry", "N", "V"), Kind.FORCE),
    **dict.fromkeys(("Mz", "M", "Mend", "FEM", "Mmax", "Mmin"), Kind.MOMENT),
    **dict.fromkeys(("ux", "uy", "deflection"), Kind.DISPLACEMENT),
    **dict.fromkeys(("dsi", "dki"), Kind.COUNT),
    **dict.fromkeys(("K", "F"), Kind.OTHER),
    "rz": Kind.ROTATION,
    "xMmax": Kind.POSITION,
    "DF": Kind.RATIO,
}
"""A quantity that is not here takes its kind from the quantity inside it."""
TURNING = ("Mz", "rz", "Mend", "FEM")
"""Those whose sense a question's `positive` governs."""
MATRICES = ("K", "F")
EFFECTS = {"max_effect": "min_effect", "min_effect": "max_effect"}
"""Each with the one that it becomes when the quantity's sign is turned."""
APPROXIMATIONS = ("portal", "cantilever", "gravity")
OPTIONS: dict[str, tuple[Literal["flag", "number", "list"], Dimension]] = {
    "modified": ("flag", RATIO),
    "reversible": ("flag", RATIO),
    "dead": ("number", FORCE / LENGTH),
    "live": ("number", FORCE / LENGTH),
    "axles": ("list", FORCE),
    "gaps": ("list", LENGTH),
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
