"""Questions arranged for `macros/questions.html`: blank, answered, keyed or marked."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from grader.gradebook import ItemResults, Ruling
from grader.marking.echo import Echo, echo
from grader.marking.verdicts import BLANK, NOTHING, DecimalMark, Mark, Verdict
from grader.sitting import LONGEST_ANSWER, LONGEST_WRITTEN_ANSWER
from grader.student_paper import Results, ShownPaper
from question_bank.batch import Batch
from question_bank.boxes import BoxKind
from question_bank.exam import ExamQuestion, Group
from question_bank.question import Question
from question_bank.showing import show, show_solution
from question_bank.shown import ShownBox, ShownPart, ShownQuestion, ShownSolution

_VERDICTS = {
    Verdict.CORRECT: ("Correct", "good"),
    Verdict.FOLLOW_THROUGH: ("Follow-through", "good"),
    Verdict.PARTIAL: ("Partly right", "warn"),
    Verdict.WRONG: ("Wrong", "bad"),
    Verdict.BLANK: ("Blank", ""),
    Verdict.UNREADABLE: ("Could not be read", "warn"),
    Verdict.MANUAL: ("Awaits a marker", "info"),
}
_RULINGS = {Ruling.VOID: "Not counted", Ruling.FULL_MARKS: "Marks given to all"}


@dataclass(frozen=True)
class Outcome:
    """How one answer was marked. `tone` is a badge's; `value` is the number as it was read."""

    label: str
    tone: str
    score: Fraction
    out_of: Fraction
    note: str = ""
    value: float | None = None

    @staticmethod
    def of(mark: Mark, out_of: Fraction) -> "Outcome":
        return Outcome(*_VERDICTS[mark.verdict], mark.score, out_of, mark.note, mark.value)


@dataclass(frozen=True)
class Key:
    """`cube` is the coefficient of t³ in a cubic stretch of a diagram."""

    text: str
    value: float
    cube: float = 0.0

    @staticmethod
    def of(solution: ShownSolution, box: str, value: float) -> "Key":
        return Key(solution.keys[box], float(value), solution.cubes.get(box, 0.0))


@dataclass(frozen=True)
class Field:
    """`saved` is what the server holds, which `text` differs from after a refused save."""

    item: str
    box: ShownBox
    text: str
    saved: str
    echo: Echo
    key: Key | None = None
    outcome: Outcome | None = None

    @property
    def longest(self) -> int:
        return LONGEST_WRITTEN_ANSWER if self.box.kind is BoxKind.WRITTEN else LONGEST_ANSWER

    @property
    def seen(self) -> str:
        """The fingerprint of what a browser sends back if the saved text is left alone."""
        one_line, lines = as_sent_back(self.saved)
        return fingerprint(lines if self.box.kind is BoxKind.WRITTEN else one_line)


@dataclass(frozen=True)
class PartView:
    """`id` is `<question id>.<part id>`, and `marks` are those of the exam."""

    id: str
    letter: str
    shown: ShownPart
    marks: Fraction
    fields: tuple[Field, ...]

    @property
    def score(self) -> Fraction | None:
        scores = [each.outcome.score for each in self.fields if each.outcome]
        return sum(scores, NOTHING) if scores else None

    @property
    def out_of(self) -> Fraction:
        return sum((each.outcome.out_of for each in self.fields if each.outcome), NOTHING)

    @property
    def sketch(self) -> dict[str, Any]:
        """What `diagram.js` draws. It has numbers only where the fields have keys."""
        items = {each.box.id: each.item for each in self.fields}
        stretches = [
            {
                "item": items[stretch.box],
                "stations": [
                    {"item": items[each.box], "point": each.point, "normal": each.normal}
                    for each in stretch.stations
                ],
            }
            for stretch in self.shown.stretches
        ]
        given, keys = {}, {}
        for each in self.fields:
            shape = each.box.kind is BoxKind.SHAPE
            given[each.item] = each.echo.message if shape else each.echo.value
            if each.key:
                keys[each.item] = each.key.text if shape else each.key.value
        cubes = {each.item: each.key.cube for each in self.fields if each.key and each.key.cube}
        return {"stretches": stretches, "given": given, "keys": keys or None, "cubes": cubes}


@dataclass(frozen=True)
class QuestionView:
    """`lead` explains an either/or choice, on the first question of its group."""

    id: str
    shown: ShownQuestion
    marks: Fraction
    parts: tuple[PartView, ...]
    decimal: DecimalMark | None = None
    lead: str = ""
    counted: bool = True
    solution: ShownSolution | None = None

    @property
    def fields(self) -> list[Field]:
        return [each for part in self.parts for each in part.fields]

    @property
    def score(self) -> Fraction | None:
        scores = [part.score for part in self.parts if part.score is not None]
        return sum(scores, NOTHING) if scores else None

    @property
    def out_of(self) -> Fraction:
        return sum((part.out_of for part in self.parts), NOTHING)


@dataclass(frozen=True)
class Filling:
    """What stands in a question's fields, by item. `typed` is shown in place of `saved`."""

    saved: Mapping[str, str] = field(default_factory=dict)
    typed: Mapping[str, str] = field(default_factory=dict)
    keys: Mapping[str, Key] = field(default_factory=dict)
    outcomes: Mapping[str, Outcome] = field(default_factory=dict)
    decimal: DecimalMark | None = None


