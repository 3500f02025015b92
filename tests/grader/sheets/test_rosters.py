import pytest

from grader.errors import Refusal
from grader.gradebook import Student
from grader.sheets.rosters import read_roster
from tests.grader.sheets.files import STUDENTS, notes, sample, workbook

IDS = ["00417", "20931", "20958"]
NAMES = ["Première Student", "Student Two", "三 学生"]
EMAILS = ["s1@example.edu", "s2@example.edu", "s3@example.edu"]


def roster(text):
    return read_roster(text.encode() if isinstance(text, str) else text, "roster")


def test_the_plain_roster_needs_no_remark():
    found = roster(sample("roster.csv"))
    assert (found.students, found.notes) == (STUDENTS, ())


@pytest.mark.parametrize(
    ("name", "ids", "names", "emails"),
    [
        ("canvas.csv", IDS, ["Student, Première", "Two, Student", "学生三"], [""] * 3),
        ("blackboard.xls", IDS, NAMES, [""] * 3),
        ("brightspace.csv", IDS, NAMES, [""] * 3),
        ("moodle.csv", ["00417", "s2@example.edu", "20958"], NAMES, EMAILS),
    ],
)
def test_each_lms_download_is_a_roster(name, ids, names, emails):
    assert roster(sample(name)).students == tuple(map(Student, ids, names, emails))


@pytest.mark.parametrize(
    "header",
    [
        "Vorname,Nachname,ID-Nummer,Institution,Abteilung,E-Mail-Adresse,a,b,c",
        "Prénom,Nom,Numéro d’identification,Institution,Département,Adresse de courriel,a,b,c",
        "Etunimi,Sukunimi,Tunnistenumero,Laitos,Osasto,Sähköpostiosoite,Koe,Summa,Ladattu",
    ],
)
def test_moodle_in_other_languages(header):
    found = roster(header + "\n" + sample("moodle.csv").decode().partition("\n")[2])
    assert found.students == roster(sample("moodle.csv")).students
    assert "known by email or username: s2@example.edu (row 3)" in notes(found)


def test_canvas_without_sis_ids_falls_back_on_the_login_and_not_its_own_number():
    text = "Student,ID,SIS Login ID,Section\n    Points Possible,,,\nStudent 07,5101,s7,A\n"
    assert roster(text).students == (Student("s7", "Student 07"),)


def test_blackboards_preview_user_is_no_student():
    text = "Last Name,First Name,Username,Student ID\n07,Student,s7,7\nP,U,t_previewuser,\n"
    assert roster(text).students == (Student("7", "Student 07"),)


def test_texts_that_a_table_library_would_convert_stay_as_they_are():
    found = roster("student_id,name\n00123,NA\n1e5,None\n12-03-2026,=1+1\n7,May 3\n")
    assert [(each.student_id, each.name) for each in found.students] == [
        ("00123", "NA"),
        ("1e5", "None"),
        ("12-03-2026", "=1+1"),
        ("7", "May 3"),
    ]


def test_a_title_a_footnote_and_a_total_are_not_students():
    text = (
        "Student numbers and emails\n\nStudent ID,Name\n7,Student 07\nTotal,1\nPrinted on 3 May\n"
    )
    assert roster(text).students == (Student("7", "Student 07"),)


def test_a_list_of_ids_alone_will_do():
    assert roster("student_id\n007\n008\n").students == (Student("007", ""), Student("008", ""))


def test_an_id_shown_with_zeros_by_its_format_keeps_them():
    def pad(sheet):
        sheet["A2"].number_format = "00000"

    rows = ["student_id", "name"], [417, "Student 01"], [20931, "Student 02"]
    assert [each.student_id for each in roster(workbook(*rows, edit=pad)).students] == IDS[:2]
    assert "lost leading zeros" in notes(roster(workbook(*rows)))


def test_a_shared_email_is_reported():
    found = roster("student_id,name,email\n1,A,x@example.edu\n2,B,X@example.edu\n")
    assert "matches neither student: rows 2, 3" in notes(found)


@pytest.mark.parametrize(
    ("data", "said"),
    [
        ("student_id,name\ns1,A\ns2,B\nS1,C\n", 'rows 2, 4: the id "s1" is doubled'),
        ("student_id,name\n1,A\n,B\n", 'row 3: "B" has no student id or email'),
        ("student_id,name\n2.02E+11,A\n", "row 2: the id 2.02E+11 was rounded"),
        ("student_id,name\n#N/A,A\n", "cell A2 holds the error value #N/A"),
        ('student_id,name\n"1\n2",A\n', "holds a line break"),
        ("student_id,name,email\n1,Student, A,a@example.edu\n", "row 2: more cells"),
        ("student_id,name\n", "no students"),
        ("name,group\nA,1\n", "no column of student ids or emails"),
        (workbook(["student_id", "name"], ["=A1", "A"]), "cell A2 holds a formula with no value"),
    ],
)
def test_a_bad_roster_is_refused(data, said):
    with pytest.raises(Refusal) as caught:
        roster(data)
    assert said in str(caught.value)
