"""The JSON of the student API. Other programs read it: add keys, and never change one."""

from collections.abc import Mapping
from datetime import UTC, datetime
from fractions import Fraction
from typing import Any

from grader import clock
from grader.marking.echo import Echo
from grader.sitting import Saved, Sitting
from grader.student_paper import Results, ShownPaper
from grader.web.filters import data_url
from grader.web.question_views import PartView, QuestionView, marked_views, paper_views

Document = dict[str, Any]


def status(sitting: Sitting) -> Document:
    receipt = sitting.receipt
    return {
        "exam": sitting.exam_id,
        "title": sitting.title,
        "student_id": sitting.student.student_id,
        "name": sitting.student.name,
        "state": sitting.state,
        "now": _moment(sitting.now),
        "opens": _moment(sitting.timing.opens),
        "deadline": _moment(sitting.deadline),
        "minutes": sitting.timing.minutes,
        "revision": sitting.revision,
        "answers": sitting.answers,
        "receipt": receipt and {"code": receipt.code, "at": _moment(receipt.at)},
    }


def saved(save: Saved) -> Document:
    return {
        "revision": save.revision,
        "now": _moment(clock.now()),
        "deadline": _moment(save.deadline),
    }


def readings(echoes: Mapping[str, Echo]) -> Document:
    return {
        item: {"readable": echo.readable, "message": echo.message, "value": echo.value}
        for item, echo in echoes.items()
    }


def paper(shown: ShownPaper) -> Document:
    views = paper_views(shown)
    return {
        "instructions": shown.exam.instructions,
        "items": [field.item for view in views for field in view.fields],
        "questions": list(map(_question, views)),
    }


def results(released: Results) -> Document:
    row = released.gradebook.rows[0]
    marks = {
        field.item: {
            "score": _number(field.outcome.score if field.outcome else None),
            "out_of": _number(field.outcome.out_of if field.outcome else None),
            "note": field.outcome.note if field.outcome else "",
            "key": field.key and field.key.text,
        }
        for view in marked_views(released)
        for field in view.fields
    }
    return {"total": _number(row.total), "out_of": _number(row.out_of), "items": marks}


def _question(view: QuestionView) -> Document:
    figure, image = view.shown.figure, view.shown.image
    return {
        "id": view.id,
        "title": view.shown.title,
        "marks": _number(view.marks),
        "lead": view.lead,
        "text": view.shown.text,
        "conventions": view.shown.conventions,
        "figure": figure and {"svg": figure.svg, "description": figure.description},
        "image": image and {"url": data_url(image), "description": image.description},
        "parts": list(map(_part, view.parts)),
    }


def _part(part: PartView) -> Document:
    return {
        "id": part.shown.id,
        "kind": part.shown.kind,
        "ask": part.shown.ask,
        "marks": _number(part.marks),
        "options": dict(part.shown.options),
        "boxes": [
            {
                "item": field.item,
                "kind": field.box.kind,
                "label": field.box.label,
                "unit": field.box.unit,
                "sign": field.box.sign,
            }
            for field in part.fields
        ],
    }


def _moment(moment: datetime | None) -> str | None:
    return moment.astimezone(UTC).isoformat(timespec="milliseconds") if moment else None


def _number(marks: Fraction | None) -> float | None:
    return None if marks is None else float(marks)
