"""Small files to read, and a class to match them to."""

import csv
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from grader.errors import Refusal
from grader.gradebook import Student
from grader.sheets.answers import read_answers

SAMPLES = Path(__file__).parent / "samples"
ITEMS = ("Q1.thetaB", "Q1.MAB")
HEADER = ["student_id", "name", *ITEMS]
STUDENTS = (
    Student("00417", "Student, Première", "s1@example.edu"),
    Student("20931", "Student Two", "s2@example.edu"),
    Student("20958", "学生三", "s3@example.edu"),
)


def sample(name):
    return (SAMPLES / name).read_bytes()


def read(data, students=STUDENTS, items=ITEMS, **options):
    data = data.encode() if isinstance(data, str) else data
    return read_answers(data, "answers", items, students, **options)


def typed(sheet):
    return {
        student: {item: answer.text for item, answer in own.items()}
        for student, own in sheet.answers.items()
    }


def notes(result):
    return "\n".join(result.notes)


def refusal(data, **options):
    with pytest.raises(Refusal) as caught:
        read(data, **options)
    return str(caught.value)


def workbook(*rows, edit=None, **worksheets):
    """An xlsx of one worksheet's rows, or of several by name; `edit` is given the last."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, own in (worksheets or {"Sheet1": rows}).items():
        sheet = book.create_sheet(name)
        for row in own:
            sheet.append(row)
    if edit:
        edit(sheet)
    book.save(output := io.BytesIO())
    return output.getvalue()


def with_member(data, member, change):
    """The archive with one member's text changed."""
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            content = old.read(name)
            new.writestr(name, change(content.decode()) if name == member else content)
    return output.getvalue()


def csv_rows(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def opened(data):
    return openpyxl.load_workbook(io.BytesIO(data))
