"""Several people on one register overwrite nothing unseen."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect

from tests.helpers import pdf_text
from tests.qa.web.browsing import (
    EXAMPLE,
    ask,
    cell,
    downloaded,
    drop,
    enter,
    expect_verdict,
    follow,
    issue,
    look,
    press,
    readings_shown,
    receive,
    row,
    stored,
    trace,
    upload,
)


@pytest.fixture
def both(visit, server):
    """Two browsers on a new delivery of these serials."""

    def open_both(*serials, has_scripts=True, **fields):
        first, second = visit(server), visit(server, java_script_enabled=has_scripts)
        receive(first, *map(trace, serials), **fields)
        second.goto(first.url)
        return first, second

    return open_both


@pytest.mark.parametrize("has_scripts", [True, False])
def test_different_cells(both, has_scripts):
    first, second = both("A1", "A2", has_scripts=has_scripts)
    cell(second, "A2").fill("22")
    enter(cell(first, "A1"), "11")
    expect(row(first, "A1")).to_contain_text("11.0 µm")
    cell(second, "A2").press("Enter")
    expect_verdict(second, "PASS")
    first.get_by_role("heading", name="Parts").click()
    look(first)
    expect_verdict(first, "PASS")
    assert readings_shown(first) == readings_shown(second) == ["11", "22"]


@pytest.mark.parametrize("has_scripts", [True, False])
def test_the_same_cell_keeps_both_values_until_one_is_chosen(both, has_scripts):
    first, second = both("B1", has_scripts=has_scripts)
    cell(second, "B1").fill("20")
    enter(cell(first, "B1"), "60")
    expect_verdict(first, "FAIL")
    cell(second, "B1").press("Enter")
    expect(second.locator("[data-clash] button")).to_have_text(["60 µm", "20 µm"])
    expect_verdict(second, "FAIL")
    press(first, "Check and issue")
    expect(first.get_by_role("button", name="Issue", exact=True)).to_have_count(0)
    press(second, "20 µm")
    expect_verdict(second, "PASS")
    assert (readings_shown(second), second.locator("[data-clash]").count()) == (["20"], 0)


def test_a_value_that_was_shown_can_be_corrected_with_no_clash(both):
    first, second = both("C1")
    second.get_by_role("heading", name="Parts").click()
    enter(cell(first, "C1"), "60")
    expect_verdict(first, "FAIL")
    look(second)
    expect(cell(second, "C1")).to_have_value("60")
    enter(cell(second, "C1"), "16")
    expect_verdict(second, "PASS")


@pytest.mark.parametrize("added", ["file", "part"])
def test_one_adds_a_part_while_the_other_types(both, added):
    first, second = both("D2", "D3", lot_size=3)
    cell(first, "D2").fill("4")
    if added == "file":
        drop(second, trace("D1"))
    else:
        second.get_by_label("Add a part by its serial number").fill("D1")
        press(second, "Add")
    look(first)
    expect(first.locator("#outdated")).to_be_visible()
    first.keyboard.type("0\n")
    expect(row(first, "D2")).to_contain_text("40.0 µm")
    with first.expect_navigation():
        first.keyboard.type("30\n")
    assert readings_shown(first) == ["", "40", "30"]


def test_a_reading_from_another_browser_stops_the_issue(both):
    first, second = both("E1", require="e, vu, v300")
    press(first, "Check and issue")
    expect_verdict(first, "PASS")
    enter(cell(second, "E1"), "60")
    expect_verdict(second, "FAIL")
    press(first, "Issue")
    for words in ("Nothing was issued", "pass → fail", "60 µm"):
        expect(first.locator(".problem")).to_contain_text(words)
    expect_verdict(first, "FAIL")
    assert ">E1<" not in first.request.get("/register").text()
    press(first, "Issue")
    assert "t5 is 60.0 µm" in downloaded(first, "Download the document")


@pytest.mark.parametrize(("place", "has_scripts"), [("delivery", True), ("part", True), ("delivery", False)])
def test_one_issues_while_the_other_types(both, place, has_scripts):
    serial = f"F-{place}-{has_scripts}"
    first, second = both(serial, has_scripts=has_scripts, require="e, vu, v300, t5")
    enter(cell(first, serial), "20")
    expect_verdict(first, "PASS")
    second.reload()
    if place == "part":
        follow(second, serial)
    second.locator("[name$='|reading.t5']").fill("6")
    assert "20.0 µm" in issue(first)
    if has_scripts:
        look(second)
        expect(second.locator("#standing")).to_contain_text("closed")
    with second.expect_navigation():
        second.keyboard.type("0\n")
    expect(second.locator(".problem")).to_contain_text("20 µm → 60 µm")
    first.goto("/")
    expect(first.locator("li", has_text=second.inner_text("h1"))).to_contain_text("changed after closing")
    press(second, "Open it again")
    expect_verdict(second, "FAIL")


def test_eight_clients_upload_and_issue_at_once(server):
    def work(client):
        numbers = []
        for serial in (f"C{client}-{count}" for count in range(2)):
            files = stored([upload("a.xlsx", EXAMPLE.read_bytes())])
            _, delivery, _ = ask(server, "POST", "/bench", {"files": files, "serial": serial})
            assert [ask(server, "GET", path)[0] for path in (delivery, f"{delivery}/report.pdf")] == [200, 200]
            status, document, said = ask(server, "POST", f"{delivery}/issue", {"customer": "精密传动"})
            assert status == 303, re.findall(r"(?s)role=.alert.*?</div>", said.decode())
            assert re.search(f"{serial} .*精密传动", pdf_text(ask(server, "GET", f"{document}.pdf")[2]))
            numbers.append(int(document.rpartition("/")[2]))
        return numbers

    with ThreadPoolExecutor(8) as pool:
        numbers = sorted(number for found in pool.map(work, range(8)) for number in found)
    assert numbers == list(range(numbers[0], numbers[0] + 16))
