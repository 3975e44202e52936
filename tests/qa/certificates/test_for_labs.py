import datetime as dt
import json
from pathlib import Path

import pytest

from tests.helpers import pdf_text
from tests.qa.conftest import ISSUER

QC = f"QC-{dt.date.today().year}-000"
RECEIPT = (
    "--set",
    "customer_address=5 Mill Lane, Leeds",
    "--set",
    "received=2026-03-20",
    "--set",
    "delivery_note=DN-7",
)


def use(number_format):
    Path("issuer.toml").write_text(f'{ISSUER}number_format = "{number_format}"\n', encoding="utf-8")


def test_a_later_format_changes_no_earlier_number(bench, issue, screwqa):
    use("QC-{year}-{nnnn}")
    assert f"Document {QC}1 written" in issue(bench())[1]
    use("L/{nn}")
    screwqa("register", "amend", f"{QC}1".lower(), "--reason", "Slip", "--issuer", "issuer.toml", "--set", "lot=2")
    text = pdf_text(Path("document-2.pdf"))
    assert all(words in text for words in ("No. L/02, issued", f"replaces No. {QC}1.", "End of document No. L/02"))
    assert "No. 2" not in text
    assert "Authorised by" not in text.partition("Changed:")[2][:40]
    assert f"is document {QC}1 byte" in screwqa("verify", "document-1.pdf")[1]
    assert screwqa("register", "show", 1) == screwqa("register", "show", f"No. {QC}1")
    found = json.loads(screwqa("register", "list", "--search", f"No. {QC}1", "--json")[1])["documents"]
    assert [(entry["number"], entry["printed_replaced_by"]) for entry in found] == [(1, "L/02")]
    assert "no document 'L/03'" in screwqa("register", "show", "L/03")[2]
    assert screwqa("register", "check")[0] == 0


def test_another_format_makes_no_other_inspection(bench, issue):
    issue(bench())
    use("QC-{n}")
    assert "issued before, as document 1" in issue(bench())[2]


@pytest.mark.parametrize(
    ("number_format", "words"),
    [
        ("QC-{year}", "count once"),
        ("{n}-{n}", "count once"),
        ("{year}{nnnn}", "between the count"),
        ("QC {n}", "may hold only"),
        ("-{n}", "must begin"),
        ("{day}-{n}", "may hold only"),
        ("Q" * 40 + "{n}", "over 40"),
    ],
)
def test_a_bad_format_is_refused(bench, issue, number_format, words):
    use(number_format)
    status, _, errors = issue(bench())
    assert (status, words in errors, "line 4" in errors) == (2, True, True)


def test_no_format_repeats_a_number_of_another(bench, issue):
    use("{n}-a-2")
    issue(bench("A1"))
    use("1-A-{n}")
    status, _, errors = issue(bench("A2"))
    assert (status, "1-A-2 already" in errors) == (2, True)


def test_a_lot_and_its_parts_print_the_numbers_and_the_receipt(deliver, store, screwqa):
    use("QC-{year}-{nnnn}")
    store(deliver(20, 21), "--pdf", "lot.pdf", *RECEIPT)
    screwqa("register", "export", f"{QC}2", "--pdf", "part.pdf")
    for name in ("lot.pdf", "part.pdf"):
        text = pdf_text(Path(name))
        assert all(words in text for words in (f"No. {QC}2", "5 Mill Lane, Leeds", "receipt 2026-03-20", "DN-7"))


def test_a_file_has_no_say_in_the_receipt(bench, screwqa):
    name = bench()
    Path(name).write_text("Delivery note,DN-1\nReceived,yesterday\n\n" + Path(name).read_text("utf-8"), "utf-8")
    assert json.loads(screwqa("inspect", name, "--json")[1])["spec"].keys().isdisjoint({"received", "delivery_note"})
