"""No typed value is dropped, and what is issued is what was seen."""

import pytest
from playwright.sync_api import expect

from tests.qa.web.browsing import (
    cell,
    downloaded,
    drop,
    enter,
    expect_verdict,
    follow,
    issue,
    press,
    readings_shown,
    receive,
    row,
    scan,
    trace,
    upload,
)

WITH_T6 = {"require": "e, vu, v300", "limits.t6.1": 25}


@pytest.mark.parametrize("way", ["mouse", "keyboard", "no scripts"])
@pytest.mark.parametrize("place", ["delivery", "part"])
def test_a_reading_that_is_typed_just_before_issuing_is_judged(visit, server, way, place):
    page, serial = visit(server, java_script_enabled=way != "no scripts"), f"{way}-{place}"
    receive(page, trace(serial, ("characteristic", "value", "unit"), ("t6.1", 12, "µm")), **WITH_T6)
    if place == "part":
        follow(page, serial)
    expect_verdict(page, "PASS")
    page.locator("[name$='|reading.t6.1']").fill("60")
    if way == "keyboard":
        for _ in range(30):
            if page.evaluate("document.activeElement.value") != "issue":
                page.keyboard.press("Shift+Tab")
        with page.expect_navigation():
            page.keyboard.press("Enter")
    else:
        press(page, "Check and issue")
    expect_verdict(page, "FAIL")
    press(page, "Issue")
    assert "t6.1 is 60.0 µm against ≤ 25 µm" in downloaded(page, "Download the document")


def test_a_temperature_that_is_typed_for_the_document_shows_its_verdict_first(page):
    # Steel grows by about 11.5 µm per metre and kelvin: 6 K are some 69 µm, where e may be 40.
    receive(page, trace("T1", temperature=None), require="e, vu, v300")
    expect_verdict(page, "PASS")
    press(page, "Check and issue")
    expect(page.get_by_role("button", name="Issue", exact=True)).to_have_count(0)
    with page.expect_navigation():
        enter(page.get_by_label("Temperature"), "14")
    expect(page.locator(".verdict .word")).not_to_contain_text("PASS")
    assert "T1" not in page.request.get("/register").text()
    seen = page.inner_text(".verdict")
    press(page, "Issue")
    assert page.inner_text(".verdict") == seen


def test_going_back_from_the_document_keeps_what_was_typed_for_it(page):
    receive(page, trace("T2", customer=None))
    press(page, "Check and issue")
    page.get_by_label("Customer", exact=True).fill("Maschinenbau Nord")
    press(page, "Back to the delivery")
    expect(page.get_by_label("Customer", exact=True)).to_have_value("Maschinenbau Nord")


@pytest.mark.parametrize("has_scripts", [True, False])
def test_gauge_readings_are_added_to_the_parts_of_a_lot(visit, server, has_scripts):
    page = visit(server, java_script_enabled=has_scripts)
    receive(page, trace("L1"), trace("L2"), lot_size=3)
    cell(page, "L1").fill("20")
    page.get_by_label("Add a part by its serial number").fill("L3")
    press(page, "Add")
    cell(page, "L3").fill("40")
    page.get_by_label("Add a characteristic").select_option("t6.1")
    press(page, "Show")
    expect(cell(page, "L2", "t6.1")).to_be_visible()
    follow(page, "L2")
    page.locator("[name$='|reading.t5']").fill("30")
    press(page, "Next part")
    press(page, "Back to the delivery")
    assert readings_shown(page) == ["20", "30", "40"]
    expect(page.locator(".verdict")).to_contain_text("2 pass, 1 fail")


@pytest.mark.parametrize("serials", [["P1"], ["P2", "P3"]])
def test_a_photo_is_attached_and_is_no_part(page, serials):
    receive(page, *map(trace, serials), require="e, vu, v300")
    drop(page, scan("dent.jpeg"))
    expect_verdict(page, "PASS")
    expect(page.locator(".grid tbody th")).to_have_text(serials)
    expect(page.locator(".files li", has_text="dent.jpeg")).to_contain_text("Attached, not judged")
    expect(page.locator(".problem")).to_have_count(0)


