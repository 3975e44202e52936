"""The default register's place, on an imitated Windows."""

import pytest

from qa.register import location
from qa.register.location import register_path

PACKAGE = "AppData/Local/Packages/PythonSoftwareFoundation.Python.3.11_qbz5n2kfra8p0/LocalCache/Local/screwqa"


@pytest.fixture
def home(bench, tmp_path, monkeypatch):
    monkeypatch.delenv("SCREWQA_REGISTER")
    monkeypatch.setattr(location, "_is_windows", lambda: True)
    monkeypatch.setattr("pathlib.Path.home", lambda: tmp_path)
    monkeypatch.setattr("platformdirs.user_data_path", lambda name, appauthor: tmp_path / "AppData/Local" / name)
    return tmp_path


def test_a_new_register_is_outside_appdata(home, bench, issue):
    assert issue(bench())[::2] == (0, "")
    assert ((home / "screwqa-register/register.sqlite").exists(), (home / "AppData").exists()) == (True, False)


@pytest.mark.parametrize("folder", ["AppData/Local/screwqa", PACKAGE])
def test_an_existing_one_is_found_until_it_is_moved(home, bench, issue, screwqa, folder):
    issue(bench("A1"), "--register", home / folder / "register.sqlite")
    status, _, errors = issue(bench("A2"))
    assert (status, "Windows deletes the folder" in errors) == (0, folder == PACKAGE)
    (home / folder).rename(home / "screwqa-register")
    assert screwqa("register", "check")[1].endswith("without a gap: 2\n")


def test_layouts_without_a_register_are_still_found(home):
    (home / "AppData/Local/screwqa/layouts").mkdir(parents=True)
    assert register_path(None) == home / "AppData/Local/screwqa/register.sqlite"


def test_other_systems_keep_the_data_folder(home, monkeypatch):
    monkeypatch.setattr(location, "_is_windows", lambda: False)
    assert register_path(None) == home / "AppData/Local/screwqa/register.sqlite"
