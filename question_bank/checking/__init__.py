"""Trying a question over many variants, and reporting in its author's words."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import UTC, datetime

from question_bank.checking import keys, paper, variety
from question_bank.checking.trial import Finding, Severity, Trial, try_question
from question_bank.errors import QuestionError
from question_bank.exam import Exam
from question_bank.question import Question

__all__ = ["Finding", "Report", "Severity", "check_exam", "check_question"]

VARIANTS = 1000
CHECKS: tuple[Callable[[Trial], Iterable[Finding]], ...] = (
    keys.known_examples,
    keys.ordinates_on_jumps,
    keys.unsuitable_methods,
    variety.unsound_variants,
    variety.seldom_met,
    variety.too_few,
    variety.barely_varying,
    variety.near_zero,
    paper.hidden_parameters,
    paper.rounded_values,
    paper.unfitting_units,
    paper.crowded_figures,
)


@dataclass(frozen=True)
class Report:
    """`tried` variants were solved, of about `available` that the question has."""

    origin: str
    findings: tuple[Finding, ...]
    tried: int = 0
    available: int = 0
    examples: int = 0

    def count(self, severity: Severity) -> int:
        return sum(finding.severity is severity for finding in self.findings)

    @staticmethod
    def of_error(error: QuestionError) -> "Report":
        return Report(error.origin, (Finding(Severity.ERROR, error.reason, error.line),))


def check_question(question: Question, variants: int = VARIANTS) -> Report:
    try:
        with question.document.locating():
            trial = try_question(question, variants)
            findings = [finding for check in CHECKS for finding in check(trial)]
    except QuestionError as error:
        return Report.of_error(error)
    findings.sort(key=lambda finding: list(Severity).index(finding.severity))
    return Report(
        question.document.origin,
        tuple(findings),
        len(trial.solved.batch),
        round(trial.available),
        len(question.examples),
    )


def check_exam(exam: Exam, variants: int = VARIANTS) -> list[Report]:
    """The exam file's own report, then one for each question that it uses."""
    line = exam.document.line
    findings = []
    for index, group in enumerate(exam.groups):
        if len({asked.marks for asked in group.questions}) > 1:
            marks = ", ".join(f"{each.id} has {float(each.marks):g}" for each in group.questions)
            message = f"these alternatives differ in marks ({marks}); give each the same `marks`"
            findings.append(Finding(Severity.WARNING, message, line(("questions", index))))
    if exam.closes is not None and exam.closes < datetime.now(UTC):
        message = "the closing time has passed, so nobody can sit this exam in a browser"
        findings.append(Finding(Severity.WARNING, message, line(("closes",))))
    if (exam.opens or exam.closes) and not exam.document.data.get("timezone"):
        message = f"no timezone is given, so times are this computer's ({exam.timezone})"
        findings.append(
            Finding(Severity.NOTE, message, line(("opens" if exam.opens else "closes",)))
        )
    questions = dict.fromkeys(asked.question for asked in exam.questions)
    own = Report(exam.document.origin, tuple(findings))
    return [own, *(check_question(question, variants) for question in questions)]
