"""Withdrawing a document, and the issuer's number format, on the page."""

import pytest

from qa.deliveries.bench import Bench
from qa.register import documents
from qa.register.database import opened
from tests.deliveries import Work, received, runout
from tests.qa.web.test_register_page import text_of, tree


@pytest.fixture
def desk(tmp_path):
    with opened(tmp_path / "register.sqlite", create=True) as connection:
        yield Bench(connection, tmp_path / "layouts")


def test_a_lot_under_the_wrong_supplier_is_put_right(desk, client):
    work = received(desk, 2, runout("A1"), runout("A2"), delivery_note="DN-7")
    assert work.issue() == 3
    assert text_of(tree(client, "/register/3"), "//*[@id='withdraw']//p/span") == "No. 1 A1 No. 2 A2"
    assert text_of(tree(client, "/register/1"), "//*[@id='withdraw']//p/span") == "No. 3"
    assert client.post("/register/3/withdraw", data={"reason": " "}).status_code == 400
    assert client.post("/register/3/anew").status_code == 400
    assert client.post("/register/3/withdraw", data={"reason": "Not <b>ACME</b>"}).status_code == 303
    for path in ("/register/3", "/register/1", "/register/history?serial=A1", "/bench/1"):
        assert "Reason: Not <b>ACME</b>" in text_of(tree(client, path))
    assert [text_of(tree(client, path)).count("Withdrawn") for path in ("/", "/register")] == [3, 3]
    assert client.post("/register/3/amend", data={"reason": "Slip"}).status_code == 400
    assert client.post("/register/3/anew").location == "/bench/1"
    work.set({"supplier": "Bolt"})
    lot = documents.stored(desk.connection, work.issue())
    assert (lot.number, lot.supplier, lot.delivery_note, lot.certificate.replaces) == (6, "Bolt", "DN-7", None)


def test_a_lot_of_the_command_line_is_issued_anew(deliver, store, desk, client):
    store(deliver(20, 21))
    client.post("/register/3/withdraw", data={"reason": "By mistake"})
    assert client.post("/register/3/anew").location == "/bench/1"
    assert Work(desk, 1).issue() == 6


def test_the_letterhead_takes_a_number_format(make_client):
    client, form = make_client(issuer=None), {"name": "Lab", "address": "Road", "signatory": "Head"}
    refused = client.post("/issuer", data=form | {"number_format": "QC-{year}"})
    assert (refused.status_code, 'value="QC-{year}"' in refused.text) == (400, True)
    client.post("/issuer", data=form | {"number_format": "QC-{nnn}"})
    assert "The next document will be QC-001." in text_of(tree(client, "/issuer"))


def test_the_pages_show_and_find_a_printed_number(bench, issue, client, tmp_path):
    issuer = tmp_path / "issuer.toml"
    issuer.write_text(issuer.read_text() + 'number_format = "QC-{nnn}"\n')
    issue(bench())
    for path in ("/", "/register/1", "/register/history?serial=A1", "/register?search=qc-001", "/register?search=1"):
        text = text_of(tree(client, path))
        assert ("No. QC-001" in text, "No. 1" in text) == (True, False)
