"""The grammar of one amount: a number, perhaps over another, with its stiffness symbol and unit.

It is no calculator. Sums and products of numbers are working, not answers, and are refused.
"""

import math
import re
import unicodedata
from dataclasses import dataclass, field

from grader.marking.characters import VULGAR_FRACTIONS
from grader.marking.decimals import NUMERAL, numeral_value
from grader.marking.verdicts import DecimalMark, Unreadable
from question_bank.units import NO_UNIT, RATIO, Unit, parse_unit

_ONE_NUMBER = "Give one number only, fully worked out, such as -12.5."
_EXPONENT = r"\^ ?(?:[-+]? ?\d+(?![.,]\d)|\( ?[-+]? ?\d+ ?\))"
_UNIT_POWER = rf" ?{_EXPONENT}|(?:-1|-?[2-4])(?![.,]?\d)"
_LETTERS = rf"[^\W\d_{VULGAR_FRACTIONS}]"
_TOKEN = re.compile(
    " *(?:"
    + "|".join(
        f"(?P<{name}>{pattern})"
        for name, pattern in {
            "ten": rf"10 ?{_EXPONENT}|(?:(?<=[*x·])|(?<=[*x·] ))10-\d\d?(?![\d.,/])",
            "vulgar": rf"(?:\d+ ?)?[{VULGAR_FRACTIONS}]",
            "mixed": r"\d+ \d+ ?/ ?\d+(?![\d^]|[.,']\d| \d|e[-+]?\d)",
            "number": rf"{NUMERAL}(?:\.?(?: ?e ?[-+]? ?\d+))?",
            "root": r"(?:√|sqrt) ?(?:\d+(?![.,]?\d)|\( ?\d+ ?\))",
            "symbol": rf"(?:e[ *·.]?[ia]|[ia][*·]?e)(?!{_LETTERS})(?: ?{_EXPONENT})?",
            "times": rf"[*·]|x(?!{_LETTERS})",
            "over": rf"/|per(?!{_LETTERS})",
            "unit": rf"(?:°[cf]?|%|''|['\"]|{_LETTERS}+(?:{_UNIT_POWER})?)"
            rf"(?:\.(?!\d) ?| ?- ?(?={_LETTERS}))?",
            "sign": "[-+]",
            "open": r"\(",
            "close": r"\)",
        }.items()
    )
    + ")",
    re.IGNORECASE,
)
_BRACKETS = str.maketrans("[]{}", "()()")


@dataclass(frozen=True)
class Amount:
    """`number` times `symbol ** power`, in `unit`."""

    number: float
    unit: Unit | None = None
    symbol: str | None = None
    power: int = 0


def parse_amount(text: str, decimal: DecimalMark | None, asked_power: int) -> Amount:
    """`asked_power` settles 3/2EI: 3/(2EI) where 1/EI is asked for, 1.5EI where EI is."""
    text = text.translate(_BRACKETS).replace("**", "^")
    product = _Product(decimal, asked_power)
    position = 0
    while position < len(text):
        token = _TOKEN.match(text, position)
        if token is None:
            raise Unreadable(_stray(text[position:].lstrip()[:1]))
        kind = str(token.lastgroup)
        getattr(product, kind)(token[kind])
        product.last = kind
        position = token.end()
    return product.amount()


def _stray(character: str) -> str:
    if character in "±∓":
        return "Give one sign, + or -."
    if character in ",;.^&":
        return _ONE_NUMBER
    shown = f"“{character}”" if character.isprintable() else "An invisible character"
    return f"{shown} cannot be read as part of a number. Type it plainly, such as -12.5."


def _exponent(text: str) -> int:
    return int(re.sub(r"[ ^()]", "", text) or 1)


_NUMBERS = ("number", "mixed", "vulgar", "ten", "root")
_OPERATORS = ("", "times", "over", "open", "sign")


