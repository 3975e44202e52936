"""What the pages tell of failures that are in no document, and of instruments. t5 may be 32 µm."""

import pytest

from qa.deliveries.approval import failures
from qa.deliveries.bench import Bench
from qa.deliveries.receiving import discard
from qa.instruments.instrument import today
from qa.instruments.keeping import TypedCalibration, add_instrument, calibrate
from qa.register.database import opened
from tests.deliveries import received, runout
from tests.helpers import pdf_text
from tests.qa.web.office import Office


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path)


@pytest.fixture
def desk(office, tmp_path):
    with opened(office.register) as connection:
        yield Bench(connection, tmp_path / "layouts", "Ines")


def calibrated(desk, day, due):
    said = TypedCalibration(day=day, due=due, certificate_number="K", laboratory="L", in_tolerance=bool(due))
    calibrate(desk.connection, "DG-8", said, "Paul")


def test_a_failed_part_is_closed_only_with_a_reason_and_is_told_of(office):
    first, second = office.receive("Ines", "N9", t5="70"), office.receive("Ines", "N9")
    assert "N9 · Delivery 1 · ACME · It is still open." in office.text("Paul", f"{second}/issue")
    asked = office["Ines"].post(first, data={"then": "discard"})
    assert (asked.status_code, 'name="enter|||why_closed"' in asked.text) == (422, True)
    closing = {"then": "discard", "enter|||why_closed": "Dirt on the journal", "since": 10**9}
    assert office["Ines"].post(first, data=closing).status_code == 303
    assert "no document of that. · Dirt on the journal" in office.text("Paul", f"{second}/issue")
    assert "Dirt on the journal" in office.text("Paul", first)
    assert office["Ines"].post(second, data={"then": "discard"}).status_code == 303


def test_a_serial_that_only_a_file_states_is_found(desk):
    closed, _, _ = (received(desk, 1, runout("N9", t5)) for t5 in (70, 71, 21))
    received(desk, 1, runout("N8", 70))
    discard(desk, closed.number, "Wrong file")
    found = failures.failed_elsewhere(desk, received(desk, 1, runout("n9")).standing)
    assert [(each.delivery.number, each.delivery.value("why_closed")) for each in found] == [(2, ""), (1, "Wrong file")]


def test_a_file_that_was_swapped_is_said_to_have_failed(office, desk):
    work = received(desk, 2, runout("R1", 70), runout("R2"))
    for serial in ("R1", "R2"):
        work.remove(f"{serial}.csv")
        work.drop(runout(serial, 21))
    text = office.text("Paul", "/bench/1/issue")
    assert "R2.csv is no longer judged. R1.csv failed, and is no longer judged." in text


@pytest.mark.parametrize("serials", [["A1"], ["A1", "A2"]])
def test_an_unknown_an_overdue_and_a_bad_gauge_are_told_of(office, desk, serials):
    address = office.receive("Ines", *serials)
    assert "names no registered" not in office.text("Paul", f"{address}/issue")
    add_instrument(desk.connection, "DG-8", "Dial gauge", [], "Paul")
    assert "'Dial gauge 7' names no registered" in office.text("Paul", f"{address}/issue")
    office.type("Ines", address, "20", **{"enter|||our.instrument": "Dial gauge DG8"})
    assert "DG8' names no registered" not in office.text("Paul", f"{address}/issue")
    calibrated(desk, "2025-01-12", "2026-01-12")
    assert "DG-8 was not in calibration" in pdf_text(office["Ines"].get(f"{address}/report.pdf").data)
    calibrated(desk, "2026-01-12", "2199-01-12")
    document = office.step("Paul", address, "issue").location
    assert "in doubt" not in office.text("Paul", document)
    calibrated(desk, today(), "")
    assert "in doubt: it rests on instrument DG-8" in office.text("Paul", document)


def test_an_approver_sees_a_delivery_once_and_is_not_asked_to_submit(office):
    address = office.receive("Ines", "A1")
    office.step("Ines", address, "submit")
    assert [office.text(name, "/").count("Delivery 1") for name in ("Paul", "Ines")] == [1, 1]
    office.type("Paul", address, "21")
    assert ["Submit it again" in office.text(name, f"{address}/issue") for name in ("Paul", "Ines")] == [False, True]
