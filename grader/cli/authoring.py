"""Commands for those who write questions."""

import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path

import click

from grader.cli.terminal import print_table, progress_bar, say
from grader.errors import Refusal
from question_bank import bank as built_in
from question_bank.checking import VARIANTS, Report, Severity, check_exam, check_question
from question_bank.errors import QuestionError
from question_bank.exam import Exam, load_exam, load_question_or_exam
from question_bank.expressions import number_text
from question_bank.loading import load
from question_bank.worksheet import Result, Worksheet, open_worksheet
from solver.methods import METHODS

PRINTED_DIGITS = 6


@click.command()
@click.argument("file")
@click.option("--get", "asked", metavar="QUANTITY", multiple=True, help="What to find; repeat it.")
@click.option("--json", "as_json", is_flag=True, help="Print a JSON object, unrounded.")
@click.option(
    "--steps", type=click.Choice(list(METHODS)), metavar="METHOD", help=", ".join(METHODS)
)
@click.option("--symmetry", is_flag=True, help="Let the steps use the structure's symmetry.")
@click.option("--redundant", metavar="QUANTITY", multiple=True, help="One for the force method.")
@click.option("--set", "settings", metavar="NAME=VALUE", multiple=True, help="Fix a parameter.")
@click.option("--seed", type=int, default=0, help="Another number draws another variant.")
def solve(
    file: str,
    asked: tuple[str, ...],
    as_json: bool,
    steps: str | None,
    symmetry: bool,
    redundant: tuple[str, ...],
    settings: tuple[str, ...],
    seed: int,
) -> None:
    """Solve the `structure` in FILE (YAML or JSON), or in a question of the bank.

    Without --get, it prints reactions, joint movements, end moments and axial forces.

    \b
    Examples:
      kingpost solve frame.yaml --get "Ry(A)" --get "Mend(AB, B)"
      kingpost solve sway-portal --set P=20 --steps slope-deflection
    """
    sheet = open_worksheet(file, dict(map(_setting, settings)), seed)
    results = sheet.results(asked) if asked or (steps and not as_json) else sheet.usual_results()
    working = sheet.working(steps, asked, symmetry, redundant) if steps else None
    if as_json:
        found = {result.asked: result.value for result in results}
        if working is not None:
            found["steps"] = [asdict(step) for step in working.steps]
        click.echo(json.dumps(found, indent=2))
        return
    _print_parameters(sheet)
    if working is not None:
        from rich.console import Console

        from grader.cli.steps import print_working

        print_working(Console(), working)
    _print_results(results)
    if sheet.scope.setting.clockwise and results:
        say("End moments, reaction moments and rotations are positive clockwise.")


def _setting(text: str) -> tuple[str, float]:
    name, _, value = text.partition("=")
    try:
        if math.isfinite(float(value)):
            return name.strip(), float(value)
    except ValueError:
        pass
    raise Refusal(f"--set {text} is not a name and a number; write it as --set L1=6.5")


def _print_parameters(sheet: Worksheet) -> None:
    given = [
        f"{name} = {number_text(sheet.scope.parameters[name][0])} {each.unit.label}".strip()
        for name, each in sheet.scope.setting.parameters.items()
    ]
    if given:
        say(f"With {', '.join(given)}:")


def _print_results(results: Sequence[Result]) -> None:
    width = max((len(result.asked) for result in results), default=0)
    for result in results:
        if isinstance(result.value, list):
            cells = [[number_text(cell, PRINTED_DIGITS) for cell in row] for row in result.value]
            widest = max(len(cell) for row in cells for cell in row)
            say(f"{result.asked} =")
            for row in cells:
                say(f"  [ {'  '.join(cell.rjust(widest) for cell in row)} ]")
        else:
            value = number_text(result.value, PRINTED_DIGITS)
            say(f"{result.asked.ljust(width)} = {value} {result.unit}".rstrip())


