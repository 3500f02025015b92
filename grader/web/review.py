"""What a student is warned of before they submit."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.web.question_views import PartView, QuestionView
from question_bank.exam import Exam


@dataclass(frozen=True)
class Gap:
    """`item` is the first box of the part that needs a look."""

    question: QuestionView
    part: PartView
    item: str
    trouble: str


def gaps(exam: Exam, views: Sequence[QuestionView]) -> list[Gap]:
    """Blank and unreadable parts, but not those of a question passed over for another."""
    attempted = {view.id for view in views if any(field.text.strip() for field in view.fields)}
    passed_over: set[str] = set()
    for group in exam.groups:
        offered = {asked.id for asked in group.questions}
        if len(offered & attempted) >= group.counted:
            passed_over |= offered - attempted
    found = (
        _gap(view, part) for view in views if view.id not in passed_over for part in view.parts
    )
    return [gap for gap in found if gap]


def _gap(view: QuestionView, part: PartView) -> Gap | None:
    unreadable = [field for field in part.fields if not field.echo.readable]
    blank = [field for field in part.fields if not field.text.strip()]
    troubles = [f"Cannot be read. {field.echo.message}" for field in unreadable[:1]]
    if len(blank) == len(part.fields):
        troubles.append("Blank.")
    elif blank:
        troubles.append(f"Blank in {len(blank)} of its {len(part.fields)} boxes.")
    return Gap(view, part, (unreadable + blank)[0].item, " ".join(troubles)) if troubles else None
