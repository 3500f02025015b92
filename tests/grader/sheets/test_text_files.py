import codecs

import pytest

from grader.sheets import limits
from grader.sheets.rosters import read_roster
from tests.grader.sheets.files import notes, read, refusal, typed

HEAD = "student_id,name,Q1.thetaB,Q1.MAB\n"
ROWS = '00417,"Student, Première",–20.3,-66.8 kN·m\n20931,Student Two,3/4,\n'
CLEAN = HEAD + ROWS
SEMICOLONS = (
    "student_id;name;Q1.thetaB;Q1.MAB\n00417;Student, Première;–20.3;-66.8 kN·m\n20931;Two;3/4;\n"
)
EXPECTED = {"00417": {"Q1.thetaB": "–20.3", "Q1.MAB": "-66.8 kN·m"}, "20931": {"Q1.thetaB": "3/4"}}

FORMS = {
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    "marked big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "windows": CLEAN.encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r").encode("mac_roman"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "no last line ending": CLEAN.rstrip(),
    "semicolons": SEMICOLONS,
    "tabs": SEMICOLONS.replace(";", "\t").encode("utf-16"),
    "bars": SEMICOLONS.replace(";", "|"),
    "sep line": "sep=;\n" + SEMICOLONS,
    "sep line, unusual": "\ufeffsep=~\r\n" + SEMICOLONS.replace(";", "~"),
    "title": "Final exam, December, room 4, typed up\n\n" + CLEAN,
    "title with commas over semicolons": "a, b, c\nd, e, f\ng, h, i\nj, k, l\n" + SEMICOLONS,
    "empty rows": "\n,,,\n" + CLEAN.replace("\n", "\n\n , ,,\n"),
    "empty first column": "".join(f",{line}\n" for line in CLEAN.splitlines()),
    "header in another case": " Student ID ,NAME, q1.THETAB ,Q1 . mab\n" + ROWS,
    "header without dots": "Student-Number,Name,Q1_thetaB,q1 MAB\n" + ROWS,
    "header with units": "id,name,Q1.thetaB (rad),Q1.MAB [kN·m]\n" + ROWS,
    "header with questions": "id,name,Q1 theta B: rotation,Q1.MAB - moment (kNm)\n" + ROWS,
    "header headed student": "Student,Full name,Q1.thetaB,Q1.MAB\n" + ROWS,
    "header again": HEAD + ROWS.replace("\n", "\n" + HEAD, 1),
    "totals": CLEAN + "Total,,-19.55,-66.8\n",
    "average beside the ids": CLEAN + ",Class average:,-9.8,-66.8\n",
    "row of units": HEAD + "Unit,,rad,kN·m\n" + ROWS,
    "footnote": CLEAN + "\nTyped up on Monday\n",
    "ruled off": CLEAN + "-----,---,---,---\n",
    "spaces round quotes": CLEAN.replace(',"', ', "').replace('",', '" ,'),
    "short row": CLEAN.replace("3/4,", "3/4"),
    "every row ends in a comma": HEAD + ROWS.replace("\n", ",\n"),
    "ids dressed as text": CLEAN.replace("00417", '="00417"').replace("20931", "'20931"),
    "ids through pandas": CLEAN.replace("00417", "417.0").replace("20931", "20931.0"),
    "invisible characters": CLEAN.replace("00417", "\u200b00417\xa0"),
    "long": "Student ID,Item,Answer\n00417,Q1.thetaB,–20.3\n20931,q1.thetab,3/4\n"
    "00417,Q1.MAB,-66.8 kN·m\n20931,Q1.MAB,\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_file(form):
    sheet = read(FORMS[form])
    assert typed(sheet) == EXPECTED
    assert not any(answer.fault for own in sheet.answers.values() for answer in own.values())


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1252", ["Étudiante Première", "Schüler Größe", "Niño João", "Søren Åse"]),
        ("cp1250", ["Studentka Łódź", "Słuchacz Śląski", "Žák Třetí"]),
        ("cp1254", ["Öğrenci Işık", "Öğrenci Beş"]),
        ("mac_roman", ["Étudiante Première", "Schüler Zwölf"]),
        ("cp850", ["Schüler Zwölf", "Étudiante Première"]),
        ("cp1251", ["Студент Первый", "Студентка Вторая", "Студент Третий"]),
        ("cp1253", ["Φοιτητής Πρώτος", "Φοιτήτρια Δεύτερη"]),
        ("gbk", ["学生一", "学生二", "学生三"]),
        ("cp932", ["学生 いち", "学生 サン"]),
        ("cp949", ["학생 하나", "학생 다섯"]),
    ],
)
def test_a_legacy_code_page_is_recognised_and_reported(page, names):
    text = "student_id,name\n" + "".join(f"{n},{name}\n" for n, name in enumerate(names))
    roster = read_roster(text.encode(page), "roster.csv")
    assert [student.name for student in roster.students] == names
    assert "was read as" in notes(roster)


@pytest.mark.parametrize(
    "text",
    [
        *("03-Apr", "4-Mar", "Mar-04", "03. Apr", "3-avr.", "04-Mrz", "3月4日", "3/4/2026"),
        *("2026-03-04", "04.03.2026", "2026-03-04 00:00:00", "03:04:00"),
    ],
)
def test_a_date_that_excel_wrote_into_a_csv_is_a_fault(text):
    answer = read(f"{HEAD}00417,,1,{text}\n").answers["00417"]["Q1.MAB"]
    assert answer.text == text
    assert answer.fault.startswith("cell D2 was made a date")


