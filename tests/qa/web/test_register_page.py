"""The pages Register and Suppliers, a document's page, and a serial's history."""

import io
import json
import re
import threading
import zipfile
from pathlib import Path

import lxml.html
import openpyxl
import pytest
from waitress.server import create_server

from benchmarks.large_register import fill
from qa.register import documents
from qa.register.database import opened
from qa.register.safekeeping.backups import Checked, check_register
from qa.web import visit as request_visit

FORMULA = "=1+1 <b>O'Neil</b>"


@pytest.fixture
def three(bench, issue):
    issue(bench("A-77", supplier="Śruby & Wałki", lot="L_9", purchase_order="100%", part_number="Ø32"))
    issue(bench("B-77", 40, supplier=FORMULA, lot="LX9", date="2026-04-01"))
    issue(bench("C-1", supplier="Śruby & Wałki", purchase_order="1009", date="2025-12-31"))


@pytest.fixture
def story(deliver, store, screwqa, bench, issue):
    """1 and 2 are the parts of lot 3. 4 replaces 1, and 5, with another serial, replaces 4. 6 is 2's rival."""
    store(deliver(20, 21))
    screwqa("register", "amend", 1, "--set", "customer=Other", "--reason", "Resold <i>twice</i>")
    screwqa("register", "amend", 4, "--set", "serial=X/7", "--reason", "Mistyped")
    issue(bench("IN-1", 40))


def tree(client, path, **query):
    answer = client.get(path, query_string=query or None)
    assert answer.status_code == 200
    return lxml.html.fromstring(answer.text)


def text_of(page, path="//main"):
    return " ".join(" ".join(element.text_content() for element in page.xpath(path)).split())


def numbers(page, path="//tbody/tr/th/a"):
    return [int(address.rpartition("/")[2]) for address in page.xpath(f"{path}/@href")]


def link(page, words):
    [address] = page.xpath("//main//a[contains(., $words)]/@href", words=words)
    return address


def test_the_page_and_the_command_find_the_same(three, client, screwqa):
    for search, expected in {
        " ": [3, 2, 1],
        "-77": [2, 1],
        "WALK": [3, 1],
        "śRUBY 77": [1],
        "o32": [1],
        "%": [1],
        "l_9": [1],
        "100": [3, 1],
        "'": [2],
        "No. 3": [3, 1],
        "77sruby": [],
        "\\": [],
    }.items():
        listing = json.loads(screwqa("register", "list", "--json", "--search", search)[1])["documents"]
        assert numbers(tree(client, "/register", search=search)) == expected, search
        assert [entry["number"] for entry in listing] == expected[::-1], search


def test_the_released_parameters_narrow_and_are_kept_by_the_form(three, client):
    for query, expected in {
        "serial=a-77": [1],
        "serial=77": [],
        "supplier=sruby": [3, 1],
        "lot=lx9": [2],
        "purchase_order=1009": [3],
        "verdict=fail": [2],
        "since=2026&until=2026-03": [1],
        "supplier=sruby&search=77": [1],
    }.items():
        page = tree(client, f"/register?{query}")
        assert numbers(page) == expected, query
        assert numbers(tree(client, "/register", **dict(page.forms[0].form_values()))) == expected, query


def test_a_typed_number_leads_to_its_document(three, client):
    offered = [
        numbers(tree(client, "/register", search=text), "//*[@class='notice']/a") for text in ("1", "Nr. 2", "4")
    ]
    assert offered == [[1], [2], []]


def test_every_document_is_on_one_page_of_many(client, tmp_path):
    fill(register := tmp_path / "register.sqlite", 252)
    assert check_register(register) == Checked(252, lost=[])
    addresses, seen = ["/register?search=sim"], []
    while addresses:
        page = tree(client, addresses[0])
        seen, addresses = seen + numbers(page), page.xpath("//a[@rel='next']/@href")
    assert seen == [number for number in range(252, 0, -1) if number % 6]
    assert ("210 documents" in text_of(page), "Page 5 of 5" in text_of(page)) == (True, True)
    assert [numbers(tree(client, "/register", page=page))[0] for page in (-1, "x", 2, 10**30)] == [252, 252, 202, 2]
    with opened(register) as connection:
        assert [entry.number for entry in documents.latest(connection, 2)] == [252, 251]


def test_a_bad_search_says_what_to_do(three, client, screwqa):
    many = " ".join(map(str, range(2000)))
    for query, words in (({"search": many}, "Give fewer"), ({"since": "x"}, "is not a date")):
        answer = client.get("/register", query_string=query)
        assert (answer.status_code, words in answer.text, "--" in answer.text) == (400, True, False)
    assert screwqa("register", "list", "--search", "\udcff")[0] == 0


def test_empty_pages_say_what_to_do_next(client, bench, issue):
    assert all("Receive a delivery" in client.get(path).text for path in ("/register", "/audit", "/audit?supplier="))
    issue(bench())
    assert "Try fewer words" in client.get("/register?search=nothing").text
    assert "Choose another supplier" in client.get("/audit?supplier=nobody").text
    assert link(tree(client, "/register/history", serial="A"), "Search") == "/register?search=A"


