import json
import shutil
import subprocess
import sys

import pytest

import qa
from measurements.containers.files import File
from qa.layouts.saved import import_layout, layout_faults, layouts_in_force, set_retired
from qa.register.database import opened
from qa.register.layouts import folder_beside, kept_layouts
from qa.register.location import register_path
from qa.register.revisions import every_revision
from tests.helpers import ROOT

FORM = "Lead test record\n\nStation;Head A;Head B\n0;0;7\n100;2;9\n200;3;8\n"
LAYOUT = 'texts = ["Lead test record"]\n[[tables]]\ncolumns = "position:mm,deviation:um,-"\n'
NEWER = LAYOUT + '[words]\n"Spindle" = "serial"\n'


@pytest.fixture
def folder():
    (path := folder_beside(register_path(None))).mkdir(parents=True)
    (path / "acme.toml").write_text(LAYOUT)
    return path


@pytest.fixture
def connection():
    with opened(register_path(None), create=True) as register:
        yield register


def test_a_file_is_taken_in_once_and_again_when_it_changes(connection, folder):
    assert layouts_in_force(connection, folder) == [File("acme", LAYOUT.encode())]
    changes = connection.total_changes
    shutil.copy(folder / "acme.toml", folder / "copy.toml")
    assert (len(layouts_in_force(connection, folder)), connection.total_changes) == (1, changes)
    for text in (NEWER, LAYOUT):
        (folder / "acme.toml").write_text(text)
        assert layouts_in_force(connection, folder) == [File("acme", text.encode())]
    assert [revision.number for revision in every_revision(connection, "layout")] == [1, 2, 3]


def test_a_retired_layout_stays_retired_when_its_file_changes(connection, folder):
    layouts_in_force(connection, folder)
    set_retired(connection, "acme", "Ann", is_retired=True)
    assert kept_layouts((), register_path(None)) == []
    (folder / "acme.toml").write_text(NEWER)
    assert kept_layouts((), register_path(None)) == layouts_in_force(connection, folder) == []
    set_retired(connection, "Acme", "Ann", is_retired=False)
    assert layouts_in_force(connection, folder) == [File("acme", NEWER.encode())]


def test_a_broken_file_is_named_and_stops_nothing(connection, folder):
    (folder / "broken.toml").write_text("texts = 5")
    (folder / "folder.toml").mkdir()
    assert [file.name for file in layouts_in_force(connection, folder)] == ["acme"]
    faults = " ".join(layout_faults(folder))
    assert ("broken.toml, line 1: texts is a list" in faults, "folder.toml: this is a folder" in faults) == (True, True)


def test_a_newer_revision_outranks_its_older_file_and_a_changed_file_outranks_it(connection, folder):
    layouts_in_force(connection, folder)
    import_layout(connection, File("acme.toml", NEWER.encode()), "Ann")
    assert kept_layouts((), register_path(None)) == [File("acme", NEWER.encode())]
    (folder / "acme.toml").write_text(LAYOUT + "# edited")
    assert [file.content[-6:] for file in kept_layouts((), register_path(None))] == [b"edited"]


def test_an_imported_layout_applies_everywhere_and_is_cited_by_its_title(screwqa, tmp_path):
    (tmp_path / "a.csv").write_text(FORM)
    (tmp_path / "Acme lead.toml").write_text(LAYOUT)
    assert screwqa("layouts", "import", "Acme lead.toml")[:2] == (0, "Imported: Acme lead, revision 1\n")
    before = register_path(None).read_bytes()
    record = json.loads(screwqa("inspect", "a.csv", "--class", "5", "--json")[1])
    assert [aside["by"] for aside in record["set_aside"]] == ["the layout 'Acme lead'"]
    assert qa.inspect(tmp_path / "a.csv", fields={"class": 5}).layouts[0].name == "Acme lead"
    assert register_path(None).read_bytes() == before
    assert screwqa("layouts", "export", "acme lead", "out.toml")[0] == 0
    assert (tmp_path / "out.toml").read_text() == LAYOUT
    assert "Did you mean 'Acme lead'?" in screwqa("layouts", "retire", "acme led")[2]
    screwqa("layouts", "retire", "Acme lead")
    assert screwqa("layouts", "list")[1].endswith(", retired\n")
    assert screwqa("inspect", "a.csv", "--class", "5")[0] == 2


def test_inspecting_neither_creates_nor_migrates_a_register(folder):
    register = register_path(None)
    code = "import sys; from qa.register.layouts import *; kept_layouts((), Path(sys.argv[1])); print(*sys.modules)"
    imported = subprocess.run(
        [sys.executable, "-c", code, register], capture_output=True, text=True, check=True, cwd=ROOT
    )
    assert ("sqlite3" in imported.stdout, register.exists()) == (False, False)
    old = ROOT / "tests" / "stored" / "register-1" / "register.sqlite"
    shutil.copy(old, register)
    assert [file.name for file in kept_layouts((), register)] == ["acme.toml"]
    assert register.read_bytes() == old.read_bytes()
