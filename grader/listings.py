"""The tables that staff take away from an issued exam: keys, parameters and links."""

from collections.abc import Iterator, Sequence

from grader.cohort import Cohort
from grader.links import Link
from question_bank.boxes import Box, BoxKind

Line = Sequence[str | float]

KEY_HEADER = ("student_id", "item", "value", "unit")
PARAMETER_HEADER = ("student_id", "question", "name", "value", "unit")
LINK_HEADER = ("student_id", "name", "link", "token")
CODE_HEADER = ("student_id", "name", "access_code")


def key_rows(cohort: Cohort) -> Iterator[Line]:
    """Numbers are unrounded; a choice is lettered as on that student's paper."""
    units = {
        item.id: item.box.measure.label if item.box.measure else "" for item in cohort.exam.items
    }
    for row, seat in enumerate(cohort.seats):
        for asked, batch, variant in cohort.paper(row):
            for item in asked.items:
                value = _key(item.box, float(batch.keys[item.box.id][variant]))
                yield seat.student.student_id, item.id, value, units[item.id]


def parameter_rows(cohort: Cohort) -> Iterator[Line]:
    for row, seat in enumerate(cohort.seats):
        for asked, batch, variant in cohort.paper(row):
            for name, parameter in asked.question.parameters.items():
                value = float(batch.parameters[name][variant])
                yield seat.student.student_id, asked.id, name, value, parameter.unit.label


def link_rows(links: Sequence[Link], base_url: str) -> Iterator[Line]:
    for link in links:
        yield link.student.student_id, link.student.name, link.url(base_url), link.token


def code_rows(links: Sequence[Link]) -> Iterator[Line]:
    for link in links:
        yield link.student.student_id, link.student.name, link.access_code


def _key(box: Box, key: float) -> str | float:
    # Adding zero turns -0.0 into 0.0.
    return key + 0.0 if box.kind is BoxKind.NUMBER else box.key_text(key)
