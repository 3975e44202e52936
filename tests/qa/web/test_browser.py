"""The day's work in a real browser, and several clients at once, against the real server."""

import http.client
import re
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode, urlsplit

import pytest
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from tests.helpers import ROOT, SCREW, part, pdf_text, points, readings, save_csv, travel

EXAMPLE = ROOT / "examples" / "ball-screw.xlsx"
IDENTITY = {"customer": "ACME", "date": "2026-03-24", "instrument": "Laser", "temperature": 20}


def upload(page, *files, **fields):
    page.goto("/")
    page.set_input_files("[name=files]", files)
    for name, text in fields.items():
        page.fill(f"[name={name.rstrip('_')}]", str(text))
    press(page, "Judge")


def press(page, words):
    with page.expect_navigation():
        page.get_by_role("button", name=words, exact=True).first.click()


def downloaded(page, words):
    with page.expect_download() as download:
        page.get_by_role("link", name=words).click()
    return pdf_text(download.value.path().read_bytes())


def verdict(page):
    return page.inner_text(".verdict h1")


def test_from_an_upload_to_the_verdict_and_the_pdf(page):
    upload(page, EXAMPLE, class_=3)
    assert verdict(page) == "✗ FAIL"
    assert "v300 is 17.8 µm against ≤ 12 µm" in page.inner_text(".verdict")
    assert page.locator("svg[role=img]").count() == 3
    assert "The part does not conform" in downloaded(page, "Download the report")
    page.get_by_role("link", name="Polski").click()
    assert "NIEZGODNY" in verdict(page)
    assert "Śruba kulowa" in downloaded(page, "Pobierz raport")


def test_a_chart_gives_its_values_on_pointing_and_by_keyboard(page, tmp_path):
    upload(page, save_csv(tmp_path / "a.csv", [*part(SCREW), (), *travel(step=50)]))
    page.locator(".trace").first.hover(force=True)
    assert page.inner_text("output") == "Position [mm]: 500 · Travel deviation [µm]: 5"
    page.locator(".chart").first.press("ArrowRight")
    assert page.inner_text("output") == "Position [mm]: 550 · Travel deviation [µm]: 5.5"


def test_an_unknown_layout_is_mapped_once(page, tmp_path):
    first, second = (
        save_csv(
            tmp_path / f"{n}.txt",
            [("Nr", "Wo", "Was"), *((7, x, y / 1000) for x, y in points(lambda x, n=n: n * x / 100))],
        )
        for n in (1, 5)
    )
    upload(page, first, **{name.replace("class", "class_"): value for name, value in SCREW.items()})
    assert "1.txt was not understood" in page.inner_text(".problem")
    for column, meaning, unit in ((1, "-", ""), (2, "position", "mm"), (3, "deviation", "mm")):
        page.get_by_label(f"Meaning of column {column}").select_option(meaning)
        page.get_by_label(f"Unit of column {column}").select_option(unit)
    page.locator(".asking [name=order_title]").fill("Spindle 32x10")
    press(page, "Read it so")
    assert (verdict(page), "+10.0 µm" in page.inner_text("table")) == ("✓ PASS", True)
    page.goto("/")
    page.select_option("[name=order]", label="Spindle 32x10")
    page.set_input_files("[name=files]", second)
    press(page, "Judge")
    assert "e is +50.0 µm against ± 40 µm" in page.inner_text(".verdict")


def test_a_missing_field_is_asked_for_and_the_upload_kept(page, tmp_path):
    upload(page, save_csv(tmp_path / "a.csv", travel()), useful_travel=1000)
    assert verdict(page) == "? INCOMPLETE"
    page.fill(".asking [name=class]", "5")
    page.keyboard.press("Enter")
    page.wait_for_selector(".verdict.pass")
    assert "a.csv" in page.inner_text(".files")


def test_readings_are_typed_beside_their_limits(page):
    page.fill("[name=designation]", "SN 25x576")
    press(page, "Judge")
    assert "24.98 to 24.993 mm" in page.locator("form tr", has_text="Outer diameter").inner_text()
    page.get_by_label("Outer diameter", exact=True).fill("24.985; 24,9950")
    press(page, "Judge with these readings")
    assert "outer diameter is 24.995 mm" in page.inner_text(".verdict")


