import lxml.html
import pytest

from qa.people.attempts import Attempts
from qa.web.app import create_app
from qa.web.settings import Settings
from tests.qa.web.browsing import stored, trace
from tests.qa.web.office import PASSWORD, Office

NEW = {"password": "another one", "again": "another one"}


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path)


def status(client, address="/"):
    return client.get(address).status_code


def send(client, answer, **typed):
    """Sends the main form of the answer's page."""
    [form] = lxml.html.fromstring(answer.text).xpath("//main//form")
    return client.post(form.action, data=dict(form.form_values()) | typed)


def test_the_first_person_is_an_administrator_and_from_then_on_everyone_signs_in(make_client):
    first, other = make_client(), make_client()
    assert status(other) == 200
    assert first.post("/people", data={"name": "Ada", "role": "inspector", **NEW}).status_code == 303
    assert (status(first, "/people"), status(other)) == (200, 401)
    assert other.post("/people", data={"name": "Eve", **NEW}).status_code == 401
    assert other.post("/api/inspect", data={"files": stored([trace("A1")]), "class": 5}).status_code == 200


def test_the_cookie_is_hidden_from_scripts_and_outlives_a_restart(office):
    client = office.app.test_client()
    origin = {"Origin": "https://localhost"}
    cookie = client.post("/sign-in", data={"name": " iNES ", "password": PASSWORD}, headers=origin).headers[
        "Set-Cookie"
    ]
    assert {"HttpOnly", "SameSite=Lax", "Secure"} <= set(cookie.split("; "))
    client.application = create_app(Settings(**office.settings))
    assert status(client) == 200
    name, _, value = cookie.partition(";")[0].partition("=")
    client.set_cookie(name, value[:-8] + "A" * 8)
    assert status(client) == 401


def test_signing_out_ends_a_copy_of_the_cookie_too_and_no_other_sign_in(office):
    client, copy = office.app.test_client(), office.app.test_client()
    cookie = client.post("/sign-in", data={"name": "Ines", "password": PASSWORD}).headers["Set-Cookie"]
    copy.set_cookie(*cookie.partition(";")[0].split("=", 1))
    assert (status(copy), status(office["Ines"])) == (200, 200)
    client.post("/sign-out")
    assert (status(client), status(copy), status(office["Ines"])) == (401, 401, 200)


def test_a_changed_password_ends_the_other_sign_ins(office):
    other = office.signed_in("Ines")
    assert office["Ines"].post("/password", data={"present": "wrong", **NEW}).status_code == 400
    assert office["Ines"].post("/password", data={"present": PASSWORD, **NEW, "again": "x"}).status_code == 400
    assert status(other) == 200
    office["Ines"].post("/password", data={"present": PASSWORD, **NEW})
    assert (status(office["Ines"]), status(other), status(office.signed_in("Ines", "another one"))) == (200, 401, 200)
    office["Ada"].post("/people/password", data={"person": "Ines", **NEW})
    assert status(office["Ines"]) == 401
    assert "another one" not in "".join(office.contents())


def test_a_retirement_ends_a_sign_in_for_good_and_a_role_counts_at_once(office):
    assert status(office["Paul"], "/orders/new") == 200
    office["Ada"].post("/people/role", data={"person": "Paul", "role": "inspector"})
    assert status(office["Paul"], "/orders/new") == 403
    office["Ada"].post("/people/retire", data={"person": "Paul"})
    assert office["Paul"].post("/sign-in", data={"name": "Paul", "password": PASSWORD}).status_code == 401
    office["Ada"].post("/people/role", data={"person": "Paul", "role": "approver"})
    assert (status(office["Paul"]), status(office.signed_in("Paul"))) == (401, 200)


@pytest.mark.parametrize("change", ["retire", "role"])
def test_the_last_administrator_stays(office, change):
    form = {"person": "Ada", "role": "approver"}
    assert "last administrator" in office["Ada"].post(f"/people/{change}", data=form).text
    office["Ada"].post("/people/role", data={"person": "Paul", "role": "administrator"})
    office["Ada"].post(f"/people/{change}", data=form)
    assert (status(office["Ada"], "/people") in (401, 403), status(office["Paul"], "/people")) == (True, 200)


@pytest.mark.parametrize("name", ["", " ines", "Command Line", "Befehlszeile", "x" * 81, "Ines\u200b"])
def test_a_name_that_could_be_anothers_is_refused(office, name):
    assert office["Ada"].post("/people", data={"name": name, **NEW}).status_code == 400


def test_guessing_is_slowed_alike_for_a_name_that_exists_and_one_that_does_not(tmp_path):
    clock = [0]
    client = Office(tmp_path, attempts=Attempts(lambda: clock[0])).app.test_client()

    def attempt(name, password="a guess"):
        answer = client.post("/sign-in", data={"name": name, "password": password})
        return answer.status_code, answer.text.replace(name, "")

    known, unknown = ([attempt(name) for _ in range(4)] for name in ("Ines", "Nemo"))
    assert (known == unknown, [code for code, _ in known]) == (True, [401, 401, 401, 429])
    assert (attempt("INES", PASSWORD)[0], attempt("Paul", PASSWORD)[0]) == (429, 303)
    clock[0] = 5
    assert (attempt("Ines")[0], "10 seconds" in attempt("Ines")[1]) == (401, True)
    clock[0] = 15
    assert attempt("Ines", PASSWORD)[0] == 303


def test_after_the_token_and_the_password_one_is_back_at_the_page(tmp_path):
    office = Office(tmp_path, token="a token for tests only")
    client, asked = office.app.test_client(), "/register?search=%C3%A4+b"
    assert client.post("/sign-in", data={"name": "Ines", "password": PASSWORD}).status_code == 401
    assert send(client, client.get(asked), token="a token for tests only").location == asked
    assert send(client, client.get(asked), name="Ines", password=PASSWORD).location == asked
    assert status(client, asked) == 200


@pytest.mark.parametrize("address", ["//a.invalid", "https://a.invalid/", "/\\a.invalid", "/\t/a.invalid", "/nowhere"])
def test_signing_in_leads_only_to_a_page_of_ours(office, address):
    form = {"name": "Ines", "password": PASSWORD, "next": address, "unsent": '[["a", "b"]]'}
    assert office.app.test_client().post("/sign-in", data=form).location == "/"


def test_a_form_that_was_sent_after_the_sign_in_ended_is_not_lost(office):
    delivery, client, typed = office.receive("Ines", "A1"), office["Ines"], 'Dent at "A" <2 µm> & {0} 軸'
    client.post("/sign-out")
    asked = client.post(delivery, data={"enter|||remarks": typed})
    again = send(client, asked, name="Ines", password="a slip")
    assert send(client, send(client, again, password=PASSWORD)).location == delivery
    assert office.read("Ines", delivery).xpath("//input[@name='enter|||remarks']/@value") == [typed]


def test_a_password_is_never_carried_through_the_sign_in(office):
    assert "another one" not in office.app.test_client().post("/password", data=NEW).text
