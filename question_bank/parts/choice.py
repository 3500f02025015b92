"""A multiple-choice part: options of text, or computed numbers of which the nearest is right."""

import re
from dataclasses import dataclass, replace
from string import ascii_uppercase

import numpy as np
from pydantic import Field

from question_bank.batch import Batch
from question_bank.boxes import TIGHTEST, Box, BoxKind, Measure
from question_bank.errors import Fault
from question_bank.expressions import Template, number_text
from question_bank.measuring import measure_answer
from question_bank.parts.part import Context, Part, PartSchema, Worked
from question_bank.schema import Names, Share, validate
from question_bank.scope import Scope
from question_bank.shown import ShownBox, ShownPart
from solver.structure import Values

MOST_OPTIONS = 12
CLEAR_LEAD = 2 * TIGHTEST
"""By this share of the key the nearest option must beat the next, so that hand work finds it."""

_STAYS_LAST = re.compile(r"(all|none|both|neither) of (the above|these)", re.IGNORECASE)


class ChoiceSchema(PartSchema):
    options: list[str] = Field(min_length=2, max_length=MOST_OPTIONS)
    answer: Names = Field(min_length=1)
    shuffle: bool = True
    penalty: Share | None = None
    unit: str | None = None
    digits: int = Field(default=3, ge=1, le=10)


@dataclass(frozen=True, eq=False)
class ChoicePart(Part):
    """Text options have `texts` and `accepted`; computed ones have `measure`, and their formulas
    follow that of the answer. The first `shuffled` options change places."""

    kind = "choice"
    shuffled: int
    texts: tuple[Template, ...] = ()
    accepted: int = 0
    measure: Measure | None = None
    digits: int = 3

    @property
    def templates(self) -> tuple[Template, ...]:
        return (self.ask, *self.texts)

    def work(self, scope: Scope) -> Worked:
        """With the options in the author's order."""
        count = self.boxes[0].options
        shown = {f"{self.id}.order": np.tile(np.arange(float(count)), (scope.size, 1))}
        keys = np.full(scope.size, float(self.accepted))
        if self.measure is not None:
            factor = self.measure.system.factor(self.measure.unit)
            answer, *options = (scope.value(formula) / factor for formula in self.formulas)
            shown[f"{self.id}.values"] = _rounded(np.stack(options, axis=1), self.digits)
            keys = _nearest(answer, shown[f"{self.id}.values"])
        return Worked({self.id: keys}, {self.id: np.zeros(scope.size)}, shown)

    def draw_order(self, size: int, random: np.random.Generator) -> Values:
        order = np.tile(np.arange(float(self.boxes[0].options)), (size, 1))
        order[:, : self.shuffled] = random.permuted(order[:, : self.shuffled], axis=1)
        return order

    def reordered(self, batch: Batch, order: Values) -> Batch:
        """From the author's order to one in which letter `i` stands for option `order[:, i]`."""
        right = batch.keys[self.id].astype(np.int64)[:, None] >> order.astype(np.int64) & 1
        keys = right @ 2.0 ** np.arange(order.shape[1])
        return replace(
            batch,
            keys={**batch.keys, self.id: keys},
            shown={**batch.shown, f"{self.id}.order": order},
        )

    def show(self, scope: Scope, variant: Batch) -> ShownPart:
        texts = [scope.fill(text) for text in self.texts]
        sign = ""
        if self.measure is not None:
            numbers = map(number_text, variant.shown[f"{self.id}.values"][0])
            texts = [f"{n.replace('-', '−')} {self.measure.label}".strip() for n in numbers]
            sign = f"{self.measure.positive[0]} positive" if self.measure.positive else ""
        order = variant.shown[f"{self.id}.order"][0].astype(int)
        return replace(
            super().show(scope, variant),
            boxes=(ShownBox(self.id, BoxKind.CHOICE, sign=sign),),
            options=tuple(zip(ascii_uppercase, (texts[index] for index in order), strict=False)),
        )

    def refusal(self) -> Fault:
        reason = f"in part {self.id}, two options are equal or no option is clearly the nearest"
        return Fault(reason, (*self.place, "options"))


