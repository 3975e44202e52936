"""The instruments' commands, and the search after a bad calibration."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import openpyxl
import pytest

from qa.instruments.instrument import days_after, today
from tests.helpers import ROOT


def found(screwqa, *flags, name="DG-7"):
    return json.loads(screwqa("instruments", "search", name, "--json", *flags)[1])


def test_the_search_has_what_was_measured_since_the_last_good_calibration(bench, issue, screwqa, deliver, store):
    for serial, date in {"early": "2026-01-11", "first": "2026-01-12", "late": "2026-06-02"}.items():
        issue(bench(serial, instrument="Blocks; gauge 1", date=date))
    issue(bench("theirs", instrument="Gauge 1", measured_by="supplier"))
    issue(bench("other", instrument="Gauge 10"))
    store(deliver(20), "--lot-size", 1, "--set", "instrument=GAUGE 1")
    screwqa("register", "amend", 2, "--reason", "Customer", "--set", "customer=Other")
    screwqa("instruments", "add", "Gauge 1", "--description", "Registered afterwards")
    for day, *more in (
        ("2025-01-12", "--due", "2026-01-12"),
        ("2026-01-12", "--due", "2027-01-12"),
        ("2026-06-01", "--out-of-tolerance"),
        ("2026-06-02", "--due", "2027-06-02"),
    ):
        about = "--certificate-number", "K", "--laboratory", "Lab"
        screwqa("instruments", "calibrate", "gauge 1", "--day", day, *about, *more)
    search = found(screwqa, name="Gauge 1")
    assert (search["since"], search["until"]) == ("2026-01-12", "2026-06-01")
    assert [(each["document"]["serial"], each["measured"], each["in_force"]) for each in search["documents"]] == [
        ("first", "2026-01-12", True),
        ("", "2026-03-24", True),
        ("in-0", "2026-03-24", True),
        ("first", "2026-01-12", False),
    ]
    assert len(found(screwqa, "--until", "2026-01", name="Gauge 1")["documents"]) == 3
    assert "Lot report" in screwqa("instruments", "search", "Gauge 1", "--xlsx", "doubt.xlsx")[1]
    assert [row[0] for row in openpyxl.load_workbook("doubt.xlsx").active.values] == ["No.", 8, 7, 6, 2]
    assert screwqa("register", "check")[0] == 0


def test_documents_of_the_first_release_are_found(bench, screwqa):
    shutil.copy(ROOT / "tests" / "stored" / "register-1" / "register.sqlite", "register.sqlite")
    record = json.loads(screwqa("register", "show", 1, "--json")[1])
    screwqa("instruments", "add", name := record["spec"]["instrument"], "--description", "Old")
    oldest = found(screwqa, name=name)["documents"][-1]
    assert (oldest["document"]["number"], oldest["measured"]) == (1, record["spec"]["date"])


def test_what_is_overdue_or_due_comes_first(calibrate, screwqa):
    for name, days in {"A": 31, "B": 30, "C": -1, "D": -2}.items():
        screwqa("instruments", "add", name, "--description", "Gauge")
        calibrate("2020-01-01", days_after(today(), days), name=name)
    screwqa("instruments", "retire", "D")
    listed = json.loads(screwqa("instruments", "list", "--json")[1])["instruments"]
    assert [(each["instrument"]["id"], each["status"], each["is_due"]) for each in listed] == [
        ("DG-7", "not-calibrated", True),
        ("C", "overdue", True),
        ("B", "in-calibration", True),
        ("A", "in-calibration", False),
        ("D", "retired", False),
    ]
    assert "due soon" in screwqa("instruments", "list")[1]


@pytest.mark.parametrize(("typed", "kept"), [("2um", "2 µm"), ("± 0,002 mm", "0.002 mm"), ("1,250 µm", "1.2500 µm")])
def test_a_u_is_kept_as_no_reader_can_mistake_it(calibrate, screwqa, typed, kept):
    assert f"Uncertainty U, t5: {kept}" in screwqa("instruments", "edit", "DG-7", "--uncertainty", f"t5={typed}")[1]


def test_a_certificate_is_kept_once_and_checked(calibrate, screwqa):
    Path("k.pdf").write_bytes(b"the certificate")
    for _ in range(2):
        calibrate("2026-01-12", "2027-01-12", "--certificate", "k.pdf")
    Path("out").mkdir()
    screwqa("instruments", "show", "DG-7", "--certificates", "out")
    assert [path.read_bytes() for path in Path("out").iterdir()] == [b"the certificate"]
    with closing(sqlite3.connect("register.sqlite")) as connection, pytest.raises(sqlite3.IntegrityError):
        connection.execute("DELETE FROM calibrations")
    Path("register.sqlite").write_bytes(Path("register.sqlite").read_bytes().replace(b"the certif", b"THE CERTIF"))
    assert "k.pdf is missing or altered" in screwqa("register", "check")[2]


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("add dg-7 --description Other", "has an instrument DG-7 already"),
        ("add A;B --description Two", "semicolon"),
        ("show DG-8", "no instrument 'DG-8'"),
        ("edit DG-7 --uncertainty t5", "has no '='"),
        ("edit DG-7 --uncertainty t5=2", "with its unit"),
        ("edit DG-7 --uncertainty t5=0um", "cannot be 0"),
        ("edit DG-7 --uncertainty t5=2Nm", "not a unit that fits"),
        ("edit DG-7 --uncertainty v3000=2um", "Did you mean 'v300'"),
        ("strike DG-7 9 --reason Typo", "no calibration 9"),
        ("calibrate DG-7 --day 03/04/2026 --due 2027-01-01", "is no day"),
        ("calibrate DG-7 --day 2199-01-01 --due 2199-02-01", "in the future"),
        ("calibrate DG-7 --day 2026-01-02 --due 2026-01-01", "before the day of calibration"),
        ("calibrate DG-7 --day 2026-01-02", "Due on"),
    ],
)
def test_bad_input(calibrate, screwqa, command, words):
    about = ("--certificate-number", "K", "--laboratory", "Lab") * command.startswith("calibrate")
    status, _, errors = screwqa("instruments", *command.split(), *about)
    assert (status, words in errors) == (2, True), errors
