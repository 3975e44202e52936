"""What holds on every page: it is accessible, fits a phone, keeps users' text as text, and speaks their language."""

import re
from functools import partial

import lxml.html
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from qa.specification.fields import FIELDS
from qa.web.app import create_app
from qa.web.settings import Settings
from tests.catalogues import OTHERS, texts_of
from tests.helpers import READINGS, SCREW, readings
from tests.qa.web.browsing import EXAMPLE, IDENTITY, Program, enter, follow, receive, scan, stored, table, trace, upload
from tests.qa.web.office import Office, sign_in

# It breaks out of an element and of either sort of attribute, is a template of ours, and has no place to wrap.
TEXT = "\"'><img src=x onerror=alert(1)>{0}" + "W" * 40
# Each page of a full register. `work` gives what stands in braces.
FULL = """
    / /bench/new {lot} {lot}/issue {part} {sheet} {troubled} {troubled}/issue {unread} {asked} {single} {single}/issue
    {single_part} {shaft} {shaft_part} {closed} {amended} {amended}/issue /orders {order} {order}/edit /register
    /register?search=img /register/1 /register/3 /register/history?serial=A1 /audit /audit?supplier= /issuer /layouts
    /instruments /instruments/1 /nonconformances /nonconformances/1 /nonconformances/2 /nonconformances/new?document=1
"""
# And of a register that has only a delivery with nothing in it, or not even that.
EMPTY = """
    / /bench/new /orders /orders/new /register /audit /issuer /layouts /instruments /people /nowhere {bare} {bare}/issue
    /nonconformances /nonconformances/new
"""
# And of one with people: for an administrator, for an inspector, and for whoever has not signed in.
WITH_PEOPLE = "/ /people /password /bench/1 /bench/1/issue", "/ /bench/2 /bench/2/issue", "/sign-in"
DOWNLOADS = """
    static font today.template delivery.report part.report part.original part.picture records.workbook records.pdf
    records.archive audits.report orders.export layouts.export nonconformances.file nonconformances.tags
    instruments.certificate instruments.workbook
"""
OF_THE_PROGRAM = re.compile(
    r"(?<![\w-])--[a-z]|screwqa [a-z]|\.(toml|json|sqlite|py|html)\b|\b[a-z]+_[a-z_]+\b|\b(True|False)\b|Undefined"
    r"|\b(reading|reported|length|eye|our|default|clash|limits|uncertainty|column)\.\w|\b(part|file):\w|\{\}"
    r"|(readings|certificate), line \d"
)


class Site:
    """A register of its own, filled through the pages in one language."""

    def __init__(self, folder, lang="en", token=None):
        self.folder = folder
        self.app = create_app(Settings(register=folder / "register.sqlite", orders=folder / "orders", token=token))
        self.client = self.app.test_client()
        self.client.environ_base["HTTP_ACCEPT_LANGUAGE"] = lang

    def post(self, address, /, *files, **fields):
        answer = self.client.post(address, data={**fields, "files": stored(files)})
        assert answer.status_code == 303, answer.text
        return answer.location

    def read(self, address):
        answer = self.client.get(address)
        assert answer.status_code == (404 if address == "/nowhere" else 200), address
        return lxml.html.fromstring(answer.text)

    def link(self, address, piece, index=0):
        return self.read(address).xpath(f"//main//a[contains(@href, '{piece}')]/@href")[index]

    def type(self, address, name, *texts, **more):
        fields = self.read(address).xpath(f"//input[@data-column='reading.{name}']/@name")
        self.post(address, **dict(zip(fields, texts, strict=False)), **more)

    def issue(self, delivery):
        seen = self.read(f"{delivery}/issue").xpath("//input[@name='seen']/@value")[0]
        return self.post(f"{delivery}/issue", seen=seen, then="issue")


