"""Why a request was not carried out. Each message is written for the person who made it."""

from collections.abc import Iterable


class Refusal(Exception):
    """Nothing was stored. The message says why, and how to mend it."""


class NotFound(Refusal):
    """No such exam, student, item or link."""


class Conflict(Refusal):
    """The request clashes with what is already stored."""


class StaleRevision(Conflict):
    """A save named items that have changed since the revision it was based on."""

    def __init__(self, items: Iterable[str], revision: int) -> None:
        self.items = tuple(items)
        self.revision = revision
        super().__init__(
            f"Nothing was saved: there is a newer answer to {', '.join(self.items)}, "
            "perhaps from another tab or device."
        )


class PaperClosed(Refusal):
    """The paper is not open yet, or was submitted, or its time is up; `state` says which."""

    def __init__(self, message: str, state: str) -> None:
        super().__init__(message)
        self.state = state


class Unavailable(Refusal):
    """The database is locked, full or out of reach. The same request may succeed later."""
