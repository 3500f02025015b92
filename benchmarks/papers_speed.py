"""Time `papers` as a whole command, beside a bare loop of Typst compiles of the same papers.

    python benchmarks/papers_speed.py [--students 500] [--solutions]

The exam has four problems of the built-in bank, each with a figure. The peer is given every
document's data ready made and does nothing but compile it, on one thread: no start-up, database,
solving, figures, binding or files. So the CPU ratio is what Kingpost adds to Typst. Needs Unix.
"""

import argparse
import shutil
import tempfile
import time
from pathlib import Path

from grading_speed import Cost, apart, command

QUESTIONS = ("two-span-beam", "sway-portal", "l-frame", "three-bar-truss")


def write_exam(folder: Path, students: int) -> None:
    uses = (f"  - {{id: Q{number}, use: {name}}}\n" for number, name in enumerate(QUESTIONS, 1))
    head = "format: 1\nid: bench\ntitle: Benchmark\nminutes: 120\nquestions:\n"
    (folder / "exam.yaml").write_text(head + "".join(uses))
    roster = (f"{20260000 + n},Student {n},s{n}@example.edu\n" for n in range(students))
    (folder / "roster.csv").write_text("student_id,name,email\n" + "".join(roster))


def compile_with_typst(folder: Path, solutions: bool) -> Cost:
    from grader.cohort import issued_papers
    from grader.papers.documents import Candidate, Composer
    from grader.papers.typesetter import Typesetter
    from grader.store.database import open_database, sqlite_url

    with open_database(sqlite_url(folder / "issued.db")) as database:
        cohort = issued_papers(database, "bench")
    typesetter = Typesetter()
    composer = Composer(cohort.exam, "a4", typesetter)
    candidates = (Candidate(seat.student, cohort.paper(n)) for n, seat in enumerate(cohort.seats))
    documents = [composer.solutions(c)[0] if solutions else composer.paper(c) for c in candidates]
    wall, cpu = time.perf_counter(), time.process_time()
    for document in documents:
        typesetter.pdf(document.data, document.images)
    return Cost(time.perf_counter() - wall, time.process_time() - cpu)


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the papers command.")
    parser.add_argument("--students", type=int, default=500)
    parser.add_argument("--solutions", action="store_true")
    options = parser.parse_args()
    line = "papers bench --out out" + " --solutions" * options.solutions
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_exam(folder, options.students)
        command(folder, "issue exam.yaml --roster roster.csv --seed 1", None)
        shutil.copy(folder / "work.db", folder / "issued.db")
        ours = command(folder, line, "issued.db")
        written = sum(path.stat().st_size for path in (folder / "out").iterdir()) / 1e6
        peer = apart(compile_with_typst, folder, options.solutions)
    print("| Students | Seconds (CPU) | Peak MB | Written, MB | Bare Typst (CPU) | Ratio (CPU) |")
    print("|--:|--:|--:|--:|--:|--:|")
    print(
        f"| {options.students:,} | {ours.seconds:.1f} ({ours.cpu_seconds:.1f}) "
        f"| {ours.megabytes:.0f} | {written:.0f} | {peer.seconds:.1f} ({peer.cpu_seconds:.1f}) "
        f"| {ours.seconds / peer.seconds:.2f} ({ours.cpu_seconds / peer.cpu_seconds:.2f}) |"
    )


if __name__ == "__main__":
    main()
