"""The name that a student puts before a value: `M_AB =`, `θB=`, `EIθ =`, `uy (mm):`."""

import re
from dataclasses import dataclass

from grader.marking.directions import take_directions
from grader.marking.verdicts import Unreadable
from question_bank.boxes import Direction, Kind, Measure
from question_bank.units import Unit, parse_unit

_EQUALS = re.compile(r" ?(?:=>|:=|[=:~]+| is )(?![^()]*\)(?: ?[=:~])) ?")
_NAME = re.compile(r"[^\W\d_](?:[\w '.,*·\\{}]|(?<=[^\W\d])-(?=[^\W\d]))*")
_BRACKET = re.compile(r"( ?)[(\[]([^()\[\]]*)[)\]]")
_LAST_WORD = re.compile(r"(?<=\D)( in)? (\S+)$")
_TIMES_STIFFNESS = re.compile(r"(?i)(E[ *·.]?I|EA|AE)(?=.)|.+[ *·.](EI|EA|AE)$|[θδ].*(?<!_)(EI)$")
_ALTERS_VALUE = re.compile(
    r"\b(?:or|not|minus|neg|negative|positive|ve|half|twice|x ?10|e\d+)\b|\* ?\d|10\^|[-+] ?[)\]]",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Label:
    """What a name says of the value after it. With a `symbol`, that is the quantity times it."""

    directions: tuple[Direction, ...] = ()
    unit: Unit | None = None
    symbol: str | None = None


def sides(text: str) -> list[str]:
    """The text between its equals signs; the last side is the value."""
    *earlier, last = _EQUALS.split(text)
    return [*filter(None, earlier), last]


def read_label(text: str, measure: Measure) -> Label | None:
    """None where the text is more than a name, as -M and 2θ are."""
    name = _BRACKET.sub("", text).removeprefix("\\")
    if not _NAME.fullmatch(name) or _ALTERS_VALUE.search(text):
        return None
    if text == "C" and Direction.TENSION in measure.positive:
        raise Unreadable("“C =” may be a name or mean compression. Put the C after the number.")
    # Short words in a name are nodes and members: the C of Ry(C) is no compression, and the
    # "left" of "V left of B" or "M_right" is a side, not a direction.
    sideways = Direction.RIGHT in measure.positive or Direction.LEFT in measure.positive
    words = re.sub(r"\b[A-Za-z]\b", "", text.replace("_", " "))
    directions = [
        direction
        for direction in take_directions(words)[1]
        if sideways or direction not in (Direction.LEFT, Direction.RIGHT)
    ]
    return Label(tuple(directions), _unit(text, measure), _symbol(name, measure))


def _symbol(name: str, measure: Measure) -> str | None:
    """Only a movement is written times its stiffness: in any other name, AE is a member."""
    moves = measure.power < 0 or measure.kind in (Kind.DISPLACEMENT, Kind.ROTATION)
    stiffness = _TIMES_STIFFNESS.match(name) if moves else None
    if stiffness is None:
        return None
    return "EI" if "I" in "".join(filter(None, stiffness.groups())).upper() else "EA"


def _unit(text: str, measure: Measure) -> Unit | None:
    """A unit of this quantity in brackets or as the last word. Ry(N) and "at M" name nodes."""
    spelt = [
        inside.strip()
        for space, inside in _BRACKET.findall(text)
        if (space and inside in ("N", "MN")) or not (inside.isupper() and len(inside) <= 2)
    ]
    if (last := _LAST_WORD.search(text)) and (last[1] or not last[2].isupper()):
        spelt.append(last[2])
    dimensions = (measure.unit.dimension, measure.coefficient_unit.dimension)
    units = filter(None, map(parse_unit, spelt))
    return next((unit for unit in units if unit.dimension in dimensions), None)
