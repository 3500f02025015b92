"""How often marking names a slip falsely, and how the copying report errs, on the built-in bank.

    python benchmarks/marking_accuracy.py [--classes 20]

Everything is simulated and seeded. The students are models, not records of real classes.
"""

import argparse
import json
from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

import question_bank
from grader.marking.copying import Suspicion, find_copying
from grader.marking.questions import mark_question
from grader.marking.verdicts import Answer, Mark, Verdict
from question_bank import bank
from question_bank.batch import Batch
from question_bank.boxes import BoxKind, Kind
from question_bank.errors import QuestionError
from question_bank.exam import Exam, ExamQuestion, parse_exam
from question_bank.following import follow
from question_bank.mistakes import mistaken_keys
from solver.structure import Values

Random = np.random.Generator
Numbers = dict[str, Values]
"""A class's answers to one question, by box."""

FACTORS: dict[str, Callable[[Random, int], Values]] = {
    "key × U(0.5, 1.5)": lambda random, n: random.uniform(0.5, 1.5, n),
    "key × ±U(0.5, 1.5)": lambda random, n: random.uniform(0.5, 1.5, n) * random.choice([-1, 1], n),
    "key × U(-3, 3)": lambda random, n: random.uniform(-3, 3, n),
    "key × ±10^U(-3, 3)": lambda random, n: (
        10 ** random.uniform(-3, 3, n) * random.choice([-1, 1], n)
    ),
}


def exam_of(names: Iterable[str]) -> Exam:
    questions = [{"id": f"Q{number}", "use": name} for number, name in enumerate(names, 1)]
    source = json.dumps({"format": 1, "id": "trial", "title": "Trial", "questions": questions})
    return parse_exam(source, "trial", question_bank.load)


def measured_boxes(asked: ExamQuestion) -> list[str]:
    return [
        box.id
        for box in asked.question.boxes
        if box.kind is BoxKind.NUMBER and box.measure and box.measure.kind is not Kind.COUNT
    ]


def marked(
    exam: Exam, asked: ExamQuestion, batch: Batch, numbers: Mapping[str, Values], figures: int = 4
) -> dict[str, list[Mark]]:
    answers = {
        f"{asked.id}.{box}": [Answer(f"{value:.{figures}g}") for value in values.tolist()]
        for box, values in numbers.items()
    }
    return mark_question(asked, batch, answers, exam.marking, None)


def false_names(
    exam: Exam, factors: Callable[[Random, int], Values], students: int, figures: int = 4
) -> tuple[int, int]:
    """How many random wrong numbers get a name, of how many. A zero key takes its scale."""
    random, named, wrong = np.random.default_rng(1), 0, 0
    for asked in exam.questions:
        batch = asked.question.variants(students, seed=1)
        numbers = {
            box: np.where(batch.keys[box] == 0, batch.scales[box], batch.keys[box])
            * factors(random, students)
            for box in measured_boxes(asked)
        }
        for marks in marked(exam, asked, batch, numbers, figures).values():
            wrong += sum(mark.verdict is Verdict.WRONG for mark in marks)
            named += sum(mark.slip is not None for mark in marks)
    return named, wrong


def true_names(exam: Exam, students: int) -> tuple[int, int]:
    """How many answers from a mistaken structure get a name, of how many that are wrong.

    Each is given alone and to three figures, which is the least evidence that a student leaves.
    """
    named = wrong = 0
    for asked in exam.questions:
        batch = asked.question.variants(students, seed=1)
        boxes = measured_boxes(asked)
        for mistake in mistaken_keys(asked.question, batch):
            bearing = [box for box in boxes if box in mistake.keys]
            numbers = {
                box: np.where(
                    np.arange(students) % len(bearing) == place, mistake.keys[box], np.nan
                )
                for place, box in enumerate(bearing)
            }
            for marks in marked(exam, asked, batch, numbers, figures=3).values():
                wrong += sum(mark.verdict is Verdict.WRONG and mark.value != 0 for mark in marks)
                named += sum(mark.slip is not None for mark in marks)
    return named, wrong


def honest_numbers(asked: ExamQuestion, batch: Batch, random: Random) -> Numbers:
    """Honest students, with the kinds most like a copier well represented.

    Of ten: two are right; one carries a wrong first answer through; two miss half of the parts by
    up to 50%; one is out by a factor throughout; one works a mistaken structure; two misread one
    value, and one misreads two.
    """
    size, boxes = len(batch), measured_boxes(asked)
    kind = random.integers(10, size=size)
    factor = random.choice([-1, 0.5, 2, 1.5, 0.75], size)
    mistakes = list(mistaken_keys(asked.question, batch))
    which = random.integers(len(mistakes) or 1, size=size)
    misread = _misread(asked, batch, np.where(kind == 9, 2, 1), random)
    carried = _carried(asked, batch, boxes[0], random)
    numbers = {}
    for box in boxes:
        keys = batch.keys[box]
        scatter = np.where(random.random(size) < 0.5, random.uniform(0.5, 1.5, size), 1)
        mistaken = keys
        for index, mistake in enumerate(mistakes):
            mistaken = np.where(which == index, mistake.keys.get(box, keys), mistaken)
        numbers[box] = np.select(
            [kind < 2, kind == 2, kind < 5, kind == 5, kind == 6],
            [keys, carried[box], keys * scatter, keys * factor, mistaken],
            misread[box],
        )
    return numbers


