"""What the pages say of a part that something stands against, and who may concede it. t5 may be 32 µm."""

import pytest

from tests.qa.web.office import Office


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path, second_person=True)


def decide(office, name, decision):
    [seen] = office.read(name, "/nonconformances/1").xpath("//input[@name='seen']/@value")
    return office[name].post("/nonconformances/1/decide", data={"seen": seen, "decision": decision, "reason": "Why"})


def test_damage_is_shown_before_issuing_and_above_the_pass(office):
    delivery = office.receive("Ines", "A1")
    office["Ines"].post("/nonconformances/new", data={"delivery": 1, "description": "Bent in transport"})
    assert "Bent in transport" in office.text("Paul", f"{delivery}/issue")
    office.step("Paul", delivery, "issue")
    decide(office, "Paul", "scrap")
    assert "Rejected: do not use" in office.read("Ines", "/register/1").xpath("//h2/text()")
    office["Ines"].post("/nonconformances/1/close", data={"note": "Our own fork lift"})
    assert "Our own fork lift" in office.text("Ines", "/nonconformances/1")


def test_nobody_concedes_what_they_measured(office):
    delivery = office.receive("Ines", "A1")
    office.type("Petra", delivery, "60")
    office.step("Paul", delivery, "issue")
    refused = decide(office, "Petra", "use-as-is")
    assert (refused.status_code, "a second person must concede" in refused.text) == (403, True)
    assert [decide(office, *step).status_code for step in (("Petra", "scrap"), ("Paul", "use-as-is"))] == [303, 303]


def test_a_lots_faults_are_in_the_pages_language(office):
    delivery = office.receive("Ines", "A1", "A2")
    office["Paul"].post(delivery, data={"enter|||limits.t5": "15 µm"})
    office.step("Petra", delivery, "issue")
    text = office.text("Ines", "/nonconformances/1?lang=de")
    assert ("20,0" in text, "against" in text) == (True, False)
