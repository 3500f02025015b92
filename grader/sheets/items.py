"""Which item a heading names: `Q1.MAB`, `q1 mab`, or `Q1.MAB: end moment at A`."""

import difflib
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from grader.sheets.headers import is_form_extra, squashed

_LEADING_ID = re.compile(r"([\w-]+(?:\.[\w-]+)+)\.?(?![\w.])(.*)", re.DOTALL)
_ABOUT_THE_ANSWER = re.compile(r"(score|mark|point|feedback|comment|note|verdict|key|unit)s?")


class ItemNames:
    def __init__(self, items: Sequence[str]) -> None:
        self._exact = {item.casefold(): item for item in items}
        # K.1.12 and K.11.2 differ in their dots alone.
        counts = Counter(map(squashed, items))
        self._loose = {squashed(item): item for item in items if counts[squashed(item)] == 1}

    def named(self, heading: str) -> tuple[int, str] | None:
        """The item, after a rank: 0 for the id alone, 1 where more text follows it."""
        text = re.sub(r" ?\. ?", ".", " ".join(heading.split())).casefold()
        if item := self._exact.get(text) or self._loose.get(squashed(heading)):
            return 0, item
        leading = _LEADING_ID.match(unicodedata.normalize("NFKC", heading).strip().casefold())
        if leading is None or leading[1] not in self._exact or is_form_extra(heading):
            return None
        if _ABOUT_THE_ANSWER.fullmatch(squashed(leading[2])):
            return None
        return 1, self._exact[leading[1]]

    def nearest(self, heading: str) -> str | None:
        close = difflib.get_close_matches(heading[:100].casefold(), self._exact, n=1, cutoff=0.75)
        return self._exact[close[0]] if close else None
