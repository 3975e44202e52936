import datetime as dt
import io

import pytest

from tests.helpers import pdf_text
from tests.qa.web.browsing import ISSUER, stored, trace
from tests.qa.web.office import Office


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path, second_person=True)


def test_a_lot_and_its_parts_say_who_inspected_and_who_approved(office):
    delivery = office.receive("Ines", "A1", "A2")
    assert office.waiting_for("Paul") == []
    assert office.step("Ines", delivery, "submit").status_code == 303
    assert (office.waiting_for("Paul"), office.waiting_for("Ines")) == ([delivery], [])
    assert office.step("Paul", delivery, "issue").location == "/register/3"
    assert office.waiting_for("Petra") == []
    for number in (1, 2, 3):
        assert office.approval(number) == (["Ines"], "Paul")
        printed = pdf_text(office["Ines"].get(f"/register/{number}.pdf").data, pages=1)
        for text in (printed, office.text("Ines", f"/register/{number}")):
            assert (f"Inspected by Ines {dt.date.today()}" in text, "Approved by Paul, for" in text) == (True, True)
            assert "Authorised by" not in text


def test_a_change_after_submitting_is_kept_and_takes_the_submission_back(office):
    delivery = office.receive("Ines", "A1")
    office.step("Ines", delivery, "submit")
    office["Petra"].post(delivery, data={"column": "t6.1"})
    seen = office.seen("Paul", delivery)
    assert office.waiting_for("Petra") == [delivery]
    office.type("Ines", delivery, "60")
    assert (office.waiting_for("Paul"), "Submit it again" in office.text("Ines", delivery)) == ([], True)
    answer = office["Paul"].post(f"{delivery}/issue", data={"seen": seen, "then": "issue"})
    assert (answer.status_code, "20 µm → 60 µm (Ines)" in answer.text) == (409, True)


def test_only_what_was_seen_and_is_complete_is_submitted(office):
    delivery = office.receive("Ines", "A1")
    seen = office.seen("Ines", delivery)
    office.type("Petra", delivery, "2o")
    assert office["Ines"].post(f"{delivery}/issue", data={"seen": seen, "then": "submit"}).status_code == 409
    assert (office.step("Ines", delivery, "submit").status_code, office.waiting_for("Paul")) == (400, [])


def test_sending_back_needs_a_note_which_the_inspector_sees(office):
    delivery = office.receive("Ines", "A1")
    seen = office.read("Ines", f"{delivery}/issue?written=pl").xpath("//input[@name='seen']/@value")[0]
    office["Ines"].post(f"{delivery}/issue", data={"seen": seen, "then": "submit", "written": "pl"})
    assert office.read("Paul", f"{delivery}/issue").xpath("//article/div/@lang") == ["pl"]
    assert office.step("Paul", delivery, "back", note=" ").status_code == 400
    office.step("Paul", delivery, "back", note="Measure t5 again")
    assert (office.waiting_for("Paul"), "Measure t5 again" in office.text("Ines", delivery)) == ([], True)
    office.step("Ines", delivery, "submit")
    assert office.step("Paul", delivery, "issue").location == "/register/1"


@pytest.mark.parametrize(
    ("where", "form"),
    [
        ("", lambda: {"enter|||our.temperature": "21"}),
        ("", lambda: {"enter|||class": "7"}),
        ("", lambda: {"files": (io.BytesIO(b"\x89PNG\r\n\x1a\n"), "photo.png")}),
        ("/readings", lambda: {"reading.t5": "19 µm"}),
        ("/fields", lambda: {"slips": "lead"}),
        ("/files", lambda: {"files": stored([trace("A1", temperature=21)])}),
        ("/issue", lambda: {"remarks": "Sent along"}),
    ],
)
def test_nobody_issues_what_they_worked_on_by_any_address(office, where, form):
    delivery = office.receive("Ines", "A1")
    office["Paul"].post(delivery + where, data=form())
    assert office.step("Paul", delivery, "issue").status_code == 403
    assert office["Paul"].post(f"{delivery}/issue").status_code == 403
    office.step("Paul", delivery, "submit")
    assert (office.waiting_for("Paul"), office.waiting_for("Petra")) == ([], [delivery])
    assert office.step("Petra", delivery, "issue").location == "/register/1"
    assert office.approval(1) == (["Ines", "Paul"], "Petra")


def test_without_the_setting_an_approver_issues_their_own_work(office):
    office["Ada"].post("/people/approval")
    office.step("Paul", office.receive("Paul", "A1"), "issue")
    assert office.approval(1) == (["Paul"], "Paul")


def test_a_taught_form_takes_a_submission_back_and_is_work(office, monkeypatch):
    def delivery_of(serial):
        file = trace(serial, ("Nordvik Linear test bench",), (), ("Rundlauf Qq", "60 µm"))
        address = office["Ines"].post("/bench", data={"order": office.order, "files": stored([file])}).location
        office.type("Ines", address, "20", **{"enter|||our.instrument": "Dial gauge 7"})
        return address

    delivery = delivery_of("A1")
    office.step("Ines", delivery, "submit")
    assert office.waiting_for("Paul") == [delivery]
    layout = b'texts = ["Nordvik Linear test bench"]\n[words]\n"Rundlauf Qq" = "t5"\n'
    assert office["Paul"].post("/layouts", data={"layout": (io.BytesIO(layout), "nordvik.toml")}).status_code == 303
    assert office.waiting_for("Petra") == []
    assert office.step("Paul", delivery, "issue").status_code == 403
    later = (dt.datetime.now().astimezone() + dt.timedelta(minutes=1)).isoformat()
    monkeypatch.setattr("qa.deliveries.journal.now", lambda: later)
    assert office.step("Paul", delivery_of("A2"), "issue").status_code == 303


def test_issuing_and_opening_to_amend_are_no_work_and_an_unchanged_part_keeps_its_document(office):
    delivery = (
        office["Ines"]
        .post(
            "/bench", data={"order": office.order, "supplier": "ACME", "lot_size": 2, "files": stored(map(trace, "AB"))}
        )
        .location
    )
    assert office.step("Paul", delivery, "issue").location == "/register/3"
    office["Petra"].post("/register/3/amend", data={"reason": "Nothing"})
    assert office.step("Petra", delivery, "issue").location == "/register/3"
    office["Paul"].post("/register/3/amend", data={"reason": "t5 was left out"})
    office.type("Ines", delivery, "20", **{"enter|||our.instrument": "Dial gauge 7"})
    assert office.step("Paul", delivery, "issue").location == "/register/6"
    assert [office.approval(number) for number in (3, 6)] == [(["Ines"], "Paul")] * 2


def test_work_is_remembered_through_an_amendment_on_the_command_line(office, screwqa):
    office.step("Petra", office.receive("Paul", "A1"), "issue")
    flags = "--register", office.register, "--issuer", ISSUER
    assert screwqa("register", "amend", 1, "--set", "lot=7", "--reason", "The lot", *flags)[0] == 0
    assert office.approval(2) == ([], "command line")
    delivery = office["Petra"].post("/register/2/amend", data={"reason": "t5"}).location
    office.type("Ines", delivery, "21")
    assert office.step("Paul", delivery, "issue").status_code == 403
    assert office.step("Petra", delivery, "issue").location == "/register/3"
    assert office.approval(3) == (["Paul", "Ines"], "Petra")
