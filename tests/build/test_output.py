import pytest

from crewline_build import BuildError
from crewline_build.cache import read_tree
from crewline_build.output import RECORD, write_site


def test_a_new_build_replaces_its_own_files_and_keeps_everyone_elses(tmp_path):
    write_site(tmp_path, {"assets/old.js": b"old", "index.html": b"first"})
    (tmp_path / "CNAME").write_bytes(b"mine")
    (tmp_path / "assets" / "logo.png").write_bytes(b"mine too")

    write_site(tmp_path, {"assets/new.js": b"new", "index.html": b"second"})

    assert read_tree(tmp_path) == {
        "CNAME": b"mine",
        "assets/logo.png": b"mine too",
        "assets/new.js": b"new",
        "index.html": b"second",
    }


def test_someone_elses_page_is_not_overwritten(tmp_path):
    (tmp_path / "index.html").write_bytes(b"my home page")
    with pytest.raises(BuildError, match=r"index\.html is not from an earlier build"):
        write_site(tmp_path, {"assets/new.js": b"new", "index.html": b"ours"})
    assert read_tree(tmp_path) == {"index.html": b"my home page"}


def test_a_damaged_record_deletes_nothing_outside_the_folder(tmp_path):
    out, neighbour = tmp_path / "site", tmp_path / "notes.txt"
    neighbour.write_text("mine")
    out.mkdir()
    (out / RECORD).write_text(f"../notes.txt\n{neighbour}\n\n.\n")
    write_site(out, {"index.html": b"ours"})
    assert neighbour.read_text() == "mine"


def test_a_file_is_no_folder(tmp_path):
    (tmp_path / "site").write_text("mine")
    with pytest.raises(BuildError, match="not a folder"):
        write_site(tmp_path / "site", {"index.html": b"ours"})