def test_the_workbook_has_what_was_found_as_text(three, client, screwqa):
    content = client.get(link(tree(client, "/register", search="77"), "Download the workbook")).data
    _, newer, older = openpyxl.load_workbook(io.BytesIO(content)).active.rows
    assert [cell.value for cell in newer[2:9]] == ["fail", "B-77", FORMULA, None, "LX9", None, "2026-04-01"]
    assert (newer[0].value, older[0].value, newer[4].data_type) == (2, 1, "s")
    assert screwqa("register", "list", "--search", "1009", "--xlsx", "list.xlsx")[0] == 0
    assert [row[7] for row in openpyxl.load_workbook("list.xlsx").active.values] == ["Purchase order", "1009"]


def test_the_archive_has_the_files_that_export_writes(three, client, screwqa):
    screwqa("register", "export", 2, "out")
    written = {path.relative_to("out").as_posix(): path for path in Path("out").rglob("*") if path.is_file()}
    with zipfile.ZipFile(io.BytesIO(client.get(link(tree(client, "/register/2"), "all its files")).data)) as archive:
        assert set(archive.namelist()) == {"document-2.pdf", "document-2.json", "document-2-inputs/B-77.csv"}
        assert all(archive.read(name) == path.read_bytes() for name, path in written.items())


def test_a_history_follows_amendments_across_a_corrected_serial(story, client):
    for start in (1, 5):
        page = tree(client, link(tree(client, f"/register/{start}"), "History of"))
        assert (numbers(page, "//ol//b/a"), numbers(page)) == ([5, 4, 1], [3])
        steps = [text_of(step, ".") for step in page.xpath("//ol/li")]
        assert re.search("In force .* replaces No. 4. Reason: Mistyped", steps[0])
        assert re.search("Replaced by No. 5 .* Reason: Resold <i>twice</i>.* Changed: .*ACME → Other", steps[1])
    assert numbers(tree(client, "/register/history", serial="In-1"), "//ol//b/a") == [6, 2]


def test_a_document_says_how_it_stands_now(story, client):
    first, second, lot, fifth = (tree(client, f"/register/{number}") for number in (1, 2, 3, 5))
    assert re.search("No longer in force .* Replaced by No. 4 · In force now: No. 5", text_of(first))
    assert "Also in force for this serial number now: No. 6 ✗ fail" in text_of(second)
    assert ("In force" in text_of(fifth, "//*[@class='head']"), "Also in force" in text_of(fifth)) == (True, False)
    assert [link(page, "Lot report") for page in (second, fifth)] == ["/register/3"] * 2
    assert numbers(tree(client, link(lot, "The documents of its parts"))) == [2, 1]
    assert "amended or withdrawn since: in-0" in text_of(lot)
    assert first.xpath("//a[contains(@class, 'main')]/@href") == ["/register/1.pdf"]


@pytest.fixture
def address(client):
    """The test's application, on a free port of this machine."""
    server = create_server(client.application, host="127.0.0.1", port=0)
    thread = threading.Thread(target=server.run)
    thread.start()
    yield f"http://127.0.0.1:{server.effective_port}"
    server.task_dispatcher.shutdown()
    server.trigger.pull_trigger(lambda: server.asyncore.close_all(server._map))
    thread.join()


@pytest.mark.parametrize("width", [390, 1280])
def test_the_pages_fit_the_screen_and_axe_finds_no_serious_fault(story, bench, issue, browser, address, width):
    from axe_playwright_python.sync_playwright import Axe

    issue(bench("W" * 60, supplier="Kugelgewindetriebeherstellungsgesellschaft" * 2))
    paths = ["/register", "/register?search=nothing", "/register?parts_of=3&search=1", "/register/history?serial=in-0"]
    paths += ["/register/1", "/register/2", "/register/3", "/register/7", "/audit", "/audit?supplier=ACME"]
    with browser.new_context(base_url=address, viewport={"width": width, "height": 800}, bypass_csp=True) as context:
        page = context.new_page()
        for path in paths:
            page.goto(path)
            faults = Axe().run(page).response["violations"]
            assert [fault["id"] for fault in faults if fault["impact"] in ("serious", "critical")] == [], path
            assert page.evaluate("document.documentElement.scrollWidth") <= width, path


def test_a_running_server_follows_a_restore(bench, issue, screwqa, client):
    issue(bench("A1"))
    screwqa("register", "backup", "backup.sqlite")
    issue(bench("A2"))

    def memories():
        with client.application.test_request_context():
            return request_visit.bench().memories

    before = memories()
    assert (numbers(tree(client, "/register")), memories() is before) == ([2, 1], True)
    assert screwqa("register", "restore", "backup.sqlite")[0] == 0
    assert (numbers(tree(client, "/register")), memories() is before) == ([1], False)
    assert re.search(
        r"Lost when a backup was restored on [\d-]+: No. 2", text_of(tree(client, "/register", search="2"))
    )
    assert "Document 2 was lost" in client.get("/register/2").text
