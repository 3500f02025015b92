"""Which student a row belongs to."""

import difflib
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from grader.gradebook import Student
from grader.sheets.grid import Cell, text_of
from grader.sheets.headers import Header, Role, squashed
from grader.sheets.phrases import quoted

_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
_DRESSED = re.compile(r"""="(.*)"|[#'](.*)|(\d+)\.0+|mailto:(.*)|.*<(\S+@\S+)>""")
_NO_KEY = frozenset({"", "anonymous", "anonym", "anonyme", "anónimo", "-"})
_LEAST_LIKENESS = 0.6


def key_of(cell: Cell) -> str:
    """An id or email without what programs put round it: `#00417`, `="00417"`, `417.0`."""
    text = text_of(cell)
    if not text.isascii():
        text = "".join(char for char in text if unicodedata.category(char) != "Cf").strip()
    if dressed := _DRESSED.fullmatch(text):
        text = dressed[dressed.lastindex or 0].strip()
    return "" if text.lower() in _NO_KEY else text


def rounded_id(key: str) -> str | None:
    """What to say of an id that a spreadsheet saved as `2.02E+11`."""
    if not _ROUNDED.fullmatch(key):
        return None
    return (
        f"the id {key} was rounded by a spreadsheet, and its digits are lost; "
        "format the column as text and enter the ids again"
    )


@dataclass(frozen=True)
class Keys:
    """What a row says of whose it is."""

    ids: tuple[str, ...] = ()
    emails: tuple[str, ...] = ()
    usernames: tuple[str, ...] = ()

    @staticmethod
    def of(header: Header, cells: Sequence[Cell]) -> "Keys":
        return Keys(
            *(
                tuple(key for column in header.of(role) if (key := key_of(cells[column])))
                for role in (Role.STUDENT_ID, Role.EMAIL, Role.USERNAME)
            )
        )

    @property
    def every(self) -> tuple[str, ...]:
        return self.ids + self.emails + self.usernames


@dataclass(frozen=True)
class Match:
    """With a student, `remark` says how, where that took a guess; without, why there is none."""

    student: Student | None
    remark: str = ""


class Register:
    """The students of an exam, by each thing that they are known by."""

    def __init__(self, students: Sequence[Student]) -> None:
        self._students = students
        self._exact = {student.student_id: student for student in students}

    def _index(self, key: Callable[[Student], str]) -> dict[str, list[Student]]:
        index: dict[str, list[Student]] = {}
        for student in self._students:
            index.setdefault(key(student), []).append(student)
        index.pop("", None)
        return index

    @cached_property
    def _by_id(self) -> dict[str, list[Student]]:
        return self._index(lambda student: _folded(student.student_id))

    @cached_property
    def _by_email(self) -> dict[str, list[Student]]:
        return self._index(lambda student: _folded(student.email))

    @cached_property
    def _by_login(self) -> dict[str, list[Student]]:
        return self._index(lambda student: _folded(student.email).partition("@")[0])

    @cached_property
    def _by_number(self) -> dict[str, list[Student]]:
        return self._index(lambda student: _number(student.student_id))

    @cached_property
    def _by_name(self) -> dict[str, list[Student]]:
        return self._index(lambda student: _name_key(student.name))

    def knows(self, key: str) -> bool:
        return bool(self._fitting(key))

    def _fitting(self, key: str) -> list[Student]:
        if key in self._exact:
            return [self._exact[key]]
        return self._by_id.get(_folded(key)) or self._by_email.get(_folded(key), [])

    def match_row(self, header: Header, cells: Sequence[Cell]) -> Match:
        columns = header.keys
        if len(columns) == 1 and isinstance(key := cells[columns[0]], str) and key in self._exact:
            return Match(self._exact[key])
        return self._match(Keys.of(header, cells))

    def _match(self, keys: Keys) -> Match:
        """Every key that fits anyone must fit the same student."""
        if not keys.every:
            return Match(None, "there is no student id or email")
        found, remark = self._claims(keys)
        if not found:
            first = keys.every[0]
            if "@" in first and not self._by_email:
                return Match(
                    None,
                    f"{quoted(first)} is not on the roster, which has no emails; "
                    "add an email column to it and issue again",
                )
            return Match(None, rounded_id(first) or f"{quoted(first)} is not on the roster")
        first_fits, *others = found.values()
        common = [student for student in first_fits if all(student in fits for fits in others)]
        if len(common) != 1:
            claims = (f"{quoted(key)} fits {_either(fits)}" for key, fits in found.items())
            return Match(None, ", but ".join(claims))
        if keys.ids and not any(key in found for key in keys.ids):
            remark = (
                f"{quoted(keys.ids[0])} is not on the roster, so the row went to "
                f"{described(common[0])} by {quoted(next(iter(found)))}"
            )
        return Match(common[0], remark)

    def _claims(self, keys: Keys) -> tuple[dict[str, list[Student]], str]:
        """Whom each key fits, by the surest way that fits anyone, and what was guessed."""
        found = {key: fits for key in keys.ids + keys.emails if (fits := self._fitting(key))}
        remark = ""
        for key in keys.ids:
            if key not in found and (fits := self._by_number.get(_number(key), [])):
                found[key] = fits
                remark = f"{key} was taken as {fits[0].student_id}, which differs in leading zeros"
        found = found or {key: fits for key in keys.usernames if (fits := self._fitting(key))}
        if found or keys.ids:
            return found, remark
        for key in keys.usernames:
            if fits := self._by_login.get(_folded(key), []):
                return {key: fits}, f"the username {quoted(key)} was taken as {fits[0].email}"
        # Most LMSs list no emails, while a form knows its students by nothing else.
        for key in keys.emails:
            if fits := [each for each in self._fitting(key.partition("@")[0]) if not each.email]:
                return {key: fits}, f"{quoted(key)} was taken as the id {fits[0].student_id}"
        return {}, ""

    def namesake(self, name: str, student: Student) -> Student | None:
        """The other student whose name this is, where it is not the matched student's."""
        if not name or name == student.name or _name_key(name) == _name_key(student.name):
            return None
        return next(iter(self._by_name.get(_name_key(name), ())), None)

    def nearest(self, keys: Keys, name: str, taken: Iterable[str] = ()) -> Student | None:
        """The likeliest owner of an unmatched row; on a tie, one who has no row yet."""
        if len(named := self._by_name.get(_name_key(name), [])) == 1:
            return named[0]
        if not keys.every:
            return None
        key, has_row = _folded(keys.every[0]), set(taken)
        index = self._by_email if "@" in key and self._by_email else self._by_id
        close = difflib.get_close_matches(key[:100], index, n=10, cutoff=_LEAST_LIKENESS)
        return max(
            (index[each][0] for each in close),
            key=lambda student: (
                max(_likeness(key, student.student_id), _likeness(key, student.email)),
                student.student_id not in has_row,
            ),
            default=None,
        )


def described(student: Student) -> str:
    return f"{student.student_id} ({student.name})" if student.name else student.student_id


def _either(students: Sequence[Student]) -> str:
    return " and ".join(map(described, students[:5]))


def _likeness(key: str, other: str) -> float:
    return difflib.SequenceMatcher(None, key[:100], _folded(other)).ratio()


def _folded(key: str) -> str:
    return unicodedata.normalize("NFKC", key).casefold()


def _number(key: str) -> str:
    return (key.lstrip("0") or "0") if key.isdigit() else ""


def _name_key(name: str) -> str:
    """The same for "Student, Première" and "Premiere Student"."""
    return " ".join(sorted(filter(None, map(squashed, name.replace(",", " ").split()))))
