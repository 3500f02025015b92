"""A batch of structures that share one topology.

x runs right and y up; rotations and couples are anticlockwise positive. Every number is an array
of shape `(variants,)`, or `(1,)` where all variants share it.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

Values = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
Component = Literal["x", "y", "z", "rx", "ry", "rz"]
"""A direction at a node. `z`, `rx` and `ry` occur in space frames only."""
Axes = Literal["global", "local", "projected"]

T = TypeVar("T")
_PLAIN = (str, bool, type(None))


def values(numbers: ArrayLike) -> Values:
    """One number, or one per variant, as the solver holds it."""
    return np.atleast_1d(np.asarray(numbers, dtype=np.float64))


def _zero() -> Values:
    return np.zeros(1)


@dataclass(frozen=True, eq=False)
class Node:
    x: Values
    y: Values
    z: Values | None = None


@dataclass(frozen=True, eq=False)
class Member:
    """Runs from node `start` to node `end`. No `EA` means axially rigid, exactly."""

    start: str
    end: str
    EI: Values | None = None
    EA: Values | None = None
    truss: bool = False
    hinges: tuple[str, ...] = ()

    def hinged_at(self, node: str) -> bool:
        return self.truss or node in self.hinges


@dataclass(frozen=True, eq=False)
class Support:
    """`fix`, `springs` and `move` act along axes turned anticlockwise by `angle` degrees."""

    fix: tuple[Component, ...] = ()
    angle: Values = field(default_factory=_zero)
    springs: Mapping[Component, Values] = field(default_factory=dict)
    move: Mapping[Component, Values] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class NodeLoad:
    node: str
    fx: Values = field(default_factory=_zero)
    fy: Values = field(default_factory=_zero)
    mz: Values = field(default_factory=_zero)


@dataclass(frozen=True, eq=False)
class PointLoad:
    """Global components, `at` a distance from the member's start."""

    member: str
    at: Values
    fx: Values = field(default_factory=_zero)
    fy: Values = field(default_factory=_zero)
    mz: Values = field(default_factory=_zero)


@dataclass(frozen=True, eq=False)
class DistributedLoad:
    """Intensities at `start` and at `end`, both measured along the member (default: all of it)."""

    member: str
    wx: tuple[Values, Values] = field(default_factory=lambda: (_zero(), _zero()))
    wy: tuple[Values, Values] = field(default_factory=lambda: (_zero(), _zero()))
    start: Values | None = None
    end: Values | None = None
    axes: Axes = "global"


@dataclass(frozen=True, eq=False)
class Temperature:
    member: str
    change: Values
    alpha: Values


@dataclass(frozen=True, eq=False)
class Misfit:
    """The member was made too long by `excess`."""

    member: str
    excess: Values


Load = NodeLoad | PointLoad | DistributedLoad | Temperature | Misfit


@dataclass(frozen=True, eq=False)
class Structure:
    """Nodes, members and supports by name (a support by its node's), in the author's order."""

    nodes: Mapping[str, Node]
    members: Mapping[str, Member]
    supports: Mapping[str, Support] = field(default_factory=dict)
    loads: tuple[Load, ...] = ()
    path: tuple[str, ...] = ()
    panels: bool = False

    @cached_property
    def variants(self) -> int:
        return max((len(array) for array in arrays_in(self)), default=1)

    @property
    def spatial(self) -> bool:
        return any(node.z is not None for node in self.nodes.values())

    def length(self, member: str) -> Values:
        start, end = self.nodes[self.members[member].start], self.nodes[self.members[member].end]
        length = np.hypot(end.x - start.x, end.y - start.y)
        if start.z is not None and end.z is not None:
            length = np.hypot(length, end.z - start.z)
        return length

    def select(self, variants: Indices | Mask | slice) -> "Structure":
        return select(self, variants)


def _field_names(item: object) -> list[str]:
    """Empty unless it is a dataclass. Much quicker than `dataclasses.fields`."""
    return list(getattr(item, "__dataclass_fields__", ()))


def arrays_in(item: object) -> Iterator[Values]:
    """Every array in a structure or a quantity."""
    waiting = [item]
    while waiting:
        item = waiting.pop()
        if isinstance(item, np.ndarray):
            yield item
        elif isinstance(item, tuple):
            waiting += reversed(item)
        elif names := _field_names(item):
            waiting += [getattr(item, name) for name in reversed(names)]
        elif not isinstance(item, _PLAIN) and isinstance(item, Mapping):
            waiting += reversed(list(item.values()))


def map_arrays(item: T, change: Callable[[Values], Values]) -> T:
    """A copy of a structure or a quantity with `change` applied to every array."""
    if isinstance(item, _PLAIN):
        return item
    copy: Any = item
    if isinstance(item, np.ndarray):
        copy = change(item)
    elif isinstance(item, tuple):
        copy = tuple([map_arrays(child, change) for child in item])
    elif names := _field_names(item):
        copy = type(item)(**{name: map_arrays(getattr(item, name), change) for name in names})
    elif isinstance(item, Mapping):
        copy = {key: map_arrays(child, change) for key, child in item.items()}
    return cast(T, copy)


def select(item: T, variants: Indices | Mask | slice) -> T:
    """The named variants of a structure or a quantity; shared numbers stay shared."""
    return map_arrays(item, lambda array: array if len(array) == 1 else array[variants])