@pytest.mark.parametrize(
    "text", ["#DIV/0!", "#NAME?", "#N/A", "#VALUE!", "#WERT!", "#¡DIV/0!", "Err:502", "#####"]
)
def test_an_error_value_in_a_csv_is_a_fault(text):
    fault = read(f"{HEAD}00417,,{text},1\n").answers["00417"]["Q1.thetaB"].fault
    assert fault.startswith(f"cell C2 holds the error value {text}")


@pytest.mark.parametrize(
    "text", ["3/4", "1 1/2", "1.234.567", "12 m", "3 MN", "5 mm", "NA", "nan", "2 marks", "1e-3"]
)
def test_other_text_goes_to_the_marker_as_it_is(text):
    answer = read(f"{HEAD}00417,,{text},\n").answers["00417"]["Q1.thetaB"]
    assert (answer.text, answer.fault) == (text, None)


@pytest.mark.parametrize(("other", "decimal"), [("12,5", "comma"), ("12.5", "point"), ("7", None)])
def test_the_other_cells_settle_the_decimal_mark(other, decimal):
    sheet = read(f"student_id;fee;Q1.thetaB;Q1.MAB\n00417;9.99;1,234;\n20931;1,5;;{other}\n")
    assert sheet.answers["00417"]["Q1.thetaB"].decimal == decimal


def test_a_quoted_answer_may_run_over_lines():
    sheet = read(f'{HEAD}00417,,"It sways,\nso, by symmetry, 5"" at most",1\n20931,,#N/A,\n')
    assert typed(sheet)["00417"]["Q1.thetaB"] == 'It sways,\nso, by symmetry, 5" at most'
    assert "cell C3" in sheet.answers["20931"]["Q1.thetaB"].fault


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (HEAD + '00417,,"12,5\n20931,,1,2\n', "row 2: a quotation mark is not closed"),
        (HEAD + '00417,,"12,5\n20931,,1",2\n', "row 2: a quotation mark is not closed"),
        (HEAD + "00417,,1,2\n20931,,12,5,7\n", "row 3: more cells than the header's 4"),
        (HEAD + "00417,,1,2\n20931,,12,5,\n", "row 3: more cells than the header's 4"),
        (HEAD + "20931,,12,5,\n00417,Student, P,1,2\n20958,,1,2\n", "rows 2, 3: more cells"),
        ("student_id,Q1.MAB,q1.mab\n00417,1,2\n", "columns B and C are both headed Q1.MAB"),
        ("student_id,item,answer,Answer\n00417,Q1.MAB,1,2\n", "columns C and D are both"),
        ("name,Q1.MAB\nStudent Two,2\n", "no column headed student_id or email"),
        ("student_id,Q1,total\n00417,1,1\n", "Head the columns Q1.thetaB, Q1.MAB"),
        ("student_id,item,answer\n00417,Q9.x,1\n", "names no item of this exam"),
        ("00417,1,2\n", "no header row"),
        ("", "is empty"),
        ("\ufeff \r\n", "is empty"),
        ("<!DOCTYPE html><title>Sign in</title>", "is a web page"),
        ("<table><tr><td>student_id</td></tr></table>".encode("utf-16"), "is a web page"),
        ('{"00417": {"Q1.MAB": 1}}', "JSON"),
        (b"%PDF-1.7\n\xe2\xe3", "is a PDF"),
        (b"\x89PNG\r\n", "is a picture"),
        (bytes(range(256)) * 4, "not a spreadsheet or a text file"),
        (CLEAN.encode("utf-16")[:-1], "line 3: the text stops being UTF-16"),
        (CLEAN.encode() + b"20958,\xe9,1,2\n", "line 4: the text stops being UTF-8"),
    ],
)
def test_a_bad_file_is_refused_with_its_place_and_cause(data, said):
    assert said in refusal(data)


def test_an_empty_twin_of_a_column_and_columns_about_it_are_listed_as_unused():
    sheet = read("student_id,Q1.MAB,Q1.MAB,Q1.MAB score,Q1.thetB,\n00417,,5,1,7,late\n")
    assert typed(sheet) == {"00417": {"Q1.MAB": "5"}}
    assert sheet.notes == (
        'Columns not used: "Q1.MAB", "Q1.MAB score", "Q1.thetB" (is it Q1.thetaB?), '
        "F (no heading).",
        "No column for: Q1.thetaB.",
    )


def test_items_that_differ_only_in_their_dots_are_kept_apart():
    items = ["Q1.K.1.12", "Q1.K.11.2", "Q1.K.1.1"]
    sheet = read("student_id,Q1.K.11.2: a,Q1.K.1.12,Q1.K.1.1.1\n00417,1,2,3\n", items=items)
    assert typed(sheet) == {"00417": {"Q1.K.11.2": "1", "Q1.K.1.12": "2"}}


def test_an_unknown_item_of_a_long_sheet_is_reported():
    sheet = read("student_id,item,answer\n00417,Q1.MAB,1\n00417,Q1.theta,2\n")
    assert '"Q1.theta" in row 3 (is it Q1.thetaB?)' in notes(sheet)


def test_limits(monkeypatch):
    assert "limit of 2,000 columns" in refusal(HEAD + "x," * 2001)
    assert "limit of 50 MB" in refusal(bytes(limits.MAX_BYTES + 1))
    monkeypatch.setattr(limits, "MAX_ROWS", 3)
    assert typed(read(CLEAN)) == EXPECTED
    assert "limit of 3 rows" in refusal(CLEAN + "20958,,1,2\n")
