"""No pass rests on an instrument that was out of calibration. The parts are measured on 2026-03-24; t5 may be 32 µm."""

import json
from pathlib import Path

import pytest

import qa
from qa.deliveries.amending import open_again
from qa.deliveries.bench import Bench
from qa.register import documents
from qa.register.database import opened
from tests.deliveries import order, received, runout, trace
from tests.helpers import pdf_text, result

GOOD = "2026-01-12", "2027-01-12"
OURS = "--set", "instrument=DG-7"


@pytest.fixture
def desk(calibrate, tmp_path):
    with opened(Path("register.sqlite")) as connection:
        yield Bench(connection, tmp_path / "layouts", "Ann")


def issued(screwqa):
    return json.loads(screwqa("register", "list", "--json")[1])["documents"]


@pytest.mark.parametrize(
    ("calibrations", "cause"),
    [
        ([], "no calibration yet"),
        ([("2026-03-25", "2027-03-25")], "no calibration yet"),
        ([("2026-03-24", "2026-03-24")], ""),
        ([("2025-03-23", "2026-03-23")], "was due on 2026-03-23"),
        ([("2025-03-23", "2026-03-23"), ("2026-04-01", "2027-04-01")], "was due on 2026-03-23"),
        ([GOOD, ("2026-06-01",)], "out of tolerance on 2026-06-01"),
        ([GOOD, ("2026-06-01",), ("2026-06-01", "2027-06-01")], "out of tolerance on 2026-06-01"),
        ([GOOD, ("2026-04-01", "2027-04-01"), ("2026-06-01",)], ""),
        ([GOOD, ("2026-02-01",)], "out of tolerance on 2026-02-01"),
        ([GOOD, ("2026-02-01",), ("2026-02-01", "2027-02-01")], ""),
    ],
)
def test_a_pass_needs_a_calibration_on_its_day(bench, issue, calibrate, screwqa, calibrations, cause):
    for calibration in calibrations:
        calibrate(*calibration)
    status, _, errors = issue(bench(instrument="DG-7"))
    assert (status, cause in errors, len(issued(screwqa))) == ((2, True, 0) if cause else (0, True, 1))


@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ({"instrument": "dg-7"}, 2),
        ({"instrument": "V-blocks;  Dg-7 "}, 2),
        ({"instrument": "DG-7", "measured_by": ""}, 2),
        ({"instrument": "DG-7", "t5": 31, "decision_rule": "ilac-g8", "uncertainty.t5": "2 µm"}, 2),
        ({"instrument": "DG-7", "measured_by": "supplier"}, 0),
        ({"instrument": "DG7"}, 2),
        ({"instrument": "Dial gauge DG-7"}, 2),
        ({"instrument": "DG-7, V-blocks"}, 2),
        ({"instrument": "DG-70"}, 0),
    ],
)
def test_which_instruments_are_ours(bench, issue, calibrate, fields, status):
    found, _, errors = issue(bench(**fields))
    assert (found, "not in calibration" in errors) == (status, status == 2)


def test_retiring_and_striking_out(bench, issue, calibrate, screwqa):
    calibrate(*GOOD)
    screwqa("instruments", "retire", "DG-7", "--day", "2026-03-24")
    assert issue(bench(instrument="DG-7", date="2026-03-23"))[0] == 0
    assert "out of use by then" in issue(bench("A2", instrument="DG-7"))[2]
    screwqa("instruments", "retire", "DG-7", "--undo")
    assert issue("A2.csv")[0] == 0
    assert "Struck out: Wrong gauge" in screwqa("instruments", "strike", "DG-7", 1, "--reason", "Wrong gauge")[1]
    assert "no calibration yet" in issue(bench("A3", instrument="DG-7"))[2]


def test_a_failure_is_issued_and_says_so_and_no_amendment_makes_a_pass_of_it(bench, issue, calibrate, screwqa):
    assert issue(bench(t5=40, instrument="DG-7"))[0] == 1
    assert "DG-7 was not in calibration on 2026-03-24" in pdf_text(Path("document-1.pdf").read_bytes())
    amending = "register", "amend", 1, bench(instrument="DG-7"), "--reason", "Typo", "--json"
    assert (screwqa(*amending)[0], len(issued(screwqa))) == (2, 1)
    calibrate(*GOOD)
    certificate = json.loads(screwqa(*amending)[1])["certificate"]
    assert "Traceability" in certificate["changes"]
    assert certificate["traceability"] == [
        {"instrument": "DG-7", "description": "Dial gauge", "measured": "2026-03-24", "status": "in-calibration"}
        | {"calibrated": GOOD[0], "due": GOOD[1], "certificate_number": "K-2026-01-12", "laboratory": "Kalibra"}
    ]