def test_a_supplier_named_like_a_script_is_issued_and_found_as_text(page, tmp_path):
    name = '<script>alert("x")</script><img src=x onerror=alert(1)>'
    upload(page, save_csv(tmp_path / "<b>a.csv", [*part({**SCREW, "supplier": name, "serial": "S<1>"}), (), *travel()]))
    press(page, "Issue")
    assert "customer, date, instrument, temperature" in page.inner_text(".problem")
    for field, text in IDENTITY.items():
        page.fill(f"form[action$=issue] [name={field}]", str(text))
    press(page, "Issue")
    page.get_by_role("link", name="Register").click()
    page.fill("[name=search]", "<script>")
    press(page, "Search")
    assert name in page.inner_text("tbody")
    page.locator("tbody a").click()
    assert name in downloaded(page, "Download the document")
    page.get_by_role("link", name=f"Supplier audit: {name}").click()
    assert f"{name}: No finding." in page.inner_text("main")
    assert page.locator("main script, main img").count() == 0


def test_a_broken_file_gets_its_message_and_can_be_replaced(page, tmp_path):
    (tmp_path / "cut.xlsx").write_bytes(EXAMPLE.read_bytes()[:3000])
    upload(page, tmp_path / "cut.xlsx")
    assert (page.inner_text(".problem p").startswith("cut.xlsx: "), page.locator(".verdict").count()) == (True, 0)
    page.set_input_files("[name=files]", EXAMPLE)
    press(page, "Remove")
    assert verdict(page) == "✓ PASS"


def test_a_lots_folder(page, tmp_path):
    for name, t5 in (("a.csv", 20), ("two/b.csv", 40), ("~$a.csv", 0)):
        (tmp_path / "lot" / name).parent.mkdir(parents=True, exist_ok=True)
        save_csv(
            tmp_path / "lot" / name,
            [*part({**SCREW, "serial": f"S{t5}"}), (), *readings(("t5", t5, "µm")), (), *travel()],
        )
    page.click("summary")
    page.set_input_files("[name=folder]", tmp_path / "lot")
    press(page, "Judge")
    assert "1 pass, 1 fail, 0 neither" in page.inner_text(".verdict")
    assert "The lot is rejected" in downloaded(page, "Download the report")


def test_a_dropped_file(page):
    dropped = page.evaluate_handle("""() => {
        const transfer = new DataTransfer();
        transfer.items.add(new File(["characteristic,value,unit\\nouter_diameter,24.99,mm\\n"], "dropped.csv"));
        return transfer;
    }""")
    page.dispatch_event(".drop", "drop", {"dataTransfer": dropped})
    page.fill("[name=designation]", "SN 25")
    press(page, "Judge")
    assert verdict(page) == "✓ PASS"


@pytest.mark.parametrize("lang", ["en", "de"])
def test_no_page_is_wider_than_a_narrow_screen(page, lang):
    page.set_viewport_size({"width": 390, "height": 800})
    upload(page, EXAMPLE)
    for address in (page.url, "/", "/register", "/audit"):
        page.goto(f"{address}?lang={lang}")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_eight_clients_upload_and_issue_at_once(server):
    def ask(method, path, body=None, content_type="application/x-www-form-urlencoded"):
        connection = http.client.HTTPConnection(urlsplit(server).netloc, timeout=120)
        connection.request(method, path, body, {"Content-Type": content_type})
        with connection.getresponse() as response:
            return response.status, response.getheader("Location"), response.read()

    def work(client):
        numbers = []
        for serial in (f"C{client}-{n}" for n in range(2)):
            with EXAMPLE.open("rb") as stream:
                boundary, body = encode_multipart({"files": FileStorage(stream, "a.xlsx"), "serial": serial})
            _, draft, _ = ask("POST", "/bench", body, f"multipart/form-data; boundary={boundary}")
            assert [ask("GET", path)[0] for path in (draft, f"{draft}/report.pdf")] == [200, 200]
            status, document, _ = ask("POST", f"{draft}/issue", urlencode({"customer": "精密传动"}))
            assert status == 303
            assert re.search(f"{serial} .*精密传动", pdf_text(ask("GET", f"{document}.pdf")[2]))
            numbers.append(int(document.rpartition("/")[2]))
        return numbers

    with ThreadPoolExecutor(8) as pool:
        numbers = sorted(number for found in pool.map(work, range(8)) for number in found)
    assert numbers == list(range(numbers[0], numbers[0] + 16))
