"""Roles and approval, as people meet them."""

import pytest
from playwright.sync_api import expect

from tests.qa.web.browsing import ISSUER, Program, cell, downloaded, enter, expect_verdict, follow, press
from tests.qa.web.office import Office, sign_in


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    folder = tmp_path_factory.mktemp("office")
    office = Office(folder, second_person=True)
    with Program(folder, "--issuer", ISSUER) as program:
        office.address = program.address
        yield office


@pytest.fixture
def seat(visit, office):
    """A browser in which that person has signed in, on their way to the address."""

    def sit_down(name, address="/"):
        page = visit(office.address)
        page.goto(address)
        sign_in(page, name)
        return page

    return sit_down


def buttons(page):
    return page.locator(".head").get_by_role("button").all_inner_texts()


def test_an_inspector_submits_and_cannot_issue_and_a_second_person_approves(office, seat):
    delivery = office.receive("Ines", "A1", t5="")
    ines = seat("Ines", delivery)
    enter(cell(ines, "A1"), "21")
    press(ines, "Check and submit")
    assert buttons(ines) == ["Back to the delivery", "Submit for approval"]
    seen = ines.locator("[name=seen]").input_value()
    assert ines.request.post(f"{delivery}/issue", form={"seen": seen, "then": "issue"}).status == 403
    press(ines, "Submit for approval")
    paul = seat("Paul")
    paul.locator(f"#for-me a[href^='{delivery}/']").click()
    paul.get_by_text("Send it back").click()
    paul.get_by_label("What is to be done").fill("Turn it once more")
    press(paul, "Send back with this note")
    ines.goto(delivery)
    expect(ines.locator("#standing")).to_contain_text("Turn it once more")
    press(ines, "Check and submit")
    press(ines, "Submit for approval")
    paul.goto(f"{delivery}/issue")
    press(paul, "Approve and issue")
    printed = downloaded(paul, "Download the document")
    assert ("Inspected by Ines" in printed, "Approved by Paul" in printed) == (True, True)
    ines.goto(paul.url)
    expect(ines.locator("article")).to_contain_text("Paul")
    assert ines.locator("main form").count() == 0
    assert ines.request.post(f"{paul.url}/withdraw", form={"reason": "Mine"}).status == 403


def test_nobody_approves_their_own_work(office, seat):
    delivery = office.receive("Ines", "B1")
    paul = seat("Paul", delivery)
    enter(cell(paul, "B1"), "22")
    press(paul, "Check and issue")
    expect(paul.locator(".head")).to_contain_text("a second person must approve it")
    assert buttons(paul) == ["Back to the delivery", "Submit for approval"]
    press(paul, "Submit for approval")
    assert paul.locator(f"#for-me a[href^='{delivery}/']").count() == 0
    petra = seat("Petra", f"{delivery}/issue")
    press(petra, "Approve and issue")
    assert office.approval(int(petra.url.rpartition("/")[2])) == (["Ines", "Paul"], "Petra")


def test_a_value_typed_after_the_sign_in_has_ended_is_saved(office, seat):
    page = seat("Ines", office.receive("Ines", "C1"))
    page.request.post("/sign-out")
    enter(cell(page, "C1"), "60")
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Sign in in a new tab").click()
    sign_in(opened.value, "Ines")
    expect_verdict(page, "FAIL")
    expect(page.locator("#signed-out")).to_be_hidden()
    follow(page, "C1")
    expect_verdict(page, "FAIL")
