"""From receiving a delivery to its documents, in Chromium against the real server."""

import re

import pytest
from playwright.sync_api import expect

from tests.helpers import SCREW, part, readings, save_csv, save_order, travel
from tests.qa.web.browsing import (
    EXAMPLE,
    IDENTITY,
    ISSUER,
    Program,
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
    table,
    trace,
    upload,
)


def test_a_delivery_of_five_outlives_the_server_and_is_issued_with_one_part_failed(visit, tmp_path):
    (tmp_path / "orders").mkdir()
    save_order(tmp_path / "orders" / "Spindle 32x10.toml", {**SCREW, "require": ["e", "vu", "v300", "t5"]})
    with Program(tmp_path, "--issuer", ISSUER) as program:
        page = visit(program.address)
        follow(page, "Receive a delivery")
        page.get_by_label("Saved order").select_option(label="Spindle 32x10")
        page.get_by_label("Supplier", exact=True).fill("Spindelwerk")
        page.get_by_label("Quantity").fill("5")
        press(page, "Receive")
        drop(page, *(trace(f"A{count}") for count in range(1, 6)))
        expect(cell(page, "A1")).to_be_focused()
        page.keyboard.type("21\n18,5\n33\n32\n")
        expect(row(page, "A4")).to_contain_text("32.0 µm")

        program.kill()
        page.keyboard.type("9\n")
        expect(page.locator("#saving")).to_contain_text("Not saved yet")
        expect(page.locator(".unsaved")).to_have_value("9")
        page.get_by_role("button", name="Check and issue").click()
        expect(page.locator("form[aria-busy]")).to_have_count(0)
        program.start()
        expect(row(page, "A5")).to_contain_text("9.0 µm")
        expect(page.locator(".unsaved, #saving:not(:empty)")).to_have_count(0)

        program.kill()
        page = visit(program.start().address)
        follow(page, "Delivery 1 · Spindelwerk")
        assert readings_shown(page) == ["21", "18,5", "33", "32", "9"]
        page.get_by_label("Instrument", exact=True).last.fill("Dial gauge 7")
        report = issue(page)
        assert "The lot is rejected" in report
        assert "4 pass, 1 fail" in report
        follow(page, "Today")
        expect(page.locator("main")).to_contain_text("Nothing is open")
        expect(page.locator("li:has(.fail) a")).to_have_text([re.compile("Lot report"), re.compile("A3")])


def test_a_first_try_leaves_nothing_simulated_in_a_real_delivery(visit, tmp_path):
    with Program(tmp_path) as program:
        page = visit(program.address)
        press(page, "Try a simulated delivery")
        expect(cell(page, "SIMULATED-01")).to_be_focused()
        page.keyboard.type("21\n" * 5)
        press(page, "Check and issue")
        press(page, "Fill in the letterhead")
        for label, text in (("Your company", "ACME"), ("Address", "1 Road"), ("Who signs", "Head of inspection")):
            page.get_by_label(label).fill(text)
        press(page, "Save")
        press(page, "Issue")
        expect_verdict(page, "PASS")
        page.goto("/bench/new")
        assert [page.get_by_label(label).input_value() for label in ("Saved order", "Customer")] == ["", "ACME"]


@pytest.mark.parametrize("name", ["certificate.png", "certificate.pdf"])
def test_the_figures_of_a_scan_are_typed_beside_it(page, name):
    receive(page, scan(name), preload_torque=0.8, require="e, vu, v300, torque", serial=name[-3:], **IDENTITY)
    follow(page, "Type its figures")
    picture = page.get_by_alt_text(f"{name}, page 1")
    expect(picture).not_to_have_js_property("naturalWidth", 0)
    first = page.locator("[name$='|reported.e']")
    assert picture.bounding_box()["x"] > first.bounding_box()["x"]
    expect(first).to_be_focused()
    page.keyboard.type("-12\n15\n9\n0,7; 0,9\n")
    expect_verdict(page, "PASS")
    expect(page.locator(".outcome", has_text="supplier's figure")).to_have_count(4)
    document = issue(page)
    assert "Figures typed from the supplier's certificate" in document
    assert re.search(r"Measured by\W*supplier", document), document
    assert ("−12.0 µm" in document, name in document) == (True, True)


def test_files_of_several_serials_are_a_lot_without_being_told_so(page):
    page.goto("/bench/new")
    page.set_input_files("[name=files]", [trace(serial, **SCREW) for serial in ("B1", "B2", "B10")])
    press(page, "Receive")
    expect(page.locator(".grid tbody th")).to_have_text(["B1", "B2", "B10"])
    expect(page.locator(".verdict")).to_contain_text("3 pass, 0 fail")
    # Three may be the whole lot, or too small a sample of it.
    expect_verdict(page, "INCOMPLETE")
    enter(page.locator(".asking").get_by_label("Quantity"), "3")
    expect_verdict(page, "PASS")