def work(site):
    """Fills the register with deliveries in every state, and gives their addresses. All users' text is TEXT."""
    site.post("/issuer", name=TEXT, address=TEXT, signatory=TEXT)
    order = site.post("/orders/new", title=TEXT, part_number=TEXT, save="", **SCREW)
    about = {"order": order.split("/")[2].partition("?")[0], "supplier": TEXT, "purchase_order": TEXT, "lot_size": 2}
    start, size = partial(site.post, "/bench", **about), readings((TEXT, 10.02, "mm", "", 10, -0.1, 0.1))
    closed, amended = start(trace("A1", *size), trace(TEXT, *size)), start(trace("A1"), lot_size=1)
    for delivery in (closed, amended):
        site.type(delivery, "t5", "20", "60", **{"enter|||our.instrument": TEXT})
        document = site.issue(delivery)
    seen = site.read("/nonconformances/1").xpath("//input[@name='seen']/@value")[0]
    site.post("/nonconformances/1/decide", seen=seen, decision="rework", reason=TEXT, by=TEXT)
    site.post("/nonconformances/1/tell", request=TEXT, due="2999-01-01", teller=TEXT)
    site.post("/nonconformances/new", scan(f"{TEXT}.png"), description=TEXT, supplier=TEXT)
    site.post(f"{document}/amend", reason=TEXT)
    site.type(amended, "t5", "21", since=10**9)
    site.post(closed, **{"enter|||remarks": TEXT})
    lot = start(trace(TEXT, *size), trace("B2"), scan(f"{TEXT}.png"))
    site.type(lot, "t5", "20", "60")
    unknown = table(f"{TEXT}.txt", [("Qq", "Xx"), (1, 2), (3, 4)])
    troubled = start(trace("C1", (TEXT, 14), name=f"{TEXT}.csv", customer=None), trace("C2"), unknown)
    site.type(troubled, "t5", "20", TEXT)
    site.type(troubled, "t5", TEXT)
    single = site.post("/bench", upload("a.xlsx", EXAMPLE.read_bytes()), remarks=TEXT)
    shaft = site.post("/bench", designation="SN 25x576", serial=TEXT, **IDENTITY)
    site.type(shaft, "outer_diameter", "24.995")
    gauge = site.post("/instruments", id="Laser", description=TEXT)
    site.post(gauge, description=TEXT, characteristic=TEXT, uncertainty="2 µm")
    site.post(f"{gauge}/calibrations", day="2026-04-01", certificate_number=TEXT, laboratory=TEXT, found="out")
    deliveries = {"lot": lot, "troubled": troubled, "single": single, "shaft": shaft, "closed": closed}
    return deliveries | {
        "amended": amended,
        "order": f"/orders/{about['order']}",
        "part": site.link(lot, "/parts/"),
        "single_part": site.link(single, "/parts/"),
        "shaft_part": site.link(shaft, "/parts/"),
        "sheet": site.link(lot, "/files/"),
        "unread": site.link(troubled, "/files/"),
        "asked": site.link(troubled, "/parts/"),
    }


def tour(site, state):
    """The address of each page in turn."""
    if state == "full":
        yield from FULL.format(**work(site)).split()
    else:
        yield from (address for address in EMPTY.split() if "{" not in address)
        bare = site.post("/bench", lot_size=5)
        yield from (address.format(bare=bare) for address in EMPTY.split() if "{" in address)


def words_on(page):
    """All that a person may see or hear, but for what users wrote."""
    said = "@aria-label", "@placeholder", "@title", "@alt", "@data-unsaved", "@data-confirm"
    texts = page.xpath(" | ".join(("//text()", *(f"//{name}" for name in said))))
    return re.sub(r"\S*<img src=x[^>]*>?\S*|Simulated data, made by .* measured\.", "", "\n".join(texts))


def test_the_tour_has_every_page(tmp_path):
    site = Site(tmp_path)
    routes = site.app.url_map.bind("localhost")
    addresses = (
        *tour(site, "full"),
        *" ".join(WITH_PEOPLE).split(),
        *(address for address in EMPTY.split() if address.startswith("/")),
    )
    toured = {routes.match(path)[0] for address in addresses if routes.test(path := address.partition("?")[0])}
    assert {rule.endpoint for rule in routes.map.iter_rules() if "GET" in rule.methods} == {*toured, *DOWNLOADS.split()}


def faults_of(page):
    """What axe holds serious, on a desk and on a phone; and a page that is wider than the phone."""
    page.evaluate("document.querySelectorAll('main details').forEach((group) => (group.open = true))")
    for width in (1280, 390):
        page.set_viewport_size({"width": width, "height": 800})
        for fault in Axe().run(page).response["violations"]:
            if fault["impact"] in ("serious", "critical"):
                yield page.url, width, fault["id"], fault["nodes"][0]["html"]


@pytest.mark.parametrize("state", ["empty", "full"])
def test_axe_finds_no_serious_fault(visit, tmp_path, state):
    with Program(tmp_path) as program:
        page, faults = visit(program.address, bypass_csp=True), []
        for address in tour(Site(tmp_path), state):
            page.goto(address)
            faults += faults_of(page)
    assert faults == []


def test_axe_finds_no_serious_fault_where_people_sign_in(visit, tmp_path):
    office = Office(tmp_path)
    for delivery in (office.receive("Ines", "A1"), office.receive("Ines", "A2")):
        office.step("Ines", delivery, "submit")
    office.step("Paul", delivery, "back", note=TEXT)
    with Program(tmp_path) as program:
        faults = []
        for name, addresses in zip(("Ada", "Ines", None), WITH_PEOPLE, strict=True):
            page = visit(program.address, bypass_csp=True)
            if name:
                sign_in(page, name)
            for address in addresses.split():
                page.goto(address)
                faults += faults_of(page)
                assert page.evaluate("document.documentElement.scrollWidth") == 390, address
                assert not OF_THE_PROGRAM.search(words_on(lxml.html.fromstring(page.content()))), address
    assert faults == []