def test_a_lot_that_would_pass_is_not_issued_at_all(deliver, store, calibrate, screwqa):
    folder = deliver(20, 21, 22)
    last = Path(folder, "2.csv")
    last.write_text(last.read_text("utf-8").replace("Dial gauge 7", "DG-7"), "utf-8")
    assert (store(folder, "--lot-size", 3)["status"], issued(screwqa)) == (2, [])


def test_a_rejected_lot_is_issued_without_its_unproven_passes(deliver, store, calibrate, screwqa):
    lot = store(deliver(20, 40), "--lot-size", 2, *OURS)
    assert [(part["verdict"], part["number"]) for part in lot["parts"]] == [("incomplete", None), ("fail", 1)]
    assert "0 pass, 1 fail, 1 neither" in lot["reason"]
    assert "DG-7 was not in calibration" in lot["notes"][0]
    assert [entry["verdict"] for entry in issued(screwqa)] == ["fail", "fail"]


def test_so_is_a_rejected_delivery_and_its_amendment_adds_them(desk, calibrate, screwqa):
    work = received(desk, 2, runout("A1", instrument="DG-7"), runout("A2", 40, instrument="DG-7"))
    assert [part.number for part in documents.stored(desk.connection, work.issue()).parts] == [None, 1]
    calibrate(*GOOD)
    open_again(desk, work.number, "The calibration is entered")
    parts = documents.stored(desk.connection, work.issue()).parts
    assert [(part.verdict, part.number) for part in parts] == [("pass", 3), ("fail", 4)]


@pytest.mark.parametrize("quantity", [1, 2])
def test_our_readings_go_by_their_own_day(desk, calibrate, screwqa, quantity):
    calibrate("2026-01-12", "2026-03-01")
    serials = ["A1", "A2"][:quantity]
    work = received(desk, quantity, *(trace(serial, date="2026-02-15") for serial in serials), received="2026-01-05")
    for serial in serials:
        work.type(serial, {"reading.t5": "20 µm"})
    work.set({"our.instrument": "DG-7", "our.date": ""})
    with pytest.raises(qa.InputError, match="day on which instrument DG-7 was used is not stated"):
        work.issue()
    work.set({"our.date": "2026-01-11"})
    with pytest.raises(qa.InputError, match="not in calibration on 2026-01-11"):
        work.issue()
    assert issued(screwqa) == []
    work.set({"our.date": "2026-01-20"})
    work.issue()
    record = documents.record_of(desk.connection, 1)
    assert (record.spec["date"], record.certificate.traceability[0].measured) == ("2026-02-15", "2026-01-20")


def test_its_u_is_for_its_own_readings_and_below_a_stated_one(bench, calibrate, screwqa, deliver, lot):
    screwqa("instruments", "edit", "DG-7", "--uncertainty", "T5=0,002 mm")
    screwqa("instruments", "add", "V-1", "--description", "V-blocks", "--uncertainty", "t5=3um")

    def used(**fields):
        return result(qa.inspect(bench(**fields)), "t5").uncertainty

    assert used(instrument="dg-7") == used(instrument="Dial gauge DG7") == pytest.approx(2)
    assert used(instrument="DG-7; V-1") == used(instrument="V-1; DG-7") == 3
    assert used(instrument="DG-7", **{"uncertainty.t5": "1 µm"}) == 1
    assert used(instrument="DG-7", measured_by="supplier") is used() is None
    banded = "--set", "decision_rule=guard-band"
    assert [screwqa("inspect", bench(t5=t5), *OURS, *banded)[0] for t5 in (29, 31)] == [0, 1]
    assert [part["verdict"] for part in lot(deliver(29, 31), *OURS, *banded)["parts"]] == ["pass", "fail"]


def test_a_delivery_follows_a_changed_u_and_its_document_does_not(desk, calibrate, screwqa):
    calibrate(*GOOD)
    work = received(desk, 1, runout("A1", 29, instrument="DG-7"), terms=order(decision_rule="guard-band"))
    verdicts = [work.verdict]
    for amount in ("4um", "2um"):
        screwqa("instruments", "edit", "DG-7", "--uncertainty", f"t5={amount}")
        verdicts.append(work.verdict)
    assert verdicts == ["incomplete", "fail", "pass"]
    number = work.issue()
    screwqa("instruments", "edit", "DG-7", "--uncertainty", "t5=1um")
    assert result(documents.record_of(desk.connection, number), "t5").uncertainty == 2
    amended = json.loads(screwqa("register", "amend", number, "--reason", "New U", "--json")[1])
    assert [each["uncertainty"] for each in amended["results"] if each["id"] == "t5"] == [1]
