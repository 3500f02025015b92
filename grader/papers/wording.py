"""Marks, times, rules and accepted ranges as they are printed."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from fractions import Fraction

from grader.clock import local_text
from grader.sheets.phrases import counted
from grader.sheets.results import two_places
from grader.timing import Timing
from question_bank.boxes import BoxKind
from question_bank.exam import Exam, ExamQuestion, Group, Item
from question_bank.rules import Marking

Offered = Sequence[tuple[Group, Sequence[ExamQuestion]]]
"""Each group of an exam, with those of its questions that are on one paper."""

RANGE_DIGITS = 4
_THIRDS = {Fraction(1, 3): "⅓", Fraction(2, 3): "⅔"}


def score(marks: Fraction) -> str:
    """`4`, `2.5`, `6⅔`; any other fraction to two places."""
    whole, rest = divmod(marks, 1)
    return f"{whole or ''}{_THIRDS[rest]}" if rest in _THIRDS else two_places(marks)


def worth(marks: Fraction) -> str:
    return f"{score(marks)} mark{'' if marks == 1 else 's'}"


def choice_rule(group: Group, offered: Sequence[ExamQuestion]) -> str:
    """Empty where every question of the group that is on the paper counts."""
    if len(offered) <= group.counted:
        return ""
    ids = [asked.id for asked in offered]
    if len(offered) == 2:
        return f"Answer either {ids[0]} or {ids[1]}. If you answer both, the better one counts."
    best = "one counts" if group.counted == 1 else f"{group.counted} count"
    return f"Answer {group.counted} of {_and(ids)}. If you answer more, the best {best}."


def paper_rules(exam: Exam, groups: Offered) -> list[str]:
    """What a student must know that follows from the exam's file."""
    choices = [rule for group, offered in groups if (rule := choice_rule(group, offered))]
    compulsory = [a.id for group, each in groups if len(each) <= group.counted for a in each]
    rules = choices
    if not choices:
        rules = ["Answer every question." if len(compulsory) > 1 else "Answer every part."]
    elif compulsory:
        rules = [f"Answer {_and(compulsory)}.", *choices]
    rules.append("This paper is your own. Its values may differ from those on other papers.")
    rules.append("Write each final answer in its box, in the unit and with the sign shown there.")
    if exam.decimal:
        example = "12,5" if exam.decimal == "comma" else "12.5"
        rules.append(f"Write decimals with a {exam.decimal}, as in {example}.")
    return rules


def marking_rules(exam: Exam) -> list[str]:
    """What a marker with only the key in hand would otherwise miss."""
    rules = ["A number within its range, ends included, earns the marks shown beside it."]
    marking = exam.marking
    carried = [
        f"{asked.id}.{part.id} from {_and([f'{asked.id}.{each}' for each in followed])}"
        for asked in exam.questions
        for part in asked.question.parts
        if (followed := dict.fromkeys(box.partition(".")[0] for box in part.follows))
    ]
    if carried and marking.follow_through:
        rules.append(
            f"An answer that follows correctly from an earlier wrong one earns "
            f"{_percent(marking.follow_through)}, which Kingpost works out: {'; '.join(carried)}."
        )
    slips = [f"{slip.replace('_', ' ')} {_percent(share)}" for slip, share in marking.slips.items()]
    if slips:
        rules.append(f"Slips earn: {', '.join(slips)}.")
    penalties = [
        f"{item.id} costs {worth(cost)}" for item in exam.items if (cost := penalty(item, marking))
    ]
    if penalties:
        rules.append(f"A wrong letter in {'; '.join(penalties)}.")
    return rules


def penalty(item: Item, marking: Marking) -> Fraction:
    """The marks that a wrong letter costs."""
    if item.box.kind is not BoxKind.CHOICE:
        return Fraction()
    return item.marks * (marking.penalty if item.box.penalty is None else item.box.penalty)


def _and(words: Sequence[str]) -> str:
    *first, last = words
    return f"{', '.join(first)} and {last}" if first else last


def _percent(share: Fraction) -> str:
    return f"{score(100 * share)}%"


def total_marks(groups: Offered) -> str:
    """A range where the student chooses between questions of unequal marks."""
    least = most = Fraction()
    for group, offered in groups:
        marks = sorted(asked.marks for asked in offered)
        least += sum(marks[: group.counted])
        most += sum(marks[-group.counted :])
    return score(most) if least == most else f"{score(least)} to {score(most)}"


def times(timing: Timing) -> list[tuple[str, str]]:
    """One student's own times, each with its label."""
    moments = (("Opens", timing.opens), ("Closes", timing.closes))
    lines = [(label, local_text(at, timing.timezone)) for label, at in moments if at]
    if timing.minutes:
        lines.insert(0, ("Time allowed", duration(timing.minutes)))
    return lines


def duration(minutes: float) -> str:
    hours, rest = divmod(minutes, 60)
    words = [counted(int(hours), "hour")] if hours else []
    if rest:
        words.append(f"{rest:g} minute{'' if rest == 1 else 's'}")
    return " ".join(words)


def accepted_range(key: float, allowance: float) -> str:
    """Its ends are rounded inward, so that every number within the printed range is right."""
    if not allowance:
        return "exactly"
    centre, half = Decimal(f"{key:.12g}"), Decimal(f"{allowance:.12g}")
    place = min((abs(centre) + half).adjusted() + 1 - RANGE_DIGITS, half.adjusted() - 1)
    step = Decimal(1).scaleb(min(place, 0))
    low = ((centre - half) / step).to_integral_value(ROUND_CEILING) * step
    high = ((centre + half) / step).to_integral_value(ROUND_FLOOR) * step
    return " to ".join(f"{(end + 0).normalize():f}".replace("-", "−") for end in (low, high))