def test_an_order_file_among_the_measurements_is_left_out_and_that_is_said(page):
    receive(page, lot_size=1, require="e, vu, v300")
    drop(page, trace("O1"), upload("order.toml", b"class = 1\n"))
    expect(page.locator("main")).to_contain_text("order.toml holds no measurements, and was left out.")
    expect_verdict(page, "PASS")
    # Loading the page again must not send the files again.
    page.reload()
    expect(page.locator("main")).not_to_contain_text("order.toml")


def test_a_gauge_that_types_very_fast_in_mm(page):
    serials = [f"G{count}" for count in range(1, 13)]
    receive(page, *map(trace, serials))
    with page.expect_navigation():
        page.get_by_label("The gauge shows").focus()
        page.get_by_label("The gauge shows").select_option("mm")
    expect(cell(page, "G1")).to_be_focused()
    typed = [f"+0.0{microns}" for microns in range(22, 34)]
    # One reading too many replaces none.
    page.keyboard.type("".join(f"{reading}\n" for reading in (*typed, "+0.001")))
    expect(page.locator(".verdict")).to_contain_text("11 pass, 1 fail")
    expect(row(page, "G12")).to_contain_text("33.0 µm")
    page.reload()
    assert readings_shown(page) == typed


def test_millimetres_that_are_typed_as_microns_do_not_pass(page):
    receive(page, trace("M1"))
    enter(cell(page, "M1"), "0.060")
    expect(row(page, "M1").locator(".outcome").last).not_to_be_empty()
    expect_verdict(page, "INCOMPLETE")


def test_a_slip_is_marked_and_nothing_is_issued_until_it_is_mended(page):
    receive(page, trace("S1"))
    enter(cell(page, "S1"), "2O")
    expect(cell(page, "S1")).to_have_attribute("aria-invalid", "true")
    press(page, "Check and issue")
    expect(page.locator(".asking:visible")).to_contain_text("'2O' is no number")
    expect(page.get_by_role("button", name="Issue", exact=True)).to_have_count(0)


def test_the_back_button_shows_what_is_saved_and_issues_nothing_twice(page):
    receive(page, trace("K1"))
    cell(page, "K1").fill("20")
    follow(page, "K1")
    enter(page.locator("[name$='|reading.t5']"), "40")
    expect_verdict(page, "FAIL")
    page.go_back()
    expect(cell(page, "K1")).to_have_value("40")
    expect_verdict(page, "FAIL")
    assert "40.0 µm" in issue(page)
    page.go_back()
    expect(page.locator(".head")).to_contain_text("Waiting for a decision")
    page.goto("/register?search=K1")
    expect(page.locator("tbody tr")).to_have_count(1)


def test_the_back_button_brings_back_no_choice_that_was_changed_since(page, visit, server):
    receive(page, trace("K2"), require="e, vu, v300")
    follow(page, "K2")
    (other := visit(server)).goto(page.url)
    page.get_by_label("Free of damage and rust").select_option("ok")
    follow(page, "Today")
    other.reload()
    other.get_by_label("Free of damage and rust").select_option("not-ok")
    expect_verdict(other, "FAIL")
    page.go_back()
    press(page, "Check and issue")
    expect_verdict(page, "FAIL")


def test_a_shafts_diameters_are_typed_with_no_file(page):
    screw = dict.fromkeys(("class", "diameter", "lead", "useful_travel", "thread_length", "require"))
    receive(page, lot_size=1, designation="SN 25x576", **screw)
    expect(page.locator(".grid thead")).to_contain_text("24.98 to 24.993 mm")
    enter(page.locator("[data-column='reading.outer_diameter']"), "24.985; 24,9950")
    expect(page.locator(".verdict")).to_contain_text("outer diameter is 24.995 mm")
    expect(page.get_by_role("button", name="Check and issue")).to_be_visible()
