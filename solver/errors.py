"""What the solver refuses."""

Place = tuple[str | int, ...]


class StructureError(ValueError):
    """A structure, or a quantity asked of it, that has no answer.

    `place` is the path to the culprit, such as `("members", "BC", "to")` or `("loads", 2, "at")`,
    so that a caller who read the structure from a file can give its line.
    """

    def __init__(self, message: str, place: Place = ()) -> None:
        super().__init__(message)
        self.place = place


class UnstableStructure(StructureError):
    """A mechanism. The message says what is free to move."""


class UnsuitableMethod(StructureError):
    """A hand or approximate method that does not apply to this structure. The message says why."""
