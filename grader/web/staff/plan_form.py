"""An exam's plan as the builder's form holds it, and the buttons that rearrange it."""

from dataclasses import replace
from itertools import count, takewhile

from flask import request

from grader.authoring.plans import RULES, SETTINGS, Entry, Plan, Slot
from grader.errors import Refusal
from grader.web.staff import forms


def posted_plan() -> Plan:
    """Slot 2 has the fields `choose.2`, `draw.2`, `id.2.0`, `use.2.0`, `marks.2.0`, `id.2.1`..."""
    places = takewhile(lambda at: f"use.{at}.0" in request.form, count())
    values = {key: forms.text(key) for key in (*SETTINGS, *RULES)}
    times = {key: values[key].replace("T", " ") for key in ("opens", "closes")}
    return Plan(slots=tuple(map(_slot, places))).with_values(values | times)


def corrected_plan(issued: Plan) -> Plan:
    """Only marks and marking rules are read: nothing that students were shown."""

    def marked(entry: Entry) -> Entry:
        return replace(entry, marks=forms.text(f"marks.{entry.id}"))

    slots = tuple(replace(x, entries=tuple(map(marked, x.entries))) for x in issued.slots)
    rules = {key: forms.text(key) for key in (*RULES, "decimal")}
    return replace(issued, slots=slots).with_values(rules)


def rearranged(plan: Plan, action: str) -> Plan:
    """`action` is a button's value, such as `up.2` or `remove.2.0`."""
    try:
        verb, *where = action.split(".")
        match verb, [int(each) for each in where]:
            case "add", [] if forms.text("use"):
                return plan.adding([forms.text("use")])
            case "up" | "down", [at]:
                return plan.moving(at, -1 if verb == "up" else 1)
            case "join", [at]:
                return plan.joining(at)
            case "separate" | "remove", [at, position]:
                return plan.taking_out(at, position, keep=verb == "separate")
    except (ValueError, IndexError):
        raise Refusal("That button is not on this page. Reload it.") from None
    return plan


def _slot(at: int) -> Slot:
    positions = takewhile(lambda position: f"use.{at}.{position}" in request.form, count())
    entries = (
        Entry(*(forms.text(f"{name}.{at}.{position}") for name in ("id", "use", "marks")))
        for position in positions
    )
    return Slot(tuple(entries), forms.text(f"choose.{at}"), forms.text(f"draw.{at}"))
