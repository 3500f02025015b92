"""An exam as a form edits it. Every value is text, so a mistyped one is kept until it is mended."""

import io
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import count
from typing import Any

from ruamel.yaml import YAML

from question_bank.document import read_document
from question_bank.rules import Slip

SETTINGS = ("id", "title", "instructions", "timezone", "opens", "closes", "minutes", "decimal")
RULES = ("relative", "absolute", "follow_through", "penalty", *(slip.value for slip in Slip))
"""The parts of `marking`, side by side: the two of the tolerance first, and the slips last."""

_SHARES = tuple(rule for rule in RULES if rule != "absolute")


@dataclass(frozen=True)
class Entry:
    id: str
    use: str
    marks: str = ""


@dataclass(frozen=True)
class Slot:
    """One question, or alternatives of which `draw` are dealt and the best `choose` count."""

    entries: tuple[Entry, ...]
    choose: str = ""
    draw: str = ""


@dataclass(frozen=True)
class Plan:
    """`values` holds those of SETTINGS and RULES that are given."""

    values: Mapping[str, str] = field(default_factory=dict)
    slots: tuple[Slot, ...] = ()

    @property
    def entries(self) -> list[Entry]:
        return [entry for slot in self.slots for entry in slot.entries]

    def with_values(self, values: Mapping[str, str]) -> "Plan":
        """An empty one takes the value away. A share typed as a bare number is a percentage."""
        shares = {key: _percentage(values[key], 1) for key in _SHARES if key in values}
        merged = {**self.values, **values, **shares}
        return replace(self, values={key: text for key, text in merged.items() if text})

    def using(self, uses: Mapping[str, str]) -> "Plan":
        """With each `use` replaced by the one that it maps to."""
        slots = (
            replace(slot, entries=tuple(replace(each, use=uses[each.use]) for each in slot.entries))
            for slot in self.slots
        )
        return replace(self, slots=tuple(slots))

    def adding(self, uses: Iterable[str]) -> "Plan":
        return self._arranged([*self.slots, *(Slot((Entry("", use),)) for use in uses)])

    def moving(self, at: int, by: int) -> "Plan":
        slots = list(self.slots)
        slots.insert(max(0, at + by), slots.pop(at))
        return self._arranged(slots)

    def joining(self, at: int) -> "Plan":
        """The slot's questions become alternatives to those of the slot above."""
        above, slots = self.slots[at - 1], list(self.slots)
        choose = above.choose or ("" if above.draw else "1")
        joined = replace(above, entries=above.entries + slots[at].entries, choose=choose)
        return self._arranged([*slots[: at - 1], joined, *slots[at + 1 :]]) if at else self

    def taking_out(self, at: int, position: int, *, keep: bool) -> "Plan":
        """With `keep`, the question stays in the exam, on its own below its alternatives."""
        entries, slots = list(self.slots[at].entries), list(self.slots)
        taken = entries.pop(position)
        rest = replace(slots[at], entries=tuple(entries))
        left = [rest if len(entries) > 1 else Slot(rest.entries)] if entries else []
        slots[at : at + 1] = [*left, *([Slot((taken,))] if keep else [])]
        return self._arranged(slots)

    def _arranged(self, slots: list[Slot]) -> "Plan":
        """Ids run Q1, Q2, ... down the exam, unless its author has chosen others."""
        ids = {entry.id for slot in slots for entry in slot.entries}
        kept = set() if all(re.fullmatch(r"(Q\d+)?", each) for each in ids) else ids - {""}
        free = (each for number in count(1) if (each := f"Q{number}") not in kept)

        def numbered(entry: Entry) -> Entry:
            return entry if entry.id in kept else replace(entry, id=next(free))

        arranged = (replace(slot, entries=tuple(map(numbered, slot.entries))) for slot in slots)
        return replace(self, slots=tuple(arranged))


def read_plan(source: str) -> Plan:
    """`source` is an exam file that loads, or one that `write_plan` wrote."""
    data = read_document(source, "exam").data
    marking = data.get("marking") or {}
    tolerance = marking.get("tolerance") or {}
    if not isinstance(tolerance, dict):
        tolerance = {"relative": tolerance}
    flat = {**data, **marking, **tolerance, **(marking.get("slips") or {})}
    values = {key: flat[key].strip() for key in (*SETTINGS, *RULES) if flat.get(key)}
    values |= {key: _percentage(values[key], 100) for key in _SHARES if key in values}
    return Plan(values, tuple(map(_read_slot, data.get("questions") or ())))


def write_plan(plan: Plan) -> str:
    def given(keys: Iterable[str]) -> dict[str, Any]:
        return _filled({key: plan.values.get(key, "") for key in keys})

    marking = {
        "tolerance": given(("relative", "absolute")),
        **given(("follow_through", "penalty")),
        "slips": given(slip.value for slip in Slip),
    }
    questions = [_written_slot(slot) for slot in plan.slots]
    data = {"format": 1, **given(SETTINGS), "marking": _filled(marking), "questions": questions}
    yaml, text = YAML(), io.StringIO()
    yaml.width = 1_000_000
    yaml.indent(sequence=4, offset=2)
    yaml.dump(_filled(data), text)
    return text.getvalue()


def _percentage(share: str, factor: int) -> str:
    """In a file 0.5 is a half; in a form, where it would pass for 0.5%, it is written 50%."""
    if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]{0,12})?|\.[0-9]{1,12}", share):
        return share
    return f"{(Decimal(share) * factor).normalize():f}%"


def _read_slot(data: Mapping[str, Any]) -> Slot:
    entries = (
        Entry(each.get("id") or "", each.get("use") or "", each.get("marks") or "")
        for each in data.get("of") or [data]
    )
    return Slot(tuple(entries), data.get("choose") or "", data.get("draw") or "")


def _written_slot(slot: Slot) -> dict[str, Any]:
    entries = [_filled(vars(entry)) for entry in slot.entries]
    if len(entries) == 1 and not (slot.choose or slot.draw):
        return entries[0]
    return _filled({"draw": slot.draw, "choose": slot.choose, "of": entries})


def _filled(data: Mapping[str, Any]) -> dict[str, Any]:
    """Without what is empty, and with whole numbers that YAML will not put in quotes."""
    return {
        key: int(value) if re.fullmatch(r"0|[1-9][0-9]{0,8}", str(value)) else value
        for key, value in data.items()
        if value
    }
