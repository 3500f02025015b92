"""Issuing an exam: a frozen paper for every student of a roster who has none yet."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from sqlalchemy import func, insert, select
from sqlalchemy.orm import Session

from grader import audit
from grader.cohort import Cohort, load_cohort
from grader.editions import kinds_of_items, new_edition, same_sources
from grader.errors import Conflict, Refusal
from grader.gradebook import Student
from grader.links import new_access_code, new_token
from grader.people.courses import DEFAULT_COURSE, ensure_course
from grader.progress import Progress, unwatched
from grader.sheets.phrases import counted, listed
from grader.store.columns import storable
from grader.store.database import Database
from grader.store.models import Course, Enrolment, IssuedExam, Paper, Variants
from grader.store.queries import find_exam, upsert
from question_bank.batch import Frozen
from question_bank.dealing import deal
from question_bank.exam import Exam

NewPaper = tuple[Student, Mapping[str, Frozen]]


@dataclass(frozen=True)
class Issue:
    """`kept` counts the papers that were there before; `edited` says that the exam given differs
    from the issued one, from which any new papers were made."""

    exam_id: str
    added: int
    kept: int
    edited: bool
    notes: tuple[str, ...]


def issue(
    database: Database,
    exam: Exam,
    students: Sequence[Student],
    *,
    author: str,
    course: str | None = None,
    seed: int | None = None,
    path: Path | None = None,
    progress: Progress = unwatched,
) -> Issue:
    """`course` is a course's code; without it, a new exam goes into the default course.

    Variants are drawn before the write lock is taken, so a late issue holds up no sitting.
    """
    _require_roster(students)
    with database.read() as session:
        earlier = _earlier_issue(session, exam.id, course)
    frozen = earlier.exam if earlier else exam
    seated = [seat.student.student_id for seat in earlier.seats] if earlier else []
    respelt = _respelt(students, [seat.student for seat in earlier.seats] if earlier else [])
    students = [replace(s, student_id=respelt.get(s.student_id, s.student_id)) for s in students]
    papers = _deal(frozen, earlier, students, seed, progress)
    with database.write() as session:
        if earlier is None:
            issued = _add_exam(session, exam, course or DEFAULT_COURSE, path, author)
        else:
            issued = lock_unchanged(session, earlier)
        enrolments, renamed = _enrol(session, issued.course_id, students)
        if papers:
            _add_papers(session, issued, papers, enrolments)
            detail = counted(len(papers), "paper") + (" added" if earlier else "")
            audit.record(session, exam.id, "issue", detail, author=author)
    notes = (*_notes(seated, students, renamed, respelt), *_unequal_alternatives(frozen))
    return Issue(exam.id, len(papers), len(seated), not same_sources(exam, frozen), notes)


def _require_roster(students: Sequence[Student]) -> None:
    if not students:
        raise Refusal("The roster has no students. Give a row for each: student_id,name,email")
    ids = Counter(student.student_id for student in students)
    if any(not each.strip() or storable(each) != each for each in ids):
        raise Refusal("Every student on the roster needs an id, of printable characters.")
    if doubled := [student_id for student_id, times in ids.items() if times > 1]:
        raise Refusal(f"The roster lists {listed(doubled)} more than once. Keep one row for each.")


def _earlier_issue(session: Session, exam_id: str, course: str | None) -> Cohort | None:
    issued = session.get(IssuedExam, exam_id)
    if issued is None:
        return None
    if course is not None and session.get_one(Course, issued.course_id).code != course.strip():
        raise Conflict(f'Another course has an exam "{exam_id}". Give this one another id.')
    return load_cohort(session, exam_id)


def _respelt(students: Sequence[Student], seated: Sequence[Student]) -> dict[str, str]:
    """New ids that belong to students who have a paper.

    A trip through Excel changes an id's case or leading zeros. A roster that has no id for a
    student gives their email or username in its place, while another roster has the id.
    """
    shared = {each.student_id for each in students} & {each.student_id for each in seated}

    def pairs(key: Callable[[Student], str]) -> Iterator[tuple[Student, Student]]:
        new, dropped = (
            _singled_out([each for each in roster if each.student_id not in shared], key)
            for roster in (students, seated)
        )
        return ((new[each], dropped[each]) for each in new if each in dropped)

    by_id = pairs(lambda each: each.student_id.casefold().lstrip("0") or "0")
    respelt = {new.student_id: old.student_id for new, old in by_id}
    for new, old in pairs(lambda each: each.email.casefold()):
        if (_lacks_id(new) or _lacks_id(old)) and old.student_id not in respelt.values():
            respelt.setdefault(new.student_id, old.student_id)
    return respelt


def _singled_out(students: Sequence[Student], key: Callable[[Student], str]) -> dict[str, Student]:
    """By their keys, the students who have one and share it with no other."""
    fitting = Counter(map(key, students))
    return {key(each): each for each in students if key(each) and fitting[key(each)] == 1}


def _lacks_id(student: Student) -> bool:
    email = student.email.casefold()
    return student.student_id.casefold() in (email, email.partition("@")[0])


def _deal(
    exam: Exam,
    earlier: Cohort | None,
    students: Sequence[Student],
    seed: int | None,
    progress: Progress,
) -> list[NewPaper]:
    """Newcomers sit after the papers already issued, whose variants they are kept apart from."""
    seated = {seat.student.student_id for seat in earlier.seats} if earlier else set()
    newcomers = [student for student in students if student.student_id not in seated]
    if not newcomers:
        return []
    taken = earlier.freeze() if earlier else []
    done = count()

    def step() -> None:
        progress("Drawing variants", next(done), len(exam.questions))

    step()
    papers = deal(exam, [*taken, *[None] * len(newcomers)], seed, step)
    return list(zip(newcomers, papers[len(taken) :], strict=True))


def _add_exam(
    session: Session, exam: Exam, course: str, path: Path | None, author: str
) -> IssuedExam:
    issued = IssuedExam(
        id=exam.id,
        course_id=ensure_course(session, course).id,
        title=exam.title,
        edition=1,
        items=kinds_of_items(exam),
        opens=exam.opens,
        closes=exam.closes,
        minutes=exam.minutes,
        timezone=exam.timezone,
    )
    session.add(issued)
    session.flush()
    session.add(new_edition(exam, issued.edition, path, author))
    return issued


def lock_unchanged(session: Session, cohort: Cohort) -> IssuedExam:
    """Lock an exam, provided that nobody has issued or regraded it since `cohort` was read."""
    issued = find_exam(session, cohort.exam.id, lock=True)
    papers = select(func.count(), func.max(Paper.id)).where(Paper.exam_id == issued.id)
    read = (len(cohort.seats), max((seat.paper_id for seat in cohort.seats), default=None))
    if issued.edition != cohort.edition or tuple(session.execute(papers).one()) != read:
        raise Conflict(
            f"Nothing was stored: {issued.id} was issued or regraded meanwhile. Try again."
        )
    return issued


def _enrol(
    session: Session, course_id: int, students: Sequence[Student]
) -> tuple[dict[str, int], list[str]]:
    """Each student's enrolment, and the ids whose name or email the roster has corrected."""
    in_course = Enrolment.course_id == course_id
    known = {each.student_id: each for each in session.scalars(select(Enrolment).where(in_course))}
    renamed, new = [], []
    for student in students:
        enrolment = known.get(student.student_id)
        if enrolment is None:
            new.append({"course_id": course_id, **vars(student)})
            continue
        latest = (student.name or enrolment.name, student.email or enrolment.email)
        if latest != (enrolment.name, enrolment.email):
            enrolment.name, enrolment.email = latest
            renamed.append(student.student_id)
    if new:
        session.connection().execute(upsert(session, Enrolment, replace=False), new)
    ids = session.execute(select(Enrolment.student_id, Enrolment.id).where(in_course))
    return {student_id: enrolment_id for student_id, enrolment_id in ids}, renamed  # noqa: C416


