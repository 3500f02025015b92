"""How much work one variant of a question is, counted before any of it is done.

It is a count and not a time, so that a question that loads on one machine loads on all. Papers
are frozen as text, so a later release may lower these charges but never raise them.
"""

from collections import Counter

from question_bank.blueprint import PLACE, Blueprint
from question_bank.errors import Fault
from question_bank.quantities import APPROXIMATIONS, EFFECTS, MATRICES
from question_bank.syntax import Call, Formula, walk
from solver.errors import Place
from solver.structure import NodeLoad

MOST_EFFORT = 3_000
HEAVY = 400
"""Of a question beyond this, fewer variants are solved on speculation."""
MOST_LOADS_TOGETHER = 20


class Effort:
    """`spent` is in units of about one member solved once."""

    def __init__(self, blueprint: Blueprint | None) -> None:
        self.spent = 0
        self._asked: set[Call] = set()
        self._unloaded = self._loaded = self._path = 0
        if blueprint is not None:
            members = len(blueprint.outline.members)
            self._unloaded = members + members**2 // 100
            self._loaded = self._unloaded + 2 * len(blueprint.outline.loads)
            self._path = len(blueprint.outline.path)
            self._charge(self._loaded + _crowding(blueprint), (*PLACE, "loads"))

    def ask(self, formula: Formula) -> None:
        """A quantity that is asked twice is worked once."""
        calls = {node for node in walk(formula.tree) if isinstance(node, Call)} - self._asked
        self._asked |= calls
        self._charge(1 + sum(map(self._cost, calls)), formula.place)

    def solve_again(self, place: Place) -> None:
        self._charge(self._loaded, place)

    def _cost(self, call: Call) -> int:
        if call.name in EFFECTS:
            axles = dict(call.options).get("axles")
            # Each axle is summed at each position in which some axle reaches a node.
            train = self._path * len(axles) ** 2 // 50 if isinstance(axles, tuple) else 0
            return self._unloaded + train
        if call.name in MATRICES:
            return self._unloaded * (1 + len(call.inner) // 12)
        return self._unloaded if call.name in ("influence", "dki", *APPROXIMATIONS) else 0

    def _charge(self, cost: int, place: Place) -> None:
        self.spent += cost
        if self.spent > MOST_EFFORT:
            raise Fault(
                f"by here the question is too much work to solve for a class ({self.spent:,} "
                f"units, where the limit is {MOST_EFFORT:,}); split it in two, or use fewer "
                "members, loads, axles, influence values or parts with `follows`",
                place,
            )


def _crowding(blueprint: Blueprint) -> int:
    """A figure has to keep each load clear of the others on its member or node."""
    counts: Counter[str] = Counter()
    for index, load in enumerate(blueprint.outline.loads):
        on = f"node {load.node}" if isinstance(load, NodeLoad) else f"member {load.member}"
        counts[on] += 1
        if counts[on] > MOST_LOADS_TOGETHER:
            reason = f"{on} may carry {MOST_LOADS_TOGETHER} loads at most; combine some"
            raise Fault(reason, (*PLACE, "loads", index))
    return sum(5 * count * (count - 1) for count in counts.values())
