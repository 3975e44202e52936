"""Every route refuses those who lack its role, and writes nothing for them."""

import io

import pytest

from qa.web.app import create_app
from qa.web.settings import Settings
from tests.qa.web.office import Office

# Each route of the map, by the least that it needs.
NEEDS = {
    "nothing": "GET static, GET font, GET signing_in.show, POST signing_in.sign_in",
    "token": "POST api.inspect, POST signing_in.sign_out",
    "inspector": """
        GET instruments.listing, GET instruments.show, GET instruments.certificate, GET instruments.workbook,
        GET signing_in.password, POST signing_in.password,
        GET today.show, GET today.receive, GET today.template,
        GET delivery.show, POST delivery.change, GET delivery.report,
        GET part.show, POST part.change, GET part.report, GET part.original, GET part.picture,
        GET sheet.show, POST sheet.answer, GET issuing.preview, POST issuing.issue,
        POST programs.start, POST programs.change,
        GET nonconformances.listing, GET nonconformances.show, GET nonconformances.file, GET nonconformances.tags,
        GET acting.new, POST acting.raise_one, POST acting.attach, POST acting.tell, POST acting.reinspect,
        POST acting.close,
        GET records.register, GET records.workbook, GET records.history, GET records.document, GET records.pdf,
        GET records.archive, GET audits.audit, GET audits.report,
        GET orders.index, GET orders.show, GET orders.export, GET layouts.listing, GET layouts.export
    """,
    "approver": """
        POST today.simulate, POST delivery.amend, POST acting.decide, POST delivery.issue_anew, POST records.withdraw,
        POST instruments.add, POST instruments.edit, POST instruments.calibrate, POST instruments.strike,
        POST instruments.retire, POST instruments.restore,
        POST orders.import_file, GET orders.new, POST orders.new, GET orders.edit, POST orders.edit,
        POST orders.set_retired, POST layouts.import_file, POST layouts.retire_or_restore, POST layouts.forget
    """,
    "administrator": """
        GET letterhead.show, POST letterhead.change,
        GET people.show, POST people.add, POST people.change, POST people.set_approval
    """,
}
ROUTES = {tuple(route.split()): need for need, routes in NEEDS.items() for route in routes.split(",")}
# Who has just that role, from the least.
HOLDERS = {"inspector": "Ines", "approver": "Paul", "administrator": "Ada"}
# It would change something at most addresses.
FORM = {"reason": "A slip", "name": "Eve", "address": "Here", "signatory": "Eve", "person": "Petra", "seen": "1"}
FORM |= {"role": "inspector", "password": "long enough", "again": "long enough", "second_person": "on"}


@pytest.fixture
def office(tmp_path):
    """Delivery 1 is issued as document 1, and delivery 2 is open."""
    office = Office(tmp_path)
    office.step("Paul", office.receive("Ines", "A1"), "issue")
    office.receive("Ines", "A2")
    office["Ada"]
    return office


def requests_of(office):
    """Each method of each route, with an address and what it needs."""
    for rule in office.app.url_map.iter_rules():
        values = dict.fromkeys(rule.arguments, 1) | {"order_id": office.order, "filename": "bench.css"}
        values |= {
            name: min(converter.items) for name, converter in rule._converters.items() if hasattr(converter, "items")
        }
        address = rule.build({name: values[name] for name in rule.arguments})[1]
        for method in rule.methods - {"OPTIONS"}:
            yield method, address, ROUTES["GET" if method == "HEAD" else method, rule.endpoint]


def test_the_list_has_every_route(office):
    rules = office.app.url_map.iter_rules()
    assert {(method, rule.endpoint) for rule in rules for method in rule.methods - {"HEAD", "OPTIONS"}} == set(ROUTES)


def test_every_route_refuses_those_who_lack_its_role(office):
    before, roles = office.contents(), list(HOLDERS)
    for method, address, need in requests_of(office):
        if need in roles:
            assert office.app.test_client().open(address, method=method, data=FORM).status_code == 401, address
            for role in roles[: roles.index(need)]:
                assert office[HOLDERS[role]].open(address, method=method, data=FORM).status_code == 403, (role, address)
    assert office.contents() == before


