"""What is said about a faulty question or exam file."""

from collections.abc import Iterable
from difflib import get_close_matches

from solver.errors import Place, UnstableStructure

LISTED_NAMES = 12


class QuestionError(ValueError):
    """A mistake in a question or an exam. Reads `frame.yaml:14: what is wrong, how to mend it`."""

    def __init__(self, reason: str, origin: str = "", line: int | None = None) -> None:
        where = origin if line is None else f"{origin}:{line}"
        super().__init__(f"{where}: {reason}" if where else reason)
        self.reason = reason
        self.origin = origin
        self.line = line


class UnstableQuestion(QuestionError, UnstableStructure):
    """A question whose structure is a mechanism."""


class Fault(ValueError):
    """A mistake at `place`, the path of keys to it. A `Document` turns it into a QuestionError."""

    def __init__(self, reason: str, place: Place = (), unstable: bool = False) -> None:
        super().__init__(reason)
        self.place = place
        self.unstable = unstable


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that `word` is most likely a slip for."""
    by_lower = {name.lower(): name for name in known}
    matches = get_close_matches(word.lower()[:100], by_lower, n=1, cutoff=0.65)
    return by_lower[matches[0]] if matches else None


def suggest(word: str, known: Iterable[str], plural: str) -> str:
    """The tail of a message about an unknown word: ` (nodes: A, B)` or `; did you mean ...?`."""
    names = list(known)
    listed = ", ".join(names[:LISTED_NAMES]) + (", ..." if len(names) > LISTED_NAMES else "")
    tail = f" ({plural}: {listed})" if names else f" (there are no {plural})"
    guess = nearest(word, names)
    return f'{tail}; did you mean "{guess}"?' if guess else tail
