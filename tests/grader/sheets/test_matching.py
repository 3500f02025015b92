from datetime import datetime

import pytest

from grader.gradebook import Student
from tests.grader.sheets.files import STUDENTS, notes, read, refusal, sample, typed, workbook

HEAD = "student_id,Q1.MAB\n"


def test_google_forms_latest_row_wins_and_is_reported():
    sheet = read(sample("google-forms.csv"))
    assert typed(sheet) == {
        "00417": {"Q1.thetaB": "-20.3/EI", "Q1.MAB": "-66.8 kNm"},
        "20931": {"Q1.thetaB": "-20.3"},
    }
    assert "00417 (Student, Première): row 4, not row 2" in notes(sheet)


@pytest.mark.parametrize("times", ["Start time,Completion time", "Aloitusaika,Valmistumisaika"])
def test_microsoft_forms_id_is_not_the_students(times):
    data = sample("microsoft-forms.csv").replace(b"Start time,Completion time", times.encode())
    sheet = read(data, [*STUDENTS, Student("1", "Student 01"), Student("2", "Student 02")])
    assert typed(sheet) == {
        "00417": {"Q1.thetaB": "–20.3", "Q1.MAB": "-66.8 kN·m"},
        "20931": {"Q1.thetaB": "-20.3", "Q1.MAB": "-60"},
    }
    assert '"Points - Q1.MAB: end moment at A"' in notes(sheet)


def test_an_anonymous_form_matches_by_the_id_that_it_asked_for():
    head = "ID,Start time,Completion time,Email,Name,What is your student number?,Q1.MAB\n"
    assert typed(read(head + "1,,,anonymous,,20931,5\n")) == {"20931": {"Q1.MAB": "5"}}
    assert "row 2: there is no student id or email" in refusal(head + "1,,,anonymous,,,5\n")


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("2/16/2026 10:02:11", "2/16/2026 9:41:07"),
        ("12/14/26 1:05:00 PM", "12/14/26 12:30:00 PM"),
        ("2026/10/04 10:15:00 AM GMT+1", "2026/10/04 1:15:00 PM GMT+5:30"),
        ("01/12/2026 09:00:00", "30/11/2026 09:00:00"),
        ("01.12.2026 09:00", "30.11.2026 23:00"),
        ("2026-12-14T10:00:00Z", "2026-12-14T10:30:00+01:00"),
        (datetime(2026, 12, 14, 10), datetime(2026, 12, 14)),  # noqa: DTZ001
        (46370.5, 46370.25),
    ],
)
def test_the_latest_row_is_found_by_its_time_and_stands_whole(later, earlier):
    header = ["Timestamp", "Email Address", "Q1.MAB", "Q1.thetaB"]
    data = workbook(header, [later, "s1@example.edu", "new"], [earlier, "s1@example.edu", "a", "b"])
    assert typed(read(data)) == {"00417": {"Q1.MAB": "new"}}


@pytest.mark.parametrize("times", [("3/4/2026 9:00", "4/3/2026 9:00"), ("soon", "")])
def test_where_times_do_not_tell_the_lowest_row_stands_and_the_note_says_so(times):
    sheet = read("Timestamp,student_id,Q1.MAB\n{},20931,1\n{},20931,2\n".format(*times))
    assert typed(sheet) == {"20931": {"Q1.MAB": "2"}}
    assert "the times do not tell" in notes(sheet)


def test_lost_leading_zeros_match_and_are_reported():
    sheet = read(HEAD + "417,5\n")
    assert typed(sheet) == {"00417": {"Q1.MAB": "5"}}
    assert "row 2: 417 was taken as 00417" in notes(sheet)


def test_lost_leading_zeros_do_not_match_when_two_fit_but_an_exact_id_does():
    students = [*STUDENTS, Student("0417", "Student 04")]
    said = refusal(HEAD + "417,5\n", students=students)
    assert '"417" fits 00417 (Student, Première) and 0417 (Student 04)' in said
    assert list(read(HEAD + "0417,5\n", students).answers) == ["0417"]


def test_an_email_may_stand_in_the_column_of_ids():
    assert list(read(HEAD + " S3@Example.edu ,5\n").answers) == ["20958"]


def test_an_email_that_starts_with_an_id_matches_only_where_the_roster_has_no_email():
    text = "email,Q1.MAB\n20931@example.edu,5\n"
    assert "was taken as the id 20931" in notes(read(text, [Student("20931", "Student Two")]))
    assert "is not on the roster" in refusal(text)


def test_a_mistyped_id_gives_way_to_the_email_and_is_reported():
    sheet = read("student_id,email,Q1.MAB\n29031,s2@example.edu,5\n")
    assert list(sheet.answers) == ["20931"]
    assert '"29031" is not on the roster, so the row went to 20931' in notes(sheet)


def test_an_id_beside_another_students_name_is_reported():
    sheet = read("student_id,name,Q1.MAB\n20931,Premiere Student,5\n")
    assert "the id is of 20931 (Student Two), but the name of 00417" in notes(sheet)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (HEAD + "20985,5\n", 'row 2: "20985" is not on the roster; the nearest is 20958 (学生三)'),
        ("email,Q1.MAB\ns2@exmaple.edu,5\n", "the nearest is s2@example.edu, 20931"),
        (
            "student_id,name,Q1.MAB\n,Two Student,5\n",
            "no student id or email; the nearest is 20931",
        ),
        (HEAD + "2.02E+11,5\n", "row 2: the id 2.02E+11 was rounded by a spreadsheet"),
        (HEAD + "00417,5\n20931,1\n417,6\n", "rows 2, 4: 00417 (Student, Première) appears more"),
        ("student_id,item,answer\n20931,Q1.MAB,1\n20931,Q1.MAB,2\n", "has Q1.MAB more than once"),
        ("student_id,email,Q1.MAB\n20931,s3@example.edu,5\n", 'but "s3@example.edu" fits 20958'),
        ("student_id,name,Q1.MAB\n,Min Student,5\n", "row 2: there is no student id"),
        (HEAD + "max.student,5\n", '"max.student" is not on the roster'),
    ],
)
def test_an_unknown_or_doubled_student_stops_the_import(text, said):
    message = refusal(text)
    assert said in message
    assert "--skip-unmatched" in message


def test_skip_unmatched_goes_on_without_every_row_of_theirs():
    sheet = read(HEAD + "00417,1\n99999,2\n20931,3\n00417,4\n", skip_unmatched=True)
    assert typed(sheet) == {"20931": {"Q1.MAB": "3"}}
    assert 'row 3: "99999" is not on the roster' in notes(sheet)
    assert "rows 2, 5: 00417" in notes(sheet)


def test_a_long_list_of_strangers_is_cut_short():
    message = refusal(HEAD + "".join(f"x{n},1\n" for n in range(500)))
    assert "and 480 more" in message
    assert len(message.splitlines()) == 23


def test_an_empty_row_or_the_word_absent_is_not_an_attempt():
    sheet = read("student_id,Q1.MAB,Q1.thetaB\n00417,,\n20931,ABSENT,\n20958,0,\n")
    assert typed(sheet) == {"20958": {"Q1.MAB": "0"}}
    assert sheet.notes == ("No answers in row 2.", "Marked absent in row 3.")


def test_a_student_whose_id_reads_like_a_totals_row_is_kept():
    assert list(read(HEAD + "max,5\nTotal,5\n", [Student("max", "Student 07")]).answers) == ["max"]
