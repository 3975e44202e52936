"""What stands against a part stays with it, whatever becomes of its documents. t5 may be 32 µm."""

import pytest

from qa.certificates.withdrawing import withdraw
from qa.deliveries.amending import open_to_amend, open_to_issue_anew
from qa.deliveries.entering import remove_part
from qa.deliveries.journal import write
from qa.deliveries.rejections.by_hand import raise_for
from qa.instruments.keeping import TypedCalibration, add_instrument, calibrate
from qa.nonconformances.standing import find_nonconformance
from qa.nonconformances.steps import close, decide
from qa.nonconformances.tags import against_unissued, tag_of
from qa.register import documents
from tests.deliveries import Work, received, runout
from tests.qa.nonconformances.test_at_the_bench import OURS, tags, waits


def anew(desk, document):
    withdraw(desk.connection, document, "Wrong supplier", "Ann")
    work = Work(desk, open_to_issue_anew(desk, document))
    work.set({"supplier": "Other"})
    return work


def against(work):
    [part] = work.draft().parts
    earlier = int(part.standing.part.values.get("document", 0)) or None
    return " ".join(against_unissued(work.bench.connection, work.number, [(part.outline, earlier)])[0])


@pytest.mark.parametrize(
    ("decision", "awaited", "release"), [("scrap", "telling", "rejected"), ("", "decision", "on-hold")]
)
def test_one_by_hand_follows_a_part_that_is_issued_anew(desk, screwqa, tmp_path, decision, awaited, release):
    raise_for(desk, "Cracked nut", received(desk, 1, runout("W2")).issue(), None, "", [])
    if decision:
        decide(desk.connection, 1, decision, "Cracked", "Ann")
    work = anew(desk, 1)
    assert (waits(desk), "Cracked nut" in against(work)) == (["closing" if decision else awaited], True)
    assert (tags(desk, work.issue()), waits(desk)) == ([release], [awaited])
    (tmp_path / "new.pdf").write_bytes(documents.files(desk.connection, 2, "pdf")[0].content)
    status, said, _ = screwqa("verify", tmp_path / "new.pdf")
    assert (status, "is in force" in said, "Cracked nut" in said) == (0, True, True)


def test_a_failure_that_is_issued_anew_under_other_names_gets_no_second_one(desk):
    received(desk, 1, runout("A1", 44)).issue()
    decide(desk.connection, 1, "scrap", "Bent", "Ann")
    work = anew(desk, 1)
    work.type("A1", {"serial": "A7"})
    assert (tags(desk, work.issue()), waits(desk)) == (["rejected"], ["telling"])


def test_a_lot_that_is_issued_anew_keeps_its_one(desk):
    received(desk, 2, runout("L1"), runout("L2", 61)).issue()
    decide(desk.connection, 1, "scrap", "Bent", "Ann", serials=["L2"])
    report = anew(desk, 3).issue()
    assert (waits(desk), find_nonconformance(desk.connection, 1).document.number) == (["telling"], report)
    assert tags(desk, report)[1:] == ["accepted", "rejected"]


def test_it_follows_on_the_command_line_too(bench, issue, screwqa, desk):
    file = bench("A1")
    issue(file, "--set", "supplier=Wrong")
    raise_for(desk, "Cracked nut", 1, None, "", [])
    screwqa("register", "withdraw", 1, "--reason", "Wrong supplier")
    issue(file, "--set", "supplier=Right")
    assert tags(desk, 2) == ["on-hold"]


@pytest.mark.parametrize(("decision", "release"), [("scrap", "on-hold"), ("return", "accepted")])
def test_closing_releases_a_returned_serial_and_no_scrapped_one(desk, decision, release):
    received(desk, 1, runout("S1", 44)).issue()
    decide(desk.connection, 1, decision, "Bent", "Ann")
    work = received(desk, 1, runout("S1", 20))
    assert (decision in against(work).lower(), "fail" in against(work).lower()) == (True, True)
    assert tags(desk, work.issue()) == ["on-hold"]
    close(desk.connection, 1, "", "", [], "Ines", note="Credit note")
    tag = tag_of(desk.connection, 2)
    assert (tag.release, decision in " ".join(tag.reasons).lower()) == (release, True)
    steps = find_nonconformance(desk.connection, 1).steps
    assert [(step.sort, step.text) for step in steps[1:]] == [("closed", "Credit note")]
    decide(desk.connection, 1, "use-as-is", "Measured wrongly", "Ann", may_revise=True)
    assert tags(desk, 2) == ["accepted"]


def test_damage_holds_a_second_pass_of_the_serial_and_no_other_suppliers(desk):
    raise_for(desk, "Cracked nut", received(desk, 1, runout("S1")).issue(), None, "", [])
    assert tags(desk, received(desk, 1, runout("S1", 21)).issue()) == ["on-hold"]
    assert tags(desk, received(desk, 1, runout("S1", 22), supplier="Other").issue()) == ["accepted"]


def test_a_changed_entry_holds_its_part_until_it_is_taken_back(desk):
    work = received(desk, 2, runout("A1"), runout("A2"), **OURS)
    open_to_amend(desk, work.issue(), "Measured again")
    assert tags(desk, 3) == ["accepted"] * 3
    work.type("A2", {"reading.t5": "60 µm"})
    assert tags(desk, 3) == ["on-hold", "accepted", "on-hold"]
    work.type("A2", {"reading.t5": ""})
    assert tags(desk, 3) == ["accepted"] * 3


def test_a_late_value_holds_its_part(desk):
    work = received(desk, 1, runout("A1"))
    work.issue()
    write(desk.connection, work.number, [(work.part().part.subject, "reading.t5", "60 µm")], "Ines")
    assert tags(desk, 1) == ["on-hold"]


def test_an_instrument_that_is_found_out_of_tolerance_holds_what_it_measured(desk):
    add_instrument(desk.connection, "Laser 2", "Laser", {}, "Ann")
    good = TypedCalibration(
        day="2026-01-05", due="2027-01-05", certificate_number="C1", laboratory="Lab", in_tolerance=True
    )
    calibrate(desk.connection, "Laser 2", good, "Ann")
    report = received(desk, 2, runout("A1"), runout("A2", instrument="Other"), files_measured_by="us").issue()
    assert tags(desk, report) == ["accepted"] * 3
    bad = TypedCalibration(day="2026-04-01", due="", certificate_number="C2", laboratory="Lab", in_tolerance=False)
    calibrate(desk.connection, "Laser 2", bad, "Ann")
    assert tags(desk, report) == ["on-hold", "on-hold", "accepted"]


def test_a_scrapped_part_that_is_left_out_of_its_lot_stays_scrapped(desk):
    received(desk, 3, runout("L1"), runout("L2", 61), runout("L3")).issue()
    decide(desk.connection, 1, "scrap", "Bent", "Ann", serials=["L2"])
    work = anew(desk, 4)
    work.remove("L2.csv")
    work.set({"lot_size": "2"})
    remove_part(desk, work.number, work.part("L2").part.key)
    assert tags(desk, work.issue()) == ["accepted"] * 3
    assert tags(desk, received(desk, 1, runout("L2")).issue()) == ["rejected"]
