"""Checks on the variants: whether there are enough sound ones, with keys worth asking."""

from collections.abc import Iterator

import numpy as np

from question_bank.boxes import BoxKind, Kind
from question_bank.checking.trial import Finding, Severity, Trial, percent
from question_bank.drawing import SMALLEST_SHARE, small_keys, unfairness
from question_bank.errors import Fault
from question_bank.space import holds

SELDOM = 0.05
ENOUGH_VARIANTS = 100
MOSTLY = 0.5
OFTEN = 0.2
GUESSABLE_MARKS = 0.25
CAUSES_SOUGHT = 20


def unsound_variants(trial: Trial) -> Iterator[Finding]:
    solved = trial.solved
    required = [holds(solved.scope.value(each)) for each in trial.question.conditions]
    keyless = np.flatnonzero(~solved.batch.keyed | (~solved.sound & np.all(required, axis=0)))
    causes: dict[object, list[Fault]] = {}
    for variant in keyless[:CAUSES_SOUGHT]:
        fault = trial.question.failure(solved, int(variant))
        causes.setdefault((fault.unstable, fault.place), []).append(fault)
    for faults in causes.values():
        share = len(faults) / len(keyless[:CAUSES_SOUGHT]) * len(keyless) / len(solved.batch)
        lacking = "cannot be shown" if solved.batch.keyed.all() else "have no key"
        state = "are unstable" if faults[0].unstable else lacking
        message = f"{percent(share)} of variants {state}, and will be passed over: {faults[0]}"
        yield trial.finding(Severity.WARNING, message, faults[0].place)


def seldom_met(trial: Trial) -> Iterator[Finding]:
    question = trial.question
    shares = dict(zip(question.space.conditions, trial.tried.met.mean(axis=1), strict=False))
    shares |= {each: holds(trial.solved.scope.value(each)).mean() for each in question.conditions}
    advice = "narrow the parameters' ranges, or derive one from another"
    for condition, share in shares.items():
        if share < SELDOM:
            message = f'require "{condition.text}" is seldom met ({percent(share)} of variants)'
            yield trial.finding(Severity.WARNING, f"{message}; {advice}", condition.place)
    together = float(trial.tried.met.all(axis=0).mean())
    if together < SELDOM <= min(shares.values(), default=0):
        message = f"the conditions of require are seldom met together ({percent(together)})"
        yield trial.finding(Severity.WARNING, f"{message}; {advice}", ("require",))


def too_few(trial: Trial) -> Iterator[Finding]:
    measures = [box.measure for box in trial.question.boxes if box.kind is BoxKind.NUMBER]
    if all(measure and measure.kind is Kind.COUNT for measure in measures):
        return
    faults = unfairness(trial.question, trial.batch)
    count, fair = trial.available, trial.available * float((faults == faults.min()).mean())
    if count < ENOUGH_VARIANTS:
        problem = f"too few variants: only {count:.0f}, so in a larger class students share one"
    elif fair < ENOUGH_VARIANTS:
        problem = f"too few variants: only {fair:.0f} of {count:,.0f} have no key near zero"
    else:
        return
    message = f"{problem}; add a parameter, or take smaller steps"
    yield trial.finding(Severity.WARNING, message, ("parameters",))


def barely_varying(trial: Trial) -> Iterator[Finding]:
    question, batch = trial.question, trial.batch
    if len(batch) < 2:
        return
    guessable = {}
    for part in question.numbers.values():
        keys = batch.keys[part.id]
        allowance = part.boxes[0].allowance(keys, batch.scales[part.id])
        guesses = np.quantile(keys, np.linspace(0, 1, 21), method="nearest")
        share = (np.abs(keys - guesses[:, None]) <= allowance).mean(axis=1).max()
        if share > MOSTLY and part.measure.kind is not Kind.COUNT:
            guessable[part] = share
    weighty = sum(part.marks for part in guessable) > GUESSABLE_MARKS * question.marks
    for part, share in guessable.items():
        message = (
            f"the key of {part.id} barely varies: one answer is right for {percent(share)} of "
            "students, so it can be copied"
        )
        yield trial.finding(Severity.WARNING if weighty else Severity.NOTE, message, part.place)


def near_zero(trial: Trial) -> Iterator[Finding]:
    places = {box.id: part.place for part in trial.question.parts for box in part.boxes}
    for box, small in small_keys(trial.question, trial.batch).items():
        if (share := float(small.mean())) > OFTEN:
            outcome = "ask another quantity" if share > MOSTLY else "those are passed over"
            message = (
                f"the key of {box} is near zero (under {SMALLEST_SHARE:.0%} of the largest of its "
                f"kind) in {percent(share)} of variants, where hand work cannot hit it; {outcome}"
            )
            severity = Severity.WARNING if share > MOSTLY else Severity.NOTE
            yield trial.finding(severity, message, places[box])