def _add_papers(
    session: Session, issued: IssuedExam, papers: Sequence[NewPaper], enrolments: Mapping[str, int]
) -> None:
    in_exam = Paper.exam_id == issued.id
    first = (session.scalar(select(func.max(Paper.seat)).where(in_exam)) or 0) + 1
    connection = session.connection()
    connection.execute(
        insert(Paper),
        [
            {
                "exam_id": issued.id,
                "enrolment_id": enrolments[student.student_id],
                "seat": seat,
                "questions": list(variants),
                "token": new_token(),
                "access_code": new_access_code(),
            }
            for seat, (student, variants) in enumerate(papers, first)
        ],
    )
    ids = session.scalars(select(Paper.id).where(in_exam, Paper.seat >= first).order_by(Paper.seat))
    connection.execute(
        insert(Variants),
        [
            {"paper_id": paper_id, "edition": issued.edition, "questions": variants}
            for paper_id, (_, variants) in zip(ids, papers, strict=True)
        ],
    )


def _unequal_alternatives(exam: Exam) -> Iterator[str]:
    for group in exam.groups:
        if group.counted < len(group.questions) and len({x.marks for x in group.questions}) > 1:
            marks = listed(f"{x.id} has {float(x.marks):g}" for x in group.questions)
            yield (
                f"Alternatives differ in marks ({marks}), so students' totals will be out of "
                "different numbers. To even them, give each the same `marks` and regrade."
            )


def _notes(
    seated: Sequence[str],
    students: Sequence[Student],
    renamed: Sequence[str],
    respelt: Mapping[str, str],
) -> tuple[str, ...]:
    notes = []
    if respelt:
        pairs = (f"{new} for {old}" for new, old in respelt.items())
        notes.append(f"Taken as the same students: {listed(pairs)}.")
    if renamed:
        notes.append(f"The course now has this roster's name and email for {listed(renamed)}.")
    on_roster = {student.student_id for student in students}
    if dropped := [student_id for student_id in seated if student_id not in on_roster]:
        notes.append(f"Not on this roster, but keeping their papers: {listed(dropped)}.")
    return tuple(notes)