def _rounded(numbers: Values, digits: int) -> Values:
    rounded = [float(number_text(number, digits)) for number in numbers.ravel().tolist()]
    return np.array(rounded, dtype=np.float64).reshape(numbers.shape)


def _nearest(answer: Values, options: Values) -> Values:
    with np.errstate(invalid="ignore"):
        distances = np.abs(options - answer[:, None])
        ranked = np.sort(distances, axis=1)
        clear = ranked[:, 1] - ranked[:, 0] > CLEAR_LEAD * np.abs(answer)
        clear &= (np.diff(np.sort(options, axis=1), axis=1) > 0).all(axis=1)
    clear &= np.isfinite(options).all(axis=1)
    return np.where(clear, 2.0 ** np.argmin(distances, axis=1), np.nan)


def read(data: object, context: Context) -> ChoicePart:
    block = validate(ChoiceSchema, data, context.place)
    count = len(block.options)
    if len(set(block.options)) < count:
        raise Fault("two options are the same", (*context.place, "options"))
    box = Box(block.id, block.id, BoxKind.CHOICE, block.marks, options=count, penalty=block.penalty)
    movable = next((i for i, text in enumerate(block.options) if _STAYS_LAST.match(text)), count)
    shuffled = movable if block.shuffle else 0
    if accepted := _accepted(block, context):
        texts = tuple(context.given(text, "options", i) for i, text in enumerate(block.options))
        common = context.common(block, [box], [])
        return ChoicePart(**common, shuffled=shuffled, texts=texts, accepted=accepted)
    try:
        formulas = [context.formula(block.answer[0], "answer")]
    except Fault as fault:
        letters = f"A to {ascii_uppercase[count - 1]}"
        reason = f"the answer is neither a letter from {letters}, an option's text nor a formula"
        raise Fault(f"{reason} ({fault})", fault.place, fault.unstable) from None
    formulas += [context.formula(text, "options", i) for i, text in enumerate(block.options)]
    measure = measure_answer(formulas[0], block.unit, context.place, context.scope, context.numbers)
    factor = measure.system.factor(measure.unit)
    formulas[1:] = [
        # An option that is a plain number stands in the part's unit, as it is shown.
        each if each.names or each.calls else context.formula(f"({each.text}) * {factor!r}")
        for each in formulas[1:]
    ]
    common = context.common(block, [box], formulas)
    return ChoicePart(**common, shuffled=shuffled, measure=measure, digits=block.digits)


def _accepted(block: ChoiceSchema, context: Context) -> int:
    """A bit for each option that `answer` names by letter or by text; 0 if it is a formula."""
    letters = list(ascii_uppercase[: len(block.options)])
    accepted = 0
    for entry in block.answer:
        words = re.split(r"\s*,\s*|\s+or\s+", entry.strip())
        if all(word in letters for word in words):
            named = {letters.index(word) for word in words}
            if entry in block.options and named != {block.options.index(entry)}:
                raise Fault(
                    f'the answer "{entry}" is both a letter and another option\'s text; reword the '
                    f'options, as in "Joint {entry}"',
                    (*context.place, "answer"),
                )
            accepted |= sum(1 << index for index in named)
        elif entry in block.options and not _names_a_result(entry, context):
            accepted |= 1 << block.options.index(entry)
        elif len(block.answer) > 1:
            reason = f'"{entry}" is neither one of the letters {", ".join(letters)} nor an option'
            raise Fault(reason, (*context.place, "answer"))
    return accepted


def _names_a_result(text: str, context: Context) -> bool:
    try:
        formula = context.formula(text)
    except Fault:
        return False
    return bool(formula.calls or set(formula.names) - {"EI", "EA", "pi"})
