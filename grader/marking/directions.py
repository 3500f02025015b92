"""Direction words and arrows, and the sign that they give a quantity."""

import re
from collections.abc import Sequence

from grader.marking.verdicts import Unreadable
from question_bank.boxes import Direction, Measure

_TOWARDS = r"(?:(?:to|towards?) (?:the )?)?"
# "in" is a unit too: it is inches in "0.5 in down" and "40 kip in sagging", but not in
# "40 kN·m in sagging" or "0.5 in downward direction".
_IN = r"in (?:the|an?) |(?<=[mndtia)] )in |(?<=\d )in (?=\S+ (?:direction|sense)|[sh]|[tc]\b)"
_WORDS = {
    Direction.RIGHT: (rf"{_TOWARDS}right(?:wards?)?", "→⟶⇒⇨➡➔➜⮕▶►"),
    Direction.LEFT: (rf"{_TOWARDS}left(?:wards?)?", "←⟵⇐⇦⬅◀◄"),
    Direction.UP: ("up(?:wards?)?", "↑⇑⇧⬆▲"),
    Direction.DOWN: ("down(?:wards?)?", "↓⇓⇩⬇▼"),
    Direction.ANTICLOCKWISE: (
        r"(?:anti|counter)[- ]?clock[- ]?wise|[ac][./]?c\.?w|anti[- ]?cw",
        "↺⟲↶⤺🔄",
    ),
    Direction.CLOCKWISE: (r"clock[- ]?wise|c[./]?w", "↻⟳↷🔃"),
    Direction.TENSION: ("(?:in )?tension|tensile|tens?|tie|t", ""),
    Direction.COMPRESSION: (r"(?:in )?compression|compressive|compr?|strut|(?<!°)(?<!deg )c", ""),
    Direction.SAGGING: ("sag(?:ging)?", ""),
    Direction.HOGGING: ("hog(?:ging)?", ""),
}
_LETTER = r"[^\W\d_]"
_WORD = re.compile(
    rf"(?<!{_LETTER})(?:(?:acting|directed|vertically|horizontally) |{_IN})?(?:"
    + "|".join(f"(?P<{direction.name}>{words})" for direction, (words, _) in _WORDS.items())
    + r")(?![^\W\d])(?:\.(?!\d))?(?: direction| sense| force| moment)?",
    re.IGNORECASE,
)
_ARROWS = {arrow: direction for direction, (_, arrows) in _WORDS.items() for arrow in arrows}
_ARROW = re.compile(f"[{''.join(_ARROWS)}]")
# Only after the number: before it, <-5 may be an inequality.
_TYPED_ARROW = re.compile(r"(--?>|<--?)(?=[ )\].]*$)")
_GAP = "\0"
_AROUND_GAP = re.compile(r"(?:(?<=\S) -(?= ))?[ ,;]*(?:[(\[][ \0]*\0 ?[)\]]|\0)(?:[,;](?!\d))?")


def take_directions(text: str) -> tuple[str, list[Direction]]:
    """The text without its direction words and arrows, and those directions."""
    found: list[Direction] = []

    def take(direction: Direction) -> str:
        found.append(direction)
        return _GAP

    text = text.replace(_GAP, "\ufffd")
    text = _TYPED_ARROW.sub(lambda arrow: "→" if ">" in arrow[0] else "←", text)
    text = _ARROW.sub(lambda arrow: take(_ARROWS[arrow[0]]), text)
    text = _WORD.sub(lambda word: take(Direction[str(word.lastgroup)]), text)
    if not found:
        return text, found
    # Two spaces, so that the digits on either side of a word cannot join as groups.
    return _AROUND_GAP.sub("  ", text).strip(), found


def directed(value: float, directions: Sequence[Direction], measure: Measure) -> float:
    """The value with the sign that its directions give it under the quantity's convention."""
    signs = {_sign(direction, measure) for direction in directions}
    if not signs or value == 0:
        return value
    if len(signs) > 1:
        raise Unreadable("This names two opposite directions. Give one.")
    if signs == {-1}:
        return -abs(value)
    if value < 0:
        raise Unreadable(
            f"The minus sign and “{directions[0]}” disagree, since {directions[0]} is positive "
            "here. Give the sign or the direction, not both."
        )
    return value


def _sign(direction: Direction, measure: Measure) -> int:
    if direction in measure.positive:
        return 1
    if direction.opposite in measure.positive:
        return -1
    if not measure.positive:
        raise Unreadable(f"“{direction}” does not apply here. Give the number with its sign.")
    chief = measure.positive[0]
    raise Unreadable(
        f"“{direction}” does not apply here. Write “{chief}” (positive) or “{chief.opposite}” "
        "(negative), or give the number with its sign."
    )
