"""Numbers, units and symbols as a working shows them.

Values come in anticlockwise positive. Everything goes out as LaTeX, except from `escape`, `cell`
and `listing`, which give Markdown.
"""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from solver.methods.steps import Equation, Notation
from solver.quantity import Argument, Quantity
from solver.structure import Structure

DIGITS = 4
"""Significant figures of a displayed number."""
ROUND_OFF = 1e-10
"""A term this much smaller than its neighbours is zero."""
ROOM = 38
"""Characters of a sum that fit on a phone's line beside a short symbol."""

Term = tuple[float, str]
"""A coefficient and the symbol that it multiplies; a constant's symbol is empty."""

_TURNING = frozenset({"Mend", "FEM", "Mz", "rz"})
_WRAPPERS = frozenset({"portal", "cantilever", "gravity", "max_effect", "min_effect"})
_KINDS = {
    **dict.fromkeys(("Rx", "Ry", "N", "V"), "force"),
    **dict.fromkeys(("Mz", "M", "Mend", "FEM", "Mmax", "Mmin"), "moment"),
    **dict.fromkeys(("ux", "uy", "deflection"), "displacement"),
    "rz": "rotation",
    "xMmax": "position",
}
_AT_NODE = {
    "Rx": "R_{%sx}",
    "Ry": "R_{%sy}",
    "Mz": "M_{%s}",
    "ux": r"\Delta_{%sx}",
    "uy": r"\Delta_{%sy}",
    "rz": r"\theta_{%s}",
}
_AT_END = {"Mend": "M_{%s}", "FEM": "M^{F}_{%s}", "DF": r"\mathrm{DF}_{%s}"}
_ON_MEMBER = {
    "N": "N_{%s}",
    "V": "V_{%s}",
    "M": "M_{%s}",
    "deflection": "v_{%s}",
    "Mmax": r"M^{\max}_{%s}",
    "Mmin": r"M^{\min}_{%s}",
    "xMmax": r"x^{\max}_{%s}",
}


def rounded(value: float, decimals: int) -> Decimal:
    """Halves round away from zero, as by hand, also where binary round-off blurs them."""
    return Decimal(f"{value:.12g}").quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP) + 0


def number(value: float, digits: int = DIGITS) -> str:
    """`digits` significant figures, without trailing zeros; whole numbers keep all their digits."""
    if value == 0:
        return "0"
    power = math.floor(math.log10(abs(float(f"{value:.{digits - 1}e}"))))
    if not -4 <= power < 7:
        return rf"{number(value / 10.0**power, digits)} \times 10^{{{power}}}"
    return f"{rounded(value, max(digits - 1 - power, 0)).normalize():f}"


def factor(value: float, digits: int = DIGITS) -> str:
    """A number that can follow an operator or take a power: bracketed where it needs to be."""
    text = number(value, digits)
    return f"({text})" if value < 0 or "times" in text else text


def cell(value: float, digits: int = DIGITS) -> str:
    """A number for a table or a sentence."""
    text = number(value, digits)
    return f"${text}$" if "times" in text else text.replace("-", "−")


def tidy(value: float, scale: float) -> float:
    """Zero where `value` is only round-off beside `scale`."""
    return 0.0 if abs(value) <= ROUND_OFF * abs(scale) else float(value)


def fraction(above: str, below: str) -> str:
    return rf"\frac{{{above}}}{{{below}}}"


def _signed(terms: Iterable[Term]) -> list[str]:
    parts: list[str] = []
    for coefficient, symbol in terms:
        if coefficient == 0:
            continue
        size = number(abs(coefficient))
        if symbol:
            times = r" \times " if symbol[0].isdigit() else r"\,"
            size = symbol if size == "1" else f"{size}{times}{symbol}"
        minus, plus = ("- ", "+ ") if parts else ("-", "")
        parts.append((minus if coefficient < 0 else plus) + size)
    return parts or ["0"]


def linear_sum(terms: Iterable[Term]) -> str:
    """`[(2, "x"), (-1, "y"), (0, "z"), (5, "")]` is `2x - y + 5`."""
    return " ".join(_signed(terms))


def substituted(coefficients: Iterable[float], values: Iterable[float]) -> list[Term]:
    """The terms of a sum with each symbol's value put in its place, in brackets."""
    pairs = zip(coefficients, values, strict=True)
    return [
        (float(size * value), "") if abs(size) == 1 else (float(size), f"({number(value)})")
        for size, value in pairs
        if value
    ]


def sum_lines(
    before: str, terms: Iterable[Term], after: str = "", per_line: int = 4
) -> list[Equation]:
    """`before` + the sum + `after`, broken over as many lines as a narrow page needs."""
    parts = _signed(terms)
    size = math.ceil(len(parts) / math.ceil(len(parts) / per_line))
    lines = [" ".join(parts[at : at + size]) for at in range(0, len(parts), size)]
    lines = [f"{before} {lines[0]}", *(rf"\quad {line}" for line in lines[1:])]
    lines[-1] += f" {after}"
    return [Equation(line.strip()) for line in lines]


def width(latex: str) -> int:
    """Roughly, in characters as typeset."""
    return len(re.sub(r"[{}_^]|\\,", "", re.sub(r"\\[A-Za-z]+", "x", latex.replace(r"\text", ""))))


