"""The factors by which a right number goes wrong: its sign, its unit and its power of ten."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isclose, log10

from question_bank.boxes import Kind, Measure
from question_bank.rules import Slip
from question_bank.units import Unit, parse_unit

POWERS_OF_TEN = (1, 2, 3, 6)

_METRIC = "N kN m mm N·m kN·m N·mm N/m kN/m Pa kPa MPa"
_CUSTOMARY = "lb kip in ft lb·ft kip·ft lb·in kip·in lb/ft kip/ft kip/in psi ksi"
_ANGLES = "rad mrad °"


@dataclass(frozen=True)
class Misscaling:
    """An answer of `factor` times the key."""

    factor: float
    slip: Slip
    note: str


def misscalings(measure: Measure) -> list[Misscaling]:
    found = [Misscaling(-1.0, Slip.SIGN, _sign_note(measure))]
    candidates = [*_of_unit(measure), *_of_power()]
    for candidate in candidates:
        if not any(isclose(candidate.factor, other.factor) for other in found):
            found.append(candidate)
    return found


def is_power_of_ten(factor: float) -> bool:
    return factor > 0 and isclose(log10(factor), round(log10(factor)), abs_tol=1e-9)


def _sign_note(measure: Measure) -> str:
    note = "The size is right, but the sign is wrong"
    return f"{note}: {measure.positive[0]} is positive here." if measure.positive else f"{note}."


def _of_power() -> Iterator[Misscaling]:
    for power in POWERS_OF_TEN:
        for factor, way in ((10.0**power, "large"), (10.0**-power, "small")):
            note = f"Out by a power of ten: {10**power} times too {way}."
            yield Misscaling(factor, Slip.POWER_OF_TEN, note)


def _of_unit(measure: Measure) -> Iterator[Misscaling]:
    asked = measure.unit
    for unit in _neighbours(measure):
        factor = asked.size / unit.size
        if unit.dimension == asked.dimension and not isclose(factor, 1):
            times = f"{max(factor, 1 / factor):.{7 if is_power_of_ten(factor) else 3}g}"
            note = (
                f"Out by a factor of {times}, probably a slip of unit: this matches the answer "
                f"in {unit.label}, and {asked.label} was asked for."
            )
            yield Misscaling(factor, Slip.UNIT, note)


def _neighbours(measure: Measure) -> list[Unit]:
    """The units that a student of this question might have worked in, the likeliest first."""
    if measure.symbol is not None:
        return []
    if measure.kind is Kind.ROTATION or measure.unit.angular:
        return list(filter(None, map(parse_unit, _ANGLES.split())))
    if measure.unit.label in ("", "%"):
        return []
    labels = _CUSTOMARY if measure.system.force.label == "kip" else _METRIC
    own = measure.system.unit(measure.unit.dimension)
    return [own, *filter(None, map(parse_unit, labels.split()))]
