"""An exam's load on a server that this program starts, on loopback, and then kills.

    python benchmarks/exam_day.py sitting [--server gunicorn] [--students 2000]
    python benchmarks/exam_day.py saturation [--server gunicorn] [--rates 400 800]

Requests are sent on a timetable, however slow the server is, and timed from when they were due.
At the end every acknowledged answer is looked up in the database. The exit code is 1 if one is
missing, or if a sitting had an error or its saves missed the target. Needs Unix.
"""

import argparse
import asyncio
import os
import resource
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from exam_day_client import Tally, percentile
from exam_day_people import SAVE_EVERY, Instructor, Student, Timetable
from exam_day_servers import ROOT, database_for, running
from sqlalchemy import select

from grader import exams, gradebook, issuing, links
from grader.people import accounts
from grader.store import entries
from grader.store.database import Database, open_database
from grader.store.models import Entry, Paper
from question_bank import load
from question_bank.exam import load_exam, parse_exam

TARGET_MILLISECONDS = 250
EMAIL, PASSWORD = "lecturer@example.edu", "a truss of many members"
_BARE_SECONDS = 10
_HEAD_START = 2.0


@dataclass(frozen=True)
class Issued:
    tokens: list[str]
    items: list[str]
    pages: str

    def students(self, port: int, tally: Tally) -> list[Student]:
        return [Student(port, tally, token, self.items, n) for n, token in enumerate(self.tokens)]


def issue(database: Database, name: str | None, students: int) -> Issued:
    """By default the demo's five questions, with a time limit, and so with a cover page."""
    demo = (ROOT / "grader/samples/demo/exam.yaml").read_text() + "minutes: 120\n"
    exam = load_exam(name) if name else parse_exam(demo, "demo", load)
    roster = [gradebook.Student(f"s{n}", f"Student {n}", "") for n in range(students)]
    issuing.issue(database, exam, roster, author=EMAIL, seed=1)
    accounts.add_account(database, EMAIL, "Lecturer", password=PASSWORD)
    return Issued(
        [link.token for link in links.list_links(database, exam.id)],
        [item.id for item in exam.items if item.box.kind == "number"],
        f"/staff/courses/{exams.summary(database, exam.id).course_id}/exams/{exam.id}",
    )


async def sit(port: int, issued: Issued, timetable: Timetable, tally: Tally) -> list[Student]:
    students, start = issued.students(port, tally), time.monotonic() + _HEAD_START
    watcher, exporter = (Instructor(port, tally, issued.pages, EMAIL, PASSWORD) for _ in range(2))
    await asyncio.gather(
        watcher.watch(start, start + timetable.length),
        exporter.export(start, start + timetable.length),
        *(student.sit(start, timetable) for student in students),
    )
    for person in (watcher, exporter, *students):
        person.browser.close()
    return students


async def save_at(
    name: str, port: int, issued: Issued, rates: Sequence[float], seconds: float
) -> list[Student]:
    """Saves alone, at each rate in turn, a row for each. A refused save is not sent again."""
    students = issued.students(port, Tally())
    for student in students:
        await student.browser.ask("GET", "/healthz")

    async def keep_saving(student: Student, start: float, gap: float, tally: Tally) -> None:
        student.tally, due = tally, start + student.chance.random() * gap
        while due < start + seconds and time.monotonic() < start + 3 * seconds:
            await student.save(due, student.next_answer(), tries=1)
            due += gap

    for rate in rates:
        tally, start, gap = Tally(), time.monotonic() + 0.5, len(students) / rate
        await asyncio.gather(*(keep_saving(each, start, gap, tally) for each in students))
        served, refused = tally.served["save"], tally.refused["save"]
        print(
            f"| {name} | {rate:,.0f} | {len(served) / (time.monotonic() - start):,.0f} "
            f"| {_spread(served)} | {len(refused):,} | {percentile(refused, 0.99):,.0f} "
            f"| {tally.failed.total()} |".replace("nan", "")
        )
    for student in students:
        student.browser.close()
    return students


