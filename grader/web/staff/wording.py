"""The words that staff pages put to states and rules, and what else their templates may use."""

from datetime import datetime
from fractions import Fraction
from itertools import chain
from typing import Any
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

from flask import g, request, url_for

from grader import clock
from grader.background import tasks
from grader.exams import ExamSummary
from grader.marking.verdicts import Verdict
from grader.timing import State
from grader.web.context import base_url
from grader.web.staff.forms import typed
from question_bank.exam import Exam
from question_bank.rules import Slip
from question_bank.showing import key_for_reading
from question_bank.times import read_zone

STATES = {
    State.NOT_OPEN: ("Not open yet", ""),
    State.READY: ("Not started", ""),
    State.IN_PROGRESS: ("Writing", "info"),
    State.SUBMITTED: ("Submitted", "good"),
    State.TIME_UP: ("Time up", "warn"),
    State.MISSED: ("Did not start", ""),
}
VERDICTS = {
    Verdict.CORRECT: ("Correct", "good"),
    Verdict.FOLLOW_THROUGH: ("Follow-through", "good"),
    Verdict.PARTIAL: ("Partly right", "warn"),
    Verdict.WRONG: ("Wrong", "bad"),
    Verdict.BLANK: ("Blank", ""),
    Verdict.UNREADABLE: ("Unreadable", "warn"),
    Verdict.MANUAL: ("Written", "info"),
}
SLIPS = {
    Slip.SIGN: "Wrong sign",
    Slip.CONVENTION: "Opposite convention",
    Slip.POWER_OF_TEN: "Power of ten",
    Slip.UNIT: "Wrong unit",
    Slip.FIXED_END_MOMENT: "Stopped at the FEM",
    Slip.NO_SWAY: "Sway neglected",
    Slip.EQUAL_STIFFNESS: "Stiffness ratio ignored",
    Slip.PIN_AS_FIXED: "Pin taken as fixed",
    Slip.LOAD_LEFT_OUT: "A load left out",
}
_FOR_THE_BROWSER = {
    "use --skip-unmatched": 'tick "Leave out rows that match no student"',
    "with --column": 'under "Column"',
    "as in --column": 'under "Column", such as',
    "`kingpost sheet` writes such a sheet": "The blank answer sheet under Downloads is one",
    "give its file to `kingpost papers --font`": 'choose its file under "A font" in Downloads',
}


def template_names() -> dict[str, Any]:
    visit = g.get("visit")
    return {
        **(vars(visit) if visit else {}),
        "error": g.get("error"),
        "states": STATES,
        "verdicts": VERDICTS,
        "slips": SLIPS,
        "typed": typed,
        "standing": standing,
        "for_browser": for_browser,
        "percent": percent,
        "this_list": this_list,
        "server_zone": lambda: read_zone(None).key,
        "form_time": clock.form_text,
        "job_title": tasks.title_of,
        "brief_time": brief_time,
        "full_marks": full_marks,
        "key_text": key_for_reading,
        "base_url": base_url,
        "is_local": lambda url: urlsplit(url).hostname in ("127.0.0.1", "localhost", "::1"),
    }


def standing(exam: ExamSummary) -> tuple[str, str]:
    """A badge's text and tone."""
    now = clock.now()
    if exam.released_at:
        return "Marks released", "good"
    if exam.opens and now < exam.opens:
        return "Not open yet", ""
    return ("Closed", "warn") if exam.closes and now >= exam.closes else ("Open", "info")


def for_browser(message: str) -> str:
    """Advice that names a command's flag is turned to the field that does the same here."""
    for flag, field in _FOR_THE_BROWSER.items():
        message = message.replace(flag, field)
    return message


def brief_time(moment: datetime | None, timezone: str) -> str:
    """Today's moments need no date."""
    if moment is None:
        return "–"
    local, today = (each.astimezone(ZoneInfo(timezone)) for each in (moment, clock.now()))
    return f"{local:%H:%M}" if local.date() == today.date() else f"{local.day} {local:%b, %H:%M}"


def full_marks(exam: Exam) -> Fraction:
    """The most that a paper can earn."""
    marks = (sorted(asked.marks for asked in x.questions)[-x.counted :] for x in exam.groups)
    return sum(chain.from_iterable(marks), Fraction())


def percent(share: float | Fraction | None) -> str:
    return "–" if share is None else f"{round(share * 100)}%".replace("-", "−")


def this_list(**changes: Any) -> str:
    """This page's address, with its search, filter, order or page changed."""
    kept = {name: request.args.get(name) for name in ("q", "only", "order")}
    values: dict[str, Any] = {name: each for name, each in (kept | changes).items() if each}
    return url_for(request.endpoint or "", **values)
