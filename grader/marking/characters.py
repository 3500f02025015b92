"""One spelling for the many characters that keyboards, phones and word processors produce.

NFKC will not do for a whole text: it leaves the minus sign alone, and makes 103 of 10³.
"""

import re
import unicodedata
from functools import lru_cache

from grader.marking.verdicts import Unreadable

LONGEST_ANSWER = 200
VULGAR_FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
_POWER = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWER = str.maketrans(_RAISED, "0123456789+-")
_SPELLINGS = {
    character: spelling
    for characters, spelling in (
        ("−˗➖⁻₋ーｰ─", "-"),
        ("➕", "+"),
        ("×✕✖⨯∗", "*"),
        ("⋅∙•・", "·"),
        ("÷⁄∕", "/"),
        ("’‘′´`ʼ٬", "'"),
        ("”“″", '"'),
        ("º˚", "°"),
        ("。٫", "."),
        ("≈≅≃≒∼", "~"),
        ("∆", "Δ"),
        ("ˆ", "^"),
        # Invisible: joiners, marks of writing direction and of emoji style. A soft hyphen is
        # not among them, since a PDF's minus sign is sometimes copied as one.
        ("\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u2060\u061c\ufeff\ufe0e\ufe0f", ""),
    )
    for character in characters
}


def plain(text: str) -> str:
    """ASCII digits and signs, `^` before a power, and single spaces."""
    if not text.isascii():
        text = _POWER.sub(lambda power: f"^({power[0].translate(_LOWER)})", text)
        text = "".join(map(_spelling, text))
    return " ".join(text.split())


def plain_answer(text: str) -> str:
    """As `plain`, for a short answer. Empty where the text is nothing but space or dashes."""
    text = text.strip()
    if len(text) > LONGEST_ANSWER:
        raise Unreadable(f"This is over {LONGEST_ANSWER} characters long. Give the answer alone.")
    text = plain(text)
    return text if text.strip("- ") else ""


@lru_cache(maxsize=4096)
def _spelling(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    category = unicodedata.category(character)
    if category == "Pd":
        return "~" if character in "〜〰" else "-"
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if "₀" <= character <= "₉":
        return f"_{unicodedata.digit(character)}"
    folded = unicodedata.normalize("NFKC", character)
    # ①, ½ and ㎡ must not melt into the digits beside them.
    if any(map(str.isdigit, folded)):
        return f"{folded[:-1]}^{folded[-1]}" if "㎟" <= character <= "㎦" else character
    return folded
