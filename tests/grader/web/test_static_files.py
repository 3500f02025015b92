import re
from pathlib import Path

from grader.web import static_files


def test_a_pages_files_are_kept_for_ever_and_replayed_whole(client, app):
    address = re.search(r'href="([^"]+kingpost.css)"', client.get("/").text)[1]
    first, again = client.get(address), client.get(address)
    assert first.data == again.data
    assert Path(app.static_folder, "css/sitting.css").read_bytes() in first.data
    assert "immutable" in again.headers["Cache-Control"]
    assert again.headers["X-Content-Type-Options"] == "nosniff"
    assert client.get(address.replace("kingpost", "absent")).status_code == 404


def test_a_request_for_part_of_a_file_does_not_spoil_it_for_others(client):
    address = f"{static_files.address()}/paper.js"
    client.get(address, headers={"Range": "bytes=0-9"})
    assert len(client.get(address).data) > 10


def test_no_file_needs_a_further_request(client, app):
    for path in Path(app.static_folder).glob("*.*"):
        text = client.get(f"{static_files.address()}/{path.name}").text
        assert not re.search(r"^(@?import|export)\b", text, re.MULTILINE), path.name


def test_a_changed_file_changes_the_address(tmp_path, monkeypatch):
    monkeypatch.setattr(static_files, "_FOLDER", tmp_path)
    (tmp_path / "paper.js").write_text("old")
    before = static_files.address()
    (tmp_path / "paper.js").write_text("new")
    assert static_files.address() != before
