"""The page Orders, without scripts and in a real browser."""

import re
import tomllib

import pytest
from lxml import html
from werkzeug.datastructures import MultiDict

from measurements.containers.files import File
from qa.limits import limits_of
from qa.requests.request import make_request

ODD = """\
Klasse = C5
lead = 0,2 in
Nutzweg = "1.000"
remarks = "two\\nlines"
waive = ["t5"]
decimal = "comma"
columns = "position:mm,deviation:um"
[words]
"Delta" = "deviation:um"
[limits]
e = [-30, 10]
"Seat A" = ["11,985 mm", "12,0 mm"]
Groove = 3.175
"""


def filled(response, changes=(), tick=(), clear=()):
    """What a browser sends for the page's form, after these changes."""
    [form] = html.fromstring(response.text).xpath("//form[@id='order']")
    sent = MultiDict(form.form_values())
    for name, text in dict(changes).items():
        assert name in form.inputs, name
        sent[name] = text
    sent.setlist("required", [name for name in (*sent.getlist("required"), *tick) if name not in clear])
    return sent


def save(client, address, changes=(), *, opened=None, **ticks):
    sent = filled(opened or client.get(address), changes, **ticks)
    sent["save"] = ""
    return client.post(address, data=sent)


def made(client, **changes):
    return save(client, "/orders/new", {"title": "X", "class": "5", "useful_travel": "1000", **changes}).location


def stated(client, address):
    return tomllib.loads(client.get(f"{address}/export").text)


def text(response, path="//main"):
    return " ".join(" ".join(found.text_content() for found in html.fromstring(response.text).xpath(path)).split())


@pytest.fixture
def odd(client, tmp_path):
    (tmp_path / "orders").mkdir()
    (tmp_path / "orders" / "odd.toml").write_text(ODD, encoding="utf-8")
    return html.fromstring(client.get("/orders").text).xpath("//tbody//a/@href")[0]


@pytest.mark.parametrize("lang", ["en", "de"])
def test_an_edit_changes_only_what_was_touched(client, odd, lang):
    save(client, f"{odd}/edit?lang={lang}")
    assert client.get(f"{odd}?revision=2").status_code == 404
    save(client, f"{odd}/edit?lang={lang}", {"diameter": "31,75"})
    before, after = (make_request((), File("o.toml", client.get(f"{odd}/export?revision={n}").data)) for n in (1, 2))
    assert limits_of(after).spec == {**limits_of(before).spec, "diameter": 31.75}
    assert (after.options.own_words, after.options.decimal_mark) == (before.options.own_words, ",")
    assert [mapping.text for mapping in after.options.mappings] == ["position:mm,deviation:um"]
    assert {"class": "C5", "lead": "0.2 in"}.items() <= stated(client, odd).items()
    assert "require" not in stated(client, odd)
    assert "Diameter: not stated → 31.75 mm" in text(client.get(f"{odd}?lang=en"))


def test_ticks_say_what_is_required_and_the_usual_ones_say_nothing(client):
    order = made(client)
    save(client, f"{order}/edit", {"preload_torque": "0,5"})
    assert "require" not in stated(client, order)
    save(client, f"{order}/edit", tick=["t5"], clear=["vu"])
    assert stated(client, order)["require"] == ["e", "v300", "torque", "t5"]
    save(client, f"{order}/edit", clear=["e", "v300", "torque", "t5"])
    assert stated(client, order)["require"] == []
    save(client, f"{order}/edit", tick=["e", "vu", "v300", "torque"])
    assert "require" not in stated(client, order)


def test_each_error_stands_at_its_field_and_nothing_typed_is_lost(client):
    typed = {
        "title": "X",
        "class": "6",
        "lead": "ten",
        "useful_travel": "1,000",
        "limits.e": "10; -30",
        "supplier": "A",
    }
    typed |= {"dimension.0.name": "Seat", "dimension.0.lower": "12", "dimension.0.upper": "11,9"}
    refused = save(client, "/orders/new", typed)
    assert refused.status_code == 400
    assert typed.items() <= filled(refused).to_dict().items()
    for place, words in [
        ("field-class", "ISO 3408-3 has no such class"),
        ("field-lead", "'ten' is not a number"),
        ("field-useful_travel", "could mean 1 or 1000"),
        ("limit-e", "the lower limit is above the upper"),
        ("dimension.0", "the lower limit is above the upper"),
    ]:
        assert words in text(refused, f"//*[@id='{place}']//*[@class='fault']")
    assert "No order is in use" in text(client.get("/orders"))


@pytest.mark.parametrize("kind", ["ball-screw", "trapezoidal-screw", "shaft", "bush", "other"])
def test_a_kind_has_its_own_fields_and_no_code(client, kind):
    shown = client.post("/orders/new", data={"kind": kind})
    assert ("lead" in filled(shown), "fit" in filled(shown)) == ("screw" in kind, kind == "shaft")
    assert not re.search(r"[a-z]_[a-z]|--|iso3408|\btrue\b|least-squares|guard-band|limits\.\w", text(shown))