def test_every_route_admits_those_who_have_its_role(office):
    for method, address, need in requests_of(office):
        client = office[HOLDERS[need]] if need in HOLDERS else office.app.test_client()
        assert client.open(address, method=method, data={"seen": "1"}).status_code not in (401, 403), (method, address)


def test_a_sign_in_does_not_stand_in_for_the_token(office):
    client = office["Ada"]
    client.application = create_app(Settings(**office.settings, token="a token for tests only"))
    before = office.contents()
    for method, address, need in requests_of(office):
        if need != "nothing":
            assert client.open(address, method=method, data=FORM).status_code == 401, address
    assert office.contents() == before


def test_a_route_without_a_mark_is_refused_even_with_nobody_registered(make_client):
    client = make_client()
    client.application.add_url_rule("/forgotten", "forgotten", lambda: "secret")
    assert client.get("/forgotten").status_code == 403


def test_the_steps_of_an_approver_are_refused_at_an_inspectors_addresses(office):
    def order_file():
        return io.BytesIO(b"class = 10"), "order.toml"

    seen, before = office.seen("Ines", "/bench/2"), office.contents()
    terms = ("class", "limits.t5", "waive", "require", "designation", "diameter", "decision_rule", "aql")
    attempts = [
        ("/bench/2/issue", {}),
        ("/bench/2/issue", {"seen": seen, "then": "issue"}),
        ("/bench/2/issue", {"seen": seen, "then": "back", "note": "No"}),
        ("/bench/1", {"then": "reopen"}),
        ("/bench/1", {"then": "discard"}),
        ("/bench", {"order_title": "Mine"}),
        ("/bench", {"order_file": order_file()}),
        ("/bench/2/order", {"order_title": "Mine"}),
        ("/bench/2/order", {"order_file": order_file()}),
        ("/bench/2/columns", {"save": "yes", "meaning.0": "position"}),
        ("/bench/2/files/2", {"with_order": ""}),
        *((address, {name: "10"}) for name in terms for address in ("/bench", "/bench/2/fields", "/bench/2/readings")),
        *(("/bench/2", {f"enter|||{name}": "10"}) for name in (*terms, "reason")),
        ("/bench/2", {"enter|||inspection": "normal"}),
        ("/bench/2", {"clash||class": "10"}),
        ("/bench/2/parts/a", {"enter|part:a||limits.t5": "99"}),
        ("/bench/2/issue", {"seen": seen, "enter|||class": "10"}),
    ]
    for address, form in attempts:
        assert office["Ines"].post(address, data=form).status_code == 403, (address, form)
    assert office.contents() == before


def test_what_an_inspector_types_beside_a_term_is_kept(office):
    form = {"enter|||class": "10", "enter|||remarks": "Box dented"}
    assert office["Ines"].post("/bench/2", data=form).status_code == 403
    page = office.read("Paul", "/bench/2")
    assert [page.xpath(f"//input[@name='{name}']/@value") for name in form] == [[], ["Box dented"]]


def test_an_inspector_is_offered_no_address_that_refuses_them(office):
    pages = "/ /bench/new /bench/1 /bench/2 /bench/2/issue /orders /layouts /register/1 /instruments"
    routes = office.app.url_map.bind("localhost")
    for address in (*pages.split(), f"/orders/{office.order}"):
        page = office.read("Ines", address)
        offered = [("GET", link) for link in page.xpath("//a/@href[starts-with(., '/')]")]
        offered += [("POST", action) for action in page.xpath("//form[@method='post'][.//button]/@action")]
        for method, link in offered:
            endpoint = routes.match(link.partition("?")[0].partition("#")[0], method)[0]
            assert ROUTES[method, endpoint] not in ("approver", "administrator"), (address, link)
