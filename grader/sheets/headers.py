"""What a column's heading means, in any case, spacing or of several languages."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from functools import cached_property

from grader.sheets.grid import Cell, Merged, text_of

HEADER_DEPTH = 100
"""How many rows down a header is looked for."""


class Role(IntEnum):
    STUDENT_ID = auto()
    EMAIL = auto()
    USERNAME = auto()
    NAME = auto()
    FIRST_NAME = auto()
    LAST_NAME = auto()
    STARTED = auto()
    SUBMITTED = auto()
    ITEM = auto()
    ANSWER = auto()


# Within a role, the earlier heading is the surer one.
_HEADINGS = {
    Role.STUDENT_ID: """student id, sis user id, org defined id, id number, student number,
        student no, student id number, student num, student nr, id no, sid, matriculation number,
        matric number, matric no, registration number, reg no, roll number, roll no,
        candidate number, candidate no, candidate id, matrikelnummer, id-nummer, studentnummer,
        numéro d'identification, numéro étudiant, numéro d'étudiant, número de id,
        número de identificación, número de identificação, matrícula, matricola,
        codice identificativo, numer id, индивидуальный номер, 学号, 學號, 学籍番号, idナンバー,
        학번, user id, id""",
    Role.EMAIL: """email, email address, student email, mail, e-mail-adresse, e-mailadres,
        adresse de courriel, adresse e-mail, adresse de messagerie, courriel, dirección de correo,
        dirección de correo electrónico, correo electrónico, correo, endereço de email,
        indirizzo email, posta elettronica, adres e-mail, адрес электронной почты, 电子邮件地址,
        电子邮件, 邮箱, メールアドレス""",
    Role.USERNAME: """username, sis login id, login id, login, netid, anmeldename, benutzername,
        nom d'utilisateur, nombre de usuario, gebruikersnaam""",
    Role.NAME: """name, full name, student name, student, candidate name, candidate,
        vollständiger name, nom complet, nombre completo, nome completo, naam, фио, 姓名, 氏名""",
    Role.FIRST_NAME: """first name, first names, given name, given names, forename, forenames,
        first, vorname, prénom, nombre, nome, voornaam, imię, имя, 名, 名字""",
    Role.LAST_NAME: """last name, surname, family name, last, nachname, nom de famille, nom,
        apellido(s), apellido, sobrenome, apelido, cognome, achternaam, nazwisko, фамилия, 姓,
        姓氏""",
    Role.STARTED: """start time, startzeit, heure de début, hora de inicio, ora di inizio,
        begintijd, 开始时间""",
    Role.SUBMITTED: """timestamp, completion time, zeitstempel, fertigstellungszeit, horodateur,
        horodatage, heure de fin, marca temporal, hora de finalización, carimbo de data/hora,
        hora de conclusão, informazioni cronologiche, ora di completamento, tijdstempel,
        tijd van voltooien, отметка времени, 时间戳记, 完成时间, タイムスタンプ""",
    Role.ITEM: "item, item id",
    Role.ANSWER: "answer, response, value",
}
# A form asks for these in a sentence: "What is your student number?"
_ASKED = {
    Role.STUDENT_ID: re.compile(r"\b(student|candidate|matriculation) (id|number|no)\b", re.I),
    Role.EMAIL: re.compile(r"\be-?mail", re.I),
}
_FORM_EXTRA = re.compile(r"^(points|feedback) - |\[(score|feedback)\]$", re.I)
_LONGEST_QUESTION = 80


def squashed(text: str) -> str:
    """Letters and digits alone, without case or accents."""
    return "".join(char for char in unicodedata.normalize("NFKD", text) if char.isalnum()).lower()


_KNOWN = {
    squashed(heading): (role, rank)
    for role, headings in _HEADINGS.items()
    for rank, heading in enumerate(headings.split(","))
}
_UNSURE = max(rank for _, rank in _KNOWN.values()) + 1


def is_form_extra(heading: str) -> bool:
    """A quiz form's own columns of points and feedback repeat each question's heading."""
    return bool(_FORM_EXTRA.search(heading))


def role_of(heading: str, strictly: bool = False) -> tuple[Role, int] | None:
    """A heading's role, and its rank among the headings of that role."""
    if len(heading) > _LONGEST_QUESTION:
        return None
    known = _KNOWN.get(squashed(heading))
    if known or strictly or is_form_extra(heading):
        return known
    return next(((role, _UNSURE) for role, asked in _ASKED.items() if asked.search(heading)), None)


