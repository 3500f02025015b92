"""Values with their units, as a figure and its description both give them."""

from dataclasses import dataclass

from question_bank.figures.lettering import number
from solver.methods.steps import Notation
from solver.structure import Structure

_FINER_UNIT = {"m": ("mm", 1000.0), "ft": ("in", 12.0)}


def measure(value: float, unit: str, digits: int = 10) -> str:
    """A line of notes never breaks between the number and its unit."""
    return f"{number(value, digits)}\u00a0{unit}".rstrip("\u00a0")


@dataclass(frozen=True)
class Measures:
    notation: Notation

    def length(self, value: float, digits: int = 10) -> str:
        return measure(value, self.notation.length, digits)

    def force(self, value: float) -> str:
        return measure(value, self.notation.force)

    def moment(self, value: float) -> str:
        return measure(value, self.notation.moment)

    def intensity(self, value: float) -> str:
        return measure(value, f"{self.notation.force}/{self.notation.length}")

    def movement(self, value: float, digits: int = 10) -> str:
        """In mm or inches, unless that takes more figures than the question's own unit."""
        unit, factor = _FINER_UNIT.get(self.notation.length, (self.notation.length, 1.0))
        if len(number(value * factor, digits)) <= len(number(value, digits)):
            return measure(value * factor, unit, digits)
        return self.length(value, digits)

    def spring(self, component: str, value: float) -> str:
        if component.startswith("r"):
            return measure(value, f"{self.notation.moment}/rad")
        return self.intensity(value)

    def rigidity(self, symbol: str, value: float) -> str:
        force, length = self.notation.force, self.notation.length
        return measure(value, f"{force}·{length}²" if symbol == "EI" else force)

    def temperature(self, value: float) -> str:
        degrees = "°F" if self.notation.length in ("ft", "in") else "°C"
        return ("+" if value > 0 else "") + measure(value, degrees)

    def expansion(self, value: float) -> str:
        return measure(value, "/°F" if self.notation.length in ("ft", "in") else "/°C")


def named_by_ends(structure: Structure, name: str) -> bool:
    """Whether the names of its nodes are enough to find the member in a figure."""
    member = structure.members[name]
    return name.replace("_", "") in (member.start + member.end, member.end + member.start)


def sense(value: float) -> str:
    return "anticlockwise" if value > 0 else "clockwise"
