"""A question, read and checked: it draws variants and works out their keys."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from question_bank.batch import Batch
from question_bank.boxes import Box
from question_bank.document import Document
from question_bank.drawable import undrawable, why_undrawable
from question_bank.drawing import check_count, draw, generator
from question_bank.effort import HEAVY
from question_bank.errors import Fault, suggest
from question_bank.expressions import Template, number_text
from question_bank.measuring import measure_degree
from question_bank.parameters import Parameter, complete
from question_bank.parts.number import NumberPart
from question_bank.parts.part import Part
from question_bank.scope import Scope, Setting
from question_bank.shown import Image
from question_bank.space import Space, holds
from question_bank.syntax import Formula
from question_bank.units import System
from solver.structure import Mask, Values, values


@dataclass(frozen=True)
class FigureOptions:
    """`stiffness` of None shows it where it matters; a section is `(label, member, distance)`."""

    stiffness: bool | None = None
    dimensions: bool = True
    loads: bool = True
    sections: tuple[tuple[str, str, Formula], ...] = ()


@dataclass(frozen=True)
class SolutionOptions:
    methods: tuple[str, ...] = ()
    symmetry: bool = False
    redundants: tuple[Formula, ...] = ()
    text: Template | None = None


@dataclass(frozen=True)
class Example:
    """Values that the author knows: parameters, and the answers due by box."""

    parameters: Mapping[str, float]
    expected: Mapping[str, str]


@dataclass(frozen=True, eq=False)
class Solved:
    """A batch as it was worked; `sound` marks the variants that may be set."""

    batch: Batch
    sound: Mask
    scope: Scope


@dataclass(frozen=True, eq=False)
class Question:
    """`conditions` are those of `require` that name results; `files` holds its image, if any."""

    name: str
    title: str
    topics: tuple[str, ...]
    text: Template = field(repr=False)
    parts: tuple[Part, ...] = field(repr=False)
    source: str = field(repr=False)
    files: Mapping[str, bytes] = field(repr=False)
    document: Document = field(repr=False)
    setting: Setting = field(repr=False)
    space: Space = field(repr=False)
    conditions: tuple[Formula, ...] = field(repr=False)
    figure: FigureOptions | None = field(repr=False)
    image: Image | None = field(repr=False)
    solution: SolutionOptions = field(repr=False)
    examples: tuple[Example, ...] = field(repr=False)
    effort: int = field(repr=False)

    @property
    def heavy(self) -> bool:
        return self.effort > HEAVY

    @property
    def system(self) -> System:
        return self.setting.system

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        return self.setting.parameters

    @cached_property
    def boxes(self) -> tuple[Box, ...]:
        return tuple(box for part in self.parts for box in part.boxes)

    @cached_property
    def numbers(self) -> Mapping[str, NumberPart]:
        return {part.id: part for part in self.parts if isinstance(part, NumberPart)}

    @cached_property
    def fields(self) -> tuple[Formula, ...]:
        """The `{{expressions}}` in all the text that a paper shows."""
        templates = [self.text, *(each for part in self.parts for each in part.templates)]
        return tuple(formula for template in templates for formula in template.fields)

    @property
    def marks(self) -> Fraction:
        return sum((part.marks for part in self.parts), Fraction())

    def variants(self, count: int, seed: int | None = None) -> Batch:
        """`count` variants with their keys, all different while the question has enough.

        The same seed gives the same variants; without one they cannot be predicted.
        """
        if count < 1:
            raise ValueError(f"count must be 1 or more, not {count}")
        with self.document.locating():
            check_count(self, count)
            return draw(self, count, generator(seed))

    def solve(self, parameters: Mapping[str, ArrayLike]) -> Batch:
        """The keys for these values, each a number or an array in its parameter's own unit.

        Constants and derived parameters may be left out; `require` is not applied.
        """
        given = {name: values(value) for name, value in parameters.items()}
        size = max(map(len, given.values()), default=1)
        with self.document.locating():
            for name in given.keys() - self.parameters.keys():
                known = suggest(name, self.parameters, "parameters")
                raise Fault(f'"{name}" is not a parameter{known}', ("parameters",))
            solved = self.work(complete(self.parameters, given, size), size)
            keyed = solved.batch.keyed
            if not keyed.all():
                raise self.failure(solved, int(keyed.argmin()))
        return solved.batch

    def scope(self, batch: Batch) -> Scope:
        """For expressions about stored variants, with their parts at the stored keys."""
        scope = Scope(self.setting, batch.parameters, len(batch))
        for part in self.numbers.values():
            part.lend(scope, batch.keys[part.id])
        return scope

    def work(self, parameters: Mapping[str, Values], size: int) -> Solved:
        return self.work_in(Scope(self.setting, parameters, size))

    def work_in(self, scope: Scope) -> Solved:
        worked = [part.work(scope) for part in self.parts]
        keys = {box: each for part in worked for box, each in part.keys.items()}
        scales = {box: each for part in worked for box, each in part.scales.items()}
        shown = {name: each for part in worked for name, each in part.shown.items()}
        batch = Batch(scope.size, scope.parameters, keys, scales | self._scales(scope), shown)
        sound = batch.keyed
        for condition in self.conditions:
            sound &= holds(scope.value(condition))
        for formula in self.fields:
            sound &= np.isfinite(scope.value(formula))
        # The solver has checked the structure of a variant that has a key from it.
        solved = any(formula.calls for part in self.parts for formula in part.formulas)
        if self.figure and (self.figure.sections or not solved):
            sound &= ~undrawable(scope, self.figure.sections)
        return Solved(batch, sound, scope)

    def _scales(self, scope: Scope) -> dict[str, Values]:
        """The largest key of each kind; where all are zero, the structure's largest."""
        kinds: dict[object, list[NumberPart]] = defaultdict(list)
        for part in self.numbers.values():
            measure = part.measure
            kinds[measure.kind, measure.unit.dimension, measure_degree(measure)].append(part)
        scales: dict[str, Values] = {}
        for parts in kinds.values():
            scale = np.max([np.abs(scope.names[part.id]) for part in parts], axis=0)
            if (zero := scale == 0).any():
                few = {name: each[zero] for name, each in scope.parameters.items()}
                measure = parts[0].measure
                scale[zero] = Scope(self.setting, few, int(zero.sum())).largest(
                    measure.kind, measure_degree(measure)
                )
            scales |= {part.id: scale / part.factor for part in parts}
        return scales

    def failure(self, solved: Solved, variant: int) -> Fault:
        """Why a variant is not sound, with the values that it has."""
        fault = self._cause(solved, variant)
        drawn = [
            f"{n} = {number_text(solved.batch.parameters[n][variant])}" for n in self.space.drawn
        ]
        if not drawn:
            return fault
        return Fault(f"{fault} (with {', '.join(drawn)})", fault.place, fault.unstable)

    def _cause(self, solved: Solved, variant: int) -> Fault:
        scope = solved.scope
        for part in self.parts:
            for formula in part.formulas:
                if not np.isfinite(scope.value(formula)[variant]).all():
                    return scope.failure(formula, variant)
            if not all(np.isfinite(solved.batch.keys[box.id][variant]) for box in part.boxes):
                return part.refusal()
        for formula in self.fields:
            if not np.isfinite(scope.value(formula)[variant]):
                return scope.failure(formula, variant)
        for condition in self.conditions:
            if not holds(scope.value(condition))[variant]:
                return condition.fault("this is not met")
        assert self.figure is not None, "nothing else makes a variant unsound"
        return why_undrawable(self.scope(solved.batch.select([variant])), self.figure.sections)