def test_a_lots_folder(page, tmp_path):
    for name, t5 in (("a.csv", 20), ("two/b.csv", 40), ("~$a.csv", 0)):
        (tmp_path / "lot" / name).parent.mkdir(parents=True, exist_ok=True)
        rows = [*part({**SCREW, "serial": f"S{t5}"}), (), *readings(("t5", t5, "µm")), (), *travel()]
        save_csv(tmp_path / "lot" / name, rows)
    page.goto("/bench/new")
    page.get_by_label("Quantity").fill("2")
    page.get_by_text("Choose a whole folder").click()
    page.set_input_files("[name=folder]", tmp_path / "lot")
    press(page, "Receive")
    expect(page.locator(".verdict")).to_contain_text("1 pass, 1 fail, 0 neither")
    assert "The lot is rejected" in downloaded(page, "Download the report")


def test_a_broken_file_gets_its_message_and_can_be_replaced(page):
    receive(page, upload("cut.xlsx", EXAMPLE.read_bytes()[:3000]))
    expect(page.locator(".asking:visible")).to_contain_text("cut.xlsx was not read.")
    drop(page, upload("whole.xlsx", EXAMPLE.read_bytes()))
    expect_verdict(page, "INCOMPLETE")
    press(page, "Remove")
    expect_verdict(page, "PASS")


def test_a_missing_field_is_asked_for(page):
    receive(page, table("a.csv", travel()), **{"class": None, "require": None})
    expect_verdict(page, "INCOMPLETE")
    with page.expect_navigation():
        enter(page.locator(".asking").get_by_label("Class"), "5")
    expect_verdict(page, "PASS")
    expect(page.locator(".grid thead")).to_contain_text("± 40 µm")


def test_a_report_in_the_language_of_the_page(page):
    receive(page, upload("a.xlsx", EXAMPLE.read_bytes()), **{"class": 3})
    expect(page.locator(".verdict")).to_contain_text("(v300) is 17.8 µm against ≤ 12 µm")
    assert "The part does not conform" in downloaded(page, "Download the report")
    page.get_by_text("More", exact=True).click()
    follow(page, "Polski")
    expect_verdict(page, "NIEZGODNY")
    assert "Śruba kulowa" in downloaded(page, "Pobierz raport")


def test_amending_from_a_documents_page(page):
    receive(page, trace("C1"))
    enter(cell(page, "C1"), "41")
    assert "The part does not conform" in issue(page)
    first = page.url
    page.get_by_text("Amend this document").click()
    page.get_by_label("Reason for the amendment").fill("Two digits were swapped")
    press(page, "Open to amend")
    expect(cell(page, "C1")).to_have_value("41")
    enter(cell(page, "C1"), "14")
    document = issue(page)
    assert ("Two digits were swapped" in document, "14.0 µm" in document) == (True, True)
    expect_verdict(page, "PASS")
    page.goto(first)
    expect(page.locator(".head")).to_contain_text("No longer in force")
    expect_verdict(page, "FAIL")


def test_a_chart_gives_its_values_on_pointing_and_by_keyboard(page):
    receive(page, trace("D1"))
    follow(page, "D1")
    page.locator(".trace").first.hover(force=True)
    expect(page.locator("output")).to_have_text("Position [mm]: 500 · Travel deviation [µm]: 5")
    page.locator(".chart[tabindex]").first.press("ArrowRight")
    expect(page.locator("output")).to_have_text("Position [mm]: 550 · Travel deviation [µm]: 5.5")


@pytest.mark.parametrize("has_scripts", [True, False])
def test_a_choice_in_the_drawing_says_how_to_measure(visit, server, has_scripts):
    page = visit(server, java_script_enabled=has_scripts)
    receive(page, trace("E1"))
    follow(page, "E1")
    expect(page.locator(".how:visible")).to_have_count(0)
    page.locator(".wide [data-id='t5']").click()
    expect(page.locator(".how:visible")).to_contain_text("Rest the screw on the supports")
    expect(page.locator(".how:visible")).to_contain_text("≤ 32 µm")
    page.locator(".wide a[href='#how-t9']").press("Enter")
    expect(page.locator(".how:visible")).to_contain_text("flange")


def test_an_open_delivery_learns_of_lots_that_are_rejected_meanwhile(page):
    """By ISO 2859-1, two rejected lots in five tighten the inspection."""
    receive(page, trace("H1"), trace("H2"), supplier="Gewindewerk")
    waiting = page.url
    for lot in "IJ":
        receive(page, trace(f"{lot}1"), trace(f"{lot}2"), supplier="Gewindewerk")
        cell(page, f"{lot}1").fill("60")
        assert "Normal inspection" in issue(page)
    page.goto(waiting)
    assert "Tightened inspection" in downloaded(page, "Download the report")