@dataclass(frozen=True)
class Header:
    """A row of headings. `columns` lists each role's columns, the surest first."""

    row: int
    headings: tuple[str, ...]
    columns: Mapping[Role, tuple[int, ...]]

    def of(self, *roles: Role) -> tuple[int, ...]:
        return tuple(column for role in roles for column in self.columns.get(role, ()))

    def find(self, heading: str) -> int | None:
        wanted = squashed(heading)
        return next((at for at, each in enumerate(self.headings) if squashed(each) == wanted), None)

    def text(self, cells: Sequence[Cell], role: Role) -> str:
        """The first filled cell of that role in a row."""
        for column in self.columns.get(role, ()):
            if column < len(cells) and (text := text_of(cells[column])):
                return text
        return ""

    def name(self, cells: Sequence[Cell]) -> str:
        first, last, whole = (
            self.text(cells, role) for role in (Role.FIRST_NAME, Role.LAST_NAME, Role.NAME)
        )
        if whole and not (first and first not in whole and not last):
            return " ".join(whole.split())
        # Beside a first name, "Name" is the family name.
        return " ".join(f"{first} {last or whole}".split())

    @cached_property
    def keys(self) -> tuple[int, ...]:
        """The columns by which a student is known."""
        return self.of(Role.STUDENT_ID, Role.EMAIL, Role.USERNAME)


def read_header(rows: Sequence[Sequence[Cell]], row: int, ignoring: Sequence[int] = ()) -> Header:
    """Row `row` taken as headings, but for the columns that the caller has a use for."""
    headings = headings_of(rows[row])
    ranked: dict[Role, list[tuple[int, int]]] = {}
    for column, heading in enumerate(headings):
        if heading and column not in ignoring and (known := role_of(heading)):
            ranked.setdefault(known[0], []).append((known[1], column))
    columns = {role: [column for _, column in sorted(found)] for role, found in ranked.items()}
    ids = columns.get(Role.STUDENT_ID, [])
    bare = [column for column in ids if squashed(headings[column]) == "id"]
    if bare == [0] and _is_microsoft_form(columns):
        ids.remove(0)
        columns.setdefault(Role.SUBMITTED, [2])
    elif len(bare) < len(ids) or "sisloginid" in map(squashed, headings):
        # Beside a student number, a plain "ID" is the system's own number, as in Canvas.
        ids[:] = [column for column in ids if column not in bare]
    if not any(columns.get(role) for role in _BESIDES_MOODLES_EMAIL) and _is_moodle(rows, row):
        columns |= {role: [column] for role, column in _MOODLE_COLUMNS.items()}
    return Header(row, headings, {role: tuple(found) for role, found in columns.items() if found})


def headings_of(cells: Sequence[Cell]) -> tuple[str, ...]:
    """A heading merged across columns heads the first of them alone."""
    texts = [text_of(cell) for cell in cells]
    return tuple(
        "" if at and isinstance(cell, Merged) and texts[at - 1] == texts[at] else texts[at]
        for at, cell in enumerate(cells)
    )


def _is_microsoft_form(columns: Mapping[Role, list[int]]) -> bool:
    """Its "ID" numbers the responses. In any language, two times lie between that and the email."""
    taken = {column for found in columns.values() for column in found}
    return Role.STARTED in columns or (3 in columns.get(Role.EMAIL, ()) and not taken & {1, 2})


_BESIDES_MOODLES_EMAIL = (Role.STUDENT_ID, Role.USERNAME, Role.NAME, Role.SUBMITTED)
_MOODLE_COLUMNS = {Role.FIRST_NAME: 0, Role.LAST_NAME: 1, Role.STUDENT_ID: 2, Role.EMAIL: 5}


def _is_moodle(rows: Sequence[Sequence[Cell]], row: int) -> bool:
    """Moodle in a language not listed: the email comes sixth, and the time of download last."""
    headings, below = rows[row], rows[row + 1] if row + 1 < len(rows) else ()
    return (
        len(headings) == len(below) > 6
        and all(map(text_of, headings))
        and "@" not in text_of(headings[5])
        and "@" in text_of(below[5])
        and bool(re.fullmatch(r"\d{10}", text_of(below[-1])))
    )
