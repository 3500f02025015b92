"""Values with their units, as a figure and its description both give them."""

import math
from dataclasses import dataclass

from question_bank.figures.lettering import italic, number
from solver.methods.steps import Notation
from solver.quantity import Quantity
from solver.structure import Structure

_FINER_UNIT = {"m": ("mm", 1000.0), "ft": ("in", 12.0)}
_QUANTITIES = {
    "ux": "rightward movement",
    "uy": "upward movement",
    "rz": "{} rotation",
    "Rx": "rightward reaction",
    "Ry": "upward reaction",
    "Mz": "{} reaction moment",
    "Mend": "{} moment",
    "N": "tension",
    "V": "shear",
    "M": "bending moment",
    "deflection": "deflection",
}


def measure(value: float, unit: str) -> str:
    """A line of notes never breaks between the number and its unit."""
    return f"{number(value)}\u00a0{unit}".rstrip("\u00a0")


@dataclass(frozen=True)
class Measures:
    notation: Notation

    def length(self, value: float) -> str:
        return measure(value, self.notation.length)

    def force(self, value: float) -> str:
        return measure(value, self.notation.force)

    def moment(self, value: float) -> str:
        return measure(value, self.notation.moment)

    def intensity(self, value: float) -> str:
        return measure(value, f"{self.notation.force}/{self.notation.length}")

    def movement(self, value: float) -> str:
        """In mm or inches, unless that takes more figures than the question's own unit."""
        unit, factor = _FINER_UNIT.get(self.notation.length, (self.notation.length, 1.0))
        if len(number(value * factor)) <= len(number(value)):
            return measure(value * factor, unit)
        return self.length(value)

    def misfit(self, excess: float) -> str:
        return f"{self.movement(abs(excess))} too {'long' if excess > 0 else 'short'}"

    def spring(self, component: str, value: float) -> str:
        if symbol := self.notation.spring_symbol:
            power = (2 if symbol == "EI" else 0) + (-1 if component.startswith("r") else 1)
            per = {-1: "·{}", 1: "/{}", 3: "/{}³"}[power].format(self.notation.length)
            return measure(value, italic(symbol) + per)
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


def group_of(structure: Structure, names: list[str]) -> str:
    """Members, as the subject of a note."""
    if len(set(names)) == len(structure.members) > 1:
        return "All members"
    if len(names) > 3 and set(names) == {n for n, each in structure.members.items() if each.truss}:
        return "All bars"
    return ", ".join(map(italic, dict.fromkeys(names)))


def sense(value: float) -> str:
    return "anticlockwise" if value > 0 else "clockwise"


def distance_in(quantity: Quantity, structure: Structure) -> float:
    """Where along its member a quantity is taken: the middle, unless it says."""
    member, *rest = quantity.arguments
    given = [each for each in rest if not isinstance(each, str | Quantity)]
    return float(given[0][0] if given else structure.length(str(member))[0] / 2)


def describe_quantity(quantity: Quantity, structure: Structure, measures: Measures) -> str:
    """What it is and its positive sense, to follow "the"."""
    if quantity.name not in _QUANTITIES:
        return f"quantity {quantity}"
    turning = sense(-1 if measures.notation.clockwise else 1)
    words, subject = _QUANTITIES[quantity.name].format(turning), str(quantity.arguments[0])
    if quantity.name == "Mend":
        return f"{words} on the end {italic(str(quantity.arguments[1]))} of {italic(subject)}"
    if quantity.name not in ("N", "V", "M", "deflection"):
        return f"{words} at {italic(subject)}"
    if len(quantity.arguments) == 1:
        return f"{words} in {italic(subject)}"
    member, distance = structure.members[subject], distance_in(quantity, structure)
    where = f"{measures.length(distance)} from {italic(member.start)}"
    for node, end in ((member.start, 0.0), (member.end, float(structure.length(subject)[0]))):
        if math.isclose(distance, end):
            where = italic(node)
    return f"{words} in {italic(subject)} at {where}"
