"""Dimensions, the four systems of units, and units as engineers spell them."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

LONGEST_UNIT = 40


@dataclass(frozen=True)
class Dimension:
    """Powers of force, length and temperature. An angle has none."""

    force: float = 0
    length: float = 0
    temperature: float = 0

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(
            self.force + other.force,
            self.length + other.length,
            self.temperature + other.temperature,
        )

    def __pow__(self, power: float) -> "Dimension":
        return Dimension(self.force * power, self.length * power, self.temperature * power)

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1


RATIO = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
TEMPERATURE = Dimension(temperature=1)
MOMENT = FORCE * LENGTH
STRESS = FORCE / LENGTH**2
SYMBOLS = {"EI": FORCE * LENGTH**2, "EA": FORCE}
"""The stiffnesses that may stay symbolic."""


@dataclass(frozen=True)
class Unit:
    """`size` is in newtons, metres, kelvins and radians."""

    label: str
    dimension: Dimension
    size: float
    angular: bool = False


NO_UNIT = Unit("", RATIO, 1.0)
RADIAN = Unit("rad", RATIO, 1.0, angular=True)

_POUND = 4.4482216152605
_INCH = 0.0254
_GRAVITY = 9.80665

# Each unit with its other spellings, in lower case.
_TABLE: tuple[tuple[Unit, str], ...] = (
    (Unit("N", FORCE, 1.0), "newton newtons"),
    (Unit("kN", FORCE, 1e3), "kilonewton kilonewtons"),
    (Unit("MN", FORCE, 1e6), "meganewton meganewtons"),
    (Unit("daN", FORCE, 10.0), ""),
    (Unit("kgf", FORCE, _GRAVITY), ""),
    (Unit("tf", FORCE, 1e3 * _GRAVITY), "tonne tonnes tonf"),
    (Unit("lb", FORCE, _POUND), "lbs lbf pound pounds"),
    (Unit("kip", FORCE, 1e3 * _POUND), "k kips kipf klb klbs klbf"),
    (Unit("m", LENGTH, 1.0), "metre metres meter meters"),
    (Unit("mm", LENGTH, 1e-3), "millimetre millimetres millimeter millimeters"),
    (Unit("cm", LENGTH, 1e-2), "centimetre centimetres centimeter centimeters"),
    (Unit("km", LENGTH, 1e3), ""),
    (Unit("µm", LENGTH, 1e-6), "μm um micron microns"),
    (Unit("in", LENGTH, _INCH), 'ins inch inches " ″ ”'),
    (Unit("ft", LENGTH, 12 * _INCH), "foot feet ' ′ ’"),
    (Unit("Pa", STRESS, 1.0), ""),
    (Unit("kPa", STRESS, 1e3), ""),
    (Unit("MPa", STRESS, 1e6), ""),
    (Unit("GPa", STRESS, 1e9), ""),
    (Unit("psi", STRESS, _POUND / _INCH**2), ""),
    (Unit("ksi", STRESS, 1e3 * _POUND / _INCH**2), ""),
    (Unit("psf", STRESS, _POUND / (12 * _INCH) ** 2), ""),
    (Unit("ksf", STRESS, 1e3 * _POUND / (12 * _INCH) ** 2), ""),
    (Unit("plf", FORCE / LENGTH, _POUND / (12 * _INCH)), ""),
    (Unit("klf", FORCE / LENGTH, 1e3 * _POUND / (12 * _INCH)), ""),
    (RADIAN, "rads radian radians"),
    (Unit("mrad", RATIO, 1e-3, angular=True), "mrads milliradian milliradians"),
    (Unit("µrad", RATIO, 1e-6, angular=True), "μrad urad microradian microradians"),
    (Unit("°", RATIO, math.pi / 180, angular=True), "º deg degs degree degrees"),
    (Unit("°C", TEMPERATURE, 1.0), "ºc degc ℃"),
    (Unit("°F", TEMPERATURE, 5 / 9), "ºf degf ℉"),
    (Unit("%", RATIO, 0.01), "percent"),
)
_BY_SPELLING = {
    spelling: unit for unit, others in _TABLE for spelling in (unit.label.lower(), *others.split())
}
# Where letter case tells milli from mega, it is taken at its word.
_BY_CASE = {
    "mN": Unit("mN", FORCE, 1e-3),
    "mn": Unit("mN", FORCE, 1e-3),
    "Mm": Unit("Mm", LENGTH, 1e6),
    "mPa": Unit("mPa", STRESS, 1e-3),
}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LOWERED = str.maketrans(_RAISED + "−–‐‑", "0123456789-----")
_RAISE = str.maketrans("0123456789-", _RAISED)
_FACTOR = re.compile(r"([^\d\s.·⋅∙•*×^/()-]+)(?:\^\(?(-?\d)\)?|(-\d|\d))?[\s.·⋅∙•*×-]*")


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit | None:
    """`kNm`, `KN.m`, `ft-kips`, `kN/m^2`, `mm⁴`, `1/°C`; None for what is no unit."""
    text = text.strip()
    if not text or len(text) > LONGEST_UNIT:
        return None
    text = re.sub(r"\s+per\s+", "/", text.translate(_LOWERED).replace("**", "^"))
    above, *below = (side.strip() for side in text.split("/"))
    sides = [[] if below and above in ("", "1") else _factors(above)]
    sides += [_factors(side[1:-1] if re.fullmatch(r"\(.*\)", side) else side) for side in below]
    dimension, size, labels, angles = RATIO, 1.0, [], 0
    for position, factors in enumerate(sides):
        if factors is None:
            return None
        for unit, power in factors:
            signed = -power if position else power
            dimension *= unit.dimension**signed
            size *= unit.size**signed
            angles += signed * unit.angular
        labels.append("·".join(_power(unit.label, power) for unit, power in factors) or "1")
    return Unit("/".join(labels), dimension, size, angles == 1 and dimension == RATIO)


def _factors(text: str) -> list[tuple[Unit, int]] | None:
    factors: list[tuple[Unit, int]] = []
    position = 0
    while position < len(text):
        match = _FACTOR.match(text, position)
        units = _word(match[1]) if match else None
        if match is None or units is None:
            return None
        factors += [(unit, 1) for unit in units[:-1]]
        factors.append((units[-1], int(match[2] or match[3] or 1)))
        position = match.end()
    return factors or None


def _single(word: str) -> Unit | None:
    return _BY_CASE.get(word) or _BY_SPELLING.get(word.lower())


def _word(word: str) -> list[Unit] | None:
    """One unit, or a force and a length written as one word (`kNm`, `ftkip`)."""
    if unit := _single(word):
        return [unit]
    for cut in range(len(word) - 1, 0, -1):
        first, second = _single(word[:cut]), _single(word[cut:])
        if first and second and {first.dimension, second.dimension} == {FORCE, LENGTH}:
            return [first, second]
    return None


def _power(label: str, power: float) -> str:
    if power == 1:
        return label
    return label + (f"{power:g}".translate(_RAISE) if power == int(power) else f"^{power:g}")


@dataclass(frozen=True)
class System:
    """The units of a question's plain numbers."""

    force: Unit
    length: Unit
    temperature: Unit

    def unit(self, dimension: Dimension) -> Unit:
        powers = (
            (self.force, dimension.force),
            (self.length, dimension.length),
            (self.temperature, dimension.temperature),
        )
        above = "·".join(_power(unit.label, power) for unit, power in powers if power > 0)
        below = [_power(unit.label, -power) for unit, power in powers if power < 0]
        label = "/".join([above or "1", *below]) if below else above
        return Unit(label, dimension, math.prod(unit.size**power for unit, power in powers))

    def factor(self, unit: Unit) -> float:
        """What a number in `unit` is multiplied by to stand in this system."""
        return float(f"{unit.size / self.unit(unit.dimension).size:.15g}")


SYSTEMS = {
    name: System(*(_BY_SPELLING[label] for label in (*name.lower().split("-"), degrees)))
    for name, degrees in (("kN-m", "°c"), ("N-mm", "°c"), ("kip-ft", "°f"), ("kip-in", "°f"))
}
