"""Which texts name an instrument, which days count, and where a doubt is told. t5 may be 32 µm."""

import json
from pathlib import Path

import pytest

import qa
from qa.deliveries import journal
from qa.deliveries.bench import Bench
from qa.instruments.instrument import days_after, today
from qa.register.database import opened
from qa.specification.instrument_ids import ids_named, our_keys
from tests.deliveries import received, runout, trace

IDS = "DG-8", "DG-80", "DG-8 A", "12", "Laser", "MIC-A"


@pytest.fixture
def desk(calibrate, tmp_path):
    with opened(Path("register.sqlite")) as connection:
        yield Bench(connection, tmp_path / "layouts", "Ann")


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("dg 8", ["DG-8"]),
        ("Gauge (DG\u20138).", ["DG-8"]),
        ("DG-8 0.001 mm", ["DG-8"]),
        ("DG80, DG8", ["DG-8", "DG-80"]),
        ("Gauge DG-8 A", ["DG-8 A"]),
        ("DG-8 and mic a", ["DG-8", "MIC-A"]),
        ("DG-800, ADG-8, DG-8.1, DG-8-2, DG-8b", []),
        ("Laser tracker 12", []),
        ("laser; 12", ["Laser", "12"]),
    ],
)
def test_an_id_is_named_as_a_word(text, named):
    assert ids_named(our_keys("us", text), IDS) == named


def test_a_bad_calibration_reaches_a_document_that_names_it_loosely(bench, issue, calibrate, screwqa):
    assert issue(bench(instrument="Dial gauge DG8"))[0] == 0
    screwqa("instruments", "add", "DG-8", "--description", "Dial gauge")
    calibrate("2026-01-12", "2027-01-12", name="DG-8")
    assert "in doubt" not in screwqa("verify", "document-1.pdf")[1]
    calibrate("2026-06-01", name="DG-8")
    assert len(json.loads(screwqa("instruments", "search", "DG-8", "--json")[1])["documents"]) == 1
    status, said, _ = screwqa("verify", "document-1.pdf", "--json")
    assert (status, json.loads(said)["status"], "in doubt" in said) == (0, "in-force", True)
    calibrate("2026-04-01", "2027-04-01", name="DG-8")
    assert "in doubt" not in screwqa("verify", "document-1.pdf")[1]


@pytest.mark.parametrize(
    ("due", "receipt", "whose", "is_held"),
    [
        ("2026-03-30", "", "us", True),
        ("2199-01-01", "", "us", False),
        ("2199-01-01", "2026-03-25", "us", True),
        ("2026-03-30", "2026-03-24", "us", False),
        ("2026-03-30", "2026-03-25", "supplier", False),
    ],
)
def test_our_measurement_before_the_day_of_receipt(desk, calibrate, due, receipt, whose, is_held):
    calibrate("2026-01-12", due)
    work = received(desk, 1, runout("A1", instrument="DG-7", measured_by=whose), received=receipt)
    assert ["correct one of the two days" in lack for lack in work.draft().lacks] == [True] * is_held


def test_each_reading_goes_by_the_day_on_which_it_was_typed(desk, calibrate, monkeypatch):
    calibrate("2026-01-12", today())
    work = received(desk, 2, trace("A1"), trace("A2"))
    work.set({"our.instrument": "DG-7"})
    work.type("A1", {"reading.t5": "20 µm"})
    tomorrow = days_after(today(), 1)
    monkeypatch.setattr(journal, "now", lambda: f"{tomorrow}T08:00:00+00:00")
    work.type("A2", {"reading.t5": "20 µm"})
    with pytest.raises(qa.InputError, match=f"not in calibration on {tomorrow}"):
        work.issue()
    work.set({"our.date": ""})
    work.set({"our.date": today()})
    assert work.issue() == 3
