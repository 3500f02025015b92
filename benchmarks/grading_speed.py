"""Time `issue`, `grade` and `export` as whole commands, beside pandas reading the same workbook.

    python benchmarks/grading_speed.py [--students 1000 10000] [--repeats 3]

Each student answers 30 items of the built-in bank; about 30% of the answers miss the key. The
workbook comes in two forms: every cell text, as in Kingpost's blank sheet, and bare numbers as
number cells, which pandas reads faster. The pandas time is the `read_excel` call alone, without
start-up or imports. The two take turns, and each time is the best of the repeats. Needs the
`bench` extra and Unix.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from itertools import cycle, islice
from multiprocessing import get_context
from pathlib import Path
from typing import Any, NamedTuple

ITEMS = 30
QUESTIONS = ("two-span-beam", "sway-portal", "three-bar-truss", "l-frame", "overhanging-beam")
SLIP_RATE = 0.21
FORMS = ("text", "numbers")


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float = 0.0


def least(costs: list[Cost]) -> Cost:
    """The best times, and the worst memory."""
    seconds, cpu_seconds, megabytes = zip(*costs, strict=True)
    return Cost(min(seconds), min(cpu_seconds), max(megabytes))


def apart(work: Callable[..., Any], *arguments: object) -> Any:
    """In a fresh process: a child's peak memory is never less than its parent's."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def write_exam(folder: Path, students: int) -> None:
    import question_bank

    lines, items = ["format: 1", "id: bench", "title: Benchmark", "questions:"], 0
    for number, name in enumerate(islice(cycle(QUESTIONS), ITEMS), 1):
        boxes = len(question_bank.load(name).boxes)
        left = ITEMS - items - boxes
        if left == 0 or left >= 3:
            lines.append(f"  - {{id: Q{number}, use: {name}}}")
            items += boxes
    if items != ITEMS:
        raise SystemExit(f"These questions give {items} items, not {ITEMS}; choose others.")
    (folder / "exam.yaml").write_text("\n".join(lines))
    roster = (f"{20260000 + n},Student {n},s{n}@example.edu\n" for n in range(students))
    (folder / "roster.csv").write_text("student_id,name,email\n" + "".join(roster))


def write_answers(folder: Path) -> None:
    import xlsxwriter

    from grader.cohort import issued_papers
    from grader.samples.answers import sample_answers
    from grader.store.database import open_database, sqlite_url

    with open_database(sqlite_url(folder / "issued.db")) as database:
        header, rows = sample_answers(issued_papers(database, "bench"), 1, SLIP_RATE)
    for form in FORMS:
        with xlsxwriter.Workbook(folder / f"{form}.xlsx", {"strings_to_numbers": True}) as workbook:
            sheet = workbook.add_worksheet()
            for number, row in enumerate([header, *rows]):
                for column, text in enumerate(row):
                    if form == "numbers" and text:
                        sheet.write(number, column, text.partition(" ")[0] if column > 1 else text)
                    elif text:
                        sheet.write_string(number, column, text)


def read_with_pandas(path: Path) -> Cost:
    import openpyxl  # noqa: F401  # pandas would import it inside the timed call
    import pandas

    wall, cpu = time.perf_counter(), time.process_time()
    pandas.read_excel(path)
    return Cost(time.perf_counter() - wall, time.process_time() - cpu)


def command(folder: Path, line: str, start_from: str | None) -> Cost:
    """Run on a copy of the database `start_from`, which is left as work.db."""
    work = folder / "work.db"
    work.unlink(missing_ok=True)
    if start_from:
        shutil.copy(folder / start_from, work)
    with (folder / "said.txt").open("w") as said:
        start = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, "-m", "grader", *line.split()],
            cwd=folder,
            # An installed package has its bytecode, so a checkout may keep its own.
            env={**os.environ, "KINGPOST_DB": f"sqlite:///{work}", "PYTHONDONTWRITEBYTECODE": ""},
            stdout=said,
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if status:
        raise SystemExit(f"kingpost {line} failed")
    unit = 1e6 if sys.platform == "darwin" else 1e3
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / unit)


def report(students: int, what: str, cost: Cost, peer: Cost | None = None) -> None:
    beside = "| |"
    if peer:
        ratios = f"{cost.seconds / peer.seconds:.2f} ({cost.cpu_seconds / peer.cpu_seconds:.2f})"
        beside = f"{peer.seconds:.2f} | {ratios} |"
    times = f"{cost.seconds:.2f} ({cost.cpu_seconds:.2f})"
    print(f"| {students:,} | {what} | {times} | {cost.megabytes:.0f} | {beside}", flush=True)


def measure(folder: Path, students: int, repeats: int) -> str:
    """Returns the verdicts of the last sheet graded."""

    def best(line: str, start_from: str | None) -> Cost:
        return least([command(folder, line, start_from) for _ in range(repeats)])

    apart(write_exam, folder, students)
    report(students, "issue", best("issue exam.yaml --roster roster.csv --seed 1", None))
    shutil.copy(folder / "work.db", folder / "issued.db")
    apart(write_answers, folder)
    for form in FORMS:
        peer, own = [], []
        for _ in range(repeats):
            peer.append(apart(read_with_pandas, folder / f"{form}.xlsx"))
            own.append(command(folder, f"grade bench {form}.xlsx", "issued.db"))
        report(students, f"grade, {form}", least(own), least(peer))
    verdicts = (folder / "said.txt").read_text().splitlines()[1]
    shutil.copy(folder / "work.db", folder / "graded.db")
    for ending in ("csv", "xlsx"):
        report(students, f"export, {ending}", best(f"export bench --out out.{ending}", "graded.db"))
    return verdicts


def main() -> None:
    parser = argparse.ArgumentParser(description="Time issue, grade and export.")
    parser.add_argument("--students", type=int, nargs="+", default=[1_000, 10_000])
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    print("| Students | Command | Seconds (CPU) | Peak MB | pandas, s | Ratio (CPU) |")
    print("|--:|---|--:|--:|--:|--:|")
    for students in options.students:
        with tempfile.TemporaryDirectory() as folder:
            verdicts = measure(Path(folder), students, options.repeats)
    print(f"\n{verdicts}")


if __name__ == "__main__":
    main()