def terms_per_line(terms: Sequence[Term], room: int = ROOM) -> int:
    count = max(1, sum(bool(size) for size, _ in terms))
    return max(1, count * room // width(linear_sum(terms)))


def worked_sum(symbol: str, terms: Sequence[Term], result: str) -> list[Equation]:
    """`symbol` = the terms = `result`, on as many lines as that needs."""
    if not any(size for size, _ in terms):
        return [Equation(f"{symbol} = {result}")]
    if width(linear_sum(terms)) + width(result) <= ROOM:
        return [Equation(f"{symbol} = {linear_sum(terms)} = {result}")]
    lines = sum_lines(f"{symbol} =", terms, per_line=terms_per_line(terms))
    return [*lines, Equation(rf"\quad = {result}")]


def upright(text: str) -> str:
    """Any text inside maths. Characters that LaTeX, Typst or Markdown act on become look-alikes."""
    safe = re.sub(r"[^\w ·.,/'′²³°+-]", "·", text).replace("_", "‗")
    return rf"\text{{{safe}}}"


def name(text: str) -> str:
    """A node's or a member's name inside maths."""
    return text if re.fullmatch(r"[A-Za-z0-9]+", text) else upright(text)


def escape(text: str) -> str:
    """A name or a unit inside Markdown."""
    return re.sub(r"([\\`*_\[\]<>&$|~#!])", r"\\\1", " ".join(text.split()))


def listing(names: Iterable[str]) -> str:
    """Names in a sentence: `A, B and C`."""
    *others, last = map(escape, names)
    return f"{', '.join(others)} and {last}" if others else last


def kind(quantity: Quantity) -> str:
    """force, moment, displacement, rotation, position or ratio."""
    inner = quantity.arguments[0] if quantity.arguments else None
    if isinstance(inner, Quantity) and quantity.name in _WRAPPERS:
        return kind(inner)
    if isinstance(inner, Quantity) and quantity.name == "influence":
        return "position" if kind(inner) == "moment" else "ratio"
    return _KINDS.get(quantity.name, "ratio")


@dataclass(frozen=True)
class Writer:
    """Writes the quantities of one structure in one notation."""

    structure: Structure
    notation: Notation

    @property
    def turn(self) -> int:
        """Multiplies an anticlockwise couple or rotation into the notation's sense, and back."""
        return -1 if self.notation.clockwise else 1

    @property
    def sense(self) -> str:
        return "clockwise" if self.notation.clockwise else "anticlockwise"

    @property
    def rigidity(self) -> str:
        """The symbol of whose inverse displacements are multiples; empty where they are real."""
        return min(self.notation.symbols, key=("EI", "EA").index, default="")

    def sign(self, quantity: Quantity) -> int:
        """`turn` for a quantity that the convention governs, otherwise 1."""
        inner = quantity.arguments[0] if quantity.arguments else None
        if isinstance(inner, Quantity) and quantity.name not in ("K", "F"):
            return self.sign(inner)
        return self.turn if quantity.name in _TURNING else 1

    def end(self, member: str, node: str) -> str:
        """The subscript of a member's end: the near node, then the far one."""
        own = self.structure.members[member]
        far = own.end if node == own.start else own.start
        twins = [m for m in self.structure.members.values() if {m.start, m.end} == {node, far}]
        if len(twins) > 1:
            return f"{name(node)},{name(member)}"
        return ("" if len(node) == len(far) == 1 else ",").join((name(node), name(far)))

    def symbol(self, quantity: Quantity) -> str:
        """`Mend(AB, B)` is `M_{BA}`, `rz(B)` is `\\theta_{B}`, `Ry(A)` is `R_{Ay}`."""
        called, shown = quantity.name, [self._argument(each) for each in quantity.arguments]
        if called in _AT_NODE:
            return _AT_NODE[called] % shown[0]
        if called in _AT_END:
            form = _AT_END[called]
            if quantity.options.get("modified") is True:
                form = form.replace("^{F}", "^{F*}").replace("{DF}", "{DF}^{*}")
            return form % self.end(*map(str, quantity.arguments))
        if called in _ON_MEMBER:
            return _ON_MEMBER[called] % shown[0] + "".join(f"({x})" for x in shown[1:])
        if called in ("max_effect", "min_effect"):
            return rf"\{called[:3]} {shown[0]}"
        if called in _WRAPPERS:
            return shown[0]
        if called in ("K", "F"):
            return called
        head = upright("IL" if called == "influence" else called)
        return f"{head}({', '.join(shown)})" if shown else head

    def _argument(self, argument: Argument) -> str:
        if isinstance(argument, Quantity):
            return self.symbol(argument)
        return name(argument) if isinstance(argument, str) else number(float(argument[0]))

    def unit(self, of: str) -> str:
        """The label of a `kind`'s unit, as plain text; empty where there is none."""
        if of in ("displacement", "rotation") and self.rigidity:
            return ""
        units = self.notation
        labels = {"force": units.force, "moment": units.moment, "rotation": "rad", "ratio": ""}
        return labels.get(of, units.length)

    def amount(self, value: float, of: str) -> str:
        """A value of a `kind` with its unit, or over EI. Its sign is left as it is."""
        if value == 0:
            return "0"
        if of in ("displacement", "rotation") and self.rigidity:
            return ("-" if value < 0 else "") + fraction(number(abs(value)), self.rigidity)
        unit = self.unit(of)
        return number(value) + (rf"\,{upright(unit)}" if unit else "")

    def value(self, quantity: Quantity, value: float) -> str:
        """A quantity's value, in the notation's sense, with its unit."""
        return self.amount(self.sign(quantity) * value, kind(quantity))

    def result(self, quantity: Quantity, value: float, via: Sequence[str] = ()) -> Equation:
        """`symbol = via... = value unit`."""
        return Equation(" = ".join([self.symbol(quantity), *via, self.value(quantity, value)]))

    def stiffness(self, value: float, symbol: str = "EI") -> str:
        """A multiple of EI or EA: `2 EI` where that is a symbol, otherwise the number."""
        return linear_sum([(value, symbol if symbol in self.notation.symbols else "")])
