import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.qa.web.forms import TERMS, lead_record


def receive(page, content):
    upload = {"name": "record.xlsx", "mimeType": "application/octet-stream", "buffer": content}
    page.goto(page.request.post("/bench", multipart={**TERMS, "files": upload}).url)


def test_a_form_is_taught_by_pointing_and_the_next_delivery_has_no_question(page):
    receive(page, lead_record())
    page.get_by_role("link", name="Show how to read it").click()
    page.get_by_role("link", name="Head A", exact=True).click()
    choice = page.locator("#choice")
    expect(choice.get_by_label("Meaning of column B")).to_be_focused()
    choice.get_by_label("Meaning of column B").select_option(label="Travel deviation")
    choice.get_by_label("Meaning of column C").select_option(label="Set aside: it does not count")
    choice.get_by_role("button", name="Read it so").click()
    expect(choice.get_by_role("alert")).to_contain_text("Choose the unit of column B")
    expect(choice.get_by_label("Meaning of column C")).to_have_value("-")
    choice.get_by_label("Unit of column B").select_option("µm")
    choice.get_by_role("button", name="Read it so").click()

    question = page.get_by_role("region", name="Question 1")
    question.hover()
    expect(page.locator(".hinted")).to_contain_text("14")
    question.get_by_text("Choose a meaning", exact=True).click()
    question.get_by_label("Meaning of Wobble").select_option(label="Radial run-out of the screw per l5 (t5)")
    question.get_by_role("button", name="Read it so").click()

    # The serial was not asked about. It is pointed at with the keyboard.
    page.wait_for_load_state()
    page.locator(".sheet a[tabindex='0']").focus()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    choice.get_by_label("Meaning of Spindle tag").select_option(label="Serial number")
    choice.get_by_role("button", name="Read it so").click()
    expect(page.get_by_role("heading", name="Nothing is open")).to_be_visible()
    page.get_by_role("link", name=re.compile(r"^Radial run-out.*\(t5\)")).click()
    expect(page.locator(".lit .text")).to_have_text("14")
    page.get_by_role("link", name="Back to the delivery").click()
    expect(page.locator(".verdict .word").first).to_contain_text("PASS", ignore_case=True)

    for serial, slope, verdict in (("B-112", 30, "PASS"), ("B-113", 55, "FAIL")):
        receive(page, lead_record(serial, slope))
        expect(page.locator(".verdict .word").first).to_contain_text(verdict, ignore_case=True)
        expect(page.locator("main")).to_contain_text(serial)
        expect(page.get_by_role("link", name="Answer them")).to_have_count(0)


def test_it_works_without_scripts(browser, server):
    with browser.new_context(base_url=server, locale="en", java_script_enabled=False) as context:
        receive(page := context.new_page(), lead_record(title="Without scripts"))
        page.get_by_role("link", name="Show how to read it").click()
        page.get_by_role("link", name="column B", exact=True).click()
        for column in "BC":
            page.locator("#choice").get_by_label(f"Unit of column {column}").select_option("µm")
        page.locator("#choice").get_by_role("button", name="Read it so").click()
        expect(page.get_by_role("status")).to_contain_text("Saved.")


def test_axe_finds_no_fault_and_a_users_text_stays_text(browser, server):
    title = "<img><b>Bold</b> & Sons"
    with browser.new_context(base_url=server, locale="en", bypass_csp=True) as context:
        page, faults = context.new_page(), []

        def check():
            faults.extend((page.url, fault["id"]) for fault in Axe().run(page).response["violations"])
            assert page.locator("main img").count() == 0

        receive(page, lead_record(title=title))
        page.get_by_role("link", name="Show how to read it").click()
        check()
        for column in "BC":
            page.get_by_label(f"Unit of column {column}").select_option("µm")
        page.get_by_role("button", name="Read it so").click()
        page.get_by_role("link", name="Spindle tag").click()
        page.locator("#choice").wait_for()
        check()
        page.goto("/layouts")
        expect(page.get_by_role("heading", name=title)).to_be_visible()
        check()
    assert faults == []