@click.command()
@click.argument("paths", nargs=-1)
@click.option("--variants", type=click.IntRange(1, 100_000), default=VARIANTS, show_default=True)
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
def check(paths: tuple[str, ...], variants: int, strict: bool) -> None:
    """Try questions and exams over many variants, and report what could trouble a student.

    Each of PATHS is a file, a folder or a name from the bank; with none, the bank is checked.

    \b
    Example:
      kingpost check my-frame.yaml exam.yaml
    """
    references = [each for path in paths for each in _expanded(path)] or built_in.names()
    reports: dict[str, Report] = {}
    with progress_bar() as progress:
        for done, reference in enumerate(references):
            progress("Checking", done, len(references))
            reports |= {report.origin: report for report in _reports(reference, variants)}
    for report in reports.values():
        _print_report(report)
    errors, warnings = (
        sum(report.count(severity) for report in reports.values())
        for severity in (Severity.ERROR, Severity.WARNING)
    )
    counts = _count(len(reports), "file"), _count(errors, "error"), _count(warnings, "warning")
    say("Checked {}: {}, {}.".format(*counts))
    if errors or (strict and warnings):
        raise click.exceptions.Exit(1)


def _count(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"


def _expanded(path: str) -> Iterator[str]:
    if not Path(path).is_dir():
        yield path
        return
    files = [
        file
        for file in sorted(Path(path).rglob("*"))
        if file.suffix.lower() in built_in.ENDINGS
        and not any(step.startswith(".") for step in file.relative_to(path).parts)
    ]
    if not files:
        raise Refusal(f"{path} holds no question or exam file (.yaml, .yml or .json).")
    yield from map(str, files)


def _reports(reference: str, variants: int) -> list[Report]:
    try:
        loaded = load_question_or_exam(reference)
        if isinstance(loaded, Exam):
            return check_exam(loaded, variants)
        return [check_question(loaded, variants)]
    except QuestionError as error:
        return [Report.of_error(QuestionError(error.reason, error.origin or reference, error.line))]


def _print_report(report: Report) -> None:
    for finding in report.findings:
        where = report.origin if finding.line is None else f"{report.origin}:{finding.line}"
        say(f"{where}: {finding.severity}: {finding.message}")
    if report.count(Severity.ERROR) or report.count(Severity.WARNING):
        return
    facts = []
    if report.available > report.tried:
        facts.append(
            f"tried {report.tried:,} of about {float(f'{report.available:.2g}'):,.0f} variants"
        )
    elif report.tried:
        facts.append(f"tried {_count(report.tried, 'variant')}")
    if report.examples:
        facts.append(f"agrees with {_count(report.examples, 'example')}")
    say(f"{report.origin}: ok" + (f" ({'; '.join(facts)})" if facts else ""))


@click.command()
@click.argument("words", nargs=-1)
@click.option("--copy", "copied", metavar="NAME", help="Copy this question or exam to a file here.")
def bank(words: tuple[str, ...], copied: str | None) -> None:
    """List the built-in questions and exams, or those that match all of WORDS.

    \b
    Examples:
      kingpost bank slope deflection
      kingpost bank --copy sway-portal
    """
    if copied is not None:
        source = built_in.exam_paths().get(copied) or built_in.path_of(copied)
        if Path(source.name).exists():
            raise Refusal(f"{source.name} is here already; rename or delete it first.")
        Path(source.name).write_bytes(source.read_bytes())
        say(f"Wrote {source.name}.")
        return
    questions = [(name, load(name)) for name in built_in.names()]
    rows = [(name, each.title, ", ".join(each.topics)) for name, each in questions]
    rows += [(name, load_exam(path).title, "exam") for name, path in built_in.exam_paths().items()]

    def plain(text: str) -> str:
        return text.lower().replace("-", " ")

    found = [row for row in rows if all(plain(word) in plain(" ".join(row)) for word in words)]
    if not found:
        raise Refusal(f'Nothing in the bank matches "{" ".join(words)}"; try fewer words.')
    print_table(("Name", "Title", "Topics"), found)