def test_axe_finds_no_serious_fault_where_the_token_is_asked_for(visit, tmp_path):
    with Program(tmp_path, token="a token for this test") as program:
        page = visit(program.address, bypass_csp=True)
        expect(page.locator("[name=token]")).to_be_visible()
        assert list(faults_of(page)) == []


@pytest.mark.parametrize("lang", ["en", "de"])
@pytest.mark.parametrize("state", ["empty", "full"])
def test_no_page_is_wider_than_a_phone(visit, tmp_path, state, lang):
    with Program(tmp_path) as program:
        page, widths = visit(program.address, locale=lang, viewport={"width": 390, "height": 800}), {}
        for address in tour(Site(tmp_path, lang), state):
            page.goto(address)
            page.evaluate("document.querySelectorAll('details').forEach((group) => (group.open = true))")
            widths[address] = page.evaluate("document.fonts.ready.then(() => document.documentElement.scrollWidth)")
    assert {address: width for address, width in widths.items() if width > 390} == {}


@pytest.mark.parametrize("state", ["empty", "full"])
def test_users_text_stays_text_and_nothing_of_the_program_shows(tmp_path, state):
    site, faults, showing = Site(tmp_path), {}, 0
    for address in tour(site, state):
        page = site.read(address)
        showing += TEXT in page.text_content()
        assert page.xpath("//img[@src='x'] | //*[@onerror]") == [], address
        faults[address] = {found[0] for found in OF_THE_PROGRAM.finditer(words_on(page))}
    assert {address: found for address, found in faults.items() if found} == {}
    assert showing >= (20 if state == "full" else 0)


@pytest.mark.parametrize("lang", OTHERS)
def test_no_english_is_left(tmp_path, lang):
    def words(*texts):
        return set(re.findall(r"[^\W\d_]{2,}", " ".join(texts).casefold()))

    translations = (form for forms in texts_of(lang).values() for form in forms)
    # What the simulated files and the example's workbook say themselves, and the {year} of a number format.
    theirs = "year field position deviation simulated example supplier none data laser travel revolution readings fit"
    english = words(*texts_of(lang), *FIELDS) - words(*translations, theirs, *IDENTITY, *READINGS, "english")
    left = {}
    for state in ("empty", "full"):
        (tmp_path / state).mkdir()
        site = Site(tmp_path / state, lang)
        left |= {address: english & words(words_on(site.read(address))) for address in tour(site, state)}
    assert {address: found for address, found in left.items() if found} == {}


def test_users_text_stays_text_in_the_live_updates(visit, server):
    page = visit(server, bypass_csp=True)
    receive(page, trace("A1", *readings((TEXT, 10.02, "mm", "", 10, -0.1, 0.1)), name=f"{TEXT}.csv"))
    page.get_by_text("The delivery and its order").click()
    enter(page.get_by_label("Supplier", exact=True), TEXT)
    expect(page.locator("h1")).to_contain_text(TEXT)
    enter(page.locator("[data-column='reading.t5']"), "<img src=x>")
    expect(page.locator(".fault")).to_contain_text("<img src=x>")
    assert page.locator("img").count() == 0
    follow(page, "A1")
    enter(page.get_by_label("Serial number"), TEXT)
    expect(page.locator(".verdict")).to_contain_text(TEXT)
    assert page.locator("img").count() == 0


SCRIPT = b"<script>alert(1)</script>"
ATTACHMENTS = [
    upload("a.html", b"<!doctype html>" + SCRIPT, "text/html"),
    upload("a.svg", b'<svg xmlns="http://www.w3.org/2000/svg">' + SCRIPT + b"</svg>", "image/svg+xml"),
    upload("a.pdf", scan("a.pdf")["buffer"] + SCRIPT, "application/pdf"),
    upload("b.html", scan("a.png")["buffer"] + SCRIPT, "text/html"),
]


@pytest.mark.parametrize("file", ATTACHMENTS, ids=lambda file: file["name"])
def test_an_attachment_is_never_a_page_of_ours(visit, server, file):
    page = visit(server, bypass_csp=True)
    receive(page, file)
    if (keep := page.locator(".asking").get_by_role("button", name="Keep it as an attachment")).count():
        keep.click()
    link = page.locator(".files a[href$=original]")
    with page.expect_download() as download:
        link.click()
    assert download.value.path().read_bytes() == file["buffer"]
    original = link.get_attribute("href")
    headers = page.request.get(original).headers
    assert (headers["content-type"], headers["x-content-type-options"]) == ("application/octet-stream", "nosniff")
    picture = page.request.get(original.replace("original", "1.jpg"))
    expected = (404, "text/html; charset=utf-8") if file["name"] in ("a.html", "a.svg") else (200, "image/jpeg")
    assert (picture.status, picture.headers["content-type"], SCRIPT in picture.body()) == (*expected, False)
