"""An instrument on the pages, in Chromium against the real server."""

from playwright.sync_api import expect

from tests.qa.web.browsing import cell, enter, follow, issue, press, receive, trace, upload


def test_an_instrument_out_of_calibration_stops_a_pass_until_its_calibration_is_entered(page):
    page.goto("/instruments")
    page.get_by_label("Instrument id").fill("DG-7")
    page.get_by_label("Description").fill("Dial gauge")
    press(page, "Add")
    page.goto("/")
    expect(page.locator(".card", has_text="Instruments due")).to_contain_text("DG-7")

    receive(page, trace("A1"), **{"our.instrument": None})
    delivery = page.url
    expect(page.locator("#instruments option[value=DG-7]")).to_have_count(1)
    enter(page.locator("[name$='our.instrument']"), "dg-7")
    expect(page.locator("#lapses")).to_contain_text("It had no calibration yet")
    enter(page.locator("[name$='our.date']"), "2026-03-25")
    enter(cell(page, "A1"), "20")
    press(page, "Check and issue")
    expect(page.locator("main")).to_contain_text("Instrument DG-7 was not in calibration on 2026-03-25")
    expect(page.get_by_role("button", name="Issue", exact=True)).to_have_count(0)

    page.goto("/instruments")
    follow(page, "DG-7 · Dial gauge")
    typed = {"Calibrated on": "2026-01-12", "Due on": "2025-01-12", "Certificate number": "K-41", "Laboratory": "Kal"}
    for label, text in typed.items():
        page.get_by_label(label).fill(text)
    page.locator("[name=found]").select_option("in")
    press(page, "Save the calibration")
    expect(page.get_by_role("alert")).to_contain_text("before the day of calibration")
    page.get_by_label("Due on").fill("2027-01-12")
    page.get_by_label("Calibration certificate").set_input_files(upload("k.html", b"<p>Certificate", "text/html"))
    press(page, "Save the calibration")
    sent = page.request.get(page.get_by_role("link", name="k.html").get_attribute("href"))
    assert (sent.body(), sent.headers["content-type"]) == (b"<p>Certificate", "application/octet-stream")

    page.goto(delivery)
    expect(page.locator("#lapses")).to_have_count(0)
    said = "DG-7 (Dial gauge), used on 2026-03-25: calibrated on 2026-01-12 by Kal, certificate K-41"
    assert said in issue(page)
    page.goto("/instruments/1")
    expect(page.locator("#documents tbody tr")).to_contain_text(["No. 1"])
