"""What can be asked of a structure, as data."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from solver.structure import Values

Argument: TypeAlias = "str | Values | Quantity"
Option: TypeAlias = bool | Values | tuple[Values, ...]


@dataclass(frozen=True, eq=False)
class Quantity:
    """`M(AB, 2)` is `Quantity("M", ("AB", values(2)))`.

    An argument is a node's or a member's name, a distance, or another quantity. Rotations and
    couples are anticlockwise positive, whatever the question's convention.
    """

    name: str
    arguments: tuple[Argument, ...] = ()
    options: Mapping[str, Option] = field(default_factory=dict)

    def __str__(self) -> str:
        """As an author writes it; a number is that of the first variant."""
        shown = [_text(argument) for argument in self.arguments]
        shown += [f"{name}={_text(option)}" for name, option in self.options.items()]
        return f"{self.name}({', '.join(shown)})"


def _text(item: "Argument | Option") -> str:
    if isinstance(item, bool):
        return str(item).lower()
    if isinstance(item, tuple):
        return f"[{', '.join(map(_text, item))}]"
    if isinstance(item, str | Quantity):
        return str(item)
    return f"{item[0]:.10g}"