def count_untruths(database: Database, students: Sequence[Student]) -> int:
    """Acknowledged saves and receipts that are not stored, and refused saves that are."""
    with database.read() as session:
        papers = {paper.token: paper for paper in session.scalars(select(Paper))}
        rows = session.execute(select(Entry.paper_id, Entry.revision, Entry.answers))
        stored = {(paper, revision): entries.texts(answers) for paper, revision, answers in rows}
    wrong = 0
    for student in students:
        paper = papers[student.token]
        history = {n: stored.get((paper.id, n), {}) for n in range(1, paper.revision + 1)}
        wrong += sum(history.get(n) != answer for n, answer in student.acknowledged.items())
        wrong += sum(answer in history.values() for answer in student.refused)
        latest = {item: text for answer in history.values() for item, text in answer.items()}
        wrong += latest != entries.texts(paper.answers)
        wrong += student.receipt not in (None, paper.receipt)
    saves = sum(len(student.acknowledged) for student in students)
    receipts = sum(student.receipt is not None for student in students)
    print(f"Checked {saves:,} saves and {receipts:,} receipts after SIGKILL: {wrong} wrong.")
    return wrong


def _spread(seconds: list[float]) -> str:
    return " | ".join(f"{percentile(seconds, share):,.0f}" for share in (0.5, 0.99, 1))


def _print_sitting(tally: Tally) -> None:
    print("| Request | Served | Median, ms | p99, ms | Longest, ms | 503 |")
    for kind in sorted(tally.served.keys() | tally.refused.keys()):
        served, refused = tally.served[kind], tally.refused[kind]
        print(f"| {kind} | {len(served):,} | {_spread(served)} | {len(refused):,} |")
    print(f"Errors: {tally.errors}", *(f"{n} x {each}" for each, n in tally.failed.items()))


def _print_rates_header() -> None:
    print("| Server | Offered/s | Stored/s | Median, ms | p99 | Longest | 503 | Its p99 | Failed |")


def measure(options: argparse.Namespace, folder: Path, url: str, database: Database) -> bool:
    issued, tally = issue(database, options.exam, options.students), Tally()
    database.close()
    sitting = options.load == "sitting"
    rates = [options.students / SAVE_EVERY] if sitting else options.rates
    seconds = min(_BARE_SECONDS, options.timetable[1]) if sitting else options.seconds
    with running(options.server, url, folder) as port:
        time.sleep(options.early)
        if sitting:
            timetable = Timetable(*options.timetable)
            students = asyncio.run(sit(port, issued, timetable, tally))
            _print_sitting(tally)
        _print_rates_header()
        if not sitting:
            students = asyncio.run(save_at(options.server, port, issued, rates, seconds))
    with running("bare", url, folder) as port:
        asyncio.run(save_at("bare", port, issued, rates, seconds))
    truthful = count_untruths(database, students) == 0
    if not sitting:
        return truthful
    in_time = percentile(tally.served["save"], 0.99) <= TARGET_MILLISECONDS
    return truthful and in_time and not tally.errors and all(each.receipt for each in students)


def _stolen_seconds() -> float:
    """How long a virtual machine's host has kept its cores waiting; only Linux tells."""
    counts = Path("/proc/stat")
    return int(counts.read_text().split()[8]) / os.sysconf("SC_CLK_TCK") if counts.exists() else 0


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("load", choices=("sitting", "saturation"))
    parser.add_argument("--server", choices=("serve", "gunicorn"), default="serve")
    parser.add_argument("--students", type=int, default=2_000)
    parser.add_argument("--exam", help="a ready exam with a time limit, such as five-pairs")
    stages = ("OPENING", "WRITING", "SUBMITTING")
    parser.add_argument("--timetable", type=float, nargs=3, default=(60, 15, 30), metavar=stages)
    parser.add_argument("--early", type=float, default=0, help="seconds before the load begins")
    parser.add_argument("--rates", type=float, nargs="+", default=(400, 800))
    parser.add_argument("--seconds", type=float, default=15, help="for each rate")
    options = parser.parse_args()
    allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(allowed, options.students + 500), ceiling))
    print(f"{os.cpu_count()} cores; load average {os.getloadavg()[0]:.1f} before")
    stolen = _stolen_seconds()
    with (
        tempfile.TemporaryDirectory(prefix="exam-day-") as folder,
        database_for(options.server, Path(folder)) as url,
        open_database(url) as database,
    ):
        met = measure(options, Path(folder), url, database)
    print(f"Load average {os.getloadavg()[0]:.1f} after; driver {time.process_time():.0f} s of CPU")
    print(f"The machine's host took {_stolen_seconds() - stolen:.0f} s of CPU away")
    raise SystemExit(0 if met else 1)


if __name__ == "__main__":
    main()
