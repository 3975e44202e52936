"""From a failed part to its return, its rework and its concession, in Chromium. t5 may be 32 µm."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.qa.web.browsing import (
    ask,
    cell,
    downloaded,
    drop,
    enter,
    expect_verdict,
    follow,
    issue,
    press,
    receive,
    trace,
)


def reject(page, serial):
    """Issues a part at 137 % of its limit, and goes to its nonconformance."""
    receive(page, trace(serial))
    enter(cell(page, serial), "44")
    expect_verdict(page, "FAIL")
    issue(page)
    page.locator(".asking a", has_text="Nonconformance").click()


def decide(page, words):
    page.get_by_label(words).check()
    page.get_by_label("Reason").fill("As agreed with design")
    page.get_by_label("Decided by").fill("Ann Meier")
    press(page, "Record the decision")


def test_a_failed_part_is_returned(page):
    reject(page, "R1")
    follow(page, "Today")
    page.locator("li", has_text="waiting for a decision").get_by_role("link").click()
    decide(page, "Return to the supplier")
    assert "REJECTED" in downloaded(page, "Print the tag")
    page.get_by_label("Language of the report").select_option("de")
    page.get_by_label("Your name").fill("Ben Ruiz")
    press(page, "Make the report and record it")
    assert "44,0 µm" in downloaded(page, "Download the report")
    page.get_by_label("What they answered").fill("A new one is on its way")
    press(page, "Close the nonconformance")
    steps = ["Raised", "Decided: Return to the supplier", "Supplier told", "Supplier's answer", "Closed"]
    expect(page.locator(".steps b")).to_have_text(steps)


def test_a_reworked_part_passes(page):
    reject(page, "W1")
    decide(page, "Rework")
    press(page, "Inspect again")
    drop(page, trace("W1", date="2026-03-30"))
    enter(cell(page, "W1"), "21")
    expect_verdict(page, "PASS")
    assert "Inspected again after rework" in issue(page)
    expect(page.locator(".notice", has_text="Nonconformance")).to_contain_text("closed")
    assert "ACCEPTED FOR USE" in downloaded(page, "Print the tag")


def test_a_fault_is_not_waived_but_conceded(page, server):
    receive(page, trace("C0"), require=None, waive="t5")
    ask(server, "POST", f"{urlsplit(page.url).path}/fields", {"reading.t5": "44", "unit.t5": "µm"})
    page.reload()
    expect(page.locator("#standing")).to_contain_text("have it conceded")
    assert ask(server, "POST", f"{urlsplit(page.url).path}/issue")[0] == 400
    reject(page, "C1")
    decide(page, "Use as is")
    assert "ACCEPTED UNDER CONCESSION" in downloaded(page, "Print the tag")
    page.get_by_role("link", name="Document No.").click()
    expect_verdict(page, "FAIL")
    expect(page.locator(".asking")).to_contain_text("Accepted under concession")
    follow(page, "History of C1")
    expect(page.locator(".steps")).to_contain_text("accepted under concession")
    expect(page.locator(".steps")).to_contain_text("Ann Meier")
