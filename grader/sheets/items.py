"""Which item a heading names: `Q1.MAB`, `q1 mab`, or `Q1.MAB: end moment at A`."""

import difflib
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from grader.sheets.headers import is_form_extra, squashed

_ID_AND_MORE = (
    re.compile(r"([^:(\[]+)(.*)", re.DOTALL),
    re.compile(r"([\w-]+(?:\.[\w-]+)+)(.*)", re.DOTALL),
)
_ABOUT_THE_ANSWER = re.compile(r"(score|mark|point|feedback|comment|note|verdict|key|unit)s?")


class ItemNames:
    def __init__(self, items: Sequence[str]) -> None:
        self._exact = {item.casefold(): item for item in items}
        # K.1.12 and K.11.2 differ in their dots alone.
        counts = Counter(map(squashed, items))
        self._loose = {squashed(item): item for item in items if counts[squashed(item)] == 1}

    def named(self, heading: str) -> tuple[int, str] | None:
        """The item, after a rank: 0 for the id alone, 1 where more text follows it."""
        if item := self._alone(heading):
            return 0, item
        if is_form_extra(heading):
            return None
        text = unicodedata.normalize("NFKC", heading).strip()
        for pattern in _ID_AND_MORE:
            parts = pattern.match(text)
            if parts and (item := self._alone(parts[1])):
                return None if _ABOUT_THE_ANSWER.fullmatch(squashed(parts[2])) else (1, item)
        return None

    def _alone(self, text: str) -> str | None:
        return self._exact.get("".join(text.split()).casefold()) or self._loose.get(squashed(text))

    def nearest(self, heading: str) -> str | None:
        close = difflib.get_close_matches(heading[:100].casefold(), self._exact, n=1, cutoff=0.75)
        return self._exact[close[0]] if close else None
