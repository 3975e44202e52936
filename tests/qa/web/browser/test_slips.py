"""Ordinary slips at the bench. None may lose a value, or pass a bad part unseen."""

from playwright.sync_api import expect

from tests.helpers import SCREW
from tests.qa.web.browsing import cell, enter, expect_verdict, follow, issue, press, readings_shown, receive, row, trace


def three(page):
    receive(page, *(trace(f"S{count}") for count in range(3)))
    return page.locator("[data-column='reading.t5']")


def test_a_gauges_second_press_replaces_no_reading(page):
    fields = three(page)
    page.keyboard.type("10\n60\n11\n")
    expect_verdict(page, "FAIL")
    enter(fields.first, "9")
    page.keyboard.type("12\n")
    expect(page.locator("#stray")).to_be_visible()
    assert readings_shown(page) == ["9", "60", "11"]


def test_tab_goes_to_the_next_reading_and_not_to_a_link(page):
    three(page)
    for key in ("1", "0", "Tab", "1", "1", "Tab", "1", "2", "Enter"):
        page.keyboard.press(key)
    expect_verdict(page, "PASS")
    assert readings_shown(page) == ["10", "11", "12"]


def test_a_replaced_reading_stays_in_sight_until_the_delivery_is_issued(page):
    receive(page, trace("R1"))
    enter(cell(page, "R1"), "60")
    expect_verdict(page, "FAIL")
    expect(page.locator(".verdict")).to_contain_text("Radial run-out of the screw per l5 (t5) is 60.0 µm")
    enter(cell(page, "R1"), "12")
    expect(row(page, "R1")).to_contain_text("before: 60 µm")
    press(page, "Check and issue")
    expect(page.locator("details.asking")).to_contain_text("(t5): 60 µm → 12 µm")


def test_a_class_that_only_the_file_claims_is_warned_of(page):
    receive(page, trace("U1", **{"class": 7}), **{"class": None})
    expect(page.locator("#standing")).to_contain_text("No order is chosen.")
    press(page, "Check and issue")
    expect(page.locator("main")).to_contain_text("No order is chosen.")
    receive(page, trace("U2", **{"class": 7}), **{"class": SCREW["class"]})
    expect(page.locator("#standing")).not_to_contain_text("No order is chosen.")


def test_our_gauge_is_not_certified_as_the_suppliers(page):
    receive(page, trace("G1", instrument=None, measured_by="supplier"), **{"our.instrument": None})
    enter(cell(page, "G1"), "12")
    press(page, "Check and issue")
    page.get_by_label("Instrument, our readings").fill("Dial gauge 7")
    with page.expect_navigation():
        page.locator(".trail a").last.click()
    text = issue(page)
    assert ("us (Dial gauge 7): t5" in text, "supplier (Dial gauge 7)" in text) == (True, False)


def test_a_document_is_shown_in_its_own_language_before_it_is_issued(page):
    receive(page, trace("L1"))
    enter(cell(page, "L1"), "12")
    press(page, "Check and issue")
    page.get_by_label("Language of the documents").select_option("de")
    press(page, "Issue")
    expect(page.locator("article [lang=de]")).to_contain_text("Seriennummer")
    assert "12.0" not in page.inner_text("article [lang=de]")


def test_today_says_how_each_open_delivery_stands(page):
    receive(page, trace("T1"), supplier="Standing Ltd")
    enter(cell(page, "T1"), "60")
    follow(page, "Today")
    expect(page.locator(".rows li", has_text="Standing Ltd").first).to_contain_text("fail")
