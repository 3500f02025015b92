import re

import pytest

from grader import practice
from grader.authoring import catalogue, saved_questions
from question_bank import bank
from tests.grader import examples
from tests.grader.web.browsing import form_data
from tests.grader.web.staff.people import shown_link, upload, words

COURSE = "/staff/courses/1"
EDITOR = f"{COURSE}/editor"
PICTURE = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'


def sources(database, name="own"):
    return [version.source for version in saved_questions.history(database, 1, name)]


def test_the_bank_is_listed_whole_and_searched(lecturer):
    def listed(**query):
        page = lecturer.get(f"{COURSE}/questions", **query).text
        return re.findall(r'class="cover" href="[^"]*/([^"/]+)"', page)

    assert sorted(listed()) == sorted(bank.names())
    assert "two-span-beam" in listed(q="TWO-SPAN continuous") and len(listed(q="two-span")) < 20
    shelf = [name for name in bank.names() if bank.path_of(name).parent.name == "influence-lines"]
    assert listed(only="Influence lines") == shelf
    assert listed(q="xyzzy") == []


def test_a_picture_is_drawn_once_and_kept_by_the_browser(lecturer):
    first = lecturer.get(f"{COURSE}/questions/two-span-beam/picture")
    drawn = catalogue.picture.cache_info().misses
    assert lecturer.get(f"{COURSE}/questions/two-span-beam/picture").data == first.data
    assert catalogue.picture.cache_info().misses == drawn
    assert first.mimetype == "image/svg+xml" and "max-age" in first.headers["Cache-Control"]


def test_rolling_gives_other_values_each_with_its_own_key(lecturer):
    lecturer.post(EDITOR, name="own", source=examples.BEAM)
    seen = set()
    for seed in range(3):
        page = words(lecturer.get(f"{COURSE}/questions/own", seed=seed))
        span, load = map(float, re.search(r"span of (\S+) m carries (\S+) kN/m", page).groups())
        assert float(re.search(r"Key (\S+) kN ", page)[1]) == pytest.approx(load * span / 2, 1e-3)
        seen.add((span, load))
    assert len(seen) == 3


def test_a_copy_of_a_built_in_question_is_saved_under_a_free_name(database, lecturer):
    lecturer.submit(f"{EDITOR}?question=two-span-beam&copy=1")
    assert sources(database, "two-span-beam-2") == [
        bank.path_of("two-span-beam").read_text("utf-8")
    ]
    taken = lecturer.post(EDITOR, name="two-span-beam", source="title: Mine")
    assert taken.status_code == 409 and form_data(taken)["source"] == "title: Mine"


def test_every_save_is_a_version_even_one_that_does_not_load(database, lecturer):
    broken = examples.BEAM.replace("to: B", "to: E")
    lecturer.post(EDITOR, name="own", source=examples.BEAM)
    lecturer.submit(f"{EDITOR}?question=own")
    assert "Line 9: " in words(lecturer.submit(f"{EDITOR}?question=own", source=broken))
    lecturer.submit(f"{EDITOR}?question=own&version=1")
    assert sources(database) == [examples.BEAM, broken, examples.BEAM]
    download = lecturer.get(f"{COURSE}/questions/own/yaml", version=2)
    assert download.text == broken
    assert download.headers["Content-Disposition"] == 'attachment; filename="own.yaml"'


def test_two_editors_lose_nothing(database, lecturer):
    lecturer.post(EDITOR, name="own", source="title: One")
    lecturer.post(f"{EDITOR}?question=own", source="title: Theirs", based_on=1)
    clash = lecturer.post(f"{EDITOR}?question=own&version=1", source="title: Mine", based_on=1)
    assert clash.status_code == 409 and "saved version 2 meanwhile" in words(clash)
    lecturer.post(f"{EDITOR}?question=own&version=1", form_data(clash))
    assert sources(database) == ["title: Mine", "title: Theirs", "title: One"]


def test_the_preview_gives_a_figure_or_a_line_and_the_check_its_findings(lecturer):
    assert "<svg" in lecturer.post(f"{EDITOR}/preview", source=examples.BEAM).json["html"]
    broken = examples.BEAM.replace("to: B", "to: E")
    (finding,) = lecturer.post(f"{EDITOR}/preview", source=broken).json["findings"]
    assert (finding["severity"], finding["line"]) == ("error", 9)
    wrong = examples.BEAM + "examples:\n  - {parameters: {L: 6, w: 10}, expected: {R: 31}}\n"
    finding = lecturer.post(f"{EDITOR}/check", source=wrong).json["findings"][0]
    assert (finding["severity"], finding["line"]) == ("error", 18)


def test_an_image_is_kept_from_version_to_version_until_its_line_goes(database, lecturer):
    image = upload("my sketch'.svg", PICTURE)
    page = lecturer.post(EDITOR, name="own", source=examples.CONCEPTS, image=image)
    assert "data:image/svg+xml" in page.text
    lecturer.submit(f"{EDITOR}?question=own", source=form_data(page)["source"] + "# edited\n")
    picture = lecturer.get(f"{COURSE}/questions/own/picture")
    assert (picture.data, picture.headers["Content-Disposition"]) == (PICTURE, "attachment")
    lecturer.submit(f"{EDITOR}?question=own", source=examples.CONCEPTS)
    assert catalogue.text_of(database, 1, "own").files == {}


def test_an_image_with_a_script_is_refused_and_the_text_is_not_lost(database, lecturer):
    image = upload("a.svg", PICTURE.replace(b"/>", b"><script/></svg>"))
    refused = lecturer.post(EDITOR, name="own", source="title: Mine", image=image)
    assert "holds a script" in words(refused) and form_data(refused)["source"] == "title: Mine"
    assert sources(database) == []


def test_a_yaml_file_is_uploaded_in_any_unicode_encoding(database, lecturer):
    lecturer.post(f"{EDITOR}/upload", file=upload("My Beam.yaml", examples.BEAM.encode("utf-16")))
    assert sources(database, "my-beam") == [examples.BEAM]
    assert "not plain text" in words(lecturer.post(f"{EDITOR}/upload", file=upload("a", b"%PDF-")))


def test_an_archived_question_leaves_the_shelves_and_can_come_back(lecturer):
    lecturer.post(EDITOR, name="own", source=examples.CONCEPTS)
    lecturer.post(f"{COURSE}/questions/own/archive")
    assert "/questions/own" not in lecturer.get(f"{COURSE}/questions").text
    assert "/questions/own" in lecturer.get(f"{COURSE}/questions", only="Archived").text
    lecturer.post(f"{COURSE}/questions/own/archive", restore=1)
    assert "/questions/own" in lecturer.get(f"{COURSE}/questions").text


def test_practice_is_opened_held_back_and_closed(database, client, lecturer, issued):
    lecturer.post(EDITOR, name="own", source=examples.BEAM)
    lecturer.post(f"{COURSE}/practice/open", use="two-span-beam")
    page = lecturer.post(f"{COURSE}/practice/open", use="./own.yaml")
    assert "Simply supported beam Held back" in words(page)
    link = shown_link(page)
    assert "Two-span" in client.get(link).text
    lecturer.post(f"{COURSE}/practice/link")
    assert client.get(link).status_code == 404
    lecturer.post(f"{COURSE}/practice/close", name="two-span-beam")
    assert [each.name for each in practice.list_questions(database, 1)] == ["own"]