def _carried(asked: ExamQuestion, batch: Batch, first: str, random: Random) -> Numbers:
    """The first answer is out by up to 50%, and what follows from it is worked without fault."""
    numbers = {**batch.keys, first: batch.keys[first] * random.uniform(0.5, 1.5, len(batch))}
    for part in asked.question.parts:
        for box, keys in follow(asked.question, part.id, batch, numbers).items():
            numbers[box] = np.where(np.isnan(keys), numbers[box], keys)
    return numbers


def _misread(asked: ExamQuestion, batch: Batch, counts: Values, random: Random) -> Numbers:
    """The keys with `counts` of each student's values replaced by some classmate's."""
    names = list(asked.question.space.drawn)
    order = random.random((len(batch), len(names))).argsort(axis=1)
    values = {
        name: np.where(order[:, i] < counts, random.permutation(own), own)
        for i, name in enumerate(names)
        for own in [batch.parameters[name]]
    }
    try:
        return dict(asked.question.solve(values).keys) if names else dict(batch.keys)
    except QuestionError:  # some mixture of values makes no structure
        return dict(batch.keys)


def sit(
    exam: Exam, size: int, seed: int, copiers: int = 0, copied: int = 99, error: float = 0.0
) -> list[Suspicion]:
    """Students 0, 2, 4 ... of the first `copiers` pairs copy `copied` questions from the next.

    They copy that student's keys, with up to `error` of hand rounding, to four figures.
    """
    random = np.random.default_rng(seed)
    batches, marks = {}, {}
    for place, asked in enumerate(exam.questions):
        batch = asked.question.variants(size, seed=1000 * seed + place + 1)
        numbers = honest_numbers(asked, batch, random)
        for box, values in numbers.items() if place < copied else ():
            rounding = random.uniform(1 - error, 1 + error, copiers)
            values[: 2 * copiers : 2] = batch.keys[box][1 : 2 * copiers : 2] * rounding
        batches[asked.id] = (np.arange(size), batch)
        marks |= marked(exam, asked, batch, numbers)
    return find_copying(exam, [str(student) for student in range(size)], batches, marks)


def caught(suspicions: Sequence[Suspicion], copiers: int) -> int:
    planted = {str(2 * pair): str(2 * pair + 1) for pair in range(copiers)}
    return sum(planted.get(each.student) in (each.source, *each.also) for each in suspicions)


def _report_slips(exams: Mapping[str, Exam]) -> None:
    print("| Random wrong numbers | Figures | Named | Worst question |\n|---|---|---|---|")
    for label, factors in FACTORS.items():
        for figures in (3, 6):
            counts = {name: false_names(e, factors, 1000, figures) for name, e in exams.items()}
            named, wrong = np.sum(list(counts.values()), axis=0)
            rate, worst = max((n / w, name) for name, (n, w) in counts.items())
            print(
                f"| {label} | {figures} | {named / wrong:.1%} of {wrong:,} | {rate:.1%}, {worst} |"
            )
    named, wrong = np.sum([true_names(exam, 100) for exam in exams.values()], axis=0)
    print(f"\nLone answers from mistaken structures: {named / wrong:.1%} of {wrong:,} named\n")


def _report_copying(names: Sequence[str], classes: int) -> None:
    random = np.random.default_rng(1)
    exams = [exam_of(random.choice(names, 4, replace=False)) for _ in range(classes)]
    for size in (30, 500):
        flagged = sum(bool(sit(exam, size, seed)) for seed, exam in enumerate(exams))
        print(f"Honest classes of {size} in which anyone is reported: {flagged} of {classes}")
    print("\n| Questions copied, of 4 | From the key | From hand work (±1%) |\n|---|---|---|")
    for copied in (1, 2, 3, 4):
        found = [
            sum(caught(sit(e, 500, seed, 10, copied, error), 10) for seed, e in enumerate(exams))
            for error in (0.0, 0.01)
        ]
        print(f"| {copied} | " + " | ".join(f"{n / (10 * classes):.0%}" for n in found) + " |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--classes", type=int, default=20, help="classes simulated for each row")
    classes = parser.parse_args().classes
    exams = {name: exam_of([name]) for name in bank.names()}
    exams = {name: exam for name, exam in exams.items() if measured_boxes(exam.questions[0])}
    print(f"{len(exams)} questions with numbers for answers\n")
    _report_slips(exams)
    _report_copying(list(exams), classes)


if __name__ == "__main__":
    main()
