"""How an answer will be read, said back to the student. It never sees a key."""

from dataclasses import dataclass

from grader.marking.choices import read_letters, read_shape
from grader.marking.reading import read_number
from grader.marking.verdicts import DecimalMark, Unreadable
from question_bank.boxes import Box, BoxKind, Measure


@dataclass(frozen=True)
class Echo:
    """Not `readable` where the answer cannot earn marks as it stands. A blank has no message.

    `value` is a number as it was read, in its box's unit.
    """

    readable: bool
    message: str
    value: float | None = None


def echo(text: str, box: Box, decimal: DecimalMark | None) -> Echo:
    try:
        if box.kind is BoxKind.CHOICE:
            letters = read_letters(text, box.options)
            if len(letters) > 1:
                return Echo(False, "This names more than one option. Give one letter.")
            return Echo(True, f"Option {letters[0]}" if letters else "")
        if box.kind is BoxKind.SHAPE:
            shape = read_shape(text)
            return Echo(True, "" if shape is None else shape.name.lower())
        if box.measure is None:
            return Echo(True, "")
        return _echo_number(text, box.measure, decimal)
    except Unreadable as reason:
        return Echo(False, str(reason))


def _echo_number(text: str, measure: Measure, decimal: DecimalMark | None) -> Echo:
    reading = read_number(text, measure, decimal)
    if reading is None:
        return Echo(True, "")
    if reading.mismatch:
        return Echo(False, reading.mismatch)
    message = amount_text(reading.value, measure, figures=8, decimal=decimal)
    if measure.positive and reading.value:
        chief = measure.positive[0]
        message += f", {chief if reading.value > 0 else chief.opposite}"
    return Echo(True, message, reading.value)


def amount_text(
    value: float, measure: Measure, figures: int = 4, decimal: DecimalMark | None = None
) -> str:
    """`−2.781 mm`, `337 kN·m²/EI` or `4.5 × 10^-7 rad`."""
    digits, _, exponent = f"{float(f'{value:.{figures}g}') + 0.0:.12g}".partition("e")
    digits = digits.replace("-", "−").replace(".", "," if decimal == "comma" else ".")
    if exponent:
        digits += f" × 10^{int(exponent)}"
    label = measure.label
    return digits + label[1:] if label.startswith("1/") else f"{digits} {label}".rstrip()
