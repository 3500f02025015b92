"""The marking rules that an exam or a part can set."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction

from question_bank.boxes import Tolerance


class Slip(StrEnum):
    """What a wrong answer is put down to."""

    SIGN = "sign"
    CONVENTION = "convention"
    POWER_OF_TEN = "power_of_ten"
    UNIT = "unit"
    FIXED_END_MOMENT = "fixed_end_moment"
    NO_SWAY = "no_sway"
    EQUAL_STIFFNESS = "equal_stiffness"
    PIN_AS_FIXED = "pin_as_fixed"
    LOAD_LEFT_OUT = "load_left_out"


@dataclass(frozen=True)
class Marking:
    """Shares of a box's marks: earned by follow-through, by each slip, lost by a wrong choice."""

    tolerance: Tolerance | None = None
    follow_through: Fraction = Fraction(1)
    slips: Mapping[Slip, Fraction] = field(default_factory=dict)
    penalty: Fraction = Fraction(0)
