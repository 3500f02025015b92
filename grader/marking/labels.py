"""The name that a student puts before a value: `M_AB =`, `θB=`, `EIθ =`, `uy (mm):`."""

import re
from dataclasses import dataclass

from grader.marking.directions import take_directions
from grader.marking.verdicts import Unreadable
from question_bank.boxes import Direction, Measure
from question_bank.units import Unit, parse_unit

_EQUALS = re.compile(r" ?(?:=>|:=|[=:~]+| is )(?![^()]*\)(?: ?[=:~])) ?")
_NAME = re.compile(r"[^\W\d_](?:[\w '.,*·\\{}]|(?<=[^\W\d])-(?=[^\W\d]))*")
_BRACKET = re.compile(r"( ?)[(\[]([^()\[\]]*)[)\]]")
_IN_UNIT = re.compile(r" in (\S+)$")
_TIMES_STIFFNESS = re.compile(r"(E[ *·.]?[IA]|AE)(?=.)|.+[ *·.](EI|EA|AE)$|[θδΔ].*(EI|EA)$")
_ALTERS_VALUE = re.compile(r"\b(?:or|not|minus|neg|negative|half|twice|x ?10|e\d+)\b|\* ?\d", re.I)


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
    if not _NAME.fullmatch(name) or _ALTERS_VALUE.search(text) or "10^" in text:
        return None
    if text == "C" and Direction.TENSION in measure.positive:
        raise Unreadable("“C =” may be a name or mean compression. Put the C after the number.")
    stiffness = _TIMES_STIFFNESS.match(name) if measure.power <= 0 else None
    symbol = (
        None if stiffness is None else "EI" if "I" in stiffness[stiffness.lastindex or 0] else "EA"
    )
    # Short words in a name are nodes and members: the C of Ry(C) is no compression, and the
    # "left" of "V left of B" or "M_right" is a side, not a direction.
    sideways = Direction.RIGHT in measure.positive or Direction.LEFT in measure.positive
    words = re.sub(r"\b[A-Za-z]\b", "", text.replace("_", " "))
    directions = [
        direction
        for direction in take_directions(words)[1]
        if sideways or direction not in (Direction.LEFT, Direction.RIGHT)
    ]
    return Label(tuple(directions), _unit(text), symbol)


def _unit(text: str) -> Unit | None:
    spelt = [
        inside
        for space, inside in _BRACKET.findall(text)
        if not (inside.isupper() and len(inside) <= (1 if space else 2))
        or (space and inside == "N")
    ]
    spelt += [word for word in _IN_UNIT.findall(text) if not word.isupper() or word == "N"]
    return next(filter(None, map(parse_unit, spelt)), None)