def fingerprint(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]


def as_sent_back(text: str) -> tuple[str, str]:
    """What a browser makes of a text's line ends, in a box of one line and in one of several."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n")
    return lines.replace("\n", ""), lines


def paper_views(
    paper: ShownPaper,
    saved: Mapping[str, str] | None = None,
    typed: Mapping[str, str] | None = None,
) -> list[QuestionView]:
    """A paper with its answers, and no key."""
    return list(_views(paper, Filling(saved or {}, typed or {}, decimal=paper.exam.decimal)))


def marked_views(results: Results) -> list[QuestionView]:
    """A paper with its marks, keys and worked solutions."""
    row = results.gradebook.rows[0]
    items = [
        (results.solutions[question.id], item)
        for question in results.gradebook.questions
        if question.id in results.solutions
        for item in question.items
    ]
    filling = Filling(
        saved={item.id: item.answers[0] for _, item in items},
        keys={item.id: Key.of(sol, item.box.id, item.keys[0]) for sol, item in items},
        outcomes={} if row.absent else {item.id: _outcome(item) for _, item in items},
        decimal=results.paper.exam.decimal,
    )
    return [
        replace(
            view, solution=results.solutions[view.id], counted=row.absent or view.id in row.counted
        )
        for view in _views(results.paper, filling)
    ]


def alone(question: Question) -> ExamQuestion:
    """A question outside any exam, whose items are `Q.<box id>`."""
    return ExamQuestion("Q", question.name, question, question.marks)


def variant_view(
    question: Question,
    batch: Batch,
    variant: int = 0,
    *,
    solved: bool = False,
    answers: Mapping[str, str] | None = None,
    marks: Mapping[str, Mark] | None = None,
) -> QuestionView:
    """One variant outside any exam. `solved` adds its keys and its worked solution."""
    asked, marks = alone(question), marks or {}
    solution = show_solution(question, batch, variant) if solved else None
    outcomes = {it.id: _unstaffed(marks[it.id], it.marks) for it in asked.items if it.id in marks}
    filling = Filling(
        saved=answers or {},
        keys={
            item.id: Key.of(solution, item.box.id, batch.keys[item.box.id][variant])
            for item in asked.items
            if solution
        },
        outcomes=outcomes,
    )
    return replace(_view(asked, show(question, batch, variant), filling), solution=solution)


def _views(paper: ShownPaper, filling: Filling) -> Iterator[QuestionView]:
    for group in paper.exam.groups:
        on_paper = [asked for asked in group.questions if asked.id in paper.questions]
        for asked in on_paper:
            view = _view(asked, paper.questions[asked.id], filling)
            yield replace(view, lead=_lead(group, on_paper)) if asked is on_paper[0] else view


def _lead(group: Group, on_paper: list[ExamQuestion]) -> str:
    if len(on_paper) <= group.counted:
        return ""
    *first, last = (asked.id for asked in on_paper)
    best = "one counts" if group.counted == 1 else f"{group.counted} count"
    return (
        f"Answer {group.counted} of {', '.join(first)} and {last}. "
        f"If you answer more, the best {best}."
    )


def _view(asked: ExamQuestion, shown: ShownQuestion, filling: Filling) -> QuestionView:
    items = {item.box.id: item for item in asked.items}

    def field_of(box: ShownBox) -> Field:
        item = items[box.id]
        saved = filling.saved.get(item.id, "")
        text = filling.typed.get(item.id, saved)
        reading = echo(text, item.box, filling.decimal) if text else Echo(True, "")
        key, outcome = filling.keys.get(item.id), filling.outcomes.get(item.id)
        return Field(item.id, box, text, saved, reading, key, outcome)

    parts = tuple(
        PartView(
            f"{asked.id}.{part.id}",
            _letter(position),
            part,
            part.marks * asked.factor,
            tuple(map(field_of, part.boxes)),
        )
        for position, part in enumerate(shown.parts)
    )
    return QuestionView(asked.id, shown, asked.marks, parts, filling.decimal)


def _letter(position: int) -> str:
    """a to z, then aa, bb."""
    rounds, letter = divmod(position, 26)
    return chr(ord("a") + letter) * (rounds + 1)


def _outcome(item: ItemResults) -> Outcome:
    score = item.score(0) or NOTHING
    automatic = replace(Outcome.of(item.marks[0] or BLANK, item.out_of), score=score)
    if item.ruling is not None:
        return replace(automatic, label=_RULINGS[item.ruling], tone="info", note="")
    if override := item.overrides.get(0):
        tone = "good" if score >= item.out_of else "warn" if score > 0 else "bad"
        return replace(automatic, label="Marked by staff", tone=tone, note=override.reason)
    return automatic


def _unstaffed(mark: Mark, out_of: Fraction) -> Outcome:
    """Outside an exam nobody marks a written answer, so it does not count."""
    if mark.verdict is Verdict.MANUAL:
        return Outcome("Compare it yourself", "info", NOTHING, NOTHING)
    return Outcome.of(mark, out_of)
