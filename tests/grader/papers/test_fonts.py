from pathlib import Path

import pytest
import typst

from grader.errors import Refusal
from grader.gradebook import Student
from grader.papers.typesetter import Typesetter
from tests.grader.papers.reading import exam_of, question, text, typeset, typesetter

# DejaVu Sans has the Tifinagh script, and Typst's own fonts do not.
TIFINAGH = "ⵜⴰⵎⴰ"


def test_names_in_latin_greek_and_cyrillic_need_no_font():
    assert typesetter().unprintable("Zoë Łukasz Nguyễn Şule Δήμητρα Юлия 6⅔ kN·m³") == ""


def test_a_name_that_no_font_has_is_warned_of():
    _, (warning,) = typeset(exam_of(question()), student=Student("s07", "李明", ""))
    assert "s07" in warning
    assert "--font" in warning


def test_so_is_a_character_of_a_question():
    _, (warning,) = typeset(exam_of(question(text="The 梁 is level.")))
    assert "梁 (U+6881)" in warning


def test_a_supplied_font_prints_the_name(poppler, missing):
    paths = [each.path for each in typst.Fonts().fonts() if each.family == "DejaVu Sans"]
    if not paths:
        missing("the DejaVu Sans font is not installed")
    student = Student("s07", TIFINAGH, "")
    assert len(typeset(exam_of(question()), student=student)[1]) == 1
    supplied = Typesetter([Path(paths[0])], installed_fonts=False)
    pdf, warnings = typeset(exam_of(question()), student=student, fonts=supplied)
    assert warnings == []
    assert TIFINAGH in text(pdf)


@pytest.mark.parametrize("name", ["broken.ttf", "notes.txt", ""])
def test_what_is_no_font_is_refused(tmp_path, name):
    if name:
        (tmp_path / name).write_text("not a font")
    with pytest.raises(Refusal, match="holds no font"):
        Typesetter([tmp_path / name])