def test_a_field_of_another_kind_stays_in_sight_until_it_is_emptied(client):
    order = made(client)
    refused = save(client, f"{order}/edit", {"kind": "shaft"})
    assert "'Shaft' has no useful travel" in text(refused, "//*[@id='field-useful_travel']")
    save(client, f"{order}/edit", {"useful_travel": "", "class": ""}, opened=refused)
    assert stated(client, order) == {"kind": "shaft"}


def test_two_editors_overwrite_nothing_unseen(client):
    order = made(client)
    first = client.get(f"{order}/edit")
    save(client, f"{order}/edit", {"class": "3"})
    refused = save(client, f"{order}/edit", {"lead": "10"}, opened=first)
    assert (refused.status_code, "lead" in stated(client, order)) == (409, False)
    assert "Class: 5 → 3" in text(refused)
    save(client, f"{order}/edit", opened=refused)
    assert stated(client, order) == {"class": "3", "useful_travel": 1000, "lead": 10}


def test_a_new_order_can_go_on_to_its_delivery(client):
    assert re.fullmatch(r"/bench/new\?order=\w{16}", save(client, "/orders/new?then=receive", {"title": "X"}).location)
    assert "Another order" in text(save(client, "/orders/new", {"title": "x"}), "//*[@id='field-title']")


def test_a_broken_file_is_named_in_plain_words(client, tmp_path):
    (tmp_path / "orders").mkdir()
    (bad := tmp_path / "orders" / "bad.toml").write_text("useful_travel = 0")
    words = "bad.toml, Useful travel lu: useful travel cannot be 0 mm"
    assert words in text(client.get("/orders"))
    assert words in text(client.post("/orders", data={"file": (bad.open("rb"), "bad.toml")}), "//*[@role='alert']")


def press(page, words, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=words, exact=True).first.click()


def test_making_editing_copying_and_retiring_in_a_browser(page):
    from playwright.sync_api import expect

    name = "<img src=x onerror=alert(1)> {X}"
    page.goto("/orders")
    press(page, "Make an order", "link")
    page.fill("[name=title]", name)
    page.fill("[name=class]", "5")
    page.locator("[name=useful_travel]").press_sequentially("1000")
    # ISO 3408-3 allows class 5 a mean deviation of 40 µm up to 1000 mm, and class 3 one of 21 µm.
    expect(page.locator("#limit-e .figure")).to_have_text("± 40 µm")
    expect(page.locator("[name=useful_travel]")).to_be_focused()
    page.check("[name=required][value=t5]")
    page.click("#drawing summary")
    for cell, typed in {"name": 'Seat "A" <b>', "lower": "11,98", "upper": "12"}.items():
        page.fill(f"[name='dimension.0.{cell}']", typed)
    expect(page.locator("[name='dimension.1.name']")).to_be_visible()
    expect(page.locator("[name=required][value=t5]")).to_be_checked()
    press(page, "Save the order")
    assert page.inner_text("h1") == name
    exported = tomllib.loads(page.request.get(f"{page.url}/export").text())
    assert (exported["require"], exported['limits.Seat "A" <b>']) == (["e", "vu", "v300", "t5"], ["11.98 mm", "12 mm"])

    press(page, "Edit", "link")
    page.fill("[name=class]", "3")
    page.press("[name=class]", "Enter")
    expect(page.locator("#limit-e .figure")).to_have_text("± 21 µm")
    press(page, "Save the order")
    assert "Class: 5 → 3" in page.inner_text("main")

    press(page, "Copy", "link")
    page.fill("[name=title]", "Y axis")
    press(page, "Save the order")
    assert "class 3 · Revision 1" in page.inner_text(".head")
    press(page, "Retire")
    page.goto("/orders")
    assert page.locator("details tbody th").all_text_contents() == ["Y axis"]
    page.click("text=Retired orders")
    press(page, "Y axis", "link")
    press(page, "Restore")
    expect(page.get_by_role("link", name="Receive a delivery")).to_be_visible()


def test_the_pages_are_accessible(browser, server):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()
    with browser.new_context(base_url=server, locale="en", bypass_csp=True) as context:
        page, faults = context.new_page(), []

        def check():
            page.evaluate("document.querySelectorAll('main details').forEach((group) => (group.open = true))")
            faults.extend((page.url, fault["id"]) for fault in axe.run(page).response["violations"])

        page.goto("/orders/new")
        page.fill("[name=title]", "Accessible")
        page.fill("[name=class]", "6")
        press(page, "Save the order")
        check()
        page.fill("[name=class]", "5")
        press(page, "Save the order")
        check()
        page.goto("/orders")
        check()
    assert faults == []