@dataclass
class _Product:
    """Takes the tokens in turn, each by the method of its name.

    A side is 1 above the fraction line and -1 below it.
    """

    decimal: DecimalMark | None
    asked_power: int
    last: str = ""
    value: float = 1.0
    numbers: list[int] = field(default_factory=list)
    seen: set[str] = field(default_factory=set)
    units: list[tuple[Unit, int]] = field(default_factory=list)
    stiffness: tuple[str | None, int] = (None, 0)
    brackets: list[int] = field(default_factory=lambda: [1])
    below: bool = False
    awaits_slash: bool = False

    def _side(self, stays_below: bool = False) -> int:
        if self.awaits_slash:
            raise Unreadable(_ONE_NUMBER)
        self.below = self.last == "over" or (self.below and (stays_below or self.last == "sign"))
        return -self.brackets[-1] if self.below else self.brackets[-1]

    def _once(self, what: str) -> None:
        if what in self.seen:
            raise Unreadable("Give one sign, + or -." if what == "sign" else _ONE_NUMBER)
        self.seen.add(what)

    def _multiply(self, factor: float) -> int:
        if self.below and self.last in _NUMBERS:
            raise Unreadable("Use brackets to show what is below the line, or give a decimal.")
        side = self._side()
        if side < 0 and factor == 0:
            raise Unreadable("This divides by zero. Give a number.")
        self.value = self.value * factor if side > 0 else self.value / factor
        self.seen.add("digits")
        return side

    def _count(self, factor: float) -> None:
        if self.last not in _OPERATORS and not (self.last == "close" and not self.numbers):
            raise Unreadable(_ONE_NUMBER)
        side = self._multiply(factor)
        if side in self.numbers or (side > 0 and self.units):
            raise Unreadable(_ONE_NUMBER)
        self.numbers.append(side)

    def number(self, text: str) -> None:
        numeral, _, exponent = text.lower().partition("e")
        value = numeral_value(numeral.rstrip(" ."), self.decimal)
        if text == "1" and self.last in ("number", "unit", "times", "open") and self.numbers:
            self._side()
            self.awaits_slash = True  # as in 250 × 1/EI
            if self.last in ("number", "unit"):
                self.numbers.append(-1)  # 2 1/3.5 is no product, so no number may go below
        elif exponent and value == 1 and self.last == "times":
            self.ten(f"10^{exponent}")
        else:
            self._count(value * _power_of_ten(exponent or "0"))
            if text == "1" and self.numbers == [1]:
                self.seen.add("one")

    def mixed(self, text: str) -> None:
        whole, top, bottom = re.findall(r"\d+", text)
        grouped = len(top) == 3 and len(whole) <= 3
        proper = 0 < int(top) < int(bottom)
        if grouped and proper:
            raise Unreadable(
                f"{text} could mean {whole}{top}/{bottom} or {whole} and {top}/{bottom}. "
                "Give a decimal."
            )
        if not (grouped or proper) or not int(bottom) or self.last == "over":
            raise Unreadable(_ONE_NUMBER)
        self._count(int(whole + top) if grouped else int(whole) * int(bottom) + int(top))
        self.last = "over"
        self._count(int(bottom))

    def vulgar(self, text: str) -> None:
        self._count(int(text[:-1] or 0) + unicodedata.numeric(text[-1]))

    def ten(self, text: str) -> None:
        self._once("ten")
        self._multiply(_power_of_ten(text[2:]))

    def root(self, text: str) -> None:
        self._once("root")
        self._multiply(math.sqrt(float(re.sub(r"\D", "", text))))

    def symbol(self, text: str) -> None:
        self._once("symbol")
        letters, _, exponent = text.upper().partition("^")
        side = self._side(stays_below=self.asked_power < 0 and self.last != "unit")
        self.stiffness = ("EI" if "I" in letters else "EA", side * _exponent(exponent))
        if "one" in self.seen and self.numbers == [1]:
            self.numbers.clear()  # as in 1/EI × 250

    def unit(self, text: str) -> None:
        word = text.rstrip(" .-").replace("''", '"')
        unit = parse_unit(word.replace(" ", ""))
        if unit is None:
            raise Unreadable(_not_a_unit(word))
        if not self.seen - {"sign"}:
            raise Unreadable("Start with the number, and put its unit after it.")
        self.units.append((unit, self._side(stays_below=self.last != "symbol" and self._per())))

    def _per(self) -> bool:
        """Whether units are being divided by: kN/m·rad, but not 5/2 kN."""
        return bool(self.units) and self.units[-1][1] < 0

    def sign(self, text: str) -> None:
        if self.last not in _OPERATORS:
            raise Unreadable(_ONE_NUMBER)
        self._once("sign")
        self.below = self.last == "over"
        self.value *= -1 if text == "-" else 1

    def times(self, text: str) -> None:
        if self.last in _OPERATORS:
            raise Unreadable(_ONE_NUMBER)

    def over(self, text: str) -> None:
        self.times(text)
        self.awaits_slash = False

    def open(self, text: str) -> None:
        if self.below and self.last in _NUMBERS and self.asked_power < 0:
            self.last = "over"  # as in 5/2(EI)
        self.brackets.append(self._side())
        self.below = False

    def close(self, text: str) -> None:
        if len(self.brackets) == 1:
            raise Unreadable("A bracket is closed that was never opened.")
        self.times(text)
        self.brackets.pop()
        self.below = False

    def amount(self) -> Amount:
        if not self.seen - {"sign"}:
            raise Unreadable("There is no number here. Give one, such as -12.5.")
        if len(self.brackets) > 1:
            raise Unreadable("A bracket is left open.")
        if self.last in _OPERATORS or self.awaits_slash:
            raise Unreadable(_ONE_NUMBER)
        return Amount(self.value, _joined(self.units), *self.stiffness)


def _power_of_ten(exponent: str) -> float:
    return float(f"1e{_exponent(exponent)}")


def _not_a_unit(word: str) -> str:
    if word.lower() in ("or", "and", "to"):
        return _ONE_NUMBER
    return (
        f"“{word}” is not a number, a unit or a direction. "
        "Give one number, such as -12.5, with its unit if you wish."
    )


def _joined(units: list[tuple[Unit, int]]) -> Unit | None:
    if not units:
        return None
    dimension, size = RATIO, NO_UNIT.size
    for unit, side in units:
        dimension *= unit.dimension**side
        size = size * unit.size if side > 0 else size / unit.size
    above = "·".join(unit.label for unit, side in units if side > 0) or "1"
    label = "/".join([above, *(unit.label for unit, side in units if side < 0)])
    angles = sum(side for unit, side in units if unit.angular)
    return Unit(label, dimension, size, angles == 1 and dimension == RATIO)
